//! The operators on integers: in a word where the result fits, and otherwise at any width.

use dashu_int::{IBig, ops::DivRem};

use super::term::Term;
use crate::syntax::{BinaryOperator, Literal};

/// The widest integer that a run may compute.
pub const MAX_INTEGER_BITS: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Integer(IBig),
    Boolean(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    DivisionByZero,
    /// The result has more than `MAX_INTEGER_BITS` bits.
    TooBig,
}

/// `None` where `binary` has to decide. The operands are narrow enough to add without overflow.
#[inline(always)]
pub(super) fn on_words(operator: BinaryOperator, left: i64, right: i64) -> Option<Term> {
    use BinaryOperator::*;
    match operator {
        Add => Term::integer(left + right),
        Subtract => Term::integer(left - right),
        Multiply => Term::integer(left.checked_mul(right)?),
        Quotient => Term::integer(left.checked_div(right)?),
        Remainder => Term::integer(left.checked_rem(right)?),
        Div if right > 0 => Term::integer(left.div_euclid(right)),
        Mod if right > 0 => Term::integer(left.rem_euclid(right)),
        Equal => Some(Term::boolean(left == right)),
        NotEqual => Some(Term::boolean(left != right)),
        Less => Some(Term::boolean(left < right)),
        LessOrEqual => Some(Term::boolean(left <= right)),
        Greater => Some(Term::boolean(left > right)),
        GreaterOrEqual => Some(Term::boolean(left >= right)),
        Div | Mod | OrElse | Or | AndAlso | And => None,
    }
}

/// For any operator but the connectives.
pub fn binary(operator: BinaryOperator, left: &IBig, right: &IBig) -> Result<Answer, Refusal> {
    use BinaryOperator::*;
    let truth = |truth| Ok(Answer::Boolean(truth));
    let number = match operator {
        Equal => return truth(left == right),
        NotEqual => return truth(left != right),
        Less => return truth(left < right),
        LessOrEqual => return truth(left <= right),
        Greater => return truth(left > right),
        GreaterOrEqual => return truth(left >= right),
        OrElse | Or | AndAlso | And => unreachable!("{operator:?} is not an operator on integers"),
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        _ if right.is_zero() => return Err(Refusal::DivisionByZero),
        Quotient => left / right,
        Remainder => left % right,
        Div => divide_rounding_down(left, right).0,
        Mod => divide_rounding_down(left, right).1,
    };
    if Literal::bits(&number) > MAX_INTEGER_BITS {
        return Err(Refusal::TooBig);
    }
    Ok(Answer::Integer(number))
}

fn divide_rounding_down(left: &IBig, right: &IBig) -> (IBig, IBig) {
    let (quotient, remainder) = left.div_rem(right);
    if !remainder.is_zero() && remainder.sign() != right.sign() {
        (quotient - IBig::ONE, remainder + right)
    } else {
        (quotient, remainder)
    }
}
