//! The panes of the main screen.

pub mod blackboard;
mod clause;
mod context;
pub mod environment;
mod layout;
mod next;
mod output;
pub mod reduction;
mod source;
pub mod store;
pub mod table;

use ratatui::layout::Rect;

use super::{
    draw::{Canvas, Pane, Target, rect},
    model::{Run, View},
};

pub fn draw(canvas: &mut Canvas<'_>, body: Rect, run: &mut Run, view: &mut View) {
    let look = canvas.look;
    let [main, side]: [usize; 2] =
        layout::columns(body, view).map(|all| all.saturating_sub(rect::BOX.0).into());
    let (moment, frame) = (run.moment(), view.selected(Pane::Context));
    let from_frame = frame.and_then(|frame| run.state_from_frame(frame));
    let (now, from_frame) = (&moment.now, from_frame.as_deref());
    let output = output::rows(look, run, now, if side > 0 { side } else { main });
    let source_lines = run.home_of(now).2.count();
    let next_height = layout::most_for_next(body, view, source_lines);
    let next = next::table(look, run, &moment, (main, next_height), view.zoomed);
    let writer = |state| table::Writer::new(look, &run.style, state, &view.opened, side);
    let environment = environment::table(writer(from_frame.unwrap_or(now)), frame, run.program());
    let store = store::table(writer(now));

    let placed = layout::panes(body, view, |pane| match pane {
        Pane::Source => source_lines,
        Pane::Output => output.len(),
        Pane::Next => next.rows.len(),
        Pane::Environment => environment.rows.len(),
        Pane::Store => store.rows.len(),
        Pane::Context | Pane::Reduction => now.snapshot.depth,
    });
    if !view.zoomed {
        view.visible = placed.iter().map(|(pane, _)| *pane).collect();
        if !view.visible.contains(&view.focus) {
            view.focus = Pane::Reduction;
        }
    }
    view.entries.clear();
    for (pane, area) in placed {
        canvas.target(area, Target::Pane(pane));
        match pane {
            Pane::Source => source::draw(canvas, area, run, view, now),
            Pane::Reduction => reduction::draw(canvas, area, run, view, now, from_frame),
            Pane::Next => next.draw_pane(canvas, area, pane, view),
            Pane::Environment => environment.draw_pane(canvas, area, pane, view),
            Pane::Store => store.draw_pane(canvas, area, pane, view),
            Pane::Output => output::draw(canvas, area, &output, view, now),
            Pane::Context => context::draw(canvas, area, run, view, now),
        }
    }
}
