//! The primitives that every full language has, and how a language lists its own.

use dashu_int::IBig;

use crate::syntax::{BinaryOperator, Builtin, Failure, Literal, LiteralKind, Primitive};

pub type Outcome = Result<Literal, Failure>;

/// One of a language's `own`, or one that all have.
pub fn shared_primitive(name: &str, own: &[&'static [Builtin]]) -> Option<Primitive> {
    use BinaryOperator::*;
    Some(Primitive::Operator(match name {
        "add" => Add,
        "subtract" => Subtract,
        "multiply" => Multiply,
        "quotient" => Quotient,
        "remainder" => Remainder,
        "div" => Div,
        "mod" => Mod,
        "equal" => Equal,
        "not_equal" => NotEqual,
        "less" => Less,
        "less_or_equal" => LessOrEqual,
        "greater" => Greater,
        "greater_or_equal" => GreaterOrEqual,
        "and" => AndAlso,
        "or" => OrElse,
        "apply" => return Some(Primitive::Apply),
        _ => {
            let mut all = own.iter().copied().chain([ON_FLOATS]).flatten();
            return all.find(|it| it.name == name).map(Primitive::Builtin);
        }
    }))
}

/// What a builtin can take a literal as.
pub trait Operand<'a>: Sized {
    const KIND: LiteralKind;

    fn of(literal: &'a Literal) -> Self;
}

macro_rules! operands {
    ($($type:ty: $kind:ident($inside:ident) => $value:expr;)*) => {$(
        impl<'a> Operand<'a> for $type {
            const KIND: LiteralKind = LiteralKind::$kind;

            fn of(literal: &'a Literal) -> Self {
                let Literal::$kind($inside) = literal else { unreachable!("the machine checks the kinds") };
                $value
            }
        }
    )*};
}

operands! {
    &'a IBig: Integer(number) => number;
    i64: Integer(number) => i64::try_from(number).unwrap_or_default();
    f64: Float(number) => number.value();
    char: Character(letter) => *letter;
    u8: Character(byte) => *byte as u8;
    &'a [u8]: Text(bytes) => bytes;
    bool: Boolean(truth) => *truth;
}

/// Each row is a name, its operands with their types, and its result.
macro_rules! builtins {
    ($prints:literal; $($name:ident($($operand:ident: $type:ty),*) => $result:expr;)*) => {{
        use $crate::language::full::builtins::Operand;
        &[$(Builtin {
            name: stringify!($name),
            operands: $crate::syntax::Operands::Fixed(&[$(<$type>::KIND),*]),
            prints: $prints,
            compute: |operands| {
                let [$($operand),*] = operands else { unreachable!("the machine counts them") };
                $(let $operand = <$type>::of($operand);)*
                $result
            },
        }),*]
    }};
}
pub(crate) use builtins;

static ON_FLOATS: &[Builtin] = builtins! { false;
    add_float(x: f64, y: f64) => float(x + y);
    subtract_float(x: f64, y: f64) => float(x - y);
    multiply_float(x: f64, y: f64) => float(x * y);
    divide_float(x: f64, y: f64) => float(x / y);
    power(x: f64, y: f64) => float(x.powf(y));
    atan2(y: f64, x: f64) => float(y.atan2(x));
    negate_float(x: f64) => float(-x);
    abs_float(x: f64) => float(x.abs());
    sqrt(x: f64) => float(x.sqrt());
    exp(x: f64) => float(x.exp());
    log(x: f64) => float(x.ln());
    sin(x: f64) => float(x.sin());
    cos(x: f64) => float(x.cos());
    tan(x: f64) => float(x.tan());
    asin(x: f64) => float(x.asin());
    acos(x: f64) => float(x.acos());
    atan(x: f64) => float(x.atan());
    sinh(x: f64) => float(x.sinh());
    cosh(x: f64) => float(x.cosh());
    tanh(x: f64) => float(x.tanh());
};

pub fn float(number: f64) -> Outcome {
    Ok(Literal::float(number))
}
