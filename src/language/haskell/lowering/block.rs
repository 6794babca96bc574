//! The bindings of a `let` or a `where`. They are all in each other's scope, and become layers in
//! the order of their dependencies, so that only a recursive one needs a definition.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Lowering, Read, aside, pattern::lazy, wrong};
use crate::{
    language::{
        full::{cursor::require_few, selectors::selection},
        haskell::surface::{Clause, Declaration, Word},
    },
    syntax::{BinderId, Form, Matching, Pattern, Span, Sugar, TermId, Test, quoted},
};

/// The clauses of one function, or one binding of a name or a pattern.
pub struct Group<'text, 'a> {
    pub name: Option<Word<'a>>,
    pub clauses: Vec<&'text Clause<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Values,
    Definitions,
    Pattern,
}

struct Layer {
    sort: Sort,
    patterns: Vec<Pattern>,
    values: Vec<TermId>,
    members: FxHashSet<usize>,
}

impl Group<'_, '_> {
    pub fn span(&self) -> Span {
        self.clauses[0]
            .span
            .to(self.clauses[self.clauses.len() - 1].span)
    }
}

pub fn groups<'text, 'a>(
    declarations: impl Iterator<Item = &'text Declaration<'a>>,
) -> Vec<Group<'text, 'a>> {
    let mut groups: Vec<Group> = Vec::new();
    for declaration in declarations {
        match (declaration, groups.last_mut()) {
            (Declaration::Clause(name, clause), Some(last))
                if last.name.is_some_and(|it| it.text == name.text)
                    && clause.patterns.len() + last.clauses[0].patterns.len() > 0 =>
            {
                last.clauses.push(clause)
            }
            (Declaration::Clause(name, clause), _) => groups.push(Group {
                name: Some(*name),
                clauses: vec![clause],
            }),
            (Declaration::Pattern(clause), _) => groups.push(Group {
                name: None,
                clauses: vec![clause],
            }),
            (Declaration::Signature(..) | Declaration::Fixity(..), _) => {}
        }
    }
    groups
}

/// The sets of indices that need each other, each after those that it needs, and else in order.
pub fn dependency_order(needs: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let (mut graph, count) = (DiGraph::<(), ()>::default(), needs.len());
    // Unrelated sets come out in the opposite order to their nodes.
    let mut nodes = Vec::from_iter(needs.iter().map(|_| graph.add_node(())));
    nodes.reverse();
    for (user, needed) in needs.iter().enumerate() {
        graph.extend_with_edges(needed.iter().map(|&it| (nodes[user], nodes[it])));
    }
    let sets = kosaraju_scc(&graph).into_iter().map(|set| {
        let mut indices = Vec::from_iter(set.iter().map(|node| count - 1 - node.index()));
        indices.sort_unstable();
        indices
    });
    sets.collect()
}

impl<'a> Lowering<'a> {
    pub fn group_value(&mut self, group: &Group<'_, 'a>) -> Read<TermId> {
        let first = group.clauses[0];
        if let Some(other) = group
            .clauses
            .iter()
            .find(|it| it.patterns.len() != first.patterns.len())
        {
            let mistake = wrong(
                "the clauses of a function must have the same number of parameters",
                other.span,
            );
            let mistake = mistake.at(first.span, format!("this has {}", first.patterns.len()));
            return Err(aside(mistake.help(
                "a pattern with parts needs brackets, as in `f (x : xs)` and `f (Just x)`",
            )));
        }
        require_few(first.patterns.len(), first.span)?;
        match group.name.is_none() || first.patterns.is_empty() {
            true => self.value(first),
            false => self.function(
                group.clauses.iter().copied(),
                Sugar::Parameter,
                group.span(),
            ),
        }
    }

    pub fn group_pattern(&mut self, group: &Group<'_, 'a>) -> Read<Pattern> {
        match group.name {
            Some(name) => Ok(Pattern::Name(
                self.tree.add_binder(name.text.into(), name.span),
            )),
            None => {
                let written = &group.clauses[0].patterns[0];
                let pattern = self.pattern(written)?;
                if pattern.test() == Some(&Test::Strict) {
                    Ok(pattern)
                } else {
                    lazy(pattern, written.span)
                }
            }
        }
    }

    /// A name for the whole of what a pattern binds, and a definition of each of its names by that.
    pub fn selections(
        &mut self,
        pattern: &Pattern,
        span: Span,
    ) -> (BinderId, Vec<(BinderId, TermId)>) {
        let names = Vec::from_iter(pattern.binders().take(2).map(|it| {
            self.tree
                .binder(it)
                .name
                .replace(|it: char| !it.is_alphanumeric(), "")
        }));
        let mut name = format!("{}_all", names.join("_"));
        while self.own.values.contains_key(&*name) {
            name.push('\'');
        }
        let whole = self.tree.add_binder(name.into(), span);
        let of_pairs =
            ["fst", "snd"].map(|it| self.library.values.get(it).and_then(|it| it.clone().ok()));
        let selections = pattern.binders().map(|binder| {
            let variable = self.tree.add(Form::Variable(whole), &[], span);
            (
                binder,
                selection(
                    &mut self.tree,
                    pattern,
                    binder,
                    variable,
                    of_pairs[0].zip(of_pairs[1]).map(Into::into),
                    span,
                ),
            )
        });
        (whole, selections.collect())
    }

