//! What `--format` prints.

use insta::assert_snapshot;

use super::{FORMATS, betastep, content};

const STORES: &str = "-e '(fun (x:unit) -> l := 5; x; x) (l := !l + 1)' --store l=0";

fn in_each_format(line: &str) -> String {
    let document = |format| content(&betastep(&format!("{line} --format {format}")).out).to_owned();
    let documents = FORMATS.map(document).join("\n========\n");
    documents
        .split_inclusive('\n')
        .map(without_explanation)
        .collect()
}

/// The wording of explanations is tested with the debugger.
fn without_explanation(line: &str) -> String {
    let Some((before, rest)) = line
        .split_once("<p>")
        .filter(|_| line.starts_with("<template>"))
    else {
        return line.to_owned();
    };
    let (explanation, after) = rest.split_once("</p>").unwrap();
    assert!(explanation.ends_with('.'), "{line}");
    format!("{before}<p>…</p>{after}")
}

/// What a reader sees of a document: the text without its spaces, emphasis and tags.
fn seen(line: &str, format: &str) -> String {
    let document = betastep(&format!("{line} --format {format}")).out;
    let mut text = content(&document).to_owned();
    if format == "html" {
        text = text.split(['<', '>']).step_by(2).collect();
    }
    text.replace([' ', '`', '*'], "")
}

#[test]
fn a_run_with_a_store_and_a_shared_cell() {
    assert_snapshot!(in_each_format(&format!("trace {STORES} -s lazy")));
}

#[test]
fn equations_several_terms_and_a_fault() {
    let line = "trace -e 'double x = x + x\ndouble 1 ;; double true'";
    assert_snapshot!(in_each_format(line));
    assert_eq!(betastep(&format!("{line} --format html")).exit, 1);
}

#[test]
fn the_environment_view() {
    let term = "let x = 1 in let f y = x in (fun x -> f x) 2";
    assert_snapshot!(in_each_format(&format!(
        "trace -e '{term}' --view environment"
    )));
}

#[test]
fn a_comparison() {
    assert_snapshot!(in_each_format(&format!("compare {STORES}")));
}

#[test]
fn a_whole_latex_document() {
    assert_snapshot!(betastep("trace -e '1 + 2' --format latex").out);
}

#[test]
fn a_run_that_meets_the_limit_says_so() {
    for format in FORMATS {
        let answer = betastep(&format!("trace -e Ω --max-steps 3 --format {format}"));
        assert_eq!(answer.exit, 3);
        assert!(answer.out.contains("No result after 3 steps."), "{format}");
        assert!(answer.out.contains("shown only this far"), "{format}");
    }
}

#[test]
fn long_terms_are_cut() {
    let line = format!("trace -e '{}77' --max-steps 1", "1 + ".repeat(40));
    for format in FORMATS {
        assert!(seen(&line, format).contains("77"), "{format}");
        let cut = seen(&format!("{line} --max-chars 30 --ascii"), format);
        assert!(
            cut.contains("...") && !cut.contains(&"+1".repeat(12)),
            "{cut}"
        );
    }
}

#[test]
fn ascii_holds_for_the_whole_document() {
    for format in FORMATS {
        for command in ["trace --view environment", "compare"] {
            let term = "(λx. ⟨x × 2, λy. x ≤ y⟩) 3";
            let answer = betastep(&format!("{command} -e '{term}' --ascii --format {format}"));
            assert!(answer.exit == 0 && answer.out.is_ascii(), "{}", answer.out);
        }
    }
}

#[test]
fn folding_names_functions_and_labels_the_result() {
    let line = "trace -e 'let two = fun s z -> s (s z) in (fun k -> k two) (fun n -> n)' -s normal";
    for format in FORMATS {
        let (plain, folded) = (seen(line, format), seen(&format!("{line} --fold"), format));
        assert!(folded.matches("ktwo").count() > plain.matches("ktwo").count());
        assert!(folded.contains("Churchnumeral2"), "{folded}");
    }
}

#[test]
fn a_list_keeps_its_spelling_when_its_tail_is_the_last_result() {
    for format in FORMATS {
        let document = seen("trace -e '1 :: (if true then [2] else [])'", format);
        assert!(document.contains("[1,2]"), "{document}");
    }
}

#[test]
fn latex_lines_fit_the_page() {
    let integer = "9".repeat(400);
    for command in ["trace", "compare"] {
        let document = betastep(&format!("{command} -e '{integer} + 0' --format latex")).out;
        assert!(document.lines().all(|line| line.len() < 180), "{document}");
        assert!(document.matches('9').count() >= 800);
    }
}

