//! Breaks a printed term into lines, in two passes: one measures it, the other fills the lines.
//!
//! Indentation stops growing at a share of the width, so that a deep term never drifts off the
//! right edge.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{
    line::{Line, Mark, Marks, Piece, Role},
    walk::{Anchor, Break, Hint, Sink},
};
use crate::syntax::TermId;

/// The innermost node around some text, and the marks on it.
type Owner = (TermId, Marks);

enum Token {
    Text {
        bytes: Range<usize>,
        role: Role,
        owner: Owner,
    },
    Gap {
        kind: Break,
        indent: u8,
        owner: Owner,
    },
    Open(Anchor),
    Close,
}

/// A term as tokens, not yet broken into lines.
pub(super) struct Document {
    text: String,
    tokens: Vec<Token>,
    owner: Owner,
    outer_owners: Vec<Owner>,
}

impl Sink for Document {
    const TAKES_HINTS: bool = true;

    fn text(&mut self, text: &str, role: Role) {
        let start = self.text.len();
        self.text.push_str(text);
        self.tokens.push(Token::Text {
            bytes: start..self.text.len(),
            role,
            owner: self.owner,
        });
    }

    fn gap(&mut self, kind: Break, indent: u8) {
        self.tokens.push(Token::Gap {
            kind,
            indent,
            owner: self.owner,
        });
    }

    fn hint(&mut self, hint: Hint) {
        match hint {
            Hint::Open(anchor) => self.tokens.push(Token::Open(anchor)),
            Hint::Close => self.tokens.push(Token::Close),
            Hint::Enter(term, marks) => {
                self.outer_owners.push(self.owner);
                self.owner = (term, self.owner.1.union(marks));
            }
            Hint::Leave => self.owner = self.outer_owners.pop().unwrap_or(self.owner),
        }
    }
}

/// The cells that follow a token when nothing breaks.
#[derive(Clone, Copy, Default)]
struct Reach {
    /// To the first gap after the group that it opens, or to the next gap that is not inside a
    /// later group.
    section: usize,
    /// To the next gap of any group.
    word: usize,
}

#[derive(Clone, Copy, Default)]
struct Group {
    indent: usize,
    fits: bool,
    /// The line on which its latest section began.
    section_line: usize,
}

impl Document {
    pub fn new(root: TermId) -> Self {
        let owner = (root, Marks::default());
        Self {
            text: String::new(),
            tokens: Vec::new(),
            owner,
            outer_owners: Vec::new(),
        }
    }

    pub fn into_line(self) -> Line {
        let mut line = Line::default();
        for token in &self.tokens {
            match token {
                Token::Text { bytes, role, owner } => {
                    append(&mut line, &self.text[bytes.clone()], *role, *owner)
                }
                Token::Gap { owner, .. } => append(&mut line, " ", Role::Punctuation, *owner),
                Token::Open(_) | Token::Close => {}
            }
        }
        line
    }

    /// Unless it `may_cut`, a line ends only at a gap, and so may be too wide.
    pub fn into_lines(mut self, width: usize, may_cut: bool) -> Vec<Line> {
        let redex = self.join_redex(width);
        let mut page = Page {
            may_cut,
            ..Page::new(width, self.owner.0)
        };
        let (mut group, mut outer_groups) = (Group::default(), Vec::new());
        for (index, (token, reach)) in self.tokens.iter().zip(self.measure()).enumerate() {
            // The line that the redex starts on is indented no further than leaves it room.
            let deepest = |cells: usize| width.saturating_sub(cells);
            if let Some((start, cells)) = redex
                && index == start
                && cells > page.room()
            {
                page.new_line(group.indent.min(deepest(cells)));
            }
            match *token {
                Token::Text {
                    ref bytes,
                    role,
                    owner,
                } => {
                    page.write(&self.text[bytes.clone()], role, owner, group.indent);
                }
                Token::Open(anchor) => {
                    outer_groups.push(group);
                    group = Group {
                        indent: page.indent_for(anchor, group.indent),
                        fits: reach.section <= page.room(),
                        section_line: page.lines.len(),
                    };
                }
                Token::Close => group = outer_groups.pop().unwrap_or_default(),
                Token::Gap {
                    kind,
                    indent,
                    owner,
                } => {
                    let indent = group.indent + usize::from(indent);
                    if !group.fits && page.breaks(kind, reach, indent, group.section_line) {
                        let is_next = |(start, _): &(usize, usize)| {
                            *start > index
                                && !self.tokens[index + 1..*start]
                                    .iter()
                                    .any(|it| matches!(it, Token::Gap { .. }))
                        };
                        page.new_line(
                            redex
                                .filter(is_next)
                                .map_or(indent, |_| indent.min(deepest(reach.word))),
                        );
                    } else {
                        page.write(" ", Role::Punctuation, owner, indent);
                    }
                    group.section_line = page.lines.len();
                }
            }
        }
        page.lines.push(page.line);
        page.lines
    }

