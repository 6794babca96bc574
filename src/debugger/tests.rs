//! What the command line cannot reach: history with checkpoints and collection forced at every
//! turn, and readers fed with mutated input. `BETASTEP_FUZZ_ROUNDS` multiplies their cases.

use proptest::{
    prelude::*,
    sample::select,
    strategy::Strategy as Generator,
    test_runner::{Config, RngSeed, TestRunner},
};

use super::{
    Command, Debugger, Opener, Settings,
    branch::Act,
    settings::Tuning,
    trace::{Trace, Verdict},
    unobserved,
};
use crate::{
    machine::{Detail, Machine},
    print::Printer,
    syntax::{Source, Strategy},
};

const PROGRAMS: &[&str] = &[
    "letrec fib = fun n -> if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 5",
    "(fun x -> l := 5; x; x) (l := !l + 1)",
    "let r = ref (1 + 2, 0) in while (!r).2 < 3 do r := ((!r).1 * 99999999999, (!r).2 + 1) done; !r",
    "take n l = if n = 0 then nil else listcase l of (nil, fun h t -> h :: take (n - 1) t)\n\
     map f l = listcase l of (nil, fun h t -> f h :: map f t)\n\
     take 3 (rec (fun l -> 0 :: map (fun x -> x + 1) l))",
    "let two = \\s z. s (s z), mul = \\m n s. m (n s) in mul two (two two)",
    "letrec (a, b) = (b + 1, 5) in let (p, q) = (fun n -> (n, a)) b in sumcase @2 p of (0, fun y -> y * q)",
    "fun a -> letrec f = fun n -> if n = 0 then a else f (n - 1) in (f 2, (fun y -> fun a -> y) a)",
];

/// No collections, and a mark before every target.
const MARKED: Tuning = Tuning {
    nursery_bytes: 1 << 20,
    checkpoint_steps: 1 << 14,
    bytes_per_step: 1,
    mark_steps: 4,
};
const STRESSED: Tuning = Tuning {
    nursery_bytes: 0,
    checkpoint_steps: 2,
    bytes_per_step: u64::MAX,
    mark_steps: 1,
};

