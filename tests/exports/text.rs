//! Names, operators and file names stay text in each format.

use insta::assert_snapshot;

use super::{FORMATS, Folder, betastep, content};

const TERM: &str = r"\a_b ação αβ 数. a_b % 2 < 1 && ¬ação || αβ > 数";

fn line_with_term(command: &str, format: &str) -> String {
    let document = betastep(&format!("{command} -e '{TERM}' --format {format}")).out;
    let mut lines = content(&document).lines();
    lines.find(|line| line.contains("_b")).unwrap().to_owned()
}

#[test]
fn in_a_term() {
    let lines =
        FORMATS.map(|format| ["trace", "compare"].map(|command| line_with_term(command, format)));
    assert_snapshot!(lines.as_flattened().join("\n"));
}

#[cfg(unix)]
#[test]
fn in_a_file_name() {
    let folder = Folder::new();
    let name = "<b>`a`_%$&#{~^\\}\u{1b}\n.fun";
    folder.write(name, "1");
    let check = |format: &str, expected: &str| {
        for command in ["trace", "compare"] {
            let line = format!("{command} '{name}' --format {format}");
            let document = folder.run_line(&line).out;
            assert!(document.contains(expected), "{document}");
            assert!(!document.contains('\u{1b}'));
        }
    };
    check("markdown", r"# `` <b>`a`_%$&#{~^\}\u{1b}\n.fun ``");
    check(
        "html",
        r"<title>&lt;b&gt;`a`_%$&amp;#{~^\}\u{1b}\n.fun</title>",
    );
    check(
        "latex",
        r"<b>{}`{}a{}`{}\_\%\symbol{36}\&\#\symbol{123}\symbol{126}\symbol{94}\symbol{92}\symbol{125}",
    );
}
