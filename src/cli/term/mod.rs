//! `betastep term`: free variables, substitution, α-equivalence, contexts and sugar.

mod brackets;
mod holes;
mod substitute;

use std::{ops::Range, rc::Rc};

use clap::error::{ContextKind, ErrorKind};

use super::{
    Console, Exit, Failure,
    options::{OutputOptions, size},
};
use crate::{
    analysis::{substitution::free_names, sugar::Desugaring},
    language::{Course, Dialect, Program, ReadOptions, read},
    report::{
        Brief,
        term::{self as report, Page},
    },
    syntax::{Diagnostic, Name, Source, Strategy, StrategyName, TERM_NAME, TermId, Tree, alpha},
};

const EXAMPLES: &str = "\
Examples:
  betastep term free 'fun x -> x + y'
  betastep term subst '(fun x -> x + y) [x/y]'
  betastep term alpha '\\x. x y' '\\z. z y'
  betastep term context '9 + 3 * (_ + 7)' --fill 5
  betastep term desugar 'let (x, y) = p in x + y'";

const SUBST_EXAMPLES: &str = "\
Examples:
  betastep term subst 'fun x -> x + y + z' y=x 'z=y + 1'
  betastep term subst '(fun y -> x + y) [y + 2/x]' --steps
  betastep term subst '2 * x' '[x := 5]'";

const CONTEXT_EXAMPLES: &str = "\
Examples:
  betastep term context '9 + 3 * (_ + 7)' --fill 5
  betastep term context '(fun x -> x) (1, _)' -s strict";

const DESUGAR_EXAMPLES: &str = "\
Examples:
  betastep term desugar 'let (x, y) = p in x :: y'
  betastep term desugar 'letrec ones = 1 :: ones in ones' -s non-strict";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    question: Question,
}

