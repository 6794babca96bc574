//! What `run`, `trace`, `debug` and `compare` print.

use std::process::{Command, Stdio};

use insta::assert_snapshot;
use serde_json::json;

use super::{EFFECTS, FACT, debug, run, scripted};

const SCOPE: &str = "let x = 1 in\nlet f = fun y -> y + x in\nlet g = fun x -> x + f x in g 2";

#[test]
fn traces_mark_the_redex_on_a_line_of_its_own() {
    assert_snapshot!(run(&["trace", "-e", EFFECTS, "-s", "lazy"]).transcript());
}

#[test]
fn the_environment_view_shows_closures_and_shadowing() {
    assert_snapshot!(run(&["trace", "-e", SCOPE, "--view", "environment", "--ascii"]).transcript());
}

#[test]
fn each_step_is_explained() {
    let program = "k = 2\nlet (a, b) = (ref 1, [k]) in while !a < 2 do a := 2 done; \
                   sumcase @1 b of (fun l -> listcase l of (0, fun h t -> (not true && true, -h).2))";
    let small = "let p = (1 + 2, 0) in (fun x -> (fun y -> fun z -> y) x 0) p.1 + 1";
    let cases = [
        (program, "strict"),
        (program, "lazy"),
        (small, "lazy-term"),
        (small, "lazy-copy"),
        (small, "applicative"),
    ];
    let explanations = cases.map(|(program, strategy)| {
        let played = run(&[
            "debug", "-e", program, "-s", strategy, "-x", "start", "-x", "play",
        ])
        .out;
        let lines = played
            .lines()
            .filter(|line| line.starts_with("  next") || line.starts_with("  outcome"));
        format!("{strategy}\n{}\n", lines.collect::<Vec<_>>().join("\n"))
    });
    assert_snapshot!(explanations.concat());
}

#[test]
fn dynamic_scope_says_where_it_differs() {
    let answer = run(&scripted(
        &["debug", "-e", SCOPE, "--scope", "dynamic"],
        "goto 5",
    ));
    assert!(
        answer
            .out
            .contains("finds x = 2 (line 3), where static scope would find x = 1 (line 1)")
    );
}

#[test]
fn faults_point_into_the_source() {
    let faulty = [
        "let f = fun x -> x + true in\nf 1",
        "1 + 2 div (1 - 1)",
        "(1, 2).3",
        "5 4",
        "if 1 then 2 else 3",
        "sumcase @3 1 of (0, 0)",
        "listcase 0 of (0, 0)",
        "(fun (a, b) -> a) 1",
        "!3",
        "true = 1",
        "error",
        "letrec square = fun n -> square (n * n) in square 3",
    ];
    let mut messages = faulty
        .map(|program| run(&["run", "-e", program]).transcript())
        .concat();
    messages += &run(&["run", "-e", "letrec a = a + 1 in a", "-s", "lazy"]).transcript();
    messages += &run(&[
        "run",
        "-e",
        "(let x = 1 in fun y -> x) 2",
        "--scope",
        "dynamic",
    ])
    .transcript();
    messages += &run(&["run", "-e", FACT, "--max-steps", "4"]).transcript();
    assert_snapshot!(messages);
}

#[test]
fn ascii_holds_for_the_source_that_a_message_quotes() {
    let answer = run(&["run", "--ascii", "-e", "(λé. é ≤ 1 ∧ ¬é) 0"]);
    assert!(
        answer.err.ends_with(
            "1 | (\\é. é <= 1 /\\ not é) 0\n  |                ^^^^^ by then this is `not 0`\n"
        ),
        "{}",
        answer.err
    );
}

#[test]
fn json_keeps_the_plain_notation_under_ascii() {
    let args = ["trace", "--json", "-e", "(true ∧ false, ⟨𝑥⟩, [])"];
    let escaped = run(&[&args[..], &["--ascii"]].concat());
    assert!(escaped.out.is_ascii());
    assert_eq!(escaped.lines(), run(&args).lines());
}

#[test]
fn comparisons_say_what_the_runs_disagree_on() {
    let tables = [
        run(&["compare", "-e", EFFECTS]),
        run(&["compare", "-e", FACT, "-s", "lazy-term"]),
        run(&["compare", "-e", "(fun x -> 7) (Δ Δ)", "--max-steps", "100"]),
        run(&["compare", "-e", SCOPE, "--scope", "dynamic"]),
    ];
    assert_snapshot!(tables.map(|answer| answer.transcript()).concat());
}

#[test]
fn a_state_has_every_field() {
    let state = json!({
        "step": 2, "strategy": "lazy", "term": "x * x + f l", "context": "■ * x + f l", "redex": "2 + 1",
        "rule": "op", "store": {"l": "4"}, "env": [], "definitions": {"f": "fun y -> y"},
        "shared": {"x": "2 + 1"}, "outcome": null, "call": null,
    });
    let program = "f y = y\nskip; (fun x -> x * x + f l) (2 + 1)";
    assert_eq!(
        debug(program, &["-s", "lazy", "--store", "l=4"], "step 2"),
        [state]
    );
}

#[test]
fn names_of_cells_and_locations_avoid_the_programs_own() {
    let program = "d x = x + x\n(x_2, ref1, d (1 + 1), d (2 + 2), ref 0)";
    let lines = debug(program, &["-s", "lazy", "--deep"], "step 4 | end");
    assert_eq!(lines[0]["shared"], json!({"x_3": "2 + 2"}));
    assert_eq!(lines[1]["store"], json!({"ref2": "0"}));
}

#[test]
fn folding_names_functions_and_labels_numerals() {
    let program = "#dialect pure\nlet two = \\s z. s (s z); twice = \\f x. f (f x) in two two";
    assert!(
        run(&["run", "-e", program, "--fold"])
            .out
            .contains("Church numeral 4")
    );
}

#[test]
fn folding_tells_equal_functions_apart_by_their_spelling() {
    let program =
        "#dialect pure\nlet false = \\t f. f; zero = \\s z. z in g zero false ((\\x. x) g)";
    assert!(
        run(&["trace", "-e", program, "--fold"])
            .out
            .contains("2 let      g zero false")
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = Command::new(crate::support::BINARY)
        .args(["trace", "-e", "Ω"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(3), &b""[..])
    );
}

#[test]
fn wrong_usage_names_the_cause() {
    let wrong: [&[&str]; 8] = [
        &["run"],
        &["run", "nowhere.fun"],
        &["run", "-e", "1", "--max-memory", "lots"],
        &["run", "-e", "1", "--format", "latex"],
        &["run", "-e", "1", "--scope", "dynamic", "-s", "lazy"],
        &["run", "-e", "1", "-s", "\u{1b}[2J"],
        &["trace", "-e", "1", "--format", "html", "--json"],
        &["-e", "1"],
    ];
    assert_snapshot!(wrong.map(|args| run(args).transcript()).concat());
}
