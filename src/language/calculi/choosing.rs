//! Settles a program's dialect, and names another one if that would suit it better.

use super::{lexer::lex, names, pragma::Pragmas, reader::read_as, warnings, words};
use crate::{
    language::{Dialect, Program, ReadOptions},
    syntax::{Diagnostic, Form, Literal, Name, Source, TermId},
};

/// A longer text is not read again just to see whether another dialect suits it.
const MAX_RETRIED_BYTES: usize = 256 << 10;

/// `dialect` holds unless the file has a `#dialect` or `#course` line and the options choose none.
pub fn read(
    source: &Source,
    mut dialect: Dialect,
    options: &ReadOptions,
) -> Result<Program, Diagnostic> {
    let has_setting = ["dialect", "course"]
        .iter()
        .any(|word| source.text.contains(word));
    if options.chosen_dialect().is_none() && has_setting {
        let pragmas = Pragmas::take(&mut lex(&source.text, dialect), &source.text)?;
        let of_course = pragmas.course.map(|course| course.conventions().dialect);
        dialect = pragmas.dialect.or(of_course).unwrap_or(dialect);
    }
    let suits = |other: &Dialect, is_better: fn(&Program) -> bool| {
        *other != dialect
            && source.text.len() <= MAX_RETRIED_BYTES
            && read_as(source, *other, options).is_ok_and(|program| is_better(&program))
    };
    match read_as(source, dialect, options) {
        Ok(mut program) if dialect == Dialect::Pure => {
            if !is_closed(&program) {
                let joined = (source.text.len() <= MAX_RETRIED_BYTES)
                    .then(|| read_as(source, Dialect::Reynolds, options).ok());
                let found = names::false_variables(&program, joined.flatten().as_ref());
                program.warnings.extend(found);
                warnings::settle(&mut program.warnings);
            }
            Ok(program)
        }
        Ok(mut program) => {
            if !is_closed(&program)
                && let Some(other) = [Dialect::Reynolds, Dialect::Calcf]
                    .iter()
                    .find(|other| suits(other, is_closed))
                && let Some(warning) = program.warnings.first_mut()
            {
                let (name, how) = (other.name(), other.how_to_choose());
                *warning = warning.clone().help(format!(
                    "every name is bound in the `{name}` dialect: {how}"
                ));
            }
            Ok(program)
        }
        Err(mistake) => {
            let others = [
                Dialect::Plain,
                Dialect::Calcf,
                Dialect::Reynolds,
                Dialect::Pure,
            ];
            Err(
                match others.iter().find(|other| suits(other, is_plausible)) {
                    Some(other) => {
                        let (name, how) = (other.name(), other.how_to_choose());
                        mistake.help(format!(
                            "this program parses in the `{name}` dialect: {how}"
                        ))
                    }
                    None => mistake,
                },
            )
        }
    }
}

fn is_closed(program: &Program) -> bool {
    program.tree.free_names().next().is_none()
}

/// Whether a reading in another dialect is worth naming. Any row of keywords is a `pure` term, and
/// `x + * 2` is CALCF, but neither was meant that way.
fn is_plausible(program: &Program) -> bool {
    let tree = &program.tree;
    let is_loose = |name: &Name| {
        let kind = words::keyword(name).or(words::soft_word(name).map(|(_, kind)| kind));
        kind.is_some_and(|kind| !kind.is_atom())
    };
    let reads_integer = |term: TermId| match (tree.form(term), tree.parts(term)) {
        (Form::Deref, [target]) => matches!(tree.form(*target), Form::Literal(Literal::Integer(_))),
        _ => false,
    };
    match program.dialect.facts().is_pure {
        true => tree.binder_count() > 0 && !tree.free_names().any(is_loose),
        false => !tree.every_term().any(reads_integer),
    }
}
