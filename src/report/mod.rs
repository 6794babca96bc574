//! Results as text, JSON and documents, and the files that hold them.

pub mod ascii;
pub mod check;
pub mod comparison;
pub mod derivation;
pub mod export;
pub mod files;
pub mod fit;
pub mod graph;
pub mod json;
pub mod latex;
pub mod lines;
pub mod markdown;
pub mod proof;
pub mod state;
pub mod text;
