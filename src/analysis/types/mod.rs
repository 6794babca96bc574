//! Type inference for the whole language, with its messages and derivations.

mod bindings;
mod dependency;
mod derivation;
mod graph;
mod infer;
mod notation;
mod problem;
mod rules;
#[expect(clippy::wildcard_enum_match_arm, reason = "on the shapes of types")]
mod schemes;
mod state;
#[expect(clippy::wildcard_enum_match_arm, reason = "on the shapes of types")]
mod unify;

pub(super) use dependency::{Global, Globals};
pub use derivation::Derivation;

use std::sync::Arc;

use self::{
    graph::{Solution, Type},
    infer::{Budget, Generalise, Inference, Tables},
    notation::{TooLong, Writer},
    problem::{Explainer, Problem},
};
use crate::{
    language::{Language, Program},
    print::Style,
    syntax::{Diagnostic, Name, TermId},
};

/// The characters that the types of any program may take, and those for each of its terms.
const TEXT_FOR_ANY: usize = 100_000;
const TEXT_FOR_TERM: usize = 100;

/// The types of one term of a program, and of the definitions around it.
#[derive(Debug)]
pub struct Typing {
    /// The term, or else the top-level `let`s of a file that has none.
    root: Option<TermId>,
    tables: Tables,
    solution: Solution,
    language: Arc<dyn Language>,
}

/// Why there are no types to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    IllTyped(Diagnostic),
    TooLarge(Diagnostic),
}

#[derive(Clone, Debug)]
pub struct Signature {
    /// The equations, then the top-level `let`s.
    pub definitions: Vec<(Name, String)>,
    /// `None` in a file with no term.
    pub term: Option<String>,
    pub is_cut: bool,
}

impl Typing {
    /// Types the term with the given index, if there is one. With `mono`, nothing is polymorphic.
    /// `memory` is in bytes.
    pub fn of(program: &Program, term: usize, mono: bool, memory: usize) -> Result<Self, Refusal> {
        let budget = Budget {
            work: usize::MAX,
            memory,
        };
        let attempt = |generalise: Generalise| Self::attempt(program, term, generalise, budget);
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
            Problem::Mismatch { .. } if mono && passes_with(Generalise::Values) => Refusal::IllTyped(
                diagnostic.help("with simple types each name has one type; without `--mono` this program is well typed"),
            ),
            Problem::Mismatch { .. } if !mono && passes_with(Generalise::Everything) => Refusal::IllTyped(
                diagnostic.help("a name has one type unless it is bound to a value, such as a `fun`"),
            ),
            Problem::Mismatch { .. } | Problem::Annotation { .. } | Problem::Free(_) | Problem::NoType(_) => Refusal::IllTyped(diagnostic),
        })
    }

    /// For the screen: `None` if the program is ill typed, or would take noticeable time.
    pub fn quickly(program: &Program, term: usize) -> Option<Self> {
        if program.tree.term_count() > Budget::QUICK.work {
            return None;
        }
        let (typing, problem) = Self::attempt(program, term, Generalise::Values, Budget::QUICK);
        problem.is_none().then_some(typing)
    }

    fn attempt(
        program: &Program,
        term: usize,
        generalise: Generalise,
        budget: Budget,
    ) -> (Self, Option<Problem>) {
        let root = program.terms.get(term).copied().or(program.declarations);
        let mut inference = Inference::new(program, generalise, budget);
        let outcome = inference
            .infer_globals(term)
            .and_then(|()| root.map_or(Ok(()), |root| inference.infer(root)));
        (
            Self {
                root,
                tables: inference.tables,
                solution: inference.graph.solve(),
                language: program.language.clone(),
            },
            outcome.err(),
        )
    }

    /// The type of a node of the program's tree, cut short if it is long. `None` if it is in a
    /// polymorphic function, and depends on the call.
    pub fn type_at_every_use(&self, term: TermId) -> Option<String> {
        let mut writer = self.writer();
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
            let mut text = self.writer().whole(of, left).map_err(|TooLong| {
                Refusal::too_large(&format!(
                    "the types are too large to print: they pass the limit of {limit} characters"
                ))
            })?;
            left -= text.len();
            is_cut |= style.cut(&mut text, max_chars);
            Ok(text)
        };
        let (declarations, mut definitions) = (program.declarations_in(self.root), Vec::new());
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
        let term = self.root.filter(|_| !program.terms.is_empty());
        Ok(Signature {
            definitions,
            term: term
                .map(|term| written(self.tables.terms[&term].of))
                .transpose()?,
            is_cut,
        })
    }

    fn writer(&self) -> Writer<'_> {
        Writer::new(&self.solution, &*self.language)
    }

    fn longest_type(&self) -> usize {
        TEXT_FOR_ANY + TEXT_FOR_TERM * self.tables.terms.len()
    }
}

impl Refusal {
    fn too_large(message: &str) -> Self {
        Self::TooLarge(Diagnostic::error(message))
    }
}
