//! Turns a program's tree into code: names become indices, and each form gets its twin.

mod calls;
mod clauses;
mod link;
mod twins;

pub use link::Linked;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    arithmetic::MAX_INTEGER_BITS,
    code::{Code, CodeId, FieldsId, Instruction, RecSugar, Scope, Shape},
    heap::Index,
    names::Names,
    term::{FIRST_ATOMS, Kind, Term},
};
use crate::{
    language::{Order, Program, Recursion},
    syntax::{
        BinderId, Form, Literal, Matching, Name, TermId,
        parts::{Apply, Binary, If, Rec, While},
    },
};

/// How many bindings are outside a place.
#[derive(Clone, Copy)]
struct Level(u32);

/// Where the value of a bound name is found.
#[derive(Clone, Copy)]
enum Home {
    /// With its slot and its term.
    Equation(u32, TermId),
    Local(Level),
}

/// What the code of a node shares with its twin.
#[derive(Clone, Copy)]
struct Template<'form> {
    form: &'form Form,
    /// The form's patterns.
    shape: Shape,
    binders: u32,
    source: TermId,
}

struct Compiler<'a> {
    program: &'a Program,
    code: Code,
    homes: Vec<Option<Home>>,
    locations: FxHashMap<&'a Name, u32>,
    /// `Local(0)`, `Local(1)`, … for the parts of twins.
    slots: Vec<CodeId>,
    atoms: FxHashMap<Form, u32>,
    /// The nodes whose parts go from the left, whatever the language's order is.
    forwards: FxHashSet<TermId>,
    /// How many global slots come before those of `big_literals`.
    first_literal: usize,
    /// The arms of comprehensions, which see to their own rests.
    qualifiers: FxHashSet<TermId>,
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
            atoms: FIRST_ATOMS.into(),
            clauses: Vec::new(),
            checks: Vec::new(),
            field_lists: Vec::new(),
            exceptions: FxHashMap::default(),
            triple: twins::NO_TWIN,
            is_calculus: program.dialect.facts().is_calculus,
            order: program.dialect.facts().order,
            is_by_need: program.dialect.facts().is_by_need,
            standard: Default::default(),
            lookups: Vec::new(),
            prepared: Default::default(),
            defines: vec![false; tree.binder_count() + 2],
            naming: [CodeId(0); 2],
            applications: vec![None; tree.term_count()],
            rec_sugar: FxHashMap::default(),
            conventions: program.conventions(),
            functions: Default::default(),
        };
        let mut compiler = Compiler::new(program, code, program.equations.len());
        compiler.compile_program();
        Arc::new(compiler.code)
    }
}

impl Level {
    /// How a variable at `depth` finds the binding that is made at this level.
    fn index_at(self, depth: Self) -> Index {
        Index(depth.0 - 1 - self.0)
    }
}

impl<'form> Template<'form> {
    /// For a form that binds nothing.
    fn of(form: &'form Form, source: TermId) -> Self {
        Self {
            form,
            shape: Shape::Ignored,
            binders: 0,
            source,
        }
    }
}

impl<'a> Compiler<'a> {
    /// For the nodes of the program that `code` does not have yet.
    fn new(program: &'a Program, code: Code, first_literal: usize) -> Self {
        let location_names = program.locations.iter().map(|location| &location.name);
        let new_terms = program.tree.every_term().skip(code.instructions.len());
        let mut compiler = Self {
            program,
            homes: vec![None; program.tree.binder_count()],
            locations: location_names.zip(0..).collect(),
            slots: Vec::new(),
            atoms: code.atoms.iter().cloned().zip(0..).collect(),
            forwards: FxHashSet::default(),
            first_literal,
            qualifiers: FxHashSet::default(),
            code,
        };
        new_terms.for_each(|term| _ = compiler.add(Instruction::Error, term));
        compiler
    }

    fn compile_program(&mut self) {
        let program = self.program;
        for (equation, slot) in program.equations.iter().zip(0..) {
            self.homes[equation.name.index()] = Some(Home::Equation(slot, equation.term));
        }
        let first_values = program.locations.iter().flat_map(|location| {
            let own = location.term_values.iter().map(|&(_, value)| value);
            own.chain(location.first_value)
        });
        let phrases = program.toplevel.phrases.iter().map(|phrase| phrase.binding);
        let roots = first_values
            .chain(program.roots())
            .chain(phrases)
            .chain(program.toplevel.selectors.values().copied());
        self.compile_all(roots.map(|root| (root, Level(0))).collect());
        self.add_exceptions();
        // The binders of the `name` rule come after the program's own.
        let binders = [0, 1].map(|it| BinderId(program.tree.binder_count() as u32 + it));
        self.code.naming = binders.map(|binder| self.function(Shape::Name(binder), 1, TermId(0)));
        self.add_standard();
    }

