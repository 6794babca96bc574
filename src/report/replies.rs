//! What `debug` says in answer to commands, beside the state.

use serde_json::{Value, json};

use super::{Brief, calls::written, state::printer};
use crate::{
    debugger::{COMMANDS, Debugger, Evaluated, grouped},
    machine::{Detail, Machine},
    print::Style,
};

/// Terminals take only so much at once.
const CLIPBOARD_CHARS: usize = 50_000;

pub fn origin(step: u64) -> Brief {
    let text = match step {
        0 => "origin: step 0, where the program wrote it".to_owned(),
        _ => format!("origin: step {step}"),
    };
    let json = json!({"origin": step});
    Brief { text, json }
}

/// The answer to `print`.
pub fn evaluated(answer: &Evaluated, style: &Style, max_chars: usize) -> Brief {
    match answer {
        Ok(machine) => {
            let snapshot = machine.snapshot(&Detail {
                as_answer: true,
                ..Detail::of_term(max_chars)
            });
            let text = written(
                &snapshot,
                &machine.code().program().answer_style(style),
                max_chars,
            );
            Brief {
                json: json!({"print": text}),
                text,
            }
        }
        Err(reason) => Brief {
            text: String::new(),
            json: json!({"print": null, "reason": reason}),
        },
    }
}

/// The whole state, as one would write it in a program or a reduction.
pub fn for_clipboard(machine: &Machine, style: &Style) -> Result<String, String> {
    let snapshot = machine.snapshot(&Detail::of_term(CLIPBOARD_CHARS));
    let text = snapshot.key().map(|_| written(&snapshot, style, 0));
    text.ok_or_else(|| {
        "this term is too long for the clipboard; `export` writes it to a file".to_owned()
    })
}

pub fn skipped(debugger: &Debugger) -> String {
    match debugger.filter().skipped.join(", ") {
        none if none.is_empty() => "nothing is skipped".to_owned(),
        names => format!("skipped: {names}"),
    }
}

/// The redexes that `pick` chooses among, in the order of their numbers.
pub fn redexes(machine: &Machine, style: &Style, max_chars: usize) -> Brief {
    let mut detail = Detail::up_to(max_chars);
    detail.locations = 0;
    let describe = |number: usize| {
        let mut machine = machine.clone();
        let snapshot = machine.pick(number).then(|| machine.snapshot(&detail))?;
        let (printer, rule) = (printer(&snapshot, style), snapshot.status.rule()?.name());
        let redex = printer.string(snapshot.redex?);
        let context = printer.string_with_hole(snapshot.context, snapshot.redex?);
        Some((
            format!("{number:>3} {rule:8} {redex}   in {context}\n"),
            json!({"redex": redex, "rule": rule, "context": context}),
        ))
    };
    let (text, redexes): (String, Vec<Value>) = (1..).map_while(describe).unzip();
    let json = json!({"redexes": redexes});
    Brief { text, json }
}

/// A line for the breakpoint of this number, or for each.
pub fn breakpoints(debugger: &Debugger, number: Option<usize>) -> String {
    let all = debugger.breakpoints().iter();
    all.filter(|each| number.is_none_or(|number| each.number == number))
        .map(|each| format!("breakpoint {}: {}\n", each.number, each.condition))
        .collect()
}

pub fn branches(debugger: &Debugger) -> String {
    let lines = debugger.branches().into_iter().map(|branch| {
        let mark = if branch.is_current { '*' } else { ' ' };
        let (number, description) = (branch.number, branch.description);
        let end = branch.extent.end.map(grouped);
        let end = end.map_or(String::new(), |end| format!("; ends at step {end}"));
        format!("{mark} branch {number}: {description}{end}\n")
    });
    lines.collect()
}

pub fn help() -> String {
    let lines = COMMANDS.iter().map(|usage| {
        let form = format!("{} {}", usage.name, usage.arguments);
        match form.len() {
            ..22 => format!("{form:22}{}\n", usage.summary),
            _ => format!("{form}\n{:22}{}\n", "", usage.summary),
        }
    });
    lines.collect()
}
