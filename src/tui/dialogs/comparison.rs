//! The strategies side by side, stepped together.

use std::ops::ControlFlow;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{Context, Dialog, Hints, Intent, Response};
use crate::{
    debugger::{Command, Observer, Progress, Settings, grouped},
    machine::{Outcome, Scope},
    report::comparison::contestants,
    tui::{
        actions::{self, Action, Meaning},
        draw::{Canvas, Look, Row, layout, plain, text},
        panes::reduction,
        session::Session,
        settings::{Ink, Key},
        view::Pane,
    },
};

/// How far the runs are searched for the first state in which they differ.
const SEARCHED_STEPS: u64 = 200;
/// On the way to the end, a run keeps its turn for at least this many steps.
const TURN_STEPS: u64 = 100;
/// Narrower than this, the columns are set in two rows.
const COLUMN_WIDTH: u16 = 32;

pub struct Comparison {
    columns: Vec<Session>,
    /// Whether it is the two scopes that are compared.
    is_of_scopes: bool,
    step: u64,
    parting: Option<u64>,
    /// While running to the end, the columns take turns, so an endless one holds up no other.
    is_running: bool,
}

impl Comparison {
    pub fn new(session: &Session) -> Self {
        let settings = Settings {
            strategy: session.debugger.strategy(),
            ..*session.debugger.settings()
        };
        let contestants = contestants(&settings);
        let max_memory = settings.max_memory / contestants.len();
        let column = |settings: &Settings| {
            Session::new(
                session.debugger.rerun(Settings {
                    max_memory,
                    ..*settings
                }),
                session.style.ascii,
            )
        };
        let mut comparison = Self {
            columns: contestants.iter().map(column).collect(),
            is_of_scopes: settings.scope == Scope::Dynamic,
            step: 0,
            parting: None,
            is_running: false,
        };
        comparison.parting = comparison.find_parting();
        comparison
    }

    fn find_parting(&mut self) -> Option<u64> {
        for step in 0..SEARCHED_STEPS {
            let states: Vec<_> = self
                .columns
                .iter_mut()
                .map(|column| column.state(step))
                .collect();
            let differ = match self.is_of_scopes {
                // Closures differ from bare code long before that matters.
                true => states.iter().any(|state| {
                    state
                        .as_ref()
                        .is_none_or(|state| !state.snapshot.captures.is_empty())
                }),
                false => {
                    let keys: Vec<_> = states
                        .iter()
                        .map(|state| state.as_ref().map(|state| state.key()))
                        .collect();
                    keys.iter().any(|key| *key != keys[0])
                }
            };
            if states.iter().all(Option::is_none) {
                break;
            } else if differ {
                return Some(step);
            }
        }
        None
    }

