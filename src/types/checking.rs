//! The rules for a full language. Its compiler hands the type that a place expects down into the
//! term there, and chooses constructors, fields and the spelling of types by it, so these do too.

use super::{
    graph::{Origin, Rank, Type},
    infer::{Inference, Typed},
    problem::{Problem, Reason},
};
use crate::syntax::{
    Constructor, Form, Literal, LiteralKind, Matching, Nature, Pattern, Primitive, Sugar, TermId,
    TypeConstructor::{self, Bool, Exception, Function, Int, Product},
    deeper,
    parts::If,
};

/// The type that a place calls for, and why.
pub type Expected = (Type, Reason);

impl<'program> Inference<'program> {
    pub fn check(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let ascriptions = self.program.toplevel.ascriptions.get(&term);
        let (mut inner, mut around) = (expected, Vec::new());
        for annotation in ascriptions.into_iter().flatten().rev() {
            let [outer, own] = match self.has_classes() {
                true => [self.ascribed(annotation); 2],
                false => [(); 2].map(|()| self.annotated(annotation)),
            };
            around.push((outer, inner));
            inner = (own, Reason::Annotation(annotation.span));
        }
        deeper(|| self.check_form(term, inner))?;
        for (found, expected) in around.into_iter().rev() {
            self.fit(term, found, expected)?;
        }
        let is_value = self.has_classes() || self.is_nonexpansive(term);
        self.tables.terms.insert(
            term,
            Typed {
                of: expected.0,
                is_value,
            },
        );
        self.check_work(term)
    }

    /// The type of a term in a place that takes any.
    pub fn synthesise(&mut self, term: TermId) -> Result<Type, Problem> {
        let of = self.graph.variable();
        self.check(term, (of, Reason::Inferred)).map(|()| of)
    }

    pub fn fit(
        &mut self,
        term: TermId,
        found: Type,
        (expected, reason): Expected,
    ) -> Result<(), Problem> {
        let mismatch = |clash| Problem::Mismatch {
            term,
            expected,
            found,
            reason,
            clash,
        };
        self.graph.unify(expected, found).map_err(mismatch)
    }

    /// Fits a type whose parts are still unknown. If it does not fit, the message has them.
    pub fn fit_outline(
        &mut self,
        term: TermId,
        outline: Type,
        expected: Expected,
    ) -> Result<(), Problem> {
        self.fit(term, outline, expected).or_else(|problem| {
            let whole = self.graph.variable();
            self.check_form(term, (whole, Reason::Inferred))?;
            self.fit(term, whole, expected).and(Err(problem))
        })
    }

