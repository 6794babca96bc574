//! `FILE -e TERM` and `run TERM`: a term in place of the file's own.

use insta::assert_snapshot;

use super::{Folder, scripted};

const DEFINITIONS: &str = "twice f x = f (f x)\ninverse n = 10 / n\nlet k = (3, 4).1\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("only.fun", DEFINITIONS);
    folder.write("p.fun", format!("{DEFINITIONS}⟨!l, {{l ↦ 1}}⟩ ;; 99"));
    folder
}

#[test]
fn it_has_the_definitions_of_a_file_in_every_dialect() {
    for (name, file, term, value) in [
        ("p.fun", DEFINITIONS, "twice (fun n -> n + k) 0", "6"),
        (
            "p.fun",
            "let rec f n = n + 1 in f 0 ;; let g = 2 in g",
            "g",
            "2",
        ),
        ("p.fun", "f n = n -- no line end", "f 1 = 1", "true"),
        ("p.sfun", "f(x, y) = x × y\nf(1, 1)", "f(2, 3)", "6"),
        ("p.rey", "let t ≡ ⟨7, 8⟩ in t.0", "t.1", "8"),
        ("p.calcf", "decl a = 1 b = 2 in a end", "a + b", "3"),
        (
            "p.lam",
            "let i = \\x. x; w = (\\x. x x) (\\x. x x) in w",
            "i i",
            "fun x -> x",
        ),
    ] {
        let folder = Folder::new();
        folder.write(name, file);
        let answer = folder.run(&["run", name, "-e", term, "--json"]);
        assert_eq!(
            (&*answer.err, &answer.json()["value"]),
            ("", &value.into()),
            "{file}"
        );
    }
}

#[test]
fn a_let_inside_the_files_term_is_run_only_if_it_is_needed() {
    let folder = Folder::new();
    folder.write("p.fun", "let a = 1 in let b = error in let c = a + 1 in b");
    let first = folder.run(&["trace", "p.fun", "-e", "c", "--json"]).lines();
    assert_eq!(first[0]["term"], "let a = 1 in let c = a + 1 in c");
}

#[test]
fn messages_name_the_file_or_the_term() {
    let folder = folder();
    folder.write("open.fun", "1 + (2");
    let lines: [&[&str]; 8] = [
        &["run", "only.fun"],
        &["run", "p.fun", "-e", "inverse 0"],
        &["run", "p.fun", "-e", "1 +\n twce"],
        &["run", "p.fun", "-e", "twice (1 +"],
        &["run", "p.fun", "-e", ""],
        &["run", "p.fun", "-e", "(1, 2).0"],
        &["run", "open.fun", "-e", "1"],
        &["type", "only.fun", "-e", "inverse true"],
    ];
    let transcripts =
        lines.map(|line| format!("$ {}\n{}", line.join(" "), folder.run(line).transcript()));
    assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn the_other_subcommands_take_it() {
    let folder = folder();
    for command in ["trace", "compare", "graph", "derive", "denote"] {
        let answer = folder.run(&[command, "only.fun", "-e", "inverse 2 * 9"]);
        assert!(
            answer.exit == 0 && answer.out.contains("45"),
            "{}",
            answer.printed()
        );
    }
    let sheet = |last| format!("inverse 2\n-->* 10 / 2\n--> {last}");
    assert_eq!(folder.run(&["check", "p.fun", "-e", &sheet(5)]).exit, 0);
    let wrong = folder.run(&["check", "p.fun", "-e", &sheet(6), "--json"]);
    assert_eq!((wrong.exit, &wrong.last()["line"]), (1, &3.into()));
}

#[test]
fn the_command_run_changes_the_term_and_keeps_the_rest() {
    let script = "strategy lazy | break call inverse | run inverse 5 | reload | continue | run | term 2 | end";
    let states = folder()
        .run(&scripted(&["debug", "p.fun", "--json"], script))
        .lines();
    assert_eq!(
        (&states[4]["term"], &states[4]["strategy"]),
        (&"inverse 5".into(), &"lazy".into())
    );
    assert_eq!(states[7]["term"], "99");
}

#[test]
fn a_trace_keeps_it() {
    let folder = folder();
    folder.run(&["record", "only.fun", "-e", "inverse 5", "-o", "t.trace"]);
    let stored = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/debugger/stored/format-1-given-term.trace"
    );
    for trace in ["t.trace", stored] {
        let replay = folder.run(&["replay", trace, "--verify"]);
        assert_eq!((replay.exit, &*replay.out), (0, "2\nsteps: 4\n"));
    }
}
