//! The menus of strategies, branches, breakpoints and redexes, and the questions before a loss.

use std::path::Path;

use super::App;
use crate::{
    debugger::{BranchSummary, Observer, grouped},
    machine::Choice,
    syntax::Strategy,
    tui::dialogs::{Intent, Item, Menu},
};

impl App {
    pub(super) fn ask(&mut self, title: impl Into<String>, items: Vec<Item>, selected: usize) {
        self.dialogs
            .push(Box::new(Menu::new(title, items, selected)));
    }

    pub(super) fn choose_strategy(&mut self) -> Result<(), String> {
        let current = self.session()?.debugger.strategy();
        let item = |(strategy, number): (Strategy, usize)| {
            let intent = Intent::Run(format!("strategy {strategy}"));
            Item::numbered(
                number,
                strategy.to_string(),
                strategy.summary().to_owned(),
                intent,
            )
        };
        let selected = Strategy::ALL
            .iter()
            .position(|strategy| *strategy == current);
        let items = Strategy::ALL.into_iter().zip(1..).map(item).collect();
        self.ask("Switch strategy here", items, selected.unwrap_or(0));
        Ok(())
    }

    pub(super) fn choose_branch(&mut self) -> Result<(), String> {
        let branches = self.session()?.debugger.branches();
        let selected = branches.iter().position(|branch| branch.is_current);
        let item = |branch: BranchSummary| {
            let length = match branch.extent.end {
                Some(end) => format!("ends at step {}", grouped(end)),
                None => format!("goes on past step {}", grouped(branch.extent.reached)),
            };
            let intent = Intent::Run(format!("branch {}", branch.number));
            Item::numbered(branch.number, branch.description, length, intent)
        };
        self.ask(
            "Branches",
            branches.into_iter().map(item).collect(),
            selected.unwrap_or(0),
        );
        Ok(())
    }

    pub(super) fn list_breakpoints(&mut self) -> Result<(), String> {
        let kinds = [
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
        let kind =
            |(key, line, detail)| Item::new(key, line, detail, Intent::Prompt(format!("{line} ")));
        let mut items = Vec::from(kinds.map(kind));
        let breakpoints = self.session()?.debugger.breakpoints();
        items.extend(breakpoints.iter().map(|each| {
            let line = format!("delete {}", each.number);
            Item::numbered(
                each.number,
                line.clone(),
                each.condition.to_string(),
                Intent::Run(line),
            )
        }));
        if breakpoints.len() > 1 {
            items.push(Item::new(
                'd',
                "delete",
                "all of them",
                Intent::run("delete"),
            ));
        }
        self.ask("Breakpoints", items, 0);
        Ok(())
    }

    pub(super) fn choose_redex(&mut self) -> Result<(), String> {
        let session = self.session()?;
        let (selected, _) = session.choice().ok_or("the term has no redex")?;
        let state = session.moment().now;
        let printer = state.printer(&session.style);
        let item = |(choice, number): (&Choice, usize)| {
            let redex = choice
                .term
                .map_or("…".to_owned(), |term| printer.string(term));
            Item::numbered(
                number,
                redex,
                choice.rule.to_string(),
                Intent::Run(format!("pick {number}")),
            )
        };
        self.ask(
            "Redexes",
            state.snapshot.choices.iter().zip(1..).map(item).collect(),
            selected - 1,
        );
        Ok(())
    }

    pub(super) fn unless_edits_are_lost(
        &mut self,
        intent: Intent,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        if !self.document.is_edited() {
            return self.fulfil(intent, observer);
        }
        let save = match &self.document.path {
            Some(_) => Intent::Save(self.document.source.text.clone()),
            None => Intent::Prompt("write ".to_owned()),
        };
        let answers = vec![
            Item::new('s', "Save them first", "", save),
            Item::new('k', "Keep them, and stay", "", Intent::Nothing),
            Item::new('d', "Discard them", "", intent),
        ];
        self.dialogs.clear();
        self.ask("Your edits are not saved", answers, 0);
        Ok(())
    }

    pub(super) fn unless_it_replaces(
        &mut self,
        file: &str,
        intent: Intent,
        observer: Observer<'_>,
    ) -> Result<(), String> {
        if !Path::new(file).is_file() {
            return self.fulfil(intent, observer);
        }
        let answers = vec![
            Item::new('k', "Keep it", "", Intent::Nothing),
            Item::new('r', "Replace it", "", intent),
        ];
        self.ask(format!("There is already a file {file}"), answers, 0);
        Ok(())
    }
}
