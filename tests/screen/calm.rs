//! Five kinds of program in three languages, in mid-run, on a small screen and a large one.

use betastep::Screen;
use insta::assert_snapshot;

use super::{hides, program, sample, shows};
use crate::support::ROOT;

const SCENES: [(&str, &str, u64); 15] = [
    ("tests/screen/programs", "merge-sort.fun", 120),
    ("tests/screen/programs", "merge-sort.ml", 38),
    ("tests/screen/programs", "merge-sort.hs", 110),
    ("samples", "sieve.fun", 158),
    ("tests/screen/programs", "sieve.ml", 44),
    ("samples", "primes.hs", 26),
    ("tests/screen/programs", "search-tree.fun", 17),
    ("samples", "search-tree.ml", 8),
    ("tests/screen/programs", "search-tree.hs", 9),
    ("tests/screen/programs", "evaluator.fun", 11),
    ("samples", "evaluator.ml", 4),
    ("tests/screen/programs", "evaluator.hs", 4),
    ("samples", "church.lam", 14),
    ("tests/screen/programs", "church.ml", 5),
    ("tests/screen/programs", "church.hs", 7),
];

#[test]
fn scenes() {
    for (folder, file, step) in SCENES {
        let text = std::fs::read_to_string(format!("{ROOT}/{folder}/{file}")).unwrap();
        let at = |(width, height)| {
            let mut screen = Screen::new(file, &text, width, height).unwrap();
            screen.press(&format!(":goto {step}<Enter>"));
            shows(&mut screen, "▔");
            screen.text()
        };
        assert_snapshot!(file, [(80, 24), (160, 50)].map(at).join("\n"));
    }
}

#[test]
fn a_pane_with_nothing_to_show_takes_no_room() {
    let mut screen = program("1 + 2", "");
    ["Store", "Environment", "Context", "Output"]
        .into_iter()
        .for_each(|pane| hides(&mut screen, pane));
    shows(&mut screen, "Source");
    shows(&mut program("let r = ref 1 in !r", ""), "Store");
}

#[test]
fn the_projector_has_reduction_and_next_alone() {
    assert_snapshot!(sample("fact.fun", "lllllZ").text());
}

#[test]
fn what_was_folded_can_be_unfolded() {
    let mut screen = sample("sieve.fun", ":goto 158<Enter>");
    hides(&mut screen, "listcase listcase");
    screen.press("uz");
    shows(&mut screen, "listcase listcase");
}

#[test]
fn closing_brackets_do_not_pile_up() {
    let mut screen = program("f n = 1 + f (n + 1)\nf 0", ":goto 20<Enter>");
    shows(&mut screen, ")…)");
    hides(&mut screen, "))))))");
}

#[test]
fn the_store_says_which_locations_are_lost() {
    let text = "let kept = ref 1 in ref 2; !kept + 3";
    hides(&mut program(text, "lll"), "lost");
    let shown = program(text, "llll").text();
    let lost = Vec::from_iter(shown.lines().filter(|line| line.contains("lost")));
    assert!(matches!(lost[..], [row] if row.contains("ref2")), "{shown}");
}

#[test]
fn the_source_has_colours_and_wrapped_lines() {
    let text = format!("if true then {}41 else 0", "1 + ".repeat(20));
    shows(
        &mut program(&format!("(fun x -> x) 1;\n{text}"), "<Shift-Tab>z"),
        "41 else 0",
    );
    let coloured = program("1 + 1; if true then 2 else 3", "<Shift-Tab>z").ansi();
    assert!(coloured.contains("mthen\x1b"), "{coloured:?}");
}

#[test]
fn the_picker_filters_as_one_types() {
    let mut screen = sample("fact.fun", "Peval");
    shows(&mut screen, "evaluator");
    hides(&mut screen, "factorial");
    screen.press("zz");
    shows(&mut screen, "No sample has that.");
    screen.press("<Backspace><Backspace><Enter>");
    shows(&mut screen, "evaluator.ml [1 strict]");
}
