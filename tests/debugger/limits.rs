//! Deep runs, big terms, and the limits on steps, memory and characters.

use serde_json::json;

use super::{Folder, debug, run};

const SUM: &str = "letrec sum = fun n -> if n = 0 then 0 else n + sum (n - 1) in sum 100000";
const DOUBLING: &str = "letrec d = fun t -> d (t, t) in d (0 + 0)";
const ENDLESS: &str = "letrec f = fun n -> 1 + f n in f 0";

#[test]
fn recursion_100_000_deep_needs_no_stack() {
    for options in [["-s", "strict"], ["-s", "lazy"], ["--scope", "dynamic"]] {
        let answer = run(&[&["run", "--json", "-e", SUM], &options[..]].concat());
        assert_eq!(answer.last()["value"], "5000050000", "{options:?}");
    }
}

#[test]
fn a_list_100_000_long_prints_whole_or_cut() {
    let program = "up n = if n = 0 then nil else n :: up (n - 1)\nup 100000";
    let whole = run(&[
        "run",
        "--json",
        "-e",
        program,
        "-s",
        "lazy",
        "--deep",
        "--max-chars",
        "0",
    ])
    .last();
    assert!(
        whole["value"]
            .as_str()
            .unwrap()
            .ends_with(":: 2 :: 1 :: nil")
            && whole["cut"].is_null()
    );
    let cut = run(&["run", "--json", "-e", program, "--max-chars", "40"]).last();
    assert_eq!(
        (&cut["value"], &cut["cut"]),
        (&json!("100000 :: 99999 :: 99998 :: … :: …"), &json!(true))
    );
}

#[test]
fn a_cut_term_fits_and_keeps_its_redex() {
    for (program, strategy) in [
        (SUM, "strict"),
        (SUM, "lazy"),
        (DOUBLING, "non-strict"),
        (DOUBLING, "lazy"),
    ] {
        let state = &debug(
            program,
            &["-s", strategy, "--max-chars", "200"],
            "goto 3000",
        )[0];
        let length = |field: &str| state[field].as_str().unwrap().chars().count();
        assert!(
            state["cut"] == true && length("term") <= 200 && length("context") <= 200,
            "{state}"
        );
        assert!(
            length("redex") > 2 && state["context"].as_str().unwrap().contains('■'),
            "{state}"
        );
    }
}

#[test]
fn a_term_that_just_fits_is_not_cut() {
    let program = "(fun x -> x) (1, [2, 3], if true then -4 else !l)";
    let length = debug(program, &[], "start")[0]["term"]
        .as_str()
        .unwrap()
        .chars()
        .count();
    let is_cut = |most: usize| {
        debug(program, &["--max-chars", &most.to_string()], "start")[0]["cut"] == true
    };
    assert!(!is_cut(length) && is_cut(length - 1));
}

#[test]
fn a_run_that_runs_out_of_memory_can_be_rewound() {
    let lines = debug(
        ENDLESS,
        &["--max-memory", "2MiB", "--max-chars", "30"],
        "end | back 10 | start | end",
    );
    let end = lines[0]["step"].as_u64().unwrap();
    assert!(end > 10_000 && lines[0]["outcome"] == "limit" && lines[0]["rule"] == "call");
    assert_eq!(
        (&lines[1]["step"], &lines[1]["outcome"]),
        (&json!(end - 10), &json!(null))
    );
    assert_eq!(lines[3], lines[0]);
}

#[test]
fn history_gives_way_before_the_run_does() {
    let countdown = "letrec count = fun n -> if n = 0 then 0 else count (n - 1) in count 100000";
    let lines = debug(countdown, &["--max-memory", "64KiB"], "end | goto 200001");
    assert_eq!(
        (&lines[0]["outcome"], &lines[1]["term"]),
        (&json!("value"), &json!("count 50000"))
    );
}

#[test]
fn a_search_through_endless_copies_meets_the_memory_limit() {
    for strategy in ["strict", "lazy", "applicative"] {
        let options = [
            "-s",
            "non-strict",
            "--max-memory",
            "1MiB",
            "--max-chars",
            "30",
        ];
        let program = "letrec d = fun t -> d (t, t) in d (y + 1)";
        let lines = debug(
            program,
            &options,
            &format!("goto 200 | strategy {strategy} | step 5"),
        );
        assert_eq!(lines[2]["outcome"], "limit", "{strategy}");
    }
}

#[test]
fn a_switch_does_not_go_through_every_copy_of_finished_data() {
    let script = "goto 5000 | strategy strict | step | strategy lazy | step";
    let lines = debug(
        "letrec d = fun t -> d (t, t) in d 0",
        &["-s", "non-strict", "--max-memory", "4MiB"],
        script,
    );
    assert_eq!(
        (&lines[4]["step"], &lines[4]["outcome"]),
        (&json!(5002), &json!(null))
    );
}

#[test]
fn a_literal_past_the_limit_on_integers_stops_the_run() {
    let folder = Folder::new();
    folder.write("p.fun", format!("1 + 1; {}", "9".repeat(320_000)));
    let end = folder.run(&["run", "p.fun", "--json"]).last();
    assert_eq!(
        (&end["outcome"], &end["steps"]),
        (&json!("limit"), &json!(2))
    );
}

#[test]
fn far_variables_are_found() {
    let lets: String = (1..300)
        .map(|index| format!("let x{index} = x{} + x0 in ", index / 2))
        .collect();
    let program = format!("let x0 = 1 in {lets}(x299, x100, x1)");
    assert_eq!(
        run(&["run", "--json", "-e", &program]).last()["value"],
        "(10, 8, 2)"
    );
}
