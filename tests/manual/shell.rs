//! Runs the command lines of examples in a scratch folder that holds a copy of samples/.

use std::{fs, path::Path};

use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::{NamedTempFile, TempDir};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Shell {
    folder: TempDir,
    no_settings: NamedTempFile,
}

pub struct Answer {
    pub status: Option<i32>,
    /// Standard output, then standard error.
    pub output: String,
}

impl Shell {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let samples = folder.path().join("samples");
        fs::create_dir(&samples).unwrap();
        for sample in fs::read_dir(Path::new(ROOT).join("samples")).unwrap() {
            let sample = sample.unwrap();
            fs::copy(sample.path(), samples.join(sample.file_name())).unwrap();
        }
        let no_settings = NamedTempFile::new().unwrap();
        Self {
            folder,
            no_settings,
        }
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        assert!(path.starts_with(self.folder.path()) && !name.contains(".."));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Knows `echo WORDS |` before betastep, and `> FILE` after it. A program that betastep's
    /// output is piped to is not run.
    pub fn run(&self, line: &str) -> Answer {
        let words = shlex::split(line).unwrap_or_else(|| panic!("bad quotes in: {line}"));
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let (mut input, mut arguments) = (String::new(), None);
        for stage in words.split(|word| *word == "|") {
            match stage {
                ["echo", text @ ..] => input = text.join(" ") + "\n",
                ["betastep", rest @ ..] => arguments = Some(rest),
                _ => {}
            }
        }
        let (arguments, target) = match arguments {
            Some([arguments @ .., ">", file]) => (arguments, Some(file)),
            Some(arguments) => (arguments, None),
            None => panic!("not a betastep command, so it belongs in a `sh` block: {line}"),
        };
        let output = cargo_bin_cmd!()
            .args(arguments)
            .current_dir(self.folder.path())
            .env("BETASTEP_CONFIG", self.no_settings.path())
            .write_stdin(input)
            .output()
            .unwrap();
        let mut out = String::from_utf8(output.stdout).unwrap();
        if let Some(file) = target {
            self.write(file, &std::mem::take(&mut out));
        }
        Answer {
            status: output.status.code(),
            output: out + &String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Answer {
    /// The program may have gone wrong, but the command was neither refused nor did it crash.
    pub fn is_accepted(&self) -> bool {
        matches!(self.status, Some(0 | 1 | 3))
    }
}
