//! Warnings about the usual slips, in programs that read but hardly mean what they say.

use rustc_hash::FxHashSet;

use crate::{
    language::{
        Program,
        calculi::precedence::{COMPARISON, Precedence},
        limits::MAX_WARNINGS,
    },
    syntax::{BinaryOperator, Diagnostic, Form, Literal, Name, Span, Sugar, TermId, Tree, quoted},
};

/// Counting parameters and arguments stops here, which keeps the search linear.
const MOST_ARGUMENTS: usize = 16;

struct Slips<'a> {
    tree: &'a Tree,
    text: &'a str,
    /// For each binder, the term that a `let` or an equation binds it to.
    definitions: Vec<Option<TermId>>,
    /// The locations that have a first value, are assigned to, or have had their warning.
    settled: FxHashSet<&'a str>,
}

pub fn find_slips(program: &Program) -> Vec<Diagnostic> {
    let (tree, mut slips) = (&program.tree, Slips::new(program));
    let open_loops = tree
        .every_term()
        .filter(|&term| tree.sugar(term) == Some(Sugar::Unclosed));
    let unclosed = open_loops.filter_map(|term| slips.missing_done(term));
    let mut warnings: Vec<Diagnostic> = unclosed.take(MAX_WARNINGS).collect();
    // From the outside in, so that `l = 1; e` is reported as that and not as a missing `!`.
    let mut reported = FxHashSet::default();
    for term in tree.every_term().rev() {
        if warnings.len() < MAX_WARNINGS
            && tree.span(term).is_in_file()
            && let Some(warning) = slips.slip_at(term)
            && warning
                .labels
                .first()
                .is_some_and(|(span, _)| reported.insert(span.start))
        {
            warnings.push(warning);
        }
    }
    let unset = tree
        .every_term()
        .filter_map(|term| slips.unset_location(term));
    warnings.extend(unset.take(MAX_WARNINGS));
    warnings
}

impl<'a> Slips<'a> {
    fn new(program: &'a Program) -> Self {
        let tree = &program.tree;
        let mut definitions = vec![None; tree.binder_count()];
        for equation in &program.equations {
            definitions[equation.name.index()] = Some(equation.term);
        }
        let given = program
            .locations
            .iter()
            .filter(|location| location.first_value.is_some() || !location.term_values.is_empty());
        let mut settled: FxHashSet<&str> = given.map(|location| &*location.name).collect();
        for term in tree.every_term() {
            for (binder, value) in tree.named_bindings(term) {
                definitions[binder.index()] = Some(value);
            }
            if let (Form::Assign, [target, _]) = (tree.form(term), tree.parts(term))
                && let Form::Location(name) = tree.form(*target)
            {
                settled.insert(name);
            }
        }
        Self {
            tree,
            text: &program.source.text,
            definitions,
            settled,
        }
    }

    fn slip_at(&self, term: TermId) -> Option<Diagnostic> {
        match (self.tree.form(term), self.tree.parts(term)) {
            (Form::Sequence, [first, _]) => self.comparison_as_command(*first),
            (Form::While, [condition, body]) => self
                .comparison_as_command(self.last_command(*body))
                .or_else(|| self.missing_bang(*condition)),
            (Form::Binary(BinaryOperator::Equal), [left, _])
                if self.location_name(*left).is_some() =>
            {
                let name = self.location_name(*left)?;
                let advice = format!(
                    "to store a value in it, write {}",
                    quoted(&format!("{name} := ..."))
                );
                Some(self.missing_bang(*left)?.help(advice))
            }
            (Form::Binary(operator), [left, right]) => {
                let is_subtraction = *operator == BinaryOperator::Subtract;
                (self
                    .missing_bang(*left)
                    .or_else(|| self.missing_bang(*right)))
                .or_else(|| is_subtraction.then(|| self.negative_argument(*left, *right))?)
                .or_else(|| self.chained_comparison(term, *left, *right))
            }
            (Form::Unary(_) | Form::If | Form::SumCase | Form::ListCase, [operand, ..]) => {
                self.missing_bang(*operand)
            }
            (Form::Project(_), [tuple]) => {
                let advice = "a part of what it holds needs brackets, as in `(!r).1`";
                Some(self.missing_bang(*tuple)?.help(advice))
            }
            (Form::Deref, [target]) => {
                (self.bang_as_not(term, *target)).or_else(|| self.missing_ref(*target))
            }
            (Form::Assign, [target, _]) => self.missing_ref(*target),
            (Form::Apply, [function, argument]) => (self.run_on_line(*function, *argument))
                .or_else(|| self.indexed_list(*function, *argument)),
            _ => None,
        }
    }

