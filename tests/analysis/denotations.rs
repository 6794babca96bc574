//! Denotations, their chains and their limits.

use super::{FACT, betastep, json_lines, transcript};

/// Each result is a value, or else the outcome.
#[track_caller]
fn check(options: &str, program: &str, eager: &str, normal: &str) {
    for (strategy, expected) in [("strict", eager), ("non-strict", normal)] {
        let command = format!("denote -s {strategy} {options}");
        let line = &json_lines(command.trim_end(), program)[0];
        let result = line["value"].as_str().or(line["outcome"].as_str());
        assert_eq!(result, Some(expected), "{strategy}");
    }
}

#[test]
fn eager_and_normal_equations_differ() {
    check("", "(fun x -> 1) (1 div 0)", "error", "1");
    check("", "(1, error, true + 1)", "error", "(1, error, typeerror)");
    check("", "false ∧ 1", "typeerror", "false");
    check("", "true && 1", "1", "1");
    check("", "(fun (a, b) -> 1) 2", "typeerror", "1");
    check("", "letrec (a, b) = (1, a + 1) in b", "bottom", "2");
    check(
        "",
        "loop = loop\nlistcase 1 :: loop of (0, fun h t -> h)",
        "bottom",
        "1",
    );
    check(
        "",
        "rec (λf. λn. if n = 0 then 1 else n * f (n - 1)) 4",
        "bottom",
        "24",
    );
    check("", "while true do skip done", "bottom", "bottom");
    check("--dialect sfun", "false ∧ error", "error", "error");
}

#[test]
fn a_recursive_definition_is_an_element_of_its_chain() {
    check("--depth 3", FACT, "bottom", "bottom");
    check("--depth 4", FACT, "6", "6");
    check(
        "--depth 2",
        "rec (fun l -> 0 :: l)",
        "bottom",
        "0 :: 0 :: ⊥",
    );
    check(
        "--depth 0",
        "letrec f = fun x -> f x in f",
        "fun _ -> ⊥",
        "bottom",
    );
    check("--depth 0", "f x = g x\ng x = x + 1\nf 1", "2", "2");
    let parity = "even n = n = 0 || odd (n - 1)\nodd n = n != 0 && even (n - 1)\neven 4";
    check("--depth 4", parity, "bottom", "bottom");
    check("--depth 5", parity, "true", "true");
    // Each definition has a chain of its own.
    let nested = "down n = if n = 0 then 0 else down (n - 1)\nf n = if n = 0 then down 2 else f (n - 1)\nf 2";
    check("--depth 3", nested, "0", "0");
}

#[test]
fn a_function_is_shown_as_a_closure() {
    let closure = "let y = 2 in fun x -> x + y";
    check("", "(fun y x -> x + y) (1 + 1)", closure, closure);
}

#[test]
fn endless_work_is_undecided() {
    check("--max-steps 100000", "Ω", "limit", "limit");
    check("--max-steps 1000", "(1, Ω)", "limit", "(1, …)");
    check(
        "--max-memory 16MiB",
        "(λx. 1 + x x) (λx. 1 + x x)",
        "limit",
        "limit",
    );
    check(
        "--max-memory 16MiB",
        "(λf. f f nil) (λf l. f f (1 :: l))",
        "limit",
        "limit",
    );
}

#[test]
fn deep_recursion_needs_only_memory() {
    let sum = "sum n = if n = 0 then 0 else n + sum (n - 1)\nsum 20000";
    check("--depth 30000", sum, "200010000", "200010000");
    let lets = format!(
        "let one = 1 in let x = 0 in {}x",
        "let x = x + one in ".repeat(20_000)
    );
    check("", &lets, "20000", "20000");
}

#[test]
fn an_endless_value_is_cut() {
    let output = betastep(
        "denote -s non-strict --max-chars 40",
        "(λx. 0 :: x x) (λx. 0 :: x x)",
    );
    assert!(
        output.out.starts_with("0 :: 0 :: ") && output.out.ends_with("…\n"),
        "{}",
        output.out
    );
    assert!(output.out.len() < 100);
}

#[test]
fn results_and_messages() {
    insta::assert_snapshot!(transcript(&[
        ("denote", "⟨1, λx. x⟩ ;; 1 / 0 ;; 1 + true"),
        ("denote --depth 3", FACT),
        ("denote --depth 3 --ascii", FACT),
        ("denote --max-steps 50", "Ω"),
        ("denote --max-memory 1MiB", "(λx. 1 + x x) (λx. 1 + x x)"),
        ("denote", "square n = square (n * n)\nsquare 2"),
        ("denote", "rec (λf. λn. n) 1"),
        ("denote", "1 + !(ref 1)"),
        ("denote", "y + 1"),
        ("denote -s lazy", "1"),
        ("denote", "f x = x"),
        ("denote --chain fib", FACT),
        ("denote --chain fact --depth 5000", FACT),
    ]));
}

#[test]
fn chains() {
    insta::assert_snapshot!(transcript(&[
        ("denote --chain fact --depth 5", FACT),
        ("denote --chain fact --depth 2 --json", FACT),
        (
            "denote --chain f --depth 3 --ascii",
            "f n = if n = 1 then error else if n = 0 then true else f (n - 2)"
        ),
        (
            "denote --chain f --depth 2 -s non-strict",
            "let k = 10 in rec (λf. λn. if n = 0 then k else f (n - 1) + 1)"
        ),
        (
            "denote --chain f --depth 1 --max-steps 1000",
            "f n = if n = 0 then Ω else n"
        ),
    ]));
}
