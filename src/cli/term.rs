//! `betastep term`: free variables, substitution and α-equivalence.

use serde_json::json;

use super::{
    console::Console,
    exit::{Exit, Failure, say},
    options::OutputOptions,
};
use crate::{
    analysis::substitution::{Renaming, free_names, substitute},
    print::{Printer, alpha_key},
    syntax::{Dialect, Form, Name, Program, ReadOptions, Source, TermId, Tree, read, read_term},
};

const EXAMPLES: &str = "\
Examples:
  betastep term free 'fun x -> x + y'
  betastep term subst 'fun x -> x + y' y=x
  betastep term alpha '\\x. x y' '\\z. z y'";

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
            let split = |text| {
                str::split_once(text, '=').ok_or_else(|| {
                    format!("`{text}` is no replacement: write NAME=TERM, as in x=y+1")
                })
            };
            let replacements = replacements
                .iter()
                .map(String::as_str)
                .map(split)
                .collect::<Result<Vec<_>, _>>()?;
            let texts: Vec<&str> = std::iter::once(&*term)
                .chain(replacements.iter().map(|(_, text)| *text))
                .collect();
            Asked::new(&options, &texts)?.substitute(&term, &replacements)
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
            store: Vec::new(),
        };
        let as_program = |text: &str| read(&Source::new("<term>", text), &reading);
        // A term that is no program is reported when it is read as a term.
        let like = as_program(texts[0]).or_else(|_| as_program(""));
        let mut like =
            like.map_err(|mistake| console.refuse(&mistake, &Source::new("<term>", "")))?;
        for other in texts[1..].iter().filter_map(|text| as_program(text).ok()) {
            like.spelling.first_part = like.spelling.first_part.min(other.spelling.first_part);
        }
        Ok(Self { console, like })
    }

    fn read(&mut self, text: &str) -> Result<(Tree, TermId), Failure> {
        let source = Source::new("<term>", text);
        read_term(&source.text, &self.like)
            .map_err(|mistake| self.console.refuse(&mistake, &source))
    }

    fn is_location(&self, name: &Name) -> bool {
        self.like
            .locations
            .iter()
            .any(|location| location.name == *name)
    }

    fn free(mut self, text: &str) -> Result<Exit, Failure> {
        let (tree, term) = self.read(text)?;
        let names = free_names(&tree, term);
        let variables: Vec<&str> = names
            .iter()
            .filter(|name| !self.is_location(name))
            .map(|name| &**name)
            .collect();
        match self.console.options.json {
            true => self.console.print_json(&json!({"free": variables}))?,
            false => self
                .console
                .print(&format!("{{{}}}", variables.join(", ")))?,
        }
        self.console.finish(Exit::Success)
    }

    fn alpha(mut self, texts: [&str; 2]) -> Result<Exit, Failure> {
        let (first, second) = (self.read(texts[0])?, self.read(texts[1])?);
        let is_same = alpha_key(&first.0, first.1) == alpha_key(&second.0, second.1);
        let alpha = if self.console.options.ascii {
            "alpha"
        } else {
            "α"
        };
        match (self.console.options.json, is_same) {
            (true, _) => self.console.print_json(&json!({"alpha": is_same}))?,
            (false, true) => self.console.print(&format!("{alpha}-equivalent"))?,
            (false, false) => self.console.print(&format!("not {alpha}-equivalent"))?,
        }
        self.console.finish(if is_same {
            Exit::Success
        } else {
            Exit::WentWrong
        })
    }

    fn replacement(&mut self, name: &str, text: &str) -> Result<(Name, Tree, TermId), Failure> {
        let read_name = read_term(name, &self.like).map(|(tree, term)| tree.form(term).clone());
        let Ok(Form::Free(name)) = read_name else {
            return Err(format!("`{name}` is not a variable: write NAME=TERM, as in x=y+1").into());
        };
        self.read(text).map(|(tree, term)| (name, tree, term))
    }

    fn substitute(mut self, text: &str, texts: &[(&str, &str)]) -> Result<Exit, Failure> {
        let (tree, term) = self.read(text)?;
        let mut replacements: Vec<(Name, Tree, TermId)> = Vec::new();
        for (name, text) in texts {
            let (name, tree, term) = self.replacement(name, text)?;
            if replacements.iter().any(|(other, ..)| *other == name) {
                return Err(format!(
                    "`{name}` is given twice; a substitution replaces it by one term"
                )
                .into());
            } else if self.is_location(&name) {
                say(&format!(
                    "warning: `{name}` is a location, not a variable, so it is not replaced"
                ));
            } else {
                replacements.push((name, tree, term));
            }
        }
        let result = substitute(tree, term, &replacements);
        let is_json = self.console.options.json;
        let style = self.console.style(&self.like);
        let printer = Printer::new(&result.tree, &[result.root], &style);
        let renamings = result.renamings(&printer).into_iter().map(
            |Renaming { binder, because_of }| {
                let name = &*result.tree.binder(binder).name;
                let reason = match because_of {
                    Some(variable) => format!(
                        "it would capture the free `{name}` of the term that replaces `{variable}`"
                    ),
                    None => format!("another name in its scope is now written `{name}`"),
                };
                (name, printer.binder_name(binder), reason)
            },
        );
        if is_json {
            let renamed = renamings
                .map(|(from, to, reason)| json!({"from": from, "to": to, "reason": reason}));
            self.console.print_json(
                &json!({"term": printer.string(result.root), "renamed": Vec::from_iter(renamed)}),
            )?;
            return self.console.finish(Exit::Success);
        }
        self.console.print(&printer.string(result.root))?;
        for (from, to, reason) in renamings {
            self.console
                .print(&format!("renamed `{from}` to `{to}`: {reason}"))?;
        }
        for (name, ..) in replacements
            .iter()
            .filter(|(name, ..)| !result.has_replaced(name))
        {
            self.console.print(&format!(
                "`{name}` is not free in the term, so nothing replaces it"
            ))?;
        }
        self.console.finish(Exit::Success)
    }
}
