//! One name means one thing: in `check`, `graph`, `break redex`, `--fold` and the environment view.

use crate::support::{Answer, Folder};

fn on(program: &str, line: &str) -> Answer {
    let folder = Folder::new();
    folder.write("p.fun", program);
    folder.run_line(&format!("{line} p.fun"))
}

#[track_caller]
fn prints(program: &str, line: &str, expected: &str) {
    let printed = on(program, line).printed();
    assert!(printed.contains(expected), "no {expected:?} in\n{printed}");
}

/// Names of the author's, each beside one that looks like a numbered or primed form of it.
const LOOKALIKES: [(&str, &str); 5] = [
    ("f", "f_1"),
    ("f", "f_2"),
    ("f", "f'"),
    ("cell", "cell_2"),
    ("ref1", "ref1_2"),
];

#[test]
fn check_tells_lookalikes_apart() {
    for (first, second) in LOOKALIKES {
        let sheet = |step: &str| {
            format!(
                "{first} x = x + 1\n{second} x = x * 100\n(fun g -> g 3) {second}\n--> {step} 3\n-->* 300\n"
            )
        };
        assert_eq!(on(&sheet(second), "check").exit, 0, "{second}");
        let wrong = on(&sheet(first), "check --json");
        assert_eq!(
            (wrong.exit, wrong.last()["line"].as_u64()),
            (1, Some(4)),
            "{second}"
        );
    }
}

#[test]
fn graph_tells_lookalikes_apart() {
    for (first, second) in LOOKALIKES {
        let term = format!("(fun u -> fun v -> u) (if !l = 0 then {first} else {second}) (l := 1)");
        let graph = on(
            &format!("#store l = 0\n{first} x = x\n{second} x = x\n{term}"),
            "graph --json",
        );
        assert_eq!(
            graph.last()["ends"].as_array().unwrap().len(),
            3,
            "{second}"
        );
    }
}

fn stop(program: &str, pattern: &str, options: &str) -> Option<u64> {
    let line = format!("debug --json {options} -x \"break redex {pattern}\" -x continue");
    on(program, &line).last()["step"].as_u64()
}

#[test]
fn break_redex_tells_lookalikes_apart() {
    for (first, second) in LOOKALIKES {
        let program =
            format!("{first} x = x + 1\n{second} x = x * 100\n0 + 0 + {second} 3 + {first} 3");
        assert_eq!(
            stop(&program, &format!("{first} 3"), ""),
            Some(4),
            "{second}"
        );
        assert_eq!(
            stop(&program, &format!("{second} 3"), ""),
            Some(1),
            "{second}"
        );
    }
    let primes = "fun x x' -> (0 + 0, (fun a -> a) x, (fun a -> a) x')";
    assert_eq!(stop(primes, "_ x'", "-s normal"), Some(2));
    let bound = "fun x -> (0 + 0, (fun x -> x) 1, (fun y -> x) 1)";
    assert_eq!(stop(bound, "(fun y -> x) 1", "-s normal"), Some(2));
}

#[test]
fn a_new_location_keeps_clear_of_the_authors_names() {
    prints("#store ref1 = 5\n(ref 1, ref1)", "run", "(ref2, ref1)");
}

#[test]
fn fold_gives_no_name_two_meanings() {
    for (program, options, expected) in [
        (
            "let inc = fun n -> n + 1 in let old = inc in let inc = fun n -> n + 2 in (old 0, inc 0)",
            "",
            ", (fun n -> n + 2) 0)",
        ),
        (
            "f x = x * 2\n(f, let f = fun n -> n + 1 in f, 0 + 0)",
            "",
            "(f, fun n -> n + 1, 0 + 0)",
        ),
        (
            "(f, let f = fun n -> n + 1 in f, 0 + 0)",
            "",
            "(f, fun n -> n + 1, 0 + 0)",
        ),
        (
            "let f = fun n -> n in let g = f in (0 + 0, fun f -> g f)",
            "",
            "(0 + 0, fun f -> (fun n -> n) f)",
        ),
        (
            "(fun f -> (fun n -> n) f + f) (1 + 2) + (let f = fun n -> n in 0)",
            "-s lazy",
            "1 beta     (fun n -> n) f + f +",
        ),
        (
            "let f = fun n -> n in (fun f -> f + 1) (f 2)",
            "",
            "(fun f -> f + 1) (f 2)\n",
        ),
    ] {
        prints(program, &format!("trace --fold {options}"), expected);
    }
}

#[test]
fn a_label_has_one_meaning() {
    let shadowed = "let inc = fun n -> n + 1 in let old = inc in let inc = fun n -> n + 2 in old";
    prints(shadowed, "run --fold", "that is: old\n");
    let equation = on("f x = x\nlet f = fun n -> n + 1 in f", "run --fold");
    assert_eq!(equation.out, "fun n -> n + 1\nsteps: 1\n");
}

#[test]
fn a_closure_lists_only_the_variables_of_its_code() {
    for scope in ["static", "dynamic"] {
        let line = format!("trace --view environment --scope {scope}");
        prints(
            "let x = 5 in let x = (let x = x in x + 1) in x * 2",
            &line,
            "let x = x + 1 in x * 2\n",
        );
    }
    let both = "let x = 5, y = 1 in let x = (let x = x, y = 2 in x + y) in x * y";
    prints(both, "trace --view environment", "⟦x * y | y = 1⟧");
}

#[test]
fn a_variable_gives_way_to_whatever_else_has_its_name() {
    for (program, options, term, environment) in [
        (
            "(fun n -> n + n) ((fun n -> n + 1) 2)",
            "-s lazy",
            "n + n  where n = n' + 1",
            "n' = 2",
        ),
        (
            "f x = x\n(f, (fun f -> f + 1) 2)",
            "",
            "(f, f' + 1)",
            "f' = 2",
        ),
        ("(y, (fun y -> y + 1) 2)", "", "(y, y' + 1)", "y' = 2"),
        (
            "#store l = 0\n(l, (fun l -> l + 1) 2)",
            "",
            "(l, l' + 1)",
            "l' = 2",
        ),
        (
            "(y, y', (fun y -> y + 1) 2)",
            "",
            "(y, y', y'' + 1)",
            "y'' = 2",
        ),
    ] {
        let line = format!("trace --view environment {options}");
        prints(program, &line, term);
        prints(program, &line, &format!("environment: {environment}\n"));
    }
}
