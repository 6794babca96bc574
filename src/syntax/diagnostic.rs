//! A message about a place in a program, and how it is drawn.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;

use super::{
    excerpt::{Excerpt, visible},
    source::{Source, SourceId, Span},
};

/// The most characters of the user's text that a message quotes.
const QUOTED_CHARACTERS: usize = 40;

/// Wide enough that the renderer never trims an excerpt again.
const RENDERED_WIDTH: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub message: String,
    /// The first is the place at fault; the others explain it.
    pub labels: Vec<(Span, String)>,
    /// One line for each piece of advice.
    pub help: Option<String>,
    pub is_warning: bool,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            labels: Vec::new(),
            help: None,
            is_warning: false,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self {
            is_warning: true,
            ..Self::error(message)
        }
    }

    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    /// Adds a piece of advice after any that it has.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(match self.help.take() {
            Some(earlier) => format!("{earlier}\n{}", text.into()),
            None => text.into(),
        });
        self
    }

    /// `FILE:LINE:COLUMN: message`.
    pub fn brief(&self, source: &Source) -> String {
        let Some(&(span, _)) = self.labels.first() else {
            return format!("{}: {}", visible(&source.name), self.message);
        };
        let (home, span) = source.home_of(span);
        let (line, column) = home.position(span.start);
        format!("{}:{line}:{column}: {}", visible(&home.name), self.message)
    }

    /// The message, `FILE:LINE:COLUMN` and the marked lines of the file, with no line end at the end.
    pub fn render(&self, source: &Source, color: bool) -> String {
        let is_here = |(span, _): &&(Span, String)| span.source == SourceId::FILE;
        let mut labels: Vec<_> = self.labels.iter().filter(is_here).collect();
        let is_in_term = |span: Span| span.start as usize >= source.start_of_terms();
        let first_is_in_term = labels.first().map(|(span, _)| is_in_term(*span));
        labels.sort_by_key(|(span, _)| Some(is_in_term(*span)) != first_is_in_term);
        let level = if self.is_warning {
            Level::WARNING
        } else {
            Level::ERROR
        };
        let lines: Vec<_> = self.message.lines().map(visible).collect();
        let mut group = Group::with_title(level.primary_title(lines.join("\n")));
        if labels.is_empty() {
            group = group.element(Origin::path(visible(&source.name)));
        }
        let by_home = labels.chunk_by(|one, next| is_in_term(one.0) == is_in_term(next.0));
        for (index, labels) in by_home.enumerate() {
            group = with_excerpts(group, source, labels, index == 0);
        }
        for advice in self.help.iter().flat_map(|help| help.lines()) {
            group = group.element(Level::HELP.message(visible(advice)));
        }
        let renderer = if color {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let drawn = renderer.term_width(RENDERED_WIDTH).render(&[group]);
        // The renderer heads each excerpt with a line for its file, which the origin has named.
        let is_heading = |line: &str| strip_str(line).to_string().trim() == ":::";
        let kept = drawn.lines().filter(|line| !is_heading(line));
        kept.map(str::trim_end).collect::<Vec<_>>().join("\n")
    }
}

/// Adds the place and the marked lines of labels that are all in the file, or all in its given term.
fn with_excerpts<'a>(
    mut group: Group<'a>,
    source: &Source,
    labels: &[&'a (Span, String)],
    has_fault: bool,
) -> Group<'a> {
    let (home, first) = source.home_of(labels[0].0);
    let (line, column) = home.position(first.start);
    let origin = Origin::path(visible(&home.name).into_owned());
    group = group.element(origin.line(line).char_column(column));
    let spans = labels.iter().map(|(span, _)| source.home_of(*span).1);
    for excerpt in Excerpt::around(&home, spans) {
        let marks = excerpt.marks.into_iter().map(|(index, bytes)| {
            let kind = match index == 0 && has_fault {
                true => AnnotationKind::Primary,
                false => AnnotationKind::Context,
            };
            let label = Some(visible(&labels[index].1));
            kind.span(bytes)
                .label(label.filter(|label| !label.is_empty()))
        });
        let snippet = Snippet::source(excerpt.text).line_start(excerpt.line);
        group = group.element(snippet.annotations(marks));
    }
    group
}

/// The user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED_CHARACTERS) {
        Some((cut, _)) => format!("`{}...`", visible(&text[..cut])),
        None => format!("`{}`", visible(text)),
    }
}
