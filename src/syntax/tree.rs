//! Terms as a tree in an arena: what a reader makes, the machine reads back and the printer
//! shows. An arena is dropped and cloned without recursion, however deep the term.

use super::{
    block::Block,
    form::Form,
    name::Name,
    parts::View,
    pattern::Pattern,
    source::Span,
    walk::{Visit, Walk},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub u32);

/// One binding occurrence of a name. Variables point at it, so a tree never captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BinderId(pub u32);

/// How the author wrote a node, where its form does not say. It changes no step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sugar {
    /// A function whose parameters are to the left of a definition's `=`.
    Parameter,
    /// A `let` with no `in`, whose body is the rest of the file.
    Declaration,
    /// The `else skip` of an `if` with no `else`, the arm of a `try` that raises again, or an
    /// `if True` whose `else` has the guards after `otherwise`.
    Implied,
    /// A `while` with no word to close it.
    Unclosed,
    /// An `if` with no `else`.
    NoElse,
    /// A function that starts at its patterns: OCaml's `function`.
    Cases,
    /// A definition of functions that are not in their own scope: `let` with no `rec`.
    NotRecursive,
    /// A call that is written `s.[i]`.
    Indexed,
    /// A call that is written ``x `f` y``.
    Backticks,
    /// A call that is written `-x`.
    Negation,
    /// An `if` or a match that is written as a guard.
    Guard,
    /// A local definition that is written in one block with the one around it.
    Continued,
    /// An empty list that is known to be a string.
    Text,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug)]
struct Node {
    form: Form,
    first_part: u32,
    part_count: u32,
    span: Span,
    sugar: Option<Sugar>,
}

/// Any number of terms. A node may be a part of several others.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Block<Node>,
    parts: Vec<TermId>,
    binders: Vec<Binder>,
    /// Whether its functions are printed with de Bruijn indices.
    pub is_nameless: bool,
}

/// How much a tree held at some moment.
#[derive(Clone, Copy)]
pub struct TreeSize(usize, usize, usize);

impl Tree {
    pub fn size(&self) -> TreeSize {
        TreeSize(self.nodes.len(), self.parts.len(), self.binders.len())
    }

    /// Forgets what was added since the tree had this size.
    pub fn shrink_to(&mut self, TreeSize(nodes, parts, binders): TreeSize) {
        self.nodes.truncate(nodes);
        self.parts.truncate(parts);
        self.binders.truncate(binders);
    }

    #[inline(always)]
    pub fn add(&mut self, form: Form, parts: &[TermId], span: Span) -> TermId {
        let node = self.node(form, parts, span);
        self.nodes.push(node);
        TermId(self.nodes.len() as u32 - 1)
    }

    /// Adds a node that stands in no text.
    #[inline(always)]
    pub fn make(&mut self, form: Form, parts: &[TermId]) -> TermId {
        self.add(form, parts, Span::default())
    }

    /// Adds a function of one clause with no guard.
    pub fn function_of(&mut self, patterns: Vec<Pattern>, body: TermId, span: Span) -> TermId {
        let clause = self.add(
            Form::Clause {
                patterns,
                is_guarded: false,
            },
            &[body],
            span,
        );
        self.add(Form::Function { has_cases: false }, &[clause], span)
    }

    /// Gives `term` another form and other parts, for trees that are built from the top down.
    #[inline]
    pub fn set(&mut self, term: TermId, form: Form, parts: &[TermId]) {
        let (span, sugar) = (self.span(term), self.sugar(term));
        self.nodes[term.index()] = Node {
            sugar,
            ..self.node(form, parts, span)
        };
    }

    /// Makes `term` the same as `model`, with which it then shares its parts.
    pub fn set_like(&mut self, term: TermId, model: TermId) {
        self.nodes[term.index()] = self.nodes[model.index()].clone();
    }

    #[inline(always)]
    fn node(&mut self, form: Form, parts: &[TermId], span: Span) -> Node {
        debug_assert!(form.facts().allows(parts.len()), "{form:?} {parts:?}");
        let first_part = self.parts.len() as u32;
        self.parts.extend_from_slice(parts);
        Node {
            form,
            first_part,
            part_count: parts.len() as u32,
            span,
            sugar: None,
        }
    }

