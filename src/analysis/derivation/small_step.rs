//! One small step by the structural rules: the contraction, and under it a rule for each frame.

use super::{
    Derivation, Judgement, Page, Table, bytes_of,
    reading::{folded, store_of},
};
use crate::{
    machine::{Detail, Limit, Machine, Snapshot, Status},
    print::Printer,
    syntax::TermId,
};

/// The state on one side of the arrow.
struct Side {
    snapshot: Snapshot,
    /// The subterm at each level, from the root to the redex or to what it became.
    terms: Vec<TermId>,
    store: Table,
}

pub fn derive(mut machine: Machine, page: &Page) -> Derivation {
    let detail = Detail {
        locations: 0,
        ..Detail::up_to(page.bounds.max_text)
    };
    let (step, status, snapshot) = (machine.steps(), machine.status(), machine.snapshot(&detail));
    let frames = Vec::from_iter(snapshot.spine.iter().rev().copied());
    let mut terms = Vec::from_iter(frames.iter().map(|frame| frame.term));
    terms.push(snapshot.redex.unwrap_or(snapshot.focus));
    let mut rules = Vec::from_iter(frames.iter().map(|frame| {
        let facts = snapshot.tree.form(frame.term).facts();
        let mut parts = facts.parts(snapshot.tree.parts(frame.term).len());
        let part = parts.nth(frame.index as usize);
        (Some(facts.name), part.map_or("", |part| part.role))
    }));
    let outcome = status.outcome().map(|outcome| outcome.name());
    let rule = status.rule_name(machine.code().program(), machine.strategy());
    rules.push((status.rule().map(|_| rule).or(outcome), ""));
    let before = Side::new(snapshot, terms, &machine, page);

    let is_whole = !before.snapshot.cut;
    let after = (is_whole && step < page.bounds.max_steps && machine.step()).then(|| {
        let snapshot = machine.snapshot(&detail);
        let mut terms = vec![snapshot.term];
        for frame in &frames {
            let around = snapshot.look_through(terms[terms.len() - 1]);
            let part = snapshot.tree.parts(around).get(frame.index as usize);
            terms.push(part.copied().unwrap_or(around));
        }
        // Where the step was inside a shared cell, the judgement is about the cell's content.
        let places = std::iter::once(before.snapshot.term).chain(frames.iter().map(|it| it.hole));
        for (term, place) in terms.iter_mut().zip(places) {
            if before.snapshot.cell_named(place).is_some() {
                *term = snapshot.look_through(*term);
            }
        }
        Side::new(snapshot, terms, &machine, page)
    });

    let mut is_too_long = !is_whole || after.as_ref().is_some_and(|side| side.snapshot.cut);
    let (mut room, mut cut, mut judgements) = (page.bounds.max_text, false, Vec::new());
    let mut results = after.as_ref().map(|side| side.texts(page));
    for (mut term, (rule, case)) in before.texts(page).zip(rules) {
        let mut result = results.as_mut().and_then(Iterator::next);
        for text in [Some(&mut term), result.as_mut()].into_iter().flatten() {
            room = room.saturating_sub(text.len() + bytes_of(&before.store));
            cut |= page.style.cut(text, page.bounds.max_chars);
        }
        judgements.push(Judgement {
            term,
            store: before.store.clone(),
            result: (result.zip(after.as_ref()))
                .map(|(text, side)| (text.into(), side.store.clone())),
            rule,
            case,
            step,
            premises: vec![judgements.len() + 1],
            environment: None,
        });
        is_too_long |= room == 0;
        if is_too_long {
            break;
        }
    }
    if let Some(top) = judgements.last_mut() {
        top.premises.clear();
    }
    let derivation = Derivation::new(judgements, &machine);
    Derivation {
        status: match status {
            _ if is_too_long => Status::Limit(Limit::Memory, status.next_step()),
            Status::Ready(next) if after.is_none() => Status::Limit(Limit::Steps, Some(next)),
            _ if machine.status() == Status::Value => Status::Value,
            Status::Ready(_) | Status::Value | Status::Fault(..) | Status::Limit(..) => status,
        },
        has_store: derivation.has_store
            || machine.code().program().conventions().pairs_term_and_store,
        is_small_step: true,
        is_too_long,
        cut,
        ..derivation
    }
}

impl Side {
    fn new(mut snapshot: Snapshot, terms: Vec<TermId>, machine: &Machine, page: &Page) -> Self {
        // What a step gives may be folded itself, but nothing around it.
        let keep = match terms.split_last() {
            Some((last, _)) if Some(*last) == snapshot.redex => &terms[..],
            Some((_, around)) => around,
            None => &[],
        };
        if let Some(tree) = folded(&snapshot, &snapshot.roots(), keep, page) {
            snapshot.tree = tree;
        }
        let store = store_of(machine, page);
        Self {
            snapshot,
            terms,
            store,
        }
    }

    /// Each term, with the shared cells after it if it mentions one.
    fn texts<'a>(&'a self, page: &Page) -> impl Iterator<Item = String> + use<'a> {
        let snapshot = &self.snapshot;
        let printer = Printer::new(&snapshot.tree, &snapshot.roots(), page.style);
        let cells = Vec::from_iter(snapshot.where_entries().map(|cell| {
            let name = printer.outer_name(cell.name.text());
            format!("{name} = {}", printer.string(cell.term))
        }));
        self.terms.iter().map(move |&term| {
            let mut parts = snapshot.tree.subterms(term);
            match !cells.is_empty() && parts.any(|part| snapshot.cell_named(part).is_some()) {
                true => format!("({} where {})", printer.string(term), cells.join(", ")),
                false => printer.string(term),
            }
        })
    }
}
