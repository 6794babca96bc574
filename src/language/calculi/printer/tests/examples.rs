//! Particular terms, as they should look.

use super::{printer, program};
use crate::{
    analysis::fold::Folds,
    print::{Mark, Printer, Style},
    syntax::{
        BinaryOperator, Form, Literal, NumberedName, Pattern, Serial, Span, TermId, Tree,
        alpha::Fingerprint,
    },
};

fn add(tree: &mut Tree, form: Form, parts: &[TermId]) -> TermId {
    tree.add(form, parts, Span::default())
}

fn string(tree: &Tree, root: TermId, style: &Style) -> String {
    Printer::new(tree, &[root], style).string(root)
}

#[test]
fn terms_print_as_a_person_writes_them() {
    for text in [
        "12 - (34 + 45) + 1 * 2",
        "f (-1) - -(3)",
        "λx. x (λy. y)",
        "fun (x : unit) -> l := 5; x",
        "fun (f : (int -> int) * list (ref bool), _) -> f.1.2",
        "1 + if a then 2 else 3; (if a then 2 else 3) + 1",
        "[[1, 2], []] :: rest",
        "⟨(1).2, !l.1, (!l).1⟩",
    ] {
        let program = program("p.fun", text);
        assert_eq!(printer(&program).string(program.terms[0]), text);
    }
}

#[test]
fn the_plain_style_has_one_spelling() {
    let check = |file, text, expected: &str| {
        let program = program(file, text);
        assert_eq!(
            string(&program.tree, program.terms[0], &program.json_style()),
            expected
        );
    };
    check(
        "p.rey",
        "λ⟨a⟩. <val a.0, [True]>",
        "fun ⟨a⟩ -> (!a.1, true :: nil)",
    );
    check("p.lam", r"\if 0. if 0", "fun if' -> fun _0 -> if' _0");
}

#[test]
fn a_binder_takes_a_prime_only_to_avoid_capture() {
    // `hole` is replaced as a substitution would replace it.
    let check = |text, inside: &dyn Fn(&mut Tree) -> TermId, expected: &str| {
        let mut program = program("p.fun", text);
        let tree = &mut program.tree;
        let hole = (0..)
            .map(TermId)
            .find(|&term| *tree.form(term) == Form::Free("hole".into()))
            .unwrap();
        let inside = inside(tree);
        let (form, parts) = (tree.form(inside).clone(), tree.parts(inside).to_vec());
        tree.set(hole, form, &parts);
        assert_eq!(printer(&program).string(program.terms[0]), expected);
    };
    let free = |tree: &mut Tree| add(tree, Form::Free("y".into()), &[]);
    let defined = |tree: &mut Tree| {
        let hidden = free(tree);
        add(
            tree,
            Form::Defined(NumberedName::new(&"f".into(), Serial::FIRST)),
            &[hidden],
        )
    };
    check("fun y -> hole + y", &free, "fun y' -> y + y'");
    check(
        "(fun y -> fun y -> y) hole",
        &free,
        "(fun y -> fun y -> y) y",
    );
    check("let y = hole in y", &free, "let y = y in y");
    check("letrec y = hole in y", &free, "letrec y' = y in y'");
    check("fun (y, y') -> hole", &free, "fun (y'', y') -> y");
    check("fun y -> fun f -> hole", &defined, "fun y' -> fun f' -> f");
}

#[test]
fn closures_show_their_environment() {
    let mut tree = Tree::default();
    let parts = [
        Form::Free("x".into()),
        Form::Literal(Literal::Integer(1.into())),
        Form::Elided,
    ]
    .map(|form| add(&mut tree, form, &[]));
    let closure = add(
        &mut tree,
        Form::Closure(vec!["x".into(), "y".into()]),
        &parts,
    );
    let root = add(&mut tree, Form::Apply, &[closure, parts[1]]);
    let ascii = Style {
        ascii: true,
        ..Style::default()
    };
    assert_eq!(
        string(&tree, root, &Style::default()),
        "⟦x | x = 1, y = …⟧ 1"
    );
    assert_eq!(string(&tree, root, &ascii), "[| x | x = 1, y = ... |] 1");
    assert_eq!(
        string(&tree, root, &program("p.fun", "1").json_style()),
        "(let x = 1, y = … in x) 1"
    );
}

