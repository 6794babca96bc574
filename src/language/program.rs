//! A program that has been read: its definitions, its terms, its store and its conventions.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    Conventions, Course, Extras, Language, Phrase, ReadOptions, Toplevel, dialect::Dialect,
};
use crate::{
    print::Style,
    syntax::{
        Annotation, BinaryOperator, BinderId, Diagnostic, Form, Name, Rule, Source, SourceId, Span,
        Strategy, Sugar, TERM_NAME, TermId, Tree, quoted,
    },
};

/// The most names that a message lists.
const LISTED_NAMES: usize = 20;

#[derive(Clone, Debug)]
pub struct Program {
    /// Its file.
    pub source: Source,
    /// The texts given beside the file, each a `--store` option.
    pub beside: Vec<Source>,
    pub dialect: Dialect,
    pub course: Option<Course>,
    pub extras: Extras,
    pub tree: Tree,
    pub toplevel: Toplevel,
    /// In the order of the text.
    pub equations: Vec<Equation>,
    /// Each with the top-level `let`s around it.
    pub terms: Vec<TermId>,
    /// The top-level `let`s around `skip`, for a file with no term.
    pub declarations: Option<TermId>,
    /// The lines `f : t`, in the order of the text.
    pub type_lines: Vec<TypeLine>,
    /// The typing judgements, which are checked and never run.
    pub claims: Vec<Claim>,
    /// Every named location, in order of first appearance.
    pub locations: Vec<Location>,
    /// From a `#strategy` line, or else the dialect's default.
    pub strategy: Strategy,
    /// Whether a `#strategy` line or the dialect settled it, so that a user's default gives way.
    pub names_strategy: bool,
    pub language: Arc<dyn Language>,
    /// Likely slips, in the order of the text.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Equation {
    pub name: BinderId,
    /// With the parameters turned into `fun`s.
    pub term: TermId,
}

/// A line `f : t`.
#[derive(Clone, Debug)]
pub struct TypeLine {
    pub name: Name,
    pub name_span: Span,
    pub annotation: Arc<Annotation>,
    /// The equation or top-level `let` that must have the type. With none, it is assumed.
    pub binder: Option<BinderId>,
}

/// A typing judgement, `Γ ⊢ e : t`.
#[derive(Clone, Debug)]
pub struct Claim {
    /// A `fun` whose parameter is the tuple of `Γ`'s annotated patterns, and whose body is `e`.
    pub context: TermId,
    /// That, with the top-level `let`s around it.
    pub root: TermId,
    /// The names that were written `ε(f) = t`, and so are not in `Γ`, even if they take no arguments.
    pub functions: Vec<BinderId>,
    /// `None` if the type is left to be inferred.
    pub annotation: Option<Arc<Annotation>>,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub name: Name,
    /// `None` stands for 0.
    pub first_value: Option<TermId>,
    /// In a file of several terms, what those written `⟨e, {l ↦ v}⟩` give it, by term index.
    pub term_values: Vec<(usize, TermId)>,
}

impl Location {
    /// What it holds when the term with this index starts. `None` stands for 0.
    pub fn first_value_for(&self, term: usize) -> Option<TermId> {
        let own = self.term_values.iter().rfind(|(index, _)| *index == term);
        own.map(|(_, value)| *value).or(self.first_value)
    }
}

impl Program {
    /// The rules of its course, or else ours.
    pub fn conventions(&self) -> Conventions {
        Conventions::of(self.course)
    }

