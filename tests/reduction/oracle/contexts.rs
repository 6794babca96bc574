//! The evaluation contexts of `non-strict`, `strict` and `lazy`, as a search from the root.

use dashu_int::IBig;

use super::{
    Redex, State, Strategy,
    term::{Form, Pattern, Term},
};

#[derive(Clone, Debug, PartialEq)]
pub enum Found {
    Value,
    Blocked,
    Redex(Redex),
    Fault(&'static str),
    /// With sharing in the term: `(fun x -> A) e`.
    Answer,
    /// With sharing in the term: `E[x]`, and the path to that `x`.
    Needs(String, Vec<usize>),
}

impl Found {
    pub fn here(rule: &'static str) -> Found {
        Found::Redex(Redex { path: vec![], rule })
    }

    /// The same finding, seen from one level further out.
    pub fn in_part(mut self, index: usize) -> Found {
        if let Found::Redex(Redex { path, .. }) | Found::Needs(_, path) = &mut self {
            path.insert(0, index);
        }
        self
    }

    /// Lets the search go on past a value or a blocked term.
    pub fn finished(self) -> Result<(), Found> {
        match self {
            Found::Value | Found::Blocked => Ok(()),
            other => Err(other),
        }
    }
}

#[derive(Clone, Default)]
pub struct Place {
    pub main_line: bool,
    pub dormant: bool,
    pub under_binder: bool,
    /// The cells that the search is inside.
    pub running: Vec<usize>,
}

impl Place {
    pub fn top() -> Place {
        Place {
            main_line: true,
            ..Place::default()
        }
    }
}

const TYPE_ERROR: Found = Found::Fault("typeerror");

fn require(holds: bool) -> Result<(), Found> {
    if holds { Ok(()) } else { Err(TYPE_ERROR) }
}

impl State {
    pub(super) fn search(&self, term: &Term, place: &Place) -> Found {
        self.decompose(term, place).unwrap_or_else(|found| found)
    }

    /// `Err` is what an operand held, which ends the search early.
    fn decompose(&self, term: &Term, place: &Place) -> Result<Found, Found> {
        let strict = self.strategy == Strategy::Strict;
        let in_term = self.strategy.shares_in_term();
        let operand = |index| self.operand(term, index, place);
        let evaluate = |index: usize| {
            self.search(&term.parts[index], place)
                .in_part(index)
                .finished()
        };
        let effect = |rule, allowed: bool| match allowed && !place.dormant {
            true => Found::here(rule),
            false => Found::Blocked,
        };
        Ok(match &term.form {
            Form::Integer(_) | Form::Boolean(_) | Form::Nil => Found::Value,
            Form::Location(_) | Form::Fun(_) => Found::Value,
            Form::Error => Found::Fault("error"),
            Form::TypeError => TYPE_ERROR,
            Form::Variable(name) if in_term => Found::Needs(name.clone(), vec![]),
            Form::Free(_) if self.course == "calcf" && place.main_line => Found::Fault("unbound"),
            Form::Variable(_) | Form::Free(_) => Found::Blocked,
            Form::Named(cell) if self.named[*cell].is_cell => self.search_cell(*cell, place),
            Form::Named(_) if self.function(term).is_some() => Found::Value,
            Form::Named(_) => Found::here("unfold"),
            Form::Tuple | Form::Tag(_) | Form::Cons => {
                if strict {
                    (0..term.parts.len()).try_for_each(evaluate)?;
                }
                Found::Value
            }
            Form::Apply => {
                let callee = match operand(0) {
                    Err(Found::Blocked) if strict => return evaluate(1).map(|()| Found::Blocked),
                    callee => callee?,
                };
                let function = self.function(callee).ok_or(TYPE_ERROR)?;
                let is_call = matches!(callee.form, Form::Named(_));
                if strict {
                    evaluate(1)?;
                    let Form::Fun(parameter) = &function.form else {
                        unreachable!()
                    };
                    require(self.fits(parameter, &term.parts[1]))?;
                }
                if self.strategy == Strategy::Applicative {
                    self.normalise_parts(term, usize::from(is_call)..2, place)?;
                }
                match is_call {
                    true => Found::here("call"),
                    false if in_term => self.search_binding(term, place),
                    false => Found::here("beta"),
                }
            }
            Form::Let(patterns) => {
                if strict {
                    (0..patterns.len()).try_for_each(evaluate)?;
                    require(
                        patterns
                            .iter()
                            .zip(&term.parts)
                            .all(|(p, a)| self.fits(p, a)),
                    )?;
                }
                if self.strategy == Strategy::Applicative {
                    self.normalise_parts(term, 0..patterns.len(), place)?;
                }
                Found::here("let")
            }
            Form::LetRec(_) => Found::here("letrec"),
            Form::Rec => Found::here("rec"),
            Form::While => effect("while", true),
            Form::If => {
                require(matches!(operand(0)?.form, Form::Boolean(_)))?;
                Found::here("if")
            }
            Form::Unary(operator) => {
                let form = &operand(0)?.form;
                require(matches!(
                    (*operator, form),
                    ("-", Form::Integer(_)) | ("not", Form::Boolean(_))
                ))?;
                Found::here("op")
            }
            Form::Binary(operator @ ("&&" | "||" | "∧" | "∨")) => {
                require(matches!(operand(0)?.form, Form::Boolean(_)))?;
                if strict && matches!(*operator, "∧" | "∨") {
                    require(matches!(operand(1)?.form, Form::Boolean(_)))?;
                }
                Found::here("op")
            }
            Form::Binary(operator) => match operand(0)?.form {
                Form::Boolean(_) if matches!(*operator, "=" | "!=") => {
                    require(matches!(operand(1)?.form, Form::Boolean(_)))?;
                    Found::here("op")
                }
                Form::Integer(_) => match (*operator, &operand(1)?.form) {
                    ("/" | "rem" | "div" | "mod", Form::Integer(divisor))
                        if *divisor == IBig::ZERO =>
                    {
                        Found::Fault("error")
                    }
                    (_, Form::Integer(_)) => Found::here("op"),
                    _ => TYPE_ERROR,
                },
                _ => TYPE_ERROR,
            },
            Form::Project(part) => {
                let tuple = operand(0)?;
                require(tuple.form == Form::Tuple && *part <= tuple.parts.len())?;
                Found::here("proj")
            }
            Form::SumCase => {
                require(matches!(operand(0)?.form, Form::Tag(tag) if tag < term.parts.len()))?;
                Found::here("sumcase")
            }
            Form::ListCase => {
                require(matches!(operand(0)?.form, Form::Nil | Form::Cons))?;
                Found::here("listcase")
            }
            Form::Sequence => operand(0).map(|_| Found::here("seq"))?,
            Form::Ref => effect("ref", self.can_store(operand(0)?, place)),
            Form::Deref => {
                require(matches!(operand(0)?.form, Form::Location(_)))?;
                effect("deref", true)
            }
            Form::Assign => {
                require(matches!(operand(0)?.form, Form::Location(_)))?;
                effect("assign", self.can_store(operand(1)?, place))
            }
        })
    }

