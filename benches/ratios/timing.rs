//! Runs whole processes, and prints each figure beside its target.

use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::Instant,
};

const ROUNDS: usize = 5;

pub enum Target {
    AtMost(f64),
    AtLeast(f64),
}

pub struct Report {
    pub folder: tempfile::TempDir,
    pub holds: bool,
}

pub fn betastep(subcommand: &str, program: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_betastep"));
    command
        .arg(subcommand)
        .arg(program)
        .args(["--json", "--max-chars", "2000"]);
    command
}

pub fn debug(program: &Path, script: &[&str]) -> Command {
    let mut command = betastep("debug", program);
    command
        .args(["--max-steps", "0"])
        .args(script.iter().flat_map(|line| ["-x", line]));
    command
}

/// Status 3 is that of a run that meets its limit.
pub fn seconds(command: &mut Command) -> f64 {
    let started = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(
        status.is_ok_and(|it| matches!(it.code(), Some(0 | 3))),
        "failed: {command:?}"
    );
    started.elapsed().as_secs_f64()
}

/// The two are run in turn, `under` so many times that both take about as long. Then a machine
/// whose speed wavers slows both alike.
pub fn time_ratio(mut over: Command, mut under: Command, repeats: u32) -> f64 {
    let round = |_| {
        let total: f64 = (0..repeats).map(|_| seconds(&mut under)).sum();
        seconds(&mut over) / (total / f64::from(repeats))
    };
    let mut ratios: Vec<f64> = (0..ROUNDS).map(round).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ROUNDS / 2]
}

/// The most MiB that `debug` takes for these commands, where the system tells it.
pub fn peak_memory(mut debug: Command, script: &[&str]) -> Option<f64> {
    let mut child = debug
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let commands = format!("{}\nterm 1\n", script.join("\n"));
    child.stdin.as_mut()?.write_all(commands.as_bytes()).ok()?;
    let mut lines = BufReader::new(child.stdout.as_mut()?)
        .lines()
        .map_while(Result::ok);
    lines.find(|line| line.starts_with("{\"step\":0,"));
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()));
    child.wait().ok()?;
    let status = status.ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim_end_matches("kB").trim().parse::<f64>().ok()? / 1024.0)
}

impl Report {
    pub fn file(&self, name: &str, program: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, program).expect("the scratch folder can be written");
        path
    }

    /// With no figure, the system does not tell it.
    pub fn row(&mut self, what: &str, figure: impl Into<Option<f64>>, target: Target) {
        let Some(figure) = figure.into() else {
            return println!("{what:62} not measured on this system");
        };
        let (holds, target) = match target {
            Target::AtMost(most) => (figure <= most, format!("at most {most}")),
            Target::AtLeast(least) => (figure >= least, format!("at least {least}")),
        };
        println!(
            "{what:62} {figure:7.2}   {target}{}",
            if holds { "" } else { "   MISSED" }
        );
        self.holds &= holds;
    }
}
