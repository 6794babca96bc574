//! Working as students hand it in, and the marking of a class.

use serde_json::{Value, json};

use super::transcript;
use crate::support::{Folder, terminal::Terminal};

fn marks(file: &str, text: &str, options: &[&str]) -> Vec<Value> {
    let folder = Folder::new();
    folder.write(file, text);
    folder
        .run(&[&["check", file, "--json"], options].concat())
        .lines()
}

/// The status, and the numbers of right and wrong lines.
fn summary(marked: &Value) -> Value {
    json!([
        marked["status"],
        marked["right_lines"],
        marked["wrong_lines"]
    ])
}

#[track_caller]
fn is(status: &str, file: &str, text: &str) {
    let marked = marks(file, text, &[]).remove(0);
    assert_eq!(marked["status"], status, "{text}\n{marked}");
}

fn answered(question: (&str, &str), answer: &str) -> (i32, Vec<Value>) {
    let folder = Folder::new();
    folder.write(question.0, question.1);
    folder.write("answer.txt", answer);
    let run = folder.run(&["check", "--question", question.0, "answer.txt", "--json"]);
    (run.exit, run.lines().iter().map(summary).collect())
}

#[test]
fn each_arrow_is_judged_wherever_it_stands() {
    let anywhere = ["-->", "--->", "⟶", "→", "⇒", "↠", "-->*"]
        .into_iter()
        .flat_map(|it| [format!(" {it} "), format!(" {it}\n")]);
    let first = ["->", "=>", "↦", "~>", "~~>", "=", "≡", "->*", "=*>"].map(|it| format!("\n{it} "));
    for arrow in anywhere.chain(first) {
        is(
            "right",
            "a.fun",
            &format!("2 * (3 + 4){arrow}2 * 7{arrow}14"),
        );
        is(
            "wrong",
            "a.fun",
            &format!("2 * (3 + 4){arrow}2 * 7{arrow}15"),
        );
    }
}

#[test]
fn an_arrow_or_a_sign_of_the_program_is_no_step() {
    is("right", "a.fun", "f x\n  = x + 1\nf 2\n= 2 + 1\n= 3");
    is("right", "a.fun", "(fun x → x) 1 → 1");
    is("right", "a.fun", "(λf : int → int. 1) (fun x\n-> x) → 1");
    is(
        "right",
        "a.fun",
        "1 + 2 -- not --> 4\n--> 3 (* nor --> 5 *)",
    );
    is(
        "right",
        "a.ml",
        "let f = function\n  | 0\n    -> \"-->\"\n  | _ -> \"\";;\nf 0\n= \"-->\"",
    );
    is(
        "right",
        "a.hs",
        "data T\n  = A\n  | B\nf A\n  = 1\nf B\n  = 2\n\n  f B + 1\n= { second clause }\n  2 + 1\n= 3",
    );
    is(
        "right",
        "a.hs",
        "sq x = x * x\nsq (1 + 2)\n  = let x = 3 in x * x\n  = 9 -- done",
    );
    is("unreadable", "a.fun", "1 + 2\n--> 3 -> 4");
}

#[test]
fn a_label_must_be_earned() {
    is(
        "right",
        "a.lam",
        "λx. (λy. f y) x\n=α λz. (λy. f y) z\n→_β λz. f z\n→η f",
    );
    is("right", "a.fun", "(fun b -> b + 1) 2\n->b 2 + 1\n→δ 3");
    is("right", "a.lam", "(λx. b x) c\n->b c");
    for text in [
        "1 + 2\n→β 3",
        "(λx. x) 1\n=α 1",
        "(λx. x) 1\n→δ 1",
        "λx. x x\n→η x",
    ] {
        is("wrong", "a.fun", text);
    }
}

#[test]
fn a_remark_is_passed_over_and_a_store_is_not() {
    is(
        "right",
        "a.fun",
        "(1) 1 + 2 + 3\n(2) --> 3 + 3   (left first)\n(3) --> 6\t[op]",
    );
    is("right", "a.lam", "(λx. x x) y\n→ y y   [x ↦ y]");
    is("right", "a.fun", "(fun x -> f  (x)) 1\n--> f  (1)");
    is("right", "a.fun", "l := 1\n--> skip   σ = {l = 1}");
    is("wrong", "a.fun", "l := 1\n--> skip   [l ↦ 2]");
}

