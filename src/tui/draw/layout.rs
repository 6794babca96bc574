//! Where each pane goes, at any size of terminal.

use ratatui::layout::Rect;

use crate::tui::view::{Pane, View};

/// The least that has room for the panes on the right.
const TWO_COLUMNS: (u16, u16) = (60, 9);

/// The widths of the left and the right column.
pub fn columns(body: Rect, view: &View) -> (u16, u16) {
    if view.zoomed {
        return (body.width, body.width);
    }
    let has_side = body.width >= TWO_COLUMNS.0 && body.height >= TWO_COLUMNS.1;
    let side = if has_side {
        (body.width / 3).clamp(22, 56)
    } else {
        0
    };
    (body.width - side, side)
}

/// The panes that fit. `wanted` gives the number of rows that a pane has to show.
pub fn panes(body: Rect, view: &View, wanted: impl Fn(Pane) -> usize) -> Vec<(Pane, Rect)> {
    if view.zoomed {
        return vec![(view.focus, body)];
    }
    let framed = |pane: Pane| wanted(pane).min(usize::from(body.height)) as u16 + 2;
    let (main, side) = columns(body, view);
    let height = body.height;
    let shows_source = view.shows_source(height) && height >= 8;
    let source = if shows_source {
        framed(Pane::Source).clamp(3, (height / 3).max(3))
    } else {
        0
    };
    // A height that rarely changes keeps the reduction from jumping about.
    let next = match height - source {
        0..8 => 0,
        rest => framed(Pane::Next)
            .max(((rest + 1) / 3).min(8))
            .min(rest / 2),
    };
    let left = [
        (Pane::Source, source),
        (Pane::Reduction, height - source - next),
        (Pane::Next, next),
    ];
    let mut placed = stack(
        Rect {
            width: main,
            ..body
        },
        &left,
    );
    if side > 0 {
        let right = share(
            height,
            [Pane::Environment, Pane::Store, Pane::Context],
            framed,
        );
        placed.extend(stack(
            Rect {
                x: body.x + main,
                width: side,
                ..body
            },
            &right,
        ));
    }
    placed
}

/// Equal heights, except that a pane with rows to spare gives them to one that is short.
fn share(height: u16, panes: [Pane; 3], wanted: impl Fn(Pane) -> u16) -> [(Pane, u16); 3] {
    let mut heights = [height / 3, height / 3, height - height / 3 * 2];
    let wanted = panes.map(|pane| wanted(pane).max(3));
    loop {
        let short = (0..3)
            .filter(|at| heights[*at] < wanted[*at])
            .min_by_key(|at| heights[*at]);
        let spare = (0..3).filter(|at| heights[*at] > wanted[*at]);
        let spare = spare.max_by_key(|at| heights[*at] - wanted[*at]);
        let (Some(short), Some(spare)) = (short, spare) else {
            return [0, 1, 2].map(|at| (panes[at], heights[at]));
        };
        heights[short] += 1;
        heights[spare] -= 1;
    }
}

fn stack(column: Rect, heights: &[(Pane, u16)]) -> Vec<(Pane, Rect)> {
    let mut rest = column;
    let shown = heights.iter().filter(|(_, height)| *height > 0);
    shown
        .map(|(pane, height)| (*pane, cut_top(&mut rest, *height)))
        .collect()
}

/// Takes up to `height` rows off the top of `area`.
pub fn cut_top(area: &mut Rect, height: u16) -> Rect {
    let top = Rect {
        height: height.min(area.height),
        ..*area
    };
    area.y += top.height;
    area.height -= top.height;
    top
}

/// Takes up to `height` rows off the bottom of `area`.
pub fn cut_bottom(area: &mut Rect, height: u16) -> Rect {
    let height = height.min(area.height);
    area.height -= height;
    Rect {
        y: area.bottom(),
        height,
        ..*area
    }
}

/// A box in the middle of `area`, around content of the given size, as far as that fits.
pub fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let width = (width + 4).min(area.width.into()) as u16;
    let height = (height + 2).min(area.height.into()) as u16;
    let (x, y) = (
        area.x + (area.width - width) / 2,
        area.y + (area.height - height) / 2,
    );
    Rect {
        x,
        y,
        width,
        height,
    }
}
