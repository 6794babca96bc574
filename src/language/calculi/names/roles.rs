//! Warnings about names that were given another role than the author meant: a constructor that is
//! a parameter, a definition that is a location, and in `pure` a word that is a mere variable.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    language::{Dialect, Program, calculi::words, foreign::Foreign, limits::MAX_WARNINGS},
    syntax::{Diagnostic, Form, Name, Span, Sugar, TermId, Tree, quoted},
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

/// The free names of a `pure` program that were hardly meant to be free. `joined` is its reading
/// in the dialect whose letters run together.
pub fn false_variables(program: &Program, joined: Option<&Program>) -> Vec<Diagnostic> {
    let tree = &program.tree;
    let free: FxHashSet<&str> = tree.free_names().map(|name| &**name).collect();
    let still_free: Option<FxHashSet<&Name>> = joined.map(|it| it.tree.free_names().collect());
    let is_numeral = |name: &str| name.bytes().all(|byte| byte.is_ascii_digit());
    let has_numerals = tree
        .every_binder()
        .any(|it| is_numeral(&tree.binder(it).name));
    let mut functions: FxHashMap<&Name, Span> = FxHashMap::default();
    for (binder, value) in tree.every_term().flat_map(|term| tree.named_bindings(term)) {
        if matches!(tree.form(value), Form::Fun(_)) {
            functions
                .entry(&tree.binder(binder).name)
                .or_insert(tree.span(value));
        }
    }
    let reason = |name: &Name, span: Span| {
        let is_letters = name.chars().all(char::is_alphabetic)
            && words::keyword(name).is_none()
            && words::soft_word(name).is_none();
        Some(if **name == *"then" && free.contains("if") {
            "the `pure` dialect has no `if … then … else`: apply an encoded boolean, as in `c a b`"
                .to_owned()
        } else if has_numerals && is_numeral(name) {
            "the `pure` dialect has no numbers: define this one with `let` too".to_owned()
        } else if functions.get(name).is_some_and(|own| own.contains(span)) {
            "a `let` does not see its own name: recurse with a fixed-point combinator".to_owned()
        } else if is_letters && !still_free.as_ref()?.contains(name) {
            let how = Dialect::Reynolds.how_to_choose();
            format!(
                "letters that run together are one name: put spaces between them, as in `\\x y. x y`\nthey are split in the `reynolds` dialect: {how}"
            )
        } else {
            return None;
        })
    };
    let mut seen = FxHashSet::default();
    let warnings = tree.every_term().filter_map(|term| {
        let (Form::Free(name), span) = (tree.form(term), tree.span(term)) else {
            return None;
        };
        let reason = reason(name, span).filter(|_| seen.insert(name))?;
        Some(super::unbound::not_defined(program, name, span).help(reason))
    });
    warnings.take(MAX_WARNINGS).collect()
}
