//! The terminal's events, with the systems' differences evened out.

use std::{collections::VecDeque, io, time::Duration};

use crossterm::event::{self, Event, KeyCode, MouseEventKind};

use crate::tui::settings::Key;

/// Given no time at all, the reader that crossterm has on macOS does not look for keys.
const LEAST_PATIENCE: Duration = Duration::from_millis(1);
/// More keys than this do not come from fingers with no pause between them.
const MOST_TYPED_AT_ONCE: usize = 8;

#[derive(Default)]
pub struct Keyboard {
    arrived: VecDeque<Event>,
}

impl Keyboard {
    /// The next event that could mean something.
    pub fn read(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if self.arrived.is_empty() {
            self.arrived.extend(read_event(patience)?);
            // On Windows, crossterm gives a paste as keys.
            if cfg!(windows) && !self.arrived.is_empty() {
                while let Some(event) = read_event(Duration::ZERO)? {
                    self.arrived.push_back(event);
                }
                if let Some(text) = pasted(self.arrived.make_contiguous()) {
                    self.arrived = [Event::Paste(text)].into();
                }
            }
        }
        Ok(self.arrived.pop_front())
    }
}

fn read_event(mut patience: Duration) -> io::Result<Option<Event>> {
    while event::poll(std::mem::take(&mut patience).max(LEAST_PATIENCE))? {
        match event::read()? {
            Event::Mouse(mouse)
                if matches!(mouse.kind, MouseEventKind::Moved | MouseEventKind::Up(_)) => {}
            Event::Key(key) if key.is_release() => {}
            event => return Ok(Some(event)),
        }
    }
    Ok(None)
}

/// The text of events that came at once, unless they are few, or one key that is held down.
fn pasted(burst: &[Event]) -> Option<String> {
    let character = |event: &Event| match Key::from(event.as_key_press_event()?) {
        key if key.code == KeyCode::Enter => Some('\n'),
        key if key.code == KeyCode::Tab => Some('\t'),
        key => key.typed(),
    };
    let is_paste = burst.len() > MOST_TYPED_AT_ONCE && burst.iter().any(|it| *it != burst[0]);
    is_paste.then(|| burst.iter().map(character).collect())?
}

#[test]
fn a_burst_of_keys_is_a_paste() {
    let keys =
        |text: &str| Vec::from_iter(text.chars().map(|it| Event::Key(KeyCode::Char(it).into())));
    assert_eq!(pasted(&keys("q x = x * 7")).unwrap(), "q x = x * 7");
    assert_eq!(pasted(&keys("llllllllllll")), None);
    assert_eq!(pasted(&keys("lh")), None);
}
