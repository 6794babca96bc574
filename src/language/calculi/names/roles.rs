//! Warnings about names that were given another role than the author meant: a constructor that is
//! a parameter, a definition that is a location, and in `pure` a word that is a mere variable.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    language::{Program, foreign::Foreign, limits::MAX_WARNINGS, spelling::nearest},
    syntax::{Diagnostic, Form, Name, Sugar, TermId, Tree, quoted},
};

const CONSTRUCTORS: [&str; 6] = ["Nil", "None", "Nothing", "Zero", "Leaf", "Empty"];

pub fn constructors_as_parameters(tree: &Tree) -> Vec<Diagnostic> {
    let mut is_used = vec![false; tree.binder_count()];
    let mut capitalised = Vec::new();
    for term in tree.every_term() {
        if let Form::Variable(binder) = tree.form(term) {
            is_used[binder.index()] = true;
        } else if let Form::Fun(pattern) = tree.form(term) {
            let in_definition = tree.sugar(term) == Some(Sugar::Parameter);
            let binders = pattern.binders();
            let capitals =
                binders.filter(|it| tree.binder(*it).name.starts_with(char::is_uppercase));
            capitalised.extend(capitals.map(|binder| (binder, in_definition)));
        }
    }
    // Some authors write their parameters so, as in `K X Y = X`.
    let is_style = capitalised
        .iter()
        .any(|(binder, _)| is_used[binder.index()]);
    let doubtful = capitalised.iter().filter(|&&(binder, in_definition)| {
        let name = &*tree.binder(binder).name;
        let is_word = name.contains(char::is_lowercase);
        match is_used[binder.index()] {
            true => in_definition && CONSTRUCTORS.contains(&name),
            false if is_style => in_definition && is_word,
            false => in_definition || is_word,
        }
    });
    let warnings = doubtful.map(|&(binder, in_definition)| {
        let language = if in_definition { Foreign::Haskell } else { Foreign::OCaml };
        let binder = tree.binder(binder);
        Diagnostic::warning(format!("{} is a parameter, not a constructor", quoted(&binder.name)))
            .at(binder.span, "it matches every argument")
            .help(language.remark())
            .help("in the plain notation, test the argument with `if`, `listcase` or `sumcase`; start a parameter with a small letter")
    });
    warnings.take(MAX_WARNINGS).collect()
}

/// `I := \x. x`, where `I` is then used as the function itself.
pub fn definitions_as_locations(tree: &Tree) -> Vec<Diagnostic> {
    let location = |term: TermId| match tree.form(term) {
        Form::Location(name) => Some(name),
        _ => None,
    };
    let (mut assignments, mut applied) = (Vec::new(), FxHashSet::default());
    let (mut other_uses, mut has_read) = (FxHashMap::<&Name, isize>::default(), false);
    for term in tree.every_term() {
        match (tree.form(term), tree.parts(term)) {
            (Form::Location(name), _) => *other_uses.entry(name).or_default() += 1,
            (Form::Deref, _) => has_read = true,
            (Form::Apply, &[function, _]) => applied.extend(location(function)),
            (Form::Assign, &[target, value]) => {
                if let Some(name) = location(target) {
                    *other_uses.entry(name).or_default() -= 1;
                    assignments.push((name, target, value));
                }
            }
            _ => {}
        }
    }
    let doubtful = assignments.into_iter().filter(|&(name, _, value)| {
        let is_function = matches!(tree.form(value), Form::Fun(_));
        applied.contains(name) || is_function && !has_read && other_uses[name] > 0
    });
    let warnings = doubtful.map(|(name, target, _)| {
        let (equation, read) = (
            quoted(&format!("{name} = ...")),
            quoted(&format!("!{name}")),
        );
        Diagnostic::warning(format!("`:=` does not define {}", quoted(name)))
            .at(
                tree.span(target),
                "read as a location, which `:=` stores into",
            )
            .help(format!(
                "to define it, write {equation}; to read the location, write {read}"
            ))
    });
    warnings.take(MAX_WARNINGS).collect()
}

/// The free names of a `pure` program that were hardly meant to be free.
pub fn false_variables(program: &Program) -> Vec<Diagnostic> {
    let tree = &program.tree;
    let free: FxHashSet<&str> = tree.free_names().map(|name| &**name).collect();
    let is_numeral = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    let has_numerals = tree
        .every_binder()
        .any(|it| is_numeral(&tree.binder(it).name));
    let reason = |name: &Name| match &**name {
        "then" if free.contains("if") => Some(
            "the `pure` dialect has no `if … then … else`: apply an encoded boolean, as in `c a b`",
        ),
        name if has_numerals && is_numeral(name) => {
            Some("the `pure` dialect has no numbers: define this one too, or use `--numerals`")
        }
        name if !program.equations.is_empty()
            && name.len() > 2
            && name.starts_with(char::is_alphabetic) =>
        {
            Some("the file has definitions, and none of this name")
        }
        _ => None,
    };
    let mut seen = FxHashSet::default();
    let warnings = tree.every_term().filter_map(|term| {
        let (Form::Free(name), span) = (tree.form(term), tree.span(term)) else {
            return None;
        };
        let reason = reason(name).filter(|_| seen.insert(name))?;
        let defined = program
            .equations
            .iter()
            .map(|it| &*tree.binder(it.name).name);
        let guess = nearest(name, defined)
            .filter(|_| name.starts_with(char::is_alphabetic))
            .map(|it| format!("did you mean {}?", quoted(it)));
        Some(
            super::unbound::not_defined(program, name, span)
                .help(guess.as_deref().unwrap_or(reason)),
        )
    });
    warnings.take(MAX_WARNINGS).collect()
}
