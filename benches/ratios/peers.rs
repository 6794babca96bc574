//! betastep beside other evaluators, each of which is passed over if it is missing.

use std::{path::Path, process::Command};

use lambda_calculus::{Classic, NOR, parse};

use crate::{
    FIB,
    timing::{
        Report,
        Target::{AtLeast, AtMost},
        debug, time_ratio,
    },
};

/// The argument with which this program normalises a term by the `lambda_calculus` crate.
pub const NORMALISE: &str = "--normalise";
const PYTHON_FIB: &str = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nfib(30)";

pub fn normalise(term: String) {
    let work = move || {
        let mut term = parse(&term, Classic).expect("the term reads");
        term.reduce(NOR, 0);
        std::mem::forget(term);
    };
    // The crate recurses over a normal form that is a million deep.
    let thread = std::thread::Builder::new().stack_size(2 << 30).spawn(work);
    thread
        .expect("a thread starts")
        .join()
        .expect("the term has a normal form");
}

fn numeral(number: usize) -> String {
    format!("(λs.λz.{}z{})", "s (".repeat(number), ")".repeat(number))
}

fn factorial(number: usize) -> String {
    let is_zero = "(λn.n (λx.λa.λb.b) (λa.λb.a))";
    let less_one = "(λn.λs.λz.n (λg.λh.h (g s)) (λu.z) (λu.u))";
    let step = format!(
        "(λf.λn.{is_zero} n {} (λs.n (f ({less_one} n) s)))",
        numeral(1)
    );
    format!("(λf.(λx.f (x x)) (λx.f (x x))) {step} {}", numeral(number))
}

fn peer(name: &str, program: &Path) -> Option<Command> {
    let is_there = Command::new(name).arg("--version").output().is_ok();
    if !is_there {
        println!(
            "{name} is missing, so {} is not compared with it",
            program.file_name()?.display()
        );
    }
    let mut command = Command::new(name);
    command.arg(program);
    is_there.then_some(command)
}

pub fn measure(report: &mut Report) {
    let (fib, in_python) = (
        report.file("fib.fun", FIB),
        report.file("fib.py", PYTHON_FIB),
    );
    for (strategy, most) in [("strict", 0.8), ("lazy", 1.2)] {
        let mut ours = debug(&fib, &["end"]);
        ours.args(["-s", strategy]);
        if let Some(python) = peer("python3", &in_python) {
            report.row(
                &format!("fib 30, {strategy}: time / CPython's"),
                time_ratio(ours, python, 1),
                AtMost(most),
            );
        }
    }
    for (name, compiler, most) in [
        ("queens.ml", "ocaml", 5.0),
        ("sets.ml", "ocaml", 5.0),
        ("queens.hs", "runghc", 0.6),
        ("primes.hs", "runghc", 1.0),
    ] {
        let program = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("benches/ratios/programs")
            .join(name);
        if let Some(theirs) = peer(compiler, &program) {
            report.row(
                &format!("{name}: time / {compiler}'s"),
                time_ratio(debug(&program, &["end"]), theirs, 1),
                AtMost(most),
            );
        }
    }
    for (name, term, least) in [
        ("6!", factorial(6), 20.0),
        ("2^20", format!("{} {}", numeral(20), numeral(2)), 2.5),
    ] {
        let mut theirs = Command::new(std::env::current_exe().expect("this program has a path"));
        theirs.args([NORMALISE, &term]);
        let ratio = time_ratio(theirs, debug(&report.file("term.lam", &term), &["end"]), 2);
        report.row(
            &format!("{name} on Church numerals: speed / the lambda_calculus crate's"),
            ratio,
            AtLeast(least),
        );
    }
}
