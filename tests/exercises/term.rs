//! `betastep term`: free variables, substitution and α.

use serde_json::{Value, json};

use super::{betastep, transcript};

#[track_caller]
fn check(question: &[&str], field: &str, expected: impl Into<Value>) {
    let answer = betastep(&[&["term"], question, &["--json"]].concat());
    assert_eq!(answer.json()[field], expected.into());
}

#[test]
fn free_variables_are_sorted_and_are_not_locations() {
    check(&["free", "z (fun x -> x y) x"], "free", ["x", "y", "z"]);
    check(&["free", "l := !m + x; l"], "free", ["x"]);
    check(&["free", "let x = x, y = 1 in y"], "free", ["x"]);
    check(&["free", "letrec x = x in x"], "free", json!([]));
    check(&["free", "-x"], "free", ["x"]);
    check(&["free", "f x = y"], "free", ["f", "x", "y"]);
    check(
        &["free", "λx.xx", "--dialect", "reynolds"],
        "free",
        json!([]),
    );
}

#[test]
fn substitution_is_simultaneous_and_never_captures() {
    check(&["subst", "x - y", "x=y", "y=x"], "term", "y - x");
    check(
        &["subst", "fun x -> x + y", "x=4"],
        "term",
        "fun x -> x + y",
    );
    check(
        &["subst", "fun x -> x + y", "y=x"],
        "term",
        "fun x' -> x' + x",
    );
    check(
        &["subst", "let x = y in x", "y=x"],
        "term",
        "let x = x in x",
    );
    check(
        &["subst", "x x", "x = fun y -> y = z"],
        "term",
        "(fun y -> y = z) (fun y -> y = z)",
    );
    check(&["subst", "fun l -> x", "x=!l"], "term", "fun l' -> !l");
}

#[test]
fn alpha_ignores_only_the_names_of_binders() {
    check(
        &["alpha", r"\x y. x y", "fun y -> fun x -> y x"],
        "alpha",
        true,
    );
    check(&["alpha", r"\x y. x", r"\x x. x"], "alpha", false);
    check(&["alpha", "x", "y"], "alpha", false);
    check(&["alpha", "1 + 1", "2"], "alpha", false);
    check(&["alpha", "x.1", "x.0"], "alpha", false);
}

#[test]
fn answers() {
    insta::assert_snapshot!(transcript(&[
        &["term", "free", "fun x -> x + y * z"],
        &["term", "subst", "λy. (λy'. x + y + y') y", "x=y + 2", "z=1"],
        &["term", "subst", "fun x -> y", "y=x", "--json"],
        &["term", "subst", "!l", "l=1"],
        &["term", "subst", "x", "x"],
        &["term", "subst", "x", "1=2"],
        &["term", "subst", "x", "x=1", "x=2"],
        &["term", "subst", "x", "x=1 +"],
        &["term", "alpha", "λx. x", "λy. y"],
        &["term", "alpha", "λx. x", "λy. x", "--ascii"],
    ]));
}
