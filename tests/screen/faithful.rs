//! What the screen and the tutorial say is true, on a real pseudo-terminal.

use std::fs;

use crate::support::{Folder, ROOT, terminal::Terminal};

const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const RIGHT: &str = "\x1b[C";

fn open(program: &str, options: &[&str]) -> Terminal {
    Terminal::open(&[&["-e", program], options].concat(), &[])
}

fn squeezed(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// However much space stands between its words.
#[track_caller]
fn expect_words(terminal: &Terminal, words: &str) {
    terminal.until(words, |screen| {
        squeezed(&screen.contents()).contains(&squeezed(words))
    });
}

#[test]
fn next_shows_the_type_at_this_use() {
    let twice =
        "let twice f x = f (f x) in (twice (fun n -> n + 1) 1, twice (fun b -> not b) true)";
    for view in ["substitution", "environment"] {
        let mut terminal = open(twice, &["--view", view]);
        terminal.send(":goto 3\r").expect("step 3");
        terminal.expect("Next: beta · type int ");
        terminal.send(":goto 9\r").expect("Next: beta · type bool ");
    }
    let mut shared = open(
        "apply f x = f x\nlet n = 1 + 1 in apply (fun y -> y) n + n",
        &["-s", "lazy"],
    );
    shared.send(":goto 3\r").expect("Next: beta · type int ");
}

#[test]
fn next_shows_no_type_that_it_cannot_tell() {
    let mut terminal = open("let call g = g 0 in call (fun u -> error) + 1", &[]);
    terminal.send(":goto 2\r").expect("Next: beta · type int ");
    let mut terminal = open(
        "let call g = g 0 in let n = call (fun u -> error) in fun u -> n",
        &[],
    );
    terminal.send(":goto 2\r").expect("step 2");
    terminal.expect("Next: beta ─");
    let dynamic = "let x = 1 in let f u = x in let x = true in f 0";
    open(dynamic, &["--scope", "dynamic"]).expect("Next: let ─");
}

#[test]
fn line_breakpoints_follow_their_code() {
    let folder = Folder::new();
    let (square, cube) = ("square x = x * x\n", "cube x = x * square x\n");
    let path = folder.write("p.fun", format!("{square}{cube}cube (1 + 1)\n"));
    let mut terminal = Terminal::open(&[&path], &[]);
    terminal.send(":break line 1\r").expect("break line 1");
    let mut rewrite = |text: String, term: &str, keys: &str, expected: &str| {
        folder.write("p.fun", text);
        terminal.send("R").expect(term);
        terminal.send(keys).expect(expected);
    };
    rewrite(
        format!("-- one\n-- two\n{square}{cube}cube (1 + 2)\n"),
        "cube (1 + 2)",
        "c",
        "break line 3",
    );
    rewrite(
        format!("-- two\n-- three\n\nsquare y = y * y\n{cube}cube (1 + 3)\n"),
        "cube (1 + 3)",
        "c",
        "break line 4",
    );
    rewrite(
        format!("square y = y * y\n{cube}cube (1 + 4)\n"),
        "cube (1 + 4)",
        "c",
        "break line 1",
    );
    folder.write("p.fun", "cube x = x * x * x\ncube (1 + 4)\n");
    terminal.expect("`break line 1` is dropped: that line is gone");
}

#[test]
fn the_columns_of_the_help_stand_apart() {
    let mut terminal = open("1", &[]);
    terminal.send("?").expect("next pane, or redex to pick   x");
    terminal
        .send(&"j".repeat(12))
        .expect("substitution or environments  R");
}

#[test]
fn an_empty_list_is_not_the_hole() {
    open("([], [[]], 1 + 1)", &["--ascii"]).expect("(nil, [nil], [])  part");
}

#[test]
fn store_counts_both_what_is_out_of_view_and_what_is_not_listed() {
    let mut terminal = open("f n = if n = 0 then 0 else (ref n; f (n - 1))\nf 40", &[]);
    terminal.send(END).expect("↓ 22  16 more");
}

#[test]
fn the_quiz_leaves_the_view_alone() {
    let big = format!("let x = 1 in (x + 1, {})", ["x"; 3000].join(", "));
    let mut terminal = open(&big, &["--view", "environment"]);
    terminal.send("lQ").expect("too big for a quiz");
    terminal.expect("x + 1");
    let mut terminal = open("let x = 7 in x + 1", &["--view", "environment"]);
    terminal.send("lQ").expect("7 + 1");
    terminal.send("q").expect("x + 1  →  8");
}

#[test]
fn the_quiz_ends_at_a_state_that_is_too_big() {
    let wide = |item: &str| format!("({})", [item; 60].join(", "));
    let mut terminal = open(
        &format!("(fun x -> (0 + 0, {})) {}", wide("x"), wide("1")),
        &[],
    );
    terminal
        .send("Q\r\r")
        .expect("This state is too big for a quiz. Your score is 1 of 2");
}

/// Each piece of the page comes in its order, with the keys that it names and what they show.
#[test]
fn the_tutorial_is_what_happens() {
    let page = squeezed(&fs::read_to_string(format!("{ROOT}/docs/tutorial.md")).unwrap());
    let mut rest = &*page;
    let mut follow = |terminal: &mut Terminal, says: &str, keys: &str, shown: &[&str]| {
        rest = rest
            .split_once(says)
            .unwrap_or_else(|| panic!("the page lacks {says:?}"))
            .1;
        terminal.send(keys);
        shown.iter().for_each(|words| expect_words(terminal, words));
    };
    let terminal = &mut Terminal::open(&["--sample", "faulty-sort"], &[]);
    follow(terminal, "Press `End`", END, &["[1; 2; 3; 4; 5; 6; 7]"]);
    follow(terminal, "Press `T`", "T", &[]);
    for line in [
        "▸ sort [5; 2; 7; 1] ⇒ [1; 2; 5; 7]",
        "▸ sort [4; 2; 6; 3] ⇒ [2; 3; 4; 6]",
        "▸ merge [1; 2; 5; 7] [2; 3; 4; 6] ⇒ [1; 2; 3; 4; 5; 6; 7]",
    ] {
        follow(terminal, line, "", &[line]);
    }
    follow(terminal, "`→` opens it", &RIGHT.repeat(3), &[]);
    for line in [
        "merge [2; 5; 7] [2; 3; 4; 6] ⇒ [2; 3; 4; 5; 6; 7]",
        "merge [5; 7] [3; 4; 6] ⇒ [3; 4; 5; 6; 7]",
    ] {
        follow(terminal, line, "", &[line]);
    }
    follow(terminal, "`Enter` goes to that call", "\r", &["Next: call"]);
    follow(
        terminal,
        "`F2` shows the source",
        &format!("\x1bOQ{}", RIGHT.repeat(6)),
        &["20▸┃ else x :: merge xs ys"],
    );
    follow(
        terminal,
        "`:print (x, y)`",
        ":print (x, y)\r",
        &["is (2, 2)"],
    );
    follow(terminal, "Press `e`", "e", &["Edit faulty-sort.ml"]);
    follow(
        terminal,
        "`x :: y :: merge xs ys`",
        "y :: \x13",
        &["step 0"],
    );
    follow(
        terminal,
        "`End` now gives",
        END,
        &["[1; 2; 2; 3; 4; 5; 6; 7]"],
    );

    let terminal = &mut Terminal::open(&["--sample", "faulty"], &[]);
    follow(
        terminal,
        "`End` stops by itself",
        END,
        &["the call fact 3 is entered again"],
    );
    for line in ["▸ 4 if 3 * fact 3 - 1", "3 * ■ right", "■ - 1 left"] {
        follow(terminal, line, "", &[line]);
    }
    follow(terminal, "Press `e`", "e", &["Edit faulty.fun"]);
    let mend = format!("{}({END})", RIGHT.repeat(5));
    follow(
        terminal,
        "`else n * fact (n - 1)`",
        &mend,
        &["else n * fact (n - 1)"],
    );
    follow(terminal, "`Ctrl-S`", "\x13", &["step 0"]);
    follow(
        terminal,
        "Press `d`",
        &format!("d{}", RIGHT.repeat(5)),
        &["9 3 * (2 * fact 1)", "▸19 6"],
    );
    follow(terminal, "`q` leaves", "q", &["Save them first"]);
    let terminal = &mut Terminal::open(&["--sample", "stores"], &[]);
    follow(
        terminal,
        "Press `C`",
        "C",
        &["The runs first part at step 1"],
    );
    follow(
        terminal,
        "`Enter` to go to where they part",
        "\r",
        &["they part here"],
    );
    follow(
        terminal,
        "`End` for the stores",
        END,
        &["{l = 5}", "{l = 6}", "{l = 7}"],
    );
}

#[test]
fn the_hint_of_the_sieve_is_what_happens() {
    let mut terminal = Terminal::open(&["--sample", "sieve"], &[]);
    terminal
        .send(":break call sieve\rccc")
        .expect("sieve (without 3 (without 2");
    terminal.send(END).expect("step 206 of 206");
    terminal
        .send(&format!("{HOME}2{END}"))
        .expect("step 319 of 319");
}
