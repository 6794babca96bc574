//! What is OCaml but outside the subset, each by its name.

use crate::syntax::{Diagnostic, Span, quoted};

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
