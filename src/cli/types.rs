//! `betastep type`: the types of a program's definitions and terms, or their derivations.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{
    console::Console,
    exit::{Exit, Failure},
    options::{Format, ProgramOptions, ScopeName},
};
use crate::{
    analysis::types::{Derivation, Refusal, Signature, Typing},
    print::Style,
    report::proof::{Inference, Proof},
    syntax::{Name, Program, read},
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

#[derive(Default, Serialize)]
struct TypeLine {
    r#type: Option<String>,
    definitions: Map<String, Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    derivations: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

/// What has been shown, so that what the terms of a file share is said once.
#[derive(Default)]
struct Shown {
    definitions: Vec<(Name, String)>,
    derivations: Vec<Derivation>,
    refusal: Option<Refusal>,
    /// For LaTeX, which makes one document of them at the end.
    proofs: Vec<Proof>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let output = &args.program.output;
    let mut console = Console::new(output, &[Format::Markdown, Format::Latex])?;
    if output.format != Format::Text && !args.tree {
        return Err("--format is for derivations: add --tree".to_owned().into());
    }
    let program = read_program(&args.program, &mut console)?;
    if program.terms.is_empty() && program.equations.is_empty() && program.declarations.is_none() {
        return Err(console.refuse(&program.missing_term(), &program.source));
    }
    let style = console.style(&program);
    let (mut exit, mut shown) = (Exit::Success, Shown::default());
    for term in 0..program.terms.len().max(1) {
        let typed = Typing::of(&program, term, args.mono).and_then(|typing| {
            let signature = typing.signature(&program)?;
            let derivations = args
                .tree
                .then(|| typing.derivations(&program, &style, output.max_chars));
            Ok((signature, derivations.transpose()?.unwrap_or_default()))
        });
        match typed {
            Ok((signature, derivations)) if output.json => {
                console.print_json(&TypeLine::new(signature, derivations))?
            }
            Ok((_, derivations)) if args.tree => shown.trees(&mut console, derivations, &style)?,
            Ok((signature, _)) => shown.signature(&mut console, signature)?,
            Err(refusal) => exit = exit.max(shown.refuse(&mut console, refusal, &program)?),
        }
    }
    if !shown.proofs.is_empty() {
        console.print(&Proof::latex(&shown.proofs))?;
    }
    console.finish(exit)
}

/// Reads a program that is not to be run, and so needs no term, and shows its warnings.
pub fn read_program(options: &ProgramOptions, console: &mut Console) -> Result<Program, Failure> {
    if options.run.scope == ScopeName::Dynamic {
        return Err(
            "types and denotations are defined for static scope only, not for --scope dynamic"
                .to_owned()
                .into(),
        );
    }
    let (source, reading) = (
        options.input.source()?,
        options.run.opener(console, None).reading,
    );
    let program = read(&source, &reading).map_err(|mistake| console.refuse(&mistake, &source))?;
    console.warn(&program);
    Ok(program)
}

impl TypeLine {
    fn new(signature: Signature, derivations: Vec<Derivation>) -> Self {
        let definitions = signature
            .definitions
            .into_iter()
            .map(|(name, written)| (name.to_string(), written.into()));
        Self {
            r#type: signature.term,
            definitions: definitions.collect(),
            derivations: derivations.iter().map(json_of).collect(),
            error: None,
        }
    }
}

impl Shown {
    fn signature(&mut self, console: &mut Console, signature: Signature) -> Result<(), Failure> {
        for (index, definition @ (name, written)) in signature.definitions.iter().enumerate() {
            if self.definitions.get(index) != Some(definition) {
                console.print(&format!("{name} : {written}"))?;
            }
        }
        self.definitions = signature.definitions;
        Ok(signature
            .term
            .map_or(Ok(()), |written| console.print(&written))?)
    }

    fn trees(
        &mut self,
        console: &mut Console,
        derivations: Vec<Derivation>,
        style: &Style,
    ) -> Result<(), Failure> {
        let is_new = |&(index, derivation): &(usize, &Derivation)| {
            index + 1 == derivations.len() || self.derivations.get(index) != Some(derivation)
        };
        for (index, derivation) in derivations.iter().enumerate().filter(is_new) {
            let proof = proof_of(derivation, style);
            let gap = if index > 0 || !self.derivations.is_empty() {
                "\n"
            } else {
                ""
            };
            match console.options.format {
                Format::Latex => self.proofs.push(proof),
                Format::Markdown => {
                    console.print(&format!("{gap}{}", proof.markdown(style.ascii)))?
                }
                _ => console.print(&format!(
                    "{gap}{}",
                    proof.text(console.width().unwrap_or(PAGE_WIDTH), style.ascii)
                ))?,
            }
        }
        self.derivations = derivations;
        Ok(())
    }

    fn refuse(
        &mut self,
        console: &mut Console,
        refusal: Refusal,
        program: &Program,
    ) -> Result<Exit, Failure> {
        let (mistake, exit) = match &refusal {
            Refusal::IllTyped(mistake) => (mistake, Exit::WentWrong),
            Refusal::TooLarge(mistake) => (mistake, Exit::NoAnswer),
        };
        if console.options.json {
            console.print_json(&TypeLine {
                error: Some(mistake.message.clone()),
                ..TypeLine::default()
            })?;
        }
        if self.refusal.as_ref() != Some(&refusal) {
            console.show(mistake, &program.source);
        }
        self.refusal = Some(refusal);
        Ok(exit)
    }
}

/// The judgements are a flat list, since a tree can be deeper than a reader of JSON allows.
fn json_of(derivation: &Derivation) -> Value {
    let judgements = derivation.judgements.iter().map(|judgement| {
        json!({
            "context": judgement.context,
            "term": judgement.term,
            "type": judgement.has_type,
            "rule": judgement.rule,
            "parent": judgement.parent,
        })
    });
    json!({"defines": derivation.defines.as_deref(), "judgements": judgements.collect::<Value>(), "contexts": derivation.contexts})
}

fn proof_of(derivation: &Derivation, style: &Style) -> Proof {
    let (mut proof, mut added) = (Proof::default(), Vec::new());
    let turnstile = style.symbol("⊢", "|-");
    for judgement in &derivation.judgements {
        let conclusion = format!(
            "{} {turnstile} {} : {}",
            judgement.context, judgement.term, judgement.has_type
        );
        let inference = Inference {
            conclusion: conclusion.trim_start().to_owned(),
            rule: judgement.rule,
            open: false,
        };
        added.push(proof.add(judgement.parent.map(|parent| added[parent]), inference));
    }
    proof.title = derivation.defines.as_ref().map(|name| format!("{name}:"));
    proof.legend.clone_from(&derivation.contexts);
    proof
}
