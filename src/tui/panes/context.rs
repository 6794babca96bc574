//! The Context pane: the frames around the redex, innermost first, each under its call.

use std::rc::Rc;

use ratatui::layout::Rect;

use super::folding::{Folded, Stage};
use crate::{
    debugger::grouped,
    machine::Caller,
    print::{Printer, Style},
    tui::{
        draw::{Canvas, Look, Pane, Row, plain, text},
        model::{Run, State, View},
        settings::Ink,
    },
};

/// So many frames of a reading have their calls with them.
const FRAMES_AT_ONCE: usize = 20;

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, run: &mut Run, view: &mut View, now: &Rc<State>) {
    let (look, depth) = (canvas.look, now.snapshot.depth);
    let title = match depth {
        0 | 1 => "Context".to_owned(),
        _ => format!("Context ({})", grouped(depth as u64)),
    };
    let inside = canvas.frame(area, title, view.focus == Pane::Context);
    let (width, style) = (usize::from(inside.width), run.style.clone());
    let mut known = vec![(0, items(look, &style, now, width))];
    if depth == 0 {
        let words = now.snapshot.redex.map_or("empty", |_| "the whole term");
        let callers = now.snapshot.callers.iter().filter(|it| it.call.is_some());
        let mut rows =
            Vec::from_iter(callers.flat_map(|it| heading(look, &now.printer(&style), it, width)));
        rows.extend(rows.is_empty().then(|| look.row(Ink::Muted, words)));
        return canvas.write_all(inside, &rows);
    }
    let rows_of = |frame: usize| {
        let find = |known: &[(usize, Vec<Vec<Row>>)]| {
            known
                .iter()
                .find_map(|(first, items)| items.get(frame.checked_sub(*first)?).cloned())
        };
        // Frames beyond those of the state are read from one near them.
        for first in [frame - frame % FRAMES_AT_ONCE, frame] {
            if find(&known).is_none()
                && first > 0
                && let Some(state) = run.state_from_frame(first)
            {
                known.push((first, items(look, &style, &state, width)));
            }
        }
        find(&known).unwrap_or_default()
    };
    canvas.items(
        area,
        Pane::Context,
        view.scroll(Pane::Context),
        (depth, None),
        rows_of,
    );
}

/// For each frame, the calls that start there and then its own row.
fn items(look: &Look, style: &Style, state: &State, width: usize) -> Vec<Vec<Row>> {
    let snapshot = &state.snapshot;
    let mut folded = Folded::new(state, snapshot.redex.unwrap_or(snapshot.focus));
    let whole = Vec::from_iter(snapshot.spine.iter().take(FRAMES_AT_ONCE));
    let forms = |folded: &Folded| {
        let printer = folded.printer(style);
        Vec::from_iter(
            whole
                .iter()
                .map(|it| printer.string_with_hole(it.term, it.hole)),
        )
    };
    let unfolded = forms(&folded);
    [Stage::Names, Stage::Bodies]
        .into_iter()
        .for_each(|stage| _ = folded.fold(stage));
    let has_calls = snapshot.callers.iter().any(|it| it.call.is_some());
    let printer = state.printer(style);
    let indent = if has_calls { 2 } else { 0 };
    let item = |(index, (long, short)): (usize, (String, String))| {
        let mut starting = Vec::from_iter(
            snapshot
                .callers
                .iter()
                .filter(|it| it.first_frame == index && has_calls),
        );
        // A frame that is a whole call, waiting for an argument, is its own heading.
        let is_call = snapshot
            .by_names
            .iter()
            .any(|(it, _)| *it == whole[index].term);
        if is_call {
            starting.pop();
        }
        let indent = if is_call { 0 } else { indent };
        let mut rows = Vec::from_iter(
            starting
                .into_iter()
                .flat_map(|it| heading(look, &printer, it, width)),
        );
        let (room, role) = (
            width.saturating_sub(indent),
            if is_call {
                "needed"
            } else {
                whole[index].role(snapshot)
            },
        );
        let form = if long.chars().count() <= room && !is_call {
            long
        } else {
            short
        };
        rows.push(text::after(
            text::blank(indent),
            row(look, &form, style.hole(), role, room),
        ));
        rows
    };
    unfolded
        .into_iter()
        .zip(forms(&folded))
        .enumerate()
        .map(item)
        .collect()
}

fn heading(look: &Look, printer: &Printer, caller: &Caller, width: usize) -> Vec<Row> {
    let Some(call) = caller.call else {
        return vec![look.row(Ink::Muted, "top level")];
    };
    vec![text::clip(&look.term(&printer.line(call, &[])), width)]
}

fn row(look: &Look, form: &str, hole: &str, role: &str, width: usize) -> Row {
    let (before, after) = form.split_once(hole).unwrap_or((form, ""));
    let start = plain(before).width();
    let form = plain(before) + look.span(Ink::Warning, hole) + plain(after);
    let roles = [role, role.trim_end_matches(" operand")];
    let role = roles
        .into_iter()
        .find(|role| width > role.len() + form.width() + 1)
        .unwrap_or_default();
    let form = text::around(&form, start..start + hole.len().min(2), width);
    text::fit(&form, width - role.len()) + look.span(Ink::Muted, role)
}
