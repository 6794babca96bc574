//! The big-step derivation `e ⇓ v`. Each frame of the evaluation context is a judgement that waits
//! for a premise, so following the redex down and up the term visits the derivation in order.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    Derivation, Judgement, Page, REPEATS, Table, bytes_of,
    premises::{
        applies_equation, called_equation, case_of_redex, next_parameter, operand_count,
        result_is_premise, value_rule,
    },
    reading::{Reading, store_of},
};
use crate::{
    language::case_of,
    machine::{Limit, Machine, Status, Step},
    syntax::{Form, Rule, TermId},
};

/// What a judgement weighs in `Bounds::max_text` besides its terms.
const JUDGEMENT_BYTES: usize = 32;

/// One subterm on the way from the root to the redex.
struct Level {
    /// They all wait for the same value: each is the last premise of the one before.
    judgements: Vec<usize>,
    /// The part of it that the next level is.
    hole: usize,
    /// How many operands of the last have their premise.
    operands: usize,
    /// Whether it can become a value with no step of its own, as data and blocked forms do.
    may_need_no_step: bool,
    /// A call of an equation whose argument is being evaluated.
    waiting_call: Option<usize>,
}

/// The case of a judgement that is about all the arguments of a call.
const ARGUMENT_LIST: &str = "arguments";

struct Follower<'a> {
    machine: Machine,
    page: &'a Page<'a>,
    room: usize,
    is_closed: bool,
    /// In a full language, an operand that is a value as it stands gets no premise.
    is_calculus: bool,
    /// Before a `raise`, the level of its handler.
    handler: Option<usize>,
    /// Under `--deep` a term may need its own outermost value, and still have an end.
    is_deep: bool,
    /// The terms and stores of the judgements that wait for their values.
    goals: FxHashSet<(String, Table)>,
    repeats: bool,
    store: Table,
    judgements: Vec<Judgement>,
    /// For each judgement that calls an equation, the `fun` of the last parameter that it binds.
    parameters: Vec<Option<TermId>>,
    levels: Vec<Level>,
    cut: bool,
}

pub fn derive(machine: Machine, page: &Page, is_deep: bool) -> Derivation {
    let tree = &machine.code().program().tree;

    let mut follower = Follower {
        is_closed: machine.steps() == 0 && tree.free_names().next().is_none(),
        is_calculus: machine.code().program().dialect.facts().is_calculus,
        handler: None,
        store: store_of(&machine, page),
        machine,
        page,
        is_deep,
        goals: FxHashSet::default(),
        repeats: false,
        room: page.bounds.max_text,
        judgements: Vec::new(),
        parameters: Vec::new(),
        levels: Vec::new(),
        cut: false,
    };
    let status = follower.run(page.bounds.max_steps);
    follower.shape_waiting_calls();
    Derivation {
        is_too_long: follower.room == 0 && matches!(status, Status::Limit(Limit::Memory, _)),
        status,
        cut: follower.cut,
        has_store: !follower.store.is_empty(),
        ..Derivation::new(in_order(follower.judgements), &follower.machine)
    }
}

