//! A file that is not in the language of its extension is read in the plain notation, if it can be.

use crate::{
    language::{Dialect, Program, ReadOptions, calculi, foreign::Foreign},
    syntax::{Diagnostic, Source},
};

/// No calculus has output.
fn prints(name: &str) -> bool {
    name == "print" || name.starts_with("print_") || name.starts_with("putStr")
}

/// `own` is the language that `read` reads, and `declarers` are words that only it starts a line with.
pub fn read_or_plain(
    source: &Source,
    options: &ReadOptions,
    own: Foreign,
    declarers: &[&str],
    read: fn(&Source, &ReadOptions) -> Result<Program, Diagnostic>,
) -> Result<Program, Diagnostic> {
    let lacking = [
        ("--course", options.course.is_some()),
        ("--store", !options.store.is_empty()),
    ];
    if let Some((option, _)) = lacking.into_iter().find(|(_, is_given)| *is_given) {
        // Those options say that the file is in a calculus, unless it is said not to be.
        options
            .dialect
            .map_or(Ok(()), |it| it.require_calculus(option))
            .map_err(Diagnostic::error)?;
        return calculi::read(source, Dialect::Plain, options);
    }
    let read = read(source, options);
    let mistake = match &read {
        Ok(program) if program.toplevel.refusals.is_empty() && program.warnings.is_empty() => {
            return read;
        }
        Ok(program) => program.toplevel.refusals.first(),
        Err(mistake) => Some(mistake),
    };
    let other = Foreign::of_lines(source.file_text(), own);
    // A name that is not defined is a likelier slip than the wrong notation.
    let declares = |line: &str| {
        line.split(' ')
            .next()
            .is_some_and(|word| declarers.contains(&word))
    };
    let must_be_closed = source.given_term().is_some()
        || source.text.lines().any(declares)
        || read
            .as_ref()
            .is_ok_and(|it| !it.own_equations().is_empty() || !it.terms.is_empty());
    if let Some(mistake) = mistake.filter(|_| options.dialect.is_none() && other.is_none())
        && let Ok(mut plain) = calculi::read(source, Dialect::Plain, options)
        && !plain
            .tree
            .free_names()
            .any(|it| must_be_closed || prints(it))
        && !plain.warnings.iter().any(|it| own.is_named_in(it))
    {
        let message = format!(
            "this file is run as `{}`, since it is not {}: {}",
            plain.dialect.name(),
            own.name(),
            mistake.message
        );
        let note = Diagnostic {
            message,
            help: None,
            is_warning: true,
            ..mistake.clone()
        };
        plain.warnings.insert(
            0,
            note.help("to say so, end its name in .fun, or use `--dialect plain`"),
        );
        return Ok(plain);
    }
    let first = mistake.or(read.as_ref().ok().and_then(|it| it.warnings.first()));
    match (other, first) {
        (Some(other), Some(first))
            if read
                .as_ref()
                .map_or(true, |it| it.own_equations().is_empty()) =>
        {
            Err(Diagnostic {
                labels: first.labels.clone(),
                ..Diagnostic::error(other.remark())
            })
        }
        _ => read,
    }
}
