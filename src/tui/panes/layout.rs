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

/// The panes that fit. `wanted` gives the number of rows that a pane has to show.
pub fn panes(mut body: Rect, view: &View, wanted: impl Fn(Pane) -> usize) -> Vec<(Pane, Rect)> {
    if view.zoomed {
        return vec![(view.focus, body)];
    }
    let ([_, side], height) = (columns(body, view), body.height);
    let framed = |pane: Pane| wanted(pane).min(height.into()) as u16 + rect::BOX.1;
    let source = match view.shows_source(height) && height >= 8 {
        true => framed(Pane::Source).clamp(3, (height / 3).max(3)),
        false => 0,
    };
    // A height that rarely changes keeps the reduction from jumping about.
    let next = match height - source {
        0..8 => 0,
        rest => (rest / 2).min(framed(Pane::Next).max(((rest + 1) / 3).min(8))),
    };
    let left = [
        (Pane::Source, source),
        (Pane::Reduction, height - source - next),
        (Pane::Next, next),
    ];
    let side = rect::cut_right(&mut body, side.into());
    let mut placed = stack(body, &left);
    if side.width > 0 {
        let right = [Pane::Environment, Pane::Store, Pane::Context];
        placed.extend(stack(side, &share(height, right, framed)));
    }
    placed
}

/// Equal heights, except that a pane with rows to spare gives them to one that is short.
fn share(height: u16, panes: [Pane; 3], wanted: impl Fn(Pane) -> u16) -> [(Pane, u16); 3] {
    let mut heights = [height / 3, height / 3, height - height / 3 * 2];
    let wanted = panes.map(|pane| wanted(pane).max(3));
    loop {
        let short = (0..3).filter(|at| heights[*at] < wanted[*at]);
        let short = short.min_by_key(|at| heights[*at]);
        let spare = (0..3).filter(|at| heights[*at] > wanted[*at]);
        let spare = spare.max_by_key(|at| heights[*at] - wanted[*at]);
        let (Some(short), Some(spare)) = (short, spare) else {
            return [0, 1, 2].map(|at| (panes[at], heights[at]));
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
