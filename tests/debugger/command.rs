//! Runs the `betastep` command in a scratch folder.

use std::path::PathBuf;

use serde_json::Value;

pub const FACT: &str = "letrec fact = fun n -> if n = 0 then 1 else n * fact (n - 1) in fact 3";
pub const EFFECTS: &str = "(fun x -> l := 5; x; x) (l := !l + 1)";

pub struct Folder(tempfile::TempDir);

pub struct Answer {
    pub exit: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, args: &[&str]) -> Answer {
        self.run_with_input(args, "")
    }

    pub fn run_with_input(&self, args: &[&str], input: &str) -> Answer {
        let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_betastep"))
            .args(args)
            .current_dir(self.0.path())
            .env("BETASTEP_CONFIG", self.path("no-config.toml"))
            .write_stdin(input)
            .output()
            .unwrap();
        Answer {
            exit: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Answer {
    pub fn lines(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    pub fn last(&self) -> Value {
        self.lines()
            .pop()
            .unwrap_or_else(|| panic!("no output: {}", self.err))
    }

    pub fn transcript(&self) -> String {
        format!("{}{}[exit {}]\n", self.out, self.err, self.exit)
    }
}

pub fn run(args: &[&str]) -> Answer {
    Folder::new().run(args)
}

/// The arguments with an `-x` for each command of the script, in which ` | ` parts them.
pub fn scripted<'a>(args: &[&'a str], script: &'a str) -> Vec<&'a str> {
    let commands = script.split(" | ").flat_map(|command| ["-x", command]);
    args.iter().copied().chain(commands).collect()
}

/// The JSON lines that `debug` prints for the script.
pub fn debug(program: &str, options: &[&str], script: &str) -> Vec<Value> {
    let answer = run(&scripted(
        &[&["debug", "--json", "-e", program], options].concat(),
        script,
    ));
    assert_eq!(answer.exit, 0, "{}", answer.err);
    answer.lines()
}
