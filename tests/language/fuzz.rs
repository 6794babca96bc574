//! Damages programs at random. Whatever comes of that, betastep must answer, and in plain text.
//! `BETASTEP_FUZZ_ROUNDS` multiplies how many are tried.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use super::command::{Answer, betastep};
use crate::support::random_cases;

const QUICK_ROUNDS: u32 = 200;

const PROGRAMS: [(&str, &str); 8] = [
    (
        "p.fun",
        "#strategy lazy\n#store l = (1, nil)\nf (x : int) = if x ≤ 0 then 1 else x × f (x - 1)\nlet k = 2\nf k ;; (!l).1",
    ),
    (
        "p.fun",
        "letrec m ≡ λf l. listcase l of (nil, λh t. f h :: m f t) (* map *)\nin m (\\⟨a, _⟩. -a) [⟨1, 2⟩]",
    ),
    (
        "p.fun",
        "⟨while !l < 3 do l := !l + 1 done; sumcase @2 <1, <>> of (Δ, fn p => p.2), {l ↦ 0}⟩",
    ),
    (
        "p.fun",
        "let val rec f = fn n:int list -> int => mu g. n and new = 1 in f end -- note",
    ),
    ("p.sfun", "f₁ = f₁ + 1\ng(x, y) =\n\tx ∧ ¬y\ng(true, 1 ≠ 2)"),
    (
        "p.rey",
        "newvar x := 1 in (λfy.f(fy)) (λt. ⟨t.0 + val x⟩) ⟨0⟩",
    ),
    (
        "p.calcf",
        "decl c = var(0) f = fun x:int, y:int => x / y end in ~(*c == f(1, 2)) end;;",
    ),
    (
        "p.lam",
        "let 0 = \\s z. z;\n    if = \\b. b\nin if 0\n(\\x. x x)\n  y\n",
    ),
];

const FRAGMENTS: &str = "( ) < > <> ⟨ ⟩ [ ] { } , ; ;; = := . : -> \\ λ @ ! * - # (* *) -- \n \r \t \0 \u{1b}[2J \u{9b} \
    \u{202e} \u{338} \u{301} 漢 0 .0 99999999999 _ let in rec if then else while do done end and val var( #store #dialect";

#[derive(Clone, Debug)]
pub enum Damage {
    Insert(&'static str),
    Remove(usize),
    Repeat(usize),
    Byte(u8),
    Cut,
}

/// One to three, each with its place. What is inserted is among the words of `fragments`.
pub fn damages(fragments: &'static str) -> impl Strategy<Value = Vec<(Index, Damage)>> {
    vec((any::<Index>(), damage(fragments)), 1..4)
}

fn damage(fragments: &'static str) -> impl Strategy<Value = Damage> {
    prop_oneof![
        8 => select(fragments.split(' ').collect::<Vec<_>>()).prop_map(Damage::Insert),
        4 => (1..12_usize).prop_map(Damage::Remove),
        2 => (1..30_usize).prop_map(Damage::Repeat),
        1 => any::<u8>().prop_map(Damage::Byte),
        1 => Just(Damage::Cut),
    ]
}

pub fn damaged(program: &str, damages: &[(Index, Damage)]) -> Vec<u8> {
    let mut pieces: Vec<Vec<u8>> = program
        .chars()
        .map(|character| character.to_string().into_bytes())
        .collect();
    for (place, damage) in damages {
        let start = place.index(pieces.len() + 1);
        let until = |length: usize| (start + length).min(pieces.len());
        match *damage {
            Damage::Insert(text) => pieces.insert(start, format!(" {text}").into_bytes()),
            Damage::Remove(length) => drop(pieces.drain(start..until(length))),
            Damage::Repeat(length) => pieces.insert(start, pieces[start..until(length)].concat()),
            Damage::Byte(byte) => pieces.insert(start, vec![byte]),
            Damage::Cut => pieces.truncate(start),
        }
    }
    pieces.concat()
}

/// For the programs of a full language.
pub fn check_damaged(file: &str, programs: &'static [&'static str], fragments: &'static str) {
    proptest!(random_cases(120), |(
        program in select(programs),
        damages in damages(fragments),
        subcommand in select(&["run", "trace"][..]),
        view in select(&["substitution", "environment"][..]),
        strategy in select(&["strict", "lazy", "normal"][..]),
        room in 1..80_usize,
    )| {
        let room = room.to_string();
        let arguments = [subcommand, "--max-steps", "60", "--max-chars", &room, "--view", view, "-s", strategy];
        check_answered(file, &betastep(file, damaged(program, &damages), &arguments))?;
    });
}

pub fn check_answered(file: &str, answer: &Answer) -> Result<(), TestCaseError> {
    prop_assert!(matches!(answer.exit, 0..=3), "{}", answer.err);
    prop_assert!(
        answer.exit != 2 || answer.err.contains(file),
        "{}",
        answer.err
    );
    let is_unsafe =
        |character: char| character.is_control() && character != '\n' || character == '\u{202e}';
    prop_assert!(!answer.out.contains(is_unsafe) && !answer.err.contains(is_unsafe));
    Ok(())
}

proptest! {
    #![proptest_config(random_cases(QUICK_ROUNDS))]

    #[test]
    fn a_damaged_program_gets_an_answer(
        (file, program) in select(&PROGRAMS[..]),
        damages in damages(FRAGMENTS),
    ) {
        let answer = betastep(file, damaged(program, &damages), &["run", "--max-steps", "200"]);
        check_answered(file, &answer)?;
    }
}
