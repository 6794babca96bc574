//! The screen without a terminal.

use std::{fmt::Write, ops::ControlFlow};

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::{
    buffer::{Buffer, Cell},
    layout::Rect,
};
use unicode_width::UnicodeWidthStr;

use super::{
    app::{App, First, Launch},
    settings::{Key, to_ansi},
};
use crate::{debugger::Opener, syntax::Source};

const MOST_TURNS: usize = 50;

/// The debugger's screen, drawn into memory: for tests and pictures.
///
/// ```
/// let mut screen = betastep::Screen::new("sum.fun", "1 + 2 * 3", 80, 24)?;
/// screen.press("<Right>:strategy lazy<Enter>");
/// assert!(screen.text().contains("step 1 of 2"));
/// # Ok::<(), String>(())
/// ```
pub struct Screen {
    app: App,
    area: Rect,
}

impl Screen {
    /// Opens a program with the default options and theme. The extension of `name` gives its
    /// dialect; no file is read. The error is the message for a mistake in the program.
    pub fn new(name: &str, text: &str, width: u16, height: u16) -> Result<Self, String> {
        let source = Source::new(name, text);
        let opener = Opener::default();
        let first = match opener.open(&source) {
            Ok(debugger) => First::Run(debugger.into()),
            Err(_) if opener.lone_definitions(&source).is_some() => First::Definitions(source),
            Err(mistake) => return Err(mistake.render(&source, false)),
        };
        let app = App::new(Launch {
            first,
            color: true,
            ..Launch::default()
        });
        let area = Rect::new(0, 0, width, height);
        Ok(Self { app, area })
    }

    /// Types each character. A key with a name goes between angle brackets, as in `<Right>`,
    /// `<Enter>` and `<Ctrl-S>`, and `<Click 10 2>` clicks at that column and row, counted from 0.
    /// Long work runs to its end, unless the next key is `<Esc>`, which stops it. Runs that
    /// are compared may be endless, so they get 50 turns after each key. No time passes between
    /// keys, so `play` takes no steps.
    pub fn press(&mut self, keys: &str) {
        let mut events = events(keys).into_iter().peekable();
        let escape = Event::Key(KeyCode::Esc.into());
        while let Some(event) = events.next() {
            // Scrolling and clicking go by the last frame. Typing a command needs none.
            if !self.app.is_typing() {
                self.draw();
            }
            let mut flow = ControlFlow::Continue(());
            self.app.handle(event, &mut |_| {
                if flow.is_continue() && events.next_if_eq(&escape).is_some() {
                    flow = ControlFlow::Break(());
                }
                flow
            });
            for _ in 0..MOST_TURNS {
                if self.app.is_busy() && events.peek() != Some(&escape) {
                    self.app.tick();
                }
            }
        }
    }

    /// The characters on the screen: a line for each row, with no spaces at its end.
    pub fn text(&mut self) -> String {
        self.rows(|cells| symbols(cells).trim_end().to_owned())
    }

    /// The whole rows, with the escape sequences that give them their colours.
    pub fn ansi(&mut self) -> String {
        self.rows(|cells| {
            let mut row = String::new();
            for run in cells.chunk_by(|left, right| left.style() == right.style()) {
                let style = to_ansi(run[0].style());
                write!(row, "{style}{}{style:#}", symbols(run)).ok();
            }
            row
        })
    }

    fn draw(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(self.area);
        self.app.draw(&mut buffer);
        buffer
    }

    fn rows(&mut self, write_row: impl Fn(&[&Cell]) -> String) -> String {
        let buffer = self.draw();
        let row = |cells: &[Cell]| {
            // A wide character covers the cell after it.
            let starts = std::iter::successors(Some(0), |at: &usize| {
                Some(at + cells.get(*at)?.symbol().width().max(1))
            });
            write_row(&starts.filter_map(|at| cells.get(at)).collect::<Vec<_>>()) + "\n"
        };
        let width = usize::from(self.area.width).max(1);
        buffer.content.chunks(width).map(row).collect()
    }
}

fn symbols(cells: &[&Cell]) -> String {
    cells.iter().map(|cell| cell.symbol()).collect()
}

fn events(mut keys: &str) -> Vec<Event> {
    let mut events = Vec::new();
    while let Some(first) = keys.chars().next() {
        let bracketed = keys.strip_prefix('<').and_then(|rest| rest.split_once('>'));
        let named = bracketed.and_then(|(name, rest)| Some((event_called(name)?, rest)));
        let typed = Event::Key(KeyCode::Char(first).into());
        let (event, rest) = named.unwrap_or((typed, &keys[first.len_utf8()..]));
        events.push(event);
        keys = rest;
    }
    events
}

fn event_called(name: &str) -> Option<Event> {
    let click = name.strip_prefix("Click ");
    let Some((column, row)) = click.and_then(|place| place.split_once(' ')) else {
        let key: Key = name.parse().ok().filter(|_| name.chars().count() > 1)?;
        return Some(Event::Key(key.into()));
    };
    Some(Event::Mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: column.parse().ok()?,
        row: row.parse().ok()?,
        modifiers: KeyModifiers::NONE,
    }))
}
