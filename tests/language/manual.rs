//! The examples in the manual, which stand for the courses' notations.

use super::command::{betastep, check_in};

const LANGUAGE: &str = include_str!("../../docs/language.md");
const NOTATIONS: &str = include_str!("../../docs/notations.md");

#[test]
fn the_table_of_courses_has_a_program_that_runs_for_each() {
    let rows = NOTATIONS.lines().map(|row| {
        row.split('|')
            .map(|cell| cell.trim().trim_matches('`'))
            .collect::<Vec<_>>()
    });
    let courses: Vec<_> = rows
        .filter(|cells| cells.len() == 7 && cells[2].starts_with('.'))
        .collect();
    let expected = [
        "42",
        "42",
        "42",
        "⟨42⟩",
        "42",
        "fun s -> fun z -> z",
        "[2; 3]",
        "return ()",
    ];
    assert_eq!(courses.len(), expected.len());
    for (cells, value) in courses.iter().zip(expected) {
        check_in(&format!("p{}", cells[2]), cells[4], value);
    }
}

#[test]
fn the_programs_on_the_language_page_run_without_a_warning() {
    let blocks = LANGUAGE
        .split("```fun")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let answers = blocks.map(|program| betastep("p.fun", program, &["run", "--json"]));
    let shown: Vec<_> = answers
        .map(|answer| answer.values() + &answer.err)
        .collect();
    assert_eq!(shown, ["14", "true ;; false"]);
}

#[test]
fn the_message_on_the_language_page_is_the_real_one() {
    let answer = betastep("count.fun", "let x := 1 in x", &["run"]);
    assert_eq!(answer.exit, 2);
    assert!(
        LANGUAGE.replace('\r', "").contains(answer.err.trim_end()),
        "{}",
        answer.err
    );
}
