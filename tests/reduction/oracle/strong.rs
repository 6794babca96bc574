//! The strategies that go under `fun`: `normal`, `applicative`, `head` and `unrestricted`.

use std::ops::Range;

use super::{
    Redex, State, Strategy,
    contexts::{Found, Place},
    term::{Form, Term},
};

impl Place {
    fn of_part(&self, form: &Form, index: usize) -> Place {
        let falls_dormant = match form {
            Form::If | Form::SumCase | Form::ListCase | Form::Sequence => index > 0,
            Form::Binary("&&" | "||" | "∧" | "∨") => index > 0,
            Form::While => true,
            _ => false,
        };
        Place {
            main_line: self.main_line && form.is_data(),
            dormant: self.dormant || falls_dormant,
            under_binder: self.under_binder || form.binds_over(index),
            running: vec![],
        }
    }
}

impl State {
    pub(super) fn search_fully(&self, term: &Term, place: &Place) -> Found {
        match self.search(term, place) {
            Found::Redex(redex) => return Found::Redex(redex),
            Found::Fault(outcome) if place.main_line => return Found::Fault(outcome),
            _ => {}
        }
        let parts = match (&term.form, self.strategy) {
            (Form::Named(_), Strategy::Unrestricted) => 0,
            (Form::Named(_), _) => return Found::here("unfold"),
            (Form::Fun(_), Strategy::Head) => 1,
            (_, Strategy::Head) => 0,
            _ => term.parts.len(),
        };
        self.normalise_parts(term, 0..parts, place)
            .err()
            .unwrap_or(Found::Value)
    }

    pub(super) fn normalise_parts(
        &self,
        term: &Term,
        mut parts: Range<usize>,
        place: &Place,
    ) -> Result<(), Found> {
        parts.try_for_each(|index| {
            let place = place.of_part(&term.form, index);
            self.search_fully(&term.parts[index], &place)
                .in_part(index)
                .finished()
        })
    }

    /// Every redex of `non-strict`, at any place, outer before inner.
    pub fn redexes(&self) -> Vec<Redex> {
        self.redexes_in(&self.term, &Place::top())
    }

    fn redexes_in(&self, term: &Term, place: &Place) -> Vec<Redex> {
        let mut found = match self.search(term, place) {
            Found::Redex(redex) if redex.path.is_empty() => vec![redex],
            _ => vec![],
        };
        if matches!(term.form, Form::Named(_)) {
            return found;
        }
        for (index, part) in term.parts.iter().enumerate() {
            for mut redex in self.redexes_in(part, &place.of_part(&term.form, index)) {
                redex.path.insert(0, index);
                found.push(redex);
            }
        }
        found
    }
}
