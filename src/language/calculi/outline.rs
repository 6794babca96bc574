//! Puts a file's items together: each term inside the top-level `let`s before it, and each
//! location with its first value.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    given_term::{Lent, erase},
    names::{self, Plan},
    parser::{FirstValue, Item, TopLevelLet},
};
use crate::{
    language::{
        Conventions,
        foreign::Foreign,
        limits::{self, MAX_BINDING_COPIES, MAX_WARNINGS},
        program::{Claim, Equation, Location, TypeLine},
    },
    syntax::{Diagnostic, Form, Name, Nature, Sugar, TermId, Tree, Visit, quoted},
};

/// Who gives a location its first value. A later giver wins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Giver {
    Line,
    /// The term with this index, written `⟨e, {…}⟩`.
    Term(usize),
    Option,
}

#[derive(Default)]
pub struct Outline {
    pub equations: Vec<Equation>,
    pub terms: Vec<TermId>,
    pub declarations: Option<TermId>,
    pub type_lines: Vec<TypeLine>,
    pub claims: Vec<Claim>,
    /// In the order of `Giver`.
    pub first_values: Vec<(Giver, FirstValue)>,
    /// The top-level `let`s and the terms, each once, in the order of the text.
    body: Vec<Visit>,
    pub lent: Lent,
}

impl Outline {
    /// Terms and judgements before the byte `start_of_terms` are read, and then passed over.
    pub fn add_items(
        &mut self,
        items: Vec<Item>,
        start_of_terms: usize,
        tree: &mut Tree,
    ) -> Result<(), Diagnostic> {
        let mut lets = Vec::new();
        let (mut planned, mut bindings, mut copies) = (0, 0, 0);
        for item in self.lent.lend(items, start_of_terms, tree) {
            match item {
                Item::Equation(equation) => self.equations.push(equation),
                Item::Let(definition) => {
                    bindings += definition
                        .definitions
                        .len()
                        .max(definition.form.binders().len());
                    lets.push(definition);
                }
                Item::TypeLine(line) => self.type_lines.push(line),
                Item::Term(term, _) | Item::Claim(term, ..)
                    if (tree.span(term).start as usize) < start_of_terms =>
                {
                    erase(tree, term);
                    if let Item::Term(_, store) = item {
                        store.iter().for_each(|value| erase(tree, value.term));
                    }
                }
                Item::Term(term, _) | Item::Claim(term, ..) => {
                    copies += bindings;
                    if copies > MAX_BINDING_COPIES {
                        return Err(limits::too_many_copies(tree.span(term)));
                    }
                    let root = self.wrap(term, &lets, planned, tree);
                    planned = lets.len();
                    if let Item::Claim(context, annotation, functions) = item {
                        self.claims.push(Claim {
                            functions,
                            context,
                            root,
                            annotation,
                        });
                    } else if let Item::Term(_, store) = item {
                        let giver = Giver::Term(self.terms.len());
                        self.first_values
                            .extend(store.into_iter().map(|value| (giver, value)));
                        self.terms.push(root);
                    }
                }
            }
        }
        match lets.get(planned) {
            Some(_) if self.terms.is_empty() && self.claims.is_empty() => {
                let skip = tree.make(Form::TUPLE, &[]);
                self.declarations = Some(self.wrap(skip, &lets, 0, tree));
            }
            Some(unused) => {
                return Err(Diagnostic::error("no term follows this definition")
                    .at(unused.span, "this has no `in`")
                    .help("write `in` and a term after it, or move it before the terms"));
            }
            None => {}
        }
        self.match_type_lines(&lets, tree)?;
        let names: Vec<_> = self
            .equations
            .iter()
            .map(|equation| equation.name)
            .collect();
        names::check_distinct(tree, &names).map_err(|mistake| {
            let mistake = mistake
                .help("a name has one equation; choose between cases with `if` or `listcase`");
            let second = mistake.labels[0].0;
            let is_clause = |it: &Equation| {
                tree.binder(it.name).span == second && tree.sugar(it.term) == Some(Sugar::Parameter)
            };
            match self.equations.iter().any(is_clause) {
                true => mistake
                    .help("there are no definitions by clauses")
                    .help(Foreign::Haskell.remark()),
                false => mistake,
            }
        })
    }

