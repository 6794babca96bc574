//! The strategies side by side, stepped together.

use std::ops::ControlFlow;

use crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout, Rect};

use super::dialog::{Context, Dialog, Hints, Intent};
use crate::{
    debugger::{Command, Observer, Progress, QUICK_EFFORT, Settings, grouped},
    machine::{Outcome, Scope, Status},
    report::comparison::contestants,
    tui::{
        draw::{Canvas, Look, Pane, Row, plain, rect},
        model::{Run, Session},
        panes::{blackboard, reduction::Board},
        settings::{
            Ink, Key,
            actions::{self, Action, Meaning},
        },
    },
};

/// How far the runs are searched for the first state in which they differ.
const SEARCHED_STEPS: u64 = 200;

/// Narrower than this, the columns are set in two rows.
const COLUMN_WIDTH: u16 = 32;

pub struct Comparison {
    columns: Vec<Session>,
    /// Whether it is the two scopes that are compared.
    is_of_scopes: bool,
    step: u64,
    parting: Option<u64>,
    /// How many steps were searched for it.
    searched: u64,
    /// While running to the end, the columns take turns, so an endless one holds up no other.
    is_running: bool,
}

impl Comparison {
    /// The columns share the memory that the run leaves.
    pub fn new(run: &Run) -> Self {
        let contestants = contestants(&run.settings_here());
        let max_memory = run.unused_memory() / contestants.len();
        let column = |mut settings: Settings| {
            settings.max_memory = max_memory;
            Session::new(run.rerun(settings), run.style.ascii)
        };
        let mut columns: Vec<_> = contestants.into_iter().map(column).collect();
        let is_of_scopes = run.settings().scope == Scope::Dynamic;
        let (searched, has_parted) = find_parting(&mut columns, is_of_scopes);
        Self {
            parting: has_parted.then_some(searched),
            searched,
            columns,
            is_of_scopes,
            step: 0,
            is_running: false,
        }
    }

    fn runs(&self) -> impl Iterator<Item = &Run> {
        self.columns.iter().map(|column| &column.run)
    }

    fn go_to(&mut self, step: u64, observer: Observer<'_>) {
        // Stopping one run stops those after it too.
        let mut flow = ControlFlow::Continue(());
        let mut watch = |progress: Progress| {
            flow?;
            flow = observer(progress);
            flow
        };
        for column in &mut self.columns {
            column.execute(&Command::Goto(step), &mut watch).ok();
        }
        self.settle();
    }

    /// The step of the run that is furthest behind, or else of the one that ended last.
    fn settle(&mut self) {
        let unfinished = self.runs().filter(|run| !has_ended(run));
        let behind = unfinished.map(|run| run.step()).min();
        let last = self.runs().map(|run| run.step()).max();
        self.is_running &= behind.is_some();
        self.step = behind.or(last).unwrap_or(0);
    }

