//! What stands before the `⊢` of each judgement.

use rustc_hash::FxHashSet;

use super::{Assumption, Deriver, LONGEST_CONTEXT};
use crate::{
    syntax::{BinderId, Form, Pattern, TermId, TypeConstructor, deeper},
    types::{
        graph::{Rank, Shape, Type},
        notation::TooLong,
    },
};

impl Deriver<'_> {
    /// Uses the pattern rule once for each tuple that `binding` binds, from the right, and gives
    /// the last use.
    pub(super) fn take_patterns_apart(
        &mut self,
        binding: TermId,
        mut parent: Option<usize>,
        term: &str,
        of: Type,
    ) -> Result<Option<usize>, TooLong> {
        let (tree, typing, outer) = (&self.program.tree, self.typing, self.context.len());
        let type_of = |term: TermId| typing.tables.terms[&term].of;
        let parts_of = |of: Type| typing.solution.node(of).shape.parts();
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "the other forms that bind have bindings"
        )]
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

    pub(super) fn assume(
        &mut self,
        binder: BinderId,
        may_be_polymorphic: bool,
    ) -> Result<(), TooLong> {
        let tables = &self.typing.tables;
        let of = tables.binders[&binder];
        let shape = &self.typing.solution.node(of).shape;
        let is_function = matches!(shape, Shape::Built(TypeConstructor::Function, _))
            || self
                .typing
                .claim
                .iter()
                .any(|it| it.functions.contains(&binder));
        if self.is_first_order && is_function {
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
    pub(super) fn assume_lines(&mut self, root: TermId) -> Result<(), TooLong> {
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

    pub(super) fn assume_function(&mut self, binder: BinderId) -> Result<(), TooLong> {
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

    pub(super) fn assume_location(&mut self, index: usize) -> Result<(), TooLong> {
        let name = &self.program.locations[index].name;
        let content = self.typing.tables.locations[&index];
        let written = self.writer.reference(content, self.longest_type())?;
        self.spend(written.len())?;
        self.context
            .push((vec![name.to_string()], format!("{name} : {written}")));
        Ok(())
    }

    pub(super) fn longest_type(&self) -> usize {
        self.bytes_left.min(self.typing.longest_type())
    }

    /// A name occurs once in a context, so what is shadowed is left out.
    pub(super) fn visible_context(&mut self) -> String {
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
}
