//! The steps of OCaml against a literal substitution reducer, which shares no code with the product.
//! The reducer is for any full language: only `ocaml` and `generate` know a notation.

mod generate;
mod ocaml;
mod rules;
mod state;
mod term;

use betastep::{Debugger, Outcome, Strategy};

use super::{
    agreement::tests,
    generate::{Generator, rounds},
    tally::Tally,
};
use crate::support::Folder;
pub use generate::preamble;
use rules::Work;
use state::State;
use term::{Form, Term};

const STRATEGIES: [Strategy; 4] = [
    Strategy::Strict,
    Strategy::NonStrict,
    Strategy::Normal,
    Strategy::Lazy,
];
const MOST_STEPS: usize = 40;
const PROGRAMS_PER_ROUND: usize = 30;
const RULES: &str =
    "call beta match op define raise try print let if seq while for ref deref assign";

/// For what chance reaches too seldom.
const RARE: [&str; 12] = [
    "let f = (fun y x -> x) 1 2 |> (fun _ -> fun z -> z) in f 3",
    "let r = ref 0 in while !r < 2 do r := !r + 1; print_int !r done",
    "while true do for i = 2 downto 1 do print_int i done done",
    "let r = ref (1 + 1, [2 + 2]) in r := (3, down 1); !r < (3, [1 + 1])",
    "let rec even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1) in even 2",
    "let p = add (1 + 1) in (p 1 + p 2, p)",
    "let (n, _) as p = pair in (n + n, p)",
    "let x = size 1 / 0 in (try x with Stop -> 1 | _ -> 2) + (try x with Stop -> 3)",
    "match (print_int 1, print_int 2) with (x, y) -> (x, y, try () with _ -> ())",
    "match (print_int 1, print_int 2) with ((), ()) -> () | exception _ -> ()",
    "let g n = function (0, y) | (y, 0) when y > n -> y | (_, 2) -> 2 in g 1 (1 + 2, 0) + g 4 (0, 1 + 2)",
    "(4611686018427387903 + 1) / (0 - 1) - 1 + 4611686018427387903 * 3",
];

fn start(program: &str) -> State {
    let definitions =
        generate::DEFINITIONS.map(|(name, text)| (name.to_owned(), ocaml::read(text)));
    State::start(definitions.to_vec(), &ocaml::read(program), true)
}

/// A term to follow `preamble`. It ends soon under every strategy, so others can follow it in a file.
pub fn ending_program(random: &mut Generator, effects: bool) -> String {
    loop {
        let program = generate::program(random, effects);
        let ends = |strategy| {
            let mut state = start(&program);
            state.switch(strategy);
            (0..MOST_STEPS).any(|_| !state.step() || !state.is_small()) && state.is_small()
        };
        if STRATEGIES.into_iter().all(ends) {
            return program;
        }
    }
}

/// The product and the reducer, at the same state.
struct Pair {
    program: String,
    product: Debugger,
    reference: State,
    /// The reducer's state before each step.
    past: Vec<State>,
    /// The states after this one, the last first. Stepping repeats them, with their switches.
    future: Vec<State>,
    moves: Vec<String>,
}

impl Pair {
    fn start(program: &str, strategy: Strategy) -> Pair {
        let mut product = Debugger::new("p.ml", &(preamble() + program))
            .unwrap_or_else(|error| panic!("{error}"));
        product.command("term 2").unwrap();
        let reference = start(program);
        let mut pair = Pair {
            program: program.to_owned(),
            product,
            reference,
            past: vec![],
            future: vec![],
            moves: vec![],
        };
        pair.switch(strategy);
        pair
    }

    fn switch(&mut self, strategy: Strategy) {
        self.product.switch(strategy);
        if strategy != self.reference.strategy {
            self.future.clear();
        }
        self.reference.switch(strategy);
        self.check(&format!("strategy {strategy:?}"));
    }

    fn step(&mut self) -> bool {
        let before = self.reference.clone();
        let has_stepped = self.reference.step();
        assert_eq!(self.product.step(), has_stepped, "{}", self.program);
        if let Some(repeated) = self.future.pop() {
            self.reference = repeated;
        }
        self.past.extend(has_stepped.then_some(before));
        self.check("step");
        has_stepped && self.reference.is_small()
    }

