//! What the library offers to other programs: read a program, step, rewind and switch.

use crate::{
    debugger::{self, Command, Opener, Reply, unobserved},
    machine::{Detail, Outcome},
    print::Printer,
    report::fit::fitted,
    syntax::{Source, Strategy},
};

/// About where `State` cuts a long term.
const STATE_CHARS: usize = 10_000;

/// A run of a program that can be stepped, rewound and switched to another strategy.
///
/// A run has no limit on steps, and may use 1 GiB of memory together with its history.
pub struct Debugger {
    run: debugger::Debugger,
}

/// One state of a run. Terms are in the plain notation, and long ones are cut with `…`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// How many steps lead to this state.
    pub step: u64,
    /// The strategy that picks the next redex.
    pub strategy: Strategy,
    /// The whole term.
    pub term: String,
    /// The redex of the next step, if there is one.
    pub redex: Option<String>,
    /// The name of the next step's rule, such as `beta`.
    pub rule: Option<&'static str>,
    /// Each location, with what it holds.
    pub store: Vec<(String, String)>,
    /// Under `lazy`, each cell that the term mentions by name, with its content.
    pub shared: Vec<(String, String)>,
    /// How the run ended, at its last state.
    pub outcome: Option<Outcome>,
}

/// A program that cannot be read, or a command that cannot be carried out. It prints as a
/// message for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Debugger {
    /// Reads a program, and stands at step 0 of its first term.
    ///
    /// Messages call the program `name`, whose extension chooses the dialect.
    pub fn new(name: &str, program: &str) -> Result<Self, Error> {
        let source = Source::new(name, program);
        let run = Opener::default().open(&source);
        run.map(|run| Self { run })
            .map_err(|mistake| Error(mistake.render(&source, false)))
    }

    /// Takes one step. False if the run has ended.
    pub fn step(&mut self) -> bool {
        let here = self.run.step();
        self.goto(here + 1) > here
    }

    /// Goes back one step. False at step 0.
    pub fn back(&mut self) -> bool {
        let here = self.run.step();
        self.goto(here.saturating_sub(1)) < here
    }

    /// Goes to a step, or to the end if the run is shorter, and gives the step reached.
    pub fn goto(&mut self, step: u64) -> u64 {
        // A move is never refused.
        let _ = self.run.execute(&Command::Goto(step), &mut unobserved);
        self.run.step()
    }

    /// Goes on from this state under another strategy. The old future stays as a branch.
    pub fn switch(&mut self, strategy: Strategy) {
        // Only dynamic scope refuses a strategy.
        let _ = self
            .run
            .execute(&Command::Strategy(strategy.into()), &mut unobserved);
    }

    /// Carries out a debugger command that moves through the run or steers it, such as
    /// `break call fact`, `continue` or `branch 1`. One that needs a file or a screen is refused.
    pub fn command(&mut self, line: &str) -> Result<(), Error> {
        let command: Command = line.parse().map_err(Error)?;
        if self.run.execute(&command, &mut unobserved).map_err(Error)? == Reply::ForCaller {
            return Err(Error(format!(
                "{line:?} needs the screen or `betastep debug`"
            )));
        }
        Ok(())
    }

    /// The state at which the debugger stands. The cost does not depend on the term's size.
    pub fn state(&mut self) -> State {
        let style = self.run.program().json_style();
        fitted(
            &mut self.run,
            Detail::up_to(STATE_CHARS),
            |snapshot, lengths| {
                let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &style);
                let rule = snapshot.status.rule().map(|rule| rule.name());
                let entry = |name: &str, term| (name.to_owned(), printer.string(term));
                State {
                    step: snapshot.step,
                    strategy: snapshot.strategy,
                    term: lengths.of_term(printer.string(snapshot.term)),
                    redex: rule.and(snapshot.redex).map(|redex| printer.string(redex)),
                    rule,
                    store: snapshot
                        .store
                        .iter()
                        .map(|each| entry(&each.name, each.term))
                        .collect(),
                    shared: snapshot
                        .where_entries()
                        .map(|each| entry(&each.name, each.term))
                        .collect(),
                    outcome: snapshot.status.outcome(),
                }
            },
        )
    }
}
