//! The Context pane: the frames around the redex, innermost first.

use std::rc::Rc;

use ratatui::layout::Rect;

use crate::{
    debugger::grouped,
    machine::FrameView,
    print::{Printer, Style},
    tui::{
        draw::{Canvas, Look, Row, Target, canvas, plain, text},
        session::Session,
        settings::Ink,
        states::State,
        view::Pane,
    },
};

/// The least room that a frame keeps before its role is left out.
const FRAME_WIDTH: usize = 8;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, session: &mut Session, now: &Rc<State>) {
    let (look, depth) = (canvas.look, now.snapshot.depth);
    let title = if depth > 1 {
        format!("Context ({})", grouped(depth as u64))
    } else {
        "Context".to_owned()
    };
    let inside = canvas.frame(area, title.into(), session.view.focus == Pane::Context);
    if depth == 0 {
        let words = if now.snapshot.redex.is_some() {
            "the whole term"
        } else {
            "empty"
        };
        canvas.write(canvas::inside(area), 0, &look.row(Ink::Muted, words));
    }
    let mut scroll = *session.view.scroll(Pane::Context);
    let window = scroll.window(depth, inside.height.into());
    let mut rows: Vec<Row> = Vec::new();
    while rows.len() < window.len() {
        // Frames beyond those of the state are read from the first of them that is in view.
        let first = window.start + rows.len();
        let is_near = first < now.snapshot.spine.len();
        let state = if is_near {
            Some(now.clone())
        } else {
            session.state_from_frame(first)
        };
        let Some(state) = state.filter(|state| !state.snapshot.spine.is_empty()) else {
            break;
        };
        let (printer, frames) = (state.printer(&session.style), state.snapshot.spine.iter());
        let frames = frames
            .skip(if is_near { first } else { 0 })
            .take(window.len() - rows.len());
        let role = |frame: &FrameView| frame.role(&state.snapshot);
        rows.extend(frames.map(|frame| {
            row(
                look,
                &printer,
                &session.style,
                frame,
                role(frame),
                inside.width.into(),
            )
        }));
    }
    canvas.list(area, &mut scroll, depth, |index| {
        (
            rows.get(index - window.start).cloned().unwrap_or_default(),
            Some(Target::Item(Pane::Context, index)),
        )
    });
    *session.view.scroll(Pane::Context) = scroll;
}

fn row(
    look: &Look,
    printer: &Printer<'_>,
    style: &Style,
    frame: &FrameView,
    role: &str,
    width: usize,
) -> Row {
    let (written, hole) = (
        printer.string_with_hole(frame.term, frame.hole),
        style.symbol("■", "[]"),
    );
    let (before, after) = written.split_once(hole).unwrap_or((&written, ""));
    let start = plain(before).width();
    let form = Row::from(vec![
        plain(before),
        look.span(Ink::Warning, hole),
        plain(after),
    ]);
    let fits = |role: &&str| width > role.len() + FRAME_WIDTH.max(form.width().min(width / 2));
    let role = [role, role.trim_end_matches(" operand")]
        .into_iter()
        .find(fits)
        .unwrap_or("");
    let room = if role.is_empty() {
        width
    } else {
        width - role.len() - 1
    };
    let mut row = text::fit(
        &text::around(&form, start..start + hole.len().min(2), room),
        width - role.len(),
    );
    row.push_span(look.span(Ink::Muted, role));
    row
}
