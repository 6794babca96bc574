//! Results as text, JSON and documents.

pub mod proof;
