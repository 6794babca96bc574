//! The JSON lines of `run`, `trace`, `debug` and `compare`. Fields may be added, never changed.

use serde::Serialize;
use serde_json::Value;

use super::{
    fit::fitted,
    state::{Binding, Parts, Table},
};
use crate::{
    debugger::Debugger,
    machine::{Detail, Outcome, Status},
    syntax::Rule,
};

#[derive(Debug, Serialize)]
pub struct StateLine {
    step: u64,
    strategy: &'static str,
    term: String,
    context: Option<String>,
    redex: Option<String>,
    rule: Option<&'static str>,
    store: Table,
    env: Vec<Binding>,
    definitions: Table,
    shared: Table,
    outcome: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

#[derive(Debug, Serialize)]
pub struct RunLine {
    outcome: &'static str,
    value: Option<String>,
    steps: u64,
    store: Table,
    definitions: Table,
    shared: Table,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

/// `max_chars` is 0 for no limit.
pub fn state(debugger: &mut Debugger, max_chars: usize) -> StateLine {
    let mut detail = Detail::up_to(max_chars);
    detail.with_scope = true;
    let style = debugger.program().json_style();
    fitted(debugger, detail, |snapshot, lengths| {
        let mut parts = Parts::of(&snapshot, &style, lengths);
        let rule = snapshot.status.rule();
        let redex = rule.and(snapshot.redex);
        let context = redex.map(|redex| parts.printer.string_with_hole(snapshot.context, redex));
        StateLine {
            step: snapshot.step,
            strategy: snapshot.strategy.name(),
            term: parts.term(snapshot.term),
            context: context.map(|context| parts.lengths.of_term(context)),
            redex: redex.map(|redex| parts.term(redex)),
            rule: rule.map(Rule::name),
            store: parts.store(),
            env: parts.environment().0,
            definitions: parts.entries(&snapshot.definitions),
            shared: parts.entries(&snapshot.shared),
            outcome: snapshot.status.outcome().map(Outcome::name),
            cut: snapshot.cut,
        }
    })
}

pub fn result(debugger: &mut Debugger, max_chars: usize) -> RunLine {
    result_within(debugger, Detail::up_to(max_chars))
}

pub(super) fn result_within(debugger: &mut Debugger, mut detail: Detail) -> RunLine {
    let is_value = debugger.status() == Status::Value;
    if !is_value {
        // The term is not printed, and may be far too big to read.
        detail.term_chars = 0;
    }
    let style = debugger.program().json_style();
    fitted(debugger, detail, |snapshot, lengths| {
        let mut parts = Parts::of(&snapshot, &style, lengths);
        RunLine {
            outcome: outcome_name(snapshot.status.outcome()),
            value: is_value.then(|| parts.term(snapshot.term)),
            steps: snapshot.step,
            store: parts.store(),
            definitions: parts.entries(&snapshot.definitions),
            shared: parts.entries(&snapshot.shared),
            cut: snapshot.cut && (is_value || snapshot.is_table_cut)
                || snapshot.store.len() < snapshot.store_size,
        }
    })
}

/// `None` is a run that the user stopped before its end.
pub fn outcome_name(outcome: Option<Outcome>) -> &'static str {
    outcome.map_or("interrupted", Outcome::name)
}

/// One object with the fields of two.
pub fn joined(mut fields: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut fields, more) {
        fields.extend(more);
    }
    fields
}
