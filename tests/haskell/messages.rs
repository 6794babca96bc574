//! What is said of a program that is not Haskell, is outside the subset, or is ill-typed.

use super::on;

fn transcripts(programs: &[&str]) -> String {
    let transcript = |program: &&str| {
        format!(
            "=== {program}\n{}",
            on(program, "run", "--dialect haskell").transcript()
        )
    };
    programs.iter().map(transcript).collect()
}

#[test]
fn errors_of_layout_and_syntax_name_the_place_the_cause_and_the_mend() {
    insta::assert_snapshot!(transcripts(&[
        "f x = y + z\n  where y = 1\n       z = 2\nmain = print (f 1)",
        "f x = y + z\n  where y = 1\n         z = 2\nmain = print (f 1)",
        "f x\n| x > 0 = 1\nmain = print (f 1)",
        "main = do\n  print 1\n   print 2",
        "main = print (if True then 1)",
        "main = print (1 + 2",
        "f x = case x of\n  0 = 1\nmain = print (f 0)",
        "f x = | x > 0 = 1\nmain = print (f 0)",
        "f x:xs = x\nmain = print (f [1])",
        "f 0 = 1\nf a b = 2\nmain = print (f 0)",
        "f a a = 2\nmain = print (f 0 0)",
        "Double x = 2 * x\nmain = print 1",
        "data tree = Leaf\nmain = print 1",
        "main = print (1 != 2)",
        "main = print 'ab'",
        "main = print (2 * -3)",
        "main = print (1 < 2 < 3)",
        "main = print (sort [2, 1])",
        "main = print (lenght [])",
    ]));
}

#[test]
fn what_is_outside_the_subset_is_refused_by_name() {
    insta::assert_snapshot!(transcripts(&[
        "class Sized a where\n  size :: a -> Int\nmain = print (size 1)",
        "data T = T\ninstance Show T where\n  show _ = \"t\"\nmain = print T",
        "data T = T\ninstance Show T where\n  show _ = \"t\"\nmain = print 1",
        "main = do\n  line <- getLine\n  putStrLn line",
        "main = print (do { x <- Just 1; return x })",
        "main = print (read \"1\" + 1)",
        "import qualified Data.Map as Map\nmain = print (Map.size Map.empty)",
        "{-# LANGUAGE OverloadedStrings #-}\nmain = print \"a\"",
    ]));
}

#[test]
fn a_type_error_is_a_warning() {
    insta::assert_snapshot!(transcripts(&[
        "f :: Int -> Bool\nf x = x + 1\nmain = print 1",
        "f :: a -> a -> Bool\nf a b = a == b\nmain = print (f 1 1)",
        "mean xs = sum xs / length xs\nmain = print 1",
        "data T = T\nmain = print (T == T)",
        "f (x : xs) = xs : x\nf [] = 'a'\nmain = print 1",
        "main = print (not 1)",
    ]));
}
