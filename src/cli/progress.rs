//! Long work: its progress on standard error if that is a terminal, and stopping it with Ctrl-C.

use std::{
    io::{self, IsTerminal},
    ops::ControlFlow,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::debugger::{Observer, Progress, grouped};

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Watch {
    /// Set by Ctrl-C, where that is to stop the work rather than the program.
    interrupt: Arc<AtomicBool>,
}

impl Watch {
    /// From now on Ctrl-C stops long work, and ends the program only if it comes twice.
    pub fn catch_interrupts(&self) {
        use signal_hook::{consts::SIGINT, flag};
        // Without the handlers Ctrl-C ends the program, which also stops the work.
        let _ = flag::register_conditional_default(SIGINT, self.interrupt.clone());
        let _ = flag::register(SIGINT, self.interrupt.clone());
    }

    /// Whether Ctrl-C has come since the last work that [`Self::over`] did.
    pub fn flow(&self) -> ControlFlow<()> {
        match self.interrupt.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Makes the next Ctrl-C a first one.
    pub fn forget_interrupt(&self) {
        self.interrupt.store(false, Ordering::Relaxed);
    }

    /// Does work that tells how far it is.
    pub fn over<Answer>(&self, work: impl FnOnce(Observer) -> Answer) -> Answer {
        let (started, mut bar) = (Instant::now(), None::<ProgressBar>);
        self.forget_interrupt();
        let answer = work(&mut |progress: Progress| {
            if started.elapsed() > PATIENCE && io::stderr().is_terminal() {
                let of = progress.target.map(|it| format!(" of {}", grouped(it)));
                let message = format!("step {}{}", grouped(progress.step), of.unwrap_or_default());
                bar.get_or_insert_with(spinner)
                    .set_message(message + " (Ctrl-C stops)");
            }
            self.flow()
        });
        bar.inspect(ProgressBar::finish_and_clear);
        self.forget_interrupt();
        answer
    }
}

/// Does work that cannot tell how far it is, with a sign of life if it takes long.
pub fn while_busy<Answer>(work: impl FnOnce() -> Answer) -> Answer {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut bar = None::<ProgressBar>;
            while finished.recv_timeout(PATIENCE) == Err(mpsc::RecvTimeoutError::Timeout) {
                bar.get_or_insert_with(spinner)
                    .set_message("working (Ctrl-C stops)");
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        let answer = work();
        drop(running);
        answer
    })
}

/// A bar for a number of files, which shows once they have taken a while.
#[derive(Clone)]
pub struct Count(ProgressBar);

impl Count {
    pub fn of(files: usize) -> Self {
        let style = ProgressStyle::with_template("[{bar:30}] {pos} of {len} files (Ctrl-C stops)");
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden());
        Self(
            bar.with_style(
                style
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
                    .progress_chars("=> "),
            ),
        )
    }

    fn is_shown(&self) -> bool {
        !self.0.is_hidden()
    }

    pub fn advance(&self) {
        if !self.is_shown() && self.0.elapsed() > PATIENCE && self.0.length() > Some(1) {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.0.inc(1);
    }

    /// Takes the bar off the terminal while something else is written.
    pub fn aside<Answer>(&self, write: impl FnOnce() -> Answer) -> Answer {
        self.0.suspend(write)
    }

    pub fn finish(&self) {
        self.0.finish_and_clear();
    }
}

fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::new_spinner().with_style(style.tick_chars("|/-\\ "))
}
