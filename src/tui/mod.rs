//! The screen: state and update, keys, themes, the terminal guard, and one file for each pane.

mod actions;
mod settings;

pub use settings::{Config, Theme};
