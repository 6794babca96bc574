//! Runs the command lines of examples in a scratch folder that holds a copy of samples/.

use std::{fs, path::Path};

use crate::support::{Answer, Folder, ROOT};

pub struct Shell(pub Folder);

impl Shell {
    pub fn new() -> Self {
        let folder = Folder::new();
        for sample in fs::read_dir(Path::new(ROOT).join("samples")).unwrap() {
            let sample = sample.unwrap();
            let name = format!("samples/{}", sample.file_name().display());
            folder.write(&name, fs::read(sample.path()).unwrap());
        }
        Self(folder)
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
        let mut answer = self.0.run_with_input(arguments, &input);
        if let Some(file) = target {
            self.0.write(file, std::mem::take(&mut answer.out));
        }
        answer
    }
}
