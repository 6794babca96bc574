//! `betastep derive`: the shapes of trees, and how they are drawn.

use serde_json::Value;

use super::{betastep, transcript};

/// The rules of a tree, as in `op(value value)`. An open judgement ends in `?`.
fn shape(judgement: &Value) -> String {
    let premises: Vec<String> = judgement["premises"]
        .as_array()
        .unwrap()
        .iter()
        .map(shape)
        .collect();
    let rule = judgement["rule"]
        .as_str()
        .unwrap_or_default()
        .replace("value", "v");
    let open = if judgement["value"].is_null() {
        "?"
    } else {
        ""
    };
    match premises.is_empty() {
        true => format!("{rule}{open}"),
        false => format!("{rule}{open}({})", premises.join(" ")),
    }
}

#[track_caller]
fn check(program: &str, strict: &str, non_strict: &str) {
    for (strategy, expected) in [("strict", strict), ("non-strict", non_strict)] {
        let answer = betastep(&[
            "derive",
            "-e",
            program,
            "-s",
            strategy,
            "--json",
            "--max-steps",
            "4",
        ]);
        assert_eq!(shape(&answer.json()["tree"]), expected, "{strategy}");
    }
}

#[test]
fn a_value_is_a_leaf() {
    check("(1, fun x -> x)", "v", "v");
    check("(1, 2 + 3, 4)", "tuple(v op(v v) v)", "v");
    check("@1 (-(1)) :: nil", "cons(tag(op(v)) v)", "v");
}

#[test]
fn a_form_has_its_operands_then_its_result() {
    check("(fun x -> x) 1", "beta(v v v)", "beta(v v)");
    check("let x = 1 + 1, y = 2 in y", "let(op(v v) v v)", "let(v)");
    check(
        "if 1 < 2 then 3 else error",
        "if(op(v v) v)",
        "if(op(v v) v)",
    );
    check(
        "sumcase @1 2 of (fun x -> x, 0)",
        "sumcase(v beta(v v v))",
        "sumcase(v beta(v v))",
    );
    check("listcase nil of (1, 2)", "listcase(v v)", "listcase(v v)");
    check("1; 2", "seq(v v)", "seq(v v)");
    check("k = 1\nk", "unfold(v)", "unfold(v)");
    check("while false do 1 done", "while(if(v v))", "while(if(v v))");
    check(
        "letrec f = fun x -> x in f 1",
        "letrec(call(v v v))",
        "letrec(call(v v))",
    );
}

#[test]
fn some_results_are_no_premise() {
    check("(1, 2).1", "proj(v)", "proj(v v)");
    check("!(ref 1)", "deref(ref(v))", "deref(ref(v))");
    check("l := 1", "assign(v v)", "assign(v v)");
}

#[test]
fn a_connective_has_the_operands_that_it_evaluates() {
    check("false && true", "op(v)", "op(v)");
    check("true && false", "op(v v)", "op(v v)");
    check("false || 1 < 2", "op(v op(v v))", "op(v op(v v))");
    check("false ∧ true", "op(v v)", "op(v)");
    check("#dialect sfun\nfalse ∧ true", "op(v v)", "op(v v)");
}

#[test]
fn a_call_of_an_equation_has_a_premise_for_each_argument() {
    check(
        "f(x) = x * x\nf(2 + 1)",
        "call(op(v v) op(v v))",
        "call(op(op(v v) op(v v)))",
    );
    check("f(x, y) = y\nf(1, 2)", "call(v v v)", "call(v)");
    check("f(x, y) = y\nf(1 + 1, 2)", "call(op(v v) v v)", "call(v)");
    check(
        "f x y z = z\nf 1 (1 + 1) 3",
        "call(v op(v v) v v)",
        "call(v)",
    );
    check(
        "f x = fun y -> y\nf 1 2",
        "beta(call(v v) v v)",
        "beta(call(v) v)",
    );
    check(
        "f x = x\n(1; f) 2",
        "call(seq(v v) v v)",
        "call(seq(v v) v)",
    );
}

#[test]
fn an_unfinished_branch_is_open() {
    check("1 + 2 div 0", "?(v error?(v v))", "?(v error?(v v))");
    check("true + (1 div 0)", "typeerror?(v)", "typeerror?(v)");
    check("f x = 1\nf error", "?(error?)", "call(v)");
    check(
        "f x = f (x + 1)\nf 0",
        "call?(v call?(op(v v) call?(op(v v))))",
        "call?(call?(call?(call?(call?))))",
    );
}

