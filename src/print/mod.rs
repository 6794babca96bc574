//! From tree to text with roles: names, brackets, spellings, layout and folding.

mod alpha;
mod brackets;
mod fold;
mod layout;
mod line;
mod names;
mod notation;
mod patterns;
mod printer;
mod style;
#[cfg(test)]
mod tests;
mod walk;

pub use alpha::alpha_key;
pub use fold::Folds;
pub use line::{Line, Mark, Marks, Piece, Role};
pub use printer::Printer;
pub use style::Style;
