//! Makes a state fit by folding away what is not in play, a little more at each stage.

use rustc_hash::FxHashSet;

use crate::{
    machine::Snapshot,
    print::{Line, Piece, Printer, Role, Style},
    syntax::{Demand, Form, Matching, Nature, TermId, Tree},
    tui::model::State,
};

/// A part with fewer nodes is no longer than its `…` would be worth.
const LEAST_FOLDED: usize = 4;
const MOST_CLOSERS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Whole,
    /// Named functions go by their names, and so does a call that is waiting for its argument.
    Names,
    /// Arms, branches and bodies of `let`s that wait, outside the redex.
    Waiting,
    Bodies,
    /// Both of those inside the redex, but for the body of the function that it applies.
    InRedex,
    All,
}

/// The tree of a state, folded as far as some stage.
pub struct Folded<'a> {
    snapshot: &'a Snapshot,
    pub tree: Tree,
    /// What is in play: the redex, or else the term that is being shown.
    centre: TermId,
    pub stage: Stage,
}

impl<'a> Folded<'a> {
    pub fn new(state: &'a State, centre: TermId) -> Self {
        Self {
            snapshot: &state.snapshot,
            tree: state.tree().clone(),
            centre,
            stage: Stage::Whole,
        }
    }

    pub fn printer(&self, style: &Style) -> Printer<'_> {
        Printer::new(&self.tree, &self.snapshot.roots(), style)
    }

    /// Folds until what `lay_out` gives has no more lines than `most` allows at that stage.
    pub fn fitting(
        &mut self,
        style: &Style,
        most: impl Fn(Stage) -> usize,
        lay_out: impl Fn(&Printer) -> Vec<Line>,
    ) -> Vec<Line> {
        let mut lines = lay_out(&self.printer(style));
        for stage in [
            Stage::Names,
            Stage::Waiting,
            Stage::Bodies,
            Stage::InRedex,
            Stage::All,
        ] {
            if lines.len() > most(stage) && self.fold(stage) {
                lines = lay_out(&self.printer(style));
            }
        }
        lines
    }

    /// Says whether there was anything to fold.
    pub fn fold(&mut self, stage: Stage) -> bool {
        let folded = match stage {
            Stage::Whole => false,
            Stage::Names => Snapshot::put_names(&self.snapshot.by_names, &mut self.tree),
            Stage::Waiting | Stage::Bodies | Stage::InRedex | Stage::All => {
                let idle = self.idle_parts(stage);
                idle.iter()
                    .for_each(|&part| self.tree.set(part, Form::Elided, &[]));
                !idle.is_empty()
            }
        };
        self.stage = if folded { stage } else { self.stage };
        folded
    }

    fn idle_parts(&self, stage: Stage) -> Vec<TermId> {
        let (tree, snapshot) = (&self.tree, self.snapshot);
        let in_play = FxHashSet::from_iter(
            snapshot
                .spine
                .iter()
                .flat_map(|it| [it.term, it.hole])
                .chain([self.centre]),
        );
        let holds_play = |term: TermId| tree.subterms(term).any(|it| in_play.contains(&it));
        let mut pending = Vec::from_iter(snapshot.where_entries().map(|it| it.term).chain([
            snapshot.term,
            snapshot.context,
            self.centre,
        ]));
        let applied = tree
            .parts(self.centre)
            .first()
            .copied()
            .filter(|_| stage < Stage::All);
        let is_kept = |term: TermId| {
            term == self.centre
                || Some(term) == applied && tree.form(term).facts().nature == Nature::Function
        };
        let (mut idle, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(term) = pending.pop() {
            if !seen.insert(term) || term == self.centre && stage < Stage::InRedex {
                continue;
            }
            let (form, parts) = (tree.form(term), tree.parts(term));
            for (&part, facts) in parts.iter().zip(form.facts().parts(parts.len())) {
                let waiting = match form {
                    // The patterns say what the value is for.
                    Form::Match(Matching::Let) if facts.demand == Demand::Chosen => {
                        tree.binding_node(term).map(|it| tree.body(it))
                    }
                    Form::Match(Matching::Draw | Matching::Sift) => None,
                    Form::Let(_) | Form::LetRec(_) => {
                        Some(part).filter(|&it| it == tree.body(term))
                    }
                    Form::Fun(_) | Form::Clause { .. } => {
                        Some(part).filter(|_| stage >= Stage::Bodies)
                    }
                    _ => Some(part).filter(|_| facts.demand == Demand::Chosen),
                };
                match waiting.filter(|&it| {
                    !is_kept(term)
                        && tree.subterms(it).nth(LEAST_FOLDED).is_some()
                        && !holds_play(it)
                }) {
                    Some(waiting) => idle.push(waiting),
                    None => pending.push(part),
                }
            }
        }
        idle
    }
}

/// Writes a long run of closing brackets as `)…)`.
pub fn without_piles(lines: &mut [Line], style: &Style) {
    let is_closer =
        |piece: &Piece| piece.role == Role::Punctuation && piece.text.bytes().all(|it| it == b')');
    for line in lines {
        let runs = line
            .pieces
            .chunk_by(|one, next| is_closer(one) && is_closer(next) && one.marks == next.marks);
        let shortened = |run: &[Piece]| match is_closer(&run[0])
            && run.iter().map(|it| it.text.len()).sum::<usize>() > MOST_CLOSERS
        {
            true => vec![Piece {
                text: style.symbol(")…)", ")...)").to_owned(),
                role: Role::Elision,
                ..run[0]
            }],
            false => run.to_vec(),
        };
        line.pieces = runs.flat_map(shortened).collect();
    }
}
