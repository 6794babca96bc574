//! What a name that nothing binds may stand for: its own `let`, a Church numeral, or its letters.

use rustc_hash::FxHashMap;

use super::walk::{Plan, Scopes};
use crate::syntax::{Diagnostic, Form, Name, Pattern, TermId, Tree, Visit};

const LARGEST_NUMERAL: usize = 100_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Liberties {
    /// `λfx.f(fx)`
    pub joins_letters: bool,
    /// Those of the `pure` dialect: `λx.xy`, and a `let` that mentions itself.
    pub is_informal: bool,
    pub has_numerals: bool,
}

/// Makes a `letrec` of each `let` that mentions its own name, which nothing else binds.
pub fn tie_recursion(tree: &mut Tree, plan: &Plan) {
    let (mut walk, mut recursive) = (Scopes::new(tree, plan), Vec::new());
    let mut defining: FxHashMap<&Name, Vec<TermId>> = FxHashMap::default();
    while let Some(visit) = walk.next(tree) {
        let (Visit::Enter(term) | Visit::Bind(term)) = visit else {
            continue;
        };
        if let Some(name) = tree.free_name(term).filter(|it| walk.lookup(it).is_none()) {
            recursive.extend(defining.get(name).and_then(|it| it.last().copied()));
        } else if let Form::Let(patterns) = tree.form(term)
            && let [Pattern::Name(binder)] = patterns[..]
        {
            let lets = defining.entry(&tree.binder(binder).name).or_default();
            if visit == Visit::Enter(term) {
                lets.push(term)
            } else {
                lets.pop_if(|it| *it == term);
            }
        }
    }
    for term in recursive {
        *tree.form_mut(term) = Form::LetRec(tree.form(term).patterns().to_vec());
    }
}

/// Makes the name `term`, which is these digits, into `λf. λx. fⁿ x`.
pub fn expand_numeral(tree: &mut Tree, term: TermId, digits: &str) -> Result<(), Diagnostic> {
    let span = tree.span(term);
    let Some(number) = digits
        .parse()
        .ok()
        .filter(|it: &usize| *it <= LARGEST_NUMERAL)
    else {
        let mistake = Diagnostic::error("this Church numeral passes the limit of 100,000")
            .at(span, "too large");
        return Err(mistake.help("write it as a product or a power"));
    };
    let [successor, zero] = ["f", "x"].map(|name| tree.add_binder(name.into(), span));
    let mut body = tree.add(Form::Variable(zero), &[], span);
    for _ in 0..number {
        let function = tree.add(Form::Variable(successor), &[], span);
        body = tree.add(Form::Apply, &[function, body], span);
    }
    let inner = tree.add(Form::Fun(Pattern::Name(zero)), &[body], span);
    tree.set(term, Form::Fun(Pattern::Name(successor)), &[inner]);
    Ok(())
}
