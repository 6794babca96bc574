//! Editing the program in place, with its first mistake shown as it is typed.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::{layout::Rect, style::Modifier};
use ratatui_textarea::{CursorMove, TextArea};

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    language::ReadOptions,
    syntax::{Diagnostic, Source, SourceId},
    tui::{
        draw::{Canvas, Look, Row, Scroll, Target, plain, rect, text},
        settings::{Ink, Key},
    },
    types::read,
};

/// A longer text is checked when the typing pauses, and not at each key.
const CHECKED_AT_ONCE: usize = 32 << 10;
const PAUSE: Duration = Duration::from_millis(500);

pub struct Editor {
    original: Source,
    /// What is run in place of the text's own terms.
    term: Option<String>,
    options: ReadOptions,
    area: TextArea<'static>,
    scroll: Scroll,
    /// The first column in view.
    left: usize,
    /// The first mistake, or else the first warning.
    finding: Option<Diagnostic>,
    /// The line and the characters that the finding is about.
    place: Option<(usize, Range<usize>)>,
    /// When the text was changed, if it has not been checked since.
    unchecked: Option<Instant>,
}

impl Editor {
    /// The cursor starts at the program's mistake, if it has one, and otherwise at byte `offset`.
    pub fn new(source: &Source, options: ReadOptions, offset: u32) -> Self {
        let mut editor = Self {
            area: area_at(source.file_text(), 0),
            original: source.with_term(None),
            term: source.given_term().map(str::to_owned),
            options,
            scroll: Scroll::default(),
            left: 0,
            finding: None,
            place: None,
            unchecked: None,
        };
        editor.check();
        let mistake = editor.finding.as_ref().filter(|found| !found.is_warning);
        let label = mistake.and_then(|mistake| mistake.labels.first());
        let label = label.filter(|_| editor.place.is_some());
        let offset = label.map_or(offset, |(span, _)| span.start);
        editor.area = area_at(&editor.original.text, offset as usize);
        editor
    }

    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    fn jump(&mut self, line: usize, column: usize) {
        if let (Ok(line), Ok(column)) = (line.try_into(), column.try_into()) {
            return self.area.move_cursor(CursorMove::Jump(line, column));
        }
        // The text area cannot jump further, so the cursor walks there from where it is.
        let line = line.min(self.area.lines().len() - 1);
        self.walk(
            self.area.cursor().0,
            line,
            [CursorMove::Up, CursorMove::Down],
        );
        let length = self.area.lines()[line].chars().count();
        let column = column.min(length);
        if length - column < self.area.cursor().1.abs_diff(column) {
            self.area.move_cursor(CursorMove::End);
        }
        self.walk(
            self.area.cursor().1,
            column,
            [CursorMove::Back, CursorMove::Forward],
        );
    }

    fn walk(&mut self, from: usize, to: usize, [back, on]: [CursorMove; 2]) {
        for _ in 0..from.abs_diff(to) {
            self.area.move_cursor(if to < from { back } else { on });
        }
    }

    fn changed(&mut self) {
        self.unchecked = Some(Instant::now());
        if self.area.lines().iter().map(String::len).sum::<usize>() <= CHECKED_AT_ONCE {
            self.check();
        }
    }

    fn check(&mut self) {
        let source = Source::new(&self.original.name, &self.text()).with_term(self.term.as_deref());
        self.finding = match read(&source, &self.options) {
            Ok(program) if program.terms.is_empty() => Some(program.lack_of_term()),
            Ok(program) => program
                .toplevel
                .refusals
                .into_iter()
                .chain(program.warnings)
                .next(),
            Err(mistake) => Some(mistake),
        };
        self.unchecked = None;
        let label = self.finding.as_ref().and_then(|found| found.labels.first());
        let label = label.filter(|(span, _)| {
            span.source == SourceId::FILE && span.start as usize <= source.file_text().len()
        });
        self.place = label.map(|(span, _)| {
            let (line, column) = source.position(span.start);
            let end = match source.position(span.end) {
                (last_line, end) if last_line == line => end - 1,
                _ => usize::MAX,
            };
            (line - 1, column - 1..end.max(column))
        });
    }

    fn has_warning(&self) -> bool {
        self.finding.as_ref().is_some_and(|found| found.is_warning)
    }

    /// Closes, unless that would lose edits; then it asks.
    fn leave(&self) -> Intent {
        let Some(text) = self.edited_text() else {
            return Intent::Close;
        };
        let answers = [
            ('s', "Save and run", Intent::Save(text)),
            ('k', "Keep editing", Intent::Stay),
            ('d', "Discard the changes", Intent::Close),
        ];
        Intent::ask("The program has been changed", answers)
    }

    fn gutter(&self) -> usize {
        self.area.lines().len().to_string().len().max(2) + 2
    }

