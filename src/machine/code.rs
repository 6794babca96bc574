//! A program as the machine runs it: one instruction for each node of the tree.
//!
//! Each compound node also has a *rebuilt* twin, whose parts are the first slots of its
//! environment. A form whose parts have changed is a closure of that twin, so the machine knows
//! only one kind of compound term.

use rustc_hash::FxHashMap;
use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

use super::{
    clauses::{Check, Clause, Clauses},
    functions::Functions,
    heap::Index,
    names::{NameId, Names},
    phrases::Prepared,
    term::Term,
    trim::Lookups,
};
use crate::{
    language::{Conventions, Order, Program},
    syntax::{
        BinaryOperator, BinderId, Form, Literal, Matching, Name, Pattern, Primitive, TermId,
        UnaryOperator, deeper, parts::View,
    },
};

/// A node of the program's tree has the same number here. Twins and the code that rules produce
/// come after those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CodeId(pub u32);

/// Which binding a variable means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// The one around the variable in the text.
    #[default]
    Static,
    /// The latest one of that name in the caller's environment.
    Dynamic,
}

/// A form, with what the machine needs of it at once.
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Constant(Term),
    Local(Index),
    /// An equation, or a literal too big for a word.
    Global(u32),
    /// A variable under dynamic scope, and the index that static scope would give it.
    Dynamic(NameId, Option<Index>),
    /// A part of a twin that is under the twin's binder. The environment holds the new bindings,
    /// then the twin's parts, then the variables that the new bindings replace in this one.
    Reopen {
        slot: Index,
        parts: u32,
        binders: u32,
    },
    /// A literal that is past the limit on integers.
    Oversized,
    /// A free name, in a course where needing one ends the run.
    Unbound,
    Error,
    TypeError,
    /// Data with parts, and its head. Without any it is a constant.
    Construct(Term, Order),
    Fun {
        parameter: Shape,
        body: CodeId,
    },
    Apply {
        function: CodeId,
        argument: CodeId,
    },
    Let(FieldsId),
    LetRec(FieldsId),
    /// With `e (rec e)`.
    Rec(CodeId),
    If {
        condition: CodeId,
        yes: CodeId,
        no: CodeId,
    },
    /// An operator that needs both its operands.
    Binary(BinaryOperator, CodeId, CodeId),
    Connective(BinaryOperator, CodeId, CodeId),
    Unary(UnaryOperator),
    Project(u32),
    SumCase,
    ListCase,
    Ref,
    Deref,
    Assign,
    Sequence,
    /// With `if c then (b; while c do b done) else skip`.
    While(CodeId),
    Call(Order),
    /// A call that is written with an operator on two integers for its function.
    Operate(BinaryOperator, CodeId, CodeId),
    Function(Clauses),
    /// Only its function is ever a term.
    Clause,
    Primitive,
    Match(Matching),
    Try,
    For,
    Field,
    Update,
}

/// A pattern without its annotations.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Name(BinderId),
    /// `_`
    Ignored,
    /// `()`
    Unit,
    Tuple(FieldsId),
}

#[derive(Clone, Copy, Debug)]
pub struct FieldsId(pub u32);

/// One part of a tuple pattern, or one binding of a `let`.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub shape: Shape,
    /// The twin of `■.k`, for a part that cannot be taken at once.
    pub projection: CodeId,
    /// The twin of `fun shape -> ■`, for the strategies that bind one name at a time.
    pub function: CodeId,
    /// How many names the shape binds.
    pub binders: u32,
}

/// The twins from which `let p = rec (fun p -> e) in b` is made, for one `letrec`.
#[derive(Clone, Copy, Debug)]
pub struct RecSugar {
    pub binding: CodeId,
    pub rec: CodeId,
    pub function: CodeId,
    /// For the right sides, if there are several.
    pub tuple: CodeId,
}

