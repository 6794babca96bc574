//! Turns a program's tree into code: names become indices, and each form gets its twin.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    arithmetic::{MAX_INTEGER_BITS, bits},
    code::{Code, CodeId, Details, Field, FieldsId, Instruction, Scope, Shape},
    names::Names,
    term::{Kind, Term},
};
use crate::syntax::{BinderId, Form, Name, Pattern, Program, TermId, deeper};

/// Where the value of a bound name is found.
#[derive(Clone, Copy)]
enum Home {
    Equation(u32),
    /// How many bindings are outside it.
    Level(u32),
}

struct Compiler<'a> {
    program: &'a Program,
    code: Code,
    homes: Vec<Home>,
    locations: FxHashMap<&'a Name, u32>,
    is_compiled: Vec<bool>,
    /// `Local(0)`, `Local(1)`, … for the parts of twins.
    slots: Vec<CodeId>,
}

impl Code {
    pub fn compile(program: &Arc<Program>, scope: Scope) -> Arc<Self> {
        let tree = &program.tree;
        let code = Self {
            program: program.clone(),
            scope,
            names: Names::of(program),
            instructions: Vec::new(),
            details: Vec::new(),
            parts: Vec::new(),
            fields: Vec::new(),
            big_literals: Vec::new(),
            defines: vec![false; tree.binder_count() + 2],
            naming: [CodeId(0); 2],
        };
        let location_names = program.locations.iter().map(|location| &location.name);
        let mut compiler = Compiler {
            program,
            code,
            homes: vec![Home::Level(0); tree.binder_count()],
            locations: location_names.zip(0..).collect(),
            is_compiled: vec![false; tree.term_count()],
            slots: Vec::new(),
        };
        compiler.compile_program();
        Arc::new(compiler.code)
    }
}

