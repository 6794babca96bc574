//! Typing judgements, lines `f : t`, variables and base types, and each course's type system.

use super::{betastep, json_lines, transcript};

const MINHO: &str = "type --course minho";
const SFUN: &str = "type --course sfun";

#[track_caller]
fn check(command: &str, program: &str, expected: &str) {
    let output = betastep(command, program);
    let found = (output.out.trim_end(), &*output.err, output.exit);
    assert_eq!(found, (expected, "", 0), "{program}");
}

#[test]
fn judgements_are_read_in_each_spelling() {
    for context in ["", "∅", "{}", "Γ, y : bool", "{y : bool, z : o}", "ε; Γ"] {
        for sign in ["⊢", "|-", "⊢ε", "⊢_ε"] {
            check("type", &format!("{context} {sign} 1 + 1 : int"), "int");
        }
    }
    check("type", "x : int,\ny : int\n  ⊢ x < y", "bool");
    check("type", "l : intref ⊢ l := 1 : unit", "unit");
    check("type", "true ||-1 < 0", "bool");
    check("type --dialect pure", "x : o ⊢ λy. x : o → o", "o -> o");
    let mixed = "f x = x\nlet b = true\n⊢ f b : bool\nf 1 ;;\nf : o ⊢ f : o";
    check("type", mixed, "f : 'a -> 'a\nb : bool\nbool\nint\no");
}

#[test]
fn a_judgement_keeps_its_variables() {
    check("type", "⊢ fun x -> x : α → α", "α -> α");
    check("type", "x : 'a ⊢ fun y -> x", "'b -> 'a");
    check("type", "x : 'b ⊢ fun (y : 'b) -> y", "'b -> 'b");
}

#[test]
fn a_line_gives_or_checks_a_type() {
    check("type", "f : int -> int\nf x = x", "f : int -> int");
    check("type", "n : int\nn = n + 1", "n : int");
    let uses = "(id 1, id true)";
    for rest in ["id x = x\n", "let id x = x\n", "⊢ "] {
        let program = format!("id : 'a -> 'a\n{rest}{uses}");
        check("type", &program, "id : 'a -> 'a\nint * bool");
    }
    let program = "f : (int, int) → int\nf(x, y) = x + y\n⊢ f(1, 1) : int\nf(1, 2)";
    check("run", program, "3\nsteps: 2");
    check("type", "ε(x) = x\nε", "ε : 'a -> 'a\n'a -> 'a");
}

#[test]
fn annotations_have_variables_and_base_types() {
    check("type", "λf:o→o. λx:o. f x", "(o -> o) -> o -> o");
    check("type", "f (x : 'a) (y : 'a) = x", "f : 'a -> 'a -> 'a");
    check("type", "f (x : t) = x", "f : t -> t");
    check("type", "fun x:α -> x + 1", "int -> int");
    check("type", "fun p:int*int -> p.1", "int * int -> int");
    check("type", "let f (x : 'a) = x in (f 1, f true)", "int * bool");
    let term = "fun (f : 'a -> Nat) -> fun (x : list α) -> f";
    check("run", term, &format!("{term}\nsteps: 0"));
}

#[test]
fn a_tree_calls_variables_what_its_terms_do() {
    let line = &json_lines("type --tree", "fun z (x : 'b) (y : 'a) -> x")[0];
    assert_eq!(line["type"], "'a -> 'b -> 'c -> 'b");
    let innermost = &line["derivations"][0]["judgements"][3];
    assert_eq!(innermost["context"], "z : 'c, x : 'b, y : 'a");
}

#[test]
fn the_screen_follows_the_course() {
    let program = "#course minho\n(λx. x) ⟨1, 2 :: nil⟩";
    let text = betastep::Screen::new("p.fun", program, 100, 24)
        .unwrap()
        .text();
    assert!(text.contains("type Int × List Int"), "{text}");
}

#[test]
fn a_shared_variable_does_not_make_a_location_polymorphic() {
    let program =
        "let r = ref (fun (y : 'a) -> y), f (x : 'a) = x in r := (fun n -> n + 1); (!r) true";
    assert_eq!(betastep("type", program).exit, 1);
}

#[test]
fn each_course_has_its_notation() {
    let pairs = "λ⟨a, b⟩. a + b :: nil";
    check(MINHO, pairs, "Int × Int → List Int");
    check(&format!("{MINHO} --ascii"), pairs, "Int * Int -> List Int");
    assert_eq!(json_lines(MINHO, pairs)[0]["type"], "int * int -> list int");
    check(
        SFUN,
        "f(x, y) = 1\ng(b) = ¬b",
        "f : (int, int) → int\ng : bool → bool",
    );
    check(
        "type --course fun-imp",
        "fun r -> ref (!r + 1)",
        "intref -> intref",
    );
    let printed = betastep("run --course minho", "λ(f : int * bool -> unit). f").out;
    assert!(printed.contains("(f : Int × Bool → Unit)"), "{printed}");
}

#[test]
fn trees() {
    let (minho, sfun) = (&*format!("{MINHO} --tree"), &*format!("{SFUN} --tree"));
    insta::assert_snapshot!(transcript(&[
        (minho, "λ⟨a, ⟨b, _⟩⟩. a"),
        (minho, "⟨a, b⟩ : Int × Bool ⊢ b : Bool"),
        (sfun, "ε(c) = int\nx : int ⊢ε c + x = 0 : bool"),
        (sfun, "ε(f) = ε(g) = int → int; x : int ⊢ f(x) : int"),
        (sfun, "max(x, y) = if x < y then y else x"),
        ("type --tree --course fun-imp", "!l"),
        ("type --tree", "id : 'a -> 'a\nlet n = 1\nx : o ⊢ id x : o"),
    ]));
}

#[test]
fn messages() {
    insta::assert_snapshot!(transcript(&[
        ("type", "x : int |- x = 0 : int"),
        ("type", "x : 'a ⊢ x + 1 : int"),
        ("type", "⊢ fun x y -> x : 'a -> 'b -> 'b"),
        ("type", "x : int ⊢ y : int"),
        ("type", "x ⊢ x : int"),
        ("type", "x : int, x : bool ⊢ x"),
        ("type", "x : int ⊢ x :"),
        ("type", "1\n⊢ 1 : int"),
        ("type", "fun (x : Nat) -> x + 1"),
        ("type", "id : 'a -> 'a\nid x = x + 1"),
        ("type", "f : int -> bool\nf x = x"),
        ("type", "f : int\nf : bool"),
        ("type", "f : int, int -> int"),
        ("type", "l : int\n⊢ l := 1"),
        ("type", "fcat : int -> int\nfact x = x"),
        ("run", "x : int ⊢ x : int"),
        (MINHO, "let id = λx. x in ⟨id 1, id True⟩"),
        (MINHO, "True = False"),
        (SFUN, "true = false"),
        (SFUN, "f(x, y) = 1\nf(1)"),
        (SFUN, "f(x) = x\nf(f)"),
        (SFUN, "g(h) = h(1)"),
        (SFUN, "f(x) = (x, x)"),
        (SFUN, "f : 'a -> 'a\nf(x) = x"),
    ]));
}

#[test]
fn deep_input_does_not_overflow() {
    let (open, close) = ("⟨".repeat(900), ", _⟩".repeat(900));
    let output = betastep(&format!("{MINHO} --tree"), &format!("λ{open}x{close}. x"));
    assert!(matches!(output.exit, 0 | 3), "{}", output.err);
    let sum = format!("x : int ⊢ x{} : int", " + x".repeat(20_000));
    check(SFUN, &sum, "int");
}
