//! The size of the term over the run, with the position, the switches and the stops.

use ratatui::layout::{Margin, Rect};

use super::{Canvas, Row, Target, plain};
use crate::{debugger::Debugger, tui::settings::Ink};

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

pub fn draw(canvas: &mut Canvas<'_>, area: Rect, debugger: &Debugger) {
    let area = area.inner(Margin::new(1, 0));
    if area.is_empty() {
        return;
    }
    let (look, timeline) = (canvas.look, debugger.timeline());
    let states = u128::from(debugger.extent().reached.max(debugger.step())) + 1;
    let width = u128::from(area.width);
    // In a short run each step has the same number of columns.
    let scale = Scale {
        states,
        columns: if states <= width {
            width - width % states
        } else {
            width
        },
    };
    let size_at = |column: usize| {
        let known = timeline
            .sizes
            .partition_point(|(step, _)| *step <= scale.first_step(column));
        timeline.sizes[..known].last().map_or(0, |(_, size)| *size)
    };
    let sizes: Vec<u64> = (0..scale.columns as usize).map(size_at).collect();
    let largest = sizes.iter().copied().fold(1, u64::max);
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
    let last = rows.len() - 1;
    for (step, ink, mark) in stops
        .chain(switches)
        .chain([(debugger.step(), Ink::Focus, "▲")])
    {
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
