//! Inferred types, and the message for each way of being ill typed.

use serde_json::json;

use super::{betastep, json_lines, transcript};

#[track_caller]
fn check(program: &str, expected: &str) {
    let output = betastep("type", program);
    assert_eq!(output.out.trim_end(), expected, "{}", output.err);
    assert_eq!(output.exit, 0);
}

#[track_caller]
fn check_ill_typed(program: &str) {
    let output = betastep("type", program);
    assert_eq!(output.exit, 1, "{}{}", output.out, output.err);
}

#[test]
fn every_form_has_a_type() {
    check(
        "fun f g x -> f (g x)",
        "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b",
    );
    check(
        "λ⟨u, ⟨v, _⟩, ()⟩. u v",
        "('a -> 'b) * ('a * 'c) * unit -> 'b",
    );
    check(
        "fun s -> sumcase s of (fun n -> -n, fun b -> if not b then 1 else error)",
        "int + bool -> int",
    );
    check(
        "fun l -> listcase l of (@1 (), fun h t -> @2 (h, t))",
        "list 'a -> unit + 'a * list 'a",
    );
    check("rec (fun l -> [true] :: l)", "list (list bool)");
    check(
        "fun r -> while !r < 3 do r := !r + 1; 7 done",
        "ref int -> unit",
    );
    check(
        "(ref [1], ⟨1⟩, @1 (@2 2))",
        "ref (list int) * Prod(int) * (('a + int) + 'b)",
    );
    check(
        "fun (f : List Int -> Prod(Int, Bool)) -> f",
        "(list int -> int * bool) -> list int -> int * bool",
    );
    check("#dialect reynolds\nfun r -> r := true", "ref bool -> bool");
}

#[test]
fn widths_and_equality_are_settled_by_the_rest_of_the_program() {
    check("fun p -> p.1", "'a * 'b -> 'a");
    check("fun p -> p.3 + p.1", "int * 'a * int -> int");
    check(
        "first p = p.1\n(first (1, 2, 3), first (true, 2, []))",
        "first : 'a * 'b * 'c -> 'a\nint * bool",
    );
    check("[@1 1, @3 true]", "list (int + 'a + bool)");
    check("fun a b -> a = b", "int -> int -> bool");
    check(
        "same a b = a != b\nsame true",
        "same : bool -> bool -> bool\nbool -> bool",
    );
    check_ill_typed("first p = p.1\n(first (1, 2), first (1, 2, 3))");
    check_ill_typed("fun p -> if true then p.1 else p");
    check_ill_typed("fun p q -> (p.1 = 1, q.2 = 2, [p, q.1], [p, q])");
}

#[test]
fn only_values_are_polymorphic() {
    check(
        "let (f, e) = (fun x -> x, []) in (f 1 :: e, f true :: e)",
        "list int * list bool",
    );
    check("letrec id = fun x -> x in (id 1, id true)", "int * bool");
    check(
        "fun y -> let k = fun x -> y in (k 1, k true)",
        "'a -> 'a * 'a",
    );
    check_ill_typed("fun y -> let k = fun x -> y x in (k 1, k true)");
    check_ill_typed("let r = ref [] in let get = fun _ -> !r in r := [1]; true :: get ()");
    check_ill_typed("letrec r = ref [], put = fun x -> r := [x] in put 1; put true");
    check_ill_typed("#store l = nil\nput x = l := [x]\nput 1; put true");
}

#[test]
fn definitions_are_typed_in_order_of_dependency() {
    check(
        "both = (id 1, id true)\nid x = x\n",
        "both : int * bool\nid : 'a -> 'a",
    );
    check(
        "let id x = x\nlet one = id 1\nlet two = 2 in one",
        "id : 'a -> 'a\none : int\nint",
    );
    check("let id x = x", "id : 'a -> 'a");
    check("#store l = (true, 1)\n!l", "bool * int");
    let definitions = json!({"even": "int -> bool", "odd": "int -> bool"});
    let program = "even n = n = 0 || odd (n - 1)\nodd n = n != 0 && even (n - 1)\n";
    assert_eq!(
        json_lines("type", program),
        [json!({"type": null, "definitions": definitions})]
    );
}

#[test]
fn each_term_is_typed_by_itself() {
    let program = "let r = ref []\nr := [1] ;; r := [true] ;; 1 + r ;; !r";
    insta::assert_snapshot!(transcript(&[("type", program), ("type --json", program)]));
}

#[test]
fn messages() {
    let programs = [
        "1 + true",
        "(1, 2) = (1, 2)",
        "1 = true",
        "if 1 then 2 else 3",
        "if true then 1 else false",
        "if true then 1",
        "let f x = x + 1 in f true",
        "let f x = x + 1 in f 1 2",
        "let f x y = x + y in f 1 * 2",
        "(fun (x : bool) -> x) 1",
        "fun ((a, b) : int) -> a",
        "let (a, b) = 1 in a",
        "\\x. x x",
        "[1, true]",
        "1 :: 2",
        "(1, 2).3",
        "sumcase @1 1 of (fun x -> x, fun y -> true)",
        "listcase [1] of (0, fun h -> h)",
        "l := true",
        "let r = ref 1 in r + 1",
        "fact n = if n = 0 then 1 else n * fact true\nfact 1",
        "f x = if f x then 1 else 2\nf",
        "let f = (fun x -> x) (fun x -> x) in (f 1, f true)",
        "y + 1",
        "typeerror",
        "",
    ];
    let mut cases: Vec<(&str, &str)> = programs.map(|program| ("type", program)).into();
    cases.push(("type --mono", "let id = fun x -> x in (id 1, id true)"));
    insta::assert_snapshot!(transcript(&cases));
}

#[test]
fn exponential_types_are_refused() {
    let doubling = |count: usize| {
        let lets: String = (1..count)
            .map(|n| format!("let f{n} x = f{0} (f{0} x) in\n", n - 1))
            .collect();
        format!("let f0 x = (x, x) in\n{lets}f{}", count - 1)
    };
    let cases = [
        ("type", doubling(6)),
        ("type --tree", doubling(6)),
        ("type", doubling(40)),
    ];
    let outputs = cases.map(|(command, program)| betastep(command, &program));
    assert!(
        outputs
            .iter()
            .all(|output| output.exit == 3 && output.out.is_empty())
    );
    insta::assert_snapshot!(outputs.map(|output| output.err).concat());
}

#[test]
fn long_programs_are_typed() {
    const LENGTH: usize = 10_000;
    check(&format!("{}1", "1 + ".repeat(LENGTH)), "int");
    check(
        &format!(
            "fun x -> {}1",
            "let x = (fun y -> y) (x, 1) in ".repeat(LENGTH)
        ),
        "'a -> int",
    );
    let cycle: String = (0..LENGTH)
        .map(|n| format!("f{n} x = f{} x\n", (n + 1) % LENGTH))
        .collect();
    assert_eq!(
        json_lines("type", &format!("{cycle}f0 1 + 1"))[0]["type"],
        "int"
    );
}