#[test]
fn a_mark_inside_a_list_opens_it_up() {
    let program = program("p.fun", "[1, 2, 3]");
    let (root, printer) = (program.terms[0], printer(&program));
    let rest = program.tree.parts(root)[1];
    let marked = |mark| printer.line(root, &[(rest, mark)]).to_string();
    assert_eq!(marked(Mark::Selected), "1 :: [2, 3]");
    assert_eq!(marked(Mark::Result), "[1, 2, 3]");
    assert_eq!(printer.string_with_hole(root, rest), "1 :: ■");
}

#[test]
fn layout_breaks_as_on_a_blackboard() {
    let program = program(
        "p.fun",
        "letrec map = fun f l -> listcase l of ([], fun head tail -> f head :: map f tail),
                sign = fun n -> if n < 0 then -1 else if n = 0 then 0 else n / absolute_value n in
         let numbers = [1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000] in
         while !count < 1000 do count := !count + 1; total := !total + !count * !count done;
         3 * (if limit = 0 then first_choice else second_choice * fact (limit - 1));
         (fun x -> long_function_name (x + 1000000) (x + 2000000) (x + 3000000)) (map sign numbers)",
    );
    let lines = printer(&program).layout(program.terms[0], &[], 44);
    insta::assert_snapshot!(
        lines
            .iter()
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    );
}

#[test]
fn deep_terms_stay_on_the_page() {
    const DEPTH: usize = 20_000;
    for shape in 0..4 {
        let mut tree = Tree::default();
        let one = add(&mut tree, Form::Literal(Literal::Integer(1.into())), &[]);
        let root = (0..DEPTH).fold(one, |inner, _| match shape {
            0 => add(
                &mut tree,
                Form::Binary(BinaryOperator::Subtract),
                &[inner, one],
            ),
            1 => add(
                &mut tree,
                Form::Binary(BinaryOperator::Subtract),
                &[one, inner],
            ),
            2 => add(&mut tree, Form::CONS, &[one, inner]),
            _ => {
                let binder = tree.add_binder("x".into(), Span::default());
                add(&mut tree, Form::Fun(Pattern::Name(binder)), &[inner])
            }
        });
        let style = program("p.fun", "[]").style(false);
        let printer = Printer::new(&tree, &[root], &style);
        let lines = printer.layout(root, &[], 80);
        assert!(lines.iter().all(|line| line.width() <= 80));
        assert!(
            lines.len() < printer.string(root).len() / 20,
            "shape {shape}"
        );
    }
}

#[test]
fn keys_are_equal_for_alpha_equivalent_terms() {
    let key = |text| {
        let program = program("p.fun", text);
        Fingerprint::of_term(&program.tree, program.terms[0])
    };
    assert_eq!(key("fun (x : int) _ -> x z"), key("fun y x -> y z"));
    assert_ne!(key("fun x y -> x"), key("fun x y -> y"));
    assert_ne!(key("((1, 2), 3)"), key("(1, (2, 3))"));
}

#[test]
fn named_functions_fold() {
    let definitions = r"let True = \t f. t; Not = \b. b (\t f. f) True; Two = \s z. s (s z) in";
    let folds = Folds::of(&program("p.lam", &format!("{definitions} Two")));
    let check = |text: &str, keep: &[TermId], expected: &str, label: Option<&str>| {
        let mut program = program("p.lam", text);
        let root = program.terms[0];
        assert_eq!(folds.label(&program.tree, root).as_deref(), label);
        folds.apply(&mut program.tree, root, keep);
        assert_eq!(printer(&program).string(root), expected);
    };
    check(
        r"(\c. c (\x y. y) (\x y. x)) (\a b. a)",
        &[],
        "Not True",
        None,
    );
    check(r"\a b. a", &[], "True", Some("True"));
    check(r"\a b. a", &[TermId(0)], r"\a. \b. a", Some("True"));
    check(r"\a. \b c. a", &[], r"\a. \b. \c. a", None);
    check(r"\f x. f (f x)", &[], "Two", Some("Two, Church numeral 2"));
    check(r"\f x. f x", &[], r"\f. \x. f x", Some("Church numeral 1"));
    check(
        r"let True = \a b. a in \x y. x",
        &[],
        r"let True = \a. \b. a in True",
        None,
    );
}

#[test]
fn folding_never_expands_a_definition() {
    let doublings: String = (1..200)
        .map(|n| format!(r"; f{n} = \x. f{0} (f{0} x)", n - 1))
        .collect();
    let folds = Folds::of(&program(
        "p.lam",
        &format!(r"let f0 = \x. x{doublings} in f199"),
    ));
    let term = program("p.lam", r"\y. (\x. x) ((\x. x) y)");
    assert_eq!(
        folds.label(&term.tree, term.terms[0]).as_deref(),
        Some("f1")
    );
}
