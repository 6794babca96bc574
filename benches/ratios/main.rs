//! Measures each figure of docs/performance.md, or with arguments those of the named sections.
//! It fails if a target is missed.

mod growth;
mod history;
mod peers;
mod timing;

use std::process::ExitCode;

use timing::Report;

const FIB: &str = "letrec fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2) in\n\
                   let unused = fun x -> x in fib 30";

type Section = (&'static str, fn(&mut Report));

const SECTIONS: [Section; 3] = [
    ("peers", peers::measure),
    ("history", history::measure),
    ("growth", growth::measure),
];

fn main() -> ExitCode {
    let wanted = Vec::from_iter(std::env::args().skip(1).filter(|it| it != "--bench"));
    if let [flag, term] = &wanted[..]
        && flag == peers::NORMALISE
    {
        peers::normalise(term.clone());
        return ExitCode::SUCCESS;
    } else if let Some(unknown) = wanted
        .iter()
        .find(|it| SECTIONS.iter().all(|(name, _)| name != it))
    {
        eprintln!("there is no section `{unknown}`; the choices are peers, history, growth");
        return ExitCode::FAILURE;
    }
    let folder = tempfile::tempdir().expect("a scratch folder can be made");
    let mut report = Report {
        folder,
        holds: true,
    };
    for (name, measure) in SECTIONS
        .into_iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|it| it == name))
    {
        println!("{name}");
        measure(&mut report);
    }
    if report.holds {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
