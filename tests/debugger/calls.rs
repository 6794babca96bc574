//! The level of calls: `detail`, `skip`, `finish`, `backtrace` and the tree.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::{debug, scripted};
use crate::support::{FACT, STRATEGIES, run};

const APPEND: &str =
    "append xs ys = listcase xs of (ys, fun h t -> h :: append t ys)\nappend [1, 2] [3]";

fn steps(lines: &[Value]) -> Vec<u64> {
    lines
        .iter()
        .map(|line| line["step"].as_u64().unwrap())
        .collect()
}

fn steps_in(calls: &Value, found: &mut Vec<u64>) {
    for call in calls.as_array().unwrap() {
        found.push(call["step"].as_u64().unwrap());
        steps_in(&call["calls"], found);
    }
}

#[test]
fn the_tree_the_trace_and_the_states_agree_on_the_calls() {
    let programs = [
        "fact",
        "lists",
        "sort",
        "exceptions",
        "fibs",
        "quicksort",
        "stores",
    ];
    for (sample, strategy) in programs
        .into_iter()
        .flat_map(|it| STRATEGIES.map(|each| (it, each)))
    {
        let with = |more: &[&str]| {
            run(&[
                more,
                &[
                    "--sample",
                    sample,
                    "-s",
                    strategy,
                    "--json",
                    "--max-steps",
                    "150",
                    "--max-chars",
                    "60",
                ],
            ]
            .concat())
        };
        let all = with(&["trace"]);
        if !all.is_accepted() {
            continue;
        }
        let mut states = all.lines();
        states.truncate(
            states
                .iter()
                .position(|it| !it["outcome"].is_null())
                .unwrap()
                + 1,
        );
        let last = states.pop().unwrap()["step"].as_u64().unwrap();
        states.retain(|state| !state["call"].is_null());
        let (mut expected, mut in_tree) = (steps(&states), Vec::new());
        let first_line = with(&["calls"]).out.lines().next().unwrap().to_owned();
        if let Ok(tree) = serde_json::from_str::<Value>(&first_line) {
            steps_in(&tree["calls"], &mut in_tree);
            assert_eq!(in_tree, expected, "{sample} under {strategy}");
        }
        expected.insert(0, 0);
        expected.push(last);
        expected.dedup();
        assert_eq!(
            steps(&with(&["trace", "--detail", "calls"]).lines())[..expected.len()],
            expected,
            "{sample} under {strategy}"
        );
    }
}

#[test]
fn moves_heed_the_detail_in_both_directions() {
    let lines = debug(
        FACT,
        &[],
        "detail calls | step 3 | back | goto 11 | back | end | back 2 | back 9 | step 99 | detail | back",
    );
    assert_eq!(steps(&lines), [0, 9, 5, 11, 9, 19, 9, 0, 19, 19, 18]);
    let long = "f n = if n = 0 then 0 else f (n - 1)\nf 20000";
    assert_eq!(
        steps(&debug(
            long,
            &["--detail", "calls"],
            "step 15000 | back 14000 | step"
        )),
        [60_000, 4000, 4004]
    );
}

#[test]
fn a_call_from_hidden_code_is_shown_if_its_function_is_not_hidden() {
    let text = "let double x = 2 * x;; List.map double [1; 2]";
    assert_snapshot!(
        run(&[
            "trace",
            "--dialect",
            "ocaml",
            "-e",
            text,
            "--skip",
            "library"
        ])
        .transcript()
    );
    let refused = run(&["trace", "-e", FACT, "--skip", "fcat"]);
    assert!(
        refused.exit == 2 && refused.err.contains("no function `fcat`; it has fact"),
        "{}",
        refused.err
    );
    assert_eq!(
        steps(&debug(
            FACT,
            &[],
            "skip fact | step 2 | back | unskip | step"
        )),
        [0, 19, 1, 1, 2]
    );
}

#[test]
fn text_and_documents_name_functions_and_leave_out_repeats() {
    let text = |more: &[&str]| run(&[&["trace", "--detail", "calls"], more].concat()).transcript();
    assert_snapshot!(
        text(&["-e", APPEND])
            + &text(&["-e", APPEND, "--format", "markdown"])
            + &text(&["-e", "let sq = fun x -> x * x in sq (sq 2)"])
    );
}