/// What the machine needs to know of a node only now and then.
#[derive(Clone, Copy, Debug)]
pub struct Details {
    /// The node of the program that this one is, or was made for.
    pub source: TermId,
    /// Whether it has the form of its source, rather than one that a rule produces.
    pub is_written: bool,
    pub is_data: bool,
    pub first_part: u32,
    pub part_count: u32,
    pub binders: u32,
    /// The first part that is in the scope of the binders, and the first that may never run.
    pub first_bound: u32,
    pub first_chosen: u32,
    /// The first part that only `strict` may evaluate before the form's own step.
    pub first_unneeded: u32,
    /// Its twin; a twin is its own.
    pub rebuilt: CodeId,
}

/// What the rules of a language for call by need put into terms.
#[derive(Clone, Debug, Default)]
pub struct Standard {
    /// The twin of `■ : ■`.
    pub cons: CodeId,
    /// By the numbers of their variants.
    pub constructors: Vec<Term>,
    /// `LT`, `EQ` and `GT`.
    pub orderings: Vec<Term>,
    /// Global slots, in the order of `Implied`.
    pub implied: Vec<u32>,
    pub has_newtypes: bool,
    /// For each name, how many equations have it. They are copies of one, and all go by that name.
    pub copies: FxHashMap<NameId, u64>,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub(super) program: Arc<Program>,
    pub(super) scope: Scope,
    pub(super) names: Names,
    pub(super) instructions: Vec<Instruction>,
    pub(super) details: Vec<Details>,
    pub(super) parts: Vec<CodeId>,
    pub(super) fields: Vec<Vec<Field>>,
    /// In the global slots after the equations.
    pub(super) big_literals: Vec<Arc<Literal>>,
    /// The booleans and the constructors.
    pub(super) atoms: Vec<Form>,
    pub(super) clauses: Vec<Clause>,
    pub(super) checks: Vec<Check>,
    pub(super) field_lists: Vec<Vec<Name>>,
    /// For each exception of the library, itself or its twin, and the twin of a tuple of three.
    pub(super) exceptions: FxHashMap<Name, CodeId>,
    pub(super) triple: CodeId,
    pub(super) is_calculus: bool,
    pub(super) is_by_need: bool,
    pub(super) standard: Standard,
    /// For each piece of code, in a language for call by need.
    pub(super) lookups: Vec<Lookups>,
    pub(super) order: Order,
    pub(super) prepared: Prepared,
    /// Whether a binder is one of a `letrec`.
    pub(super) defines: Vec<bool>,
    /// The twins of `fun y -> ■` and `fun t -> ■`, for the `name` rule.
    pub(super) naming: [CodeId; 2],
    /// For each node of the program, the twin of what its rule may produce: an application, the
    /// `match` of a `try`, or the `;` of a `for`. A call's, with one argument, is followed by those
    /// with more.
    pub(super) applications: Vec<Option<CodeId>>,
    /// For each `letrec` of a program whose course defines no names.
    pub(super) rec_sugar: FxHashMap<TermId, RecSugar>,
    pub(super) conventions: Conventions,
    /// Made when it is first asked for.
    pub(super) functions: OnceLock<Functions>,
}

impl Code {
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub fn functions(&self) -> &Functions {
        self.functions.get_or_init(|| Functions::of(&self.program))
    }

    pub fn scope(&self) -> Scope {
        self.scope
    }

    #[inline(always)]
    pub(super) fn instruction(&self, code: CodeId) -> Instruction {
        self.instructions[code.0 as usize]
    }

    #[inline(always)]
    pub(super) fn details(&self, code: CodeId) -> &Details {
        &self.details[code.0 as usize]
    }

    #[inline(always)]
    pub(super) fn part(&self, code: CodeId, index: u32) -> CodeId {
        self.parts[(self.details(code).first_part + index) as usize]
    }

    #[inline(always)]
    pub(super) fn parts_of(&self, code: CodeId) -> &[CodeId] {
        let details = self.details(code);
        &self.parts[details.first_part as usize..][..details.part_count as usize]
    }

    /// The parts by name, of code whose form is known.
    #[inline(always)]
    pub(super) fn view<Parts: View<CodeId>>(&self, code: CodeId) -> Parts {
        Parts::of(|index| self.part(code, index))
    }

