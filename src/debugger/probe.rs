//! A term that the user evaluates beside the run: that of `print`, or a breakpoint's condition.
//!
//! It is read as `FILE -e TERM` is, so it has the library and its types. The names that the state
//! gives a value become its parameters.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::{
    DEFAULT_MAX_STEPS, Debugger, Settings,
    breakpoints::has_name,
    calls::binders_called,
    endless::Endless,
    explain::{ending, grouped},
    history::History,
    pace::{Observer, Pace, Progress, SLICE_EFFORT},
};
use crate::{
    language::Program,
    machine::{Aside, Detail, Linked, Machine, Status},
    print::Printer,
    syntax::{BinderId, Diagnostic, Form, Literal, Name, NumberedName, Span, TermId},
    types::read,
};

/// A condition that takes more steps than this is given a whole copy of the state.
const GLANCE_STEPS: u64 = 4000;
/// How much of a value is looked at to tell its type.
const LIKENESS_CHARS: usize = 200;
const SHOWN_CHARS: usize = 10_000;
const ANSWER_CHARS: usize = 200;

#[derive(Debug)]
pub struct Probe {
    text: String,
    names: Vec<Name>,
    /// See `Aside::shown`.
    shown: Vec<NumberedName>,
    /// For each set of its names that has been in scope.
    versions: Mutex<Vec<(Vec<Name>, Version)>>,
}

type Version = Result<Arc<Linked>, Unfit>;

/// Why a term cannot be started.
#[derive(Clone, Debug)]
enum Unfit {
    NotInScope(Name),
    Unreadable(String),
}

/// How `print` ends: at a value, or with the reason why not.
pub type Evaluated = Result<Machine, String>;

impl Unfit {
    fn message(self) -> String {
        match self {
            Self::NotInScope(name) => format!("`{name}` is not in scope at this step"),
            Self::Unreadable(message) => message,
        }
    }
}

impl Probe {
    pub fn read(text: &str, program: &Program) -> Result<Self, String> {
        let (tree, _) = program
            .read_term(text)
            .map_err(|mistake| unreadable(text, &mistake))?;
        let mut names = Vec::from_iter(tree.free_names().cloned());
        names.sort_unstable();
        names.dedup();
        let is_numbered = |name: &str| name.ends_with(|it: char| it.is_ascii_digit());
        let is_open = program.dialect.facts().is_pure;
        let is_known = |name: &&Name| {
            is_open
                || !is_plain(name)
                || is_numbered(name)
                || has_name(program, name)
                || program.toplevel.overloads.is_some()
        };
        match names.iter().find(|name| !is_known(name)) {
            Some(unknown) => Err(format!("the program has no name `{unknown}`")),
            None => Ok(Self {
                text: text.to_owned(),
                names,
                shown: Vec::new(),
                versions: Mutex::default(),
            }),
        }
    }

    /// A name that was out of scope, if the term has been wanted but could never be evaluated.
    pub fn always_lacking(&self) -> Option<Name> {
        let versions = self.versions.lock().unwrap_or_else(PoisonError::into_inner);
        match versions.first()? {
            (_, Err(Unfit::NotInScope(name))) if versions.iter().all(|(_, it)| it.is_err()) => {
                Some(name.clone())
            }
            _ => None,
        }
    }

    /// It does not hold where one of its variables is out of scope, as in another clause.
    pub(super) fn holds(
        &self,
        history: &mut History,
        settings: &Settings,
        at_entry: bool,
        pace: &mut Pace,
    ) -> Result<bool, String> {
        let glance = |aside: &mut Aside| match self.start(aside) {
            Ok(()) => {
                aside.machine.run_for(GLANCE_STEPS, SLICE_EFFORT);
                aside.machine.truth()
            }
            Err(unfit) => matches!(unfit, Unfit::NotInScope(_)).then_some(false),
        };
        if let Some(truth) = history.machine_mut().glance_aside(at_entry, glance) {
            pace.after_slice(
                history.machine().glancing_effort(),
                Progress {
                    step: history.step(),
                    target: None,
                },
            );
            return Ok(truth);
        }
        match self.evaluate(history, settings, at_entry, pace) {
            Ok(_) if pace.was_interrupted() => Ok(false),
            Ok(answer) => answer.and_then(|it| {
                it.truth()
                    .ok_or_else(|| format!("it is {}, and not a boolean", answer_of(&it)))
            }),
            Err(Unfit::NotInScope(_)) => Ok(false),
            Err(unfit) => Err(unfit.message()),
        }
    }

