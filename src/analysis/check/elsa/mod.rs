//! Gives Elsa's verdict on each block of one of its files, and says why a step is wrong.

mod terms;

use std::{collections::VecDeque, ops::Range, sync::Arc};

use rustc_hash::FxHashSet;

use self::terms::{Spent, Term, Terms, Worked};
use super::{Bounds, Marked, Mistake, Verdict, claim::Claim};
use crate::{
    debugger::Settings,
    language::{
        Program,
        elsa::{Block, BlockStep, Choice, NormalForm, Relation, blocks_of},
    },
    machine::{Code, Detail, Outcome, Status},
    syntax::{Diagnostic, Form, Source, SourceId, Strategy, TERM_NAME, quoted},
    types::read,
};

/// How many nodes one line may visit, for each step that it may be compared at.
const FUEL_PER_STEP: u64 = 40;
const QUOTED_CHARS: usize = 120;
const NORMAL_FORM_CHARS: usize = 4 << 20;

struct Judge<'a> {
    program: &'a Program,
    terms: Terms,
    bounds: Bounds,
}

pub fn mark_blocks(program: &Program, bounds: Bounds) -> Result<Vec<Marked>, Diagnostic> {
    let mut judge = Judge {
        program,
        terms: Terms::default(),
        bounds,
    };
    judge.define()?;
    blocks_of(&program.source.text)?
        .iter()
        .map(|block| judge.mark(block))
        .collect()
}

