//! What rewinding, breakpoints and the tree of calls cost beside a plain run.

use crate::{
    FIB,
    timing::{Report, Target::AtMost, betastep, debug, peak_memory, seconds, time_ratio},
};

const SUM: &str = "letrec sum = fun n -> if n = 0 then 0 else n + sum (n - 1) in sum 2000000";
const LOOP: &str = "letrec down = fun n -> if n = 0 then 0 else down (n - 1) in down 25000000";

fn then<'a>(first: &'a str, command: &'a str, times: usize) -> Vec<&'a str> {
    [vec![first], vec![command; times]].concat()
}

pub fn measure(report: &mut Report) {
    let sum = report.file("sum.fun", SUM);
    for (what, goto, command, times) in [
        (
            "a million frames deep, 500 steps",
            "goto 4000000",
            "step",
            500,
        ),
        (
            "two million frames deep, 100 steps back",
            "goto 8000000",
            "back",
            100,
        ),
    ] {
        let ratio = time_ratio(
            debug(&sum, &then(goto, command, times)),
            debug(&sum, &[goto]),
            1,
        );
        report.row(&format!("{what}: time / getting there"), ratio, AtMost(3.0));
    }

    let long = report.file("loop.fun", LOOP);
    let stops =
        Vec::from_iter((1..=200_u64).map(|it| format!("goto {}", it * 61_803_399 % 100_000_000)));
    let jumps = Vec::from_iter(["end"].into_iter().chain(stops.iter().map(String::as_str)));
    let beside_the_run =
        |script: &[&str]| time_ratio(debug(&long, script), debug(&long, &["end"]), 1);
    report.row(
        "10^8 steps, then 200 jumps: time / the run",
        beside_the_run(&jumps),
        AtMost(2.0),
    );
    report.row(
        "10^8 steps, then 1,000 steps back: time / the run",
        beside_the_run(&then("end", "back", 1000)),
        AtMost(1.25),
    );
    report.row(
        "10^8 steps, then 200 jumps: peak MiB",
        peak_memory(debug(&long, &[]), &jumps),
        AtMost(64.0),
    );
    let trace = long.with_extension("trace");
    seconds(
        betastep("record", &long)
            .args(["--max-steps", "0", "-o"])
            .arg(&trace),
    );
    report.row(
        "10^8 steps: KiB of its trace file",
        trace.metadata().ok().map(|it| it.len() as f64 / 1024.0),
        AtMost(64.0),
    );

    let mut endless = betastep(
        "debug",
        &report.file("endless.fun", "f n = 1 + f (n + 1)\nf 0"),
    );
    endless.args(["--max-memory", "64MiB"]);
    report.row(
        "--max-memory 64MiB, rewinding and `origin`: peak MiB",
        peak_memory(endless, &["end", "back", "origin 1", "goto 1000"]),
        AtMost(96.0),
    );

    let fib = report.file("fib.fun", FIB);
    let scripts: [(&str, &[&str], f64); 3] = [
        ("`continue` with no breakpoint", &["continue"], 1.1),
        (
            "`continue` with one `break call`",
            &["break call unused", "continue"],
            2.0,
        ),
        ("two levels of the tree of calls", &["calls 2"], 1.2),
    ];
    for (what, script, most) in scripts {
        report.row(
            &format!("fib 30, {what}: time / the run"),
            time_ratio(debug(&fib, script), debug(&fib, &["end"]), 1),
            AtMost(most),
        );
    }
    let [tree, run] = ["calls 2", "end"].map(|command| peak_memory(debug(&fib, &[]), &[command]));
    report.row(
        "fib 30, two levels of the tree of calls: memory / the run",
        tree.zip(run).map(|(tree, run)| tree / run),
        AtMost(1.1),
    );
}
