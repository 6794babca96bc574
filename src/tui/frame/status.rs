//! The top line: the file, the strategies and the step.

use std::path::Path;

use ratatui::layout::Rect;

use super::scene::Scene;
use crate::{
    debugger::{LIBRARY, grouped},
    language::Conventions,
    machine::{Scope, View},
    syntax::Strategy,
    tui::{
        draw::{Canvas, Look, Row, Target, text},
        model::Run,
        settings::{Ink, Keymap},
    },
};

pub fn draw(canvas: &mut Canvas<'_>, mut rest: Rect, scene: &Scene<'_>) {
    let look = canvas.look;
    canvas.clear(rest, Ink::Bar);
    let Some(run) = scene.run() else {
        canvas.append(&mut rest, look.span(Ink::Title, " betastep  "));
        canvas.append(&mut rest, "step through a program, forwards and backwards");
        return;
    };
    let own_step = scene.dialogs.last().and_then(|dialog| dialog.step());
    let mut step = format!("step {}", grouped(own_step.unwrap_or(run.step())));
    if let (Some(end), None, 40..) = (run.extent().end, own_step, rest.width) {
        step += &format!(" of {}", grouped(end));
    }
    if usize::from(rest.width) >= step.len() + 2 {
        step = format!(" {step} ");
    }
    canvas.append_right(&mut rest, look.span(Ink::Title, step));

    let name = &scene.document.source.name;
    let name = Path::new(name).file_name().unwrap_or(name.as_ref());
    let edited = if scene.document.is_edited() { "*" } else { "" };
    let name = look.row(Ink::Title, format!(" {}{edited} ", name.display()));
    let name = text::clip(&name, (usize::from(rest.width) / 2).min(28));
    canvas.append(&mut rest, name);

    let (notes, current) = (look.row(Ink::Muted, notes(scene, run)), run.strategy());
    let conventions = run.program().conventions();
    let mut tabs = tabs(look, scene.keys, current, conventions);
    if tabs.iter().map(|(_, tab)| tab.width()).sum::<usize>() + notes.width() > rest.width.into() {
        tabs.retain(|(strategy, _)| *strategy == current);
    }
    for (strategy, tab) in tabs.into_iter().filter(|_| own_step.is_none()) {
        let line = match strategy == current {
            true => "strategy".to_owned(),
            false => format!("strategy {}", conventions.name_of(strategy)),
        };
        let written = canvas.append(&mut rest, tab);
        canvas.target(written, Target::Line(line));
    }
    canvas.append_right(&mut rest, notes);
}

/// The strategy in force is in brackets, so that it shows without colour too.
fn tabs(
    look: &Look,
    keys: &Keymap,
    current: Strategy,
    conventions: Conventions,
) -> Vec<(Strategy, Row)> {
    let extra = Some(current).filter(|current| !Strategy::MAIN.contains(current));
    let tab = |strategy: Strategy| {
        let key = keys.keys(&format!("strategy {strategy}")).next();
        let key = key.map(|key| format!("{key} ")).unwrap_or_default();
        let name = conventions.name_of(strategy);
        let row = match strategy == current {
            true => look.row(Ink::Selected, format!("[{key}{name}]")),
            false => look.span(Ink::Key, format!(" {key}")) + format!("{name} ").into(),
        };
        (strategy, row)
    };
    Strategy::MAIN.into_iter().chain(extra).map(tab).collect()
}

/// Whatever is not as usual.
fn notes(scene: &Scene<'_>, run: &Run) -> String {
    let (terms, branches) = (run.program().terms.len(), run.branches());
    let has_own_runs = scene.dialogs.iter().any(|dialog| dialog.step().is_some());
    let branch = branches.iter().find(|branch| branch.is_current);
    let branch = branch.filter(|_| branches.len() > 1 && !has_own_runs);
    let is_dynamic = run.settings().scope == Scope::Dynamic;
    let notes = [
        scene.is_playing.then(|| " playing ".to_owned()),
        run.filter().calls_only.then(|| " calls ".to_owned()),
        (run.filter().skipped.iter().any(|it| it != LIBRARY)).then(|| " skipping ".to_owned()),
        is_dynamic.then(|| " dynamic scope ".to_owned()),
        (run.settings().view == View::Environment && !is_dynamic).then(|| " env view ".to_owned()),
        (run.settings().view == View::DeBruijn).then(|| " de Bruijn ".to_owned()),
        (terms > 1).then(|| format!(" term {}/{terms} ", run.term_index() + 1)),
        branch.map(|branch| format!(" branch {} ", branch.number)),
    ];
    notes.into_iter().flatten().collect()
}
