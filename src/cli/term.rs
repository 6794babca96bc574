//! `betastep term`: free variables, substitution and α-equivalence.

use super::{Console, Exit, Failure, exit::say, options::OutputOptions};
use crate::{
    analysis::substitution::free_names,
    language::{Course, Dialect, Program, ReadOptions, read},
    report::{Brief, term as report},
    syntax::{Form, Name, Source, TermId, Tree, alpha},
};

const EXAMPLES: &str = "\
Examples:
  betastep term free 'fun x -> x + y'
  betastep term subst 'fun x -> x + y' y=x
  betastep term alpha '\\x. x y' '\\z. z y'";

const REPLACEMENT: &str = "write NAME=TERM, as in x=y+1";

/// Free variables, substitution and alpha-equivalence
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
    #[command(after_help = "Examples:\n  betastep term subst 'fun x -> x + y + z' y=x 'z=y + 1'")]
    Subst {
        /// The term itself, in quotes
        #[arg(allow_hyphen_values = true)]
        term: String,
        /// A variable and what replaces it, as in x=y+1
        #[arg(value_name = "NAME=TERM", required = true)]
        replacements: Vec<String>,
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
}

#[derive(clap::Args)]
struct Options {
    /// plain, pure, sfun, reynolds or calcf [default: plain]
    #[arg(long, value_name = "NAME")]
    dialect: Option<Dialect>,
    /// minho, famaf, sfun, calcf or fun-imp: that course's dialect, rules and notation
    #[arg(long, value_name = "NAME")]
    course: Option<Course>,
    #[command(flatten)]
    output: OutputOptions,
}

/// Reads the terms of one question in one spelling and numbering of parts.
struct Asked {
    console: Console,
    /// The first term, read as a program: it gives the spelling and the locations.
    like: Program,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    match args.question {
        Question::Free { term, options } => Asked::new(&options, &[&term])?.free(&term),
        Question::Subst {
            term,
            replacements,
            options,
        } => {
            let (mut pairs, mut texts) = (Vec::new(), vec![&*term]);
            for given in &replacements {
                let wrong = || format!("`{given}` is no replacement: {REPLACEMENT}");
                let (name, text) = given.split_once('=').ok_or_else(wrong)?;
                pairs.push((name, text));
                texts.push(text);
            }
            Asked::new(&options, &texts)?.substitute(&term, &pairs)
        }
        Question::Alpha {
            first,
            second,
            options,
        } => Asked::new(&options, &[&first, &second])?.alpha([&first, &second]),
    }
}

impl Asked {
    fn new(options: &Options, texts: &[&str]) -> Result<Self, Failure> {
        let mut console = Console::new(&options.output, &[])?;
        let reading = ReadOptions {
            dialect: options.dialect,
            course: options.course,
            store: Vec::new(),
        };
        let as_program = |text: &str| read(&Source::new("<term>", text), &reading);
        // A term that is no program is reported when it is read as a term.
        let like = as_program(texts[0]).or_else(|_| as_program(""));
        let mut like =
            like.map_err(|mistake| console.refuse(&mistake, &Source::new("<term>", "")))?;
        for other in texts[1..].iter().filter_map(|text| as_program(text).ok()) {
            like.language = like.language.widened_to(&*other.language);
        }
        Ok(Self { console, like })
    }

    fn read(&mut self, text: &str) -> Result<(Tree, TermId), Failure> {
        let source = Source::new("<term>", text);
        let term = (self.like.read_term(&source.text))
            .map_err(|mistake| self.console.refuse(&mistake, &source))?;
        self.console.warn_of_term(&self.like, &source);
        Ok(term)
    }

    fn is_location(&self, name: &Name) -> bool {
        self.like.locations.iter().any(|it| it.name == *name)
    }

    fn answer(mut self, answer: Brief) -> Result<Exit, Failure> {
        self.console.report(&answer)?;
        self.console.finish()
    }

    fn free(mut self, text: &str) -> Result<Exit, Failure> {
        let (tree, term) = self.read(text)?;
        let names = free_names(&tree, term);
        let variables = names.iter().filter(|name| !self.is_location(name));
        let (style, max_chars) = (
            self.console.style(&self.like),
            self.console.options.max_chars,
        );
        let answer = report::free(
            &Vec::from_iter(variables.map(|name| &**name)),
            &style,
            max_chars,
        );
        self.answer(answer)
    }

    fn alpha(mut self, texts: [&str; 2]) -> Result<Exit, Failure> {
        let (first, second) = (self.read(texts[0])?, self.read(texts[1])?);
        let is_same = alpha::equivalent((&first.0, first.1), (&second.0, second.1));
        if !is_same {
            self.console.note(Exit::WentWrong);
        }
        let answer = report::alpha(is_same, self.console.options.ascii);
        self.answer(answer)
    }

    fn substitute(mut self, text: &str, pairs: &[(&str, &str)]) -> Result<Exit, Failure> {
        let term = self.read(text)?;
        let mut replacements: Vec<(Name, Tree, TermId)> = Vec::new();
        for (name, text) in pairs {
            let form = self
                .like
                .read_term(name)
                .map(|(tree, term)| tree.form(term).clone());
            let Ok(Form::Free(name)) = form else {
                return Err(format!("`{name}` is not a variable: {REPLACEMENT}").into());
            };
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
        let (style, max_chars) = (
            self.console.style(&self.like),
            self.console.options.max_chars,
        );
        self.answer(report::substitution(term, &replacements, &style, max_chars))
    }
}
