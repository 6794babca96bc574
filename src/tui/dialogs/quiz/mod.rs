//! The quiz: the user finds each redex, and then types what it becomes.

mod drawing;

use std::{collections::BTreeSet, rc::Rc, sync::Arc};

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    analysis::check::judge_answer,
    debugger::{Command, Observer, explain},
    language::Program,
    machine::{Detail, Scope, Snapshot, Trail},
    print::Style,
    syntax::{Form, Nature, Strategy, TermId},
    tui::{
        draw::{Canvas, Field, Scroll, plain, rect, text},
        model::{Session, State},
        settings::{Ink, Key},
    },
};

/// A term that is longer than this is cut away from the redex, which would give the answer away.
const LONGEST_TERM: usize = 4000;

pub struct Quiz {
    program: Arc<Program>,
    style: Style,
    /// The entries that the user had opened in the panes.
    opened: BTreeSet<String>,
    /// With no name folded, so that each redex can be selected.
    state: Rc<State>,
    /// The subterms that have the shape of a redex, in the order of the text.
    candidates: Vec<TermId>,
    selected: usize,
    /// The answer, once the redex is settled.
    answer: Option<Field>,
    /// On the redex, and then on what it becomes.
    feedback: Vec<(Ink, String)>,
    right: usize,
    asked: usize,
    scroll: Scroll,
}

/// In the substitution view, whichever the panes have. `trail` is that of the state before.
fn read(session: &mut Session, trail: Option<&Trail>) -> Rc<State> {
    let detail = Detail {
        with_scope: true,
        with_extras: true,
        entries: 200,
        locations: 200,
        ..Detail::up_to(LONGEST_TERM)
    };
    let mut snapshot = session.debugger().machine().snapshot(&detail);
    snapshot.status = session.debugger().status();
    if let Some(trail) = trail {
        snapshot.mark_result(trail);
    }
    State::new(snapshot, None)
}

fn roots(snapshot: &Snapshot) -> Vec<TermId> {
    let cells = snapshot.where_entries().map(|cell| cell.term);
    [snapshot.term].into_iter().chain(cells).collect()
}

fn candidates(snapshot: &Snapshot) -> Vec<TermId> {
    let tree = &snapshot.tree;
    let (mut found, mut seen) = (Vec::new(), vec![false; tree.term_count()]);
    let mut pending = Vec::from_iter(roots(snapshot).iter().rev().map(|root| (*root, false)));
    while let Some((term, is_called)) = pending.pop() {
        if std::mem::replace(&mut seen[term.index()], true) {
            continue;
        }
        let could_be = match tree.form(term).facts().nature {
            Nature::Name => {
                !is_called
                    && snapshot
                        .definitions
                        .iter()
                        .any(|entry| *tree.form(term) == Form::Defined(entry.name.clone()))
            }
            Nature::Constant | Nature::Function | Nature::Data => false,
            Nature::Work(_) | Nature::Shown => !tree.parts(term).is_empty(),
        };
        found.extend((could_be || snapshot.redex == Some(term)).then_some(term));
        if !matches!(tree.form(term), Form::Defined(_)) {
            let is_call = *tree.form(term) == Form::Apply;
            let parts = tree.parts(term).iter().enumerate().rev();
            pending.extend(parts.map(|(index, part)| (*part, is_call && index == 0)));
        }
    }
    found
}

impl Quiz {
    pub fn new(session: &mut Session) -> Result<Self, String> {
        if session.debugger().status().outcome().is_some() {
            return Err("the run has ended; go back to a step to be asked about it".to_owned());
        }
        if session.run.settings().scope == Scope::Dynamic {
            return Err("there is no quiz under dynamic scope".to_owned());
        }
        let state = read(session, None);
        if !state.is_whole() {
            return Err("this state is too big for a quiz".to_owned());
        }
        Ok(Self {
            program: session.run.program().clone(),
            style: session.run.style.clone(),
            opened: session.view.opened.clone(),
            candidates: candidates(&state.snapshot),
            state,
            selected: 0,
            answer: None,
            feedback: Vec::new(),
            right: 0,
            asked: 0,
            scroll: Scroll::default(),
        })
    }

    fn has_ended(&self) -> bool {
        self.state.snapshot.status.outcome().is_some()
    }

    fn is_over(&self) -> bool {
        self.has_ended() || !self.state.is_whole()
    }

    fn selected_term(&self) -> Option<TermId> {
        self.candidates.get(self.selected).copied()
    }

    fn short(&self, state: &State, term: TermId, width: usize) -> String {
        let written = plain(state.printer(&self.style).string(term));
        text::clip(&written.into(), width).to_string()
    }

    fn explanation(&self) -> String {
        let printer = self.state.printer(&self.style);
        let explanation = explain(&self.state.snapshot, &printer, &self.program);
        explanation.sentences.join(" ")
    }

    fn score(&mut self, mistake: Option<String>, praise: String) {
        self.asked += 1;
        if mistake.is_none() {
            self.right += 1;
        }
        self.feedback
            .push(mistake.map_or((Ink::Good, praise), |mistake| (Ink::Error, mistake)));
    }

