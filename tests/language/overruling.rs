//! What takes the place of something else in the input says so.

use crate::support::run;

#[test]
fn each_gets_a_warning_and_keeps_its_meaning() {
    let cases: [(&[&str], &str, &str); 7] = [
        (
            &["run", "-e", "#course minho\n#course famaf\n(1, 2).1"],
            "an earlier line sets another course",
            "2\n",
        ),
        (
            &["run", "-e", "#strategy lazy\n#strategy strict\n1"],
            "an earlier line sets another strategy",
            "1\n",
        ),
        (
            &["run", "-e", "⟨!l, {l ↦ 1, l ↦ 2}⟩"],
            "`l` is given a first value twice",
            "2\n",
        ),
        (
            &["run", "-e", "#store l = 1\n#store l = 2\n!l"],
            "`l` is given a first value twice",
            "2\n",
        ),
        (
            &["run", "-e", "(1, 2).1", "--store", "l=@0 1"],
            "count from 0",
            "2\n",
        ),
        (
            &["term", "subst", "p.1 + x", "x=p.0"],
            "count from 0",
            "p.1 + p.0",
        ),
        (
            &["type", "-e", "x : int |- x // 2 : bool"],
            "states no type",
            "int",
        ),
    ];
    for (line, warning, start) in cases {
        let answer = run(line);
        assert!(
            answer.err.contains(warning) && answer.out.starts_with(start),
            "{}",
            answer.printed()
        );
    }
}

#[test]
fn what_overrules_nothing_gets_none() {
    assert_eq!(
        run(&[
            "run",
            "-e",
            "#store l = 1\n#strategy lazy\n#strategy lazy\n!l",
            "--store",
            "l=2"
        ])
        .err,
        ""
    );
    assert_eq!(run(&["type", "-e", "f : int -> int\nf 3"]).err, "");
}
