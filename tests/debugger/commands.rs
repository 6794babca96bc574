//! Where each command leads.

use serde_json::json;

use super::{EFFECTS, FACT, Folder, debug, run, scripted};
use crate::support::STRATEGIES;

#[track_caller]
fn check_steps(program: &str, strategy: &str, script: &str, expected: &[u64]) {
    let lines = debug(program, &["-s", strategy], script);
    let step =
        |line: &serde_json::Value| line["step"].as_u64().or(line["origin"].as_u64()).unwrap();
    assert_eq!(
        lines.iter().map(step).collect::<Vec<_>>(),
        expected,
        "{strategy}: {script}"
    );
}

#[track_caller]
fn check_last(program: &str, strategy: &str, script: &str, field: &str, expected: &str) {
    let lines = debug(program, &["-s", strategy], script);
    assert_eq!(
        lines.last().unwrap()[field],
        expected,
        "{strategy}: {script}"
    );
}

#[test]
fn moves_stop_at_the_ends() {
    check_steps(
        FACT,
        "strict",
        "back | step 3 | back 9 | goto 1,000 | step | start",
        &[0, 3, 0, 19, 19, 0],
    );
}

#[test]
fn a_switch_belongs_to_its_step_and_leaves_a_branch() {
    let lines = debug(
        EFFECTS,
        &[],
        "step | strategy lazy | back | step | end | branch 1 | branch 2",
    );
    let strategies: Vec<_> = lines
        .iter()
        .map(|line| line["strategy"].as_str().unwrap())
        .collect();
    assert_eq!(
        strategies,
        ["strict", "lazy", "strict", "lazy", "lazy", "strict", "lazy"]
    );
    assert_eq!(
        (&lines[4]["store"], &lines[5]["store"]),
        (&json!({"l": "1"}), &json!({"l": "5"}))
    );
}

#[test]
fn a_switch_at_the_end_can_revive_a_run() {
    check_last(
        "fun y -> (fun x -> x) y",
        "strict",
        "end | strategy normal | end",
        "term",
        "fun y -> y",
    );
}

#[test]
fn a_different_pick_makes_a_branch() {
    let script = "pick 2 | back | pick 1 | branch 1";
    check_last(
        "(1 + 2) * (3 + 4)",
        "unrestricted",
        script,
        "term",
        "(1 + 2) * 7",
    );
}

#[test]
fn breakpoints_work_under_every_strategy() {
    let program = "double x = x + x\nl := double 4; double (!l)";
    for strategy in STRATEGIES {
        check_last(
            program,
            strategy,
            "watch l = 8 | continue",
            "redex",
            "l := 8",
        );
        check_last(
            program,
            strategy,
            "end | break redex 4 + _ | reverse",
            "redex",
            "4 + 4",
        );
        check_last(
            program,
            strategy,
            "break rule seq | continue",
            "rule",
            "seq",
        );
        check_last(
            program,
            strategy,
            "break line 1 | break rule if | continue",
            "redex",
            "4 + 4",
        );
    }
}

#[test]
fn a_call_is_found_by_any_name_that_the_program_gives() {
    let program =
        "let add = fun a -> fun b -> a + b in let inc = add 1 in (fun f -> f 0) inc + inc 5";
    check_last(
        program,
        "strict",
        "break call inc | continue",
        "redex",
        "(fun b -> 1 + b) 5",
    );
    check_last(
        program,
        "strict",
        "break call f | continue",
        "redex",
        "(fun b -> 1 + b) 0",
    );
    check_last(
        program,
        "strict",
        "break redex add 1 | continue",
        "rule",
        "beta",
    );
}

#[test]
fn a_call_is_one_stop_with_sharing_in_the_term() {
    for strategy in ["lazy-term", "lazy-copy"] {
        check_last(
            FACT,
            strategy,
            "break call fact | continue | continue",
            "redex",
            if strategy == "lazy-term" {
                "fact (3 - 1)"
            } else {
                "fact (n - 1)"
            },
        );
    }
}

#[test]
fn a_name_is_unfolded_on_the_line_of_its_use() {
    check_steps(
        "k = 2 + 3\nk *\nk",
        "strict",
        "break line 3 | continue",
        &[0, 2],
    );
}

#[test]
fn a_redex_pattern_ignores_bound_names_and_looks_into_cells() {
    check_steps(
        "1 + 1; (fun x -> x) 2",
        "strict",
        "break redex (fun y -> y) _ | continue",
        &[0, 2],
    );
    let shared = "f x = x\n(fun y -> f y + y) (1 + 2)";
    check_steps(shared, "lazy", "break redex f (1 + _) | continue", &[0, 1]);
}

#[test]
fn only_continue_and_reverse_heed_stops() {
    check_steps(
        FACT,
        "strict",
        "break rule if | step 5 | over | end | reverse | start",
        &[0, 5, 18, 19, 15, 0],
    );
}

