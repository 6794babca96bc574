//! Makes the code that no program writes: the twins of forms, and what their rules produce.

use super::{Compiler, Level, Template};
use crate::{
    machine::{
        code::{CodeId, Details, Field, FieldsId, Instruction, Shape},
        heap::Index,
    },
    syntax::{Demand, Form, Pattern, TermId, deeper},
};

impl Compiler<'_> {
    /// For a form whose rule produces another, of two parts.
    pub(super) fn producing(
        &mut self,
        instruction: Instruction,
        form: &Form,
        source: TermId,
    ) -> Instruction {
        if self.code.applications[source.index()].is_none() {
            let application = self.twin(Template::of(form, source), 2);
            self.code.applications[source.index()] = Some(application);
        }
        instruction
    }

    /// Makes `code` the form on these parts, with the facts that the machine needs of it.
    pub(super) fn fill(&mut self, code: CodeId, template: Template, parts: &[CodeId]) {
        let (facts, count) = (template.form.facts(), parts.len());
        let details = &mut self.code.details[code.0 as usize];
        *details = Details {
            is_data: template.form.is_data(),
            first_part: self.code.parts.len() as u32,
            part_count: count as u32,
            binders: template.binders,
            first_bound: facts.parts_before(count, |part| part.is_bound) as u32,
            first_chosen: facts.parts_before(count, |part| part.demand == Demand::Chosen) as u32,
            first_unneeded: facts.parts_before(count, |part| part.demand != Demand::Needed) as u32,
            ..*details
        };
        self.code.parts.extend_from_slice(parts);
        self.code.instructions[code.0 as usize] = self.instruction(code, template, Level(0));
    }

    pub(super) fn fill_with_twin(&mut self, code: CodeId, template: Template, parts: &[CodeId]) {
        self.fill(code, template, parts);
        let twin = self.twin(template, parts.len() as u32);
        self.code.details[twin.0 as usize].is_written = self.code.details(code).is_written;
        self.code.details[code.0 as usize].rebuilt = twin;
    }

    /// Code that a rule produces from the parts of its redex.
    pub(super) fn produced(&mut self, form: &Form, parts: &[CodeId], source: TermId) -> CodeId {
        let code = self.add(Instruction::Error, source);
        self.fill_with_twin(code, Template::of(form, source), parts);
        code
    }

    pub(super) fn twin(&mut self, template: Template, parts: u32) -> CodeId {
        let Template {
            form,
            binders,
            source,
            ..
        } = template;
        let twin = self.add(Instruction::Error, source);
        self.code.details[twin.0 as usize].rebuilt = twin;
        let slots: Vec<CodeId> = (form.facts().parts(parts as usize).zip(0..))
            .map(
                |(part, index)| match (part.is_bound, Index::of_part(index, parts)) {
                    (true, slot) => self.add(
                        Instruction::Reopen {
                            slot,
                            parts,
                            binders,
                        },
                        source,
                    ),
                    (false, slot) => self.slot(slot),
                },
            )
            .collect();
        self.fill(twin, template, &slots);
        twin
    }

    pub(super) fn slot(&mut self, Index(index): Index) -> CodeId {
        for next in self.slots.len() as u32..=index {
            let slot = self.add(Instruction::Local(Index(next)), TermId(0));
            self.slots.push(slot);
        }
        self.slots[index as usize]
    }

    /// The twin of `fun shape -> ■`.
    pub(super) fn function(&mut self, shape: Shape, binders: u32, source: TermId) -> CodeId {
        let form = &Form::Fun(Pattern::Wildcard);
        self.twin(
            Template {
                form,
                shape,
                binders,
                source,
            },
            1,
        )
    }

    /// The shape, and how many names it binds.
    pub(super) fn shape(&mut self, pattern: &Pattern, source: TermId) -> (Shape, u32) {
        match (pattern.name(), pattern.parts()) {
            (Some(binder), _) => (Shape::Name(binder), 1),
            (_, Some([])) => (Shape::Unit, 0),
            (_, Some(parts)) => deeper(|| self.tuple(parts, source)),
            (None, None) => (Shape::Ignored, 0),
        }
    }

    pub(super) fn tuple(&mut self, patterns: &[Pattern], source: TermId) -> (Shape, u32) {
        let mut fields = Vec::with_capacity(patterns.len());
        for (pattern, index) in patterns.iter().zip(0..) {
            let (shape, binders) = self.shape(pattern, source);
            fields.push(self.field(shape, binders, index, source));
        }
        let binders = fields.iter().map(|field| field.binders).sum();
        self.code.fields.push(fields);
        (
            Shape::Tuple(FieldsId(self.code.fields.len() as u32 - 1)),
            binders,
        )
    }

    pub(super) fn field(
        &mut self,
        shape: Shape,
        binders: u32,
        index: u32,
        source: TermId,
    ) -> Field {
        Field {
            shape,
            projection: self.twin(Template::of(&Form::Project(index), source), 1),
            function: self.function(shape, binders, source),
            binders,
        }
    }

    /// A copy of `model` without its first parts, with which it shares the others.
    pub(super) fn suffix_of(
        &mut self,
        model: CodeId,
        dropped: u32,
        instruction: Instruction,
    ) -> CodeId {
        let whole = *self.code.details(model);
        let (code, part_count) = (
            self.add(instruction, whole.source),
            whole.part_count - dropped,
        );
        self.code.details[code.0 as usize] = Details {
            first_part: whole.first_part + dropped,
            part_count,
            first_bound: part_count,
            first_chosen: part_count,
            rebuilt: if whole.rebuilt == model {
                code
            } else {
                NO_TWIN
            },
            ..whole
        };
        code
    }

    /// Code with no parts, or whose parts `fill` will give.
    pub(super) fn add(&mut self, instruction: Instruction, source: TermId) -> CodeId {
        self.code.instructions.push(instruction);
        self.code.details.push(Details {
            source,
            is_written: false,
            is_data: false,
            first_part: 0,
            part_count: 0,
            binders: 0,
            first_bound: 0,
            first_chosen: 0,
            first_unneeded: 0,
            rebuilt: NO_TWIN,
        });
        CodeId(self.code.instructions.len() as u32 - 1)
    }
}

pub(super) const NO_TWIN: CodeId = CodeId(u32::MAX);
