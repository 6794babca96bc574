//! The states that `graph` and `check` list, in the view and with the folding that were asked for.

use std::{fmt, rc::Rc};

use serde::Serialize;
use serde_json::{Value, json};

use crate::{
    analysis::fold::Folds,
    machine::{Detail, Machine, View},
    print::Style,
    report::{
        fit::fitted_from,
        lines::{fold, is_paired, one_line},
        state::{Parts, State},
    },
};

pub struct Showing {
    pub style: Style,
    pub view: View,
    pub folds: Option<Rc<Folds>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Shown {
    Plain(State),
    Viewed {
        #[serde(skip)]
        text: String,
        #[serde(flatten)]
        fields: Value,
    },
}

impl Showing {
    /// `max_chars` is 0 for no limit.
    pub fn state(&self, machine: &Machine, max_chars: usize) -> Shown {
        let is_as_written = self.view == View::Substitution && self.folds.is_none();
        if is_as_written && !self.style.notation.pairs_term_and_store() {
            return Shown::Plain(State::of(machine, &self.style, max_chars));
        }
        let detail = Detail {
            view: self.view,
            with_scope: self.view == View::Environment,
            ..Detail::up_to(max_chars)
        };
        let read = |detail: &Detail| machine.snapshot(detail);
        fitted_from(read, detail, |mut snapshot, lengths| {
            let folds = self.folds.as_deref();
            let label = folds.filter(|_| snapshot.redex.is_none() && !snapshot.cut);
            let label =
                label.and_then(|it| it.within(&snapshot).label(&snapshot.tree, snapshot.term));
            fold(folds, &mut snapshot);
            let mut parts = Parts::of(&snapshot, &self.style, lengths);
            let (store, environment) = (parts.store(), parts.environment());
            let mut text = one_line(&snapshot, &parts.printer, &[]).to_string();
            if !store.0.is_empty() && !is_paired(&snapshot, &parts.printer) {
                text += &format!("   {}", store.braced());
            }
            if !environment.0.is_empty() {
                text += &format!("   environment: {}", environment.listed());
            }
            text.extend(label.map(|label| format!("   ({label})")));
            let mut fields = json!({
            "term": parts.term(snapshot.term),
            "store": store,
            "shared": parts.entries(&snapshot.shared),
            "definitions": parts.entries(&snapshot.definitions),
                        });
            if self.view == View::Environment {
                fields["env"] = json!(environment.0);
            }
            if snapshot.cut {
                fields["cut"] = true.into();
            }
            Shown::Viewed { text, fields }
        })
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(state) => state.fmt(formatter),
            Self::Viewed { text, .. } => formatter.write_str(text),
        }
    }
}