    fn take_turns(&mut self) {
        for column in self.columns.iter_mut().filter(|each| !has_ended(&each.run)) {
            // A turn lasts until the first report of a step beyond those that the run had.
            let start = column.run.step();
            let mut one_turn = |progress: Progress| match progress.step > start {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            column.execute(&Command::End, &mut one_turn).ok();
        }
        self.settle();
    }

    fn heading(&self, look: &Look) -> Row {
        let is_short = |run: &Run| run.extent().end.is_some_and(|end| end < self.searched);
        if let Some(step) = self.parting {
            let words = format!(" The runs first part at step {}.", grouped(step));
            look.row(Ink::Warning, words)
        } else if self.runs().all(is_short) {
            look.row(Ink::Good, " The runs are the same at every step.")
        } else {
            let words = format!(
                " The runs do not part in their first {} steps.",
                self.searched
            );
            look.row(Ink::Muted, words)
        }
    }
}

/// The step at which the search ends, and whether the runs differ there.
fn find_parting(columns: &mut [Session], is_of_scopes: bool) -> (u64, bool) {
    for step in 0..SEARCHED_STEPS {
        let states = columns.iter_mut().filter_map(|each| each.run.state(step));
        let states: Vec<_> = states.collect();
        let effort: u64 = columns.iter().map(|each| each.run.effort()).sum();
        let Some(first) = states.first().filter(|_| effort < QUICK_EFFORT) else {
            return (step, false);
        };
        let differs = states.iter().any(|state| match is_of_scopes {
            // Closures differ from bare code long before that matters.
            true => !state.snapshot.captures.is_empty(),
            false => state.key() != first.key(),
        });
        if differs || states.len() < columns.len() {
            return (step, true);
        }
    }
    (SEARCHED_STEPS, false)
}

fn has_ended(run: &Run) -> bool {
    run.extent().end == Some(run.step())
}

fn title(look: &Look, run: &Run, status: Status, is_of_scopes: bool) -> Row {
    let name = match run.settings().scope {
        Scope::Dynamic => "dynamic scope",
        Scope::Static if is_of_scopes => "static scope",
        Scope::Static => run.strategy_name(),
    };
    let ending = |outcome: Outcome| format!("{} at {}", outcome.name(), grouped(run.step()));
    let rule = status.rule_name(run.program(), run.strategy());
    let state = match status.outcome() {
        None => look.span(Ink::Muted, format!("next: {rule}")),
        Some(Outcome::Value) => look.span(Ink::Good, ending(Outcome::Value)),
        Some(outcome) => look.span(Ink::Error, ending(outcome)),
    };
    plain(format!("{name} · ")) + state
}

impl Dialog for Comparison {
    fn press(&mut self, key: Key, context: &mut Context<'_>) -> Intent {
        let was_running = std::mem::take(&mut self.is_running);
        let line = context.keys.line(key);
        let step = match line.and_then(|line| actions::meaning(line).ok()) {
            _ if key.code == KeyCode::Esc && was_running => return Intent::Stay,
            _ if key.code == KeyCode::Esc => return Intent::Close,
            Some(Meaning::Command(Command::Quit | Command::Compare)) => return Intent::Close,
            Some(Meaning::Command(Command::Help)) => return Intent::run("help"),
            Some(Meaning::Command(Command::Strategy(name))) => {
                return Intent::Visit(name.strategy, self.step).after_closing();
            }
            Some(Meaning::Command(Command::End)) => {
                self.is_running = true;
                self.take_turns();
                return Intent::Stay;
            }
            Some(Meaning::Action(Action::Scroll(rows))) => {
                for column in &mut self.columns {
                    column.view.move_in(Pane::Reduction, rows);
                }
                return Intent::Stay;
            }
            Some(Meaning::Action(Action::Open)) => self.parting.unwrap_or(self.step),
            Some(Meaning::Command(Command::Step(count))) => self.step.saturating_add(count),
            Some(Meaning::Command(Command::Back(count))) => self.step.saturating_sub(count),
            Some(Meaning::Command(Command::Start)) => 0,
            _ => return Intent::Stay,
        };
        self.go_to(step, context.observer);
        Intent::Stay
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
        let (step, jump) = (("Left Right", "step"), ("Home End", "jump"));
        let (parting, close) = (("Enter", "to the parting"), ("Esc", "close"));
        match self.is_running {
            true => vec![("Esc", "stop")],
            false if self.is_of_scopes => vec![step, jump, parting, close],
            false => vec![step, jump, parting, ("1 2 3 4", "follow one"), close],
        }
    }

    fn draw(&mut self, canvas: &mut Canvas<'_>, mut area: Rect) {
        let look = canvas.look;
        let heading = rect::cut_top(&mut area, 1);
        let count = self.columns.len();
        let across = match usize::from(area.width / COLUMN_WIDTH) >= count {
            true => count,
            false => count.div_ceil(2).max(2),
        };
        let rows = Layout::vertical(vec![Constraint::Fill(1); count.div_ceil(across)]).split(area);
        let in_row = Layout::horizontal(vec![Constraint::Fill(1); across]);
        let places = rows.iter().flat_map(|row| in_row.split(*row).to_vec());
        for (Session { run, view }, place) in self.columns.iter_mut().zip(places) {
            run.fit_to(place.as_size());
            let now = run.moment().now;
            let title = title(look, run, now.snapshot.status, self.is_of_scopes);
            canvas.frame(place, title, false);
            Board::new(look, run, view, place, self.parting).draw(canvas, view, &now, None);
            let store = now
                .snapshot
                .store
                .iter()
                .map(|each| (&each.name, each.term));
            if let Some(held) = blackboard::equations(&now.printer(&run.style), store) {
                let held = look.row(Ink::Title, format!(" {{{held}}} "));
                canvas.write(rect::lower_edge(place), &held);
            }
        }
        canvas.write(heading, &self.heading(look));
    }
}
