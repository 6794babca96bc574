//! `betastep type`: the types of a program's definitions and terms, or their derivations.

use super::{Console, Exit, Failure, Format, ProgramOptions};
use crate::{
    analysis::types::{Refusal, Typing},
    report::types::{self, Types},
};

const EXAMPLES: &str = "\
Examples:
  betastep type -e 'fun f x -> f (f x)'
  betastep type --sample typing-fact --tree --mono
  betastep type --sample typing-append --tree --format latex > append.tex";

/// The width for a tree where standard output is not a terminal.
const PAGE_WIDTH: usize = 100;

/// Infer the types of a program
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print the typing derivation, with the names of its rules
    #[arg(long)]
    tree: bool,
    /// Simple types: no name is polymorphic
    #[arg(long)]
    mono: bool,
    #[command(flatten)]
    program: ProgramOptions,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let output = &args.program.output;
    let mut console = Console::new(output, &[Format::Markdown, Format::Latex])?;
    if output.format != Format::Text && !args.tree {
        return Err("--format is for derivations: add --tree".into());
    }
    let program = args.program.read(&mut console)?;
    if program.terms.is_empty() && program.equations.is_empty() && program.declarations.is_none() {
        return Err(console.refuse(&program.missing_term(), &program.source));
    }
    let (style, memory) = (console.style(&program), args.program.run.limits.max_memory);
    // What the terms of a file share is said once.
    let (mut last_typed, mut last_refusal) = (None, None);
    for term in 0..program.terms.len().max(1) {
        let typed = Typing::of(&program, term, args.mono, memory).and_then(|typing| {
            let signature = typing.signature(&program, &style, output.max_chars)?;
            let derivations = args
                .tree
                .then(|| typing.derivations(&program, &style, output.max_chars, memory));
            Ok((signature, derivations.transpose()?.unwrap_or_default()))
        });
        match typed {
            Ok(typed) => {
                let types = Types {
                    of_term: &typed,
                    before: last_typed.as_ref(),
                };
                if output.json || !args.tree {
                    console.report(&types)?;
                } else {
                    for (index, proof) in types.proofs(&style).enumerate() {
                        if (index > 0 || last_typed.is_some()) && output.format != Format::Latex {
                            console.print("")?;
                        }
                        console.print_proof(proof, PAGE_WIDTH)?;
                    }
                }
                last_typed = Some(typed);
            }
            Err(refusal) => {
                let (mistake, exit) = match &refusal {
                    Refusal::IllTyped(mistake) => (mistake, Exit::WentWrong),
                    Refusal::TooLarge(mistake) => (mistake, Exit::NoAnswer),
                };
                if output.json {
                    console.print_json(&types::refusal(&mistake.message))?;
                }
                if last_refusal.as_ref() != Some(&refusal) {
                    console.show(mistake, &program.source);
                }
                console.note(exit);
                last_refusal = Some(refusal);
            }
        }
    }
    console.finish()
}
