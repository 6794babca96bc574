//! The debugger's commands, as they are typed. The screen, its keys and `debug` share them.

use std::{fmt, str::FromStr};

use crate::{
    machine::View,
    syntax::{Rule, StrategyName, visible},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Step(u64),
    Back(u64),
    Goto(u64),
    Start,
    End,
    Strategy(StrategyName),
    /// Counted from 1. `None` asks for the list.
    Branch(Option<usize>),
    Over,
    Out,
    Finish,
    /// Whether to show only calls. `None` changes to the other level.
    Detail(Option<bool>),
    /// `None` asks for the list.
    Skip(Option<String>),
    /// `None` shows all code again.
    Unskip(Option<String>),
    Backtrace,
    /// How deep.
    Calls(Option<usize>),
    Print(String),
    Copy,
    Break(Condition),
    /// The list of breakpoints.
    Breakpoints,
    /// `None` deletes all.
    Delete(Option<usize>),
    Continue,
    Reverse,
    /// That of the first operand, or at the end that of the result.
    Origin,
    /// The operand, counted from 1.
    OriginOfOperand(usize),
    OriginOfLocation(String),
    Redexes,
    Pick(usize),
    /// `None` changes to the other view.
    View(Option<View>),
    Fold,
    /// Counted from 1.
    Term(usize),
    /// A term to run in place of the file's own. `None` goes back to those.
    Run(Option<String>),
    Compare,
    Play,
    Edit,
    Reload,
    Derive,
    DeriveSmall,
    Quiz,
    Save(String),
    Export(String),
    /// `None` asks for the choices.
    Theme(Option<String>),
    Help,
    Quit,
}

/// Where a breakpoint stops. It prints as the command that sets it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub place: Place,
    /// A term that must be true there.
    pub only_if: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Call(String),
    Rule(Rule),
    Line(usize),
    Redex(String),
    Watch {
        location: String,
        value: Option<String>,
    },
}

impl Command {
    /// The term that the user typed as a part of it.
    pub fn term(&self) -> Option<&str> {
        let Self::Break(Condition {
            place:
                Place::Redex(text)
                | Place::Watch {
                    value: Some(text), ..
                },
            ..
        }) = self
        else {
            return None;
        };
        Some(text)
    }
}

