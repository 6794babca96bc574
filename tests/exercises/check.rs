//! `betastep check`: verdicts, and the slips that it names.

use serde_json::json;

use super::{betastep, transcript};
use crate::support::{Answer, Folder};

const DOUBLE: &str = "double x = x + x\ndouble (1 + 2)\n";

fn marked(strategy: &str, sheet: &str) -> Answer {
    betastep(&[
        "check",
        "-e",
        sheet,
        "-s",
        strategy,
        "--json",
        "--max-steps",
        "300",
    ])
}

#[track_caller]
fn right(strategy: &str, sheet: &str) {
    let answer = marked(strategy, sheet);
    assert_eq!(answer.exit, 0, "{}{}", answer.out, answer.err);
}

/// The last line is the wrong one.
#[track_caller]
fn wrong(strategy: &str, sheet: &str, reason: &str) {
    let answer = marked(strategy, sheet);
    let verdict = answer.json();
    assert_eq!(
        json!([answer.exit, verdict["line"]]),
        json!([1, sheet.lines().count()]),
        "{verdict}"
    );
    assert!(
        verdict["reason"].as_str().unwrap().contains(reason),
        "{verdict}"
    );
}

#[test]
fn every_arrow_is_a_step() {
    right(
        "strict",
        "1 + 1 + 1 + 1 + 1 + 1\n--> 2 + 1 + 1 + 1 + 1\n→ 3 + 1 + 1 + 1\n  -> 4 + 1 + 1\n⟶5 + 1\n→* 6",
    );
    wrong("strict", "1 + 2\n  --> 4", "by the rule op");
}

#[test]
fn lines_may_go_on_and_have_comments() {
    right(
        "strict",
        "(fun x\n  -> x + x) 1\n-- first\n--> 1 (* a (* b *) { *)\n  + 1  // where x = 1\n\n--> 2 -- {l = 1}\n",
    );
    right("strict", "#dialect calcf\n*var(1)\n--> (*ref1) {ref1 = 1}");
}

#[test]
fn finished_means_that_no_step_is_left() {
    let finished = |sheet| marked("strict", sheet).json()["finished"].clone();
    assert_eq!(
        ["1 + 2", "1 + 2\n--> 3", "1 div (1 - 1)\n--> 1 div 0"].map(finished),
        [false, true, true]
    );
}

#[test]
fn any_number_of_steps_includes_none() {
    right("strict", "1 + 2\n-->* 1 + 2\n-->* 3\n-->* 3");
    wrong("strict", "1 + 2 + 3\n-->* 6\n-->* 3 + 3", "never");
}

#[test]
fn a_line_with_no_store_may_be_any_turn_of_a_loop() {
    let turn = "while !i < 3 do i := !i + 1 done";
    right(
        "strict",
        &format!("{turn}\n-->* i := !i + 1; {turn}\n--> i := 2 + 1; {turn}"),
    );
}

#[test]
fn a_far_end_is_found_without_comparing_each_state() {
    let sheet = "down n = if n = 0 then true else down (n - 1)\ndown 1000\n-->* true";
    assert_eq!(betastep(&["check", "-e", sheet]).exit, 0);
    assert_eq!(marked("strict", sheet).exit, 3);
}

#[test]
fn stores_have_several_spellings() {
    for state in [
        "skip {l = 1}",
        "skip, {l ↦ 1}",
        "⟨skip, {l ↦ 1, m ↦ 0}⟩",
        "<skip, {l |-> 1}>",
        "skip",
    ] {
        right("strict", &format!("#store m = 0\nl := 1\n--> {state}"));
    }
    right(
        "strict",
        "ref (1, fun x -> let y = 1, z = 2 in y)\n--> ref1 {ref1 = (1, fun a -> let b = 1, c = 2 in b)}",
    );
    wrong(
        "strict",
        "l := 1\n--> skip {l = 0}",
        "wrong store: `l` holds `1`",
    );
    wrong(
        "strict",
        "l := 1\n--> skip {}",
        "wrong store: `l` holds `1`",
    );
    wrong(
        "strict",
        "l := 1\n--> skip {l = 1, m = 0}",
        "no location `m`",
    );
    wrong("strict", "l := 1; l := 2\n-->* skip {l = 1}", "wrong store");
}