fn check<Value: std::fmt::Debug>(
    rounds: u32,
    values: impl Generator<Value = Value>,
    test: impl Fn(Value),
) {
    #[expect(clippy::disallowed_methods, reason = "a setting of the tests")]
    let asked = std::env::var("BETASTEP_FUZZ_ROUNDS")
        .ok()
        .and_then(|text| text.parse().ok());
    let config = Config {
        cases: rounds * asked.unwrap_or(1),
        rng_seed: RngSeed::Fixed(1936),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&values, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

fn limited() -> Settings {
    Settings {
        max_steps: Some(120),
        ..Settings::default()
    }
}

fn open(program: &str, strategy: Strategy, tuning: Tuning) -> Debugger {
    let settings = Settings {
        tuning,
        deep: true,
        ..limited()
    };
    let opener = Opener {
        strategy: Some(strategy.into()),
        settings,
        ..Opener::default()
    };
    opener.open(&Source::new("test.fun", program)).unwrap()
}

fn commands() -> impl Generator<Value = Vec<Command>> {
    let fixed = [
        "end",
        "start",
        "over",
        "out",
        "continue",
        "reverse",
        "origin",
        "break rule op",
        "delete",
    ];
    let command = prop_oneof![
        (1..12u64).prop_map(Command::Step),
        (1..12u64).prop_map(Command::Back),
        (0..90u64).prop_map(Command::Goto),
        select(&Strategy::ALL).prop_map(|it| Command::Strategy(it.into())),
        (1..4usize).prop_map(Command::Pick),
        (1..4usize).prop_map(|number| Command::Branch(Some(number))),
        select(fixed.to_vec()).prop_map(|line| line.parse().unwrap()),
    ];
    prop::collection::vec(command, 1..14)
}

/// Everything that can be seen of the machine's state.
fn seen(machine: &Machine) -> String {
    let snapshot = machine.snapshot(&Detail {
        with_scope: true,
        ..Detail::up_to(600)
    });
    let roots = snapshot.roots();
    let printer = Printer::new(
        &snapshot.tree,
        &roots,
        &machine.code().program().json_style(),
    );
    let terms: Vec<String> = roots
        .iter()
        .chain(&snapshot.redex)
        .map(|&root| printer.string(root))
        .collect();
    format!(
        "{} {} {:?} {terms:?}",
        snapshot.step,
        snapshot.strategy,
        snapshot.status.rule()
    )
}

/// One machine, taken straight along the debugger's branch to its position.
fn fresh_run(debugger: &Debugger) -> Machine {
    let settings = Settings {
        tuning: Settings::default().tuning,
        ..debugger.settings
    };
    let mut machine = settings.machine(&debugger.code, 0);
    let decisions = debugger.history.branch().decisions.iter();
    for decision in decisions.take_while(|decision| decision.step <= debugger.step()) {
        machine.run_to(decision.step);
        match decision.act {
            Act::Switch(strategy) => machine.switch(strategy),
            Act::Pick(number) => assert!(machine.pick(number)),
        }
    }
    machine.run_to(debugger.step());
    machine
}

#[test]
fn any_moves_give_the_state_of_a_fresh_run() {
    let cases = (
        select(PROGRAMS),
        select(&Strategy::ALL),
        commands(),
        select(&[STRESSED, MARKED]),
    );
    check(300, cases, |(program, strategy, commands, tuning)| {
        let mut debugger = open(program, strategy, tuning);
        for command in commands {
            let before = seen(debugger.machine());
            if debugger.execute(&command, &mut unobserved).is_err() {
                assert_eq!(
                    seen(debugger.machine()),
                    before,
                    "a refused command changes nothing"
                );
            }
            assert_eq!(
                seen(&fresh_run(&debugger)),
                seen(debugger.machine()),
                "after {command:?}"
            );
        }
    });
}

#[test]
fn a_saved_run_replays_with_the_same_states() {
    let cases = (select(PROGRAMS), select(&Strategy::ALL), commands());
    check(25, cases, |(program, strategy, commands)| {
        let mut saved = open(program, strategy, STRESSED);
        commands
            .iter()
            .for_each(|command| drop(saved.execute(command, &mut unobserved)));
        let mut trace = Trace::open(&saved.record(&mut unobserved).unwrap(), &limited()).unwrap();
        assert_eq!(trace.verify(u64::MAX, &mut unobserved), Verdict::Matches);
        assert_eq!(trace.position(), saved.step());
        for branch in 1..=saved.branches().len() {
            let moves = [
                Command::Start,
                Command::Branch(Some(branch)),
                Command::Step(3),
                Command::End,
            ];
            for command in moves
                .into_iter()
                .chain([Command::Back(2), Command::Reverse])
            {
                saved.execute(&command, &mut unobserved).unwrap();
                trace.debugger.execute(&command, &mut unobserved).unwrap();
                assert_eq!(seen(trace.debugger.machine()), seen(saved.machine()));
            }
        }
    });
}

const SCRAPS: &[&str] = &[
    "",
    " ",
    "0",
    "1",
    "-1",
    "99",
    "18446744073709551615",
    "99999999999999999999999",
    "\"",
    "{",
    "}",
    "[",
    "]",
    ",",
    "null",
    "_",
    "=",
    "(",
    "\u{1b}[2J",
    "\\u001b",
    "\u{9b}",
    "\u{202e}",
    "é",
    "ref1",
    "lazy",
    "unrestricted",
    "save x",
    "\n",
    "\\n",
];

/// Places to change, each with how many characters to take out and what to put in.
fn edits() -> impl Generator<Value = Vec<(prop::sample::Index, usize, &'static str)>> {
    prop::collection::vec(
        (any::<prop::sample::Index>(), 0..5usize, select(SCRAPS)),
        1..4,
    )
}

fn mutated(text: &str, edits: &[(prop::sample::Index, usize, &str)]) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    for (place, removed, scrap) in edits {
        let start = place.index(letters.len() + 1);
        letters.splice(start..letters.len().min(start + removed), scrap.chars());
    }
    letters.into_iter().collect()
}

fn assert_harmless(message: &str) {
    assert!(
        !message.is_empty() && !message.contains(char::is_control),
        "{message:?}"
    );
}

#[test]
fn no_command_line_does_harm() {
    let lines = vec![
        "step 3",
        "back 2",
        "goto 17",
        "strategy lazy",
        "branch 1",
        "break call fib",
        "break rule if",
        "break line 1",
        "break redex fib (_ - 1)",
        "break redex (fun (a, _) -> a) _",
        "watch l = 5",
        "watch ref1",
        "delete 1",
        "origin 2",
        "origin l",
        "pick 1",
        "view environment",
        "term 1",
    ];
    check(
        1500,
        (select(&PROGRAMS[..3]), select(lines), edits()),
        |(program, line, edits)| {
            let mut debugger = open(program, Strategy::Strict, limited().tuning);
            let done = mutated(line, &edits)
                .parse()
                .and_then(|it| debugger.execute(&it, &mut unobserved));
            match done {
                Ok(_) => drop(
                    debugger
                        .execute(&Command::Continue, &mut unobserved)
                        .unwrap(),
                ),
                Err(message) => assert_harmless(&message),
            }
            debugger
                .breakpoints()
                .iter()
                .for_each(|each| assert_harmless(&each.condition.to_string()));
        },
    );
}

#[test]
fn no_trace_file_does_harm() {
    let mut debugger = open(
        "(\\x. l := x + x) (1 + 2)",
        Strategy::Unrestricted,
        limited().tuning,
    );
    for line in [
        "pick 2",
        "strategy lazy",
        "watch l = 6",
        "break redex _ + 3",
        "end",
    ] {
        debugger
            .execute(&line.parse().unwrap(), &mut unobserved)
            .unwrap();
    }
    let recorded: serde_json::Value =
        serde_json::from_str(&debugger.record(&mut unobserved).unwrap()).unwrap();
    let text = recorded.to_string();
    check(1500, edits(), |edits| {
        match Trace::open(&mutated(&text, &edits), &limited()) {
            Ok(mut trace) => {
                trace.verify(120, &mut unobserved);
                for command in [
                    Command::Continue,
                    Command::End,
                    Command::Reverse,
                    Command::Branch(Some(1)),
                ] {
                    trace.debugger.execute(&command, &mut unobserved).unwrap();
                    assert!(trace.debugger.step() <= 120, "the reader's limit holds");
                }
            }
            Err(reason) => assert_harmless(&reason.to_string()),
        }
    });
}
