//! What a beginner's usual slips are told.

use crate::support::Folder;

#[test]
fn each_slip_gets_its_own_advice() {
    let folder = Folder::new();
    for (file, text, exit, advice) in [
        (
            "a.hs",
            "main = print (sort [2, 1])\n",
            2,
            "add `import Data.List`",
        ),
        (
            "b.hs",
            "default (Int)\nmain = print 1\n",
            2,
            "outside the subset",
        ),
        (
            "c.hs",
            "half :: Float\nhalf = 0.5\nmain = print half\n",
            2,
            "write `Double`",
        ),
        ("a.ml", "let x = 5\nprint_int x\n", 2, "put `;;` before it"),
        (
            "b.ml",
            "let double x = 2 * x\n\ndouble 3\n",
            2,
            "put `;;` before it",
        ),
        (
            "c.ml",
            "let fact n = n * fact (n - 1)\n",
            2,
            "write `let rec`",
        ),
        (
            "d.ml",
            "let ( let* ) = Option.bind;;\nlet* x = Some 1 in None\n",
            2,
            "binding operators",
        ),
        (
            "c.lam",
            "SUCC = λn f x. f (n f x)\nSUC a\n",
            0,
            "did you mean `SUCC`?",
        ),
        ("a.lam", "(λxy.xy) y\n", 0, "write the body as `x y`"),
        ("a.fun", "(λxy.yx) a b\n", 0, "--dialect pure"),
        (
            "a.trace",
            include_str!("../../samples/fact.trace"),
            2,
            "betastep replay",
        ),
    ] {
        folder.write(file, text);
        let run = folder.run(&["run", file]);
        assert!(
            run.exit == exit && run.err.contains(advice),
            "{file}: {}\n{}",
            run.exit,
            run.err
        );
    }
    folder.write("b.lam", "(\\xs. xs) y\n");
    assert_eq!(folder.run(&["run", "b.lam"]).err, "");
}
