//! The binary on a real pseudo-terminal.

use std::io::Read;

use portable_pty::native_pty_system;

use super::{ENDLESS, settings::STORED_CONFIG};
use crate::support::{
    Folder,
    terminal::{Terminal, betastep, eventually, size},
};

#[test]
fn steps_rewinds_switches_and_quits() {
    let mut terminal = Terminal::open(&["--sample", "fact"], &[]);
    terminal.send("\x1b[C\x1b[C\x1b[C").expect("step 3 of 19");
    terminal.send("\x1b[D").expect("step 2 of 19");
    terminal.send("4").expect("[4 lazy]");
    terminal.send("q").expect_restored();
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn opens_the_picker_without_a_file() {
    let mut terminal = Terminal::open(&[], &[]);
    terminal.send("\r").expect("step 0 of 19");
    terminal.send("\x03").expect_restored();
}

#[test]
fn escape_stops_an_endless_run() {
    let mut terminal = Terminal::open(&["-e", ENDLESS], &[]);
    terminal.send("G").expect("Esc stops");
    terminal.send("\x1b").expect("Stopped at step");
}

#[test]
fn keys_typed_during_a_long_run_follow_it() {
    let mut terminal = Terminal::open(&["-e", ENDLESS], &[]);
    terminal
        .send(":goto 500000\r:break rule seq\rh")
        .expect("step 499,999");
    terminal.send("G").expect("Esc stops");
    terminal.send("q").expect_restored();
}

#[test]
fn signals_restore_the_terminal_even_in_a_long_run() {
    for signal in ["TERM", "HUP", "INT"] {
        let mut terminal = Terminal::open(&["-e", ENDLESS], &[]);
        terminal.send("G").expect("Esc stops");
        terminal.signal(signal);
        terminal.expect_restored();
        assert!(terminal.child.wait().unwrap().signal().is_some());
    }
}

#[test]
fn a_signal_leaves_unsaved_edits_beside_the_program() {
    let folder = Folder::new();
    let program = folder.write("p.fun", "1 + 2");
    let mut terminal = Terminal::open(&[&program], &[]);
    terminal.send("e40 * ").expect("40 * 1 + 2");
    terminal.signal("TERM");
    terminal.expect("Your unsaved edits are in");
    let files = std::fs::read_dir(folder.path("")).unwrap();
    let mut texts: Vec<_> = files
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    texts.sort();
    assert_eq!(texts, ["1 + 2", "40 * 1 + 2"]);
}

#[test]
fn suspends_and_comes_back() {
    let mut terminal = Terminal::open(&["--sample", "fact"], &[]);
    terminal.send("l\x1a").expect_restored();
    let is_back = || {
        terminal.signal("CONT");
        terminal.contents().contains("step 1 of 19")
    };
    eventually(is_back, || terminal.contents());
    terminal.send("l").expect("step 2 of 19");
}

#[test]
fn leaves_when_the_terminal_goes_without_a_hangup() {
    let pair = native_pty_system().openpty(size(80, 24)).unwrap();
    let mut command = betastep(&["--sample", "fact"], &[]);
    command.set_controlling_tty(false);
    let mut child = pair.slave.spawn_command(command).unwrap();
    pair.master
        .try_clone_reader()
        .unwrap()
        .read_exact(&mut [0; 500])
        .unwrap();
    drop(pair);
    eventually(
        || child.try_wait().unwrap().is_some(),
        || "it is still running".to_owned(),
    );
}

#[test]
fn follows_a_resize() {
    let terminal = Terminal::open(&["--sample", "fact"], &[]);
    terminal.master.resize(size(40, 12)).unwrap();
    terminal.until("narrow screen", |screen| {
        screen.contents().contains("step 0") && !screen.contents().contains("Store")
    });
}

#[test]
fn mouse() {
    let mut terminal = Terminal::open(&["--sample", "while"], &[]);
    terminal
        .send("\x1b[<0;79;22M\x1b[<0;79;22m")
        .expect("step 45 of 45");
    terminal.send("\x1b[<64;10;5M").expect("↓ step 45");
    terminal.send("\x1b[<32;2;22M").expect("step 0 of 45");
}

#[test]
fn pasted_text_is_never_keys() {
    let mut terminal = Terminal::open(&["--sample", "fact"], &[]);
    terminal
        .send(":\x1b[200~goto 4\r\x1b[201~")
        .expect(":goto 4");
    terminal.expect("step 0 of 19");
    terminal.send("\r").expect("step 4 of 19");
    terminal
        .send("\x1b[200~q x = x * 7\rq 6\x1b[201~")
        .expect("No mistakes");
    terminal.send("\x14l").expect("6 * 7  →  42");
}

#[test]
fn plays_to_the_end() {
    let mut terminal = Terminal::open(&["-e", "1 + 2 + 3 + 4"], &[]);
    terminal.send("++++p").expect("step 3 of 3");
    terminal.until("end of play", |screen| {
        !screen.contents().contains("playing")
    });
}

#[test]
fn reloads_when_the_file_changes() {
    let folder = Folder::new();
    let mut terminal = Terminal::open(&[&folder.write("mine.fun", "1 + 2")], &[]);
    terminal.send("4").expect("[4 lazy]");
    folder.write("mine.fun", "3 * (4");
    terminal.expect("This is the last good run");
    folder.write("mine.fun", "3 * 4");
    terminal.expect("3 * 4  →  12");
    terminal.expect("[4 lazy]");
}

#[test]
fn lends_the_terminal_to_the_users_editor() {
    let folder = Folder::new();
    let path = folder.write("mine.fun", "1 + 2");
    let editor = "sh -c 'read line; echo \"$line\" > \"$0\"'";
    let mut terminal = Terminal::open(&[&path], &[("EDITOR", editor)]);
    terminal.send("E").expect_restored();
    terminal.send("5 * 5\n").expect("5 * 5  →  25");
}

#[test]
fn missing_editor_is_named() {
    let mut terminal = Terminal::open(&["-e", "1"], &[("EDITOR", "no-such-editor")]);
    terminal
        .send("E")
        .expect("cannot start the editor `no-such-editor`");
}

#[test]
fn config_sets_the_keys_and_the_strategy() {
    let mut terminal = Terminal::open(&["--sample", "fact"], &[("BETASTEP_CONFIG", STORED_CONFIG)]);
    terminal.send("lx").expect("step 2 of");
    terminal.expect("[4 lazy]");
}

#[test]
fn ascii_and_no_color() {
    let mut terminal = Terminal::open(&["--sample", "church", "--ascii"], &[("NO_COLOR", "1")]);
    terminal
        .send("\x1bOQ:break rule beta\rcc4")
        .expect("[4 lazy]");
    assert!(terminal.contents().is_ascii(), "{}", terminal.contents());
    terminal.until("plain screen", |screen| {
        let cells = || (0..24 * 80).filter_map(|index| screen.cell(index / 80, index % 80));
        cells().all(|cell| cell.fgcolor() == vt100::Color::Default)
            && cells().any(|cell| cell.underline())
    });
}

#[test]
fn no_key_brings_colour_back() {
    for keys in ["t", ":theme dark\r"] {
        let mut terminal = Terminal::open(&["-e", "1"], &[("NO_COLOR", "1")]);
        terminal.send(keys).expect("colour is off");
    }
}

#[test]
fn a_missing_config_file_is_named() {
    Terminal::open(&["-e", "1"], &[("BETASTEP_CONFIG", "/no/such.toml")])
        .expect("names /no/such.toml");
}

#[test]
fn ctrl_c_stops_play_under_debug() {
    let growing = "f x = f (x + 1, x)\nf 0";
    let mut terminal = Terminal::start(&["debug", "-e", growing, "-s", "non-strict"], &[]);
    terminal.expect("(betastep)");
    terminal.send("play\r").expect("+ 1");
    terminal.send("\x03").expect("stopped");
    terminal.send("quit\r");
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn a_file_with_no_term_asks_for_one_and_is_never_given_it() {
    let folder = Folder::new();
    let file = folder.write("p.fun", "double n = 2 * n\n");
    let mut terminal = Terminal::start(&[&file], &[]);
    terminal.expect("double n = 2 * n");
    terminal.send("dou\t (\r").expect("<term>:1:8");
    terminal.send("\rdou\t 21\r").expect("step 0 of 2");
    terminal.send("G").expect("42");
    terminal.send("e").expect("Ctrl-S");
    terminal.send("-- twice\r\x13").expect("step 0 of 2");
    assert_eq!(folder.read("p.fun"), "-- twice\ndouble n = 2 * n\n");
    terminal.send(":run\r").expect("there is no term");
    terminal.send("q").expect_restored();
}

#[test]
fn the_themes_come_round_to_ones_own() {
    let folder = crate::support::Folder::new();
    let mine = folder.write("mine.toml", "base = 'light'\n");
    let mut terminal = Terminal::start(&["-e", "1", "--theme", &mine], &[]);
    terminal.expect("step 0");
    terminal.send("t").expect("Theme: dark");
    terminal.send("ttttt").expect("mine");
}

#[test]
fn an_ascii_hole_is_no_empty_list() {
    let options = ["--dialect", "haskell", "--ascii", "-e", "1 + length []"];
    Terminal::start(&options, &[]).expect("1 + [?]");
}
