//! Whatever a `.ml` file holds, it gets an answer: damaged, deep, long, or in any encoding.

use crate::{
    language::{
        command::{Answer, betastep},
        files::in_every_encoding,
        fuzz::check_damaged,
        limits::{CHAIN, NESTING, around},
    },
    reduction::{
        generate::rounds,
        programs::{ending_program, preamble},
    },
};

const PROGRAMS: [&str; 9] = [
    include_str!("../../samples/references.ml"),
    include_str!("../../samples/evaluator.ml"),
    include_str!("../../samples/exceptions.ml"),
    include_str!("../../samples/search-tree.ml"),
    "# let rec f = function\n  | [] -> 0 | _ :: t -> 1 + f t;;\nval f : 'a list -> int = <fun>\n# f [1; 2];;\n- : int = 2\n# 1 / 0;;\nException: Division_by_zero.\n",
    "type ('a, 'b) p = {x : 'a; y : 'b list} and u = U of (int -> int) * char\nlet f ({x; _} as p : (int, _) p) = {p with x = -x};;\n(f {x = 0x1F; y = [1e3]}).x",
    "open List\nlet ( +! ) a b = a @ b (* \"*)\" (* '\"' *) *)\nlet () = iter (Printf.printf \"%-3d|%s\\n\" 1) ([{|a|}] +! [\"\\065\\u{e9}\"])",
    "exception E of int * string;;\nfor i = 2 downto 1 do match \"ab\".[i] with 'a'..'z' | '\\n' when i > 0 -> () | exception _ -> assert (i = 2) done",
    "module M = struct let x = [|1|] end\nlet g ~l ?(o = 1) = `A\nlet h = Option.value ~default:1 None;;\nList.(map succ [h]) |> String.(fun l -> l)",
];

const FRAGMENTS: &str = "( ) [ ] { } [| |] , ; ;; = := . .. .[ : :: -> | ! * - -. # (* *) \" ' \\ {| |} % ~ ? ` @@ |> \n \n# \r \t \0 \
    \u{1b}[2J \u{9b} \u{202e} \u{301} 漢 0 0x 1e 99999999999999999999 _ 'a A List. Some let in rec and as if then else fun function \
    match try with when exception type of open begin end for to while do done raise assert ref module struct";

fn run(program: &str) -> Answer {
    betastep("p.ml", program, &["run", "--json"])
}

#[test]
fn a_damaged_program_gets_an_answer() {
    check_damaged("p.ml", &PROGRAMS, FRAGMENTS);
}

#[test]
fn a_state_can_be_cut_anywhere() {
    for mut random in rounds(730) {
        for room in [1, 4, 9, 15, 24, 40, 70, 120].map(|least| least + random.below(least)) {
            let terms = Vec::from_iter((0..12).map(|_| ending_program(&mut random, true)));
            let options = format!(
                "trace --max-steps 20 --max-chars {room} --view {} -s {} {}",
                random.one_of(&["substitution", "environment"]),
                random.one_of(&["strict", "non-strict", "lazy"]),
                random.one_of(&["", "--json"]),
            );
            let program = preamble() + &terms.join(";;\n");
            let answer = betastep(
                "p.ml",
                &program,
                &Vec::from_iter(options.split_whitespace()),
            );
            assert!(
                answer.is_accepted() && answer.out.contains('…'),
                "{options}\n{program}\n{}",
                answer.err
            );
        }
    }
}

