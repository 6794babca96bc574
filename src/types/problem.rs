//! What can go wrong in typing, and the message for each.

use super::{
    graph::{Origin, Shape, Solution, Type},
    instances::Wanted,
    notation::Writer,
    unify::Clash,
};
use crate::{
    language::{Claim, Program, TypeLine, Types},
    syntax::{Classes, Diagnostic, Form, Name, Span, Sugar, TermId, TypeConstructor, quoted},
};

pub enum Problem {
    Mismatch {
        term: TermId,
        expected: Type,
        found: Type,
        reason: Reason,
        clash: Clash,
    },
    /// A pattern that cannot match what it is given.
    Pattern {
        span: Span,
        expected: Type,
        found: Type,
        reason: Reason,
        clash: Clash,
    },
    /// The argument with this index has no parameter.
    TooManyArguments {
        call: TermId,
        index: usize,
        function: Type,
    },
    /// An annotation that does not fit the pattern that it is on.
    Annotation {
        annotation: Span,
        pattern: Span,
        expected: Type,
        found: Type,
    },
    /// A line with variables, of which its definition has only an instance.
    LessGeneral {
        line: TypeLine,
        found: Type,
    },
    /// The line for this location does not give it the type of one.
    NotLocation(Name),
    Free(TermId),
    /// `typeerror`
    NoType(TermId),
    TooMuchWork {
        term: TermId,
        allowed: usize,
    },
    TooMuchMemory,
    NoInstance(Wanted),
    /// The signature at this place does not give what its definition needs.
    NotInContext(Wanted, Span),
    /// A variable in these classes that nothing settles.
    Ambiguous(Classes, Span),
    /// It needs what is set aside, so it cannot even be run.
    Outside(Diagnostic),
}

/// Why a type was expected.
#[derive(Clone, Copy)]
pub enum Reason {
    /// This term's operator or keyword needs it.
    Need(TermId),
    /// This function, `case` or `::` takes it, as its type came to be.
    Receiver(TermId),
    Location(TermId),
    OtherBranch(TermId),
    OtherOperand(TermId),
    OtherItem(TermId),
    Pattern(Span),
    /// The judgement ends in this type.
    Claim(Span),
    /// The definition of this name is used at that type inside itself.
    Recursion(Span),
    /// Whatever first called for the type.
    Inferred,
    Annotation(Span),
    /// The argument of this call with this index.
    Argument(TermId, usize),
    /// What follows the head of this `::`.
    Tail(TermId),
    NoElse(TermId),
    /// A pattern is matched against this.
    Subject(TermId),
    /// This term reads or replaces fields.
    Fields(TermId),
    /// The name is in another alternative of its pattern too.
    Alternative,
}

impl Problem {
    /// The types that its message may show.
    pub fn types(&self) -> Vec<Type> {
        match *self {
            Self::Mismatch {
                expected,
                found,
                clash,
                ..
            }
            | Self::Pattern {
                expected,
                found,
                clash,
                ..
            } => {
                vec![clash.found, clash.expected, found, expected]
            }
            Self::Annotation {
                expected, found, ..
            } => vec![found, expected],
            Self::TooManyArguments { function: of, .. } | Self::LessGeneral { found: of, .. } => {
                vec![of]
            }
            Self::NoInstance(wanted) | Self::NotInContext(wanted, _) => vec![wanted.of],
            Self::Ambiguous(..)
            | Self::Outside(_)
            | Self::NotLocation(_)
            | Self::Free(_)
            | Self::NoType(_)
            | Self::TooMuchWork { .. }
            | Self::TooMuchMemory => Vec::new(),
        }
    }
}

pub struct Explainer<'a> {
    pub program: &'a Program,
    pub solution: &'a Solution,
    pub writer: Writer<'a>,
}

impl<'a> Explainer<'a> {
    pub fn new(program: &'a Program, solution: &'a Solution) -> Self {
        Self {
            program,
            solution,
            writer: Writer::new(solution, &program.style(false)),
        }
    }

