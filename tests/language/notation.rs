//! Terms in the plain notation.

use super::command::{betastep, check, same, terms};

#[test]
fn each_level_binds_tighter_than_the_one_before() {
    same(
        "a; b := c :: d || e && not f = g + h * -i !j.1",
        "a; (b := (c :: (d || (e && (not (f = (g + (h * (-(i (!(j.1))))))))))))",
    );
    same(
        "-!a.1 b * c + d < e ∧ f ∨ g :: h := i; j",
        "(((((((((-((!(a.1)) b)) * c) + d) < e) ∧ f) ∨ g) :: h) := i)); j",
    );
    same("not a && b", "(not a) && b");
    same(
        "ref f x ;; rec f x ;; @1 f x",
        "(ref f) x ;; (rec f) x ;; (@1 f) x",
    );
}

#[test]
fn operators_group_to_the_left_unless_they_sequence_assign_or_cons() {
    same(
        "a - b + c ;; a / b mod c * d ;; a < b = c",
        "(a - b) + c ;; ((a / b) mod c) * d ;; (a < b) = c",
    );
    same(
        "a; b; c ;; a := b := c ;; a :: b :: c",
        "a; (b; c) ;; a := (b := c) ;; a :: (b :: c)",
    );
}

#[test]
fn bodies_reach_over_a_semicolon_and_branches_stop_at_it() {
    same("fun x -> a; b", "fun x -> (a; b)");
    same("1 + let x = a; b in c; d", "1 + (let x = (a; b) in (c; d))");
    same(
        "if a then l := 1 else l := 2; d",
        "(if a then (l := 1) else (l := 2)); d",
    );
    same(
        "if a then let x = 1 in b; c else d",
        "if a then (let x = 1 in (b; c)) else d",
    );
    same("f \\x. x y", "f (fun x -> (x y))");
}

#[test]
fn other_forms_need_brackets_as_arguments() {
    for argument in [
        "if a then b else c",
        "let x = 1 in x",
        "letrec x = 1 in x",
        "while a do b done",
        "sumcase a of (b)",
        "listcase a of (b, c)",
    ] {
        let answer = betastep("p.fun", format!("f {argument}"), &["run"]);
        assert_eq!(answer.exit, 2, "{argument}");
        assert!(answer.err.contains("needs brackets"), "{}", answer.err);
    }
}

#[test]
fn abbreviations_stand_for_their_long_forms() {
    same(
        "fun x y -> x ;; \\x y. x ;; λx y. x",
        &["fun x -> fun y -> x"; 3].join(";;"),
    );
    same(
        "let f x (y, _) = x in f",
        "let f = fun x -> fun (y, _) -> x in f",
    );
    same("let rec f x = f x in f", "letrec f = fun x -> f x in f");
    same(
        "[1, 2] ;; [] ;; () ;; ⟨⟩",
        "1 :: 2 :: nil ;; nil ;; skip ;; skip",
    );
    same("f(x, y) ;; t.1.2", "f ((x, y)) ;; (t.1).2");
    check("⟨7⟩.1 ;; (7).1", "7 ;; typeerror");
}

#[test]
fn a_minus_before_digits_is_a_sign_only_where_a_term_is_due() {
    let steps =
        |program| betastep("p.fun", program, &["run", "--json"]).states()[0]["steps"].clone();
    assert_eq!(
        [steps("-3"), steps("-(3)"), steps("- -3"), steps("2 * -3")],
        [0, 1, 1, 1]
    );
    same("f -3 ;; -3 x", "f - 3 ;; -(3 x)");
    check("-9223372036854775809 - 1", "-9223372036854775810");
}

#[test]
fn names_are_in_any_script() {
    check(
        "let número = 1, 漢字 = 2, число' = 3, _α1 = 4, हिंदी = 5 in número + 漢字 + число' + _α1 + हिंदी",
        "15",
    );
    same("λx.xλy.y ;; aΔb", "fun x -> x (fun y -> y) ;; a Δ b");
}

#[test]
fn comments_are_white_space() {
    check(
        "(* a (* nested *) -- one *) 1 -- two (*\n + // three\n2(**)",
        "3",
    );
}

#[test]
fn the_bindings_of_one_let_do_not_see_each_other() {
    check("let x = 1 in let x = 2, y = x in (x, y)", "(2, 1)");
    check("letrec f = fun n -> g n, g = fun n -> n + 1 in f 1", "2");
}

#[test]
fn annotations_are_shown_and_not_checked() {
    let written = "fun (f : list int * bool + unit -> ref int -> int) -> f";
    assert!(terms("p.fun", written)[0].contains("list int * bool + unit -> ref int -> int"));
    check("(fun (x : bool) -> x + 1) 1", "2");
}
