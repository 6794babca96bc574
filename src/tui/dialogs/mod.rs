//! What opens over the panes.

mod calls;
mod comparison;
mod derivation;
mod dialog;
mod editor;
mod help;
mod listing;
mod menu;
pub mod menus;
mod picker;
mod quiz;
mod warnings;

pub use calls::CallList;
pub use comparison::Comparison;
pub use derivation::DerivationTree;
pub use dialog::{Context, Dialog, Intent};
pub use editor::Editor;
pub use help::Help;
pub use listing::Listing;
pub use menu::Menu;
pub use picker::Picker;
pub use quiz::Quiz;
pub use warnings::Warnings;
