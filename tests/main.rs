//! The tests of the public surface, in one binary so that they are linked once.

mod analysis;
mod debugger;
mod exercises;
mod exports;
mod haskell;
mod language;
mod manual;
mod ocaml;
mod reduction;
mod screen;
mod support;