#[test]
fn a_name_is_its_definition_and_only_a_repeat_is_a_slip() {
    let numbers = "one = λf x. f x\ntwo = λf x. f (f x)\nsucc = λn f x. f (n f x)\nsucc one\n";
    is(
        "right",
        "a.lam",
        &format!("{numbers}--> succ (λs z. s z)\n--> λf x. f (one f x)\n--> two"),
    );
    is("wrong", "a.lam", &format!("{numbers}--> two"));
    is("wrong", "a.lam", &format!("{numbers}-->* one"));
    is("wrong", "a.lam", &format!("{numbers}--> succ one"));
    is(
        "right",
        "a.fun",
        "add x y = x + y\nadd 1 (1 + 1)\n--> add 1 2\n--> 1 + 2\n--> 3",
    );
    is("wrong", "a.fun", "(fun x y -> x + y) 1 2\n--> 1 + 2");
    is(
        "wrong",
        "a.fun",
        "#strategy unrestricted\nk x y = x\nk 1 2 + (3 + 4)\n--> (fun y -> 1) 2 + 7",
    );
    is("wrong", "a.lam", "c = y\n(λx. λy. y) c\n--> λy. c");
}

#[test]
fn a_location_keeps_the_name_that_it_is_given() {
    let start = "(fun a b -> !a) (ref 1) (ref 2)\n-->* (fun b -> !p) q {p = 1, q = 2}\n";
    is("right", "a.fun", &format!("{start}--> !p\n--> 1"));
    is("wrong", "a.fun", &format!("{start}--> !q"));
    is(
        "right",
        "a.ml",
        "let r = ref 1 in !r\n--> let r = l in !r  [l ↦ 1]\n-->* 1",
    );
}

#[test]
fn one_slip_costs_one_mark() {
    let sheets = [
        ("a.fun", "(1 + 2) * 2 + 1\n--> 4 * 2 + 1\n--> 8 + 1\n--> 9"),
        (
            "a.fun",
            "let x = ref 3 in !x\n--> let x = l in !x  [l ↦ 4]\n--> !l\n--> 4",
        ),
        (
            "a.fun",
            "#strategy lazy\n(fun x -> x * x) (1 + 2)\n--> x * x where x = 1 + 3\n--> 4 * 4\n--> 16",
        ),
        (
            "a.fun",
            "1 + 2 + 3 + 4 + 5\n--> 6 + 4 + 5\n--> 10 + 5\n--> 15",
        ),
        ("a.hs", "sq x = x * x\nsq 3\n= 3 * 4\n--> 12\n= 12"),
    ];
    for (file, text) in sheets {
        assert_eq!(
            summary(&marks(file, text, &[])[0]),
            json!(["wrong", 2, 1]),
            "{text}"
        );
    }
    assert_eq!(
        summary(&marks("a.fun", "1 + 2 + 3\n--> 3 +\n--> 6", &[])[0]),
        json!(["unreadable", 1, 1])
    );
}

#[test]
fn the_debugger_passes_over_the_working() {
    let sheets = [
        ("a.fun", "1. 2 * 7\n2. = 7 + 7\n3. = 14"),
        ("a.fun", "2 * (3 + 4) -->\n2 * 7 -->\n14"),
        ("a.fun", "2 * 7\n--> 7\n  + 7"),
        ("a.fun", "2 --> twice\n* 7"),
        ("a.fun", "#leaps allowed\n2 * 7"),
        (
            "a.ml",
            "#leaps allowed\nlet f x = x * 7;;\nf 2\n--> 2 * 7\n--> 14",
        ),
        ("a.hs", "f x = x * 7\nf 2\n= { f }\n  2 * 7\n= 14"),
    ];
    for (file, text) in sheets {
        let folder = Folder::new();
        folder.write(file, text);
        let run = folder.run(&["run", file, "--json"]);
        assert_eq!(
            (&run.json()["value"], &*run.err),
            (&json!("14"), ""),
            "{text}"
        );
    }
    let comparison = Folder::new().run(&["run", "-e", "1 + 2\n= 3"]);
    assert!(comparison.out.starts_with("true") && comparison.err.contains("read as a comparison"));
}

#[test]
fn an_answer_may_copy_the_question_and_may_not_change_it() {
    let question = ("q.fun", "#store l = 1\nf x = x + !l\nf 1 ;; 2 * 3");
    let (first, second) = ("--> 1 + !l\n--> 1 + 1\n--> 2", "= 6");
    let whole = "#store l=1\n#strategy cbv\nf y = y + !l\n";
    for answer in [
        format!("{first}\n;;\n{second}"),
        format!("f 1\n{first}\n;;\n2*3\n{second}"),
        format!("{whole}f 1\n{first}\n;;\n2 * 3\n{second}"),
        format!("{whole}f 1 ;; 2 * 3\n{first}\n;;\n{second}"),
    ] {
        assert_eq!(
            answered(question, &answer),
            (0, vec![json!(["right", 3, 0]), json!(["right", 1, 0])]),
            "{answer}"
        );
    }
    for change in [
        "f x = 2\n",
        "#store l = 2\n",
        "#strategy lazy\n",
        "#leaps allowed\n",
        "f 2\n",
    ] {
        let (exit, marks) = answered(question, &format!("{change}{first}"));
        assert_eq!((exit, &marks[0][0]), (1, &json!("wrong")), "{change}");
    }
    assert_eq!(
        answered(question, &format!(";;\n{second}")),
        (1, vec![json!(["unfinished", 0, 0]), json!(["right", 1, 0])])
    );
    assert_eq!(answered(question, "= 2").1[0], json!(["wrong", 0, 1]));
    assert_eq!(
        answered(question, &format!("{first};; {second};; = 1")).0,
        2
    );
}

