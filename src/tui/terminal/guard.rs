//! Takes the terminal over, and gives it back on every way out: return, panic, signal or Ctrl-Z.

use std::{
    io::{self, IsTerminal, Write},
    panic, process,
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    thread,
    time::Duration,
};

use crossterm::{
    cursor::Show,
    event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture},
    execute,
    style::ResetColor,
    terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode},
};

use super::rescue;

/// Whether the terminal is ours. There is one terminal, and the panic hook must reach it.
static TAKEN: AtomicBool = AtomicBool::new(false);
/// Whether another program has drawn on the terminal since the last frame.
static STALE: AtomicBool = AtomicBool::new(false);

static LEAVES_MOUSE: AtomicBool = AtomicBool::new(false);

/// How often the watchdog looks for a terminal that has gone.
const PATROL: Duration = Duration::from_millis(200);

pub struct Guard(());

impl Guard {
    pub fn new(leaves_mouse: bool) -> io::Result<Self> {
        LEAVES_MOUSE.store(leaves_mouse, SeqCst);
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |information| {
            give_back();
            report(information);
            rescue::save();
        }));
        #[cfg(unix)]
        signals::listen()?;
        thread::spawn(leave_when_the_terminal_goes);
        let guard = Self(());
        take()?;
        Ok(guard)
    }

    /// Lends the terminal to another program.
    pub fn lend<Answer>(&self, borrower: impl FnOnce() -> Answer) -> io::Result<Answer> {
        give_back();
        let answer = borrower();
        take()?;
        Ok(answer)
    }

    /// Stops the process until the shell continues it.
    pub fn suspend(&self) {
        #[cfg(unix)]
        signals::obey(signal_hook::consts::SIGTSTP);
    }

    /// Whether the whole screen must be drawn afresh. Asking clears it.
    pub fn take_stale(&self) -> bool {
        STALE.swap(false, SeqCst)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        give_back();
    }
}

fn take() -> io::Result<()> {
    let mut output = io::stdout().lock();
    TAKEN.store(true, SeqCst);
    STALE.store(true, SeqCst);
    enable_raw_mode()?;
    execute!(output, EnterAlternateScreen)?;
    if !LEAVES_MOUSE.load(SeqCst) {
        execute!(output, EnableMouseCapture)?;
    }
    // Older Windows consoles have no bracketed paste, and work well enough without.
    execute!(output, EnableBracketedPaste).ok();
    Ok(())
}

/// Each part is tried whatever became of the others. Says whether the terminal was ours.
fn give_back() -> bool {
    let mut output = io::stdout().lock();
    let was_taken = TAKEN.swap(false, SeqCst);
    if was_taken {
        execute!(output, DisableBracketedPaste).ok();
        execute!(output, DisableMouseCapture).ok();
        execute!(output, ResetColor, LeaveAlternateScreen, Show).ok();
        output.flush().ok();
        disable_raw_mode().ok();
    }
    was_taken
}

/// Polling for keys spins for ever on a terminal that has gone, and no SIGHUP need come.
fn leave_when_the_terminal_goes() {
    while io::stdout().is_terminal() {
        thread::sleep(PATROL);
    }
    rescue::save();
    process::exit(2);
}

#[cfg(unix)]
mod signals {
    use std::{io, sync::atomic::Ordering::SeqCst, thread};

    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP},
        iterator::Signals,
        low_level::emulate_default_handler,
    };

    use super::{TAKEN, give_back, rescue, take};

    /// Signals have a thread of their own, so they are obeyed however busy the screen is.
    pub fn listen() -> io::Result<()> {
        let mut signals = Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP])?;
        thread::spawn(move || {
            for signal in signals.forever() {
                let is_for_the_borrower = matches!(signal, SIGINT | SIGQUIT) && !TAKEN.load(SeqCst);
                if !is_for_the_borrower {
                    obey(signal);
                }
            }
        });
        Ok(())
    }

    pub fn obey(signal: i32) {
        // Holding the lock keeps a frame from being drawn on the terminal once it is given back.
        let _output = io::stdout().lock();
        let was_taken = give_back();
        if signal != SIGTSTP {
            rescue::save();
        }
        emulate_default_handler(signal).ok();
        if was_taken {
            take().ok();
        }
    }
}
