//! The screen's own actions: focus, scrolling, selection and the like.

use super::{App, PACES, Request};
use crate::{
    debugger::{Command, Observer, Place},
    report::files,
    syntax::SourceId,
    tui::{
        dialogs::{Intent, Menu, Warnings, menus},
        draw::Pane,
        model::{Prompt, Run, Session},
        settings::{Theme, actions::Action},
    },
};

impl App {
    pub(super) fn perform(&mut self, action: Action, observer: Observer<'_>) -> Result<(), String> {
        match action {
            Action::Prompt(text) => {
                (self.prompt, self.next_play) = (Some(Prompt::holding(text)), None)
            }
            Action::ChooseStrategy => self.open_menu(menus::strategies)?,
            Action::ChooseBranch => self.open_menu(menus::branches)?,
            Action::ListBreakpoints => self.open_menu(menus::breakpoints)?,
            Action::ChooseTerm => self.open_menu(menus::terms)?,
            Action::ListWarnings => match self.warnings() {
                none if none.is_empty() => self.say("This program has no warnings."),
                all => self.open(Warnings::new(all)),
            },
            Action::ChooseSample => self.unless_edits_are_lost(Intent::ChooseSample, observer)?,
            Action::ExternalEditor => self.request = Some(Request::ExternalEditor),
            Action::NextTheme => self.next_theme()?,
            Action::Pace(change) => self.change_pace(change),
            Action::MoveTerm(places) => self.move_term(places, observer)?,
            Action::Next => self.session()?.move_on(),
            Action::MoveFocus(places) => self.session()?.view.move_focus(places),
            Action::Open | Action::Origin if self.lacks_selection(&action) => {
                self.say("Select a row first, with Up or Down.")
            }
            Action::Open => self.open_selection(observer)?,
            Action::Unfold(change) => {
                if let Some(why_not) = self.session()?.unfold(change) {
                    self.say(why_not);
                }
            }
            Action::Origin => {
                let command = match self.session()?.view.selected_entry() {
                    Some(entry) if entry.is_location => {
                        Command::OriginOfLocation(entry.path.clone())
                    }
                    _ => Command::Origin,
                };
                self.command(command, observer)?;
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
            Action::Project => {
                let view = &mut self.session()?.view;
                (view.is_projected, view.zoomed) = (!view.is_projected, false);
            }
            Action::ToggleSource => {
                let view = &mut self.session()?.view;
                view.source = Some(!view.visible.contains(&Pane::Source));
                (view.zoomed, view.is_projected) = (false, false);
            }
        }
        Ok(())
    }

    pub(super) fn open_menu(&mut self, menu_of: fn(&Run) -> Menu) -> Result<(), String> {
        let menu = menu_of(&self.session()?.run);
        self.open(menu);
        Ok(())
    }

    fn lacks_selection(&self, action: &Action) -> bool {
        let panes: &[Pane] = match action {
            Action::Origin => &[Pane::Store],
            _ => &[Pane::Source, Pane::Environment, Pane::Store],
        };
        self.session.as_ref().is_some_and(|Session { view, .. }| {
            panes.contains(&view.focus) && view.selected(view.focus).is_none()
        })
    }

    fn next_theme(&mut self) -> Result<(), String> {
        let (names, current) = (Theme::names(), self.look.theme.name());
        let at = names.iter().position(|name| *name == current);
        if at.is_none() {
            self.own_theme = Some(self.look.theme.clone());
        }
        match self.own_theme.take_if(|_| at == Some(names.len() - 1)) {
            Some(own) => self.look.theme = own,
            None => self.set_theme(names[at.map_or(0, |at| (at + 1) % names.len())])?,
        }
        self.say(format!("Theme: {}", self.look.theme.name()));
        Ok(())
    }

    pub(super) fn set_theme(&mut self, name: &str) -> Result<(), String> {
        if !Theme::names().contains(&name) && files::is_special(&files::with_home(name)) {
            return Err(format!("cannot read {name}: it is not an ordinary file"));
        }
        let theme = Theme::load(name)?;
        if !self.has_color && theme.name() != self.look.theme.name() {
            return Err("colour is off; start with `--color always` to use a theme".to_owned());
        }
        self.look.theme = theme;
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
        let run = &self.session()?.run;
        let count = run.program().terms.len() as isize;
        if count == 1 {
            return Err("this program has only one term; `;;` separates several".to_owned());
        }
        let index = (run.term_index() as isize + places).rem_euclid(count);
        self.command(Command::Term(index as usize + 1), observer)
    }

    fn open_selection(&mut self, observer: Observer<'_>) -> Result<(), String> {
        let Session { run, view } = self.session()?;
        let command = match (view.focus, view.selected(view.focus)) {
            (Pane::Reduction | Pane::Next, _) => run.choice().map(|(at, _)| Command::Pick(at)),
            (Pane::Source, Some(index)) => {
                let now = run.moment().now;
                if run.home_of(&now).0 != SourceId::FILE {
                    return Err(
                        "a line of the library takes no breakpoint; use `:break call NAME`"
                            .to_owned(),
                    );
                }
                let line = Place::Line(index + 1);
                match run
                    .breakpoints()
                    .iter()
                    .find(|each| each.condition.place == line)
                {
                    Some(set) => Some(Command::Delete(Some(set.number))),
                    None => Some(Command::Break(line.into())),
                }
            }
            _ => {
                view.toggle_selected_entry();
                None
            }
        };
        command.map_or(Ok(()), |command| self.command(command, observer))
    }
}
