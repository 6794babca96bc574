//! Gives each name in a term its binder, through the modules that are open.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    format, outside,
    parser::{LABELLED, Parsed},
    precedence::qualified,
};
use crate::{
    language::full::scope::{Meaning, Reason, Visible, undefined},
    syntax::{BinderId, Form, Literal, Name, Span, Sugar, TermId, Tree, Visit, Walk, quoted},
};

/// OCaml's `nan`, which `**` and `hypot` tell from the quiet one.
const SIGNALLING_NAN: f64 = f64::from_bits(0x7ff0_0000_0000_0001);

/// Libraries whose opening gives the standard names other meanings.
const REPLACEMENTS: [&str; 5] = ["Base", "Core", "Core_kernel", "Batteries", "Containers"];

#[derive(Default)]
pub struct Module {
    pub members: FxHashMap<Name, Meaning>,
    /// For one that is set aside.
    pub reason: Option<Reason>,
}

#[derive(Default)]
pub struct Scope {
    pub visible: Visible,
    pub modules: FxHashMap<Name, Module>,

    /// The names whose own definitions are being read, and cannot see them.
    pub unborn: Vec<BinderId>,
    /// Whether a name with no meaning stays as it is.
    pub leaves_free: bool,
}

impl Scope {
    pub fn meaning_of(&self, name: &str) -> Option<&Meaning> {
        match qualified(name) {
            Some((module, member)) => self.modules.get(module)?.members.get(member),
            None => self.visible.get(name),
        }
    }

    pub fn open(&mut self, name: &Name, span: Span) -> Result<(), Reason> {
        let Some(module) = self.modules.get(name) else {
            let reason = Arc::new(outside::of_module(name, span));
            if REPLACEMENTS.contains(&&**name) {
                self.replace_library(&reason);
            }
            return if self.leaves_free {
                Ok(())
            } else {
                Err(reason)
            };
        };
        let (reason, mut members) = (
            module.reason.clone(),
            Vec::from_iter(module.members.clone()),
        );
        members.retain(|(member, _)| format!("{name}.{member}") != LABELLED);
        members
            .into_iter()
            .for_each(|(name, meaning)| self.visible.bind(&name, meaning));
        reason.map_or(Ok(()), Err)
    }

    fn replace_library(&mut self, reason: &Reason) {
        for name in Vec::from_iter(self.visible.all().cloned()) {
            self.visible.bind(&name, Err(reason.clone()));
        }
        for module in self.modules.values_mut() {
            *module = Module {
                members: FxHashMap::default(),
                reason: Some(reason.clone()),
            };
        }
    }

    /// Adds to `uses` each binder that the term mentions.
    pub fn resolve(
        &mut self,
        parsed: &mut Parsed,
        root: TermId,
        uses: &mut Vec<BinderId>,
    ) -> Result<(), Reason> {
        let (mark, unborn) = (self.visible.mark(), self.unborn.len());
        let outcome = self.walk(parsed, root, uses);
        self.visible.restore(mark);
        self.unborn.truncate(unborn);
        outcome
    }

    fn walk(
        &mut self,
        Parsed { tree, opens, .. }: &mut Parsed,
        root: TermId,
        uses: &mut Vec<BinderId>,
    ) -> Result<(), Reason> {
        // Each scope ends with a term, and a `let` with no `rec` waits for its body.
        let (mut scopes, mut waiting) = (Vec::<(TermId, usize)>::new(), Vec::<TermId>::new());
        let (mut walk, mut call) = (Walk::of(root), None);
        while let Some(visit) = walk.next(tree) {
            match visit {
                Visit::Enter(term) => {
                    scopes.push((term, self.visible.mark()));
                    if let Some(definition) = waiting.pop_if(|it| tree.body(*it) == term) {
                        self.unborn
                            .truncate(self.unborn.len() - tree.form(definition).patterns().len());
                        self.visible.bind_all(tree, definition);
                    }
                    for (module, span) in opens.get(&term).into_iter().flatten().rev() {
                        self.open(module, *span)?;
                    }
                    let around = call
                        .replace(term)
                        .filter(|&it| *tree.form(it) == Form::Call);
                    if let Some(name) = tree.free_name(term).cloned() {
                        uses.extend(self.name(tree, term, &name, around)?);
                    }
                }
                Visit::Bind(term) if tree.sugar(term) == Some(Sugar::NotRecursive) => {
                    self.unborn.extend(tree.form(term).binders());
                    waiting.push(term);
                }
                Visit::Bind(term) => self.visible.bind_all(tree, term),
                Visit::Leave(term) => {
                    self.visible
                        .restore(scopes.pop().map_or(0, |(_, mark)| mark));
                    self.visible.join_connective(tree, term);
                }
            }
        }
        Ok(())
    }

