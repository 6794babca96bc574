//! What each rule makes of its redex.

use dashu_int::IBig;

use super::{
    Named, State, Strategy,
    term::{Bindings, Form, Pattern, Term, apply, as_written, fresh, variable},
};

impl State {
    pub(super) fn contract(&mut self, redex: &Term, rule: &str) -> Term {
        if self.strategy.shares_in_term()
            && let Some(result) = self.contract_in_term(redex, rule)
        {
            return result;
        }
        let part = |index: usize| redex.parts[index].clone();
        let values: Vec<Term> = redex
            .parts
            .iter()
            .map(|part| self.through_cells(part).clone())
            .collect();
        match &redex.form {
            Form::Apply => {
                let function = self.function(&part(0)).unwrap();
                let Form::Fun(parameter) = &function.form else {
                    unreachable!()
                };
                function.parts[0].substitute(&self.bind(parameter, part(1)))
            }
            Form::Named(_) => self.definition(redex).unwrap(),
            Form::Let(patterns) => {
                let pairs = patterns.iter().zip(&redex.parts);
                let bindings = pairs.flat_map(|(pattern, term)| self.bind(pattern, term.clone()));
                part(patterns.len()).substitute(&bindings.collect())
            }
            Form::LetRec(patterns) => self
                .unroll(redex, patterns)
                .unwrap_or_else(|| self.define(redex, patterns)),
            Form::Rec if self.strategy == Strategy::Lazy => {
                let itself = Form::Named(self.named.len()).leaf();
                self.new_cell(apply(part(0), itself))
            }
            Form::Rec => apply(part(0), redex.clone()),
            Form::Unary(_) => match &values[0].form {
                Form::Integer(value) => Form::Integer(-value).leaf(),
                other => Form::Boolean(*other == Form::Boolean(false)).leaf(),
            },
            Form::Binary(operator) => match (*operator, &values[0].form, &values[1].form) {
                ("&&" | "∧", Form::Boolean(false), _) => Form::Boolean(false).leaf(),
                ("||" | "∨", Form::Boolean(true), _) => Form::Boolean(true).leaf(),
                ("&&" | "∧" | "||" | "∨", _, _) => part(1),
                ("=", left, right) => Form::Boolean(left == right).leaf(),
                ("!=", left, right) => Form::Boolean(left != right).leaf(),
                (_, Form::Integer(left), Form::Integer(right)) => {
                    calculate(operator, left, right).leaf()
                }
                _ => unreachable!(),
            },
            Form::If if values[0].form == Form::Boolean(true) => part(1),
            Form::If => part(2),
            Form::Project(index) => values[0].parts[index - 1].clone(),
            Form::SumCase => {
                let Form::Tag(tag) = values[0].form else {
                    unreachable!()
                };
                apply(part(tag), values[0].parts[0].clone())
            }
            Form::ListCase if values[0].form == Form::Nil => part(1),
            Form::ListCase => values[0].parts.iter().cloned().fold(part(2), apply),
            Form::Sequence => part(1),
            Form::While => {
                let again = Form::Sequence.of([part(1), redex.clone()]);
                Form::If.of([part(0), again, Form::Tuple.leaf()])
            }
            Form::Ref => {
                let made = self
                    .store
                    .iter()
                    .filter(|(name, _)| name.starts_with("ref"));
                let name = format!("ref{}", made.count() + 1);
                self.store.push((name.clone(), part(0)));
                Form::Location(name).leaf()
            }
            Form::Deref => self.held_by(&values[0]).clone(),
            Form::Assign => {
                *self.held_by(&values[0]) = part(1);
                Form::Tuple.leaf()
            }
            other => panic!("{other:?} is no redex"),
        }
    }

    /// Whether the redex makes a new value, rather than passing one on.
    pub(super) fn computes(&self, redex: &Term) -> bool {
        let left_is = |value| self.through_cells(&redex.parts[0]).form == Form::Boolean(value);
        match redex.form {
            Form::Binary("∧" | "∨") if self.strategy == Strategy::Strict => true,
            Form::Binary("&&" | "∧") => left_is(false),
            Form::Binary("||" | "∨") => left_is(true),
            Form::Binary(_) | Form::Unary(_) | Form::Ref | Form::Assign => true,
            _ => false,
        }
    }

    fn held_by(&mut self, location: &Term) -> &mut Term {
        let is_it = |name: &String| location.form == Form::Location(name.clone());
        &mut self
            .store
            .iter_mut()
            .find(|(name, _)| is_it(name))
            .unwrap()
            .1
    }

    pub(super) fn bind(&mut self, pattern: &Pattern, mut argument: Term) -> Bindings {
        if self.strategy == Strategy::Lazy {
            argument = self.shared(argument);
        }
        match pattern {
            Pattern::Anything => vec![],
            Pattern::Name(name) => vec![(name.clone(), argument)],
            Pattern::Tuple(patterns) => {
                let tuple = self.through_cells(&argument).clone();
                let part = |index: usize| match tuple.parts.get(index) {
                    Some(part) if tuple.form == Form::Tuple => part.clone(),
                    _ => Form::Project(index + 1).of([argument.clone()]),
                };
                let patterns = patterns.iter().enumerate();
                patterns
                    .flat_map(|(index, pattern)| self.bind(pattern, part(index)))
                    .collect()
            }
        }
    }

