//! Makes a program of a file and of as much of the library as it can reach.

use super::Haskell;
use crate::{
    language::{Program, ReadOptions},
    syntax::{Diagnostic, Source, TermId, Tree},
};

pub fn read_program(_: &Source, _: &ReadOptions) -> Result<Program, Diagnostic> {
    todo!()
}

pub fn read_term(_: &str, _: &Haskell, _: &Program) -> Result<(Tree, TermId), Diagnostic> {
    todo!()
}
