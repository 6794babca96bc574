//! What is said of a program that is not OCaml, is outside the subset, or goes wrong.

use super::{on, with_term};

fn transcripts(programs: &[&str]) -> String {
    programs
        .iter()
        .map(|program| {
            format!(
                "=== {program}\n{}",
                on(program, "run", "--dialect ocaml").transcript()
            )
        })
        .collect()
}

#[test]
fn syntax_errors_name_the_place_the_cause_and_the_mend() {
    insta::assert_snapshot!(transcripts(&[
        "let f x = (x + 1",
        "let f x =\n  let y = x + 1\n  y * 2\nlet g = 1",
        "let x = 1\nlet y = 2 in y",
        "let f x = match x | [] -> 0",
        "let f x = match x with [] => 0",
        "if true then print_int 1; print_int 2 else ()",
        "let Double x = 2 * x",
        "let rec Double x = 2 * x",
        "let f x -> x",
        "\\x -> x",
        "print_string “a”",
        "List.fold_left (*) 1 [2]",
        "'ab'",
        "\"abc",
        "4611686018427387905",
        "2x",
        "let f val = 1",
        "type t = leaf | node",
        "type t = { a : int, b : int }",
        "fun len [] = 0\n  | len (_ :: t) = 1 + len t",
        "(define (f x) (+ x 1))",
    ]));
}

#[test]
fn what_is_outside_the_subset_is_refused_by_name() {
    insta::assert_snapshot!(transcripts(&[
        "[|1|]",
        "Hashtbl.create 1",
        "module M = struct let x = 1 end;; M.x",
        "module List = struct let length _ = 0 end;; List.length [1]",
        "let x = 1 module M = struct let x = 2 end open M;; x",
        "open Base;; 1 = 1",
        "type t = { mutable n : int };; { n = 1 }",
        "let f ~by x = x + by;; f 1",
        "lazy 1",
        "`A",
        "object end",
        "read_line ()",
        "Printf.printf \"%a\"",
        "let say = Printf.printf;; 1",
        "let rec ones = 1 :: ones",
        "List.to_seq []",
        "let c = ref 0;; c := Array.length [||];; !c;; 2",
    ]));
}

#[test]
fn slips_with_names_are_explained() {
    insta::assert_snapshot!(transcripts(&[
        "let len l = 1 + len l;; len []",
        "let total = 1;; totl",
        "length []",
        "type t = Leaf | Node of int * int;; Node 1 2",
        "Sme 1",
        "function (x, x) -> 0",
        "function Some x | None -> 0",
        "type p = { x : int; y : int };; { x = 1 }",
        "type t = A of 'a;; A 1",
    ]));
}

#[test]
fn a_run_that_goes_wrong_names_the_function_the_value_and_the_line() {
    insta::assert_snapshot!(transcripts(&[
        "let head = function\n  | h :: _ -> h\n;; 1 + head []",
        "let f = function n when n > 0 -> 1;; f 0",
        "let safe n = assert (n > 0); n;; safe 0",
        "List.nth [1] 2",
        "let [x] = [1; 2]",
        "[1] == [1]",
        "let rec grow s = grow (s ^ s);; grow \"a\"",
    ]));
}

#[test]
fn only_a_term_that_can_reach_what_is_set_aside_is_refused() {
    let program = "let first a = a.(0)\nlet second a = first a\nlet double x = 2 * x\n";
    let all = ["double 4", "second"].map(|term| with_term(program, "run", term, "").transcript());
    insta::assert_snapshot!(all.concat() + &on(program, "run", "").transcript());
}

#[test]
fn the_tools_of_the_calculi_say_that_they_are() {
    for (subcommand, options) in [
        ("graph", ""),
        ("denote", ""),
        ("run", "-s applicative"),
        ("run", "--scope dynamic"),
        ("run", "--dialect ocaml --course sfun"),
        ("debug", "-x 'strategy head'"),
    ] {
        let answer = with_term("", subcommand, "1", options);
        assert!(
            answer.exit == 2 && answer.err.contains("is for the calculi"),
            "{}",
            answer.printed()
        );
    }
}

#[test]
fn a_file_in_the_plain_notation_still_runs() {
    for program in [
        "letrec f = fun x -> x + 1 in f 1",
        "f x = x + 1\nf 1",
        "(\\x. 2) y",
    ] {
        let answer = on(program, "run", "--json");
        assert_eq!(answer.last()["value"], "2", "{}", answer.err);
        assert!(answer.err.contains("is run as `plain`"), "{}", answer.err);
    }
    assert_eq!(on("let f x = x;; g 1", "run", "").exit, 2);
}
