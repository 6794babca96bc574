//! Makes a program of a file and of as much of the library as it can reach.

use std::sync::Arc;

use super::{
    OCaml,
    lexer::lex,
    loading::{Loaded, Loader},
    parser::{Parsed, Parser},
    scope::Scope,
    transcript::phrases_of,
};
use crate::{
    language::{
        Definition, Dialect, Phrase, Program, ReadOptions, Toplevel,
        full::declarations::Declarations, limits::check_depth,
    },
    syntax::{
        Diagnostic, Form, Source, SourceId, Span, TermId, Tree, TypeConstructor, Variant,
        WrittenType,
    },
};

const LIBRARY: &str = include_str!("library.ml");

pub fn read_program(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    let library = Arc::new(Source::new(
        "library",
        options.library.as_deref().unwrap_or(LIBRARY),
    ));
    let text = phrases_of(source.file_text()) + &source.text[source.file_text().len()..];
    let (mut parsed, mut loader) = (
        Parsed {
            declarations: built_in(),
            ..Parsed::default()
        },
        Loader::default(),
    );
    for (text, id) in [
        (&*library.text, SourceId::LIBRARY),
        (&*text, SourceId::FILE),
    ] {
        for item in Parser::new(&lex(text, id)?, &mut parsed).items()? {
            loader.load(item, &mut parsed);
        }
    }
    check_depth(&parsed.tree)?;
    let run_on = run_on_line(&parsed.tree, &text);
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
    let mut program = Program::of_toplevel(
        source,
        Dialect::OCaml,
        tree,
        toplevel,
        Arc::new(language.clone()),
    );
    program.warnings.extend(run_on);
    let needed = needed(&loader.loaded);
    for (loaded, is_needed) in loader.loaded.into_iter().zip(needed) {
        add(&mut program, loaded, is_needed, &library)?;
    }
    let names = program.equations[..program.toplevel.library_equations]
        .iter()
        .map(|it| it.name);
    let offered = names.filter(|&binder| !program.tree.binder(binder).name.ends_with('_'));
    let offered = Vec::from_iter(offered.map(|binder| (binder, "Stdlib")));
    language.hides_raise = program.qualify_hidden(offered).contains("raise");
    program.language = Arc::new(language);
    Ok(program)
}

/// Warns of the first argument at the margin, which was likely meant as a phrase of its own.
fn run_on_line(tree: &Tree, text: &str) -> Option<Diagnostic> {
    let calls = tree
        .every_term()
        .filter(|&it| *tree.form(it) == Form::Call && tree.span(it).is_in_file());
    let prefixed =
        calls.filter(|&it| tree.span(tree.parts(it)[0]).start < tree.span(tree.parts(it)[1]).start);
    let arguments = prefixed
        .flat_map(|it| &tree.parts(it)[1..])
        .map(|&it| tree.span(it));
    let first = arguments
        .filter(|it| {
            text.get(..it.start as usize)
                .is_some_and(|before| before.ends_with('\n'))
        })
        .min_by_key(|it| it.start)?;
    Some(
        Diagnostic::warning("this is read as an argument of the line before")
            .at(first, "")
            .help("to start a new phrase, put `;;` before it"),
    )
}

fn built_in() -> Declarations {
    use TypeConstructor::*;
    let mut declarations = Declarations::with_types(&[
        ("int", Int, 0),
        ("bool", Bool, 0),
        ("unit", Product, 0),
        ("float", Float, 0),
        ("char", Character, 0),
        ("string", Text, 0),
        ("exn", Exception, 0),
        ("list", List, 1),
        ("ref", Ref, 1),
    ]);
    declarations.variants.push(Arc::new(Variant {
        number: 0,
        name: "".into(),
        of: Ref,
        rank: 0,
        parts: vec![WrittenType::Variable("'a".into())],
        fields: vec!["contents".into()],
        span: Span::default(),
    }));
    declarations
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
            .map_or(Ok(()), |aside| program.set_aside(aside, loaded.span));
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
    let mut scope = Scope {
        leaves_free: true,
        ..Scope::default()
    };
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