    pub(super) fn block(
        &mut self,
        declarations: &[Declaration<'a>],
        span: Span,
        body: impl FnOnce(&mut Self) -> Read<TermId>,
    ) -> Read<TermId> {
        self.scoped(|this| {
            let layers = this.layers(declarations, span)?;
            let mut term = body(this)?;
            let span = Span {
                end: span.end.max(this.tree.span(term).end),
                ..span
            };
            for (
                index,
                Layer {
                    sort,
                    patterns,
                    mut values,
                    ..
                },
            ) in layers.into_iter().enumerate().rev()
            {
                let (form, last) = match sort {
                    Sort::Values => (Form::Let(patterns), term),
                    Sort::Definitions => (Form::LetRec(patterns), term),
                    Sort::Pattern => {
                        let Pattern::Test(_, _, place) = patterns[0] else {
                            unreachable!("it is lazy or strict")
                        };
                        (
                            Form::Match(Matching::Let),
                            this.tree.function_of(
                                patterns,
                                term,
                                place.to(this.tree.span(values[0])),
                            ),
                        )
                    }
                };
                values.push(last);
                term = this.tree.add(form, &values, span);
                this.tree
                    .set_sugar(term, (index > 0).then_some(Sugar::Continued));
            }
            Ok(term)
        })
    }

    fn layers(&mut self, declarations: &[Declaration<'a>], span: Span) -> Read<Vec<Layer>> {
        if declarations.is_empty() {
            return Ok(Vec::new());
        }
        let groups = groups(declarations.iter());
        require_few(groups.len(), span)?;
        let patterns = groups
            .iter()
            .map(|it| self.group_pattern(it))
            .collect::<Read<Vec<_>>>()?;
        self.bind(
            &patterns,
            "the clauses of a function must stand together, and a value has one definition",
        )?;
        let owners: FxHashMap<BinderId, usize> = patterns
            .iter()
            .zip(0..)
            .flat_map(|(it, index)| it.binders().map(move |binder| (binder, index)))
            .collect();
        self.describe_locals(declarations, &owners)?;
        let (mut values, mut needs) = (Vec::new(), Vec::new());
        for group in &groups {
            let first_use = self.uses.len();
            values.push(self.group_value(group)?);
            needs.push(Vec::from_iter(
                self.uses[first_use..]
                    .iter()
                    .filter_map(|it| owners.get(it).copied()),
            ));
        }
        let mut layers: Vec<Layer> = Vec::new();
        for set in dependency_order(&needs) {
            let first = set[0];
            let sort = match self.tree.sugar(values[first]) {
                Some(Sugar::Parameter) => Sort::Definitions,
                _ if set.len() > 1 || needs[first].contains(&first) => Sort::Definitions,
                _ if patterns[first].parts().is_some() => Sort::Pattern,
                _ => Sort::Values,
            };
            let joins = |last: &mut Layer| {
                sort == Sort::Values
                    && last.sort == sort
                    && needs[first].iter().all(|it| !last.members.contains(it))
            };
            let mut layer = layers.pop_if(joins).unwrap_or(Layer {
                sort,
                patterns: Vec::new(),
                values: Vec::new(),
                members: FxHashSet::default(),
            });
            for index in set {
                let (mut pattern, mut selections) = (patterns[index].clone(), Vec::new());
                if sort == Sort::Definitions && pattern.name().is_none() {
                    let whole;
                    (whole, selections) = self.selections(&pattern, groups[index].span());
                    pattern = Pattern::Name(whole);
                }
                let bindings = [(pattern, values[index])].into_iter().chain(
                    selections
                        .into_iter()
                        .map(|(name, it)| (Pattern::Name(name), it)),
                );
                for (pattern, value) in bindings {
                    layer.patterns.push(pattern);
                    layer.values.push(value);
                }
                layer.members.insert(index);
            }
            layers.push(layer);
        }
        Ok(layers)
    }

    /// Takes in the signatures and fixities of a block, whose names are in scope.
    fn describe_locals(
        &mut self,
        declarations: &[Declaration<'a>],
        owners: &FxHashMap<BinderId, usize>,
    ) -> Read<()> {
        for declaration in declarations {
            let (Declaration::Signature(names, _) | Declaration::Fixity(_, names)) = declaration
            else {
                continue;
            };
            for name in names {
                let binder = self
                    .locals
                    .get(name.text)
                    .and_then(|it| it.clone().ok())
                    .filter(|it| owners.contains_key(it));
                let binder = binder.ok_or_else(|| aside(without_definition(name)))?;
                if let Declaration::Signature(_, signature) = declaration {
                    let annotation = self.annotation(signature)?;
                    self.signatures.insert(binder, annotation);
                } else if let Declaration::Fixity(fixity, _) = declaration {
                    self.local_fixities.insert(binder, *fixity);
                }
            }
        }
        Ok(())
    }
}

pub fn without_definition(name: &Word) -> crate::syntax::Diagnostic {
    wrong(
        format!(
            "{} is declared, but has no definition beside that",
            quoted(name.text)
        ),
        name.span,
    )
}
