//! The JSON lines of `run`, `trace`, `debug` and `compare`. Fields may be added, never changed.

use serde::Serialize;
use serde_json::Value;

use super::{
    calls::written,
    fit::fitted,
    state::{Binding, Parts, Table, printer},
};
use crate::{
    debugger::Debugger,
    machine::{Detail, Outcome, Status},
    syntax::{Form, Literal, Rule},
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
    call: Option<String>,
    #[serde(flatten)]
    effects: Option<Effects>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

#[derive(Debug, Serialize)]
pub struct RunLine {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    outcome: &'static str,
    value: Option<String>,
    steps: u64,
    store: Table,
    definitions: Table,
    shared: Table,
    #[serde(flatten)]
    effects: Option<Effects>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

/// Only in a full language.
#[derive(Debug, Serialize)]
struct Effects {
    output: String,
    exception: Option<String>,
}

impl Effects {
    fn of(debugger: &mut Debugger, max_chars: usize) -> Option<Self> {
        let program = debugger.program().clone();
        program.language.full()?;
        let exception = matches!(debugger.status(), Status::Fault(..)).then(|| {
            let snapshot = debugger.snapshot(&Detail {
                term_chars: 0,
                entries: 0,
                locations: 0,
                as_answer: true,
                ..Detail::up_to(max_chars)
            });
            let exception = snapshot.exception?;
            Some(
                if let Form::Literal(Literal::Text(message)) = snapshot.tree.form(exception)
                    && program.dialect.facts().is_by_need
                {
                    String::from_utf8_lossy(message).into_owned()
                } else {
                    printer(&snapshot, &program.answer_style(&program.json_style()))
                        .string(exception)
                },
            )
        });
        Some(Self {
            output: String::from_utf8_lossy(debugger.machine().output()).into_owned(),
            exception: exception.flatten(),
        })
    }
}

/// `max_chars` is 0 for no limit.
pub fn state(debugger: &mut Debugger, max_chars: usize) -> StateLine {
    let mut detail = Detail::up_to(max_chars);
    detail.with_scope = true;
    let (style, effects) = (
        debugger.program().json_style(),
        Effects::of(debugger, max_chars),
    );
    let line = fitted(debugger, detail, |snapshot, lengths| {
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
            call: None,
            effects: None,
            cut: snapshot.cut,
        }
    });
    let call = debugger
        .machine()
        .snapshot_of_entering(&Detail::of_call(max_chars));
    StateLine {
        effects,
        call: call.map(|it| written(&it, &style, max_chars)),
        ..line
    }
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
    detail.as_answer = true;
    let style = debugger
        .program()
        .answer_style(&debugger.program().json_style());
    let (name, effects) = (
        debugger.term_name().map(|it| it.to_string()),
        Effects::of(debugger, detail.entry_chars),
    );
    let line = fitted(debugger, detail, |snapshot, lengths| {
        let mut parts = Parts::of(&snapshot, &style, lengths);
        RunLine {
            name: None,
            effects: None,
            outcome: outcome_name(snapshot.status.outcome()),
            value: is_value.then(|| parts.term(snapshot.term)),
            steps: snapshot.step,
            store: parts.store(),
            definitions: parts.entries(&snapshot.definitions),
            shared: parts.entries(&snapshot.shared),
            cut: snapshot.cut && (is_value || snapshot.is_table_cut)
                || snapshot.store.len() < snapshot.store_size,
        }
    });
    RunLine {
        name,
        effects,
        ..line
    }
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
