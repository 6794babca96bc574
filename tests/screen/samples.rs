//! Every sample runs as its comment says.

use serde_json::{Value, json};

use super::{sample, sample_text, shows};
use crate::support::run;

/// The fields of `expected` are those of the last term's result.
#[track_caller]
fn check(arguments: &str, expected: Value) {
    let mut line = vec!["run", "--json", "--max-chars", "200", "--sample"];
    line.extend(arguments.split(' '));
    if expected["outcome"] == "limit" {
        line.extend(["--max-steps", "2000"]);
    }
    let result = run(&line).last();
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&result[field], value, "{arguments}: {field}");
    }
}

#[test]
fn values() {
    for (arguments, value) in [
        ("fact", "6"),
        ("fact -s non-strict", "6"),
        ("scope", "5"),
        ("scope --scope dynamic", "6"),
        ("closures", "111"),
        ("lists", "6"),
        ("eqlist", "false"),
        ("tree", "7"),
        ("while", "6"),
        ("counter", "(1, 2, 1)"),
        ("counter -s lazy --deep", "(1, 2, 1)"),
        ("counter -s non-strict --deep", "(0, 0, 0)"),
        ("infinite", "12"),
        ("sieve", "11"),
        ("doubling", "32768"),
        ("capture", "fun y' -> y y'"),
        ("church", "fun s -> fun z -> s (s z)"),
        ("diamond", "z z"),
        ("lazy-copy", "9"),
        ("sort", "[1; 2; 3]"),
        ("faulty-sort", "[1; 2; 3; 4; 5; 6; 7]"),
        (
            "search-tree",
            "Node (Node (Leaf, 1, Node (Leaf, 2, Leaf)), 3, Leaf)",
        ),
        ("evaluator", "10"),
        ("exceptions", "0"),
        ("references", "(1, 2, 1)"),
    ] {
        check(arguments, json!({ "value": value }));
    }
}

#[test]
fn stores() {
    for (arguments, held) in [
        ("stores", "5"),
        ("stores -s non-strict", "7"),
        ("stores -s lazy", "6"),
        ("lazy-term", "6"),
        ("choice", "7"),
    ] {
        check(arguments, json!({ "store": { "l": held } }));
    }
}

#[test]
fn step_counts() {
    for (arguments, steps) in [
        ("sharing", 3),
        ("sharing -s strict", 3),
        ("sharing -s non-strict", 4),
        ("unused", 1),
        ("applicative", 3),
        ("applicative -s normal", 5),
        ("head", 1),
        ("doubling -s lazy", 94),
    ] {
        check(arguments, json!({ "outcome": "value", "steps": steps }));
    }
}

#[test]
fn endless_runs() {
    for arguments in [
        "omega",
        "faulty",
        "unused -s strict",
        "infinite -s strict",
        "church -s strict",
        "head -s normal",
    ] {
        check(arguments, json!({ "outcome": "limit" }));
    }
}

#[test]
fn each_is_listed_has_a_comment_and_opens() {
    let listing = run(&["samples"]).out;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let (name, extension) = file.split_once('.').unwrap();
        if extension != "trace" {
            assert!(
                listing.split_whitespace().any(|word| word == name),
                "{name} is not listed"
            );
            assert!(
                sample_text(&file).starts_with(if extension == "ml" { "(* " } else { "-- " }),
                "{file} has no comment"
            );
            shows(&mut sample(&file, ""), "Next: ");
        }
    }
}

