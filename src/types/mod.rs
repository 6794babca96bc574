//! Type inference for every language, with its messages, and the way in for a source.

mod abbreviations;
mod bindings;
mod checking;
mod class_problems;
mod data;
mod dependency;
mod elaborate;
mod faults;
pub mod graph;
mod ground;
pub mod infer;
mod instances;
mod mends;
pub mod notation;
mod overloading;
mod phrases;
mod problem;
mod rules;
#[expect(clippy::wildcard_enum_match_arm, reason = "on the shapes of types")]
mod schemes;
mod specialise;
mod specialised;
mod stated;
#[expect(clippy::wildcard_enum_match_arm, reason = "on the shapes of types")]
mod unify;
mod variance;

pub use dependency::{Global, Globals};
pub use phrases::FileTyping;

use self::{
    graph::{Solution, Type},
    infer::{Budget, Generalise, Inference, Tables},
    notation::{TooLong, Writer},
    problem::{Explainer, Problem},
};
use crate::{
    language::{self, Claim, MAX_WARNINGS, Program, ReadOptions, Types, first_order},
    print::Style,
    syntax::{Diagnostic, Name, Source, TermId},
};

/// The characters that the types of any program may take, and those for each of its terms.
const TEXT_FOR_ANY: usize = 100_000;
const TEXT_FOR_TERM: usize = 100;

/// The memory, in bytes, for the types of a program that is being opened.
const OPENING_MEMORY: usize = 512 << 20;

/// Reads a program. One in a full language is typed too: each ill-typed phrase adds a warning, and
/// the tree is given what the types decide.
pub fn read(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    language::working::read_past_working(source, options, |source| read_typed(source, options))
}

fn read_typed(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let mut program = language::read(source, options)?;
    if !program.dialect.facts().is_calculus {
        let mut typing = FileTyping::of(&program, OPENING_MEMORY);
        typing.choices.apply(&mut program);
        let warnings = &mut program.warnings;
        warnings.extend(
            typing
                .refusals
                .iter()
                .take(MAX_WARNINGS)
                .map(Refusal::warning),
        );
        warnings.sort_by_key(|it| it.labels.first().map(|(span, _)| span.start));
        typing.specialise(&mut program)?;
    }
    Ok(program)
}

/// The types of one term of a program, and of the definitions around it.
#[derive(Debug)]
pub struct Typing {
    /// The term, or else the top-level `let`s of a file that has none.
    pub root: Option<TermId>,
    /// The judgement whose root that is.
    pub claim: Option<Claim>,
    pub tables: Tables,
    pub solution: Solution,
}

/// Why there are no types to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    IllTyped(Diagnostic),
    TooLarge(Diagnostic),
}

#[derive(Clone, Debug)]
pub struct Signature {
    /// The names that only have a line, the equations, then the top-level `let`s.
    pub definitions: Vec<(Name, String)>,
    /// `None` in a file with no term.
    pub term: Option<String>,
    /// What stands between a name and its type.
    pub sign: &'static str,
    pub is_cut: bool,
}

impl Typing {
    /// Types the term with the given index, if there is one. The judgements are numbered after the
    /// terms. With `mono`, nothing is polymorphic. `memory` is in bytes.
    pub fn of(program: &Program, term: usize, mono: bool, memory: usize) -> Result<Self, Refusal> {
        let work = usize::MAX;
        Self::within(program, term, mono, Budget { work, memory })
    }

    fn within(program: &Program, term: usize, mono: bool, budget: Budget) -> Result<Self, Refusal> {
        let types = program.conventions().types;
        if types == Types::FirstOrder {
            let (root, claim) = subject(program, term);
            first_order::check(program, root, claim).map_err(Refusal::IllTyped)?;
        }
        let mono = mono || types != Types::Polymorphic;
        let attempt = |generalise| Self::attempt(Inference::new(program, generalise, budget), term);
        let (typing, problem) = attempt(if mono {
            Generalise::Nothing
        } else {
            Generalise::Values
        });
        let Some(problem) = problem else {
            return Ok(typing);
        };
        let diagnostic = Explainer::new(program, &typing.solution).explain(&problem);
        drop(typing);
        let passes_with = |generalise: Generalise| attempt(generalise).1.is_none();
        Err(match problem {
            Problem::TooMuchWork { .. } | Problem::TooMuchMemory => Refusal::TooLarge(diagnostic),
            Problem::Mismatch { .. } | Problem::LessGeneral { .. } if mono && passes_with(Generalise::Values) => {
                Refusal::IllTyped(diagnostic.help(match types {
                    Types::Polymorphic => "with simple types each name has one type; without `--mono` this program is well typed",
                    Types::Simple | Types::FirstOrder => "in this course each name has one type; with polymorphism this program would be well typed",
                }))
            }
            Problem::Mismatch { .. } if !mono && passes_with(Generalise::Everything) => Refusal::IllTyped(
                diagnostic.help("a name has one type unless it is bound to a value, such as a `fun`"),
            ),
            Problem::Mismatch { .. } | Problem::Pattern { .. } | Problem::TooManyArguments { .. } | Problem::Annotation { .. } | Problem::LessGeneral { .. } | Problem::NotLocation(_) | Problem::Free(_) | Problem::NoType(_) | Problem::NoInstance(_) | Problem::NotInContext(..) | Problem::Ambiguous(..) | Problem::Outside(_) => Refusal::IllTyped(diagnostic),
        })
    }

