//! Keys, clicks and the `:` line.

use super::{ENDLESS, click, hides, program, sample, shows};
use crate::support::Folder;

#[track_caller]
fn check(keys: &str, expected: &str) {
    shows(&mut sample("fact.fun", keys), expected);
}

#[test]
fn keys_move_through_the_run() {
    check("<Right>l<Space>", "step 3 of");
    check("lll<Left>h", "step 1 of");
    check("h", "step 0 of");
    check("<End>l", "step 19 of");
    check("G<Home>", "step 0 of");
    check("lln", "step 3 of");
    check("llo", "step 19 of");
    check(":break rule if<Enter>ccr", "step 3 of");
    check("lllllO", "No step computed the first operand");
    check("Ghhh:origin 1<Enter>", "Step 9 produced it");
}

#[test]
fn back_after_step_gives_the_same_screen() {
    let mut screen = sample("counter.fun", ":goto 9<Enter>");
    let before = screen.ansi();
    screen.press("lllhhh");
    assert_eq!(screen.ansi(), before);
}

#[test]
fn terms_of_a_file() {
    shows(&mut sample("lists.fun", "]"), "term 2/3");
    shows(&mut sample("lists.fun", "["), "term 3/3");
    check("]", "only one term");
}

#[test]
fn command_line_completes_and_remembers() {
    check(":got<Tab>7<Enter>", "step 7 of");
    check(":break c<Tab><Tab><Enter>", "break call fact");
    check(":step 3<Enter>:goto 1<Enter>:st<Up><Enter>", "step 4 of");
    check(":step 3<Esc>", "step 0 of");
}

#[test]
fn wrong_command_changes_nothing() {
    let mut screen = sample("fact.fun", "l:stpe<Enter>");
    shows(&mut screen, "did you mean `step`?");
    shows(&mut screen, "step 1 of");
}

#[test]
fn escape_stops_an_endless_run() {
    shows(&mut program(ENDLESS, "<End><Esc>"), "Stopped at step");
}

#[test]
fn clicks() {
    let mut screen = sample("fact.fun", "llll");
    click(&mut screen, "2 call");
    shows(&mut screen, "step 2 of");
    screen.press("<Click 78 21>");
    shows(&mut screen, "step 19 of");
    click(&mut screen, "/→");
    click(&mut screen, "←");
    click(&mut screen, "4 lazy");
    shows(&mut screen, "[4 lazy]");
    shows(&mut screen, "step 18 of");
}

#[test]
fn click_on_a_frame_selects_it() {
    let mut screen = sample("fact.fun", "llll");
    click(&mut screen, "3 * ■");
    shows(&mut screen, "Environment, frame 2");
}

#[test]
fn breakpoint_from_the_source_pane() {
    let mut screen = sample("fact.fun", "");
    click(&mut screen, "4▸");
    screen.press("<Enter>");
    shows(&mut screen, "●4");
    screen.press("<Enter>");
    hides(&mut screen, "●4");
}

#[test]
fn redexes_are_picked_by_key_or_click() {
    let text = "#strategy unrestricted\n(1 + 2) * (3 + 4)";
    shows(&mut program(text, "<Tab><Enter>"), "(1 + 2) * 7");
    shows(&mut program(text, "<Tab><Tab><Enter>"), "3 * (3 + 4)");
    let mut screen = program(text, "<F2>");
    click(&mut screen, "4)");
    shows(&mut screen, "(1 + 2) * 7");
}

#[test]
fn origin_of_the_selected_location() {
    shows(
        &mut sample("stores.fun", "G<F2><Shift-Tab><Shift-Tab><Down>O"),
        "Step 5 produced it",
    );
}

#[test]
fn saving_and_exporting_ask_before_replacing() {
    let folder = Folder::new();
    let (trace, page) = (folder.path("run.trace"), folder.path("run.md"));
    std::fs::write(&trace, "precious").unwrap();
    let mut screen = sample("fact.fun", &format!("S{}<Enter><Enter>", trace.display()));
    assert_eq!(std::fs::read_to_string(&trace).unwrap(), "precious");
    screen.press(&format!(":<Up><Enter>rX{}<Enter>", page.display()));
    assert!(
        std::fs::read_to_string(&trace)
            .unwrap()
            .contains("letrec fact")
    );
    assert!(std::fs::read_to_string(&page).unwrap().contains("fact 3"));
}
