//! What each dialect settles.

use super::command::{betastep, check, check_in, check_with, same_in};

#[test]
fn the_dialect_comes_from_the_option_the_setting_or_the_extension() {
    check_in("p.REY", "(5, 6).1", "6");
    check_in("p.txt", "(5, 6).1", "5");
    check_in("p.rey", "#dialect plain\n(5, 6).1", "5");
    check("#dialect calcf\n(*var(2))", "2");
    check_with(&["--dialect", "reynolds"], "p.lam", "(5, 6).1", "6");
}

#[test]
fn pure_has_two_keywords() {
    check_in("p.lam", "let if = \\0 True. 0; fun = if a in fun 1st", "a");
    same_in(
        "p.lam",
        "let a = x; b = a in b",
        "let a = x in let b = a in b",
    );
}

#[test]
fn a_pure_term_ends_with_its_line_if_it_can() {
    same_in(
        "p.lam",
        "a\n(b\nc)\n-- note\n\\x.\nx\n\n  d\nlet e = f\nin\ne\ng",
        "a ;; b c ;; \\x. x d ;; let e = f in e ;; g",
    );
}

#[test]
fn pure_is_normal_order_and_allows_free_names() {
    let answer = betastep("p.lam", "\\x. (\\y. z) Ω", &["run", "--json"]);
    assert_eq!(
        (answer.values().as_str(), answer.err.as_str()),
        ("fun x -> z", "")
    );
}

#[test]
fn sfun_evaluates_both_sides_of_a_connective() {
    check_with(
        &["-s", "lazy"],
        "p.sfun",
        "false ∧ error ;; false && error",
        "error ;; false",
    );
    check_with(&["-s", "lazy"], "p.fun", "false ∧ error", "false");
}

#[test]
fn reynolds_has_its_own_store_and_numbering() {
    check_in(
        "p.rey",
        "newvar x := 1 in (x := val x + 1) + val (mkref 10)",
        "12",
    );
    check_in("p.rey", "sumcase @1 ⟨5, 6⟩ of (λt. 0, λt. t.1)", "6");
}

#[test]
fn reynolds_runs_letters_together() {
    same_in("p.rey", "λx.xx ;; λfx.f(fx)", "λx. x x ;; λf x. f (f x)");
    same_in(
        "p.rey",
        "λxyz.xz(yz) ;; λxy.y ;; λxx'.x'x",
        "λx y z. x z (y z) ;; λx y. y ;; λx x'. x' x",
    );
}

#[test]
fn reynolds_keeps_a_longer_name_that_is_needed_whole() {
    let program = "λacc. acc ;; λx. λxs. x xs ;; λx. xy ;; λf x. λfx. fx f";
    same_in("p.rey", program, program);
}

#[test]
fn calcf_has_its_own_operators() {
    check_in("p.calcf", "-7 / 2 ;; ~(1 == 2)", "-4 ;; true");
    check_in("p.calcf", "def c = new var(2) in (*c := 3) * **c end", "9");
    check_in(
        "p.calcf",
        "(* a (*b) note *) def c = var(2) in (*c) end",
        "2",
    );
    check_in("p.calcf", "def c = var(2)\n*c", "2");
}

#[test]
fn calcf_bindings_stand_side_by_side() {
    same_in(
        "p.calcf",
        "decl x = -1 f = fun z -> z end b:bool = f x == 1 c = (f x = 1) in b end",
        "let x = -1, f = fun z -> z, (b : bool) = (f x = 1), c = (f x = 1) in b",
    );
}