    /// Under `unrestricted`, the number of the selected redex.
    fn pick(&self) -> Option<usize> {
        let mut choices = self.state.snapshot.choices.iter();
        Some(choices.position(|choice| choice.term == self.selected_term())? + 1)
    }

    fn settle_redex(&mut self) {
        let (redex, strategy) = (self.state.snapshot.redex, self.state.snapshot.strategy);
        let own = self.candidates.iter().position(|term| Some(*term) == redex);
        let is_right = own == Some(self.selected) || self.pick().is_some();
        let [picked, own_text] = [self.selected_term(), redex].map(|it| {
            it.map_or(String::new(), |it| {
                format!("`{}`", self.short(&self.state, it, 30))
            })
        });
        self.feedback.clear();
        let mistake = (!is_right).then(|| match strategy {
            Strategy::Unrestricted => {
                format!("The redex: no, {picked} is not one, and {own_text} is.")
            }
            _ => format!(
                "The redex: no, {strategy} takes {own_text}, and not {picked}. {}",
                self.explanation()
            ),
        });
        self.selected = own.filter(|_| !is_right).unwrap_or(self.selected);
        self.score(mistake, "The redex: right.".to_owned());
        self.answer = Some(Field::default());
    }

    fn mark_answer(&mut self, answer: &str, session: &mut Session, observer: Observer<'_>) {
        let mut machine = session.debugger().machine().clone();
        if let Some(number) = self.pick() {
            machine.pick(number);
        }
        self.feedback.retain(|it| it.0 != Ink::Warning);
        let reason = match judge_answer(&machine, answer, &self.style) {
            _ if answer.trim().is_empty() => Some("The result: skipped.".to_owned()),
            Ok(mistake) => mistake.map(|mistake| format!("The result: no, {}.", mistake.reason)),
            Err(unreadable) => {
                let why = format!("That cannot be read: {}", unreadable.message);
                self.feedback.insert(0, (Ink::Warning, why));
                return;
            }
        };
        let redex = self
            .selected_term()
            .map(|term| self.short(&self.state, term, 70));
        let command = self
            .pick()
            .map_or(Command::Goto(machine.steps() + 1), Command::Pick);
        session.execute(&command, observer).ok();
        let now = read(session, Some(&machine.trail()));
        let result = self.short(&now, now.snapshot.result.unwrap_or(now.snapshot.term), 70);
        let arrow = self.style.symbol("→", "-->");
        let step = format!("{}  {arrow}  {result}", redex.unwrap_or_default());
        let mistake = reason.map(|reason| format!("{reason}\n{step}"));
        self.score(mistake, format!("The result: right.\n{step}"));
        // Only its verdict stays, so that the other has room.
        if let [(_, first), _] = &mut self.feedback[..]
            && let Some(end) = first.find("`. ")
        {
            first.truncate(end + 2);
        }
        self.state = now;
        (self.candidates, self.selected, self.answer) = (candidates(&self.state.snapshot), 0, None);
    }
}

impl Dialog for Quiz {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent {
        let is_over = self.is_over();
        let Some(session) = &mut context.session else {
            return Intent::Close;
        };
        let count = self.candidates.len().max(1);
        match (&mut self.answer, key.code) {
            (_, KeyCode::Esc) | (None, KeyCode::Char('q')) => return Intent::Close,
            (_, KeyCode::Enter) if is_over => return Intent::Close,
            (Some(answer), KeyCode::Enter) => {
                let answer = answer.text().to_owned();
                self.mark_answer(&answer, session, context.observer);
            }
            (Some(answer), _) => answer.press(key),
            (None, KeyCode::Enter) => self.settle_redex(),
            (None, KeyCode::Right | KeyCode::Down | KeyCode::Tab | KeyCode::Char('l' | 'j')) => {
                self.selected = (self.selected + 1) % count
            }
            (None, KeyCode::Left | KeyCode::Up | KeyCode::BackTab | KeyCode::Char('h' | 'k')) => {
                self.selected = (self.selected + count - 1) % count
            }
            _ => {}
        }
        Intent::Stay
    }

    fn click(&mut self, candidate: usize, _: usize) -> Intent {
        if self.answer.is_none() {
            self.selected = candidate;
        }
        Intent::Stay
    }

    fn paste(&mut self, text: &str) -> bool {
        self.answer.iter_mut().for_each(|answer| answer.paste(text));
        true
    }

    fn hints(&self) -> Hints {
        match self.answer {
            _ if self.is_over() => vec![("Esc", "close")],
            None => vec![
                ("Left Right", "select a subterm"),
                ("Enter", "this is the redex"),
                ("Esc", "close"),
            ],
            Some(_) => vec![
                ("Enter", "check, or with no answer show the step"),
                ("Esc", "close"),
            ],
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect) {
        let mut rest = area;
        let question = rect::cut_bottom(&mut rest, (area.height / 2).min(8));
        self.draw_question(canvas, question);
        if area.width >= 60 {
            self.draw_tables(canvas, rect::cut_right(&mut rest, (area.width / 3).into()));
        }
        self.draw_term(canvas, rest);
    }
}