impl Follower<'_> {
    fn run(&mut self, max_steps: u64) -> Status {
        self.handler = self.machine.show_raiser();
        let mut reading = self.read(0);
        self.open_level(&reading, reading.at_level(0));
        if self.machine.status() == Status::Value {
            self.judgements[0].rule = Some("value");
            self.judgements[0].case = case_of(reading.form(reading.at_level(0)));
            self.conclude(&reading, reading.at_level(0), 0);
        }
        loop {
            let status = self.machine.status();
            if status == Status::Value {
                return status;
            }
            if !self.descend(&reading) {
                return Status::Limit(Limit::Memory, status.next_step());
            } else if self.repeats {
                return Status::Limit(Limit::Steps, status.next_step());
            }
            let Some(step) = status.next_step() else {
                self.stop_at_culprit(&reading, status);
                return status;
            };
            self.leave_for_handler(&reading);
            self.settle_rule(&reading, step);
            if status.outcome().is_some() {
                return status;
            } else if self.machine.steps() >= max_steps {
                return Status::Limit(Limit::Steps, Some(step));
            }
            let is_premise = result_is_premise(&self.machine, &reading, step.rule);
            if !self.machine.step() {
                return self.machine.status();
            }
            self.handler = self.machine.show_raiser();
            if matches!(step.rule, Rule::Ref | Rule::Assign) {
                self.store = store_of(&self.machine, self.page);
            }
            reading = self.ascend(is_premise);
        }
    }

    fn read(&mut self, level: usize) -> Reading {
        let reading = Reading::of(&self.machine, level, self.page);
        self.cut |= reading.cut;
        reading
    }

    fn current(&self) -> Option<usize> {
        self.levels.last()?.judgements.last().copied()
    }

    fn spend(&mut self, term: &str) {
        let stored = bytes_of(&self.store);
        self.room = self
            .room
            .saturating_sub(JUDGEMENT_BYTES + term.len() + stored);
    }

    /// Adds an open premise to the current judgement.
    fn add(&mut self, reading: &Reading, term: Option<TermId>) -> usize {
        let (index, term) = (self.judgements.len(), reading.text(term, self.page));
        self.spend(&term);
        if let Some(conclusion) = self.current() {
            self.judgements[conclusion].premises.push(index);
        }
        self.judgements.push(Judgement {
            term,
            store: self.store.clone(),
            step: self.machine.steps(),
            ..Judgement::default()
        });
        self.parameters.push(None);
        index
    }

    /// The same for a term that has steps to take, and so may be one that is waiting already.
    fn add_goal(&mut self, reading: &Reading, term: Option<TermId>) -> usize {
        let index = self.add(reading, term);
        let goal = (self.judgements[index].term.clone(), self.store.clone());
        // Terms that were cut may differ where they are not shown.
        let dots = self.page.style.symbol("…", "...");
        let is_cut = goal.0.contains(dots) || goal.1.iter().any(|(_, it)| it.contains(dots));
        if !self.is_deep && !is_cut && !self.goals.insert(goal) {
            self.judgements[index].rule = Some(REPEATS);
            self.repeats = true;
        }
        index
    }

    fn add_leaf(&mut self, reading: &Reading, term: Option<TermId>) {
        let index = self.add(reading, term);
        let leaf = &mut self.judgements[index];
        leaf.result = Some((leaf.term.as_str().into(), leaf.store.clone()));
        (leaf.rule, leaf.case) = (Some("value"), case_of(reading.form(term)));
    }

    /// Adds a leaf for each of the first `count` operands that was a value as it stood.
    fn add_operands(&mut self, reading: &Reading, term: Option<TermId>, count: usize) {
        let Some(level) = self.levels.last_mut().filter(|_| self.is_calculus) else {
            return;
        };
        let done = level.operands;
        level.operands = done.max(count);
        for index in done..count {
            self.add_leaf(reading, reading.part(term, index));
        }
    }

    fn open_level(&mut self, reading: &Reading, term: Option<TermId>) {
        let judgements = vec![self.add_goal(reading, term)];
        self.levels.push(Level {
            judgements,
            hole: 0,
            operands: 0,
            may_need_no_step: true,
            waiting_call: None,
        });
    }

    /// Opens a judgement for each frame down to the redex. False if there is no room for them.
    fn descend(&mut self, reading: &Reading) -> bool {
        let depth = self.machine.depth();
        for index in self.machine.path_to_redex(depth + 1 - self.levels.len()) {
            if self.room == 0 || self.repeats {
                break;
            }
            let level = self.levels.len() - 1;
            let term = reading.at_level(level);
            self.add_operands(reading, term, index as usize);
            self.levels[level].operands += 1;
            self.levels[level].hole = index as usize;
            let is_call =
                index == 1 && applies_equation(self.machine.code().program(), reading, term);
            self.levels[level].waiting_call = self.current().filter(|_| is_call);
            self.open_level(reading, reading.at_level(level + 1));
            if is_call
                && *reading.form(reading.at_level(level + 1)) == Form::TUPLE
                && self
                    .machine
                    .code()
                    .program()
                    .conventions()
                    .brackets_arguments
                && let Some(list) = self.current()
            {
                self.judgements[list].case = ARGUMENT_LIST;
            }
        }
        // Frames that were cut off when their level was opened come into view as the redex nears.
        for (level, frame) in self
            .levels
            .iter_mut()
            .take(depth)
            .rev()
            .zip(&reading.snapshot.spine)
        {
            level.may_need_no_step =
                !self.is_closed || value_rule(reading.form(Some(frame.term))).is_some();
        }
        self.room > 0
    }

    /// All that waits between a `raise` and its handler gives the exception.
    fn leave_for_handler(&mut self, reading: &Reading) {
        let Some(handler) = self.handler else { return };
        let exception = reading.text(reading.snapshot.exception, self.page);
        let raised = if exception.contains(' ') {
            format!("raise ({exception})")
        } else {
            format!("raise {exception}")
        };
        for level in &self.levels[handler + 1..] {
            level
                .judgements
                .last()
                .into_iter()
                .for_each(|&last| self.judgements[last].rule = Some(Rule::Raise.name()));
        }
        self.conclude_as(raised, handler + 1);
    }

    fn stop_at_culprit(&mut self, reading: &Reading, status: Status) {
        let (culprit, found) = (reading.snapshot.redex, reading.snapshot.focus);
        let looked_at = reading
            .parts(culprit)
            .iter()
            .position(|part| *part == found);
        self.add_operands(reading, culprit, looked_at.map_or(0, |index| index + 1));
        if let (Status::Fault(..), Some(current)) = (status, self.current()) {
            self.judgements[current].rule = status.outcome().map(|outcome| outcome.name());
        }
    }

    fn settle_rule(&mut self, reading: &Reading, step: Step) {
        let redex = reading.snapshot.redex;
        self.add_operands(reading, redex, operand_count(&self.machine, reading, redex));
        if let Some(current) = self.current() {
            self.judgements[current].rule = Some(step.rule.name());
            self.judgements[current].case = case_of_redex(reading);
            self.shape_as_equation(reading, step, current);
        }
    }

    /// A call of an equation has no premise for its name, and one for each of its arguments,
    /// whether those are written `f a b` or `f(a, b)`.
    fn shape_as_equation(&mut self, reading: &Reading, step: Step, call: usize) -> Option<()> {
        let code = self.machine.code().clone();
        let (function, premises) = (
            step.function.filter(|_| self.is_calculus)?,
            self.judgements[call].premises.clone(),
        );
        let (&callee, argument) = premises.split_first()?;
        let earlier = &self.judgements[callee];
        self.judgements[call].premises = if called_equation(code.program(), step).is_some() {
            if earlier.premises.is_empty() {
                Vec::new()
            } else {
                vec![callee]
            }
        } else if next_parameter(code.program(), self.parameters[callee]?) == Some(function) {
            earlier.premises.split_last()?.1.to_vec()
        } else {
            return None;
        };
        self.parameters[call] = Some(function);
        self.judgements[call].rule = Some(Rule::Call.name());

        let (&argument, tuple) = (argument.first()?, reading.part(reading.snapshot.redex, 1));
        let parameter = code.program().tree.form(function).patterns().first()?;
        let takes_several = parameter.parts().is_some_and(|parts| parts.len() > 1);
        match self.judgements[argument].rule {
            Some("value") if takes_several && *reading.form(tuple) == Form::TUPLE => {
                for &part in reading.parts(tuple) {
                    self.add_leaf(reading, Some(part));
                }
            }
            Some("tuple") if takes_several => {
                let parts = self.judgements[argument].premises.clone();
                self.judgements[call].premises.extend(parts);
            }
            _ => self.judgements[call].premises.push(argument),
        }
        Some(())
    }

    /// A call that the derivation stopped inside has no premise for the equation's name either.
    fn shape_waiting_calls(&mut self) {
        for call in self.levels.iter().filter_map(|level| level.waiting_call) {
            let Judgement { rule, premises, .. } = &self.judgements[call];
            let is_leaf = |callee: &usize| self.judgements[*callee].premises.is_empty();
            if rule.is_none() && premises.first().is_some_and(is_leaf) {
                self.judgements[call].premises.remove(0);
            }
            // Where calls are written `f(a, b)`, the brackets are no term of their own.
            if let [list] = self.judgements[call].premises[..]
                && self.judgements[list].case == ARGUMENT_LIST
                && self.judgements[list].rule.is_none()
            {
                self.judgements[call].premises = self.judgements[list].premises.clone();
            }
        }
    }

    /// The deepest level that holds both the last redex and the next.
    fn shared_level(&self) -> usize {
        let (frames, depth) = (&self.levels[..self.levels.len() - 1], self.machine.depth());
        let surely = frames
            .iter()
            .rposition(|level| !level.may_need_no_step)
            .unwrap_or(0)
            .min(depth);
        let path = self.machine.path_to_redex(depth - surely);
        let is_same = |(level, index): &(&Level, u32)| level.hole == *index as usize;
        surely
            + frames[surely..]
                .iter()
                .zip(path)
                .take_while(is_same)
                .count()
    }

    /// After a step: takes in what the redex became, and concludes what is now a value.
    fn ascend(&mut self, result_is_premise: bool) -> Reading {
        let shared = self.shared_level();
        let reading = self.read(shared);
        let mut terms = vec![reading.at_level(shared)];
        for level in &self.levels[shared..self.levels.len() - 1] {
            terms.push(reading.part(terms[terms.len() - 1], level.hole));
        }
        let (result, last) = (terms[terms.len() - 1], self.levels.len() - 1);
        let unfinished = if self.machine.status() == Status::Value {
            0
        } else {
            shared + 1
        };
        if last < unfinished {
            let premise = self.add_goal(&reading, result);
            self.levels[last].judgements.push(premise);
            self.levels[last].operands = 0;
        } else if result_is_premise {
            self.add_leaf(&reading, result);
        }
        for level in (unfinished..=last).rev() {
            let term = terms[level - shared];
            if level < last
                && let Some(current) = self.current()
            {
                self.add_operands(&reading, term, operand_count(&self.machine, &reading, term));
                self.judgements[current].rule = value_rule(reading.form(term)).or(Some("blocked"));
            }
            self.conclude(&reading, term, level);
        }
        reading
    }

    fn conclude(&mut self, reading: &Reading, value: Option<TermId>, level: usize) {
        let value = reading.text(value.filter(|_| self.room > 0), self.page);
        self.conclude_as(value, level);
    }

    fn conclude_as(&mut self, value: String, level: usize) {
        let value = Arc::<str>::from(value);
        self.cut |= self.room == 0;
        for index in self
            .levels
            .split_off(level)
            .into_iter()
            .flat_map(|level| level.judgements)
        {
            self.spend(&value);
            let judgement = &mut self.judgements[index];
            judgement.result = Some((value.clone(), self.store.clone()));
            self.goals
                .remove(&(judgement.term.clone(), judgement.store.clone()));
        }
    }
}

/// Those that the root leads to, each before its premises.
fn in_order(judgements: Vec<Judgement>) -> Vec<Judgement> {
    let mut unplaced: Vec<Option<Judgement>> = judgements.into_iter().map(Some).collect();
    let (mut placed, mut pending) = (Vec::<Judgement>::new(), vec![(0, None::<usize>)]);
    while let Some((old, conclusion)) = pending.pop() {
        let Some(mut judgement) = unplaced[old].take() else {
            continue;
        };
        let index = placed.len();
        pending.extend(
            judgement
                .premises
                .drain(..)
                .rev()
                .map(|premise| (premise, Some(index))),
        );
        placed.push(judgement);
        if let Some(conclusion) = conclusion {
            placed[conclusion].premises.push(index);
        }
    }
    placed
}
