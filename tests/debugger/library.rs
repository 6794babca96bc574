//! The library's public surface, which later releases must keep.

use betastep::{Debugger, Outcome, Strategy};

use super::{EFFECTS, FACT};

#[test]
fn a_run_steps_rewinds_and_switches() {
    let mut run = Debugger::new("effects.fun", EFFECTS).unwrap();
    assert!(!run.back());
    assert_eq!(run.goto(u64::MAX), 7);
    assert_eq!(
        (run.step(), run.state().outcome),
        (false, Some(Outcome::Value))
    );
    run.goto(0);
    run.switch("need".parse().unwrap());
    run.step();
    let state = run.state();
    assert_eq!(
        (state.strategy, &*state.term, state.rule),
        (Strategy::Lazy, "l := 5; x; x", Some("assign"))
    );
    assert_eq!(state.shared, [("x".to_owned(), "l := !l + 1".to_owned())]);
    assert_eq!(state.store, [("l".to_owned(), "0".to_owned())]);
}

#[test]
fn commands_steer_a_run() {
    let mut run = Debugger::new("fact.fun", FACT).unwrap();
    run.command("break redex fact 1").unwrap();
    run.command("continue").unwrap();
    assert_eq!(run.state().term, "3 * (2 * fact 1)");
    assert!(run.command("save t.trace").is_err());
}

#[test]
fn a_mistake_is_a_message_with_its_place() {
    let mistake = Debugger::new("p.fun", "1 + * 2").err().unwrap();
    assert!(mistake.to_string().contains("p.fun:1:5"));
}
