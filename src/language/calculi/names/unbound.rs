//! Warnings about names that nothing binds, each with the likeliest reason.

use rustc_hash::FxHashSet;

use super::walk::{Plan, Scopes};
use crate::{
    language::spelling::{LONGEST_NAME_COMPARED, NAMES_COMPARED, distance, is_close},
    language::{Program, limits::MAX_WARNINGS},
    syntax::{Diagnostic, Form, Span, TermId, Tree, Visit, line_start, quoted},
};

const CONSTANTS: [&str; 6] = ["true", "false", "skip", "nil", "error", "typeerror"];

/// One warning for each free name, at its first use.
pub fn find_unbound(program: &Program, plan: &Plan) -> Vec<Diagnostic> {
    let tree = &program.tree;
    let mut warnings = Vec::new();
    if tree.free_names().next().is_none() {
        return warnings;
    }
    // A judgement may take a name's type on trust, but a term that is run needs its definition.
    let trusted = program
        .type_lines
        .iter()
        .filter(|_| program.terms.is_empty());
    let mut seen: FxHashSet<_> = trusted.map(|line| &line.name).collect();
    let mut walk = Scopes::new(tree, plan);
    while let Some(event) = walk.next(tree).filter(|_| warnings.len() < MAX_WARNINGS) {
        if let Visit::Enter(term) = event
            && let Form::Free(name) = tree.form(term)
            && seen.insert(name)
        {
            let span = tree.span(term);
            let warning = not_defined(program, name, span);
            let reason = missing_rec(tree, name, span)
                .or_else(|| hidden_let(program, plan, name, span))
                .or_else(|| foreign_word(name))
                .or_else(|| failed_equation(&program.source.text, span));
            let suggestion = nearest_name(program, &walk, name).and_then(|nearest| {
                if is_close(name, nearest) {
                    return Some(format!("did you mean {}?", quoted(nearest)));
                }
                reason
                    .is_none()
                    .then(|| format!("the nearest name in scope is {}", quoted(nearest)))
            });
            warnings.push(
                suggestion
                    .into_iter()
                    .chain(reason)
                    .fold(warning, Diagnostic::help),
            );
        }
    }
    warnings
}

pub(super) fn not_defined(program: &Program, name: &str, span: Span) -> Diagnostic {
    let label = match program.conventions().free_names_are_unbound {
        true => "a free variable, which ends the run if it is needed",
        false => "a free variable, which stands for itself",
    };
    let warning = Diagnostic::warning(format!("{} is not defined", quoted(name)));
    match span.is_in_file() {
        true => warning.at(span, label),
        false => warning,
    }
}

fn binds(tree: &Tree, term: TermId, name: &str) -> bool {
    let binders = tree.form(term).binders();
    binders
        .iter()
        .any(|binder| *tree.binder(*binder).name == *name)
}

fn holds(tree: &Tree, term: TermId, inner: Span) -> bool {
    inner.is_in_file() && tree.span(term).contains(inner)
}

fn missing_rec(tree: &Tree, name: &str, span: Span) -> Option<String> {
    let is_defining = |term: &TermId| match (tree.form(*term), tree.parts(*term)) {
        (Form::Let(_), [definitions @ .., _]) => {
            definitions.iter().any(|part| holds(tree, *part, span)) && binds(tree, *term, name)
        }
        _ => false,
    };
    let definitions = tree.parts(tree.every_term().find(is_defining)?).len() - 1;
    Some(if definitions == 1 {
        format!(
            "a `let` does not see its own name: write `let rec` to make {} recursive",
            quoted(name)
        )
    } else {
        "the bindings of one `let` do not see each other: write `let rec`, or one `let` after another".to_owned()
    })
}

fn hidden_let(program: &Program, plan: &Plan, name: &str, span: Span) -> Option<String> {
    let tree = &program.tree;
    let is_top_level =
        |event: &Visit| matches!(event, Visit::Bind(term) if binds(tree, *term, name));
    let is_in_equation = program
        .equations
        .iter()
        .any(|equation| holds(tree, equation.term, span));
    (is_in_equation && plan.visits.iter().any(is_top_level)).then(|| {
        format!(
            "equations do not see a top-level `let`: define {} by an equation too",
            quoted(name)
        )
    })
}

fn foreign_word(name: &str) -> Option<String> {
    let advice = match name {
        "od" | "endwhile" => "a `while` ends with `done`",
        "fi" | "endif" => "an `if` needs no closing word, but `end` may close it",
        "elif" | "elsif" | "elseif" => "write `else if`",
        "or" | "orelse" => "write `||` between booleans",
        "andalso" => "write `&&` between booleans",
        "begin" => "group terms with `(` and `)`",
        "match" | "case" => "take data apart with `listcase`, `sumcase` or a tuple pattern",
        "function" => "a function is written `fun x -> x + 1`",
        "fst" | "snd" => "the parts of a pair `p` are `p.1` and `p.2`",
        "return" => "the value of a function is its body: leave `return` out",
        "print" | "printf" | "print_int" | "putStrLn" | "display" => {
            "there is no output: a run shows the value of its term"
        }
        "head" | "tail" | "hd" | "tl" | "car" | "cdr" | "null" => {
            "take a list apart with `listcase l of (when_empty, fun head tail -> otherwise)`"
        }
        "cons" => "build a list with `h :: t`",
        "Some" | "None" | "Just" | "Nothing" | "Left" | "Right" => {
            "there are no constructors: number the alternatives, as in `@1 skip` and `@2 x`"
        }
        _ => return None,
    };
    Some(advice.to_owned())
}

/// The name starts a line that looks like an equation, but was read as a comparison.
fn failed_equation(text: &str, span: Span) -> Option<String> {
    if !span.is_in_file() {
        return None;
    }
    let indent = &text[line_start(text, span.start as usize)..span.start as usize];
    let rest = text[span.end as usize..].lines().next()?;
    let (head, body) = rest.split_once('=')?;
    let is_head = |character: char| character.is_alphanumeric() || " \t_'(),[]".contains(character);
    if !indent.trim().is_empty() || !head.chars().all(is_head) || body.starts_with('=') {
        return None;
    }
    let reason = if !indent.is_empty() {
        "an equation starts in column 0"
    } else if head.trim().is_empty() && body.contains(";;") {
        "an equation does not end in `;;`"
    } else if head.trim().is_empty() {
        "an equation needs a term after it, on a line of its own"
    } else {
        "an equation comes before the term, and its parameters are names or tuples"
    };
    Some(format!("this line is read as a comparison; {reason}"))
}

fn nearest_name<'a>(program: &'a Program, walk: &'a Scopes, name: &str) -> Option<&'a str> {
    if name.len() > LONGEST_NAME_COMPARED {
        return None;
    }
    let locations = program.locations.iter().map(|location| &location.name);
    let in_scope = walk.names_in_scope().chain(locations).map(|other| &**other);
    in_scope
        .filter(|other| other.len() <= LONGEST_NAME_COMPARED)
        .take(NAMES_COMPARED)
        .chain(
            CONSTANTS
                .into_iter()
                .filter(|constant| is_close(name, constant)),
        )
        .min_by_key(|other| (distance(name, other), *other))
}
