//! The menus of strategies, branches, breakpoints, terms and redexes.

use super::{
    dialog::{Intent, Item},
    menu::Menu,
};
use crate::{debugger::grouped, syntax::Strategy, tui::model::Run};

/// The key, the command, and what it is for.
const KINDS_OF_STOP: [(char, &str, &str); 5] = [
    ('c', "break call", "stop at each call of a function"),
    ('r', "break rule", "stop at each use of a rule"),
    (
        'l',
        "break line",
        "stop at each redex that starts on a line",
    ),
    ('x', "break redex", "stop at a redex such as _ * 0"),
    ('w', "watch", "stop at each assignment to a location"),
];

/// More of a term than its row in the menu has room for.
const TERM_BYTES: usize = 200;

/// An item that runs `line`. The first nine are chosen by their digit.
fn numbered(number: usize, label: &str, detail: &str, line: &str) -> Item {
    let key = number.to_string().parse().ok();
    Item::new(key, label, detail, Intent::run(line))
}

pub fn strategies(run: &Run) -> Menu {
    let all = match run.program().dialect.facts().is_calculus {
        true => Strategy::ALL.iter(),
        false => Strategy::MAIN.iter(),
    };
    let items = all.clone().zip(1..).map(|(strategy, number)| {
        let name = run.program().conventions().name_of(*strategy);
        numbered(
            number,
            name,
            strategy.summary(),
            &format!("strategy {name}"),
        )
    });
    let selected = all.clone().position(|strategy| *strategy == run.strategy());
    Menu::new("Switch strategy here", items, selected.unwrap_or(0))
}

pub fn terms(run: &Run) -> Menu {
    let program = run.program();
    let items = program.terms.iter().enumerate().map(|(index, term)| {
        let phrase = program.phrases_up_to(index).map(|(_, own)| own);
        let body = program
            .declarations_in(Some(*term))
            .last()
            .map(|it| program.tree.body(it));
        let text = program.text_of(program.tree.span(body.unwrap_or(*term)));
        let start = text[..text.floor_char_boundary(TERM_BYTES)].split_whitespace();
        let start = Vec::from_iter(start).join(" ");
        let name = phrase.and_then(|it| it.name.as_ref());
        let label = name.map_or(String::new(), |name| format!("{name} = ")) + &start;
        numbered(index + 1, &label, "", &format!("term {}", index + 1))
    });
    Menu::new("Terms", items, run.term_index())
}

pub fn branches(run: &Run) -> Menu {
    let branches = run.branches();
    let items = branches.iter().map(|branch| {
        let length = match branch.extent.end {
            Some(end) => format!("ends at step {}", grouped(end)),
            None => format!("goes on past step {}", grouped(branch.extent.reached)),
        };
        let line = format!("branch {}", branch.number);
        numbered(branch.number, &branch.description, &length, &line)
    });
    let selected = branches.iter().position(|branch| branch.is_current);
    Menu::new("Branches", items, selected.unwrap_or(0))
}

pub fn breakpoints(run: &Run) -> Menu {
    let mut items = Vec::from(KINDS_OF_STOP.map(|(key, line, detail)| {
        Item::new(Some(key), line, detail, Intent::Prompt(format!("{line} ")))
    }));
    for each in run.breakpoints() {
        let (line, condition) = (
            format!("delete {}", each.number),
            each.condition.to_string(),
        );
        items.push(numbered(each.number, &line, &condition, &line));
    }
    if run.breakpoints().len() > 1 {
        let intent = Intent::run("delete");
        items.push(Item::new(Some('d'), "delete", "all of them", intent));
    }
    Menu::new("Breakpoints", items, 0)
}

pub fn redexes(run: &mut Run) -> Result<Menu, String> {
    let (selected, _) = run.choice().ok_or("the term has no redex")?;
    let state = run.moment().now;
    let (choices, printer) = (&state.snapshot.choices, state.printer(&run.style));
    let items = choices.iter().zip(1..).map(|(choice, number)| {
        let redex = choice.term.map(|term| printer.string(term));
        let redex = redex.as_deref().unwrap_or("…");
        numbered(number, redex, choice.rule.name(), &format!("pick {number}"))
    });
    Ok(Menu::new("Redexes", items, selected - 1))
}