    fn line(&self, look: &Look, index: usize, width: usize) -> Row {
        let ((ink, _), selection) = (self.severity(), self.area.selection_range());
        let at_fault = self.place.as_ref().filter(|(line, _)| *line == index);
        let character = |(column, character): (usize, char)| {
            let character = character.to_string();
            if selection.is_some_and(|(from, to)| (from..to).contains(&(index, column))) {
                look.span(Ink::Selected, character)
            } else if at_fault.is_some_and(|(_, columns)| columns.contains(&column)) {
                look.span(ink, character).patch_style(Modifier::UNDERLINED)
            } else {
                plain(character)
            }
        };
        let characters = self.area.lines()[index].chars().chain([' ']);
        let shown = characters.enumerate().take(2 * (self.left + width));
        let row = text::window(&text::merged(shown.map(character)), self.left, width);
        let number = format!("{:>1$}", index + 1, self.gutter() - 2);
        let gutter = match at_fault {
            Some(_) => look.span(ink, number + "! "),
            None => look.span(Ink::Muted, number + "  "),
        };
        text::after(gutter, row)
    }

    fn severity(&self) -> (Ink, &'static str) {
        match self.has_warning() {
            true => (Ink::Warning, "Warning"),
            false => (Ink::Error, "Mistake"),
        }
    }

    /// The title and the rows of the box under the text.
    fn verdict(&self, look: &Look, width: usize) -> (Row, Vec<Row>) {
        let Some(diagnostic) = &self.finding else {
            return (look.row(Ink::Good, "No mistakes"), Vec::new());
        };
        let (ink, kind) = self.severity();
        let mut title = kind.to_owned();
        if let Some((line, columns)) = &self.place {
            title += &format!(" at line {}, column {}", line + 1, columns.start + 1);
        }
        let label = diagnostic.labels.first().map(|(_, label)| label);
        let parts = [Some(&diagnostic.message), label, diagnostic.help.as_ref()];
        let wrapped = |part: &String| look.wrapped(Ink::Screen, part, width, 2);
        let rows = parts.into_iter().flatten().flat_map(wrapped);
        (look.row(ink, title), rows.collect())
    }
}

/// A text with the cursor at a byte, however far in, and no limit on undoing.
fn area_at(text: &str, offset: usize) -> TextArea<'static> {
    let (before, after) = text.split_at(text.floor_char_boundary(offset));
    let mut area = TextArea::new(after.split('\n').map(str::to_owned).collect());
    area.insert_str(before);
    // This also forgets the insertion.
    area.set_max_histories(usize::MAX);
    area
}

impl Dialog for Editor {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Intent {
        let cursor = self.area.cursor();
        let is_changed = match key.code {
            KeyCode::Esc => return self.leave(),
            _ if key == Key::control('c') && !self.area.is_selecting() => return self.leave(),
            _ if key == Key::control('s') => return Intent::Save(self.text()),
            _ if key == Key::control('t') => return Intent::Try(self.text()),
            _ if key == Key::control('v') => self.area.paste(),
            KeyCode::PageUp | KeyCode::PageDown => {
                let rows = self.scroll.movement(key);
                self.jump(cursor.0.saturating_add_signed(rows), cursor.1);
                false
            }
            _ => self.area.input(KeyEvent::from(key)),
        };
        if is_changed {
            self.changed();
        }
        Intent::Stay
    }

    fn paste(&mut self, text: &str) -> bool {
        self.area.insert_str(Source::new("", text).text);
        self.changed();
        true
    }

    fn click(&mut self, row: usize, column: usize) -> Intent {
        let wanted = (self.left + column).saturating_sub(self.gutter());
        let line = self.area.lines().get(row).map_or("", String::as_str);
        let mut used = 0;
        let passed = line.chars().take_while(|character| {
            used += plain(character.to_string()).width();
            used <= wanted
        });
        let column = passed.count();
        self.area.cancel_selection();
        self.jump(row, column);
        Intent::Stay
    }

    fn tick(&mut self) -> bool {
        let is_due = self.unchecked.is_some_and(|at| at.elapsed() >= PAUSE);
        if is_due {
            self.check();
        }
        is_due
    }

    fn edited_text(&self) -> Option<String> {
        Some(self.text()).filter(|text| *text != self.original.text)
    }

    fn is_editor(&self) -> bool {
        true
    }

    fn hints(&self) -> Hints {
        vec![
            ("Ctrl-S", "save and run"),
            ("Ctrl-T", "try without saving"),
            ("Ctrl-U", "undo"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect) {
        let look = canvas.look;
        let (title, rows) = self.verdict(look, rect::inside(area).width.into());
        let height = (rows.len().clamp(3, 8) as u16 + 2).min(area.height / 3);
        let inside = canvas.frame(rect::cut_bottom(&mut area, height), title, false);
        canvas.write_all(inside, &rows);

        let inside = canvas.frame(area, plain(format!("Edit {}", self.original.name)), true);
        let (cursor, gutter) = (self.area.cursor(), self.gutter());
        let width = usize::from(inside.width).saturating_sub(gutter);
        let before: String = self.area.lines()[cursor.0].chars().take(cursor.1).collect();
        let column = plain(before).width();
        if column <= self.left || column + 2 > self.left + width {
            self.left = match column + 2 <= width {
                true => 0,
                false => column.saturating_sub(width / 2),
            };
        }
        self.scroll.reveal(cursor.0, inside.height);
        let shown = self.scroll.window(self.area.lines().len(), inside.height);
        let rows = shown.map(|index| self.line(look, index, width));
        canvas.window(area, &self.scroll, rows);
        canvas.target_rows(area, &self.scroll, Target::Row);
        let row = cursor.0.saturating_sub(self.scroll.top);
        canvas.put_cursor(inside, row, gutter + column - self.left);
    }
}