impl From<Place> for Condition {
    fn from(place: Place) -> Self {
        Self {
            place,
            only_if: None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub name: &'static str,
    pub arguments: &'static str,
    pub summary: &'static str,
}

const fn usage(name: &'static str, arguments: &'static str, summary: &'static str) -> Usage {
    Usage {
        name,
        arguments,
        summary,
    }
}

#[rustfmt::skip]
pub const COMMANDS: &[Usage] = &[
    usage("step", "[N]", "take one step, or N"),
    usage("back", "[N]", "go back one step, or N"),
    usage("goto", "N", "go to step N"),
    usage("start", "", "go to step 0"),
    usage("end", "", "run to the end"),
    usage("strategy", "NAME", "switch here; the old future stays as a branch"),
    usage("branch", "[N]", "go to the same step on branch N, or list the branches"),
    usage("over", "", "go on until the redex has become a value"),
    usage("out", "", "go on until the form around the redex has become a value"),
    usage("finish", "", "go on until this call returns"),
    usage("detail", "[all | calls]", "show every step, or only the calls"),
    usage("skip", "[F | library]", "hide the steps of that code, or list what is hidden"),
    usage("unskip", "[F | library]", "show those steps again, or all"),
    usage("backtrace", "", "list the calls in progress"),
    usage("calls", "[DEPTH]", "show the tree of calls"),
    usage("print", "TERM", "evaluate a term here, on a copy of the state"),
    usage("copy", "", "put the term on the clipboard"),
    usage("break", "[call F | rule R | line N | redex TERM] [if TERM]", "set a breakpoint, or list them"),
    usage("watch", "L [= TERM] [if TERM]", "stop before an assignment to the location L"),
    usage("delete", "[N]", "delete breakpoint N, or all"),
    usage("continue", "", "go on to the next stop"),
    usage("reverse", "", "go back to the previous stop"),
    usage("origin", "[K | L]", "go to the step that computed operand K, or last wrote L"),
    usage("redexes", "", "under unrestricted, list the redexes"),
    usage("pick", "N", "under unrestricted, contract redex N"),
    usage("view", "[VIEW]", "show terms by substitution, environment or de-bruijn"),
    usage("fold", "", "show functions by their let names, or stop doing so"),
    usage("compare", "", "set the strategies side by side"),
    usage("term", "N", "go to another term of the file"),
        usage("run", "[TERM]", "run a term with the file's definitions, or its own terms again"),
    usage("play", "", "step on a timer"),
    usage("edit", "", "edit the program"),
    usage("reload", "", "read the program's file again"),
    usage("derive", "[small]", "show the big-step derivation, or that of the next step"),
    usage("quiz", "", "find each redex and its result yourself"),
    usage("save", "FILE", "save the run as a trace file"),
    usage("export", "FILE", "write the run as .md, .tex, .html or .txt, or the state as .ml or .hs"),
    usage("theme", "[NAME | FILE]", "change the colours"),
    usage("help", "", "list the commands"),
    usage("quit", "", "leave"),
];

impl FromStr for Command {
    /// A message that names the word at fault.
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        parse(line).map_err(|message| visible(&message).into_owned())
    }
}

fn parse(line: &str) -> Result<Command, String> {
    let (word, rest) = first_word(line.trim().trim_start_matches(':'));
    let usage = COMMANDS.iter().find(|usage| usage.name == word);
    let usage = usage.ok_or_else(|| no_such_command(word))?;
    let given = Some(rest).filter(|rest| !rest.is_empty());
    let needed = || given.ok_or_else(|| format!("`{word}` needs more: {word} {}", usage.arguments));
    if let Some(extra) = given.filter(|_| usage.arguments.is_empty()) {
        return Err(format!("`{word}` takes no argument, but got `{extra}`"));
    }
    Ok(match word {
        "step" => Command::Step(given.map_or(Ok(1), number)?),
        "back" => Command::Back(given.map_or(Ok(1), number)?),
        "goto" => Command::Goto(number(needed()?)?),
        "start" => Command::Start,
        "end" => Command::End,
        "strategy" => Command::Strategy(needed()?.parse()?),
        "branch" => Command::Branch(given.map(number).transpose()?),
        "over" => Command::Over,
        "out" => Command::Out,
        "break" if given.is_none() => Command::Breakpoints,
        "break" => Command::Break(condition(rest, 2, break_place)?),
        "watch" => Command::Break(condition(needed()?, 1, watch_place)?),
        "finish" => Command::Finish,
        "detail" => Command::Detail(given.map(is_of_calls).transpose()?),
        "skip" => Command::Skip(given.map(str::to_owned)),
        "unskip" => Command::Unskip(given.map(str::to_owned)),
        "backtrace" => Command::Backtrace,
        "calls" => Command::Calls(given.map(depth).transpose()?),
        "print" => Command::Print(needed()?.to_owned()),
        "copy" => Command::Copy,
        "delete" => Command::Delete(given.map(number).transpose()?),
        "continue" => Command::Continue,
        "reverse" => Command::Reverse,
        "origin" if rest.starts_with(|first: char| first.is_alphabetic() || first == '_') => {
            Command::OriginOfLocation(rest.to_owned())
        }
        "origin" => given.map_or(Ok(Command::Origin), |it| {
            number(it).map(Command::OriginOfOperand)
        })?,
        "redexes" => Command::Redexes,
        "pick" => Command::Pick(number(needed()?)?),
        "view" => Command::View(given.map(view).transpose()?),
        "fold" => Command::Fold,
        "compare" => Command::Compare,
        "term" => Command::Term(number(needed()?)?),
        "run" => Command::Run(given.map(str::to_owned)),
        "play" => Command::Play,
        "edit" => Command::Edit,
        "reload" => Command::Reload,
        "derive" => match given {
            None => Command::Derive,
            Some("small") => Command::DeriveSmall,
            Some(other) => return Err(format!("`derive` takes only `small`, but got `{other}`")),
        },
        "quiz" => Command::Quiz,
        "save" => Command::Save(unquoted(needed()?)),
        "export" => Command::Export(unquoted(needed()?)),
        "theme" => Command::Theme(given.map(unquoted)),
        "help" => Command::Help,
        _ => Command::Quit,
    })
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text
        .trim()
        .split_once(char::is_whitespace)
        .unwrap_or((text.trim(), ""));
    (word, rest.trim())
}

fn no_such_command(word: &str) -> String {
    let names = COMMANDS.iter().map(|usage| usage.name);
    let word: String = word.chars().take(40).collect();
    let near = names
        .clone()
        .min_by_key(|name| strsim::osa_distance(name, &word));
    let guess = match near.filter(|near| strsim::osa_distance(near, &word) == 1) {
        Some(near) => format!(" (did you mean `{near}`?)"),
        None => String::new(),
    };
    let choices = names.collect::<Vec<_>>().join(", ");
    format!("there is no command `{word}`{guess}; the choices are {choices}")
}

/// A whole number, perhaps grouped as the screen shows it: `119,697`.
fn number<Number: FromStr>(text: &str) -> Result<Number, String> {
    let mut groups = text.split([',', '_']);
    let is_grouped = groups.next().is_some_and(|first| !first.is_empty())
        && groups.all(|group| group.len() == 3);
    let digits = text.replace([',', '_'], "");
    if !is_grouped || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!("expected a whole number, but got `{text}`"));
    }
    digits
        .parse()
        .map_err(|_| format!("the number {text} is too big"))
}