    /// Copies a term of another tree, with binders of its own. `outer` gives what stands for a
    /// variable that is bound outside the term.
    pub fn graft(
        &mut self,
        from: &Self,
        root: TermId,
        mut outer: impl FnMut(BinderId) -> Form,
    ) -> TermId {
        let (mut own, mut copies) = (rustc_hash::FxHashMap::default(), Vec::new());
        for visit in Walk::of(root).over(from) {
            match visit {
                Visit::Enter(_) => {}
                Visit::Bind(term) => own.extend(from.form(term).binders().into_iter().map(|old| {
                    let Binder { name, span } = from.binder(old).clone();
                    (old, self.add_binder(name, span))
                })),
                Visit::Leave(term) => {
                    let form = if let Form::Variable(old) = from.form(term) {
                        own.get(old)
                            .map_or_else(|| outer(*old), |new| Form::Variable(*new))
                    } else {
                        from.form(term).map_binders(|old| own[&old])
                    };
                    let parts = copies.split_off(copies.len() - from.parts(term).len());
                    copies.push(self.add(form, &parts, from.span(term)));
                }
            }
        }
        copies[0]
    }

    /// Adds all of another tree. Its nodes and its binders keep their order, after those of this.
    pub fn append(&mut self, other: &Self) {
        let (terms, binders) = (self.nodes.len() as u32, self.binders.len() as u32);
        let renamed = |binder: BinderId| BinderId(binder.0 + binders);
        for node in other.nodes.iter() {
            let form = if let Form::Variable(binder) = node.form {
                Form::Variable(renamed(binder))
            } else {
                node.form.map_binders(renamed)
            };
            self.nodes.push(Node {
                form,
                first_part: node.first_part + self.parts.len() as u32,
                ..*node
            });
        }
        self.parts
            .extend(other.parts.iter().map(|part| TermId(part.0 + terms)));
        self.binders.extend_from_slice(&other.binders);
    }

    /// The body inside those of the `let`s, outermost first, whose names it uses, or that may not go.
    pub fn within_used(
        &mut self,
        lets: &[TermId],
        mut body: TermId,
        may_go: impl Fn(&[BinderId]) -> bool,
    ) -> TermId {
        let mut used =
            rustc_hash::FxHashSet::from_iter(self.subterms(body).map(|it| self.form(it).clone()));
        for &term in lets.iter().rev() {
            let (form, mut parts) = (self.form(term).clone(), self.parts(term).to_vec());
            let names = form.binders();
            if !may_go(&names) || names.iter().any(|&it| used.contains(&Form::Variable(it))) {
                parts.pop();
                let inside = parts.iter().flat_map(|part| self.subterms(*part));
                used.extend(inside.map(|it| self.form(it).clone()));
                parts.push(body);
                self.set(term, form, &parts);
                body = term;
            }
        }
        body
    }

    pub fn add_binder(&mut self, name: Name, span: Span) -> BinderId {
        self.binders.push(Binder { name, span });
        BinderId(self.binders.len() as u32 - 1)
    }

    pub fn form(&self, term: TermId) -> &Form {
        &self.nodes[term.index()].form
    }

    /// For a change that leaves the parts as they are.
    pub fn form_mut(&mut self, term: TermId) -> &mut Form {
        &mut self.nodes[term.index()].form
    }

    /// In the order of the text.
    pub fn parts(&self, term: TermId) -> &[TermId] {
        let node = &self.nodes[term.index()];
        &self.parts[node.first_part as usize..][..node.part_count as usize]
    }

    /// The parts by name, of a term whose form is known.
    pub fn view<Parts: View<TermId>>(&self, term: TermId) -> Parts {
        let parts = self.parts(term);
        Parts::of(|index| parts[index as usize])
    }

    /// The parts that are outside the scope of the node's binders, and those that are inside.
    pub fn split_at_scope(&self, term: TermId) -> (&[TermId], &[TermId]) {
        let (facts, parts) = (self.form(term).facts(), self.parts(term));
        parts.split_at(facts.parts_before(parts.len(), |part| part.is_bound))
    }

    /// Each `pattern = term` of a `let` or a `letrec`; none for any other form.
    pub fn bindings(&self, term: TermId) -> impl Iterator<Item = (&Pattern, TermId)> {
        let values = self
            .parts(term)
            .split_last()
            .map_or(&[][..], |(_, rest)| rest);
        self.form(term)
            .patterns()
            .iter()
            .zip(values.iter().copied())
    }

    /// Those of the bindings whose pattern is just a name.
    pub fn named_bindings(&self, term: TermId) -> impl Iterator<Item = (BinderId, TermId)> {
        (self.bindings(term)).filter_map(|(pattern, value)| Some((pattern.name()?, value)))
    }