    /// A part whose value the form needs, once it is one.
    fn operand<'a>(
        &'a self,
        term: &'a Term,
        index: usize,
        place: &Place,
    ) -> Result<&'a Term, Found> {
        match self.search(&term.parts[index], place) {
            Found::Value => Ok(self.through_cells(&term.parts[index])),
            Found::Answer => Err(Found::here("lift")),
            other => Err(other.in_part(index)),
        }
    }

    fn can_store(&self, value: &Term, place: &Place) -> bool {
        if self.strategy.shares_in_term() {
            return value.variables().is_empty();
        }
        !place.under_binder || value.parts.is_empty() && !matches!(value.form, Form::Named(_))
    }

    /// Whether `strict` can bind the pattern to the value.
    fn fits(&self, pattern: &Pattern, value: &Term) -> bool {
        let Pattern::Tuple(parts) = pattern else {
            return true;
        };
        if value.form != Form::Tuple {
            return self.search(value, &Place::top()) == Found::Blocked;
        }
        parts.len() <= value.parts.len()
            && parts.iter().zip(&value.parts).all(|(p, v)| self.fits(p, v))
    }

    fn search_cell(&self, cell: usize, place: &Place) -> Found {
        if place.running.contains(&cell) {
            return Found::Fault("diverges");
        }
        let mut inside = place.clone();
        inside.running.push(cell);
        self.search(&self.named[cell].term, &inside).in_part(0)
    }

    /// `--deep`: goes on into the parts of the resulting data, entering each cell once.
    pub(super) fn search_data(&self, term: &Term, entered: &mut Vec<usize>) -> Found {
        let mut parts = || {
            self.search(term, &Place::top()).finished()?;
            match self.cell(term) {
                Some(cell) if !entered.contains(&cell) => {
                    entered.push(cell);
                    self.search_data(&self.named[cell].term, entered)
                        .in_part(0)
                        .finished()
                }
                None if term.form.is_data() => {
                    (term.parts.iter().enumerate()).try_for_each(|(index, part)| {
                        self.search_data(part, entered).in_part(index).finished()
                    })
                }
                _ => Ok(()),
            }
        };
        parts().err().unwrap_or(Found::Value)
    }
}