    /// Takes the gaps out of a redex that fits on one line. Gives its first token and its width.
    fn join_redex(&mut self, width: usize) -> Option<(usize, usize)> {
        let is_marked = |token: &Token| matches!(token, Token::Text { owner: (_, marks), .. } if marks.contains(Mark::Redex) || marks.contains(Mark::Culprit));
        let (first, last) = (
            self.tokens.iter().position(is_marked)?,
            self.tokens.iter().rposition(is_marked)?,
        );
        let cells = |token: &Token| match token {
            Token::Text { bytes, .. } => self.text[bytes.clone()].width(),
            Token::Gap { .. } => 1,
            Token::Open(_) | Token::Close => 0,
        };
        let cells = Some(self.tokens[first..=last].iter().map(cells).sum())
            .filter(|&cells| cells <= width)?;
        let space = self.text.len()..self.text.len() + 1;
        self.text.push(' ');
        for token in &mut self.tokens[first..last] {
            if let Token::Gap { owner, .. } = *token {
                *token = Token::Text {
                    bytes: space.clone(),
                    role: Role::Punctuation,
                    owner,
                };
            }
        }
        Some((first, cells))
    }

    /// Works from the end, where places are counted in cells before the end.
    fn measure(&self) -> Vec<Reach> {
        let mut reaches = vec![Reach::default(); self.tokens.len()];
        let (mut place, mut next_gap, mut section_end) = (0, 0, 0);
        let mut outer = Vec::new();
        for (token, reach) in self.tokens.iter().zip(&mut reaches).rev() {
            match token {
                Token::Text { bytes, .. } => place += self.text[bytes.clone()].width(),
                Token::Gap { .. } => {
                    *reach = Reach {
                        section: place - section_end,
                        word: place - next_gap,
                    };
                    place += 1;
                    (next_gap, section_end) = (place, place);
                }
                Token::Close => {
                    outer.push((section_end, next_gap));
                    section_end = next_gap;
                }
                Token::Open(_) => {
                    let (outer_section_end, group_end) = outer.pop().unwrap_or_default();
                    reach.section = place - group_end;
                    section_end = outer_section_end;
                }
            }
        }
        reaches
    }
}

/// The lines so far.
struct Page {
    width: usize,
    may_cut: bool,
    root: TermId,
    lines: Vec<Line>,
    line: Line,
    indent: usize,
    column: usize,
}

impl Page {
    fn new(width: usize, root: TermId) -> Self {
        Self {
            width: width.max(1),
            may_cut: true,
            root,
            lines: Vec::new(),
            line: Line::default(),
            indent: 0,
            column: 0,
        }
    }

    fn room(&self) -> usize {
        self.width.saturating_sub(self.column)
    }

    fn indent_for(&self, anchor: Anchor, outer_indent: usize) -> usize {
        let deepest = self.width / 5 * 2;
        let surroundings = self.indent.max(outer_indent);
        match anchor {
            Anchor::Column if self.column <= deepest => self.column,
            Anchor::Column => (self.indent + 2).max(outer_indent).min(deepest),
            Anchor::Surroundings => surroundings.min(deepest),
        }
    }

    fn breaks(&self, kind: Break, reach: Reach, indent: usize, section_line: usize) -> bool {
        let overflows = reach.section >= self.room();
        let follows_several_lines = section_line < self.lines.len();
        match kind {
            Break::Together => true,
            // A break that gains no room only wastes a line.
            _ if self.column < indent => false,
            Break::Fit => overflows || follows_several_lines,
            Break::Hang => {
                let fits_below = indent + reach.section <= self.width;
                let cramped = reach.word >= self.room() || self.room() < self.width / 4;
                follows_several_lines || (overflows && (fits_below || cramped))
            }
        }
    }

    fn new_line(&mut self, indent: usize) {
        let indent = indent.min(self.width / 2);
        self.lines.push(std::mem::take(&mut self.line));
        (self.indent, self.column) = (indent, indent);
    }

    /// Text that does not fit goes on to the next line, and is cut up if it does not fit there.
    fn write(&mut self, text: &str, role: Role, owner: Owner, indent: usize) {
        let cells = text.width();
        if !self.may_cut {
            return self.put(text, cells, role, owner);
        }
        if cells > self.room() && self.column > self.indent && indent + cells <= self.width {
            self.new_line(indent);
        }
        if text == " " && self.column == self.indent {
            return;
        }
        if cells <= self.room() {
            return self.put(text, cells, role, owner);
        }
        for character in text.chars() {
            let cells = character.width().unwrap_or(0);
            if cells > self.room() && self.column > self.indent {
                self.new_line(indent);
            }
            if cells > self.room() {
                self.put("?", 1, role, owner);
            } else {
                self.put(character.encode_utf8(&mut [0; 4]), cells, role, owner);
            }
        }
    }

    fn put(&mut self, text: &str, cells: usize, role: Role, owner: Owner) {
        if self.line.pieces.is_empty() && self.indent > 0 {
            let margin = " ".repeat(self.indent);
            append(
                &mut self.line,
                &margin,
                Role::Punctuation,
                (self.root, Marks::default()),
            );
        }
        append(&mut self.line, text, role, owner);
        self.column += cells;
    }
}

fn append(line: &mut Line, text: &str, role: Role, (term, marks): Owner) {
    match line.pieces.last_mut() {
        Some(last) if (last.role, last.term, last.marks) == (role, term, marks) => {
            last.text.push_str(text)
        }
        _ => line.pieces.push(Piece {
            text: text.to_owned(),
            role,
            marks,
            term,
        }),
    }
}
