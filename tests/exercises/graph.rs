//! `betastep graph`: states, edges, ends and cycles.

use serde_json::{Value, json};

use super::{betastep, transcript};

fn graph(program: &str) -> Value {
    betastep(&["graph", "-e", program, "--json"]).json()
}

#[track_caller]
fn check(program: &str, nodes: u64, edges: u64, ends: &[&str]) {
    let graph = graph(program);
    let found = graph["ends"]
        .as_array()
        .unwrap()
        .iter()
        .map(|end| &end["term"]);
    assert_eq!(
        json!([graph["nodes"], graph["edges"], Vec::from_iter(found)]),
        json!([nodes, edges, ends])
    );
    assert_eq!(graph["complete"], true);
}

#[test]
fn each_redex_is_an_edge() {
    check("1", 1, 0, &["1"]);
    check("(1 + 2) * (3 + 4)", 5, 5, &["21"]);
    check(r"(\x. x) ((\x. x) 1)", 3, 3, &["1"]);
}

#[test]
fn states_that_are_equal_up_to_names_are_one() {
    check(r"(\x. x x) (\y. y y)", 1, 1, &[]);
    check(
        "(letrec f = fun x -> 1 in f, letrec f = fun x -> 2 in f)",
        4,
        4,
        &["(f, f_2)"],
    );
}

#[test]
fn the_store_and_the_definitions_tell_states_apart() {
    check("(l := 1, l := 2)", 5, 4, &["(skip, skip)", "(skip, skip)"]);
    let stores = graph("(fun x -> l := 5; x; x) (l := !l + 1)");
    assert_eq!([&stores["nodes"], &stores["edges"]], [69, 112]);
    let ends = &graph("letrec f = fun x -> !l in (l := 1, f)")["ends"];
    assert!(
        ends.as_array()
            .unwrap()
            .iter()
            .any(|end| end["definitions"]["f"] == "fun x -> 0")
    );
    assert!(
        ends.as_array()
            .unwrap()
            .iter()
            .any(|end| end["definitions"]["f"] == "fun x -> !l")
    );
}

#[test]
fn a_fault_is_an_end() {
    assert_eq!(graph("(1 + 1) div 0")["ends"][0]["outcome"], "error");
}

#[test]
fn max_steps_counts_edges() {
    let with = |edges| {
        betastep(&[
            "graph",
            "-e",
            "(1 + 2) * (3 + 4)",
            "--json",
            "--max-steps",
            edges,
        ])
    };
    assert_eq!((with("5").exit, with("4").exit), (0, 3));
    assert_eq!(
        json!([with("4").json()["edges"], with("4").json()["complete"]]),
        json!([4, false])
    );
}

#[test]
fn growth_meets_a_limit_that_is_named() {
    let doubling = betastep(&["graph", "-e", "f x = f (x, x)\nf 1", "--max-steps", "0"]);
    assert!(doubling.exit == 3 && doubling.err.contains("5,000 characters"));
    let counting = "while true do l := !l + 1 done";
    let counting = betastep(&[
        "graph",
        "-e",
        counting,
        "--max-steps",
        "0",
        "--max-memory",
        "1MiB",
    ]);
    assert!(counting.exit == 3 && counting.err.contains("--max-memory"));
}

#[test]
fn listings() {
    insta::assert_snapshot!(transcript(&[
        &["graph", "-e", r"(\x. x + x) (1 + 2)"],
        &["graph", "-e", r"(\x. x + x) (1 + 2)", "--format", "dot"],
        &["graph", "-e", r"(\x. 7) Ω", "--ascii"],
        &[
            "graph",
            "-e",
            r"(\x. true && x) Ω",
            "--format",
            "dot",
            "--max-steps",
            "3"
        ],
        &[
            "graph",
            "-e",
            r"(\x. x x x) (\x. x x x)",
            "--max-steps",
            "1"
        ],
        &["graph", "-e", "l := 1", "--json"],
        &["graph", "-e", "1", "--format", "latex"],
    ]));
}

#[test]
fn states_are_in_the_view_and_folded() {
    let viewed = ["graph", "-e", "(fun x -> x + x) 2", "--view", "environment"];
    assert!(betastep(&viewed).out.contains("   environment: x = 2"));
    let state = &betastep(&[&viewed[..], &["--json"]].concat()).json()["states"][1];
    assert_eq!(state["env"][0]["value"], "2");
    let folded = betastep(&["graph", "-e", "let id = fun x -> x in id id", "--fold"]);
    assert!(folded.out.contains("1  id id\n"), "{}", folded.out);
}
