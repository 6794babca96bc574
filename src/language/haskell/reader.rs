//! Makes a program of a file and of as much of the library as it can reach.

use std::{path::Path, sync::Arc};

use rustc_hash::FxHashSet;
use strum::VariantArray;

use super::{
    Haskell, LITERATE,
    entries::{Body, Entries},
    lexer::{Lexed, lex, without_prose},
    lowering::dependency_order,
    naming::names_of,
    outside,
    parser::Parser,
    surface::{Content, Declaration, Expression, Item},
};
use crate::{
    language::{
        Definition, Dialect, Equation, Implied, Program, ReadOptions, Toplevel,
        full::{
            cursor::look_up, declarations::Declarations, loading::Aside, scope::Reason,
            writer::Audience,
        },
        limits::check_depth,
    },
    syntax::{Diagnostic, Name, Pattern, Source, SourceId, Span, TermId, TypeConstructor},
};

const LIBRARY: &str = include_str!("library.hs");

/// What has become of an entry: its term and the entries that it needs, or why it is set aside.
type Lowered = Option<Result<(Option<TermId>, Vec<usize>), Reason>>;

/// A term to run, or why it is refused, with its place.
type Placed = (Result<TermId, Reason>, Span);

pub fn read_program(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let library = Arc::new(Source::new(
        "library",
        options.library.as_deref().unwrap_or(LIBRARY),
    ));
    let is_literate = Path::new(&source.name)
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case(LITERATE));
    let text = if is_literate {
        without_prose(source.file_text())
    } else {
        source.file_text().to_owned()
    };
    let (library_tokens, tokens) = (
        lex(&library.text, 0, SourceId::LIBRARY)?,
        lex(&text, 0, SourceId::FILE)?,
    );
    let mut warnings = extension_warnings(&tokens)?;
    let (library_items, items) = (
        Parser::new(&library_tokens).items()?,
        Parser::new(&tokens).items()?,
    );
    let given_tokens = source
        .given_term()
        .map(|_| lex(&source.text, source.start_of_terms(), SourceId::FILE))
        .transpose()?;
    let given = given_tokens
        .as_ref()
        .map(|it| Parser::new(it).lone_term())
        .transpose()?;

    let mut entries = Entries::default();
    entries.lowering.own.declarations = built_in();
    entries.add_library(&library_items)?;
    let first_own = entries.all.len();
    entries.add_file(&items);
    entries.overloads.mentions_int = tokens
        .tokens
        .iter()
        .chain(given_tokens.iter().flat_map(|it| &it.tokens))
        .any(|it| it.text == "Int");
    let mut lowered = lower_own(&mut entries, first_own);
    let bare = Vec::from_iter(items.iter().filter_map(|it| {
        if let Content::Expression(term) = &it.content {
            Some(term)
        } else {
            None
        }
    }));
    warnings.extend(item_warnings(
        &entries,
        &bare,
        entries.all.len() > first_own,
    ));
    let (terms, mut needed) = lower_terms(
        &mut entries,
        &lowered,
        given.as_ref().map_or(bare, |it| vec![it]),
    );

    for implied in Implied::VARIANTS {
        let values = &entries.lowering.library.values;
        let binder = look_up(values, "name", implied.into(), Span::default())?;
        entries.overloads.implied.push(binder);
        needed.push(entries.places[&binder]);
    }
    needed.extend(
        lowered
            .iter()
            .flatten()
            .flatten()
            .flat_map(|(_, needs)| needs),
    );
    while let Some(index) = needed.pop() {
        if lowered[index].is_none() {
            let done = entries.lower(index).map_err(|stop| {
                Diagnostic::error(format!(
                    "in the library, {}",
                    Diagnostic::from(stop).message
                ))
            })?;
            needed.extend(&done.1);
            lowered[index] = Some(Ok(done));
        }
    }
    check_depth(&entries.lowering.tree)?;

    let placeholder = Haskell {
        text: text.as_str().into(),
        names: Arc::default(),
        audience: Audience::Person,
    };
    let toplevel = Toplevel {
        library: Some(library.clone()),
        ..Toplevel::default()
    };
    let tree = std::mem::take(&mut entries.lowering.tree);
    let mut program = Program::of_toplevel(
        source,
        Dialect::Haskell,
        tree,
        toplevel,
        Arc::new(placeholder.clone()),
    );
    program.warnings = warnings;
    add_equations(&mut program, &entries, &lowered, 0..first_own);
    program.toplevel.library_equations = program.equations.len();
    add_equations(&mut program, &entries, &lowered, first_own..lowered.len());
    let loaded = entries.all[..first_own]
        .iter()
        .zip(&lowered)
        .filter(|(_, it)| it.is_some());
    let loaded =
        FxHashSet::from_iter(loaded.map(|(it, _)| program.tree.binder(it.binder).name.clone()));
    program.toplevel.needed_library = needed_text(&library.text, &library_items, &loaded);
    add_terms(&mut program, &mut entries, &lowered, terms)?;
    let names = names_of(&mut program, entries);
    program.language = Arc::new(Haskell {
        names: names.into(),
        ..placeholder
    });
    Ok(program)
}

