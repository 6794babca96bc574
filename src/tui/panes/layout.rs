//! Where each pane goes, at any size of terminal. A pane with nothing to show takes no room.

use ratatui::layout::Rect;

use crate::tui::{
    draw::{Pane, rect},
    model::View,
};

/// The least that has room for the panes on the right.
const TWO_COLUMNS: (u16, u16) = (60, 9);
/// From this width on, Source is one of them.
const WIDE: u16 = 140;
/// From this height on, Source is shown even if it does not fit.
const TALL: u16 = 32;

/// `source_rows` gives the rows of the program's code at a width.
pub fn panes(
    mut body: Rect,
    view: &View,
    source_rows: impl Fn(usize) -> usize,
    has_output: bool,
) -> Vec<(Pane, Rect)> {
    let (needs, whole) = (view.needs, body);
    if view.zoomed {
        return vec![(view.focus, body)];
    }
    let framed = |rows: usize| rows.min(whole.height.into()) as u16 + rect::BOX.1;
    let has_side =
        !view.is_projected && body.width >= TWO_COLUMNS.0 && body.height >= TWO_COLUMNS.1;
    let is_wide = has_side && body.width >= WIDE;
    let side_width = if is_wide {
        (body.width * 2 / 5).min(90)
    } else {
        (body.width / 3).max(22)
    };
    let source = framed(source_rows(usize::from(
        if is_wide { side_width } else { body.width }.saturating_sub(rect::BOX.0),
    )));
    let fits = is_wide || whole.height >= TALL || source <= whole.height * 3 / 10;
    let has_source = !view.is_projected && whole.height >= 8 && view.source.unwrap_or(fits);

    // In the order in which they stand, each with its rank among those that may be dropped.
    let aside = [
        (
            Pane::Source,
            if has_source && is_wide {
                source.min(whole.height * 3 / 5)
            } else {
                0
            },
            0,
        ),
        (
            Pane::Environment,
            if needs.environment_rows > 0 {
                framed(needs.environment_rows)
            } else {
                0
            },
            4,
        ),
        (
            Pane::Store,
            if needs.store_rows > 0 {
                framed(needs.store_rows)
            } else {
                0
            },
            2,
        ),
        (
            Pane::Context,
            if needs.context_rows > 0 {
                framed(needs.context_rows)
            } else {
                0
            },
            3,
        ),
        (Pane::Output, if has_output { whole.height } else { 0 }, 1),
    ];
    let mut aside = Vec::from_iter(
        aside
            .into_iter()
            .filter(|&(_, rows, _)| rows > 0 && has_side),
    );
    let mut placed = Vec::new();
    let mut side = rect::cut_right(
        &mut body,
        if is_wide && !aside.is_empty() {
            side_width.into()
        } else {
            0
        },
    );
    if has_source && !is_wide {
        placed.push((
            Pane::Source,
            rect::cut_top(&mut body, source.clamp(3, (whole.height / 3).max(3))),
        ));
    }
    let strip = rect::cut_bottom(
        &mut body,
        if has_output && !has_side && !view.is_projected && whole.height >= 12 {
            3
        } else {
            0
        },
    );
    // A height that never changes keeps the reduction from jumping about.
    let next_height = if body.height < 8 {
        0
    } else {
        (body.height * 2 / 5).clamp(4, 7).max(body.height / 5)
    };
    let next = rect::cut_bottom(&mut body, next_height);
    if !is_wide && !aside.is_empty() {
        side = rect::cut_right(&mut body, side_width.into());
    }
    placed.extend([
        (Pane::Reduction, body),
        (Pane::Next, next),
        (Pane::Output, strip),
    ]);
    while aside.len() > usize::from(side.height / 3).max(1)
        && let Some(last) = aside.iter().map(|it| it.2).max()
    {
        aside.retain(|it| it.2 != last);
    }
    let heights = share(
        side.height,
        &Vec::from_iter(aside.iter().map(|it| it.1)),
        is_wide && has_source,
    );
    placed.extend(
        aside
            .iter()
            .zip(heights)
            .map(|(it, height)| (it.0, rect::cut_top(&mut side, height))),
    );
    placed.retain(|(_, area)| area.height > 0);
    placed
}

/// Deals out rows to those that want more, twice as many to the first if it `is_favoured`. The last
/// gets what is left.
fn share(mut rows: u16, wanted: &[u16], is_favoured: bool) -> Vec<u16> {
    let mut heights = vec![0; wanted.len()];
    let turns = (0..wanted.len()).chain((is_favoured && !wanted.is_empty()).then_some(0));
    let rounds = rows;
    for round in 0..rounds {
        for index in turns
            .clone()
            .take(if round < 3 { wanted.len() } else { usize::MAX })
        {
            if rows > 0 && heights[index] < wanted[index] {
                (heights[index], rows) = (heights[index] + 1, rows - 1);
            }
        }
    }
    heights
        .last_mut()
        .into_iter()
        .for_each(|last| *last += rows);
    heights
}
