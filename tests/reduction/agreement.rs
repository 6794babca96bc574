//! The product shows the reference reducer's states, under each strategy and across switches.

use serde_json::Value;

use super::{
    compare::{Shown, is_small},
    generate::{self, Generator, RARE, means_what_it_says, rounds},
    oracle::{
        State,
        Strategy::{self, *},
        term::{Form, Term},
    },
    product,
    tally::{Tally, rules_and_outcomes},
};

const MOST_STEPS: usize = 40;
const PROGRAMS_PER_ROUND: usize = 70;
const SESSIONS_PER_ROUND: usize = 20;

/// The states of a run, up to any that is too big to compare, and whether none was.
pub fn reference_run(
    term: &str,
    strategy: Strategy,
    deep: bool,
    max_steps: usize,
) -> (Vec<State>, bool) {
    let mut state = generate::start(term, strategy, deep);
    let mut states = vec![state.clone()];
    while let Some(redex) = state.next().ok().filter(|_| states.len() <= max_steps) {
        state.step(&redex);
        if !is_small(&state) {
            return (states, false);
        }
        states.push(state.clone());
    }
    (states, true)
}

fn options(strategy: Strategy, deep: bool) -> Vec<&'static str> {
    ["--strategy", strategy.name()]
        .into_iter()
        .chain(deep.then_some("--deep"))
        .collect()
}

pub fn check_state(line: &Value, state: &State, may_step: bool) -> Result<(), String> {
    let checked = Shown::new(line, state).and_then(|shown| shown.check(state, may_step));
    checked.map_err(|fault| format!("{fault}\n  in {line}"))
}

/// A term, with the reference reducer's states.
type Run<'a> = (&'a String, Vec<State>);

/// The first term whose trace differs, and how.
fn batch_fault(runs: &[Run], max_steps: usize) -> Option<(String, String)> {
    let (first, states) = runs.first()?;
    let options = options(states[0].strategy, states[0].deep);
    let terms: Vec<String> = runs.iter().map(|run| run.0.clone()).collect();
    let traces = match product::traces(&options, max_steps, &terms) {
        Ok(traces) => traces,
        Err(complaint) if runs.len() == 1 => return Some((first.to_string(), complaint)),
        Err(complaint) => {
            let alone = runs.chunks(1).find_map(|run| batch_fault(run, max_steps));
            return Some(alone.expect(&complaint));
        }
    };
    runs.iter()
        .zip(&traces)
        .find_map(|((term, states), lines)| {
            let mut steps = lines.iter().zip(states);
            let checked = steps
                .try_for_each(|(line, state)| check_state(line, state, state.steps < max_steps));
            let miscounted = (lines.len() != states.len())
                .then(|| format!("there should be {} states", states.len()));
            Some((term.to_string(), checked.err().or(miscounted)?))
        })
}

fn trace_fault(
    terms: &[String],
    strategy: Strategy,
    deep: bool,
    tally: &mut Tally,
) -> Option<(String, String)> {
    let mut whole = vec![];
    for term in terms {
        let (states, is_whole) = reference_run(term, strategy, deep, MOST_STEPS);
        let (last, steps) = (states.last().unwrap(), states.len() - 1);
        tally.case(is_whole);
        tally.saw(last.next().err().unwrap_or("limit"));
        for redex in states[..steps].iter().flat_map(State::next) {
            tally.saw(redex.rule);
        }
        if is_whole {
            whole.push((term, states));
        } else if steps > 0
            && let Some(fault) = batch_fault(&[(term, states)], steps)
        {
            return Some(fault);
        }
    }
    batch_fault(&whole, MOST_STEPS)
}

#[derive(Clone, Copy, Debug)]
enum Move {
    Step,
    /// A step, back, and the step again.
    Retrace,
    Switch(Strategy),
    /// Counts round the redexes. It is a plain step under any strategy but `unrestricted`.
    Pick(usize),
}

