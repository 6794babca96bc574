//! The formats of `Printf`, with their flags, widths and precisions.

use super::literals::{escaped_text, float_name, general, pointed, scientific, written};
use crate::syntax::{Literal, LiteralKind};

/// The most that a width or a precision may be.
const WIDEST: usize = 10_000;

enum Piece<'format> {
    Text(&'format [u8]),
    Conversion(Conversion<'format>),
}

struct Conversion<'format> {
    flags: &'format [u8],
    width: Size,
    precision: Size,
    letter: u8,
    kind: LiteralKind,
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Absent,
    Written(usize),
    /// `*`
    FromOperand,
}

/// The first conversion that betastep lacks, as it is written.
pub fn unsupported(format: &[u8]) -> Option<String> {
    pieces(format).err()
}

pub fn holes(format: &[u8]) -> Vec<LiteralKind> {
    let mut kinds = Vec::new();
    for piece in pieces(format).unwrap_or_default() {
        if let Piece::Conversion(it) = piece {
            let stars = [it.width, it.precision]
                .into_iter()
                .filter(|size| *size == Size::FromOperand);
            kinds.extend(stars.map(|_| LiteralKind::Integer).chain([it.kind]));
        }
    }
    kinds
}

/// The operands are those that `holes` asks for.
pub fn filled(format: &[u8], operands: &[Literal]) -> Vec<u8> {
    let (mut text, mut operands) = (Vec::new(), operands.iter());
    for piece in pieces(format).unwrap_or_default() {
        match piece {
            Piece::Text(bytes) => text.extend(bytes),
            Piece::Conversion(conversion) => {
                let [width, precision] =
                    [conversion.width, conversion.precision].map(|size| match size {
                        Size::Absent => None,
                        Size::Written(size) => Some(size as i64),
                        Size::FromOperand => operands
                            .next()
                            .map(|size| whole(size).clamp(-(1 << 25), 1 << 25)),
                    });
                let precision = precision.map(|size| (size.unsigned_abs() as usize).min(WIDEST));
                text.extend(
                    operands
                        .next()
                        .into_iter()
                        .flat_map(|it| conversion.text(it, width.unwrap_or(0), precision)),
                );
            }
        }
    }
    text
}

fn whole(literal: &Literal) -> i64 {
    if let Literal::Integer(number) = literal {
        number.try_into().unwrap_or(0)
    } else {
        0
    }
}

fn pieces(mut rest: &[u8]) -> Result<Vec<Piece<'_>>, String> {
    let mut pieces = Vec::new();
    while let Some(start) = rest.iter().position(|&byte| byte == b'%') {
        pieces.push(Piece::Text(&rest[..start]));
        let from_sign = &rest[start..];
        rest = &from_sign[1..];
        let flags = take(&mut rest, |byte| b"-0+ #".contains(byte));
        let width = size(&mut rest);
        let precision = match rest.strip_prefix(b".") {
            Some(after) => {
                rest = after;
                Some(size(&mut rest))
                    .filter(|size| *size != Size::Absent)
                    .unwrap_or(Size::Written(0))
            }
            None => Size::Absent,
        };
        let letter = rest.split_off_first().copied().unwrap_or(0);
        let refusal =
            || String::from_utf8_lossy(&from_sign[..from_sign.len() - rest.len()]).into_owned();
        if [width, precision]
            .iter()
            .any(|it| matches!(it, Size::Written(size) if *size > WIDEST))
        {
            return Err(refusal());
        }
        let kind = match letter {
            b'd' | b'i' | b'u' | b'x' | b'X' | b'o' => LiteralKind::Integer,
            _ if flags.contains(&b'#') => return Err(refusal()),
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' => LiteralKind::Float,
            b's' | b'S' => LiteralKind::Text,
            b'c' | b'C' => LiteralKind::Character,
            b'b' | b'B' => LiteralKind::Boolean,
            b'%' | b'@' => {
                pieces.push(Piece::Text(if letter == b'%' { b"%" } else { b"@" }));
                continue;
            }
            b'!' | b',' => continue,
            _ => return Err(refusal()),
        };
        pieces.push(Piece::Conversion(Conversion {
            flags,
            width,
            precision,
            letter,
            kind,
        }));
    }
    pieces.push(Piece::Text(rest));
    Ok(pieces)
}

