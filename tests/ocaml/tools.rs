//! Phrases, traces, exports, `check`, `derive`, `compare` and breakpoints on OCaml.

use super::{on, with_term};
use crate::support::{Folder, ROOT, run};

const SUM: &str = "let rec sum = function\n  | [] -> 0\n  | h :: t when h > 9 -> raise Exit\n  | h :: t -> h + sum t\n";

#[test]
fn each_phrase_starts_from_what_the_earlier_ones_leave() {
    let program = "let c = ref 1\nlet x = 5\nlet old () = x\nlet x, y = incr c; 7, 8\nlet stub = failwith \"todo\"\n;; (!c, old (), x, y)";
    insta::assert_snapshot!(
        on(program, "run", "").transcript()
            + &with_term(program, "trace", "old () + x", "").transcript()
    );
}

#[test]
fn an_earlier_phrase_that_meets_a_limit_is_named() {
    let program = "let rec grow n = 1 + grow n\nlet big = grow 0\nlet two = 2";
    let answer = with_term(program, "run", "two", "--json --max-memory 8MiB");
    assert_eq!(answer.last()["value"], "2");
    assert!(
        answer.err.contains("limit on memory") && answer.err.contains("p.ml:2"),
        "{}",
        answer.err
    );
}

#[test]
fn a_pasted_transcript_reads_as_its_phrases() {
    let pasted = "        OCaml version 4.13.1\n\n# type t = A | B;;\ntype t = A | B\n# let f = function\n    A -> \"# a;;\"\n  | B -> \"b\";;\nval f : t -> string = <fun>\nutop # f A;;\n- : string = \"# a;;\"\n# ";
    assert_eq!(on(pasted, "run", "--json").json()["value"], "\"# a;;\"");
    assert_eq!(
        on("(*\n# f 1;;\n*)\n1 + 1", "run", "--json").json()["value"],
        "2"
    );
}

#[test]
fn a_state_is_written_as_a_program() {
    let folder = Folder::new();
    let program = "type t = A | B of t\nlet first = B A\ntype u = A\nlet compare a b = a - b\nlet c = ref 1\nlet rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)";
    folder.write("p.ml", program);
    let term = "let half n = n / 2 in (even (half 4), List.mem first [first], Stdlib.compare 1 5, compare !c 5, A)";
    folder.run(&[
        "debug",
        "p.ml",
        "-e",
        term,
        "-x",
        "step",
        "-x",
        "export state.ml",
    ]);
    insta::assert_snapshot!(folder.read("state.ml"));
    assert_eq!(
        folder.run_line("run state.ml --json").last()["value"],
        "(true, true, -1, -4, A)"
    );
}

#[test]
fn a_trace_holds_the_library_that_it_needs() {
    let folder = Folder::new();
    folder.write("p.ml", SUM);
    folder.run_line("record p.ml -e 'print_int (sum (List.map succ [1; 2]))' -o t.trace -x 'step 3' -x 'strategy lazy'");
    let trace = folder.read("t.trace");
    assert!(trace.contains("let rec map") && !trace.contains("fold_left"));
    assert_eq!(
        folder.run_line("replay t.trace --verify --json").last()["output"],
        "5"
    );
    folder.write(
        "other.trace",
        trace.replace("\\\"add\\\"", "\\\"multiply\\\""),
    );
    assert_eq!(folder.run_line("replay other.trace --verify").exit, 1);
}

#[test]
fn a_stored_trace_still_replays() {
    let answer = run(&[
        "replay",
        &format!("{ROOT}/tests/ocaml/stored/every-form.trace"),
        "--verify",
        "--json",
    ]);
    assert_eq!(
        (answer.exit, &answer.last()["outcome"]),
        (0, &"value".into()),
        "{}",
        answer.err
    );
}

