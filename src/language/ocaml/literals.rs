//! OCaml's constants to and from text, as its compiler, its library and its toplevel have them.

use crate::syntax::{Literal, visible};

/// As `int_of_string` reads it. Other bases than ten may use the sign's bit.
pub fn integer(text: &str) -> Option<i64> {
    let (is_negative, rest) = signed(text);
    let (radix, digits, is_unsigned) = match rest.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("0x") => (16, &rest[2..], true),
        Some("0o") => (8, &rest[2..], true),
        Some("0b") => (2, &rest[2..], true),
        Some("0u") => (10, &rest[2..], true),
        _ => (10, rest, false),
    };
    digits.chars().next()?.to_digit(radix)?;
    let size = i64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    let fits = is_unsigned || size < 1 << 62 || is_negative && size == 1 << 62;
    fits.then(|| wrapped(if is_negative { -size } else { size }))
}

pub fn wrapped(number: i64) -> i64 {
    number << 1 >> 1
}

fn signed(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// As `float_of_string` reads it.
pub fn float(text: &str) -> Option<f64> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (is_negative, rest) = signed(&text);
    let Some(rest) = rest.strip_prefix("0x") else {
        return text.trim_start().parse().ok();
    };
    let (digits, exponent) = rest.split_once('p').unwrap_or((rest, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()? as f64;
    let exponent = f64::from(exponent.parse::<i32>().ok()?) - 4.0 * fraction.len() as f64;
    let size = mantissa * (exponent / 2.0).floor().exp2() * (exponent / 2.0).ceil().exp2();
    Some(if is_negative { -size } else { size })
}

/// C's `%.*e`, for a finite number.
pub fn scientific(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{mantissa}e{:+03}", exponent.parse().unwrap_or(0))
}

/// C's `%.*g`, for a finite number.
pub fn general(number: f64, digits: usize) -> String {
    let digits = digits.max(1) as i64;
    let text = scientific(number, digits as usize - 1);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let trimmed = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    match exponent.parse().unwrap_or(0) {
        power if (-4..digits).contains(&power) => {
            trimmed(&format!("{number:.*}", (digits - 1 - power) as usize))
        }
        _ => format!("{}e{exponent}", trimmed(mantissa)),
    }
}

/// With a point, unless something else shows that it is no integer.
pub fn pointed(text: String) -> String {
    match text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'-')
    {
        true => text + ".",
        false => text,
    }
}

/// What a program calls a float that is not finite.
pub fn float_name(number: f64) -> &'static str {
    match number {
        f64::INFINITY => "infinity",
        f64::NEG_INFINITY => "neg_infinity",
        _ => "nan",
    }
}

/// A byte as it is written between these quotes.
pub fn escaped(byte: u8, quote: u8) -> String {
    match byte {
        b'\n' => "\\n".to_owned(),
        b'\t' => "\\t".to_owned(),
        b'\r' => "\\r".to_owned(),
        8 => "\\b".to_owned(),
        _ if byte == quote || byte == b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    }
}

pub fn escaped_text(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| escaped(byte, b'"')).collect()
}

/// As the toplevel prints it, but a letter that could command a terminal is escaped too.
pub fn written(literal: &Literal, ascii: bool) -> String {
    match literal {
        Literal::Integer(number) => number.to_string(),
        Literal::Boolean(truth) => truth.to_string(),
        Literal::Float(number) if !number.value().is_finite() => {
            float_name(number.value()).to_owned()
        }
        Literal::Float(number) => {
            let mut texts = [12, 15]
                .map(|digits| general(number.value(), digits))
                .into_iter();
            let exact = texts.find(|text| text.parse() == Ok(number.value()));
            pointed(exact.unwrap_or_else(|| general(number.value(), 18)))
        }
        Literal::Character(byte) => format!("'{}'", escaped(*byte as u8, b'\'')),
        Literal::Text(bytes) => {
            let mut text = String::from('"');
            for chunk in bytes.utf8_chunks() {
                for letter in chunk.valid().split_inclusive(|_| true) {
                    match ascii || letter.is_ascii() || visible(letter) != letter {
                        true => text += &escaped_text(letter.as_bytes()),
                        false => text += letter,
                    }
                }
                text += &escaped_text(chunk.invalid());
            }
            text + "\""
        }
    }
}
