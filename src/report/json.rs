//! The JSON lines of `run`, `trace`, `debug` and `compare`. Fields may be added, never changed.

use serde::{Serialize, Serializer};

use super::fit::{Lengths, fitted};
use crate::{
    debugger::Debugger,
    machine::{Detail, Entry, Machine, Outcome, Snapshot, Status, Stored},
    print::{Printer, Style},
    syntax::Name,
};

/// Names, each with a term, in the order of the state.
#[derive(Clone, Debug)]
pub struct Table(pub Vec<(Name, String)>);

impl Serialize for Table {
    fn serialize<Output: Serializer>(&self, output: Output) -> Result<Output::Ok, Output::Error> {
        output.collect_map(self.0.iter().map(|(name, term)| (&**name, term)))
    }
}

#[derive(Debug, Serialize)]
pub struct StateLine {
    step: u64,
    strategy: &'static str,
    term: String,
    context: Option<String>,
    redex: Option<String>,
    rule: Option<&'static str>,
    store: Table,
    env: Vec<BindingField>,
    definitions: Table,
    shared: Table,
    outcome: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
}

#[derive(Debug, Serialize)]
struct BindingField {
    name: String,
    value: String,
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

#[derive(Debug, Serialize)]
pub struct RedexField {
    pub redex: String,
    pub rule: &'static str,
    pub context: String,
}

/// How terms are written in JSON.
#[derive(Clone, Copy, Debug)]
pub struct Writer {
    /// 0 for no limit.
    pub max_chars: usize,
}

impl Writer {
    pub fn state(self, debugger: &mut Debugger) -> StateLine {
        let detail = Detail {
            with_scope: true,
            ..Detail::up_to(self.max_chars)
        };
        fitted(debugger, detail, |snapshot, lengths| {
            let printer = self.printer(&snapshot);
            let rule = snapshot.status.rule();
            let redex = snapshot.redex.filter(|_| rule.is_some());
            let context = redex.map(|redex| printer.string_with_hole(snapshot.context, redex));
            let variables = snapshot
                .environment
                .iter()
                .filter(|bound| !bound.is_defined);
            StateLine {
                step: snapshot.step,
                strategy: snapshot.strategy.name(),
                term: lengths.of_term(printer.string(snapshot.term)),
                context: context.map(|context| lengths.of_term(context)),
                redex: redex.map(|redex| lengths.of_term(printer.string(redex))),
                rule: rule.map(|rule| rule.name()),
                store: store(&snapshot, &printer, lengths),
                env: variables
                    .map(|bound| BindingField {
                        name: bound.name.to_string(),
                        value: lengths.of_entry(printer.string(bound.term)),
                    })
                    .collect(),
                definitions: table(&snapshot.definitions, &printer, lengths),
                shared: table(&snapshot.shared, &printer, lengths),
                outcome: snapshot.status.outcome().map(Outcome::name),
                cut: snapshot.cut,
            }
        })
    }

    /// A run that is left before its end counts as one that met a limit.
    pub fn result(self, debugger: &mut Debugger) -> RunLine {
        let is_value = debugger.status() == Status::Value;
        let mut detail = Detail::up_to(self.max_chars);
        if !is_value {
            // The term is not printed, and may be far too big to read.
            detail.term_chars = 0;
        }
        fitted(debugger, detail, |snapshot, lengths| {
            let printer = self.printer(&snapshot);
            let mut line = RunLine {
                outcome: snapshot.status.outcome().unwrap_or(Outcome::Limit).name(),
                value: is_value.then(|| lengths.of_term(printer.string(snapshot.term))),
                steps: snapshot.step,
                store: store(&snapshot, &printer, lengths),
                definitions: table(&snapshot.definitions, &printer, lengths),
                shared: table(&snapshot.shared, &printer, lengths),
                cut: snapshot.cut,
            };
            line.cut &= is_value || snapshot.is_table_cut;
            line
        })
    }

    /// The redexes that `pick` chooses among, in the order of their numbers.
    pub fn redexes(self, machine: &Machine, style: &Style) -> Vec<RedexField> {
        let detail = Detail {
            locations: 0,
            ..Detail::up_to(self.max_chars)
        };
        let describe = |number: usize| {
            let mut machine = machine.clone();
            let snapshot = machine.pick(number).then(|| machine.snapshot(&detail))?;
            let printer = Printer::new(&snapshot.tree, &snapshot.roots(), style);
            Some(RedexField {
                redex: printer.string(snapshot.redex?),
                rule: snapshot.status.rule()?.name(),
                context: printer.string_with_hole(snapshot.context, snapshot.redex?),
            })
        };
        (1..).map_while(describe).collect()
    }

    fn printer(self, snapshot: &Snapshot) -> Printer<'_> {
        Printer::new(&snapshot.tree, &snapshot.roots(), &Style::plain())
    }
}

pub(super) fn store(snapshot: &Snapshot, printer: &Printer, lengths: &mut Lengths) -> Table {
    let field = |each: &Stored| {
        (
            each.name.clone(),
            lengths.of_entry(printer.string(each.term)),
        )
    };
    Table(snapshot.store.iter().map(field).collect())
}

pub(super) fn table(entries: &[Entry], printer: &Printer, lengths: &mut Lengths) -> Table {
    let field = |each: &Entry| {
        (
            each.name.clone(),
            lengths.of_listed(each, printer.string(each.term)),
        )
    };
    Table(entries.iter().map(field).collect())
}
