//! The quiz: the user finds each redex, and then types what it becomes.

mod drawing;

use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Context, Dialog, Hints, Response};
use crate::{
    analysis::check::judge_answer,
    debugger::{Command, Observer, explain, unobserved},
    machine::{Detail, Snapshot, View},
    syntax::{Form, Strategy, TermId},
    tui::{
        draw::{Canvas, plain, text},
        field::Field,
        scroll::Scroll,
        session::Session,
        settings::{Ink, Key},
        states::State,
    },
};

/// A term that is longer than this is cut away from the redex, which would give the answer away.
const LONGEST_TERM: usize = 4000;

pub struct Quiz {
    /// With no name folded, since answers are typed in full.
    state: Rc<State>,
    /// The subterms that have the shape of a redex, in the order of the text.
    candidates: Vec<TermId>,
    selected: usize,
    /// The answer, once the redex is settled.
    answer: Option<Field>,
    feedback: Option<(Ink, String)>,
    right: usize,
    asked: usize,
    scroll: Scroll,
}

fn read(session: &mut Session) -> Rc<State> {
    let detail = Detail {
        with_scope: true,
        with_extras: true,
        entries: 200,
        locations: 200,
        ..Detail::up_to(LONGEST_TERM)
    };
    State::new(session.debugger.snapshot(&detail), None)
}

fn roots(snapshot: &Snapshot) -> Vec<TermId> {
    [snapshot.term]
        .into_iter()
        .chain(snapshot.where_entries().map(|cell| cell.term))
        .collect()
}

fn candidates(snapshot: &Snapshot) -> Vec<TermId> {
    let tree = &snapshot.tree;
    let (mut found, mut seen) = (Vec::new(), vec![false; tree.term_count()]);
    let mut pending: Vec<(TermId, bool)> = roots(snapshot)
        .into_iter()
        .rev()
        .map(|root| (root, false))
        .collect();
    while let Some((term, is_called)) = pending.pop() {
        if std::mem::replace(&mut seen[term.index()], true) {
            continue;
        }
        let could_be = match tree.form(term) {
            Form::Defined(name) => {
                !is_called && snapshot.definitions.iter().any(|entry| entry.name == *name)
            }
            Form::Fun(_) | Form::Tuple | Form::Tag(_) | Form::Cons => false,
            _ => !tree.parts(term).is_empty(),
        };
        found.extend((could_be || snapshot.redex == Some(term)).then_some(term));
        if !matches!(tree.form(term), Form::Defined(_)) {
            let is_call = *tree.form(term) == Form::Apply;
            pending.extend(
                tree.parts(term)
                    .iter()
                    .enumerate()
                    .rev()
                    .map(|(index, part)| (*part, is_call && index == 0)),
            );
        }
    }
    found
}

impl Quiz {
    pub fn new(session: &mut Session) -> Result<Self, String> {
        if session.debugger.status().outcome().is_some() {
            return Err("the run has ended; go back to a step to be asked about it".to_owned());
        }
        let view = Command::View(Some(View::Substitution));
        session
            .execute(&view, &mut unobserved)
            .map_err(|_| "there is no quiz under dynamic scope")?;
        let state = read(session);
        if !state.is_whole() {
            return Err("this state is too big for a quiz".to_owned());
        }
        let candidates = candidates(&state.snapshot);
        Ok(Self {
            state,
            candidates,
            selected: 0,
            answer: None,
            feedback: None,
            right: 0,
            asked: 0,
            scroll: Scroll::default(),
        })
    }

    fn is_over(&self) -> bool {
        self.state.snapshot.status.outcome().is_some()
    }

    fn explanation(&self, session: &Session) -> String {
        let printer = self.state.printer(&session.style);
        explain(&self.state.snapshot, &printer, session.debugger.program())
            .sentences
            .join(" ")
    }

    fn score(&mut self, mistake: Option<String>, praise: String) {
        self.asked += 1;
        if mistake.is_none() {
            self.right += 1;
        }
        self.feedback = Some(mistake.map_or((Ink::Good, praise), |mistake| (Ink::Error, mistake)));
    }

    /// Under `unrestricted`, the number of the selected redex.
    fn pick(&self) -> Option<usize> {
        let selected = self.candidates.get(self.selected).copied();
        let index = self
            .state
            .snapshot
            .choices
            .iter()
            .position(|choice| choice.term == selected);
        index.map(|index| index + 1)
    }

