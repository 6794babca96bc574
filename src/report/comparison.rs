//! One term under several strategies, or under both scopes: how each run ends, and whether they
//! agree.

use std::{cell::Cell, ops::ControlFlow};

use serde::Serialize;
use serde_json::Value;

use super::{
    Report, columns,
    json::{self, RunLine},
    text::{self, Ending},
};
use crate::{
    debugger::{Command, Debugger, Observer, Progress, Settings, grouped},
    machine::{Detail, Outcome, Scope, View},
    syntax::{Strategy, alpha::Fingerprint},
};

/// Every run gets this many steps before any gets more, so that an endless one keeps no answer
/// waiting.
const FIRST_TURN: u64 = 1_000_000;
/// A cell of the table is cut to this width; `run` prints a value whole.
const CELL_CHARS: usize = 60;

/// The rows are kept while other runs fill the memory, so each lists one location for so much of it.
const BYTES_FOR_LOCATION: usize = 16 << 10;

pub struct Comparison {
    rows: Vec<Row>,
    ellipsis: &'static str,
}

struct Row {
    /// The strategy, or the scope.
    title: String,
    ending: Ending,
    /// The steps by rule, in words.
    rules: String,
    line: ComparisonLine,
    /// Equal for values that are equal up to α.
    value_key: Option<Fingerprint>,
}

#[derive(Serialize)]
struct ComparisonLine {
    strategy: &'static str,
    scope: &'static str,
    #[serde(flatten)]
    result: RunLine,
    rules: Value,
}

/// The runs to set side by side: the four strategies and the one in force, or the two scopes.
pub fn contestants(settings: &Settings) -> Vec<Settings> {
    let with = |strategy, scope| Settings {
        strategy,
        scope,
        ..*settings
    };
    if settings.scope == Scope::Dynamic {
        return vec![with(settings.strategy, Scope::Static), *settings];
    }
    let extra = Some(settings.strategy).filter(|strategy| !Strategy::MAIN.contains(strategy));
    let strategies = Strategy::MAIN.into_iter().chain(extra);
    strategies.map(|it| with(it, Scope::Static)).collect()
}

impl Comparison {
    /// Runs each contestant to its end. `early` gets a line for each that ends while others run.
    pub fn of(
        debugger: &Debugger,
        writer: &text::Writer,
        observer: Observer,
        mut early: impl FnMut(&str),
    ) -> Self {
        let base = Settings {
            keeps_history: false,
            max_memory: debugger.unused_memory(),
            view: View::Substitution,
            ..*debugger.settings()
        };

        let flow = Cell::new(ControlFlow::Continue(()));
        let mut observer = |progress: Progress| {
            if flow.get().is_continue() {
                flow.set(observer(progress));
            }
            flow.get()
        };
        let mut run_to = |settings: Settings, step: u64| {
            let mut run = debugger.rerun(settings);
            let _ = run.execute(&Command::Goto(step), &mut observer);
            let row = Row::of(&mut run, writer, base.scope == Scope::Dynamic);
            (row, run.status().outcome().is_some())
        };
        let contestants = contestants(&base);
        let turns = contestants.iter().map(|&each| run_to(each, FIRST_TURN));
        let (mut rows, has_ended): (Vec<Row>, Vec<bool>) = turns.unzip();
        let (ended, unfinished): (Vec<_>, Vec<_>) = (0..rows.len()).partition(|&at| has_ended[at]);
        if !unfinished.is_empty() {
            for Row { title, ending, .. } in ended.into_iter().map(|at| &rows[at]) {
                early(&format!(
                    "{title}: {} {:.60}",
                    ending.summary(),
                    ending.value
                ));
            }
        }
        for at in unfinished
            .into_iter()
            .take_while(|_| flow.get().is_continue())
        {
            rows[at] = run_to(contestants[at], u64::MAX).0;
        }
        let ellipsis = writer.style.symbol("…", "...");
        Self { rows, ellipsis }
    }

    /// A heading and a row for each run, which starts with its title.
    pub(super) fn table(&self) -> Vec<Vec<String>> {
        let heading = [
            "strategy",
            "outcome",
            "value",
            "store",
            "output",
            "steps",
            "steps by rule",
        ];
        columns::used(heading, self.rows.iter().map(Row::cells).collect())
    }

    /// The title and the end of each run, in the order of `contestants`.
    pub(super) fn endings(&self) -> impl Iterator<Item = (&str, &Ending)> {
        self.rows.iter().map(|row| (&*row.title, &row.ending))
    }

    pub fn was_interrupted(&self) -> bool {
        self.rows.iter().any(|row| row.ending.outcome.is_none())
    }