#[test]
fn a_deep_term_is_not_mostly_indentation() {
    let term = format!("{}1{}", "1 + (".repeat(500), ")".repeat(500));
    for format in FORMATS {
        let document = betastep(&format!(
            "trace -e '{term}' --max-steps 1 --format {format}"
        ))
        .out;
        assert!(content(&document).len() < 4 * term.len(), "{document}");
    }
}

#[test]
fn the_page_refers_to_no_other_file() {
    let page = betastep("trace -e '1 + 2' --format html").out;
    for reference in ["src=", "href=", "url(", "@import", "://"] {
        assert!(!page.contains(reference), "{reference}");
    }
}

const LATEX_COMMANDS: [&str; 4] = ["trace", "compare", "derive", "type --tree"];

#[test]
fn a_fragment_can_be_pasted_into_a_frame() {
    for command in LATEX_COMMANDS {
        let answer = betastep(&format!("{command} -e '1 + 2' --format latex --fragment"));
        assert_eq!((answer.exit, &*answer.err), (0, ""));
        assert!(answer.out.contains("1 + 2"));
        for text in [
            "\\documentclass",
            "{document}",
            "#",
            "\\infer",
            "\\newcommand",
        ] {
            assert!(!answer.out.contains(text), "{command} has {text}");
        }
    }
}

#[test]
fn latex_has_real_arrows_and_lambdas_unless_it_keeps_to_ascii() {
    for command in ["trace", "derive", "type --tree"] {
        let line = |term| format!("{command} -e '{term}' --format latex");
        let arrow = betastep(&line("(fun x -> x) 1")).out;
        assert!(
            arrow.contains(r"fun x \ensuremath{\rightarrow} x"),
            "{arrow}"
        );
        assert!(betastep(&line(r"(\x. x) 1")).out.contains(r"\lambda"));
        let typed = betastep(&(line("(fun x -> x) 1") + " --ascii")).out;
        assert!(typed.contains("fun x -> x"));
    }
}

#[test]
fn latex_has_the_symbols_of_the_courses() {
    let document = betastep("compare -e '1 -- ⇒⊢⟨⟩↦×εΓη⟦⟧ι■⊥₁ₙᵢ²ϕ' --format latex").out;
    assert!(
        document.contains("{}_{1}") && !document.contains("[U+"),
        "{document}"
    );
}

#[test]
fn a_width_is_characters_or_a_length() {
    for command in LATEX_COMMANDS {
        let at = |width| {
            betastep(&format!(
                "{command} --sample fact --format latex --width {width}"
            ))
        };
        assert_eq!(at("40").out, at("210pt").out);
        assert!(at("20").out.lines().count() > at("100").out.lines().count());
    }
    for (width, cause) in [
        ("0", "from 20 to 1000"),
        ("1e9", "expected"),
        ("5em", "cm, mm"),
    ] {
        let answer = betastep(&format!("trace -e 1 --width {width}"));
        assert!(
            answer.exit == 2 && answer.err.contains(cause),
            "{}",
            answer.err
        );
    }
}

#[test]
fn a_comparison_shows_only_the_start_of_a_long_run() {
    for format in FORMATS {
        let document = seen("compare -e '(fun x -> 7) Ω' --max-steps 5000", format);
        assert!(document.contains("andsoon:limit"), "{document}");
        let steps = document.replace("betastep", "").matches("beta").count();
        assert!((100..120).contains(&steps));
    }
}

#[test]
fn strings_and_operators_keep_their_signs_in_latex_and_output_stays_on_the_page() {
    let trace = |dialect, term, format| {
        crate::support::run(&[
            "trace",
            "--dialect",
            dialect,
            "-e",
            term,
            "--format",
            format,
        ])
        .out
    };
    let latex = trace("haskell", r#"(\x -> x) ("a->b\n", '\\')"#, "latex");
    assert!(
        latex.contains(r#""a->b\symbol{92}n", '\symbol{92}\symbol{92}'"#),
        "{latex}"
    );
    assert!(
        latex.contains(r"\ensuremath{\lambda}x \ensuremath{\rightarrow} x"),
        "{latex}"
    );
    let page = trace(
        "ocaml",
        r#"print_endline "a line that is longer than a short store""#,
        "html",
    );
    assert!(
        page.contains(r#"<code class="stored">output: &quot;"#),
        "{page}"
    );
}