    pub fn explain(&mut self, problem: &Problem) -> Diagnostic {
        let tree = &self.program.tree;
        let has_classes = self.program.toplevel.overloads.is_some();
        let mut diagnostic = match *problem {
            Problem::Mismatch {
                term,
                expected,
                found,
                reason,
                clash,
            } => self.mismatch(term, expected, found, reason, clash),
            Problem::Pattern {
                span,
                expected,
                found,
                reason,
                clash,
            } => {
                let (wanted, found) = (self.quoted(expected), self.quoted(found));
                let (source, why) = self.expectation(reason, clash, expected, span);
                Diagnostic::error(format!(
                    "expected {wanted}, found a pattern of type {found}"
                ))
                .at(span, format!("this has type {found}"))
                .at(source, why)
            }
            Problem::TooManyArguments {
                call,
                index,
                function,
            } => {
                let (parts, found) = (tree.parts(call), self.quoted(function));
                let message = match index {
                    0 => format!("expected a function, found {found}"),
                    _ => format!("a function of type {found} is given too many arguments"),
                };
                Diagnostic::error(message)
                    .at(tree.span(parts[0]), format!("this has type {found}"))
                    .at(tree.span(parts[index + 1]), "so it cannot take this")
                    .help(match has_classes {
                        true => "is an operator missing, or brackets around an argument?",
                        false => "is a `;` or an operator missing, or brackets around an argument?",
                    })
            }
            Problem::Annotation {
                annotation,
                pattern,
                expected,
                found,
            } => {
                let (expected, found) = (self.quoted(expected), self.quoted(found));
                Diagnostic::error(format!(
                    "expected {expected}, found a pattern of type {found}"
                ))
                .at(pattern, format!("this has type {found}"))
                .at(annotation, format!("the annotation says {expected}"))
            }
            Problem::LessGeneral { ref line, found } => {
                let (name, found) = (&line.name, self.quoted(found));
                Diagnostic::error(format!(
                    "`{name}` has type {found}, which is less general than its {} says",
                    if has_classes { "signature" } else { "line" }
                ))
                .at(
                    line.annotation.span,
                    "each variable here stands for any type",
                )
            }
            Problem::NotLocation(ref name) => {
                let line = self.program.type_lines.iter().find(|it| it.name == *name);
                let span = line.map(|line| line.annotation.span).unwrap_or_default();
                Diagnostic::error(format!(
                    "`{name}` is used as a location, but its line gives it another type"
                ))
                .at(span, "expected a type such as `ref int`")
            }
            Problem::Free(term) => {
                let name = tree.free_name(term).map_or("this", |name| name);
                let is_here = |claim: &Claim| tree.span(claim.context).contains(tree.span(term));
                let advice = if self.program.claims.iter().any(is_here) {
                    format!("give it a type in the context, as in `{name} : int |- ...`")
                } else if self.program.conventions().types == Types::FirstOrder {
                    format!(
                        "define it by an equation, or give it a type with a line `{name} : ...`"
                    )
                } else {
                    format!("bind it with `let`, or make it a parameter: `fun {name} -> ...`")
                };
                Diagnostic::error(format!("`{name}` has no type, since nothing binds it"))
                    .at(tree.span(term), "a free variable")
                    .help(advice)
            }
            Problem::NoType(term) => Diagnostic::error("`typeerror` has no type")
                .at(tree.span(term), "no well-typed program ends in this")
                .help("`error` has every type"),
            Problem::TooMuchWork { term, allowed } => Diagnostic::error(format!(
                "the types grow too large: inference passed its limit of {allowed} steps"
            ))
            .at(tree.span(term), "it stopped here")
            .help("each `let` that uses a polymorphic name twice can double the size of a type"),
            Problem::NoInstance(wanted) => self.no_instance(wanted),
            Problem::NotInContext(wanted, signature) => self.not_in_context(wanted, signature),
            Problem::Ambiguous(classes, span) => Self::ambiguous(classes, span),
            Problem::Outside(ref reason) => reason.clone(),
            Problem::TooMuchMemory => {
                Diagnostic::error("the types need more memory than --max-memory allows")
            }
        };
        diagnostic.labels.retain(|(span, _)| span.is_in_file());
        diagnostic
    }

