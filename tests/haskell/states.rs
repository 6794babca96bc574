//! Every state is a program: `check` takes it, and an export of it has the run's answer.

use super::{
    answers::{ANSWERS, answer, cases},
    on, with_term,
};
use crate::{reduction::generate::rounds, support::Folder};

#[test]
fn an_exported_state_has_the_answer_of_its_run() {
    let folder = Folder::new();
    folder.write("p.hs", ANSWERS);
    for mut random in rounds(730) {
        for (term, expected) in cases().filter(|(_, expected)| !expected.starts_with("prints")) {
            let steps = folder.run(&["run", "p.hs", "--json", "-e", term]).last()["steps"]
                .as_u64()
                .unwrap();
            let goto = format!("goto {}", random.below(steps as usize + 1));
            folder.run(&[
                "debug",
                "p.hs",
                "-e",
                term,
                "-x",
                &goto,
                "-x",
                "export state.hs",
            ]);
            let expected = match expected.starts_with("error") {
                true => expected.to_owned(),
                false => format!("prints {}", serde_json::json!(format!("{expected}\n"))),
            };
            assert_eq!(
                answer(&folder.run_line("run state.hs --json").last()),
                expected,
                "{}",
                folder.read("state.hs")
            );
        }
    }
}

#[test]
fn check_accepts_what_trace_prints() {
    let more = [
        "both (Just 1) Nothing",
        "let f 0 | False = 1 in f 0",
        "let { a = b + 1; b = 2; f n = n * a } in f a",
    ];
    for term in cases().map(|(term, _)| term).chain(more) {
        for strategy in ["lazy", "non-strict"] {
            let options = format!("-s {strategy} --max-chars 0");
            let mut working = term.to_owned();
            for state in
                &with_term(ANSWERS, "trace", term, &format!("--json {options}")).lines()[1..]
            {
                let cells = state["shared"].as_object().unwrap().iter();
                let cells = Vec::from_iter(
                    cells.map(|(name, it)| format!("{name} = {}", it.as_str().unwrap())),
                );
                let word = if cells.is_empty() { "" } else { " where " };
                working += &format!(
                    "\n--> {}{word}{}",
                    state["term"].as_str().unwrap(),
                    cells.join(", ")
                );
            }
            let marked = with_term(ANSWERS, "check", &working, &options);
            assert_eq!(marked.exit, 0, "{}", marked.printed());
        }
    }
}

#[test]
fn working_may_follow_the_definitions_in_a_file() {
    let sheet = |line| {
        on(
            &format!("double x = x + x\n\ndouble (1 + 2)\n--> {line}\n"),
            "check",
            "",
        )
    };
    assert_eq!(sheet("x + x where x = 1 + 2").exit, 0);
    assert!(sheet("double 3").out.contains("the step that strict takes"));
}

#[test]
fn a_trace_holds_the_library_that_it_needs() {
    let folder = Folder::new();
    folder.write("p.hs", "main = print (map succ [1, 2])");
    folder.run_line("record p.hs -o t.trace -x 'step 3' -x 'strategy non-strict'");
    assert!(
        folder.read("t.trace").contains("map f") && !folder.read("t.trace").contains("zipWith")
    );
    assert_eq!(
        folder.run_line("replay t.trace --verify --json").last()["output"],
        "[2,3]\n"
    );
}

#[test]
fn a_stored_trace_still_replays() {
    let trace = format!(
        "{}/tests/haskell/stored/every-form.trace",
        crate::support::ROOT
    );
    let answer = crate::support::run(&["replay", &trace, "--verify", "--json"]);
    assert_eq!(
        (answer.exit, &answer.last()["outcome"]),
        (0, &"value".into()),
        "{}",
        answer.err
    );
}