#[derive(clap::Subcommand)]
enum Question {
    /// List a term's free variables
    #[command(after_help = "Examples:\n  betastep term free 'fun x -> x + y'")]
    Free {
        /// The term itself, in quotes
        #[arg(allow_hyphen_values = true)]
        term: String,
        #[command(flatten)]
        options: Options,
    },
    /// Substitute for free variables, all at once, and say which binders had to be renamed
    #[command(after_help = SUBST_EXAMPLES)]
    Subst {
        /// The term itself, in quotes; it may end in [a/x, b/y], [x |-> a], [x := a] or /x |-> a
        #[arg(allow_hyphen_values = true)]
        term: String,
        /// A variable and what replaces it, as in x=y+1, or a bracket, as in [y+1/x]
        #[arg(value_name = "NAME=TERM")]
        replacements: Vec<String>,
        /// Use one equation of the definition at a time
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Say whether two terms differ only in the names of their binders; exit 1 if not
    #[command(after_help = "Examples:\n  betastep term alpha 'fun x -> x + y' 'fun z -> z + y'")]
    Alpha {
        /// The first term, in quotes
        #[arg(value_name = "TERM", allow_hyphen_values = true)]
        first: String,
        /// The term to compare it with
        #[arg(value_name = "TERM", allow_hyphen_values = true)]
        second: String,
        #[command(flatten)]
        options: Options,
    },
    /// Write a term with de Bruijn indices, from 0, in place of its bound variables
    #[command(after_help = "Examples:\n  betastep term de-bruijn '\\x. \\y. x y'")]
    DeBruijn {
        /// The term itself, in quotes
        #[arg(allow_hyphen_values = true)]
        term: String,
        #[command(flatten)]
        options: Options,
    },
    /// Say whether a term with a hole is an evaluation context, and fill it; exit 1 if not
    #[command(after_help = CONTEXT_EXAMPLES)]
    Context {
        /// The term itself, in quotes, with _, [] or a black square for the hole
        #[arg(allow_hyphen_values = true)]
        term: String,
        /// Whose contexts [default: strict]
        #[arg(short, long, value_name = "NAME")]
        strategy: Option<StrategyName>,
        /// Put this term in the hole; the context may capture its variables
        #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
        fill: Option<String>,
        #[command(flatten)]
        options: Options,
    },
    /// Remove let, patterns, lists, letrec and the connectives, one definition at a time
    #[command(after_help = DESUGAR_EXAMPLES)]
    Desugar {
        /// The term itself, in quotes
        #[arg(allow_hyphen_values = true)]
        term: String,
        /// Whose definitions: letrec and some connectives are not sugar under strict [default: strict]
        #[arg(short, long, value_name = "NAME")]
        strategy: Option<StrategyName>,
        #[command(flatten)]
        options: Options,
    },
}

#[derive(clap::Args)]
struct Options {
    /// plain, pure, sfun, reynolds or calcf [default: plain]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// minho, famaf, sfun, calcf or fun-imp: that course's dialect, rules and notation
    #[arg(long, value_name = "NAME")]
    course: Option<Course>,
    /// For the answer, as in 64MiB
    #[arg(long, value_name = "SIZE", value_parser = size, default_value = "1GiB")]
    max_memory: usize,
    #[command(flatten)]
    output: OutputOptions,
}

/// Reads the terms of one question in one spelling and numbering of parts.
struct Asked {
    console: Console,
    /// The first term, read as a program: it gives the spelling and the locations.
    like: Program,
}

/// Some bytes of an argument.
struct Part {
    source: Rc<Source>,
    place: Range<usize>,
}

/// A term may start with `-`, so an option that `term` lacks is taken for one. Gives the message
/// for that option, if it cannot be a term or the command line `has_failed` with it as one.
pub fn unknown_option(has_failed: bool) -> Option<clap::Error> {
    std::env::args_os().nth(1).filter(|word| word == "term")?;
    let exact = |argument: clap::Arg| match argument.is_positional() {
        true => argument.allow_hyphen_values(false),
        false => argument,
    };
    let command = super::CommandLine::described().mut_subcommand("term", |term| {
        term.mut_subcommands(|question| question.mut_args(exact))
    });
    let usage = command.try_get_matches().err()?;
    let option = usage.get(ContextKind::InvalidArg)?.to_string();
    let is_as_typed = std::env::args_os().any(|word| *word == *option) && !option.contains('\n');
    let is_comment = option.starts_with("--");
    let is_unknown = usage.kind() == ErrorKind::UnknownArgument && is_as_typed;
    (is_unknown && (is_comment || has_failed)).then_some(usage)
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    match args.question {
        Question::Free { term, options } => Asked::new(&options, &[&term])?.free(&term),
        Question::DeBruijn { term, options } => Asked::new(&options, &[&term])?.de_bruijn(&term),
        Question::Subst {
            term,
            replacements,
            steps,
            options,
        } => substitute::run(&term, &replacements, steps, &options),
        Question::Alpha {
            first,
            second,
            options,
        } => Asked::new(&options, &[&first, &second])?.alpha([&first, &second]),
        Question::Context {
            term,
            strategy,
            fill,
            options,
        } => holes::run(&term, fill.as_deref(), strategy, &options),
        Question::Desugar {
            term,
            strategy,
            options,
        } => desugar(&term, strategy, &options),
    }
}

/// A program with the spelling of the first text, which can read the others too.
fn reading(options: &Options, texts: &[&str], console: &mut Console) -> Result<Program, Failure> {
    let reading = ReadOptions {
        dialect: options.dialect,
        course: options.course,
        ..ReadOptions::default()
    };
    options
        .dialect
        .unwrap_or_default()
        .require_calculus("`term`")?;
    let as_program = |text: &str| read(&Source::new(TERM_NAME, text), &reading);
    // A term that is no program is reported when it is read as a term.
    let like = as_program(texts[0]).or_else(|_| as_program(""));
    let mut like = like.map_err(|mistake| console.refuse(&mistake, &Source::new(TERM_NAME, "")))?;
    let all = Vec::from_iter(texts.iter().filter_map(|text| as_program(text).ok()));
    like.language = like.language.widened_to(&all);
    let has_parts = |it: &Program| {
        it.tree
            .every_term()
            .any(|term| it.tree.form(term).is_numbered())
    };
    if all
        .iter()
        .any(|it| has_parts(it) && it.language.part_number(0) != like.language.part_number(0))
    {
        let doubt = "one term has `.0` or `@0`, so parts and tags count from 0 in all of them";
        console.caution_once([doubt.to_owned()]);
    }
    Ok(like)
}

fn desugar(text: &str, strategy: Option<StrategyName>, options: &Options) -> Result<Exit, Failure> {
    let mut asked = Asked::new(options, &[text])?;
    let term = asked.read(&Part::whole(text))?;
    if !asked.like.dialect.facts().is_pure {
        // The definitions bring in empty tuples, which would otherwise be spelled `skip`.
        let is_angled = text.contains('⟨') || asked.like.conventions().spells_like_reynolds;
        let unit = if is_angled { "⟨⟩" } else { "()" };
        let with_unit = format!("(({text}\n) {unit})");
        let spelled = reading(options, &[&with_unit, text], &mut asked.console)?;
        if !spelled.terms.is_empty() {
            asked.like = spelled;
        }
    }
    let strategy = asked.strategy(strategy);
    let is_eager = matches!(strategy, Strategy::Strict | Strategy::Applicative);
    let work = Desugaring::new(term, &asked.like, is_eager);
    let answer = report::desugared(work, strategy, &asked.page());
    asked.answer(answer)
}

impl Part {
    fn whole(text: &str) -> Self {
        let source = Rc::new(Source::new(TERM_NAME, text));
        let place = 0..source.text.len();
        Self { source, place }
    }