impl Compiler<'_> {
    fn compile_program(&mut self) {
        let program = self.program;
        for term in 0..program.tree.term_count() as u32 {
            let code = self.add(Instruction::Error, TermId(term));
            self.code.details[code.0 as usize].is_written = true;
        }
        for (equation, slot) in program.equations.iter().zip(0..) {
            self.homes[equation.name.index()] = Home::Equation(slot);
        }
        let equations = program.equations.iter().map(|equation| equation.term);
        let first_values = program.locations.iter().flat_map(|location| {
            let own = location.term_values.iter().map(|&(_, value)| value);
            own.chain(location.first_value)
        });
        let roots = equations.chain(first_values).chain(program.terms.clone());
        let mut pending: Vec<(TermId, u32)> = roots.map(|root| (root, 0)).collect();
        while let Some((term, depth)) = pending.pop() {
            if !std::mem::replace(&mut self.is_compiled[term.index()], true) {
                self.compile_node(term, depth, &mut pending);
            }
        }
        let binders = self.code.names.fresh_binders();
        self.code.naming = binders.map(|binder| self.function(Shape::Name(binder), 1, TermId(0)));
    }

    fn compile_node(&mut self, term: TermId, depth: u32, pending: &mut Vec<(TermId, u32)>) {
        let tree = &self.program.tree;
        let (code, form) = (CodeId(term.0), tree.form(term));
        if tree.parts(term).is_empty() {
            self.code.instructions[term.index()] = self.leaf(code, form, depth);
            return;
        }
        let binders = form.binders();
        for (binder, level) in binders.iter().zip(depth..) {
            self.homes[binder.index()] = Home::Level(level);
            self.code.defines[binder.index()] = matches!(form, Form::LetRec(_));
        }
        let inner_depth = depth + binders.len() as u32;
        for (index, &part) in tree.parts(term).iter().enumerate() {
            let is_bound = form.binds_over(index);
            pending.push((part, if is_bound { inner_depth } else { depth }));
        }
        let parts: Vec<CodeId> = tree.parts(term).iter().map(|part| CodeId(part.0)).collect();
        let instruction = self.outline(form, term);
        self.fill(code, instruction, &parts, binders.len() as u32);
        self.add_twin(code);
    }

    fn leaf(&mut self, code: CodeId, form: &Form, depth: u32) -> Instruction {
        let is_dynamic = self.code.scope == Scope::Dynamic;
        match form {
            Form::Integer(number) if bits(number) > MAX_INTEGER_BITS => Instruction::Oversized,
            Form::Integer(number) => match i64::try_from(number).ok().and_then(Term::integer) {
                Some(small) => Instruction::Constant(small),
                None => {
                    let slot = self.program.equations.len() + self.code.big_literals.len();
                    self.code.big_literals.push(Arc::new(number.clone()));
                    Instruction::Global(slot as u32)
                }
            },
            Form::Boolean(truth) => Instruction::Constant(Term::boolean(*truth)),
            Form::Nil => Instruction::Constant(Term::NIL),
            Form::Tuple => Instruction::Constant(Term::UNIT),
            Form::Location(name) => match self.locations.get(name) {
                Some(&slot) => Instruction::Constant(Term::indexed(Kind::Location, slot)),
                None => Instruction::TypeError,
            },
            Form::Variable(binder) => self.variable(*binder, depth),
            Form::Free(name) => match self.code.names.find(name) {
                Some(name) if is_dynamic => Instruction::Dynamic(name, u32::MAX),
                _ => Instruction::Constant(Term::indexed(Kind::Free, code.0)),
            },
            Form::TypeError => Instruction::TypeError,
            _ => Instruction::Error,
        }
    }

    fn variable(&self, binder: BinderId, depth: u32) -> Instruction {
        let name = self.code.names.of_binder(binder);
        match (self.homes[binder.index()], self.code.scope) {
            (Home::Equation(slot), Scope::Static) => Instruction::Global(slot),
            (Home::Level(level), Scope::Static) => Instruction::Local(depth - 1 - level),
            (Home::Equation(_), Scope::Dynamic) => Instruction::Dynamic(name, u32::MAX),
            (Home::Level(level), Scope::Dynamic) => Instruction::Dynamic(name, depth - 1 - level),
        }
    }

    /// The instruction for a compound form, with its parts still to be filled in.
    fn outline(&mut self, form: &Form, source: TermId) -> Instruction {
        match form {
            Form::Fun(parameter) => Instruction::Fun(self.shape(parameter, source).0, LATER),
            Form::Let(patterns) => {
                Instruction::Let(self.fields(patterns, source).0, self.application(source))
            }
            Form::LetRec(patterns) => Instruction::LetRec(self.fields(patterns, source).0),
            Form::Rec => Instruction::Rec(LATER),
            Form::If => Instruction::If(LATER, LATER, LATER),
            Form::Binary(operator) if operator.is_connective() => {
                Instruction::Connective(*operator, LATER, LATER)
            }
            Form::Binary(operator) => Instruction::Binary(*operator, LATER, LATER),
            Form::Unary(operator) => Instruction::Unary(*operator, LATER),
            Form::Tuple => Instruction::Tuple,
            Form::Tag(index) => Instruction::Tag(*index),
            Form::Cons => Instruction::Cons,
            Form::Project(index) => Instruction::Project(LATER, *index),
            Form::SumCase => Instruction::SumCase(LATER, self.application(source)),
            Form::ListCase => Instruction::ListCase(LATER, self.application(source)),
            Form::Ref => Instruction::Ref(LATER),
            Form::Deref => Instruction::Deref(LATER),
            Form::Assign => Instruction::Assign(LATER),
            Form::Sequence => Instruction::Sequence(LATER),
            Form::While => Instruction::While(LATER),
            _ => Instruction::Apply(LATER, LATER),
        }
    }

    /// Makes `code` the instruction on these parts.
    fn fill(&mut self, code: CodeId, outline: Instruction, parts: &[CodeId], binders: u32) {
        use Instruction::*;
        let source = self.code.details(code).source;
        let instruction = match (outline, parts) {
            (Fun(shape, _), &[body]) => Fun(shape, body),
            (Apply(..), &[function, argument]) => Apply(function, argument),
            (If(..), &[condition, yes, no]) => If(condition, yes, no),
            (Binary(operator, ..), &[left, right]) => Binary(operator, left, right),
            (Connective(operator, ..), &[left, right]) => Connective(operator, left, right),
            (Unary(operator, _), &[operand]) => Unary(operator, operand),
            (Project(_, index), &[tuple]) => Project(tuple, index),
            (SumCase(_, application), &[subject, ..]) => SumCase(subject, application),
            (ListCase(_, application), &[subject, ..]) => ListCase(subject, application),
            (Ref(_), &[value]) => Ref(value),
            (Deref(_), &[location]) => Deref(location),
            (Assign(_), &[location, _]) => Assign(location),
            (Sequence(_), &[first, _]) => Sequence(first),
            (Rec(_), &[function]) => {
                Rec(self.produced(Apply(LATER, LATER), &[function, code], source))
            }
            (While(_), &[condition, body]) => {
                let again = self.produced(Sequence(LATER), &[body, code], source);
                let skip = self.add(Constant(Term::UNIT), source);
                While(self.produced(If(LATER, LATER, LATER), &[condition, again, skip], source))
            }
            _ => outline,
        };
        self.code.instructions[code.0 as usize] = instruction;
        let details = &mut self.code.details[code.0 as usize];
        details.first_part = self.code.parts.len() as u32;
        details.part_count = parts.len() as u32;
        details.binders = binders;
        self.code.parts.extend_from_slice(parts);
    }

    /// Code that a rule produces from the parts of its redex.
    fn produced(&mut self, outline: Instruction, parts: &[CodeId], source: TermId) -> CodeId {
        let code = self.add(outline, source);
        self.fill(code, outline, parts, 0);
        self.add_twin(code);
        code
    }

    fn add_twin(&mut self, code: CodeId) {
        let (outline, details) = (self.code.instruction(code), *self.code.details(code));
        let twin = self.twin(outline, details.part_count, details.binders, details.source);
        self.code.details[twin.0 as usize].is_written = details.is_written;
        self.code.details[code.0 as usize].rebuilt = twin;
    }

    fn twin(&mut self, outline: Instruction, parts: u32, binders: u32, source: TermId) -> CodeId {
        let twin = self.add(outline, source);
        let details = &mut self.code.details[twin.0 as usize];
        (details.rebuilt, details.part_count) = (twin, parts);
        let slots: Vec<CodeId> = (0..parts)
            .map(|index| {
                let slot = parts - 1 - index;
                if self.code.binds_over(twin, index) {
                    self.add(
                        Instruction::Reopen {
                            slot,
                            parts,
                            binders,
                        },
                        source,
                    )
                } else {
                    self.slot(slot)
                }
            })
            .collect();
        self.fill(twin, outline, &slots, binders);
        twin
    }

    fn slot(&mut self, index: u32) -> CodeId {
        for next in self.slots.len() as u32..=index {
            let slot = self.add(Instruction::Local(next), TermId(0));
            self.slots.push(slot);
        }
        self.slots[index as usize]
    }

    fn application(&mut self, source: TermId) -> CodeId {
        self.twin(Instruction::Apply(LATER, LATER), 2, 0, source)
    }

    fn function(&mut self, shape: Shape, binders: u32, source: TermId) -> CodeId {
        self.twin(Instruction::Fun(shape, LATER), 1, binders, source)
    }

    /// The shape, and how many names it binds.
    fn shape(&mut self, pattern: &Pattern, source: TermId) -> (Shape, u32) {
        match pattern.bare() {
            Pattern::Name(binder) => (Shape::Name(*binder), 1),
            Pattern::Tuple(parts) if parts.is_empty() => (Shape::Unit, 0),
            Pattern::Tuple(parts) => {
                let (fields, binders) = deeper(|| self.fields(parts, source));
                (Shape::Tuple(fields), binders)
            }
            Pattern::Wildcard | Pattern::Annotated(..) => (Shape::Ignored, 0),
        }
    }

    fn fields(&mut self, patterns: &[Pattern], source: TermId) -> (FieldsId, u32) {
        let mut fields = Vec::with_capacity(patterns.len());
        for (pattern, index) in patterns.iter().zip(0..) {
            let (shape, binders) = self.shape(pattern, source);
            fields.push(Field {
                shape,
                projection: self.twin(Instruction::Project(LATER, index), 1, 0, source),
                function: self.function(shape, binders, source),
                binders,
            });
        }
        let binders = fields.iter().map(|field| field.binders).sum();
        self.code.fields.push(fields);
        (FieldsId(self.code.fields.len() as u32 - 1), binders)
    }

    fn add(&mut self, instruction: Instruction, source: TermId) -> CodeId {
        self.code.instructions.push(instruction);
        self.code.details.push(Details {
            source,
            is_written: false,
            first_part: 0,
            part_count: 0,
            binders: 0,
            rebuilt: LATER,
        });
        CodeId(self.code.instructions.len() as u32 - 1)
    }
}

/// Stands for code that is not known yet.
const LATER: CodeId = CodeId(u32::MAX);
