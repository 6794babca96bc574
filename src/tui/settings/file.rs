//! A TOML file of settings, and messages that point at its lines.

use std::{fmt::Display, ops::Range, path::Path};

use serde::de::DeserializeOwned;

use crate::{report::files::read_file, syntax::visible};

/// Far more than any theme needs, and little enough that a wrong path is refused at once.
const LARGEST: usize = 1 << 20;

pub struct SettingsFile {
    name: String,
    text: String,
}

impl SettingsFile {
    pub fn built_in(name: &str, text: &str) -> Self {
        let (name, text) = (name.to_owned(), text.to_owned());
        Self { name, text }
    }

    pub fn read(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        // A copy from a web page brings no-break spaces, which TOML does not take for spaces.
        let text = read_file(path, LARGEST)?.source.text.replace('\u{a0}', " ");
        Ok(Self { name, text })
    }

    pub fn parse<Content: DeserializeOwned>(&self) -> Result<Content, String> {
        toml::from_str(&self.text)
            .map_err(|error| self.mistake(error.span().unwrap_or_default(), error.message()))
    }

    /// `FILE:LINE: message`, then the line itself.
    pub fn mistake(&self, span: Range<usize>, message: impl Display) -> String {
        let before = self.text.bytes().take(span.start);
        let index = before.filter(|byte| *byte == b'\n').count();
        let line = self.text.lines().nth(index).unwrap_or_default();
        let line: String = line.trim().chars().take(100).collect();
        let heading = format!("{}:{}: {message}", self.name, index + 1);
        format!("{}\n    {}", visible(&heading), visible(&line))
    }
}
