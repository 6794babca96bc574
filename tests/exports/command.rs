//! The `export` command.

use std::fs;

use insta::assert_snapshot;
use tempfile::tempdir;

use crate::{FORMATS, betastep_in};

const PROGRAM: &str = "-e '(fun x -> x + x) ((1 + 2) * (3 + 4))'";
const SWITCHES: &str = "-x step -x 'strategy lazy' -x step -x 'strategy strict'";

fn exported(commands: &str, file: &str) -> String {
    let folder = tempdir().unwrap();
    let line = format!("debug {PROGRAM} {commands} -x 'export {file}'");
    let answer = betastep_in(folder.path(), &line);
    assert_eq!(answer.status, 0, "{}", answer.err);
    fs::read_to_string(folder.path().join(file)).unwrap()
}

#[test]
fn it_writes_the_whole_branch_with_its_switches() {
    assert_snapshot!(exported(&format!("{SWITCHES} -x start"), "run.md"));
}

#[test]
fn it_follows_picks() {
    assert_snapshot!(exported(
        "-s unrestricted -x 'pick 3' -x 'pick 2'",
        "run.md"
    ));
}

#[test]
fn each_extension_gives_what_a_replay_prints() {
    let folder = tempdir().unwrap();
    let files = ["a.txt", "a.md", "a.tex", "a.HTML"];
    for commands in [SWITCHES, "-x 'strategy normal'"] {
        betastep_in(
            folder.path(),
            &format!("record {PROGRAM} {commands} -o a.trace"),
        );
        for (file, format) in files.into_iter().zip(["text"].into_iter().chain(FORMATS)) {
            let line = format!("replay a.trace --print --format {format}");
            assert_eq!(
                exported(commands, file),
                betastep_in(folder.path(), &line).out
            );
        }
    }
}

#[test]
fn an_unknown_extension_is_refused_and_the_file_kept() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("mine.fun");
    fs::write(&file, "1 + 2").unwrap();
    let answer = betastep_in(folder.path(), "debug mine.fun -x 'export mine.fun'");
    assert_eq!(answer.status, 2);
    assert_snapshot!(answer.err, @"error: cannot tell the format of mine.fun: end its name in .md, .tex, .html or .txt");
    assert_eq!(fs::read_to_string(file).unwrap(), "1 + 2");
}

#[test]
fn a_missing_folder_is_named() {
    let answer = betastep_in(tempdir().unwrap().path(), "debug -e 1 -x 'export no/a.md'");
    assert_eq!(answer.status, 2);
    assert!(
        answer.err.contains("cannot write no/a.md"),
        "{}",
        answer.err
    );
}

#[test]
fn an_endless_run_is_cut_and_says_so() {
    let folder = tempdir().unwrap();
    let answer = betastep_in(folder.path(), "debug -e Ω -x 'export a.md'");
    let message = "wrote only the first 10,000 steps to a.md: the run goes on";
    assert!((answer.out + &answer.err).contains(message));
    let document = fs::read_to_string(folder.path().join("a.md")).unwrap();
    assert!(document.contains("| 10000 |") && !document.contains("| 10001 |"));
}
