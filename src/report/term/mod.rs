//! The answers of `term`: free variables, α-equivalence, substitution, contexts and sugar.

mod context;
mod substitution;

pub use context::{context, no_context};
pub use substitution::{Bracket, substitution};

use serde_json::{Value, json};

use super::Brief;
use crate::{
    analysis::sugar::Desugaring,
    debugger::grouped,
    print::{Printer, Style},
    syntax::{Strategy, TermId, Tree},
};

/// The most lines of a calculation that are shown. Each is as long as the whole term.
const MOST_LINES: usize = 1_000;

/// How answers are written.
pub struct Page {
    pub style: Style,
    pub max_chars: usize,
}

/// Terms, each equal to the last by the equation that is named beside it.
#[derive(Default)]
struct Lines {
    shown: Vec<(String, String)>,
    left_out: u64,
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
    fn add(&mut self, rule: &str, page: &Page, term: impl FnOnce() -> String) {
        match self.shown.len() < MOST_LINES {
            true => self.shown.push((rule.to_owned(), page.cut(term()))),
            false => self.left_out += 1,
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
        if self.left_out > 0 {
            json["steps_left_out"] = self.left_out.into();
            let count = grouped(self.left_out);
            text += &format!("\nand after {count} more, which are not shown:\n{result}");
        }
        text
    }
}

pub fn free(names: &[&str], page: &Page) -> Brief {
    let text = page.cut(format!("{{{}}}", names.join(", ")));
    let json = json!({"free": names});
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
        lines.add(name, page, || page.whole(&work.tree, work.root));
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
    if work.kept.is_empty() && lines.shown.len() == 1 {
        text += "\nthe term has no sugar";
    } else if !work.kept.is_empty() && matches!(strategy, Strategy::Strict | Strategy::Applicative)
    {
        text += "\nfor the definitions of call by name, use -s non-strict";
    }
    json["kept"] = json!(work.kept);
    Brief { text, json }
}
