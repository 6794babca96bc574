//! A term after its substitutions, the binders that they renamed, and the equations on the way.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::{Brief, Lines, Page};
use crate::{
    analysis::substitution::{
        Calculation, Renaming, Replacement, Waiting, free_names, size_after, substitute,
    },
    debugger::grouped,
    print::Printer,
    syntax::{Form, TermId, Tree},
};

/// Substitutions in a row can double a term each time.
const MOST_NODES: usize = 1_000_000;

/// What printing a subterm of the result takes, measured.
const NODE_BYTES: usize = 40;

/// How a substitution is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    /// `e[a/x]`
    Slash,
    /// `e[x ↦ a]`
    Arrow,
    /// `e[x := a]`
    Assignment,
    /// `(e/x ↦ a)`
    Stroke,
}

type Substitution = (Bracket, Vec<Replacement>);

/// What is said beside the term.
#[derive(Default)]
struct Remarks {
    text: String,
    renamed: Vec<serde_json::Value>,
}

/// Makes the substitutions one after the other.
pub fn substitution(
    (mut tree, mut root): (Tree, TermId),
    substitutions: &[Substitution],
    shows_steps: bool,
    max_memory: usize,
    page: &Page,
) -> Result<Brief, String> {
    let (mut lines, mut remarks) = (Lines::default(), Remarks::default());
    for (index, (bracket, replacements)) in substitutions.iter().enumerate() {
        let (free, later) = (free_names(&tree, root), &substitutions[index + 1..]);
        let size = size_after(&tree, root, replacements);
        if size > MOST_NODES && (shows_steps || substitutions.len() > 1) {
            let limit = grouped(MOST_NODES as u64);
            return Err(format!("the term grows past the limit of {limit} subterms"));
        }
        let copies = if shows_steps || substitutions.len() > 1 {
            4
        } else {
            1
        };
        if size.saturating_mul(copies * NODE_BYTES) > max_memory {
            return Err("the term needs more memory than --max-memory allows".to_owned());
        }
        let mut worked = None;
        if shows_steps {
            let mut work = Calculation::new(tree.clone(), root, replacements);
            let written = |work: &Calculation| line(work, *bracket, later, page);
            if index == 0 {
                lines.add("", size, page, || written(&work));
            }
            let mut equations = Vec::new();
            while !lines.is_full()
                && let Some(equation) = work.step(&*page.style.notation)
            {
                lines.add(equation.name(), size, page, || written(&work));
                equations.push(equation);
            }
            if work.waiting.is_empty() {
                for (from, to) in equations.into_iter().flat_map(|it| it.renamed) {
                    remarks.renaming(&from, &to, &format!("`{from}` is free in a replacement"));
                }
                worked = Some((work.tree, work.root));
            }
            lines.is_cut |= worked.is_none();
        }
        (tree, root) = worked.unwrap_or_else(|| remarks.substitute(tree, root, replacements, page));
        for (name, ..) in replacements.iter().filter(|it| !free.contains(&it.0)) {
            remarks.text += &format!("\n`{name}` is not free in the term, so nothing replaces it");
        }
        if !later.is_empty() {
            // Each copy of a replacement gets nodes of its own.
            let shared = std::mem::take(&mut tree);
            root = tree.graft(&shared, root, Form::Variable);
        }
    }
    let mut json = json!({"term": null, "renamed": remarks.renamed});
    let mut text = page.result(page.whole(&tree, root), &mut json);
    if shows_steps {
        text = lines.write("=", &text, &mut json);
    }
    text += &remarks.text;
    Ok(Brief { text, json })
}

impl Remarks {
    fn renaming(&mut self, from: &str, to: &str, reason: &str) {
        self.text += &format!("\nrenamed `{from}` to `{to}`: {reason}");
        (self.renamed).push(json!({"from": from, "to": to, "reason": reason}));
    }

    /// All at once. The binders keep the names that they are given here.
    fn substitute(
        &mut self,
        tree: Tree,
        root: TermId,
        replacements: &[Replacement],
        page: &Page,
    ) -> (Tree, TermId) {
        let result = substitute(tree, root, replacements);
        let printer = Printer::new(&result.tree, &[result.root], &page.style);
        let mut tree = result.tree.clone();
        for Renaming { binder, because_of } in result.renamings(&printer) {
            let from = &*result.tree.binder(binder).name;
            let reason = match because_of {
                Some(name) => {
                    format!("it would capture the free `{from}` of the term that replaces `{name}`")
                }
                None => format!("another name in its scope is now written `{from}`"),
            };
            self.renaming(from, printer.binder_name(binder), &reason);
            tree.binder_mut(binder).name = printer.binder_name(binder).into();
        }
        (tree, result.root)
    }
}

/// The term so far, with a bracket at each part that waits, and those that come `later` after it.
fn line(work: &Calculation, bracket: Bracket, later: &[Substitution], page: &Page) -> String {
    let tree = &work.tree;
    let waiting = FxHashMap::from_iter(work.waiting.iter().map(|it| (it.place, it)));
    let mut text = String::new();
    let pieces = Printer::new(tree, &[work.root], &page.style).line(work.root, &[]);
    for piece in pieces.pieces {
        if page.max_chars > 0 && text.len() / 4 > page.max_chars {
            return text;
        }
        text += &match waiting.get(&piece.term) {
            Some(Waiting { term, pairs, .. }) => {
                let written = page.whole(tree, *term);
                let is_tight = tree.parts(*term).is_empty() && !written.starts_with('-');
                let pairs = pairs
                    .iter()
                    .map(|(name, it)| (&**name, page.whole(tree, *it)));
                bracket.after(&written, is_tight, pairs, page)
            }
            None => piece.text,
        };
    }
    let mut is_tight = tree.parts(work.root).is_empty();
    for (bracket, replacements) in later {
        let pairs = replacements
            .iter()
            .map(|(name, tree, it)| (&**name, page.whole(tree, *it)));
        (text, is_tight) = (bracket.after(&text, is_tight, pairs, page), true);
    }
    text
}

impl Bracket {
    fn after<'a>(
        self,
        term: &str,
        is_tight: bool,
        pairs: impl Iterator<Item = (&'a str, String)>,
        page: &Page,
    ) -> String {
        let pair = |(name, image): (&str, String)| match self {
            Self::Slash => format!("{image}/{name}"),
            Self::Assignment => format!("{name} := {image}"),
            Self::Arrow | Self::Stroke => {
                format!("{name} {} {image}", page.style.symbol("↦", "|->"))
            }
        };
        let pairs = Vec::from_iter(pairs.map(pair)).join(", ");
        let (open, close) = if is_tight { ("", "") } else { ("(", ")") };
        match self {
            Self::Stroke => format!("({open}{term}{close}/{pairs})"),
            Self::Slash | Self::Arrow | Self::Assignment => format!("{open}{term}{close}[{pairs}]"),
        }
    }
}
