//! Gives each name its meaning: a bound variable, a location, an abbreviation, or itself.

mod letters;
mod liberties;
#[expect(clippy::wildcard_enum_match_arm, reason = "each looks for one form")]
mod roles;
mod slips;
mod unbound;
mod walk;

use rustc_hash::{FxHashMap, FxHashSet};

pub use liberties::Liberties;
pub use roles::{constructors_as_parameters, definitions_as_locations, false_variables};
pub use slips::find_slips;
pub use unbound::find_unbound;
pub use walk::Plan;

use self::walk::Scopes;
use super::{parser::Draft, spelling::Aspect};
use crate::{
    language::MAX_WARNINGS,
    syntax::{BinderId, Diagnostic, Form, Name, Pattern, Span, TermId, Tree, Visit, quoted},
};

/// Turns each `Free` name that has a binder into a `Variable`. The `plan` lists the terms and the
/// scopes around them. A name in `known` is never taken for an abbreviation. Gives the warnings.
pub fn bind(
    draft: &mut Draft,
    plan: &Plan,
    Liberties {
        joins_letters,
        is_informal,
        has_numerals,
    }: Liberties,
    known: &FxHashSet<Name>,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (tree, mut warnings) = (&mut draft.tree, Vec::new());
    if is_informal {
        liberties::tie_recursion(tree, plan);
    }
    let letters_in_use = if is_informal {
        letters::single_letters(tree)
    } else {
        FxHashSet::default()
    };
    if joins_letters {
        letters::split_parameters(tree, plan, known);
    }
    let mut walk = Scopes::new(tree, plan);
    while let Some(event) = walk.next(tree) {
        let Visit::Enter(term) = event else {
            if let Visit::Bind(term) = event {
                check_distinct(tree, &tree.form(term).binders())?;
            }
            continue;
        };
        let Form::Free(name) = tree.form(term) else {
            continue;
        };
        if let Some(binder) = walk.lookup(name) {
            *tree.form_mut(term) = Form::Variable(binder);
        } else if known.contains(name) {
        } else if matches!(&**name, "Δ" | "Ω") {
            draft.choices.note(Aspect::Function, "λ");
            draft.choices.note(Aspect::Arrow, ".");
            let is_omega = &**name == "Ω";
            expand_abbreviation(tree, term, is_omega);
        } else if has_numerals && name.bytes().all(|it| it.is_ascii_digit()) {
            liberties::expand_numeral(tree, term, &name.clone())?;
        } else if joins_letters {
            // As in `Ye`, where `Y` is a combinator.
            let is_applied_capital = name.len() == 2
                && name.starts_with(char::is_uppercase)
                && name.ends_with(char::is_lowercase);
            let may_be_free = |letter: &str, is_first: bool| {
                is_informal
                    && (known.contains(letter)
                        || !is_first
                            && (is_applied_capital
                                || letters::is_variable(letter, &letters_in_use)))
            };
            warnings.extend(letters::split_application(tree, term, &walk, may_be_free)?);
        }
    }
    let functions = tree.every_term().filter(|_| is_informal);
    warnings.extend(
        functions
            .filter_map(|it| letters::doubt_identity(tree, it))
            .take(MAX_WARNINGS),
    );
    warnings.truncate(MAX_WARNINGS);
    Ok(warnings)
}

/// Refuses a name that is bound twice at once.
pub fn check_distinct(tree: &Tree, binders: &[BinderId]) -> Result<(), Diagnostic> {
    let mut seen = FxHashMap::default();
    for binder in binders
        .iter()
        .filter(|_| binders.len() > 1)
        .map(|binder| tree.binder(*binder))
    {
        if let Some(first) = seen.insert(&binder.name, binder.span) {
            return Err(
                Diagnostic::error(format!("{} is bound twice", quoted(&binder.name)))
                    .at(binder.span, "expected another name")
                    .at(first, "first bound here"),
            );
        }
    }
    Ok(())
}

/// Makes `term` into `λx. x x`, or into that applied to itself.
fn expand_abbreviation(tree: &mut Tree, term: TermId, is_omega: bool) {
    let span = tree.span(term);
    let deltas = if is_omega {
        let deltas = [(); 2].map(|()| tree.add(Form::Elided, &[], span));
        tree.set(term, Form::Apply, &deltas);
        deltas.to_vec()
    } else {
        vec![term]
    };
    for delta in deltas {
        let binder = tree.add_binder("x".into(), span);
        let uses = [(); 2].map(|()| tree.add(Form::Variable(binder), &[], span));
        let body = tree.add(Form::Apply, &uses, span);
        tree.set(delta, Form::Fun(Pattern::Name(binder)), &[body]);
    }
}

/// Turns into a `Location` each free name that is `given` a first value, and with `by_use` each
/// that is read or assigned to.
/// Returns them in order of first appearance, with those that are not in the text last.
pub fn locate(
    tree: &mut Tree,
    given: impl Iterator<Item = (Name, Span)>,
    by_use: bool,
) -> Vec<Name> {
    let place = |span: Span| {
        if span.is_in_file() {
            span.start
        } else {
            u32::MAX
        }
    };
    let mut found: Vec<(Name, u32)> = given.map(|(name, span)| (name, place(span))).collect();
    let mut names: FxHashSet<Name> = found.iter().map(|(name, _)| name.clone()).collect();
    for term in tree.every_term().filter(|_| by_use) {
        if let (Form::Deref | Form::Assign, [target, ..]) = (tree.form(term), tree.parts(term))
            && let Form::Free(name) = tree.form(*target)
        {
            names.insert(name.clone());
        }
    }
    for term in tree.every_term() {
        if let Form::Free(name) = tree.form(term)
            && names.contains(name)
        {
            found.push((name.clone(), place(tree.span(term))));
            *tree.form_mut(term) = Form::Location(name.clone());
        }
    }
    found.sort_by_key(|(_, place)| *place);
    found
        .into_iter()
        .map(|(name, _)| name)
        .filter(|name| names.remove(name))
        .collect()
}
