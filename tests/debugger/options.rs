//! An option that is given either changes something or gets a warning.

use crate::support::{Answer, Folder};

/// It has closures, named functions and data with work in it, for the options to change.
const PROGRAM: &str = "let id = fun z -> z in let k = 10 + 20 in \
    (fun f -> (f (f 1), id, (fun y -> fun w -> y + k + k + k + k) 2)) id";

const SUBCOMMANDS: [&str; 14] = [
    "run p.fun",
    "trace p.fun",
    "debug p.fun -x 'step 3' -x end",
    "compare p.fun",
    "compare p.fun --format latex",
    "record p.fun -o /dev/stdout",
    "replay p.trace --verify",
    "replay p.trace --print",
    "replay p.trace -x 'step 3' -x end",
    "graph p.fun --max-memory 300KiB",
    "type p.fun",
    "type p.fun --tree",
    "trace p.fun --json",
    "trace p.fun --format markdown",
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("p.fun", PROGRAM);
    folder.run_line("record p.fun -o p.trace");
    folder
}

fn warnings(answer: &Answer) -> Vec<&str> {
    let lines = answer.err.lines();
    lines
        .filter(|line| line.contains("does not apply"))
        .collect()
}

#[cfg(unix)]
#[test]
fn an_option_works_or_is_warned_of_but_not_both() {
    let options = [
        "-s head",
        "--deep",
        "--max-steps 2",
        "--view environment",
        "--theme light",
        "--fragment",
        "--width 20",
    ];
    let (folder, mut faults) = (folder(), Vec::new());
    for subcommand in SUBCOMMANDS {
        let plain = folder.run_line(subcommand);
        assert!(warnings(&plain).is_empty(), "{subcommand}: {}", plain.err);
        for option in options {
            let answer = folder.run_line(&format!("{subcommand} {option}"));
            let is_unknown = answer.err.contains("unexpected argument");
            // These work, but not on this run: it never switches, and its tree is an outline.
            let may_be_idle = match option {
                "--deep" => subcommand.starts_with("debug"),
                "--width 20" => subcommand.ends_with("--tree"),
                _ => false,
            };
            let is_warned_of = !warnings(&answer).is_empty();
            if !is_unknown && !may_be_idle && is_warned_of != (answer.out == plain.out) {
                faults.push(format!("{subcommand} {option}: {}", answer.err));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn width_decides_whether_a_tree_is_drawn_as_text() {
    for command in ["derive", "type --tree"] {
        let at = |width| {
            Folder::new().run_line(&format!("{command} -e '1 + 2 * 3 + 4' --width {width}"))
        };
        assert_ne!(at(20).out, at(200).out);
    }
}

#[test]
fn a_warning_says_why() {
    let folder = folder();
    folder.run_line("record p.fun -o short.trace --max-steps 2 --view environment");
    for (line, warning) in [
        ("graph -e 1 -s lazy", "--strategy does not apply to `graph`"),
        ("run -e 1 --deep", "--deep does not apply under `strict`"),
        ("check -e 1 --deep", "--deep does not apply under `strict`"),
        ("run -e 1 --json --fold", "--fold does not apply to JSON"),
        (
            "trace -e 1 --json --theme mono",
            "--theme does not apply to JSON",
        ),
        ("derive -e 1 --fragment", "without --format latex"),
        ("type -e 1 --width 40", "without --tree"),
        (
            "denote -e 1 --store l=1",
            "--store does not apply to `denote`",
        ),
        ("term free x --fold", "--fold does not apply to `term free`"),
        (
            "run -e 1 --scope dynamic --view substitution",
            "under dynamic scope",
        ),
        (
            "replay short.trace --verify --max-steps 9",
            "own limit of 2",
        ),
        (
            "replay short.trace --verify --view substitution",
            "saved in the environment view",
        ),
    ] {
        let answer = folder.run_line(line);
        let is_warned_of = matches!(warnings(&answer)[..], [only] if only.contains(warning));
        assert!(
            is_warned_of && answer.is_accepted(),
            "{line}: {}",
            answer.err
        );
    }
    let screen = folder.run_line("p.fun --max-chars 9");
    assert!(
        screen
            .err
            .contains("--max-chars does not apply to the screen")
    );
}

#[test]
fn defaults_and_options_that_work_get_no_warning() {
    let folder = folder();
    for line in [
        "type -e 1 --view substitution --format text --max-chars 10000",
        "graph -e 1 -s unrestricted",
        "run -e '#strategy lazy\n1' --deep",
        "trace -e 1 --theme light --color always",
        "replay p.trace --verify --max-steps 1000",
    ] {
        assert_eq!(folder.run_line(line).err, "", "{line}");
    }
}

#[test]
fn a_limit_under_normal_names_the_course_that_means_something_else_by_it() {
    let folder = Folder::new();
    let advises = |file: &str, options: &str| {
        folder.write(file, "λy. (λx. x x) (λx. x x)");
        let answer = folder.run_line(&format!("run {file} --max-steps 9 {options}"));
        answer.err.contains("--course famaf")
    };
    assert!(advises("p.rey", "-s normal"));
    assert!(!advises("p.fun", "-s normal"));
    assert!(!advises("p.rey", "-s applicative"));
    assert!(!advises("p.rey", "-s normal-order --course famaf"));
}
