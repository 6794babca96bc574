//! What Haskell has beyond a notation: its faults, its answers, and a state as a whole file.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use super::{
    Haskell,
    fixity::{Fixity, Grouping, is_operator, qualified},
    lexer::{Kind, lex},
    lowering::PRELUDE,
    outside,
};
use crate::{
    language::{Answer, FullLanguage, Mishap, WrittenDefinition, full::writer::Audience},
    print::Notation,
    syntax::{Exception, Literal, SourceId, Span, Variant, line_start},
};

/// A state has lost the signatures that gave some of its parts their types.
const PRAGMA: &str = "{-# LANGUAGE BangPatterns, ExtendedDefaultRules #-}";
const BUILT_IN: [&str; 7] = ["Int", "Integer", "Double", "Bool", "Char", "True", "False"];

pub fn with_message(message: impl AsRef<[u8]>) -> Exception {
    Exception {
        name: "",
        payload: vec![Literal::text(message)],
    }
}

impl FullLanguage for Haskell {
    fn exception(&self, mishap: Mishap, _: Span) -> Exception {
        with_message(match mishap {
            Mishap::NoMatch => crate::language::full::same_text::NO_MATCH,
            Mishap::DivisionByZero => "divide by zero",
            Mishap::Assertion | Mishap::ComparedFunctions => "functions cannot be compared",
        })
    }

    fn location_record(&self) -> Option<Arc<Variant>> {
        None
    }

    fn for_answer(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::Answer)
    }

    fn for_file(&self) -> Arc<dyn Notation> {
        self.for_audience(Audience::File)
    }

    fn ascribed(&self, name: &str, of: &str) -> String {
        format!("({} :: {of})", alone(name))
    }

    fn function_of(&self, parameters: &[(&str, String)], body: &str) -> String {
        let names = Vec::from_iter(parameters.iter().map(|(name, _)| *name));
        let arguments = String::from_iter(parameters.iter().map(|(_, like)| format!(" ({like})")));
        format!("(\\{} -> ({body}\n )){arguments}", names.join(" "))
    }

    fn file(
        &self,
        definitions: &[WrittenDefinition],
        term: &str,
        answer: Option<&Answer>,
    ) -> String {
        let mut defined = BTreeSet::from_iter(definitions.iter().map(|it| it.name));
        let own = |name: &str| {
            if defined.contains(name) {
                format!("{PRELUDE}.{name}")
            } else {
                name.to_owned()
            }
        };
        let main = match answer {
            Some(Answer::Action) => format!("main = {term}"),
            Some(Answer::Shown(_, of)) => format!("main = {} (({term}) :: {of})", own("print")),
            Some(Answer::Unshown(_)) => {
                format!("main = {} ({term}) ({} ())", own("seq"), own("return"))
            }
            None => format!("main = {} ({term})", own("print")),
        };
        let mut items = Vec::from_iter(
            definitions
                .iter()
                .map(|it| self.definition(it))
                .chain([indented(&main)]),
        );
        let types = self.types_in(&items.join("\n"));
        items.splice(..0, types.iter().map(|&span| self.type_declaration(span)));
        let declarations = &self.names.declarations;
        let is_kept = |place: Span| types.iter().any(|it| it.contains(place));
        defined.extend(
            declarations
                .types
                .iter()
                .filter(|it| is_kept(it.span))
                .map(|it| &*it.name),
        );
        let variants = declarations.variants.iter().filter(|it| is_kept(it.span));
        defined.extend(
            variants
                .flat_map(|it| it.fields.iter().chain([&it.name]))
                .map(|it| &**it),
        );
        let fixities = defined
            .iter()
            .filter_map(|name| Some(fixity_line(name, *self.names.fixities.0.get(*name)?)));
        let (fixities, body) = (String::from_iter(fixities), items.join("\n\n"));
        format!(
            "{PRAGMA}\n{}{fixities}\n{body}\n",
            self.imports(&body, &defined)
        )
    }
}

impl Haskell {
    fn definition(
        &self,
        WrittenDefinition {
            name,
            stated_type,
            texts,
        }: &WrittenDefinition,
    ) -> String {
        let signature = stated_type.map(|of| format!("{} :: {of}", alone(name)));
        Vec::from_iter(signature.iter().chain(texts).map(|it| indented(it))).join("\n")
    }