    /// A line `f : t` is about the equation for `f`, or else the first top-level `let` of it.
    fn match_type_lines(&mut self, lets: &[TopLevelLet], tree: &Tree) -> Result<(), Diagnostic> {
        if self.type_lines.is_empty() {
            return Ok(());
        }
        let equations = self.equations.iter().map(|equation| equation.name);
        let binders = equations.chain(lets.iter().flat_map(|it| it.form.binders()));
        let named = binders
            .rev()
            .map(|binder| (&tree.binder(binder).name, binder));
        let (defined, mut seen): (FxHashMap<_, _>, _) = (named.collect(), FxHashMap::default());
        for line in &mut self.type_lines {
            line.binder = defined.get(&line.name).copied();
            if let Some(first) = seen.insert(line.name.clone(), line.name_span) {
                let message = format!("{} is given a type twice", quoted(&line.name));
                return Err(Diagnostic::error(message)
                    .at(line.name_span, "given again here")
                    .at(first, "first given here"));
            }
        }
        Ok(())
    }

    /// Puts `lets` around `term`. The first `planned` of them are in the plan already.
    fn wrap(
        &mut self,
        term: TermId,
        lets: &[TopLevelLet],
        planned: usize,
        tree: &mut Tree,
    ) -> TermId {
        let mut whole = term;
        let mut backwards = vec![Visit::Enter(term)];
        for (index, definition) in lets.iter().enumerate().rev() {
            let parts = [&definition.definitions[..], &[whole]].concat();
            whole = tree.add(definition.form.clone(), &parts, definition.span);
            tree.set_sugar(whole, Some(Sugar::Declaration));
            if index >= planned {
                let is_recursive = tree.split_at_scope(whole).0.is_empty();
                backwards.extend((!is_recursive).then_some(Visit::Bind(whole)));
                backwards.extend(
                    definition
                        .definitions
                        .iter()
                        .rev()
                        .copied()
                        .map(Visit::Enter),
                );
                backwards.extend(is_recursive.then_some(Visit::Bind(whole)));
            }
        }
        self.body.extend(backwards.into_iter().rev());
        whole
    }

    /// Every term of the file once, with the scopes around it.
    pub fn plan(&self) -> Plan {
        let equations = self.equations.iter().map(|equation| equation.term);
        let values = self.first_values.iter().map(|(_, value)| value.term);
        let visits = values.chain(equations).map(Visit::Enter);
        Plan {
            equations: self
                .equations
                .iter()
                .map(|equation| equation.name)
                .collect(),
            visits: visits.chain(self.body.iter().copied()).collect(),
        }
    }

    /// A warning for each location to which the `#store` lines, or one term, give a second value.
    pub fn values_given_twice(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let in_file = self.first_values.iter().filter(|it| it.0 != Giver::Option);
        let again = in_file.filter(|(giver, value)| !seen.insert((*giver, &value.name)));
        let warning = |(_, value): &(Giver, FirstValue)| {
            Diagnostic::warning(format!(
                "{} is given a first value twice",
                quoted(&value.name)
            ))
            .at(value.name_span, "this one counts")
        };
        again.take(MAX_WARNINGS).map(warning).collect()
    }

    /// Finds the locations, once the bound names are known.
    pub fn locations(
        &self,
        tree: &mut Tree,
        conventions: Conventions,
    ) -> Result<Vec<Location>, Diagnostic> {
        let given = self
            .first_values
            .iter()
            .map(|(_, value)| (value.name.clone(), value.name_span));
        let names = names::locate(tree, given, !conventions.free_names_are_unbound);
        let indices: FxHashMap<&Name, usize> = names.iter().zip(0..).collect();
        let unset = |name: &Name| Location {
            name: name.clone(),
            first_value: None,
            term_values: Vec::new(),
        };
        let mut locations: Vec<Location> = names.iter().map(unset).collect();
        for (giver, value) in &self.first_values {
            check_is_value(tree, value)?;
            let location = &mut locations[indices[&value.name]];
            match giver {
                Giver::Term(index) if self.terms.len() > 1 => {
                    location.term_values.push((*index, value.term))
                }
                Giver::Line | Giver::Term(_) | Giver::Option => {
                    (location.first_value, location.term_values) = (Some(value.term), Vec::new())
                }
            }
        }
        Ok(locations)
    }
}

fn check_is_value(tree: &Tree, value: &FirstValue) -> Result<(), Diagnostic> {
    if let Nature::Constant | Nature::Function | Nature::Data = tree.form(value.term).facts().nature
    {
        return Ok(());
    }
    let message = format!(
        "what the location {} starts with is not a value",
        quoted(&value.name)
    );
    let mistake = Diagnostic::error(message)
        .at(tree.span(value.term), "expected a value")
        .help("give an integer, a boolean, a function, a tuple, a tag, a list or a location");
    Err(mistake)
}
