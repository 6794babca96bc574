//! What a first-order type system asks of a program before any type is inferred: functions are
//! only defined by equations, and only called, with all their arguments. Then every term that has
//! a type at all is an `int` or a `bool`.

use rustc_hash::FxHashMap;

use crate::{
    language::{Claim, MAX_WARNINGS, Program},
    syntax::{
        Annotation, Diagnostic, Form, Name, Pattern, TermId, Tree,
        TypeConstructor::{Bool, Function, Int, Product},
        WrittenType,
        parts::Apply,
        quoted,
    },
};

const TYPES: &str = "a type is `int` or `bool`, or for a function such as `(int, bool) -> int`";

/// The number of a function's parameters. A variable or a constant has `None`.
type Arity = Option<usize>;

/// `root` is the term, or the root of the `claim`.
pub fn check(
    program: &Program,
    root: Option<TermId>,
    claim: Option<&Claim>,
) -> Result<(), Diagnostic> {
    let tree = &program.tree;
    let (mut bound, mut pending) = (FxHashMap::default(), Vec::new());
    let mut assumed: FxHashMap<&Name, Arity> = FxHashMap::default();
    for line in &program.type_lines {
        assumed.insert(&line.name, arity_of(&line.annotation)?);
    }
    match claim.filter(|claim| claim.root == claim.context) {
        Some(claim) => {
            for pattern in parameters(tree, claim.context).unwrap_or_default() {
                let (Some(name), Some(annotation)) = (pattern.name(), pattern.annotation()) else {
                    let mistake =
                        Diagnostic::error("a context gives types to names, and not to patterns");
                    return Err(mistake.at(tree.span(claim.context), "in this judgement"));
                };
                bound.insert(name, arity_of(annotation)?);
            }
            claim.annotation.as_deref().map(arity_of).transpose()?;
            pending.push(tree.body(claim.context));
        }
        None => pending.extend(root),
    }
    for equation in program.equations.iter().rev() {
        let parameters = parameters(tree, equation.term);
        for pattern in parameters.unwrap_or_default() {
            let annotation = pattern.annotation();
            if pattern.name().is_none() || annotation.map(arity_of).transpose()?.flatten().is_some()
            {
                return Err(
                    Diagnostic::error("a parameter is a variable of type `int` or `bool`").at(
                        tree.binder(equation.name).span,
                        "a parameter of this function is not",
                    ),
                );
            }
        }
        bound.insert(equation.name, parameters.map(<[Pattern]>::len));
        pending.push(parameters.map_or(equation.term, |_| tree.body(equation.term)));
    }
    let arity = |term: TermId| match (tree.form(term), tree.free_name(term)) {
        (Form::Variable(binder), _) => bound.get(binder).copied().flatten(),
        (_, name) => assumed.get(name?).copied().flatten(),
    };
    let rules = program.conventions().type_style;
    while let Some(term) = pending.pop() {
        let (form, span) = (tree.form(term), tree.span(term));
        if let Some((function, arguments)) = call(tree, term) {
            let is_unknown = tree
                .free_name(function)
                .is_some_and(|name| !assumed.contains_key(name));
            if arity(function) != Some(arguments.len()) && !is_unknown {
                return Err(wrong_call(tree, term, arity(function), arguments.len()));
            }
            pending.extend(arguments.iter().rev());
        } else if let (Some(arity), Some(name)) = (arity(term), tree.name(term)) {
            let message = format!(
                "{} is a function, so it cannot be an argument or a result",
                quoted(name)
            );
            return Err(Diagnostic::error(message)
                .at(span, format!("this takes {}, and is given none", counted(arity)))
                .help("in this course types are first-order: a function can only be called; a line `f : int -> int` checks its type"));
        } else if rules.rule(form.facts().name).is_some() || tree.free_name(term).is_some() {
            pending.extend(tree.parts(term).iter().rev());
        } else {
            let message = format!("this course has no typing rule for `{}`", form.facts().name);
            return Err(Diagnostic::error(message)
                .at(span, "this has no first-order type")
                .help("its terms are constants, variables, operators, `if`, and calls of equations such as `f(x, y) = x + y`"));
        }
    }
    Ok(())
}

/// A warning for each call that does not give its equation as many arguments as that takes.
pub fn wrong_calls(program: &Program) -> Vec<Diagnostic> {
    let tree = &program.tree;
    let arity = |term: TermId| parameters(tree, term).map(<[Pattern]>::len);
    let arities = program.equations.iter().map(|it| (it.name, arity(it.term)));
    let arities = FxHashMap::from_iter(arities);
    let warning = |term: TermId| {
        let (function, arguments) = call(tree, term)?;
        let Form::Variable(binder) = tree.form(function) else {
            return None;
        };
        let arity = *arities
            .get(binder)
            .filter(|it| **it != Some(arguments.len()))?;
        Some(Diagnostic {
            is_warning: true,
            ..wrong_call(tree, term, arity, arguments.len())
        })
    };
    tree.every_term()
        .filter_map(warning)
        .take(MAX_WARNINGS)
        .collect()
}

/// The function and the arguments of `f(a, b)`.
pub fn call(tree: &Tree, term: TermId) -> Option<(TermId, &[TermId])> {
    (*tree.form(term) == Form::Apply).then(|| {
        let Apply { function, argument } = tree.view(term);
        match *tree.form(argument) == Form::TUPLE {
            true => (function, tree.parts(argument)),
            false => (function, &tree.parts(term)[1..]),
        }
    })
}

/// `None` unless the term is a `fun`.
pub fn parameters(tree: &Tree, term: TermId) -> Option<&[Pattern]> {
    let Form::Fun(pattern) = tree.form(term) else {
        return None;
    };
    Some(pattern.parts().unwrap_or(std::slice::from_ref(pattern)))
}

fn wrong_call(tree: &Tree, call: TermId, arity: Arity, given: usize) -> Diagnostic {
    let Apply { function, .. } = tree.view(call);
    let name = tree
        .name(function)
        .map_or("this".to_owned(), |name| quoted(name));
    match arity {
        Some(arity) => Diagnostic::error(format!("{name} takes {}, but is given {given}", counted(arity)))
            .at(tree.span(call), format!("this call has {}", counted(given))),
        None => Diagnostic::error(format!("{name} takes no arguments, but is given {given}"))
            .at(tree.span(function), "this is an `int` or a `bool`, and not a function")
            .help("in this course types are first-order: no parameter or result is a function, and a call has all its arguments in one pair of brackets"),
    }
}

fn counted(arguments: usize) -> String {
    format!(
        "{arguments} argument{}",
        if arguments == 1 { "" } else { "s" }
    )
}

/// Refuses a type that is not first-order.
fn arity_of(annotation: &Annotation) -> Result<Arity, Diagnostic> {
    let is_basic = |written: &WrittenType| matches!(written, WrittenType::Built(Int | Bool, _));
    if is_basic(&annotation.written) {
        return Ok(None);
    }
    if let WrittenType::Built(Function, sides) = &annotation.written {
        let taken = if let WrittenType::Built(Product, parts) = &sides[0] {
            parts
        } else {
            &sides[..1]
        };
        if taken.iter().chain(&sides[1..]).all(is_basic) {
            return Ok(Some(taken.len()));
        }
    }
    Err(Diagnostic::error("this course has no such type")
        .at(
            annotation.span,
            "expected a first-order type, with no variables",
        )
        .help(TYPES))
}