    fn definition(&self, term: TermId) -> Option<TermId> {
        let Form::Variable(binder) = self.tree.form(term) else {
            return None;
        };
        self.definitions[binder.index()]
    }

    /// The name that `term` is, if that is a location or is bound to a `ref`.
    fn location_name(&self, term: TermId) -> Option<&'a Name> {
        let meaning = self.tree.form(self.definition(term).unwrap_or(term));
        self.tree
            .name(term)
            .filter(|_| matches!(meaning, Form::Location(_) | Form::Ref))
    }

    /// The text between two terms, if it is short.
    fn gap(&self, left: TermId, right: TermId) -> Option<&'a str> {
        let gap = self
            .text
            .get(self.tree.span(left).end as usize..self.tree.span(right).start as usize);
        gap.filter(|gap| gap.len() < 200)
    }

    fn last_command(&self, mut term: TermId) -> TermId {
        while let (Form::Sequence, [_, second]) = (self.tree.form(term), self.tree.parts(term)) {
            term = *second;
        }
        term
    }

    fn missing_bang(&self, operand: TermId) -> Option<Diagnostic> {
        let name = self.location_name(operand)?;
        Some(
            Diagnostic::warning(format!(
                "{} is a location, and is used without `!`",
                quoted(name)
            ))
            .at(
                self.tree.span(operand),
                "the location itself, not what it holds",
            )
            .help(format!("to read it, write {}", quoted(&format!("!{name}")))),
        )
    }

    fn missing_ref(&self, target: TermId) -> Option<Diagnostic> {
        let (name, definition) = (self.tree.name(target)?, self.definition(target)?);
        matches!(*self.tree.form(definition), Form::Literal(_) | Form::NIL).then(|| {
            let binding = quoted(&format!("let {name} = ref ..."));
            Diagnostic::warning(format!("{} is a constant, not a location", quoted(name)))
                .at(self.tree.span(target), "expected a location")
                .at(self.tree.span(definition), "it stands for this")
                .help(format!("to make a location, write {binding}"))
        })
    }

    fn comparison_as_command(&self, command: TermId) -> Option<Diagnostic> {
        let (Form::Binary(BinaryOperator::Equal), [left, _]) =
            (self.tree.form(command), self.tree.parts(command))
        else {
            return None;
        };
        let assignment = quoted(&format!("{} := ...", self.tree.name(*left)?));
        Some(
            Diagnostic::warning("`=` compares, and the answer is not used")
                .at(self.tree.span(command), "this stores nothing")
                .help(format!("to store a value, write {assignment}")),
        )
    }

    /// `1 < x < 3`, which compares a boolean with 3.
    fn chained_comparison(&self, term: TermId, left: TermId, right: TermId) -> Option<Diagnostic> {
        use BinaryOperator::{Equal, NotEqual};
        let (inner, outer) = (self.comparison(left)?, self.comparison(term)?);
        let is_equality = |operator| matches!(operator, Equal | NotEqual);
        // `a < b = true` does mean to compare booleans.
        let compares_booleans = is_equality(outer)
            && (!is_equality(inner)
                || matches!(self.tree.form(right), Form::Literal(Literal::Boolean(_))));
        let is_bare = self.tree.span(left).start == self.tree.span(term).start;
        let middle = self.gap(self.tree.parts(left)[0], right)?;
        (is_bare && !compares_booleans && !middle.contains('\n')).then(|| {
            Diagnostic::warning("comparisons do not chain")
                .at(self.tree.span(right), "this is compared with a boolean")
                .at(self.tree.span(left), "the answer of this")
                .help("join two comparisons with `&&`, as in `1 < x && x < 3`")
        })
    }

    fn comparison(&self, term: TermId) -> Option<BinaryOperator> {
        let form @ Form::Binary(operator) = self.tree.form(term) else {
            return None;
        };
        (Precedence::of(form).level == COMPARISON).then_some(*operator)
    }

    fn bang_as_not(&self, term: TermId, target: TermId) -> Option<Diagnostic> {
        use BinaryOperator::{AndAlso, OrElse};
        let is_boolean = matches!(
            self.tree.form(target),
            Form::Literal(Literal::Boolean(_)) | Form::Binary(AndAlso | OrElse)
        );
        (is_boolean || self.comparison(target).is_some()).then(|| {
            Diagnostic::warning("this reads a boolean as if it were a location")
                .at(self.tree.span(term), "")
                .help("to negate it, write `not`")
        })
    }

    /// `xs[0]`, where `xs` is known to be a list.
    fn indexed_list(&self, function: TermId, argument: TermId) -> Option<Diagnostic> {
        let is_list = |term| *self.tree.form(term) == Form::CONS;
        (is_list(argument) && is_list(self.definition(function).unwrap_or(function))).then(|| {
            Diagnostic::warning("brackets do not index a list")
                .at(self.tree.span(argument), "read as an argument")
                .help("take a list apart with `listcase`; the first part of a tuple is `t.1`")
        })
    }

    /// `f -1`, where `f` is known to be a function that still wants an argument.
    fn negative_argument(&self, left: TermId, right: TermId) -> Option<Diagnostic> {
        let gap = self
            .gap(left, right)
            .filter(|gap| gap.ends_with(['-', '−', '–']))?;
        let (mut head, mut arguments) = (left, 0);
        while *self.tree.form(head) == Form::Apply && arguments < MOST_ARGUMENTS {
            (head, arguments) = (self.tree.parts(head)[0], arguments + 1);
        }
        let mut function = self.definition(head).unwrap_or(head);
        for _ in 0..=arguments {
            let Form::Fun(_) = self.tree.form(function) else {
                return None;
            };
            function = self.tree.parts(function)[0];
        }
        let span = self.tree.span(right);
        let sign = gap.chars().next_back()?.len_utf8() as u32;
        let bracketed = quoted(&format!("(-{})", self.text.get(span.bytes())?));
        Some(
            Diagnostic::warning("this subtracts from a function")
                .at(
                    Span {
                        start: span.start - sign,
                        ..span
                    },
                    "read as a subtraction",
                )
                .help(format!("a negative argument needs brackets: {bracketed}")),
        )
    }

    /// An integer applied to the start of the next line.
    fn run_on_line(&self, function: TermId, argument: TermId) -> Option<Diagnostic> {
        let is_integer = matches!(self.tree.form(function), Form::Literal(Literal::Integer(_)));
        (is_integer && self.gap(function, argument)?.contains('\n')).then(|| {
            Diagnostic::warning("this line goes on from the one before it")
                .at(self.tree.span(argument), "read as an argument")
                .at(self.tree.span(function), "of this integer")
                .help(
                    "put `;` between two commands, `done` after a loop, and `;;` between two terms",
                )
        })
    }

    /// A loop whose body ends in what looks like the program's result, or in a line that is
    /// indented no further than the `while`.
    fn missing_done(&self, term: TermId) -> Option<Diagnostic> {
        let body = *self.tree.parts(term).last()?;
        let last = self.last_command(body);
        let is_result = matches!(
            self.tree.form(last),
            Form::Deref | Form::Literal(Literal::Integer(_)) | Form::Variable(_) | Form::Binary(_)
        ) || *self.tree.form(last) == Form::TUPLE
            && !self.tree.parts(last).is_empty();
        let (loop_span, last_span) = (self.tree.span(term), self.tree.span(last));
        let is_outdented = self.indent(last_span).is_some_and(|indent| {
            self.indent(loop_span).is_some_and(|outer| indent <= outer)
                && self
                    .indent(self.tree.span(body))
                    .is_none_or(|inner| indent < inner)
        });
        (last != body && loop_span.is_in_file() && (is_result || is_outdented)).then(|| {
            Diagnostic::warning("this `while` has no `done`")
                .at(
                    Span {
                        end: loop_span.start + 5,
                        ..loop_span
                    },
                    "its body reaches as far as it can",
                )
                .at(last_span, "so this is inside the loop")
                .help("write `done` where the body ends")
        })
    }

    /// How far a term is indented, if it starts its line.
    fn indent(&self, span: Span) -> Option<usize> {
        let before = self.text.get(..span.start as usize)?;
        let line_start = before.trim_end_matches([' ', '\t']);
        (line_start.is_empty() || line_start.ends_with('\n'))
            .then_some(before.len() - line_start.len())
    }

    fn unset_location(&mut self, term: TermId) -> Option<Diagnostic> {
        let (Form::Deref, [target]) = (self.tree.form(term), self.tree.parts(term)) else {
            return None;
        };
        let Form::Location(name) = self.tree.form(*target) else {
            return None;
        };
        let span = self.tree.span(*target);
        (span.is_in_file() && self.settled.insert(name)).then(|| {
            let line = quoted(&format!("#store {name} = 0"));
            Diagnostic::warning(format!(
                "the location {} is read, but never given a value",
                quoted(name)
            ))
            .at(span, "it starts at 0")
            .help(format!(
                "give it one with `:=`, with a line {line}, or with `--store`"
            ))
        })
    }
}
