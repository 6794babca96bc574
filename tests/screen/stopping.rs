//! Esc and Ctrl-C are obeyed in work that counting steps would not notice. Each of these runs would
//! otherwise go on for far longer than a test waits.

use crate::support::terminal::Terminal;

/// Many cheap steps, then products of integers of a quarter of a million bits without end.
const COSTLY: &str = "c n = if n = 0 then g 3 17 else c (n - 1)
g x k = if k = 0 then h x else g (x * x) (k - 1)
h x = x * x; h x
c 200000";
const COPIES: &str = "f n t = if n = 0 then t else f (n - 1) (t, t)\nf 40 0";

#[test]
fn escape_stops_costly_steps_that_follow_cheap_ones() {
    let mut terminal = Terminal::open(&["-e", COSTLY], &[]);
    terminal.send("G").expect("step 800,");
    terminal.send("\x1b").expect("Stopped at step 80");
    terminal.send("q").expect_restored();
}

#[test]
fn escape_stops_a_search_through_copies_at_the_state_before_it() {
    for strategy in ["normal", "unrestricted"] {
        let arguments = ["-e", COPIES, "-s", strategy, "--max-memory", "4GiB"];
        let mut terminal = Terminal::open(&arguments, &[]);
        terminal.send("G").expect("step 984");
        terminal.send("\x1b").expect("Stopped at step 983");
        terminal.send("h").expect("step 982");
    }
}

#[test]
fn a_very_deep_run_stops_and_steps_both_ways() {
    let mut terminal = Terminal::open(&["-e", "f n = 1 + f (n + 1)\nf 0"], &[]);
    terminal
        .send(":goto 2000000\r")
        .expect("Context (1,000,000)");
    terminal.send("h").expect("step 1,999,999");
    terminal.send("G").expect("Esc stops");
    terminal.send("\x1b").expect("Stopped at step");
}

#[test]
fn an_interrupted_comparison_does_not_claim_a_limit() {
    let arguments = ["compare", "-e", "(fun x -> 7) Ω", "--max-steps", "0"];
    let mut terminal = Terminal::start(&arguments, &[]);
    terminal.expect("Ctrl-C stops");
    terminal.send("\x03").expect("was interrupted");
    let shown = terminal.contents();
    assert!(
        shown.contains("interrupted  ") && !shown.contains("limit"),
        "{shown}"
    );
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 3);
}
