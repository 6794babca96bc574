//! λ-terms as Elsa has them: the names of binders count, and no step renames one.

use rustc_hash::FxHashMap;

use crate::{
    language::elsa::{Choice, NormalForm},
    syntax::{BinderId, Form, Name, TermId, Tree, deeper},
};

/// Equal terms are one term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Variable(Symbol),
    Function(Symbol, Term),
    Application(Term, Term),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Written(u32),
    /// That of the binder with this number, in a term whose binders are numbered.
    Numbered(u32),
}

/// The work has passed its limit.
pub struct Spent;
pub type Worked<Answer> = Result<Answer, Spent>;

#[derive(Default)]
pub struct Terms {
    nodes: Vec<Node>,
    known: FxHashMap<Node, Term>,
    names: Vec<Name>,
    symbols: FxHashMap<Name, Symbol>,
    /// Each is closed, and has no defined name in it.
    definitions: FxHashMap<Symbol, Term>,
    /// How many more nodes may be visited.
    pub fuel: u64,
}

impl Terms {
    fn make(&mut self, node: Node) -> Term {
        let term = *self
            .known
            .entry(node)
            .or_insert(Term(self.nodes.len() as u32));
        self.nodes
            .extend((term.0 as usize == self.nodes.len()).then_some(node));
        term
    }

