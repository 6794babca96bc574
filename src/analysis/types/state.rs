//! Types the redex of a state as it stands, by reading the state as a program of its own.
//!
//! What the state does not show may have any type. So the type found is at least as general as the
//! true one, and is the true one if nothing in it is left open.

use rustc_hash::FxHashMap;

use crate::{
    language::{Equation, Location, Program},
    machine::Snapshot,
    print::Style,
    syntax::{BinderId, Form, Name, Pattern, Source, Span, TermId, Tree},
    types::{
        Typing,
        infer::{Budget, Generalise, Inference},
    },
};

/// Stands for a term of any type.
const UNKNOWN: Form = Form::Error;

impl Typing {
    /// `None` unless the state settles all of the type. `program` must be well typed.
    pub fn of_redex(program: &Program, state: &Snapshot, style: &Style) -> Option<String> {
        let redex = state.redex?;
        let program = as_program(program, state);
        let mut inference = Inference::new(&program, Generalise::Values, Budget::QUICK);
        inference.stated.shares_variables = false;
        let (typing, problem) = Self::attempt(inference, 0);
        let typed = typing
            .tables
            .terms
            .get(&redex)
            .filter(|_| problem.is_none())?;
        let mut writer = typing.writer(style);
        let text = writer.brief(typed.of);
        writer.is_settled().then_some(text)
    }
}

/// Cells, definitions and the variables in scope become equations.
fn as_program(program: &Program, state: &Snapshot) -> Program {
    let (mut tree, mut equations) = (state.tree.clone(), Vec::new());
    let mut define = |name: &Name, term: TermId| {
        let binder = tree.add_binder(name.clone(), Span::default());
        equations.push(Equation { name: binder, term });
        (name.clone(), binder)
    };
    let defined = state.shared.iter().chain(&state.definitions);
    let defined: FxHashMap<_, _> = defined
        .map(|entry| define(entry.name.text(), entry.term))
        .collect();
    let in_scope = state.environment.iter().filter(|bound| !bound.is_shadowed);
    let in_scope: FxHashMap<_, _> = in_scope
        .map(|bound| define(&bound.name, bound.term))
        .collect();
    // Inner closures come later in the tree.
    for term in tree.every_term().rev() {
        if let Form::Closure(names) = tree.form(term).clone() {
            make_let(&mut tree, term, &names);
        }
    }
    for term in tree.every_term() {
        // A wide tuple that is cut has lost its width.
        let is_cut = |&last: &TermId| *tree.form(last) == Form::Elided;
        if *tree.form(term) == Form::TUPLE && tree.parts(term).last().is_some_and(is_cut) {
            tree.set(term, UNKNOWN, &[]);
        }
    }
    let is_stored = |name: &Name| state.store.iter().any(|stored| stored.name == *name);
    for term in tree.every_term() {
        #[expect(
            clippy::wildcard_enum_match_arm,
            reason = "any other form is as in a program"
        )]
        let binder = match tree.form(term) {
            Form::Defined(name) => defined.get(name.text()),
            Form::Free(name) => in_scope.get(name),
            Form::Location(name) if !is_stored(name) => None,
            Form::Elided => None,

            _ => continue,
        };
        tree.set(
            term,
            binder.map_or(UNKNOWN, |&binder| Form::Variable(binder)),
            &[],
        );
    }
    let locations = state.store.iter().map(|stored| Location {
        name: stored.name.clone(),
        first_value: Some(stored.term),
        term_values: Vec::new(),
    });
    Program {
        source: Source::new("<state>", ""),
        beside: Vec::new(),
        toplevel: program.toplevel.clone(),
        tree,
        equations,
        terms: vec![state.term],
        declarations: None,
        type_lines: Vec::new(),
        claims: Vec::new(),
        locations: locations.collect(),
        language: program.language.clone(),
        warnings: Vec::new(),
        ..*program
    }
}

/// Turns `⟦code | x = v⟧` into `let x = v in code`.
fn make_let(tree: &mut Tree, closure: TermId, names: &[Name]) {
    let mut parts = tree.parts(closure).to_vec();
    let bind = |name: &Name| tree.add_binder(name.clone(), Span::default());
    let binders: Vec<BinderId> = names.iter().map(bind).collect();
    for term in Vec::from_iter(tree.subterms(parts[0])) {
        if let Some(index) = names
            .iter()
            .position(|name| tree.free_name(term) == Some(name))
        {
            tree.set(term, Form::Variable(binders[index]), &[]);
        }
    }
    parts.rotate_left(1);
    tree.set(
        closure,
        Form::Let(binders.into_iter().map(Pattern::Name).collect()),
        &parts,
    );
}
