//! Words for the steps and the faults of a full language: clauses, exceptions and operands.

use super::Words;
use crate::{
    language::{Order, Program},
    machine::{FrameView, Snapshot},
    syntax::{Form, Matching, Rule, Span, Strategy, Sugar, TermId, visible},
};

/// A clause that is longer than this is cut.
const CLAUSE_CHARS: usize = 72;
const LISTED_BINDINGS: usize = 8;

/// As in "line 3", "the given term" or "the library".
pub fn place_name(program: &Program, span: Span) -> String {
    match span.is_in_file() {
        false => "the library".to_owned(),
        true if program.source.given_term().is_some()
            && span.start as usize >= program.source.start_of_terms() =>
        {
            "the given term".to_owned()
        }
        true => format!("line {}", program.line_of(span)),
    }
}

impl Snapshot {
    /// The sign of a call that is written as an operator with its one or two operands.
    pub fn operator_of(&self, call: TermId) -> Option<&str> {
        let call = self.look_through(call);
        let (Form::Call, [function, _] | [function, _, _]) =
            (self.tree.form(call), self.tree.parts(call))
        else {
            return None;
        };
        let name = self.tree.name(*function)?;
        let is_word = name.contains(|it: char| it.is_alphanumeric() || it == '_');
        // A `~` only tells a negation from a subtraction.
        (!is_word).then(|| name.trim_start_matches('~'))
    }
    /// Where the clause that the next step takes is written, unless it is only implied.
    pub fn written_clause(&self, program: &Program) -> Option<Span> {
        self.status.rule()?;
        let (tree, clause) = (&program.tree, self.matched.as_ref()?.clause);
        let span = tree.span(clause);
        (tree.sugar(clause) != Some(Sugar::Implied) && span.start < span.end).then_some(span)
    }
}

