//! The types of a term and its definitions, and their derivations. Text and trees leave out what
//! they share with the term before.

use serde::Serialize;
use serde_json::{Value, json};

use super::{Report, proof::Proof};
use crate::{analysis::types::Derivation, types::Signature};

pub struct Types<'a> {
    /// The derivations are those of the definitions and then the term's, if they were asked for.
    pub of_term: &'a (Signature, Vec<Derivation>),
    pub before: Option<&'a (Signature, Vec<Derivation>)>,
}

impl Report for Types<'_> {
    fn text(&self) -> String {
        let (signature, mut text) = (&self.of_term.0, String::new());
        for (index, definition @ (name, written)) in signature.definitions.iter().enumerate() {
            if self.before.and_then(|it| it.0.definitions.get(index)) != Some(definition) {
                text += &format!("{name} {} {written}\n", signature.sign);
            }
        }
        text + signature.term.as_deref().unwrap_or_default()
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        let (signature, derivations) = self.of_term;
        let definitions = signature.definitions.iter();
        let definitions: Value = definitions.map(|(name, it)| (&**name, &**it)).collect();
        let mut line = json!({"type": signature.term, "definitions": definitions});
        if signature.is_cut {
            line["cut"] = true.into();
        }
        if !derivations.is_empty() {
            line["derivations"] = derivations.iter().map(json_of).collect();
        }
        [line]
    }
}

impl Types<'_> {
    pub fn proofs(&self) -> impl Iterator<Item = Proof> {
        let all = &self.of_term.1;
        let is_new = move |&index: &usize| {
            let before = self.before.and_then(|before| before.1.get(index));
            index + 1 == all.len() || before != Some(&all[index])
        };
        let new = (0..all.len()).filter(is_new);
        new.map(move |index| proof_of(&all[index]))
    }
}

/// The JSON line of a term that gets no type.
pub fn refusal(message: &str) -> Value {
    json!({"type": null, "definitions": {}, "error": message})
}

/// The judgements are a flat list, since a tree can be deeper than a reader of JSON allows.
fn json_of(derivation: &Derivation) -> Value {
    let judgements = derivation.judgements.iter().map(|judgement| {
        json!({
            "context": judgement.context,
            "term": judgement.term,
            "type": judgement.has_type,
            "rule": judgement.rule,
            "parent": judgement.parent,
        })
    });
    json!({
        "defines": derivation.defines.as_deref(),
        "judgements": Value::from_iter(judgements),
        "contexts": derivation.contexts,
    })
}

fn proof_of(derivation: &Derivation) -> Proof {
    let (mut proof, turnstile) = (Proof::default(), derivation.turnstile);
    for each in &derivation.judgements {
        let (context, term, has_type) = (&each.context, &each.term, &each.has_type);
        let conclusion = format!("{context} {turnstile} {term} : {has_type}");
        proof.add(
            each.parent,
            conclusion.trim_start().to_owned(),
            each.rule,
            false,
        );
    }
    proof.title = derivation.defines.as_ref().map(|name| format!("{name}:"));
    proof.legend.clone_from(&derivation.contexts);
    proof
}
