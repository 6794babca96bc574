//! `betastep type`: the types of a program's definitions and terms, or their derivations.

use super::{Console, Exit, Failure, Format, ProgramOptions};
use crate::{
    language::{Program, first_order},
    report::types::{self, Types},
    syntax::{Diagnostic, TermId},
    types::{FileTyping, Refusal, Typing},
};
use rustc_hash::FxHashSet;

const EXAMPLES: &str = "\
Examples:
  betastep type -e 'fun f x -> f (f x)'
  betastep type -e 'x : int |- x * x : int' --tree
  betastep type --sample typing-fact --tree --course minho
  betastep type --sample typing-append --tree --format latex > append.tex";

/// The width for a tree where standard output is not a terminal.
const PAGE_WIDTH: usize = 100;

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
    let mut program = args.program.read(&mut console)?;
    if let Some(written) = program
        .toplevel
        .overloads
        .as_ref()
        .and_then(|it| it.as_written.clone())
    {
        program = Program::clone(&written);
    }
    let (style, memory) = (console.style(&program), args.program.run.limits.max_memory);
    let file = (!program.dialect.facts().is_calculus).then(|| FileTyping::of(&program, memory));
    for (option, _) in [("--tree", args.tree), ("--mono", args.mono)]
        .into_iter()
        .filter(|it| it.1)
    {
        program.dialect.require_calculus(option)?;
    }
    program.warnings = match &file {
        Some(file) => warnings_beside(&program, file),
        None => warnings_about_types(&program),
    };
    console.warn(&program);
    if program.claims.is_empty()
        && program.type_lines.is_empty()
        && program.roots().next().is_none()
    {
        program.warnings.clear();
        return Err(console.refuse(&program.missing_term(), &program.source));
    }
    // What the terms of a file share is said once.
    let (mut last_typed, mut last_refusal) = (None, None);
    for term in in_order_of_text(&program) {
        let of_term = |typing: Typing| {
            let signature = typing.signature(&program, &style, output.max_chars)?;
            let derivations = args
                .tree
                .then(|| typing.derivations(&program, &style, output.max_chars, memory));
            Ok((signature, derivations.transpose()?.unwrap_or_default()))
        };
        let typed = match (&file, program.terms.get(term).copied()) {
            (Some(file), None) if !file.refusals.is_empty() => Err(file.refusals[0].clone()),
            (Some(file), term) => {
                let has_names = output.json || last_typed.is_none();
                let signature = file.signature(&program, term, has_names, &style, output.max_chars);
                signature.map(|signature| (signature, Vec::new()))
            }
            (None, _) => Typing::of(&program, term, args.mono, memory).and_then(of_term),
        };
        match typed {
            Ok(typed) => {
                let types = Types {
                    of_term: &typed,
                    before: last_typed.as_ref(),
                };
                if output.json || !args.tree {
                    console.report(&types)?;
                } else {
                    for (index, proof) in types.proofs().enumerate() {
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

/// Leaves out the type errors that are about to be given as errors.
fn warnings_beside(program: &Program, file: &FileTyping) -> Vec<Diagnostic> {
    let faults = program
        .terms
        .iter()
        .filter_map(|&it| file.fault_of(program, it));
    let faults = faults.chain(program.terms.is_empty().then_some(0));
    let mut warnings = program.warnings.clone();
    for refusal in faults.filter_map(|fault| file.refusals.get(fault)) {
        let given = refusal.warning();
        warnings.retain(|it| *it != given);
    }
    warnings
}

/// Here a wrong call is an error, and a name with a line `f : t` needs no definition.
fn warnings_about_types(program: &Program) -> Vec<Diagnostic> {
    let (tree, wrong_calls) = (&program.tree, first_order::wrong_calls(program));
    let trusted = FxHashSet::from_iter(program.type_lines.iter().map(|line| &line.name));
    let is_trusted = |term: &TermId| tree.free_name(*term).is_some_and(|it| trusted.contains(it));
    let uses = FxHashSet::from_iter(tree.every_term().filter(is_trusted).map(|it| tree.span(it)));
    let is_moot = |warning: &Diagnostic| {
        let place = warning.labels.first();
        wrong_calls.contains(warning) || place.is_some_and(|(span, _)| uses.contains(span))
    };
    program
        .warnings
        .iter()
        .filter(|it| !is_moot(it))
        .cloned()
        .collect()
}

/// The indices of the terms and the judgements, or just 0 if there are only definitions.
fn in_order_of_text(program: &Program) -> Vec<usize> {
    let claims = program.claims.iter().map(|claim| claim.root);
    let roots = Vec::from_iter(program.terms.iter().copied().chain(claims));
    let mut indices = Vec::from_iter(0..roots.len().max(1));
    indices.sort_by_cached_key(|&index| {
        let root = roots.get(index).copied();
        let inside = program
            .declarations_in(root)
            .last()
            .map(|it| program.tree.body(it));
        inside.or(root).map(|term| program.tree.span(term).start)
    });
    indices
}