    /// The declarations of the types that the text needs. Another may need an instance that is not kept.
    fn types_in(&self, text: &str) -> Vec<Span> {
        let declarations = &self.names.declarations;
        let mut places = BTreeMap::<&str, Vec<Span>>::new();
        for declared in declarations.types.iter().filter(|it| it.span.is_in_file()) {
            let phrase = declarations
                .phrases
                .iter()
                .find(|it| it.contains(declared.span));
            let members = declared
                .variants
                .iter()
                .flat_map(|it| it.fields.iter().chain([&it.name]));
            members
                .chain([&declared.name])
                .for_each(|name| places.entry(name).or_default().extend(phrase));
        }
        let (mut pending, mut kept) = (words(text), BTreeMap::new());
        while let Some(word) = pending.pop() {
            for span in places.remove(word).unwrap_or_default() {
                if kept.insert(span.start, span).is_none() {
                    pending.extend(words(&self.text[span.bytes()]));
                }
            }
        }
        kept.into_values().collect()
    }

    /// As it was written, but at the margin.
    fn type_declaration(&self, span: Span) -> String {
        let margin = &self.text[line_start(&self.text, span.start as usize)..span.start as usize];
        let lines = self.text[span.bytes()]
            .lines()
            .map(|line| line.strip_prefix(margin).unwrap_or(line).trim_end());
        let lines = lines.enumerate().map(|(index, line)| {
            if index > 0 && line.starts_with(|it: char| !it.is_whitespace()) {
                format!("  {line}")
            } else {
                line.to_owned()
            }
        });
        Vec::from_iter(lines).join("\n")
    }

    fn imports(&self, text: &str, defined: &BTreeSet<&str>) -> String {
        let (homes, declarations) = (&self.names.homes, &self.names.declarations);
        let standard_types = declarations
            .types
            .iter()
            .filter(|it| !it.span.is_in_file())
            .map(|it| qualified(&it.name).1);
        let standard = BTreeSet::from_iter(standard_types.chain(BUILT_IN));
        let is_in_prelude = |name: &&&str| {
            homes.get(**name).is_some_and(|it| &**it == PRELUDE)
                || standard.contains(**name)
                || declarations.standard(name).is_some()
                || outside::of_name(name, Span::default()).is_some()
        };
        let hidden = Vec::from_iter(defined.iter().filter(is_in_prelude).map(|it| alone(it)));
        let mut lines = BTreeSet::new();
        if !hidden.is_empty() {
            lines.insert(format!("import {PRELUDE} hiding ({})\n", hidden.join(", ")));
        }
        let mut lists = BTreeMap::<&str, BTreeSet<String>>::new();
        for word in words(text).into_iter().filter(|it| !defined.contains(it)) {
            match (qualified(word).0, homes.get(word)) {
                (Some(module), _) if module != PRELUDE || !hidden.is_empty() => {
                    _ = lines.insert(format!("import qualified {module}\n"))
                }
                (None, Some(home)) if &**home != PRELUDE && self.names.library.contains(word) => {
                    _ = lists.entry(home).or_default().insert(alone(word))
                }
                _ => {}
            }
        }
        lines.extend(lists.into_iter().map(|(module, names)| {
            format!("import {module} ({})\n", Vec::from_iter(names).join(", "))
        }));
        lines.into_iter().collect()
    }
}

/// The names of any sort that the text has.
fn words(text: &str) -> Vec<&str> {
    let tokens = lex(text, 0, SourceId::FILE).unwrap_or_default().tokens;
    tokens
        .into_iter()
        .filter(|it| matches!(it.kind, Kind::Lower | Kind::Upper | Kind::Operator))
        .map(|it| it.text)
        .collect()
}

fn alone(name: &str) -> String {
    if is_operator(name) {
        format!("({name})")
    } else {
        name.to_owned()
    }
}

fn indented(item: &str) -> String {
    item.replace('\n', "\n  ")
}

fn fixity_line(
    name: &str,
    Fixity {
        precedence,
        grouping,
    }: Fixity,
) -> String {
    let side = match grouping {
        Grouping::Left => "l",
        Grouping::Right => "r",
        Grouping::Neither => "",
    };
    let tick = if is_operator(name) { "" } else { "`" };
    format!("infix{side} {precedence} {tick}{name}{tick}\n")
}
