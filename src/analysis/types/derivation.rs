//! The typing derivation of a term, as a list of judgements.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Refusal, Typing,
    dependency::{Global, Globals},
    graph::{Rank, Shape, Type},
    notation::{TooLong, Writer},
};
use crate::{
    language::{Program, TypeStyle, Types, first_order},
    print::{Printer, Style},
    syntax::{BinaryOperator, BinderId, Form, Name, Pattern, TermId, TypeConstructor, deeper},
};

/// Each judgement repeats its term and its context, so a derivation grows with the square of the
/// program. This bounds its text.
const MOST_MEBIBYTES: usize = 32;

/// The memory that printing takes for each byte of that text, and for each judgement.
const COPIES_OF_TEXT: usize = 6;
const JUDGEMENT_BYTES: usize = 1200;

/// A context longer than this, in characters, starts with the name of a shorter one.
const LONGEST_CONTEXT: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// The name of the equation that it is for.
    pub defines: Option<Name>,
    /// Each comes before its premises.
    pub judgements: Vec<Judgement>,
    /// What the names of contexts stand for, such as `Γ2 = Γ1, x : int`.
    pub contexts: Vec<String>,
    pub turnstile: &'static str,
}

/// One use of a typing rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    /// The place in the list of the judgement whose premise this is.
    pub parent: Option<usize>,
    /// Such as `x : int`, outermost first.
    pub context: String,
    pub term: String,
    pub has_type: String,
    pub rule: &'static str,
}

/// An entry in the context, with the names that it gives a type.
type Assumption = (Vec<String>, String);

struct Visit {
    term: TermId,
    parent: Option<usize>,
    /// How many assumptions hold for the parent.
    assumptions: usize,
    /// The parent, if its binders are in scope here.
    under: Option<TermId>,
}

struct Deriver<'a> {
    program: &'a Program,
    typing: &'a Typing,
    style: &'a Style,
    max_chars: usize,
    printer: Printer<'a>,
    writer: Writer<'a>,
    course: TypeStyle,
    /// Whether functions are in an environment `ε`, apart from the context.
    is_first_order: bool,
    /// The names in `ε`.
    functions: FxHashSet<BinderId>,
    judgements: Vec<Judgement>,
    context: Vec<Assumption>,
    context_numbers: FxHashMap<String, usize>,
    named_contexts: Vec<String>,
    bytes_left: usize,
}

impl Typing {
    /// One derivation for each equation, or with first-order types for each side of it, then one
    /// for the term. Of the equations and locations,
    /// a context lists only those that the derivation mentions. Terms are cut to `max_chars`,
    /// unless that is 0. `memory` is in bytes.
    pub fn derivations(
        &self,
        program: &Program,
        style: &Style,
        max_chars: usize,
        memory: usize,
    ) -> Result<Vec<Derivation>, Refusal> {
        let globals = Globals::of(program);
        let equations = program
            .equations
            .iter()
            .map(|equation| (Some(equation.name), equation.term));
        let room =
            memory.saturating_sub(self.tables.terms.len() * JUDGEMENT_BYTES) / COPIES_OF_TEXT;
        let mut bytes_left = room.min(MOST_MEBIBYTES << 20);
        let conventions = program.conventions();
        let derive = |(name, root): (Option<BinderId>, TermId)| {
            let mut deriver = Deriver {
                program,
                typing: self,
                style,
                max_chars,
                printer: Printer::new(&program.tree, &[root], style),
                writer: self.writer(style),
                course: conventions.type_style,
                is_first_order: conventions.types == Types::FirstOrder,
                functions: FxHashSet::default(),
                judgements: Vec::new(),
                context: Vec::new(),
                context_numbers: FxHashMap::default(),
                named_contexts: Vec::new(),
                bytes_left,
            };
            deriver.writer.keeps_names = true;
            let derivation = deriver.derive(root, name, globals.mentioned_in(root));
            bytes_left = deriver.bytes_left;
            derivation
        };
        let roots = equations.chain(self.root.map(|root| (None, root)));
        roots
            .map(derive)
            .collect::<Result<Vec<_>, TooLong>>()
            .map(|each| each.into_iter().flatten().collect())
            .map_err(|TooLong| {
                Refusal::too_large(&match room < MOST_MEBIBYTES << 20 {
                    true => "the typing derivation needs more memory than --max-memory allows"
                        .to_owned(),
                    false => {
                        format!("the typing derivation passes the limit of {MOST_MEBIBYTES} MiB")
                    }
                })
            })
    }
}

