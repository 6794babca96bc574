//! Reads a program or a single term in one dialect, by taking its text through every phase.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    Calculus, elsa,
    habits::Scan,
    lexer::lex,
    lookahead,
    names::{self, Liberties, Plan},
    numbering::{count_parts_from_zero, counts_from_one, renumbering},
    outline::{Giver, Outline},
    parser::{Draft, Origin, Parser, in_order_if_redefined},
    pragma::Pragmas,
    printer::Escapes,
    spelling::Choices,
    token::{Kind, Token},
    warnings, words,
};
use crate::{
    language::{
        Conventions, Dialect, Program, ReadOptions, Types, first_order, limits, program::Location,
    },
    syntax::{Diagnostic, Name, Source, SourceId, Span, Strategy, TermId, Tree, Visit, quoted},
};

/// The file, one of its `#store` lines, or a `--store` option.
pub(super) struct Piece<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    origin: Origin,
}

impl Piece<'_> {
    pub(super) fn scan<'a>(
        &'a self,
        dialect: Dialect,
        unbound: Option<&'a FxHashSet<&'a str>>,
    ) -> Scan<'a> {
        Scan::new(self.text, &self.tokens, dialect, unbound)
    }

    /// An option has no place in the file to mark, so a message about it quotes it.
    pub(super) fn placed(&self, said: Diagnostic) -> Diagnostic {
        let Origin::Option(_) = self.origin else {
            return said;
        };
        Diagnostic {
            message: format!("in --store {}: {}", quoted(self.text), said.message),
            labels: Vec::new(),
            ..said
        }
    }

    fn holds(&self, place: Span) -> bool {
        let (first, last) = (self.tokens[0], self.tokens[self.tokens.len() - 1]);
        match self.origin {
            Origin::Option(source) => place.source == source,
            Origin::File | Origin::Line | Origin::Term => {
                place.is_in_file() && first.span.to(last.span).contains(place)
            }
        }
    }

    /// The mistake, or else the habit from another language that led to it.
    fn explained(&self, mistake: Diagnostic, dialect: Dialect) -> Diagnostic {
        let place = mistake.labels.first().map(|(span, _)| *span);
        let cause = place.and_then(|place| self.scan(dialect, None).cause(place));
        self.placed(cause.unwrap_or(mistake))
    }
}

pub(super) fn read_as(
    source: &Source,
    dialect: Dialect,
    options: &ReadOptions,
) -> Result<Program, Diagnostic> {
    let store = &options.store;
    let text = source.text.as_str();
    let mut tokens = lex(text, dialect);
    let pragmas = Pragmas::take(&mut tokens, text)?;
    let is_elsa = dialect == Dialect::Pure && elsa::has_blocks(text);
    if is_elsa {
        elsa::take_blocks(&mut tokens, text)?;
    }
    let has_numerals = options.extras.has_numerals || pragmas.numerals.is_some();
    if has_numerals && dialect != Dialect::Pure {
        let mistake = Diagnostic::error(format!(
            "Church numerals are for the `pure` dialect, and this is `{}`",
            dialect.name()
        ));
        return Err(pragmas
            .numerals
            .iter()
            .fold(mistake, |it, span| it.at(*span, ""))
            .help(Dialect::Pure.how_to_choose()));
    }
    let is_informal = dialect == Dialect::Pure && !is_elsa && !options.extras.is_literal;
    let liberties = Liberties {
        joins_letters: is_informal || dialect == Dialect::Reynolds,
        is_informal,
        has_numerals,
    };
    let course = options.course.or(pragmas.course);
    let conventions = Conventions::of(course);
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
    for (text, number) in store.iter().zip(1..) {
        limits::check_size(text)?;
        pieces.push(Piece {
            text,
            tokens: lex(text, dialect),
            origin: Origin::Option(SourceId(number)),
        });
    }
    let mut own_words = Vec::new();
    for piece in &mut pieces {
        words::mark_keywords(&mut piece.tokens, piece.text, dialect);
        words::find_own_words(&piece.tokens, piece.text, &mut own_words);
    }
    for piece in &mut pieces {
        words::mark_soft_words(&mut piece.tokens, piece.text, dialect, &own_words);
        lookahead::mark_tuple_openers(&mut piece.tokens);
    }
    let mut draft = Draft {
        choices: Choices::new(dialect, conventions),
        ..Draft::default()
    };
    let mut outline = parse(&pieces, source.start_of_terms(), dialect, &mut draft)?;
    let plan = outline.plan();
    let mut doubts = names::bind(&mut draft, &plan, liberties, &FxHashSet::default())
        .map_err(blame_option_if_placeless)?;
    let Draft {
        mut tree,
        choices,
        part_zero,
        run_ons,
    } = draft;
    outline.lent.take_back_unused(&mut outline.terms, &mut tree);
    limits::check_depth(&tree)?;
    let mut spelling = choices.spelling;
    doubts.extend(pragmas.overruled);
    doubts.extend(outline.values_given_twice());
    if let Some(zero) = part_zero.filter(|_| dialect != Dialect::Reynolds) {
        doubts.extend(renumbering(zero, &tree, source)?);
    }
    if dialect == Dialect::Reynolds || part_zero.is_some() {
        spelling.first_part = 0;
    }
    count_parts_from_zero(&mut tree, spelling.first_part);
    let strategy = pragmas
        .strategy
        .map(|name| conventions.strategy_called(name));
    let strategy = strategy.or(dialect.facts().strategy);
    let locations = outline
        .locations(&mut tree, conventions)
        .map_err(|mistake| {
            let stores = pieces.iter().filter(|piece| piece.origin != Origin::File);
            let cause = mistake.labels.first().and_then(|&(place, _)| {
                let mut holders = stores.filter(|piece| piece.holds(place));
                holders
                    .find_map(|piece| Some(piece.placed(piece.scan(dialect, None).cause(place)?)))
            });
            cause.unwrap_or_else(|| blame_option_if_placeless(mistake))
        })?;
    let escapes = match dialect.facts().is_pure {
        true => Escapes::avoiding(&names_of(&tree, &locations)),
        false => Escapes::default(),
    };

    let mut program = Program {
        toplevel: Default::default(),
        extras: options.extras,
        course,
        source: source.clone(),
        beside: store
            .iter()
            .map(|text| {
                // Spans count its bytes as they were typed.
                let mut option = Source::new("--store", "");
                option.text.clone_from(text);
                option
            })
            .collect(),
        dialect,
        locations,
        tree,
        equations: outline.equations,
        terms: outline.terms,
        declarations: outline.declarations,
        type_lines: outline.type_lines,
        claims: outline.claims,
        strategy: strategy.unwrap_or(Strategy::Strict),
        names_strategy: strategy.is_some(),
        language: Arc::new(Calculus {
            course,
            dialect,
            spelling,
            own_words,
            is_for_json: false,
            escapes,
            liberties,
        }),
        warnings: Vec::new(),
    };
    program.warnings = warnings::gather(&program, &plan, &pieces, &run_ons);
    program.warnings.extend(doubts);
    if conventions.types == Types::FirstOrder {
        program.warnings.extend(first_order::wrong_calls(&program));
    }
    warnings::settle(&mut program.warnings);
    Ok(program)
}

