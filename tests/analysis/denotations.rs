//! Denotations, their chains and their limits.

use super::{FACT, betastep, json_lines, programs::programs, transcript};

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

#[test]
fn steps() {
    let fact = "letrec f ≡ λn. if n = 0 then 1 else f 0 in f 0";
    insta::assert_snapshot!(transcript(&[
        ("denote --steps", "(λx. -x) 2"),
        ("denote --steps -s non-strict", "(λx. ⟨x, 1⟩.1) error"),
        ("denote --steps --depth 1", fact),
        (
            "denote --steps -s non-strict --depth 1 --ascii",
            "rec (λx. x)"
        ),
        (
            "denote --steps --depth 1",
            "loop = loop\nlet a = 1 in a ≤ loop"
        ),
        ("denote --steps --json", "true"),
        ("denote --steps --max-steps 1 --max-chars 30", "1 + 2 + 3"),
    ]));
}

#[test]
fn steps_keep_to_the_limits() {
    let doubling = "letrec f = fun x -> 1 + f (x, x) in f 1";
    for options in [
        "--max-chars 40",
        "--max-chars 0 --max-steps 0 --max-memory 1MiB",
    ] {
        let lines = json_lines(
            &format!("denote --steps --depth 100000 {options}"),
            doubling,
        );
        assert_eq!(lines[0]["outcome"], "limit");
    }
}

#[test]
fn steps_end_in_the_plain_denotation() {
    let terms = programs(150, false).join(";;\n");
    for strategy in ["strict", "non-strict"] {
        let [plain, worked] = ["", " --steps"]
            .map(|steps| json_lines(&format!("denote -s {strategy}{steps}"), &terms));
        assert_eq!((plain.len(), worked.len()), (150, 150));
        for (plain, mut worked) in plain.into_iter().zip(worked) {
            let steps = worked.as_object_mut().unwrap().remove("steps").unwrap();
            assert_eq!(plain, worked);
            let last = steps.as_array().unwrap().last().unwrap()["text"]
                .as_str()
                .unwrap();
            let ending = match (plain["outcome"].as_str(), plain["value"].as_str()) {
                (Some("typeerror"), _) => "= tyerr".to_owned(),
                (_, Some("true")) => "= ι_norm (ι_bool T)".to_owned(),
                (_, Some(value)) if value.parse::<u64>().is_ok() => format!("(ι_int {value})"),
                _ => continue,
            };
            assert!(last.ends_with(&ending), "{last} for {plain}");
        }
    }
}

#[test]
fn a_definition_has_a_functional_for_each_environment() {
    let program = "let g = λk. letrec f = λn. k in f 0 in g 1 + g 2";
    let out = betastep("denote --steps", program).out;
    let functionals = Vec::from_iter(out.lines().filter_map(|line| line.split_once("where F")));
    let [(_, first), (_, second)] = functionals[..] else {
        panic!("{out}");
    };
    assert!(first.starts_with("_f f z") && first.contains("k : ι_int 1"));
    assert!(second.starts_with("2_f f z") && second.contains("k : ι_int 2"));
}
