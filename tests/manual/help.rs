//! `--help`, the manual page and the completions.

use super::shell::Shell;

/// Each command, as in `betastep term free`, with its help.
fn helps(shell: &Shell, command: &str) -> Vec<(String, String)> {
    let help = shell.run(&format!("{command} --help")).printed();
    let names = section(&help, "Commands:").filter(|line| !line.starts_with("   "));
    let names = names.filter_map(|line| line.split_whitespace().next());
    let mut all = vec![(command.to_owned(), help.clone())];
    for name in names.filter(|name| *name != "help") {
        all.extend(helps(shell, &format!("{command} {name}")));
    }
    all
}

fn section<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    let lines = help.lines().skip_while(move |line| *line != heading);
    lines.skip(1).take_while(|line| !line.is_empty())
}

#[test]
fn every_command_has_examples_that_run() {
    let (shell, mut faults) = (Shell::new(), Vec::new());
    // The files that the examples take to be the user's own.
    shell.run("betastep samples fact > fact.fun");
    for answer in ["answer.fun", "class/one.fun"] {
        shell.0.write(answer, "1 + 2\n--> 3\n");
    }
    for (command, help) in helps(&shell, "betastep") {
        let examples: Vec<&str> = section(&help, "Examples:").collect();
        assert!(!examples.is_empty(), "`{command}` has no examples");
        for example in examples {
            // A remark stands after a wide gap.
            let line = example.trim().split("   ").next().unwrap();
            let answer = shell.run(&line.replace("/*.", "/one."));
            if !answer.is_accepted() && !answer.printed().contains("needs a terminal") {
                faults.push(format!("{line}\n{}", answer.printed()));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn the_manual_page_has_every_command_option_and_example() {
    let shell = Shell::new();
    let page = shell.run("betastep man").printed();
    let page = page
        .replace("\\-", "-")
        .replace("\\*(Aq", "'")
        .replace("\\\\", "\\");
    let helps = helps(&shell, "betastep");
    assert!(helps.len() > 15);
    for (command, help) in &helps[1..] {
        let (_, rest) = page
            .split_once(&format!(".SS \"{command}\"\n"))
            .expect(command);
        let part = rest.split("\n.S").next().unwrap();
        let options = help
            .lines()
            .map(str::trim)
            .filter(|line| line.starts_with('-'));
        let options = options.filter_map(|line| {
            line.split_whitespace()
                .take(2)
                .find(|word| word.starts_with("--"))
        });
        for text in options
            .filter(|option| *option != "--help")
            .chain(section(help, "Examples:"))
        {
            assert!(part.contains(text), "`{command}` lacks {text}");
        }
    }
}

#[test]
fn completions_offer_names() {
    for name in ["bash", "zsh", "fish"] {
        let script = Shell::new()
            .run(&format!("betastep completions {name}"))
            .printed();
        for word in ["lazy-copy", "reynolds", "colour-blind", "typing-fact"] {
            assert!(script.contains(word), "{name} lacks {word}");
        }
    }
}