    fn go_to(&mut self, step: u64, observer: Observer<'_>) {
        let mut is_stopped = false;
        let mut watch = |progress: Progress| {
            is_stopped = is_stopped || observer(progress).is_break();
            if is_stopped {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        for column in &mut self.columns {
            column.execute(&Command::Goto(step), &mut watch).ok();
        }
        self.settle();
    }

    /// The step of the run that is furthest behind, or else of the one that ended last.
    fn settle(&mut self) {
        let steps = || {
            self.columns
                .iter()
                .map(|column| (column.debugger.step(), has_ended(column)))
        };
        let unfinished = steps()
            .filter(|(_, has_ended)| !has_ended)
            .map(|(step, _)| step)
            .min();
        self.is_running &= unfinished.is_some();
        self.step = unfinished
            .or(steps().map(|(step, _)| step).max())
            .unwrap_or(0);
    }

    fn take_turns(&mut self) {
        for column in self.columns.iter_mut().filter(|column| !has_ended(column)) {
            let least = column.debugger.step() + TURN_STEPS;
            let mut one_turn = |progress: Progress| match progress.step >= least {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            column.execute(&Command::End, &mut one_turn).ok();
        }
        self.settle();
    }

    fn heading(&self, look: &Look) -> Row {
        match self.parting {
            Some(step) => look.row(
                Ink::Warning,
                format!(" The runs first part at step {}.", grouped(step)),
            ),
            None if self.columns.iter().all(|column| {
                column
                    .debugger
                    .extent()
                    .end
                    .is_some_and(|end| end < SEARCHED_STEPS)
            }) =>
            {
                look.row(Ink::Good, " The runs are the same at every step.")
            }
            None => look.row(
                Ink::Muted,
                format!(" The runs do not part in their first {SEARCHED_STEPS} steps."),
            ),
        }
    }
}

fn has_ended(column: &Session) -> bool {
    column.debugger.extent().end == Some(column.debugger.step())
}

fn title(look: &Look, column: &mut Session, is_of_scopes: bool) -> Row {
    let name = match column.debugger.settings().scope {
        Scope::Dynamic => "dynamic scope",
        Scope::Static if is_of_scopes => "static scope",
        Scope::Static => column.debugger.strategy().name(),
    };
    let status = column.moment().now.snapshot.status;
    let (ink, state) = match (status.outcome(), status.rule()) {
        (Some(outcome), _) => {
            let ink = if outcome == Outcome::Value {
                Ink::Good
            } else {
                Ink::Error
            };
            (
                ink,
                format!("{} at {}", outcome.name(), grouped(column.debugger.step())),
            )
        }
        (None, rule) => (
            Ink::Muted,
            format!("next: {}", rule.map_or("", |rule| rule.name())),
        ),
    };
    text::after(format!("{name} · "), look.row(ink, state))
}

fn store(column: &mut Session) -> Row {
    let now = column.moment().now;
    let printer = now.printer(&column.style);
    let held = now
        .snapshot
        .store
        .iter()
        .map(|stored| format!("{} = {}", stored.name, printer.string(stored.term)));
    match held.collect::<Vec<_>>().join(", ") {
        held if held.is_empty() => Row::default(),
        held => plain(format!(" {{{held}}} ")).into(),
    }
}

impl Dialog for Comparison {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Response {
        let was_running = std::mem::take(&mut self.is_running);
        let meaning = context
            .keys
            .line(key)
            .and_then(|line| actions::meaning(line).ok());
        let step = match meaning {
            _ if key.code == KeyCode::Esc && was_running => return Response::Stay,
            _ if key.code == KeyCode::Esc => return Response::Close,
            Some(Meaning::Command(Command::Quit | Command::Compare)) => return Response::Close,
            Some(Meaning::Command(Command::Help)) => return Response::Do(Intent::run("help")),
            Some(Meaning::Command(Command::Strategy(strategy))) => {
                return Response::CloseAnd(Intent::Visit(strategy, self.step));
            }
            Some(Meaning::Command(Command::End)) => {
                self.is_running = true;
                self.take_turns();
                return Response::Stay;
            }
            Some(Meaning::Action(Action::Scroll(rows))) => {
                self.columns
                    .iter_mut()
                    .for_each(|column| column.view.move_in(Pane::Reduction, rows));
                return Response::Stay;
            }
            Some(Meaning::Action(Action::Open)) => self.parting.unwrap_or(self.step),
            Some(Meaning::Command(Command::Step(count))) => self.step.saturating_add(count),
            Some(Meaning::Command(Command::Back(count))) => self.step.saturating_sub(count),
            Some(Meaning::Command(Command::Start)) => 0,
            _ => return Response::Stay,
        };
        self.go_to(step, context.observer);
        Response::Stay
    }

    fn tick(&mut self) -> bool {
        let was_running = self.is_running;
        if was_running {
            self.take_turns();
        }
        was_running
    }

    fn is_busy(&self) -> bool {
        self.is_running
    }

    fn step(&self) -> Option<u64> {
        Some(self.step)
    }

    fn hints(&self) -> Hints {
        match self.is_running {
            true => &[("Esc", "stop")],
            false if self.is_of_scopes => &[
                ("Left Right", "step"),
                ("Home End", "jump"),
                ("Enter", "to the parting"),
                ("Esc", "close"),
            ],
            false => &[
                ("Left Right", "step"),
                ("Home End", "jump"),
                ("Enter", "to the parting"),
                ("1 2 3 4", "follow one"),
                ("Esc", "close"),
            ],
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect, _: Option<&mut Session>) {
        let look = canvas.look;
        let heading = layout::cut_top(&mut area, 1);
        let count = self.columns.len();
        let across = if usize::from(area.width / COLUMN_WIDTH) >= count {
            count
        } else {
            count.div_ceil(2).max(2)
        };
        let rows = Layout::vertical(vec![Constraint::Fill(1); count.div_ceil(across)]).split(area);
        let places = rows.iter().flat_map(|row| {
            Layout::horizontal(vec![Constraint::Fill(1); across])
                .split(*row)
                .to_vec()
        });
        for (column, place) in self.columns.iter_mut().zip(places) {
            column.fit_to(place.as_size());
            let inside = canvas.frame(place, title(look, column, self.is_of_scopes), false);
            reduction::draw_column(canvas, place, column, self.parting);
            if inside != place {
                let edge = Rect {
                    y: inside.bottom(),
                    height: 1,
                    ..inside
                };
                canvas.write(edge, 0, &look.over(Ink::Title, store(column)));
            }
        }
        canvas.write(heading, 0, &self.heading(look));
    }
}
