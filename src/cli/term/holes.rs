//! `betastep term context`: finds the hole, however it is written, and what is to fill it.

use super::{
    Asked, Exit, Failure, Options, Part,
    brackets::{Text, is_in_word},
    reading,
};
use crate::{
    analysis::context::Context,
    report::term as report,
    syntax::{Diagnostic, SourceId, StrategyName, TermId, Tree},
};

const SQUARES: [char; 2] = ['■', '□'];

pub fn run(
    term: &str,
    filling: Option<&str>,
    strategy: Option<StrategyName>,
    options: &Options,
) -> Result<Exit, Failure> {
    let mut asked = Asked::new(options, &[""])?;
    let (mut term, mut filling) = (Part::whole(term), filling.map(Part::whole));
    let mut text = asked.like.language.without_comments(term.text());
    if filling.is_none()
        && let Some((context, inside)) = asked.instance(&term, Text(&text))
    {
        text.truncate(context.place.end);
        (term, filling) = (term.at(0..text.len()), Some(inside));
    }
    // The reader takes `_` for a free name. Each hole keeps its bytes, so that places stay right.
    let marked = text.replace(SQUARES, " _ ");
    let named = with_names(&marked.replace("[]", " _"));
    let texts = [&*named, filling.as_ref().map_or("", Part::text)];
    asked.like = reading(options, &texts, &mut asked.console)?;
    let has_hole = |(tree, _): (Tree, _)| tree.free_names().any(|it| &**it == "_");
    let has_other = marked != text || asked.like.read_term(&marked).is_ok_and(has_hole);
    if let Some(at) = text.find("[]") {
        let (reading, advice) = match has_other {
            true => ("the empty list", "the hole is written another way here"),
            false => (
                "the hole",
                "write `nil` for the empty list, or `_` for the hole",
            ),
        };
        let doubt = Diagnostic::warning(format!("`[]` is read as {reading}"));
        let doubt = doubt.at(SourceId::FILE.span(at..at + 2), "").help(advice);
        asked.console.show(&doubt, &term.source);
    }
    let marked = if has_other {
        marked
    } else {
        marked.replace("[]", " _")
    };
    let (tree, root) = asked.read_as(&term, &marked)?;
    let filling = filling.map(|part| asked.read(&part)).transpose()?;
    let is_hole = |term: &TermId| tree.free_name(*term).is_some_and(|name| &**name == "_");
    let holes = Vec::from_iter(tree.subterms(root).filter(is_hole));
    let is_found = |at: usize| {
        holes
            .iter()
            .any(|&it| tree.span(it).bytes().contains(&(at + 1)))
    };
    if let Some((at, square)) = text.match_indices(SQUARES).find(|it| !is_found(it.0)) {
        let mistake = Diagnostic::error("a hole stands for a term, not for a pattern");
        let mistake = mistake.at(
            SourceId::FILE.span(at..at + square.len()),
            "expected a name",
        );
        return Err(asked.console.refuse(&mistake, &term.source));
    }
    let (is_context, answer) = if let [hole] = holes[..] {
        let (context, strategy) = (Context { tree, root, hole }, asked.strategy(strategy));
        let obstacle = context.obstacle(&asked.like, strategy);
        let is_context = obstacle.is_none();
        let page = asked.page();
        (
            is_context,
            report::context(context, strategy, obstacle, filling, &page),
        )
    } else {
        (false, report::no_context(holes.len(), &asked.page()))
    };
    if !is_context {
        asked.console.note(Exit::WentWrong);
    }
    asked.answer(answer)
}

impl Asked {
    /// The parts of `(c)[e]` or `■[e]`, as the notes write a context that is filled.
    fn instance(&mut self, whole: &Part, text: Text) -> Option<(Part, Part)> {
        let (context, inside) = text.last_group(text.trimmed(0..text.0.len()), ['[', ']'])?;
        let is_hole = ["■", "□", "_", "[]"].contains(&&text.0[context.clone()]);
        let has_hole = |it: &str| it.contains(SQUARES) || it.contains('_') || it.contains("[]");
        let is_context = is_hole || text.inside_brackets(context.clone()).is_some();
        let filling = &text.0[inside.clone()];
        if !is_context || !has_hole(&text.0[context.clone()]) || filling.trim().is_empty() {
            return None;
        }
        let doubt = Diagnostic::warning("the last bracket is read as filling the hole")
            .at(SourceId::FILE.span(inside.clone()), "this goes in the hole")
            .help("if it is a list, put it in round brackets");
        self.console.show(&doubt, &whole.source);
        Some((whole.at(context), whole.at(inside)))
    }
}

/// The text with a name of its own for each `_`, so that it reads as a program.
fn with_names(text: &str) -> String {
    let words = text.split_inclusive(|sign| !is_in_word(sign)).enumerate();
    let name = |(number, word): (usize, &str)| match word.strip_prefix('_') {
        Some(rest) if !rest.starts_with(is_in_word) => format!("hole{number}{rest}"),
        _ => word.to_owned(),
    };
    words.map(name).collect()
}
