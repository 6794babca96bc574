//! How tightly each form binds. The parser and the printer both read it. Higher is tighter.

use crate::syntax::{BinaryOperator, Constructor, Form, UnaryOperator};

/// The body of a `fun`, a `let` or a `while`, which reaches as far as it can.
pub const BODY: u8 = 0;
pub const SEQUENCE: u8 = 1;
pub const ASSIGNMENT: u8 = 2;
pub const CONS: u8 = 3;
const DISJUNCTION: u8 = 4;
const CONJUNCTION: u8 = 5;
const NOT: u8 = 6;
pub const COMPARISON: u8 = 7;
const SUM: u8 = 8;
const PRODUCT: u8 = 9;
pub const NEGATION: u8 = 10;
pub const APPLICATION: u8 = 11;
pub const ARGUMENT: u8 = 12;
pub const ATOM: u8 = 13;

#[derive(Clone, Copy)]
pub struct Precedence {
    pub level: u8,
    /// The loosest level that needs no brackets as the first part, and as the last.
    pub left: u8,
    pub right: u8,
}

impl Precedence {
    #[inline(always)]
    pub fn of(form: &Form) -> Self {
        let new = |level, left, right| Self { level, left, right };
        let to_the_left = |level| new(level, level, level + 1);
        let to_the_right = |level| new(level, level + 1, level);
        let prefix = |level, operand| new(level, operand, operand);
        match form {
            Form::Fun(_) | Form::Let(_) | Form::LetRec(_) | Form::Closure(_) => prefix(BODY, BODY),
            Form::If => prefix(BODY, ASSIGNMENT),
            Form::Sequence => to_the_right(SEQUENCE),
            Form::Assign => to_the_right(ASSIGNMENT),
            Form::Construct(Constructor::Cons) => to_the_right(CONS),
            Form::Binary(operator) => to_the_left(level_of(*operator)),
            Form::Unary(UnaryOperator::Not) => prefix(NOT, NOT),
            Form::Unary(UnaryOperator::Negate) => prefix(NEGATION, NEGATION),
            Form::Apply => to_the_left(APPLICATION),
            Form::Construct(Constructor::Tag(_)) | Form::Ref | Form::Rec => {
                prefix(APPLICATION, ARGUMENT)
            }
            Form::While | Form::SumCase | Form::ListCase => prefix(APPLICATION, BODY),
            Form::Deref => prefix(ARGUMENT, ARGUMENT),
            Form::Project(_) => prefix(ATOM, ATOM),
            Form::Construct(Constructor::Tuple | Constructor::Nil) => prefix(ATOM, BODY),
            Form::Literal(_) | Form::Error | Form::TypeError | Form::Elided => prefix(ATOM, BODY),
            Form::Construct(Constructor::Declared(_)) | crate::syntax::full_forms!() => {
                unreachable!("no calculus has {form:?}")
            }
            Form::Variable(_) | Form::Free(_) | Form::Location(_) | Form::Defined(_) => {
                prefix(ATOM, BODY)
            }
        }
    }
}

fn level_of(operator: BinaryOperator) -> u8 {
    use BinaryOperator::*;
    match operator {
        OrElse | Or => DISJUNCTION,
        AndAlso | And => CONJUNCTION,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => COMPARISON,
        Add | Subtract => SUM,
        Multiply | Quotient | Remainder | Div | Mod => PRODUCT,
    }
}
