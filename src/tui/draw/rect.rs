//! Cutting the screen into parts. Where there is too little room, a part is smaller or empty.

use std::ops::Range;

use ratatui::layout::{Margin, Rect};

/// The borders and margins of a box, across and down.
pub const BOX: (u16, u16) = (4, 2);

/// The room inside a box. Where there is too little, there is no box.
pub fn inside(area: Rect) -> Rect {
    if area.width < 12 || area.height < 3 {
        return area;
    }
    area.inner(Margin::new(BOX.0 / 2, BOX.1 / 2))
}

/// Where a note can stand on the lower border of a box.
pub fn lower_edge(area: Rect) -> Rect {
    let inside = inside(area);
    Rect::new(
        inside.x,
        inside.bottom(),
        inside.width,
        area.bottom() - inside.bottom(),
    )
}

/// A box in the middle of `area`, around content of the given size.
pub fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let width = (width + usize::from(BOX.0)).min(area.width.into()) as u16;
    let height = (height + usize::from(BOX.1)).min(area.height.into()) as u16;
    let x = area.x + (area.width - width) / 2;
    Rect::new(x, area.y + (area.height - height) / 2, width, height)
}

pub fn nth_row(area: Rect, index: usize) -> Rect {
    match index < area.height.into() {
        true => Rect::new(area.x, area.y + index as u16, area.width, 1),
        false => Rect::ZERO,
    }
}

/// The full height of some columns of `area`.
pub fn columns(area: Rect, columns: Range<usize>) -> Rect {
    let [start, end] = [columns.start, columns.end].map(|at| at.min(area.width.into()) as u16);
    Rect::new(area.x + start, area.y, end - start, area.height)
}

/// Takes rows off the top of `area`, as the others take rows or columns off their side.
pub fn cut_top(area: &mut Rect, height: u16) -> Rect {
    let top = Rect::new(area.x, area.y, area.width, height.min(area.height));
    area.y += top.height;
    area.height -= top.height;
    top
}

pub fn cut_bottom(area: &mut Rect, height: u16) -> Rect {
    let top = cut_top(area, area.height.saturating_sub(height));
    std::mem::replace(area, top)
}

pub fn cut_left(area: &mut Rect, width: usize) -> Rect {
    let left = columns(*area, 0..width);
    area.x += left.width;
    area.width -= left.width;
    left
}

pub fn cut_right(area: &mut Rect, width: usize) -> Rect {
    let left = cut_left(area, usize::from(area.width).saturating_sub(width));
    std::mem::replace(area, left)
}