    fn mismatch(
        &mut self,
        term: TermId,
        expected: Type,
        found: Type,
        reason: Reason,
        clash: Clash,
    ) -> Diagnostic {
        let span = self.program.tree.span(term);
        let (expected_text, found_text) = (self.described(expected), self.quoted(found));
        let (source, why) = self.expectation(reason, clash, expected, span);
        let message = match clash.is_cycle {
            true => format!(
                "expected {expected_text}, found {found_text}, and a type cannot contain itself"
            ),
            false => format!("expected {expected_text}, found {found_text}"),
        };
        let label = match self.program.tree.sugar(term) == Some(Sugar::Implied) {
            true => "with no `else`, this has type `unit`".to_owned(),
            false => format!("this has type {found_text}"),
        };
        let diagnostic = Diagnostic::error(message).at(span, label).at(source, why);
        let is_full = !self.program.dialect.facts().is_calculus;
        let advice = match is_full {
            true if self.program.toplevel.overloads.is_some() => {
                self.haskell_mend(term, reason, clash, found)
            }
            true => self.mend(term, reason, clash, found),
            false => self.advice(reason, clash, found),
        };
        match advice {
            Some(advice) => diagnostic.help(advice),
            None => diagnostic,
        }
    }

    /// Where the expectation came from, and what to say there.
    fn expectation(
        &mut self,
        reason: Reason,
        clash: Clash,
        expected: Type,
        culprit: Span,
    ) -> (Span, String) {
        let tree = &self.program.tree;
        let whole = self.described(expected);
        match reason {
            Reason::Need(term) => self.need(term, &whole),
            Reason::OtherBranch(term) => (
                tree.span(term),
                format!("the other branch has type {whole}"),
            ),
            Reason::OtherOperand(term) => (
                tree.span(term),
                format!("the other operand has type {whole}"),
            ),
            Reason::OtherItem(term) => (
                tree.span(term),
                format!("the item before it has type {whole}"),
            ),
            Reason::Receiver(term) => {
                match (self.solution.node(clash.expected).origin, tree.form(term)) {
                    (Origin::Need(own), _) if own == term => self.need(term, &whole),
                    (_, form) => self.origin(clash.expected, culprit).unwrap_or_else(|| {
                        match matches!(*form, Form::CONS | Form::ListCase | Form::SumCase) {
                            true => self.need(term, &whole),
                            false => (tree.span(term), format!("this function takes {whole}")),
                        }
                    }),
                }
            }
            Reason::Inferred => self.origin(clash.expected, culprit).unwrap_or_default(),
            Reason::Alternative => (
                culprit,
                format!("in another alternative it has type {whole}"),
            ),
            Reason::Annotation(span) => (span, format!("the annotation says {whole}")),
            Reason::Argument(call, _) => {
                let function = tree.parts(call)[0];
                let name = tree
                    .name(function)
                    .map_or("this function".to_owned(), |it| quoted(it));
                let own = (tree.span(function), format!("{name} needs {whole} here"));
                self.origin(clash.expected, culprit).unwrap_or(own)
            }
            Reason::Tail(term) => (
                tree.span(tree.parts(term)[0]),
                format!(
                    "after this item, `{}` needs {whole}",
                    if self.program.toplevel.overloads.is_some() {
                        ":"
                    } else {
                        "::"
                    }
                ),
            ),
            Reason::NoElse(term) => (
                self.need(term, &whole).0,
                "with no `else`, the branch must have type `unit`".to_owned(),
            ),
            Reason::Subject(term) => (tree.span(term), format!("what is matched has type {whole}")),
            Reason::Fields(term) => {
                let (span, record) = (tree.span(term), tree.span(tree.parts(term)[0]));
                (
                    Span {
                        start: record.end.min(span.end),
                        ..span
                    },
                    format!("this needs {whole}"),
                )
            }
            Reason::Claim(span) => (span, format!("the judgement says {whole}")),
            Reason::Location(term) => (tree.span(term), format!("this location holds {whole}")),
            Reason::Pattern(span) => self
                .origin(clash.expected, culprit)
                .unwrap_or_else(|| (span, format!("this pattern has type {whole}"))),
            Reason::Recursion(span) => self
                .origin(clash.expected, Span::default())
                .unwrap_or_else(|| (span, format!("where this is used, it must give {whole}"))),
        }
    }

