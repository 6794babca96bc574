//! Each rule of a full language, as a student would see it.

use super::with_term;

const PROGRAM: &str = "\
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
let rec sum = function [] -> 0 | h :: t -> h + sum t
let sign = function n when n > 0 -> 1 | 0 -> 0
let add a b = a + b
let adder a = print_int a; add a
let twice f x = f (f x)
let rec from n = n :: from (n + 1)
let second (_ :: y :: _) = y
let both (h :: _ as l) = (h, l)
let count = ref 0
";

#[test]
fn the_calculations_are_a_textbooks() {
    let mut all = String::new();
    for (term, options) in [
        ("sum [1; 2]", ""),
        ("sign 0", ""),
        ("sign (-1)", ""),
        ("twice (add 1) 5", ""),
        ("List.fold_left ( * ) 1 [2]", ""),
        ("adder 1 2", ""),
        ("let double k = k + k in let a, b = 1, 2 in double a", ""),
        ("try 1 + raise Not_found with Failure _ -> 0", ""),
        ("try 1 with _ -> 0", ""),
        ("for i = 1 to 2 do incr count done", ""),
        ("second (from 1)", "-s non-strict"),
        ("both (from (1 + 1)) = (3, [])", "-s lazy"),
        ("twice (add (1 + 2)) 0", "-s lazy"),
        ("add (1 + 2)", "-s normal"),
        (
            "let l = [1 + 1; 1 / 0] in try sum l with _ -> List.hd l",
            "-s lazy",
        ),
        ("sum [1]", "--view environment"),
    ] {
        let answer = with_term(PROGRAM, "trace", term, options);
        all += &format!("=== {term} {options}\n{}", answer.transcript());
    }
    insta::assert_snapshot!(all);
}

#[test]
fn rewinding_takes_back_what_was_printed() {
    let answer = with_term(
        "",
        "debug",
        "print_int 1; print_int 2",
        "--json -x end -x 'goto 1' -x start",
    );
    let outputs = Vec::from_iter(
        answer
            .lines()
            .into_iter()
            .map(|line| line["output"].clone()),
    );
    assert_eq!(outputs, ["12", "1", ""]);
}

#[test]
fn a_raise_from_deep_inside_is_one_step_and_is_shown_within_the_limit() {
    let program = "let rec dive n = if n = 0 then raise Exit else 1 + dive (n - 1)";
    let options = "--json --max-chars 200 -x 'break rule raise' -x continue -x step";
    let lines = with_term(
        program,
        "debug",
        "2 * try dive 50000 with Exit -> 4",
        options,
    )
    .lines();
    let redex = lines[1]["redex"].as_str().unwrap();
    assert!(
        redex.starts_with("try ") && redex.contains("raise Exit") && redex.len() < 260,
        "{redex}"
    );
    assert_eq!(
        lines[2]["term"],
        "2 * (match Exit with Exit -> 4 | e -> raise e)"
    );
}