    fn compile_all(&mut self, mut pending: Vec<(TermId, Level)>) {
        while let Some((term, depth)) = pending.pop() {
            // The terms of a file share the definitions before them.
            if !std::mem::replace(&mut self.code.details[term.index()].is_written, true) {
                self.compile_node(term, depth, &mut pending);
            }
        }
    }

    fn compile_node(&mut self, term: TermId, depth: Level, pending: &mut Vec<(TermId, Level)>) {
        let tree = &self.program.tree;
        let (code, form) = (CodeId(term.0), tree.form(term));
        let mut template = Template::of(form, term);
        if tree.parts(term).is_empty() {
            self.code.instructions[term.index()] = self.instruction(code, template, depth);
            return;
        }
        for (binder, level) in form.binders().into_iter().zip(depth.0..) {
            self.homes[binder.index()] = Some(Home::Local(Level(level)));
            self.code.defines[binder.index()] = matches!(form, Form::LetRec(_));
        }
        self.note_order(term);
        if let Form::Clause { .. } = form {
            template.binders = form.binders().len() as u32;
        } else if let Form::Fun(parameter) = form {
            (template.shape, template.binders) = self.shape(parameter, term);
        } else if form.facts().binds() {
            (template.shape, template.binders) = self.tuple(form.patterns(), term);
        }
        let ((outside, inside), inner) =
            (tree.split_at_scope(term), Level(depth.0 + template.binders));
        pending.extend(outside.iter().map(|&part| (part, depth)));
        pending.extend(inside.iter().map(|&part| (part, inner)));
        let parts: Vec<CodeId> = tree.parts(term).iter().map(|part| CodeId(part.0)).collect();
        if matches!(form, Form::Function { .. } | Form::Clause { .. }) {
            // Nothing reduces inside them, so they are never rebuilt.
            self.fill(code, template, &parts);
            return self.add_rests(code);
        }
        self.fill_with_twin(code, template, &parts);
        let is_substituted = self.code.conventions.recursion != Recursion::Defines
            && self.code.scope == Scope::Static;
        if is_substituted && matches!(form, Form::LetRec(_)) {
            self.add_rec_sugar(code, template);
        }
    }

    fn add_rec_sugar(&mut self, letrec: CodeId, template: Template) {
        let Template {
            binders, source, ..
        } = template;
        let bindings = self.code.bindings(letrec);
        let count = bindings.len() as u32;
        let shape = if let [only] = bindings {
            only.shape
        } else {
            template.shape
        };
        let field = self.field(shape, binders, 0, source);
        self.code.fields.push(vec![field]);
        let (form, shape) = (
            &Form::Let(Vec::new()),
            Shape::Tuple(FieldsId(self.code.fields.len() as u32 - 1)),
        );
        let sugar = RecSugar {
            binding: self.twin(
                Template {
                    form,
                    shape,
                    binders,
                    source,
                },
                2,
            ),
            rec: self.twin(Template::of(&Form::Rec, source), 1),
            function: field.function,
            tuple: self.twin(Template::of(&Form::TUPLE, source), count),
        };
        self.code.rec_sugar.insert(source, sugar);
    }

