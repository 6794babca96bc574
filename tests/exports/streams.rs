//! What reaches standard output and standard error, and the exit status beside it.

use std::process::Command;

use crate::support::{BINARY, Folder};

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let folder = Folder::new();
    folder.write("right.fun", "1 + 2\n--> 3");
    folder.write("wrong.fun", "1 + 2\n--> 4");
    for (line, exit) in [
        ("run -e 1", 0),
        ("run -e '1 ;; 1 div 0'", 1),
        (
            "trace -e 'f n = if n = 0 then 1 div 0 else f (n - 1)\nf 900' --json",
            1,
        ),
        (
            "trace -e 'f n = if n = 0 then 1 else f (n - 1)\nf 900' --json",
            0,
        ),
        ("trace -e Ω --max-steps 0", 3),
        ("type -e '1 + true' --json", 1),
        ("check right.fun wrong.fun", 1),
        ("check right.fun missing.fun", 2),
        ("debug -e 1 -x step -x nonsense", 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        command
            .args(shlex::split(line).unwrap())
            .env("BETASTEP_CONFIG", "");
        let output = command.current_dir(folder.path("")).stdout(writer).output();
        assert_eq!(output.unwrap().status.code(), Some(exit), "{line}");
    }
}

#[test]
fn nothing_is_passed_over_in_silence() {
    let folder = Folder::new();
    folder.write("slip.fun", "if true then 1 else y\n--> 1");
    folder.run_line("record --sample fact -o t");
    for (line, exit, said) in [
        (
            "BETASTEP_CONFIG=gone.toml betastep run -e 1",
            0,
            "names gone.toml",
        ),
        ("betastep debug -e 1 -x theme", 2, "needs a name: dark"),
        ("betastep check missing --json", 2, r#""file":"missing""#),
        ("betastep check slip.fun slip.fun", 0, "slip.fun:1:21"),
        (
            "betastep replay t --max-steps 5 -x step",
            0,
            "as far as step",
        ),
        (
            "betastep replay t --max-steps 5 --print",
            3,
            "as far as step",
        ),
        (
            "mkfifo f; echo 1 > f & betastep debug f -x reload",
            2,
            "not an ordinary file",
        ),
    ] {
        let answer = folder.shell(line);
        assert!(
            answer.exit == exit && answer.printed().contains(said),
            "{line}: {}",
            answer.transcript()
        );
    }
}

#[test]
fn a_file_name_is_only_ever_text() {
    let (folder, name) = (Folder::new(), "a\u{9b}\u{202e}\u{7f}\u{1b}\nzz");
    let named = |ending| format!("{name}.{ending}");
    let (program, sheet, trace, gone) = (named("fun"), named("sheet"), named("trace"), named("x"));
    folder.write(&program, "1 div 0 -- \u{9b}\u{202e}");
    folder.write(&sheet, "1 + 2\n--> 4 -- \u{9b}\u{202e}");
    let option = format!("--{name}");
    let lines: &[&[&str]] = &[
        &["run", &program],
        &["run", &gone],
        &["run", "-e", "1", &option],
        &["run", "-e", "1", "--theme", &program],
        &["run", "-e", "1", "--store", name],
        &["run", "-e", "1", "-s", name],
        &["run", "--sample", name],
        &["denote", "-e", "1", "--chain", name],
        &["term", name],
        &["debug", &program, "-x", name],
        &["record", &program, "-o", &trace],
        &["record", &program, "-o", "/dev/stdout"],
        &["replay", &trace, "--print", "--format", "markdown"],
        &["replay", &program, "--verify"],
        &["trace", &program, "--format", "html"],
        &["trace", &program, "--format", "latex"],
        &["compare", &program, "--format", "latex"],
        &["check", &sheet],
        &["check", &sheet, &gone],
        &["check", &sheet, &gone, "--json"],
    ];
    for line in lines {
        let printed = folder.run(line).printed();
        let is_raw = printed.contains(['\u{9b}', '\u{202e}', '\u{7f}', '\u{1b}']);
        assert!(
            !is_raw && !printed.contains("\nzz"),
            "{line:?}: {printed:?}"
        );
    }
    assert_eq!(
        folder.run(&["check", &sheet, "--json"]).json()["file"],
        sheet
    );
    assert_eq!(folder.run(&["replay", &trace, "--verify"]).exit, 0);
}
