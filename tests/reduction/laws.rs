//! What must hold between the product's own answers, and between them and another library's.

use lambda_calculus::{self as library, reduction::Order};
use serde_json::Value;

use super::{
    agreement::reference_run,
    generate::{Flavour, rounds},
    oracle::{
        Strategy::{self, *},
        notation,
        term::{Form, Term},
    },
    product,
};

/// Programs that reach their end soon, and stay small, under each of the strategies.
pub fn ending(
    programs: impl Iterator<Item = String>,
    strategies: &[Strategy],
    max_steps: usize,
) -> Vec<String> {
    let ends = |term: &String, strategy| {
        let (states, is_whole) = reference_run(term, strategy, false, max_steps);
        is_whole && states.len() <= max_steps
    };
    programs
        .filter(|term| strategies.iter().all(|&strategy| ends(term, strategy)))
        .take(25)
        .collect()
}

#[test]
fn what_is_printed_reads_back_as_itself() {
    for mut generator in rounds(200) {
        let terms = [Flavour::Typed, Flavour::IllTyped]
            .map(|flavour| ending(generator.programs(flavour), &[Normal], 20));
        let states = product::traces(&["-s", "normal"], 20, &terms.concat())
            .unwrap()
            .concat();
        let printed: Vec<String> = states
            .iter()
            .map(|state| state["term"].as_str().unwrap().to_owned())
            .collect();
        for (text, again) in printed
            .iter()
            .zip(product::traces(&[], 1, &printed).unwrap())
        {
            assert_eq!(again[0]["term"], *text);
        }
    }
}

#[test]
fn sharing_in_the_term_does_the_work_of_lazy_in_the_same_order() {
    let work = |states: &[Value]| -> Vec<Value> {
        let is_work = |state: &&Value| {
            matches!(
                state["rule"].as_str(),
                Some("op" | "ref" | "deref" | "assign") | None
            )
        };
        let summary = |state: &Value| {
            ["rule", "store", "outcome"]
                .map(|field| state[field].clone())
                .into()
        };
        states.iter().filter(is_work).map(summary).collect()
    };
    for mut generator in rounds(201) {
        let terms = ending(
            generator.programs(Flavour::Tame),
            &[Lazy, LazyTerm, LazyCopy],
            80,
        );
        let [lazy, by_beta, by_copy] = [Lazy, LazyTerm, LazyCopy]
            .map(|strategy| product::traces(&["-s", strategy.name()], 80, &terms).unwrap());
        for (index, term) in terms.iter().enumerate() {
            assert_eq!(
                work(&by_beta[index]),
                work(&lazy[index]),
                "lazy-term, for {term}"
            );
            assert_eq!(
                work(&by_copy[index]),
                work(&lazy[index]),
                "lazy-copy, for {term}"
            );
        }
    }
}

fn with_indices(term: &Term, scope: &[String]) -> library::Term {
    let part = |index: usize| {
        with_indices(
            &term.parts[index],
            &[term.form.binders(), scope.to_vec()].concat(),
        )
    };
    match &term.form {
        Form::Variable(name) => {
            library::Var(1 + scope.iter().position(|bound| bound == name).unwrap())
        }
        Form::Fun(_) => library::abs(part(0)),
        Form::Apply => library::app(part(0), part(1)),
        _ => panic!("{term} is not a closed λ-term"),
    }
}

#[test]
fn pure_terms_agree_with_the_lambda_calculus_crate() {
    let read = |text: &str| {
        with_indices(
            &notation::read(text, &|name| Form::Free(name.into())).unwrap(),
            &[],
        )
    };
    let orders = [
        (Normal, Order::NOR),
        (NonStrict, Order::CBN),
        (Strict, Order::CBV),
        (Applicative, Order::APP),
    ];
    for mut generator in rounds(202) {
        for (strategy, order) in orders {
            let terms = ending(generator.programs(Flavour::Pure), &[strategy], 60);
            let results = product::lines(&["run", "-s", strategy.name()], &terms).unwrap();
            assert_eq!(results.len(), terms.len());
            for (term, result) in terms.iter().zip(results) {
                let mut expected = read(term);
                assert_eq!(
                    result["steps"],
                    expected.reduce(order, 1000),
                    "{strategy:?}, for {term}"
                );
                assert_eq!(
                    read(result["value"].as_str().unwrap()),
                    expected,
                    "{strategy:?}, for {term}"
                );
            }
        }
    }
}

#[test]
fn a_run_that_outgrows_its_memory_ends_in_limit() {
    let endless = ["letrec f = fun n -> 1 + f n in f 0".to_owned()];
    for strategy in Strategy::ALL {
        let limits = ["--max-memory", "64KiB", "--max-steps", "100000"];
        let arguments = [&["run", "-s", strategy.name()], &limits[..]].concat();
        let result = &product::lines(&arguments, &endless).unwrap()[0];
        assert_eq!(result["outcome"], "limit", "{strategy:?}");
        assert!(
            (1..100_000).contains(&result["steps"].as_u64().unwrap()),
            "{strategy:?}: {result}"
        );
    }
}

/// `run` sets up only the equations that a later term can reach, and `compare` all of them.
#[test]
fn a_result_does_not_depend_on_equations_out_of_reach() {
    for mut generator in rounds(23) {
        let terms = Vec::from_iter((0..40).map(|_| generator.any_program()));
        let lines = |arguments: &[&str]| {
            product::lines(&[arguments, &["--max-steps", "60"]].concat(), &terms).unwrap()
        };
        let (compared, fields) = (
            lines(&["compare"]),
            [
                "outcome",
                "value",
                "steps",
                "store",
                "shared",
                "definitions",
            ],
        );
        let ends = |rows: Vec<&Value>| {
            Vec::from_iter(rows.iter().map(|it| fields.map(|field| it[field].clone())))
        };
        for strategy in ["strict", "lazy"] {
            let whole = compared
                .iter()
                .filter(|it| it["strategy"] == strategy)
                .collect();
            assert_eq!(
                ends(lines(&["run", "-s", strategy]).iter().collect()),
                ends(whole)
            );
        }
    }
}

#[test]
fn a_cell_has_one_name_whatever_its_term_can_reach() {
    let program = "unused = (1 + 1, 0)\n0 ;; let r = ref (1 + 2, 0) in !r";
    for command in ["run", "compare"] {
        let last = crate::support::run(&[command, "-e", program, "-s", "lazy", "--json"]).last();
        assert_eq!(
            last["shared"],
            serde_json::json!({"cell_2": "1 + 2"}),
            "{command}"
        );
    }
}
