//! A derivation of evaluation as a proof tree to draw, and as JSON.

use serde_json::{Value, json};

use super::proof::Proof;
use crate::{
    analysis::derivation::{Derivation, Judgement, Table},
    machine::Outcome,
    print::Style,
};

pub fn proof(derivation: &Derivation, style: &Style) -> Proof {
    let mut proof = Proof::default();
    let mut parents = vec![None; derivation.judgements.len()];
    for (index, judgement) in derivation.judgements.iter().enumerate() {
        let conclusion = derivation.conclusion(judgement, style);
        let (rule, open) = (derivation.label(judgement), judgement.result.is_none());
        proof.add(parents[index], conclusion, &rule.unwrap_or_default(), open);
        for &premise in &judgement.premises {
            parents[premise] = Some(index);
        }
    }
    proof
}

/// One line. The nesting is written here, since serde would recurse as deep as the tree is.
pub fn json(derivation: &Derivation) -> String {
    let judgements = &derivation.judgements;
    let mut whole = json!({
        "outcome": derivation.status.outcome().map(Outcome::name),
        "value": judgements.first().and_then(value),
        "nodes": judgements.len(),
    });
    if derivation.cut {
        whole["cut"] = true.into();
    }
    if derivation.repeated().is_some() {
        whole["repeats"] = true.into();
    }
    let mut line = left_open(&whole) + r#","tree":"#;
    // For each judgement that is being written, how many of its premises are still to come.
    let mut unwritten: Vec<usize> = Vec::new();
    for judgement in judgements {
        line += &left_open(&fields(derivation, judgement));
        line += r#","premises":["#;
        unwritten.push(judgement.premises.len());
        while unwritten.pop_if(|count| *count == 0).is_some() {
            line += "]}";
            if let Some(siblings) = unwritten.last_mut() {
                *siblings -= 1;
                line.extend((*siblings > 0).then_some(','));
            }
        }
    }
    line + "}"
}

fn value(judgement: &Judgement) -> Option<&str> {
    judgement.result.as_ref().map(|(value, _)| &**value)
}

fn fields(derivation: &Derivation, judgement: &Judgement) -> Value {
    let table = |store: &Table| Value::from_iter(store.iter().map(|(name, it)| (&**name, &**it)));
    let mut fields = json!({
        "term": judgement.term,
        "value": value(judgement),
        "rule": derivation.rule(judgement),
        "step": judgement.step,
    });
    if let Some(bindings) = &judgement.environment {
        let bindings = bindings
            .iter()
            .map(|(name, it)| json!({"name": &**name, "value": it}));
        fields["env"] = bindings.collect();
    }
    if derivation.has_store() {
        fields["store"] = table(&judgement.store);
        fields["store_after"] = judgement.result.as_ref().map(|it| table(&it.1)).into();
    }
    fields
}

/// An object without its closing brace.
fn left_open(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
}
