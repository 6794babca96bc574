//! Each course's rules and notation, as `trace`, `run` and a trace file show them.

use insta::assert_snapshot;

use crate::support::{Folder, run};

const FACT: &str = "letrec fact ≡ λn. if n = 0 then 1 else n × fact (n - 1) in fact 1";
const NESTED: &str = "decl x = 1 in decl f = fun y -> y + x in decl g = fun x -> x + f(x) in g(2)";

fn trace(course: &str, options: &[&str], program: &str) -> String {
    run(&[&["trace", "--course", course, "-e", program], options].concat()).transcript()
}

#[test]
fn letrec_substitutes() {
    assert_snapshot!(
        [
            trace("minho", &[], FACT),
            trace("famaf", &["--max-steps", "3"], FACT),
            trace("minho", &["-s", "cbn"], "letrec z ≡ 0 :: z, w ≡ True in z"),
        ]
        .join("\n")
    );
}

#[test]
fn calls_and_states_are_written_as_the_course_does() {
    let effects = "(fun (x : unit) -> l := 5; x) (l := !l + 1)";
    assert_snapshot!(
        [
            trace("sfun", &[], "f(x, y) = g(x) × y\ng(x) = x\nf(2 + 1, g(4))"),
            trace("calcf", &["--view", "environment"], NESTED),
            trace("fun-imp", &[], effects),
            trace(
                "fun-imp",
                &["-s", "lazy", "--ascii", "--max-steps", "2"],
                "(fun x -> x + x) (l := 1; 2)"
            ),
        ]
        .join("\n")
    );
}

#[test]
fn normal_is_the_courses_normal_evaluation_however_it_is_asked_for() {
    let strategy = |arguments: &[&str], program: &str| {
        let lines = run(&[&["debug", "--json", "-e", program], arguments].concat());
        lines.last()["strategy"].as_str().unwrap().to_owned()
    };
    let asked = ["--course", "famaf", "-x", "start", "-s"];
    assert_eq!(
        strategy(&[&asked[..], &["normal"]].concat(), "1"),
        "non-strict"
    );
    assert_eq!(
        strategy(&[&asked[..], &["normal-order"]].concat(), "1"),
        "normal"
    );
    assert_eq!(
        strategy(&["-x", "strategy normal"], "#course famaf\n1"),
        "non-strict"
    );
    assert_eq!(
        strategy(&["-x", "start"], "#strategy normal\n#course famaf\n1"),
        "non-strict"
    );
    assert_eq!(
        strategy(&["-x", "strategy normal"], "#course minho\n1"),
        "normal"
    );
}

#[test]
fn a_free_name_is_unbound_only_where_it_is_needed() {
    let outcome = |program| run(&["run", "--json", "--course", "calcf", "-e", program]);
    let needed = outcome("(fun x -> x + 1) (y + 2)");
    assert_eq!(
        (needed.exit, &needed.last()["outcome"]),
        (1, &"unbound".into())
    );
    assert!(
        needed.err.contains("y has no binding") && !needed.err.contains("itself"),
        "{}",
        needed.err
    );
    assert_eq!(outcome("if true then 1 else y").last()["value"], "1");
}

#[test]
fn a_trace_keeps_its_course_and_our_normal_order() {
    let folder = Folder::new();
    let record = [
        "record",
        "--course",
        "famaf",
        "-s",
        "normal-order",
        "-o",
        "t.trace",
        "-e",
    ];
    assert_eq!(
        folder
            .run(&[&record[..], &["⟨letrec f ≡ λx. 1 in f 2⟩"]].concat())
            .exit,
        0
    );
    let stored = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/debugger/stored/format-1-course.trace"
    );
    for trace in ["t.trace", stored] {
        let replay = folder.run(&["replay", trace, "--verify"]);
        assert_eq!(
            (replay.exit, &*replay.out),
            (0, "⟨1⟩\nsteps: 5\n"),
            "{}",
            replay.err
        );
    }
}

#[test]
fn an_unknown_course_is_refused_with_the_choices() {
    for arguments in [
        &["run", "--course", "porto", "-e", "1"][..],
        &["run", "-e", "#course porto\n1"],
    ] {
        let answer = run(arguments);
        assert!(answer.exit == 2 && answer.err.contains("minho, famaf, sfun, calcf, fun-imp"));
    }
}