#[test]
fn a_question_may_be_in_a_full_language() {
    for question in [
        ("q.hs", "#leaps allowed\nsq x = x * x\nsq (1 + 2)"),
        ("q.ml", "#leaps allowed\nlet sq x = x * x;;\nsq (1 + 2)"),
    ] {
        for copy in ["", "sq (1 + 2)\n", &format!("{}\n", question.1)] {
            assert_eq!(
                answered(question, &format!("{copy}= 3 * 3\n= 9")),
                (0, vec![json!(["right", 2, 0])]),
                "{copy}"
            );
        }
        assert_eq!(answered(question, "sq 3\n= 9").1[0][0], "wrong");
    }
}

#[test]
fn each_answer_of_a_class_gets_its_row() {
    let folder = Folder::new();
    folder.write("q.fun", "#leaps allowed\nup n = up (n + 1)\n-1 + 2 ;; up 0");
    folder.write("=1+1.fun", "--> 1");
    folder.write("endless.fun", "--> 1 ;; -->* 7");
    folder.write("binary.fun", [0, 159, 0, 0, 1]);
    folder.write("huge.fun", " ".repeat(17 << 20));
    let run = folder.run_line("check --question q.fun =1+1.fun binary.fun huge.fun endless.fun --format csv --max-steps 100");
    insta::assert_snapshot!(run.transcript());
}

#[test]
fn marks_as_text() {
    insta::assert_snapshot!(transcript(&[
        &[
            "check",
            "--question",
            "samples/question.fun",
            "samples/answer.fun"
        ],
        &["check", "-e", "1 + 2 + 3\n--> 4 + 3\n--> 8"],
        &["check", "-e", "1 + 2\n→β 3"],
        &["check", "-e", "1 + 2"],
    ]));
}

#[cfg(unix)]
#[test]
fn a_slow_class_has_a_bar() {
    let folder = Folder::new();
    let answer = folder.write("a.fun", "up n = up (n + 1)\nup 0\n-->* 7");
    let arguments = [&["check", "--max-steps", "20000"][..], &[&*answer; 2000]].concat();
    Terminal::start(&arguments, &[]).expect("of 2000 files");
}

#[test]
fn working_is_marked_for_the_term_that_it_stands_under() {
    let ocaml = ("q.ml", "let sq x = x * x;;\nsq 2;;\nsq 3;;\n");
    let haskell = ("q.hs", "double x = x + x\n\ndouble 1\n;;\ndouble 2\n");
    let (right, none) = (json!(["right", 2, 0]), json!(["unfinished", 0, 0]));
    for (question, answer) in [
        (
            ocaml,
            "sq 2;;\n--> 2 * 2\n--> 4\n\nsq 3;;\n--> 3 * 3\n--> 9",
        ),
        (ocaml, "sq 3\n--> 3 * 3\n--> 9\n;;\nsq 2\n--> 2 * 2\n--> 4"),
        (
            haskell,
            "double 1\n= 1 + 1\n= 2\n;;\ndouble 2\n= 2 + 2\n= 4",
        ),
        (haskell, "double 1\n= 1 + 1\n= 2\n\ndouble 2\n= 2 + 2\n= 4"),
        (
            haskell,
            "double x = x + x\n\ndouble 1\n= 1 + 1\n= 2\n\ndouble 2\n= 2 + 2\n= 4",
        ),
        (
            ocaml,
            "sq 2;;\n--> 2 * 2\n--> 4\n;;\nsq 3;;\n--> 3 * 3\n--> 9",
        ),
        (ocaml, "sq 2\n--> 2 * 2\n--> 4\n\nsq 3\n--> 3 * 3\n--> 9"),
        (
            ocaml,
            "1. sq 2\n--> 2 * 2\n--> 4\n;;\n2. sq 3\n--> 3 * 3\n--> 9",
        ),
        (
            ocaml,
            "sq 2;;\nsq 3;;\n--> 2 * 2\n--> 4\n;;\n--> 3 * 3\n--> 9",
        ),
    ] {
        assert_eq!(
            answered(question, answer),
            (0, vec![right.clone(); 2]),
            "{answer}"
        );
    }
    assert_eq!(
        answered(ocaml, "sq 2;;\n--> 2 * 2\n--> 4").1,
        [right.clone(), none.clone()]
    );
    assert_eq!(answered(ocaml, "sq 3\n--> 3 * 3\n--> 9").1, [none, right]);
    assert_eq!(answered(ocaml, "Name: A\n--> 2 * 2\n--> 4").0, 2);
    is(
        "right",
        "a.ml",
        "let sq x = x * x;;\nsq 2;;\n--> 2 * 2\n--> 4\n",
    );
}

