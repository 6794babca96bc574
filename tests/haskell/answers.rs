//! Values, output and errors. `scripts/check-compilers files --language haskell` holds the terms of
//! the same file to the real compiler.

use serde_json::Value;

use super::{on, with_term};

/// Each term is in a comment, after `>>>`, with its answer on the next line.
pub const ANSWERS: &str = include_str!("answers.hs");

pub fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    ANSWERS
        .split("-- >>> ")
        .skip(1)
        .map(|case| case.trim_end().split_once("\n-- ").unwrap())
}

pub fn answer(result: &Value) -> String {
    match (result["exception"].as_str(), result["output"].as_str()) {
        (Some(message), _) => format!("error {message}"),
        (_, Some("")) => result["value"].as_str().unwrap().to_owned(),
        _ => format!("prints {}", result["output"]),
    }
}

#[test]
fn each_term_has_the_compilers_answer() {
    for strategy in ["lazy", "non-strict", "normal"] {
        for (term, expected) in cases() {
            let result = with_term(ANSWERS, "run", term, &format!("--json -s {strategy}")).last();
            assert_eq!(answer(&result), expected, "{term} under {strategy}");
        }
    }
}

#[test]
fn types_have_their_classes() {
    let program = "half n = n / 2\nlimit = 10\nmember _ [] = False\nmember a (b : bs) = a == b || member a bs\nlabel a b | a < b = show (a + 1)\n          | otherwise = []\nmean xs = sum xs / fromIntegral (length xs)\nsize = length \"ab\" + limit";
    insta::assert_snapshot!(on(program, "type", "").transcript());
}

#[test]
fn an_int_that_passes_64_bits_gets_a_warning() {
    let warns = |program| with_term(program, "run", "big", "").err.contains("64 bits");
    assert!(warns("big :: Int\nbig = 2 ^ 64") && !warns("big = 2 ^ 64"));
}

#[test]
fn a_long_lazy_run_keeps_only_what_it_can_reach() {
    for term in [
        "length [1 .. 200000]",
        "sum (map (* 2) (filter even [1 .. 200000]))",
        "let xs = [1 .. 200000] in last xs",
    ] {
        let result = with_term("", "run", term, "--json --max-memory 4MiB").last();
        assert_eq!(result["outcome"], "value", "{term}");
    }
}
