//! Editing the program in place, with its first mistake shown as it is typed.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::{layout::Rect, style::Modifier};
use ratatui_textarea::{CursorMove, TextArea};

use super::{Context, Dialog, Hints, Intent, Item, Menu, Response};
use crate::{
    syntax::{self, Diagnostic, ReadOptions, Source},
    tui::{
        draw::{Canvas, Look, Row, Target, canvas, layout, plain, text},
        scroll::Scroll,
        session::Session,
        settings::{Ink, Key},
    },
};

/// A longer text is checked when the typing pauses, and not at each key.
const CHECKED_AT_ONCE: usize = 32 << 10;
const PAUSE: Duration = Duration::from_millis(500);

pub struct Editor {
    original: Source,
    options: ReadOptions,
    area: TextArea<'static>,
    scroll: Scroll,
    /// The first column in view.
    left: usize,
    finding: Option<Finding>,
    /// When the text was changed, if it has not been checked since.
    unchecked: Option<Instant>,
}

/// A mistake or a warning, and the line and the characters that it is about.
struct Finding {
    diagnostic: Diagnostic,
    place: Option<(usize, Range<usize>)>,
}

impl Editor {
    /// The cursor starts at the program's mistake, if it has one, and otherwise at byte `offset`.
    pub fn new(source: Source, options: ReadOptions, offset: u32) -> Self {
        let (line, column) = source.position(offset);
        let mut editor = Self {
            area: TextArea::new(source.text.split('\n').map(str::to_owned).collect()),
            original: source,
            options,
            scroll: Scroll::default(),
            left: 0,
            finding: None,
            unchecked: None,
        };
        editor.check();
        let mistake = editor
            .finding
            .as_ref()
            .filter(|finding| !finding.diagnostic.is_warning);
        match mistake.and_then(|mistake| mistake.place.clone()) {
            Some((line, columns)) => editor.jump(line, columns.start),
            None => editor.jump(line - 1, column - 1),
        }
        editor
    }

    pub fn select_all(&mut self) {
        self.area.select_all();
    }

    fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    fn jump(&mut self, line: usize, column: usize) {
        let narrow = |number: usize| u16::try_from(number).unwrap_or(u16::MAX);
        self.area
            .move_cursor(CursorMove::Jump(narrow(line), narrow(column)));
    }

    fn changed(&mut self) {
        self.unchecked = Some(Instant::now());
        if self.area.lines().iter().map(String::len).sum::<usize>() <= CHECKED_AT_ONCE {
            self.check();
        }
    }

    fn check(&mut self) {
        let source = Source::new(&self.original.name, &self.text());
        let diagnostic = match syntax::read(&source, &self.options) {
            Ok(program) if program.terms.is_empty() => Some(program.missing_term()),
            Ok(program) => program.warnings.into_iter().next(),
            Err(mistake) => Some(mistake),
        };
        self.unchecked = None;
        self.finding = diagnostic.map(|diagnostic| {
            let place = diagnostic.labels.first().map(|(span, _)| {
                let (start, end) = (source.position(span.start), source.position(span.end));
                let last = if start.0 == end.0 {
                    end.1 - 1
                } else {
                    usize::MAX
                };
                (start.0 - 1, start.1 - 1..last.max(start.1))
            });
            Finding { diagnostic, place }
        });
    }

    /// Closes, unless that would lose edits; then it asks.
    fn leave(&self) -> Response {
        if self.text() == self.original.text {
            return Response::Close;
        }
        let answers = vec![
            Item::new('s', "Save and run", "", Intent::Save(self.text())),
            Item::new('k', "Keep editing", "", Intent::Nothing),
            Item::new('d', "Discard the changes", "", Intent::CloseDialog),
        ];
        Response::Ask(Menu::new("The program has been changed", answers, 0))
    }

    fn gutter(&self) -> usize {
        self.area.lines().len().to_string().len().max(2) + 2
    }

    fn line(&self, look: &Look, index: usize, width: usize) -> Row {
        let line = &self.area.lines()[index];
        let place = self
            .finding
            .as_ref()
            .and_then(|finding| finding.place.clone());
        let at_fault = place
            .filter(|(line, _)| *line == index)
            .map(|(_, columns)| columns);
        let selection = self.area.selection_range();
        let character = |(column, character): (usize, char)| {
            let character = character.to_string();
            if selection.is_some_and(|(from, to)| (from..to).contains(&(index, column))) {
                look.span(Ink::Selected, character)
            } else if at_fault
                .as_ref()
                .is_some_and(|columns| columns.contains(&column))
            {
                look.span(self.finding_ink(), character)
                    .patch_style(Modifier::UNDERLINED)
            } else {
                plain(character)
            }
        };
        let shown = line
            .chars()
            .chain([' '])
            .enumerate()
            .take(2 * (self.left + width));
        let row = text::window(&text::merged(shown.map(character)), self.left, width);
        let number = format!("{:>1$}", index + 1, self.gutter() - 2);
        let gutter = match at_fault {
            Some(_) => look.span(self.finding_ink(), number + "! "),
            None => look.span(Ink::Muted, number + "  "),
        };
        text::after(gutter, row)
    }

