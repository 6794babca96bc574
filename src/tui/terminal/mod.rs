//! The screen on a real terminal: the loop that feeds it events and draws its frames.

mod external;
mod guard;
mod keyboard;
mod rescue;
mod watch;

use std::{
    collections::VecDeque,
    io::{self, BufWriter, Stdout},
    ops::ControlFlow,
    time::{Duration, Instant},
};

use crossterm::{
    clipboard::CopyToClipboard,
    event::{Event, KeyCode},
    execute, queue,
    terminal::{Clear, ClearType},
};
use ratatui::{Terminal, backend::CrosstermBackend, buffer::Buffer};

use self::{guard::Guard, keyboard::Keyboard, watch::FileWatch};
use super::{
    app::{App, Request},
    draw::Look,
    frame,
    settings::Key,
};
use crate::debugger::Progress;

/// How often to look for changes that no event tells of.
const IDLE: Duration = Duration::from_millis(100);
/// Events that come faster than this share a frame.
const FRAME: Duration = Duration::from_millis(30);
/// Room for a whole frame, so that it reaches the terminal in one piece.
const FRAME_BYTES: usize = 1 << 18;

struct Console {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    guard: Guard,
    keyboard: Keyboard,
    /// The last frame and its look, which progress is drawn over.
    frame: Buffer,
    look: Look,
    /// What was typed during long work.
    typed_ahead: VecDeque<Event>,
}

pub fn run(app: App) -> io::Result<()> {
    // On the way out by `quit`, the user has been asked about any edits.
    show(app).inspect_err(|_| rescue::save())
}

fn show(mut app: App) -> io::Result<()> {
    // The theme decides on colour. Left to itself, crossterm would drop underlines along with it.
    crossterm::style::force_color_output(true);
    let output = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
    let mut console = Console {
        guard: Guard::new(app.leaves_mouse)?,
        keyboard: Keyboard::default(),
        terminal: Terminal::new(CrosstermBackend::new(output))?,
        frame: Buffer::default(),
        look: app.look.clone(),
        typed_ahead: VecDeque::new(),
    };
    let mut watch = FileWatch::default();
    let (mut is_changed, mut drawn, mut watched) = (true, Instant::now(), Instant::now());
    let mut last_event = None;
    watch.has_changed(app.document.path.as_deref());
    loop {
        is_changed |= console.forget_stale_frame()?;
        // Scrolling and clicking go by the last frame. Typing and a key that is held down do not.
        let needs_no_frame = |next: &Event| app.is_typing() || last_event.as_ref() == Some(next);
        let can_wait = drawn.elapsed() < FRAME && console.peek()?.is_some_and(needs_no_frame);
        if is_changed && !can_wait {
            console.draw(&mut app)?;
            (is_changed, drawn) = (false, Instant::now());
        }
        let patience = app.time_to_next_tick().map_or(IDLE, |time| time.min(IDLE));
        if let Some(event) = console.next_event(patience)? {
            last_event = Some(event.clone());
            app.handle(event, &mut |progress| console.report(progress));
            is_changed = true;
        }
        is_changed |= app.tick();
        if watched.elapsed() >= IDLE {
            watched = Instant::now();
            is_changed |= watch.has_changed(app.document.path.as_deref()) && app.file_changed();
        }
        match app.request.take() {
            Some(Request::Quit) => return Ok(()),
            Some(Request::Copy(text)) => execute!(
                console.terminal.backend_mut(),
                CopyToClipboard::to_clipboard_from(text)
            )?,
            Some(Request::Suspend) => console.guard.suspend(),
            Some(Request::Repaint) => console.forget_frame()?,
            Some(Request::ExternalEditor) => {
                let (left, trouble) = console.guard.lend(|| external::edit(app.draft()))?;
                app.edited_elsewhere(left, trouble);
            }
            None => {}
        }
    }
}

impl Console {
    fn draw(&mut self, app: &mut App) -> io::Result<()> {
        rescue::remember(app.unsaved_text(), app.document.path.as_deref());
        let completed = self.terminal.draw(|frame| {
            if let Some(cursor) = app.draw(frame.buffer_mut()) {
                frame.set_cursor_position(cursor);
            }
        })?;
        self.frame.clone_from(completed.buffer);
        self.look.clone_from(&app.look);
        Ok(())
    }

    /// Makes the next frame be sent whole.
    fn forget_frame(&mut self) -> io::Result<()> {
        self.terminal.swap_buffers();
        queue!(self.terminal.backend_mut(), Clear(ClearType::All))
    }

    fn forget_stale_frame(&mut self) -> io::Result<bool> {
        let is_stale = self.guard.take_stale();
        if is_stale {
            self.forget_frame()?;
        }
        Ok(is_stale)
    }

    fn peek(&mut self) -> io::Result<Option<&Event>> {
        if self.typed_ahead.is_empty() {
            self.typed_ahead.extend(self.keyboard.read(Duration::ZERO)?);
        }
        Ok(self.typed_ahead.front())
    }

    fn next_event(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        match self.typed_ahead.pop_front() {
            Some(event) => Ok(Some(event)),
            None => self.keyboard.read(patience),
        }
    }

    /// A terminal that fails stops the work too, and the main loop then meets its error.
    fn report(&mut self, progress: Progress) -> ControlFlow<()> {
        self.show_progress(progress)
            .unwrap_or(ControlFlow::Break(()))
    }

    /// A `q` in a command that is being typed ahead is only a letter.
    fn interrupts(&self, key: Key) -> bool {
        let mut ahead = self
            .typed_ahead
            .iter()
            .filter_map(Event::as_key_press_event);
        let is_quit = key.typed() == Some('q') && ahead.all(|key| key.code != KeyCode::Char(':'));
        is_quit || key.code == KeyCode::Esc || key == Key::control('c')
    }

    fn show_progress(&mut self, progress: Progress) -> io::Result<ControlFlow<()>> {
        let mut waiting = std::mem::take(&mut self.typed_ahead).into_iter();
        while let Some(event) = waiting.next().map_or_else(
            || self.keyboard.read(Duration::ZERO),
            |event| Ok(Some(event)),
        )? {
            let key = event.as_key_press_event().map(Key::from);
            if key.is_some_and(|key| self.interrupts(key)) {
                self.typed_ahead.clear();
                // `q` goes on to do what it always does.
                self.typed_ahead
                    .extend(key.and_then(Key::typed).map(|_| event));
                self.typed_ahead.extend(waiting);
                return Ok(ControlFlow::Break(()));
            } else if key == Some(Key::control('z')) {
                self.guard.suspend();
            } else {
                self.typed_ahead.push_back(event);
            }
        }
        self.forget_stale_frame()?;
        self.terminal.draw(|frame| {
            if frame.area() == self.frame.area {
                frame.buffer_mut().clone_from(&self.frame);
            }
            frame::draw_progress(frame.buffer_mut(), &self.look, progress);
        })?;
        Ok(ControlFlow::Continue(()))
    }
}