fn take<'format>(rest: &mut &'format [u8], is_wanted: fn(&u8) -> bool) -> &'format [u8] {
    let (taken, after) = rest.split_at(rest.iter().take_while(|byte| is_wanted(byte)).count());
    *rest = after;
    taken
}

fn size(rest: &mut &[u8]) -> Size {
    if let Some(after) = rest.strip_prefix(b"*") {
        *rest = after;
        return Size::FromOperand;
    }
    match take(rest, u8::is_ascii_digit) {
        [] => Size::Absent,
        digits => Size::Written(
            String::from_utf8_lossy(digits)
                .parse()
                .unwrap_or(usize::MAX),
        ),
    }
}

impl Conversion<'_> {
    fn text(&self, operand: &Literal, width: i64, precision: Option<usize>) -> Vec<u8> {
        let (sign, body) = match (operand, self.letter) {
            (Literal::Integer(_), _) => self.integer(whole(operand), precision.unwrap_or(1)),
            (Literal::Float(number), _) => self.float(number.value(), precision),
            (Literal::Text(text), b's') => ("", text.to_vec()),
            (Literal::Text(text), _) => ("", format!("\"{}\"", escaped_text(text)).into()),
            // A character takes no width.
            (Literal::Character(byte), b'c') => return vec![*byte as u8],
            (Literal::Character(_), _) => return written(operand, true).into(),
            (Literal::Boolean(_), _) => ("", written(operand, true).into()),
        };
        let room = (width.unsigned_abs() as usize).saturating_sub(sign.len() + body.len());
        let takes_zeros = self.kind == LiteralKind::Float
            || self.kind == LiteralKind::Integer && precision.is_none();
        if width < 0 || self.flags.contains(&b'-') {
            [sign.as_bytes(), &body, &vec![b' '; room]].concat()
        } else if takes_zeros && self.flags.contains(&b'0') {
            [sign.as_bytes(), &vec![b'0'; room], &body].concat()
        } else {
            [&vec![b' '; room], sign.as_bytes(), &body].concat()
        }
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        match (
            is_negative,
            self.flags.contains(&b'+'),
            self.flags.contains(&b' '),
        ) {
            (true, ..) => "-",
            (_, true, _) => "+",
            (.., true) => " ",
            _ => "",
        }
    }

    fn integer(&self, number: i64, digits: usize) -> (&'static str, Vec<u8>) {
        let unsigned = number as u64 & u64::MAX >> 1;
        let (sign, text) = match self.letter {
            b'x' => ("", format!("{unsigned:0digits$x}")),
            b'X' => ("", format!("{unsigned:0digits$X}")),
            b'o' => ("", format!("{unsigned:0digits$o}")),
            b'u' => ("", format!("{unsigned:0digits$}")),
            _ => (
                self.sign(number < 0),
                format!("{:0digits$}", number.unsigned_abs()),
            ),
        };
        let text = if number == 0 && digits == 0 {
            String::new()
        } else {
            text
        };
        match (self.flags.contains(&b'#'), self.letter) {
            (true, b'x') if number != 0 => ("0x", text.into()),
            (true, b'X') if number != 0 => ("0X", text.into()),
            (true, b'o') if !text.starts_with('0') => ("0", text.into()),
            (true, b'd' | b'i' | b'u') => (
                sign,
                Vec::from_iter(text.as_bytes().rchunks(3).rev()).join(&b'_'),
            ),
            _ => (sign, text.into()),
        }
    }

    fn float(&self, number: f64, precision: Option<usize>) -> (&'static str, Vec<u8>) {
        let (size, decimals) = (number.abs(), precision.unwrap_or(6));
        let mut text = match self.letter.to_ascii_lowercase() {
            _ if self.letter == b'F' && !size.is_finite() => {
                return ("", float_name(number).into());
            }
            _ if self.letter == b'F' => pointed(general(size, precision.unwrap_or(12))),
            _ if !size.is_finite() => if size.is_nan() { "nan" } else { "inf" }.to_owned(),
            b'f' => format!("{size:.decimals$}"),
            b'e' => scientific(size, decimals),
            _ => general(size, decimals),
        };
        if matches!(self.letter, b'E' | b'G') {
            text.make_ascii_uppercase();
        }
        (self.sign(number.is_sign_negative()), text.into())
    }
}
