//! The operators on integers: in a word where the result fits, and otherwise at any width.

use dashu_int::{
    IBig,
    ops::{DivRem, UnsignedAbs},
};

use super::term::Term;
pub use crate::syntax::MAX_INTEGER_BITS;
use crate::syntax::{BinaryOperator, Literal};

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

/// The number that has the same lowest `bits` bits, with the highest of them for its sign.
pub(super) fn wrapped(number: IBig, bits: Option<usize>) -> IBig {
    let Some(half) = bits.map(|bits| IBig::ONE << (bits - 1)) else {
        return number;
    };
    ((number + &half) & (&half * 2 - 1)) - half
}

/// About how many cheap steps the operation takes as long as.
pub(super) fn effort(operator: BinaryOperator, left: &IBig, right: &IBig) -> u64 {
    use BinaryOperator::*;
    let [left, right] = [left, right].map(|number| Literal::bits(number) as u64 / 64);
    let is_long = matches!(operator, Multiply | Quotient | Remainder | Div | Mod);
    let products = if is_long {
        left.max(right) * left.min(right).isqrt() / 4
    } else {
        0
    };
    (left + right) / 8 + products
}

/// `number / 10^dropped`, where few digits are left. It is worked out from the leading bits of
/// both, unless those leave a doubt.
pub(super) fn leading_digits(number: &IBig, dropped: usize) -> IBig {
    const KEPT_BITS: usize = 512;
    // The power is between `low` and `high`, times 2^shift.
    let (mut low, mut high, mut shift) = (IBig::ONE, IBig::ONE, 0);
    for bit in (0..usize::BITS - dropped.leading_zeros()).rev() {
        let factor = if dropped >> bit & 1 == 1 { 10 } else { 1 };
        (low, high) = (&low * &low * factor, &high * &high * factor);
        let excess = Literal::bits(&high).saturating_sub(KEPT_BITS);
        (low, high) = (low >> excess, ((high - 1) >> excess) + 1);
        shift = 2 * shift + excess;
    }
    let top = IBig::from(number.unsigned_abs() >> shift);
    match (&top / high, (top + 1) / low) {
        (least, most) if least == most => least * number.signum(),
        _ => number / IBig::from(10).pow(dropped),
    }
}

fn divide_rounding_down(left: &IBig, right: &IBig) -> (IBig, IBig) {
    let (quotient, remainder) = left.div_rem(right);
    if !remainder.is_zero() && remainder.sign() != right.sign() {
        (quotient - IBig::ONE, remainder + right)
    } else {
        (quotient, remainder)
    }
}