    fn finding_ink(&self) -> Ink {
        match &self.finding {
            Some(finding) if finding.diagnostic.is_warning => Ink::Warning,
            _ => Ink::Error,
        }
    }

    /// The title and the rows of the box under the text.
    fn verdict(&self, look: &Look, width: usize) -> (Row, Vec<Row>) {
        let Some(Finding { diagnostic, place }) = &self.finding else {
            return (look.row(Ink::Good, "No mistakes"), Vec::new());
        };
        let mut title = String::from(if diagnostic.is_warning {
            "Warning"
        } else {
            "Mistake"
        });
        if let Some((line, columns)) = place {
            title += &format!(" at line {}, column {}", line + 1, columns.start + 1);
        }
        let label = diagnostic.labels.first().map(|(_, label)| label);
        let parts = [Some(&diagnostic.message), label, diagnostic.help.as_ref()];
        let lines = parts.into_iter().flatten().flat_map(|part| part.lines());
        let rows = lines.flat_map(|line| text::wrap(&plain(line).into(), width, 2));
        (look.row(self.finding_ink(), title), rows.collect())
    }
}

impl Dialog for Editor {
    fn press(&mut self, key: Key, _: &mut Context<'_>) -> Response {
        let cursor = self.area.cursor();
        let page = self.scroll.page().unsigned_abs();
        let is_changed = match key.code {
            KeyCode::Esc => return self.leave(),
            _ if key == Key::control('c') && !self.area.is_selecting() => return self.leave(),
            _ if key == Key::control('s') => return Response::Do(Intent::Save(self.text())),
            _ if key == Key::control('t') => return Response::Do(Intent::Try(self.text())),
            _ if key == Key::control('v') => self.area.paste(),
            KeyCode::PageUp | KeyCode::PageDown => {
                let is_up = key.code == KeyCode::PageUp;
                self.jump(
                    if is_up {
                        cursor.0.saturating_sub(page)
                    } else {
                        cursor.0 + page
                    },
                    cursor.1,
                );
                false
            }
            _ => self.area.input(KeyEvent::from(key)),
        };
        if is_changed {
            self.changed();
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str) -> bool {
        self.area.insert_str(Source::new("", text).text);
        self.changed();
        true
    }

    fn click(&mut self, row: usize, column: usize) -> Response {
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
        Response::Stay
    }

    fn tick(&mut self) -> bool {
        let is_due = self
            .unchecked
            .is_some_and(|changed| changed.elapsed() >= PAUSE);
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
        &[
            ("Ctrl-S", "save and run"),
            ("Ctrl-T", "try without saving"),
            ("Ctrl-U", "undo"),
            ("Esc", "close"),
        ]
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, _: Option<&mut Session>) {
        let look = canvas.look;
        let (title, rows) = self.verdict(look, canvas::inside(area).width.into());
        let height = (rows.len().clamp(3, 8) as u16 + 2).min(area.height / 3);
        let inside = canvas.frame(layout::cut_bottom(&mut area, height), title, false);
        canvas.write_all(inside, &rows);

        let inside = canvas.frame(
            area,
            plain(format!("Edit {}", self.original.name)).into(),
            true,
        );
        let (cursor, gutter) = (self.area.cursor(), self.gutter());
        let width = usize::from(inside.width).saturating_sub(gutter);
        let before: String = self.area.lines()[cursor.0].chars().take(cursor.1).collect();
        let column = plain(before).width();
        if column <= self.left || column + 2 > self.left + width {
            self.left = if column + 2 <= width {
                0
            } else {
                column.saturating_sub(width / 2)
            };
        }
        let mut scroll = self.scroll;
        scroll.reveal(cursor.0, inside.height.into());
        canvas.list(area, &mut scroll, self.area.lines().len(), |index| {
            (self.line(look, index, width), Some(Target::Row(index)))
        });
        self.scroll = scroll;
        canvas.put_cursor(
            inside,
            cursor.0.saturating_sub(scroll.top),
            gutter + column - self.left,
        );
    }
}
