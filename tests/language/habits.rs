//! What is typed out of habit from another language is never quietly read as something else.

use super::{
    command::{betastep, check, terms},
    messages::{mistakes, transcript, warnings},
};
use crate::support::Folder;

#[test]
fn numbers() {
    let read = warnings(&[
        "3.14",
        "\\x.0.5",
        "1_000",
        "1e5",
        "2e-3",
        "0x1F",
        "0b11",
        "let x = 1 in 2x",
        "2(3 + 4)",
        "[1,000]",
    ]);
    insta::assert_snapshot!([read, mistakes(&["3. + 1", "2 * .5", "1 +. 2"])].join("\n"));
}

#[test]
fn signs_that_read() {
    insta::assert_snapshot!(warnings(&[
        "[1; 2; 3]",
        "7 // 2",
        "half n = n//2\nhalf 4",
        "let x = 3 in x--1",
        "let x = ref 3 in x--",
        "let x = 3 in x <- 5",
        "let x = 2 in 1 < x < 3",
        "!(1 < 2)",
        "let xs = [1, 2] in xs[0]",
        "let xs = [1, 2] in xs !! 0",
    ]));
}

#[test]
fn signs_that_do_not_read() {
    insta::assert_snapshot!(mistakes(&[
        "x += 1",
        "x++",
        "2 ** 3",
        "[1] ++ [2]",
        "[1] @ [2]",
        "[1..5]",
        "[x | x <- xs]",
        "f . g",
        "f $ 1",
        "1 |> f",
        "7 `div` 2",
        "a ? 1 : 2",
        "1 << 2",
        "map (+ 1) xs",
        "fold (*) 1 xs",
        "1 + #1 p",
        "/* a */ 1",
        "{- a -} 1",
        "'a'",
    ]));
}

#[test]
fn names_in_another_role() {
    insta::assert_snapshot!(warnings(&[
        "isZero Zero = True\nisZero 5",
        "pred Z = 0\npred 5",
        "(fun None -> 0) 5",
        "I := \\x.x\nI 3",
        "I := \\x.x; (\\f. f 1) I",
        "f x := 1",
    ]));
}

#[test]
fn terms_that_run_together() {
    insta::assert_snapshot!(warnings(&[
        "I x = x\nK x y = x\nK I\nI K\n",
        "  (\\x. x) 1\n  (\\y. y) 2",
        "1 + 2\n-3",
    ]));
}

#[test]
fn forms_that_read() {
    insta::assert_snapshot!(warnings(&[
        "tri 0 = 0\ntri n = n + tri (n - 1)\ntri 3\n",
        "f n = n\nf 0 = 1\nf 3",
        "f x = y\n  where y = 1\nf 2",
        "x :: Int",
        "data Unit = Unit1\n1",
        "type t = int\n1",
        "val x = 3",
        "(define x 5)",
    ]));
}

#[test]
fn forms_that_do_not_read() {
    insta::assert_snapshot!(mistakes(&[
        "let rec len l = match l with [] -> 0 | h :: t -> 1 + len t in len [1]",
        "let f = function 0 -> 1 | n -> n in f 1",
        "for i = 1 to 3 do skip done",
        "type shape = Dot | Line of int\n1",
        "f x = case x of\n  0 -> 1\nf 0",
        "len [] = 0\nlen (x:xs) = 1 + len xs\nlen [1]",
        "first (x:xs) = x\nfirst [1]",
        "f :: Int -> Int\nf x = x\nf 1",
        "data Nat = Zero | Succ Nat\n1",
        "sign n\n  | n < 0 = 0\n  | otherwise = 1\nsign 2",
        "main = do\n  print 1",
        "fun fact 0 = 1\n  | fact n = n * fact (n - 1)",
        "case 1 of 0 => 1 | n => n",
        "datatype t = A | B",
        "(define (square x) (* x x))\n(square 3)\n",
        "((lambda (x) x) 1)",
        "(let ((x 1)) x)",
        "(+ 1 2)",
        "(* 2 3)",
        "#lang racket\n1",
        "def f(x):\n  return x",
        "lambda x: x + 1",
        "int f(int x) { return x; }",
    ]));
}