#[test]
fn a_slip_in_the_layout_of_an_answer_is_named_at_its_line() {
    let folder = Folder::new();
    folder.write("q.fun", "1 + 2 + 3\n;;\n2 * 3\n");
    folder.write("lazy.toml", "strategy = \"lazy\"\n");
    for (answer, line, reason) in [
        ("--> 3 + 3 --> 6\n;;\n2 * 4\n--> 8", 3, "another term"),
        ("-->* 6", 1, "allows no leaps"),
        ("--> 3 + 3\n--> 6\n\n2 * 4\n--> 8", 2, "put `;;` before it"),
    ] {
        folder.write("a.txt", answer);
        let mut command = crate::support::command(
            folder.path(""),
            &["check", "--question", "q.fun", "a.txt", "--json"],
        );
        let out = command
            .env("BETASTEP_CONFIG", "lazy.toml")
            .output()
            .unwrap()
            .stdout;
        let marked: Value =
            serde_json::from_slice(out.split(|it| *it == b'\n').next().unwrap()).unwrap();
        assert_eq!(
            (&marked["line"], &marked["strategy"]),
            (&json!(line), &json!("strict")),
            "{marked}"
        );
        assert!(
            marked["reason"].as_str().unwrap().contains(reason),
            "{marked}"
        );
    }
    let marked = marks("a.hs", "sum [1, 2]\n-->* 1 + sum [2]\n", &[]).remove(0);
    assert!(
        marked["reason"]
            .as_str()
            .unwrap()
            .ends_with("the next is `foldl' (+) 0 [1, 2]`"),
        "{marked}"
    );
}

#[test]
fn a_leap_under_lazy_may_name_a_cell_that_is_deep_in_work() {
    let program = "total = sum' [1, 2, 3, 4, 5, 6]\nsum' [] = 0\nsum' (x : xs) = x + sum' xs\n\n";
    is(
        "right",
        "a.hs",
        &format!("{program}id total + 1\n--> total + 1\n-->* 21 + 1\n--> 22\n"),
    );
    let endless = "from n = n : from (n + 1)\n\nfrom 1\n= 1 : from 3\n";
    assert_eq!(
        marks("a.hs", endless, &["--max-steps", "50000"])[0]["status"],
        "undecided"
    );
}

#[test]
fn a_state_that_is_also_a_term_of_the_question_stays_a_state() {
    let (right, none) = (
        |lines| json!(["right", lines, 0]),
        json!(["unfinished", 0, 0]),
    );
    let haskell = ("q.hs", "double x = x + x\ndouble (1 + 2)\n;;\ndouble 3\n");
    let answer = "double (1 + 2)\n= { add }\ndouble 3\n= { call }\n3 + 3\n= { add }\n6";
    let folder = Folder::new();
    folder.write(haskell.0, haskell.1);
    folder.write("a.txt", answer);
    let run = folder.run(&[
        "check",
        "--question",
        "q.hs",
        "a.txt",
        "-s",
        "strict",
        "--json",
    ]);
    assert_eq!(
        Vec::from_iter(run.lines().iter().map(summary)),
        [right(3), none.clone()]
    );
    let lambda = ("q.lam", "I = \\x. x\nI (I a)\n;;\nI a\n");
    assert_eq!(
        answered(lambda, "I (I a) →β\nI a →β\na\n;;\n→ a").1,
        [right(2), right(1)]
    );
    let sums = ("q.fun", "k x = x\n1 + 2\n;;\n2 * 3\n;;\n1 + 2\n");
    for (answer, worked) in [
        ("1 + 2;; -- skipped\n\n--> 6", 1),
        ("3. 1 + 2\n--> 3", 2),
        ("k x = x\n2 * 3\n--> 6", 1),
    ] {
        let expected =
            Vec::from_iter((0..3).map(|it| if it == worked { right(1) } else { none.clone() }));
        assert_eq!(answered(sums, answer).1, expected, "{answer}");
    }
    assert_eq!(answered(sums, "2 * 3\n--> 7\n;;\n2 * 3\n--> 6").0, 2);
    is(
        "wrong",
        "a.hs",
        "double x = x + x\ndouble (1 + 2);;\n--> double 3\n",
    );
}