    fn rewind(&mut self, step: usize) {
        self.product.goto(step as u64);
        for earlier in self.past.drain(step..).rev() {
            self.future
                .push(std::mem::replace(&mut self.reference, earlier));
        }
        self.check(&format!("goto {step}"));
    }

    fn check(&mut self, after: &str) {
        self.moves.push(after.to_owned());
        if !self.reference.is_small() {
            return;
        }
        let shown = self.product.state();
        if let Err(fault) = check_state(&shown, &mut self.reference) {
            panic!(
                "{fault}\n  in {shown:?}\n  after {}\n  of {}",
                self.moves.join(", "),
                self.program
            );
        }
    }
}

fn check_state(shown: &betastep::State, state: &mut State) -> Result<(), String> {
    let (rule, redex, outcome) = match state.next() {
        Ok(()) => (None, None, Some(Outcome::Value)),
        Err(Work::Raises(_)) => (None, None, Some(Outcome::Error)),
        Err(Work::Redex { path, rule, .. }) => {
            (Some(rule), Some(state.part_at(&path).clone()), None)
        }
    };
    let check = |term, text: &str| {
        check_term(
            shown,
            state,
            [term, &ocaml::read(text)],
            &Default::default(),
        )
    };
    check(&state.term, &shown.term)?;
    if (shown.rule, shown.outcome, shown.store.len()) != (rule, outcome, state.store.len()) {
        return Err(format!(
            "expected {rule:?}, {outcome:?} and {} locations",
            state.store.len()
        ));
    }
    let texts = shown.store.iter().map(|(_, text)| text).chain(&shown.redex);
    state
        .store
        .iter()
        .chain(&redex)
        .zip(texts)
        .try_for_each(|(term, text)| check(term, text))
}

/// Up to the names of binders, with cells written out.
fn check_term(
    shown: &betastep::State,
    state: &State,
    [ours, theirs]: [&Term; 2],
    scopes: &[Vec<String>; 2],
) -> Result<(), String> {
    let ours = state.through_cells(ours);
    // A `let` whose right side has become a function is written as a definition is.
    if let (
        Form::Let,
        Form::Define {
            names,
            is_recursive: false,
        },
    ) = (&ours.form, &theirs.form)
    {
        let patterns = names.iter().map(|it| term::name(it));
        let clause = Form::Clause(names.len()).of(patterns.chain([theirs.last().clone()]));
        let as_let = Form::Let.of(theirs.parts[..names.len()].iter().cloned().chain([clause]));
        return check_term(shown, state, [ours, &as_let], scopes);
    }
    let level = |side: usize, name| scopes[side].iter().rposition(|bound| bound == name);
    let defined = match ours.form {
        Form::Named(index) => state.named[index].name.as_deref(),
        _ => None,
    };
    let stem = |name: &str| name.split(['\'', '_']).next().map(str::to_owned);
    let is_alike = match (&ours.form, &theirs.form) {
        (Form::Name(one), Form::Name(other)) if one == "_" || other == "_" => one == other,
        (Form::Name(one), Form::Name(other)) if level(0, one).is_some() => {
            level(0, one) == level(1, other)
        }
        (_, Form::Name(other)) if level(1, other).is_some() => false,
        (_, Form::Name(other)) if defined.and_then(stem) == stem(other) => true,
        (_, Form::Name(other))
            if let Some((_, text)) = shown.shared.iter().find(|it| it.0 == *other) =>
        {
            return check_term(
                shown,
                state,
                [ours, &ocaml::read(text)],
                &Default::default(),
            );
        }
        (Form::Location(index), Form::Name(other)) => {
            shown.store.get(*index).is_some_and(|it| it.0 == *other)
        }
        // The reducer knows no places in the source, and no messages.
        (Form::Data(one), Form::Data(other)) if one.contains('_') => one == other,
        (Form::Match { .. }, Form::Match { .. }) | (Form::Define { .. }, Form::Define { .. }) => {
            ours.parts.len() == theirs.parts.len()
        }
        (one, other) => one == other && ours.parts.len() == theirs.parts.len(),
    };
    if !is_alike {
        return Err(format!("expected {ours:?}\n  for {theirs:?}"));
    }
    ours.parts
        .iter()
        .zip(&theirs.parts)
        .enumerate()
        .try_for_each(|(index, parts)| {
            let inside = [(0, ours), (1, theirs)]
                .map(|(side, term)| [scopes[side].clone(), term.binders(index)].concat());
            check_term(shown, state, parts.into(), &inside)
        })
}

