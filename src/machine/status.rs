//! What a machine does next: a step by some rule, or an end and its reason.

use crate::{
    language::{Evaluation, Program, case_of},
    syntax::{LiteralKind, Rule, Strategy, TermId},
};

/// A step that is about to be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: Rule,
    /// The node of the program that the redex comes from.
    pub source: TermId,
    /// The `fun` of the program that is being applied.
    pub function: Option<TermId>,
    /// The place in the store that is being read or written.
    pub location: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Ready(Step),
    Value,
    /// With the node of the program that the culprit comes from.
    Fault(Fault, Option<TermId>),
    /// With the step that the limit forbids, if it was found.
    Limit(Limit, Option<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The term `error` is needed.
    Error,
    /// The term `typeerror` is needed.
    TypeError,
    DivisionByZero,
    WrongKind(Expected),
    /// The index counts from 0.
    NoSuchPart {
        index: u32,
        parts: u32,
    },
    /// The index counts from 0.
    NoSuchBranch {
        index: u32,
        branches: u32,
    },
    /// A value does not have the parts that a tuple pattern takes.
    Mismatch,
    Unbound,
    /// A shared cell needs its own value.
    Diverges,
    /// Nothing catches an exception.
    Uncaught,
    /// None of the clauses of this function fits, and nothing catches that.
    NoMatch(TermId),
    /// `==` on two equal structures.
    Identity,
    /// A comparison needs a part of what a location holds, which is still work.
    StoredWork,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Integer,
    Boolean,
    IntegerOrBoolean,
    Function,
    Tuple,
    Alternative,
    List,
    Location,
    Record,
    Action,
    Literal(LiteralKind),
    /// Of the same type as the other operand.
    Comparable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Memory,
    IntegerSize,
    TextSize,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The strategy finds no redex.
    Value,
    /// `error` is needed, a divisor is zero, no clause fits, or nothing catches an exception.
    Error,
    /// `typeerror` is needed, or a value is of the wrong kind.
    TypeError,
    /// A name has no binding, under dynamic scope or in the course `calcf`.
    Unbound,
    /// A shared cell needs its own value.
    Diverges,
    /// There is a next step, but a limit forbids it.
    Limit,
}

impl Status {
    /// The step that comes next, even if a limit forbids it.
    pub fn next_step(self) -> Option<Step> {
        match self {
            Self::Ready(step) => Some(step),
            Self::Limit(_, step) => step,
            Self::Value | Self::Fault(..) => None,
        }
    }

    pub fn rule(self) -> Option<Rule> {
        self.next_step().map(|step| step.rule)
    }

    /// What the program's course calls the next step, or else our name. Empty if there is none.
    pub fn rule_name(self, program: &Program, strategy: Strategy) -> &'static str {
        let Some(step) = self.next_step() else {
            return "";
        };
        let (ours, case) = (step.rule.name(), case_of(program.tree.form(step.source)));
        let names = Evaluation::of(program.course, strategy);
        let theirs = names
            .name(ours, case, true)
            .or_else(|| names.name(ours, case, false));
        theirs.unwrap_or(ours)
    }

    /// The node of the program that the redex or the culprit comes from.
    pub fn source(self) -> Option<TermId> {
        match self {
            Self::Fault(_, source) => source,
            Self::Ready(_) | Self::Value | Self::Limit(..) => {
                self.next_step().map(|step| step.source)
            }
        }
    }

    /// `None` while the run goes on.
    pub fn outcome(self) -> Option<Outcome> {
        Some(match self {
            Self::Ready(_) => return None,
            Self::Value => Outcome::Value,
            Self::Limit(..) => Outcome::Limit,
            Self::Fault(
                Fault::Error | Fault::DivisionByZero | Fault::Uncaught | Fault::NoMatch(_),
                _,
            ) => Outcome::Error,
            Self::Fault(Fault::Unbound, _) => Outcome::Unbound,
            Self::Fault(Fault::Diverges, _) => Outcome::Diverges,
            Self::Fault(..) => Outcome::TypeError,
        })
    }
}

impl Outcome {
    /// The name that output uses, such as `typeerror`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Error => "error",
            Self::TypeError => "typeerror",
            Self::Unbound => "unbound",
            Self::Diverges => "diverges",
            Self::Limit => "limit",
        }
    }
}