fn built_in() -> Declarations {
    use TypeConstructor::*;
    Declarations::with_types(&[
        ("Integer", Int, 0),
        ("Int", FixedInt, 0),
        ("Double", Float, 0),
        ("Bool", Bool, 0),
        ("Char", Character, 0),
    ])
}

/// An extension that could change what the file means refuses all of it.
fn extension_warnings(lexed: &Lexed) -> Result<Vec<Diagnostic>, Diagnostic> {
    let lacking = lexed
        .extensions
        .iter()
        .filter(|(name, _)| !outside::is_given(name));
    let warnings =
        lacking.map(
            |&(name, span)| match outside::lacking_one("extension", name, span) {
                reason if outside::is_harmless(name) => Ok(Diagnostic {
                    is_warning: true,
                    ..reason
                }),
                reason => Err(reason),
            },
        );
    warnings.collect()
}

fn item_warnings(
    entries: &Entries,
    bare: &[&Expression],
    has_definitions: bool,
) -> Vec<Diagnostic> {
    let imports = entries
        .lowering
        .imports
        .iter()
        .map(|it| it.module)
        .filter(|it| !entries.lowering.has_module(it.text));
    let imports = imports.map(|it| {
        outside::lacking_one("module", it.text, it.span)
            .help("what does not use it can still be run")
    });
    let stray = bare.first().filter(|_| has_definitions).map(|term| {
        let mistake = Diagnostic::error(super::STRAY_TERM).at(term.span, "");
        mistake.help("if it goes on with the line above, move it to the right")
    });
    imports
        .chain(stray)
        .map(|it| Diagnostic {
            is_warning: true,
            ..it
        })
        .collect()
}

/// One that is set aside takes along all that can reach it.
fn lower_own(entries: &mut Entries, first: usize) -> Vec<Lowered> {
    let (mut lowered, mut users) = (vec![None; first], vec![Vec::new(); entries.all.len()]);
    for index in first..entries.all.len() {
        let done = entries
            .lower(index)
            .map_err(|stop| Arc::new(Diagnostic::from(stop)));
        entries.lowering.uses.clear();
        done.iter()
            .flat_map(|(_, needs)| needs)
            .for_each(|&needed| users[needed].push(index));
        lowered.push(Some(done));
    }
    let mut pending = Vec::from_iter(first..lowered.len());
    while let Some(index) = pending.pop() {
        if let Some(Err(reason)) = lowered[index].clone() {
            for user in std::mem::take(&mut users[index]) {
                if let Some(Ok(_)) = lowered[user] {
                    lowered[user] = Some(Err(reason.clone()));
                    pending.push(user);
                }
            }
        }
    }
    lowered
}

/// Each with its place, and then the entries that they need.
fn lower_terms<'a>(
    entries: &mut Entries<'a>,
    lowered: &[Lowered],
    written: Vec<&Expression<'a>>,
) -> (Vec<Placed>, Vec<usize>) {
    entries.lowering.sees_everything = true;
    let mut needed = Vec::new();
    let terms = Vec::from_iter(written.into_iter().map(|written| {
        let (term, needs) = (entries.lowering.term(written), entries.take_needs());
        let aside = needs
            .iter()
            .find_map(|&it| lowered[it].as_ref()?.as_ref().err().cloned());
        needed.extend(needs);
        (
            aside.map_or(term.map_err(|stop| Arc::new(stop.into())), Err),
            written.span,
        )
    }));
    (terms, needed)
}

