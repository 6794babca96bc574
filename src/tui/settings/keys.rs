//! Keys by name, and the command that each one runs.

use std::{fmt, str::FromStr};

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::actions;

const NAMED: [(&str, KeyCode); 16] = [
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Space", KeyCode::Char(' ')),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Insert", KeyCode::Insert),
];

const MODIFIERS: [(&str, KeyModifiers); 3] = [
    ("Ctrl-", KeyModifiers::CONTROL),
    ("Alt-", KeyModifiers::ALT),
    ("Shift-", KeyModifiers::SHIFT),
];

/// A key press, spelled one way however the terminal reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

impl Key {
    pub fn control(letter: char) -> Self {
        Self::new(KeyCode::Char(letter), KeyModifiers::CONTROL)
    }

    /// The character that this key types, if it types one.
    pub fn typed(self) -> Option<char> {
        self.code.as_char().filter(|_| self.modifiers.is_empty())
    }

    fn new(mut code: KeyCode, mut modifiers: KeyModifiers) -> Self {
        if let KeyCode::Char(character) = &mut code {
            // Windows reports AltGr, which types `[` and `\` on many layouts, as Ctrl and Alt.
            if modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
                modifiers = KeyModifiers::NONE;
            }
            if modifiers.contains(KeyModifiers::CONTROL) {
                character.make_ascii_lowercase();
            } else if modifiers.contains(KeyModifiers::SHIFT) {
                character.make_ascii_uppercase();
            }
        }
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            modifiers.remove(KeyModifiers::SHIFT);
        }
        Self { code, modifiers }
    }
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        Self::new(event.code, event.modifiers)
    }
}

impl From<Key> for KeyEvent {
    fn from(key: Key) -> Self {
        Self::new(key.code, key.modifiers)
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut rest, mut modifiers) = (text, KeyModifiers::NONE);
        loop {
            if let Some(code) = code_called(rest) {
                return Ok(Self::new(code, modifiers));
            }
            let prefix = MODIFIERS.iter().find(|(prefix, _)| {
                rest.get(..prefix.len())
                    .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
            });
            let Some((prefix, modifier)) = prefix else {
                return Err(format!(
                    "there is no key `{}`; write one character, F1 to F12, or one of {}, \
                     after any of Ctrl-, Alt- and Shift-",
                    text.escape_debug(),
                    NAMED.map(|(name, _)| name).join(", "),
                ));
            };
            (rest, modifiers) = (&rest[prefix.len()..], modifiers | *modifier);
        }
    }
}

fn code_called(name: &str) -> Option<KeyCode> {
    let named = NAMED.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
    let function = name
        .strip_prefix(['F', 'f'])
        .and_then(|number| number.parse().ok());
    let function = function.filter(|number| (1..=12).contains(number));
    let character = name.parse().ok().map(KeyCode::Char);
    named
        .map(|(_, code)| *code)
        .or(function.map(KeyCode::F))
        .or(character)
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (prefix, modifier) in MODIFIERS {
            if self.modifiers.contains(modifier) {
                formatter.write_str(prefix)?;
            }
        }
        match (NAMED.iter().find(|(_, code)| *code == self.code), self.code) {
            (Some((name, _)), _) => formatter.write_str(name),
            (_, KeyCode::Char(letter)) if self.modifiers.contains(KeyModifiers::CONTROL) => {
                write!(formatter, "{}", letter.to_ascii_uppercase())
            }
            (_, code) => write!(formatter, "{code}"),
        }
    }
}

/// Each key runs a line, as if it had been typed after `:`.
#[derive(Clone, Debug)]
pub struct Keymap(Vec<(Key, String)>);

impl Default for Keymap {
    fn default() -> Self {
        let bindings = actions::all().flat_map(|entry| {
            let keys = entry.keys.split(' ').flat_map(str::parse);
            keys.map(|key| (key, entry.line.to_owned()))
        });
        Self(bindings.collect())
    }
}

impl Keymap {
    pub fn line(&self, key: Key) -> Option<&str> {
        let binding = self.0.iter().find(|(own, _)| *own == key);
        binding.map(|(_, line)| line.as_str())
    }

    /// The keys that run `line`, the user's own first.
    pub fn keys(&self, line: &str) -> impl Iterator<Item = Key> {
        let bindings = self.0.iter().filter(move |(_, own)| own == line);
        bindings.map(|(key, _)| *key)
    }

    /// Makes `key` run `line`, or nothing if that is `none`.
    pub(super) fn bind(&mut self, key: &str, line: &str) -> Result<(), String> {
        let key: Key = key.parse()?;
        if [Key::control('c'), Key::control('z')].contains(&key) || key.code == KeyCode::Esc {
            return Err(format!("{key} cannot be bound: it is always a way out"));
        }
        let line = line.trim().trim_start_matches(':');
        self.0.retain(|(own, _)| *own != key);
        if line != "none" {
            actions::meaning(line)?;
            self.0.insert(0, (key, line.to_owned()));
        }
        Ok(())
    }
}