#[test]
fn over_and_out_wait_for_a_value() {
    for strategy in STRATEGIES {
        check_last(
            "(fun x -> x * x) 3 + (2 + 2)",
            strategy,
            "over",
            "term",
            "9 + (2 + 2)",
        );
        check_last(
            "((1 + 1) * (2 + 2)) - (3 + 3)",
            strategy,
            "out",
            "term",
            "8 - (3 + 3)",
        );
    }
}

#[test]
fn over_follows_a_recorded_switch() {
    check_last(
        FACT,
        "strict",
        "goto 7 | strategy lazy | goto 5 | over",
        "term",
        "3 * 2",
    );
}

#[test]
fn passing_a_value_on_does_not_compute_it() {
    let program = "let p = (2 * 3, 0) in l := p.1; (fun x -> x + 1) (!l)";
    check_steps(
        program,
        "strict",
        "goto 7 | origin | goto 7 | origin 2 | end | origin l",
        &[7, 1, 7, 0, 8, 4],
    );
    check_steps(
        "(fun x -> x + x) (1 + 2)",
        "lazy",
        "goto 2 | origin 2",
        &[2, 2],
    );
    check_steps(
        FACT,
        "strict",
        "goto 6 | strategy lazy | goto 17 | origin",
        &[6, 6, 17, 5],
    );
}

#[test]
fn data_is_there_once_its_last_part_is() {
    check_steps("(1 + 1, 2 + 2, 3).1", "strict", "step 2 | origin", &[2, 2]);
}

#[test]
fn each_term_keeps_its_own_branches() {
    let lines = debug("1 + 1;; 2 * 3", &[], "strategy lazy | term 2 | term 1");
    assert_eq!(
        (&lines[1]["term"], &lines[2]["strategy"]),
        (&json!("2 * 3"), &json!("lazy"))
    );
}

#[test]
fn reload_keeps_the_strategy_and_the_breakpoints() {
    let folder = Folder::new();
    folder.write("p.fun", FACT);
    let script = "step 2 | strategy lazy | break rule if | reload | continue";
    let last = folder
        .run(&scripted(&["debug", "p.fun", "--json"], script))
        .last();
    assert_eq!(
        (&last["strategy"], &last["step"]),
        (&json!("lazy"), &json!(3))
    );
}

#[test]
fn standard_input_cannot_hold_both_the_program_and_the_commands() {
    assert_eq!(
        Folder::new().run_with_input(&["debug", "-"], "1 + 1").exit,
        2
    );
}

#[test]
fn standard_input_goes_on_after_a_wrong_command() {
    let input = "step\r\n\n# a note\nleap\nstep\nquit\nstep\n";
    let answer = Folder::new().run_with_input(&["debug", "--json", "-e", FACT], input);
    assert_eq!((answer.exit, answer.lines().len()), (0, 2));
    assert!(answer.err.contains("`leap`"));
}

#[test]
fn wrong_commands_name_the_cause() {
    let wrong = [
        "stpe",
        "step x",
        "goto",
        "end 3",
        "goto 99999999999999999999",
        "strategy quick",
        "branch 2",
        "break call fcat",
        "break rule alpha",
        "break line 9",
        "break redex 1 +",
        "break here",
        "watch m",
        "delete 1",
        "origin 5",
        "origin ref1",
        "pick 1",
        "redexes",
        "view stack",
        "term 2",
        "reload",
        "quiz",
        "save nowhere/t.trace",
        "\u{1b}[2J",
    ];
    let message = |line: &str| {
        format!(
            "> {line:?}\n{}",
            run(&["debug", "-e", FACT, "-x", line]).transcript()
        )
    };
    insta::assert_snapshot!(wrong.map(message).concat());
}

#[test]
fn a_breakpoints_text_cannot_turn_the_line_round() {
    let script = "break redex 1 + 1 (*\u{202e}*) | break";
    let answer = run(&scripted(&["debug", "-e", "1 + 1"], script));
    assert!(answer.out.contains("break redex") && !answer.printed().contains('\u{202e}'));
}

/// A run that goes straight to a state takes the fast paths that single steps must leave.
#[test]
fn a_jump_comes_to_the_state_that_single_steps_do() {
    for (dialect, program) in [
        (
            "pure",
            "let two = \\f x. f (f x) in two two (\\y. (\\z. z) y) a",
        ),
        (
            "plain",
            "f n = if n - 1 < 2 * 1 && n + 1 > 0 then n else f (n - 1) + n\nf (1 + 2)",
        ),
        (
            "ocaml",
            "let rec f a n = if n * 2 = 1 - 1 || a > n + 9 then a else f (a + n) (n - 1);; f 0 (1 + 1)",
        ),
        (
            "haskell",
            "let f a n = if n == 0 then a else f (a + n) (n - 1) in f (0 * 1) (1 + 1)",
        ),
    ] {
        for strategy in &STRATEGIES[..4] {
            let options = ["--dialect", dialect, "-s", strategy];
            for (state, step) in debug(program, &options, &["step"; 16].join(" | "))
                .iter()
                .zip(1..)
            {
                assert_eq!(
                    &debug(program, &options, &format!("goto {step}"))[0],
                    state,
                    "{program}"
                );
            }
        }
    }
}
