//! The types that a program states: in annotations, in lines `f : t` and in judgements.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    graph::{Origin, Rank, Shape, Type},
    infer::{Generalise, Inference},
    problem::{Problem, Reason},
};
use crate::{
    language::{Claim, Program, TypeLine},
    syntax::{Annotation, BinderId, Name, Pattern, Span, TypeConstructor, WrittenType, deeper},
};

pub struct Stated<'program> {
    /// The judgement that is being checked.
    pub claim: Option<&'program Claim>,
    /// False in a state, where two copies of a polymorphic function may have different types.
    pub shares_variables: bool,
    /// Each with the innermost binding that was open when it was met, and lasts as long as that.
    variables: FxHashMap<Name, (Type, Option<Rank>)>,
    lines: FxHashMap<BinderId, &'program TypeLine>,
    /// The lines of definitions, each with its type and the variables that must stay apart.
    promises: Vec<(&'program TypeLine, Type, Vec<Type>)>,
    is_in_phrase: bool,
}

impl<'program> Stated<'program> {
    pub fn of(program: &'program Program) -> Self {
        let lines = program.type_lines.iter();
        Self {
            claim: None,
            shares_variables: true,
            variables: FxHashMap::default(),
            lines: lines
                .filter_map(|line| Some((line.binder?, line)))
                .collect(),
            promises: Vec::new(),
            is_in_phrase: false,
        }
    }

    /// From here on a named variable is the same throughout the outermost binding.
    pub fn begin_phrase(&mut self) {
        self.variables = FxHashMap::default();
        self.is_in_phrase = true;
    }
}

impl Inference<'_> {
    pub fn annotated(&mut self, annotation: &Annotation) -> Type {
        self.written(&annotation.written, annotation.span)
    }

    fn written(&mut self, written: &WrittenType, span: Span) -> Type {
        let origin = Origin::Annotation(span);
        match written {
            WrittenType::Built(constructor, parts) => {
                let parts = parts.iter().map(|part| deeper(|| self.written(part, span)));
                let parts: Vec<Type> = parts.collect();
                self.graph.build(*constructor, &parts, origin)
            }
            WrittenType::Base(name) => self.graph.named(name, origin),
            WrittenType::Variable(name) => {
                let open = &self.graph.open_bindings;
                if let Some(&(known, binding)) = self.stated.variables.get(name)
                    && self.stated.shares_variables
                    && binding.is_none_or(|binding| open.binary_search(&binding).is_ok())
                {
                    return known;
                }
                let is_blank = self.stated.is_in_phrase && name.starts_with("'_");
                let phrase = open
                    .first()
                    .copied()
                    .filter(|_| self.stated.is_in_phrase && !is_blank);
                let (binding, made) = (phrase.or(open.last().copied()), self.graph.variable());
                if let Some(rank) = phrase {
                    let node = self.graph.node(made);
                    (node.rank, node.is_called) = (rank, true);
                }
                self.stated.variables.insert(name.clone(), (made, binding));
                self.graph
                    .called
                    .extend((!is_blank).then(|| (made, name.clone())));
                made
            }
        }
    }

    /// A line's type, and its variables, which are its own.
    fn line_type(&mut self, line: &TypeLine) -> (Type, Vec<Type>) {
        let outer = std::mem::take(&mut self.stated.variables);
        let of = self.annotated(&line.annotation);
        let own = std::mem::replace(&mut self.stated.variables, outer);
        (
            of,
            own.into_values().map(|(variable, _)| variable).collect(),
        )
    }

    /// Gives a name the type that its line says, or else an unknown one.
    pub fn introduce(&mut self, binder: BinderId) -> Type {
        let of = match self.stated.lines.get(&binder) {
            Some(&line) => {
                let (of, variables) = self.line_type(line);
                self.stated.promises.push((line, of, variables));
                of
            }
            None => self.graph.variable(),
        };
        self.tables.binders.insert(binder, of);
        of
    }

    /// Takes on trust the lines for names that nothing defines.
    pub fn assume_lines(&mut self) {
        for line in self
            .program
            .type_lines
            .iter()
            .filter(|it| it.binder.is_none())
        {
            let binding = self.graph.begin_binding();
            let (of, _) = self.line_type(line);
            let is_location = self.globals.location(&line.name).is_some();
            if self.generalise != Generalise::Nothing && !is_location {
                self.graph.generalise(of, binding);
            }
            self.graph.end_binding();
            self.tables.assumed.insert(line.name.clone(), (of, binding));
        }
    }

    /// What the line for a named location says that it holds, if there is one.
    pub fn stated_content(&mut self, name: &Name) -> Result<Option<Type>, Problem> {
        let Some(&(of, _)) = self.tables.assumed.get(name) else {
            return Ok(None);
        };
        match &self.graph.node(of).shape {
            Shape::Built(TypeConstructor::Ref, parts) => Ok(Some(parts[0])),
            Shape::Built(..)
            | Shape::Variable
            | Shape::Comparable
            | Shape::Named(_)
            | Shape::Partial(..) => Err(Problem::NotLocation(name.clone())),
        }
    }

    /// A judgement must hold whatever its variables stand for, so they are like base types.
    pub fn fix_variables(&mut self, claim: &Claim) {
        let context = &self.program.tree.form(claim.context).patterns()[0];
        let annotations = context.subpatterns().filter_map(Pattern::annotation);
        let annotations = annotations.chain(claim.annotation.as_deref());
        let mut pending = Vec::from_iter(annotations.map(|it| (&it.written, it.span)));
        while let Some((written, span)) = pending.pop() {
            match written {
                WrittenType::Built(_, parts) => pending.extend(parts.iter().map(|it| (it, span))),
                WrittenType::Variable(name) => {
                    let fixed = self.graph.named(name, Origin::Annotation(span));
                    self.stated.variables.insert(name.clone(), (fixed, None));
                }
                WrittenType::Base(_) => {}
            }
        }
    }

    /// Once all is inferred: each definition is as general as its line, and the judgement holds.
    pub fn check_stated(&mut self) -> Result<(), Problem> {
        if let Some(claim) = self.stated.claim
            && let Some(annotation) = &claim.annotation
        {
            let (term, claimed) = (
                self.program.tree.body(claim.context),
                self.annotated(annotation),
            );
            self.expect(term, claimed, Reason::Claim(annotation.span))?;
        }
        for (line, found, variables) in std::mem::take(&mut self.stated.promises) {
            let mut seen = FxHashSet::default();
            let is_open = |variable: Type| {
                matches!(self.graph.node(variable).shape, Shape::Variable)
                    && seen.insert(self.graph.find(variable))
            };
            if !variables.into_iter().all(is_open) {
                let line = line.clone();
                return Err(Problem::LessGeneral { line, found });
            }
        }
        Ok(())
    }
}
