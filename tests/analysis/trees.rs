//! Typing derivations in each format.

use super::{FACT, betastep, transcript};

#[test]
fn small_trees_are_drawn_as_on_a_blackboard() {
    insta::assert_snapshot!(transcript(&[
        ("type --tree", "fun x -> x * x + 1"),
        ("type --tree --ascii", "let id = λx. x in id 1"),
        ("type --tree", "twice f = fun f -> f\nl := twice 1 2"),
        ("type --tree --format markdown", "not true"),
    ]));
}

#[test]
fn the_minho_exercises() {
    insta::assert_snapshot!(transcript(&[
        (
            "type --tree --mono",
            include_str!("../../samples/typing-fact.fun")
        ),
        (
            "type --tree --mono",
            include_str!("../../samples/typing-append.fun")
        ),
    ]));
}

#[test]
fn documents_keep_names_and_operators_as_text() {
    insta::assert_snapshot!(transcript(&[
        ("type --tree --format latex", "λé_α. é_α % 2 < 1 && true"),
        ("type --tree --format markdown", FACT),
    ]));
}

#[test]
fn json_lists_each_judgement_before_its_premises() {
    insta::assert_snapshot!(transcript(&[("type --tree --json", "λx. -x")]));
}

#[test]
fn deep_trees_are_indented_no_further_than_a_bound() {
    let outline = betastep("type --tree", &format!("{}1", "1 + ".repeat(100))).out;
    let indent = |line: &str| {
        line.chars()
            .take_while(|&character| character != '⊢')
            .count()
    };
    assert_eq!(outline.lines().count(), 201);
    assert!(outline.lines().all(|line| indent(line) <= 60), "{outline}");
    assert!(outline.contains("(depth 100) ⊢ 1 : int"));
}
