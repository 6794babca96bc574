//! The typing derivation of a term, as a list of judgements.

mod context;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    language::{Program, TypeStyle, Types, first_order},
    print::{Printer, Style},
    syntax::{BinaryOperator, BinderId, Form, Name, TermId},
    types::{
        Global, Globals, Refusal, Typing,
        graph::Type,
        notation::{TooLong, Writer},
    },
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
