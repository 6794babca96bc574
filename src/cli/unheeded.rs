//! Which subcommands heed each option, and the warning for one that is given to any other.

use std::io::stdout;

use clap::{Arg, ArgMatches, ColorChoice, Command, parser::ValueSource};

use super::options::has_color;
use crate::{
    debugger::{Settings, grouped},
    language::Program,
    machine::{Scope, View},
    syntax::{Strategy, StrategyName},
};

/// The options that work in every subcommand that has them, or else are refused there.
#[cfg(test)]
const ALWAYS_HEEDED: &str = "-e -x --sample --dialect --course --scope --max-memory --format \
    --json --color --ascii --output --verify --print --tree --mono --depth --chain --small --step \
    --help --version --steps --fill --numerals --question";

struct Row {
    option: &'static str,
    /// The subcommands that heed it, with commas between. `type` covers `type --tree` too.
    heeded_by: &'static str,
    /// Why one of those does not this time, as the end of "does not apply …".
    unless: fn(&Given) -> Option<&'static str>,
}

const TABLE: [Row; 14] = [
    Row {
        option: "--eta",
        heeded_by: "screen, run, trace, calls, debug, compare, record, check",
        unless: |_| None,
    },
    Row {
        option: "--detail",
        heeded_by: "screen, trace, debug, record, replay",
        unless: |given| (given.command == "replay --verify").then_some("to `replay --verify`"),
    },
    Row {
        option: "--skip",
        heeded_by: "screen, trace, calls, debug, record, replay",
        unless: |given| (given.command == "replay --verify").then_some("to `replay --verify`"),
    },
    Row {
        option: "--no-mouse",
        heeded_by: "screen, replay",
        unless: |given| {
            given
                .command
                .starts_with("replay ")
                .then_some("without the screen")
        },
    },
    Row {
        option: "--strategy",
        heeded_by: "screen, run, trace, calls, debug, compare, record, graph, derive, denote, check, term",
        unless: |given| match (
            &*given.command,
            given.value::<StrategyName>("strategy")?.strategy,
        ) {
            ("graph", Strategy::Unrestricted) => None,
            ("graph", _) => {
                Some("to `graph`, which takes every redex and lists each strategy's path")
            }
            ("compare", strategy)
                if Strategy::MAIN.contains(&strategy) && !given.has("--scope") =>
            {
                Some("to `compare`, which runs that strategy and three others in any case")
            }
            _ => None,
        },
    },
    Row {
        option: "--store",
        heeded_by: "screen, run, trace, calls, debug, compare, record, graph, derive, check, type",
        unless: |_| None,
    },
    Row {
        option: "--deep",
        heeded_by: "screen, run, trace, calls, debug, compare, record, graph, derive, check",
        unless: |given| {
            given
                .has("--scope")
                .then_some("under dynamic scope, which is strict")
        },
    },
    Row {
        option: "--max-steps",
        heeded_by: "screen, run, trace, calls, debug, compare, record, replay, graph, derive, denote, check, term",
        unless: |_| None,
    },
    Row {
        option: "--max-chars",
        heeded_by: "run, trace, calls, debug, compare, record, replay --verify, replay --print, replay -x, \
            graph, type, derive, denote, check, term",
        unless: |given| match &*given.command {
            "record" if !given.has("--json") && !given.has("-x") => Some("to a trace file"),
            "term alpha" => Some("to `term alpha`, which prints no term"),
            _ => None,
        },
    },
    Row {
        option: "--view",
        heeded_by: "screen, run, trace, debug, compare, record, replay, graph, derive, check",
        unless: |given| {
            let is_table = given.command == "compare" && !given.has("--format");
            is_table.then_some("to `compare` without --format, which shows no steps")
        },
    },
    Row {
        option: "--fold",
        heeded_by: "screen, run, trace, debug, compare, record, replay, graph, derive, check",
        unless: |given| {
            // One saves it in the trace, and the other reads its lines by it.
            let is_only_shown = !matches!(&*given.command, "record" | "check");
            (given.has("--json") && is_only_shown).then_some("to JSON")
        },
    },
    Row {
        option: "--theme",
        heeded_by: "screen, trace, debug, replay",
        unless: |given| match &*given.command {
            "screen" | "replay" => None,
            "replay --verify" => Some("to `replay --verify`"),
            _ if given.has("--json") => Some("to JSON"),
            _ if given.has("--format") => Some("to a document"),
            _ if has_color(given.value::<ColorChoice>("color")?, &stdout()) => None,
            _ => Some("to output without colour; add --color always"),
        },
    },
    Row {
        option: "--fragment",
        heeded_by: "trace, calls, compare, replay --print, type --tree, derive",
        unless: |given| (!given.is_latex()).then_some("without --format latex"),
    },
    Row {
        option: "--width",
        heeded_by: "trace, calls, debug, compare, replay --print, replay -x, type --tree, derive",
        unless: |given| match given.is_latex() {
            true => None,
            false if given.has("--json") => Some("to JSON"),
            false if given.has("--format") || matches!(&*given.command, "compare" | "calls") => {
                Some("without --format latex")
            }
            false => None,
        },
    },
];

/// The flags that make a subcommand another one, as far as its options go.
const MODES: [(&str, &str); 4] = [
    ("replay", "--verify"),
    ("replay", "--print"),
    ("replay", "-x"),
    ("type", "--tree"),
];

/// What the user has typed.
pub struct Given {
    /// As in `screen`, `term free` or `replay --print`.
    command: String,
    /// The options that were typed with something other than their default.
    options: Vec<String>,
    matches: ArgMatches,
}

