//! A picture of each pane, in each of the states that it has.

use betastep::Screen;
use insta::assert_snapshot;

use super::{hides, program, sample, sample_text, shows};

const DEEP: &str = "sum n = if n = 0 then 0 else n + sum (n - 1)\nsum 100000";

#[test]
fn main_screen() {
    assert_snapshot!(sample("fact.fun", "llll").text());
}

#[test]
fn large_screen_has_the_source_and_its_breakpoints() {
    let mut screen = Screen::new("fact.fun", &sample_text("fact.fun"), 120, 36).unwrap();
    screen.press(":break call fact<Enter>ccc<Esc>");
    assert_snapshot!(screen.text());
}

#[test]
fn small_screen_drops_panes() {
    let mut screen = Screen::new("fact.fun", &sample_text("fact.fun"), 44, 9).unwrap();
    screen.press("llll");
    assert_snapshot!(screen.text());
}

#[test]
fn store_marks_what_was_written() {
    assert_snapshot!(sample("stores.fun", "lll").text());
}

#[test]
fn switch_to_lazy_shows_cells() {
    assert_snapshot!(program("square x = x * x\nsquare (square (2 + 1) + 0)", "l4l").text());
}

#[test]
fn fault() {
    assert_snapshot!(program("2 * (1 + (true, 2).1)", "<End>").text());
}

#[test]
fn closure_opened_over_a_shadowed_binding() {
    let text = "let n = 100 in\nlet n = 1 in\nlet inc = fun x -> x + n in\ninc 2";
    assert_snapshot!(program(text, "vlll<Tab><Tab><Down><Enter>").text());
}

#[test]
fn selected_frame_has_its_environment() {
    assert_snapshot!(
        sample(
            "fact.fun",
            ":goto 8<Enter><F2><Shift-Tab><Down><Down><Down>"
        )
        .text()
    );
}

#[test]
fn numbered_redexes() {
    assert_snapshot!(
        program(
            "#strategy unrestricted\n(fun x -> x + x) (1 + 2) * (3 + 4)",
            "<Tab>"
        )
        .text()
    );
}

#[test]
fn names_are_folded_in_the_pure_dialect() {
    let mut screen = sample("church.lam", "<End>");
    assert_snapshot!(screen.text());
    screen.press("<Home>:goto 12<Enter>uz");
    shows(&mut screen, "iszero n one");
    screen.press("f");
    hides(&mut screen, "iszero n one");
}

#[test]
fn redex_and_result_are_marked_without_colour() {
    let picture = sample("fact.fun", "llll:theme mono<Enter>").ansi();
    let row = picture.lines().find(|row| row.contains("▸ 4")).unwrap();
    assert!(row.contains("\x1b[1m3 * fact ("), "{row:?}");
    assert!(row.contains("\x1b[1m\x1b[4m\x1b[7m3 - 1"), "{row:?}");
    assert!(!picture.contains("[38;") && !picture.contains("[48;"));
}

#[test]
fn deep_redex_stays_in_view() {
    let mut screen = program(DEEP, ":goto 80003<Enter>");
    shows(&mut screen, "Context (20,002)");
    shows(&mut screen, "sum (80000 - 1)");
    shows(&mut screen, "▔▔▔▔▔▔▔▔▔");
    screen.press(&format!("<F2><Shift-Tab>{}", "<PgDn>".repeat(30)));
    shows(&mut screen, "outwards");
}

#[test]
fn big_term_unfolds_and_scrolls() {
    let items: Vec<String> = (1000..1400).map(|number| number.to_string()).collect();
    let mut screen = program(&format!("[{}]", items.join(", ")), "");
    shows(&mut screen, "u unfold");
    screen.press(&format!("uuu{}", "<PgDn>".repeat(10)));
    shows(&mut screen, "1399]");
    screen.press("u");
    shows(&mut screen, "Nothing is folded away");
}

#[test]
fn earlier_states_scroll_back_into_view() {
    let mut screen = sample("while.fun", "<End>");
    hides(&mut screen, "┃   0  ");
    screen.press(&"<PgUp>".repeat(20));
    shows(&mut screen, "↓ step 45");
    shows(&mut screen, "┃   0  ");
    screen.press("<Esc>");
    shows(&mut screen, "▸45");
}

#[test]
fn only_a_true_repeat_is_called_one() {
    shows(
        &mut sample("omega.lam", "ll"),
        "repeats step 1, so normal never ends",
    );
    shows(
        &mut program("while true do skip done", "lll"),
        "repeats step 0",
    );
    hides(
        &mut program("while true do l := !l + 1 done", ":step 12<Enter>"),
        "repeats",
    );
    hides(
        &mut program("f n = f (n + 1)\nf 0", "v:step 7<Enter>"),
        "repeats",
    );
}

#[test]
fn answer_is_spelled_as_run_prints_it() {
    shows(&mut sample("lists.fun", "<End>"), "listcase  [1, 2, 3] ");
}

#[test]
fn ill_typed_program_has_no_type_in_next() {
    shows(&mut program("1 < 2", ""), "type bool");
    hides(&mut program("if 1 < 2 then 1 else true", ""), "type ");
}
