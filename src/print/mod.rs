//! From tree to text with roles, for any notation: the names of binders, marks and layout.

mod cut;
mod layout;
mod line;
mod names;
mod notation;
mod printer;
mod walk;

pub use line::{Line, Mark, Marks, Piece, Role};
pub use notation::{Next, Notation, Place, Style, TypeLayout};
pub use printer::Printer;
pub use walk::{Anchor, Break, Hint, Walk};
