//! The panes of the main screen.

pub mod blackboard;
mod context;
mod entries;
pub mod environment;
mod next;
pub mod reduction;
mod source;
pub mod store;

use ratatui::layout::Rect;

use self::entries::Table;
use super::{
    draw::{Canvas, Target, layout},
    session::Session,
    view::Pane,
};

/// The borders and margins of a box.
const BOX_WIDTH: u16 = 4;

pub fn draw(canvas: &mut Canvas<'_>, body: Rect, session: &mut Session) {
    let look = canvas.look;
    let (main, side) = layout::columns(body, &session.view);
    let (main, side) = (
        usize::from(main.saturating_sub(BOX_WIDTH)),
        usize::from(side.saturating_sub(BOX_WIDTH)),
    );
    let moment = session.moment();
    let frame = session.view.selected(Pane::Context);
    let from_frame = frame.and_then(|frame| session.state_from_frame(frame));
    let next = next::content(look, session, &moment, main);
    let environment = environment::table(
        look,
        session,
        from_frame.as_ref().unwrap_or(&moment.now),
        side,
    );
    let store = store::table(look, session, &moment.now, side);

    let wanted = |pane: Pane| match pane {
        Pane::Source => session.line_starts.len(),
        Pane::Next => next.rows.len(),
        Pane::Environment => environment.rows.len(),
        Pane::Store => store.rows.len(),
        Pane::Context | Pane::Reduction => moment.now.snapshot.depth,
    };
    let placed = layout::panes(body, &session.view, wanted);
    let view = &mut session.view;
    if !view.zoomed {
        view.visible = placed.iter().map(|(pane, _)| *pane).collect();
        view.focus = Some(view.focus)
            .filter(|focus| view.visible.contains(focus))
            .unwrap_or_default();
    }
    view.entries = match view.focus {
        Pane::Environment => environment.names.clone(),
        Pane::Store => store.names.clone(),
        _ => Vec::new(),
    };
    for (pane, area) in placed {
        canvas.target(area, Target::Pane(pane));
        let has_focus = pane == session.view.focus;
        let table = |table: &Table, canvas: &mut Canvas<'_>, session: &mut Session| {
            canvas.frame(area, table.title.clone().into(), has_focus);
            table.draw(canvas, area, pane, session.view.scroll(pane));
        };
        match pane {
            Pane::Source => source::draw(canvas, area, session, &moment.now),
            Pane::Reduction => {
                reduction::draw(canvas, area, session, &moment.now, from_frame.as_deref())
            }
            Pane::Next => next.draw(canvas, area, &mut session.view),
            Pane::Environment => table(&environment, canvas, session),
            Pane::Store => table(&store, canvas, session),
            Pane::Context => context::draw(canvas, area, session, &moment.now),
        }
    }
}
