//! Settles a program's dialect, and names another one if that would suit it better.

use super::{elsa, lexer::lex, names, pragma::Pragmas, reader::read_as, warnings, words};
use crate::{
    language::{Dialect, Program, ReadOptions},
    syntax::{Diagnostic, Form, Literal, Name, Source, TERM_NAME, TermId},
};

/// A longer text is not read again just to see whether another dialect suits it.
const MAX_RETRIED_BYTES: usize = 256 << 10;

/// `dialect` holds unless the file has a `#dialect` or `#course` line and the options choose none.
pub fn settle(source: &Source, dialect: Dialect, options: &ReadOptions) -> Dialect {
    if options.chosen_dialect().is_some() {
        return dialect;
    }
    let text = &source.text;
    let has_setting = ["dialect", "course"].iter().any(|word| text.contains(word));
    // A mistake in these lines is reported when the file is read. In `pure` they may be comments.
    let pragmas = |dialect: Dialect| Pragmas::take(&mut lex(text, dialect), text).ok();
    let pragmas = has_setting
        .then(|| pragmas(dialect).or_else(|| pragmas(Dialect::Pure)))
        .flatten();
    let stated = pragmas.and_then(|it| {
        it.dialect
            .or(it.course.map(|course| course.conventions().dialect))
    });
    let is_pure_term = options.extras.has_numerals && source.name == TERM_NAME;
    stated.unwrap_or(if is_pure_term { Dialect::Pure } else { dialect })
}

pub fn read(
    source: &Source,
    dialect: Dialect,
    options: &ReadOptions,
) -> Result<Program, Diagnostic> {
    let dialect = settle(source, dialect, options);
    let own = read_as(source, dialect, options);
    let may_be_plain = dialect == Dialect::Pure
        && options.chosen_dialect().is_none()
        && Dialect::may_be_pure(&source.name)
        && !source.text.contains("#dialect")
        && !elsa::has_blocks(&source.text);
    if may_be_plain
        && !own
            .as_ref()
            .is_ok_and(|it| is_closed(it) || is_plausible(it) && !computes(it))
        && let Ok(plain) = read_as(source, Dialect::Plain, options)
        && (own.is_err() || is_closed(&plain))
    {
        return Ok(plain);
    }
    let suits = |other: &Dialect, is_better: fn(&Program) -> bool| {
        *other != dialect
            && source.text.len() <= MAX_RETRIED_BYTES
            && read_as(source, *other, options).is_ok_and(|program| is_better(&program))
    };
    match own {
        Ok(mut program) if dialect == Dialect::Pure => {
            if !is_closed(&program) {
                let found = names::false_variables(&program);
                program.warnings.extend(found);
                warnings::settle(&mut program.warnings);
            }
            Ok(program)
        }
        Ok(mut program) => {
            if !is_closed(&program)
                && let Some(other) = [Dialect::Pure, Dialect::Reynolds, Dialect::Calcf]
                    .iter()
                    .find(|other| suits(other, is_closed))
                && let Some(warning) = program.warnings.first_mut()
            {
                let (name, how) = (other.name(), other.how_to_choose());
                *warning = warning.clone().help(format!(
                    "every name is bound in the `{name}` dialect: {how}"
                ));
            } else if !is_closed(&program)
                && source.text.contains('λ')
                && suits(&Dialect::Pure, is_plausible)
                && let Some(warning) = program.warnings.first_mut()
            {
                *warning = warning.clone().help(format!(
                    "for the λ-calculus, where letters run together and the order is `normal`, {}",
                    Dialect::Pure.how_to_choose()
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

/// Whether a `pure` reading has left free what the plain notation has as a constant.
fn computes(program: &Program) -> bool {
    let is_constant = |name: &Name| words::keyword(name).is_some();
    program.tree.free_names().any(is_constant)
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
        kind.is_some_and(|kind| !kind.is_atom()) || name.starts_with(|it: char| it.is_ascii_digit())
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
