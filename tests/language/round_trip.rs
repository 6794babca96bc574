//! What betastep prints in a program's own spelling reads back as the same term.

use proptest::{
    prelude::*,
    sample::select,
    strategy::ValueTree,
    test_runner::{Config, RngSeed, TestRunner},
};

use super::command::{betastep, terms};

const TERMS: usize = 150;

/// Every `$` stands for a term.
const FORMS: [&str; 26] = [
    "$ $",
    "$ $ $",
    "$ - $",
    "$ * $",
    "$ / $",
    "$ = $",
    "$ < $",
    "$ > $",
    "$ ∧ $",
    "$ || $",
    "$ :: $",
    "$ := $",
    "$; $",
    "-$",
    "not $",
    "!$",
    "ref $",
    "@1 $",
    "$.1",
    "⟨$⟩",
    "($, $)",
    "fun (x, (y : int -> int)) -> $",
    "let x = $, y = $ in $",
    "if $ then $ else $",
    "while $ do $ done",
    "listcase $ of ($, $)",
];

fn term(
    leaves: &'static [&'static str],
    forms: &'static [&'static str],
) -> impl Strategy<Value = String> {
    select(leaves)
        .prop_map(str::to_owned)
        .prop_recursive(4, 20, 3, move |part| {
            (select(forms), [part.clone(), part.clone(), part]).prop_map(|(form, parts)| {
                parts.iter().fold(form.to_owned(), |form, part| {
                    form.replacen('$', &format!("({part})"), 1)
                })
            })
        })
}

/// The first term sets the spelling. The others are bodies of functions, and so take no step.
fn check(file: &str, first: &str, body: impl Strategy<Value = String>) {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(1),
        ..Config::default()
    });
    let bodies = (0..TERMS).map(|_| body.new_tree(&mut runner).unwrap().current());
    let program = bodies.fold(first.to_owned(), |program, body| {
        format!("{program} ;; \\x y. {body}")
    });
    for options in [&[][..], &["--ascii"]] {
        let answer = betastep(
            file,
            &program,
            &[&["run", "-s", "strict"], options].concat(),
        );
        let printed = printed_values(&answer.out);
        assert_eq!(printed.len(), TERMS + 1, "{}{}", answer.out, answer.err);
        let again = terms(file, &printed.join(" ;; "));
        for ((read, meant), text) in again.iter().zip(terms(file, &program)).zip(printed) {
            assert_eq!(*read, meant, "{text}");
        }
    }
}

fn printed_values(output: &str) -> Vec<&str> {
    output
        .split("\n\n")
        .filter_map(|run| run.lines().next())
        .collect()
}

fn any_term() -> impl Strategy<Value = String> {
    term(&["x", "y", "1", "-2", "true", "nil", "skip"], &FORMS)
}

#[test]
fn plain() {
    check("p.fun", "fun x -> x", any_term());
}

#[test]
fn symbols() {
    check(
        "p.sfun",
        "λx. let y ≡ ⟨⟩ in ⟨¬ True, [x × y ÷ 2]⟩",
        any_term(),
    );
}

#[test]
fn angle_brackets() {
    check("p.fun", "fn x => <x <> x, <>, new x>", any_term());
}

#[test]
fn reynolds() {
    check("p.rey", "lambda x. <val x, mkref x.0>", any_term());
}

#[test]
fn calcf() {
    check(
        "p.calcf",
        "fun x => def y = var(*x) in <~y, y / 2> end end",
        any_term(),
    );
}

#[test]
fn pure() {
    check(
        "p.lam",
        "λx. x",
        term(
            &["x", "y", "z"],
            &["$ $", "\\z. $", "let x = $; z = $ in $"],
        ),
    );
}