    /// One sentence on whether the runs agree.
    pub(super) fn verdict(&self) -> String {
        let differ = |aspect: &'static str, key: fn(&Row) -> Option<Fingerprint>| {
            let keys: Vec<Fingerprint> = self.rows.iter().filter_map(key).collect();
            keys.iter().any(|key| *key != keys[0]).then_some(aspect)
        };
        let aspects = [
            differ("the outcome", |row| {
                row.ending
                    .outcome
                    .map(|outcome| Fingerprint::of(outcome.name()))
            }),
            differ("the value", |row| row.value_key),
            differ("the store", |row| {
                row.ends().then(|| Fingerprint::of(&row.ending.store))
            }),
            differ("the output", |row| {
                row.ends().then(|| Fingerprint::of(&row.ending.output))
            }),
            differ("the exception", |row| {
                row.ending.exception.as_ref().map(Fingerprint::of)
            }),
        ];
        let different: Vec<&str> = aspects.into_iter().flatten().collect();
        if self.was_interrupted() {
            "The comparison was interrupted before every run had ended.".to_owned()
        } else if !different.is_empty() {
            format!("They disagree on {}.", different.join(" and "))
        } else if self
            .rows
            .iter()
            .any(|row| row.ends() && !row.ending.output.is_empty())
        {
            "They agree on the outcome, the value, the store and the output.".to_owned()
        } else if self.rows.iter().any(Row::ends) {
            "They agree on the outcome, the value and the store.".to_owned()
        } else {
            "None of them ends within the limits.".to_owned()
        }
    }
}

impl Report for Comparison {
    /// The table in columns, then the verdict.
    fn text(&self) -> String {
        let mut table = self.table();
        let last = table[0].len() - 1;
        for cell in table.iter_mut().flat_map(|row| &mut row[..last]) {
            if let Some((cut, _)) = cell.char_indices().nth(CELL_CHARS) {
                cell.replace_range(cut.., self.ellipsis);
            }
        }
        let (widths, mut text) = (columns::widths(&table, usize::MAX), String::new());
        for row in &table {
            let padded =
                |(cell, width): (&String, _)| cell.clone() + &columns::padding(cell, width);
            let cells = row.iter().zip(widths.iter().map(|width| width + 2));
            text.extend([String::from_iter(cells.map(padded)).trim_end(), "\n"]);
        }
        format!("{text}\n{}\n", self.verdict())
    }

    fn json(&self) -> impl IntoIterator<Item = impl Serialize> {
        self.rows.iter().map(|row| &row.line)
    }
}

impl Row {
    fn of(run: &mut Debugger, writer: &text::Writer, is_about_scope: bool) -> Self {
        let (strategy, counts) = (run.strategy().name(), run.machine().rule_counts());
        let scope = match run.settings().scope {
            Scope::Static => "static",
            Scope::Dynamic => "dynamic",
        };
        let (ending, locations) = (
            writer.ending(run),
            run.settings().max_memory / BYTES_FOR_LOCATION,
        );
        let used = counts.iter().filter(|(_, count)| *count > 0);
        let used = used.map(|(rule, count)| format!("{rule} {}", grouped(*count)));
        Self {
            title: match is_about_scope {
                true => format!("{scope} scope"),
                false => run.strategy_name().to_owned(),
            },
            value_key: (ending.outcome == Some(Outcome::Value)).then(|| {
                let mut snapshot = run.snapshot(&Detail::up_to(writer.max_chars));
                run.program().read_as_printed(&mut snapshot.tree);
                Fingerprint::of_term(&snapshot.tree, snapshot.term)
            }),
            ending,
            rules: Vec::from_iter(used).join(", "),
            line: ComparisonLine {
                strategy,
                scope,
                result: json::result_within(
                    run,
                    Detail {
                        locations,
                        ..Detail::up_to(writer.max_chars)
                    },
                ),
                rules: counts.iter().map(|it| (it.0.to_string(), it.1)).collect(),
            },
        }
    }

    fn ends(&self) -> bool {
        self.ending
            .outcome
            .is_some_and(|outcome| outcome != Outcome::Limit)
    }

    fn cells(&self) -> [String; 7] {
        let ending = &self.ending;
        let label = ending.label.as_ref().map(|label| format!("  ({label})"));
        [
            self.title.clone(),
            json::outcome_name(ending.outcome).to_owned(),
            ending
                .exception
                .clone()
                .unwrap_or(ending.value.clone() + &label.unwrap_or_default()),
            ending.store.clone(),
            ending.output.replace('\n', "\\n").replace('\t', "\\t"),
            grouped(ending.steps),
            self.rules.clone(),
        ]
    }
}
