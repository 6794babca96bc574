//! Sends each key, click and paste to whatever should have it.

use crossterm::event::{Event, KeyCode, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Request};
use crate::{
    debugger::Observer,
    tui::{
        dialogs::{Context, Intent, Response},
        draw::Target,
        prompt::Typing,
        settings::Key,
        view::Pane,
    },
};

const WHEEL_ROWS: isize = 3;

impl App {
    pub fn handle(&mut self, event: Event, observer: Observer<'_>) {
        let outcome = match event {
            Event::Key(key) if !key.is_release() => self.press(key.into(), observer),
            Event::Mouse(mouse) => self.point(mouse, observer),
            Event::Paste(text) => {
                self.paste(&text);
                Ok(())
            }
            _ => Ok(()),
        };
        self.report(outcome);
    }

    fn press(&mut self, key: Key, observer: Observer<'_>) -> Result<(), String> {
        self.notice = None;
        if key == Key::control('z') {
            self.request = Some(Request::Suspend);
        } else if key == Key::control('l') && self.keys.line(key).is_none() {
            self.request = Some(Request::Repaint);
        } else if let Some(prompt) = &mut self.prompt {
            match prompt.press(key, &self.history, self.session.as_ref()) {
                Typing::Continues => {}
                Typing::Cancelled => self.prompt = None,
                Typing::Entered(line) => return self.enter(line, observer),
            }
        } else if key == Key::control('c') && !self.is_editing() {
            return self.run("quit", observer);
        } else if let Some(dialog) = self.dialogs.last_mut() {
            let session = self.session.as_mut();
            let response = dialog.press(
                key,
                &mut Context {
                    session,
                    keys: &self.keys,
                    observer,
                },
            );
            return self.respond(response, observer);
        } else if key.code == KeyCode::Esc {
            self.escape();
        } else if let Some(line) = self.keys.line(key).map(str::to_owned) {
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
            session.view.recentre();
            (session.view.focus, session.view.zoomed) = (Pane::Reduction, false);
        }
    }

    fn respond(&mut self, response: Response, observer: Observer<'_>) -> Result<(), String> {
        let intent = match response {
            Response::Stay => Intent::Nothing,
            Response::Do(intent) => intent,
            Response::Close => Intent::CloseDialog,
            Response::CloseAnd(intent) => {
                self.dialogs.pop();
                intent
            }
            Response::Ask(menu) => {
                self.dialogs.push(Box::new(menu));
                Intent::Nothing
            }
        };
        self.fulfil(intent, observer)
    }

    fn point(&mut self, mouse: MouseEvent, observer: Observer<'_>) -> Result<(), String> {
        let place = Position::new(mouse.column, mouse.row);
        let under: Vec<(Target, usize)> = self
            .targets
            .at(place)
            .map(|(target, column)| (target.clone(), column))
            .collect();
        let pane = under.iter().find_map(|(target, _)| match target {
            Target::Pane(pane) => Some(*pane),
            _ => None,
        });
        match (mouse.kind, under.into_iter().next()) {
            (MouseEventKind::ScrollUp, _) => self.wheel(pane, -WHEEL_ROWS, observer),
            (MouseEventKind::ScrollDown, _) => self.wheel(pane, WHEEL_ROWS, observer),
            (MouseEventKind::Down(MouseButton::Left), Some((target, column))) => {
                self.click(target, column, observer)
            }
            (MouseEventKind::Drag(MouseButton::Left), Some((target @ Target::Timeline(_), _))) => {
                self.click(target, 0, observer)
            }
            _ => Ok(()),
        }
    }

    fn wheel(
        &mut self,
        pane: Option<Pane>,
        rows: isize,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        if !self.dialogs.is_empty() && self.prompt.is_none() {
            let arrow = if rows < 0 { KeyCode::Up } else { KeyCode::Down };
            return self.press(KeyEvent::from(arrow).into(), observer);
        }
        if let (Some(pane), Some(session)) = (pane, &mut self.session) {
            session.view.wheel(pane, rows);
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
                let response = self
                    .dialogs
                    .last_mut()
                    .map(|dialog| dialog.click(row, column));
                return self.respond(response.unwrap_or(Response::Stay), observer);
            }
            _ if !self.dialogs.is_empty() => {}
            Target::Nothing => {}
            Target::Line(line) => return self.run(&line, observer),
            Target::Timeline(step) => return self.run(&format!("goto {step}"), observer),
            Target::Pane(pane) => self.session()?.view.focus_on(pane),
            Target::Item(pane, item) => {
                let view = &mut self.session()?.view;
                view.focus_on(pane);
                if view.scroll(pane).selected.replace(item) == Some(item) {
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
        let is_taken = self
            .dialogs
            .last_mut()
            .is_some_and(|dialog| dialog.paste(text));
        if !is_taken && !self.is_editing() {
            self.edit_pasted(text);
        }
    }
}
