//! Follows the lines of one reduction, and goes on after a slip from the student's own line.

use super::{
    Bounds, Marked, Mistake, Verdict,
    claim::Claim,
    compare::Locations,
    line::{Label, Line, Reading},
    names::Names,
    own_line::{locations_of, start_at},
    search::{MOST_STATES, find_later},
    slips,
    steps::{Reached, choices, ending, one_step_on},
    target::{Fit, Target},
};
use crate::{
    debugger::Settings,
    machine::Machine,
    print::{Printer, Style},
    syntax::{Diagnostic, Rule},
};

/// After so many wrong lines, the rest count as wrong too.
const MOST_SLIPS: usize = 100;

pub struct Marker<'a> {
    pub names: &'a Names,
    pub settings: Settings,
    pub style: &'a Style,
    pub bounds: Bounds,
    pub allows_leaps: bool,
    /// How a state is printed in a view whose terms cannot be read. A line may be a copy of that.
    pub shown: Option<&'a dyn Fn(&Machine) -> String>,
}

/// Where the working has got to.
struct Progress {
    /// A line that leaves out the store, or skips steps, may be any of several states.
    states: Vec<Machine>,
    locations: Locations,
    /// With no white space.
    text: String,
    /// The steps that were taken before the run of `states` began.
    earlier_steps: u64,
    /// Whether the last line could not be run, so that `states` are from before it.
    is_lost: bool,
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

impl Marker<'_> {
    /// With `stops_at_slip` the lines after the first wrong one are not counted.
    pub fn mark(
        mut self,
        start: Machine,
        term: usize,
        lines: &[Line],
        stops_at_slip: bool,
    ) -> Marked {
        let program = start.code().program().clone();
        let own = program.own_term(term);
        let text = squeezed(
            &program
                .language
                .without_comments(program.text_of(program.tree.span(own))),
        );
        let mut progress = Progress {
            locations: locations_of(&start),
            states: vec![start],
            text,
            earlier_steps: 0,
            is_lost: false,
        };
        let (mut first_slip, mut wrong_lines, mut right_lines) = (None, Vec::new(), 0);
        for line in lines {
            let is_given_up = wrong_lines.len() >= if stops_at_slip { 1 } else { MOST_SLIPS };
            if !is_given_up && self.follow(line, &mut progress) {
                right_lines += 1;
                continue;
            }
            wrong_lines.push(line.number);
            if !is_given_up {
                first_slip.get_or_insert_with(|| self.explain(line, &progress));
                self.bounds = self.bounds.brief();
                progress = self.recover(line, progress);
            }
        }
        let verdict = first_slip.unwrap_or_else(|| {
            let ends = progress
                .states
                .iter()
                .find_map(|it| Some((it, ending(it)?.outcome())));
            let (last, outcome) = ends.unwrap_or((&progress.states[0], None));
            Verdict::Right {
                steps: progress.earlier_steps + last.steps(),
                outcome,
                is_complete: outcome.is_some() && !lines.is_empty(),
            }
        });
        let term = Printer::new(&program.tree, &[own], self.style).string(own);
        Marked {
            term,
            block: None,
            strategy: self.settings.strategy,
            right_lines,
            wrong_lines,
            verdict,
        }
    }

