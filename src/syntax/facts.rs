//! The one table of what is true of each form: what it is called, its parts, which of them are
//! under its binders, which are needed, and whether it is data. Walkers read it, and name no form.

use super::{
    form::{Constructor, Form, Literal, Matching},
    operator::UnaryOperator,
    rule::Rule,
};

#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// What derivations call the form's rule.
    pub name: &'static str,
    pub nature: Nature,
    /// In the order of the text.
    parts: &'static [Part],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// A value as it stands.
    Constant,
    /// It stands for something else, or for itself.
    Name,
    Function,
    /// It holds its parts, and has no step of its own.
    Data,
    /// These rules contract it. With none, needing it is a fault.
    Work(&'static [Rule]),
    /// A device of the display, which no program contains.
    Shown,
}

#[derive(Clone, Copy, Debug)]
pub struct Part {
    /// What the part is to its form, in a word or two.
    pub role: &'static str,
    pub demand: Demand,
    /// Whether the form's binders are in scope in it. Such parts come last.
    pub is_bound: bool,
    /// Whether any number of parts stand here. At most one part of a form does.
    repeats: bool,
}

/// When a part is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    /// Before the form's own step, under every strategy.
    Needed,
    /// Before the form's own step under `strict`, and otherwise only when its value is needed.
    ByValue,
    /// Only once the form's own step has chosen it, so it may never run. Such parts come last.
    Chosen,
    /// Not as a part of this form.
    Later,
}

/// A row's parts: each is a role, a demand, and perhaps `.bound()` or `.repeated()`.
macro_rules! parts {
    ($($role:literal $demand:ident $(.$more:ident())*),*) => {
        const { &[$(Part::new($role, Demand::$demand)$(.$more())*),*] }
    };
}

impl Form {
    #[inline]
    #[rustfmt::skip]
    pub fn facts(&self) -> Facts {
        use {Constructor::*, Nature::*};
        let (name, nature, parts): (_, _, &[Part]) = match self {
            Self::Literal(Literal::Integer(_)) => ("int", Constant, &[]),
            Self::Literal(Literal::Boolean(_)) => ("bool", Constant, &[]),
            Self::Literal(Literal::Float(_)) => ("float", Constant, &[]),
            Self::Literal(Literal::Character(_)) => ("char", Constant, &[]),
            Self::Literal(Literal::Text(_)) => ("string", Constant, &[]),
            Self::Location(_) => ("loc", Constant, &[]),
            Self::Variable(_) | Self::Free(_) => ("var", Name, &[]),
            Self::Defined(_) => ("var", Name, parts!["mention" Later.repeated()]),
            Self::Fun(_) => ("fun", Function, parts!["body" Later.bound()]),

            Self::Function { .. } => ("fun", Function, parts!["clause" Later.repeated()]),
            Self::Clause { .. } => ("clause", Function, parts!["body" Later.bound()]),
            Self::Primitive(_) => ("fun", Function, &[]),
            Self::Construct(Declared(_)) => ("data", Data, parts!["part" ByValue.repeated()]),
            Self::Construct(Tuple) => ("tuple", Data, parts!["part" ByValue.repeated()]),
            Self::Construct(Tag(_)) => ("tag", Data, parts!["part" ByValue]),
            Self::Construct(Nil) => ("nil", Data, &[]),
            Self::Construct(Cons) => ("cons", Data, parts!["head" ByValue, "tail" ByValue]),

            Self::Error | Self::TypeError => ("error", Work(&[]), &[]),
            Self::Apply => ("app", Work(&[Rule::Beta, Rule::Call, Rule::Copy, Rule::Drop, Rule::Name]),
                parts!["function" Needed, "argument" ByValue]),
            Self::Let(_) => ("let", Work(&[Rule::Let]),
                parts!["binding" ByValue.repeated(), "body" Later.bound()]),
            Self::LetRec(_) => ("letrec", Work(&[Rule::LetRec, Rule::Define]),
                parts!["binding" Later.bound().repeated(), "body" Later.bound()]),
            Self::Rec => ("rec", Work(&[Rule::Rec]), parts!["function" Later]),
            Self::If => ("if", Work(&[Rule::If]),
                parts!["condition" Needed, "branch" Chosen, "branch" Chosen]),
            Self::Binary(operator) if operator.is_connective() => ("logic", Work(&[Rule::Op]),
                parts!["left operand" Needed, "right operand" Chosen]),
            Self::Binary(operator) => (if operator.is_comparison() { "compare" } else { "arith" },
                Work(&[Rule::Op]), parts!["left operand" Needed, "right operand" Needed]),
            Self::Unary(UnaryOperator::Negate) => ("neg", Work(&[Rule::Op]), parts!["operand" Needed]),
            Self::Unary(UnaryOperator::Not) => ("not", Work(&[Rule::Op]), parts!["operand" Needed]),
            Self::Project(_) => ("proj", Work(&[Rule::Proj]), parts!["tuple" Needed]),
            Self::SumCase => ("sumcase", Work(&[Rule::SumCase]),
                parts!["subject" Needed, "branch" Chosen.repeated()]),
            Self::ListCase => ("listcase", Work(&[Rule::ListCase]),
                parts!["subject" Needed, "branch" Chosen, "branch" Chosen]),
            Self::Ref => ("ref", Work(&[Rule::Ref]), parts!["value to store" Needed]),
            Self::Deref => ("deref", Work(&[Rule::Deref]), parts!["location" Needed]),
            Self::Assign => ("assign", Work(&[Rule::Assign]),
                parts!["location" Needed, "value to store" Needed]),
            Self::Sequence => ("seq", Work(&[Rule::Seq]), parts!["first" Needed, "second" Chosen]),
            Self::While => ("while", Work(&[Rule::While]), parts!["condition" Chosen, "body" Chosen]),

            Self::Call => ("app", Work(&[Rule::Call, Rule::Beta, Rule::Op, Rule::Print, Rule::Seq, Rule::Ref, Rule::Deref, Rule::Assign]),
                parts!["function" Needed, "argument" ByValue.repeated()]),
            Self::Match(Matching::Case) => ("match", Work(&[Rule::Match]), parts!["subject" ByValue.repeated(), "arms" Chosen]),
            Self::Match(Matching::Let) => ("let", Work(&[Rule::Let]), parts!["binding" ByValue.repeated(), "body" Chosen]),
            Self::Match(Matching::Draw) => ("draw", Work(&[Rule::Match]), parts!["list" Needed, "what follows" Chosen, "arms" Chosen]),
            Self::Match(Matching::Sift) => ("if", Work(&[Rule::If]), parts!["condition" Needed, "what follows" Chosen, "arms" Chosen]),
            Self::Try => ("try", Work(&[Rule::Try, Rule::Raise]), parts!["body" Needed, "arms" Chosen.repeated()]),
            Self::For { .. } => ("for", Work(&[Rule::For]), parts!["first number" Needed, "last number" Needed, "body" Chosen]),
            Self::Field(_) => ("field", Work(&[Rule::Op]), parts!["record" Needed]),
            Self::Update(_) => ("update", Work(&[Rule::Op]), parts!["record" Needed, "field" ByValue.repeated()]),
            Self::Closure(_) => ("fun", Shown, parts!["code" Later, "value" Later.repeated()]),
            Self::Elided => ("var", Shown, &[]),
        };
        Facts { name, nature, parts }
    }