#[test]
fn a_tree_with_no_end_stops_where_it_repeats() {
    check("k = k\nk", "unfold?(repeats?)", "unfold?(repeats?)");
    check(
        "k = k + 1\nk",
        "unfold?(?(repeats?))",
        "unfold?(?(repeats?))",
    );
    for view in ["substitution", "environment"] {
        let derive = |term| {
            betastep(&[
                "derive",
                "-e",
                term,
                "--view",
                view,
                "--json",
                "--max-steps",
                "0",
            ])
        };
        let answer = derive("Ω");
        assert_eq!((answer.exit, &answer.json()["repeats"]), (3, &true.into()));
        assert_eq!(answer.json()["outcome"], "limit");
        assert!(answer.err.contains("needs itself"), "{}", answer.err);
        // The same term with another store is another judgement.
        assert_eq!(derive("while !l < 3 do l := !l + 1 done").exit, 0);
        assert_eq!(derive("(1 + 1) * (1 + 1)").exit, 0);
    }
    let dynamic = betastep(&[
        "derive",
        "-e",
        "f x = f x\nf 0",
        "--scope",
        "dynamic",
        "--json",
    ]);
    assert_eq!(
        shape(&dynamic.json()["tree"]),
        "call?(v call?(var repeats?))"
    );
    let own_part = "rec (fun p -> (1, p.1))";
    assert_eq!(
        betastep(&["derive", "-e", own_part, "-s", "non-strict", "--deep"]).exit,
        0
    );
}

#[test]
fn small_steps() {
    let imperative = "(fun (x : unit) -> l := 5; x) (l := !l + 1)";
    let inside = "fun x -> x ((fun y -> y) x 1)";
    insta::assert_snapshot!(transcript(&[
        &[
            "derive",
            "--small",
            "-e",
            "9 + 3 * ((2 + 3) + 7)",
            "--step",
            "2",
            "--json"
        ],
        &[
            "derive", "--small", "-e", imperative, "--course", "fun-imp", "--step", "2"
        ],
        &[
            "derive",
            "--small",
            "-e",
            imperative,
            "--course",
            "fun-imp",
            "-s",
            "non-strict",
            "--ascii"
        ],
        &[
            "derive", "--small", "-e", inside, "--course", "fun-imp", "-s", "normal"
        ],
        &[
            "derive",
            "--small",
            "-e",
            inside,
            "--course",
            "fun-imp",
            "-s",
            "unrestricted"
        ],
        &[
            "derive",
            "--small",
            "-e",
            "(fun x -> x + x) (1 + 2 * 3)",
            "-s",
            "lazy",
            "--step",
            "1"
        ],
        &[
            "derive",
            "--small",
            "-e",
            "let i = fun x -> x in i i i",
            "--fold",
            "--step",
            "1"
        ],
        &["derive", "--small", "-e", "1 + 2 div 0"],
        &["derive", "--small", "-e", "1 + 2", "--step", "4"],
        &["derive", "--small", "-e", "1 + 2", "--view", "environment"],
        &["derive", "--small", "-e", "1 + 2", "--scope", "dynamic"],
        &[
            "derive",
            "--small",
            "-e",
            "Ω",
            "--step",
            "9",
            "--max-steps",
            "3"
        ],
        &[
            "debug",
            "-e",
            "1 + 2 + 3",
            "-x",
            "step",
            "-x",
            "derive small",
            "-x",
            "derive big"
        ],
    ]));
}

#[test]
fn each_course_has_its_arrow_and_its_names() {
    let rules = |program, course, strategy| {
        let options = [
            "derive", "-e", program, "--course", course, "-s", strategy, "--json",
        ];
        shape(&betastep(&options).json()["tree"])
    };
    let sfun = "f(x) = if ¬(x = 0) ∧ true then x else 1\nf(1 + 1)";
    assert_eq!(
        rules(sfun, "sfun", "strict"),
        "fn(op(n n) ifT(and(not(bop(n n)) b) n))"
    );
    assert_eq!(
        rules("f(x) = if false then x else 1\nf(0)", "sfun", "non-strict"),
        "fn_N(ifF(b n))"
    );
    assert_eq!(
        rules(
            "decl f = fun x -> x * 2 - x / 1 in f(1 + 1)",
            "calcf",
            "strict"
        ),
        "Decl(Fun Call(Fun Add(Num Num) Sub(Mul(Num Num) Div(Num Num))))"
    );
    for (course, strategy, expected) in [
        ("minho", "strict", "1 + 2 ⇒ 3"),
        ("famaf", "strict", "1 + 2 ⇒E 3"),
        ("famaf", "non-strict", "1 + 2 ⇒N 3"),
        ("sfun", "strict", "─ (op)"),
    ] {
        let tree = betastep(&["derive", "-e", "1 + 2", "--course", course, "-s", strategy]).out;
        assert!(tree.contains(expected), "{tree}");
    }
}

