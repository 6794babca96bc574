//! Values, output and exceptions. `scripts/check-compilers files tests/ocaml/answers.ml` holds the
//! same phrases to the real compiler.

use super::on;

/// Each phrase is on a line, with its answer in a comment after it: the output, `|`, and the value.
const ANSWERS: &str = include_str!("answers.ml");

#[test]
fn each_phrase_has_the_compilers_answer() {
    let expected = ANSWERS
        .lines()
        .filter_map(|line| line.strip_suffix(" *)")?.split_once(";; (* "));
    let answer = on(ANSWERS, "run", "--json --max-chars 0");
    let lines = answer.lines();
    assert_eq!(lines.len(), expected.clone().count(), "{}", answer.err);
    for ((phrase, expected), line) in expected.zip(lines) {
        let result = match line["exception"].as_str() {
            Some(exception) => format!("raises {exception}"),
            None => line["value"].as_str().unwrap_or("no value").to_owned(),
        };
        let found = match line["output"].as_str().unwrap() {
            "" => result,
            output => format!("{output} | {result}"),
        };
        assert_eq!(found, expected, "{phrase}");
    }
}