    fn evaluate(
        &self,
        history: &mut History,
        settings: &Settings,
        at_entry: bool,
        pace: &mut Pace,
    ) -> Result<Evaluated, Unfit> {
        let Some(room) = history.room_for_copy() else {
            return Ok(Err(
                "a copy of this state needs more memory than --max-memory allows.".to_owned(),
            ));
        };
        let mut aside = history.machine().aside(at_entry);
        aside.shown.clone_from(&self.shown);
        aside.machine.set_allowance(
            Settings {
                max_memory: room,
                ..*settings
            }
            .allowance(),
        );
        self.start(&mut aside)?;
        let (mut machine, most) = (
            aside.machine,
            settings.max_steps.unwrap_or(DEFAULT_MAX_STEPS),
        );
        let (mut spent, mut next_look) = (machine.bytes() as u64 / 2, GLANCE_STEPS);
        while machine.is_searching() || machine.status().outcome().is_none() {
            if pace.was_interrupted() {
                return Ok(Err(format!(
                    "it was stopped after {} steps.",
                    grouped(machine.steps())
                )));
            } else if machine.steps() >= next_look && !machine.is_searching() {
                next_look = u64::MAX;
                if let Some(endless) = Endless::of(&machine) {
                    return Ok(Err(format!("it never ends: {}.", endless.reason())));
                }
            } else if machine.steps() >= most && !machine.is_searching() {
                return Ok(Err(format!(
                    "it is still running after {} steps, which is the limit.",
                    grouped(most)
                )));
            }
            let before = machine.effort();
            machine.run_for(most.min(next_look), SLICE_EFFORT);
            pace.after_slice(
                std::mem::take(&mut spent) + machine.effort() - before,
                Progress {
                    step: machine.steps(),
                    target: None,
                },
            );
        }
        pace.after_slice(
            spent,
            Progress {
                step: history.step(),
                target: None,
            },
        );
        let Some(outcome) = machine
            .status()
            .outcome()
            .filter(|_| machine.status() != Status::Value)
        else {
            return Ok(Ok(machine));
        };
        let (program, snapshot) = (
            machine.code().program(),
            machine.snapshot(&Detail::of_term(ANSWER_CHARS)),
        );
        let printer = Printer::new(&snapshot.tree, &snapshot.roots(), &program.style(false));
        Ok(Err(format!(
            "it ends in `{}`. {}",
            outcome.name(),
            ending(&snapshot, &printer, program)
        )))
    }

    fn start(&self, aside: &mut Aside) -> Result<(), Unfit> {
        let known = Vec::from_iter(
            self.names
                .iter()
                .filter(|it| is_plain(it) && aside.knows(it))
                .cloned(),
        );
        let mut versions = self.versions.lock().unwrap_or_else(PoisonError::into_inner);
        let at = versions
            .iter()
            .position(|(names, _)| *names == known)
            .unwrap_or_else(|| {
                versions.push((known.clone(), self.link(aside, &known).map(Arc::new)));
                versions.len() - 1
            });
        versions[at]
            .1
            .clone()
            .map(|linked| aside.start(&linked, &known))
    }

    fn link(&self, aside: &Aside, known: &[Name]) -> Result<Linked, Unfit> {
        let code = aside.machine.code();
        let program = code.program();
        let options = program.reading();
        let with_term = |text: &str| {
            let other = read(&program.source.with_term(Some(text)), &options)?;
            if other.terms.is_empty() {
                Err(other.lack_of_term())
            } else {
                Ok(other)
            }
        };
        let unfit = |mistake: Diagnostic| {
            let is_local = |name: &&Name| {
                !known.contains(name)
                    && !binders_called(program, name).is_empty()
                    && !program.defined_names().contains(name)
                    && !program.toplevel.offered_names.contains(name)
            };
            self.names.iter().find(is_local).cloned().map_or_else(
                || Unfit::Unreadable(unreadable(&self.text, &mistake)),
                Unfit::NotInScope,
            )
        };
        let Some(language) = program.language.full().filter(|_| !known.is_empty()) else {
            let mut other = with_term(&self.text).map_err(unfit)?;
            let (term, parameters) = with_parameters(&mut other, known, program)?;
            return Ok(code.link(&other, term, &parameters));
        };
        let likenesses = Vec::from_iter(known.iter().map(|name| (&**name, likeness(aside, name))));
        let other = with_term(&language.function_of(&likenesses, &self.text)).map_err(unfit)?;
        let tree = &other.tree;
        let clause = tree
            .subterms(other.terms[0])
            .find(|&it| matches!(tree.form(it), Form::Clause { .. }));
        let clause = clause.filter(|&it| tree.form(it).binders().len() == known.len());
        let clause =
            clause.ok_or_else(|| Unfit::Unreadable(format!("`{}` is not one term", self.text)))?;
        Ok(code.link(&other, tree.body(clause), &tree.form(clause).binders()))
    }
}

