//! Theme files and the config file.

use insta::assert_snapshot;

use super::{program, shows};
use crate::support::{Answer, Folder, command};

pub const STORED_CONFIG: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/tests/screen/formats/config-1.toml"
);
const STORED_REDEX: &str = "\x1b[4m\x1b[38;2;16;32;48m\x1b[48;2;255;238;0m";

fn trace(folder: &Folder, config: &str, options: &[&str]) -> Answer {
    let mut trace = command(folder.path(""), &["trace", "-e", "(fun x -> 1) (2 + 3)"]);
    Answer::of(trace.args(options).env("BETASTEP_CONFIG", config))
}

/// The message for a config file, beside a theme file `mine.toml`.
fn refusal(config: &str, theme: &str, options: &[&str]) -> String {
    let folder = Folder::new();
    folder.write("config.toml", config);
    folder.write("mine.toml", theme);
    let output = trace(&folder, "config.toml", options);
    assert_eq!(output.exit, 2);
    output.err
}

#[test]
fn stored_files_still_open() {
    let output = trace(&Folder::new(), STORED_CONFIG, &["--color", "always"]);
    let output = output.out;
    assert!(output.contains(STORED_REDEX), "{output:?}");
    assert!(
        !output.contains(" op "),
        "lazy never adds 2 and 3: {output:?}"
    );
}

#[test]
fn files_open_as_windows_saves_them() {
    let folder = Folder::new();
    let theme = "\u{feff}[styles]\r\nredex = 'underline #102030 on #ffee00'\r\n";
    let utf16: Vec<u8> = theme.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("mine.toml", utf16);
    folder.write("config.toml", "\u{feff}theme =\u{a0}'mine.toml'\r\n");
    let output = trace(&folder, "config.toml", &["--color", "always"]);
    assert!(output.out.contains(STORED_REDEX));
}

#[test]
fn bad_themes_get_their_line() {
    let themes = [
        "[styles]\nredex = 'bold purple'",
        "[styles]\nredex = 'red blue'",
        "[styles]\n\nredx = 'bold'",
        "[styles]\nredex = 3",
        "base = 'solar'",
        "[colours]",
        "[styles\n",
    ];
    assert_snapshot!(
        themes
            .map(|theme| refusal("", theme, &["--theme", "mine.toml"]))
            .concat()
    );
}

#[test]
fn bad_configs_get_their_line() {
    let configs = [
        "\nstrategy = 'fast'",
        "theme = 'solar'",
        "theme = 'gone.toml'",
        "colour = 'red'",
        "[keys]\nHyper-x = 'step'",
        "[keys]\nx = 'step twice'",
        "[keys]\nEsc = 'step'",
        "[keys]\n\"\\u001b[2J\" = 'step'",
    ];
    assert_snapshot!(configs.map(|config| refusal(config, "", &[])).concat());
}

#[test]
fn each_built_in_theme_looks_different() {
    let mut screen = program("1 + 2", "");
    let mut pictures = std::collections::HashSet::new();
    for name in ["light", "high-contrast", "colour-blind", "mono", "dark"] {
        screen.press("t");
        shows(&mut screen, &format!("Theme: {name}"));
        screen.press("<Esc>");
        assert!(pictures.insert(screen.ansi()));
    }
}
