//! Any text as LaTeX that pdflatex prints as that text, with standard packages only.

use unicode_normalization::UnicodeNormalization;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,amssymb}
\pagestyle{empty}
\frenchspacing
\setlength{\parindent}{0pt}
\renewcommand{\_}{\texttt{\symbol{95}}}
";

/// The Greek letters from `α` and from `Α`, in the order of Unicode.
const SMALL_GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega";

/// A document that compiles by itself. `definitions` go before its beginning.
pub fn document(definitions: &str, body: &str) -> String {
    format!("{PREAMBLE}{definitions}\\begin{{document}}\n{body}\\end{{document}}\n")
}

/// A term or a name, in typewriter type.
pub fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", typewriter(text))
}

/// For text mode. A character that the standard fonts lack is shown by its code point.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = '\0';
    for character in text.chars() {
        if character == previous && matches!(character, '-' | '\'' | ',') {
            // Two of these would run together into one glyph.
            escaped.push_str("{}");
        }
        push(&mut escaped, character);
        previous = character;
    }
    escaped
}

/// For where typewriter type is in force, which has all of ASCII. Every space is kept.
pub fn typewriter(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = '\0';
    for character in text.chars() {
        match character {
            ' ' if previous == ' ' => escaped.push('~'),
            '<' | '>' | '|' => escaped.push(character),
            '\\' | '{' | '}' | '^' | '~' => {
                escaped.push_str(&format!("\\symbol{{{}}}", u32::from(character)));
            }
            _ => push(&mut escaped, character),
        }
        previous = character;
    }
    escaped
}

/// How many typewriter characters the text is as wide as, at most.
pub fn width(text: &str) -> usize {
    text.chars().map(quarters).sum::<usize>().div_ceil(4)
}

/// The text in lines no wider than `width`, broken after spaces where there are any.
pub fn wrapped(mut text: &str, width: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut taken = 0;
        let overflow = text.char_indices().find(|&(at, character)| {
            taken += quarters(character);
            at > 0 && taken > 4 * width
        });
        let end = overflow.map_or(text.len(), |(limit, _)| {
            let space = text[..limit].rfind(' ');
            let space = space.filter(|&space| !text[..space].trim().is_empty());
            space.map_or(limit, |space| space + 1)
        });
        let (line, rest) = text.split_at(end);
        text = rest;
        (!line.is_empty()).then_some(line)
    })
}

/// The width of a character in quarters of a typewriter character.
fn quarters(character: char) -> usize {
    match character {
        ' '..='~' => 4,
        'λ' | '⟨' | '⟩' | '⟦' | '⟧' => 5,
        '…' => 12,
        _ if text_command(character).is_some() || accented(character).is_some() => 4,
        _ if math_command(character).is_some() => 8,
        _ => 4 * code_point(character).len(),
    }
}

fn push(escaped: &mut String, character: char) {
    if let Some(command) = text_command(character) {
        escaped.push_str(command);
    } else if character == ' ' || character.is_ascii_graphic() {
        escaped.push(character);
    } else if let Some(command) = math_command(character) {
        escaped.push_str(&format!("\\ensuremath{{{command}}}"));
    } else if let Some((accent, letter)) = accented(character) {
        escaped.push_str(&format!("\\{accent}{{{letter}}}"));
    } else {
        escaped.push_str(&format!("{{{}}}", code_point(character)));
    }
}

fn code_point(character: char) -> String {
    format!("[U+{:04X}]", u32::from(character))
}

fn text_command(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}",
        '{' => r"\{",
        '}' => r"\}",
        '_' => r"\_",
        '%' => r"\%",
        '&' => r"\&",
        '#' => r"\#",
        '$' => r"\symbol{36}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '`' => r"{}`{}",
        '…' => r"\ldots{}",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'Æ' => r"\AE{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        'œ' => r"\oe{}",
        'Œ' => r"\OE{}",
        _ => return None,
    })
}

fn math_command(character: char) -> Option<&'static str> {
    let greek = |names: &'static str, first: char| {
        names.split(' ').nth(character as usize - first as usize)
    };
    Some(match character {
        'α'..='ω' => return greek(SMALL_GREEK, 'α'),
        'Α'..='Ω' => return greek(CAPITAL_GREEK, 'Α'),
        '→' => r"\rightarrow",
        '⇒' => r"\Rightarrow",
        '⇓' => r"\Downarrow",
        '↦' => r"\mapsto",
        '⊢' => r"\vdash",
        '⊥' => r"\bot",
        '∀' => r"\forall",
        '≡' => r"\equiv",
        '≠' => r"\neq",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '×' => r"\times",
        '÷' => r"\div",
        '∧' => r"\wedge",
        '∨' => r"\vee",
        '¬' => r"\neg",
        '⟨' => r"\langle",
        '⟩' => r"\rangle",
        '⟦' => r"[\![",
        '⟧' => r"]\!]",
        '■' => r"\blacksquare",
        '∅' => r"\emptyset",
        _ => return None,
    })
}

/// A Latin letter with one accent, as the accent's command and the letter.
fn accented(character: char) -> Option<(char, char)> {
    let [letter, mark] = character.nfd().collect::<Vec<char>>()[..] else {
        return None;
    };
    let accent = match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{308}' => '"',
        '\u{30A}' => 'r',
        '\u{30C}' => 'v',
        '\u{326}' | '\u{327}' => 'c',
        _ => return None,
    };
    letter.is_ascii_alphabetic().then_some((accent, letter))
}