#[test]
fn environments() {
    let escapes = "let f = let x = 1 in fun y -> y + x in f 2";
    insta::assert_snapshot!(transcript(&[
        &["derive", "-e", escapes, "--view", "environment"],
        &["derive", "-e", escapes, "--scope", "dynamic", "--ascii"],
        &[
            "derive",
            "-e",
            "decl x = 1 in x",
            "--view",
            "environment",
            "--course",
            "calcf"
        ],
        &[
            "derive",
            "-e",
            "let x = 1 + 2 in x",
            "--view",
            "environment",
            "-s",
            "non-strict",
            "--json"
        ],
        &["derive", "-e", "!(ref 1)", "--view", "environment"],
        &["derive", "-e", "x + 1", "--view", "environment"],
        &["derive", "-e", "let i = fun x -> x in i i", "--fold"],
    ]));
}

#[test]
fn deep_input_is_no_trouble_for_any_kind_of_tree() {
    let sum = "sum n = if n = 0 then 0 else n + sum (n - 1)\nsum 3000";
    for (options, start) in [
        (
            ["--view", "environment"],
            r#"{"outcome":"value","value":"4501500","#,
        ),
        (["--small", "--step=4000"], r#"{"outcome":null,"#),
    ] {
        let common = [
            "derive",
            "-e",
            sum,
            "--json",
            "--max-steps",
            "0",
            "--max-chars",
            "40",
        ];
        let answer = betastep(&[&common[..], &options].concat());
        assert!(answer.out.starts_with(start), "{}", answer.err);
    }
}

#[test]
fn a_blocked_term_is_its_own_result() {
    check("f (1 + 2) + 3 * 4", "blocked(blocked(v op(v v)))", "v");
}

#[test]
fn each_judgement_knows_the_step_at_which_it_starts() {
    let tree = &betastep(&["derive", "-e", "(fun x -> x * x) (1 + 2)", "--json"]).json()["tree"];
    let steps = tree["premises"]
        .as_array()
        .unwrap()
        .iter()
        .map(|premise| &premise["step"]);
    assert_eq!(Vec::from_iter(steps), [0, 0, 2]);
}

#[test]
fn a_deep_tree_is_written_whole() {
    let program = "sum n = if n = 0 then 0 else n + sum (n - 1)\nsum 2000";
    let answer = betastep(&["derive", "-e", program, "--json", "--max-steps", "0"]);
    assert!(
        answer
            .out
            .starts_with(r#"{"outcome":"value","value":"2001000","nodes":20007,"#)
    );
    assert_eq!(answer.out.matches('{').count(), 20_008);
    assert_eq!(answer.out.matches('}').count(), 20_008);
}

#[test]
fn memory_bounds_a_tree_that_has_no_step_limit() {
    let answer = betastep(&[
        "derive",
        "-e",
        "f x = f (x + 1)\nf 0",
        "--max-steps",
        "0",
        "--max-memory",
        "1MiB",
    ]);
    assert_eq!(answer.exit, 3);
    assert!(answer.err.contains("--max-memory"), "{}", answer.err);
}

#[test]
fn drawings() {
    insta::assert_snapshot!(transcript(&[
        &["derive", "-e", "f(x) = x × x\nf(2 + 1)"],
        &["derive", "samples/derive-fact.fun"],
        &["derive", "-e", "l := 1", "--ascii"],
        &["derive", "-e", "1 + 2 div 0"],
        &["derive", "-e", "1 + 2;; 3", "--format", "markdown"],
        &["derive", "-e", "l := 1", "--json"],
        &["derive", "-e", "1", "-s", "lazy"],
        &["derive", "-e", "1", "--scope", "dynamic"],
        &["debug", "-e", "1 + 2", "-x", "derive"],
    ]));
}

#[test]
fn several_terms_make_one_latex_document() {
    let document = betastep(&["derive", "-e", "1 + 2;; 3", "--format", "latex"]).out;
    assert_eq!(document.matches(r"\begin{document}").count(), 1);
    assert!(document.contains(r"\Downarrow"));
}

#[test]
fn no_term_is_longer_than_max_chars() {
    let program = "((((1 + 2) * 3 + 4) * 5 + 6) * 7 + 8) * (9 + (10 + (11 + 12)))";
    let answer = betastep(&["derive", "-e", program, "--json", "--max-chars", "24"]);
    let tree: Value = serde_json::from_str(&answer.out).unwrap();
    let mut pending = vec![&tree["tree"]];
    while let Some(judgement) = pending.pop() {
        assert!(
            judgement["term"].as_str().unwrap().chars().count() <= 24,
            "{judgement}"
        );
        pending.extend(judgement["premises"].as_array().unwrap());
    }
    assert_eq!(
        (&tree["value"], &tree["cut"]),
        (&"21210".into(), &true.into())
    );
}