fn session_fault(
    term: &str,
    strategy: Strategy,
    deep: bool,
    moves: &[Move],
    tally: &mut Tally,
) -> Option<String> {
    let mut state = generate::start(term, strategy, deep);
    let mut script = vec![("start".to_owned(), state.clone())];
    for &next in moves {
        let (before, length) = (state.clone(), script.len());
        match (next, state.next()) {
            (Move::Switch(strategy), next) => {
                if next.is_ok() && state.steps > 0 {
                    tally.saw(&format!("from-{}", state.strategy.name()));
                    tally.saw(&format!("to-{}", strategy.name()));
                }
                state.switch(strategy);
                script.push((format!("strategy {}", strategy.name()), state.clone()));
            }
            (_, Err(_)) => {}
            (Move::Pick(count), Ok(_)) if state.strategy == Unrestricted => {
                let redexes = state.redexes();
                let index = count % redexes.len();
                if index > 0 {
                    tally.saw("later-redex");
                }
                state.step(&redexes[index]);
                script.push(("redexes".to_owned(), before));
                script.push((format!("pick {}", index + 1), state.clone()));
            }
            (_, Ok(redex)) => {
                state.step(&redex);
                script.push(("step".to_owned(), state.clone()));
                if matches!(next, Move::Retrace) {
                    tally.saw("back");
                    script.extend([
                        ("back".to_owned(), before),
                        ("step".to_owned(), state.clone()),
                    ]);
                }
            }
        }
        if !is_small(&state) {
            script.truncate(length);
            break;
        }
    }
    tally.case(is_small(&state));
    let mut arguments = [vec!["debug"], options(strategy, deep)].concat();
    arguments.extend(script.iter().flat_map(|(command, _)| ["-x", command]));
    let checked = product::lines(&arguments, &[term.to_owned()]).and_then(|lines| {
        assert_eq!(lines.len(), script.len());
        script
            .iter()
            .enumerate()
            .try_for_each(|(index, (command, state))| {
                let checked = match command.as_str() {
                    "redexes" => check_redexes(&lines[index], &lines[index - 1], state),
                    "back" if lines[index] != lines[index - 2] => Err(format!(
                        "it shows {}\n  for {}",
                        lines[index],
                        lines[index - 2]
                    )),
                    _ => check_state(&lines[index], state, true),
                };
                let commands: Vec<&str> = script[1..=index]
                    .iter()
                    .map(|(command, _)| command.as_str())
                    .collect();
                checked.map_err(|fault| format!("after {commands:?}, {fault}"))
            })
    });
    checked.err()
}

fn check_redexes(answer: &Value, line: &Value, state: &State) -> Result<(), String> {
    let (listed, redexes) = (answer["redexes"].as_array().unwrap(), state.redexes());
    if listed.len() != redexes.len() {
        return Err(format!(
            "there should be {} redexes in {answer}",
            redexes.len()
        ));
    }
    let shown = Shown::new(line, state)?;
    listed
        .iter()
        .zip(&redexes)
        .try_for_each(|(fields, redex)| shown.check_redex(fields, state, redex))
}

/// The terms that have a part, or a constant, in place of one of this term's subterms.
fn simpler(term: &Term) -> Vec<Term> {
    let mut found = term.parts.clone();
    if !term.parts.is_empty() {
        found.push(Form::Integer(1.into()).leaf());
    }
    for (index, part) in term.parts.iter().enumerate() {
        found.extend(simpler(part).into_iter().map(|part| {
            let mut whole = term.clone();
            whole.parts[index] = part;
            whole
        }));
    }
    found
}

/// Fails the test with the smallest term that still has a fault.
fn fail(
    options: &[&str],
    mut text: String,
    mut fault: String,
    fault_of: impl Fn(&str) -> Option<String>,
) -> ! {
    loop {
        let term = super::oracle::notation::read(&text, &|name| Form::Free(name.into())).unwrap();
        let mut candidates = (simpler(&term).into_iter().map(|term| term.to_string()))
            .filter(|text| means_what_it_says(&generate::start(text, Strict, false).term));
        match candidates.find_map(|text| fault_of(&text).map(|fault| (text, fault))) {
            Some(smaller) => (text, fault) = smaller,
            None => panic!("with {options:?}, for {text}\n  {fault}"),
        }
    }
}

fn check_traces(terms: &[String], strategy: Strategy, deep: bool, tally: &mut Tally) {
    if let Some((term, fault)) = trace_fault(terms, strategy, deep, tally) {
        let fault_of = |term: &str| {
            Some(trace_fault(&[term.to_owned()], strategy, deep, &mut Tally::default())?.1)
        };
        fail(&options(strategy, deep), term, fault, fault_of);
    }
}

fn check_session(term: &str, strategy: Strategy, deep: bool, moves: &[Move], tally: &mut Tally) {
    if session_fault(term, strategy, deep, moves, tally).is_none() {
        return;
    }
    let fault_with = |term: &str, moves: &[Move]| {
        session_fault(term, strategy, deep, moves, &mut Tally::default())
    };
    let mut moves = moves.to_vec();
    for index in (0..moves.len()).rev() {
        let fewer = [&moves[..index], &moves[index + 1..]].concat();
        if fault_with(term, &fewer).is_some() {
            moves = fewer;
        }
    }
    let fault_of = |term: &str| fault_with(term, &moves);
    fail(
        &options(strategy, deep),
        term.to_owned(),
        fault_of(term).unwrap(),
        fault_of,
    );
}

fn check_random_traces(strategy: Strategy, deep: bool) {
    let mut tally = Tally::default();
    check_traces(&RARE.map(String::from), strategy, deep, &mut tally);
    for mut generator in rounds(strategy as u64 * 2 + u64::from(deep)) {
        let terms = [(); PROGRAMS_PER_ROUND].map(|()| generator.any_program());
        check_traces(&terms, strategy, deep, &mut tally);
    }
    tally.require(
        &options(strategy, deep).join(" "),
        &rules_and_outcomes(strategy),
    );
}

