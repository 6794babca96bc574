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
                sample_text(&file).starts_with("-- "),
                "{file} has no comment"
            );
            shows(&mut sample(&file, ""), "Next: ");
        }
    }
}

#[test]
fn the_tutorial_mends_the_faulty_factorial() {
    let mut screen = sample("faulty.fun", "<End><Esc><Home>:break call fact<Enter>ccc");
    shows(&mut screen, "3 * (3 * fact 3 - 1) - 1");
    screen.press(&format!("e{}(<End>)<Ctrl-S>ccc", "<Right>".repeat(5)));
    shows(&mut screen, "3 * (2 * fact 1)");
    screen.press(":origin 2<Enter>");
    shows(&mut screen, "Step 9 produced it");
    screen.press("<End>");
    shows(&mut screen, "step 19 of 19");
}
