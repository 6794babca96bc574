//! Whether a term with a hole is an evaluation context, why not, and the term that fills it.

use serde_json::json;

use super::{Brief, Page};
use crate::{
    analysis::context::{Context, Obstacle},
    print::Printer,
    syntax::{Strategy, TermId, Tree},
};

pub fn no_context(holes: usize, page: &Page) -> Brief {
    let hole = page.style.symbol("`■`, `[]` or `_`", "`[]` or `_`");
    let reason = match holes {
        0 => format!("it has no hole, which is written {hole}"),
        _ => format!("it has {holes} holes, and a context has one"),
    };
    let text = format!("not a context: {reason}");
    let json = json!({"is_context": false, "term": null, "reason": reason});
    Brief { text, json }
}

pub fn context(
    mut context: Context,
    strategy: Strategy,
    obstacle: Option<Obstacle>,
    filling: Option<(Tree, TermId)>,
    page: &Page,
) -> Brief {
    let printer = Printer::new(&context.tree, &[context.root], &page.style);
    let with_hole = |term| printer.string_with_hole(term, context.hole);
    let shown = |term| page.cut(with_hole(term));
    let reason = obstacle.map(|obstacle| match obstacle {
        Obstacle::Redex(rule, redex) => {
            format!("`{}` is reduced first, by `{}`", shown(redex), rule.name())
        }
        Obstacle::Fault(culprit) => format!("`{}` goes wrong first", shown(culprit)),
        Obstacle::Unentered(form, role) => {
            format!(
                "the search for a redex does not enter that {role} of `{}`",
                shown(form)
            )
        }
        Obstacle::Blocked(form) => {
            format!("`{}` first needs the value of a variable", shown(form))
        }
        Obstacle::Unneeded => "nothing needs the value of the hole".to_owned(),
    });
    let mut json = json!({"is_context": reason.is_none(), "strategy": strategy.name()});
    let (written, strategy) = (with_hole(context.root), page.conventions.name_of(strategy));
    let mut text = page.cut(written.clone());
    match reason {
        None => text += &format!(" is an evaluation context of {strategy}"),
        Some(reason) => {
            text += &format!(" is not an evaluation context of {strategy}:\n{reason}");
            json["reason"] = reason.into();
        }
    }
    let Some((tree, term)) = filling else {
        page.result(written, &mut json);
        return Brief { text, json };
    };
    let captured = context.fill(&tree, term);
    let filled = page.result(page.whole(&context.tree, context.root), &mut json);
    text += &format!("\nfilled: {filled}");
    for name in &captured {
        text += &format!("\nthe context captures `{name}`");
    }
    json["captured"] = captured.iter().map(|name| &**name).collect();
    Brief { text, json }
}
