//! Any text as LaTeX that pdflatex prints as that text, with standard packages only.

use unicode_normalization::UnicodeNormalization;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,amssymb}
\pagestyle{empty}
\frenchspacing
\setlength{\parindent}{0pt}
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
    format!("\\texttt{{{}}}", escape(text))
}

/// For text mode. A character that the standard fonts lack is shown by its code point.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = '\0';
    for character in text.chars() {
        if let Some(command) = text_command(character) {
            escaped.push_str(command);
        } else if character == previous && matches!(character, '-' | '\'' | ',') {
            // Two of these would run together into one glyph.
            escaped.extend(['{', '}', character]);
        } else if character == ' ' || character.is_ascii_graphic() {
            escaped.push(character);
        } else if let Some(command) = math_command(character) {
            escaped.push_str(&format!("\\ensuremath{{{command}}}"));
        } else if let Some((accent, letter)) = accented(character) {
            escaped.push_str(&format!("\\{accent}{{{letter}}}"));
        } else {
            escaped.push_str(&format!("{{[U+{:04X}]}}", u32::from(character)));
        }
        previous = character;
    }
    escaped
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
        '$' => r"\$",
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
