//! Long and deep programs: within a limit they run, and past it the refusal names it.

use super::command::{Answer, betastep};

pub const NESTING: usize = 10_000;

/// More than the limit on nesting, which a chain does not count towards.
pub const CHAIN: usize = 12_000;

fn run(program: &str) -> Answer {
    betastep("p.fun", program, &["run", "--json"])
}

pub fn around(open: &str, middle: &str, close: &str, times: usize) -> String {
    format!("{}{middle}{}", open.repeat(times), close.repeat(times))
}

#[track_caller]
fn check_refused(program: &str, limit: &str) {
    let answer = run(program);
    assert_eq!(answer.exit, 2, "{}", answer.err);
    assert!(
        answer.err.contains(limit) && answer.err.len() < 1_000,
        "{}",
        answer.err
    );
}

#[test]
fn terms_nest_up_to_the_limit_and_no_further() {
    for (open, middle, close) in [
        ("(1 + ", "1", ")"),
        ("[", "1", "]"),
        ("(\\x. ", "x", ")"),
        ("let x = ", "1", " in x"),
        ("not ", "true", ""),
        ("if ", "true", " then true else false"),
        ("if true then ", "1", " else 2"),
    ] {
        let answer = run(&around(open, middle, close, NESTING));
        assert_eq!(answer.exit, 0, "{open}: {}", answer.err);
        check_refused(&around(open, middle, close, NESTING + 1), "10,000");
    }
}

#[test]
fn patterns_and_types_nest_up_to_the_limit_and_no_further() {
    let parameters = |depth| {
        [
            around("(_, ", "x", ")", depth),
            around("(", "x", " : int)", depth),
            format!("(x : {})", around("list ", "int", "", depth)),
            format!("(x : {})", around("", "int", " list", depth)),
            format!("(x : {})", around("int -> ", "int", "", depth)),
            "x ".repeat(depth),
        ]
    };
    for parameter in parameters(NESTING) {
        let answer = run(&format!("fun {parameter} -> x"));
        assert_eq!(answer.exit, 0, "{}", answer.err);
    }
    for parameter in parameters(NESTING + 1) {
        check_refused(&format!("fun {parameter} -> x"), "10,000");
    }
}

#[test]
fn chains_do_not_nest() {
    for (start, link, end) in [
        ("", "1 + ", "0"),
        ("", "l := !l + 1; ", "!l"),
        ("let x = 0 in ", "let x = x + 1 in ", "x"),
        ("let x = 0\n", "let x = x + 1\n", "x"),
        ("", "let x = 1 in l := !l + x; ", "!l"),
        ("", "if false then 0 else ", "12000"),
        ("listcase 12000 :: ", "1 :: ", "nil of (0, fun h t -> h)"),
        ("listcase [12000", ", 1", "] of (0, fun h t -> h)"),
    ] {
        assert_eq!(
            run(&format!("{start}{}{end}", link.repeat(CHAIN))).values(),
            "12000",
            "{link}"
        );
    }
}

#[test]
fn a_chain_of_two_hundred_thousand_runs() {
    assert_eq!(run(&around("1+", "0", "", 200_000)).values(), "200000");
}

#[test]
fn many_equations_run() {
    let equations: String = (0..CHAIN)
        .map(|index| format!("f{index} x = f{} x\n", index + 1))
        .collect();
    assert_eq!(
        run(&format!("{equations}f{CHAIN} x = x\nf0 7")).values(),
        "7"
    );
}

#[test]
fn a_term_cannot_be_deeper_than_a_million() {
    check_refused(&around("1;", "1", "", 1_000_001), "1,000,000");
    let letters = format!("λx.{}", "x".repeat(1_000_001));
    assert!(
        betastep("p.rey", letters, &["run"])
            .err
            .contains("1,000,000")
    );
}

#[test]
fn other_refusals_name_their_limit() {
    check_refused(&" ".repeat((16 << 20) + 1), "16 MiB");
    check_refused(&"9".repeat(1_000_001), "1,000,000 digits");
    check_refused("t.99999999999999999999", "1,000,000,000");
    let bindings: Vec<_> = (0..1_000).map(|index| format!("x{index} = 1")).collect();
    check_refused(
        &format!("let {}\n{}", bindings.join(", "), "1;;".repeat(5_001)),
        "5,000,000",
    );
}

#[test]
fn warnings_are_bounded() {
    let names: String = (0..500).map(|index| format!(" x{index}")).collect();
    assert_eq!(run(&names).err.matches("warning:").count(), 20);
}
