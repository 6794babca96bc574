//! Reads a program or a single term, by taking its text through every phase.

use rustc_hash::FxHashSet;

use super::{
    diagnostic::{Diagnostic, quoted},
    dialect::Dialect,
    lexer::lex,
    limits::{self, MAX_WARNINGS},
    names::{self, Event, every_term},
    outline::{Giver, Outline},
    parser::{Draft, Origin, Parser},
    pragma::Pragmas,
    program::Program,
    source::Source,
    spelling::Choices,
    strategy::Strategy,
    token::{Kind, Token},
    tree::{BinderId, Form, Name, TermId, Tree},
    words,
};

/// A longer text is not read again just to see whether another dialect suits it.
const MAX_RETRIED_BYTES: usize = 256 << 10;

/// What the command line says about a program. It wins over the program's `#` lines.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub dialect: Option<Dialect>,
    /// First values of locations as they were typed, such as `l=0`.
    pub store: Vec<String>,
}

/// A file with no term is no mistake here: see `Program::missing_term`.
pub fn read(source: &Source, options: &ReadOptions) -> Result<Program, Diagnostic> {
    limits::check_size(&source.text)?;
    let mut dialect = options
        .dialect
        .unwrap_or_else(|| Dialect::of_file(&source.name));
    if options.dialect.is_none() && source.text.contains("dialect") {
        let pragmas = Pragmas::take(&mut lex(&source.text, dialect), &source.text)?;
        dialect = pragmas.dialect.unwrap_or(dialect);
    }
    let suits = |other: &Dialect, is_better: fn(&Program) -> bool| {
        *other != dialect
            && source.text.len() <= MAX_RETRIED_BYTES
            && read_as(source, *other, &options.store).is_ok_and(|program| is_better(&program))
    };
    match read_as(source, dialect, &options.store) {
        Ok(mut program) => {
            if dialect != Dialect::Pure
                && !is_closed(&program)
                && let Some(other) = [Dialect::Reynolds, Dialect::Calcf]
                    .iter()
                    .find(|other| suits(other, is_closed))
                && let Some(warning) = program.warnings.first_mut()
            {
                let (name, how) = (other.name(), other.how_to_choose());
                *warning = warning.clone().help(format!(
                    "every name is bound in the `{name}` dialect: {how}"
                ));
            }
            Ok(program)
        }
        Err(mistake) => {
            let others = [
                Dialect::Plain,
                Dialect::Calcf,
                Dialect::Reynolds,
                Dialect::Pure,
            ];
            Err(
                match others.iter().find(|other| suits(other, is_plausible)) {
                    Some(other) => {
                        let (name, how) = (other.name(), other.how_to_choose());
                        mistake.help(format!(
                            "this program parses in the `{name}` dialect: {how}"
                        ))
                    }
                    None => mistake,
                },
            )
        }
    }
}

fn free_names(tree: &Tree) -> impl Iterator<Item = &Name> {
    every_term(tree).filter_map(|term| match tree.form(term) {
        Form::Free(name) => Some(name),
        _ => None,
    })
}

fn is_closed(program: &Program) -> bool {
    free_names(&program.tree).next().is_none()
}

/// Whether a reading in another dialect is worth naming. Any row of keywords is a `pure` term, and
/// `x + * 2` is CALCF, but neither was meant that way.
fn is_plausible(program: &Program) -> bool {
    let tree = &program.tree;
    let is_loose = |name: &Name| {
        let kind = words::keyword(name).or(words::soft_word(name).map(|(_, kind)| kind));
        kind.is_some_and(|kind| !kind.is_atom())
    };
    let reads_integer = |term: TermId| match (tree.form(term), tree.parts(term)) {
        (Form::Deref, [target]) => matches!(tree.form(*target), Form::Integer(_)),
        _ => false,
    };
    match program.dialect {
        Dialect::Pure => tree.binder_count() > 0 && !free_names(tree).any(is_loose),
        _ => !every_term(tree).any(reads_integer),
    }
}

/// The file, one of its `#store` lines, or a `--store` option.
struct Piece<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    origin: Origin,
}