    fn target<'b>(
        &'b self,
        line: &Line,
        reading: &Reading,
        progress: &'b Progress,
    ) -> Result<Target<'b>, Diagnostic> {
        let before = &progress.states[0];
        let claim = Claim::read(&reading.text, line.start, before.code().program())?;
        Ok(Target::new(claim, before, self.names, &progress.locations))
    }

    /// Moves on past the line, if it is right.
    fn follow(&self, line: &Line, progress: &mut Progress) -> bool {
        let next = line.readings.iter().find_map(|it| {
            self.as_shown(it, progress)
                .or_else(|| self.after(line, it, progress))
        });
        next.map(|next| *progress = next).is_some()
    }

    fn may_leap(&self, reading: &Reading, progress: &Progress) -> bool {
        reading.is_many && self.allows_leaps || progress.is_lost
    }

    fn after(&self, line: &Line, reading: &Reading, progress: &Progress) -> Option<Progress> {
        let mut target = self.target(line, reading, progress).ok()?;
        let before = &progress.states;
        let text = squeezed(
            &before[0]
                .code()
                .program()
                .language
                .without_comments(&reading.text),
        );
        let is_repeat = text == progress.text;
        target.may_name_calls &= !is_repeat;
        let is_wanted = |it: &Reached| {
            is_by(reading.label, it.rule)
                && (it.rule.is_some() || !is_repeat)
                && target.fits(&it.state)
        };
        let unmoved = || Vec::from_iter(before.iter().filter(|it| target.fits(it)).cloned());
        let mut states = match reading.label {
            Some(Label::Alpha) => unmoved(),
            Some(Label::Eta)
                if let Some(like) = before
                    .iter()
                    .find(|it| target.is_eta_of(it, reading.is_many && self.allows_leaps)) =>
            {
                let earlier_steps = progress.earlier_steps + like.steps() + 1;
                let start = start_at(&target.claim, like, &progress.locations, &self.settings)?;
                return Some(Progress {
                    locations: locations_of(&start),
                    states: vec![start],
                    text,
                    earlier_steps,
                    is_lost: false,
                });
            }
            Some(Label::Eta) => return None,
            _ if self.may_leap(reading, progress) => {
                find_later(|it| target.fits(it), before, self.bounds).ok()?
            }
            _ => one_step_on(before.iter().flat_map(choices))
                .filter(is_wanted)
                .take(MOST_STATES)
                .map(|it| it.state)
                .collect(),
        };
        if states.is_empty() && !is_repeat && is_by(reading.label, None) {
            states = unmoved();
        }
        let Fit::Whole(locations) = target.fit(states.first()?) else {
            return None;
        };
        Some(Progress {
            states,
            locations,
            text,
            earlier_steps: progress.earlier_steps,
            is_lost: false,
        })
    }

    /// The text may stop short of the store and the environment.
    fn as_shown(&self, reading: &Reading, progress: &Progress) -> Option<Progress> {
        let (shown, text) = (self.shown?, squeezed(&reading.text));
        let fits = |state: &Machine| {
            let whole = shown(state);
            whole
                .match_indices("   ")
                .map(|(at, _)| at)
                .chain([whole.len()])
                .any(|end| squeezed(&whole[..end]) == text)
        };
        let states = match self.may_leap(reading, progress) {
            true => find_later(fits, &progress.states, self.bounds.brief()).ok()?,
            false => vec![
                one_step_on(progress.states.iter().flat_map(choices))
                    .map(|it| it.state)
                    .find(fits)?,
            ],
        };
        Some(Progress {
            locations: locations_of(&states[0]),
            states,
            text,
            earlier_steps: progress.earlier_steps,
            is_lost: false,
        })
    }

    /// The likeliest reading that is a state at all.
    fn readable<'b>(
        &'b self,
        line: &'b Line,
        progress: &'b Progress,
    ) -> Result<(&'b Reading, Target<'b>), Diagnostic> {
        let read = |it: &'b Reading| Ok((it, self.target(line, it, progress)?));
        read(&line.readings[0]).or_else(|mistake| {
            line.readings[1..]
                .iter()
                .find_map(|it| read(it).ok())
                .ok_or(mistake)
        })
    }

    fn explain(&self, line: &Line, progress: &Progress) -> Verdict {
        let (reading, target) = match self.readable(line, progress) {
            Ok(found) => found,
            Err(mistake) => return Verdict::Unreadable(mistake),
        };
        let (before, is_leap) = (&progress.states[0], self.may_leap(reading, progress));
        let searched = is_leap
            .then(|| find_later(|it| target.fits(it), &progress.states, self.bounds).err())
            .flatten();
        let mut mistake = match (slips::of_label(reading.label, &target, before), searched) {
            (Some(reason), _) => Mistake {
                expected: None,
                reason,
                is_undecided: false,
            },
            (None, Some(searched)) => slips::of_many_steps(&target, before, searched, self.style),
            (None, None) => slips::of_one_step(&target, before, self.style, self.allows_leaps),
        };
        if reading.is_many && !is_leap && mistake.reason.contains(slips::AT_ONCE) {
            mistake.reason += ", since this question allows no leaps";
        } else if line.runs_on() {
            mistake.reason += "; if another term starts after the empty line, put `;;` before it";
        }
        Verdict::Wrong {
            line: line.number,
            written: line.written(),
            is_leap,
            mistake,
        }
    }

    /// Stands at the wrong line: further on in the same run, or else at the start of a new one.
    fn recover(&self, line: &Line, progress: Progress) -> Progress {
        let own = self
            .readable(line, &progress)
            .ok()
            .and_then(|(reading, target)| {
                let text = squeezed(&reading.text);
                if let Ok(states) = find_later(|it| target.fits(it), &progress.states, self.bounds)
                    && let Fit::Whole(locations) = target.fit(&states[0])
                {
                    return Some((states, locations, text));
                }
                let mut like = progress.states[0].clone();
                like.step();
                let start = start_at(&target.claim, &like, &progress.locations, &self.settings)?;
                Some((vec![start.clone()], locations_of(&start), text))
            });
        match own {
            Some((states, locations, text)) => Progress {
                states,
                locations,
                text,
                earlier_steps: 0,
                is_lost: false,
            },
            None => Progress {
                is_lost: true,
                ..progress
            },
        }
    }
}

/// Whether a step by this rule, or with `None` one that only trades names, earns the label.
pub fn is_by(label: Option<Label>, rule: Option<Rule>) -> bool {
    match label {
        None => true,
        Some(Label::Alpha) => rule.is_none(),
        Some(Label::Beta) => matches!(rule, Some(Rule::Beta | Rule::Call | Rule::Let | Rule::Copy)),
        Some(Label::Delta) => !matches!(rule, Some(Rule::Beta | Rule::Eta)),
        Some(Label::Eta) => rule == Some(Rule::Eta),
    }
}
