//! `print`, and the conditions of breakpoints.

use insta::assert_snapshot;
use serde_json::Value;

use super::{debug, scripted};
use crate::support::{FACT, run};

const OCAML: [&str; 2] = ["--dialect", "ocaml"];
const HASKELL: [&str; 2] = ["--dialect", "haskell"];

fn printed(program: &str, options: &[&str], script: &str) -> Vec<String> {
    let answers = debug(program, options, script)
        .into_iter()
        .filter_map(|line| line.get("print").cloned());
    answers
        .map(|it| it.as_str().unwrap_or("none").to_owned())
        .collect()
}

fn stops(program: &str, options: &[&str], condition: &str, field: &str) -> Vec<Value> {
    let lines = debug(
        program,
        options,
        &format!("{condition} | continue | continue"),
    );
    lines[1..].iter().map(|line| line[field].clone()).collect()
}

#[test]
fn print_sees_variables_definitions_and_the_store() {
    assert_eq!(
        printed(FACT, &[], "goto 6 | print fact n + 1 | end | print fact 4"),
        ["3", "24"]
    );
    let counter = "let c = ref 1 in c := 5; !c";
    assert_eq!(
        printed(
            counter,
            &[],
            "goto 3 | print !c | print ref1 := 7; !c | print !ref1"
        ),
        ["5", "7", "5"]
    );
    for strategy in [
        "non-strict",
        "normal",
        "lazy",
        "applicative",
        "unrestricted",
    ] {
        assert_eq!(
            printed(
                "(fun x -> x + x) (1 + 2)",
                &["-s", strategy],
                "print 2 * 3 | print (fun y -> y) 4"
            ),
            ["6", "4"]
        );
    }
}

#[test]
fn print_has_the_whole_library() {
    let text = "let c = ref 9\nlet f l = List.hd l + !c\nlet x = 2\n;; f [4; 5]";
    assert_eq!(
        printed(
            text,
            &OCAML,
            "term 3 | step | print List.rev l | print incr c; !c + x | print !c"
        ),
        ["[5; 4]", "12", "9"]
    );
    let text = "half :: Double -> Double\nhalf x = x / 2 + 1\nmain = print (half 3)";
    let script =
        "goto 2 | print x + 1 | print show [x] ++ \"!\" | print let (a, b) = span even [2, 3] in b";
    assert_eq!(
        printed(text, &HASKELL, script),
        ["4.0", "\"[3.0]!\"", "[3]"]
    );
}

#[test]
fn print_leaves_the_cells_of_the_run_alone() {
    let lines = debug(
        "(fun x -> x + x) (1 + 2)",
        &["-s", "lazy"],
        "step | print x * 2 | step 0",
    );
    assert_eq!((&lines[1]["print"], &lines[0]), (&"6".into(), &lines[2]));
}

#[test]
fn a_print_with_no_value_says_why() {
    let script = "print 1 div 0 | print fact (0 - 1) | print letrec f = fun x -> f x in f 1 | step | print n +";
    assert_snapshot!(
        run(&scripted(
            &["debug", "--json", "-e", FACT, "--max-steps", "9000"],
            script
        ))
        .err
    );
    assert!(
        run(&["debug", "-e", FACT, "-x", "print n"])
            .err
            .contains("`n` is not in scope")
    );
}

#[test]
fn a_condition_sees_the_parameters_of_the_call() {
    let curried = "f (a, b) c = if c = 0 then a else f (b, a + b) (c - 1)\nf (0, 1) 9";
    assert_eq!(
        stops(curried, &[], "break call f if a > 10 && c > 0", "call"),
        ["f (13, 21) 2", "f (21, 34) 1"]
    );
    let clauses = "count [] = 0\ncount (x : xs) = 1 + count xs\nmain = print (count [3, 4, 5, 6])";
    assert_eq!(
        stops(clauses, &HASKELL, "break call count if even x", "call"),
        ["count [4, 5, 6]", "count [6]"]
    );
    assert_eq!(
        stops(
            "while !l < 9 do l := !l + 1 done",
            &[],
            "watch l if !l > 6",
            "redex"
        ),
        ["l := 8", "l := 9"]
    );
}

#[test]
fn the_if_of_a_pattern_is_no_condition() {
    assert_eq!(
        stops(FACT, &[], "break redex if false then _ else _", "step"),
        [3, 7]
    );
    assert_eq!(
        stops(
            FACT,
            &[],
            "break redex if false then _ else _ if if n = 2 then true else n = 1",
            "step"
        ),
        [7, 11]
    );
    assert_eq!(stops(FACT, &[], "break rule if if n < 2", "step"), [11, 15]);
}

#[test]
fn a_costly_condition_gives_the_same_answer_and_changes_nothing() {
    let text = "sum n = if n = 0 then 0 else n + sum (n - 1)\nsum 5";
    for strategy in ["strict", "lazy"] {
        assert_eq!(
            stops(
                text,
                &["-s", strategy],
                "break call sum if sum (2000 + n) = 2005003",
                "outcome"
            ),
            [Value::Null, "value".into()]
        );
    }
}

#[test]
fn a_condition_that_fails_stops_and_says_why() {
    let said = |condition: &str| {
        run(&scripted(
            &[
                "debug",
                "--json",
                "-e",
                &format!("let g = fun m -> m in {FACT}"),
            ],
            &format!("break call fact if {condition} | continue"),
        ))
        .err
    };
    assert_snapshot!(
        ["6 div (n - 2) = 0", "n", "m > 1", "zork"]
            .map(said)
            .concat()
    );
}