impl Words<'_> {
    /// The clause that the step takes, as it stands in the source, and then its bindings.
    pub(super) fn about_clause(&self) -> Vec<String> {
        let bindings = self.snapshot.bindings().into_iter().take(LISTED_BINDINGS);
        let bindings = Vec::from_iter(
            bindings.map(|(name, term)| format!("{name} := {}", self.quote(term, "..."))),
        )
        .join(", ");
        let Some(matched) = &self.snapshot.matched else {
            return Vec::from_iter((!bindings.is_empty()).then(|| format!("With {bindings}.")));
        };
        let (tree, span) = (&self.program.tree, self.program.tree.span(matched.clause));
        let words = self
            .program
            .text_of(span)
            .split_whitespace()
            .take(CLAUSE_CHARS);
        let mut text = visible(&Vec::from_iter(words).join(" ")).into_owned();
        self.printer.style().cut(&mut text, CLAUSE_CHARS);
        let mut sentences = vec![match tree.sugar(matched.clause) {
            Some(Sugar::Implied) => "No arm fits this exception, so it is raised again.".to_owned(),
            _ => format!("By {}: {text}", place_name(self.program, span)),
        }];
        sentences.extend((!bindings.is_empty()).then(|| format!("with {bindings}.")));
        sentences
    }

    /// For a rule that only a full language has, or has in this form.
    pub(super) fn about_full_step(&self, rule: Rule, redex: TermId) -> Option<String> {
        let part = |index, otherwise: &str| {
            self.part(redex, index)
                .map_or(otherwise.to_owned(), |it| self.quote(it, otherwise))
        };
        let is_guarded = self
            .snapshot
            .matched
            .as_ref()
            .is_some_and(|it| self.program.tree.form(it.clause).parameters().1.is_some());
        let is_haskell = self.program.dialect.facts().is_by_need;
        Some(match (rule, self.form(redex)) {
            (_, Form::Match(Matching::Draw)) => "The generator hands its first item to the rest of the comprehension, and goes on with the others.".into(),
 (_, Form::Match(Matching::Sift)) => "The condition is known: the item goes on if it holds, and is dropped if not.".into(),
 (Rule::Seq, Form::Call) if is_haskell => "The first action is done, so the second is next.".into(),
 (Rule::Print, _) if is_haskell => "This prints, and then nothing of the action is left to do.".into(),
 _ if is_guarded => "The guard becomes an if, whose else goes on with the later clauses.".into(),
            (Rule::Call | Rule::Beta, Form::Call) | (Rule::Let, Form::Match(_)) => match self.snapshot.strategy {
                Strategy::Strict => String::new(),
                Strategy::Lazy => "What is still work is bound as it stands, in a cell that all uses share.".into(),
                Strategy::NonStrict | Strategy::Normal | Strategy::Applicative | Strategy::Head | Strategy::Unrestricted
                | Strategy::LazyTerm | Strategy::LazyCopy => "What is still work is bound as it stands: each use gets a copy.".into(),
            },
            (Rule::Match, _) => "It is the first arm that fits.".into(),
            (Rule::Define, _) => format!("This defines {}, which can then stand in the term by name.", self.names_bound_by(redex)),
            (Rule::Raise, _) => format!(
                "{} is raised: all that waits for a value is dropped, as far as the nearest handler.",
                self.snapshot.exception.map_or(String::new(), |it| self.quote(it, "An exception"))
            ),
            (Rule::Try, _) => "Nothing was raised, so the handler is no longer needed.".into(),
            (Rule::Print, _) => "This prints, and gives ().".into(),
            (Rule::For, _) => "The body runs for the first number, if there is one, and the loop goes on from the next.".into(),
            (Rule::Op, Form::Field(field)) => format!("The record is known, so its field {field} can be taken."),
            (Rule::Op, Form::Update(_)) => "This makes a new record. The old one stays as it is.".into(),
            (Rule::Op, Form::Call) if let Some(sign) = self.snapshot.operator_of(redex) => format!("The operator {sign} has what it needs, and gives its result."),
            (Rule::Op, Form::Call) => format!("{} is built in, and has all that it needs to give its result.", part(0, "The function")),
            (Rule::Ref, Form::Call) => format!("A new location is made, which holds {}.", part(1, "the value")),
            (Rule::Deref, Form::Call) => format!("{} is read from the store as it is now.", part(1, "The location")),
            (Rule::Assign, Form::Call) => format!("The store changes: {} will hold {}.", part(1, "the location"), part(2, "the value")),
            _ => return None,
        })
    }

    pub(super) fn what_form_needs(&self, frame: &FrameView) -> String {
        let (form, is_strict) = (
            self.form(frame.term),
            self.snapshot.strategy == Strategy::Strict,
        );
        let parts = self.snapshot.tree.parts(frame.term);
        let is_from_right = self.program.dialect.facts().order == Order::RightToLeft
            && self.snapshot.tree.parts(frame.term).len() > 2;
        let function = self.quote(parts[0], "the function");
        let function = if function.contains(' ') && !function.starts_with('(') {
            "the function"
        } else {
            &function
        };
        #[expect(clippy::wildcard_enum_match_arm, reason = "any other form is data")]
        match form {
            Form::Call if frame.index == 0 => "The call around it needs its function.".into(),
            Form::Call if let Some(sign) = self.snapshot.operator_of(frame.term) => {
                match frame.index {
                    1 if is_strict && is_from_right => {
                        format!("The {sign} around it has its right operand, and needs the left.")
                    }
                    _ if is_strict && is_from_right => {
                        format!("The {sign} around it needs its right operand first.")
                    }
                    _ => format!("The {sign} around it needs this operand."),
                }
            }
            Form::Call if is_strict && is_from_right => {
                format!("The arguments of {function} become values first, from the right.")
            }
            Form::Call if is_strict => format!(
                "Strict evaluation needs the argument of {function} as a value before the call."
            ),
            Form::Call => format!("This argument is needed now: {function} has to look at it."),
            Form::Match(Matching::Let) => "The let around it needs a value to take apart.".into(),
            Form::Match(Matching::Case) if self.program.dialect.facts().is_by_need => {
                "The case around it needs this to choose an alternative.".into()
            }
            Form::Match(Matching::Case) => {
                "The match around it needs this to choose an arm.".into()
            }
            Form::Match(Matching::Draw) => {
                "The generator around it needs to know if its list has another item.".into()
            }
            Form::Match(Matching::Sift) => {
                "The comprehension around it needs this condition.".into()
            }
            Form::For { .. } => "The loop around it needs its bounds, from the left.".into(),
            Form::Field(_) | Form::Update(_) if frame.index == 0 => {
                "The form around it needs its record.".into()
            }
            _ if is_strict => "Strict evaluation makes every part of data a value.".into(),
            _ => "A pattern or a comparison further out needs this part of the data.".into(),
        }
    }

    pub(super) fn about_uncaught(&self) -> String {
        let exception = self
            .snapshot
            .exception
            .map_or(String::new(), |it| self.printer.string(it));
        let place = self
            .snapshot
            .status
            .source()
            .map(|source| self.place_in_function(source));
        if self.program.dialect.facts().is_by_need {
            return format!(
                "The run stops at an error {}: {exception}.",
                place.unwrap_or_default()
            );
        }
        format!(
            "Nothing catches the exception {exception}, which is raised {}.",
            place.unwrap_or_default()
        )
    }

    pub(super) fn about_no_match(&self, function: TermId) -> String {
        let parts = self
            .snapshot
            .redex
            .map_or(&[][..], |redex| self.snapshot.tree.parts(redex));
        let subjects = match self.snapshot.redex.map(|redex| self.form(redex)) {
            Some(Form::Call) => parts.get(1..),
            _ => parts.split_last().map(|(_, subjects)| subjects),
        };
        let subjects = Vec::from_iter(
            subjects
                .into_iter()
                .flatten()
                .map(|&it| self.printer.string(it)),
        );
        format!(
            "No pattern fits {} {}.",
            subjects.join(" and "),
            self.place_in_function(function)
        )
    }

    /// As in "in insert (line 3)".
    fn place_in_function(&self, source: TermId) -> String {
        let (program, tree, span) = (
            self.program,
            &self.program.tree,
            self.program.tree.span(source),
        );
        let local = tree
            .every_term()
            .filter(|&it| matches!(tree.form(it), Form::LetRec(_)))
            .flat_map(|it| tree.named_bindings(it));
        let all = program
            .equations
            .iter()
            .map(|it| (it.name, it.term))
            .chain(local);
        let around = all.filter(|&(_, term)| {
            matches!(tree.form(term), Form::Function { .. }) && tree.span(term).contains(span)
        });
        match around.min_by_key(|&(_, term)| tree.span(term).bytes().len()) {
            Some((name, _)) => format!(
                "in {} ({})",
                tree.binder(name).name,
                place_name(program, span)
            ),
            None => match place_name(program, span) {
                line if line.starts_with("line") => format!("on {line}"),
                text => format!("in {text}"),
            },
        }
    }
}
