//! The targets that are ratios of two runs of the `betastep` command, each the median of several.
//! It fails if one is missed.

use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Command, ExitCode, Stdio},
    time::Instant,
};

const ROUNDS: usize = 7;
const SHORT: usize = 20_000;
const FIB: &str = "letrec fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2) in\n\
                   let unused = fun x -> x in fib 32";

/// A name, and a program with about so many items.
type Family = (&'static str, fn(usize) -> String);

const FAMILIES: [Family; 5] = [
    ("sum", |items| "1 + ".repeat(items) + "1"),
    ("sequence", |items| "l := !l + 1; ".repeat(items) + "!l"),
    ("list", |items| format!("[{}0]", "1 + 1, ".repeat(items))),
    ("lets", |items| {
        let binding = |index| format!("let x{} = x{index} + x0 in\n", index + 1);
        format!(
            "let x0 = 1 in\n{}x{items}",
            (0..items).map(binding).collect::<String>()
        )
    }),
    ("equations", |items| {
        let equation = |index| format!("f{} x = f{index} x\n", index + 1);
        format!(
            "f0 x = x\n{}f{items} 1",
            (0..items).map(equation).collect::<String>()
        )
    }),
];

struct Report {
    folder: tempfile::TempDir,
    holds: bool,
}

fn betastep(subcommand: &str, program: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_betastep"));
    command
        .arg(subcommand)
        .arg(program)
        .args(["--json", "--max-chars", "0"]);
    command
}

fn debug(program: &Path, script: &[&str]) -> Command {
    let mut command = betastep("debug", program);
    command.args(script.iter().flat_map(|line| ["-x", line]));
    command
}

fn seconds(command: &mut Command) -> f64 {
    let started = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "failed: {command:?}"
    );
    started.elapsed().as_secs_f64()
}

/// The two are run in turn, `under` so many times that both take about as long. Then a machine
/// whose speed wavers slows both alike.
fn time_ratio(mut over: Command, mut under: Command, repeats: u32) -> f64 {
    let round = |_| {
        let total: f64 = (0..repeats).map(|_| seconds(&mut under)).sum();
        seconds(&mut over) / (total / f64::from(repeats))
    };
    let mut ratios: Vec<f64> = (0..ROUNDS).map(round).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ROUNDS / 2]
}

/// The most memory that reading, printing and running takes, where the system tells it.
fn peak_memory(program: &Path, command: &str) -> Option<f64> {
    let mut child = betastep("debug", program);
    let mut child = child
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    child
        .stdin
        .as_mut()?
        .write_all(format!("start\n{command}\n").as_bytes())
        .ok()?;
    BufReader::new(child.stdout.as_mut()?).lines().nth(1);
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()));
    child.wait().ok()?;
    let status = status.ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.trim_end_matches("kB").trim().parse().ok()
}

impl Report {
    fn file(&self, name: &str, program: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, program).expect("the scratch folder can be written");
        path
    }

    fn row(&mut self, what: &str, ratio: f64, most: f64) {
        let verdict = if ratio <= most { "" } else { "   MISSED" };
        println!("{what:62} {ratio:6.2}   at most {most}{verdict}");
        self.holds &= ratio <= most;
    }

    fn breakpoints(&mut self) {
        let fib = self.file("fib.fun", FIB);
        let plain = || debug(&fib, &["end"]);
        let none = time_ratio(debug(&fib, &["continue"]), plain(), 1);
        self.row("continue with no breakpoint / end", none, 1.1);
        let one = time_ratio(debug(&fib, &["break call unused", "continue"]), plain(), 1);
        self.row("continue with one `break call` / end", one, 2.0);
    }

    fn call_tree(&mut self) {
        let fib = self.file("tree.fun", &FIB.replace("fib 32", "fib 30"));
        self.row(
            "the tree of fib 30, two levels / end: time",
            time_ratio(debug(&fib, &["calls 2"]), debug(&fib, &["end"]), 1),
            1.2,
        );
        if let (Some(tree), Some(run)) = (peak_memory(&fib, "calls 2"), peak_memory(&fib, "end")) {
            self.row(
                "the tree of fib 30, two levels / end: memory",
                tree / run,
                1.1,
            );
        }
    }

    fn growth(&mut self, (name, program): Family) {
        let short = self.file("short.fun", &program(SHORT));
        let long = self.file("long.fun", &program(10 * SHORT));
        let what = |work: &str| format!("{name} 10 times as long: {work}");
        let running = time_ratio(
            debug(&long, &["start", "end"]),
            debug(&short, &["start", "end"]),
            10,
        );
        self.row(&what("time to read, print and step"), running, 15.0);
        if let (Some(long), Some(short)) = (peak_memory(&long, "end"), peak_memory(&short, "end")) {
            self.row(&what("memory to read, print and step"), long / short, 15.0);
        }
        let typing = time_ratio(betastep("type", &long), betastep("type", &short), 10);
        self.row(&what("time to type"), typing, 15.0);
    }
}

fn main() -> ExitCode {
    let folder = tempfile::tempdir().expect("a scratch folder can be made");
    let mut report = Report {
        folder,
        holds: true,
    };
    report.breakpoints();
    report.call_tree();
    FAMILIES
        .into_iter()
        .for_each(|family| report.growth(family));
    if report.holds {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
