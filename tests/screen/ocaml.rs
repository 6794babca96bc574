//! The screen for a full language: clauses, output, the library, warnings and several terms.

use betastep::Screen;
use insta::assert_snapshot;

use super::{hides, sample, shows};

const COUNTING: &str = "let () = for i = 1 to 3 do Printf.printf \"line %d\\n\" i done";
const MAPPING: &str = "let double x = 2 * x\n;;\nList.map double [1; 2]";

fn sized(text: &str, keys: &str, width: u16, height: u16) -> Screen {
    let mut screen = Screen::new("test.ml", text, width, height).unwrap();
    screen.press(keys);
    screen
}

fn ocaml(text: &str, keys: &str) -> Screen {
    sized(text, keys, 80, 24)
}

#[test]
fn next_has_the_clause_and_its_bindings() {
    assert_snapshot!(sample("sort.ml", ":goto 5<Enter>").text());
}

#[test]
fn a_long_clause_is_cut_before_its_bindings() {
    let text = format!(
        "let f x y =\n{}  x + y\n;;\nf 1 2",
        "  ignore x;\n".repeat(20)
    );
    shows(&mut ocaml(&text, ""), "x := 1   y := 2");
    hides(&mut ocaml(&text, ""), "  x + y");
    shows(&mut sized(&text, "<Tab>z<PgDn>", 80, 30), "  x + y");
}

#[test]
fn source_marks_the_clause() {
    let mut screen = sized(&super::sample_text("search-tree.ml"), "l", 120, 40);
    assert_snapshot!(screen.text());
}

#[test]
fn a_step_in_the_library_shows_its_text() {
    let mut screen = sized(MAPPING, "", 100, 40);
    shows(&mut screen, "let double x");
    shows(&mut screen, "library ");
    screen.press("l");
    shows(&mut screen, "Source: the library");
    hides(&mut screen, "let double x");
    screen.press("<Shift-Tab><Down><Enter>");
    shows(&mut screen, "a line of the library takes no breakpoint");
    screen.press("<Esc>e");
    shows(&mut screen, "let double x");
}

#[test]
fn the_environment_leaves_out_the_library() {
    let mut screen = ocaml(MAPPING, "<Tab><Tab>z");
    shows(&mut screen, "double");
    hides(&mut screen, "List.map");
}

#[test]
fn the_environment_leaves_out_later_phrases() {
    let mut screen = ocaml("let early = 1\nlet a = early + 2\nlet later = 4", "]<F2>");
    shows(&mut screen, "│ early ");
    hides(&mut screen, "later");
}

#[test]
fn operands_are_not_called_arguments() {
    let mut screen = ocaml("(1 + 2) * (3 + 4)", "");
    shows(
        &mut screen,
        "The * around it needs its right operand first.",
    );
    screen.press("l");
    shows(&mut screen, "left operand");
}

#[test]
fn a_guard_leaves_a_match_on_lines_of_its_own() {
    let text = "let rec find x = function\n  | (key, value) :: _ when key = x -> value\n  | _ :: rest -> find x rest\n  | [] -> 0\n;;\nfind 2 [(1, 10); (2, 20)]";
    assert_snapshot!(ocaml(text, "l").text());
}

#[test]
fn output_appears_grows_and_shrinks() {
    let mut screen = ocaml(COUNTING, "");
    hides(&mut screen, "Output");
    screen.press(":break rule print<Enter>cccl");
    assert_snapshot!(screen.text());
    screen.press("h");
    shows(&mut screen, "  line 2");
    hides(&mut screen, "▸ line");
    screen.press("<Home>");
    hides(&mut screen, "Output");
}

#[test]
fn output_has_a_strip_on_a_narrow_screen() {
    shows(&mut sized(COUNTING, "<End>", 50, 24), "  line 3");
}

#[test]
fn a_long_output_shows_its_end_and_scrolls() {
    let text = "for i = 1 to 2000 do Printf.printf \"é %d\\n\" i done";
    let mut screen = ocaml(text, "<End><F2>");
    shows(&mut screen, "é 2000");
    shows(&mut screen, "Output, 14,893 bytes");
    screen.press("<Shift-Tab><Up>");
    shows(&mut screen, "é 1999");
    hides(&mut screen, "é 2000");
    screen.press(&"<PgUp>".repeat(40));
    hides(&mut screen, "\u{fffd}");
}

