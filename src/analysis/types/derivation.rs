//! The typing derivation of a term, as a list of judgements.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Refusal, Typing,
    dependency::{Global, Globals},
    graph::Type,
    notation::{TooLong, Writer},
};
use crate::{
    language::Program,
    print::{Printer, Style},
    syntax::{BinderId, Form, Name, TermId},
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

/// A name in the context, and its entry there.
type Assumption = (String, String);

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
    context: Vec<Assumption>,
    context_numbers: FxHashMap<String, usize>,
    named_contexts: Vec<String>,
    bytes_left: usize,
}

impl Typing {
    /// One derivation for each equation, then one for the term. Of the equations and locations,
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
        let derive = |(name, root): (Option<BinderId>, TermId)| {
            let mut deriver = Deriver {
                program,
                typing: self,
                style,
                max_chars,
                printer: Printer::new(&program.tree, &[root], style),
                writer: self.writer(),
                context: Vec::new(),
                context_numbers: FxHashMap::default(),
                named_contexts: Vec::new(),
                bytes_left,
            };
            let derivation = deriver.derive(root, name, &globals.mentioned_in(root));
            bytes_left = deriver.bytes_left;
            derivation
        };
        let roots = equations.chain(self.root.map(|root| (None, root)));
        roots
            .map(derive)
            .collect::<Result<_, TooLong>>()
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

impl Deriver<'_> {
    fn derive(
        &mut self,
        root: TermId,
        name: Option<BinderId>,
        globals: &[Global],
    ) -> Result<Derivation, TooLong> {
        let (tree, tables) = (&self.program.tree, &self.typing.tables);
        // The conclusion has the first choice of names for its variables.
        self.written(tables.terms[&root].of)?;
        let own_binding = name.and_then(|name| tables.generalised.get(&name));
        for &global in globals {
            match global {
                Global::Equation(index) => {
                    let binder = self.program.equations[index].name;
                    self.assume(binder, tables.generalised.get(&binder) != own_binding)?;
                }
                Global::Location(index) => self.assume_location(index)?,
            }
        }
        let mut judgements = Vec::new();
        let mut pending = vec![Visit {
            term: root,
            parent: None,
            assumptions: self.context.len(),
            under: None,
        }];
        while let Some(Visit {
            term,
            parent,
            assumptions,
            under,
        }) = pending.pop()
        {
            self.context.truncate(assumptions);
            if let Some(binding) = under {
                // A recursive definition is not polymorphic in itself.
                let is_body = tree.parts(binding).last() == Some(&term);
                for binder in tree.form(binding).binders() {
                    self.assume(binder, is_body)?;
                }
            }
            let (form, parts) = (tree.form(term), tree.parts(term));
            let first_bound = tree.split_at_scope(term).0.len();
            let is_unit = *form == Form::TUPLE && parts.is_empty();
            pending.extend(parts.iter().enumerate().rev().map(|(index, &part)| Visit {
                term: part,
                parent: Some(judgements.len()),
                assumptions: self.context.len(),
                under: (index >= first_bound).then_some(term),
            }));
            let (context, text) = (self.visible_context(), self.printer.string(term));
            let assumed: usize = self.context.iter().map(|(_, entry)| entry.len()).sum();
            self.spend(assumed + text.len() + size_of::<Judgement>())?;
            let has_type = self.written(tables.terms[&term].of)?;
            judgements.push(Judgement {
                parent,
                context,
                term: self.cut(text),
                has_type,
                rule: if is_unit { "unit" } else { form.facts().name },
            });
        }
        Ok(Derivation {
            defines: name.map(|name| tree.binder(name).name.clone()),
            judgements,
            contexts: std::mem::take(&mut self.named_contexts),
        })
    }

    fn assume(&mut self, binder: BinderId, may_be_polymorphic: bool) -> Result<(), TooLong> {
        let tables = &self.typing.tables;
        let written = self.written(tables.binders[&binder])?;
        let binding = tables
            .generalised
            .get(&binder)
            .filter(|_| may_be_polymorphic);
        let variables = binding.map_or_else(Vec::new, |&binding| self.writer.quantified(binding));
        let name = self.printer.binder_name(binder);
        let entry = match variables.is_empty() {
            true => format!("{name} : {written}"),
            false => format!(
                "{name} : {}{}. {written}",
                self.style.symbol("∀", "forall "),
                variables.join(" ")
            ),
        };
        self.context.push((name.to_owned(), entry));
        Ok(())
    }

    fn assume_location(&mut self, index: usize) -> Result<(), TooLong> {
        let name = &self.program.locations[index].name;
        let content = self.written(self.typing.tables.locations[&index])?;
        let entry = match content.contains([' ', '(']) {
            true => format!("{name} : ref ({content})"),
            false => format!("{name} : ref {content}"),
        };
        self.context.push((name.to_string(), entry));
        Ok(())
    }

    /// A name occurs once in a context, so what is shadowed is left out.
    fn visible_context(&mut self) -> String {
        let mut seen = FxHashSet::default();
        let visible: Vec<&Assumption> = self
            .context
            .iter()
            .rev()
            .filter(|(name, _)| seen.insert(name))
            .collect();
        let letter = self.style.symbol("Γ", "G");
        let mut text = String::new();
        for (_, entry) in visible.into_iter().rev() {
            if !text.is_empty() && text.chars().count() + entry.chars().count() > LONGEST_CONTEXT {
                let number = *self.context_numbers.entry(text).or_insert_with_key(|text| {
                    let number = self.named_contexts.len() + 1;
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
        let text = self
            .writer
            .whole(of, self.bytes_left.min(self.typing.longest_type()))?;
        self.spend(text.len())?;
        Ok(text)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), TooLong> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(TooLong)?;
        Ok(())
    }
}