/// Words of a hint, the keys that they ask for, and what the screen then shows.
#[test]
fn the_keys_of_each_hint_do_what_it_says() {
    for (file, hint, keys, expected) in [
        (
            "applicative.lam",
            "Rewind and press 3",
            "<End><Home>3<End>",
            "step 5 of 5",
        ),
        ("capture.lam", "the inner y become y'", "l", "λy'"),
        ("choice.fun", "Tab moves between", "<Tab>", "redex 2 of"),
        (
            "choice.fun",
            "pick another to make a branch (b)",
            "<Enter>h<Tab><Enter>b",
            "redex 2 at step 0",
        ),
        (
            "church.lam",
            "Watch Y hand fact",
            ":goto 8<Enter>",
            "Y (λself",
        ),
        ("church.lam", "Press f", ":goto 8<Enter>fuz", "(x x)"),
        (
            "closures.fun",
            "a later n hides the first",
            "v:goto 6<Enter>",
            "shadowed",
        ),
        (
            "closures.fun",
            "select a closure with Down",
            "v:goto 5<Enter><Tab><Tab><Down><Enter>",
            "captured",
        ),
        ("counter.fun", "ref1 and ref2 in Store", "<End>", "ref2   1"),
        (
            "doubling.fun",
            "fold away from the redex",
            ":goto 300<Enter>",
            "…",
        ),
        (
            "doubling.fun",
            "Rewind and press 4",
            "ll<Home>4<End>",
            "step 94 of 94",
        ),
        (
            "eqlist.fun",
            "stop at the first difference",
            ":break redex 3 = 3<Enter>c",
            "End: value",
        ),
        (
            "fact.fun",
            "pile up in Context",
            ":goto 13<Enter>",
            "Context (3)",
        ),
        (
            "fact.fun",
            "works out 3 - 1 at each use",
            "2:break redex 3 - 1<Enter>ccc",
            "At breakpoint 1",
        ),
        (
            "faulty.fun",
            ":break call fact, then c",
            ":break call fact<Enter>ccc",
            "3 * (3 * fact 3 - 1) - 1",
        ),
        (
            "head.lam",
            "Press 3 there",
            "<End>3l",
            "so normal never ends",
        ),
        (
            "infinite.fun",
            "the cells after where",
            "lllllllll",
            "where ",
        ),
        (
            "lazy-copy.fun",
            "drop remove",
            ":break rule drop<Enter>c",
            "Next: drop",
        ),
        (
            "lazy-term.fun",
            "only then does beta fire",
            ":break rule beta<Enter>c",
            "l   6",
        ),
        (
            "lists.fun",
            "] and [ move between them",
            "]][<End>",
            "[1, 4, 9]",
        ),
        (
            "lists.fun",
            "stops at the first ::",
            "2<End>",
            "1 :: append",
        ),
        (
            "omega.lam",
            "the state repeats",
            "l",
            "This state repeats step 0",
        ),
        (
            "scope.calcf",
            "f keeps the x = 1",
            ":goto 5<Enter>",
            "x   1",
        ),
        ("sharing.sfun", "one shared cell", "l", "where x = 2 + 1"),
        ("stores.fun", "Press C", "C", "The runs first part"),
        ("tree.fun", "Press n", "n", "End: value"),
        (
            "unused.sfun",
            "Rewind and press 1",
            "<End><Home>1<End><Esc>",
            "Next: unfold",
        ),
        (
            "while.fun",
            ":watch sum, then c and r",
            ":watch sum<Enter>ccr",
            "sum := 3  →",
        ),
    ] {
        assert!(sample_text(file).contains(hint), "{file} lacks {hint:?}");
        shows(&mut sample(file, keys), expected);
    }
}

#[test]
fn the_command_of_each_hint_does_what_it_says() {
    for (file, line, exit, expected) in [
        (
            "derive-fact.fun",
            "derive --sample derive-fact",
            0,
            "fact 1",
        ),
        ("diamond.lam", "graph --sample diamond", 0, "z z"),
        (
            "homework.fun",
            "check --sample homework",
            1,
            "double 3 + double 3",
        ),
        (
            "homework-lazy.fun",
            "check --sample homework-lazy",
            0,
            "5 steps",
        ),
        (
            "typing-append.fun",
            "type --tree --mono --sample typing-append",
            0,
            ": list int",
        ),
        (
            "typing-fact.fun",
            "type --tree --mono --sample typing-fact",
            0,
            ": int -> int",
        ),
    ] {
        assert!(
            sample_text(file).contains(&format!("betastep {line}")),
            "{file}"
        );
        let answer = run(&Vec::from_iter(line.split(' ')));
        assert!(
            answer.exit == exit && answer.printed().contains(expected),
            "{}",
            answer.transcript()
        );
    }
}
