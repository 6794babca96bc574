//! Settles the name of each binder: the author's, with primes only where it would capture.
//!
//! A term is flattened into uses and scopes. A name would capture if what it means outside a scope
//! is next used before that scope ends, so one pass over the list settles every binder.

use std::{borrow::Cow, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::notation::Notation;
use crate::syntax::{BinderId, Form, TermId, Tree, Visit, Walk};

const NEVER: usize = usize::MAX;

/// An index into `Names::symbols`.
type SymbolId = usize;
/// An index into `Names::meanings`.
type MeaningId = usize;

/// One spelling of a name.
struct Symbol<'tree> {
    text: Cow<'tree, str>,
    /// What it means outside every binder.
    free: MeaningId,
    /// What it means at the place that the pass has reached.
    current: MeaningId,
    primed: Option<SymbolId>,
}

/// Something that a name can refer to: a binder, or a free name.
struct Meaning {
    symbol: SymbolId,
    /// The event that next uses it.
    next_use: usize,
    /// For a binder whose name is not settled yet, `symbol` is the author's.
    settled: bool,
    /// The event that opened its scope, while the pass is inside that.
    scope: Option<usize>,
}

enum Event {
    Use {
        meaning: MeaningId,
        next_use: usize,
    },
    /// `binders` is a range of `Flat::binders`.
    Open {
        binders: std::ops::Range<usize>,
        end: usize,
    },
    Close {
        open: usize,
    },
}

#[derive(Default)]
struct Flat {
    events: Vec<Event>,
    /// Each binder, and the meaning that it hides.
    binders: Vec<(MeaningId, MeaningId)>,
}

pub(super) struct Names<'tree> {
    tree: &'tree Tree,
    notation: Arc<dyn Notation>,
    symbols: Vec<Symbol<'tree>>,
    by_text: FxHashMap<Cow<'tree, str>, SymbolId>,
    meanings: Vec<Meaning>,
    by_binder: FxHashMap<BinderId, MeaningId>,
    /// The names that the notation would read as something else.
    respelled: FxHashMap<&'tree str, SymbolId>,
}

impl<'tree> Names<'tree> {
    pub(super) fn settle(tree: &'tree Tree, roots: &[TermId], notation: Arc<dyn Notation>) -> Self {
        let mut names = Self {
            tree,
            notation,
            symbols: Vec::new(),
            by_text: FxHashMap::default(),
            meanings: Vec::new(),
            by_binder: FxHashMap::default(),
            respelled: FxHashMap::default(),
        };
        for &root in roots {
            let mut flat = names.flatten(root);
            names.link_uses(&mut flat.events);
            names.choose(flat);
        }
        names
    }

    pub(super) fn of(&self, binder: BinderId) -> &str {
        match self.by_binder.get(&binder) {
            Some(&meaning) => &self.symbols[self.meanings[meaning].symbol].text,
            None => self.outer(&self.tree.binder(binder).name),
        }
    }

    pub(super) fn outer<'a>(&'a self, name: &'a str) -> &'a str {
        (self.respelled.get(name)).map_or(name, |&symbol| &self.symbols[symbol].text)
    }

    fn flatten(&mut self, root: TermId) -> Flat {
        let tree = self.tree;
        let (mut flat, mut scopes) = (Flat::default(), Vec::new());
        // The nodes whose names came into scope at the start of their block.
        let (is_let_recursive, mut early) =
            (self.notation.is_let_recursive(), FxHashSet::default());
        let names_at_risk = self.notation.does_let_bind_free_names().then(|| {
            tree.subterms(root)
                .filter_map(|it| Some(tree.free_name(it)?.trim_end_matches('\'')))
        });
        let names_at_risk = FxHashSet::from_iter(names_at_risk.into_iter().flatten());
        let is_recursive = |node: TermId| {
            is_let_recursive
                || tree.named_bindings(node).any(|(it, _)| {
                    names_at_risk.contains(tree.binder(it).name.trim_end_matches('\''))
                })
        };
        for visit in Walk::of(root).over(tree) {
            let here = flat.events.len();
            match visit {
                Visit::Enter(term) => {
                    if let Form::Closure(names) = tree.form(term) {
                        for name in names {
                            self.readable(name);
                        }
                    }
                    let used = self.meaning_used(tree.form(term));
                    flat.events.extend(used.map(|meaning| Event::Use {
                        meaning,
                        next_use: NEVER,
                    }));
                    let starts_block = |node: TermId| is_recursive(node) && !early.contains(&node);
                    if tree.binding_node(term).is_some_and(starts_block) {
                        let nodes = Vec::from_iter(tree.block(term).map(|(_, node)| node));
                        scopes.push((term, self.open_scope(&nodes, &mut flat)));
                        early.extend(nodes);
                    }
                }
                Visit::Bind(term) if early.remove(&term) => {}
                Visit::Bind(term) => scopes.push((term, self.open_scope(&[term], &mut flat))),
                Visit::Leave(term) => {
                    if let Some((_, open)) = scopes.pop_if(|(binding, _)| *binding == term)
                        && let Event::Open { binders, end } = &mut flat.events[open]
                    {
                        *end = here;
                        for &(meaning, _) in &flat.binders[binders.clone()] {
                            self.meanings[meaning].scope = None;
                        }
                        flat.events.push(Event::Close { open });
                    }
                }
            }
        }
        flat
    }