#[expect(clippy::wildcard_enum_match_arm, reason = "each looks for one form")]
impl Deriver<'_> {
    fn derive(
        &mut self,
        root: TermId,
        name: Option<BinderId>,
        globals: Vec<Global>,
    ) -> Result<Vec<Derivation>, TooLong> {
        let (program, tree, tables) = (self.program, &self.program.tree, &self.typing.tables);
        let claim = self.typing.claim.as_ref().filter(|_| name.is_none());
        // A judgement's context, and the parameters of a first-order equation, have no rule.
        let has_parameters = self.is_first_order && matches!(tree.form(root), Form::Fun(_));
        let under = claim
            .map(|it| it.context)
            .or(has_parameters.then_some(root));
        let term = under.map_or(root, |under| tree.body(under));
        // The conclusion has the first choice of names for its variables.
        self.written(tables.terms[&term].of)?;
        self.assume_lines(root)?;
        let own_binding = name.and_then(|name| tables.generalised.get(&name));
        let own = name.filter(|_| self.is_first_order);
        if let Some(own) = own {
            self.assume_function(own)?;
        }
        for global in globals {
            match global {
                Global::Equation(index) if self.is_first_order => {
                    self.assume_function(program.equations[index].name)?
                }
                Global::Equation(index) => {
                    let binder = program.equations[index].name;
                    self.assume(binder, tables.generalised.get(&binder) != own_binding)?;
                }
                Global::Location(index) => self.assume_location(index)?,
            }
        }
        for declaration in program.declarations_in(claim.map(|it| it.root)) {
            for binder in tree.form(declaration).binders() {
                self.assume(binder, true)?;
            }
        }
        let mut sides = Vec::new();
        if let Some(own) = own {
            self.left_side(own, root, term)?;
            sides.push(self.finish(name, Vec::new()));
        }
        let mut pending = vec![Visit {
            term,
            parent: None,
            assumptions: self.context.len(),
            under,
        }];
        while let Some(visit) = pending.pop() {
            self.visit(visit, &mut pending)?;
        }
        let contexts = std::mem::take(&mut self.named_contexts);
        sides.push(self.finish(name, contexts));
        Ok(sides)
    }

    fn finish(&mut self, name: Option<BinderId>, contexts: Vec<String>) -> Derivation {
        let (turnstile, in_ascii) = self.course.turnstile;
        Derivation {
            defines: name.map(|name| self.program.tree.binder(name).name.clone()),
            judgements: std::mem::take(&mut self.judgements),
            contexts,
            turnstile: self.style.symbol(turnstile, in_ascii),
        }
    }

    fn visit(&mut self, visit: Visit, pending: &mut Vec<Visit>) -> Result<(), TooLong> {
        let (tree, term, mut parent) = (&self.program.tree, visit.term, visit.parent);
        let (text, of) = (
            self.printer.string(term),
            self.typing.tables.terms[&term].of,
        );
        self.context.truncate(visit.assumptions);
        if let Some(binding) = visit.under {
            if self.course.has_pattern_rule {
                parent = self.take_patterns_apart(binding, parent, &text, of)?;
            }
            // A recursive definition is not polymorphic in itself.
            let is_body = tree.parts(binding).last() == Some(&term);
            for binder in tree.form(binding).binders() {
                self.assume(binder, is_body)?;
            }
        }
        let form = tree.form(term);
        let (parts, first_bound) = match first_order::call(tree, term) {
            Some((_, arguments)) if self.is_first_order => (arguments, arguments.len()),
            _ => (tree.parts(term), tree.split_at_scope(term).0.len()),
        };
        let is_function = match form {
            Form::Variable(binder) => self.functions.contains(binder),
            _ => matches!(form, Form::Free(_)),
        };
        let rule = match form {
            _ if is_function && self.is_first_order => "app",
            Form::Binary(BinaryOperator::Or | BinaryOperator::OrElse) if self.is_first_order => {
                "or"
            }
            _ if *form == Form::TUPLE && parts.is_empty() => "unit",
            _ => form.facts().name,
        };
        let parent = self.conclude(parent, text, of, rule)?;
        pending.extend(parts.iter().enumerate().rev().map(|(index, &part)| Visit {
            term: part,
            parent,
            assumptions: self.context.len(),
            under: (index >= first_bound).then_some(term),
        }));
        Ok(())
    }

    /// Adds a judgement in the present context, and gives its place as the parent of its premises.
    fn conclude(
        &mut self,
        parent: Option<usize>,
        term: String,
        of: Type,
        rule: &'static str,
    ) -> Result<Option<usize>, TooLong> {
        let context = self.visible_context();
        let assumed: usize = self.context.iter().map(|(_, entry)| entry.len()).sum();
        self.spend(assumed + term.len() + size_of::<Judgement>())?;
        let has_type = self.written(of)?;
        self.judgements.push(Judgement {
            parent,
            context,
            term: self.cut(term),
            has_type,
            rule: self.course.rule(rule).unwrap_or(rule),
        });
        Ok(Some(self.judgements.len() - 1))
    }

    /// Derives `f(x, y) : t`, where `t` is the type of the equation's `body`.
    fn left_side(&mut self, name: BinderId, function: TermId, body: TermId) -> Result<(), TooLong> {
        let (tree, tables) = (&self.program.tree, &self.typing.tables);
        let (parameters, outer) = (tree.form(function).binders(), self.context.len());
        let mut names = Vec::new();
        for &parameter in &parameters {
            self.assume(parameter, false)?;
            names.push(self.printer.binder_name(parameter).to_owned());
        }
        let mut call = self.printer.binder_name(name).to_owned();
        call.extend((function != body).then(|| format!("({})", names.join(", "))));
        let parent = self.conclude(None, call, tables.terms[&body].of, "app")?;
        for (parameter, name) in parameters.iter().zip(names) {
            self.conclude(parent, name, tables.binders[parameter], "var")?;
        }
        self.context.truncate(outer);
        Ok(())
    }

    /// Uses the pattern rule once for each tuple that `binding` binds, from the right, and gives
    /// the last use.
    fn take_patterns_apart(
        &mut self,
        binding: TermId,
        mut parent: Option<usize>,
        term: &str,
        of: Type,
    ) -> Result<Option<usize>, TooLong> {
        let (tree, typing, outer) = (&self.program.tree, self.typing, self.context.len());
        let type_of = |term: TermId| typing.tables.terms[&term].of;
        let parts_of = |of: Type| typing.solution.node(of).shape.parts();
        let mut entries: Vec<(&Pattern, Type)> = match tree.form(binding) {
            Form::Fun(pattern) => parts_of(type_of(binding))
                .take(1)
                .map(|of| (pattern, of))
                .collect(),
            _ => tree
                .bindings(binding)
                .map(|(it, value)| (it, type_of(value)))
                .collect(),
        };
        // The outer tuple of a judgement is its context, and not a pattern.
        let mut is_context = typing
            .claim
            .as_ref()
            .is_some_and(|it| it.context == binding);
        while let Some(last) = entries.iter().rposition(|(it, _)| it.parts().is_some()) {
            if !std::mem::take(&mut is_context) {
                for &(pattern, of) in entries
                    .iter()
                    .filter(|(it, _)| *it.bare() != Pattern::Wildcard)
                {
                    let entry = format!("{} : {}", self.pattern_text(pattern), self.written(of)?);
                    let names = pattern
                        .binders()
                        .map(|it| self.printer.binder_name(it).to_owned());
                    self.context.push((names.collect(), entry));
                }
                parent = self.conclude(parent, term.to_owned(), of, "pattern")?;
                self.context.truncate(outer);
            }
            let (tuple, of) = entries[last];
            entries.splice(
                last..=last,
                tuple.parts().unwrap_or_default().iter().zip(parts_of(of)),
            );
        }
        Ok(parent)
    }

    fn pattern_text(&self, pattern: &Pattern) -> String {
        let Some(parts) = pattern.parts() else {
            return pattern
                .name()
                .map_or("_", |it| self.printer.binder_name(it))
                .to_owned();
        };
        let parts = Vec::from_iter(parts.iter().map(|part| deeper(|| self.pattern_text(part))));
        [
            self.style.symbol("⟨", "<"),
            &parts.join(", "),
            self.style.symbol("⟩", ">"),
        ]
        .concat()
    }

    fn assume(&mut self, binder: BinderId, may_be_polymorphic: bool) -> Result<(), TooLong> {
        let tables = &self.typing.tables;
        let of = tables.binders[&binder];
        let shape = &self.typing.solution.node(of).shape;
        if self.is_first_order && matches!(shape, Shape::Built(TypeConstructor::Function, _)) {
            return self.assume_function(binder);
        }
        let binding = tables.generalised.get(&binder).copied();
        let name = self.printer.binder_name(binder).to_owned();
        self.assume_name(name, of, binding.filter(|_| may_be_polymorphic))
    }

    /// `binding` is the one that generalised the type.
    fn assume_name(
        &mut self,
        name: String,
        of: Type,
        binding: Option<Rank>,
    ) -> Result<(), TooLong> {
        let written = self.written(of)?;
        let variables = binding.map_or_else(Vec::new, |binding| self.writer.quantified(binding));
        let entry = match variables.is_empty() {
            true => format!("{name} : {written}"),
            false => format!(
                "{name} : {}{}. {written}",
                self.style.symbol("∀", "forall "),
                variables.join(" ")
            ),
        };
        self.context.push((vec![name], entry));
        Ok(())
    }

    /// The names in `root` that only have a line.
    fn assume_lines(&mut self, root: TermId) -> Result<(), TooLong> {
        let (tree, mut seen) = (&self.program.tree, FxHashSet::default());
        let free = tree.subterms(root).filter_map(|term| tree.free_name(term));
        for name in free.filter(|&name| seen.insert(name)) {
            let (of, binding) = self.typing.tables.assumed[name];
            let name = self.printer.outer_name(name).into_owned();
            match self.is_first_order {
                true => self.list_function(&name, of)?,
                false => self.assume_name(name, of, Some(binding))?,
            }
        }
        Ok(())
    }

    fn assume_function(&mut self, binder: BinderId) -> Result<(), TooLong> {
        if !self.functions.insert(binder) {
            return Ok(());
        }
        let name = self.printer.binder_name(binder).to_owned();
        self.list_function(&name, self.typing.tables.binders[&binder])
    }

    fn list_function(&mut self, name: &str, of: Type) -> Result<(), TooLong> {
        let (letter, written) = (self.style.symbol("ε", "e"), self.written(of)?);
        self.named_contexts
            .push(format!("{letter}({name}) = {written}"));
        Ok(())
    }

    fn assume_location(&mut self, index: usize) -> Result<(), TooLong> {
        let name = &self.program.locations[index].name;
        let content = self.typing.tables.locations[&index];
        let written = self.writer.reference(content, self.longest_type())?;
        self.spend(written.len())?;
        self.context
            .push((vec![name.to_string()], format!("{name} : {written}")));
        Ok(())
    }

    fn longest_type(&self) -> usize {
        self.bytes_left.min(self.typing.longest_type())
    }

    /// A name occurs once in a context, so what is shadowed is left out.
    fn visible_context(&mut self) -> String {
        let mut seen = FxHashSet::default();
        let visible: Vec<&Assumption> = self
            .context
            .iter()
            .rev()
            .filter(|(names, _)| {
                let before = seen.len();
                seen.extend(names);
                seen.len() == before + names.len()
            })
            .collect();
        let letter = self.style.symbol("Γ", "G");
        let mut text = String::new();
        for (_, entry) in visible.into_iter().rev() {
            if !text.is_empty() && text.chars().count() + entry.chars().count() > LONGEST_CONTEXT {
                let number = self.context_numbers.len() + 1;
                let number = *self.context_numbers.entry(text).or_insert_with_key(|text| {
                    self.named_contexts
                        .push(format!("{letter}{number} = {text}"));
                    number
                });
                text = format!("{letter}{number}");
            }
            text.push_str(if text.is_empty() { "" } else { ", " });
            text.push_str(entry);
        }
        text
    }

    fn cut(&self, mut text: String) -> String {
        self.style.cut(&mut text, self.max_chars);
        text
    }

    fn written(&mut self, of: Type) -> Result<String, TooLong> {
        let text = self.writer.whole(of, self.longest_type())?;
        self.spend(text.len())?;
        Ok(text)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), TooLong> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(TooLong)?;
        Ok(())
    }
}
