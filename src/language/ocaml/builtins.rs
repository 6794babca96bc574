//! The primitives that the library's `external`s name.

use super::{
    format,
    literals::{self, escaped, escaped_text, wrapped},
};
use crate::{
    language::full::builtins::{Outcome, builtins, float, shared_primitive},
    syntax::{Builtin, Exception, Failure, Literal, MAX_TEXT_BYTES, Operands, Primitive},
};

pub fn primitive(name: &str) -> Option<Primitive> {
    Some(match name {
        "compare" => Primitive::Compare,
        "same" => Primitive::Same(true),
        "not_same" => Primitive::Same(false),
        "ref" => Primitive::Ref,
        "deref" => Primitive::Deref,
        "assign" => Primitive::Assign,
        "raise" => Primitive::Raise,
        "assert" => Primitive::Assert,
        "pipe" => Primitive::Pipe,
        _ => return shared_primitive(name, &[COMPUTING, PRINTING, FORMATTING]),
    })
}

static COMPUTING: &[Builtin] = builtins! { false;
    fail(message: &[u8]) => Err(Failure::Raises(with_message("Failure", message)));
    invalid(message: &[u8]) => Err(Failure::Raises(with_message("Invalid_argument", message)));
    not(truth: bool) => Ok(Literal::Boolean(!truth));
    negate(n: i64) => integer(-n);
    bit_and(m: i64, n: i64) => integer(m & n);
    bit_or(m: i64, n: i64) => integer(m | n);
    bit_xor(m: i64, n: i64) => integer(m ^ n);
    shift_left(n: i64, by: i64) => integer(n.wrapping_shl(by as u32));
    shift_right(n: i64, by: i64) => integer((n & i64::MAX).wrapping_shr(by as u32));
    shift_right_signed(n: i64, by: i64) => integer(n.wrapping_shr(by as u32));

    hypot(x: f64, y: f64) => float(x.hypot(y));
    mod_float(x: f64, y: f64) => float(x % y);
    copysign(x: f64, y: f64) => float(x.copysign(y));
    log10(x: f64) => float(x.log10());
    log2(x: f64) => float(x.log2());
    ceil(x: f64) => float(x.ceil());
    floor(x: f64) => float(x.floor());
    round(x: f64) => float(x.round());
    trunc(x: f64) => float(x.trunc());
    expm1(x: f64) => float(x.exp_m1());
    log1p(x: f64) => float(x.ln_1p());
    float_of_int(n: i64) => float(n as f64);
    int_of_float(x: f64) => integer(if x.abs() < 63_f64.exp2() { x as i64 } else { 0 });

    concatenate(front: &[u8], back: &[u8]) => text([front, back].concat());
    length(bytes: &[u8]) => integer(bytes.len() as i64);
    character_at(bytes: &[u8], index: i64) => {
        let byte = usize::try_from(index).ok().and_then(|index| bytes.get(index));
        character(*byte.ok_or_else(|| invalid("index out of bounds"))?)
    };
    substring(bytes: &[u8], start: i64, length: i64) => {
        let range = usize::try_from(start).ok().zip(usize::try_from(length).ok());
        let part = range.and_then(|(start, length)| bytes.get(start..start + length));
        text(part.ok_or_else(|| invalid("String.sub / Bytes.sub"))?)
    };
    repeat(count: i64, byte: u8) => match count {
        ..0 | 0x1ff_ffff_ffff_fff8.. => Err(invalid("Bytes.create")),
        _ => text(vec![byte; (count as usize).min(MAX_TEXT_BYTES + 1)]),
    };
    code(byte: u8) => integer(byte.into());
    character(code: i64) => character(u8::try_from(code).map_err(|_| invalid("Char.chr"))?);
    escaped_string(bytes: &[u8]) => text(escaped_text(bytes));
    escaped_character(byte: u8) => text(escaped(byte, b'\''));
    string_of_int(n: i64) => text(n.to_string());
    string_of_float(x: f64) => text(float_text(x));
    int_of_string(bytes: &[u8]) => integer(parsed(bytes, literals::integer, "int_of_string")?);
    float_of_string(bytes: &[u8]) => float(parsed(bytes, literals::float, "float_of_string")?);
};

static PRINTING: &[Builtin] = builtins! { true;
    print_string(bytes: &[u8]) => text(bytes);
    print_line(bytes: &[u8]) => text([bytes, b"\n"].concat());
    print_char(byte: u8) => text([byte]);
    print_int(n: i64) => text(n.to_string());
    print_float(x: f64) => text(float_text(x));
};

static FORMATTING: &[Builtin] = &[formatter("printf", true), formatter("sprintf", false)];

const fn formatter(name: &'static str, prints: bool) -> Builtin {
    Builtin {
        name,
        operands: Operands::Format(format::holes),
        prints,
        compute: |operands| match operands {
            [Literal::Text(format), operands @ ..] => text(format::filled(format, operands)),
            _ => unreachable!("the machine checks the kinds"),
        },
    }
}

fn integer(number: i64) -> Outcome {
    Ok(Literal::Integer(wrapped(number).into()))
}

fn character(byte: u8) -> Outcome {
    Ok(Literal::Character(byte.into()))
}

fn text(bytes: impl AsRef<[u8]>) -> Outcome {
    let fits = bytes.as_ref().len() <= MAX_TEXT_BYTES;
    fits.then(|| Literal::text(bytes)).ok_or(Failure::TooLong)
}

fn float_text(number: f64) -> String {
    let digits = format::filled(b"%.12g", &[Literal::float(number)]);
    literals::pointed(String::from_utf8_lossy(&digits).into_owned())
}

fn parsed<Number>(
    bytes: &[u8],
    read: fn(&str) -> Option<Number>,
    message: &str,
) -> Result<Number, Failure> {
    let number = str::from_utf8(bytes).ok().and_then(read);
    number.ok_or_else(|| Failure::Raises(with_message("Failure", message)))
}

fn invalid(message: &str) -> Failure {
    Failure::Raises(with_message("Invalid_argument", message))
}

pub fn with_message(name: &'static str, message: impl AsRef<[u8]>) -> Exception {
    Exception {
        name,
        payload: vec![Literal::text(message)],
    }
}
