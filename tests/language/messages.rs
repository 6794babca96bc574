//! Every message of the reader, as the user sees it.

use super::command::betastep;

/// Each program with what betastep says about it, which must be something.
pub fn transcript(file: &str, refused: bool, programs: &[&str]) -> String {
    let entry = |program: &&str| {
        let answer = betastep(file, program, &["run", "--json", "--max-steps", "1"]);
        assert_eq!(answer.exit == 2, refused, "{program}\n{}", answer.err);
        let is_kept = |message: &&str| refused || message.starts_with("warning");
        let marked = answer
            .err
            .replace("\nerror", "\n\0error")
            .replace("\nwarning", "\n\0warning");
        let said: String = marked.split('\0').filter(is_kept).collect();
        assert!(said.contains(file), "{program}\n{}", answer.err);
        format!("### {program:?}\n{}\n", said.trim_end())
    };
    programs.iter().map(entry).collect::<Vec<_>>().join("\n")
}

pub fn mistakes(programs: &[&str]) -> String {
    transcript("p.fun", true, programs)
}

pub fn warnings(programs: &[&str]) -> String {
    transcript("p.fun", false, programs)
}

#[test]
fn brackets_and_comments() {
    insta::assert_snapshot!(mistakes(&[
        "1 +\n  (2 * (3 + 4)\n",
        "[1, 2",
        "⟨1, ",
        "<1, 2",
        "(1, 2]",
        "let x = (1 + 2 in x",
        "(1 : 2) + (3",
        "1 + 2)",
        "1 (* a (* b *)",
    ]));
}

#[test]
fn characters() {
    insta::assert_snapshot!(mistakes(&[
        "é + 1 § 2",
        "\t漢字 + \u{1b}]0;title\u{7} \u{202e}2",
        "a & b",
        "a | b",
        "x² + 1",
        "\"text\"",
        "5 — 3",
        "1 + … + 9",
        "\u{fffd}x. x",
    ]));
}

#[test]
fn missing_terms() {
    insta::assert_snapshot!(mistakes(&[
        "let x = 1 in\nx + * 2",
        "if a then",
        "while a do b; done",
        "a =< b",
        "a /= b",
        "_ + 1",
        "{ 1 }",
        "1 + #store",
        "1 + val",
        "-- nothing\n",
        "f x = x\n",
    ]));
}

#[test]
fn bindings() {
    insta::assert_snapshot!(mistakes(&[
        "(let x = 1)",
        "let x = 1 x + 1",
        "let a = 1 in\nlet b = 2\na + b",
        "let a = 1 let b = 2 in b",
        "1;; let x = 2",
        "let x := 1 in x",
        "let a, b = p in a",
        "let f 0 = 1 in f",
        "let x + 1 in x",
        "let then = 1 in 2",
        "let f (x : int) : int = x in f",
        "newvar x = 1 in x",
        "fun (x, x) -> x",
        "let x = 1, x = 2 in x",
        "f x = 1\nf y = 2\nf 3",
    ]));
}

#[test]
fn forms() {
    insta::assert_snapshot!(mistakes(&[
        "fun x x + 1",
        "λn if n then 1 else 2",
        "fun 0 -> 1",
        "fun (x : 1) -> x",
        "fun (x : Prod int) -> x",
        "fun f:int -> int -> f 1",
        "if a else b",
        "if a and b then 1 else 2",
        "if a then l := 1; l := 2 else 3",
        "while a l := 1 done",
        "l := 1 done",
        "1 end",
        "1 in 2",
        "f if a then b else c",
        "f not a",
        "1, 2",
        "a ≡ b ≡ c",
        "t.first",
        "listcase l (1, 2)",
        "listcase l of 1, 2",
        "listcase l of (1)",
        "sumcase s of ()",
    ]));
}

#[test]
fn settings_and_stores() {
    insta::assert_snapshot!(mistakes(&[
        "# a note\n1",
        "#strategy quick\n1",
        "#dialect ocaml\n1",
        "#store 1\n1",
        "#store l\n1",
        "#store l =\n1",
        "#store l = 1 + 2\n!l",
        "1 # a note",
        "!l {l = 1}",
        "⟨!l, {l ↦ 1}⟩ + 1",
    ]));
}

#[test]
fn store_options() {
    let said = ["l", "l=(1", "l=1+2", "l=fun (x, x) -> x"].map(|option| {
        let answer = betastep("p.fun", "!l", &["run", "--store", option]);
        assert_eq!(answer.exit, 2);
        answer.err
    });
    insta::assert_snapshot!(said.join("\n"));
}

#[test]
fn another_dialect_is_named() {
    let in_plain = mistakes(&[
        "def c = var(0) in *c end",
        "~true",
        "(\\if. if) True",
        "let a = x; b = y; in b",
    ]);
    let in_pure = transcript("p.lam", true, &["\\x. x + 1", "\\(a, b). a"]);
    let with_free_names = warnings(&["λx.xx", "decl x = 1 y = 2 in y end"]);
    insta::assert_snapshot!([in_plain, in_pure, with_free_names].join("\n"));
}

#[test]
fn a_long_line_is_shown_around_the_mistake() {
    let program = format!("({} then {}", "é + ".repeat(100) + "1", "1 + ".repeat(100));
    insta::assert_snapshot!(betastep("p.fun", program, &["run"]).err);
}

#[test]
fn limits() {
    let programs = ["(".repeat(10_001), "t.1000000001".to_owned()];
    insta::assert_snapshot!(
        programs
            .map(|program| betastep("p.fun", program, &["run"]).err)
            .join("\n")
    );
}

#[test]
fn free_names() {
    insta::assert_snapshot!(warnings(&[
        "let total = 1 in totl + totl",
        "fun x -> y",
        "ture",
        "let f n = f (n - 1) in f 3",
        "let a = 1, b = a in b",
        "let k = 1\nf x = k\nf 1",
        "while false do skip od",
        "fst (1, 2)",
        "  f 1 = 2",
        "f 0 = 1",
        "x = 3",
        "x = 3;; 1",
    ]));
}

#[test]
fn slips() {
    insta::assert_snapshot!(warnings(&[
        "!l + !l",
        "let l = ref 0 in l = 5; !l",
        "l := 0; if true then l = 1",
        "l := 1; l + 1",
        "let r = ref (1, 2) in !r.1",
        "let n = 0 in n := 1",
        "let f x y = x in f 1 -2",
        "i := 0; while !i < 3 do i := !i + 1; !i",
        "while !i < 3 do\n  i := !i + 1;\nj := 1",
        "l := 1\n!l",
    ]));
}

#[test]
fn sound_programs_earn_no_warning() {
    for program in [
        "let n = 3 in n -1",
        "let f x = x in f 3 -1",
        "l := !l + 1",
        "#store l = 1\n!l",
        "while !i < 3 do i := !i + 1; j := 1",
        "let r = ref 0 in (fun s -> s := 1) r; !r = 1",
    ] {
        assert_eq!(betastep("p.fun", program, &["run"]).err, "", "{program}");
    }
}
