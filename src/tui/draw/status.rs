//! The top line: the file, the strategies and the step.

use std::path::Path;

use ratatui::layout::Rect;

use super::{Canvas, Row, Target, text};
use crate::{
    debugger::{Debugger, Progress, grouped},
    machine::{Scope, View},
    syntax::Strategy,
    tui::{app::App, settings::Ink},
};

pub fn draw(canvas: &mut Canvas<'_>, mut rest: Rect, app: &App) {
    let look = canvas.look;
    canvas.clear(rest, Ink::Bar);
    let Some(session) = &app.session else {
        canvas.append(&mut rest, &look.row(Ink::Title, " betastep  "));
        canvas.append(
            &mut rest,
            &"step through a program, forwards and backwards".into(),
        );
        return;
    };
    let debugger = &session.debugger;
    let own_step = app.dialogs.last().and_then(|dialog| dialog.step());
    let mut step = format!("step {}", grouped(own_step.unwrap_or(debugger.step())));
    if let Some(end) = debugger
        .extent()
        .end
        .filter(|_| own_step.is_none() && rest.width >= 40)
    {
        step += &format!(" of {}", grouped(end));
    }
    let margin = if usize::from(rest.width) >= step.len() + 2 {
        " "
    } else {
        ""
    };
    canvas.append_right(
        &mut rest,
        &look.row(Ink::Title, format!("{margin}{step}{margin}")),
    );

    let name = &app.document.source.name;
    let name = Path::new(name)
        .file_name()
        .map_or(name.into(), |name| name.to_string_lossy());
    let edited = if app.document.is_edited() { "*" } else { "" };
    let name = look.row(Ink::Title, format!(" {name}{edited} "));
    let name = text::clip(&name, (usize::from(rest.width) / 2).min(28));
    canvas.append(&mut rest, &name);

    let notes = look.row(Ink::Muted, notes(app, debugger));
    let mut tabs = tabs(canvas, app, debugger.strategy());
    if tabs.iter().map(|(_, tab)| tab.width()).sum::<usize>() + notes.width() > rest.width.into() {
        tabs.retain(|(strategy, _)| *strategy == debugger.strategy());
    }
    for (strategy, tab) in tabs.iter().filter(|_| own_step.is_none()) {
        let line = match *strategy == debugger.strategy() {
            true => "strategy".to_owned(),
            false => format!("strategy {strategy}"),
        };
        let written = canvas.append(&mut rest, tab);
        canvas.target(written, Target::Line(line));
    }
    canvas.append_right(&mut rest, &notes);
}

/// The strategy in force is in brackets, so that it shows without colour too.
fn tabs(canvas: &Canvas<'_>, app: &App, current: Strategy) -> Vec<(Strategy, Row)> {
    let extra = Some(current).filter(|current| !Strategy::MAIN.contains(current));
    let tab = |strategy: Strategy| {
        let key = app.keys.keys(&format!("strategy {strategy}")).next();
        let key = key.map(|key| format!("{key} ")).unwrap_or_default();
        let row = match strategy == current {
            true => canvas.look.row(Ink::Selected, format!("[{key}{strategy}]")),
            false => text::after(
                canvas.look.span(Ink::Key, format!(" {key}")),
                format!("{strategy} ").into(),
            ),
        };
        (strategy, row)
    };
    Strategy::MAIN.into_iter().chain(extra).map(tab).collect()
}

/// Whatever is not as usual.
fn notes(app: &App, debugger: &Debugger) -> String {
    let (settings, terms, branches) = (
        debugger.settings(),
        debugger.program().terms.len(),
        debugger.branches(),
    );
    let has_own_runs = app.dialogs.iter().any(|dialog| dialog.step().is_some());
    let branch = branches
        .iter()
        .find(|branch| branch.is_current && branches.len() > 1 && !has_own_runs);
    let is_dynamic = settings.scope == Scope::Dynamic;
    let notes = [
        app.is_playing().then(|| "playing".to_owned()),
        is_dynamic.then(|| "dynamic scope".to_owned()),
        (settings.view == View::Environment && !is_dynamic).then(|| "env view".to_owned()),
        (terms > 1).then(|| format!("term {}/{terms}", debugger.term_index() + 1)),
        branch.map(|branch| format!("branch {}", branch.number)),
    ];
    notes
        .into_iter()
        .flatten()
        .map(|note| format!(" {note} "))
        .collect()
}

pub fn draw_progress(canvas: &mut Canvas<'_>, mut line: Rect, progress: Progress) {
    canvas.clear(line, Ink::Bar);
    canvas.append_right(
        &mut line,
        &canvas
            .look
            .row(Ink::Title, format!(" step {} ", grouped(progress.step))),
    );
    canvas.append(&mut line, &canvas.look.row(Ink::Warning, " Running"));
}