    /// The rules that its steps can be by.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        Rule::all_of(self.dialect.facts().is_calculus)
            .chain(self.extras.has_eta.then_some(Rule::Eta))
    }

    /// The options that read another text as this one was read.
    pub fn reading(&self) -> ReadOptions {
        ReadOptions {
            dialect: Some(self.dialect),
            course: self.course,
            store: self.beside.iter().map(|it| it.text.clone()).collect(),
            library: None,
            extras: self.extras,
        }
    }

    /// The term with this index, without the top-level `let`s around it.
    pub fn own_term(&self, index: usize) -> TermId {
        let last_let = self.declarations_in(Some(self.terms[index])).last();
        last_let.map_or(self.terms[index], |it| self.tree.body(it))
    }

    /// The program's own spelling, which reads back in its dialect.
    pub fn style(&self, ascii: bool) -> Style {
        let notation = self.language.clone();
        Style { notation, ascii }
    }

    /// The notation of JSON, which other programs read.
    pub fn json_style(&self) -> Style {
        let notation = self.language.for_json();
        Style {
            notation,
            ascii: false,
        }
    }

    /// The notation of an answer, where that differs from `style`'s.
    pub fn answer_style(&self, style: &Style) -> Style {
        let notation = self
            .language
            .full()
            .map_or(style.notation.clone(), |language| language.for_answer());
        Style { notation, ..*style }
    }

    /// Reads one term as if it stood in this program, but with the program's names left `Free`.
    pub fn read_term(&self, text: &str) -> Result<(Tree, TermId), Diagnostic> {
        super::limits::check_size(text)?;
        let (mut tree, term) = self.language.read_term(text, self)?;
        self.read_as_printed(&mut tree);
        Ok((tree, term))
    }

    /// The warnings for a term that starts at the byte `offset` of a file.
    pub fn term_warnings(&self, text: &str, offset: usize) -> Vec<Diagnostic> {
        let (offset, mut warnings) = (offset as u32, self.language.misreadings(text));
        for (span, _) in warnings.iter_mut().flat_map(|warning| &mut warning.labels) {
            (span.start, span.end) = (span.start + offset, span.end + offset);
        }
        warnings
    }

    /// Whether a connective evaluates its right side even if the left decides.
    pub fn needs_both_sides(&self, operator: BinaryOperator, is_strict: bool) -> bool {
        matches!(operator, BinaryOperator::And | BinaryOperator::Or)
            && (is_strict || self.dialect.facts().evaluates_both_sides)
    }

    pub fn source_of(&self, span: Span) -> &Source {
        match (span.source, &self.toplevel.library) {
            (SourceId::FILE, _) => &self.source,
            (SourceId::LIBRARY, Some(library)) => library,
            (SourceId(number), _) => &self.beside[number as usize - 1],
        }
    }

    /// The phrases that are run before the term with this index, and the term's own.
    pub fn phrases_up_to(&self, term: usize) -> Option<(&[Phrase], &Phrase)> {
        let phrases = &self.toplevel.phrases;
        let own = phrases.len().checked_sub(self.terms.len())? + term;
        Some((phrases.get(..own)?, phrases.get(own)?))
    }

    /// The equations that are not the library's.
    pub fn own_equations(&self) -> &[Equation] {
        &self.equations[self.toplevel.library_equations..]
    }

    pub fn text_of(&self, span: Span) -> &str {
        self.source_of(span)
            .text
            .get(span.bytes())
            .unwrap_or_default()
    }

    /// Where the span starts in its own source, from 1.
    pub fn line_of(&self, span: Span) -> usize {
        self.source_of(span).position(span.start).0
    }

    /// The equations' terms, and the file's own or else its declarations.
    pub fn roots(&self) -> impl Iterator<Item = TermId> {
        let equations = self.equations.iter().map(|equation| equation.term);
        equations
            .chain(self.terms.iter().copied())
            .chain(self.declarations)
    }

    /// The top-level `let`s at the start of `root`, outermost first.
    pub fn declarations_in(&self, root: Option<TermId>) -> impl Iterator<Item = TermId> {
        let is_declaration = |term: &TermId| self.tree.sugar(*term) == Some(Sugar::Declaration);
        let next = move |&term: &TermId| Some(self.tree.body(term)).filter(is_declaration);
        std::iter::successors(root.filter(is_declaration), next)
    }

    /// The names that a given term can use, in the order of the text, each once.
    pub fn defined_names(&self) -> Vec<Name> {
        let is_let =
            |term: &TermId| matches!(self.tree.form(*term), Form::Let(_) | Form::LetRec(_));
        let first = self
            .terms
            .last()
            .copied()
            .or(self.declarations)
            .filter(is_let);
        let lets = std::iter::successors(first, |it| Some(self.tree.body(*it)).filter(is_let));
        let lets = lets.flat_map(|term| self.tree.form(term).binders());
        let lets = lets.filter(|_| self.dialect.facts().is_calculus);
        let binders = self
            .own_equations()
            .iter()
            .map(|equation| equation.name)
            .chain(lets);
        let mut binders = Vec::from_iter(binders.map(|binder| self.tree.binder(binder)));
        binders.sort_by_key(|binder| binder.span.start);
        let mut seen = FxHashSet::default();
        let names = binders.into_iter().map(|binder| binder.name.clone());
        names.filter(|name| seen.insert(name.clone())).collect()
    }

    /// The message for a file with no term.
    pub fn missing_term(&self) -> Diagnostic {
        let (mistake, names) = (self.lack_of_term(), self.defined_names());
        if names.is_empty() || self.source.name == TERM_NAME || self.source.given_term().is_some() {
            return mistake;
        }
        let mut listed = Vec::from_iter(names.iter().take(LISTED_NAMES).map(|it| quoted(it)));
        listed.extend((names.len() > LISTED_NAMES).then(|| "and more".to_owned()));
        let listed = listed.join(", ");
        mistake.help(format!(
            "the file defines {listed}, for a term that you give with `-e TERM`"
        ))
    }

    /// A mistake that is shown in place of a full language's warnings, which may be its cause.
    pub fn with_warnings(&self, mistake: Diagnostic) -> Diagnostic {
        let said = mistake.message.clone();
        let is_news =
            |it: &&Diagnostic| !self.dialect.facts().is_calculus && !it.message.ends_with(&said);
        let warnings = self.warnings.iter().filter(is_news);
        let lines = warnings.flat_map(|it| [Some(it.brief(&self.source)), it.help.clone()]);
        lines.flatten().fold(mistake, Diagnostic::help)
    }

    /// As `missing_term`, for someone who can write a term into the file.
    pub fn lack_of_term(&self) -> Diagnostic {
        if let Some(refusal) = self.toplevel.refusals.first() {
            return self.with_warnings(refusal.clone());
        } else if let Some(claim) = self.claims.first() {
            return Diagnostic::error("a typing judgement is checked, and not evaluated")
                .at(self.tree.span(claim.context), "this is a judgement")
                .help("check it with `betastep type`, and add `--tree` for its derivation")
                .help("to evaluate a term, write it with no context and no type");
        }
        let error = Diagnostic::error("there is no term to evaluate");
        let end = self.source.text.trim_end().len();
        if !self.dialect.facts().is_calculus {
            return self.with_warnings(
                error.help("give one with `-e TERM`, or write one at the end of the file"),
            );
        }
        let last_let = self.declarations_in(self.declarations).last();
        let last_let = last_let.map(|term| self.tree.span(term));
        let last_equation = self.equations.last().map(|last| self.tree.span(last.term));
        let is_given = |span: &Span| span.start as usize >= self.source.start_of_terms();
        let (last_let, last_equation) = (last_let.filter(is_given), last_equation.filter(is_given));
        let end = end.max(self.source.start_of_terms());
        match (last_let, last_equation) {
            (Some(span), _) if last_equation.is_none_or(|other| other.end < span.end) => error
                .at(span, "this has no `in`, so it is only a definition")
                .help("write `in` before the term, or start the term in column 0 of a new line")
                .help("if there is a `let` inside it, that needs an `in` of its own"),
            (_, Some(span)) => error
                .at(span.after(), "expected a term after this")
                .help("after the equations, write the term in column 0 of a new line"),
            _ => error
                .at(SourceId::FILE.span(end..end), "expected a term")
                .help("write a term, such as `(fun x -> x + 1) 2`"),
        }
    }
}
