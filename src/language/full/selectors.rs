//! The functions that take each name's part from what a lazy pattern has matched.

use crate::{
    language::{Implied, Program},
    syntax::{BinderId, Constructor, Form, Pattern, Span, TermId, Test, Tree, deeper},
};

impl Program {
    /// Fills `Toplevel::selectors`. It comes after typing, which copies and changes patterns.
    pub fn add_selectors(&mut self) {
        let Some(overloads) = &self.toplevel.overloads else {
            return;
        };
        let of_pairs = [Implied::Fst, Implied::Snd].map(|it| overloads.implied[it as usize]);
        let tree = &mut self.tree;
        for term in tree.every_term() {
            let all = tree
                .form(term)
                .patterns()
                .iter()
                .flat_map(Pattern::subpatterns);
            for lazy in Vec::from_iter(all.filter(|it| it.test() == Some(&Test::Lazy)).cloned()) {
                let Pattern::Test(_, _, span) = *lazy.bare() else {
                    continue;
                };
                for binder in lazy.binders() {
                    let whole = tree.add(Form::TUPLE, &[], span);
                    let call = selection(tree, &lazy, binder, whole, Some(of_pairs), span);
                    self.toplevel.selectors.insert((span, binder), call);
                }
            }
        }
    }
}

/// `(\pattern -> name) whole`, or for a pair `fst whole` or `snd whole`.
pub fn selection(
    tree: &mut Tree,
    pattern: &Pattern,
    name: BinderId,
    whole: TermId,
    of_pairs: Option<[BinderId; 2]>,
    span: Span,
) -> TermId {
    let written = tree.binder(name).clone();
    let own = tree.add_binder(written.name, written.span);
    let pattern = with_only(pattern, name, own);
    let place = match (pattern.test(), pattern.parts()) {
        (
            Some(Test::Construct(Constructor::Tuple)),
            Some([_, Pattern::Name(_)] | [Pattern::Name(_), _]),
        ) if pattern.subpatterns().count() == 3 => pattern
            .parts()
            .and_then(|parts| parts.iter().position(|it| it.name().is_some())),
        _ => None,
    };
    let function = match place.zip(of_pairs) {
        Some((place, names)) => tree.add(Form::Variable(names[place]), &[], span),
        None => {
            let body = tree.add(Form::Variable(own), &[], span);
            tree.function_of(vec![pattern], body, span)
        }
    };
    tree.add(Form::Call, &[function, whole], span)
}

/// What has to match once `name` is needed, with `own` for that name and no other.
fn with_only(pattern: &Pattern, name: BinderId, own: BinderId) -> Pattern {
    let inner = |part| deeper(|| with_only(part, name, own));
    match pattern {
        Pattern::Name(binder) if *binder == name => Pattern::Name(own),
        Pattern::Name(_) | Pattern::Wildcard | Pattern::Tuple(_) => Pattern::Wildcard,
        Pattern::Annotated(part, annotation) => {
            Pattern::Annotated(inner(part).into(), annotation.clone())
        }
        Pattern::Test(Test::Lazy, ..) if pattern.binders().all(|it| it != name) => {
            Pattern::Wildcard
        }
        Pattern::Test(Test::Lazy | Test::Alias, parts, _)
            if parts.get(1).and_then(Pattern::name) != Some(name) =>
        {
            inner(&parts[0])
        }
        Pattern::Test(test, parts, span) => {
            Pattern::Test(test.clone(), parts.iter().map(inner).collect(), *span)
        }
    }
}
