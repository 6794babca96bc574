//! Trace files: what they keep, what a reader is told about bad ones, and that old ones open.

use serde_json::{Value, json};

use super::{EFFECTS, FACT, Folder, run, scripted};

fn recorded(program: &str, options: &[&str], script: &str) -> Folder {
    let folder = Folder::new();
    let args = [&["record", "-e", program, "-o", "t.trace"], options].concat();
    let answer = folder.run(&scripted(&args, script));
    assert_eq!(answer.exit, 0, "{}", answer.err);
    folder
}

fn edited(folder: &Folder, change: impl FnOnce(&mut Value)) {
    let mut trace: Value = serde_json::from_str(&folder.read("t.trace")).unwrap();
    change(&mut trace);
    folder.write("t.trace", trace.to_string());
}

/// These files were written by a release. They must open for good, so never write them again.
#[test]
fn format_1_opens() {
    let stored = |name: &str| {
        format!(
            "{}/tests/debugger/stored/{name}",
            env!("CARGO_MANIFEST_DIR")
        )
    };
    let trace = stored("format-1.trace");
    let end = run(&["replay", &trace, "--verify", "--json"]);
    assert_eq!(
        (end.exit, &end.last()["value"], &end.last()["store"]["l"]),
        (0, &json!("(42, 24)"), &json!("21"))
    );
    let lines = run(&scripted(
        &["replay", &trace, "--json"],
        "continue | branch 1 | end",
    ))
    .lines();
    assert_eq!(
        (&lines[0]["rule"], &lines[2]["strategy"]),
        (&json!("assign"), &json!("unrestricted"))
    );
    assert_eq!(
        run(&["replay", &stored("format-1-deep.trace"), "--verify"]).exit,
        0
    );
}

#[test]
fn the_sample_traces_match() {
    for name in ["fact", "stores"] {
        assert_eq!(
            run(&["replay", "--sample", name, "--verify"]).exit,
            0,
            "{name}"
        );
    }
}

#[test]
fn printing_a_replay_is_tracing() {
    let options = ["-s", "lazy", "--store", "l=3"];
    let replayed = recorded(EFFECTS, &options, "start").run(&["replay", "t.trace", "--print"]);
    assert_eq!(
        replayed.transcript(),
        run(&[&["trace", "-e", EFFECTS], &options[..]].concat()).transcript()
    );
}

#[test]
fn a_trace_stays_small_however_long_the_run() {
    let folder = recorded("Ω", &["--max-steps", "2000000"], "start");
    assert!(folder.read("t.trace").len() < 16 << 10);
}

#[test]
fn a_trace_cannot_raise_the_readers_limits() {
    let folder = recorded("Ω", &["--max-steps", "5000"], "start");
    edited(&folder, |trace| {
        trace["settings"]["max_steps"] = Value::Null
    });
    let ended = folder.run(&[
        "replay",
        "t.trace",
        "--max-steps",
        "70",
        "--json",
        "-x",
        "end",
    ]);
    assert_eq!(ended.last()["step"], 70);
    let checked = folder.run(&["replay", "t.trace", "--max-steps", "70", "--verify"]);
    assert!(
        checked.exit == 3 && checked.err.contains("--max-steps"),
        "{}",
        checked.err
    );
}

#[test]
fn a_trace_cannot_run_a_command() {
    let folder = recorded(FACT, &[], "break rule if");
    edited(&folder, |trace| {
        trace["breakpoints"][0] = json!("save planted")
    });
    assert_eq!(folder.run(&["replay", "t.trace", "--verify"]).exit, 2);
    assert!(!folder.path("planted").exists());
}

#[test]
fn a_change_to_a_program_too_big_for_digests_is_noticed() {
    let folder = recorded(
        &format!("(fun x -> 0) [{}2]", "1, ".repeat(20_000)),
        &[],
        "start",
    );
    folder.write("t.trace", folder.read("t.trace").replace("1, 2]", "1, 3]"));
    assert_eq!(folder.run(&["replay", "t.trace", "--verify"]).exit, 1);
}

#[test]
fn bad_files_get_a_message_that_says_which_kind() {
    let folder = recorded(FACT, &[], "goto 6 | strategy lazy");
    let good = folder.read("t.trace");
    let bad = [
        good.replace("fact 3", "fact 4"),
        good.replace("\"lazy\"", "\"normal\""),
        good[..good.len() / 2].to_owned(),
        String::new(),
        good.replace("\"format\": 1", "\"format\": 2"),
        good.replace("\"branch\": 2", "\"branch\": 7"),
        good.replace("\"deep\": false", "\"deep\": 3"),
        good.replace("\"lazy\"", "\"\\u001b[2J\""),
        good.replace("fact 3", "fact (3"),
        FACT.to_owned(),
        "{\"name\": \"something else\"}".to_owned(),
    ];
    let message = |text: String| {
        folder.write("t.trace", text);
        folder.run(&["replay", "t.trace", "--verify"]).transcript()
    };
    insta::assert_snapshot!(bad.map(message).concat());
}

#[test]
fn a_trace_opens_as_windows_saves_it() {
    let folder = recorded("let número = 2 in\nnúmero × 3", &[], "start");
    let text = format!("\u{feff}{}", folder.read("t.trace").replace('\n', "\r\n"));
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.into_bytes(),
    ] {
        folder.write("t.trace", bytes);
        assert_eq!(
            folder
                .run(&["replay", "t.trace", "--verify", "--json"])
                .last()["value"],
            "6"
        );
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = recorded(FACT, &[], "start");
    let old = folder.read("t.trace");
    let mut permissions = std::fs::metadata(folder.path("t.trace"))
        .unwrap()
        .permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("t.trace"), permissions).unwrap();
    assert_eq!(folder.run(&["record", "-e", "1", "-o", "t.trace"]).exit, 2);
    assert_eq!(folder.read("t.trace"), old);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_trace_never_replaces_its_own_program() {
    let folder = Folder::new();
    folder.write("p.fun", FACT);
    assert_eq!(folder.run(&["record", "p.fun", "-o", "./p.fun"]).exit, 2);
    assert_eq!(folder.run(&["debug", "p.fun", "-x", "save p.fun"]).exit, 2);
    assert_eq!(folder.read("p.fun"), FACT);
}
