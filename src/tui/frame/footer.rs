//! The foot of the screen: messages, and under them the key bar or the `:` line.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::scene::Scene;
use crate::tui::{
    draw::{Canvas, Look, Pane, Row, Target, rect, text},
    model::{
        Prompt,
        completion::{self, Known},
    },
    settings::{Ink, Key},
};

/// Some keys, and what they do.
type Hint = (Vec<Key>, &'static str);

/// Takes the rows that it needs off the bottom of `area`, and says how many.
pub fn draw(canvas: &mut Canvas<'_>, area: &mut Rect, scene: &mut Scene<'_>) -> u16 {
    let before = area.height;
    let has_line = before >= 4 || scene.prompt.is_some();
    let mut line = rect::cut_bottom(area, if has_line { 1 } else { 0 });
    let width = usize::from(area.width).saturating_sub(2);
    let rows = match scene.prompt {
        Some(prompt) => {
            canvas.append(&mut line, canvas.look.span(Ink::Key, " :"));
            prompt.field.draw(canvas, line);
            let (run, document) = (scene.run(), scene.document);
            suggestions(canvas.look, prompt, Known { run, document }, width)
        }
        None => {
            key_bar(canvas, line, hints(scene));
            messages(canvas.look, scene, width)
        }
    };
    let mut above = rect::cut_bottom(area, rows.len().min(usize::from(area.height) / 2) as u16);
    rect::cut_left(&mut above, 1);
    canvas.write_all(above, &rows);
    before - area.height
}

fn messages(look: &Look, scene: &Scene<'_>, width: usize) -> Vec<Row> {
    let mut messages = Vec::from_iter(scene.notice.cloned());
    if let Some(mistake) = &scene.document.mistake
        && scene.dialogs.is_empty()
    {
        let shown = scene.run().map_or("", |_| "This is the last good run. ");
        let key = scene.keys.keys("edit").next();
        let key = key.map_or(":edit".to_owned(), |key| key.to_string());
        let advice = format!("{mistake}\n{shown}Press {key} to mend the program.");
        messages.push((Ink::Error, advice));
    }
    let rows = |(ink, message): (Ink, String)| {
        let kind = if ink == Ink::Error { "error: " } else { "" };
        look.wrapped(ink, &format!("{kind}{message}"), width, 0)
    };
    messages.into_iter().flat_map(rows).collect()
}

/// How the command is used, and what the word that is being typed could be.
fn suggestions(look: &Look, prompt: &Prompt, known: Known, width: usize) -> Vec<Row> {
    let usage = completion::usage(prompt.field.text()).map_or_else(Row::default, |usage| {
        let form = format!("{} {}", usage.name, usage.arguments);
        let summary = format!("   {}", usage.summary);
        look.span(Ink::Title, form.trim_end()) + look.span(Ink::Muted, summary)
    });
    let (mut words, mut selected) = (Row::default(), 0..0);
    for (index, word) in prompt.candidates(known).iter().enumerate() {
        if prompt.candidate == Some(index) {
            let start = words.width();
            words += look.span(Ink::Selected, word);
            selected = start..words.width();
        } else {
            words += look.span(Ink::Muted, word);
        }
        words += text::blank(2);
    }
    vec![usage, text::around(&words, selected, width)]
}

fn hints(scene: &mut Scene<'_>) -> Vec<Hint> {
    if let Some(dialog) = scene.dialogs.last() {
        let hint =
            |&(names, label): &(&str, _)| (names.split(' ').flat_map(str::parse).collect(), label);
        return dialog.hints().iter().map(hint).collect();
    }
    let Some((run, view)) = &mut scene.panes else {
        return Vec::new();
    };
    let (focus, is_playing) = (view.focus, scene.is_playing);
    let is_aside = focus != Pane::Reduction;
    let is_main = !is_aside && !is_playing;
    let is_picking = run.choice().is_some() && is_main;
    let is_usual = is_main && !is_picking;
    let is_in_table = matches!(focus, Pane::Environment | Pane::Store);
    let has_stops = is_main && !run.breakpoints().is_empty();
    let is_scrolled = matches!(focus, Pane::Next | Pane::Output);
    let has_warnings = !scene.document.warnings.is_empty() || !run.warnings().is_empty();
    let now = run.moment().now;
    let is_cut = now.snapshot.cut || view.is_folded;
    let functions = run.code().functions();
    let enters = now
        .snapshot
        .status
        .next_step()
        .is_some_and(|it| functions.may_enter(&it).is_some());
    let has_calls = is_usual && functions.has_any();
    let situations = [
        (true, "back step", "step"),
        (is_playing, "play", "pause"),
        (is_playing, "faster slower", "pace"),
        (is_picking, "next", "next redex"),
        (is_picking, "open", "pick"),
        (is_scrolled, "up down", "scroll"),
        (is_aside && !is_scrolled, "up down", "select"),
        (is_in_table, "open", "open"),
        (focus == Pane::Source, "open", "breakpoint"),
        (has_stops, "continue reverse", "next/previous stop"),
        (is_usual && has_warnings, "warnings", "warnings"),
        (
            is_usual && run.program().terms.len() > 1,
            "next-term",
            "next term",
        ),
        (is_usual && enters, "over", "over"),
        (has_calls, "calls", "tree"),
        (
            has_calls,
            "detail",
            if run.filter().calls_only {
                "steps"
            } else {
                "calls"
            },
        ),
        (is_main && is_cut, "more", "unfold"),
        (
            is_usual && !view.visible.contains(&Pane::Source),
            "source",
            "source",
        ),
        (is_usual, "start end", "jump"),
        (is_main, "strategy", "strategy"),
        (is_usual, "compare", "compare"),
        (!is_picking, "next", "pane"),
        (is_aside || view.zoomed, "zoom", "zoom"),
        (is_usual, "break", "break"),
        (is_usual, "edit", "edit"),
        (true, "command", "command"),
        (true, "help", "help"),
        (true, "quit", "quit"),
    ];
    let key = |line: &str| scene.keys.keys(line).next();
    let applying = situations.into_iter().filter(|(applies, ..)| *applies);
    applying
        .map(|(_, lines, label)| (lines.split(' ').filter_map(key).collect(), label))
        .collect()
}

fn key_name(look: &Look, key: Key) -> String {
    match key.code {
        _ if look.ascii || !key.modifiers.is_empty() => key.to_string(),
        KeyCode::Left => "←".to_owned(),
        KeyCode::Right => "→".to_owned(),
        KeyCode::Up => "↑".to_owned(),
        KeyCode::Down => "↓".to_owned(),
        _ => key.to_string(),
    }
}

/// Where they do not all fit, those before the last three go first.
fn key_bar(canvas: &mut Canvas<'_>, mut rest: Rect, mut hints: Vec<Hint>) {
    let look = canvas.look;
    let key_width = |key: &Key| key_name(look, *key).chars().count() + 1;
    let width = |(keys, label): &Hint| keys.iter().map(key_width).sum::<usize>() + label.len() + 2;
    hints.retain(|(keys, _)| !keys.is_empty());
    while hints.len() > 1 && hints.iter().map(width).sum::<usize>() > rest.width.into() {
        hints.remove(hints.len().saturating_sub(4));
    }
    canvas.clear(rest, Ink::Bar);
    for (keys, label) in hints {
        for (index, key) in keys.iter().enumerate() {
            let mut start = rest;
            canvas.append(&mut rest, if index == 0 { " " } else { "/" });
            canvas.append(&mut rest, look.span(Ink::Key, key_name(look, *key)));
            if index + 1 == keys.len() {
                canvas.append(&mut rest, format!(" {label} "));
            }
            start.width -= rest.width;
            canvas.target(start, Target::Key(*key));
        }
    }
}