fn random_move(generator: &mut Generator, among: &[Strategy]) -> Move {
    match generator.below(8) {
        0 | 1 => Move::Switch(generator.one_of(among)),
        2 => Move::Retrace,
        3 => Move::Step,
        _ => Move::Pick(generator.below(60)),
    }
}

/// What a tally sees once each strategy has been left and entered in mid-run.
fn switches(among: &[Strategy]) -> String {
    let both_ways = |strategy: &Strategy| format!("from-{0} to-{0} ", strategy.name());
    among.iter().map(both_ways).collect()
}

fn check_random_sessions(seed: u64, among: &[Strategy]) {
    let mut tally = Tally::default();
    for mut generator in rounds(seed) {
        for _ in 0..SESSIONS_PER_ROUND {
            let moves: Vec<Move> = (0..30)
                .map(|_| random_move(&mut generator, among))
                .collect();
            let (term, strategy) = (generator.any_program(), generator.one_of(among));
            let deep = matches!(strategy, NonStrict | Lazy) && generator.below(3) == 0;
            check_session(&term, strategy, deep, &moves, &mut tally);
        }
    }
    let mut table = switches(among) + " back";
    if among.contains(&Unrestricted) {
        table += " later-redex";
    }
    tally.require(&format!("switches among {among:?}"), &table);
}

macro_rules! tests {
    ($($name:ident: $check:expr;)*) => {$(
        #[test]
        fn $name() {
            $check;
        }
    )*};
}
pub(super) use tests;

tests! {
    strict: check_random_traces(Strict, false);
    non_strict: check_random_traces(NonStrict, false);
    non_strict_deep: check_random_traces(NonStrict, true);
    normal: check_random_traces(Normal, false);
    lazy: check_random_traces(Lazy, false);
    lazy_deep: check_random_traces(Lazy, true);
    applicative: check_random_traces(Applicative, false);
    head: check_random_traces(Head, false);
    unrestricted: check_random_traces(Unrestricted, false);
    lazy_term: check_random_traces(LazyTerm, false);
    lazy_copy: check_random_traces(LazyCopy, false);
    picks: check_random_sessions(100, &[Unrestricted]);
    switches_among_the_four: check_random_sessions(101, &[Strict, NonStrict, Normal, Lazy]);
    switches_among_all: check_random_sessions(102, &Strategy::ALL);
}

#[test]
fn each_switch_with_work_in_the_store_and_in_a_binding() {
    let term = "l := (1 + 2, 3); let x = 2 * 2 in (!l).1 + (!l).1 + x + x";
    let mut tally = Tally::default();
    for from in Strategy::ALL {
        for to in Strategy::ALL.into_iter().filter(|&to| to != from) {
            let moves = [&[Move::Step; 3][..], &[Move::Switch(to)], &[Move::Step; 8]].concat();
            check_session(term, from, false, &moves, &mut tally);
        }
    }
    tally.require("each switch", &switches(&Strategy::ALL));
}

#[test]
fn each_operator_on_each_sign_and_width() {
    let integers = "(-9223372036854775808) (-7) (-1) 0 2 4611686018427387904";
    let groups = [
        ("+ - * / rem div mod = != < <= > >=", integers),
        ("&& || ∧ ∨ = !=", "true false"),
    ];
    let mut terms = vec![];
    for (operators, operands) in groups {
        for operator in operators.split(' ') {
            for left in operands.split(' ') {
                terms.extend(
                    operands
                        .split(' ')
                        .map(|right| format!("{left} {operator} {right}")),
                );
            }
        }
    }
    let mut tally = Tally::default();
    check_traces(&terms, Strict, false, &mut tally);
    tally.require("operators", "op value error");
}

// Programs on which the machine was once wrong.
tests! {
    a_fault_that_the_search_for_redexes_passed_is_still_a_fault: check_traces(
        &["listcase () :: 2 + 3 of (1, error)".to_owned()],
        Unrestricted,
        false,
        &mut Tally::default(),
    );
    a_function_copied_into_its_own_body_captures_nothing: check_session(
        "(fun f -> f f) (fun x -> x (fun x' -> x))",
        Applicative,
        false,
        &[Move::Step, Move::Switch(LazyCopy), Move::Step],
        &mut Tally::default(),
    );
    a_variable_that_an_inner_copy_binds_again_is_not_dropped: check_session(
        "(fun f -> f) (fun g -> g) ((fun x -> x) (fun g -> g)) (fun x -> x x x) \
         ((fun g -> (fun x -> x) (g g)) (fun g -> fun f -> g f))",
        Strict,
        false,
        &[
            &[Move::Step; 5][..],
            &[Move::Switch(Applicative), Move::Step],
            &[Move::Switch(Normal), Move::Step, Move::Step, Move::Step, Move::Step],
            &[Move::Switch(LazyCopy), Move::Step, Move::Step, Move::Step],
        ]
        .concat(),
        &mut Tally::default(),
    );
}
