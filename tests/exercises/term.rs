//! `betastep term`: free variables, substitution, α, contexts and sugar.

use serde_json::{Value, json};

use super::{betastep, transcript};

#[track_caller]
fn check(question: &[&str], field: &str, expected: impl Into<Value>) {
    let answer = betastep(&[&["term"], question, &["--json"]].concat());
    assert_eq!(answer.json()[field], expected.into());
}

#[test]
fn free_variables_are_sorted_and_are_not_locations() {
    check(&["free", "z (fun x -> x y) x"], "free", ["x", "y", "z"]);
    check(&["free", "l := !m + x; l"], "free", ["x"]);
    check(&["free", "let x = x, y = 1 in y"], "free", ["x"]);
    check(&["free", "letrec x = x in x"], "free", json!([]));
    check(&["free", "-x"], "free", ["x"]);
    check(&["free", "f x = y"], "free", ["f", "x", "y"]);
    check(
        &["free", "λx.xx", "--dialect", "reynolds"],
        "free",
        json!([]),
    );
}

#[test]
fn substitution_is_simultaneous_and_never_captures() {
    check(&["subst", "x - y", "x=y", "y=x"], "term", "y - x");
    check(
        &["subst", "fun x -> x + y", "x=4"],
        "term",
        "fun x -> x + y",
    );
    check(
        &["subst", "fun x -> x + y", "y=x"],
        "term",
        "fun x' -> x' + x",
    );
    check(
        &["subst", "let x = y in x", "y=x"],
        "term",
        "let x = x in x",
    );
    check(
        &["subst", "x x", "x = fun y -> y = z"],
        "term",
        "(fun y -> y = z) (fun y -> y = z)",
    );
    check(&["subst", "fun l -> x", "x=!l"], "term", "fun l' -> !l");
}

#[test]
fn alpha_ignores_only_the_names_of_binders() {
    check(
        &["alpha", r"\x y. x y", "fun y -> fun x -> y x"],
        "alpha",
        true,
    );
    check(&["alpha", r"\x y. x", r"\x x. x"], "alpha", false);
    check(&["alpha", "x", "y"], "alpha", false);
    check(&["alpha", "1 + 1", "2"], "alpha", false);
    check(&["alpha", "x.1", "x.0"], "alpha", false);
}

#[test]
fn answers() {
    insta::assert_snapshot!(transcript(&[
        &["term", "free", "fun x -> x + y * z"],
        &["term", "subst", "λy. (λy'. x + y + y') y", "x=y + 2", "z=1"],
        &["term", "subst", "fun x -> y", "y=x", "--json"],
        &["term", "subst", "!l", "l=1"],
        &["term", "subst", "x", "x"],
        &["term", "subst", "x", "1=2"],
        &["term", "subst", "x", "x=1", "x=2"],
        &["term", "subst", "x", "x=1 +"],
        &["term", "alpha", "λx. x", "λy. y"],
        &["term", "alpha", "λx. x", "λy. x", "--ascii"],
    ]));
}

#[test]
fn substitutions_are_read_in_each_notation() {
    for question in [
        &["(x - y) [y/x, 2/y]"][..],
        &["(x - y)[x ↦ y, y ↦ 2]"],
        &["(x - y)[x |-> y, y |-> 2]"],
        &["(x - y)[x := y, y := 2] (* both *)"],
        &["(x - y/x ↦ y, y ↦ 2)"],
        &["x - y", "[y/x, 2/y]"],
        &["x - y", "/x → y, y → 2"],
        &["x - y", "x ↦ y", "y=2"],
        &["(x - y)[2/y][y/x]"],
        &["((x - y)[2/y])[y/x]"],
        &["(x - y)[2/y]", "[y/x]"],
    ] {
        check(&[&["subst"], question].concat(), "term", "y - 2");
        check(&[&["subst", "--steps"], question].concat(), "term", "y - 2");
    }
    check(&["subst", "(x - y)[y/x][2/y]"], "term", "2 - 2");
    check(&["subst", "x[a / b/x]"], "term", "a / b");
    check(
        &["subst", "(x y)[<1, 2>/x, [3, 4]/y]"],
        "term",
        "(1, 2) (3 :: 4 :: nil)",
    );
    check(&["subst", "f [a/x]", "x=1"], "term", "f (a / 1 :: nil)");
}

#[test]
fn the_equations_of_substitution_reach_its_result() {
    for term in [
        "(fun y -> (fun y -> x + y) y) [y + 2/x]",
        "(fun y y' -> x y y' y'') [y y'/x]",
        "(let x = x, (y, z) = y in x y z w) [x y z/w, z/x]",
        "(letrec f = fun x -> g x y, g = f in f y) [f x/y]",
        "(fun l -> x) [!l/x]",
        "(x x) [fun y -> y z/x] [y/z]",
    ] {
        let [plain, worked] = [&[][..], &["--steps"]].map(|steps| {
            let answer = betastep(&[&["term", "subst", term, "--json"], steps].concat());
            answer.json()["term"].as_str().unwrap().to_owned()
        });
        check(&["alpha", &plain, &worked], "alpha", true);
    }
}

