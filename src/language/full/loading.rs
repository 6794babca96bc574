//! Puts the phrases of a library and a file into a program, or sets them aside.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::scope::Reason;
use crate::{
    language::{Dialect, Language, MAX_WARNINGS, Program, Toplevel},
    syntax::{BinderId, Diagnostic, Form, Name, Source, SourceId, Span, Tree, quoted},
};

/// Why a phrase cannot be run.
pub struct Aside {
    pub reason: Reason,
    pub name: Option<Name>,
    /// Whether it would have been one of the file's terms.
    pub is_term: bool,
}

impl Program {
    /// One with no equation and no term yet.
    pub(in crate::language) fn of_toplevel(
        source: &Source,
        dialect: Dialect,
        tree: Tree,
        toplevel: Toplevel,
        language: Arc<dyn Language>,
    ) -> Self {
        Self {
            source: source.clone(),
            beside: Vec::new(),
            dialect,
            course: None,
            tree,
            toplevel,
            equations: Vec::new(),
            terms: Vec::new(),
            declarations: None,
            type_lines: Vec::new(),
            claims: Vec::new(),
            locations: Vec::new(),
            strategy: dialect
                .facts()
                .strategy
                .unwrap_or(crate::syntax::Strategy::Strict),
            names_strategy: true,
            extras: Default::default(),
            language,
            warnings: Vec::new(),
        }
    }

    /// Warns of the phrase at `span`, or refuses it if it is a term.
    pub fn set_aside(
        &mut self,
        Aside {
            reason,
            name,
            is_term,
        }: &Aside,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let mut mistake = Diagnostic::clone(reason);
        if span.source == SourceId::LIBRARY {
            return Err(Diagnostic::error(format!(
                "in the library, {}",
                mistake.message
            )));
        }
        if !mistake
            .labels
            .first()
            .is_some_and(|(fault, _)| span.contains(*fault))
        {
            mistake = mistake.at(span, "this needs it");
        }
        let is_given = self.source.given_term().is_some();
        if is_given && span.start as usize >= self.source.start_of_terms() {
            return Err(mistake);
        } else if *is_term && !is_given {
            self.toplevel.refusals.push(mistake);
        } else if self.warnings.len() < MAX_WARNINGS {
            let subject = name
                .as_ref()
                .map_or("a phrase".to_owned(), |name| quoted(name));
            let message = format!("{subject} is set aside: {}", mistake.message);
            self.warnings.push(Diagnostic {
                message,
                is_warning: true,
                ..mistake
            });
        }
        Ok(())
    }

    /// Where the file defines a name of the library's, the library's is shown with its module.
    /// Gives the names that the file defines.
    pub(in crate::language) fn qualify_hidden(
        &mut self,
        library: Vec<(BinderId, &str)>,
    ) -> FxHashSet<Name> {
        let tree = &self.tree;
        let local = tree
            .every_term()
            .filter(|&it| matches!(tree.form(it), Form::LetRec(_)) && tree.span(it).is_in_file());
        let own = self
            .own_equations()
            .iter()
            .map(|it| it.name)
            .chain(local.flat_map(|it| tree.form(it).binders()));
        let taken: FxHashSet<Name> = own.map(|binder| tree.binder(binder).name.clone()).collect();
        for (binder, module) in library {
            let name = &mut self.tree.binder_mut(binder).name;
            if taken.contains(name) {
                *name = format!("{module}.{name}").into();
            }
            self.toplevel.library_names.insert(name.clone());
        }
        taken
    }
}