impl Judge<'_> {
    fn refuel(&mut self) {
        self.terms.fuel = self
            .bounds
            .compared_steps
            .saturating_mul(FUEL_PER_STEP)
            .max(1 << 20);
    }

    fn define(&mut self) -> Result<(), Diagnostic> {
        let tree = &self.program.tree;
        let mut undefined = FxHashSet::from_iter(self.program.equations.iter().map(|it| it.name));
        for equation in &self.program.equations {
            let is_unbound = |&it: &_| {
                matches!(tree.form(it), Form::Variable(binder) if undefined.contains(binder))
                    || tree.free_name(it).is_some()
            };
            if let Some((unbound, name)) = tree
                .subterms(equation.term)
                .find(is_unbound)
                .and_then(|it| Some((it, tree.name(it)?)))
            {
                let mistake = Diagnostic::error(format!("{} is not bound", quoted(name)))
                    .at(tree.span(unbound), "");
                return Err(mistake.help("in an Elsa file a definition sees only those before it"));
            }
            self.refuel();
            let (name, term) = (
                &tree.binder(equation.name).name,
                self.terms.import(tree, equation.term, false),
            );
            term.and_then(|it| self.terms.define(name, it).ok())
                .ok_or_else(|| no_term(tree.span(equation.term).bytes()))?;
            undefined.remove(&equation.name);
        }
        Ok(())
    }

    fn read(&mut self, place: &Range<usize>) -> Result<Term, Diagnostic> {
        let claim = Claim::read(
            &self.program.source.text[place.clone()],
            place.start,
            self.program,
        )?;
        let term = self
            .terms
            .import(&claim.tree, claim.term, false)
            .filter(|_| claim.store.is_none() && claim.cells.is_empty());
        term.ok_or_else(|| no_term(place.clone()))
    }

    fn text(&self, place: &Range<usize>) -> String {
        let code = self
            .program
            .language
            .without_comments(&self.program.source.text[place.clone()]);
        Vec::from_iter(code.split_whitespace()).join(" ")
    }

    fn mark(&mut self, block: &Block) -> Result<Marked, Diagnostic> {
        let (mut before, mut wrong_lines, mut first_slip) =
            (self.read(&block.first)?, Vec::new(), None);
        for step in &block.steps {
            let after = self.read(&step.term)?;
            self.refuel();
            let (reason, is_undecided) = match self.objection(step, before, after) {
                Ok(reason) => (reason, false),
                Err(Spent) => (
                    Some(
                        "the search for this term was given up (`--max-steps` sets that limit)"
                            .to_owned(),
                    ),
                    true,
                ),
            };
            if let Some(reason) = reason {
                let line = self.program.source.position(step.operator.start as u32).0;
                let (written, mistake) = (
                    self.text(&(step.operator.start..step.term.end)),
                    Mistake {
                        expected: None,
                        reason,
                        is_undecided,
                    },
                );
                first_slip.get_or_insert(Verdict::Wrong {
                    line,
                    written,
                    is_leap: false,
                    mistake,
                });
                wrong_lines.push(line);
            }
            before = after;
        }
        self.refuel();
        let reducts = self
            .terms
            .expanded(before)
            .and_then(|it| self.terms.reducts(it, Choice::Any, false));
        let outcome = reducts
            .is_ok_and(|it| it.is_empty())
            .then_some(Outcome::Value);
        let right = Verdict::Right {
            steps: block.steps.len() as u64,
            outcome,
            is_complete: outcome.is_some() || !block.must_finish,
        };
        Ok(Marked {
            term: self.text(&block.first),
            block: Some(block.name.clone()),
            strategy: Strategy::Unrestricted,
            right_lines: block.steps.len() - wrong_lines.len(),
            wrong_lines,
            verdict: first_slip.unwrap_or(right),
        })
    }

    /// Why the step is wrong, if it is.
    fn objection(&mut self, step: &BlockStep, before: Term, after: Term) -> Worked<Option<String>> {
        let (from, to) = if step.is_backwards {
            (after, before)
        } else {
            (before, after)
        };
        let ends_in = step
            .ends_in
            .filter(|_| step.relation != Relation::Normalises);
        if !self.holds(step.relation, from, to, ends_in.is_some())? {
            return self.reason(step.relation, from, to).map(Some);
        }
        let Some(form) = ends_in else { return Ok(None) };
        let name = match form {
            NormalForm::Strong => "normal form: it has a redex",
            NormalForm::Weak => "weak normal form: it has a redex outside every λ",
            NormalForm::Head => "head normal form: it has a redex at its head",
        };
        let term = self.terms.expanded(to)?;
        Ok((!self.terms.is_in(term, form)?)
            .then(|| format!("the step is right, but the term is not in {name}")))
    }

    /// The terms that one step by the relation gives. `=b>` alone leaves defined names as they are.
    fn candidates(&mut self, relation: Relation, from: Term) -> Worked<Vec<Term>> {
        let expanded = self.terms.expanded(from)?;
        match relation {
            Relation::Step(Choice::Any) => self.terms.reducts(from, Choice::Any, false),
            Relation::Step(choice) => self.terms.reducts(expanded, choice, false),
            Relation::Eta => self.terms.reducts(expanded, Choice::Any, true),
            Relation::Alpha | Relation::Definitions | Relation::Steps(_) | Relation::Normalises => {
                Ok(vec![expanded])
            }
        }
    }

    /// An operator with a check of its normal form `is_loose`: it compares up to α and definitions.
    fn holds(&mut self, relation: Relation, from: Term, to: Term, is_loose: bool) -> Worked<bool> {
        let key = |terms: &mut Terms, term: Term| match (
            is_loose,
            relation == Relation::Step(Choice::Any),
        ) {
            (true, _) => terms.canonical(term),
            (false, true) => Ok(term),
            (false, false) => terms.expanded(term),
        };
        match relation {
            Relation::Alpha => Ok(self.terms.numbered(from)? == self.terms.numbered(to)?),
            Relation::Normalises => Ok(self.normal_form(from)? == self.terms.canonical(to)?),
            Relation::Steps(choice) => self.reaches(from, to, choice),
            Relation::Definitions | Relation::Eta | Relation::Step(_) => {
                let wanted = key(&mut self.terms, to)?;
                let keys = self
                    .candidates(relation, from)?
                    .into_iter()
                    .map(|it| key(&mut self.terms, it));
                Ok(keys.collect::<Worked<Vec<_>>>()?.contains(&wanted))
            }
        }
    }

    fn reaches(&mut self, from: Term, to: Term, choice: Choice) -> Worked<bool> {
        let (start, wanted) = (self.terms.canonical(from)?, self.terms.canonical(to)?);
        if choice == Choice::Any
            && self.terms.is_in(wanted, NormalForm::Strong)?
            && let Ok(normal) = self.normal_form(from)
        {
            return Ok(normal == wanted);
        }
        // The two orders are quick to follow, and most lines lie on one of them.
        for order in [Choice::Normal, Choice::Applicative]
            .into_iter()
            .filter(|_| choice == Choice::Any)
        {
            let fuel = std::mem::replace(&mut self.terms.fuel, 1 << 20);
            let found = self.search(start, wanted, order);
            self.terms.fuel = fuel;
            if matches!(found, Ok(true)) {
                return Ok(true);
            }
        }
        self.search(start, wanted, choice)
    }

    fn search(&mut self, start: Term, wanted: Term, choice: Choice) -> Worked<bool> {
        let (mut waiting, mut seen) = (VecDeque::from([start]), FxHashSet::default());
        while let Some(term) = waiting.pop_front() {
            if self.terms.numbered(term)? == wanted {
                return Ok(true);
            }
            waiting.extend(
                self.terms
                    .reducts(term, choice, false)?
                    .into_iter()
                    .filter(|it| seen.insert(*it)),
            );
        }
        Ok(false)
    }

    /// By the machine, with its binders numbered.
    fn normal_form(&mut self, of: Term) -> Worked<Term> {
        let (expanded, mut text, mut options) = (
            self.terms.expanded(of)?,
            String::new(),
            self.program.reading(),
        );
        self.terms.write(expanded, &mut text, NORMAL_FORM_CHARS);
        options.extras.is_literal = true;
        let program = (text.len() <= NORMAL_FORM_CHARS)
            .then(|| read(&Source::new(TERM_NAME, &text), &options).ok());
        let program = Arc::new(program.flatten().ok_or(Spent)?);
        let settings = Settings {
            strategy: Strategy::Normal,
            max_memory: self.bounds.max_memory,
            ..Settings::default()
        };
        let mut machine = settings.machine(&Code::compile(&program, settings.scope), 0);
        machine.run_to(self.bounds.max_steps);
        let state = (machine.status() == Status::Value)
            .then(|| machine.snapshot(&Detail::of_term(NORMAL_FORM_CHARS)))
            .ok_or(Spent)?;
        let term = self
            .terms
            .import(&state.tree, state.term, true)
            .ok_or(Spent)?;
        self.terms.numbered(term)
    }

    fn has_capturing_redex(&mut self, term: Term) -> Worked<bool> {
        let renamed = self.terms.numbered(term)?;
        Ok(self.terms.reducts(renamed, Choice::Any, false)?.len()
            > self.terms.reducts(term, Choice::Any, false)?.len())
    }

    fn reason(&mut self, relation: Relation, from: Term, to: Term) -> Worked<String> {
        let others = [
            (Relation::Alpha, "a"),
            (Relation::Definitions, "d"),
            (Relation::Step(Choice::Any), "b"),
            (Relation::Eta, "e"),
        ];
        for (other, sign) in others.into_iter().filter(|_| from != to) {
            if self.holds(other, from, to, false)? {
                return Ok(format!(
                    "this is a step of another kind, for which the operator is `={sign}>`"
                ));
            }
        }
        let is_step = matches!(relation, Relation::Step(_) | Relation::Eta);
        let example = match relation == Relation::Normalises {
            true => Some(self.normal_form(from)?),
            false => self.candidates(relation, from)?.pop().filter(|_| is_step),
        };
        let example = example.map(|term| {
            let mut text = String::new();
            self.terms.write(term, &mut text, QUOTED_CHARS);
            self.program.style(false).cut(&mut text, QUOTED_CHARS);
            text
        });
        let expanded = self.terms.expanded(from)?;
        Ok(match (relation, example) {
            (Relation::Alpha, _) => "the two terms differ in more than the names of their binders".to_owned(),
            (Relation::Definitions, _) if self.holds(relation, from, to, true)? => "this renames a binder too, which is an `=a>` step of its own".to_owned(),
            (Relation::Definitions, _) => "the two terms differ even when every defined name is expanded".to_owned(),
            (Relation::Steps(Choice::Any), _) => "no choice of redexes leads from the one term to the other".to_owned(),
            (Relation::Steps(_), _) => "that order of reduction does not lead from the one term to the other".to_owned(),
            (Relation::Normalises, normal) => format!("the normal form is `{}`", normal.unwrap_or_default()),
            _ if self.holds(relation, from, to, true)? => "this also renames a binder or trades a name for its definition, which takes `=a>` or `=d>`".to_owned(),
            _ if relation != Relation::Eta && self.has_capturing_redex(from)? => "a redex here would capture a variable: first rename the binder with `=a>`".to_owned(),
(_, Some(example)) => format!("one such step gives `{example}`"),
            (Relation::Eta, None) => "the term has no η-redex: no `\\x -> f x` in which `f` lacks `x`".to_owned(),
            _ if !self.terms.is_in(expanded, NormalForm::Strong)? => "the redex is behind a defined name: first expand it with `=d>`".to_owned(),
            _ => "the term has no redex".to_owned(),
        })
    }
}

fn no_term(place: Range<usize>) -> Diagnostic {
    Diagnostic::error("a term of an Elsa file has only names, functions and applications")
        .at(SourceId::FILE.span(place), "")
}
