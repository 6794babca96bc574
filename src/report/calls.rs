//! The tree of calls and the backtrace as text, JSON and documents.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{
    Brief,
    graph::quoted,
    latex::{self, Page, Paper},
    lines::term_line,
    markdown,
    state::printer,
};
use crate::{
    debugger::{Call, CallTree, Debugger, Observer, TreeBounds, grouped, place_name},
    machine::Snapshot,
    print::Style,
    syntax::SourceId,
};

const MOST_CALLS: usize = 500_000;
const MOST_IN_BACKTRACE: usize = 1000;
/// Deeper calls are not indented further, but say their depth.
const MOST_INDENTED: usize = 40;

pub struct Calls {
    pub tree: CallTree,
    depth: usize,
    style: Style,
}

/// A snapshot's term with the cells that it names.
pub fn written(snapshot: &Snapshot, style: &Style, max_chars: usize) -> String {
    let mut text = term_line(snapshot, &printer(snapshot, style), &[]).to_string();
    style.cut(&mut text, max_chars);
    text
}

/// What follows the call, as in ` ⇒ 2`.
pub fn outcome(call: &Call, style: &Style) -> String {
    match (&call.result, &call.raised) {
        (Some(result), _) => format!(" {} {result}", style.symbol("⇒", "=>")),
        (_, Some(exception)) => format!(" raises {exception}"),
        (None, None) => " does not return".to_owned(),
    }
}

impl Calls {
    pub fn of(
        debugger: &mut Debugger,
        depth: Option<usize>,
        style: Style,
        max_chars: usize,
        observer: Observer,
    ) -> Self {
        let depth = depth.unwrap_or(usize::MAX);
        let bounds = TreeBounds {
            depth,
            calls: MOST_CALLS,
            max_chars,
        };
        let tree = debugger.call_tree(None, bounds, |it| written(it, &style, max_chars), observer);
        Self { tree, depth, style }
    }

    /// Why it is incomplete, if it is.
    pub fn gap(&self) -> Option<String> {
        let count = grouped(self.tree.calls.len() as u64);
        let cut = self
            .tree
            .is_cut
            .then(|| format!("the tree has only the first {count} calls; give it a smaller depth"));
        cut.or(self
            .tree
            .was_interrupted
            .then(|| "the tree has only the calls before the run was stopped".to_owned()))
    }

    pub fn text(&self) -> String {
        let calls = &self.tree.calls;
        // From the end, whether a later call has the same caller.
        let (mut has_later, mut seen) = (vec![false; calls.len()], Vec::new());
        for (call, later) in calls.iter().zip(&mut has_later).rev() {
            seen.resize(call.depth + 1, false);
            *later = std::mem::replace(&mut seen[call.depth], true);
        }
        let (mut text, mut guides, style) = (String::new(), Vec::new(), &self.style);
        for (call, has_later) in calls.iter().zip(has_later) {
            guides.truncate(call.depth.saturating_sub(1));
            text.extend(guides.iter().take(MOST_INDENTED).copied());
            if call.depth > 0 {
                text += if has_later {
                    style.symbol("├─ ", "|- ")
                } else {
                    style.symbol("└─ ", "`- ")
                };
                guides.push(if has_later {
                    style.symbol("│  ", "|  ")
                } else {
                    "   "
                });
            }
            let _ = writeln!(
                text,
                "{}{}{}",
                depth_note(call),
                call.text,
                outcome(call, style)
            );
        }
        if calls.is_empty() {
            "no named function is called".to_owned()
        } else {
            text
        }
    }