/// As in `--strategy` or `-e`. A positional argument has none.
fn name_of(argument: &Arg) -> Option<String> {
    let long = argument.get_long().map(|long| format!("--{long}"));
    long.or_else(|| argument.get_short().map(|short| format!("-{short}")))
}

impl Given {
    pub fn of(mut command: &Command, mut matches: &ArgMatches) -> Self {
        let mut words = Vec::new();
        while let Some((name, inner)) = matches.subcommand()
            && let Some(subcommand) = command.find_subcommand(name)
        {
            words.push(name);
            (command, matches) = (subcommand, inner);
        }
        let is_chosen = |argument: &&Arg| {
            let id = argument.get_id().as_str();
            let is_default = |values: clap::parser::RawValues| {
                values.eq(argument
                    .get_default_values()
                    .iter()
                    .map(|it| it.as_os_str()))
            };
            matches.value_source(id) == Some(ValueSource::CommandLine)
                && !matches.get_raw(id).is_some_and(is_default)
        };
        let options = Vec::from_iter(
            command
                .get_arguments()
                .filter(is_chosen)
                .filter_map(name_of),
        );
        let name = *words.first().unwrap_or(&"screen");
        let is_mode =
            |mode: &&(&str, &str)| mode.0 == name && options.iter().any(|it| it == mode.1);
        words.extend(MODES.iter().find(is_mode).map(|mode| mode.1));
        Self {
            command: if words.is_empty() {
                name.to_owned()
            } else {
                words.join(" ")
            },
            options,
            matches: matches.clone(),
        }
    }

    fn has(&self, option: &str) -> bool {
        self.options.iter().any(|given| given == option)
    }

    fn value<Value: Copy + Send + Sync + 'static>(&self, id: &str) -> Option<Value> {
        self.matches.try_get_one(id).ok()?.copied()
    }

    /// Whether the command goes on until the user ends it.
    pub fn is_session(&self) -> bool {
        matches!(&*self.command, "screen" | "replay" | "debug") && !self.has("-x")
    }

    fn is_latex(&self) -> bool {
        self.value("format") == Some(super::Format::Latex)
    }

    /// A default that was typed counts only where it is overruled.
    fn asks_for_substitution(&self) -> bool {
        self.value("view") == Some(super::options::ViewName::Substitution)
            && self.matches.value_source("view") == Some(ValueSource::CommandLine)
    }

    /// The warnings that follow from the command line alone.
    pub fn warnings(&self) -> Vec<String> {
        let covers = |name: &str| format!("{} ", self.command).starts_with(&format!("{name} "));
        let warning_for = |row: &Row| {
            let reason = match &*self.command {
                _ if row.heeded_by.split(", ").any(covers) => (row.unless)(self)?.to_owned(),
                "screen" | "replay" => "to the screen".to_owned(),
                "type" if row.heeded_by.contains("type --tree") => "without --tree".to_owned(),
                command => format!("to `{command}`"),
            };
            Some(warning(row.option, &reason))
        };
        let rows = TABLE.iter().filter(|row| self.has(row.option));
        let mut warnings = Vec::from_iter(rows.filter_map(warning_for));
        if self.has("--scope") && self.asks_for_substitution() {
            warnings.push(warning("--view substitution", "under dynamic scope"));
        }
        warnings
    }

    /// The warnings for what a trace file has overruled, given the settings that it runs with.
    pub fn overruled(&self, settings: &Settings) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.asks_for_substitution() && settings.view == View::Environment {
            let reason = "to a trace that was saved in the environment view";
            warnings.push(warning("--view substitution", reason));
        }
        if let Some((asked, limit)) = self.value::<u64>("max_steps").zip(settings.max_steps)
            && asked != limit
        {
            let reason = format!("beyond the trace's own limit of {}", grouped(limit));
            warnings.push(warning("--max-steps", &reason));
        }
        warnings
    }
}

/// The warnings for a run that keeps its strategy, which the program may have chosen.
pub fn under(settings: &Settings, program: &Program) -> impl Iterator<Item = String> + use<> {
    let (strategy, name) = (
        settings.strategy,
        program.conventions().name_of(settings.strategy),
    );
    let goes_deep = matches!(strategy, Strategy::NonStrict | Strategy::Lazy)
        || settings.scope == Scope::Dynamic;
    let deep = (settings.deep && !goes_deep).then(|| {
        warning(
            "--deep",
            &format!("under `{name}`, only under `non-strict` and `lazy`"),
        )
    });
    let eta = (program.extras.has_eta && strategy != Strategy::Normal)
        .then(|| warning("--eta", &format!("under `{name}`, only under `normal`")));
    deep.into_iter().chain(eta)
}

fn warning(option: &str, reason: &str) -> String {
    format!("{option} does not apply {reason}")
}

#[cfg(test)]
mod tests {

    use super::*;

    #[test]
    fn every_option_of_every_subcommand_is_accounted_for() {
        let mut pending = vec![crate::cli::CommandLine::described()];
        while let Some(command) = pending.pop() {
            for option in command.get_arguments().filter_map(name_of) {
                let has_row = TABLE.iter().any(|row| row.option == option);
                let is_always_heeded = ALWAYS_HEEDED.split(' ').any(|it| it == option);
                let name = command.get_name();
                assert!(
                    has_row != is_always_heeded,
                    "say whether `{name}` heeds {option}"
                );
            }
            pending.extend(command.get_subcommands().cloned());
        }
    }
}