/// In the order in which they are typed, for which a name with a signature is known already.
fn add_equations(
    program: &mut Program,
    entries: &Entries,
    lowered: &[Lowered],
    range: std::ops::Range<usize>,
) {
    let done = |index: usize| lowered[index].as_ref()?.as_ref().ok();
    let is_awaited = |index: &&usize| {
        range.contains(index)
            && !entries
                .lowering
                .signatures
                .contains_key(&entries.all[**index].binder)
    };
    let needs = range.clone().map(|index| {
        done(index)
            .iter()
            .flat_map(|(_, needs)| needs)
            .filter(is_awaited)
            .map(|it| it - range.start)
            .collect()
    });
    for set in dependency_order(&Vec::from_iter(needs)) {
        let (first, members) = (
            program.equations.len(),
            set.iter().map(|it| it + range.start),
        );
        program.equations.extend(members.filter_map(|index| {
            Some(Equation {
                name: entries.all[index].binder,
                term: done(index)?.0?,
            })
        }));
        let bindings = Vec::from_iter(
            program.equations[first..]
                .iter()
                .map(|it| (Pattern::Name(it.name), it.term)),
        );
        let (span, equations) = (
            entries.all[set[0] + range.start].span,
            first..program.equations.len(),
        );
        program
            .toplevel
            .definitions
            .extend((!bindings.is_empty()).then_some(Definition {
                span,
                bindings,
                equations,
            }));
    }
}

/// With no other term, it is the right side of `main`.
fn add_terms(
    program: &mut Program,
    entries: &mut Entries,
    lowered: &[Lowered],
    terms: Vec<Placed>,
) -> Result<(), Diagnostic> {
    let mut asides = std::mem::take(&mut entries.asides);
    let is_main = |name: Option<&Name>| terms.is_empty() && name.is_some_and(|it| &**it == "main");
    for (entry, done) in entries.all.iter().zip(lowered) {
        let name = &program.tree.binder(entry.binder).name;
        match done {
            Some(Ok((Some(term), _))) if is_main(Some(name)) => program.terms.push(*term),
            // The same reason has been given for an earlier part of the same definition.
            Some(Err(reason))
                if matches!(entry.body, Body::Aside(_))
                    && asides.iter().any(|(it, _)| Arc::ptr_eq(&it.reason, reason)) => {}
            Some(Err(reason)) => asides.push((
                Aside {
                    reason: reason.clone(),
                    name: Some(name.clone()),
                    is_term: false,
                },
                entry.span,
            )),
            _ => {}
        }
    }
    asides
        .iter_mut()
        .for_each(|(aside, _)| aside.is_term = is_main(aside.name.as_ref()));
    for (term, span) in terms {
        match term {
            Ok(term) => {
                program.terms.push(term);
                let end = program.equations.len();
                program.toplevel.definitions.push(Definition {
                    span,
                    bindings: vec![(Pattern::Wildcard, term)],
                    equations: end..end,
                });
            }
            Err(reason) => asides.push((
                Aside {
                    reason,
                    name: None,
                    is_term: true,
                },
                span,
            )),
        }
    }
    asides.sort_by_key(|(_, span)| span.start);
    asides
        .iter()
        .try_for_each(|(aside, span)| program.set_aside(aside, *span))
}

/// The library without the definitions of other names than these.
fn needed_text(text: &str, items: &[Item], loaded: &FxHashSet<Name>) -> String {
    fn is_needed(item: &Item, loaded: &FxHashSet<Name>) -> bool {
        // These leave no name in the tree.
        let has = |name: &str| loaded.contains(name) || ["otherwise", "&&", "||"].contains(&name);
        match &item.content {
            Content::Declaration(Declaration::Clause(name, _)) | Content::Foreign(_, name, _) => {
                has(name.text)
            }
            Content::Declaration(Declaration::Signature(names, _)) => has(names[0].text),
            Content::Methods(_, _, members) => members.iter().any(|it| is_needed(it, loaded)),
            _ => true,
        }
    }
    items
        .iter()
        .filter(|it| is_needed(it, loaded))
        .flat_map(|it| [&text[it.span.bytes()], "\n"])
        .collect()
}