    /// Written by hand, since a tree may be too deep for recursion.
    pub fn json(&self) -> String {
        let (mut json, mut open) = (r#"{"calls":["#.to_owned(), 0);
        for call in &self.tree.calls {
            json += &"]}".repeat(open - call.depth);
            json += if json.ends_with('[') { "" } else { "," };
            let _ = write!(
                json,
                r#"{{"call":{},"result":{},"step":{}"#,
                json!(call.text),
                json!(call.result),
                call.step
            );
            json.extend(
                call.raised
                    .iter()
                    .map(|it| format!(r#","exception":{}"#, json!(it))),
            );
            let is_last_level = call.depth + 1 == self.depth;
            json += if is_last_level { "}" } else { r#","calls":["# };
            open = call.depth + usize::from(!is_last_level);
        }
        json + &"]}".repeat(open)
            + if self.gap().is_some() {
                r#"],"cut":true}"#
            } else {
                "]}"
            }
    }

    pub fn markdown(&self) -> String {
        let item = |call: &Call| {
            let line = markdown::code(&(call.text.clone() + &outcome(call, &self.style)));
            format!(
                "{}- {}{line}\n",
                "  ".repeat(call.depth.min(MOST_INDENTED)),
                markdown::escape(&depth_note(call))
            )
        };
        self.tree.calls.iter().map(item).collect()
    }

    /// The part of a document's body for this tree.
    pub fn latex(&self, page: Page) -> String {
        let (width, mut body) = (page.width_on(Paper::Upright), String::new());
        for call in &self.tree.calls {
            let indent = (2 * call.depth).min(width / 2);
            let line = page.with_symbols(&format!(
                "{}{}{}",
                depth_note(call),
                call.text,
                outcome(call, &self.style)
            ));
            for (index, part) in latex::wrapped(&line, width - indent - 4).enumerate() {
                let margin = latex::length(indent + if index > 0 { 4 } else { 0 });
                let _ = writeln!(
                    body,
                    "\\noindent\\hspace*{{{margin}}}\\mbox{{{}}}\\par",
                    latex::code(part.trim_end())
                );
            }
        }
        body + "\\medskip\n"
    }

    pub fn dot(&self) -> String {
        let mut dot = "digraph calls {\n  ordering=out;\n  node [shape=box, fontname=monospace];\n"
            .to_owned();
        let mut callers = Vec::new();
        for (number, call) in self.tree.calls.iter().enumerate() {
            let _ = writeln!(
                dot,
                "  {number} [label={}];",
                quoted(&(call.text.clone() + &outcome(call, &self.style)))
            );
            callers.truncate(call.depth);
            dot.extend(
                callers
                    .last()
                    .map(|caller| format!("  {caller} -> {number};\n")),
            );
            callers.push(number);
        }
        dot + "}"
    }
}

pub fn document(page: Page, body: &str) -> String {
    page.document(Paper::Upright, body)
}

fn depth_note(call: &Call) -> String {
    if call.depth > MOST_INDENTED {
        format!("[{}] ", grouped(call.depth as u64 + 1))
    } else {
        String::new()
    }
}

pub fn backtrace(
    debugger: &mut Debugger,
    style: &Style,
    max_chars: usize,
    observer: Observer,
) -> Brief {
    let most = if max_chars == 0 {
        usize::MAX
    } else {
        MOST_IN_BACKTRACE
    };
    let ((calls, is_cut), program) = (
        debugger.backtrace(most, max_chars, observer),
        debugger.program(),
    );
    let mut places = rustc_hash::FxHashMap::default();
    let (mut text, listed): (String, Vec<Value>) = calls
        .iter()
        .enumerate()
        .map(|(number, it)| {
            let call = written(&it.call, style, max_chars);
            let is_in_file = it.place.source == SourceId::FILE
                && (it.place.start as usize) < program.source.file_text().len();
            let (place, line) = places.entry(it.place).or_insert_with(|| {
                (
                    place_name(program, it.place),
                    is_in_file.then(|| program.line_of(it.place)),
                )
            });
            (
                format!("{number:>3}  {call}   ({place})\n"),
                json!({"call": call, "line": line}),
            )
        })
        .unzip();
    let mut json = json!({"backtrace": listed});
    if is_cut {
        (text, json["cut"]) = (
            text + "     and more, which --max-chars 0 lists",
            json!(true),
        );
    } else if calls.is_empty() {
        text = "no call is in progress".to_owned();
    }
    Brief { text, json }
}
