//! The screen: without a terminal for what it shows, and on a pseudo-terminal for the rest.

mod calls;
mod calm;
mod dialogs;
mod editing;
#[cfg(unix)]
mod faithful;
#[cfg(unix)]
mod files;
mod keys;
mod monkey;
mod ocaml;
mod panes;
mod samples;
mod settings;
mod sizes;
#[cfg(unix)]
mod stopping;
#[cfg(unix)]
mod terminal;

use betastep::Screen;

/// Nothing in it repeats, so only the user can stop it.
const ENDLESS: &str = "f n = f (n + 1)\nf 0";

fn sample_text(file: &str) -> String {
    std::fs::read_to_string(format!("{}/samples/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A sample at 80×24, after these keys.
fn sample(file: &str, keys: &str) -> Screen {
    let mut screen = Screen::new(file, &sample_text(file), 80, 24).unwrap();
    screen.press(keys);
    screen
}

/// A program at 80×24, after these keys.
fn program(text: &str, keys: &str) -> Screen {
    let mut screen = Screen::new("test.fun", text, 80, 24).unwrap();
    screen.press(keys);
    screen
}

#[track_caller]
fn shows(screen: &mut Screen, expected: &str) {
    let text = screen.text();
    assert!(text.contains(expected), "no {expected:?} in\n{text}");
}

#[track_caller]
fn hides(screen: &mut Screen, unexpected: &str) {
    let text = screen.text();
    assert!(!text.contains(unexpected), "{unexpected:?} in\n{text}");
}

/// Clicks on the first place that shows this text.
#[track_caller]
fn click(screen: &mut Screen, target: &str) {
    let text = screen.text();
    let mut lines = text.lines().enumerate();
    let place =
        lines.find_map(|(row, line)| Some((line[..line.find(target)?].chars().count(), row)));
    let (column, row) = place.unwrap_or_else(|| panic!("no {target:?} in\n{text}"));
    screen.press(&format!("<Click {column} {row}>"));
}
