//! The edit loop. A text with a mistake leaves the last good run on the screen, and no edit is
//! lost without a question.

use std::path::Path;

use super::App;
use crate::{
    debugger::{Command, Debugger, Observer, unobserved},
    samples::Sample,
    syntax::Source,
    tui::{
        dialogs::{Dialog, Editor, Intent},
        model::{Document, Session, document},
    },
};

impl App {
    pub(super) fn is_editing(&self) -> bool {
        self.dialogs.iter().any(|dialog| dialog.is_editor())
    }

    /// The edits that would be lost if the screen ended now.
    pub fn unsaved_text(&self) -> Option<String> {
        let in_editor = self.dialogs.iter().find_map(|dialog| dialog.edited_text());
        let in_document = self.document.is_edited().then_some(&self.document.source);
        in_editor.or_else(|| Some(in_document?.text.clone()))
    }

    /// Opens the editor at the redex, or with pasted text in place of the program.
    pub(super) fn edit(&mut self, pasted: Option<&str>) {
        let redex = self.session.as_mut().and_then(|Session { run, .. }| {
            let now = run.moment().now;
            run.origin_of(&now)
        });
        let (source, options) = (self.document.source.clone(), self.opener.reading.clone());
        let mut editor = Editor::new(source, options, redex.map_or(0, |span| span.start));
        if let Some(text) = pasted {
            editor.select_all();
            editor.paste(text);
        }
        self.open(editor);
        if pasted.is_some() && self.session.is_some() {
            self.say("What you pasted stands in place of the program. Esc can still discard it.");
        }
    }

    pub(super) fn unless_edits_are_lost(
        &mut self,
        intent: Intent,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        if !self.document.is_edited() {
            return self.fulfil(intent, observer);
        }
        let save = match &self.document.path {
            Some(_) => Intent::Save(self.document.source.text.clone()),
            None => Intent::Prompt("write ".to_owned()),
        };
        let answers = [
            ('s', "Save them first", save),
            ('k', "Keep them, and stay", Intent::Stay),
            ('d', "Discard them", intent),
        ];
        self.dialogs.clear();
        self.fulfil(Intent::ask("Your edits are not saved", answers), observer)
    }

    fn debugger_for(&self, source: &Source) -> Result<Debugger, String> {
        let opened = self.opener.open(source);
        opened.map_err(|mistake| document::brief(&mistake, source))
    }

    pub(super) fn open_sample(&mut self, sample: &Sample) -> Result<(), String> {
        let source = Source::new(sample.file, sample.text);
        let debugger = self.debugger_for(&source)?;
        self.document = Document::new(source, None);
        self.dialogs.clear();
        self.start(debugger);
        Ok(())
    }

    /// Makes `text` the latest text, and runs it if it has no mistake.
    fn adopt(&mut self, text: String) {
        self.document.source.text = text;
        let opened = self.debugger_for(&self.document.source);
        self.document.mistake = opened.as_ref().err().cloned();
        let Ok(mut debugger) = opened else {
            self.notice = None;
            return;
        };
        self.dialogs.clear();
        let Some(Session { run: old, .. }) = &self.session else {
            return self.start(debugger);
        };
        let asked = Command::Strategy(debugger.strategy());
        let lost = debugger.take_over_from(old);
        // Editing the `#strategy` line is asking for that strategy.
        if debugger.program().strategy != old.program().strategy {
            debugger.execute(&asked, &mut unobserved).ok();
        }
        self.show(debugger);
        if !lost.is_empty() {
            self.warn(lost.join("\n"));
        }
    }

    /// Runs the editor's text without saving it. A mistake keeps the editor open.
    pub(super) fn try_out(&mut self, text: String) -> Result<(), String> {
        self.debugger_for(&Source::new(&self.document.source.name, &text))?;
        self.adopt(text);
        Ok(())
    }

    pub(super) fn save_edits(
        &mut self,
        text: String,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        if self.document.path.is_none() {
            self.say("This program has no file. `:write FILE` gives it one.");
            return self.try_out(text);
        }
        if self.document.changed_on_disk().is_none() {
            return self.overwrite(text);
        }
        let answers = [
            ('k', "Keep the file as it is", Intent::Stay),
            ('r', "Replace it with my edits", Intent::Overwrite(text)),
        ];
        let question = Intent::ask("The file has changed on disk", answers);
        self.fulfil(question, observer)
    }

    pub(super) fn overwrite(&mut self, text: String) -> Result<(), String> {
        let path = self.document.path()?;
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

    pub(super) fn take_from_disk(&mut self, text: String) {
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
            self.warn("The file has changed on disk. Your edits here are kept.");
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