    fn needs(&mut self, term: TermId, constructor: TypeConstructor) -> Expected {
        (
            self.graph.build(constructor, &[], Origin::Need(term)),
            Reason::Need(term),
        )
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "`conclude` lists the forms")]
    fn check_form(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let parts = tree.parts(term);
        match tree.form(term) {
            Form::Call => self.call(term, expected),
            Form::Function { .. } => self.function(term, expected),
            Form::Construct(constructor) if !matches!(constructor, Constructor::Tag(_)) => {
                self.construction(term, constructor, expected)
            }
            Form::Field(_) | Form::Update(_) => self.record_use(term, expected),
            Form::If => self.conditional(term, expected),
            Form::Sequence => self
                .synthesise(parts[0])
                .and_then(|_| self.check(parts[1], expected)),
            Form::Let(_) | Form::LetRec(_) => {
                self.define(&Vec::from_iter(tree.bindings(term)))?;
                self.check(tree.body(term), expected)
            }
            Form::Match(matching @ (Matching::Draw | Matching::Sift)) => {
                let item = if *matching == Matching::Draw {
                    self.graph.variable()
                } else {
                    self.needs(term, Bool).0
                };
                let list = self
                    .graph
                    .build(TypeConstructor::List, &[item], Origin::Unknown);
                self.check(
                    parts[0],
                    (
                        if *matching == Matching::Draw {
                            list
                        } else {
                            item
                        },
                        Reason::Inferred,
                    ),
                )?;
                self.heads(parts[2], &[(item, Reason::Inferred)])?;
                self.bodies(parts[2], expected)
                    .and_then(|()| self.check(parts[1], expected))
            }
            Form::Match(matching) => {
                let (subjects, arms) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
                if let (Matching::Let, &[clause]) = (matching, tree.parts(arms)) {
                    let patterns = tree.form(clause).parameters().0.iter();
                    self.define(&Vec::from_iter(patterns.zip(subjects.iter().copied())))?;
                } else {
                    self.take_apart(subjects, arms)?;
                }
                self.bodies(arms, expected)
            }
            Form::Try => {
                let expected = match parts.get(2) {
                    Some(&arms) => {
                        self.take_apart(&parts[..1], arms)?;
                        self.bodies(arms, expected).map(|()| expected)?
                    }
                    None => self.first_branch(parts[0], expected)?,
                };
                let raised = self.graph.build(Exception, &[], Origin::Unknown);
                self.heads(parts[1], &[(raised, Reason::Inferred)])?;
                self.bodies(parts[1], expected)
            }
            Form::For { .. } => {
                let (number, result) = (self.needs(term, Int), self.graph.variable());
                self.check(parts[0], number)?;
                self.check(parts[1], number)?;
                self.heads(parts[2], &[number])?;
                self.bodies(parts[2], (result, Reason::Inferred))?;
                let unit = self.graph.build(Product, &[], Origin::Term(term));
                self.fit(term, unit, expected)
            }
            Form::Primitive(Primitive::Build(head, width)) => {
                let constructor = head.constructor(&self.program.toplevel.variants);
                let (whole, mut types) =
                    self.instance(&constructor, *width as usize, Origin::Term(term));
                types.push(whole);
                let found = self.curried(&types, term);
                self.fit(term, found, expected)
            }
            Form::Primitive(Primitive::Section) => {
                let [left, right, result] = [(); 3].map(|()| self.graph.variable());
                let operator = self.curried(&[left, right, result], term);
                let found = self.curried(&[operator, right, left, result], term);
                self.fit(term, found, expected)
            }
            // Its line has given it its type.
            Form::Primitive(_) => Ok(()),
            _ => {
                for &part in parts {
                    self.synthesise(part)?;
                }
                let found = self.conclude(term)?;
                self.fit(term, found, expected)
            }
        }
    }

    /// The function from each of the types but the last to that one.
    fn curried(&mut self, types: &[Type], term: TermId) -> Type {
        let joined = types.iter().rev().copied().reduce(|result, parameter| {
            self.graph
                .build(Function, &[parameter, result], Origin::Term(term))
        });
        joined.unwrap_or_else(|| self.graph.variable())
    }

    fn conditional(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let If { condition, yes, no } = self.program.tree.view(term);
        let truth = self.needs(term, Bool);
        self.check(condition, truth)?;
        if self.program.tree.sugar(term) == Some(Sugar::NoElse) {
            let unit = self.synthesise(no)?;
            self.check(yes, (unit, Reason::NoElse(term)))?;
            return self.fit(term, unit, expected);
        }
        let expected = self.first_branch(yes, expected)?;
        self.check(no, expected)
    }

    /// Gives what is expected of the other branches.
    fn first_branch(&mut self, branch: TermId, expected: Expected) -> Result<Expected, Problem> {
        let is_settled = self.graph.head(expected.0).is_some();
        self.check(branch, expected)?;
        Ok(if is_settled {
            expected
        } else {
            (expected.0, Reason::OtherBranch(branch))
        })
    }

    /// The parameter and the result of a type, unless it is no function.
    fn sides(&mut self, of: Type, origin: Origin) -> Option<[Type; 2]> {
        if let Some((constructor, parts)) = self.graph.head(of) {
            return (constructor == Function).then(|| [parts[0], parts[1]]);
        }
        let sides = [self.graph.variable(), self.graph.variable()];
        let function = self.graph.build(Function, &sides, origin);
        self.graph.unify(of, function).ok().map(|()| sides)
    }

    fn call(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let tree = &self.program.tree;
        let (function, arguments) = (tree.parts(term)[0], &tree.parts(term)[1..]);
        let (whole, primitive) = (self.synthesise(function)?, self.primitive(function));
        let (mut result, mut parameters) = (whole, Vec::new());
        for (index, &argument) in arguments.iter().enumerate() {
            let too_many = Problem::TooManyArguments {
                call: term,
                index,
                function: whole,
            };
            let [mut parameter, rest] = self.sides(result, Origin::Term(term)).ok_or(too_many)?;
            if let (0, Some(holes), Form::Literal(Literal::Text(text))) = (
                index,
                primitive.and_then(Primitive::format),
                tree.form(argument),
            ) {
                self.format(argument, &holes(text), parameter)?;
                parameter = self.graph.variable();
            }
            parameters.push(parameter);
            result = rest;
        }
        for (index, (&argument, parameter)) in arguments.iter().zip(parameters).enumerate() {
            self.check(argument, (parameter, Reason::Argument(term, index)))?;
        }
        let is_false = |&it: &TermId| *tree.form(it) == Form::Literal(Literal::Boolean(false));
        if primitive == Some(Primitive::Assert) && arguments.iter().all(is_false) {
            return Ok(());
        }
        self.fit(term, result, expected)
    }

    /// The first part of a format's type is a function from its holes to its last part.
    fn format(&mut self, text: TermId, holes: &[LiteralKind], of: Type) -> Result<(), Problem> {
        let parts = self
            .graph
            .head(of)
            .map(|(_, parts)| parts)
            .unwrap_or_default();
        let [function, .., result] = parts[..] else {
            return Ok(());
        };
        let found = holes.iter().rev().fold(result, |rest, &kind| {
            let hole = self.literal(kind, Origin::Term(text));
            self.graph
                .build(Function, &[hole, rest], Origin::Term(text))
        });
        self.fit(text, found, (function, Reason::Inferred))
    }

    fn primitive(&self, term: TermId) -> Option<Primitive> {
        if let Form::Variable(binder) = self.program.tree.form(term) {
            return self.primitives.get(binder).copied();
        }
        None
    }

    fn arity(&self, function: TermId) -> usize {
        let tree = &self.program.tree;
        let first = tree.parts(function).first();
        first.map_or(0, |&clause| tree.form(clause).parameters().0.len())
    }

    fn function(&mut self, term: TermId, expected: Expected) -> Result<(), Problem> {
        let (mut result, mut parameters) = (expected.0, Vec::new());
        for _ in 0..self.arity(term) {
            let Some([parameter, rest]) = self.sides(result, Origin::Term(term)) else {
                let found = self.outline(term, false);
                return self.fit_outline(term, found, expected);
            };
            parameters.push((parameter, Reason::Inferred));
            result = rest;
        }
        self.heads(term, &parameters)?;
        self.bodies(term, (result, Reason::Inferred))
    }

    /// What a term's parameters and annotations tell of its type, before it is typed.
    fn outline(&mut self, term: TermId, heeds_annotation: bool) -> Type {
        let (tree, ascriptions) = (&self.program.tree, &self.program.toplevel.ascriptions);
        let stated = ascriptions.get(&term).and_then(|all| all.last());
        if let Some(annotation) = stated.filter(|_| heeds_annotation && !self.has_classes()) {
            return self.annotated(annotation);
        }
        let (Form::Function { .. }, [clause, ..]) = (tree.form(term), tree.parts(term)) else {
            return self.graph.variable();
        };
        let result = deeper(|| self.outline(tree.body(*clause), true));
        (0..self.arity(term)).fold(result, |rest, _| {
            let parameter = self.graph.variable();
            self.graph
                .build(Function, &[parameter, rest], Origin::Term(term))
        })
    }

    /// Types the patterns of every clause.
    fn heads(&mut self, function: TermId, subjects: &[Expected]) -> Result<(), Problem> {
        let tree = &self.program.tree;
        for &clause in tree.parts(function) {
            for (pattern, &subject) in tree.form(clause).parameters().0.iter().zip(subjects) {
                self.check_pattern(pattern, subject)?;
            }
        }
        Ok(())
    }

    fn bodies(&mut self, function: TermId, mut expected: Expected) -> Result<(), Problem> {
        let tree = &self.program.tree;
        for &clause in tree.parts(function) {
            if let (_, Some(rest)) = tree.form(clause).parameters() {
                self.tables.binders.insert(rest, expected.0);
            }
            expected = self.first_branch(tree.body(clause), expected)?;
        }
        Ok(())
    }

    /// Types the subjects and the patterns of a `match`, whose names are as general as a `let`'s.
    fn take_apart(&mut self, subjects: &[TermId], arms: TermId) -> Result<(), Problem> {
        let (tree, binding) = (&self.program.tree, self.graph.begin_binding());
        let typed = subjects
            .iter()
            .map(|&it| Ok((self.synthesise(it)?, Reason::Subject(it))));
        let typed = typed.collect::<Result<Vec<_>, Problem>>()?;
        self.heads(arms, &typed)?;
        let patterns = tree
            .parts(arms)
            .iter()
            .flat_map(|&it| tree.form(it).parameters().0);
        match self.has_classes() {
            true => self.graph.end_binding(),
            false => self.close(binding, subjects, patterns),
        }
        Ok(())
    }

    /// Types the bindings of one `let`. Each name has its own binder, so `rec` makes no difference.
    pub fn define(&mut self, bindings: &[(&'program Pattern, TermId)]) -> Result<(), Problem> {
        if self.has_classes() {
            return self.define_overloaded(bindings, true);
        }
        let binding = self.graph.begin_binding();
        self.check_bindings(bindings)?;
        let values = Vec::from_iter(bindings.iter().map(|it| it.1));
        self.close(binding, &values, bindings.iter().map(|it| it.0));
        Ok(())
    }

    /// Gives the type of each.
    pub fn check_bindings(
        &mut self,
        bindings: &[(&'program Pattern, TermId)],
    ) -> Result<Vec<Type>, Problem> {
        let mut declared = Vec::new();
        for &(pattern, value) in bindings {
            let of = self.graph.variable();
            self.check_pattern(pattern, (of, Reason::Inferred))?;
            if matches!(self.program.tree.form(value), Form::Function { .. })
                && self.graph.head(of).is_none()
            {
                let outline = self.outline(value, true);
                self.fit(value, outline, (of, Reason::Inferred))?;
            }
            declared.push(of);
        }
        for (&(_, value), &of) in bindings.iter().zip(&declared) {
            self.check(value, (of, Reason::Inferred))?;
        }
        Ok(declared)
    }

    /// Ends a binding, and generalises what it may.
    fn close(
        &mut self,
        binding: Rank,
        values: &[TermId],
        patterns: impl Iterator<Item = &'program Pattern>,
    ) {
        let typed = Vec::from_iter(values.iter().map(|value| self.tables.terms[value]));
        for work in typed.iter().filter(|it| !it.is_value) {
            self.variances.weaken(&mut self.graph, work.of, binding);
        }
        let named = patterns
            .flat_map(Pattern::binders)
            .map(|it| self.tables.binders[&it]);
        for of in named.chain(typed.iter().map(|it| it.of)) {
            self.graph.generalise(of, binding);
        }
        self.graph.end_binding();
    }

    /// Whether the term's value can hold no location that it has made.
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "any other goes by its nature"
    )]
    fn is_nonexpansive(&self, term: TermId) -> bool {
        let (tree, parts) = (&self.program.tree, self.program.tree.parts(term));
        let is = |part: &TermId| self.tables.terms[part].is_value;
        match tree.form(term) {
            Form::If | Form::Sequence => parts[1..].iter().all(is),
            Form::Let(_) | Form::LetRec(_) | Form::Field(_) | Form::Update(_) => {
                parts.iter().all(is)
            }
            Form::Match(_) => {
                let is_arm = |&clause: &TermId| match tree.form(clause).parameters() {
                    (_, Some(_)) => tree.parts(tree.body(clause)).iter().all(is),
                    (_, None) => is(&tree.body(clause)),
                };
                let (subjects, arms) = parts.split_at(parts.len() - 1);
                subjects.iter().all(is) && tree.parts(arms[0]).iter().all(is_arm)
            }
            Form::Call => {
                let ends = matches!(
                    self.primitive(parts[0]),
                    Some(Primitive::Raise | Primitive::Assert)
                );
                ends && parts.len() == 2 && is(&parts[1])
            }
            form => !matches!(form.facts().nature, Nature::Work(_)) && self.is_value(term),
        }
    }
}
