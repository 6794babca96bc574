//! Where each pane goes, at any size of terminal.

use ratatui::layout::Rect;

use crate::tui::{
    draw::{Pane, rect},
    model::View,
};

/// The least that has room for the panes on the right.
const TWO_COLUMNS: (u16, u16) = (60, 9);

/// The widths of the left and the right column.
pub fn columns(body: Rect, view: &View) -> [u16; 2] {
    if view.zoomed {
        return [body.width; 2];
    } else if body.width < TWO_COLUMNS.0 || body.height < TWO_COLUMNS.1 {
        return [body.width, 0];
    }
    let side = (body.width / 3).clamp(22, 56);
    [body.width - side, side]
}

fn source_height(height: u16, view: &View, lines: usize) -> u16 {
    let framed = lines.min(height.into()) as u16 + rect::BOX.1;
    match view.shows_source(height) && height >= 8 {
        true => framed.clamp(3, (height / 3).max(3)),
        false => 0,
    }
}

/// The most rows that Next can show beside the other panes.
pub fn most_for_next(body: Rect, view: &View, source_lines: usize) -> usize {
    let rest = body.height - source_height(body.height, view, source_lines);
    (rest / 2).saturating_sub(rect::BOX.1).into()
}

/// The panes that fit. `wanted` gives the number of rows that a pane has to show.
pub fn panes(mut body: Rect, view: &View, wanted: impl Fn(Pane) -> usize) -> Vec<(Pane, Rect)> {
    if view.zoomed {
        return vec![(view.focus, body)];
    }
    let ([_, side], height) = (columns(body, view), body.height);
    let framed = |pane: Pane| wanted(pane).min(height.into()) as u16 + rect::BOX.1;
    let source = source_height(height, view, wanted(Pane::Source));
    // A height that rarely changes keeps the reduction from jumping about.
    let next = match height - source {
        0..8 => 0,
        rest => (rest / 2).min(framed(Pane::Next).max(((rest + 1) / 3).min(8))),
    };
    // Output is on the right if there is room for it there, and otherwise a strip under Next.
    let has_printed = wanted(Pane::Output) > 0;
    let is_output_aside = has_printed && side > 0 && height >= 12;
    let rest = height - source - next;
    let strip = if has_printed && !is_output_aside && rest >= 6 {
        3
    } else {
        0
    };
    let left = [
        (Pane::Source, source),
        (Pane::Reduction, rest - strip),
        (Pane::Next, next),
        (Pane::Output, strip),
    ];
    let side = rect::cut_right(&mut body, side.into());
    let mut placed = stack(body, &left);
    if side.width > 0 {
        let right = [Pane::Environment, Pane::Store, Pane::Context, Pane::Output];
        let right = &right[..if is_output_aside { 4 } else { 3 }];
        placed.extend(stack(side, &share(height, right, framed)));
    }
    placed
}

/// Equal heights, except that a pane with rows to spare gives them to one that is short.
fn share(height: u16, panes: &[Pane], wanted: impl Fn(Pane) -> u16) -> Vec<(Pane, u16)> {
    let count = panes.len();
    let mut heights = vec![height / count as u16; count];
    heights[count - 1] += height % count as u16;
    let wanted = Vec::from_iter(panes.iter().map(|pane| wanted(*pane).max(3)));
    loop {
        let short = (0..count).filter(|at| heights[*at] < wanted[*at]);
        let short = short.min_by_key(|at| heights[*at]);
        let spare = (0..count).filter(|at| heights[*at] > wanted[*at]);
        let spare = spare.max_by_key(|at| heights[*at] - wanted[*at]);
        let (Some(short), Some(spare)) = (short, spare) else {
            return panes.iter().copied().zip(heights).collect();
        };
        heights[short] += 1;
        heights[spare] -= 1;
    }
}

fn stack(mut column: Rect, heights: &[(Pane, u16)]) -> Vec<(Pane, Rect)> {
    let shown = heights.iter().filter(|(_, height)| *height > 0);
    let place = |&(pane, height): &(Pane, u16)| (pane, rect::cut_top(&mut column, height));
    shown.map(place).collect()
}
