//! The edit loop. A text with a mistake leaves the last good run on the screen, and no edit is
//! lost without a question.

use std::path::Path;

use super::App;
use crate::{
    debugger::{Command, Observer, unobserved},
    samples::Sample,
    syntax::{Diagnostic, Source},
    tui::{
        dialogs::{Dialog, Editor, Intent, Item},
        document::{self, Document},
        settings::Ink,
    },
};

/// `FILE:LINE:COLUMN: message`.
pub(super) fn brief(diagnostic: &Diagnostic, source: &Source) -> String {
    let place = diagnostic
        .labels
        .first()
        .map(|(span, _)| source.position(span.start));
    let place = place
        .map(|(line, column)| format!(":{line}:{column}"))
        .unwrap_or_default();
    format!("{}{place}: {}", source.name, diagnostic.message)
}

impl App {
    pub(super) fn is_editing(&self) -> bool {
        self.dialogs.iter().any(|dialog| dialog.is_editor())
    }

    /// The edits that would be lost if the screen ended now.
    pub fn unsaved_text(&self) -> Option<String> {
        let in_editor = self.dialogs.iter().find_map(|dialog| dialog.edited_text());
        in_editor.or_else(|| {
            self.document
                .is_edited()
                .then(|| self.document.source.text.clone())
        })
    }

    fn editor(&mut self) -> Editor {
        let redex = self.session.as_mut().and_then(|session| {
            let source = session.moment().now.snapshot.status.source()?;
            Some(session.debugger.program().tree.span(source).start)
        });
        Editor::new(
            self.document.source.clone(),
            self.opener.reading.clone(),
            redex.unwrap_or(0),
        )
    }

    pub(super) fn edit(&mut self) {
        let editor = self.editor();
        self.dialogs.push(Box::new(editor));
    }

    pub(super) fn edit_pasted(&mut self, text: &str) {
        let mut editor = self.editor();
        editor.select_all();
        editor.paste(text);
        self.dialogs.push(Box::new(editor));
        if self.session.is_some() {
            self.say("What you pasted stands in place of the program. Esc can still discard it.");
        }
    }

    pub(super) fn open_sample(&mut self, sample: &Sample) -> Result<(), String> {
        let source = Source::new(sample.file, sample.text);
        let debugger = self
            .opener
            .open(&source)
            .map_err(|mistake| brief(&mistake, &source))?;
        self.document = Document::new(source, None);
        self.dialogs.clear();
        self.start(debugger);
        Ok(())
    }

    /// Makes `text` the latest text, and runs it if it has no mistake.
    fn adopt(&mut self, text: String) {
        self.document.source.text = text;
        let source = &self.document.source;
        let opened = self.opener.open(source);
        self.document.mistake = opened.as_ref().err().map(|mistake| brief(mistake, source));
        let Ok(mut debugger) = opened else {
            self.notice = None;
            return;
        };
        self.dialogs.clear();
        let Some(old) = self.session.as_ref().map(|session| &session.debugger) else {
            return self.start(debugger);
        };
        let asked = debugger.strategy();
        let lost = debugger.take_over_from(old);
        // Editing the `#strategy` line is asking for that strategy.
        if debugger.program().strategy != old.program().strategy {
            debugger
                .execute(&Command::Strategy(asked), &mut unobserved)
                .ok();
        }
        self.show(debugger);
        if !lost.is_empty() {
            self.notice = Some((Ink::Warning, lost.join("\n")));
        }
    }

    /// Runs the editor's text without saving it. A mistake keeps the editor open.
    pub(super) fn try_out(&mut self, text: String) -> Result<(), String> {
        let source = Source::new(&self.document.source.name, &text);
        self.opener
            .open(&source)
            .map_err(|mistake| brief(&mistake, &source))?;
        self.adopt(text);
        Ok(())
    }

    pub(super) fn save_edits(&mut self, text: String) -> Result<(), String> {
        if self.document.path.is_none() {
            self.say("This program has no file. `:write FILE` gives it one.");
            return self.try_out(text);
        }
        if self.document.changed_on_disk().is_none() {
            return self.overwrite(text);
        }
        let answers = vec![
            Item::new('k', "Keep the file as it is", "", Intent::Nothing),
            Item::new('r', "Replace it with my edits", "", Intent::Overwrite(text)),
        ];
        self.ask("The file has changed on disk", answers, 0);
        Ok(())
    }

    pub(super) fn overwrite(&mut self, text: String) -> Result<(), String> {
        let path = self
            .document
            .path
            .as_ref()
            .ok_or("this program has no file")?;
        document::write(path, &text)?;
        self.say(format!("Saved {}.", path.display()));
        self.document.saved.clone_from(&text);
        self.dialogs.retain(|dialog| !dialog.is_editor());
        self.adopt(text);
        Ok(())
    }

    pub(super) fn write_as(&mut self, path: &Path) -> Result<(), String> {
        let text = self.document.source.text.clone();
        document::write(path, &text)?;
        let source = Source::new(&path.display().to_string(), &text);
        self.say(format!("Saved {}.", source.name));
        self.document = Document::new(source, Some(path.to_owned()));
        // The new name may give another dialect.
        self.adopt(text);
        Ok(())
    }

    pub(super) fn reload(&mut self, observer: Observer<'_>) -> Result<(), String> {
        self.document
            .path
            .as_ref()
            .ok_or("this program has no file to read again")?;
        self.unless_edits_are_lost(Intent::Reload, observer)
    }

    pub(super) fn read_again(&mut self) -> Result<(), String> {
        let text = document::read(
            self.document
                .path
                .as_ref()
                .ok_or("this program has no file")?,
        )?;
        self.take_from_disk(text);
        Ok(())
    }

    fn take_from_disk(&mut self, text: String) {
        self.say(format!("Read {} again.", self.document.source.name));
        self.document.saved.clone_from(&text);
        self.adopt(text);
    }

    /// Follows the file, unless there are edits here too. Says whether anything changed.
    pub fn file_changed(&mut self) -> bool {
        let Some(text) = self.document.changed_on_disk() else {
            return false;
        };
        if self.is_editing() || self.document.is_edited() {
            self.notice = Some((
                Ink::Warning,
                "The file has changed on disk. Your edits here are kept.".to_owned(),
            ));
        } else {
            self.take_from_disk(text);
        }
        true
    }

    /// Takes the text that the user's own editor left.
    pub fn edited_elsewhere(&mut self, text: Result<String, String>) {
        match text {
            Ok(text) if text == self.document.source.text => {}
            Ok(text) if self.document.path.is_some() && !self.document.is_edited() => {
                self.take_from_disk(text)
            }
            Ok(text) => self.adopt(text),
            Err(message) => self.report(Err(message)),
        }
    }
}
