//! Tests of what no command can reach: terms that no program is read as, marks and narrow widths.

mod examples;
mod random;
mod round_trip;

use crate::{
    language::{Program, ReadOptions, read},
    print::Printer,
    syntax::Source,
};

fn program(file: &str, text: &str) -> Program {
    read(&Source::new(file, text), &ReadOptions::default()).expect(text)
}

fn printer(program: &Program) -> Printer<'_> {
    Printer::new(&program.tree, &program.terms, &program.style(false))
}