fn read_as(source: &Source, dialect: Dialect, store: &[String]) -> Result<Program, Diagnostic> {
    let text = source.text.as_str();
    let mut tokens = lex(text, dialect);
    let pragmas = Pragmas::take(&mut tokens, text)?;
    let mut pieces = Vec::new();
    pieces.extend(pragmas.stores.into_iter().map(|tokens| Piece {
        text,
        tokens,
        origin: Origin::Line,
    }));
    pieces.push(Piece {
        text,
        tokens,
        origin: Origin::File,
    });
    for text in store {
        limits::check_size(text)?;
        pieces.push(Piece {
            text,
            tokens: lex(text, dialect),
            origin: Origin::Option,
        });
    }
    let mut own_words = Vec::new();
    for piece in &mut pieces {
        words::mark_keywords(&mut piece.tokens, piece.text, dialect);
        words::find_own_words(&piece.tokens, piece.text, &mut own_words);
    }
    let mut draft = Draft {
        choices: Choices::new(dialect),
        ..Draft::default()
    };
    let outline = parse(pieces, dialect, &own_words, &mut draft)?;
    let plan = outline.plan();
    names::bind(&mut draft, &plan, dialect, &FxHashSet::default())
        .map_err(blame_option_if_placeless)?;
    let Draft {
        mut tree,
        choices,
        part_zero,
        open_loops,
    } = draft;
    limits::check_depth(&tree)?;
    let mut spelling = choices.spelling;
    if dialect == Dialect::Reynolds || part_zero.is_some() {
        spelling.first_part = 0;
    }
    count_parts_from_zero(&mut tree, spelling.first_part);
    let strategy = pragmas.strategy.or(dialect.default_strategy());
    let mut program = Program {
        source: source.clone(),
        dialect,
        locations: outline
            .locations(&mut tree)
            .map_err(blame_option_if_placeless)?,
        tree,
        equations: outline.equations,
        terms: outline.terms,
        declarations: outline.declarations,
        strategy: strategy.unwrap_or(Strategy::Strict),
        names_strategy: strategy.is_some(),
        spelling,
        own_words,
        warnings: Vec::new(),
    };
    if dialect != Dialect::Pure {
        let mut warnings = names::find_unbound(&program, &plan);
        warnings.extend(names::find_slips(&program, &open_loops));
        warnings.sort_by_key(|warning| warning.labels.first().map(|(span, _)| span.start));
        warnings.truncate(MAX_WARNINGS);
        program.warnings = warnings;
    }
    Ok(program)
}

fn parse(
    pieces: Vec<Piece>,
    dialect: Dialect,
    own_words: &[&str],
    draft: &mut Draft,
) -> Result<Outline, Diagnostic> {
    let mut outline = Outline::default();
    for Piece {
        text,
        mut tokens,
        origin,
    } in pieces
    {
        words::mark_soft_words(&mut tokens, text, dialect, own_words);
        let parser = Parser::new(text, tokens, dialect, origin, draft);
        let (giver, values) = match origin {
            Origin::Line => (Giver::Line, parser.first_values()?),
            Origin::Option => {
                let in_option = |mistake: Diagnostic| Diagnostic {
                    message: format!("in --store {}: {}", quoted(text), mistake.message),
                    labels: Vec::new(),
                    ..mistake
                };
                (Giver::Option, parser.first_values().map_err(in_option)?)
            }
            Origin::File | Origin::Term => {
                let items = parser.items()?;
                outline.add_items(items, &mut draft.tree)?;
                continue;
            }
        };
        outline
            .first_values
            .extend(values.into_iter().map(|value| (giver, value)));
    }
    Ok(outline)
}

/// A name from a `--store` option has no place in the file to mark.
fn blame_option_if_placeless(mut mistake: Diagnostic) -> Diagnostic {
    if mistake.labels.iter().all(|(span, _)| span.is_empty()) {
        mistake.message.insert_str(0, "in --store: ");
        mistake.labels.clear();
    }
    mistake
}

fn count_parts_from_zero(tree: &mut Tree, first_part: u32) {
    for term in every_term(tree) {
        if let Form::Project(number) | Form::Tag(number) = tree.form_mut(term) {
            *number -= first_part;
        }
    }
}

/// Reads one term in the dialect and numbering of `like`. Every name that the term itself does
/// not bind is `Free`, and so is `_`.
pub fn read_term(text: &str, like: &Program) -> Result<(Tree, TermId), Diagnostic> {
    limits::check_size(text)?;
    let dialect = like.dialect;
    let mut tokens = lex(text, dialect);
    // Nothing here is an equation.
    tokens
        .iter_mut()
        .for_each(|token| token.is_in_column_zero = false);
    let mut own_words = like.own_words.clone();
    words::mark_keywords(&mut tokens, text, dialect);
    words::find_own_words(&tokens, text, &mut own_words);
    words::mark_soft_words(&mut tokens, text, dialect, &own_words);
    let may_abbreviate = dialect == Dialect::Reynolds
        || tokens
            .iter()
            .any(|token| token.kind == Kind::Name && !token.text(text).is_ascii());
    let known = if may_abbreviate {
        names_of(like)
    } else {
        FxHashSet::default()
    };
    let mut draft = Draft::default();
    let term = Parser::new(text, tokens, dialect, Origin::Term, &mut draft).lone_term()?;
    names::bind(&mut draft, &[Event::Enter(term)], dialect, &known)?;
    limits::check_depth(&draft.tree)?;
    if let Some(zero) = draft.part_zero.filter(|_| like.spelling.first_part > 0) {
        let mistake = Diagnostic::error("this program counts parts and tags from 1");
        return Err(mistake.at(zero, "expected 1 or more"));
    }
    count_parts_from_zero(&mut draft.tree, like.spelling.first_part);
    Ok((draft.tree, term))
}

/// Every name that a program has, and that its terms may therefore be printed with.
fn names_of(program: &Program) -> FxHashSet<Name> {
    let tree = &program.tree;
    let bound = (0..tree.binder_count() as u32).map(|index| &tree.binder(BinderId(index)).name);
    let locations = program.locations.iter().map(|location| &location.name);
    bound
        .chain(locations)
        .chain(free_names(tree))
        .cloned()
        .collect()
}
