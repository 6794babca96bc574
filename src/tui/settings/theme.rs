//! Themes: a style for each kind of thing on the screen. Each theme is a patch of another.

use std::collections::BTreeMap;

use ratatui::style::Style;
use serde::Deserialize;
use toml::Spanned;

use super::{file::SettingsFile, paint};
use crate::{
    print::{Mark, Marks, Role},
    report::files::with_home,
};

macro_rules! inks {
    ($($ink:ident $name:literal)*) => {
        /// A kind of thing that a theme gives a style to.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Ink { $($ink),* }

        const INK_NAMES: &[&str] = &[$($name),*];
    };
}

inks! {
    Screen "screen" Bar "bar" Border "border" Focus "focus" Title "title" Muted "muted" Key "key"
    Selected "selected" Rule "rule" Good "good" Warning "warning" Error "error"
    Timeline "timeline" Breakpoint "breakpoint"
    Keyword "keyword" Literal "literal" Operator "operator" Binder "binder" Variable "variable"
    Defined "defined" Location "location" Type "type"
    Redex "redex" Result "result" Frame "frame" Culprit "culprit" Choice "choice"
}

/// Where marks overlap, a later one is painted over an earlier one.
const MARKS: [(Mark, Ink); 5] = [
    (Mark::Result, Ink::Result),
    (Mark::Selected, Ink::Frame),
    (Mark::Choice, Ink::Choice),
    (Mark::Redex, Ink::Redex),
    (Mark::Culprit, Ink::Culprit),
];

macro_rules! built_in {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../themes/", $name, ".toml")))),*]
    };
}

/// The first is the default, and the base of the others.
const BUILT_IN: [(&str, &str); 5] =
    built_in!["dark", "light", "high-contrast", "colour-blind", "mono"];

#[derive(Clone, Debug)]
pub struct Theme {
    name: String,
    styles: [Style; INK_NAMES.len()],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Patch {
    base: Option<Spanned<String>>,
    #[serde(default)]
    styles: BTreeMap<Spanned<String>, String>,
}

impl Default for Theme {
    fn default() -> Self {
        let (name, text) = BUILT_IN[0];
        let styles = [Style::new(); INK_NAMES.len()];
        let blank = Self {
            name: String::new(),
            styles,
        };
        blank
            .patched(name, &SettingsFile::built_in(name, text))
            .expect("the default theme is valid")
    }
}

impl Theme {
    /// A built-in theme by its name, or else a theme file by its path.
    pub fn load(name_or_file: &str) -> Result<Self, String> {
        let path = &with_home(name_or_file);
        if Self::is_built_in(name_or_file) || !(path.exists() || path.extension().is_some()) {
            return Self::built_in(name_or_file).map_err(|message| message + ", or a TOML file");
        }
        Self::default().patched(name_or_file, &SettingsFile::read(path)?)
    }

    pub fn names() -> [&'static str; 5] {
        BUILT_IN.map(|(name, _)| name)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn style(&self, ink: Ink) -> Style {
        self.styles[ink as usize]
    }

    /// The style of a piece of a term.
    pub fn term_style(&self, role: Role, marks: Marks) -> Style {
        let plain = match role {
            Role::Keyword => self.style(Ink::Keyword),
            Role::Binder => self.style(Ink::Binder),
            Role::Variable => self.style(Ink::Variable),
            Role::Defined => self.style(Ink::Defined),
            Role::Location => self.style(Ink::Location),
            Role::Literal => self.style(Ink::Literal),
            Role::Operator => self.style(Ink::Operator),
            Role::Type => self.style(Ink::Type),
            Role::Elision => self.style(Ink::Muted),
            Role::Punctuation => Style::new(),
        };
        let present = MARKS.iter().filter(|(mark, _)| marks.contains(*mark));
        present.fold(plain, |style, (_, ink)| style.patch(self.style(*ink)))
    }

    /// As [`Self::term_style`], for text that is written to a stream.
    pub fn ansi(&self, role: Role, marks: Marks) -> anstyle::Style {
        paint::to_ansi(self.term_style(role, marks))
    }

    pub(super) fn is_built_in(name: &str) -> bool {
        find_built_in(name).is_some()
    }

    fn built_in(name: &str) -> Result<Self, String> {
        let (name, text) = find_built_in(name).ok_or_else(|| {
            let (name, choices) = (name.escape_debug(), Self::names().join(", "));
            format!("there is no theme `{name}`; the choices are {choices}")
        })?;
        Self::default().patched(name, &SettingsFile::built_in(name, text))
    }

    fn patched(mut self, name: &str, file: &SettingsFile) -> Result<Self, String> {
        let patch: Patch = file.parse()?;
        if let Some(base) = patch.base {
            self = Self::built_in(base.get_ref()).map_err(|why| file.mistake(base.span(), why))?;
        }
        for (ink, style) in &patch.styles {
            let mistake = |why: String| file.mistake(ink.span(), why);
            let index = INK_NAMES.iter().position(|name| name == ink.get_ref());
            let index = index.ok_or_else(|| {
                let (ink, choices) = (ink.get_ref().escape_debug(), INK_NAMES.join(", "));
                mistake(format!(
                    "there is no style `{ink}`; the choices are {choices}"
                ))
            })?;
            self.styles[index] = paint::parse(style).map_err(mistake)?;
        }
        self.name = name.to_owned();
        Ok(self)
    }
}

fn find_built_in(name: &str) -> Option<(&'static str, &'static str)> {
    let name = name.to_lowercase().replace("color", "colour");
    BUILT_IN.into_iter().find(|(own, _)| *own == name)
}
