//! Every state is a program: it reads back, prints the same again, and has the run's answer.

use serde_json::Value;

use crate::{
    language::command::betastep,
    reduction::{
        generate::rounds,
        programs::{ending_program, preamble},
    },
    support::Folder,
};

const PROGRAMS_PER_ROUND: usize = 25;

/// Shapes that a printer may get wrong, and names that a substitution may capture.
const AWKWARD: [&str; 31] = [
    "(fun x -> x + 1 + x) (match 1 with 0 -> 1 | n -> n) * (if true then 1 else 2) - (let x = 1 in x)",
    "(fun x -> match 2 with 1 -> x | 2 -> x + 1 | _ -> x) (match 0 with 1 -> 5 | _ -> 6)",
    "(fun f -> match 1 with 0 -> f | _ -> size) (function 0 -> 1 | n -> n) 4",
    "(fun x -> try (if x = 0 then x else raise Stop) with Code n -> x | Stop -> 7) (try 1 with Stop -> 2)",
    "(fun x -> match 1 with 0 -> (if true then 1 else x) | 2 -> (let y = 1 in x) | _ -> 3) (match 1 with 0 -> 8 | _ -> 9)",
    "(fun u -> if false then u else assert false) (if true then ())",
    "(fun u -> if false then (let y = 1 in u) else assert false) (if true then ())",
    "(fun u -> if true then (if false then () else u) else assert false) (if false then ())",
    "(fun x -> if true then x else 2) ((); 1) + (fun x -> if false then 1 else x) ((); 5)",
    "(fun x -> [x; x]) (let y = 1 in y) @ (fun x -> [x; 2]) ((); 1)",
    "(fun x -> ({a = x; b = true}, x, 1)) (if true then 1 else 2)",
    "(fun x -> (size x, 1 - x, - x, -(- x), x * x, Some x, [x], x :: [], One x)) (0 - 3)",
    "(fun x -> (-. x, 1. -. x, x ** 2., -. x ** 2., Some x, abs_float x)) (0. -. 1.5)",
    "(fun x -> (x, - x, x - 1, abs x)) min_int",
    "(fun x -> (x, 0. -. x, x -. x = x, 1. /. x, -. (1. /. x))) (1. /. 0.)",
    "match (0 - 1, 0. -. 2.) with (-1, -2.) -> (fun (-1) -> 1) (-1) | _ -> 0",
    "(fun f -> f 2 3) ( * ) + (fun f -> f 7 2) (mod) + (fun f -> f 1) (~-) + (fun f -> f 1) ((-) 4)",
    "let ( !! ) x = x + 1 and ( ~+ ) x = x * 2 in !! (!! 1) + ~+ (~+ 2) - (fun x -> !! x) (-1)",
    "let plus x = x + 1 in let ( + ) a b = a * b in plus 3 + plus 4",
    "(fun f -> let ( + ) a b = a - b in f 5 + 1) (fun x -> x + 2)",
    "let ( +! ) a b = a + b in let g x = x +! x in let ( +! ) a b = a * b in g 3 +! g 4",
    "let ( @ ) a b = b @ a in [1] @ [2] @ [3]",
    "let ( && ) a b = a || b in (fun x -> x && false) true",
    "(fun f -> let ( ~- ) x = x + 1 in f (- (size 2))) (fun x -> - x)",
    "(fun g -> let not x = x and fst = snd in (g (not true, 1), fst (1, 2))) (fun p -> not (fst p))",
    "(fun g -> fun size -> fun size' -> g size + size') size 1 2",
    "let rec f n = let g m = m + n in if n = 0 then g else (fun h -> fun x -> g (h x)) (f (n - 1)) in f 2 0",
    "let raise x = 0 in try (try 1 / raise 1 with Stop -> 1) with e -> raise e",
    "let raise x = 0 in (function x when x > 1 -> raise x) 0",
    "let f x = x in (fun g -> let f y = g y + 1 in let f' = f 1 in f f') f",
    "(fun c s -> (c, s ^ s, s.[0], '\\'', \"(*\")) '\"' \"\\\\\\\"\\n\\200é\"",
];

/// The lines for each of the terms.
fn runs(terms: &[String], arguments: &[&str]) -> Vec<Vec<Value>> {
    let file = preamble() + &terms.join(";;\n");
    let answer = betastep(
        "p.ml",
        file,
        &[arguments, &["--json", "--max-chars", "0"]].concat(),
    );
    assert!(answer.is_accepted(), "{}", answer.err);
    let lines = answer.lines();
    let runs = lines
        .chunk_by(|_, next| next["step"].as_u64() > Some(0))
        .skip(1);
    let runs: Vec<_> = runs.map(<[Value]>::to_vec).collect();
    assert_eq!(runs.len(), terms.len(), "{}", answer.err);
    runs
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The names that a state lists in these fields, as binders, with their terms.
fn listed<'a>(state: &'a Value, fields: &[&str]) -> Vec<(String, &'a str)> {
    let mut entries: Vec<(&str, &Value)> = vec![];
    for field in fields {
        let variables = state[field]
            .as_array()
            .into_iter()
            .flatten()
            .map(|it| (text(&it["name"]), &it["value"]));
        let named = state[field]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, term)| (&name[..], term));
        for entry in variables.chain(named) {
            if !entry.0.starts_with(char::is_uppercase) && entries.iter().all(|it| it.0 != entry.0)
            {
                entries.push(entry);
            }
        }
    }
    entries
        .into_iter()
        .map(|(name, term)| (format!("( {name} )"), text(term)))
        .collect()
}

