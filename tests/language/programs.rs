//! The top level of a file: equations, `let`s, settings, several terms and locations.

use serde_json::json;

use super::command::{betastep, check, check_with, same};

#[test]
fn equations_call_each_other_in_any_order() {
    check("f x = g x + k\ng(x) = x * 2\nk = 1\nf 3", "7");
}

#[test]
fn top_level_lets_go_around_each_term() {
    same(
        "let a = 1\nlet rec f n = f a;;\nf 1 ;; a ;;",
        "let a = 1 in letrec f n = f a in f 1 ;; let a = 1 in letrec f n = f a in a",
    );
    check("let a = 1;; a;; let a = a + 1;; a", "1 ;; 2");
}

#[test]
fn equations_do_not_see_top_level_lets() {
    check("let a = 1\nf x = a\n(f 0, a)", "(a, 1)");
}

#[test]
fn a_definition_ends_before_a_term_in_column_zero() {
    for term in [
        "-1",
        "(1)",
        "[1]",
        "<1, 2>",
        "<>",
        "!l",
        "\\x. x",
        "not true",
        "@1 2",
        "let y = 1 in y",
    ] {
        let alone = betastep("p.fun", term, &["run", "--json"]).values();
        check(&format!("f x = x\n{term}"), &alone);
        check(&format!("let k = 5\n{term}"), &alone);
    }
}

#[test]
fn a_definition_goes_on_if_it_must() {
    check("f x =\nx +\n1\n* 2\nf 1", "3");
    check("f x = (x\n- 1)\nf 1", "0");
    check("f x = x\n  - 1\nf 1", "0");
    check(
        "f x = let y = x\nand z = 2\nin if y = 1\nthen z\nelse 3\nend\nf 1",
        "2",
    );
    check(
        "f x = while false\ndo x\ndone\n; listcase nil\nof (x, x)\nf 1",
        "1",
    );
    check("let a = 1\nand b = 2\na + b", "3");
}

#[test]
fn a_line_break_in_the_main_term_is_white_space() {
    check("f x = x\nf\n3\n-1", "2");
    check("let x = (fun y -> y)\n3 in x\n-1", "2");
}

#[test]
fn the_last_item_is_an_equation_only_if_it_is_a_new_function() {
    check("x = 3\nx = 3", "true");
    check("k = 2\nf x = x\nf k = 2", "true");
    check("let f x = x\nlet k = 1\nf k = 2", "false");
    check("f x = x\nf (f 1) = 1", "true");
    check("f x = x + 1;; f 1", "2");
    assert!(
        betastep("p.fun", "k = 2\nf k = 2", &["run"])
            .err
            .contains("no term")
    );
}

#[test]
fn each_term_has_a_fresh_store() {
    check("#store l = 5\nl := !l + 1; !l ;; !l", "6 ;; 5");
}

#[test]
fn a_location_is_one_wherever_it_is_free() {
    check("(fun r -> r := 4) l; (!l, (fun l -> l) 1, !m)", "(4, 1, 0)");
    let answer = betastep(
        "p.fun",
        "#store b = (1, a)\nc := 1",
        &["run", "--json", "--store", "a=true"],
    );
    assert_eq!(
        answer.states()[0]["store"],
        json!({"a": "true", "b": "(1, a)", "c": "1"})
    );
}

#[test]
fn a_setting_ends_with_its_line() {
    check("f x = 1\n#strategy non-strict -- by name\n  f error", "1");
    check("#store l = -1, m = 2\n(!l, !m)", "(-1, 2)");
}

#[test]
fn an_option_wins_over_a_setting() {
    check_with(
        &["-s", "strict"],
        "p.fun",
        "#strategy lazy\n(fun x -> 1) error",
        "error",
    );
    check_with(&["--store", "l=2"], "p.fun", "#store l = 1\n!l", "2");
    check_with(&["--store", "l=2"], "p.fun", "⟨!l, {l ↦ 1}⟩", "2");
    check_with(
        &["--dialect", "plain"],
        "p.fun",
        "#dialect reynolds\n(5, 6).1",
        "5",
    );
}
