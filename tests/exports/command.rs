//! The `export` command.

use insta::assert_snapshot;

use super::{FORMATS, Folder};

const PROGRAM: &str = "-e '(fun x -> x + x) ((1 + 2) * (3 + 4))'";
const SWITCHES: &str = "-x step -x 'strategy lazy' -x step -x 'strategy strict'";

fn exported(commands: &str, file: &str) -> String {
    let folder = Folder::new();
    let line = format!("debug {PROGRAM} {commands} -x 'export {file}'");
    let answer = folder.run_line(&line);
    assert_eq!(answer.exit, 0, "{}", answer.err);
    folder.read(file)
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
    let folder = Folder::new();
    let files = ["a.txt", "a.md", "a.tex", "a.HTML"];
    for commands in [SWITCHES, "-x 'strategy normal'"] {
        folder.run_line(&format!("record {PROGRAM} {commands} -o a.trace"));
        for (file, format) in files.into_iter().zip(["text"].into_iter().chain(FORMATS)) {
            let line = format!("replay a.trace --print --format {format}");
            assert_eq!(exported(commands, file), folder.run_line(&line).out);
        }
    }
}

#[test]
fn an_unknown_extension_is_refused_and_the_file_kept() {
    let folder = Folder::new();
    folder.write("mine.fun", "1 + 2");
    let answer = folder.run_line("debug -e 1 -x 'export mine.fun'");
    assert_eq!(answer.exit, 2);
    assert_snapshot!(answer.err, @"error: cannot tell the format of mine.fun: end its name in .md, .tex, .html or .txt");
    assert_eq!(folder.read("mine.fun"), "1 + 2");
}

#[test]
fn a_missing_folder_is_named() {
    let answer = Folder::new().run_line("debug -e 1 -x 'export no/a.md'");
    assert_eq!(answer.exit, 2);
    assert!(
        answer.err.contains("cannot write no/a.md"),
        "{}",
        answer.err
    );
}

#[test]
fn an_endless_run_is_cut_and_says_so() {
    let folder = Folder::new();
    let answer = folder.run_line("debug -e Ω -x 'export a.md'");
    let message = "wrote only the first 10,000 steps to a.md: the run goes on";
    assert!((answer.out + &answer.err).contains(message));
    let document = folder.read("a.md");
    assert!(document.contains("| 10000 |") && !document.contains("| 10001 |"));
}
