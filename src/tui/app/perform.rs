//! The screen's own actions: focus, scrolling, selection and the like.

use super::{App, PACES, Request};
use crate::{
    debugger::{Command, Condition, Observer},
    tui::{
        actions::Action, dialogs::Intent, prompt::Prompt, session::MOST_UNFOLDING, settings::Theme,
        view::Pane,
    },
};

impl App {
    pub(super) fn perform(&mut self, action: Action, observer: Observer<'_>) -> Result<(), String> {
        match action {
            Action::Prompt(text) => {
                (self.prompt, self.next_play) = (Some(Prompt::holding(text)), None)
            }
            Action::ChooseStrategy => self.choose_strategy()?,
            Action::ChooseBranch => self.choose_branch()?,
            Action::ListBreakpoints => self.list_breakpoints()?,
            Action::ChooseSample => self.unless_edits_are_lost(Intent::ChooseSample, observer)?,
            Action::ExternalEditor => self.request = Some(Request::ExternalEditor),
            Action::NextTheme => self.next_theme()?,
            Action::Pace(change) => self.change_pace(change),
            Action::MoveTerm(places) => self.move_term(places, observer)?,
            Action::Next => self.next()?,
            Action::MoveFocus(places) => self.session()?.view.move_focus(places),
            Action::Open => self.open(observer)?,
            Action::Unfold(change) => self.unfold(change)?,
            Action::Origin => {
                let entry = self.session()?.view.selected_entry();
                let location = entry
                    .filter(|entry| entry.is_location)
                    .map(|entry| entry.path.clone());
                self.command(
                    location.map_or(Command::OriginOfOperand(1), Command::OriginOfLocation),
                    observer,
                )?;
            }
            Action::Scroll(rows) => {
                let view = &mut self.session()?.view;
                view.move_in(view.focus, rows);
            }
            Action::Page(pages) => {
                let view = &mut self.session()?.view;
                let rows = pages * view.scroll(view.focus).page();
                view.move_in(view.focus, rows);
            }
            Action::Zoom => self.session()?.view.zoomed ^= true,
            Action::ToggleSource => {
                let view = &mut self.session()?.view;
                view.source = Some(!view.visible.contains(&Pane::Source));
                view.zoomed = false;
            }
        }
        Ok(())
    }

    fn next_theme(&mut self) -> Result<(), String> {
        let names = Theme::names();
        let at = names
            .iter()
            .position(|name| *name == self.look.theme.name());
        let name = names[at.map_or(0, |at| (at + 1) % names.len())];
        self.look.theme = Theme::load(name)?;
        self.say(format!("Theme: {name}"));
        Ok(())
    }

    fn change_pace(&mut self, change: isize) {
        self.pace = self.pace.saturating_add_signed(change).min(PACES.len() - 1);
        self.say(match PACES[self.pace] {
            60 => "Play takes a step each second.".to_owned(),
            slow @ ..60 => format!("Play takes a step every {} seconds.", 60 / slow),
            fast => format!("Play takes {} steps a second.", fast / 60),
        });
    }

    fn move_term(&mut self, places: isize, observer: Observer<'_>) -> Result<(), String> {
        let debugger = &self.session()?.debugger;
        let count = debugger.program().terms.len() as isize;
        if count == 1 {
            return Err("this program has only one term; `;;` separates several".to_owned());
        }
        let index = (debugger.term_index() as isize + places).rem_euclid(count);
        self.command(Command::Term(index as usize + 1), observer)
    }

    fn next(&mut self) -> Result<(), String> {
        let session = self.session()?;
        match session
            .choice()
            .filter(|_| session.view.focus == Pane::Reduction)
        {
            Some((number, count)) => {
                (session.view.choice, session.view.top) = (Some(number % count + 1), None)
            }
            None => session.view.move_focus(1),
        }
        Ok(())
    }

    fn open(&mut self, observer: Observer<'_>) -> Result<(), String> {
        let session = self.session()?;
        let focus = session.view.focus;
        let command = match (focus, session.view.selected(focus)) {
            (Pane::Reduction | Pane::Next, _) => {
                session.choice().map(|(number, _)| Command::Pick(number))
            }
            (Pane::Source, Some(index)) => {
                let condition = Condition::Line(index + 1);
                let set = session
                    .debugger
                    .breakpoints()
                    .iter()
                    .find(|each| each.condition == condition);
                Some(set.map_or(Command::Break(condition), |set| {
                    Command::Delete(Some(set.number))
                }))
            }
            (Pane::Environment | Pane::Store, Some(_)) => {
                session.view.toggle_selected_entry();
                None
            }
            _ => None,
        };
        command.map_or(Ok(()), |command| self.command(command, observer))
    }

    fn unfold(&mut self, change: isize) -> Result<(), String> {
        let session = self.session()?;
        if change > 0 && session.moment().now.is_whole() {
            self.say("Nothing is folded away.");
        } else if change > 0 && session.view.unfolding == MOST_UNFOLDING {
            self.say("The screen shows no more than this; `betastep trace --max-chars 0` prints all of it.");
        } else {
            session.view.unfolding = session.view.unfolding.saturating_add_signed(change as i32);
            session.view.top = None;
        }
        Ok(())
    }
}
