//! OCaml's types: the toplevel's spelling, what types decide, and the messages.

use serde_json::json;

use crate::support::{Answer, Folder};

fn on(program: &str, subcommand: &str, options: &[&str]) -> Answer {
    let folder = Folder::new();
    folder.write("p.ml", program);
    folder.run(&[&[subcommand, "p.ml"], options].concat())
}

/// Each row is a phrase, and the type of the name `it` if it defines that.
fn assert_types(rows: &[(&str, &str)]) {
    let program: String = rows.iter().map(|row| format!("{}\n", row.0)).collect();
    let answer = on(&program, "type", &["-e", "0"]);
    let found = answer.out.lines().filter_map(|it| it.strip_prefix("it : "));
    let wanted = rows.iter().map(|row| row.1).filter(|it| !it.is_empty());
    assert_eq!(Vec::from_iter(found), Vec::from_iter(wanted));
    assert_eq!((answer.exit, &*answer.err), (0, ""));
}

#[test]
fn forms_have_the_types_that_the_toplevel_gives() {
    assert_types(&[
        (
            "let it = [Ok (fun x -> x + 1); Error (1., 'c')]",
            "(int -> int, float * char) result list",
        ),
        (
            "let it = match fun x -> x with f -> f 1, f true",
            "int * bool",
        ),
        (
            "let it f = function Ok x -> Ok (f x) | Error _ as e -> e",
            "('a -> 'b) -> ('a, 'c) result -> ('b, 'c) result",
        ),
        (
            "let it = function (x, 0) | (0, x) -> x | _ -> assert false",
            "int * int -> int",
        ),
        (
            "let it f = match f () with exception Exit -> None | v when v > 1. -> Some v | _ -> None",
            "(unit -> float) -> float option",
        ),
        (
            "let it = Printf.sprintf \"%d %s\"",
            "int -> string -> string",
        ),
        (
            "let it n = for i = 1 to n do print_int i done",
            "int -> unit",
        ),
        ("type 'a box = { v : 'a; n : int }", ""),
        ("let it b = { b with v = 1 }", "'a box -> int box"),
    ]);
}

#[test]
fn names_of_types_and_variables_are_kept() {
    assert_types(&[
        ("type money = int and 'a id = 'a", ""),
        ("let it (x : money) = x + 1", "money -> int"),
        (
            "let it x (y : money) = if x > 0 then x else y",
            "money -> money -> money",
        ),
        ("let it = 1 + 2", "int"),
        ("let it (x : 'b) (y : _) = x, y", "'b -> 'a -> 'b * 'a"),
        ("let it = it", "'a -> 'b -> 'a * 'b"),
        (
            "let it x = let g (y : 'a) = y in g 1, (x : 'a)",
            "int -> int * int",
        ),
        ("type t = T let old = T type t = U", ""),
        ("let it = old, U", "t/2 * t/1"),
    ]);
}

#[test]
fn the_value_restriction_is_relaxed() {
    assert_types(&[
        (
            "let it = List.map (fun x -> x)",
            "'_weak1 list -> '_weak1 list",
        ),
        ("let it = List.rev []", "'a list"),
        ("let it = ref None", "int option ref"),
        ("let () = it := Some 1", ""),
        ("let it, _ = ref [], 0", "'_weak3 list ref"),
        (
            "let it = if 1 > 0 then fun x -> x else fun y -> y",
            "'a -> 'a",
        ),
        ("type 'a sink = Sink of ('a -> unit)", ""),
        ("let it = Fun.id (Sink ignore)", "'_weak4 sink"),
    ]);
}

#[test]
fn the_expected_type_chooses_constructors_and_fields() {
    let program = "type p = { x : int; y : int } type q = { y : string; x : string }
        type c = A | B of int type d = B of string | A
        let first (r : p) = r.x
        let size (c : c) = match c with A -> 0 | B n -> n";
    let term = "({ x = 1; y = 2 } : p), first { x = 3; y = 4 }, List.map size [A; B 5]";
    let answer = on(program, "run", &["-e", term]);
    assert!(
        answer.out.contains("({x = 1; y = 2}, 3, [0; 5])"),
        "{}",
        answer.transcript()
    );
    assert_eq!(answer.err, "");
}

#[test]
fn slips_get_their_mends() {
    for (phrase, mend) in [
        ("1.0 + 2.0", "write `+.`"),
        ("2.0 *. 3", "written `3.0`"),
        ("List.fold_left (+) 0 [1, 2]", "separated by `;`"),
        ("max 1 + 2", "is an argument missing"),
        ("abs 1 2", "too many arguments"),
        ("if true then 1", "add an `else`"),
        ("1 @ [2]", "`x :: xs`"),
        ("ref 0 + 1", "write `!`"),
        ("abs -1", "`f (-1)`"),
        ("- abs", "is an argument missing"),
    ] {
        let answer = on("", "type", &["-e", phrase]);
        assert!(
            answer.exit == 1 && answer.err.contains(mend),
            "{}",
            answer.transcript()
        );
        assert!(!answer.err.contains("warning"), "{}", answer.transcript());
    }
}

#[test]
fn an_ill_typed_phrase_is_one_warning_and_is_undone() {
    let program = "let r = ref []\nlet bad () = r := [1]; 1 + true\nlet user () = bad 1 ^ bad 2\nlet good = 1";
    let run = on(program, "run", &["-e", "good + 1"]);
    assert_eq!((run.exit, run.err.matches("warning:").count()), (0, 1));
    assert_eq!(
        on(program, "type", &["-e", "good", "--json"]).last(),
        json!({"type": "int", "definitions": {"r": "'_weak1 list ref", "good": "int"}})
    );
    let needing = on(program, "type", &["-e", "user ()"]);
    assert_eq!(needing.exit, 1);
    assert!(
        needing
            .err
            .starts_with("error: expected `int`, found `bool`")
    );
}

#[test]
fn types_that_never_end_are_stopped() {
    let cyclic = on(
        "type t = u list and u = t\nlet f (x : t) = [x; [x]]",
        "run",
        &["-e", "1"],
    );
    assert!(cyclic.exit == 0 && cyclic.err.contains("contains itself"));
    let doubling =
        (0..60).map(|n| format!("type a{0} = a{n} * a{n} type b{0} = b{n} * b{n}\n", n + 1));
    let program = format!(
        "type a0 = int type b0 = int\n{}let f (x : a60) : b60 = x",
        String::from_iter(doubling)
    );
    let answer = on(&program, "type", &["-e", "f"]);
    assert!(
        answer.exit == 3 && answer.err.contains("too large"),
        "{}",
        answer.transcript()
    );
}

#[test]
fn derivations_and_simple_types_are_refused() {
    for option in ["--tree", "--mono"] {
        let answer = on("let x = 1", "type", &[option]);
        assert!(answer.exit == 2 && answer.err.contains("is for the calculi"));
    }
}