#[test]
fn nesting_runs_up_to_the_limit_and_is_refused_past_it() {
    for (before, open, middle, close, after) in [
        ("", "(1 + ", "1", ")", ""),
        ("", "[", "1", "]", ""),
        ("", "begin ", "1", " end", ""),
        ("", "Some (", "1", ")", ""),
        ("", "(", "[]", " :: [])", ""),
        ("", "fun x -> ", "x", "", ""),
        ("", "let x = ", "1", " in x", ""),
        ("", "let x = 1 in ", "x", "", ""),
        ("", "if false then 0 else ", "1", "", ""),
        ("function ", "_ :: ", "x", "", " -> x"),
        ("", "- ", "1", "", ""),
        ("", "if ", "true", " then true else false", ""),
        ("", "match ", "1", " with x -> x", ""),
        ("", "try ", "1", " with _ -> 2", ""),
        ("fun ", "(_, ", "x", ")", " -> x"),
        ("function ", "Some (", "x", ")", " -> x"),
        ("function ", "[", "x", "]", " -> x"),
        ("fun (x : ", "(", "int", " list)", ") -> x"),
    ] {
        let nested = |depth| {
            let program = format!("{before}{}{after}", around(open, middle, close, depth));
            betastep("p.ml", program, &["run", "--json", "--dialect", "ocaml"])
        };
        // A constructor and its bracket, or an operator and its bracket, are two levels.
        let (within, past) = (nested(NESTING / 2 - 2), nested(NESTING + 2));
        assert_eq!(within.exit, 0, "{open}: {}", within.err);
        assert!(
            past.exit == 2 && past.err.contains("10,000") && past.err.len() < 1_000,
            "{open}: {}",
            past.err
        );
    }
}

#[test]
fn chains_do_not_nest() {
    for (start, link, end) in [
        ("", "1 + ", "0"),
        ("let l = ref 0 in ", "l := !l + 1; ", "!l"),
        ("if ", "true && ", "true then 12000 else 0"),
        ("List.length (", "1 :: ", "[])"),
        ("List.length [", "1; ", "]"),
        ("String.length \"", "\\n", "\""),
        ("match 1 with ", "0 -> 0 | ", "_ -> 12000"),
        ("match 1 with ", "0 | ", "1 -> 12000"),
        ("let f x = x\n", "let f x = f x + 1\n", ";; f 0"),
        ("", "type t = A | B\n", ";; 12000"),
    ] {
        let answer = run(&format!("{start}{}{end}", link.repeat(CHAIN)));
        assert_eq!(answer.last()["value"], "12000", "{link}");
    }
}

#[test]
fn a_term_can_follow_thousands_of_values() {
    let program = format!("let x = 0\n{}", "let x = x + 1\n".repeat(CHAIN));
    let answer = betastep("p.ml", program, &["run", "--json", "-e", "x"]);
    assert_eq!(answer.values(), "12000");
}

#[test]
fn comments_nest_without_limit() {
    assert_eq!(
        run(&(around("(* ", "", "*)", 20 * NESTING) + "1")).values(),
        "1"
    );
    assert_eq!(run(&"(* ".repeat(20 * NESTING)).exit, 2);
}

#[test]
fn too_large_a_file_is_refused() {
    assert!(run(&" ".repeat((16 << 20) + 1)).err.contains("16 MiB"));
}

#[test]
fn every_encoding_and_line_end_reads_alike() {
    let file = "(* função *)\nlet twice s =\n\ts ^ s;;\nprint_string (twice \"é\\\n   a\"); 6\n";
    let transcript = "# let twice s =\n  s ^ s;;\nval twice : string -> string = <fun>\n# print_string (twice \"éa\"); 6;;\néaéa- : int = 6\n";
    for program in [file, transcript] {
        for line_end in ["\n", "\r\n", "\r"] {
            for bytes in in_every_encoding(&program.replace('\n', line_end)) {
                let result = betastep("p.ml", &bytes, &["run", "--json"]).last();
                assert_eq!(
                    [&result["value"], &result["output"]],
                    ["6", "éaéa"],
                    "{bytes:?}"
                );
            }
        }
    }
}

#[test]
fn a_mistake_has_the_same_place_in_every_encoding() {
    for bytes in in_every_encoding("let x =\r\n\t\"é\" § 2;;\r\nx") {
        let messages = betastep("p.ml", &bytes, &["run"]).err;
        assert!(messages.contains("p.ml:2:6"), "{messages}");
    }
}