    /// Whether it is written with the number of a part or a tag.
    pub fn is_numbered(&self) -> bool {
        matches!(
            self,
            Self::Project(_) | Self::Construct(Constructor::Tag(_))
        )
    }

    pub fn is_data(&self) -> bool {
        self.facts().nature == Nature::Data
    }
}

impl Facts {
    pub fn binds(self) -> bool {
        self.parts.last().is_some_and(|last| last.is_bound)
    }

    /// The rules that contract the form.
    pub fn rules(self) -> &'static [Rule] {
        if let Nature::Work(rules) = self.nature {
            rules
        } else {
            &[]
        }
    }

    /// Each part of a node that has `count` of them.
    pub fn parts(self, count: usize) -> impl Iterator<Item = Part> {
        let copies = move |part: &Part| self.copies_of(part, count);
        (self.parts.iter()).flat_map(move |part| std::iter::repeat_n(*part, copies(part)))
    }

    /// How many of a node's `count` parts come before the first that is `wanted`.
    #[inline]
    pub fn parts_before(self, count: usize, wanted: impl Fn(&Part) -> bool) -> usize {
        let before = self.parts.iter().take_while(|part| !wanted(part));
        before.map(|part| self.copies_of(part, count)).sum()
    }

    /// Whether a node of this form can have so many parts.
    pub(super) fn allows(self, count: usize) -> bool {
        self.parts_before(count, |_| false) == count
    }

    fn copies_of(self, part: &Part, count: usize) -> usize {
        match part.repeats {
            true => (count + 1).saturating_sub(self.parts.len()),
            false => 1,
        }
    }
}

impl Part {
    const fn new(role: &'static str, demand: Demand) -> Self {
        Self {
            role,
            demand,
            is_bound: false,
            repeats: false,
        }
    }

    const fn bound(mut self) -> Self {
        self.is_bound = true;
        self
    }

    const fn repeated(mut self) -> Self {
        self.repeats = true;
        self
    }
}
