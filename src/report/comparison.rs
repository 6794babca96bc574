//! One term under several strategies, or under both scopes: how each run ends, and whether they
//! agree.

use std::ops::ControlFlow;

use serde::Serialize;
use serde_json::{Map, Value};
use unicode_width::UnicodeWidthStr;

use super::{
    json::{self, RunLine},
    text::{self, Ending},
};
use crate::{
    debugger::{Command, Debugger, Observer, Progress, Settings, grouped},
    machine::{Detail, Outcome, Rule, Scope, View},
    print::alpha_key,
    syntax::Strategy,
};

/// Every run gets this many steps before any gets more, so that an endless one keeps no answer
/// waiting.
const FIRST_TURN: u64 = 1_000_000;
/// A cell of the table is cut to this width; `run` prints a value whole.
const CELL_CHARS: usize = 60;

#[derive(Debug)]
pub struct Row {
    /// The strategy, or the scope.
    pub title: String,
    pub ending: Ending,
    pub rules: Vec<(Rule, u64)>,
    pub line: ComparisonLine,
    /// Equal for values that are equal up to α.
    value_key: String,
}

#[derive(Debug, Serialize)]
pub struct ComparisonLine {
    strategy: &'static str,
    scope: &'static str,
    #[serde(flatten)]
    result: RunLine,
    rules: Map<String, Value>,
}

/// The runs to set side by side: the four strategies and the one in force, or the two scopes.
pub fn contestants(settings: &Settings) -> Vec<Settings> {
    if settings.scope == Scope::Dynamic {
        return vec![
            Settings {
                scope: Scope::Static,
                ..*settings
            },
            *settings,
        ];
    }
    let extra = Some(settings.strategy).filter(|strategy| !Strategy::MAIN.contains(strategy));
    let strategies = Strategy::MAIN.into_iter().chain(extra);
    strategies
        .map(|strategy| Settings {
            strategy,
            ..*settings
        })
        .collect()
}

/// Runs each contestant to its end. `early` hears of those that end while others still run.
pub fn compare(
    debugger: &Debugger,
    writer: &mut text::Writer,
    observer: Observer,
    mut early: impl FnMut(&Row),
) -> Vec<Row> {
    let base = Settings {
        keeps_history: false,
        view: View::Substitution,
        ..*debugger.settings()
    };
    let is_about_scope = base.scope == Scope::Dynamic;
    let mut is_interrupted = false;
    let mut observer = |progress: Progress| {
        is_interrupted = is_interrupted || observer(progress).is_break();
        if is_interrupted {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let mut run_to = |settings: Settings, step: u64| {
        let mut run = debugger.rerun(settings);
        let _ = run.execute(&Command::Goto(step), &mut observer);
        (
            run.status().outcome().is_some(),
            row_of(&mut run, writer, is_about_scope),
        )
    };
    let contestants = contestants(&base);
    let turns: Vec<(bool, Row)> = contestants
        .iter()
        .map(|&each| run_to(each, FIRST_TURN))
        .collect();
    if turns.iter().any(|(has_ended, _)| !has_ended) {
        turns
            .iter()
            .filter(|(has_ended, _)| *has_ended)
            .for_each(|(_, row)| early(row));
    }
    let finish = |((has_ended, row), settings)| {
        if has_ended {
            row
        } else {
            run_to(settings, u64::MAX).1
        }
    };
    turns.into_iter().zip(contestants).map(finish).collect()
}

fn row_of(run: &mut Debugger, writer: &mut text::Writer, is_about_scope: bool) -> Row {
    let json = json::Writer {
        max_chars: writer.max_chars,
    };
    let (strategy, rules) = (run.strategy().name(), run.machine().rule_counts());
    let scope = if run.settings().scope == Scope::Dynamic {
        "dynamic"
    } else {
        "static"
    };
    let ending = writer.ending(run);
    let value_key = match ending.outcome {
        Outcome::Value => {
            let snapshot = run.snapshot(&Detail::up_to(writer.max_chars));
            alpha_key(&snapshot.tree, snapshot.term)
        }
        _ => String::new(),
    };
    let counts = rules
        .iter()
        .map(|(rule, count)| (rule.to_string(), Value::from(*count)));
    Row {
        title: if is_about_scope {
            format!("{scope} scope")
        } else {
            strategy.to_owned()
        },
        ending,
        line: ComparisonLine {
            strategy,
            scope,
            result: json.result(run),
            rules: counts.collect(),
        },
        rules: rules.into_iter().filter(|&(_, count)| count > 0).collect(),
        value_key,
    }
}

/// A heading and a row for each run. Columns that are empty in every row are left out.
pub fn table(rows: &[Row]) -> Vec<Vec<String>> {
    let cells = |row: &Row| {
        let ending = &row.ending;
        let label = ending.label.as_ref().map(|label| format!("  ({label})"));
        let rules: Vec<String> = row
            .rules
            .iter()
            .map(|(rule, count)| format!("{rule} {}", grouped(*count)))
            .collect();
        vec![
            row.title.clone(),
            ending.outcome.name().to_owned(),
            ending.value.clone() + &label.unwrap_or_default(),
            ending.store.clone(),
            grouped(ending.steps),
            rules.join(", "),
        ]
    };
    let heading = [
        "strategy",
        "outcome",
        "value",
        "store",
        "steps",
        "steps by rule",
    ];
    let mut table: Vec<Vec<String>> = rows.iter().map(cells).collect();
    let is_used: Vec<bool> = (0..heading.len())
        .map(|column| table.iter().any(|row| !row[column].is_empty()))
        .collect();
    table.insert(0, heading.map(str::to_owned).to_vec());
    for row in &mut table {
        let mut used = is_used.iter();
        row.retain(|_| used.next() == Some(&true));
    }
    table
}

/// One sentence on whether the runs agree.
pub fn verdict(rows: &[Row]) -> String {
    let differ = |key: fn(&Row) -> Option<&str>| {
        let keys: Vec<&str> = rows.iter().filter_map(key).collect();
        keys.windows(2).any(|pair| pair[0] != pair[1])
    };
    let aspects = [
        ("the outcome", differ(|row| Some(row.ending.outcome.name()))),
        (
            "the value",
            differ(|row| (row.ending.outcome == Outcome::Value).then_some(&*row.value_key)),
        ),
        (
            "the store",
            differ(|row| (row.ending.outcome != Outcome::Limit).then_some(&*row.ending.store)),
        ),
    ];
    let different: Vec<&str> = aspects
        .iter()
        .filter(|aspect| aspect.1)
        .map(|aspect| aspect.0)
        .collect();
    if !different.is_empty() {
        format!("They disagree on {}.", different.join(" and "))
    } else if rows.iter().all(|row| row.ending.outcome == Outcome::Limit) {
        "None of them ends within the limits.".to_owned()
    } else {
        "They agree on the outcome, the value and the store.".to_owned()
    }
}

/// The table in columns, then the verdict.
pub fn as_text(rows: &[Row], ellipsis: &str) -> String {
    let mut table = table(rows);
    let last = table[0].len() - 1;
    for cell in table.iter_mut().flat_map(|row| &mut row[..last]) {
        if let Some((cut, _)) = cell.char_indices().nth(CELL_CHARS) {
            cell.replace_range(cut.., ellipsis);
        }
    }
    let widest = |column: usize| {
        table
            .iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..=last).map(widest).collect();
    let mut text = String::new();
    for row in &table {
        let padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
        text += padded.collect::<String>().trim_end();
        text.push('\n');
    }
    format!("{text}\n{}\n", verdict(rows))
}
