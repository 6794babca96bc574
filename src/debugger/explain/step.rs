//! Why the strategy takes this step next, and what the step does.

use super::Words;
use crate::{
    language::Recursion,
    machine::{Captured, FrameView, Hole},
    syntax::{BinderId, Form, Literal, NumberedName, Pattern, Rule, Strategy, TermId},
};

impl Words<'_> {
    pub(super) fn about_step(&self, rule: Rule) -> Vec<String> {
        let mut sentences = self.about_captures();
        let Some(redex) = self.snapshot.redex else {
            return sentences;
        };

        let what = self
            .about_full_step(rule, redex)
            .unwrap_or_else(|| self.what_it_does(rule, redex));
        let why = self.why_here();
        // Where the strategies differ in the rule itself, that is the lesson.
        let is_rule_the_lesson = !matches!(rule, Rule::Op | Rule::Proj | Rule::Deref);
        if is_rule_the_lesson && self.visible_running_cell().is_none() || why.is_empty() {
            sentences.push(what);
            sentences.extend(why);
        } else {
            sentences.extend(why);
            sentences.push(what);
        }
        sentences.retain(|sentence| !sentence.is_empty());
        sentences
    }

    pub(super) fn about_captures(&self) -> Vec<String> {
        let line_of =
            |binder: BinderId| self.program.line_of(self.program.tree.binder(binder).span);
        let binding = |name: &str, (binder, value): (BinderId, TermId)| {
            format!(
                "{name} = {} (line {})",
                self.quote(value, "..."),
                line_of(binder)
            )
        };
        let describe = |capture: &Captured| {
            let (name, found) = (&capture.name, binding(&capture.name, capture.found));
            match capture.meant {
                Some(meant) => format!(
                    "Dynamic scope finds {found}, where static scope would find {}.",
                    binding(name, meant)
                ),
                None => format!("Dynamic scope finds {found}, where static scope has no {name}."),
            }
        };
        self.snapshot.captures.iter().map(describe).collect()
    }

    fn what_it_does(&self, rule: Rule, redex: TermId) -> String {
        let part = |index, otherwise| match self.part(redex, index) {
            Some(part) => self.quote(part, otherwise),
            None => otherwise.to_owned(),
        };
        let is_lazy = self.snapshot.strategy == Strategy::Lazy;
        match rule {
            Rule::Beta | Rule::Call => self.about_application(rule, redex),
            Rule::Let => self.about_binding("the right side", &self.names_bound_by(redex)),
            Rule::Unfold => {
                format!("{} is a defined name, so it gives way to its definition.", self.quote(redex, "This"))
            }
            Rule::LetRec => self.about_letrec(redex),
            Rule::Rec if is_lazy => "rec makes one cell, which holds the function applied to that cell.".into(),
                        Rule::Rec if self.snapshot.strategy == Strategy::Strict => {
                "rec unrolls once. By value it does so for ever, since the argument is the whole rec term.".into()
            }
            Rule::Rec => "rec unrolls once: the function is applied to the whole rec term.".into(),
            Rule::Op => match (self.form(redex), self.part(redex, 1)) {
                (Form::Binary(operator), right) if operator.is_connective() && right != Some(self.snapshot.focus) => {
                    "The left side is known, and decides whether the right is needed.".into()
                }
                (Form::Unary(_), _) => "The operand is a value, so the operator gives its result.".into(),
                _ => "Both operands are values, so the operator gives its result.".into(),
            },
            Rule::If => match self.part(redex, 0).map(|condition| self.form(condition)) {
                Some(Form::Literal(Literal::Boolean(true))) => "The condition is true, so only the then branch is left.".into(),
                Some(Form::Literal(Literal::Boolean(false))) => "The condition is false, so only the else branch is left.".into(),
                _ => "The condition is known, so only one branch is left.".into(),
            },
            Rule::Proj if self.snapshot.strategy == Strategy::Strict => {
                "The tuple is a value, so its part can be taken.".into()
            }
            Rule::Proj => "The part is taken as it stands; the others are never evaluated here.".into(),
            Rule::SumCase => "The tag is known: its branch is applied to what it carries.".into(),
            Rule::ListCase => match self.part(redex, 0).map(|list| self.form(list)) {
                Some(&Form::NIL) => "The list is empty, so the first branch is taken.".into(),
                Some(&Form::CONS) => "The list has a head and a tail, and the second branch is applied to them.".into(),
                _ => "The list is known to be empty or not, which decides the branch.".into(),
            },
            Rule::Seq => "The left of ; has its value, which is thrown away.".into(),
            Rule::While => "The loop unrolls once: test, then the body and the loop again.".into(),
            Rule::Ref => format!("A new location is made, which holds {}.", part(0, "the value")),
            Rule::Deref => format!("{} is read from the store as it is now.", part(0, "The location")),
            Rule::Assign => {
                format!("The store changes: {} will hold {}.", part(0, "the location"), part(1, "the value"))
            }
            Rule::Match | Rule::Define | Rule::Raise | Rule::Try | Rule::Print | Rule::For => unreachable!("{rule} has words of its own"),
            Rule::Copy => "The variable is needed and its argument is a value, which is copied to this one use.".into(),
            Rule::Drop => "The body is an answer that no longer uses the variable, so the argument is dropped.".into(),
            Rule::Eta => "The function only passes its argument on, so it is the function that it passes it to.".into(),
            Rule::Lift => "The value inside is needed here, so the binding around it moves outwards.".into(),
            Rule::Name => "What would be evaluated twice if it were copied gets a name of its own first.".into(),
        }
    }

    fn about_letrec(&self, redex: TermId) -> String {
        let (names, tree) = (self.names_bound_by(redex), &self.snapshot.tree);
        let is_function = |(pattern, value): (&Pattern, TermId)| {
            pattern.name().is_some() && matches!(self.form(value), Form::Fun(_))
        };
        let has_only_functions = tree
            .bindings(self.snapshot.look_through(redex))
            .all(is_function);
        let binds_values = matches!(
            self.snapshot.strategy,
            Strategy::Strict | Strategy::Applicative
        );
        let recursion = if self.snapshot.is_dynamic {
            Recursion::Defines
        } else {
            self.program.conventions().recursion
        };
        match (recursion, binds_values, has_only_functions) {
            (Recursion::Defines, ..) | (_, true, false) => {
                format!("letrec defines {names}, which can then stand in the term by name.")
            }
            (_, false, _) => {
                format!("letrec is sugar: it stands for a let that binds {names} with rec.")
            }
            (Recursion::Applies, ..) => format!(
                "The body becomes a function of {names}, applied to the definition with the letrec moved inside it."
            ),
            (Recursion::Substitutes, ..) => format!(
                "In the body, {names} gives way to its definition, with the letrec moved inside that."
            ),
        }
    }

    fn about_application(&self, rule: Rule, redex: TermId) -> String {
        let Some(function) = self.part(redex, 0) else {
            return String::new();
        };
        let is_in_term = self.snapshot.strategy.shares_in_term();
        let name = self.quote(function, "the function");
        if rule == Rule::Call && is_in_term {
            return format!("{name} gives way to its definition; the argument stays where it is.");
        }
        let parameter = match (rule, self.form(function)) {
            (Rule::Beta, Form::Fun(_)) => self.names_bound_by(function),
            _ => format!("the parameter of {name}"),
        };
        if is_in_term {
            return format!(
                "The body needs {parameter}, and the argument is a value, so it is substituted."
            );
        }
        self.about_binding("the argument", &parameter)
    }

    fn about_binding(&self, bound: &str, names: &str) -> String {
        match self.snapshot.strategy {
            Strategy::Strict => format!("Now that {bound} is a value, it is bound to {names}."),
            Strategy::Lazy => format!(
                "Lazy evaluation binds {bound} to {names} as it stands, in one cell that all uses share."
            ),
            Strategy::Applicative => {
                format!("No redex is left inside, so {bound} is bound to {names} as a normal form.")
            }
            Strategy::Normal | Strategy::Head => format!(
                "This is the leftmost, outermost redex: {bound} is bound to {names} as it stands."
            ),
            Strategy::Unrestricted => format!("Here {bound} is bound to {names} as it stands."),
            Strategy::NonStrict | Strategy::LazyTerm | Strategy::LazyCopy => format!(
                "Non-strict evaluation binds {bound} to {names} as it stands: each use gets a copy."
            ),
        }
    }

    pub(super) fn names_bound_by(&self, term: TermId) -> String {
        let form = self.form(term);
        let binders = form.binders();
        match (binders.len(), form.patterns().first().map(Pattern::bare)) {
            (0, Some(Pattern::Wildcard)) => "_".to_owned(),
            (1..=4, _) => {
                let names = binders
                    .iter()
                    .map(|&binder| self.printer.binder_name(binder));
                names.collect::<Vec<_>>().join(", ")
            }
            _ => "the pattern".to_owned(),
        }
    }

    /// What the surroundings need from the redex.
    fn why_here(&self) -> Vec<String> {
        if self.snapshot.strategy == Strategy::Unrestricted {
            return vec!["Any redex may be contracted; left alone, the leftmost is.".to_owned()];
        }
        let cell = self.visible_running_cell().map(|cell| {
            format!("The cell {cell} is needed now, and this step counts for every use of it.")
        });
        let frame = self
            .snapshot
            .spine
            .first()
            .map(|frame| self.what_frame_needs(frame));
        cell.into_iter().chain(frame).collect()
    }

    /// A cell with one use is shown in its place, and not by its name.
    fn visible_running_cell(&self) -> Option<&NumberedName> {
        self.snapshot
            .running_cell
            .as_ref()
            .filter(|name| self.snapshot.where_entries().any(|it| it.name == **name))
    }

    fn what_frame_needs(&self, frame: &FrameView) -> String {
        let operator = self.operator(frame.term);
        match frame.kind {
            Hole::Function => "The application around it needs its function first.".into(),
            Hole::Argument => {
                let function = self
                    .part(frame.term, 0)
                    .map(|it| self.quote(it, "the function"));
                let function = function.filter(|text| !text.contains(' '));
                format!(
                    "Strict evaluation needs the argument of {} as a value before the call.",
                    function.as_deref().unwrap_or("the function")
                )
            }
            Hole::Left | Hole::Test => {
                format!("The {operator} around it needs its left operand first.")
            }
            Hole::Right => {
                format!("The {operator} around it has its left operand, and needs the right.")
            }
            Hole::Operand => format!("The {operator} around it needs its operand as a value."),
            Hole::Condition => "The if around it needs its condition to choose a branch.".into(),
            Hole::Projected => "The projection around it needs a tuple.".into(),
            Hole::Alternative => "The sumcase around it needs a tag to choose a branch.".into(),
            Hole::List => "The listcase around it needs to know if the list is empty.".into(),
            Hole::First => "The ; around it finishes its left side before its right.".into(),
            Hole::Referenced | Hole::Assigned => {
                "The form around it can store only a value.".into()
            }
            Hole::Dereferenced => "The read around it needs a location.".into(),
            Hole::Target => "The assignment around it needs its location first.".into(),
            Hole::Part => {
                "Strict evaluation makes every part of data a value, left to right.".into()
            }
            Hole::Bound => "Strict evaluation needs a value before let can bind it.".into(),
            Hole::Awaited => {
                "Applicative order works innermost first, before anything is bound.".into()
            }
            Hole::Applied | Hole::Body => {
                "The argument of the function around it waits until it is needed.".into()
            }
            Hole::Demanded => {
                "The body needs its variable, so the argument is evaluated where it stands.".into()
            }
            Hole::Needed | Hole::LastOperand => self.what_form_needs(frame),
            Hole::Whole => "The call further out needs all of this, to make its text.".into(),
            Hole::Performed => {
                "The >> around it performs its first action before its second.".into()
            }
            Hole::Tried => "The handler around it waits for a value, or for an exception.".into(),
            Hole::Inside | Hole::Through | Hole::Update | Hole::Visit => self.why_inside(frame),
        }
    }

    fn why_inside(&self, frame: &FrameView) -> String {
        let strategy = self.snapshot.strategy;
        match (self.form(frame.term), strategy) {
            (_, Strategy::NonStrict | Strategy::Lazy)
                if self.program.dialect.facts().is_by_need =>
            {
                "The answer is printed whole, so its parts are needed, left to right.".into()
            }
            (_, Strategy::NonStrict | Strategy::Lazy) => {
                "The data is a value, but --deep goes on into its parts, left to right.".into()
            }
            (Form::Fun(_), _) => {
                format!("The strategy {strategy} goes on inside a function's body.")
            }
            _ => format!("The form around it has no step, so {strategy} goes through its parts."),
        }
    }
}
