//! The foot of the screen: messages, and under them the key bar or the `:` line.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Canvas, Look, Row, Target, canvas::indented, layout, text};
use crate::{
    debugger::{Progress, grouped},
    tui::{
        app::App,
        completion,
        prompt::Prompt,
        settings::{Ink, Key},
        view::Pane,
    },
};

/// Some keys, and what they do.
type Hint = (Vec<Key>, &'static str);

/// Takes the rows that it needs off the bottom of `area`, and says how many.
pub fn draw(canvas: &mut Canvas<'_>, area: &mut Rect, app: &mut App) -> u16 {
    let before = area.height;
    let line = layout::cut_bottom(
        area,
        if before >= 4 || app.prompt.is_some() {
            1
        } else {
            0
        },
    );
    let width = usize::from(area.width).saturating_sub(2);
    let rows = match &app.prompt {
        Some(prompt) => {
            let mut rest = line;
            canvas.append(&mut rest, &canvas.look.row(Ink::Key, " :"));
            prompt.field.draw(canvas, rest);
            suggestions(canvas.look, prompt, app, width)
        }
        None => {
            key_bar(canvas, line, hints(app));
            messages(canvas.look, app, width)
        }
    };
    let above = layout::cut_bottom(area, rows.len().min(usize::from(area.height) / 2) as u16);
    canvas.write_all(indented(above, 1), &rows);
    before - area.height
}

fn messages(look: &Look, app: &App, width: usize) -> Vec<Row> {
    let mistake = app
        .document
        .mistake
        .as_ref()
        .filter(|_| app.dialogs.is_empty())
        .map(|mistake| {
            let shown = if app.session.is_some() {
                "This is the last good run. "
            } else {
                ""
            };
            let key = app
                .keys
                .keys("edit")
                .next()
                .map_or(":edit".to_owned(), |key| key.to_string());
            (
                Ink::Error,
                format!("{mistake}\n{shown}Press {key} to mend the program."),
            )
        });
    let mut rows = Vec::new();
    for (ink, message) in app.notice.iter().chain(&mistake) {
        let kind = if *ink == Ink::Error { "error: " } else { "" };
        for line in format!("{kind}{message}").lines() {
            rows.extend(text::wrap(&look.row(*ink, line), width, 0));
        }
    }
    rows
}

/// How the command is used, and what the word that is being typed could be.
fn suggestions(look: &Look, prompt: &Prompt, app: &App, width: usize) -> Vec<Row> {
    let usage = completion::usage(prompt.field.text()).map(|usage| {
        let form = look.span(
            Ink::Title,
            format!("{} {}", usage.name, usage.arguments).trim_end(),
        );
        text::after(form, look.row(Ink::Muted, format!("   {}", usage.summary)))
    });
    let (mut words, mut selected) = (Row::default(), 0..0);
    for (index, word) in prompt.candidates(app.session.as_ref()).iter().enumerate() {
        let is_selected = prompt.candidate == Some(index);
        let word = look.span(
            if is_selected {
                Ink::Selected
            } else {
                Ink::Muted
            },
            word,
        );
        if is_selected {
            selected = words.width()..words.width() + word.width();
        }
        words.extend([word, text::blank(2)]);
    }
    vec![
        usage.unwrap_or_default(),
        text::around(&words, selected, width),
    ]
}

fn hints(app: &mut App) -> Vec<Hint> {
    if let Some(dialog) = app.dialogs.last() {
        let keys = |names: &str| {
            names
                .split(' ')
                .filter_map(|name| name.parse().ok())
                .collect()
        };
        return dialog
            .hints()
            .iter()
            .map(|(names, label)| (keys(names), *label))
            .collect();
    }
    let is_playing = app.is_playing();
    let Some(session) = &mut app.session else {
        return Vec::new();
    };
    let (focus, has_stops) = (
        session.view.focus,
        !session.debugger.breakpoints().is_empty(),
    );
    let (can_pick, is_cut) = (
        session.choice().is_some(),
        session.moment().now.snapshot.cut,
    );
    let is_main = focus == Pane::Reduction && !is_playing;
    let is_usual = is_main && !can_pick;
    let situations: [(bool, &[&str], &str); 17] = [
        (true, &["back", "step"], "step"),
        (is_playing, &["play"], "pause"),
        (is_playing, &["faster", "slower"], "pace"),
        (is_main && can_pick, &["next"], "next redex"),
        (is_main && can_pick, &["open"], "pick"),
        (
            focus != Pane::Reduction,
            &["up", "down"],
            if focus == Pane::Next {
                "scroll"
            } else {
                "select"
            },
        ),
        (
            matches!(focus, Pane::Environment | Pane::Store),
            &["open"],
            "open",
        ),
        (focus == Pane::Source, &["open"], "breakpoint"),
        (
            is_main && has_stops,
            &["continue", "reverse"],
            "next/previous stop",
        ),
        (is_main && is_cut, &["more"], "unfold"),
        (is_usual, &["start", "end"], "jump"),
        (is_main, &["strategy"], "strategy"),
        (is_usual, &["compare"], "compare"),
        (!can_pick || !is_main, &["next"], "pane"),
        (
            focus != Pane::Reduction || session.view.zoomed,
            &["zoom"],
            "zoom",
        ),
        (is_usual, &["break"], "break"),
        (is_usual, &["edit"], "edit"),
    ];
    let always = [
        (true, &["command"][..], "command"),
        (true, &["help"], "help"),
        (true, &["quit"], "quit"),
    ];
    let keys = |lines: &[&str]| {
        lines
            .iter()
            .filter_map(|line| app.keys.keys(line).next())
            .collect()
    };
    let applying = situations
        .into_iter()
        .chain(always)
        .filter(|(applies, ..)| *applies);
    applying
        .map(|(_, lines, label)| (keys(lines), label))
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
    let width = |(keys, label): &Hint| {
        keys.iter()
            .map(|key| key_name(look, *key).chars().count() + 1)
            .sum::<usize>()
            + label.len()
            + 2
    };
    hints.retain(|(keys, _)| !keys.is_empty());
    while hints.len() > 1 && hints.iter().map(width).sum::<usize>() > rest.width.into() {
        hints.remove(hints.len().saturating_sub(4));
    }
    canvas.clear(rest, Ink::Bar);
    for (keys, label) in hints {
        for (index, key) in keys.iter().enumerate() {
            let start = rest;
            canvas.append(&mut rest, &if index == 0 { " " } else { "/" }.into());
            canvas.append(&mut rest, &look.row(Ink::Key, key_name(look, *key)));
            if index + 1 == keys.len() {
                canvas.append(&mut rest, &format!(" {label} ").into());
            }
            canvas.target(
                Rect {
                    width: start.width - rest.width,
                    ..start
                },
                Target::Key(*key),
            );
        }
    }
}

pub fn draw_progress(canvas: &mut Canvas<'_>, mut line: Rect, progress: Progress) {
    canvas.clear(line, Ink::Bar);
    canvas.append(&mut line, &canvas.look.row(Ink::Key, " Esc"));
    let mut words = format!(" stops   at step {}", grouped(progress.step));
    if let Some(target) = progress.target {
        words += &format!(", going to {}", grouped(target));
    }
    canvas.append(&mut line, &words.into());
}
