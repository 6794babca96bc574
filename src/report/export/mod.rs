//! Runs and comparisons as documents: Markdown, LaTeX and HTML.

mod handout;
mod notes;
mod page;
mod program;
mod reader;
mod side_by_side;
mod state;

use std::path::Path;

use self::{reader::Reader, side_by_side::Compared};
pub use super::latex::Page;
use super::{comparison::Comparison, files, latex::Paper, text};
use crate::{
    debugger::{Debugger, Observer, grouped},
    machine::{Limit, Status},
    syntax::Source,
};

/// The most steps that `export` writes.
const EXPORTED_STEPS: u64 = 10_000;

#[derive(Clone, Copy, Debug)]
pub enum Document {
    Markdown,
    Latex(Page),
    Html,
}

/// One document with the program, and for each of its terms a table and the reductions.
pub struct Comparisons {
    document: Document,
    options: Options,
    name: String,
    body: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// 0 for no limit.
    pub max_chars: usize,
    pub ascii: bool,
}

/// One document with the runs, each from step 0 to its end or its limit. If the observer stops the
/// work or the document outgrows the memory limit, it says where, and that run is left there.
pub fn reductions(
    runs: &mut [Debugger],
    document: Document,
    options: Options,
    observer: Observer,
) -> String {
    let name = runs.first().map(|run| &run.program().source.name);
    let name = name.map(|name| name.to_string()).unwrap_or_default();
    let mut body = String::new();
    for run in runs {
        let mut reader = Reader::new(run, options, observer);
        reader.room = reader.room.saturating_sub(2 * body.len());
        match document {
            Document::Markdown => notes::run(&mut body, reader),
            Document::Latex(page) => handout::run(&mut body, reader, page),
            Document::Html => page::run(&mut body, reader),
        }
    }
    match document {
        Document::Markdown => notes::document(&name, &body),
        Document::Latex(page) => handout::document(&name, &body, page, Paper::Upright),
        Document::Html => page::reductions(&name, &body),
    }
}

impl Comparisons {
    pub fn new(source: &Source, document: Document, options: Options) -> Self {
        let lines = side_by_side::program_lines(&source.text, options);
        Self {
            document,
            options,
            name: source.name.to_string(),
            body: match document {
                Document::Markdown => notes::program(&lines),
                Document::Latex(page) => handout::program(&lines, page),
                Document::Html => page::program(&lines),
            },
        }
    }

    /// Adds the comparison of the debugger's term.
    pub fn add(&mut self, debugger: &Debugger, comparison: &Comparison, observer: Observer) {
        let width = |runs| match self.document {
            Document::Markdown => usize::MAX,
            Document::Latex(page) => handout::column_layout_width(runs, page),
            Document::Html => page::COMPARED_WIDTH / runs,
        };
        let compared = Compared::of(debugger, comparison, self.options, width, observer);
        match self.document {
            Document::Markdown => notes::comparison(&mut self.body, &compared),
            Document::Latex(page) => handout::comparison(&mut self.body, &compared, page),
            Document::Html => page::comparison(&mut self.body, &compared),
        }
    }

    pub fn finish(&self) -> String {
        let Self { name, body, .. } = self;
        match self.document {
            Document::Markdown => notes::document(name, body),
            Document::Latex(page) => handout::document(name, body, page, Paper::Turned),
            Document::Html => page::comparisons(name, body),
        }
    }
}

/// The `export` command: writes the current branch in the format of the path's extension, and
/// says what was written.
pub fn to_file(
    debugger: &mut Debugger,
    path: &Path,
    options: Options,
    observer: Observer,
) -> Result<String, String> {
    let name = files::shown(path);
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let document = match extension.to_lowercase().as_str() {
        "md" | "markdown" => Some(Document::Markdown),
        "tex" => Some(Document::Latex(Page {
            is_ascii: options.ascii,
            ..Page::default()
        })),
        "html" | "htm" => Some(Document::Html),
        "txt" => None,
        other => {
            let facts = debugger.program().dialect.facts();
            if facts.is_calculus || other != facts.extension {
                let own = if facts.is_calculus {
                    String::new()
                } else {
                    format!("; .{} writes this state as a program", facts.extension)
                };
                return Err(format!(
                    "cannot tell the format of {name}: end its name in .md, .tex, .html or .txt{own}"
                ));
            }
            files::write(path, program::of_state(debugger)?.as_bytes())?;
            return Ok(format!(
                "wrote the state at step {} to {name}",
                grouped(debugger.step())
            ));
        }
    };
    let most = debugger.settings().max_steps.unwrap_or(u64::MAX);
    let mut run = debugger.rerun_branch(Some(most.min(EXPORTED_STEPS)));
    let mut was_stopped = false;
    let observer = &mut |progress| {
        let flow = observer(progress);
        was_stopped |= flow.is_break();
        flow
    };
    let content = match document {
        Some(document) => reductions(std::slice::from_mut(&mut run), document, options, observer),
        None => Reader::new(&mut run, options, observer).into_text(),
    };
    let steps = text::steps(run.step());
    let message = match run.status() {
        Status::Ready(_) if was_stopped => {
            return Err(format!("the export was stopped; {name} is not written"));
        }
        Status::Ready(_) => {
            format!("wrote only the first {steps} to {name}: more would pass --max-memory")
        }
        Status::Limit(Limit::Steps, _) => {
            format!("wrote only the first {steps} to {name}: the run goes on")
        }
        _ => format!("wrote {steps} to {name}"),
    };
    files::write(path, content.as_bytes())?;
    Ok(message)
}

/// Says which term a part of the document is about, if the program has several.
fn title(term_index: usize, terms: usize, subject: &str) -> String {
    match terms {
        1 => subject.to_owned(),
        _ => format!("{subject}, term {}", term_index + 1),
    }
}

/// Whether a column of a comparison holds terms rather than words.
fn holds_terms(heading: &str) -> bool {
    matches!(heading, "value" | "store" | "output")
}