    /// `call` is the call whose function the name is.
    fn name(
        &self,
        tree: &mut Tree,
        term: TermId,
        name: &str,
        call: Option<TermId>,
    ) -> Result<Option<BinderId>, Reason> {
        let constant = [
            ("infinity", f64::INFINITY),
            ("neg_infinity", f64::NEG_INFINITY),
            ("nan", SIGNALLING_NAN),
        ];
        let constant = constant
            .into_iter()
            .find(|(own, _)| *own == name.trim_start_matches("Stdlib."));
        let binder = match (self.meaning_of(name), constant) {
            (Some(meaning), _) => meaning.clone()?,
            (None, Some((_, number))) => {
                *tree.form_mut(term) = Form::Literal(Literal::float(number));
                return Ok(None);
            }
            (None, None) if self.leaves_free => return Ok(None),
            (None, None) => return Err(self.lack_of(tree, name, tree.span(term))),
        };
        if self
            .visible
            .primitives
            .get(&binder)
            .is_some_and(|it| it.format().is_some())
        {
            let features = match call.map(|call| tree.form(tree.parts(call)[1])) {
                Some(Form::Literal(Literal::Text(text))) => {
                    format::unsupported(text).map(|it| format!("formats with {}", quoted(&it)))
                }
                _ => Some(
                    "formats that are not written right after `printf` or `sprintf`".to_owned(),
                ),
            };
            features.map_or(Ok(()), |features| {
                Err(outside::lacking(&features, tree.span(term)))
            })?;
        }
        *tree.form_mut(term) = Form::Variable(binder);
        Ok(Some(binder))
    }

    fn lack_of(&self, tree: &Tree, name: &str, span: Span) -> Reason {
        let (module, member) =
            qualified(name).map_or((None, name), |(module, member)| (Some(module), member));
        let unborn = self
            .unborn
            .iter()
            .map(|it| tree.binder(*it))
            .rfind(|it| *it.name == *name);
        Arc::new(
            match (module, module.and_then(|module| self.modules.get(module))) {
                (
                    _,
                    Some(Module {
                        reason: Some(reason),
                        ..
                    }),
                ) => return reason.clone(),
                (None | Some("Stdlib"), _)
                    if let Some(reason) = outside::of_value(member, span) =>
                {
                    reason
                }
                (_, Some(module)) => {
                    let mut mistake = undefined("name", member, span, module.members.keys());
                    mistake.message = format!("betastep's library has no {}", quoted(name));
                    mistake.labels[0].1.clear();
                    mistake
                }
                (Some(module), None) => outside::of_module(module, span),
                (None, None) if let Some(own) = unborn => {
                    undefined("name", name, span, [].into_iter())
                        .at(own.span, "this cannot call itself")
                        .help("write `let rec`")
                }
                (None, None) => {
                    let mistake = undefined("name", name, span, self.visible.all());
                    match ["List", "String", "Printf"]
                        .into_iter()
                        .find(|it| self.meaning_of(&format!("{it}.{name}")).is_some())
                    {
                        Some(module) => mistake.help(format!("the library has `{module}.{name}`")),
                        None => mistake,
                    }
                }
            },
        )
    }
}