    /// What first called for a type, unless that is the culprit or is not in the text.
    fn origin(&mut self, of: Type, culprit: Span) -> Option<(Span, String)> {
        let text = self.described(of);
        let (span, why) = match self.solution.node(of).origin {
            Origin::Unknown => return None,
            Origin::Term(term) => (
                self.program.tree.span(term),
                format!("{text} is expected because of this"),
            ),
            Origin::Need(term) => self.need(term, &text),
            Origin::Pattern(span) => (span, format!("this pattern needs {text}")),
            Origin::Annotation(span) => (span, format!("the annotation says {text}")),
            Origin::Declaration(span) => (span, format!("this is declared with {text}")),
        };
        (span.is_in_file() && span != culprit).then_some((span, why))
    }

    /// Points at the operator or the keyword of `term`.
    fn need(&self, term: TermId, needed: &str) -> (Span, String) {
        let tree = &self.program.tree;
        let (whole, parts) = (tree.span(term), tree.parts(term));
        let (first, last) = (tree.span(parts[0]), tree.span(parts[parts.len() - 1]));
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form starts with its word"
        )]
        let (start, end) = match *tree.form(term) {
            Form::Apply => return (last, "only a function takes an argument".to_owned()),
            Form::Binary(_) | Form::CONS | Form::Assign => (first.end, last.start),
            Form::Project(_) => (first.end, whole.end),
            _ => (whole.start, first.start),
        };
        let text = self.program.text_of(Span {
            start,
            end,
            ..whole
        });
        let is_filler =
            |character: char| character.is_whitespace() || matches!(character, '(' | ')');
        let word = text.trim_matches(is_filler);
        if word.is_empty() || word.contains(is_filler) {
            return (whole, format!("this needs {needed}"));
        }
        let start = start + (text.len() - text.trim_start_matches(is_filler).len()) as u32;
        (
            Span {
                start,
                end: start + word.len() as u32,
                ..whole
            },
            format!("`{word}` needs {needed}"),
        )
    }

    fn advice(&mut self, reason: Reason, clash: Clash, found: Type) -> Option<String> {
        let shapes = (
            &self.solution.node(clash.expected).shape,
            &self.solution.node(clash.found).shape,
        );
        let origin = self.solution.node(clash.expected).origin;
        let is_stated = matches!(origin, Origin::Annotation(span)
            if self.program.type_lines.iter().any(|line| line.annotation.span == span));
        let is_whole = self.solution.find(found) == self.solution.find(clash.found);
        let advice = match shapes {
            _ if clash.is_cycle => {
                let (expected, found) = (self.quoted(clash.expected), self.quoted(clash.found));
                return Some(format!("no finite type is both {expected} and {found}"));
            }
            (Shape::Named(name), _) | (_, Shape::Named(name)) => {
                return Some(format!(
                    "nothing is known of `{name}`, so it matches only itself"
                ));
            }
            _ if matches!(reason, Reason::Recursion(_)) && !is_stated => {
                "a definition must have the type at which its recursive uses take it"
            }
            (Shape::Partial(left, ..), Shape::Partial(right, ..) | Shape::Built(right, _))
            | (Shape::Built(left, _), Shape::Partial(right, ..))
                if left == right =>
            {
                "`.k` and `@k` need a `k`th part, and each has one width throughout the program"
            }
            (_, Shape::Built(TypeConstructor::Ref, _)) if is_whole => {
                "to read a location, write `!` before it"
            }
            (Shape::Built(TypeConstructor::Function, _), _) => {
                let Reason::Need(term) = reason else {
                    return None;
                };
                (*self.program.tree.form(term) == Form::Apply)
                    .then_some("is there an argument too many, or an operator missing?")?
            }
            (_, Shape::Built(TypeConstructor::Function, _)) if is_whole => {
                "this is a function: is an argument missing?"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// An expected type, in words where its notation would mislead.
    fn described(&mut self, of: Type) -> String {
        match matches!(self.solution.node(of).shape, Shape::Comparable) {
            true => "`int` or `bool`".to_owned(),
            false => self.quoted(of),
        }
    }

    pub fn quoted(&mut self, of: Type) -> String {
        format!("`{}`", self.writer.brief(of))
    }
}