    /// Every walk goes through here, which bounds its work and gives it stack.
    fn visit<Answer>(
        &mut self,
        term: Term,
        work: impl FnOnce(&mut Self, Node) -> Worked<Answer>,
    ) -> Worked<Answer> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Spent)?;
        deeper(|| work(self, self.nodes[term.0 as usize]))
    }

    fn symbol(&mut self, name: &Name) -> Symbol {
        *self.symbols.entry(name.clone()).or_insert_with(|| {
            self.names.push(name.clone());
            Symbol::Written(self.names.len() as u32 - 1)
        })
    }

    /// With `is_numbered` each binder gets a name of its own, for a tree whose names may capture.
    /// `None` for a form that Elsa lacks.
    pub fn import(&mut self, tree: &Tree, term: TermId, is_numbered: bool) -> Option<Term> {
        let symbol = |this: &mut Self, binder: BinderId| {
            if is_numbered {
                Symbol::Numbered(binder.0)
            } else {
                this.symbol(&tree.binder(binder).name)
            }
        };
        let mut part =
            |index: usize| deeper(|| self.import(tree, tree.parts(term)[index], is_numbered));
        let node = if let Form::Fun(parameter) = tree.form(term) {
            let body = part(0)?;
            Node::Function(
                match parameter.name() {
                    Some(binder) => symbol(self, binder),
                    None => self.symbol(&"_".into()),
                },
                body,
            )
        } else if *tree.form(term) == Form::Apply {
            Node::Application(part(0)?, part(1)?)
        } else if let Form::Variable(binder) = tree.form(term) {
            Node::Variable(symbol(self, *binder))
        } else {
            Node::Variable(self.symbol(tree.name(term)?))
        };
        Some(self.make(node))
    }

    pub fn define(&mut self, name: &Name, term: Term) -> Worked<()> {
        let (symbol, term) = (self.symbol(name), self.expanded(term)?);
        self.definitions.insert(symbol, term);
        Ok(())
    }

    /// With each defined name replaced by its definition.
    pub fn expanded(&mut self, term: Term) -> Worked<Term> {
        self.renamed(term, &mut Vec::new(), &mut None, true)
    }

    /// The same for all terms that are equal up to α.
    pub fn numbered(&mut self, term: Term) -> Worked<Term> {
        self.renamed(term, &mut Vec::new(), &mut Some(0), false)
    }

    pub fn canonical(&mut self, term: Term) -> Worked<Term> {
        let term = self.expanded(term)?;
        self.numbered(term)
    }

    fn renamed(
        &mut self,
        term: Term,
        scope: &mut Vec<(Symbol, Symbol)>,
        count: &mut Option<u32>,
        expands: bool,
    ) -> Worked<Term> {
        self.visit(term, |this, node| {
            let node = match node {
                Node::Variable(name) => match scope.iter().rfind(|it| it.0 == name) {
                    Some(&(_, new)) => Node::Variable(new),
                    None => {
                        return Ok(this
                            .definitions
                            .get(&name)
                            .filter(|_| expands)
                            .copied()
                            .unwrap_or(term));
                    }
                },
                Node::Function(name, body) => {
                    let new = count.map_or(name, Symbol::Numbered);
                    *count = count.map(|it| it + 1);
                    scope.push((name, new));
                    let body = this.renamed(body, scope, count, expands)?;
                    scope.pop();
                    Node::Function(new, body)
                }
                Node::Application(function, argument) => Node::Application(
                    this.renamed(function, scope, count, expands)?,
                    this.renamed(argument, scope, count, expands)?,
                ),
            };
            Ok(this.make(node))
        })
    }

    fn has_free(&mut self, term: Term, name: Symbol) -> Worked<bool> {
        self.visit(term, |this, node| {
            Ok(match node {
                Node::Variable(own) => own == name,
                Node::Function(own, body) => own != name && this.has_free(body, name)?,
                Node::Application(function, argument) => {
                    this.has_free(function, name)? || this.has_free(argument, name)?
                }
            })
        })
    }

    /// `None` if a binder would capture a variable of the value.
    fn substituted(&mut self, term: Term, name: Symbol, value: Term) -> Worked<Option<Term>> {
        self.visit(term, |this, node| {
            Ok(match node {
                Node::Variable(own) if own == name => Some(value),
                Node::Function(own, body) if own != name => {
                    match this.substituted(body, name, value)? {
                        Some(new) if new != body && this.has_free(value, own)? => None,
                        new => new.map(|it| this.make(Node::Function(own, it))),
                    }
                }
                Node::Application(function, argument) => {
                    let parts = this
                        .substituted(function, name, value)?
                        .zip(this.substituted(argument, name, value)?);
                    parts.map(|(function, argument)| {
                        this.make(Node::Application(function, argument))
                    })
                }
                Node::Variable(_) | Node::Function(..) => Some(term),
            })
        })
    }

    fn contracted(&mut self, node: Node, is_eta: bool) -> Worked<Option<Term>> {
        let of = |term: Term| self.nodes[term.0 as usize];
        match node {
            Node::Application(function, argument)
                if !is_eta && let Node::Function(name, body) = of(function) =>
            {
                self.substituted(body, name, argument)
            }
            Node::Function(name, body)
                if is_eta
                    && let Node::Application(function, argument) = of(body)
                    && of(argument) == Node::Variable(name) =>
            {
                Ok((!self.has_free(function, name)?).then_some(function))
            }
            Node::Variable(_) | Node::Function(..) | Node::Application(..) => Ok(None),
        }
    }

    /// What one β-step can give, or with `is_eta` one η-step.
    pub fn reducts(&mut self, term: Term, choice: Choice, is_eta: bool) -> Worked<Vec<Term>> {
        self.visit(term, |this, node| {
            let is_redex = matches!(node, Node::Application(function, _) if matches!(this.nodes[function.0 as usize], Node::Function(..)));
            let goes_on = |found: &[Term]| choice == Choice::Any || found.is_empty();
            let mut found = Vec::new();
            match node {
                Node::Function(name, body) => for body in this.reducts(body, choice, is_eta)? {
                    found.push(this.make(Node::Function(name, body)));
                },
                Node::Application(function, argument) if !(is_redex && choice == Choice::Normal) => {
                    for function in this.reducts(function, choice, is_eta)? {
                        found.push(this.make(Node::Application(function, argument)));
                    }
                    for argument in if goes_on(&found) { this.reducts(argument, choice, is_eta)? } else { Vec::new() } {
                        found.push(this.make(Node::Application(function, argument)));
                    }
                }
                Node::Variable(_) | Node::Application(..) => {}
            }
            if goes_on(&found) {
                found.extend(this.contracted(node, is_eta)?);
            }
            Ok(found)
        })
    }

    pub fn is_in(&mut self, term: Term, form: NormalForm) -> Worked<bool> {
        self.visit(term, |this, node| {
            Ok(match node {
                Node::Variable(_) => true,
                Node::Function(_, body) => form == NormalForm::Weak || this.is_in(body, form)?,
                Node::Application(function, argument) => {
                    !matches!(this.nodes[function.0 as usize], Node::Function(..))
                        && this.is_in(function, form)?
                        && (form == NormalForm::Head || this.is_in(argument, form)?)
                }
            })
        })
    }

    /// In Elsa's notation, as far as `text` stays shorter than `most`.
    pub fn write(&self, term: Term, text: &mut String, most: usize) {
        let node = |term: Term| self.nodes[term.0 as usize];
        let name = |symbol: Symbol| match symbol {
            Symbol::Written(index) => self.names[index as usize].to_string(),
            Symbol::Numbered(number) => format!("x{number}"),
        };
        let part = |term: Term, is_bracketed: bool, text: &mut String| {
            text.extend(is_bracketed.then_some('('));
            deeper(|| self.write(term, text, most));
            text.extend(is_bracketed.then_some(')'));
        };
        match node(term) {
            _ if text.len() > most => {}
            Node::Variable(own) => *text += &name(own),
            Node::Function(own, body) => {
                *text += &format!("\\{} -> ", name(own));
                part(body, false, text);
            }
            Node::Application(function, argument) => {
                part(function, matches!(node(function), Node::Function(..)), text);
                text.push(' ');
                part(argument, !matches!(node(argument), Node::Variable(_)), text);
            }
        }
    }
}
