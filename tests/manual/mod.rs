//! The manual is true: the examples of README.md, docs/ and `--help` run as they are shown.

mod help;
mod pages;
mod shell;
