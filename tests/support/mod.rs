//! What the tests share: running the command, scratch folders, random cases and a pseudo-terminal.

#[cfg(unix)]
pub mod terminal;

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_betastep");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const FACT: &str = "letrec fact = fun n -> if n = 0 then 1 else n * fact (n - 1) in fact 3";

pub const STRATEGIES: [&str; 9] = [
    "strict",
    "non-strict",
    "normal",
    "lazy",
    "applicative",
    "head",
    "unrestricted",
    "lazy-term",
    "lazy-copy",
];

/// What a run of the command gave.
pub struct Answer {
    pub exit: i32,
    pub out: String,
    pub err: String,
}

/// A scratch folder, which goes when it is dropped.
pub struct Folder(tempfile::TempDir);

/// The command in a folder, with none of the settings of whoever runs the tests.
pub fn command(folder: impl AsRef<Path>, arguments: &[impl AsRef<str>]) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(BINARY);
    command
        .args(arguments.iter().map(AsRef::as_ref))
        .current_dir(folder)
        .env("BETASTEP_CONFIG", "")
        .env_remove("COLUMNS")
        .timeout(Duration::from_secs(120));
    command
}

/// Runs the command in an empty folder.
pub fn run(arguments: &[impl AsRef<str>]) -> Answer {
    Folder::new().run(arguments)
}

/// How many times as many cases the random tests are to try.
pub fn rounds() -> u32 {
    std::env::var("BETASTEP_FUZZ_ROUNDS").map_or(1, |it| it.parse().unwrap())
}

/// Seeded random cases: `quick` of them for each round.
pub fn random_cases(quick: u32) -> Config {
    Config {
        cases: quick * rounds(),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Gives the file's whole path.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        assert!(path.starts_with(self.0.path()) && !name.contains(".."));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path.display().to_string()
    }

    /// Runs a line of `sh`, in which `betastep` is the command and `~` is this folder.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Answer {
        let mut shell = assert_cmd::Command::new("sh");
        shell
            .args([
                "-c",
                &format!("betastep() {{ \"$0\" \"$@\"; }}; {line}"),
                BINARY,
            ])
            .current_dir(self.0.path())
            .env("HOME", self.0.path())
            .env("BETASTEP_CONFIG", "")
            .timeout(Duration::from_secs(120));
        Answer::of(&mut shell)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[impl AsRef<str>]) -> Answer {
        self.run_with_input(arguments, "")
    }

    /// The arguments are quoted as for a shell.
    pub fn run_line(&self, line: &str) -> Answer {
        self.run(&shlex::split(line).unwrap())
    }

    pub fn run_with_input(&self, arguments: &[impl AsRef<str>], input: &str) -> Answer {
        Answer::of(command(self.0.path(), arguments).write_stdin(input))
    }
}

impl Answer {
    pub fn of(command: &mut assert_cmd::Command) -> Self {
        let output = command.output().unwrap();
        Self {
            exit: output.status.code().expect("an exit status, not a signal"),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The program may have gone wrong, but the command was neither refused nor did it crash.
    pub fn is_accepted(&self) -> bool {
        matches!(self.exit, 0 | 1 | 3)
    }

    /// The lines of JSON.
    pub fn lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.out.lines().map(parse).collect()
    }

    pub fn last(&self) -> Value {
        let last = self.lines().pop();
        last.unwrap_or_else(|| panic!("no output: {}", self.err))
    }

    /// The only line of JSON.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}", self.printed()))
    }

    /// Standard output, then standard error.
    pub fn printed(&self) -> String {
        format!("{}{}", self.out, self.err)
    }

    pub fn transcript(&self) -> String {
        format!("{}[exit {}]\n", self.printed(), self.exit)
    }
}
