//! Makes a program of a file and of as much of the library as it can reach.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    OCaml,
    lexer::lex,
    loading::{Aside, Loaded, Loader},
    parser::{Parsed, Parser},
    scope::Scope,
    transcript::phrases_of,
};
use crate::{
    language::{
        Definition, Dialect, Phrase, Program, ReadOptions, Toplevel,
        limits::{MAX_WARNINGS, check_depth},
    },
    syntax::{Diagnostic, Form, Name, Source, SourceId, Strategy, TermId, Tree, quoted},
};

const LIBRARY: &str = include_str!("library.ml");

pub fn read_program(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let library = Arc::new(Source::new(
        "library",
        options.library.as_deref().unwrap_or(LIBRARY),
    ));
    let text = phrases_of(source.file_text()) + &source.text[source.file_text().len()..];
    let (mut parsed, mut loader) = (Parsed::default(), Loader::default());
    for (text, id) in [
        (&*library.text, SourceId::LIBRARY),
        (&*text, SourceId::FILE),
    ] {
        for item in Parser::new(&lex(text, id)?, &mut parsed).items()? {
            loader.load(item, &mut parsed);
        }
    }
    check_depth(&parsed.tree)?;
    let Parsed {
        tree,
        declarations,
        ascriptions,
        ..
    } = parsed;
    let toplevel = Toplevel {
        types: declarations.types.clone(),
        variants: declarations.variants.clone(),
        ascriptions,
        library: Some(library.clone()),
        ..Toplevel::default()
    };
    let mut language = OCaml::new(source, declarations);
    let mut program = Program {
        source: source.clone(),
        beside: Vec::new(),
        dialect: Dialect::OCaml,
        course: None,
        tree,
        toplevel,
        equations: Vec::new(),
        terms: Vec::new(),
        declarations: None,
        type_lines: Vec::new(),
        claims: Vec::new(),
        locations: Vec::new(),
        strategy: Strategy::Strict,
        names_strategy: true,
        language: Arc::new(language.clone()),
        warnings: Vec::new(),
    };
    let needed = needed(&loader.loaded);
    for (loaded, is_needed) in loader.loaded.into_iter().zip(needed) {
        add(&mut program, loaded, is_needed, &library)?;
    }
    language.hides_raise = qualify_hidden(&mut program).contains("raise");
    program.language = Arc::new(language);
    Ok(program)
}

/// For each phrase, whether it is the file's or the file can reach it.
fn needed(all: &[Loaded]) -> Vec<bool> {
    let mut needed = Vec::from_iter(
        all.iter()
            .map(|it| it.span.source == SourceId::FILE || it.is_structure),
    );
    for (index, loaded) in all.iter().enumerate().rev() {
        if needed[index] {
            loaded
                .needs
                .iter()
                .for_each(|&earlier| needed[earlier] = true);
        }
    }
    needed
}

fn add(
    program: &mut Program,
    loaded: Loaded,
    is_needed: bool,
    library: &Source,
) -> Result<(), Diagnostic> {
    if loaded.span.source == SourceId::LIBRARY && loaded.aside.is_none() {
        let names = loaded
            .equations
            .iter()
            .map(|it| &program.tree.binder(it.name).name);
        let offered = names.filter(|name| !name.ends_with('_'));
        program.toplevel.offered_names.extend(offered.cloned());
    }
    if !is_needed || loaded.aside.is_some() {
        for node in loaded.nodes.clone() {
            program.tree.set(TermId(node as u32), Form::TUPLE, &[]);
        }
        return loaded
            .aside
            .as_ref()
            .map_or(Ok(()), |aside| set_aside(program, aside, &loaded));
    }
    let (toplevel, first) = (&mut program.toplevel, program.equations.len());
    program.equations.extend(loaded.equations);
    toplevel.definitions.push(Definition {
        span: loaded.span,
        bindings: loaded.bindings,
        equations: first..program.equations.len(),
    });
    program.type_lines.extend(loaded.type_line);
    if loaded.span.source == SourceId::LIBRARY {
        toplevel.library_equations = program.equations.len();
        toplevel
            .needed_library
            .extend([&library.text[loaded.span.bytes()], "\n"]);
    }
    for phrase in loaded.phrases {
        if loaded.span.start as usize >= program.source.start_of_terms() {
            program.terms.push(phrase.term);
        }
        let defines = phrase.defines.iter().map(|index| first + index).collect();
        toplevel.phrases.push(Phrase {
            defines,
            equations_before: first,
            ..phrase
        });
    }
    Ok(())
}

