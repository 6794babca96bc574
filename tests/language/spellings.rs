//! What every dialect but `pure` accepts besides the plain notation.

use super::command::{check, check_in, check_with, same};

#[test]
fn operators_and_words_have_other_spellings() {
    same(
        "¬ a ≠ b <> c ≤ d ≥ e == f × g ÷ h % i /\\ True \\/ False",
        "not a != b != c <= d >= e = f * g / h rem i ∧ true ∨ false",
    );
    same(
        "decl x ≡ fun y → y in def z = x in z",
        "let x = fun y -> y in let z = x in z",
    );
    same(
        "mkref 1 ;; new 1 ;; var(1) ;; f val r",
        "ref 1 ;; ref 1 ;; ref 1 ;; f (!r)",
    );
}

#[test]
fn any_opener_goes_with_any_arrow() {
    let pairs = ["fun", "fn", "lambda", "\\", "λ"]
        .map(|word| ["->", "=>", "."].map(|arrow| format!("{word} x {arrow} 1")));
    same(&pairs.concat().join(";;"), &["fun x -> 1"; 15].join(";;"));
    same("mu f. f 1", "rec (fun f -> f 1)");
}

#[test]
fn a_zero_anywhere_makes_parts_and_tags_count_from_zero() {
    check("(5, 6).1 ;; (5, 6).0", "6 ;; 5");
    check("f x = @0 x\nsumcase @1 7 of (fun x -> 0, fun x -> x)", "7");
    check("(λx.0) 1 + (5, 6).1", "5");
}

#[test]
fn angle_brackets_make_tuples() {
    same(
        "<1, <2, <>>> ;; <1>.1 ;; \\<a, <>>. a",
        "(1, (2, ())) ;; ⟨1⟩.1 ;; \\(a, ()). a",
    );
    same(
        "f <1, 2> ;; f <<1>, 2> ;; f <>",
        "f (1, 2) ;; f (⟨1⟩, 2) ;; f ()",
    );
    same("<a < b, (c > d), e >= f>", "(a < b, c > d, e >= f)");
    same("let <a, b>= p in a", "let (a, b) = p in a");
}

#[test]
fn a_less_than_sign_after_an_operand_compares() {
    same(
        "(a < b, c > d) ;; (a<b, c> d)",
        "((a < b), (c > d)) ;; ((a < b), (c > d))",
    );
    same(
        "a <b && c > d ;; (a <b, (c > d))",
        "(a < b) && (c > d) ;; ((a < b), (c > d))",
    );
    same(
        "if a <b then let x = 1, y = 2 in x > y",
        "if a < b then let x = 1, y = 2 in x > y",
    );
}

#[test]
fn a_term_may_bring_its_store() {
    check("⟨!l + !m, {l ↦ 4, m ↦ 1}⟩", "5");
    check("#store l = 1\n<!l, {l |-> 2}>", "2");
    check("⟨1, {}⟩", "1");
    check("⟨!l, {l ↦ 1}⟩ ;; !l ;; ⟨!l, {l ↦ 3}⟩", "1 ;; 0 ;; 3");
}

#[test]
fn a_type_needs_no_brackets() {
    same(
        "fun x:int -> x ;; λx:int.x",
        &["fun (x : int) -> x"; 2].join(";;"),
    );
    same(
        "fn f:int->int => f ;; λf:int->int. f",
        &["fun (f : int -> int) -> f"; 2].join(";;"),
    );
    same("fun x:int, y:bool -> x", "fun (x : int, y : bool) -> x");
    same(
        "fun list:int*int -> list.1",
        "fun (list : int * int) -> list.1",
    );
    same(
        "let f:int->int = g, h x:int = x in f",
        "let (f : int -> int) = g, h (x : int) = x in f",
    );
}

#[test]
fn types_have_other_spellings() {
    same(
        "fun (x : Prod(Int, List Bool, Unit) -> Sum(int list, intref) -> int ref × Prod()) -> x",
        "fun (x : int * list bool * unit -> list int + ref int -> ref int * unit) -> x",
    );
}

#[test]
fn bindings_may_be_written_as_in_ml() {
    same("let val x = 1 in x end", "let x = 1 in x");
    same(
        "let val rec f = fn n => f n in f end",
        "letrec f = fun n -> f n in f",
    );
    same(
        "let val x = 1 val y = x in y end",
        "let x = 1 in let y = x in y",
    );
    same("let f x = x and g y = y in f", "let f x = x, g y = y in f");
    same("let in 1", "1");
}

#[test]
fn end_closes_the_nearest_open_form() {
    same("let x = 1 in x end + 2", "(let x = 1 in x) + 2");
    same(
        "let x = 1 in fun y -> y end (x) end.1",
        "(let x = 1 in (fun y -> y) x).1",
    );
    same("if a then b else c end * 2", "(if a then b else c) * 2");
    same(
        "while a do if b then c end; d end; e",
        "(while a do (if b then c else skip); d done); e",
    );
    same("f let x = 1 in x end 2", "f (let x = 1 in x) 2");
}

#[test]
fn done_and_else_may_be_left_out() {
    same("while a do b; c", "while a do b; c done");
    same("if a then b; c", "(if a then b else skip); c");
    same(
        "if a then if b then c else d",
        "if a then (if b then c else d) else skip",
    );
}

#[test]
fn a_copy_from_a_pdf_means_what_it_shows() {
    same(
        "a − b – c ∗ d · e ⩽ f ⩾ g =\u{338} h \u{338}= i",
        "a - b - c * d * e <= f >= g != h != i",
    );
    same(
        "\u{2329}x′, x’\u{232a} ;; \u{3008}ﬁt, x₁₂\u{3009}",
        "(x', x') ;; (fit, x12)",
    );
    same(
        "𝜆𝑥 ⇒ x ;; fun x −> ∆ (∗ a (∗ b ∗) ∗)",
        "fun x -> x ;; fun x -> Δ",
    );
    check("\u{200b}f\u{a0}x\u{202f}=\u{200b}x\n\u{c}f\u{feff} 1", "1");
}

#[test]
fn delta_and_omega_are_terms_unless_they_are_bound() {
    same("Δ ;; Ω", "fun x -> x x ;; (fun x -> x x) (fun x -> x x)");
    check("let Δ = 1, Ω = 2 in ∆ + \u{2126}", "3");
}

#[test]
fn a_soft_keyword_is_a_name_in_a_program_that_binds_it() {
    for word in [
        "fn", "lambda", "mu", "val", "end", "and", "def", "new", "var", "mkref", "newvar",
    ] {
        check(&format!("let {word} = 1 in {word} + 1"), "2");
        check(&format!("(fun x {word} -> x + {word}) 1 2"), "3");
        check(&format!("f (x, {word}) = {word}\nf (1, 2)"), "2");
        check(&format!("k = {word} + 1\n{word} = 1\nk"), "2");
    }
    check("k = 1\nand p q = p && q\nand true false", "false");
    check("new := 2; !new", "2");
    check_with(&["--store", "val=3"], "p.fun", "!val", "3");
}

#[test]
fn a_soft_keyword_before_an_equal_sign_may_still_be_a_keyword() {
    check("let x = 1 in x end = 1", "true");
    check_in("p.rey", "newvar x := 1 in if val x = 1 then 2 else 3", "2");
    check_in("p.rey", "let y = mkref 1;;\n(val y, 2) = 1", "typeerror");
    check("(true = (1 > def x = 0 in x))", "true");
}
