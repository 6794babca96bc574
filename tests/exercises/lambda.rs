//! λ-terms as people write them, and the options that go with them.

use super::transcript;
use crate::support::{Answer, Folder};

fn run(file: &str, text: &str, options: &[&str]) -> Answer {
    let folder = Folder::new();
    folder.write(file, text);
    folder.run(&[&["run", file], options].concat())
}

#[test]
fn each_spelling_reads() {
    let texts = [
        "k = λx.λy.x;\ni := λz.z\nlet first p = p k;\nfirst (λs.s (i a) b);",
        "# one\n// two\n{- three\n-} (\\x. x) /* four */ a # five",
        "#strategy normal\n# strategy for beginners\na",
        "(\\x\\y. x) a b",
        "(^x (^y. x)) a b",
        "let\ni = \\x. x\nj = i;\nin\nj a",
        "let last = \\l. l (\\h. h) last in last (\\h t. t (\\h t. h a))",
        "last = \\l. l (\\h. h) last\nlast (\\h t. t (\\h t. h a))",
        "f = \\x. x\nf = \\y. f a\nf b",
        "(\\f. let f = \\y. f in f b) a",
        "(λxyz.xz(yz)) (λxy.x) (λxy.x) a",
    ];
    for (text, file) in texts
        .iter()
        .zip(["a.lam", "a.lambda", "a.plam", "a.lc"].iter().cycle())
    {
        let answer = run(file, text, &[]);
        assert_eq!(
            (answer.out.split_whitespace().next(), &*answer.err),
            (Some("a"), ""),
            "{text}"
        );
    }
}

#[test]
fn a_file_of_another_tool_may_be_plain() {
    assert!(run("a.lc", "(fun x -> x + 1) 2", &[]).out.starts_with('3'));
    assert!(
        run("a.lambda", "if true then 1 else 2", &[])
            .out
            .starts_with('1')
    );
}

#[test]
fn doubts_and_mistakes_name_their_cause() {
    let texts = [
        ("λx.xy", "`xy` is read as `x y`"),
        ("I = λx.x\nIe", "`Ie` is read as `I e`"),
        ("(\\n. n a) 2", "--numerals"),
        ("#stratgy lazy\na", "no setting"),
        ("#numerals church\n1000001", "limit"),
        (":import std\na", "command of another interpreter"),
        ("{- a", "close it with `-}`"),
    ];
    for (text, words) in texts {
        let answer = run("a.lam", text, &[]);
        assert!(answer.err.contains(words), "{text}: {}", answer.err);
    }
    assert!(run("a.lam", "λn.nil", &[]).out.starts_with("λn. nil"));
    assert!(
        run("a.ml", "1", &["--eta"])
            .err
            .contains("is for the calculi")
    );
}

#[test]
fn numerals_eta_and_indices() {
    insta::assert_snapshot!(transcript(&[
        &[
            "run",
            "-e",
            "(\\m n f. m (n f)) 2 3",
            "--numerals",
            "--fold"
        ],
        &[
            "trace",
            "-e",
            "\\x y. (\\f. f) g (\\z. x z) y",
            "-s",
            "normal",
            "--eta"
        ],
        &["run", "-e", "\\x. x x", "-s", "call-by-need", "--eta"],
        &[
            "trace",
            "-e",
            "(\\x y. x (\\z. z y)) (\\a. a b)",
            "-s",
            "normal",
            "--view",
            "de-bruijn"
        ],
        &["term", "de-bruijn", "\\x y _. x y", "--json"],
    ]));
}

#[test]
fn a_trace_keeps_the_options_and_the_rules_that_it_was_read_by() {
    let folder = Folder::new();
    folder.write("a.lam", "(λxy.x) 1");
    folder.run_line("record a.lam -o new.json --numerals --eta --view de-bruijn");
    assert!(
        folder
            .run_line("replay new.json --print")
            .out
            .contains("λ λ 0\n")
    );
    let first = format!(
        "{}/tests/debugger/stored/format-1-letters.trace",
        crate::support::ROOT
    );
    assert_eq!(folder.run(&["replay", &first, "--verify"]).exit, 0);
}
