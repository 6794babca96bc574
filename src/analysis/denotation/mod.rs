//! Denotational semantics, eager and normal, computed from the semantic equations and not by the
//! machine. A recursive definition denotes one element `Fⁿ⊥` of its chain.

mod answer;
mod chain;
mod domain;
mod equations;
mod metalanguage;
mod operators;
mod places;
mod right_sides;
mod shared;
mod variables;
mod working;

pub use answer::Answer;
pub use domain::Stop;
pub use working::Line;

use rustc_hash::FxHashSet;

use self::{
    answer::CHAR_BYTES,
    chain::recursive_definitions,
    equations::Semantics,
    metalanguage::Metalanguage,
    places::{Place, places},
    working::Working,
};
use crate::{
    language::Program,
    print::Style,
    syntax::{Diagnostic, Form, TermId},
};

pub const DEFAULT_DEPTH: u64 = 1_000;

/// The most names that a message lists.
const LISTED_NAMES: usize = 20;

/// About what an entry of a chain's table takes, apart from its text.
const ENTRY_BYTES: usize = 128;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// A step is one use of the equation of a compound term.
    pub steps: u64,
    /// In bytes.
    pub memory: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Whether to use the eager equations, or else the normal ones.
    pub eager: bool,
    pub depth: u64,
    pub limits: Limits,
    /// About how many characters of a value are worked out.
    pub longest: usize,
    /// How `⊥` is written inside a value.
    pub bottom: &'static str,
}

/// A value, or why there is none.
pub type Denotation = Result<Answer, Stop>;

/// A program to which the equations apply.
pub struct Denotations<'program> {
    program: &'program Program,
    places: Vec<Place>,
    settings: Settings,
}

impl<'program> Denotations<'program> {
    /// Refuses a program that uses the store.
    pub fn of(program: &'program Program, settings: Settings) -> Result<Self, Diagnostic> {
        let tree = &program.tree;
        let mut terms = program.roots().flat_map(|root| tree.subterms(root));
        match terms.find(|&term| {
            matches!(
                tree.form(term),
                Form::Ref | Form::Deref | Form::Assign | Form::Location(_)
            )
        }) {
            Some(term) => Err(
                Diagnostic::error("the semantic equations do not cover the store")
                    .at(tree.span(term), "this uses the store")
                    .help(
                        "`betastep derive` gives the meaning of such a program by big-step rules",
                    ),
            ),
            None => Ok(Self {
                program,
                places: places(program),
                settings,
            }),
        }
    }

    /// Given a style, it also writes out each use of an equation.
    pub fn denote(&self, term: TermId, style: Option<&Style>) -> (Denotation, Vec<Line>) {
        let Settings {
            depth,
            longest,
            bottom,
            ..
        } = self.settings;
        let mut semantics = self.semantics(depth);
        semantics.working = style.map(|style| {
            let writer = Metalanguage::new(self.program, &self.places, style, self.settings);
            Box::new(Working::new(writer))
        });
        let value = semantics.denote(term, &semantics.outermost());
        let denotation = value.map(|value| semantics.answer(value, longest, bottom));
        (
            denotation,
            semantics.working.map(|it| it.lines).unwrap_or_default(),
        )
    }

    /// Row `n` holds `Fⁿ⊥` on the arguments from 0 to the depth, each as `cell` makes it. `F` uses
    /// the other recursive definitions at no less than the default depth. There are no rows if the
    /// table itself passes the memory limit.
    pub fn chain<Cell>(
        &self,
        name: &str,
        mut cell: impl FnMut(Denotation) -> Cell,
    ) -> Result<Result<Vec<Vec<Cell>>, Stop>, Diagnostic> {
        let Settings {
            depth,
            longest,
            bottom,
            ..
        } = self.settings;
        let definitions = recursive_definitions(self.program);
        let names: Vec<&str> = definitions
            .iter()
            .map(|found| &*self.program.tree.binder(found.name).name)
            .collect();
        let definition = definitions[names
            .iter()
            .position(|&other| other == name)
            .ok_or_else(|| no_chain(name, &names))?];
        let mut semantics = self.semantics(depth.max(DEFAULT_DEPTH));
        let environment = semantics.environment_of(definition);
        let mut undecided = FxHashSet::default();
        // Every entry of a column is printed as wide as the widest.
        let mut widest = vec![0; depth as usize + 1];
        let Some(room) = semantics
            .limits
            .memory
            .checked_sub(widest.len().pow(2) * ENTRY_BYTES)
        else {
            return Ok(Err(Stop::Memory));
        };
        semantics.limits.memory = room;
        let mut entry = |element: u64, argument: u64| {
            // A later element does all the work of an earlier one, and more.
            if undecided.contains(&argument) {
                return Ok(cell(Err(Stop::Steps)));
            }
            // An entry that never ends must leave steps for the others.
            let kept = semantics.limits.steps / 2;
            semantics.limits.steps -= kept;
            let value = environment
                .clone()
                .and_then(|around| semantics.approximate(definition, &around, element, argument));
            if let Err(Stop::Steps | Stop::Memory) = value {
                undecided.insert(argument);
            }
            let denotation = value.map(|value| semantics.answer(value, longest, bottom));
            semantics.limits.steps += kept;
            let width = denotation
                .as_ref()
                .map_or(0, |answer| answer.least_chars.min(longest));
            let wider = width.saturating_sub(widest[argument as usize]);
            widest[argument as usize] += wider;
            let left = semantics
                .limits
                .memory
                .checked_sub(wider * widest.len() * CHAR_BYTES);
            semantics.limits.memory = left.ok_or(Stop::Memory)?;
            Ok(cell(denotation))
        };
        Ok((0..=depth)
            .map(|element| {
                (0..=depth)
                    .map(|argument| entry(element, argument))
                    .collect()
            })
            .collect())
    }

    /// Advice for a program that uses `rec` under the eager equations, where that is always `⊥`.
    pub fn eager_rec(&self) -> Option<Diagnostic> {
        let tree = &self.program.tree;
        let mut terms = self.program.roots().flat_map(|root| tree.subterms(root));
        let term = terms.find(|&term| self.settings.eager && *tree.form(term) == Form::Rec)?;
        let warning = Diagnostic::warning("under the eager equations `rec` never has a value");
        Some(
            warning
                .at(
                    tree.span(term),
                    "this passes itself as an argument, without end",
                )
                .help("use `letrec`, or `-s non-strict`"),
        )
    }

    fn semantics(&self, depth: u64) -> Semantics<'_> {
        let Settings { eager, limits, .. } = self.settings;
        Semantics {
            program: self.program,
            places: &self.places,
            eager,
            depth,
            limits,
            levels: 0,
            working: None,
        }
    }
}

fn no_chain(name: &str, names: &[&str]) -> Diagnostic {
    let error = Diagnostic::error(format!(
        "the program has no recursive definition of `{name}`"
    ));
    match names.len() {
        0 => error.help("a chain belongs to an equation, a `letrec` or a `rec`"),
        1..=LISTED_NAMES => error.help(format!("the choices are {}", names.join(", "))),
        _ => error.help(format!(
            "the choices are {}, ...",
            names[..LISTED_NAMES].join(", ")
        )),
    }
}
