//! The `betastep` command.

fn main() {}
