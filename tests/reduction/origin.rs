//! `origin` against the reference reducer, whose constants remember the step that computed them.

use super::{
    agreement::{reference_run, tests},
    generate::{Flavour, rounds},
    oracle::{
        State,
        Strategy::{self, *},
        term::{Form, Term},
    },
    product,
    tally::Tally,
};

const MOST_STEPS: usize = 25;
const PROGRAMS_PER_ROUND: usize = 20;

/// Uses data again after its parts have been computed, which is rare under `lazy`.
const REUSED_PAIR: &str = "let x = (1 + 2, double 2) in x.2 + x.1 + x.2";

/// `None` unless the term is a constant, a function, or finite data of them.
fn origin(state: &State, term: &Term, depth: usize) -> Option<usize> {
    let term = state.through_cells(term);
    match &term.form {
        Form::Integer(_) | Form::Boolean(_) | Form::Nil | Form::Location(_) | Form::Fun(_) => {
            Some(term.computed_at)
        }
        form if form.is_data() => term.parts.iter().try_fold(term.computed_at, |last, part| {
            Some(last.max(origin(state, part, depth.checked_sub(1)?)?))
        }),
        _ => None,
    }
}

/// Whether data is often an operand after its parts have been computed.
fn computes_parts(strategy: Strategy) -> bool {
    matches!(strategy, Strict | Lazy | Applicative)
}

struct Question {
    step: usize,
    /// What follows `origin`.
    subject: String,
    answer: usize,
    kind: &'static str,
}

/// About each operand that is a value, and about each location at the end.
fn questions(states: &[State]) -> Vec<Question> {
    let mut questions = vec![];
    let mut writes = vec![];
    for (step, state) in states.iter().enumerate() {
        if step + 1 == states.len() {
            for (name, _) in &state.store {
                let write = writes.iter().rfind(|(location, _)| location == name);
                questions.push(Question {
                    step,
                    subject: name.clone(),
                    answer: write.map_or(0, |&(_, step)| step),
                    kind: if write.is_some() {
                        "stored"
                    } else {
                        "never-stored"
                    },
                });
            }
        }
        let Ok(next) = state.next() else { break };
        let redex = state.clone().part_at(&next.path).clone();
        let operands = match &redex.form {
            Form::Binary("&&" | "||" | "∧" | "∨") => 1,
            Form::Apply | Form::Binary(_) | Form::Assign => 2,
            Form::Let(patterns) => patterns.len(),
            Form::LetRec(_) | Form::While | Form::Rec | Form::Named(_) => 0,
            _ => 1,
        };
        for (operand, number) in redex.parts[..operands].iter().zip(1..) {
            let Some(answer) = origin(state, operand, 8) else {
                continue;
            };
            let kind = match answer {
                0 => "written",
                _ if computes_parts(state.strategy)
                    && !state.through_cells(operand).parts.is_empty() =>
                {
                    "data"
                }
                _ if answer == step => "just-computed",
                _ => "computed-earlier",
            };
            questions.push(Question {
                step,
                subject: number.to_string(),
                answer,
                kind,
            });
        }
        match (next.rule, states.get(step + 1)) {
            ("assign", _) => {
                writes.push((state.through_cells(&redex.parts[0]).to_string(), step + 1))
            }
            ("ref", Some(after)) => writes.push((after.store.last().unwrap().0.clone(), step + 1)),
            _ => {}
        }
    }
    questions
}

fn check_origins(strategy: Strategy) {
    let mut tally = Tally::default();
    for mut generator in rounds(600 + strategy as u64) {
        let (mut terms, mut script, mut asked) = (vec![], vec![], vec![]);
        for index in 0..PROGRAMS_PER_ROUND {
            terms.push(match index {
                0 => REUSED_PAIR.to_owned(),
                _ => generator.program(Flavour::Typed),
            });
            let (states, is_whole) = reference_run(&terms[index], strategy, false, MOST_STEPS);
            tally.case(is_whole);
            script.push(format!("term {}", index + 1));
            for question in questions(&states) {
                script.push(format!("goto {}", question.step));
                script.push(format!("origin {}", question.subject));
                asked.push((index, question));
            }
        }
        let mut arguments = vec!["debug", "-s", strategy.name()];
        arguments.extend(script.iter().flat_map(|command| ["-x", command]));
        let lines = product::lines(&arguments, &terms).unwrap();
        let answers: Vec<_> = lines.iter().filter_map(|line| line.get("origin")).collect();
        assert_eq!(answers.len(), asked.len());
        for (shown, (index, question)) in answers.into_iter().zip(asked) {
            let Question {
                step,
                subject,
                answer,
                kind,
            } = question;
            assert_eq!(
                *shown, answer,
                "origin {subject} at step {step} of {}",
                terms[index]
            );
            tally.saw(kind);
        }
    }
    let data = if computes_parts(strategy) { "data" } else { "" };
    let kinds = format!("written just-computed computed-earlier stored never-stored {data}");
    tally.require(&format!("origin under {}", strategy.name()), &kinds);
}

tests! {
    strict: check_origins(Strict);
    non_strict: check_origins(NonStrict);
    normal: check_origins(Normal);
    lazy: check_origins(Lazy);
    applicative: check_origins(Applicative);
    head: check_origins(Head);
    unrestricted: check_origins(Unrestricted);
    lazy_term: check_origins(LazyTerm);
    lazy_copy: check_origins(LazyCopy);
}