#[test]
fn cells_are_compared_up_to_their_names() {
    right(
        "lazy",
        &format!("{DOUBLE}--> y + y where y = 1 + 2\n--> z + z where z = 3\n--> 6"),
    );
    right("lazy", "(fun x -> x) (1 + 2)\n--> x where x = 1 + 2");
    right("lazy", "letrec z = 0 :: z in z\n--> w where w = 0 :: w");
    right("lazy", "k = 1 + 2\n(fun x -> k * k) 0\n--> k * k");
    right(
        "lazy",
        "let x = 1 + 1, y = 2 + 2 in x * y * x * y\n--> b * a * b * a where a = 2 + 2, b = 1 + 1",
    );
    right(
        "lazy",
        "(fun x -> x; x) (l := 1)\n--> ⟨c; c where c = l := 1, {l ↦ 0}⟩",
    );
    wrong(
        "lazy",
        &format!("{DOUBLE}--> (1 + 2) + (1 + 2)"),
        "non-strict takes, but lazy shares",
    );
    wrong(
        "lazy",
        &format!("{DOUBLE}--> x + y where x = 1 + 2, y = 1 + 2"),
        "non-strict",
    );
    wrong("lazy", &format!("{DOUBLE}--> x + x"), "by the rule call");
    wrong(
        "lazy",
        &format!("{DOUBLE}--> x + x where x = x"),
        "by the rule call",
    );
    wrong(
        "non-strict",
        &format!("{DOUBLE}--> x + x where x = 1 + 2"),
        "the step that lazy takes",
    );
}

#[test]
fn a_defined_name_may_go_without_its_number() {
    let sheet = "letrec f = fun x -> 1 in letrec f = fun x -> 2 in f 0\n-->* f";
    right("strict", &format!("{sheet} 0\n--> 2"));
    right("strict", &format!("{sheet}_2 0\n--> 2"));
}

#[test]
fn with_sharing_in_the_term_a_let_is_its_application() {
    right("lazy-term", "let x = 1 + 2 in x\n--> let x = 3 in x\n--> 3");
    right(
        "lazy-copy",
        "let x = 1 + 2 in x\n--> (fun x -> x) 3\n--> let y = 3 in 3\n--> 3",
    );
}

#[test]
fn under_unrestricted_any_redex_will_do() {
    right(
        "unrestricted",
        "(1 + 2) * (3 + 4)\n--> (1 + 2) * 7\n--> 3 * 7",
    );
    right(
        "unrestricted",
        "(fun x -> l := 5; x; x) (l := !l + 1)\n-->* skip {l = 1}",
    );
    wrong(
        "unrestricted",
        "(1 + 2) * (3 + 4)\n--> 3 * 7",
        "two steps at once",
    );
    wrong(
        "unrestricted",
        "(1 + 2) * (3 + 4)\n-->* 22",
        "no choice of redexes",
    );
}

#[test]
fn the_likely_slip_is_named() {
    wrong(
        "strict",
        &format!("{DOUBLE}--> (1 + 2) + (1 + 2)"),
        "the step that non-strict takes",
    );
    wrong(
        "lazy",
        &format!("{DOUBLE}--> double 3"),
        "the step that strict takes",
    );
    wrong(
        "strict",
        "fun x -> 1 + 2\n--> fun x -> 3",
        "the step that normal takes",
    );
    wrong("strict", &format!("{DOUBLE}--> 3 + 3"), "two steps at once");
    wrong("strict", &format!("{DOUBLE}--> 6"), "3 steps at once");
    wrong("normal", "(\\x. \\y. x) y\n--> \\y. y", "`y` is captured");
    wrong(
        "normal",
        "\\a. (\\x. \\a. x a) a\n--> \\a. \\a. a a",
        "`a` is captured",
    );
    wrong("normal", "(\\x. \\y. x) y\n-->* \\y. y", "`y` is captured");
    wrong(
        "strict",
        "(1 + 2) * (3 + 4)\n--> (1 + 2) * 7",
        "out of turn",
    );
    wrong("strict", "1 + 2\n--> 1 + 2", "repeats");
    wrong("strict", "1 + 2\n--> 3\n--> 4", "a value already");
    wrong("strict", "1 div 0\n--> error", "a fault is not a step");
    wrong(
        "strict",
        &format!("{DOUBLE}-->* 3 + (1 + 2)"),
        "non-strict comes to this state",
    );
}