fn parse(
    pieces: &[Piece],
    start_of_terms: usize,
    dialect: Dialect,
    draft: &mut Draft,
) -> Result<Outline, Diagnostic> {
    let mut outline = Outline::default();
    for piece in pieces {
        let parser = Parser::new(
            piece.text,
            piece.tokens.clone(),
            dialect,
            piece.origin,
            draft,
        );
        let explained = |mistake| piece.explained(mistake, dialect);
        let (giver, values) = match piece.origin {
            Origin::Line => (Giver::Line, parser.first_values().map_err(explained)?),
            Origin::Option(_) => (Giver::Option, parser.first_values().map_err(explained)?),
            Origin::File | Origin::Term => {
                let mut items = parser.items().map_err(explained)?;
                if dialect == Dialect::Pure {
                    items = in_order_if_redefined(items, &draft.tree);
                }
                outline.add_items(items, start_of_terms, &mut draft.tree)?;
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
    if mistake.labels.iter().all(|(span, _)| !span.is_in_file()) {
        mistake.message.insert_str(0, "in --store: ");
        mistake.labels.clear();
    }
    mistake
}

pub fn term_tokens(text: &str, calculus: &Calculus) -> Vec<Token> {
    let dialect = calculus.dialect;
    let mut tokens = lex(text, dialect);
    // Nothing here is an equation.
    tokens
        .iter_mut()
        .for_each(|token| token.is_in_column_zero = false);
    let mut own_words = calculus.own_words.clone();
    words::mark_keywords(&mut tokens, text, dialect);
    words::find_own_words(&tokens, text, &mut own_words);
    words::mark_soft_words(&mut tokens, text, dialect, &own_words);
    lookahead::mark_tuple_openers(&mut tokens);
    tokens
}

pub fn read_term(
    text: &str,
    calculus: &Calculus,
    like: &Program,
) -> Result<(Tree, TermId), Diagnostic> {
    let (dialect, first_part) = (calculus.dialect, calculus.spelling.first_part);
    let tokens = term_tokens(text, calculus);
    let may_abbreviate = matches!(dialect, Dialect::Reynolds | Dialect::Pure)
        || tokens
            .iter()
            .any(|token| token.kind == Kind::Name && !token.text(text).is_ascii());
    let known = if may_abbreviate {
        names_of(&like.tree, &like.locations)
    } else {
        FxHashSet::default()
    };
    let mut draft = Draft::default();
    let origin = Origin::Term;
    let term = Parser::new(text, tokens.clone(), dialect, origin, &mut draft)
        .lone_term()
        .map_err(|mistake| {
            Piece {
                text,
                tokens,
                origin,
            }
            .explained(mistake, dialect)
        })?;
    let plan = Plan {
        visits: vec![Visit::Enter(term)],
        ..Plan::default()
    };
    names::bind(&mut draft, &plan, calculus.liberties, &known)?;
    limits::check_depth(&draft.tree)?;
    if let Some(zero) = draft.part_zero.filter(|_| first_part > 0) {
        return Err(counts_from_one(zero));
    }
    count_parts_from_zero(&mut draft.tree, first_part);
    Ok((draft.tree, term))
}

/// Every name that a program has, and that its terms may therefore be printed with.
pub(super) fn names_of(tree: &Tree, locations: &[Location]) -> FxHashSet<Name> {
    let bound = tree.every_binder().map(|binder| &tree.binder(binder).name);
    let locations = locations.iter().map(|location| &location.name);
    bound
        .chain(locations)
        .chain(tree.free_names())
        .cloned()
        .collect()
}