    /// For code whose parts are in place. Only a variable heeds `depth`.
    fn instruction(&mut self, code: CodeId, template: Template, depth: Level) -> Instruction {
        let Template {
            form,
            shape,
            source,
            ..
        } = template;
        let fields = || match shape {
            Shape::Tuple(fields) => fields,
            Shape::Name(_) | Shape::Ignored | Shape::Unit => unreachable!("bindings are a tuple"),
        };
        let has_parts = self.code.part_count(code) > 0;
        match form {
            Form::Literal(literal) => self.literal(literal),
            Form::Construct(_) if has_parts => {
                Instruction::Construct(self.atom(form), self.order_of(source))
            }
            Form::Construct(_) => Instruction::Constant(self.atom(form)),
            Form::Call => self.call(code, source),
            Form::Function { has_cases } => self.function_by_clauses(source, *has_cases),
            Form::Clause { .. } => Instruction::Clause,
            Form::Primitive(primitive) => self.primitive_function(*primitive, source),
            Form::Match(matching) => Instruction::Match(*matching),
            Form::Try => self.producing(Instruction::Try, &Form::Match(Matching::Case), source),
            Form::For { .. } => self.producing(Instruction::For, &Form::Sequence, source),
            Form::Field(_) => Instruction::Field,
            Form::Update(_) => Instruction::Update,
            Form::Location(name) => match self.locations.get(name) {
                Some(&slot) => Instruction::Constant(Term::indexed(Kind::Location, slot)),
                None => Instruction::Unbound,
            },
            Form::Variable(binder) => self.variable(*binder, depth),
            Form::Free(name) => match (self.code.names.find(name), self.code.scope) {
                (Some(name), Scope::Dynamic) => Instruction::Dynamic(name, None),
                _ if self.code.conventions.free_names_are_unbound => Instruction::Unbound,
                _ => Instruction::Constant(Term::indexed(Kind::Free, code.0)),
            },
            Form::Error => Instruction::Error,
            Form::TypeError => Instruction::TypeError,
            Form::Fun(_) => Instruction::Fun {
                parameter: shape,
                body: self.code.body(code),
            },
            Form::Apply => {
                let Apply { function, argument } = self.code.view(code);
                Instruction::Apply { function, argument }
            }
            Form::Let(_) => self.producing(Instruction::Let(fields()), &Form::Apply, source),
            Form::LetRec(_) => Instruction::LetRec(fields()),
            Form::Rec => {
                let Rec { function } = self.code.view(code);
                let unrolled = self.produced(&Form::Apply, &[function, code], source);
                self.code.applications[source.index()] = Some(unrolled);
                Instruction::Rec(unrolled)
            }
            Form::If => {
                let If { condition, yes, no } = self.code.view(code);
                Instruction::If { condition, yes, no }
            }
            Form::Binary(operator) => {
                let Binary { left, right } = self.code.view(code);
                match operator.is_connective() {
                    true => Instruction::Connective(*operator, left, right),
                    false => Instruction::Binary(*operator, left, right),
                }
            }
            Form::Unary(operator) => Instruction::Unary(*operator),
            Form::Project(index) => Instruction::Project(*index),
            Form::SumCase => self.producing(Instruction::SumCase, &Form::Apply, source),
            Form::ListCase => self.producing(Instruction::ListCase, &Form::Apply, source),
            Form::Ref => Instruction::Ref,
            Form::Deref => Instruction::Deref,
            Form::Assign => Instruction::Assign,
            Form::Sequence => Instruction::Sequence,
            Form::While => {
                let While { condition, body } = self.code.view(code);
                let again = self.produced(&Form::Sequence, &[body, code], source);
                let skip = self.add(Instruction::Constant(Term::UNIT), source);
                Instruction::While(self.produced(&Form::If, &[condition, again, skip], source))
            }
            Form::Defined(_) | Form::Closure(_) | Form::Elided => {
                unreachable!("no program contains {form:?}")
            }
        }
    }

    fn literal(&mut self, literal: &Literal) -> Instruction {
        match Term::of_literal(literal) {
            Some(word) => Instruction::Constant(word),
            None if matches!(literal, Literal::Integer(number) if Literal::bits(number) > MAX_INTEGER_BITS) => {
                Instruction::Oversized
            }
            None => Instruction::Global(self.global_for(literal)),
        }
    }

    fn global_for(&mut self, literal: &Literal) -> u32 {
        self.code.big_literals.push(Arc::new(literal.clone()));
        (self.first_literal + self.code.big_literals.len() - 1) as u32
    }

    fn atom(&mut self, form: &Form) -> Term {
        let index = self.atoms.entry(form.clone()).or_insert_with(|| {
            self.code.atoms.push(form.clone());
            self.code.atoms.len() as u32 - 1
        });
        Term::indexed(Kind::Atom, *index)
    }

    fn order_of(&self, source: TermId) -> Order {
        if self.forwards.contains(&source) {
            Order::LeftToRight
        } else {
            self.code.order
        }
    }

    fn variable(&self, binder: BinderId, depth: Level) -> Instruction {
        let name = self.code.names.of_binder(binder);
        match (self.homes[binder.index()], self.code.scope) {
            (Some(Home::Equation(slot, _)), Scope::Static) => Instruction::Global(slot),
            (Some(Home::Local(level)), Scope::Static) => Instruction::Local(level.index_at(depth)),
            (Some(Home::Equation(..)), Scope::Dynamic) => Instruction::Dynamic(name, None),
            (Some(Home::Local(level)), Scope::Dynamic) => {
                Instruction::Dynamic(name, Some(level.index_at(depth)))
            }
            (None, _) => unreachable!("a binder is compiled before its variables"),
        }
    }
}
