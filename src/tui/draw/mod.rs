//! What everything is drawn with: styled text, boxes, lists and a line to type in.

mod canvas;
mod field;
mod look;
pub mod rect;
mod scroll;
mod target;
pub mod text;

pub use canvas::{Canvas, out_of_view};
pub use field::Field;
pub use look::{Look, plain};
pub use scroll::Scroll;
pub use target::{Pane, Target, Targets};
pub use text::Row;