    fn settle_redex(&mut self, session: &Session) {
        let snapshot = &self.state.snapshot;
        let own = self
            .candidates
            .iter()
            .position(|term| Some(*term) == snapshot.redex);
        let is_right = own == Some(self.selected) || self.pick().is_some();
        let mistake = (!is_right).then(|| match snapshot.strategy {
            Strategy::Unrestricted => "No, that is not a redex. The marked one is.".to_owned(),
            strategy => format!(
                "No, {strategy} takes the marked one. {}",
                self.explanation(session)
            ),
        });
        self.selected = own.filter(|_| !is_right).unwrap_or(self.selected);
        self.score(mistake, "Right, that is the redex.".to_owned());
        self.answer = Some(Field::default());
    }

    fn mark_answer(&mut self, answer: &str, session: &mut Session, observer: Observer<'_>) {
        let mut machine = session.debugger.machine().clone();
        if let Some(number) = self.pick() {
            machine.pick(number);
        }
        let reason = match judge_answer(&machine, answer, &session.style) {
            _ if answer.trim().is_empty() => Some("Skipped.".to_owned()),
            Ok(mistake) => mistake.map(|mistake| format!("No: {}.", mistake.reason)),
            Err(unreadable) => {
                self.feedback = Some((
                    Ink::Warning,
                    format!("That cannot be read: {}", unreadable.message),
                ));
                return;
            }
        };
        let redex = self
            .candidates
            .get(self.selected)
            .map(|term| self.state.printer(&session.style).string(*term));
        session
            .execute(
                &self.pick().map_or(Command::Step(1), Command::Pick),
                observer,
            )
            .ok();
        let now = session.moment().now;
        let result = now
            .printer(&session.style)
            .string(now.snapshot.result.unwrap_or(now.snapshot.term));
        let short = |term: String| text::clip(&plain(term).into(), 70).to_string();
        let step = format!(
            "{}  {}  {}",
            short(redex.unwrap_or_default()),
            session.style.symbol("→", "-->"),
            short(result)
        );
        self.score(
            reason.map(|reason| format!("{reason}\n{step}")),
            format!("Right.\n{step}"),
        );
        self.state = read(session);
        (self.candidates, self.selected, self.answer) = (candidates(&self.state.snapshot), 0, None);
    }
}

impl Dialog for Quiz {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Response {
        let is_over = self.is_over();
        let Some(session) = context
            .session
            .as_deref_mut()
            .filter(|_| key.code != KeyCode::Esc)
        else {
            return Response::Close;
        };
        let count = self.candidates.len().max(1);
        match (&mut self.answer, key.code) {
            (None, KeyCode::Char('q')) => return Response::Close,
            (_, KeyCode::Enter) if is_over => return Response::Close,
            (Some(answer), KeyCode::Enter) => {
                let answer = answer.text().to_owned();
                self.mark_answer(&answer, session, context.observer);
            }
            (Some(answer), _) => answer.press(key),
            (None, KeyCode::Enter) => self.settle_redex(session),
            (None, KeyCode::Right | KeyCode::Down | KeyCode::Tab | KeyCode::Char('l' | 'j')) => {
                self.selected = (self.selected + 1) % count
            }
            (None, KeyCode::Left | KeyCode::Up | KeyCode::BackTab | KeyCode::Char('h' | 'k')) => {
                self.selected = (self.selected + count - 1) % count
            }
            _ => {}
        }
        Response::Stay
    }

    fn click(&mut self, candidate: usize, _: usize) -> Response {
        if self.answer.is_none() {
            self.selected = candidate;
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str) -> bool {
        self.answer.iter_mut().for_each(|answer| answer.paste(text));
        true
    }

    fn hints(&self) -> Hints {
        match self.answer {
            _ if self.is_over() => &[("Esc", "close")],
            None => &[
                ("Left Right", "select a subterm"),
                ("Enter", "this is the redex"),
                ("Esc", "close"),
            ],
            Some(_) => &[
                ("Enter", "check, or with no answer show the step"),
                ("Esc", "close"),
            ],
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, area: Rect, session: Option<&mut Session>) {
        if let Some(session) = session {
            self.draw_all(canvas, area, session);
        }
    }
}
