//! What is OCaml but outside the subset, and what is not OCaml at all, each by its name.

use crate::{
    language::foreign::Foreign,
    syntax::{Diagnostic, Span, quoted},
};

/// `features` is a plural, such as "arrays".
pub fn lacking(features: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!(
        "{features} are outside the subset of OCaml that betastep runs"
    ))
    .at(span, "")
}

/// The feature that a keyword or a sign belongs to.
pub fn of_sign(sign: &str) -> Option<&'static str> {
    Some(match sign {
        "[|" => "arrays",
        "module" | "struct" | "sig" | "functor" | "include" | "val" => "modules and functors",
        "object" | "class" | "new" | "method" | "#" | ":>" => "objects",
        "mutable" | "<-" => "mutable fields",
        "lazy" => "`lazy` values",
        "`" => "polymorphic variants",
        "~" | "?" => "labelled and optional arguments",
        "external" => "`external` definitions",
        "private" | "constraint" => "private and constrained types",
        _ => return None,
    })
}

/// For a name of the standard library that ours lacks.
pub fn of_value(name: &str, span: Span) -> Option<Diagnostic> {
    let starts = |stems: &str| stems.split(' ').any(|stem| name.starts_with(stem));
    let features =
        if starts("read_line read_int read_float input_ really_input open_in close_in stdin") {
            "input and files"
        } else if starts("output_ open_out close_out prerr_ stdout stderr flush") {
            "output channels"
        } else if ["exit", "at_exit"].contains(&name) {
            "`exit` and `at_exit`"
        } else {
            return None;
        };
    Some(lacking(features, span))
}

/// For a module that the library lacks.
pub fn of_module(module: &str, span: Span) -> Diagnostic {
    match module {
        "Array" | "ArrayLabels" => lacking("arrays", span),
        "Lazy" => lacking("`lazy` values", span),
        "Scanf" | "In_channel" => lacking("input and files", span),
        _ => Diagnostic::error(format!(
            "the module {} is outside the subset of OCaml that betastep runs",
            quoted(module)
        ))
        .at(span, ""),
    }
}

/// The language that a text is in, if its lines give it away.
pub fn other_language(text: &str) -> Option<Foreign> {
    text.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        let is_equation = line.contains(" =") && !line.contains("->") && !line.contains(" : ");
        match (words.next()?, words.next()) {
            ("datatype", _) => Some(Foreign::StandardMl),
            ("fun" | "val", _) if is_equation && !line.starts_with(' ') => {
                Some(Foreign::StandardMl)
            }
            _ if line.contains("fn ") && line.contains("=>") => Some(Foreign::StandardMl),
            ("(define" | "#lang" | "(lambda", _) => Some(Foreign::Scheme),
            (_, Some("::")) if line.contains("->") && !line.starts_with([' ', '|']) => {
                Some(Foreign::Haskell)
            }
            ("import" | "data", _) if !line.starts_with(' ') => Some(Foreign::Haskell),
            ("def", _) if line.trim_end().ends_with(':') => Some(Foreign::Python),
            _ => None,
        }
    })
}