#[test]
fn files_from_windows_read_alike() {
    let folder = Folder::new();
    let text = "\u{feff}1 + 2 + 3\r\n→ 3 + 3\r\n→ 7";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let file = folder.write("answer.fun", utf16);
    assert_eq!(betastep(&["check", &file, "--json"]).json()["line"], 3);
}

#[test]
fn verdicts() {
    insta::assert_snapshot!(transcript(&[
        &["check", "samples/homework.fun"],
        &["check", "samples/homework.fun", "--json"],
        &["check", "samples/homework-lazy.fun"],
        &[
            "check",
            "-e",
            "(fun x -> x; x) (l := 1)\n--> skip",
            "-s",
            "lazy"
        ],
        &["check", "-e", "1 + 2\n-->* 4"],
        &["check", "-e", "Ω\n-->* 4", "--max-steps", "20"],
        &[
            "check",
            "samples/homework.fun",
            "samples/homework-lazy.fun",
            "samples/fact.fun"
        ],
    ]));
}

#[test]
fn unreadable_lines() {
    insta::assert_snapshot!(transcript(&[
        &["check", "-e", "1 + 2\n--> 3 +"],
        &["check", "-e", "l := 1\n--> skip {l = 1"],
        &["check", "-e", "l := 1\n--> skip {l 1}"],
        &["check", "-e", "l := 1\n--> skip {l = 1, l = 2}"],
        &["check", "-e", "f x = 1 --> 9\nf 2\n--> 1"],
        &["check", "-e", "--> 1"],
    ]));
}

#[test]
fn a_missing_file_does_not_stop_the_marking() {
    let answer = betastep(&["check", "nowhere.fun", "samples/homework-lazy.fun"]);
    let lines: Vec<&str> = answer.out.lines().collect();
    assert!(lines[0].starts_with("nowhere.fun: unreadable") && lines[1].contains("right"));
    assert_eq!(answer.exit, 2);
}

#[test]
fn a_strategy_that_accepts_the_sheet_is_named() {
    let sheet = "(fun x -> x + x) (1 + 2)\n--> (fun x -> x + x) 3\n--> 3 + 3\n";
    let reason = |sheet: &str| marked("lazy", sheet).json()["reason"].to_string();
    assert!(reason(sheet).contains("every line is right with `-s lazy-term`"));
    assert!(reason(&format!("{sheet}--> 7")).contains("this line is right with `-s lazy-term`"));
    assert!(!reason("1 + 2\n--> 4").contains("right with"));
}

#[test]
fn a_course_that_accepts_the_sheet_is_named() {
    let sheet = "l := 1\n--> 1";
    let answer = betastep(&["check", "-e", sheet]);
    assert!(answer.exit == 1 && answer.out.contains("right with `--course famaf`"));
    let chosen = betastep(&["check", "-e", sheet, "--course", "minho"]);
    assert!(chosen.exit == 1 && !chosen.out.contains("right with"));
}

#[test]
fn with_fold_functions_go_by_their_names() {
    let program = "let twice = fun f x -> f (f x) in (fun g -> g twice) twice\n";
    let folded = |lines: &str| betastep(&["check", "-e", &format!("{program}{lines}"), "--fold"]);
    let lines = "--> (fun g -> g twice) twice\n--> twice twice";
    assert_eq!(folded(lines).exit, 0, "{}", folded(lines).out);
    assert_eq!(marked("strict", &format!("{program}{lines}")).exit, 0);
    assert!(
        folded("--> 1")
            .out
            .contains("expected: (fun g -> g twice) twice")
    );
}

#[test]
fn the_expected_state_is_in_the_view() {
    let sheet = "(fun x -> x + x) 2\n--> 5";
    let answer = betastep(&["check", "-e", sheet, "--view", "environment"]);
    assert!(answer.out.contains("expected: x + x   environment: x = 2"));
}
