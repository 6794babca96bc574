//! What the user can set in files: the theme, the default strategy and the keys.

pub mod actions;
mod config;
mod file;
mod keys;
mod paint;
mod theme;

pub use config::Config;
pub use keys::{Key, Keymap};
pub use paint::to_ansi;
pub use theme::{Ink, Theme};