fn check_runs(strategy: Strategy, name: &str) {
    let mut tally = Tally::default();
    for mut random in rounds(900 + strategy as u64) {
        let programs = (0..PROGRAMS_PER_ROUND).map(|_| generate::program(&mut random, true));
        let (mut ended, mut outputs) = (vec![], vec![]);
        for program in RARE.map(String::from).into_iter().chain(programs) {
            let mut pair = Pair::start(&program, strategy);
            while pair.past.len() < MOST_STEPS {
                if let Err(Work::Redex { rule, .. }) = pair.reference.next() {
                    tally.saw(rule);
                }
                if !pair.step() {
                    break;
                }
            }
            tally.case(pair.reference.is_small());
            let outcome = match pair.reference.next() {
                Ok(()) => "value",
                Err(Work::Raises(_)) => "error",
                Err(Work::Redex { .. }) => continue,
            };
            tally.saw(outcome);
            ended.push(program);
            outputs.push(pair.reference.output);
        }
        let folder = Folder::new();
        folder.write("p.ml", preamble() + &ended.join(";;\n"));
        let results = folder.run(&["run", "p.ml", "--json", "-s", name]).lines();
        assert_eq!(results.len(), 1 + ended.len());
        for ((result, output), program) in results[1..].iter().zip(outputs).zip(ended) {
            assert_eq!(result["output"], output, "{program}");
        }
    }
    let own = if strategy == Strategy::Lazy {
        ""
    } else {
        "unfold"
    };
    tally.require(name, &format!("{RULES} {own} value error"));
}

fn check_sessions(seed: u64) {
    let mut tally = Tally::default();
    for mut random in rounds(seed) {
        for index in 0..PROGRAMS_PER_ROUND {
            let program = RARE
                .get(index)
                .map_or_else(|| generate::program(&mut random, true), |it| it.to_string());
            let mut pair = Pair::start(&program, random.one_of(&STRATEGIES));
            for _ in 0..MOST_STEPS {
                match random.below(12) {
                    _ if !pair.reference.is_small() => break,
                    0 if !pair.past.is_empty() => {
                        pair.rewind(random.below(pair.past.len()));
                        tally.saw("back");
                    }
                    1..4 => {
                        let (from, to) = (pair.reference.strategy, random.one_of(&STRATEGIES));
                        if !pair.past.is_empty()
                            && matches!(pair.reference.next(), Err(Work::Redex { .. }))
                        {
                            tally.saw(&format!("{from:?}-{to:?}"));
                        }
                        pair.switch(to);
                    }
                    _ => drop(pair.step()),
                }
            }
            tally.case(pair.reference.is_small());
        }
    }
    let switches = STRATEGIES.map(|from| STRATEGIES.map(|to| format!("{from:?}-{to:?} ")).concat());
    tally.require("sessions", &(switches.concat() + "back"));
}

tests! {
    strict: check_runs(Strategy::Strict, "strict");
    non_strict: check_runs(Strategy::NonStrict, "non-strict");
    normal: check_runs(Strategy::Normal, "normal");
    lazy: check_runs(Strategy::Lazy, "lazy");
    switching_and_rewinding: check_sessions(950);
}

#[test]
fn the_call_that_a_pipe_leaves_goes_from_the_right() {
    let program = "print_int 1 |> (fun a -> print_int 2; fun b -> b) 0";
    let mut pair = Pair::start(program, Strategy::NonStrict);
    pair.step();
    pair.switch(Strategy::Strict);
    assert_eq!(pair.product.state().redex.as_deref(), Some("print_int 1"));
}
