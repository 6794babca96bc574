//! The size of the term over the run, with the position, the switches and the stops.

use ratatui::layout::{Margin, Rect};

use crate::tui::{
    draw::{Canvas, Row, Target, plain},
    model::Run,
    settings::Ink,
};

/// A run with no end in sight is drawn a little past where the user has been, and at least this far.
const LEAST_HORIZON: u64 = 64;
/// The least size that gets a full bar, so that a small term looks small.
const LEAST_TOP: u64 = 20;

const BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// With two rows the marks have one of their own, and with one they stand among the bars.
pub fn height(screen: u16) -> u16 {
    match screen {
        0..14 => 0,
        14..22 => 1,
        _ => 2,
    }
}

/// Lays the states of a run over the columns of the screen.
struct Scale {
    states: u128,
    columns: u128,
}

impl Scale {
    fn first_step(&self, column: usize) -> u64 {
        let step = match self.states > self.columns {
            true => column as u128 * (self.states - 1) / (self.columns - 1).max(1),
            false => column as u128 * self.states / self.columns,
        };
        step as u64
    }

    /// The middle one, if the step has several.
    fn column(&self, step: u64) -> usize {
        let column = (2 * u128::from(step) + 1) * self.columns / (2 * self.states);
        column.min(self.columns - 1) as usize
    }
}

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, run: &Run) {
    let area = area.inner(Margin::new(1, 0));
    if area.is_empty() {
        return;
    }
    let (look, timeline, furthest) = (canvas.look, run.timeline(), run.furthest());
    let last_step = run.extent().end.unwrap_or_else(|| {
        let horizon = (furthest + 1).checked_next_power_of_two();
        let horizon = horizon.unwrap_or(u64::MAX).max(LEAST_HORIZON);
        horizon.min(run.extent().reached).max(furthest)
    });
    let scale = Scale {
        states: u128::from(last_step) + 1,
        columns: area.width.into(),
    };
    let steps = (0..area.width.into()).map(|column| scale.first_step(column));
    let size_at = |step: u64| {
        let known = timeline.sizes.partition_point(|(own, _)| *own <= step);
        timeline.sizes[..known].last().map_or(0, |(_, size)| *size)
    };
    let largest = steps.clone().map(size_at).fold(LEAST_TOP, u64::max);
    let bar = |step: u64| {
        let is_past = step <= run.step();
        let ink = if is_past { Ink::Timeline } else { Ink::Border };
        look.span(ink, BARS[(size_at(step) * 7 / largest) as usize])
    };
    let mut rows: Vec<Row> = vec![steps.clone().map(bar).collect()];
    if area.height > 1 {
        rows.push(steps.clone().map(|_| plain(" ")).collect());
    }
    let last = rows.len() - 1;
    let mut mark = |step: u64, ink, symbol| {
        if step <= last_step {
            rows[last].spans[scale.column(step)] = look.span(ink, symbol);
        }
    };
    for step in &timeline.stops {
        mark(*step, Ink::Breakpoint, "●");
    }
    for (step, _) in &timeline.switches {
        mark(*step, Ink::Rule, "◆");
    }
    mark(run.step(), Ink::Focus, "▲");
    canvas.write_all(area, &rows);
    for (column, step) in area.columns().zip(steps) {
        canvas.target(column, Target::Timeline(step));
    }
}