#[test]
fn output_stays_text() {
    let mut screen = ocaml(r#"print_string "a\027[2J\r\007\255\194\155b""#, "<End>");
    shows(&mut screen, "Output");
    assert!(
        !screen
            .text()
            .contains(|it: char| it.is_control() && it != '\n')
    );
}

#[test]
fn a_file_with_no_term_asks_for_one() {
    let mut screen = ocaml("let double x = 2 * x\nlet first a = [|a|]\n", "");
    assert_snapshot!(screen.text());
    screen.press("List.rev_m<Tab> dou<Tab> [4]<Enter><End>");
    shows(&mut screen, "[8]");
}

#[test]
fn warnings_and_refusals_can_be_read() {
    let mut screen = ocaml("let f a = [|a|]\n;;\nlazy 1\n;;\n1 + 2", "");
    shows(&mut screen, "Press W to read this and 1 more.");
    screen.press("W");
    assert_snapshot!(screen.text());
    shows(
        &mut ocaml("let x = 1 / 0", ":run 2<Enter>"),
        "an earlier phrase is passed over",
    );
    shows(&mut ocaml("1", "W"), "no warnings");
}

#[test]
fn terms_have_their_names() {
    let mut screen = ocaml("let a = 1 + 2\nlet b = a * a\n;;\nb - a", "]");
    shows(&mut screen, "Reduction of b");
    screen.press("m");
    assert_snapshot!(screen.text());
    screen.press("3<End>");
    shows(&mut screen, "End: value");
    hides(&mut screen, "Reduction of");
}

#[test]
fn an_uncaught_exception() {
    assert_snapshot!(ocaml("1 + List.hd []", "<End>").text());
}

#[test]
fn a_failed_match() {
    assert_snapshot!(ocaml("let f = function 0 -> 1\n;;\n1 + f 2", "<End>").text());
}

#[test]
fn a_handler_in_the_context() {
    assert_snapshot!(sample("exceptions.ml", "llll").text());
}

#[test]
fn only_the_main_strategies_are_offered() {
    let mut screen = sample("sort.ml", "s");
    shows(&mut screen, "4  lazy");
    hides(&mut screen, "applicative");
    screen.press("<Esc>:strategy head<Enter>");
    shows(&mut screen, "is for the calculi");
}

#[test]
fn the_dialogs_open_in_the_library() {
    for (keys, expected) in [
        ("C", "non-strict"),
        ("D", "Derivation"),
        ("Q", "Quiz"),
        ("?", "one step on"),
        ("P", "Samples"),
    ] {
        shows(&mut ocaml(MAPPING, &format!("l{keys}")), expected);
    }
}

#[test]
fn no_size_panics_or_overflows() {
    use unicode_width::UnicodeWidthStr;

    let text = "(* 値 *)\nlet f a = [|a|]\n;;\nList.iter print_endline [\"値\\t値\"; \"\"; \"b\"]";
    for (width, height) in [
        (0, 0),
        (1, 1),
        (2, 30),
        (12, 3),
        (13, 20),
        (60, 11),
        (61, 16),
    ] {
        for keys in ["<F2>ll", "lll<Shift-Tab>z<PgUp>", "W<PgDn>", "m"] {
            let shown = sized(text, keys, width, height).text();
            assert!(
                shown.lines().all(|line| line.width() <= width.into()),
                "{shown}"
            );
        }
        sized("let f a = [|a|]\nlet g x = x", "", width, height).text();
    }
}

#[cfg(unix)]
#[test]
fn on_a_terminal() {
    use crate::support::{Folder, terminal::Terminal};

    let folder = Folder::new();
    folder.write(
        "greet.ml",
        r#"let greet name = print_string ("\027[2Jhi " ^ name)"#,
    );
    let mut terminal = Terminal::start(&[folder.path("greet.ml").to_str().unwrap()], &[]);
    terminal.expect("type a term to run");
    terminal.send("gre\t \"you\"\r").expect("name := \"you\"");
    terminal.send("G").expect("[2Jhi you");
    terminal.expect("Output");
    folder.write(
        "greet.ml",
        r#"let greet name = print_string ("bye " ^ name)"#,
    );
    terminal.send("R").expect("\"bye \"");
    terminal.send("G").expect("▸ bye you");
    terminal.send("q").expect_restored();
}
