//! Elsa's files, with its verdict for each operator.

use crate::support::{Answer, Folder};

const NAMES: &str =
    "let id = \\x -> x\nlet k  = \\x y -> x\nlet loop = (\\x -> x x) (\\x -> x x)\n";

fn run(command: &str, blocks: &str) -> Answer {
    let folder = Folder::new();
    folder.write("a.lc", format!("{NAMES}{blocks}"));
    folder.run(&[command, "a.lc", "--json", "--max-steps", "2000"])
}

#[test]
fn each_operator_has_its_meaning() {
    let steps = [
        ("\\a -> a", "=a>", "\\b -> b", "id"),
        ("id a", "=d>", "(\\x -> x) a", "(\\y -> y) a"),
        ("(\\x -> id x) a", "=b>", "id a", "(\\x -> x) a"),
        ("\\a -> f a", "=e>", "f", "\\b -> f b"),
        ("k (id a)", "=n>", "\\y -> id a", "k a"),
        ("k (id a)", "=p>", "k a", "\\y -> id a"),
        ("id (id a) (id b)", "=*>", "id (id a) b", "b"),
        ("k (id a) b", "=n*>", "id a", "k a b"),
        ("k (id a) b", "=p*>", "k a b", "id a"),
        ("k a loop", "=~>", "a", "id a"),
        ("a", "<b=", "(\\x -> x) a", "id a"),
        ("f", "<e=", "\\a -> f a", "\\a -> a f"),
        ("\\y -> id a", "<n=", "k (id a)", "(\\z y -> id z) (id a)"),
        ("k a", "<p=", "k (id a)", "id k (id a)"),
        ("a", "<*=", "k a loop", "k b a"),
        ("id a", "<n*=", "k (id a) b", "k a b"),
        ("k a b", "<p*=", "k (id a) b", "id a"),
        (
            "id (\\y -> id y)",
            "=*:w>",
            "\\z -> id z",
            "id (\\y -> id y)",
        ),
        ("id f (id a)", "=n*:h>", "f (id a)", "id f (id a)"),
        ("id (id a)", "=*:s>", "a", "id a"),
    ];
    for (from, operator, right, wrong) in steps {
        let marks = run(
            "check",
            &format!(
                "conf right : {from}\n {operator} {right}\nconf wrong :\n{from} {operator} {wrong}"
            ),
        )
        .lines();
        assert_eq!(
            [&marks[0]["status"], &marks[1]["status"]],
            ["right", "wrong"],
            "{operator}"
        );
    }
}

#[test]
fn verdicts_on_whole_files() {
    let files = [
        ("eval e : id a =~> a", 0, "\"block\":\"e\""),
        ("eval e : id a", 1, "unfinished"),
        ("eval e : (\\x y -> x) y =b> \\y -> y", 1, "would capture"),
        ("conf e : loop =~> a", 3, "undecided"),
        ("let id = k\neval e : a", 2, "defined twice"),
        ("eval e : a\nconf e : b", 2, "defined twice"),
        ("let f = g\nlet g = id\neval e : a", 2, "is not bound"),
        ("eval e : a =q> a", 2, "step operators"),
        ("eval e : =a> a", 2, "has no term"),
        ("eval e : a =a>", 2, "expected a term"),
    ];
    for (blocks, exit, words) in files {
        let answer = run("check", blocks);
        assert!(
            answer.exit == exit && answer.out.contains(words),
            "{blocks}: {}",
            answer.transcript()
        );
    }
}

#[test]
fn the_first_term_of_each_block_is_run() {
    let values = run(
        "run",
        "eval one :\nk\nxy\nb =*> xy\nlet n#2 = id\nconf two : n#2 (\\xy -> x)",
    )
    .lines();
    assert_eq!(
        [&values[0]["value"], &values[1]["value"]],
        ["xy", "fun xy -> x"]
    );
}