    fn at(&self, place: Range<usize>) -> Self {
        let source = self.source.clone();
        Self { source, place }
    }

    fn text(&self) -> &str {
        &self.source.text[self.place.clone()]
    }

    /// Makes a message about the part point into the whole argument, at whole characters.
    fn placed(&self, mut message: Diagnostic) -> Diagnostic {
        let (text, start) = (&self.source.text, self.place.start);
        for (span, _) in &mut message.labels {
            span.start = text.floor_char_boundary(start + span.start as usize) as u32;
            span.end = text.ceil_char_boundary(start + span.end as usize) as u32;
        }
        message
    }
}

impl Asked {
    fn new(options: &Options, texts: &[&str]) -> Result<Self, Failure> {
        let mut console = Console::new(&options.output, &[])?;
        let like = reading(options, texts, &mut console)?;
        Ok(Self { console, like })
    }

    fn read(&mut self, part: &Part) -> Result<(Tree, TermId), Failure> {
        self.read_as(part, part.text())
    }

    /// `text` stands for the part, byte for byte.
    fn read_as(&mut self, part: &Part, text: &str) -> Result<(Tree, TermId), Failure> {
        let term = (self.like.read_term(text))
            .map_err(|mistake| self.console.refuse(&part.placed(mistake), &part.source))?;
        for warning in self.like.term_warnings(text, 0) {
            self.console.show(&part.placed(warning), &part.source);
        }
        Ok(term)
    }

    fn strategy(&self, chosen: Option<StrategyName>) -> Strategy {
        let usual = (self.console.config.strategy).filter(|_| !self.like.names_strategy);
        let chosen = chosen.map(|name| self.like.conventions().strategy_called(name));
        chosen.or(usual).unwrap_or(self.like.strategy)
    }

    fn page(&self) -> Page {
        Page {
            style: self.console.style(&self.like),
            max_chars: self.console.options.max_chars,
            conventions: self.like.conventions(),
        }
    }

    fn is_location(&self, name: &Name) -> bool {
        self.like.locations.iter().any(|it| it.name == *name)
    }

    fn answer(mut self, answer: Brief) -> Result<Exit, Failure> {
        self.console.report(&answer)?;
        self.console.finish()
    }

    fn free(mut self, text: &str) -> Result<Exit, Failure> {
        let (tree, term) = self.read(&Part::whole(text))?;
        let names = free_names(&tree, term);
        let variables = names.iter().filter(|name| !self.is_location(name));
        let answer = report::free(&Vec::from_iter(variables.map(|name| &**name)), &self.page());
        self.answer(answer)
    }

    fn de_bruijn(mut self, text: &str) -> Result<Exit, Failure> {
        let (tree, term) = self.read(&Part::whole(text))?;
        let answer = report::de_bruijn(tree, term, &self.page());
        self.answer(answer)
    }

    fn alpha(mut self, texts: [&str; 2]) -> Result<Exit, Failure> {
        let [first, second] = texts.map(Part::whole);
        let (first, second) = (self.read(&first)?, self.read(&second)?);
        let is_same = alpha::equivalent((&first.0, first.1), (&second.0, second.1));
        if !is_same {
            self.console.note(Exit::WentWrong);
        }
        let answer = report::alpha(is_same, self.console.options.ascii);
        self.answer(answer)
    }
}
