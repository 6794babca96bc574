//! `betastep term subst`: reads the substitutions, however they are written.

use super::{
    Asked, Exit, Failure, Options, Part,
    brackets::{NOTATIONS, Text, Written},
    reading,
};
use crate::{
    analysis::substitution::Replacement,
    cli::exit::say,
    report::term::{Bracket, substitution},
    syntax::{Diagnostic, Form, SourceId, quoted},
};

const REPLACEMENT: &str = "write NAME=TERM, as in x=y+1";

/// A simultaneous substitution that is not read yet.
struct Given {
    /// `None` for `NAME=TERM` arguments.
    notation: Option<Bracket>,
    pairs: Vec<(Part, Part)>,
}

pub fn run(
    term: &str,
    arguments: &[String],
    shows_steps: bool,
    options: &Options,
) -> Result<Exit, Failure> {
    let mut asked = Asked::new(options, &[""])?;
    let mut given = Vec::new();
    for argument in arguments {
        asked.add_argument(argument, &mut given)?;
    }
    let mut term = Part::whole(term);
    // Beside `NAME=TERM`, a bracket at the end of the term is a list.
    if given.iter().all(|it| it.notation.is_some()) {
        let (inner, after) = asked.split(&term)?;
        given.splice(0..0, after);
        term = inner;
    }
    if given.is_empty() {
        let end = term.source.text.trim_end().len();
        let mistake = Diagnostic::error("no substitution is given")
            .at(SourceId::FILE.span(end..end), "expected one after the term")
            .help(NOTATIONS)
            .help(format!("or, as a further argument, {REPLACEMENT}"));
        return Err(asked.console.refuse(&mistake, &term.source));
    }
    let images = given.iter().flat_map(|it| &it.pairs).map(|it| it.1.text());
    let texts = Vec::from_iter([term.text()].into_iter().chain(images));
    asked.like = reading(options, &texts, &mut asked.console)?;
    asked.warn_of_lists(&term);
    let term = asked.read(&term)?;
    let mut substitutions = Vec::new();
    for given in &given {
        let notation = given.notation.unwrap_or(Bracket::Slash);
        substitutions.push((notation, asked.replacements(given)?));
    }
    match substitution(
        term,
        &substitutions,
        shows_steps,
        options.max_memory,
        &asked.page(),
    ) {
        Ok(answer) => asked.answer(answer),
        Err(message) => {
            asked.console.fail(Exit::NoAnswer, &message)?;
            asked.console.finish()
        }
    }
}

impl Given {
    fn new(written: Written, whole: &Part) -> Self {
        let parts = |(name, term)| (whole.at(name), whole.at(term));
        Self {
            notation: Some(written.notation),
            pairs: written.pairs.into_iter().map(parts).collect(),
        }
    }
}

impl Asked {
    /// The term in a text, and the substitutions after it.
    fn split(&mut self, whole: &Part) -> Result<(Part, Vec<Given>), Failure> {
        let text = self.like.language.without_comments(whole.text());
        let found = Text(&text).split();
        let (term, written) = found.map_err(|it| self.console.refuse(&it, &whole.source))?;
        let is_tight = written
            .first()
            .is_some_and(|it| it.notation != Bracket::Stroke);
        if is_tight && !Text(&text).is_one_piece(term.clone()) {
            let doubt = Diagnostic::warning("the substitution is made in the whole term")
                .at(SourceId::FILE.span(term.clone()), "in all of this")
                .help("put the term in round brackets to say so");
            self.console.show(&doubt, &whole.source);
        }
        let given = written.into_iter().map(|it| Given::new(it, whole));
        Ok((whole.at(term), given.collect()))
    }

    /// A bracket that does not end the term is a list, however much it looks like a substitution.
    fn warn_of_lists(&mut self, part: &Part) {
        let text = self.like.language.without_comments(part.text());
        let mut ends = text.match_indices(']').map(|(end, _)| end);
        if let Some(end) = ends.find(|&end| Text(&text).slash_and_name(0..end).is_some()) {
            let doubt = Diagnostic::warning("this bracket is read as a list, not a substitution")
                .at(SourceId::FILE.span(end..end + 1), "its `/` divides")
                .help("a substitution comes after the whole term, and not beside NAME=TERM");
            self.console.show(&part.placed(doubt), &part.source);
        }
    }

    fn add_argument(&mut self, argument: &str, given: &mut Vec<Given>) -> Result<(), Failure> {
        let whole = Part::whole(argument);
        let text = self.like.language.without_comments(whole.text());
        let wrong = |advice: &str| format!("{} is no replacement: {advice}", quoted(argument));
        if text.trim_start().starts_with(['[', '/']) {
            let (before, brackets) = self.split(&whole)?;
            if !before.place.is_empty() {
                return Err(wrong("write `[a/x, b/y]`, `[x ↦ a]` or `[x := a]`").into());
            }
            given.extend(brackets);
        } else if Text(&text).name_and_arrow(0..text.len()).is_some() {
            let written = Text(&text).pairs(0..text.len());
            let written = written.map_err(|it| self.console.refuse(&it, &whole.source))?;
            Self::add_pairs(Given::new(written, &whole).pairs, given);
        } else {
            let (name, term) = argument.split_once('=').ok_or_else(|| wrong(REPLACEMENT))?;
            Self::add_pairs(vec![(Part::whole(name), Part::whole(term))], given);
        }
        Ok(())
    }

    /// Arguments with no bracket around them are made at once.
    fn add_pairs(pairs: Vec<(Part, Part)>, given: &mut Vec<Given>) {
        match given.last_mut().filter(|last| last.notation.is_none()) {
            Some(last) => last.pairs.extend(pairs),
            None => given.push(Given {
                notation: None,
                pairs,
            }),
        }
    }

    fn replacements(&mut self, given: &Given) -> Result<Vec<Replacement>, Failure> {
        let mut replacements: Vec<Replacement> = Vec::new();
        for (name, text) in &given.pairs {
            let read = self.like.read_term(name.text());
            let Ok(Form::Free(name)) = read.map(|(tree, term)| tree.form(term).clone()) else {
                let advice = given.notation.map_or(REPLACEMENT, |_| NOTATIONS);
                return Err(format!("`{}` is not a variable: {advice}", name.text()).into());
            };
            self.warn_of_lists(text);
            let divides = Text(text.text()).slash_and_name(0..text.place.len());
            if divides.is_some() && given.notation == Some(Bracket::Assignment) {
                let doubt = Diagnostic::warning(format!("this is read as what replaces `{name}`"))
                    .at(SourceId::FILE.span(text.place.clone()), "its `/` divides")
                    .help("to replace a variable by an assignment, write `[(l := e)/x]`");
                self.console.show(&doubt, &text.source);
            }
            let (tree, term) = self.read(text)?;
            if replacements.iter().any(|(other, ..)| *other == name) {
                let rule = "a substitution replaces it by one term";
                return Err(format!("`{name}` is given twice; {rule}").into());
            } else if self.is_location(&name) {
                let fact = format!("`{name}` is a location, not a variable");
                say(&format!("warning: {fact}, so it is not replaced"));
            } else {
                replacements.push((name, tree, term));
            }
        }
        Ok(replacements)
    }
}