fn view(word: &str) -> Result<View, String> {
    match word {
        "substitution" => Ok(View::Substitution),
        "environment" => Ok(View::Environment),
        "de-bruijn" => Ok(View::DeBruijn),
        _ => Err(format!(
            "there is no view `{word}`; the choices are substitution, environment, de-bruijn"
        )),
    }
}

fn is_of_calls(word: &str) -> Result<bool, String> {
    match word {
        "all" => Ok(false),
        "calls" => Ok(true),
        _ => Err(format!(
            "there is no detail `{word}`; the choices are all, calls"
        )),
    }
}

pub fn depth(text: &str) -> Result<usize, String> {
    Some(number(text)?)
        .filter(|&depth| depth > 0)
        .ok_or_else(|| "the least depth is 1".to_owned())
}

fn unquoted(path: &str) -> String {
    let inside = |quote| path.strip_prefix(quote)?.strip_suffix(quote);
    inside('"')
        .or_else(|| inside('\''))
        .unwrap_or(path)
        .to_owned()
}

/// The `if` of a condition has no `then`, and comes after the `least` words that a place takes.
fn condition(
    text: &str,
    least: usize,
    place: fn(&str) -> Result<Place, String>,
) -> Result<Condition, String> {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_' || it == '\'';
    let words = |word: &'static str| {
        text.match_indices(word)
            .map(|(at, _)| at)
            .filter(move |&at| {
                !text[..at].ends_with(is_letter) && !text[at + word.len()..].starts_with(is_letter)
            })
    };
    let lacks_then = |&at: &usize| {
        words("if").filter(|&it| it >= at).count() > words("then").filter(|&it| it > at).count()
    };
    let Some(at) = words("if")
        .filter(lacks_then)
        .last()
        .filter(|&at| text[..at].split_whitespace().count() >= least)
    else {
        return place(text).map(Condition::from);
    };
    let only_if = Some(text[at + "if".len()..].trim())
        .filter(|it| !it.is_empty())
        .ok_or("a breakpoint needs a term after `if`")?;
    Ok(Condition {
        place: place(text[..at].trim())?,
        only_if: Some(only_if.to_owned()),
    })
}

fn break_place(text: &str) -> Result<Place, String> {
    match first_word(text) {
        (kind @ ("call" | "rule" | "line" | "redex"), "") => {
            Err(format!("`break {kind}` needs more: say which {kind}"))
        }
        ("call", function) => Ok(Place::Call(function.to_owned())),
        ("rule", rule) => Ok(Place::Rule(rule.parse()?)),
        ("line", line) => Ok(Place::Line(number(line)?)),
        ("redex", pattern) => Ok(Place::Redex(pattern.to_owned())),
        (other, _) => Err(format!(
            "there is no breakpoint on `{other}`; the choices are call, rule, line, redex"
        )),
    }
}

fn watch_place(text: &str) -> Result<Place, String> {
    let (location, value) = match text.split_once('=') {
        Some((_, value)) if value.trim().is_empty() => {
            return Err("`watch` needs a term after `=`".to_owned());
        }
        Some((location, value)) => (location, Some(value.trim().to_owned())),
        None => (text, None),
    };
    Ok(Place::Watch {
        location: location.trim().to_owned(),
        value,
    })
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut command = match &self.place {
            Place::Call(function) => format!("break call {function}"),
            Place::Rule(rule) => format!("break rule {rule}"),
            Place::Line(line) => format!("break line {line}"),
            Place::Redex(pattern) => format!("break redex {pattern}"),
            Place::Watch {
                location,
                value: None,
            } => format!("watch {location}"),
            Place::Watch {
                location,
                value: Some(value),
            } => format!("watch {location} = {value}"),
        };
        command.extend(self.only_if.iter().map(|term| format!(" if {term}")));
        formatter.pad(&visible(&command.replace(char::is_control, " ")))
    }
}