#[test]
fn other_dialects() {
    let pure = [
        "\\x. xy",
        "\\c. if c then a else b",
        "let 0 = \\s z. z in (\\n. n) 1",
        "\\x. x--1",
    ];
    let said = [
        transcript("p.lam", false, &pure),
        transcript("p.calcf", false, &["2 ** 3"]),
        transcript("p.rey", false, &["λx.3.0"]),
        transcript("p.sfun", false, &["f(0) = 1\nf(1)"]),
    ];
    insta::assert_snapshot!(said.join("\n"));
}

#[test]
fn stores_and_lone_terms() {
    let options = ["l=[1;2]", "l=7//2", "l=3.14", "l=1_000"];
    let said = options.map(|it| betastep("p.fun", "!l", &["run", "--store", it]).err);
    let line = mistakes(&["#store l = 3.14\n!l"]);
    let term = Folder::new().run(&["term", "free", "match x with y -> y"]);
    insta::assert_snapshot!([said.join("\n"), line, term.err].join("\n"));
}

#[test]
fn doubtful_programs_keep_their_meaning() {
    check("[1; 2; 3]", "3 :: nil");
    check("7 // 2", "7");
    check("let x = 3 in x <- 5", "false");
    check("isZero Zero = True\nisZero 5", "true");
}

#[test]
fn look_alikes_earn_no_warning() {
    for program in [
        "((1, 2), 3).1.2",
        "(\\t.t.1.2) ((1, 2), 3)",
        "1 + 2 // the sum",
        "// a sum\n1 + 2 // 3",
        "1 + 2 -- 3",
        "1 + 2 --the sum",
        "let x = 1 in if x<-1 then x < -2 else 1 < 2 = true",
        "(\\p. p) <-1, 2>",
        "[l := 1; !l, (skip; 2)]",
        "K X Y = X\nK 1 2",
        "\\Zero Succ. Zero",
        "r := (\\x. x); !r 1",
        "f x = x\nf\n  1",
        "let x = 1 in\nlet y = 2 in\nx\n+ y\n- 1",
        "f x = x\nf 5 = 5",
        "f x = x\nf 5 = 5 ;;\nf 6 = 6",
        "match with = with\nwhere x = x\ntype x = x\nmatch (where (type 1))",
        "let val a = 1\nval b = 2 in a + b end",
        "#store x = 3\nval x = 3",
        "f x y = x\nf(2)(3)",
        "(fun x -> x + 1)\n(2 * 3)",
    ] {
        let said = betastep("p.fun", program, &["run"]).err;
        assert!(!said.contains("p.fun:"), "{program}\n{said}");
    }
    assert_eq!(betastep("p.lam", "(\\x. x) foo 1 if", &["run"]).err, "");
}

#[test]
fn every_name_of_a_pure_term_reads_back_from_json() {
    for (written, printed) in [
        ("\\x. if x y", "fun x -> if' x y"),
        ("if if' (\\if. if)", "if'' if' (fun if'' -> if'')"),
        ("0 _0 2x", "__0 _0 __2x"),
        (
            "val new (\\end. end True)",
            "val' new' (fun end' -> end' True')",
        ),
    ] {
        assert_eq!(terms("p.lam", written), [printed]);
        assert_eq!(terms("p.fun", printed), [printed]);
    }
}

#[test]
fn the_tables_of_json_spell_a_name_as_the_terms_do() {
    let states = betastep("p.lam", "if", &["run", "--json", "--store", "if=\\x. x"]).states();
    assert_eq!(states[0]["value"], "if'");
    assert_eq!(states[0]["store"]["if'"], "fun x -> x");
}

#[test]
fn terms_beside_the_program_earn_warnings() {
    let said = [
        Folder::new().run(&["term", "free", "x // y"]).err,
        betastep("p.fun", "7 + 0\n--> 7 // 2\n", &["check"]).err,
        betastep("p.fun", "1 + 2", &["debug", "-x", "break redex 1_000 + _"]).err,
    ];
    insta::assert_snapshot!(said.join("\n"));
}
