//! How a run is set up, and how a program's text becomes a debugger.

use std::sync::Arc;

use super::{Command, Debugger};
use crate::{
    language::{Program, ReadOptions},
    machine::{Allowance, Code, Machine, NURSERY_BYTES, Scope, View},
    syntax::{Diagnostic, Name, Source, Strategy, StrategyName},
    types::read,
};

pub const DEFAULT_MAX_STEPS: u64 = 100_000_000;
const DEFAULT_MAX_MEMORY: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The strategy that a run starts under.
    pub strategy: Strategy,
    pub deep: bool,
    pub scope: Scope,
    pub max_steps: Option<u64>,
    /// For the run and its history together, in bytes.
    pub max_memory: usize,
    pub view: View,
    pub fold: bool,
    /// Whether to keep checkpoints. Without them, going back starts again from step 0.
    pub keeps_history: bool,

    pub tuning: Tuning,
}

/// How often the machine collects and the history takes checkpoints. No state depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning {
    /// The least allocation between collections.
    pub nursery_bytes: usize,
    /// The least distance between the checkpoints that are spread over a run.
    pub checkpoint_steps: u64,
    /// Checkpoints are also a step apart for each so many bytes that they copy, so that they cost
    /// a fixed share of the run.
    pub bytes_per_step: u64,
    /// How far before the target of a long move a big machine is marked.
    pub mark_steps: u64,
}

/// The user's options, which hold for every program that they open.
#[derive(Clone, Debug, Default)]
pub struct Opener {
    pub reading: ReadOptions,
    /// Wins over the program's `#strategy` line.
    pub strategy: Option<StrategyName>,
    /// For a program that names no strategy.
    pub default_strategy: Option<Strategy>,
    /// `detail` and `skip`, as the options give them.
    pub commands: Vec<Command>,
    /// All but its `strategy` applies.
    pub settings: Settings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            strategy: Strategy::Strict,
            deep: false,
            scope: Scope::Static,
            max_steps: None,
            max_memory: DEFAULT_MAX_MEMORY,
            view: View::Substitution,
            fold: false,
            keeps_history: true,
            tuning: Tuning {
                nursery_bytes: NURSERY_BYTES,
                checkpoint_steps: 1 << 15,
                bytes_per_step: 2,
                mark_steps: 1024,
            },
        }
    }
}

impl Settings {
    /// A machine at step 0 of a term of the program.
    pub fn machine(&self, code: &Arc<Code>, term: usize) -> Machine {
        Machine::new(code, term, self.strategy, self.deep, self.allowance())
    }

    pub(super) fn allowance(&self) -> Allowance {
        // The low limit of a trace is for what it prints.
        let phrase_steps = self.max_steps.unwrap_or(0).max(DEFAULT_MAX_STEPS);
        Allowance::of(self.max_memory, self.tuning.nursery_bytes, phrase_steps)
    }

    pub fn allows(&self, strategy: Strategy, program: &Program) -> Result<(), String> {
        if self.scope == Scope::Dynamic {
            program.dialect.require_calculus("dynamic scope")?;
        } else if !Strategy::MAIN.contains(&strategy) {
            let choices = Strategy::MAIN.map(Strategy::name).join(", ");
            let refusal = program
                .dialect
                .require_calculus(&format!("the strategy `{strategy}`"));
            refusal.map_err(|refusal| format!("{refusal}; the choices are {choices}"))?;
        }
        if self.scope == Scope::Dynamic && strategy != Strategy::Strict {
            return Err(format!(
                "dynamic scope works only with the strategy `strict`, not `{strategy}`"
            ));
        }
        Ok(())
    }
}

impl Opener {
    /// A debugger at step 0 of the first term. The program's warnings are the caller's to show.
    pub fn open(&self, source: &Source) -> Result<Debugger, Diagnostic> {
        let program = read(source, &self.reading)?;
        let settings = self.settings_for(&program)?;
        let code = Code::compile(&Arc::new(program), settings.scope);
        let mut debugger = Debugger::on_term(&code, 0, settings);
        debugger.follow(&self.commands).map_err(Diagnostic::error)?;
        Ok(debugger)
    }

    /// The names that a file defines, if it has no term, and has definitions or has had some set aside.
    pub fn lone_definitions(&self, source: &Source) -> Option<Vec<Name>> {
        let program = read(source, &self.reading).ok()?;
        let has_no_term = program.terms.is_empty() && source.given_term().is_none();
        let has_asides = !program.dialect.facts().is_calculus && !program.warnings.is_empty();
        Some(program.defined_names())
            .filter(|names| has_no_term && (has_asides || !names.is_empty()))
    }

    /// Refuses a program with no term, and a strategy that the scope does not allow.
    pub fn settings_for(&self, program: &Program) -> Result<Settings, Diagnostic> {
        if program.terms.is_empty() {
            return Err(program.missing_term());
        }
        let is_dynamic = self.settings.scope == Scope::Dynamic;
        let default = self
            .default_strategy
            .filter(|_| !program.names_strategy && !is_dynamic);
        let asked = self
            .strategy
            .map(|name| program.conventions().strategy_called(name));
        let settings = Settings {
            strategy: asked.or(default).unwrap_or(program.strategy),
            view: if is_dynamic {
                View::Environment
            } else {
                self.settings.view
            },
            ..self.settings
        };
        if settings.view == View::DeBruijn {
            program
                .dialect
                .require_calculus("the view `de-bruijn`")
                .map_err(Diagnostic::error)?;
        }
        settings
            .allows(settings.strategy, program)
            .map_err(Diagnostic::error)?;
        Ok(settings)
    }
}