    /// The last part of a form that binds.
    pub(super) fn body(&self, code: CodeId) -> CodeId {
        self.part(code, self.part_count(code) - 1)
    }

    /// The bindings of a `let` or a `letrec`.
    pub(super) fn bindings(&self, code: CodeId) -> &[Field] {
        let (Instruction::Let(fields) | Instruction::LetRec(fields)) = self.instruction(code)
        else {
            self.misplaced(code)
        };
        self.fields(fields)
    }

    /// The twin of the applications that this form's rule produces.
    #[inline(always)]
    pub(super) fn application_for(&self, code: CodeId) -> CodeId {
        if let Instruction::Apply { .. } = self.instruction(code) {
            return code;
        }
        let application = self.applications[self.details(code).source.index()];
        application.unwrap_or_else(|| self.misplaced(code))
    }

    /// The twin of a call with so many of this one's arguments.
    pub(super) fn call_for(&self, code: CodeId, arguments: usize) -> CodeId {
        CodeId(self.application_for(code).0 + arguments as u32 - 1)
    }

    pub(super) fn primitive(&self, code: CodeId) -> Primitive {
        let Form::Primitive(primitive) = *self.form(code) else {
            self.misplaced(code)
        };
        primitive
    }

    /// For a boolean or a constructor.
    pub(super) fn atom(&self, term: Term) -> &Form {
        &self.atoms[term.index() as usize]
    }

    /// A frame's hole says which form its site has, so a rule never meets another.
    #[cold]
    pub(super) fn misplaced(&self, code: CodeId) -> ! {
        unreachable!("{:?} is not the form of this rule", self.instruction(code))
    }

    #[inline(always)]
    pub(super) fn part_count(&self, code: CodeId) -> u32 {
        self.details(code).part_count
    }

    #[inline(always)]
    pub(super) fn is_rebuilt(&self, code: CodeId) -> bool {
        self.details(code).rebuilt == code
    }

    pub(super) fn fields(&self, fields: FieldsId) -> &[Field] {
        &self.fields[fields.0 as usize]
    }

    /// Whether the part is in the scope of the names that the node binds.
    pub(super) fn binds_over(&self, code: CodeId, index: u32) -> bool {
        index >= self.details(code).first_bound
    }

    /// How many more bindings the part sees than the node does.
    pub(super) fn binders_over(&self, code: CodeId, index: u32) -> u32 {
        if self.binds_over(code, index) {
            self.details(code).binders
        } else {
            0
        }
    }

    pub(super) fn form(&self, code: CodeId) -> Cow<'_, Form> {
        let details = self.details(code);
        if details.is_written {
            return Cow::Borrowed(self.program.tree.form(details.source));
        }
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "rules produce only these forms"
        )]
        Cow::Owned(match self.instruction(code) {
            Instruction::Apply { .. } => Form::Apply,
            Instruction::If { .. } => Form::If,
            Instruction::Sequence => Form::Sequence,
            Instruction::Rec(_) => Form::Rec,
            Instruction::Construct(head, _) => self.atom(head).clone(),
            Instruction::Call(_) => Form::Call,
            Instruction::Match(matching) => Form::Match(matching),
            Instruction::Let(fields) => Form::Let(self.patterns(fields)),
            Instruction::Project(index) => Form::Project(index),
            Instruction::Fun { parameter, .. } => Form::Fun(self.pattern(parameter)),
            _ => self.misplaced(code),
        })
    }

    fn pattern(&self, shape: Shape) -> Pattern {
        match shape {
            Shape::Name(binder) => Pattern::Name(binder),
            Shape::Ignored => Pattern::Wildcard,
            Shape::Unit => Pattern::Tuple(Vec::new()),
            Shape::Tuple(fields) => deeper(|| Pattern::Tuple(self.patterns(fields))),
        }
    }

    fn patterns(&self, fields: FieldsId) -> Vec<Pattern> {
        let fields = self.fields(fields).iter();
        fields.map(|field| self.pattern(field.shape)).collect()
    }
}
