//! The rules that differ by course, on random programs, under each strategy and across a switch.

use super::{
    agreement::check_state,
    compare::is_small,
    generate::{self, Generator, rounds},
    oracle::{
        State,
        Strategy::{self, *},
        term::Form,
    },
    product,
    tally::Tally,
};

const MOST_STEPS: usize = 24;
const RECURSIVE: [&str; 4] = [
    "letrec f = fun n -> if n = 0 then 1 else n * f (n - 1) in f 2",
    "letrec e = fun n -> if n = 0 then true else o (n - 1), o = fun n -> not (e n) in e 2",
    "(fun k -> letrec f = fun (a, b) -> letrec g = fun c -> f (c, k) in if a then g false else b in f (true, 0)) 7",
    "letrec f = fun f -> f, g = fun n -> f n in fun n -> g (f n)",
];

/// FaMAF has its own meaning for `normal`.
fn name(strategy: Strategy) -> &'static str {
    if strategy == Normal {
        "normal-order"
    } else {
        strategy.name()
    }
}

/// The reference gives a cell to a function that is a part of data, and the machine gives none. That
/// shows only in how many names a ring of cells turns into when `lazy` is left.
fn has_function_in_ring(state: &State) -> bool {
    let is_function = |cell: usize| matches!(state.named[cell].term.form, Form::Fun(_));
    let mut parts = state
        .named
        .iter()
        .filter(|named| named.is_cell && named.term.form.is_data())
        .flat_map(|named| &named.term.parts);
    parts.any(|part| {
        state
            .cell(part)
            .is_some_and(|cell| is_function(cell) && state.is_in_cycle(cell))
    })
}

fn check(
    course: &'static str,
    term: &str,
    first: Strategy,
    generator: &mut Generator,
    tally: &mut Tally,
) {
    let mut state = generate::start(term, first, false);
    state.course = course;
    let (switch_at, second) = (2 + generator.below(12), generator.one_of(&Strategy::ALL));
    let mut script = vec![("start".to_owned(), state.clone())];
    while let Some(redex) = state.next().ok().filter(|_| state.steps < MOST_STEPS) {
        if redex.rule == "letrec" {
            tally.saw(&format!("letrec-{}", state.strategy.name()));
        }
        state.step(&redex);
        if !is_small(&state) {
            break;
        }
        script.push(("step".to_owned(), state.clone()));
        if state.steps == switch_at && !has_function_in_ring(&state) {
            state.switch(second);
            script.push((format!("strategy {}", name(second)), state.clone()));
        }
    }
    tally.case(is_small(&state));
    tally.saw(
        state
            .next()
            .err()
            .filter(|end| *end == "unbound")
            .unwrap_or("other"),
    );
    let mut arguments = vec![
        "debug",
        "--course",
        course,
        "--dialect",
        "plain",
        "-s",
        name(first),
    ];
    arguments.extend(script.iter().flat_map(|(command, _)| ["-x", command]));
    let lines = product::lines(&arguments, &[term.to_owned()]);
    let checked = lines.and_then(|lines| {
        assert_eq!(lines.len(), script.len());
        let mut states = lines.iter().zip(&script);
        states.try_for_each(|(line, (_, state))| check_state(line, state, true))
    });
    if let Err(fault) = checked {
        panic!("{course}, {first:?} then {second:?} at {switch_at}, for {term}\n  {fault}");
    }
}

fn check_course(course: &'static str, seed: u64, is_apt: fn(&str) -> bool, also_seen: &str) {
    let mut tally = Tally::default();
    for mut generator in rounds(seed) {
        for strategy in Strategy::ALL {
            let random = std::iter::repeat_with(|| generator.any_program());
            let mut terms: Vec<String> = random.filter(|term| is_apt(term)).take(4).collect();
            terms.extend([
                generator.one_of(&RECURSIVE).to_owned(),
                "(fun x -> x + 1) (z + 2)".into(),
            ]);
            for term in terms {
                check(course, &term, strategy, &mut generator, &mut tally);
            }
        }
    }
    let unrolled = Strategy::ALL.map(|strategy| format!("letrec-{} ", strategy.name()));
    tally.require(course, &format!("{} other {also_seen}", unrolled.concat()));
}

#[test]
fn minho() {
    check_course("minho", 901, |term| term.contains("letrec"), "");
}

#[test]
fn famaf() {
    check_course("famaf", 902, |term| term.contains("letrec"), "");
}

#[test]
fn calcf() {
    check_course("calcf", 903, |_| true, "unbound");
}
