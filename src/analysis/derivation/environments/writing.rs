//! Code, values and environments as text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::values::{Environment, Value, ValueId, Values};
use crate::{
    analysis::{
        derivation::{Page, Table},
        fold::Folds,
    },
    language::Program,
    machine::{Detail, Machine, Scope},
    print::Printer,
    syntax::{Form, Name, TermId, Tree, deeper},
};

pub struct Writer<'a> {
    program: &'a Program,
    page: &'a Page<'a>,
    folds: Option<Folds>,
    texts: FxHashMap<ValueId, String>,
    /// The value that is being written, which may have `max_chars` nodes.
    tree: Tree,
    is_dynamic: bool,
    /// How many bytes were written only to be cut, since this was last taken.
    pub dropped: usize,
    pub cut: bool,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, machine: &Machine, page: &'a Page<'a>) -> Self {
        // Any of the program's variables may be in view beside a folded value.
        let folds = page.folds.as_ref().map(|folds| {
            let mut state = machine.snapshot(&Detail::up_to(1));
            for binder in program.tree.every_binder() {
                let name = program.tree.binder(binder).name.clone();
                state.tree.make(Form::Free(name), &[]);
            }
            folds.within(&state).into_owned()
        });
        Self {
            program,
            page,
            folds,
            texts: FxHashMap::default(),
            tree: Tree::default(),
            is_dynamic: machine.code().scope() == Scope::Dynamic,
            dropped: 0,
            cut: false,
        }
    }

    pub fn code(&mut self, term: TermId) -> String {
        let root = self.copy(term);
        self.print(root)
    }

    pub fn value(&mut self, values: &Values, value: ValueId) -> String {
        if !self.texts.contains_key(&value) {
            let root = self.build(values, value);
            if let Some(folds) = &self.folds {
                folds.apply(&mut self.tree, root, &[]);
            }
            let text = self.print(root);
            self.texts.insert(value, text);
        }
        self.texts[&value].clone()
    }

    /// As many of the newest bindings as start within `max_chars`, and then `…` for the rest.
    pub fn environment(&mut self, values: &Values, environment: Environment) -> Table {
        let (mut table, mut chars) = (Vec::<(Name, String)>::new(), 0);
        for (binder, value) in values.bindings(environment) {
            if chars >= self.page.bounds.max_chars {
                let dots = self.page.style.symbol("…", "...");
                table.push((dots.into(), dots.to_owned()));
                self.cut = true;
                break;
            }
            let name = &self.program.tree.binder(binder).name;
            let (name, text) = (
                self.page.style.notation.readable(name),
                self.value(values, value),
            );
            chars += name.chars().count() + text.chars().count() + " = , ".len();
            table.push((Name::from(&*name), text));
        }
        table.into()
    }

    fn print(&mut self, root: TermId) -> String {
        let (tree, style) = (std::mem::take(&mut self.tree), self.page.style);
        let mut text = Printer::new(&tree, &[root], style).string(root);
        let whole = text.len();
        self.cut |= style.cut(&mut text, self.page.bounds.max_chars);
        self.dropped += whole.saturating_sub(text.len());
        text
    }

    fn copy(&mut self, term: TermId) -> TermId {
        let from = &self.program.tree;
        let by_name = |binder| Form::Free(from.binder(binder).name.clone());
        self.tree.graft(from, term, by_name)
    }

    fn build(&mut self, values: &Values, value: ValueId) -> TermId {
        let is_full = self.tree.term_count() > self.page.bounds.max_chars;
        self.cut |= is_full;
        let (form, parts) = match values.get(value) {
            _ if is_full => (Form::Elided, &[][..]),
            Value::Literal(literal) => (Form::Literal(literal.clone()), &[][..]),
            Value::Location(name) => (Form::Location(name.clone()), &[][..]),
            Value::Data(constructor, parts) => (Form::Construct(constructor.clone()), &parts[..]),
            Value::Part(whole, index) => (Form::Project(*index), std::slice::from_ref(whole)),
            &(Value::Closure(code, environment) | Value::Suspended(code, environment)) => {
                return self.enclose(values, code, environment);
            }
            &Value::Definition(code, letrec) => {
                let around = letrec.and_then(|(_, around)| around);
                return self.enclose(values, code, around.filter(|_| !self.is_dynamic));
            }
            Value::Binding(..) => unreachable!("an environment is no value"),
        };
        // A node counts before its parts do, or a long list would never fill the tree.
        let node = self.tree.make(Form::Elided, &[]);
        let parts = Vec::from_iter(
            parts
                .iter()
                .map(|&part| deeper(|| self.build(values, part))),
        );
        self.tree.set(node, form, &parts);
        node
    }

    /// Code with the bindings that it mentions, or with all. Defined names stand for themselves.
    fn enclose(&mut self, values: &Values, code: TermId, environment: Environment) -> TermId {
        let (from, is_whole) = (
            &self.program.tree,
            self.program.conventions().shows_whole_closures,
        );
        let forms = from.subterms(code).map(|term| from.form(term));
        let mentioned: FxHashSet<&Form> =
            forms.filter(|it| matches!(it, Form::Variable(_))).collect();
        let own: FxHashSet<_> = from
            .subterms(code)
            .flat_map(|it| from.form(it).binders())
            .collect();
        let (mut names, mut parts) = (Vec::new(), vec![self.copy(code)]);
        for (binder, value) in values.bindings(environment) {
            let is_needed = mentioned.contains(&Form::Variable(binder)) && !own.contains(&binder);
            let is_defined = matches!(values.get(value), Value::Definition(_, Some((letrec, _)))
                if from.form(*letrec).binders().contains(&binder));
            if (is_whole || is_needed) && !is_defined {
                names.push(from.binder(binder).name.clone());
                parts.push(deeper(|| self.build(values, value)));
            }
        }
        match names.is_empty() {
            true => parts[0],
            false => self.tree.make(Form::Closure(names), &parts),
        }
    }
}