    /// `letrec` in the courses that define no names, where they have a rule for it.
    fn unroll(&mut self, redex: &Term, patterns: &[Pattern]) -> Option<Term> {
        ["minho", "famaf"].contains(&self.course).then_some(())?;
        let (body, definitions) = redex.parts.split_last().unwrap();
        if ![Strategy::Strict, Strategy::Applicative].contains(&self.strategy) {
            let (pattern, term) = match (patterns, definitions) {
                ([pattern], [term]) => (pattern.clone(), term.clone()),
                _ => (
                    Pattern::Tuple(patterns.to_vec()),
                    Form::Tuple.of(definitions.to_vec()),
                ),
            };
            let knot = Form::Rec.of([Form::Fun(pattern.clone()).of([term])]);
            return Some(Form::Let(vec![pattern]).of([knot, body.clone()]));
        }
        let mut unrolled = Bindings::new();
        for (pattern, definition) in patterns.iter().zip(definitions) {
            let (Pattern::Name(name), Form::Fun(parameter)) = (pattern, &definition.form) else {
                return None;
            };
            let renamed: Vec<_> = parameter
                .names()
                .into_iter()
                .map(|old| (fresh(&old), old))
                .collect();
            let parameter =
                parameter.renamed(&|old| renamed.iter().find(|it| it.1 == old).unwrap().0.clone());
            let renaming = renamed
                .iter()
                .map(|(new, old)| (old.clone(), variable(new)));
            let inner = definition.parts[0].substitute(&renaming.collect());
            let starred = redex.form.clone().of([definitions, &[inner]].concat());
            unrolled.push((name.clone(), Form::Fun(parameter).of([starred])));
        }
        if self.course == "famaf" {
            return Some(body.substitute(&unrolled));
        }
        let function = patterns.iter().rfold(body.clone(), |body, name| {
            Form::Fun(name.clone()).of([body])
        });
        Some(
            unrolled
                .into_iter()
                .fold(function, |function, (_, argument)| {
                    apply(function, argument)
                }),
        )
    }

    /// `letrec`: the body, with the names now defined.
    fn define(&mut self, redex: &Term, patterns: &[Pattern]) -> Term {
        let (body, definitions) = redex.parts.split_last().unwrap();
        let first = self.named.len();
        let mut names = Bindings::new();
        for (pattern, term) in patterns.iter().zip(definitions) {
            let outer = outer_variables(term, patterns, definitions);
            let whole = self.add_definition(pattern, term.clone(), &outer, &mut names);
            self.define_parts(pattern, whole, &outer, &mut names);
        }
        for named in &mut self.named[first..] {
            named.term = named.term.substitute(&names);
        }
        body.substitute(&names)
    }

    fn define_parts(
        &mut self,
        pattern: &Pattern,
        whole: Term,
        outer: &[String],
        names: &mut Bindings,
    ) {
        let Pattern::Tuple(parts) = pattern else {
            return;
        };
        for (index, part) in parts.iter().enumerate() {
            let projection = Form::Project(index + 1).of([whole.clone()]);
            match part {
                Pattern::Name(_) => drop(self.add_definition(part, projection, outer, names)),
                _ => self.define_parts(part, projection, outer, names),
            }
        }
    }

    fn add_definition(
        &mut self,
        pattern: &Pattern,
        term: Term,
        outer: &[String],
        names: &mut Bindings,
    ) -> Term {
        let reference = Form::Named(self.named.len()).of(outer.iter().map(|name| variable(name)));
        let mut name = None;
        if let Pattern::Name(bound) = pattern {
            names.push((bound.clone(), reference.clone()));
            name = Some(as_written(bound).to_owned());
        }
        self.named.push(Named {
            name,
            outer: outer.to_vec(),
            term,
            is_cell: false,
        });
        reference
    }
}

/// The variables around a `letrec` that one of its definitions mentions, itself or through others.
fn outer_variables(term: &Term, patterns: &[Pattern], definitions: &[Term]) -> Vec<String> {
    let mut mentioned = term.variables();
    for _ in patterns {
        for (pattern, definition) in patterns.iter().zip(definitions) {
            if pattern.names().iter().any(|name| mentioned.contains(name)) {
                mentioned.extend(definition.variables());
            }
        }
    }
    let defined: Vec<String> = patterns.iter().flat_map(Pattern::names).collect();
    mentioned
        .into_iter()
        .filter(|name| !defined.contains(name))
        .collect()
}

fn calculate(operator: &str, left: &IBig, right: &IBig) -> Form {
    let rounded_down = || {
        let rounded_up =
            left % right != IBig::ZERO && (*left < IBig::ZERO) != (*right < IBig::ZERO);
        left / right - IBig::from(rounded_up)
    };
    match operator {
        "+" => Form::Integer(left + right),
        "-" => Form::Integer(left - right),
        "*" => Form::Integer(left * right),
        "/" => Form::Integer(left / right),
        "rem" => Form::Integer(left % right),
        "div" => Form::Integer(rounded_down()),
        "mod" => Form::Integer(left - rounded_down() * right),
        "<" => Form::Boolean(left < right),
        "<=" => Form::Boolean(left <= right),
        ">" => Form::Boolean(left > right),
        ">=" => Form::Boolean(left >= right),
        _ => panic!("there is no operator {operator}"),
    }
}
