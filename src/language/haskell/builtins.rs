//! The primitives that the library's foreign imports name.

use dashu_int::{IBig, ops::Abs};
use unicode_properties::{
    GeneralCategory as Category, GeneralCategoryGroup as Group, UnicodeGeneralCategory,
};

use super::export::with_message;
use crate::{
    language::full::builtins::{Outcome, builtins, float, shared_primitive},
    syntax::{Action, Builtin, Failure, Literal, MAX_INTEGER_BITS, Primitive, TypeConstructor},
};

pub fn primitive(name: &str) -> Option<Primitive> {
    Some(match name {
        "compare" => Primitive::Order,
        "seq" => Primitive::Seq,
        "error" => Primitive::Error,
        "show" => Primitive::Show(u32::MAX),
        "then" => Primitive::Action(Action::Then),
        "return" => Primitive::Action(Action::Return),
        "put_string" => Primitive::Action(Action::Put(false)),
        "put_line" => Primitive::Action(Action::Put(true)),
        "to_enum" => Primitive::ToEnum(TypeConstructor::Product),
        "from_enum" => Primitive::FromEnum,
        "least" => Primitive::Bound(false),
        "greatest" => Primitive::Bound(true),
        _ if name.starts_with("enum_from") => Primitive::Range {
            has_second: name.contains("_then"),
            has_last: name.ends_with("_to"),
        },
        _ => return shared_primitive(name, &[NUMBERS, CHARACTERS]),
    })
}

static NUMBERS: &[Builtin] = builtins! { false;
    integer_identity(n: &IBig) => integer(n.clone());
    negate(n: &IBig) => integer(-n);
    abs(n: &IBig) => integer(n.abs());
    signum(n: &IBig) => integer(n.signum());
    integer_power(base: &IBig, exponent: &IBig) => power(base, exponent);
    float_of_integer(n: &IBig) => Ok(Literal::float_of(n));
    truncate(x: f64) => whole(x.trunc());
    round(x: f64) => whole(x.round_ties_even());
    ceiling(x: f64) => whole(x.ceil());
    floor(x: f64) => whole(x.floor());
    angle(y: f64, x: f64) => float(angle_of(y, x));
    asinh(x: f64) => float(libm::asinh(x));
    acosh(x: f64) => float(libm::acosh(x));
    atanh(x: f64) => float(libm::atanh(x));
    is_nan(x: f64) => truth(x.is_nan());
    is_infinite(x: f64) => truth(x.is_infinite());
};

static CHARACTERS: &[Builtin] = builtins! { false;
    ord(letter: char) => integer(u32::from(letter).into());
    chr(code: &IBig) => character(code);
    to_upper(letter: char) => in_case(letter, letter.to_uppercase());
    to_lower(letter: char) => in_case(letter, letter.to_lowercase());
    is_alpha(letter: char) => truth(letter.general_category_group() == Group::Letter);
    is_upper(letter: char) => truth(matches!(letter.general_category(), Category::UppercaseLetter | Category::TitlecaseLetter));
    is_lower(letter: char) => truth(letter.general_category() == Category::LowercaseLetter);
    is_space(letter: char) => truth(('\t'..='\r').contains(&letter) || letter.general_category() == Category::SpaceSeparator);
    is_alpha_num(letter: char) => truth(matches!(letter.general_category_group(), Group::Letter | Group::Mark | Group::Number));
    is_print(letter: char) => truth(letter.general_category_group() != Group::Other && !"\u{2028}\u{2029}".contains(letter));
    is_control(letter: char) => truth(letter.is_control());
    is_symbol(letter: char) => truth(letter.general_category_group() == Group::Symbol);
    is_punctuation(letter: char) => truth(letter.general_category_group() == Group::Punctuation);
};

fn integer(number: IBig) -> Outcome {
    Ok(Literal::Integer(number))
}

fn truth(truth: bool) -> Outcome {
    Ok(Literal::Boolean(truth))
}

fn failure(message: impl AsRef<[u8]>) -> Outcome {
    Err(Failure::Raises(with_message(message)))
}

fn power(base: &IBig, exponent: &IBig) -> Outcome {
    match (Literal::bits(base), usize::try_from(exponent)) {
        _ if *exponent < IBig::ZERO => failure("Negative exponent"),
        (_, Ok(0)) => integer(IBig::ONE),
        (0 | 1, _) => integer(if exponent % 2 == 0 {
            base * base
        } else {
            base.clone()
        }),
        (bits, Ok(exponent)) if (bits - 1).saturating_mul(exponent) < MAX_INTEGER_BITS => {
            Some(base.pow(exponent))
                .filter(|it| Literal::bits(it) <= MAX_INTEGER_BITS)
                .map_or(Err(Failure::TooBig), integer)
        }
        _ => Err(Failure::TooBig),
    }
}

/// GHC reads the bits of what is not finite as if it were.
fn whole(number: f64) -> Outcome {
    let (exponent, fraction) = (
        (number.to_bits() >> 52 & 0x7ff) as usize,
        number.to_bits() & ((1 << 52) - 1),
    );
    let size = (IBig::from(fraction | 1 << 52) << exponent) >> 1075;
    integer(if number.is_sign_negative() {
        -size
    } else {
        size
    })
}

fn character(code: &IBig) -> Outcome {
    match u32::try_from(code).map(|it| (it, char::from_u32(it))) {
        Ok((_, Some(letter))) => Ok(Literal::Character(letter)),
        Ok((0xd800..0xe000, _)) => failure("betastep has no surrogate characters"),
        _ if *code < IBig::ZERO => failure(format!("Prelude.chr: bad argument: ({code})")),
        _ => failure(format!("Prelude.chr: bad argument: {code}")),
    }
}

/// A letter whose other case is several letters stays as it is.
fn in_case(letter: char, mut other: impl ExactSizeIterator<Item = char>) -> Outcome {
    let is_one = other.len() == 1;
    Ok(Literal::Character(
        other.next().filter(|_| is_one).unwrap_or(letter),
    ))
}

/// `atan2` by way of `atan`, as the Report has it, which can differ from C's in the last digit.
fn angle_of(y: f64, x: f64) -> f64 {
    if x > 0.0 {
        (y / x).atan()
    } else if x < 0.0 && y != 0.0 {
        (std::f64::consts::PI + (y.abs() / x).atan()).copysign(y)
    } else {
        y.atan2(x)
    }
}
