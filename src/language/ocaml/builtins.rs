//! The primitives that the library's `external`s name.

use super::{
    format,
    literals::{self, escaped, escaped_text, wrapped},
};
use crate::syntax::{
    BinaryOperator, Builtin, Exception, Failure, Literal, LiteralKind, MAX_TEXT_BYTES, Operands,
    Primitive,
};

type Outcome = Result<Literal, Failure>;

pub fn primitive(name: &str) -> Option<Primitive> {
    use {BinaryOperator::*, Primitive::Operator};
    Some(match name {
        "add" => Operator(Add),
        "subtract" => Operator(Subtract),
        "multiply" => Operator(Multiply),
        "quotient" => Operator(Quotient),
        "remainder" => Operator(Remainder),
        "equal" => Operator(Equal),
        "not_equal" => Operator(NotEqual),
        "less" => Operator(Less),
        "less_or_equal" => Operator(LessOrEqual),
        "greater" => Operator(Greater),
        "greater_or_equal" => Operator(GreaterOrEqual),
        "and" => Operator(AndAlso),
        "or" => Operator(OrElse),
        "compare" => Primitive::Compare,
        "same" => Primitive::Same(true),
        "not_same" => Primitive::Same(false),
        "ref" => Primitive::Ref,
        "deref" => Primitive::Deref,
        "assign" => Primitive::Assign,
        "raise" => Primitive::Raise,
        "assert" => Primitive::Assert,
        "pipe" => Primitive::Pipe,
        "apply" => Primitive::Apply,
        _ => Primitive::Builtin(
            [COMPUTING, PRINTING, FORMATTING]
                .into_iter()
                .flatten()
                .find(|builtin| builtin.name == name)?,
        ),
    })
}

/// Each row is a name, its operands with their kinds, and its result.
macro_rules! builtins {
    ($prints:literal; $($name:ident($($operand:ident: $kind:ident),*) => $result:expr;)*) => {
        &[$(Builtin {
            name: stringify!($name),
            operands: Operands::Fixed(&[$(LiteralKind::$kind),*]),
            prints: $prints,
            compute: |operands| {
                let [$(Literal::$kind($operand)),*] = operands else {
                    unreachable!("the machine checks the kinds")
                };
                $(let $operand = builtins!(@ $kind $operand);)*
                $result
            },
        }),*]
    };
    (@ Integer $operand:ident) => { i64::try_from($operand).unwrap_or_default() };
    (@ Float $operand:ident) => { $operand.value() };
    (@ Character $operand:ident) => { *$operand as u8 };
    (@ Text $operand:ident) => { &$operand[..] };
    (@ Boolean $operand:ident) => { *$operand };
}

static COMPUTING: &[Builtin] = builtins! { false;
    fail(message: Text) => Err(Failure::Raises(with_message("Failure", message)));
    invalid(message: Text) => Err(Failure::Raises(with_message("Invalid_argument", message)));
    not(truth: Boolean) => Ok(Literal::Boolean(!truth));
    negate(n: Integer) => integer(-n);
    bit_and(m: Integer, n: Integer) => integer(m & n);
    bit_or(m: Integer, n: Integer) => integer(m | n);
    bit_xor(m: Integer, n: Integer) => integer(m ^ n);
    shift_left(n: Integer, by: Integer) => integer(n.wrapping_shl(by as u32));
    shift_right(n: Integer, by: Integer) => integer((n & i64::MAX).wrapping_shr(by as u32));
    shift_right_signed(n: Integer, by: Integer) => integer(n.wrapping_shr(by as u32));

    add_float(x: Float, y: Float) => float(x + y);
    subtract_float(x: Float, y: Float) => float(x - y);
    multiply_float(x: Float, y: Float) => float(x * y);
    divide_float(x: Float, y: Float) => float(x / y);
    power(x: Float, y: Float) => float(x.powf(y));
    atan2(y: Float, x: Float) => float(y.atan2(x));
    hypot(x: Float, y: Float) => float(x.hypot(y));
    mod_float(x: Float, y: Float) => float(x % y);
    copysign(x: Float, y: Float) => float(x.copysign(y));
    negate_float(x: Float) => float(-x);
    abs_float(x: Float) => float(x.abs());
    sqrt(x: Float) => float(x.sqrt());
    exp(x: Float) => float(x.exp());
    log(x: Float) => float(x.ln());
    log10(x: Float) => float(x.log10());
    log2(x: Float) => float(x.log2());
    sin(x: Float) => float(x.sin());
    cos(x: Float) => float(x.cos());
    tan(x: Float) => float(x.tan());
    asin(x: Float) => float(x.asin());
    acos(x: Float) => float(x.acos());
    atan(x: Float) => float(x.atan());
    sinh(x: Float) => float(x.sinh());
    cosh(x: Float) => float(x.cosh());
    tanh(x: Float) => float(x.tanh());
    ceil(x: Float) => float(x.ceil());
    floor(x: Float) => float(x.floor());
    round(x: Float) => float(x.round());
    trunc(x: Float) => float(x.trunc());
    expm1(x: Float) => float(x.exp_m1());
    log1p(x: Float) => float(x.ln_1p());
    float_of_int(n: Integer) => float(n as f64);
    int_of_float(x: Float) => integer(if x.abs() < 63_f64.exp2() { x as i64 } else { 0 });

    concatenate(front: Text, back: Text) => text([front, back].concat());
    length(bytes: Text) => integer(bytes.len() as i64);
    character_at(bytes: Text, index: Integer) => {
        let byte = usize::try_from(index).ok().and_then(|index| bytes.get(index));
        character(*byte.ok_or_else(|| invalid("index out of bounds"))?)
    };
    substring(bytes: Text, start: Integer, length: Integer) => {
        let range = usize::try_from(start).ok().zip(usize::try_from(length).ok());
        let part = range.and_then(|(start, length)| bytes.get(start..start + length));
        text(part.ok_or_else(|| invalid("String.sub / Bytes.sub"))?)
    };
    repeat(count: Integer, byte: Character) => match count {
        ..0 | 0x1ff_ffff_ffff_fff8.. => Err(invalid("Bytes.create")),
        _ => text(vec![byte; (count as usize).min(MAX_TEXT_BYTES + 1)]),
    };
    code(byte: Character) => integer(byte.into());
    character(code: Integer) => character(u8::try_from(code).map_err(|_| invalid("Char.chr"))?);
    escaped_string(bytes: Text) => text(escaped_text(bytes));
    escaped_character(byte: Character) => text(escaped(byte, b'\''));
    string_of_int(n: Integer) => text(n.to_string());
    string_of_float(x: Float) => text(float_text(x));
    int_of_string(bytes: Text) => integer(parsed(bytes, literals::integer, "int_of_string")?);
    float_of_string(bytes: Text) => float(parsed(bytes, literals::float, "float_of_string")?);
};

static PRINTING: &[Builtin] = builtins! { true;
    print_string(bytes: Text) => text(bytes);
    print_line(bytes: Text) => text([bytes, b"\n"].concat());
    print_char(byte: Character) => text([byte]);
    print_int(n: Integer) => text(n.to_string());
    print_float(x: Float) => text(float_text(x));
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

fn float(number: f64) -> Outcome {
    Ok(Literal::float(number))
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
