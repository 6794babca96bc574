//! The editor, and the questions that keep edits from being lost.

use insta::assert_snapshot;

use super::{hides, program, shows};
use crate::support::Folder;

#[test]
fn mistake_is_shown_as_it_is_typed() {
    let mut screen = program("1 + 2", "elet x = 3 ");
    assert_snapshot!(screen.text());
    screen.press("in ");
    shows(&mut screen, "No mistakes");
}

#[test]
fn text_with_a_mistake_is_not_run() {
    let mut screen = program("1 + 2", "le(<Ctrl-T>");
    shows(&mut screen, "Edit test.fun");
    screen.press("<Esc>d");
    shows(&mut screen, "step 1 of 1");
    hides(&mut screen, "test.fun*");
}

#[test]
fn edit_keeps_the_strategy_and_the_breakpoints() {
    let mut screen = program("1 + 2", "4:break rule op<Enter>e10 * <Ctrl-T>c");
    shows(&mut screen, "[4 lazy]");
    shows(&mut screen, "At breakpoint 1");
    shows(&mut screen, "10 + 2");
}

#[test]
fn editing_the_pragma_changes_the_strategy() {
    shows(
        &mut program("1 + 2", "e#strategy lazy<Enter><Ctrl-T>"),
        "[4 lazy]",
    );
}

#[test]
fn closing_the_editor_asks_first() {
    let mut screen = program("1 + 2", "e4<Esc>");
    assert_snapshot!(screen.text());
    screen.press("k");
    shows(&mut screen, "41 + 2");
}

#[test]
fn leaving_asks_first_until_the_edits_are_written() {
    let folder = Folder::new();
    let path = folder.path("mine.fun");
    let mut screen = program("1 + 2", "e4<Ctrl-S>P");
    shows(&mut screen, "Your edits are not saved");
    screen.press("<Esc>q");
    shows(&mut screen, "Your edits are not saved");
    screen.press(&format!("s{}<Enter>P", path.display()));
    shows(&mut screen, "Samples");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "41 + 2");
}

#[test]
fn saving_asks_before_replacing_a_newer_file() {
    let folder = Folder::new();
    let path = folder.path("mine.fun");
    let mut screen = program("1 + 2\n", &format!(":write {}<Enter>e4", path.display()));
    std::fs::write(&path, "7\r\n").unwrap();
    screen.press("<Ctrl-S>");
    shows(&mut screen, "The file has changed on disk");
    screen.press("r");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "41 + 2\r\n");
}

#[test]
fn trace_never_replaces_the_program() {
    let folder = Folder::new();
    let path = folder.path("mine.fun");
    let mut screen = program(
        "1 + 2",
        &format!(":write {0}<Enter>S{0}<Enter>", path.display()),
    );
    shows(&mut screen, "error: ");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "1 + 2");
}

#[test]
fn reloading_a_mistake_leaves_the_last_good_run() {
    let folder = Folder::new();
    let path = folder.path("mine.fun");
    let mut screen = program("1 + 2", &format!(":write {}<Enter>l", path.display()));
    std::fs::write(&path, "1 + (2").unwrap();
    screen.press("R");
    shows(&mut screen, "This is the last good run");
    shows(&mut screen, "step 1 of 1");
    screen.press("e<End>0)<Ctrl-S>");
    shows(&mut screen, "1 + 20");
    hides(&mut screen, "last good run");
}

#[test]
fn compared_runs_go_on_after_their_first_turn() {
    let mut screen = program("f n = if n = 0 then 6 * 7 else f (n - 1)\nf 500", "C<End>");
    assert_eq!(screen.text().matches(" 42").count(), 4, "{}", screen.text());
}
