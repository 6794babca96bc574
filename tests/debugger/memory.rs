//! `--max-memory` bounds the process: a quarter more, and 16 MiB for the program itself.

use super::{Folder, run};

const DEEP: &str = "f n = 1 + f (n + 1)\nf 0";
const LOCATIONS: &str = "f n = ref n; f (n + 1)\nf 0";
const COPIES: &str = "f n t = if n = 0 then t else f (n - 1) (t, t)\nf 40 (0 + 0)";

fn script(program: &str, options: &[&str], commands: &[&str]) -> crate::support::Answer {
    let mut arguments = vec!["debug", "--json", "--max-memory", "2MiB", "-e", program];
    arguments.extend(options);
    arguments.extend(commands.iter().flat_map(|command| ["-x", command]));
    run(&arguments)
}

#[test]
fn a_switch_that_does_not_fit_is_refused_and_an_earlier_one_is_made() {
    let late = script(DEEP, &["-s", "lazy"], &["end", "back", "strategy normal"]);
    assert!(late.err.contains("--max-memory"), "{}", late.err);
    assert_eq!((late.exit, &late.last()["strategy"]), (2, &"lazy".into()));
    let early = script(
        DEEP,
        &["-s", "lazy"],
        &["end", "goto 1000", "strategy normal"],
    );
    assert_eq!(
        (early.exit, &early.last()["strategy"]),
        (0, &"normal".into())
    );
}

#[test]
fn a_recorded_switch_that_does_not_fit_is_a_limit_and_no_difference() {
    let folder = Folder::new();
    let record = [
        "record",
        "-e",
        DEEP,
        "-s",
        "lazy",
        "--max-steps",
        "14001",
        "-o",
        "t.trace",
    ];
    let commands = ["-x", "goto 14000", "-x", "strategy strict"];
    assert_eq!(folder.run(&[&record[..], &commands].concat()).exit, 0);
    let replay = folder.run(&["replay", "t.trace", "--verify", "--max-memory", "2MiB"]);
    assert_eq!(replay.exit, 3, "{}", replay.printed());
    assert!(replay.err.contains("memory"), "{}", replay.err);
}

#[test]
fn an_origin_that_does_not_fit_is_refused_and_an_earlier_one_is_found() {
    let late = script(DEEP, &[], &["end", "origin 1"]);
    assert!(
        late.exit == 2 && late.err.contains("--max-memory"),
        "{}",
        late.err
    );
    let early = script(DEEP, &[], &["end", "goto 1001", "origin 1"]);
    assert_eq!((early.exit, &early.last()["origin"]), (0, &1000.into()));
}

#[test]
fn a_state_that_does_not_fit_is_cut_and_says_so() {
    let limits = ["--json", "--max-memory", "2MiB", "--max-chars", "0", "-e"];
    for (program, outcome) in [(LOCATIONS, "limit"), (COPIES, "value")] {
        let answer = run(&[&["run"], &limits[..], &[program]].concat());
        let line = answer.last();
        assert_eq!(
            (&line["outcome"], &line["cut"]),
            (&outcome.into(), &true.into())
        );
        assert!(answer.out.len() < 1 << 20);
    }
}

#[test]
fn copies_of_copies_end_at_the_limit_under_every_strategy_that_goes_through_them() {
    for strategy in ["normal", "applicative"] {
        let end = script(COPIES, &["-s", strategy], &["end"]).last();
        assert_eq!(end["outcome"], "limit", "{strategy}");
    }
    // The search for a redex looks at each copy once.
    let copies = "f n t = if n = 0 then t else f (n - 1) (t, t)\n(f 40 0, 1 + 1)";
    let found = script(copies, &[], &["end", "back", "strategy unrestricted"]).last();
    assert_eq!(found["redex"], "1 + 1");
}

#[test]
fn a_cut_integer_keeps_its_true_leading_digits() {
    let power = "p b n = if n = 0 then 1 else b * p b (n - 1)\n";
    for term in ["p 7 900", "p 10 900", "p 10 900 - 1", "0 - p 3 2000"] {
        let value = |chars| {
            let program = format!("{power}{term}");
            let line = run(&["run", "--json", "--max-chars", chars, "-e", &program]).last();
            line["value"].as_str().unwrap().to_owned()
        };
        let (whole, cut) = (value("0"), value("60"));
        let leading = cut.trim_matches(['(', ')', ' ', '…']);
        assert!(leading.len() >= 40 && whole.starts_with(leading), "{cut}");
    }
}

/// The peak of a process that has done its commands, and waits for more.
#[cfg(target_os = "linux")]
#[test]
fn the_process_stays_within_the_limit() {
    use crate::support::terminal::Terminal;
    for (program, commands) in [
        (DEEP, "end\rback\rorigin 1\rcompare\r"),
        (LOCATIONS, "end\rgoto 9\r"),
    ] {
        let arguments = [
            "debug",
            "-e",
            program,
            "--max-memory",
            "16MiB",
            "--max-chars",
            "100",
        ];
        let mut terminal = Terminal::start(&arguments, &[]);
        terminal.send(commands).send("break rule while\r");
        terminal.expect("set breakpoint 1");
        let status = format!("/proc/{}/status", terminal.child.process_id().unwrap());
        let status = std::fs::read_to_string(status).unwrap();
        let figure = |name| {
            let line = status.lines().find_map(|line| line.strip_prefix(name));
            line.unwrap()
                .trim_end_matches("kB")
                .trim()
                .parse::<usize>()
                .unwrap()
        };
        // The pages of the binary are no part of the run.
        let kibibytes = figure("VmHWM:") - figure("RssFile:");
        assert!(
            kibibytes <= (10 + 16) << 10,
            "{kibibytes} KiB for {program}"
        );
    }
}

#[test]
fn a_document_stops_where_it_would_not_fit() {
    for format in ["latex", "markdown", "html"] {
        let answer = run(&[
            "trace",
            "--format",
            format,
            "--max-memory",
            "256KiB",
            "-e",
            DEEP,
        ]);
        assert!(
            answer.exit == 3 && answer.err.contains("the document stops at step"),
            "{}",
            answer.err
        );
        assert!(answer.out.len() < 256 << 10);
    }
}

#[test]
fn a_substitution_that_would_not_fit_is_not_made() {
    let row = |name: &str| format!("({})", vec![name; 200].join(", "));
    let answer = run(&[
        "term",
        "subst",
        &row("x"),
        &format!("x={}", row("y")),
        "--max-memory",
        "1MiB",
    ]);
    assert!(
        answer.exit == 3 && answer.err.contains("--max-memory"),
        "{}",
        answer.err
    );
}
