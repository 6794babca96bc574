//! The level of calls on the screen: `detail`, the tree, `finish`, `print` and endless runs.

use insta::assert_snapshot;

use super::{click, hides, program, sample, shows};

#[test]
fn the_reduction_lists_only_calls() {
    let mut screen = sample("sort.ml", "dllll");
    assert_snapshot!(screen.text());
    let listed = screen.text();
    screen.press("<End>");
    screen.press("<Home>lllllh");
    assert_eq!(screen.text(), listed);
}

#[test]
fn a_state_that_is_not_a_call_keeps_the_calls_above_it() {
    let mut screen = sample("fact.fun", "d:goto 7<Enter>ll");
    shows(&mut screen, "3 * (2 * fact 1)");
    hides(&mut screen, "if false");
}

#[test]
fn the_tutorial_finds_the_lost_number() {
    let mut screen = sample("faulty-sort.ml", "T");
    assert_snapshot!(screen.text());
    screen.press("<End><Right><Down><Right><Down><Right>");
    shows(
        &mut screen,
        "merge [2; 5; 7] [2; 3; 4; 6] ⇒ [2; 3; 4; 5; 6; 7]",
    );
    shows(&mut screen, "merge [5; 7] [3; 4; 6] ⇒ [3; 4; 5; 6; 7]");
    screen.press("<Left><Enter>llllll");
    shows(&mut screen, "2 :: merge [5; 7] [3; 4; 6]");
}

#[test]
fn a_click_opens_a_call() {
    let mut screen = sample("fact.fun", "T");
    hides(&mut screen, "fact 1");
    click(&mut screen, "fact 2");
    click(&mut screen, "fact 2");
    shows(&mut screen, "fact 1 ⇒ 1");
}

#[test]
fn end_stops_where_the_run_is_seen_never_to_end() {
    shows(&mut sample("omega.lam", "<End>"), "The run never ends");
    shows(
        &mut sample("faulty.fun", "<End>"),
        "the call fact 3 is entered again",
    );
    let late = "f n = if n < 5000 then f (n + 1) else 1 + f n\nf 0";
    shows(
        &mut program(late, "<End>"),
        "the call f 5000 is entered again",
    );
}

#[test]
fn a_stopped_run_names_its_recursion() {
    let mut screen = program("up n = 1 + up (n + 1)\nup 0", "<End><Esc>");
    shows(&mut screen, "The recursion of up is");
    shows(&mut screen, "change");
}

#[cfg(unix)]
mod on_a_terminal {
    use vt100::MouseProtocolMode;

    use crate::support::{Folder, terminal::Terminal};

    #[test]
    fn each_key_of_the_level_of_calls() {
        let mut terminal = Terminal::open(&["--sample", "fact"], &[]);
        terminal.send("dll").expect("step 5 of 19");
        terminal.send("xn * 7\r").expect("n * 7  is  21");
        terminal.send("F").expect("step 18 of 19");
        terminal.send("T").expect("fact 2 ⇒ 2");
        terminal.send("k\r").expect("step 1 of 19");
        terminal
            .send("Z")
            .until("projector", |screen| !screen.contents().contains("Context"));
        terminal.send("\x04").expect("Derivation of the next step");
    }

    #[test]
    fn copy_sends_the_term_to_the_clipboard() {
        let mut terminal = Terminal::open(&["-e", "1 + 2"], &[]);
        terminal.send("y").expect_bytes("\x1b]52;c;MSArIDI=");
    }

    #[test]
    fn the_mouse_can_be_left_to_the_terminal() {
        let folder = Folder::new();
        let config = folder.write("config.toml", "mouse = false");
        let has_mouse = |terminal: Terminal, wanted: bool| {
            terminal.until("mouse mode", |it| {
                (it.mouse_protocol_mode() != MouseProtocolMode::None) == wanted
            })
        };
        has_mouse(Terminal::open(&["-e", "1"], &[]), true);
        has_mouse(Terminal::open(&["-e", "1", "--no-mouse"], &[]), false);
        has_mouse(
            Terminal::open(&["-e", "1"], &[("BETASTEP_CONFIG", &config)]),
            false,
        );
    }
}

#[test]
fn a_step_says_how_many_it_hides() {
    let text = "let add a x = a + x;;\nList.fold_left add 0 [1; 2]";
    let mut screen = betastep::Screen::new("fold.ml", text, 80, 24).unwrap();
    screen.press("lll");
    shows(&mut screen, "Not shown: 1 step in library");
}

#[test]
fn a_key_that_needs_a_row_asks_for_one() {
    shows(
        &mut sample("stores.fun", "<End><Tab><Tab><Tab>O"),
        "Select a row first",
    );
}

#[test]
fn a_file_whose_only_definition_is_set_aside_opens() {
    let mut screen = betastep::Screen::new("a.ml", "let f n = f n", 80, 24).unwrap();
    shows(&mut screen, "`f` is set aside");
}
