//! The answers of `term`: free variables, α-equivalence, substitution, contexts and sugar.

mod context;
mod substitution;

pub use context::{context, no_context};
pub use substitution::{Bracket, substitution};

use serde_json::{Value, json};

use super::Brief;
use crate::{
    analysis::sugar::Desugaring,
    language::Conventions,
    print::{Printer, Style},
    syntax::{Strategy, TermId, Tree},
};

/// The most lines of a calculation that are shown.
const MOST_LINES: usize = 1_000;
/// Each line is the whole term, so a big term gets fewer.
const MOST_NODES_IN_LINES: usize = 2_000_000;

/// How answers are written.
pub struct Page {
    pub style: Style,
    pub max_chars: usize,
    pub conventions: Conventions,
}

/// Terms, each equal to the last by the equation that is named beside it.
#[derive(Default)]
struct Lines {
    shown: Vec<(String, String)>,
    /// About how many subterms the lines have in all.
    nodes: usize,
    is_cut: bool,
}

impl Page {
    fn whole(&self, tree: &Tree, term: TermId) -> String {
        Printer::new(tree, &[term], &self.style).string(term)
    }

    fn cut(&self, mut text: String) -> String {
        self.style.cut(&mut text, self.max_chars);
        text
    }

    /// Gives JSON its `term`, and text the same.
    fn result(&self, mut term: String, json: &mut Value) -> String {
        if self.style.cut(&mut term, self.max_chars) {
            json["cut"] = true.into();
        }
        json["term"] = term.as_str().into();
        term
    }
}

impl Lines {
    fn is_full(&self) -> bool {
        self.shown.len() >= MOST_LINES || self.nodes > MOST_NODES_IN_LINES
    }

    fn add(&mut self, rule: &str, nodes: usize, page: &Page, term: impl FnOnce() -> String) {
        if self.is_full() {
            self.is_cut = true;
        } else {
            self.shown.push((rule.to_owned(), page.cut(term())));
            self.nodes += nodes;
        }
    }

    /// Gives JSON its `steps`, and text the same, which ends in `result`.
    fn write(&self, sign: &str, result: &str, json: &mut Value) -> String {
        let step = |(rule, term): &(String, String)| json!({"rule": rule, "term": term});
        json["steps"] = self.shown.iter().skip(1).map(step).collect();
        let widths = self.shown.iter().map(|(rule, _)| rule.chars().count());
        let width = widths.max().unwrap_or_default();
        let line = |(rule, term): &(String, String)| match rule.is_empty() {
            true if width == 0 => term.clone(),
            true => format!("{rule:width$}    {term}"),
            false => format!("{rule:width$}  {sign} {term}"),
        };
        let mut text = Vec::from_iter(self.shown.iter().map(line)).join("\n");
        if self.is_cut {
            json["steps_cut"] = true.into();
            text += &format!("\nthe further steps are too many to show; they end in\n{result}");
        }
        text
    }
}

pub fn free(names: &[&str], page: &Page) -> Brief {
    let text = page.cut(format!("{{{}}}", names.join(", ")));
    let json = json!({"free": names});
    Brief { text, json }
}

pub fn de_bruijn(mut tree: Tree, term: TermId, page: &Page) -> Brief {
    tree.is_nameless = true;
    let text = page.cut(page.whole(&tree, term));
    let json = json!({"de_bruijn": text});
    Brief { text, json }
}

pub fn alpha(is_same: bool, ascii: bool) -> Brief {
    let not = if is_same { "" } else { "not " };
    let text = format!("{not}{}-equivalent", if ascii { "alpha" } else { "α" });
    let json = json!({"alpha": is_same});
    Brief { text, json }
}

/// The term after each definition, and the forms that stay.
pub fn desugared(mut work: Desugaring, strategy: Strategy, page: &Page) -> Brief {
    let (mut lines, mut json) = (Lines::default(), json!({}));
    let mut definition = Some("");
    while let Some(name) = definition {
        lines.add(name, work.tree.term_count(), page, || {
            page.whole(&work.tree, work.root)
        });
        definition = work.step();
    }
    let result = page.result(page.whole(&work.tree, work.root), &mut json);
    let mut text = lines.write(page.style.symbol("≐", "="), &result, &mut json);
    for form in &work.kept {
        let form = match page.style.ascii {
            true => super::ascii::message_in_ascii(form),
            false => (*form).to_owned(),
        };
        text += &format!("\n`{form}` stays: under {strategy} it has a rule of its own");
    }
    if work.kept.is_empty() && lines.shown.len() == 1 && !lines.is_cut {
        text += "\nthe term has no sugar";
    } else if !work.kept.is_empty() && matches!(strategy, Strategy::Strict | Strategy::Applicative)
    {
        text += "\nfor the definitions of call by name, use -s non-strict";
    }
    json["kept"] = json!(work.kept);
    Brief { text, json }
}
