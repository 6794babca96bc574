//! The edit loop. A text with a mistake leaves the last good run on the screen, and no edit is
//! lost without a question.

use std::path::Path;

use super::{App, commands::destination};
use crate::{
    debugger::{Command, Debugger, Observer, unobserved},
    language::Dialect,
    report::files::{self, TextFile},
    samples::Sample,
    syntax::{Source, visible},
    tui::{
        dialogs::{Dialog, Editor, Intent, Listing},
        model::{Document, Prompt, Session, document::Warning},
        settings::Ink,
    },
    types::read,
};

/// What the user's own editor is to open.
pub enum Draft<'a> {
    File(&'a Path),
    /// Text that no file holds, and the extension that tells an editor its language.
    Unsaved(&'a str, &'a str),
}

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
        // A pasted program brings its own term.
        let term = self.term.as_deref().filter(|_| pasted.is_none());
        let source = self.document.source.with_term(term);
        let redex = redex
            .filter(|span| span.is_in_file() && (span.start as usize) < source.file_text().len());
        let options = self.opener.reading.clone();
        let mut editor = Editor::new(&source, options, redex.map_or(0, |span| span.start));
        self.document.is_pasted_over &= self.document.is_edited();
        if let Some(text) = pasted {
            self.document.is_pasted_over = true;
            self.term = None;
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
        let source = source.with_term(self.term.as_deref());
        let opened = self.opener.open(&source);
        opened.map_err(|mistake| mistake.brief(&source))
    }

    /// Runs a term with the latest text's definitions, or with `None` that text's own terms.
    pub(super) fn run_term(&mut self, term: Option<String>) -> Result<(), String> {
        let before = std::mem::replace(&mut self.term, term);
        let opened = self.debugger_for(&self.document.source);
        let debugger = opened.inspect_err(|_| self.term = before)?;
        self.document.mistake = None;
        self.take_over(debugger);
        Ok(())
    }

    /// With nothing to run, shows the text. Asks for a term if that is all that it lacks.
    pub(super) fn ask_for_term(&mut self) {
        self.document.warnings.clear();
        if let Ok(program) = read(&self.document.source, &self.opener.reading) {
            self.document.take_names_from(&program);
            self.document.warnings = Warning::all_of(&program);
        }
        self.dialogs = vec![Box::new(Listing::new(&self.document))];
        match self.opener.lone_definitions(&self.document.source) {
            Some(_) => self.prompt = Some(Prompt::holding("run ")),
            None => self.notice = (self.document.mistake.clone()).map(|it| (Ink::Error, it)),
        }
    }

    pub(super) fn open_sample(&mut self, sample: &Sample) -> Result<(), String> {
        let source = Source::new(sample.file, sample.text);
        let opened = self.opener.open(&source);
        let debugger = opened.map_err(|mistake| mistake.brief(&source))?;
        (self.document, self.term) = (Document::new(source, None), None);
        self.dialogs.clear();
        self.start(debugger);
        Ok(())
    }

    /// Makes `text` the latest text, and runs it if it has no mistake.
    fn adopt(&mut self, text: String) {
        self.document.source.text = text;
        let opened = self.debugger_for(&self.document.source);
        self.document.mistake = opened.as_ref().err().cloned();
        match opened {
            Ok(debugger) => self.take_over(debugger),
            Err(_) if self.session.is_none() && !self.is_editing() => self.ask_for_term(),
            Err(_) => self.notice = None,
        }
    }

    /// Shows a new version of the program, with the strategy and the breakpoints of the last.
    fn take_over(&mut self, mut debugger: Debugger) {
        self.dialogs.clear();
        let Some(Session { run: old, .. }) = &self.session else {
            return self.start(debugger);
        };
        let asked = Command::Strategy(debugger.strategy().into());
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
        let (question, replace) = if self.document.has_changed_on_disk() {
            ("The file has changed on disk", "Replace it with my edits")
        } else if self.document.is_pasted_over && text != self.document.saved {
            ("What you pasted would replace the whole file", "Replace it")
        } else {
            return self.overwrite(text);
        };
        let answers = [
            ('k', "Keep the file as it is", Intent::Stay),
            (
                'w',
                "Write to another file",
                Intent::Prompt("write ".to_owned()),
            ),
            ('r', replace, Intent::Overwrite(text)),
        ];
        self.fulfil(Intent::ask(question, answers), observer)
    }

    pub(super) fn overwrite(&mut self, text: String) -> Result<(), String> {
        let path = self.document.path()?.to_owned();
        self.write_text(&path, text)
    }

    pub(super) fn write_as(&mut self, path: &Path) -> Result<(), String> {
        let text = self
            .unsaved_text()
            .unwrap_or_else(|| self.document.source.text.clone());
        self.write_text(path, text)
    }

    fn write_text(&mut self, path: &Path, text: String) -> Result<(), String> {
        let done = files::write_program(&destination(path)?, &text)?;
        // A new name may give another dialect.
        let source = Source::new(&path.to_string_lossy(), &text);
        self.document = Document::new(source, Some(path.to_owned()));
        self.dialogs.retain(|dialog| !dialog.is_editor());
        self.notice = None;
        self.adopt(text);
        match self.notice.take() {
            Some((_, warning)) => self.warn(format!("{done}\n{warning}")),
            None => self.say(done),
        }
        Ok(())
    }

    pub(super) fn take_from_disk(
        &mut self,
        TextFile {
            source, warning, ..
        }: TextFile,
    ) {
        self.say(format!("Read {} again.", visible(&source.name)));
        self.document.saved.clone_from(&source.text);
        self.adopt(source.text.clone());
        if let Some(warning) = warning {
            self.warn(warning.brief(&source));
        }
    }

    /// Follows the file, unless there are edits here too. Says whether anything changed.
    pub fn file_changed(&mut self) -> bool {
        match self.document.path.as_deref().map(files::read_again) {
            None => return false,
            Some(Err(message)) => self.warn(message),
            Some(Ok(file)) if file.source.text == self.document.saved => return false,
            Some(Ok(_)) if self.is_editing() || self.document.is_edited() => {
                self.warn("The file has changed on disk. Your edits here are kept.");
            }
            Some(Ok(file)) => self.take_from_disk(file),
        }
        true
    }

    pub fn draft(&self) -> Draft<'_> {
        let Document { source, path, .. } = &self.document;
        if let Some(path) = path
            .as_ref()
            .filter(|it| it.is_file() && !self.document.is_edited())
        {
            return Draft::File(path);
        }
        let session = self.session.as_ref();
        let dialect = session.map_or(Dialect::default(), |it| it.run.program().dialect);
        let own = Path::new(&source.name)
            .extension()
            .and_then(|it| it.to_str());
        let own = own.filter(|it| it.chars().all(char::is_alphanumeric));
        Draft::Unsaved(&source.text, own.unwrap_or(dialect.facts().extension))
    }

    /// Takes the text that the user's own editor left, even if that editor then failed.
    pub fn edited_elsewhere(&mut self, left: Option<TextFile>, trouble: Option<String>) {
        match left.filter(|file| file.source.text != self.document.source.text) {
            Some(file) if matches!(self.draft(), Draft::File(_)) => self.take_from_disk(file),
            Some(file) => self.adopt(file.source.text),
            None => {
                self.say("Nothing has changed. An editor with its own window must be told to wait.")
            }
        }
        self.report(trouble.map_or(Ok(()), Err));
    }
}
