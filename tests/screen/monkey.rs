//! Random keys and clicks, on random samples and sizes. `BETASTEP_MONKEYS` sets how many runs.

use betastep::Screen;
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};
use unicode_width::UnicodeWidthStr;

use super::sample_text;

const SAMPLES: &[&str] = &[
    "fact.fun",
    "stores.fun",
    "choice.fun",
    "counter.fun",
    "lists.fun",
    "sieve.fun",
    "capture.lam",
    "church.lam",
    "closures.fun",
    "doubling.fun",
    "evaluator.ml",
    "exceptions.ml",
    "references.ml",
];

/// Nothing here writes a file, or runs without an end.
const KEYS: &str = "l l l l h g 1 2 3 4 s5 s6 s7 s8 s9 b B O v f u U z [ ] t C D Q e m W ? P * ( 値 \
                    <F2> <Tab> <Tab> <Shift-Tab> <Up> <Down> <Down> <PgUp> <PgDn> <Enter> <Enter> \
                    <Esc> <Esc> <Left> <Backspace> <Ctrl-T> <Ctrl-U> :goto<Space>25<Enter>";

fn input() -> impl Strategy<Value = String> {
    prop_oneof![
        8 => select(KEYS.split_whitespace().collect::<Vec<_>>()).prop_map(str::to_owned),
        1 => (0..90, 0..30).prop_map(|(column, row)| format!("<Click {column} {row}><Esc>")),
    ]
}

proptest! {
    #![proptest_config(Config {
        cases: std::env::var("BETASTEP_MONKEYS").map_or(12, |count| count.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_screen_fits_and_shows_the_step(
        file in select(SAMPLES),
        (width, height) in (12..100_u16, 1..34_u16),
        inputs in prop::collection::vec(input(), 50),
    ) {
        let mut screen = Screen::new(file, &sample_text(file), width, height).unwrap();
        screen.press(&inputs.concat());
        let text = screen.text();
        prop_assert!(text.lines().all(|line| line.width() <= width.into()), "{text}");
        prop_assert!(text.contains("step "), "{text}");
    }
}