/// Makes parameters of these names in the given term, which keeps only the `let`s that it then needs.
fn with_parameters(
    other: &mut Program,
    names: &[Name],
    running: &Program,
) -> Result<(TermId, Vec<BinderId>), Unfit> {
    let lets = Vec::from_iter(other.declarations_in(other.terms.first().copied()));
    let (tree, given) = (&mut other.tree, other.source.start_of_terms() as u32);
    let body = lets.last().map_or(other.terms[0], |&it| tree.body(it));
    let parameters = Vec::from_iter(
        names
            .iter()
            .map(|it| tree.add_binder(it.clone(), Span::default())),
    );
    for term in Vec::from_iter(tree.subterms(body)) {
        let is_variable = matches!(tree.form(term), Form::Variable(_));
        let is_own = matches!(tree.form(term), Form::Variable(it) if tree.binder(*it).span.is_in_file() && tree.binder(*it).span.start >= given);
        let Some(name) = tree.name(term).filter(|_| !is_own) else {
            continue;
        };
        if let Some(index) = names.iter().position(|it| it == name) {
            tree.set(term, Form::Variable(parameters[index]), &[]);
        } else if !is_variable
            && !running.dialect.facts().is_pure
            && running.tree.free_names().all(|it| it != name)
        {
            return Err(Unfit::NotInScope(name.clone()));
        }
    }
    Ok((tree.within_used(&lets, body, |_| true), parameters))
}

/// A term of the same type as the value, as far as that shows in it.
fn likeness(aside: &Aside, name: &str) -> String {
    let program = aside.machine.code().program();
    let Some(mut snapshot) = aside.snapshot_of(name, &Detail::of_term(LIKENESS_CHARS)) else {
        return "undefined".to_owned();
    };
    let (tree, own) = (&mut snapshot.tree, program.defined_names());
    for term in tree.every_term() {
        let is_global = |&it: &TermId| matches!(tree.form(it), Form::Defined(name) if own.contains(name.text()) || program.toplevel.library_names.contains(name.text()));
        let form = tree.form(term);
        let is_endless =
            matches!(form, Form::Literal(Literal::Float(it)) if !it.value().is_finite());
        let is_telling = matches!(form, Form::Construct(_) | Form::Literal(_)) && !is_endless
            || is_global(&term)
            || *form == Form::Call && tree.parts(term).first().is_some_and(is_global);
        if !is_telling {
            tree.set(term, Form::Free("undefined".into()), &[]);
            tree.set_sugar(term, None);
        }
    }
    Printer::new(tree, &[snapshot.term], &program.json_style()).string(snapshot.term)
}

/// Whether it could be the name of a parameter.
fn is_plain(name: &str) -> bool {
    name.chars()
        .all(|it| it.is_alphanumeric() || it == '_' || it == '\'')
}

fn answer_of(machine: &Machine) -> String {
    let snapshot = machine.snapshot(&Detail::of_term(ANSWER_CHARS));
    Printer::new(
        &snapshot.tree,
        &snapshot.roots(),
        &machine.code().program().style(false),
    )
    .string(snapshot.term)
}

fn unreadable(text: &str, mistake: &Diagnostic) -> String {
    format!("cannot read the term `{text}`: {}", mistake.message)
}

impl Debugger {
    /// `print`. The error is for a term that cannot be started here.
    pub fn evaluate(&mut self, text: &str, observer: Observer) -> Result<Evaluated, String> {
        let (mut probe, program) = (Probe::read(text, self.program())?, self.program().clone());
        let state = self.snapshot(&Detail::up_to(SHOWN_CHARS));
        let top_level = FxHashSet::from_iter(
            program
                .equations
                .iter()
                .map(|it| &program.tree.binder(it.name).name),
        );
        let named = state
            .shared
            .iter()
            .chain(&state.definitions)
            .map(|it| &it.name);
        probe.shown = named
            .filter(|it| !top_level.contains(it.text()))
            .cloned()
            .collect();
        let run = |at_entry: bool, history: &mut History, observer: Observer| {
            probe.evaluate(history, &self.settings, at_entry, &mut Pace::new(observer))
        };
        // Before a call, a name that the caller does not have may be a parameter of the function.
        let evaluated = match run(false, &mut self.history, observer) {
            Err(Unfit::NotInScope(_)) => run(true, &mut self.history, observer),
            evaluated => evaluated,
        };
        evaluated.map_err(Unfit::message)
    }
}