    /// Gives the place of the event.
    fn open_scope(&mut self, nodes: &[TermId], flat: &mut Flat) -> usize {
        let (tree, first, here) = (self.tree, flat.binders.len(), flat.events.len());
        let patterns = nodes.iter().flat_map(|&node| tree.form(node).patterns());
        for binder in patterns.flat_map(|pattern| pattern.binders()) {
            let meaning = self.meaning_of_binder(binder);
            self.meanings[meaning].scope = Some(here);
            flat.binders.push((meaning, meaning));
        }
        flat.events.push(Event::Open {
            binders: first..flat.binders.len(),
            end: NEVER,
        });
        here
    }

    fn meaning_used(&mut self, form: &'tree Form) -> Option<MeaningId> {
        let symbol = if let Form::Variable(binder) = form {
            match self.by_binder.get(binder) {
                Some(&meaning) if self.meanings[meaning].scope.is_some() => return Some(meaning),
                Some(&meaning) => self.meanings[meaning].symbol,
                None => self.readable(&self.tree.binder(*binder).name),
            }
        } else {
            self.readable(form.outer_name()?)
        };
        Some(self.symbols[symbol].free)
    }

    fn meaning_of_binder(&mut self, binder: BinderId) -> MeaningId {
        if let Some(&meaning) = self.by_binder.get(&binder) {
            return meaning;
        }
        let symbol = self.readable(&self.tree.binder(binder).name);
        let meaning = self.add_meaning(symbol);
        self.by_binder.insert(binder, meaning);
        meaning
    }

    fn readable(&mut self, name: &'tree str) -> SymbolId {
        let text = self.notation.readable(name);
        let is_changed = matches!(text, Cow::Owned(_));
        let symbol = self.symbol(text);
        if is_changed {
            self.respelled.insert(name, symbol);
        }
        symbol
    }

    fn add_meaning(&mut self, symbol: SymbolId) -> MeaningId {
        self.meanings.push(Meaning {
            symbol,
            next_use: NEVER,
            settled: false,
            scope: None,
        });
        self.meanings.len() - 1
    }

    fn symbol(&mut self, text: Cow<'tree, str>) -> SymbolId {
        if let Some(&symbol) = self.by_text.get(&text) {
            return symbol;
        }
        let symbol = self.symbols.len();
        let free = self.add_meaning(symbol);
        self.by_text.insert(text.clone(), symbol);
        self.symbols.push(Symbol {
            text,
            free,
            current: free,
            primed: None,
        });
        symbol
    }

    fn primed(&mut self, symbol: SymbolId) -> SymbolId {
        if let Some(primed) = self.symbols[symbol].primed {
            return primed;
        }
        let primed = self.notation.primed(&self.symbols[symbol].text);
        let primed = self.symbol(Cow::Owned(primed));
        self.symbols[symbol].primed = Some(primed);
        primed
    }

    /// Points each meaning at its first use, and each use at the next.
    fn link_uses(&mut self, events: &mut [Event]) {
        for (place, event) in events.iter_mut().enumerate().rev() {
            if let Event::Use { meaning, next_use } = event {
                *next_use = std::mem::replace(&mut self.meanings[*meaning].next_use, place);
            }
        }
    }

    fn choose(
        &mut self,
        Flat {
            events,
            mut binders,
        }: Flat,
    ) {
        for (place, event) in events.iter().enumerate() {
            match event {
                Event::Use { meaning, next_use } => self.meanings[*meaning].next_use = *next_use,
                Event::Open {
                    binders: range,
                    end,
                } => {
                    self.open(&mut binders[range.clone()], place, *end);
                }
                Event::Close { open } => {
                    let Event::Open { binders: range, .. } = &events[*open] else {
                        continue;
                    };
                    for &(meaning, hidden) in &binders[range.clone()] {
                        self.meanings[meaning].scope = None;
                        self.symbols[self.meanings[meaning].symbol].current = hidden;
                    }
                }
            }
        }
    }

    /// Names the binders of one form. Those that can keep their names go first, so that a
    /// neighbour's primes never take one.
    fn open(&mut self, binders: &mut [(MeaningId, MeaningId)], start: usize, end: usize) {
        for may_prime in [false, true] {
            for (meaning, hidden) in binders.iter_mut() {
                let Meaning {
                    mut symbol,
                    settled,
                    scope,
                    ..
                } = self.meanings[*meaning];
                if scope.is_some()
                    || !(settled || may_prime || self.is_available(symbol, start, end))
                {
                    continue;
                }
                while !settled && !self.is_available(symbol, start, end) {
                    symbol = self.primed(symbol);
                }
                let chosen = &mut self.meanings[*meaning];
                (chosen.symbol, chosen.settled, chosen.scope) = (symbol, true, Some(start));
                *hidden = std::mem::replace(&mut self.symbols[symbol].current, *meaning);
            }
        }
    }

    fn is_available(&self, symbol: SymbolId, start: usize, end: usize) -> bool {
        let outer = &self.meanings[self.symbols[symbol].current];
        outer.next_use > end && outer.scope != Some(start)
    }
}
