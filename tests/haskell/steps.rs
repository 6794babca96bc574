//! Laziness as a textbook prints it.

use betastep::Screen;
use insta::assert_snapshot;

use super::with_term;

fn calculation(program: &str, term: &str, options: &str) -> String {
    let printed = with_term(program, "trace", term, options).printed();
    printed
        .lines()
        .filter(|line| !line.contains('▔'))
        .map(|line| format!("{line}\n"))
        .collect()
}

#[test]
fn a_pattern_forces_only_what_it_needs() {
    assert_snapshot!(calculation(
        "from n = n : from (n + 1)\nsecond (_ : x : _) = x",
        "second (from 0)",
        ""
    ));
}

#[test]
fn a_stream_that_is_made_from_itself() {
    assert_snapshot!(calculation(
        "fibs = 0 : 1 : zipWith (+) fibs (tail fibs)",
        "take 4 fibs",
        ""
    ));
}

#[test]
fn foldl_puts_off_its_sums() {
    let folds = ["foldl", "foldl'"]
        .map(|fold| calculation("import Data.List", &format!("{fold} (+) 0 [1, 2]"), ""));
    assert_snapshot!(folds.concat());
}

#[test]
fn guards_where_and_a_black_hole() {
    let program = "f n | m > 5 = m\n  where m = n * n\nf n = n\nhole = hole + 1";
    assert_snapshot!(calculation(program, "f 2 + hole", ""));
}

#[test]
fn the_strategies_differ() {
    let compare =
        |term| with_term("square x = x * x", "compare", term, "--max-steps 100").printed();
    assert_snapshot!(compare("square (square 2)") + &compare("head [1 ..]"));
}

#[test]
fn a_switch_at_any_step_keeps_the_answer() {
    let program = "sort [] = []\nsort (x : xs) = sort a ++ x : sort b\n  where (a, b) = ([y | y <- xs, y < x], filter (>= x) xs)";
    for strategy in ["strict", "non-strict", "normal"] {
        let script = (0..40).map(|step| format!("-x 'branch 1' -x 'goto {step}' -x 'strategy {strategy}' -x step -x 'strategy lazy' -x end "));
        let states = with_term(
            program,
            "debug",
            "sort [2, 3, 1]",
            &format!("--json {}", String::from_iter(script)),
        )
        .lines();
        assert!(
            states.len() == 240 && states.chunks(6).all(|six| six[5]["term"] == "[1, 2, 3]"),
            "{strategy}"
        );
    }
}

#[test]
fn the_screen_explains_in_haskells_words() {
    let mut screen = Screen::new(
        "p.hs",
        "main = print [x | x <- [1]] >> error \"stop\"",
        80,
        24,
    )
    .unwrap();
    for (keys, words) in [
        ("l", "generator"),
        ("lll", "This prints"),
        ("l", "first action is done"),
        ("G", "The run stops at an error"),
    ] {
        screen.press(keys);
        assert!(screen.text().contains(words), "{}", screen.text());
    }
}