    /// For the screen: `None` if the program is no calculus, is ill typed, or would take noticeable time.
    pub fn quickly(program: &Program, term: usize) -> Option<Self> {
        if !program.dialect.facts().is_calculus || program.tree.term_count() > Budget::QUICK.work {
            return None;
        }
        Self::within(program, term, false, Budget::QUICK).ok()
    }

    pub fn attempt(mut inference: Inference, term: usize) -> (Self, Option<Problem>) {
        let program = inference.program;
        let (root, claim) = subject(program, term);
        inference.stated.claim = claim;
        inference.assume_lines();
        let outcome = inference
            .infer_globals(term)
            .and_then(|()| root.map_or(Ok(()), |root| inference.infer(root)))
            .and_then(|()| inference.check_stated());
        let mut solution = inference.graph.solve();
        if program.conventions().types == Types::FirstOrder {
            solution.close_variables();
        }
        let typing = Self {
            root,
            claim: claim.cloned(),
            tables: inference.tables,
            solution,
        };
        (typing, outcome.err())
    }

    /// The type of a node of the program's tree, cut short if it is long. `None` if it is in a
    /// polymorphic function, and depends on the call.
    pub fn type_at_every_use(&self, term: TermId, style: &Style) -> Option<String> {
        let mut writer = self.writer(style);
        let text = writer.brief(self.tables.terms.get(&term)?.of);
        (!writer.is_generic()).then_some(text)
    }

    /// Each type is cut to `max_chars`, unless that is 0.
    pub fn signature(
        &self,
        program: &Program,
        style: &Style,
        max_chars: usize,
    ) -> Result<Signature, Refusal> {
        let limit = self.longest_type();
        let (mut left, mut is_cut) = (limit, false);
        let mut written = |of: Type| -> Result<String, Refusal> {
            let mut text = self
                .writer(style)
                .whole(of, left)
                .map_err(|TooLong| Refusal::too_long(limit))?;
            left -= text.len();
            is_cut |= style.cut(&mut text, max_chars);
            Ok(text)
        };
        let (declarations, mut definitions) = (program.declarations_in(self.root), Vec::new());
        for line in program.type_lines.iter().filter(|it| it.binder.is_none()) {
            definitions.push((
                line.name.clone(),
                written(self.tables.assumed[&line.name].0)?,
            ));
        }
        for binder in program
            .equations
            .iter()
            .map(|equation| equation.name)
            .chain(declarations.flat_map(|term| program.tree.form(term).binders()))
        {
            definitions.push((
                program.tree.binder(binder).name.clone(),
                written(self.tables.binders[&binder])?,
            ));
        }
        let term = match &self.claim {
            Some(claim) => Some(program.tree.body(claim.context)),
            None => self.root.filter(|_| !program.terms.is_empty()),
        };
        Ok(Signature {
            definitions,
            sign: ":",
            term: term
                .map(|term| written(self.tables.terms[&term].of))
                .transpose()?,
            is_cut,
        })
    }

    pub fn writer(&self, style: &Style) -> Writer<'_> {
        Writer::new(&self.solution, style)
    }

    pub fn longest_type(&self) -> usize {
        TEXT_FOR_ANY + TEXT_FOR_TERM * self.tables.terms.len()
    }
}

/// The root that has this index, and its judgement if it is one.
fn subject(program: &Program, index: usize) -> (Option<TermId>, Option<&Claim>) {
    let Some(past) = index.checked_sub(program.terms.len()) else {
        return (Some(program.terms[index]), None);
    };
    let claim = program.claims.get(past);
    (claim.map(|it| it.root).or(program.declarations), claim)
}

impl Refusal {
    pub fn mistake(&self) -> &Diagnostic {
        let (Self::IllTyped(mistake) | Self::TooLarge(mistake)) = self;
        mistake
    }

    /// What is said of it when the program is opened.
    pub fn warning(&self) -> Diagnostic {
        Diagnostic {
            is_warning: true,
            ..self.mistake().clone()
        }
    }

    fn too_long(limit: usize) -> Self {
        Self::too_large(&format!(
            "the types are too large to print: they pass the limit of {limit} characters"
        ))
    }

    pub fn too_large(message: &str) -> Self {
        Self::TooLarge(Diagnostic::error(message))
    }
}
