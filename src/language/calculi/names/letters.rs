//! The blackboard habit of running one-letter names together, as in `λfx.f(fx)`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::walk::{Plan, Scopes};
use crate::{
    language::limits::{self, MAX_DEPTH},
    syntax::{BinderId, Diagnostic, Form, Name, Pattern, TermId, Tree, Visit, quoted},
};

/// The letters of a name, each with its primes.
fn letters(name: &str) -> impl Iterator<Item = &str> {
    let mut rest = name;
    std::iter::from_fn(move || {
        let after = rest.strip_prefix(|_| true)?.trim_start_matches('\'');
        let letter = &rest[..rest.len() - after.len()];
        rest = after;
        Some(letter)
    })
}

/// The parameter of `term`, if it is a `fun` whose parameter could be several run together.
fn joined_parameter(tree: &Tree, term: TermId) -> Option<BinderId> {
    let Form::Fun(Pattern::Name(binder)) = tree.form(term) else {
        return None;
    };
    let mut seen = FxHashSet::default();
    let is_new_letter =
        |letter| seen.insert(letter) && str::starts_with(letter, char::is_alphabetic);
    (letters(&tree.binder(*binder).name).all(is_new_letter) && seen.len() > 1).then_some(*binder)
}

/// Warns that `λxy.xy` binds one name. It is the only such term that reads both ways.
pub fn doubt_identity(tree: &Tree, term: TermId) -> Option<Diagnostic> {
    let binder = joined_parameter(tree, term)
        .filter(|&it| *tree.form(tree.body(term)) == Form::Variable(it))?;
    let name = &tree.binder(binder).name;
    let is_usual = matches!(&**name, "sz" | "mn") || name.chars().all(|it| "abcfgxyz".contains(it));
    let apart = Vec::from_iter(letters(name)).join(" ");
    is_usual.then(|| {
        Diagnostic::warning(format!(
            "{} is read as one name, so this is the identity",
            quoted(name)
        ))
        .at(tree.span(term), "")
        .help(format!(
            "for a parameter of each letter, write the body as {}",
            quoted(&apart)
        ))
    })
}

/// Makes `λfx.` into `λf.λx.` wherever `f` or `x` would otherwise be unbound.
pub fn split_parameters(tree: &mut Tree, plan: &Plan, known: &FxHashSet<Name>) {
    // For each letter, the functions around that could bind it, innermost last.
    let mut offers: FxHashMap<String, Vec<(TermId, BinderId)>> = FxHashMap::default();
    let mut needed = Vec::new();
    let mut walk = Scopes::new(tree, plan);
    while let Some(event) = walk.next(tree) {
        match event {
            Visit::Bind(term) | Visit::Leave(term) => {
                let Some(binder) = joined_parameter(tree, term) else {
                    continue;
                };
                let name = &tree.binder(binder).name;
                for letter in letters(name).filter(|_| !known.contains(name)) {
                    let functions = offers.entry(letter.to_owned()).or_default();
                    if event == Visit::Bind(term) {
                        functions.push((term, binder));
                    } else {
                        functions.pop();
                    }
                }
            }
            Visit::Enter(term) => {
                if let Form::Free(name) = tree.form(term)
                    && walk.lookup(name).is_none()
                {
                    let unbound = letters(name).filter(|letter| walk.lookup(letter).is_none());
                    let takers = unbound.map(|letter| offers.get(letter)?.last().copied());
                    needed.extend(takers.collect::<Option<Vec<_>>>().unwrap_or_default());
                }
            }
        }
    }
    needed.sort_unstable();
    needed.dedup();
    for (function, binder) in needed {
        split_parameter(tree, function, binder);
    }
}

fn split_parameter(tree: &mut Tree, function: TermId, first: BinderId) {
    let joined = tree.binder(first).clone();
    let names: Vec<&str> = letters(&joined.name).collect();
    let (span, mut body) = (tree.span(function), tree.body(function));
    for name in names[1..].iter().rev() {
        let binder = tree.add_binder(Name::from(*name), joined.span);
        body = tree.add(Form::Fun(Pattern::Name(binder)), &[body], span);
        tree.set_sugar(body, tree.sugar(function));
    }
    tree.binder_mut(first).name = names[0].into();
    tree.set(function, Form::Fun(Pattern::Name(first)), &[body]);
}

/// The names of one letter that the text has.
pub fn single_letters(tree: &Tree) -> FxHashSet<Name> {
    let bound = tree.every_binder().map(|it| &tree.binder(it).name);
    bound
        .chain(tree.free_names())
        .filter(|it| letters(it).nth(1).is_none())
        .cloned()
        .collect()
}

/// Whether a letter that nothing binds is likelier a variable than part of a word such as `nil`.
pub fn is_variable(letter: &str, in_use: &FxHashSet<Name>) -> bool {
    letter.starts_with(['a', 'b', 'c', 'u', 'v', 'w', 'x', 'y', 'z'])
        || in_use.contains(letter) && letter.starts_with(char::is_alphabetic)
}

/// Makes the unbound name `term` into the application of its letters, if each is bound or
/// `may_be_free`, which is also told whether it is the first. A free one earns a warning.
pub fn split_application(
    tree: &mut Tree,
    term: TermId,
    walk: &Scopes,
    may_be_free: impl Fn(&str, bool) -> bool,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let (Some(name), span) = (tree.free_name(term).cloned(), tree.span(term)) else {
        return Ok(None);
    };
    let form_of = |(index, letter): (usize, &str)| {
        let free = || may_be_free(letter, index == 0).then(|| Form::Free(letter.into()));
        walk.lookup(letter).map(Form::Variable).or_else(free)
    };
    let forms: Option<Vec<Form>> = letters(&name).enumerate().map(form_of).collect();
    let Some(forms @ [first, middle @ .., last]) = forms.as_deref() else {
        return Ok(None);
    };
    if middle.len() > MAX_DEPTH {
        return Err(limits::too_deep(span));
    }
    let mut function = tree.add(first.clone(), &[], span);
    for form in middle {
        let argument = tree.add(form.clone(), &[], span);
        function = tree.add(Form::Apply, &[function, argument], span);
    }
    let argument = tree.add(last.clone(), &[], span);
    tree.set(term, Form::Apply, &[function, argument]);
    Ok(forms.iter().find_map(Form::outer_name).map(|free| {
        let apart = quoted(&Vec::from_iter(letters(&name)).join(" "));
        Diagnostic::warning(format!("{} is read as {apart}", quoted(&name)))
            .at(span, format!("{} is free", quoted(free)))
            .help("put spaces between the letters, or define the name")
    }))
}