#[test]
fn check_accepts_what_trace_prints() {
    let program = format!(
        "{SUM}type r = {{ n : int; s : string }}\nlet c = ref 0\nlet add a b = a + b\nlet apply f x = let g = f in g x\n;;\n"
    );
    let term = "c := apply (fun x -> x) (apply (add 1) (try sum [10] with Exit -> { n = 1; s = \"{ref1 = where x = 1}\" }.n)); List.fold_left (&&) true [false]";
    for strategy in ["strict", "non-strict", "lazy"] {
        let mut sheet = format!("{program}{term}\n");
        for state in with_term(&program, "trace", term, &format!("--json -s {strategy}"))
            .lines()
            .iter()
            .skip(1)
        {
            let listed = |table: &str| {
                Vec::from_iter(
                    state[table]
                        .as_object()
                        .unwrap()
                        .iter()
                        .map(|(name, it)| format!("{name} = {}", it.as_str().unwrap())),
                )
                .join(", ")
            };
            let cells = if listed("shared").is_empty() {
                String::new()
            } else {
                format!(" where {}", listed("shared"))
            };
            sheet += &format!(
                "--> {}{cells}   {{{}}}\n",
                state["term"].as_str().unwrap(),
                listed("store")
            );
        }
        let answer = on(&sheet, "check", &format!("-s {strategy}"));
        assert_eq!(answer.exit, 0, "{sheet}{}", answer.printed());
    }
    let wrong = on("(1 + 2) * (3 + 4)\n--> 3 * (3 + 4)\n", "check", "");
    assert!(
        wrong.exit == 1 && wrong.out.contains("contracts `3 + 4`"),
        "{}",
        wrong.printed()
    );
}

#[test]
fn derivations_and_comparisons_know_exceptions_and_output() {
    let all = [
        with_term(SUM, "derive", "try sum [10] + (1 + 2) with Exit -> 7", ""),
        with_term(
            SUM,
            "derive",
            "sum (List.map succ [])",
            "-s non-strict --view environment",
        ),
        with_term(SUM, "derive", "max (1 + 2) (3 + 4)", "--small"),
        with_term(
            SUM,
            "compare",
            "(fun x -> x + x) (print_int 1; sum [1])",
            "",
        ),
        with_term(SUM, "compare", "fst (1, sum [10])", ""),
        with_term(SUM, "trace", "print_string \"*a*\"", "--format markdown"),
    ];
    insta::assert_snapshot!(String::from_iter(all.map(|answer| answer.transcript())));
}

#[test]
fn breakpoints_stop_at_calls_lines_and_assignments() {
    let stops = |term: &str, command: &str| {
        let options = format!("--json -x '{command}' -x continue -x continue");
        let lines = with_term(&format!("{SUM}let c = ref 0\n"), "debug", term, &options).lines();
        Vec::from_iter(
            lines[1..]
                .iter()
                .map(|line| line["redex"].as_str().unwrap_or("the end").to_owned()),
        )
    };
    assert_eq!(stops("sum [1; 2]", "break call sum"), ["sum [2]", "sum []"]);
    assert_eq!(
        stops("sum [1; 2]", "break redex sum [_]"),
        ["sum [2]", "the end"]
    );
    assert_eq!(
        stops("sum [1; 2]", "break line 3"),
        [
            "1 > 9",
            "if false then raise Exit else match [1; 2] with h :: t -> h + sum t"
        ]
    );
    assert_eq!(
        stops("incr c; incr c", "watch c = 2"),
        ["c := 2", "the end"]
    );
}

#[test]
fn output_cannot_command_the_terminal() {
    for subcommand in ["run", "trace", "compare"] {
        let answer = with_term(
            "",
            subcommand,
            "print_string \"\\027[2J\\u{202e}\"; \"\\027\\u{9b}\"",
            "",
        );
        assert!(
            answer.exit == 0 && !answer.printed().contains(['\u{1b}', '\u{9b}', '\u{202e}']),
            "{}",
            answer.printed()
        );
    }
}
