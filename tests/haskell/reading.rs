//! Whatever a `.hs` file holds, it gets an answer: damaged, deep, long, or in any encoding.

use crate::language::{
    command::betastep,
    files::in_every_encoding,
    fuzz::check_damaged,
    limits::{CHAIN, NESTING, around},
};

const PROGRAMS: [&str; 7] = [
    include_str!("../../samples/quicksort.hs"),
    include_str!("../../samples/primes.hs"),
    include_str!("../../samples/tree-map.hs"),
    "module Main (main) where {\nimport qualified Data.List as L hiding (sort); infixl 6 +!;\na +! b = a - b; main = print (L.nub [1 +! 2 +! 3, (`div` 2) 0x1F]) }",
    "data P a = P { l, r :: a } | a :* [a] deriving (Eq, Show)\nnewtype N = N Int\ntype S = P Double\nf :: Num a => P a -> P a\nf p@P { l = v } = p { r = -v }\nmain = print (f (P 1 2e3) :: S)",
    "g ~(a, !b) n | Just m <- n, let k = m, k > 0 = a\n  | otherwise = c\n  where (c, _) = (b, \"\\SOH\\\n  \\a\")\nmain = do\n  let h = g (1, 2)\n  mapM_ (print . h) [Just i | i <- [0, 2 .. 4], even i] {- {- -} -}",
    "class C a where\n  m :: a\ninstance C Int where m = 1\nmain = case [1] of\n  [] -> return ()\n  x : _ -> if x > 0 then putStr ['a' ..'c'] else print m",
];

const FRAGMENTS: &str = "( ) [ ] { } , ; = :: => .. . : -> <- | ! ~ @ * - -- {- -} {-# \" ' \\ ` $ >> \n \n\t \r \t \0 \u{1b}[2J \u{9b} \u{202e} \
    \u{301} 漢 0 0x 1e 1.5 99999999999999999999 _ a A L. Just let in where if then else case of do data newtype type deriving import \
    infixr class instance module main show otherwise Int";

#[test]
fn a_damaged_program_gets_an_answer() {
    check_damaged("p.hs", &PROGRAMS, FRAGMENTS);
}

#[test]
fn nesting_runs_within_the_limit_and_is_refused_past_it() {
    for (before, open, middle, close, after) in [
        ("", "(1 + ", "1", ")", ""),
        ("", "[", "1", "]", ""),
        ("", "Just (", "1", ")", ""),
        ("", "\\x -> ", "x", "", ""),
        ("", "let x = ", "1", " in x", ""),
        ("", "if False then 0 else ", "1", "", ""),
        ("", "case ", "1", " of { x -> x }", ""),
        ("", "do ", "print 1", "", ""),
        ("", "[x | x <- ", "[1]", "]", ""),
        ("\\", "(_, ", "x", ")", " -> x"),
        ("[] :: ", "[", "Int", "]", ""),
    ] {
        let nested = |depth| {
            let program = format!("it = {before}{}{after}", around(open, middle, close, depth));
            betastep(
                "p.hs",
                program,
                &["run", "--json", "--dialect", "haskell", "-e", "it `seq` 1"],
            )
        };
        let (within, past) = (nested(NESTING / 8), nested(NESTING + 2));
        assert_eq!(within.exit, 0, "{open}: {}", within.err);
        assert!(
            past.exit == 2 && past.err.contains("10,000") && past.err.len() < 2_000,
            "{open}: {}",
            past.err
        );
    }
}

#[test]
fn chains_do_not_nest() {
    for (start, link, end) in [
        ("it = ", "1 + ", "0"),
        ("it = length (", "1 : ", "[])"),
        ("it = length (tail [", "1, ", "1])"),
        ("it = length \"", "\\n", "\""),
        ("it = f 1\n", "f 0 = 0\n", "f _ = 12000"),
        ("it", "\n | False = 0", "\n | True = 12000"),
    ] {
        let answer = betastep(
            "p.hs",
            format!("{start}{}{end}", link.repeat(CHAIN)),
            &["run", "--json", "-e", "it"],
        );
        assert_eq!(answer.values(), "12000", "{link}");
    }
}

#[test]
fn every_encoding_and_line_end_reads_alike() {
    let plain =
        "-- função\nmain = putStr (s ++ t)\n  where\n\ts = \"é\\\n   \\a\"\n        t = s\n";
    let literate = "Função.\n\n> main = putStr (s ++ s)\n\nand\n\n>   where s = \"éa\"\n";
    for (file, program) in [("p.hs", plain), ("p.lhs", literate)] {
        for line_end in ["\n", "\r\n", "\r"] {
            for bytes in in_every_encoding(&program.replace('\n', line_end)) {
                assert_eq!(
                    betastep(file, &bytes, &["run", "--json"]).last()["output"],
                    "éaéa",
                    "{bytes:?}"
                );
            }
        }
    }
}