/// The state as one expression.
fn closed(state: &Value) -> String {
    let group = |keyword, fields| {
        let bindings = listed(state, fields).into_iter().map(|(name, term)| {
            match keyword == "let rec" && term.starts_with("let ") {
                // A closure is written as a `let`, which `let rec` does not take.
                true => format!("{name} = fun argument -> ({term}) argument"),
                false => format!("{name} = ({term})"),
            }
        });
        let bindings = Vec::from_iter(bindings).join(" and ");
        if bindings.is_empty() {
            bindings
        } else {
            format!("{keyword} {bindings} in ")
        }
    };
    group("let rec", &["definitions"][..]) + &group("let", &["env"][..]) + text(&state["term"])
}

/// What a run gave, but for a place in the source, and for a function, whose names may differ.
fn answer(result: &Value) -> [&str; 2] {
    let given = result["value"]
        .as_str()
        .or(result["exception"].as_str())
        .unwrap_or("");
    let words = given.split(|it: char| !it.is_alphanumeric() && it != '_');
    let is_function = |word: &&str| {
        word.starts_with(char::is_lowercase)
            && !["a", "b", "c", "ab", "true", "false"].contains(word)
    };
    let vague = words
        .filter(|word| is_function(word) || word.ends_with("_failure"))
        .map(|word| if is_function(&word) { "" } else { word })
        .next();
    [text(&result["outcome"]), vague.unwrap_or(given)]
}

fn programs(seed: u64, effects: bool) -> impl Iterator<Item = Vec<String>> {
    rounds(seed).map(move |mut random| {
        let generated = (0..PROGRAMS_PER_ROUND).map(|_| ending_program(&mut random, effects));
        AWKWARD
            .map(String::from)
            .into_iter()
            .chain(generated)
            .collect()
    })
}

const WAYS: [[&str; 4]; 5] = [
    ["-s", "strict", "--view", "substitution"],
    ["-s", "normal", "--view", "substitution"],
    ["-s", "lazy", "--view", "substitution"],
    ["-s", "strict", "--view", "environment"],
    ["-s", "lazy", "--view", "environment"],
];

fn states(programs: &[String], way: &[&str]) -> Vec<Vec<Value>> {
    runs(programs, &[&["trace"], way].concat())
}

#[test]
fn a_state_prints_the_same_when_it_is_read_back() {
    let mut faults = vec![];
    for (seed, way) in (700..).zip(WAYS) {
        for programs in programs(seed, true) {
            let states = states(&programs, &way).concat();
            let under_binders = |state: &Value| {
                let names = listed(state, &["definitions", "shared", "store", "env"]);
                let names: String = names.into_iter().map(|it| it.0).collect();
                format!("fun {names} () -> {}", text(&state["term"]))
            };
            let again = runs(
                &Vec::from_iter(states.iter().map(under_binders)),
                &["trace"],
            );
            for (state, again) in states.iter().zip(again) {
                let (first, second) = (
                    text(&state["term"]),
                    text(&again[0]["term"]).split_once(" -> ").unwrap().1,
                );
                if first != second {
                    faults.push(format!("{way:?}\n  {first}\n  {second}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_state_has_the_answer_of_its_run() {
    let mut faults = vec![];
    // Only an exported file has cells in an order that OCaml takes.
    for (seed, way) in (710..).zip(WAYS.iter().filter(|way| way[1] != "lazy")) {
        for programs in programs(seed, false) {
            let run = [&["run"], &way[..2]].concat();
            let (results, mut states) = (runs(&programs, &run).concat(), states(&programs, way));
            // JSON does not say whether a name is the environment's or a definition's, if both have it.
            let is_clear = |state: &Value| {
                listed(state, &["env"]).len() + listed(state, &["definitions"]).len()
                    == listed(state, &["env", "definitions"]).len()
            };
            states.iter_mut().for_each(|run| run.retain(is_clear));
            let closed: Vec<String> = states.iter().flatten().map(closed).collect();
            let expected = results
                .iter()
                .zip(&states)
                .flat_map(|(result, states)| states.iter().map(move |_| result));
            for ((again, result), closed) in runs(&closed, &run)
                .concat()
                .iter()
                .zip(expected)
                .zip(&closed)
            {
                if answer(again) != answer(result) {
                    faults.push(format!(
                        "{way:?} {closed}\n  gives {:?} for {:?}",
                        answer(again),
                        answer(result)
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_exported_state_has_the_answer_of_its_run() {
    check_exports(&["-s", "strict"]);
}

#[test]
fn an_exported_state_with_cells_has_the_answer_of_its_run() {
    check_exports(&["-s", "lazy", "--deep"]);
}

fn check_exports(options: &[&str]) {
    let mut faults = vec![];
    for (programs, mut random) in programs(720, false).zip(rounds(721)) {
        let results = runs(&programs, &[&["run"], options].concat()).concat();
        let folder = Folder::new();
        folder.write("p.ml", preamble() + &programs.join(";;\n"));
        let mut script = String::new();
        for (index, result) in results.iter().enumerate() {
            let step = random.below(1 + result["steps"].as_u64().unwrap() as usize);
            script += &format!("term {}\ngoto {step}\nexport state{index}.ml\n", index + 2);
        }
        let session = folder.run_with_input(&[&["debug", "p.ml"], options].concat(), &script);
        assert!(session.is_accepted(), "{}", session.err);
        for (index, result) in results.iter().enumerate() {
            let file = format!("state{index}.ml");
            let again = folder.run(&[&["run", "--json", &file], options].concat());
            if !again.is_accepted() || answer(&again.last()) != answer(result) {
                faults.push(format!(
                    "{}\n{}{}",
                    programs[index],
                    folder.read(&file),
                    again.printed()
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
