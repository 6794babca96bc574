//! The answers of `term`: free variables, α-equivalence and substitution.

use serde_json::json;

use super::Brief;
use crate::{
    analysis::substitution::{Renaming, substitute},
    print::{Printer, Style},
    syntax::{Name, TermId, Tree},
};

pub fn free(names: &[&str], style: &Style, max_chars: usize) -> Brief {
    let mut text = format!("{{{}}}", names.join(", "));
    style.cut(&mut text, max_chars);
    let json = json!({"free": names});
    Brief { text, json }
}

pub fn alpha(is_same: bool, ascii: bool) -> Brief {
    let not = if is_same { "" } else { "not " };
    let text = format!("{not}{}-equivalent", if ascii { "alpha" } else { "α" });
    let json = json!({"alpha": is_same});
    Brief { text, json }
}

/// The term after the substitution, and why binders were renamed.
pub fn substitution(
    (tree, term): (Tree, TermId),
    replacements: &[(Name, Tree, TermId)],
    style: &Style,
    max_chars: usize,
) -> Brief {
    let result = substitute(tree, term, replacements);
    let printer = Printer::new(&result.tree, &[result.root], style);
    let mut term = printer.string(result.root);
    let is_cut = style.cut(&mut term, max_chars);
    let (mut text, mut renamed) = (term.clone(), Vec::new());
    for Renaming { binder, because_of } in result.renamings(&printer) {
        let from = &*result.tree.binder(binder).name;
        let to = printer.binder_name(binder);
        let reason = match because_of {
            Some(name) => {
                format!("it would capture the free `{from}` of the term that replaces `{name}`")
            }
            None => format!("another name in its scope is now written `{from}`"),
        };
        text += &format!("\nrenamed `{from}` to `{to}`: {reason}");
        renamed.push(json!({"from": from, "to": to, "reason": reason}));
    }
    for (name, ..) in replacements {
        if !result.has_replaced(name) {
            text += &format!("\n`{name}` is not free in the term, so nothing replaces it");
        }
    }
    let mut json = json!({"term": term, "renamed": renamed});
    if is_cut {
        json["cut"] = true.into();
    }
    Brief { text, json }
}
