//! Draws a frame from the state. Drawing costs what fits on the screen, and changes nothing but
//! what has been read and how far the panes are scrolled.

pub mod canvas;
mod footer;
pub mod layout;
mod look;
mod status;
pub mod text;
mod timeline;

pub use canvas::{Canvas, Target, Targets};
pub use look::{Look, plain};
use ratatui::{buffer::Buffer, layout::Position};
pub use text::Row;

use super::{app::App, panes, settings::Ink};
use crate::debugger::Progress;

/// Gives the place of the cursor, if text is being typed.
pub fn frame(app: &mut App, buffer: &mut Buffer) -> Option<Position> {
    let (look, screen) = (app.look.clone(), buffer.area);
    let mut canvas = Canvas::new(buffer, &look);
    canvas.clear(screen, Ink::Screen);
    let mut body = screen;
    let status = layout::cut_top(&mut body, 1);
    if let Some(session) = &mut app.session {
        session.fit_to(body.as_size());
    }
    let footer = footer::draw(&mut canvas, &mut body, app);
    let covering = app.dialogs.iter().rposition(|dialog| dialog.covers_panes());
    if let (None, Some(session)) = (covering, &mut app.session) {
        // What the footer has taken beyond its one row comes out of the timeline first.
        let height = timeline::height(screen.height).saturating_sub(footer.saturating_sub(1));
        let timeline = layout::cut_bottom(&mut body, height);
        panes::draw(&mut canvas, body, session);
        timeline::draw(&mut canvas, timeline, session);
    }
    for dialog in app.dialogs.iter_mut().skip(covering.unwrap_or(0)) {
        canvas.cursor.take_if(|cursor| body.contains(*cursor));
        canvas.target(body, Target::Nothing);
        dialog.draw(&mut canvas, body, app.session.as_mut());
    }
    status::draw(&mut canvas, status, app);
    let cursor;
    (app.targets, cursor) = canvas.finish();
    cursor
}

/// Draws over the last frame how far long work has got.
pub fn progress(buffer: &mut Buffer, look: &Look, progress: Progress) {
    let mut screen = buffer.area;
    let mut canvas = Canvas::new(buffer, look);
    status::draw_progress(&mut canvas, layout::cut_top(&mut screen, 1), progress);
    footer::draw_progress(&mut canvas, layout::cut_bottom(&mut screen, 1), progress);
    canvas.finish();
}
