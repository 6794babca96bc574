//! Drives the command on a real pseudo-terminal.

use std::{
    io::{Read, Write},
    process::Command,
    sync::{Arc, Mutex},
    thread,
    time::{Duration, Instant},
};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use vt100::{MouseProtocolMode, Parser, Screen};

use super::BINARY;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Terminal {
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    pub child: Box<dyn Child + Send + Sync>,
    parser: Arc<Mutex<Parser>>,
    sent: Arc<Mutex<Vec<u8>>>,
    first_modes: String,
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        ..PtySize::default()
    }
}

pub fn betastep(arguments: &[&str], variables: &[(&str, &str)]) -> CommandBuilder {
    let mut command = CommandBuilder::new(BINARY);
    command.args(arguments);
    command.env_clear();
    let usual = [
        ("TERM", "xterm-256color"),
        ("BETASTEP_CONFIG", ""),
        ("PATH", "/usr/bin:/bin"),
    ];
    usual
        .iter()
        .chain(variables)
        .for_each(|(name, value)| command.env(name, value));
    command
}

#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool, describe: impl Fn() -> String) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "{}", describe());
        thread::sleep(Duration::from_millis(10));
    }
}

impl Terminal {
    /// Waits for the screen.
    pub fn open(arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let terminal = Self::start(arguments, variables);
        terminal.expect("? help");
        terminal
    }

    pub fn start(arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let first_modes = format!("{:?}", pair.master.get_termios().unwrap().local_flags);
        let child = pair
            .slave
            .spawn_command(betastep(arguments, variables))
            .unwrap();
        let parser = Arc::new(Mutex::new(Parser::new(24, 80, 0)));
        let (mut output, shared) = (pair.master.try_clone_reader().unwrap(), parser.clone());
        let sent = Arc::new(Mutex::new(Vec::new()));
        let record = sent.clone();
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shared.lock().unwrap().process(&bytes[..count]);
                record.lock().unwrap().extend(&bytes[..count]);
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        Self {
            master: pair.master,
            keyboard,
            child,
            parser,
            sent,
            first_modes,
        }
    }

    pub fn send(&mut self, bytes: &str) -> &mut Self {
        self.keyboard.write_all(bytes.as_bytes()).unwrap();
        self
    }

    pub fn contents(&self) -> String {
        self.parser.lock().unwrap().screen().contents()
    }

    #[track_caller]
    pub fn until(&self, what: &str, holds: impl Fn(&Screen) -> bool) {
        eventually(
            || holds(self.parser.lock().unwrap().screen()),
            || format!("no {what} in\n{}", self.contents()),
        );
    }

    #[track_caller]
    pub fn expect(&self, text: &str) {
        self.until(text, |screen| screen.contents().contains(text));
    }

    /// For what leaves nothing on the screen.
    #[track_caller]
    pub fn expect_bytes(&self, bytes: &str) {
        let sent = || String::from_utf8_lossy(&self.sent.lock().unwrap()).into_owned();
        eventually(
            || sent().contains(bytes),
            || format!("no {bytes:?} in {:?}", sent()),
        );
    }

    #[track_caller]
    pub fn expect_restored(&self) {
        self.until("restored terminal", |screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == MouseProtocolMode::None
        });
        let modes = || format!("{:?}", self.master.get_termios().unwrap().local_flags);
        eventually(|| modes() == self.first_modes, modes);
    }

    pub fn signal(&self, name: &str) {
        let line = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(
            Command::new("sh")
                .args(["-c", &line])
                .status()
                .unwrap()
                .success()
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.signal("KILL");
        }
    }
}