#[test]
fn the_tree_in_each_format() {
    let fib = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nfib 3";
    let formats = ["text", "markdown", "dot", "latex"]
        .map(|format| run(&["calls", "-e", fib, "--format", format]).out);
    assert_snapshot!(
        formats.concat()
            + &run(&["calls", "--sample", "exceptions", "--ascii"]).out
            + &run(&["calls", "-e", fib, "--depth", "2", "--json"]).out
    );
}

#[test]
fn a_deep_tree_is_not_indented_for_ever() {
    let answer = run(&["calls", "-e", "f n = f (n + 1)\nf 0", "--max-steps", "4000"]);
    assert_eq!(answer.exit, 3);
    assert!(
        answer.out.contains("[2,000] f 1999 does not return")
            && answer.out.lines().all(|line| line.len() < 200)
    );
}

#[test]
fn calls_are_followed_across_a_switch() {
    let lines = debug(
        FACT,
        &[],
        "goto 6 | strategy lazy | goto 5 | finish | calls 1",
    );
    assert_eq!(lines[3]["term"], "3 * 2");
    assert_eq!(
        lines[4],
        json!({"calls": [{"call": "fact 3", "result": "6", "step": 1}]})
    );
}

#[test]
fn finish_needs_a_call() {
    assert_eq!(steps(&debug(APPEND, &[], "finish")), [13]);
    let answer = run(&["debug", "-e", "1 + 2", "-x", "finish"]);
    assert!(answer.exit == 2 && answer.err.contains("no call is in progress"));
}

#[test]
fn a_backtrace_has_whole_arguments_and_no_tail_callers() {
    let text = "let rec len = function [] -> 0 | _ :: t -> 1 + len t\nlet rec map f = function [] -> [] | h :: t -> f h :: map f t\nlet go l = map len l\n;; go [[7; 8]; []]";
    let lines = debug(
        text,
        &["--dialect", "ocaml"],
        "break redex len [] | continue | continue | backtrace",
    );
    assert_eq!(
        lines[3],
        json!({"backtrace": [{"call": "len [8]", "line": 1}, {"call": "len [7; 8]", "line": 1}, {"call": "map len [[7; 8]; []]", "line": 2}]})
    );
}

#[test]
fn breakpoints_that_cannot_fire_say_so() {
    let script = "break line 3 | break line 2 | break rule match | break redex g _ | break redex [1] | break redex f 0";
    assert_snapshot!(
        run(&scripted(
            &[
                "debug",
                "--json",
                "-e",
                "f n =\n  if n = 0\n  then 1\n  else 2\nf 0"
            ],
            script
        ))
        .err
    );
}

#[test]
fn a_limit_names_the_recursion() {
    let message = |text: &str| {
        run(&["run", "-e", text, "--max-steps", "1000"])
            .err
            .lines()
            .last()
            .unwrap()
            .to_owned()
            + "\n"
    };
    let programs = [
        "spin n = 1 + spin n\nspin 4",
        "up n = 1 + up (n + 1)\nup 0",
        "f n = f (1 - n)\nf 0",
        "f n = l := !l + 1; f n\nf 0",
    ];
    assert_snapshot!(programs.map(message).concat());
}

#[test]
fn a_run_that_ends_is_never_called_endless() {
    let programs = [
        "f n = l := !l + 1; if !l < 9 then 1 + f n else 0\nf 0",
        "let make = fun k -> let step = fun next -> next k in step in make 1 (fun _ -> make 2 (fun x -> x))",
        "f n = n\nf 1 + f 1",
    ];
    for text in programs {
        assert_eq!(
            debug(text, &["--max-steps", "0"], "end")[0]["outcome"],
            "value",
            "{text}"
        );
    }
}

#[test]
fn next_tells_of_renamings_and_blocked_names() {
    let said =
        |text: &str, strategy: &str| run(&["debug", "-e", text, "-s", strategy, "-x", "start"]).out;
    assert_snapshot!(
        said(r"(\a. \b. \b'. a b b') (b b')", "normal")
            + &said(r"(\a. \b. b) b", "normal")
            + &said("1 + (if y then 2 else 3)", "strict")
    );
}
