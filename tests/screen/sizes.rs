//! Every size of terminal, and text that is hard to show.

use betastep::Screen;
use unicode_width::UnicodeWidthStr;

const WIDE: &str = "-- 階乗 \u{1b}[31m\u{202e}\u{7}\ttab 👩‍👩‍👧 e\u{301}\n\
                    二倍 値 = 値 + 値\nlet 場所 = ref 1 in 二倍 (二倍 (!場所))";

/// Each opens a pane or a dialog, and uses it.
const SCENES: [&str; 12] = [
    "lll",
    "4lllv<Shift-Tab><Down><Shift-Tab><Down><Enter>",
    "<F2>lz<Down><PgUp>u",
    "s7<Tab>",
    "?<PgDn>",
    "P<End>",
    "B",
    ":break 二倍二倍二倍二倍二倍<Tab>",
    "e(二<PgUp><Click 5 2>",
    "Cl",
    "D<End>",
    "Q<Enter>値",
];

#[test]
fn no_size_panics_or_overflows() {
    let sizes = [
        (0, 0),
        (0, 5),
        (5, 0),
        (1, 1),
        (2, 30),
        (3, 3),
        (7, 4),
        (11, 5),
        (12, 3),
        (13, 9),
        (21, 2),
        (33, 14),
        (60, 11),
        (61, 22),
        (250, 4),
    ];
    for (width, height) in sizes {
        for keys in SCENES {
            let mut screen = Screen::new("名前.fun", WIDE, width, height).unwrap();
            screen.press(keys);
            let text = screen.text();
            let fits = text.lines().all(|line| line.width() <= width.into());
            assert!(fits, "{keys} at {width}×{height}:\n{text}");
            assert!(
                width < 7 || height == 0 || text.contains("step "),
                "{keys} at {width}×{height}:\n{text}"
            );
        }
    }
}

#[test]
fn every_narrow_width_draws() {
    for width in 0..70 {
        let mut screen = Screen::new("名前.fun", WIDE, width, width % 25).unwrap();
        screen.press("<F2>4lll");
        assert!(
            screen
                .text()
                .lines()
                .all(|line| line.width() <= width.into())
        );
    }
}

#[test]
fn borders_line_up_beside_wide_characters() {
    let mut screen = Screen::new("名前.fun", WIDE, 80, 24).unwrap();
    screen.press("<F2>lll");
    let text = screen.text();
    assert!(
        text.lines().skip(1).take(20).all(|line| line.width() == 80),
        "{text}"
    );
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for keys in ["<F2>", "e", ":theme \u{1b}]0;x\u{9b}<Enter>", ":\u{202e}"] {
        let mut screen = Screen::new("a\u{1b}[2J\u{202e}.fun", WIDE, 100, 40).unwrap();
        screen.press(keys);
        let text = screen.text();
        assert!(text.contains("a\\u{1b}[2J"), "{text}");
        assert!(
            !text.contains(|each: char| each.is_control() && each != '\n' || each == '\u{202e}'),
            "{text:?}"
        );
    }
}