#[test]
fn each_strategy_has_its_contexts() {
    let strategies = [
        "strict",
        "non-strict",
        "normal",
        "head",
        "applicative",
        "lazy-term",
        "unrestricted",
    ];
    for (context, verdicts) in [
        ("■", "yyyyyyy"),
        ("9 + 3 * (_ + 7)", "yyyyyyy"),
        ("3 * 3 + ■", "nnnnnny"),
        ("l := ■; !l", "yyyyyyy"),
        ("(fun x -> x) []", "ynnnyyy"),
        ("(fun x -> 1) ■", "ynnnyny"),
        ("fun _ -> _", "nnyyyny"),
        ("(1, ■)", "ynynyny"),
        ("if x then ■ else 1", "nnynyny"),
    ] {
        for (strategy, verdict) in strategies.iter().zip(verdicts.chars()) {
            let answer = betastep(&["term", "context", context, "-s", strategy, "--json"]);
            let found = (answer.json()["is_context"].clone(), answer.exit);
            let expected = if verdict == 'y' {
                (json!(true), 0)
            } else {
                (json!(false), 1)
            };
            assert_eq!(found, expected, "{context} under {strategy}");
        }
    }
}

#[test]
fn filling_captures() {
    check(
        &["context", "fun x -> ■", "--fill", "x y"],
        "term",
        "fun x -> x y",
    );
    check(
        &["context", "let x = ■ in x", "--fill", "x"],
        "captured",
        json!([]),
    );
    check(
        &["context", "2 * ■", "--fill", "1 + 1"],
        "term",
        "2 * (1 + 1)",
    );
    check(&["context", "(2 * ■)[x]"], "term", "2 * x");
}

#[test]
fn big_terms_keep_to_the_limits() {
    let deep = format!("{}x", "let x = x in ".repeat(5_000));
    let short = ["--max-chars", "20"];
    check(
        &[&["desugar", &deep], &short[..]].concat(),
        "steps_cut",
        true,
    );
    let wide = format!("({}x)[1/x]", "x + ".repeat(600));
    check(
        &[&["subst", &wide, "--steps"], &short[..]].concat(),
        "steps_cut",
        true,
    );
    let around = format!("{}■{}", "1 + (".repeat(5_000), ")".repeat(5_000));
    check(&["context", &around], "is_context", true);
    let growing = format!("x{}", format!("[{}/x]", "x ".repeat(200)).repeat(9));
    let answer = betastep(&["term", "subst", &growing]);
    assert!(answer.err.contains("limit of 1,000,000"), "{}", answer.err);
}

#[test]
fn substitutions() {
    insta::assert_snapshot!(transcript(&[
        &["term", "subst", "(λy. (λy. x + y) y) [y + 2/x]", "--steps"],
        &[
            "term",
            "subst",
            "(λy. x)/x ↦ y",
            "[1/y]",
            "--steps",
            "--ascii"
        ],
        &["term", "subst", "(-x)[x := 1]", "--steps", "--json"],
        &["term", "subst", "x[y/x] + y[1/y]"],
        &["term", "subst", "x[l := 1/x]"],
        &["term", "subst", "x[x = 1]"],
        &["term", "subst", "x[1/x, 2]"],
        &["term", "subst", "x[1/2]"],
        &["term", "subst", "x[x ↦ 1 +]"],
        &["term", "subst", "x", "[]"],
    ]));
}

#[test]
fn contexts() {
    insta::assert_snapshot!(transcript(&[
        &["term", "context", "3 * 3 + ■"],
        &["term", "context", "true + ■", "--ascii"],
        &["term", "context", "x + ■"],
        &["term", "context", "l := fun x -> ■", "--fill", "x"],
        &["term", "context", "5"],
        &["term", "context", "_ + ■", "--json"],
        &["term", "context", "1 :: []"],
        &["term", "context", "■ :: []"],
        &["term", "context", "■ [x + 1]"],
        &["term", "context", "fun ■ -> _"],
        &["term", "context", "■ + * 2"],
    ]));
}

#[test]
fn sugar() {
    insta::assert_snapshot!(transcript(&[
        &["term", "desugar", "let ⟨v, y⟩ ≡ w in λz. v :: nil"],
        &[
            "term",
            "desugar",
            "listcase l of (0, f)",
            "--dialect",
            "reynolds"
        ],
        &[
            "term",
            "desugar",
            "letrec a = b, b = 1 in a",
            "-s",
            "non-strict"
        ],
        &[
            "term",
            "desugar",
            "¬a ∧ (b ∨ c)",
            "-s",
            "non-strict",
            "--ascii"
        ],
        &["term", "desugar", "letrec f = λx. x ∧ y in a && b"],
        &["term", "desugar", "let x = 1 in x", "--json"],
        &["term", "desugar", "f x"],
    ]));
}

#[test]
fn an_unknown_option_is_named_and_not_taken_for_the_term() {
    for (line, option) in [
        (["desugar", "--steps", "x"], "'--steps'"),
        (["free", "-s", "lazy"], "'-s'"),
        (["alpha", "--jsno", "x"], "'--jsno'"),
    ] {
        let answer = betastep(&[&["term"], &line[..]].concat());
        assert!(
            answer.exit == 2 && answer.err.contains(option),
            "{}",
            answer.err
        );
    }
    assert_eq!(betastep(&["term", "free", "-s"]).out, "{s}\n");
}

#[test]
fn json_keeps_a_respelled_name_apart_from_those_of_a_replacement() {
    let answer = betastep(&[
        "term",
        "subst",
        "--dialect",
        "pure",
        "x if",
        "x=if'",
        "--json",
    ]);
    assert_eq!(answer.last()["term"], "if' if''");
}
