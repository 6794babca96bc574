//! The Context pane: the frames around the redex, innermost first.

use std::rc::Rc;

use ratatui::layout::Rect;

use crate::{
    debugger::grouped,
    tui::{
        draw::{Canvas, Look, Pane, Row, Target, plain, text},
        model::{Run, State, View},
        settings::Ink,
    },
};

/// The least room that a frame keeps before its role is left out.
const FRAME_WIDTH: usize = 8;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, run: &mut Run, view: &mut View, now: &Rc<State>) {
    let (look, depth) = (canvas.look, now.snapshot.depth);
    let title = match depth {
        0 | 1 => "Context".to_owned(),
        _ => format!("Context ({})", grouped(depth as u64)),
    };
    let inside = canvas.frame(area, title, view.focus == Pane::Context);
    if depth == 0 {
        let words = now.snapshot.redex.map_or("empty", |_| "the whole term");
        canvas.write(inside, &look.row(Ink::Muted, words));
    }
    let scroll = view.scroll(Pane::Context);
    let window = scroll.window(depth, inside.height);
    let mut rows: Vec<Row> = Vec::new();
    while rows.len() < window.len() {
        // Frames beyond those of the state are read from the first of them that is in view.
        let first = window.start + rows.len();
        let (state, passed) = match first < now.snapshot.spine.len() {
            true => (Some(now.clone()), first),
            false => (run.state_from_frame(first), 0),
        };
        let Some(state) = state.filter(|state| !state.snapshot.spine.is_empty()) else {
            break;
        };
        let (snapshot, printer) = (&state.snapshot, state.printer(&run.style));
        for frame in snapshot.spine[passed..].iter().take(window.end - first) {
            let form = printer.string_with_hole(frame.term, frame.hole);
            rows.push(row(look, &form, frame.role(snapshot), inside.width.into()));
        }
    }
    rows.resize(window.len(), Row::default());
    canvas.window(area, scroll, rows);
    canvas.target_rows(area, scroll, |index| Target::Item(Pane::Context, index));
}

fn row(look: &Look, form: &str, role: &str, width: usize) -> Row {
    let hole = look.symbol("■", "[]");
    let (before, after) = form.split_once(hole).unwrap_or((form, ""));
    let start = plain(before).width();
    let form = plain(before) + look.span(Ink::Warning, hole) + plain(after);
    let fits = |role: &&str| width > role.len() + FRAME_WIDTH.max(form.width().min(width / 2));
    let roles = [role, role.trim_end_matches(" operand")];
    let (role, room) = match roles.into_iter().find(fits) {
        None | Some("") => ("", width),
        Some(role) => (role, width - role.len() - 1),
    };
    let form = text::around(&form, start..start + hole.len().min(2), room);
    text::fit(&form, width - role.len()) + look.span(Ink::Muted, role)
}