fn set_aside(
    program: &mut Program,
    Aside {
        reason,
        name,
        is_term,
    }: &Aside,
    loaded: &Loaded,
) -> Result<(), Diagnostic> {
    let mut mistake = Diagnostic::clone(reason);
    if loaded.span.source == SourceId::LIBRARY {
        return Err(Diagnostic::error(format!(
            "in the library, {}",
            mistake.message
        )));
    }
    let is_its_own = mistake
        .labels
        .first()
        .is_some_and(|(span, _)| loaded.span.contains(*span));
    if !is_its_own {
        mistake = mistake.at(loaded.span, "this needs it");
    }
    let is_given = program.source.given_term().is_some();
    if is_given && loaded.span.start as usize >= program.source.start_of_terms() {
        return Err(mistake);
    } else if *is_term && !is_given {
        program.toplevel.refusals.push(mistake);
    } else if program.warnings.len() < MAX_WARNINGS {
        let subject = name
            .as_ref()
            .map_or("a phrase".to_owned(), |name| quoted(name));
        let message = format!("{subject} is set aside: {}", mistake.message);
        program.warnings.push(Diagnostic {
            message,
            is_warning: true,
            ..mistake
        });
    }
    Ok(())
}

/// Where the file defines a name of the library's, the library's is shown as `Stdlib.name`.
/// Gives the names that the file defines.
fn qualify_hidden(program: &mut Program) -> FxHashSet<Name> {
    let tree = &program.tree;
    let local = tree
        .every_term()
        .filter(|&it| matches!(tree.form(it), Form::LetRec(_)) && tree.span(it).is_in_file());
    let own = program
        .own_equations()
        .iter()
        .map(|it| it.name)
        .chain(local.flat_map(|it| tree.form(it).binders()));
    let taken: FxHashSet<Name> = own.map(|binder| tree.binder(binder).name.clone()).collect();
    for equation in &program.equations[..program.toplevel.library_equations] {
        let name = &mut program.tree.binder_mut(equation.name).name;
        if name.ends_with('_') {
            continue;
        } else if taken.contains(name) {
            *name = format!("Stdlib.{name}").into();
        }
        program.toplevel.library_names.insert(name.clone());
    }
    taken
}

pub fn read_term(
    text: &str,
    language: &OCaml,
    like: &Program,
) -> Result<(Tree, TermId), Diagnostic> {
    let mut parsed = Parsed {
        declarations: (*language.declarations).clone(),
        has_blanks: true,
        ..Parsed::default()
    };
    let term = Parser::new(&lex(text, SourceId::FILE)?, &mut parsed).lone_term()?;
    let mut scope = Scope::default();
    scope.leaves_free = true;
    scope
        .resolve(&mut parsed, term, &mut Vec::new())
        .map_err(Arc::unwrap_or_clone)?;
    check_depth(&parsed.tree)?;
    for node in parsed.tree.every_term() {
        let name = parsed
            .tree
            .free_name(node)
            .filter(|name| !like.toplevel.library_names.contains(*name));
        if let Some(plain) = name.and_then(|name| name.strip_prefix("Stdlib.")) {
            *parsed.tree.form_mut(node) = Form::Free(plain.into());
        }
    }
    Ok((parsed.tree, term))
}
