//! A term without its sugar has the value of the original.

use super::{json_lines, programs::programs};
use crate::support::Folder;

#[test]
fn desugaring_keeps_the_value() {
    let (terms, folder) = (programs(90, true), Folder::new());
    for strategy in ["strict", "non-strict"] {
        let desugar = |term: &String| {
            let command = [
                "term",
                "desugar",
                term,
                "-s",
                strategy,
                "--json",
                "--max-chars",
                "0",
            ];
            folder.run(&command).json()["term"]
                .as_str()
                .unwrap()
                .to_owned()
        };
        let desugared = Vec::from_iter(terms.iter().map(desugar));
        let run = format!("run --deep -s {strategy}");
        let [before, after] = [&terms, &desugared].map(|it| json_lines(&run, &it.join(";;\n")));
        let mut compared = 0;
        for (index, term) in terms.iter().enumerate() {
            let (before, after) = (&before[index], &after[index]);
            assert!(
                !["let ", "::", "listcase"]
                    .iter()
                    .any(|it| desugared[index].contains(it))
            );
            // Once a list is an alternative, a slip that takes one for the other goes unnoticed.
            if before["outcome"] != "typeerror" {
                assert_eq!(before["outcome"], after["outcome"], "{strategy}: {term}");
            }
            // A function shows its code, and a list its sugar.
            if let Some(value) = before["value"]
                .as_str()
                .filter(|it| !it.contains(['v', '>']))
            {
                let value = desugar(&value.to_owned());
                assert_eq!(after["value"], value, "{strategy}: {term}");
                compared += 1;
            }
        }
        assert!(compared > 30, "{compared} first-order values");
    }
}
