//! A picture of each dialog, and what choosing in it does.

use betastep::Screen;
use insta::assert_snapshot;

use super::{click, hides, program, sample, sample_text, shows};

#[test]
fn help() {
    let mut screen = Screen::new("test.fun", "1", 80, 100).unwrap();
    screen.press("?");
    assert_snapshot!(screen.text());
}

#[test]
fn picker() {
    let mut screen = program("1", "P<Down>");
    assert_snapshot!(screen.text());
    screen.press("<Enter>");
    shows(&mut screen, " stores.fun ");
}

#[test]
fn strategies() {
    let mut screen = sample("fact.fun", "s");
    assert_snapshot!(screen.text());
    screen.press("6");
    shows(&mut screen, "[head]");
}

#[test]
fn branches() {
    let mut screen = sample("fact.fun", "llll2b");
    assert_snapshot!(screen.text());
    screen.press("<Up><Enter>");
    shows(&mut screen, "step 4 of 19");
}

#[test]
fn breakpoints() {
    let mut screen = sample("while.fun", "wsum<Enter>Brwhile<Enter>B");
    assert_snapshot!(screen.text());
    screen.press("2c");
    shows(&mut screen, "At breakpoint 1: watch sum");
}

#[test]
fn redexes() {
    let mut screen = program(
        "#strategy unrestricted\n(1 + 2) * (3 + 4)",
        ":redexes<Enter>",
    );
    assert_snapshot!(screen.text());
    screen.press("2");
    shows(&mut screen, "(1 + 2) * 7");
}

#[test]
fn command_line() {
    assert_snapshot!(sample("fact.fun", ":strategy <Tab><Tab>").text());
}

#[test]
fn comparison() {
    let mut screen = Screen::new("stores.fun", &sample_text("stores.fun"), 160, 20).unwrap();
    screen.press("C<Enter>");
    assert_snapshot!(screen.text());
}

#[test]
fn comparison_ends_with_three_stores() {
    let mut screen = sample("stores.fun", "C<End>");
    assert_snapshot!(screen.text());
    screen.press("4");
    shows(&mut screen, "[4 lazy]");
    shows(&mut screen, "l   6");
}

#[test]
fn endless_column_holds_up_no_other() {
    let mut screen = program("(fun x -> 1) Ω", "C<End>");
    shows(&mut screen, "strict · next: beta");
    shows(&mut screen, "lazy · value at 1");
    screen.press("<Esc>");
    shows(&mut screen, "Esc close");
}

#[test]
fn comparison_says_when_the_runs_agree() {
    shows(&mut program("1 + 2 * 3", "C"), "the same at every step");
}

#[test]
fn derivation() {
    let mut screen = sample("fact.fun", "llllD");
    assert_snapshot!(screen.text());
    screen.press("<Left>");
    hides(&mut screen, "3 - 1 ⇓ 2");
    screen.press("<Up><Up><Up><Enter>");
    shows(&mut screen, "step 2 of 19");
}

#[test]
fn derivation_of_the_next_step() {
    let mut screen = sample("fact.fun", "llll<Ctrl-D>");
    shows(&mut screen, "Derivation of the next step under strict");
    shows(&mut screen, "3 - 1 → 2");
    screen.press("<Ctrl-D>");
    hides(&mut screen, "Derivation");
    shows(&mut sample("fact.fun", "G<Ctrl-D>"), "no step to derive");
}

#[test]
fn derivation_follows_the_view() {
    shows(&mut sample("fact.fun", "llllvD"), "⊢ n ⇓ 3");
}

#[test]
fn derivation_needs_big_step_rules() {
    shows(
        &mut sample("fact.fun", "4D"),
        "no big-step rules for `lazy`",
    );
}

#[test]
fn quiz() {
    let mut screen = program("(fun x -> x * x) (2 + 1)", "Q");
    hides(&mut screen, "Next");
    screen.press("<Right><Right><Enter>3<Enter><Enter>3 * ");
    assert_snapshot!(screen.text());
    screen.press("<Enter>");
    shows(&mut screen, "That cannot be read");
    screen.press("3<Enter><Enter>6<Enter>");
    shows(&mut screen, "Your score is 5 of 6");
}

#[test]
fn quiz_names_the_slip() {
    let mut screen = program("(fun x -> x * x) (2 + 1)", "Q<Enter>");
    shows(&mut screen, "The redex: no, strict takes `2 + 1`");
    screen.press("(2 + 1) * (2 + 1)<Enter>");
    shows(&mut screen, "the step that non-strict takes");
    shows(&mut screen, "score 0 of 2");
    shows(&mut screen, "The redex: no");
    shows(&mut screen, "The result: no");
}

#[test]
fn quiz_takes_the_names_that_the_screen_shows() {
    let mut screen = program(
        "#dialect pure\nlet id = \\x. x in id id q",
        "Q<Enter>id id q<Enter>",
    );
    shows(&mut screen, "The result: right");
}

#[test]
fn quiz_takes_any_redex_under_unrestricted() {
    let mut screen = program("#strategy unrestricted\n(1 + 2) * (3 + 4)", "Q");
    click(&mut screen, "3 + 4");
    screen.press("<Enter>7<Enter>");
    shows(&mut screen, "score 2 of 2");
    shows(&mut screen, "(1 + 2) * 7");
}