    /// For a local definition of any sort, the node that has its patterns and its body.
    pub fn binding_node(&self, term: TermId) -> Option<TermId> {
        match (self.form(term), self.parts(term)) {
            (Form::Let(_) | Form::LetRec(_), _) => Some(term),
            (Form::Match(super::Matching::Let), &[.., arms]) => {
                let clause = self.parts(arms).first().copied();
                clause.filter(|&it| matches!(self.form(it), Form::Clause { .. }))
            }
            _ => None,
        }
    }

    /// A local definition, and those inside it that are written in one block with it.
    pub fn block(&self, first: TermId) -> impl Iterator<Item = (TermId, TermId)> {
        let with_node = |term: TermId| Some((term, self.binding_node(term)?));
        std::iter::successors(with_node(first), move |&(_, node)| {
            with_node(self.body(node))
                .filter(|&(next, _)| self.sugar(next) == Some(Sugar::Continued))
        })
    }

    /// Makes one of each run of `letrec`s in the block that starts here.
    pub fn join_definitions(&mut self, first: TermId) {
        let layers = Vec::from_iter(self.block(first).map(|(term, _)| term));
        let is_letrec = |term: &TermId| matches!(self.form(*term), Form::LetRec(_));
        for run in Vec::from_iter(
            layers
                .chunk_by(|one, next| is_letrec(one) && is_letrec(next))
                .filter(|run| run.len() > 1),
        ) {
            let mut bindings = Vec::from_iter(
                run.iter()
                    .flat_map(|&it| self.bindings(it))
                    .map(|(pattern, value)| (pattern.clone(), value)),
            );
            bindings.sort_by_key(|(_, value)| self.span(*value).start);
            let (patterns, mut parts): (Vec<Pattern>, Vec<TermId>) = bindings.into_iter().unzip();
            parts.push(self.body(run[run.len() - 1]));
            self.set(run[0], Form::LetRec(patterns), &parts);
            run[1..]
                .iter()
                .for_each(|&joined| self.set(joined, Form::TUPLE, &[]));
        }
    }

    /// The last part of a form that binds.
    pub fn body(&self, term: TermId) -> TermId {
        debug_assert!(self.form(term).facts().binds());
        self.parts(term)[self.parts(term).len() - 1]
    }

    /// Empty for a term that stands in no text.
    pub fn span(&self, term: TermId) -> Span {
        self.nodes[term.index()].span
    }

    pub fn sugar(&self, term: TermId) -> Option<Sugar> {
        self.nodes[term.index()].sugar
    }

    pub fn set_span(&mut self, term: TermId, span: Span) {
        self.nodes[term.index()].span = span;
    }

    pub fn set_sugar(&mut self, term: TermId, sugar: Option<Sugar>) {
        self.nodes[term.index()].sugar = sugar;
    }

    pub fn binder(&self, binder: BinderId) -> &Binder {
        &self.binders[binder.index()]
    }

    pub fn binder_mut(&mut self, binder: BinderId) -> &mut Binder {
        &mut self.binders[binder.index()]
    }

    pub fn term_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn binder_count(&self) -> usize {
        self.binders.len()
    }

    /// Every node so far, in the order in which they were added.
    pub fn every_term(&self) -> impl DoubleEndedIterator<Item = TermId> + use<> {
        (0..self.nodes.len() as u32).map(TermId)
    }

    pub fn every_binder(&self) -> impl Iterator<Item = BinderId> + use<> {
        (0..self.binders.len() as u32).map(BinderId)
    }

    /// `root` and all the terms inside it, in the order of the text.
    pub fn subterms(&self, root: TermId) -> impl Iterator<Item = TermId> {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(self.parts(term).iter().rev());
            Some(term)
        })
    }

    /// The name of a term that is a free variable.
    pub fn free_name(&self, term: TermId) -> Option<&Name> {
        if let Form::Free(name) = self.form(term) {
            Some(name)
        } else {
            None
        }
    }

    /// Each free variable of any term of the tree.
    pub fn free_names(&self) -> impl Iterator<Item = &Name> {
        self.every_term().filter_map(|term| self.free_name(term))
    }

    /// What a term is called, if it is a name of any sort.
    pub fn name(&self, term: TermId) -> Option<&Name> {
        if let Form::Variable(binder) = self.form(term) {
            return Some(&self.binder(*binder).name);
        }
        self.form(term).outer_name()
    }
}

impl TermId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl BinderId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
