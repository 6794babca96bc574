//! The size of the term over the run, with the position, the switches and the stops.

use ratatui::layout::{Margin, Rect};

use super::{Canvas, Row, Target, plain};
use crate::tui::{session::Session, settings::Ink};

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

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, session: &Session) {
    let area = area.inner(Margin::new(1, 0));
    if area.is_empty() {
        return;
    }
    let (look, debugger) = (canvas.look, &session.debugger);
    let timeline = debugger.timeline();
    let last_step = debugger.extent().end.unwrap_or_else(|| {
        let horizon = (session.furthest + 1)
            .checked_next_power_of_two()
            .unwrap_or(u64::MAX);
        horizon
            .max(LEAST_HORIZON)
            .min(debugger.extent().reached)
            .max(session.furthest)
    });
    let scale = Scale {
        states: u128::from(last_step) + 1,
        columns: area.width.into(),
    };
    let size_at = |column: usize| {
        let known = timeline
            .sizes
            .partition_point(|(step, _)| *step <= scale.first_step(column));
        timeline.sizes[..known].last().map_or(0, |(_, size)| *size)
    };
    let sizes: Vec<u64> = (0..scale.columns as usize).map(size_at).collect();
    let largest = sizes.iter().copied().fold(LEAST_TOP, u64::max);
    let bar = |(column, size): (usize, &u64)| {
        let is_past = scale.first_step(column) <= debugger.step();
        look.span(
            if is_past { Ink::Timeline } else { Ink::Border },
            BARS[(size * 7 / largest) as usize],
        )
    };
    let mut rows: Vec<Row> = vec![sizes.iter().enumerate().map(bar).collect()];
    if area.height > 1 {
        rows.push(sizes.iter().map(|_| plain(" ")).collect());
    }
    let stops = timeline
        .stops
        .iter()
        .map(|step| (*step, Ink::Breakpoint, "●"));
    let switches = timeline
        .switches
        .iter()
        .map(|(step, _)| (*step, Ink::Rule, "◆"));
    let marks = stops
        .chain(switches)
        .chain([(debugger.step(), Ink::Focus, "▲")]);
    let last = rows.len() - 1;
    for (step, ink, mark) in marks.filter(|(step, ..)| *step <= last_step) {
        rows[last].spans[scale.column(step)] = look.span(ink, mark);
    }
    canvas.write_all(area, &rows);
    for column in 0..sizes.len() {
        let x = area.x + column as u16;
        canvas.target(
            Rect {
                x,
                width: 1,
                ..area
            },
            Target::Timeline(scale.first_step(column)),
        );
    }
}