#[test]
fn steps_carry_the_courses_names_for_their_rules() {
    let rules = |course, program| {
        let out = run(&["trace", "--course", course, "-e", program]).out;
        let steps = out.lines().filter(|line| {
            let number = line.get(..3).and_then(|it| it.trim().parse::<u32>().ok());
            number.is_some_and(|number| number > 0)
        });
        Vec::from_iter(steps.map(|line| line[3..12].trim().to_owned())).join(" ")
    };
    assert_eq!(
        rules("calcf", "decl g = fun x -> x * 2 + 1 in g(3)"),
        "Decl Call Mul Add"
    );
    assert_eq!(rules("sfun", "f(x) = x + 1 = 2 ;; f(1)"), "fn op bop");
    assert_eq!(rules("fun-imp", "(fun x -> x) (1 + 2)"), "op S@");
}

#[test]
fn a_paired_state_shows_its_store_once() {
    for command in [
        "trace --format markdown",
        "trace --format latex",
        "graph",
        "graph --fold",
    ] {
        let mut arguments = Vec::from_iter(command.split(' '));
        arguments.extend(["--course", "fun-imp", "--ascii", "-e", "l := 1"]);
        let out = run(&arguments).out;
        assert!(!out.contains("l = 1"), "{out}");
        assert!(out.contains("<skip") || out.contains("less"), "{out}");
    }
}

#[test]
fn a_judgement_may_give_functions_and_no_variables() {
    let judged = run(&[
        "type",
        "--course",
        "sfun",
        "-e",
        "ε(c) = int; ⊢ c + 1 : int",
    ]);
    assert_eq!((judged.exit, judged.out.trim()), (0, "int"));
    let tree = run(&[
        "type",
        "--tree",
        "--course",
        "sfun",
        "-e",
        "ε(c) = int; ⊢ c : int",
    ])
    .out;
    assert!(
        tree.contains("(fn)\n⊢ε c : int") && tree.contains("ε(c) = int"),
        "{tree}"
    );
}

#[test]
fn an_assignment_gives_its_value_in_a_tree_with_environments() {
    let program = "decl c = var(6) in (c := 7) + 1 end";
    let tree = run(&[
        "derive",
        "--view",
        "environment",
        "--course",
        "calcf",
        "-e",
        program,
    ]);
    assert_eq!((tree.exit, &*tree.err), (0, ""));
    assert!(
        tree.out.starts_with("[] ⊢") && tree.out.contains("⟨8, "),
        "{}",
        tree.out
    );
}

#[test]
fn sfun_has_calls_and_no_tuples() {
    let sfun = |command: &[&str], term| {
        let program = format!("c() = 3\nk(x, y) = x\n{term}");
        run(&[command, &["--course", "sfun", "-e", &program]].concat())
    };
    let wrong = sfun(&["trace"], "k(c(), 2, 3)");
    assert!(
        wrong
            .err
            .contains("warning: `k` takes 2 arguments, but is given 3")
    );
    assert!(wrong.out.contains("k(c(), 2, 3)"), "{}", wrong.out);
    assert_eq!(sfun(&["type"], "k(1)").err.matches("takes 2").count(), 1);
    assert!(
        !sfun(&["derive"], "k(1, 2 div 0)")
            .out
            .contains(" (1, 2 div 0)")
    );
    assert!(sfun(&["derive", "--small"], "1 < 2").out.contains("(bop)"));
}

#[test]
fn calcf_has_no_location_that_nothing_makes() {
    let program = "decl f = fun y -> c := 9 in decl c = var(3) in f(1); *c end end";
    let under = |scope| {
        run(&[
            "run", "--json", "--course", "calcf", "--scope", scope, "-e", program,
        ])
        .last()
    };
    assert_eq!(under("dynamic")["value"], "9");
    assert_eq!(under("static")["outcome"], "unbound");
}

#[test]
fn famaf_calls_our_normal_order_by_its_whole_name() {
    let lines: [&[&str]; 5] = [
        &["compare", "-e", "1"],
        &["graph", "-e", "1"],
        &["derive", "-s", "normal-order", "-e", "1"],
        &["run", "--deep", "-s", "normal-order", "-e", "1"],
        &["term", "context", "-s", "normal-order", "λx. _"],
    ];
    for line in lines {
        let said = run(&[line, &["--course", "famaf"]].concat()).printed();
        assert!(said.contains("normal-order"), "{said}");
    }
}

#[test]
fn a_limit_says_that_rec_has_no_end_by_value() {
    let answer = run(&["run", "--max-steps", "5", "-e", "rec (fun f -> 1)"]);
    assert!(
        answer.err.contains("rec unrolls for ever"),
        "{}",
        answer.err
    );
}
