//! Draws a whole frame: the status line, the panes or dialogs, the timeline and the footer.

mod footer;
mod scene;
mod status;
mod timeline;

use ratatui::{buffer::Buffer, layout::Position};
pub use scene::Scene;

use super::{
    draw::{Canvas, Look, Target, Targets, rect},
    panes,
    settings::Ink,
};
use crate::debugger::{Progress, grouped};

/// Gives what can be clicked, and the place of the cursor if text is being typed.
pub fn draw(buffer: &mut Buffer, look: &Look, mut scene: Scene<'_>) -> (Targets, Option<Position>) {
    let screen = buffer.area;
    let mut canvas = Canvas::new(buffer, look);
    canvas.clear(screen, Ink::Screen);
    let mut body = screen;
    let status = rect::cut_top(&mut body, 1);
    if let Some((run, _)) = &mut scene.panes {
        run.fit_to(body.as_size());
    }
    let footer = footer::draw(&mut canvas, &mut body, &mut scene);
    let covering = scene.dialogs.iter().rposition(|each| each.covers_panes());
    if let (None, Some((run, view))) = (covering, &mut scene.panes) {
        // What the footer has taken beyond its one row comes out of the timeline first.
        let height = timeline::height(screen.height).saturating_sub(footer.saturating_sub(1));
        let timeline = rect::cut_bottom(&mut body, if view.is_projected { 0 } else { height });
        panes::draw(&mut canvas, body, run, view);
        timeline::draw(&mut canvas, timeline, run);
    }
    for dialog in &mut scene.dialogs[covering.unwrap_or(0)..] {
        canvas.cursor.take_if(|cursor| body.contains(*cursor));
        canvas.target(body, Target::Nothing);
        dialog.draw(&mut canvas, body);
    }
    status::draw(&mut canvas, status, &scene);
    canvas.finish()
}

/// Draws over the last frame how far long work has got.
pub fn draw_progress(buffer: &mut Buffer, look: &Look, progress: Progress) {
    let (mut screen, step) = (buffer.area, grouped(progress.step));
    let mut canvas = Canvas::new(buffer, look);
    let mut top = rect::cut_top(&mut screen, 1);
    canvas.clear(top, Ink::Bar);
    canvas.append_right(&mut top, look.span(Ink::Title, format!(" step {step} ")));
    canvas.append(&mut top, look.span(Ink::Warning, " Running"));

    let mut bottom = rect::cut_bottom(&mut screen, 1);
    let mut words = format!(" stops   at step {step}");
    if let Some(target) = progress.target {
        words += &format!(", going to {}", grouped(target));
    }
    canvas.clear(bottom, Ink::Bar);
    canvas.append(&mut bottom, look.span(Ink::Key, " Esc"));
    canvas.append(&mut bottom, words);
    canvas.finish();
}
