//! The one table of actions, which gives the key bindings, the key bar, the help page and
//! completion. A key runs a line: an action of the screen's own, or else a debugger command.

use crate::debugger::{COMMANDS, Command, Usage};

/// What only the screen can do, or can do with a command that lacks its argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    ChooseStrategy,
    ChooseBranch,
    ChooseSample,
    ChooseTerm,
    ListBreakpoints,
    ListWarnings,
    /// Opens the `:` line with this text in it.
    Prompt(&'static str),
    NextTheme,
    MoveTerm(isize),
    Pace(isize),
    /// The next redex under `unrestricted`, and otherwise the next pane.
    Next,
    MoveFocus(isize),
    Scroll(isize),
    Page(isize),
    /// Acts on what is selected in the focused pane.
    Open,
    Unfold(i32),
    Zoom,
    Project,
    ToggleSource,
    ExternalEditor,
    /// `origin` of the location that is selected in Store, and otherwise of the first operand.
    Origin,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// What the `:` line and the config file call it.
    pub line: &'static str,
    /// The default keys, with spaces between them.
    pub keys: &'static str,
    pub summary: &'static str,
    /// `None` for a debugger command.
    pub action: Option<Action>,
}

macro_rules! table {
    ($($group:literal { $($line:literal $keys:literal $summary:literal $(=> $action:expr)?;)* })*) => {
        &[$(($group, &[$(Entry {
            line: $line,
            keys: $keys,
            summary: $summary,
            action: table!(@ $($action)?),
        }),*])),*]
    };
    (@) => { None };
    (@ $action:expr) => { Some($action) };
}

pub const GROUPS: &[(&str, &[Entry])] = table! {
    "Move" {
        "step" "Right l Space" "one step on";
        "back" "Left h" "one step back";
        "start" "Home g" "to the start";
        "end" "End G" "to the end (Esc stops)";
        "over" "n" "evaluate the redex fully";
        "out" "o" "evaluate its frame fully";
        "finish" "F" "on until this call returns";
        "play" "p" "step on a timer";
        "faster" "+ =" "play faster" => Action::Pace(1);
        "slower" "-" "play slower" => Action::Pace(-1);
    }
    "Strategies" {
        "strategy strict" "1" "switch to strict";
        "strategy non-strict" "2" "switch to non-strict";
        "strategy normal" "3" "switch to normal";
        "strategy lazy" "4" "switch to lazy";
        "strategy" "s" "all the strategies" => Action::ChooseStrategy;
        "branch" "b" "the branches of this run" => Action::ChooseBranch;
        "compare" "C" "strategies side by side";
    }
    "Find" {
        "break" "B" "breakpoints" => Action::ListBreakpoints;
        "watch" "w" "stop at an assignment" => Action::Prompt("watch ");
        "calls" "T" "the tree of calls";
        "print" "x" "evaluate a term here" => Action::Prompt("print ");
        "continue" "c" "on to the next stop";
        "reverse" "r" "back to the previous stop";
        "origin" "O" "where the operand came from" => Action::Origin;
    }
    "Look" {
        "next" "Tab" "next pane, or redex to pick" => Action::Next;
        "previous-pane" "Shift-Tab" "previous pane" => Action::MoveFocus(-1);
        "up" "Up k" "scroll or select upwards" => Action::Scroll(-1);
        "down" "Down j" "scroll or select downwards" => Action::Scroll(1);
        "page-up" "PgUp" "a page up" => Action::Page(-1);
        "page-down" "PgDn" "a page down" => Action::Page(1);
        "open" "Enter" "pick or open the selection" => Action::Open;
        "zoom" "z" "this pane alone" => Action::Zoom;
        "projector" "Z" "Reduction and Next alone" => Action::Project;
        "detail" "d" "every step, or only calls";
        "more" "u" "unfold more of a big term" => Action::Unfold(1);
        "less" "U" "fold it again" => Action::Unfold(-1);
        "view" "v" "substitution or environments";
        "fold" "f" "functions by their names";
        "source" "F2" "the source pane" => Action::ToggleSource;
        "derive" "D" "the big-step derivation";
        "derive small" "Ctrl-D" "the next step's derivation";
        "theme" "t" "the next theme" => Action::NextTheme;
    }
    "Program" {
        "previous-term" "[" "the file's previous term" => Action::MoveTerm(-1);
        "next-term" "]" "the file's next term" => Action::MoveTerm(1);
        "term" "m" "all the file's terms" => Action::ChooseTerm;
        "warnings" "W" "the program's warnings" => Action::ListWarnings;
        "edit" "e" "edit here";
        "editor" "E" "edit in $EDITOR" => Action::ExternalEditor;
        "reload" "R" "read the file again";
        "samples" "P" "pick a sample" => Action::ChooseSample;
        "quiz" "Q" "find the steps yourself";
        "save" "S" "save a trace file" => Action::Prompt("save ");
        "export" "X" "write a document" => Action::Prompt("export ");
        "copy" "y" "the term to the clipboard";
        "command" ":" "type a command" => Action::Prompt("");
        "help" "? F1" "this page";
        "quit" "q Ctrl-C" "leave";
    }
};

pub fn all() -> impl Iterator<Item = &'static Entry> {
    GROUPS.iter().flat_map(|(_, entries)| entries.iter())
}

/// What a line asks for.
pub enum Meaning {
    Action(Action),
    Command(Command),
    /// `write FILE` saves the program's text.
    Write(String),
}

const WRITE: Usage = Usage {
    name: "write",
    arguments: "FILE",
    summary: "save the program's text in a file",
};

/// The debugger's commands, and the screen's own one.
pub fn usages() -> impl Iterator<Item = &'static Usage> {
    COMMANDS.iter().chain([&WRITE])
}

pub fn meaning(line: &str) -> Result<Meaning, String> {
    let line = line.trim().trim_start_matches(':');
    if let Some(action) = all().find_map(|entry| entry.action.filter(|_| entry.line == line)) {
        return Ok(Meaning::Action(action));
    }
    match line.split_once(' ') {
        Some(("write", file)) => Ok(Meaning::Write(
            file.trim().trim_matches(['"', '\'']).to_owned(),
        )),
        None if line == "write" => Ok(Meaning::Action(Action::Prompt("write "))),
        None if line == "q" => Ok(Meaning::Command(Command::Quit)),
        _ => line.parse().map(Meaning::Command),
    }
}
