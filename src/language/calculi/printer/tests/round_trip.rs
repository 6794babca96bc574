//! Whatever is printed reads back as the same term, and has no brackets to spare.

use super::{program, random::Generator};
use crate::{
    language::{Dialect, Program},
    print::{Mark, Printer, Style},
    syntax::{TermId, Tree, alpha::Fingerprint},
};

/// Programs that choose between them all the spellings.
const SPELLINGS: [(&str, &str); 7] = [
    ("plain.fun", "1"),
    (
        "minho.fun",
        "letrec f ≡ λx. ⟨¬True, ⟨⟩, [x ≤ 1, x × 2 ≠ x % 2]⟩ in f",
    ),
    ("angles.fun", "let rec f = fn x => <x <> 1, <>, []> in f"),
    ("words.sfun", "decl f = lambda x → () in f"),
    ("zero.rey", r"\x. mkref (val x).0"),
    ("stars.calcf", "def x = var(~true) in *x / 2 end"),
    ("church.lam", "Δ"),
];

fn for_random_terms(count: u64, mut check: impl FnMut(&Program, &Style, &Tree, TermId)) {
    for (file, text) in SPELLINGS {
        let like = program(file, text);
        for seed in 0..count {
            let mut generator = Generator::new(seed, like.dialect == Dialect::Pure);
            let root = generator.term(2 + seed as usize % 3);
            check(&like, &like.style(seed % 4 == 0), &generator.tree, root);
        }
    }
}

fn key_of(text: &str, like: &Program) -> Option<Fingerprint> {
    like.read_term(text)
        .ok()
        .map(|(tree, term)| Fingerprint::of_term(&tree, term))
}

#[test]
fn printed_terms_read_back() {
    for_random_terms(1500, |like, style, tree, root| {
        let printer = Printer::new(tree, &[root], style);
        let text = printer.string(root);
        assert_eq!(
            key_of(&text, like),
            Some(Fingerprint::of_term(tree, root)),
            "{text}"
        );
        assert_eq!(printer.line(root, &[]).to_string(), text);
        assert!(
            !style.ascii || text.replace(['名', 'α'], "").is_ascii(),
            "{text}"
        );
    });
}

#[test]
fn a_part_in_its_context_is_the_term() {
    for_random_terms(400, |like, style, tree, root| {
        let printer = Printer::new(tree, &[root], style);
        let hole = TermId(root.0 * 2 / 3);
        let (context, part) = (printer.string_with_hole(root, hole), printer.string(hole));
        let text = context.replace(style.symbol("■", "[]"), &format!("({part})"));
        assert_eq!(
            key_of(&text, like),
            Some(Fingerprint::of_term(tree, root)),
            "{context} with {part}"
        );

        let line = printer.line(root, &[(hole, Mark::Redex)]);
        let marked = line
            .pieces
            .iter()
            .filter(|piece| piece.marks.contains(Mark::Redex));
        let marked: String = marked.map(|piece| piece.text.as_str()).collect();
        assert_eq!(marked.replace(['(', ')'], ""), part.replace(['(', ')'], ""));
    });
}

#[test]
fn layout_keeps_the_text_within_the_width() {
    for_random_terms(300, |_, style, tree, root| {
        let printer = Printer::new(tree, &[root], style);
        let whole = printer.line(root, &[]);
        for width in [4, 11, 30, whole.width()] {
            let lines = printer.layout(root, &[], width);
            let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
            assert!(
                lines.iter().all(|line| line.width() <= width),
                "{width}:\n{text}"
            );
            assert_eq!(
                text.replace([' ', '\n'], ""),
                whole.to_string().replace(' ', "")
            );
            assert_eq!(lines.len() == 1, whole.width() <= width, "{width}:\n{text}");
        }
    });
}

/// Brackets that the parser could do without, but that the grammar or a reader wants.
fn is_for_clarity(before: &str, inside: &str, after: &str) -> bool {
    let starts = |words: &[&str]| words.iter().any(|word| inside.starts_with(word));
    let is_function = starts(&["fun ", "fn ", "lambda ", "λ", "\\"]);
    let is_prefixed = starts(&[
        "not ", "¬", "~", "-", "@", "ref ", "mkref ", "rec ", "val ", "var(", "*", "<",
    ]);
    let is_keyword_form = starts(&[
        "if ",
        "let",
        "decl ",
        "def ",
        "while ",
        "sumcase ",
        "listcase ",
    ]);
    let is_operand =
        before.ends_with(['!', '*']) || after.starts_with('.') || follows_operand(before);
    let is_negation = starts(&["not ", "¬", "~"]);
    is_operand && (is_function || is_prefixed || is_keyword_form)
        || is_negation && !before.is_empty()
        || before.ends_with('-')
            && inside.starts_with(|first: char| first.is_ascii_digit() || first == '-')
        || inside.parse::<u8>().is_ok() && after.starts_with('.')
        || inside.contains(" : ")
        || [" ->", " →", " =>", ". "]
            .iter()
            .any(|arrow| after.starts_with(arrow))
        || before.ends_with("var")
        || inside.is_empty()
}

fn follows_operand(before: &str) -> bool {
    let word = before
        .trim_end()
        .rsplit([' ', '(', '[', '<', '⟨', '-'])
        .next()
        .unwrap_or_default();
    let is_keyword = [
        "in", "if", "then", "else", "do", "while", "sumcase", "listcase", "not", "div", "mod",
        "rem",
    ]
    .contains(&word);
    !is_keyword
        && word.ends_with(|last: char| last.is_alphanumeric() || "')]>⟩".contains(last))
        && !word.ends_with("=>")
}

#[test]
fn other_brackets_are_needed() {
    for_random_terms(500, |like, style, tree, root| {
        let text = Printer::new(tree, &[root], style).string(root);
        let (key, mut open) = (Some(Fingerprint::of_term(tree, root)), Vec::new());
        for (end, character) in text.char_indices() {
            if character == '(' {
                open.push(end);
            } else if character == ')' {
                let start = open.pop().unwrap();
                let (before, inside, after) =
                    (&text[..start], &text[start + 1..end], &text[end + 1..]);
                let is_in_type = before.rsplit_once(" : ").is_some()
                    && ["int", "bool", "unit", "Nat", "'a", "α"]
                        .iter()
                        .any(|word| inside.contains(word));
                if !is_in_type && !is_for_clarity(before, inside, after) {
                    assert_ne!(
                        key_of(&format!("{before}{inside}{after}"), like),
                        key,
                        "({inside}) in {text}"
                    );
                }
            }
        }
    });
}
