//! How time and memory grow with a job that is ten times as big.

use crate::timing::{Report, Target::AtMost, betastep, debug, peak_memory, time_ratio};

/// A program with about so many items.
type Family = fn(usize) -> String;

fn lines(items: usize, line: impl Fn(usize) -> String) -> String {
    (0..items).map(line).collect()
}

const LONG: [(&str, Family); 3] = [
    ("a list", |items| format!("[{}0]", "1 + 1, ".repeat(items))),
    ("`let` after `let`", |items| {
        format!(
            "let x0 = 1 in\n{}x{items}",
            lines(items, |it| format!("let x{} = x{it} + x0 in\n", it + 1))
        )
    }),
    ("equations", |items| {
        format!(
            "f0 x = x\n{}f{items} 1",
            lines(items, |it| format!("f{} x = f{it} x\n", it + 1))
        )
    }),
];

/// What grows, the subcommand, the file, and the smaller size.
const JOBS: [(&str, &str, &str, usize, Family); 7] = [
    (
        "the depth of a recursion",
        "run",
        "a.fun",
        200_000,
        |depth| format!("sum n = if n = 0 then 0 else n + sum (n - 1)\nsum {depth}"),
    ),
    ("equations and terms", "run", "a.fun", 5000, |items| {
        lines(items, |it| format!("f{it} x = x\n")) + &lines(items, |it| format!("f{it} 1;;"))
    }),
    ("OCaml definitions", "run", "a.ml", 500, |items| {
        format!(
            "let f0 x = x\n{};;f{items} 1",
            lines(items, |it| format!("let f{} x = f{it} x\n", it + 1))
        )
    }),
    ("OCaml definitions and terms", "run", "a.ml", 100, |items| {
        lines(items, |it| {
            format!("let f{it} x = x\nlet v{it} = f{it} 1\n")
        })
    }),
    ("Haskell definitions", "run", "a.hs", 500, |items| {
        format!(
            "f0 x = x\n{}main = print (f{items} 1)",
            lines(items, |it| format!("f{} x = f{it} x\n", it + 1))
        )
    }),
    ("the states of a graph", "graph", "a.fun", 200, |turns| {
        format!("while !l < {turns} do l := !l + 1 done")
    }),
    ("lines of working", "check", "a.fun", 500, |items| {
        "f n = f (n + 1)\nf 0".to_owned()
            + &lines(items, |it| format!("\n--> f ({it} + 1)\n--> f {}", it + 1))
    }),
];

pub fn measure(report: &mut Report) {
    for (name, program) in LONG {
        let [short, long] =
            [20_000, 200_000].map(|items| report.file(&format!("{items}.fun"), &program(items)));
        let running = time_ratio(
            debug(&long, &["start", "end"]),
            debug(&short, &["start", "end"]),
            10,
        );
        report.row(
            &format!("{name}: time to read, print and step"),
            running,
            AtMost(15.0),
        );
        let [less, more] = [&short, &long].map(|it| peak_memory(debug(it, &[]), &["end"]));
        report.row(
            &format!("{name}: memory"),
            more.zip(less).map(|(more, less)| more / less),
            AtMost(15.0),
        );
        report.row(
            &format!("{name}: time to type"),
            time_ratio(betastep("type", &long), betastep("type", &short), 10),
            AtMost(15.0),
        );
    }
    for (name, subcommand, file, size, program) in JOBS {
        let [short, long] = [size, 10 * size].map(|items| {
            betastep(
                subcommand,
                &report.file(&format!("{items}{file}"), &program(items)),
            )
        });
        report.row(
            &format!("{name}: time of `{subcommand}`"),
            time_ratio(long, short, 10),
            AtMost(15.0),
        );
    }
}
