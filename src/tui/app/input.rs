//! Sends each key, click and paste to whatever should have it.

use crossterm::event::{Event, KeyCode, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Request};
use crate::{
    debugger::Observer,
    tui::{
        dialogs::Context,
        draw::{Pane, Target},
        model::{Typing, completion::Known},
        settings::Key,
    },
};

const WHEEL_ROWS: isize = 3;

impl App {
    pub fn handle(&mut self, event: Event, observer: Observer<'_>) {
        let outcome = match event {
            Event::Key(key) if !key.is_release() => self.press(key.into(), observer),
            Event::Mouse(mouse) => self.point(mouse, observer),
            Event::Paste(text) => return self.paste(&text),
            _ => Ok(()),
        };
        self.report(outcome);
    }

    pub(super) fn press(&mut self, key: Key, observer: Observer<'_>) -> Result<(), String> {
        self.notice = None;
        if key == Key::control('z') {
            self.request = Some(Request::Suspend);
        } else if key == Key::control('l') && self.keys.line(key).is_none() {
            self.request = Some(Request::Repaint);
        } else if let Some(prompt) = &mut self.prompt {
            let run = self.session.as_ref().map(|session| &session.run);
            match prompt.press(
                key,
                &self.history,
                Known {
                    run,
                    document: &self.document,
                },
            ) {
                Typing::Continues => {}
                Typing::Cancelled => self.prompt = None,
                Typing::Entered(line) => return self.enter(line, observer),
            }
        } else if key == Key::control('c') && !self.is_editing() {
            return self.run("quit", observer);
        } else if let Some(dialog) = self.dialogs.last_mut() {
            let mut context = Context {
                session: self.session.as_mut(),
                keys: &self.keys,
                observer,
            };
            let intent = dialog.press(key, &mut context);
            return self.fulfil(intent, observer);
        } else if key.code == KeyCode::Esc {
            self.escape();
        } else if let Some(line) = self.keys.line(key).map(in_any_course) {
            return self.run(&line, observer);
        }
        Ok(())
    }

    fn enter(&mut self, line: String, observer: Observer<'_>) -> Result<(), String> {
        self.prompt = None;
        if line.is_empty() {
            return Ok(());
        }
        self.history.retain(|earlier| *earlier != line);
        self.history.push(line.clone());
        self.run(&line, observer)
    }

    /// Stops playing, and puts the panes back as they were.
    fn escape(&mut self) {
        self.next_play = None;
        if let Some(session) = &mut self.session {
            session.recentre();
            (session.view.focus, session.view.zoomed) = (Pane::Reduction, false);
        }
    }

    fn point(&mut self, mouse: MouseEvent, observer: Observer<'_>) -> Result<(), String> {
        let place = Position::new(mouse.column, mouse.row);
        let mut under = self.targets.iter().filter(|(area, _)| area.contains(place));
        let top = under.clone().next_back().cloned();
        let (rows, arrow) = match (mouse.kind, top) {
            (MouseEventKind::ScrollUp, _) => (-WHEEL_ROWS, KeyCode::Up),
            (MouseEventKind::ScrollDown, _) => (WHEEL_ROWS, KeyCode::Down),
            (MouseEventKind::Down(MouseButton::Left), Some((area, target)))
            | (
                MouseEventKind::Drag(MouseButton::Left),
                Some((area, target @ Target::Timeline(_))),
            ) => {
                return self.click(target, (place.x - area.x).into(), observer);
            }
            _ => return Ok(()),
        };
        if !self.dialogs.is_empty() && self.prompt.is_none() {
            return self.press(KeyEvent::from(arrow).into(), observer);
        }
        let pane = under.rfind(|(_, target)| matches!(target, Target::Pane(_)));
        if let (Some((_, Target::Pane(pane))), Some(session)) = (pane, &mut self.session) {
            session.view.wheel(*pane, rows);
        }
        Ok(())
    }

    fn click(
        &mut self,
        target: Target,
        column: usize,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        self.notice = None;
        match target {
            Target::Key(key) => return self.press(key, observer),
            _ if self.prompt.take().is_some() => {}
            Target::Row(row) => {
                if let Some(dialog) = self.dialogs.last_mut() {
                    let intent = dialog.click(row, column);
                    return self.fulfil(intent, observer);
                }
            }
            _ if !self.dialogs.is_empty() => {}
            Target::Nothing => {}
            Target::Line(line) => return self.run(&line, observer),
            Target::Timeline(step) => return self.run(&format!("goto {step}"), observer),
            Target::Pane(pane) => self.session()?.view.focus_on(pane),
            Target::Item(pane, item) => {
                let view = &mut self.session()?.view;
                view.focus_on(pane);
                if view.scroll(pane).click(item) {
                    return self.run("open", observer);
                }
            }
        }
        Ok(())
    }

    /// Pasted text is never taken for keys. Where nothing takes text, it is a program to edit.
    fn paste(&mut self, text: &str) {
        self.notice = None;
        if let Some(prompt) = &mut self.prompt {
            return prompt.paste(text);
        }
        let dialog = self.dialogs.last_mut();
        if !dialog.is_some_and(|dialog| dialog.paste(text)) && !self.is_editing() {
            self.edit(Some(text));
        }
    }
}

/// A key does the same in every course, even the one that has its own meaning for `normal`.
fn in_any_course(line: &str) -> String {
    match line {
        "strategy normal" => "strategy normal-order".to_owned(),
        _ => line.to_owned(),
    }
}
