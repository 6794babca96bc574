//! The screen and the program's file, on a real pseudo-terminal.

use std::fs;

use crate::support::{Folder, terminal::Terminal};

const SAVE: &str = "\x13";
const TRY: &str = "\x14";
const UNDO: &str = "\x15";

fn paste(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

/// The screen on a file in a folder that is also the home folder.
fn open(name: &str, bytes: impl AsRef<[u8]>, editor: &str) -> (Folder, Terminal) {
    let folder = Folder::new();
    let (path, home) = (folder.write(name, bytes), folder.path(""));
    let variables = [("HOME", home.to_str().unwrap()), ("VISUAL", editor)];
    let terminal = Terminal::open(&[&path], &variables);
    (folder, terminal)
}

#[test]
fn a_paste_replaces_the_file_only_if_the_user_says_so() {
    for keys in [SAVE, &format!("{TRY}e{SAVE}"), &format!("{TRY}qs")] {
        let (folder, mut terminal) = open("p.fun", "1 + 2", "");
        terminal
            .send(&paste("6 * 7"))
            .send(keys)
            .expect("would replace the whole file");
        terminal.send("w~/new.fun\r").expect("Saved");
        assert_eq!(
            [folder.read("p.fun"), folder.read("new.fun")],
            ["1 + 2", "6 * 7"]
        );
    }
}

#[test]
fn saving_keeps_the_encoding_and_the_line_ends() {
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    let saves: [(&[u8], &str, &[u8], &str); 6] = [
        (
            &wide("\u{feff}1\r\n"),
            "4",
            &wide("\u{feff}41\r\n"),
            "Saved /",
        ),
        (b"\xef\xbb\xbf1", "4", b"\xef\xbb\xbf41", "Saved /"),
        (b"1 -- \xe9", "4", b"41 -- \xe9", "Saved /"),
        (
            b"1 -- \xe9",
            "λx.",
            "λx.1 -- é".as_bytes(),
            "Saved as UTF-8",
        ),
        (
            b"1 -- \xe9 \xce\xbb",
            "4",
            "41 -- é λ".as_bytes(),
            "Saved /",
        ),
        (b"1\n\n\r", "4", b"41\n\n\n", "Saved /"),
    ];
    for (before, keys, after, said) in saves {
        let (folder, mut terminal) = open("p.fun", before, "");
        terminal.send("e").send(keys).send(SAVE).expect(said);
        assert_eq!(fs::read(folder.path("p.fun")).unwrap(), after);
    }
}

#[test]
fn a_stray_byte_is_named() {
    let (_folder, terminal) = open("p.fun", b"1 -- \xe9 \xce\xbb", "");
    terminal.expect("p.fun:1:6: the byte 0xE9");
}

#[test]
fn saving_asks_before_replacing_what_it_cannot_read() {
    let (folder, mut terminal) = open("p.fun", "1", "");
    terminal.send("e4").expect("41");
    folder.write("p.fun", b"\x89PNG\0");
    terminal.send(SAVE).expect("Keep the file as it is");
}

#[test]
fn nothing_replaces_an_open_trace() {
    let folder = Folder::new();
    folder.run_line("record -e 1 -o t.txt");
    let path = folder.path("t.txt").display().to_string();
    for command in ["write", "save", "export"] {
        let mut terminal = Terminal::open(&["replay", &path], &[]);
        terminal
            .send(&format!(":{command} {path}\r"))
            .expect("being read");
    }
}

#[test]
fn edits_outlive_an_editor_that_fails() {
    let (folder, mut terminal) = open("p.lam", "x", "~/editor --flag");
    folder.write(
        "editor",
        "#!/bin/sh\necho \"was_${2##*.}\" > \"$2\"; exit 1",
    );
    folder.shell("chmod +x editor");
    terminal.send("ey").send(TRY).send("E").expect("failed");
    terminal.expect("was_lam");
    assert_eq!(folder.read("p.lam"), "x");
}

#[test]
fn undo_goes_back_to_the_start() {
    let (folder, mut terminal) = open("p.fun", "0", "");
    terminal
        .send("e")
        .send(&"1".repeat(80))
        .send(&UNDO.repeat(90));
    terminal.send("7").send(SAVE).expect("Saved");
    assert_eq!(folder.read("p.fun"), "70");
}

#[test]
fn the_cursor_goes_past_line_and_column_65536() {
    for padding in ["\n", " "].map(|blank| blank.repeat(70_000)) {
        let (folder, mut terminal) = open("p.fun", format!("{padding}1 + 2"), "");
        terminal.send("e\x1b[5~\x1b[6~4").send(SAVE).expect("Saved");
        assert!(folder.read("p.fun") == format!("{padding}41 + 2"));
    }
}

#[test]
fn reloading_outlives_the_folder_and_the_link() {
    let (folder, terminal) = open("in/p.fun", "1 + 2", "");
    folder.shell("rm -r in");
    terminal.expect("cannot read");
    for (change, shown) in [
        ("mkdir in; echo '2 + 2' > in/p.fun", "2 + 2"),
        ("echo '3 + 2' > real; ln -sf ../real in/p.fun", "3 + 2"),
        ("echo '4 + 2' > real", "4 + 2"),
        ("echo '5 + 2' > new; mv new in/p.fun", "5 + 2"),
        ("echo '6 + 2' > in/p.fun", "6 + 2"),
    ] {
        folder.shell(change);
        terminal.expect(shown);
    }
}

#[test]
fn a_pipe_never_holds_the_screen_up() {
    let (folder, mut terminal) = open("p.fun", "1 + 2", "");
    folder.shell("mkfifo pipe; mv pipe p.fun");
    terminal.expect("cannot read");
    terminal.send("l").expect("step 1 of 1");
    terminal.send("R").expect("error: cannot read");
    terminal
        .send(":save ~/p.fun\r")
        .expect("error: cannot write");
    terminal.send(":theme ~/p.fun\r").expect("cannot read ~");
    terminal.send("q").expect_restored();
}

#[test]
fn a_file_name_is_only_ever_text() {
    let (_folder, mut terminal) = open("\u{9b}\n\u{202e}.fun", "1", "");
    let name = r"\u{9b}\n\u{202e}.fun";
    terminal.expect(name);
    for keys in ["R", "e", SAVE] {
        terminal.send(keys).until("second name", |screen| {
            screen.contents().matches(name).count() == 2
        });
    }
}
