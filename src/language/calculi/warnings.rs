//! Gathers the warnings of a program that reads, so that each doubt is raised once.

use rustc_hash::FxHashSet;

use super::{
    habits::start_of,
    names::{self, Plan},
    reader::Piece,
};
use crate::{
    language::{Claim, Dialect, Program, limits::MAX_WARNINGS},
    syntax::{Diagnostic, Form, SourceId, Span, quoted},
};

/// `run_ons` are the first tokens of lines that go on from the line before, and hardly should.
pub fn gather(
    program: &Program,
    plan: &Plan,
    pieces: &[Piece],
    run_ons: &[Span],
) -> Vec<Diagnostic> {
    let unbound = meaningless_names(program);
    let (mut warnings, mut has_construct) = (Vec::new(), false);
    for piece in pieces {
        let scan = piece.scan(program.dialect, Some(&unbound));
        let mut found = scan.constructs();
        has_construct |= !found.is_empty();
        found.extend(scan.misreadings());
        warnings.extend(found.into_iter().map(|warning| piece.placed(warning)));
    }
    warnings.extend(idle_type_lines(program, &unbound));
    warnings.extend(types_in_comments(program, &warnings));
    if program.dialect != Dialect::Pure {
        // The `_000` of `1_000` is not also reported as a free name.
        let explained: Vec<Span> = warnings.iter().filter_map(place_of).collect();
        let is_news = |warning: &Diagnostic| {
            place_of(warning).is_none_or(|span| !explained.iter().any(|it| it.contains(span)))
        };
        warnings.extend(
            names::find_unbound(program, plan)
                .into_iter()
                .filter(is_news),
        );
        warnings.extend(names::find_slips(program));
        warnings.extend(names::definitions_as_locations(&program.tree));
        if !has_construct {
            warnings.extend(names::constructors_as_parameters(&program.tree));
            warnings.extend(run_ons.iter().take(MAX_WARNINGS).map(|span| run_on(*span)));
        }
    }
    warnings
}

/// The first of them, in the order of the text.
pub fn settle(warnings: &mut Vec<Diagnostic>) {
    warnings.sort_by_key(start_of);
    warnings.dedup();
    warnings.truncate(MAX_WARNINGS);
}

fn place_of(warning: &Diagnostic) -> Option<Span> {
    warning.labels.first().map(|(span, _)| *span)
}

/// The free names, and the locations that nothing gives a value.
fn meaningless_names(program: &Program) -> FxHashSet<&str> {
    let tree = &program.tree;
    let unset = (program.locations.iter())
        .filter(|location| location.first_value.is_none() && location.term_values.is_empty());
    let mut names: FxHashSet<&str> = unset.map(|location| &*location.name).collect();
    for term in tree
        .every_term()
        .filter(|&term| *tree.form(term) == Form::Assign)
    {
        if let Form::Location(name) = tree.form(tree.parts(term)[0]) {
            names.remove(&**name);
        }
    }
    names.extend(tree.free_names().map(|name| &**name));
    names
}

/// The name in such a line is likely to be misspelt, and then nothing is checked.
fn idle_type_lines(program: &Program, unbound: &FxHashSet<&str>) -> Vec<Diagnostic> {
    let locations: FxHashSet<&str> = program.locations.iter().map(|it| &*it.name).collect();
    let is_used = |name: &str| unbound.contains(name) || locations.contains(name);
    let lines = program.type_lines.iter();
    let idle = lines.filter(|line| line.binder.is_none() && !is_used(&line.name));
    idle.take(MAX_WARNINGS)
        .map(|line| {
            Diagnostic::warning(format!("nothing defines or uses {}", quoted(&line.name)))
                .at(line.name_span, "this line gives it a type")
        })
        .collect()
}

/// A judgement with no type holds of any term, so a comment must not take the type unnoticed.
fn types_in_comments(program: &Program, earlier: &[Diagnostic]) -> Vec<Diagnostic> {
    let open = program.claims.iter().filter(|it| it.annotation.is_none());
    let warning = |claim: &Claim| {
        let start = program.tree.span(claim.context).end as usize;
        let rest = program.source.text[start..].lines().next()?;
        let span = SourceId::FILE.span(start..start + rest.len());
        let is_known = earlier
            .iter()
            .filter_map(place_of)
            .any(|it| span.contains(it));
        let has_type =
            matches!(rest.trim_start().get(..2), Some("--" | "//")) && rest.contains(':');
        (has_type && !is_known).then(|| {
            Diagnostic::warning("this judgement states no type, so one is inferred")
                .at(span, "this is a comment")
        })
    };
    open.filter_map(warning).take(MAX_WARNINGS).collect()
}

fn run_on(span: Span) -> Diagnostic {
    Diagnostic::warning("this line goes on from the one before it")
        .at(span, "read as more of the same term")
        .help("put `;;` between two terms, and `;` between two commands; indent a line that does go on")
}
