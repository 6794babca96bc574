//! The panes of the main screen.

pub mod blackboard;
mod clause;
mod context;
pub mod environment;
mod folding;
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
    model::{Needs, Run, View},
};

/// On a narrower screen, the `where` of a state has to do for its cells.
const WIDTH_FOR_CELLS: u16 = 100;

pub fn draw(canvas: &mut Canvas<'_>, body: Rect, run: &mut Run, view: &mut View) {
    let look = canvas.look;
    let (moment, frame) = (run.moment(), view.selected(Pane::Context));
    let from_frame = frame.and_then(|frame| run.state_from_frame(frame));
    let (now, from_frame) = (&moment.now, from_frame.as_deref());
    let ahead = run.foresee().inspect(|_| view.needs = Needs::default());
    for state in ahead.iter().flatten().chain([now]) {
        let (needs, snapshot) = (&mut view.needs, &state.snapshot);
        needs.environment_rows = needs.environment_rows.max(environment::rows(
            look,
            state,
            (run.program(), &run.top_level),
        ));
        needs.store_rows = needs
            .store_rows
            .max(store::rows(snapshot, body.width >= WIDTH_FOR_CELLS));
        needs.context_rows = needs
            .context_rows
            .max(snapshot.depth + snapshot.callers.len() * snapshot.depth.min(1));
        needs.rule_width = needs.rule_width.max(reduction::rule_name(state, run).len());
    }
    let placed = layout::panes(
        body,
        view,
        |width| source::rows(run, width),
        now.snapshot.output_length > 0,
    );
    if !view.zoomed {
        view.visible = placed.iter().map(|(pane, _)| *pane).collect();
        if !view.visible.contains(&view.focus) {
            view.focus = Pane::Reduction;
        }
    }
    view.entries.clear();
    for (pane, area) in placed {
        canvas.target(area, Target::Pane(pane));
        let inside = rect::inside(area);
        let writer =
            |state| table::Writer::new(look, &run.style, state, &view.opened, inside.width.into());
        match pane {
            Pane::Source => source::draw(canvas, area, run, view, now),
            Pane::Reduction => reduction::draw(canvas, area, run, view, now, from_frame),
            Pane::Next => next::table(look, run, &moment, inside.as_size(), view.zoomed)
                .draw_pane(canvas, area, pane, view),
            Pane::Environment => {
                let table = environment::table(
                    writer(from_frame.unwrap_or(now)),
                    frame,
                    (run.program(), &run.top_level),
                    view.focus == pane,
                );
                table.draw_pane(canvas, area, pane, view);
            }
            Pane::Store => store::table(writer(now)).draw_pane(canvas, area, pane, view),
            Pane::Output => output::draw(
                canvas,
                area,
                &output::rows(look, run, now, inside.width.into()),
                view,
                now,
            ),
            Pane::Context => context::draw(canvas, area, run, view, now),
        }
    }
}
