//! From text to styled text. Everything that the screen shows passes through here, so nothing in
//! it can command the terminal.

use ratatui::{style::Style, text::Span};

use super::text::{self, Row};
use crate::{
    print::{Line, Mark, Piece},
    syntax::visible,
    tui::settings::{Ink, Theme},
};

#[derive(Clone, Debug, Default)]
pub struct Look {
    pub theme: Theme,
    pub ascii: bool,
}

impl Look {
    pub fn span(&self, ink: Ink, text: impl AsRef<str>) -> Span<'static> {
        plain(text).style(self.theme.style(ink))
    }

    pub fn row(&self, ink: Ink, text: impl AsRef<str>) -> Row {
        self.span(ink, text).into()
    }

    /// Each line of `text`, in as many rows as it needs. Its later rows hang by `indent`.
    pub fn wrapped(&self, ink: Ink, text: &str, width: usize, indent: usize) -> Vec<Row> {
        let rows = |line| text::wrap(&self.row(ink, line), width, indent);
        text.lines().flat_map(rows).collect()
    }

    /// For a symbol that one ASCII character cannot stand for.
    pub fn symbol(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii { ascii } else { unicode }
    }

    pub fn term(&self, line: &Line) -> Row {
        let span = |piece: &Piece| {
            plain(&piece.text).style(self.theme.term_style(piece.role, piece.marks))
        };
        line.pieces.iter().map(span).collect()
    }

    /// An earlier state, in which only the redex stands out.
    pub fn dimmed(&self, line: &Line) -> Row {
        let muted = Some(self.theme.style(Ink::Muted))
            .filter(|it| *it != Style::new())
            .unwrap_or(Style::new().dim());
        let style = |piece: &Piece| {
            if piece.marks.contains(Mark::Redex) {
                muted.underlined()
            } else {
                muted
            }
        };
        line.pieces
            .iter()
            .map(|piece| plain(&piece.text).style(style(piece)))
            .collect()
    }

    /// Words in which code stands between backticks.
    pub fn prose(&self, text: &str) -> Row {
        if !text.matches('`').count().is_multiple_of(2) {
            return plain(text).into();
        }
        let styles = [Style::new(), Style::new().bold()].into_iter().cycle();
        text.split('`')
            .zip(styles)
            .map(|(part, style)| plain(part).style(style))
            .collect()
    }

    /// The row with `ink` painted over its own styles.
    pub fn over(&self, ink: Ink, mut row: Row) -> Row {
        for span in &mut row.spans {
            span.style = span.style.patch(self.theme.style(ink));
        }
        row
    }
}

pub fn plain(text: impl AsRef<str>) -> Span<'static> {
    Span::raw(visible(&text.as_ref().replace('\t', "    ")).into_owned())
}
