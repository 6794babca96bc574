//! Any text as LaTeX that pdflatex prints as that text, with standard packages only.

use unicode_normalization::UnicodeNormalization;

use crate::language::working::quoted_length;

/// What a line holds, in small typewriter characters: across an upright and a turned page of our
/// own, and in a Beamer frame, which is narrower than an article.
const UPRIGHT_WIDTH: usize = 106;
const TURNED_WIDTH: usize = 158;
const FRAME_WIDTH: usize = 58;
/// The width of such a character, in ems.
const CHARACTER_EMS: f64 = 0.525;

/// No macro here has a parameter, since a Beamer frame cannot hold a `#`.
const OPENING: &str = r"\providecommand{\betastepredex}{\underline}
\providecommand{\betasteprule}{\textsf}
\renewcommand{\_}{\texttt{\symbol{95}}}
\frenchspacing\raggedright\setlength{\parskip}{0pt}\small
";

const OPERATOR_SIGNS: &str = "-=<>|/\\&+*$";

/// ASCII that stands for a symbol in a term.
const SPELLED_SYMBOLS: [(&str, &str); 6] = [
    ("|->", "↦"),
    ("->", "→"),
    ("=>", "⇒"),
    ("/\\", "∧"),
    ("\\/", "∨"),
    ("\\", "λ"),
];

/// The Greek letters from `α` and from `Α`, in the order of Unicode.
const SMALL_GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega";

/// Where the LaTeX is to go.
#[derive(Clone, Copy, Debug, Default)]
pub struct Page {
    /// Whether it goes into someone else's document.
    pub is_fragment: bool,
    /// In typewriter characters, if the user has chosen it.
    pub width: Option<usize>,
    /// Whether `->` and `\` stay as they are typed.
    pub is_ascii: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Paper {
    Upright,
    Turned,
}

impl Page {
    pub fn width_on(self, paper: Paper) -> usize {
        self.width.unwrap_or(match paper {
            _ if self.is_fragment => FRAME_WIDTH,
            Paper::Upright => UPRIGHT_WIDTH,
            Paper::Turned => TURNED_WIDTH,
        })
    }

    /// A document that compiles by itself, or a fragment that changes nothing around it.
    pub fn document(self, paper: Paper, body: &str) -> String {
        if self.is_fragment {
            let needs = r"% The preamble needs \usepackage{amsmath,amssymb}.";
            return format!("{needs}\n\\par\\begingroup\n{OPENING}{body}\\par\\endgroup\n");
        }
        let size = match (paper, self.width_on(paper)) {
            (Paper::Upright, ..=UPRIGHT_WIDTH) => "a4paper".to_owned(),
            (_, ..=TURNED_WIDTH) => "a4paper,landscape".to_owned(),
            (_, width) => format!("paperwidth={}pt,paperheight=210mm", 5 * width + 90),
        };
        format!(
            r"\documentclass{{article}}
\usepackage[{size},margin=15mm]{{geometry}}
\usepackage{{amsmath,amssymb}}
\pagestyle{{empty}}
\begin{{document}}
{OPENING}{body}\end{{document}}
"
        )
    }

    /// A term with real arrows and λs, however the program spells them. Strings, characters and
    /// longer operators, such as `\\` and `>=>`, stay as they are.
    pub fn with_symbols(self, term: &str) -> String {
        let (mut written, mut rest) = (String::new(), term);
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '"' => quoted_length(rest, first),
                '\'' if !written.ends_with(|it: char| it.is_alphanumeric() || it == '\'') => {
                    quoted_length(rest, first)
                }
                _ => rest
                    .find(|it| !OPERATOR_SIGNS.contains(it))
                    .unwrap_or(rest.len())
                    .max(first.len_utf8()),
            };
            let (token, after) = rest.split_at(length);
            let symbol = SPELLED_SYMBOLS
                .iter()
                .find(|(typed, _)| *typed == token && !self.is_ascii);
            written += symbol.map_or(token, |(_, symbol)| symbol);
            rest = after;
        }
        written
    }
}

/// The length of so many typewriter characters.
pub fn length(characters: usize) -> String {
    format!("{:.2}em", characters as f64 * CHARACTER_EMS)
}

/// The name of a rule, for mathematics.
pub fn rule_name(name: &str) -> String {
    format!("\\text{{\\scriptsize\\betasteprule{{{}}}}}", escape(name))
}

/// Code in lines no wider than `width`, each a paragraph.
pub fn paragraphs(text: &str, width: usize) -> String {
    let set = |line: &str| format!("\\mbox{{{}}}\\par\n", code(line.trim_end()));
    wrapped(text, width).map(set).collect()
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
            // Some encodings would run two of these together into one glyph.
            '-' | '<' | '>' | ',' if character == previous => escaped.extend(['{', '}', character]),
            // As in `⇒E`, which names a relation.
            'A'..='Z' if previous == '⇒' => escaped += &format!("\\ensuremath{{_{character}}}"),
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
        '…' | '⋯' | '⟶' | '⟼' | '⟹' => 13,
        _ if script(character).is_some() => 4,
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
    } else if let Some((place, plain)) = script(character) {
        let plain = escape(&plain.to_string());
        escaped.push_str(&format!("\\ensuremath{{{{}}{place}{{{plain}}}}}"));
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
        '□' => r"\square",
        '∅' => r"\emptyset",
        'ϕ' => r"\phi",
        'ϵ' => r"\epsilon",
        'ℓ' => r"\ell",
        '←' => r"\leftarrow",
        '⟶' => r"\longrightarrow",
        '⟹' => r"\Longrightarrow",
        '⟼' => r"\longmapsto",
        '⇑' => r"\Uparrow",
        '⊤' => r"\top",
        '⊑' => r"\sqsubseteq",
        '⊔' => r"\sqcup",
        '∈' => r"\in",
        '∘' => r"\circ",
        '•' => r"\bullet",
        '·' => r"\cdot",
        '⋯' => r"\cdots",
        '⋮' => r"\vdots",
        '−' => "-",
        '′' => "{}'",
        _ => return None,
    })
}

/// A subscript or a superscript, as `_` or `^` and the plain character.
fn script(character: char) -> Option<(char, char)> {
    let place = match character {
        '₀'..='₎' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => '_',
        '⁰' | 'ⁱ' | '¹' | '²' | '³' | '⁴'..='ⁿ' => '^',
        _ => return None,
    };
    let plain = character.nfkd().next()?;
    (plain.is_ascii() || math_command(plain).is_some()).then_some((place, plain))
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
