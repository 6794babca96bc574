//! `type`, `denote` and `term` heed `--max-chars` and `--max-memory`, and wide sums are typed.

use super::{betastep, json_lines};
use crate::support::run;

fn listed(count: usize, joint: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(joint)
}

#[test]
fn long_answers_are_cut() {
    let tuple = format!("({})", listed(5000, ", ", |_| "1".into()));
    let function = format!("fun x -> {}", listed(500, " + ", |_| "x".into()));
    for (command, field, program) in [
        ("denote", "value", &tuple),
        ("denote", "value", &function),
        ("denote", "value", &"9".repeat(500)),
        ("type", "type", &tuple),
    ] {
        let line = json_lines(&format!("{command} --max-chars 100"), program).remove(0);
        let text = line[field].as_str().unwrap();
        assert!(
            (20..=100).contains(&text.chars().count()) && text.contains('…'),
            "{text}"
        );
        assert_eq!(line["cut"], true);
        let whole = betastep(&format!("{command} --max-chars 0"), program).out;
        assert!(whole.len() > 500 && !whole.contains('…'));
    }
    let term = |arguments: &[&str]| run(&[&["term"], arguments, &["--max-chars", "8"]].concat());
    assert_eq!(term(&["subst", "x + x + x", "x=100"]).out, "100 + 1…\n");
    assert_eq!(
        term(&["subst", "x + x + x", "x=100", "--json"]).json()["cut"],
        true
    );
    assert_eq!(term(&["free", "a b c d", "--ascii"]).out, "{a, b...\n");
}

#[test]
fn thousands_of_tags_are_typed() {
    let list = |item: &dyn Fn(usize) -> String| {
        format!("[{}]", listed(20_000, ", ", |index| item(index % 9000 + 1)))
    };
    for program in [
        list(&|tag| format!("@{tag} 1")),
        list(&|tag| format!("@{tag} nil")),
        list(&|tag| format!("@1 (@{tag} 1)")),
        format!(
            "let tags = {} in tags",
            list(&|tag| format!("(@{tag} (let y = 1 in y), 2)"))
        ),
        listed(4000, "", |tag| format!("if true then @{} 1 else ", tag + 1)) + "error",
    ] {
        let answer = betastep("type --max-chars 0", &program);
        assert_eq!(answer.exit, 0, "{}: {}", &program[..40], answer.err);
        assert!(answer.out.matches(" + ").count() >= 3999);
    }
}

#[test]
fn the_memory_limit_ends_the_work() {
    let doubling = listed(9, "", |n| format!("let f{} x = f{n} (f{n} x) in ", n + 1));
    let pairs = "pairs n x = if n = 0 then x else pairs (n - 1) (x, x)\n";
    for (command, program) in [
        (
            "type",
            format!(
                "let f0 x = ((x, x), 1) in {doubling} let g x = f9 (f9 (f9 x)) in (g, g, g, g); 0"
            ),
        ),
        ("type --tree", listed(400, " + ", |_| "1".into())),
        ("denote --chain f --depth 200", "f n = n\n0".to_owned()),
        (
            "denote --chain f --depth 20",
            format!("{pairs}f n = pairs 10 n\n0"),
        ),
    ] {
        let answer = betastep(&format!("{command} --max-memory 1MiB"), &program);
        assert_eq!((answer.exit, &*answer.out), (3, ""), "{command}");
        assert!(
            answer.err.contains("more memory than --max-memory allows"),
            "{}",
            answer.err
        );
    }
    let digits = format!("{pairs}pairs 10 {}", "9".repeat(5000));
    let answer = betastep("denote --max-chars 0 --max-memory 1MiB", &digits);
    assert!(answer.out.len() < 1 << 19 && answer.out.contains('…'));
}
