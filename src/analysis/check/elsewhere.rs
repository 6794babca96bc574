//! Marks a wrong sheet again by other rules, to name the option under which it is right.

use std::sync::Arc;

use super::{Bounds, Marker, Names, Sheet};
use crate::{
    debugger::Opener,
    language::Course,
    machine::{Code, Machine},
    syntax::{Source, Strategy},
};

/// A clause that names the options under which the sheet gets past its line `wrong`, if any do.
/// `start` is the state that it was marked from.
pub fn cure(
    source: &Source,
    opener: &Opener,
    start: &Machine,
    wrong: usize,
    bounds: Bounds,
) -> Option<String> {
    start
        .code()
        .program()
        .dialect
        .require_calculus("a course")
        .ok()?;
    let bounds = bounds.brief();
    let bounds = Bounds {
        max_steps: bounds.compared_steps,
        ..bounds
    };
    let reach = |opener: Opener| reach(source, &opener, bounds).filter(|&line| line > wrong);
    let under = |strategy: Strategy| {
        reach(Opener {
            strategy: Some(strategy.into()),
            ..opener.clone()
        })
    };
    let mut cures = Vec::new();
    // These two share many steps with the main strategies, which are the likelier to be meant.
    let is_lazy = start.strategy() == Strategy::Lazy || start.strategy().shares_in_term();
    if is_lazy || Strategy::MAIN.into_iter().all(|main| under(main).is_none()) {
        for strategy in [Strategy::LazyTerm, Strategy::LazyCopy] {
            cures.extend(under(strategy).map(|line| (line, format!("`-s {strategy}`"))));
        }
    }
    if start.code().program().course.is_none() {
        for course in Course::ALL {
            let mut opener = opener.clone();
            opener.reading.course = Some(course);
            cures.extend(reach(opener).map(|line| (line, format!("`--course {}`", course.name()))));
        }
    }
    let furthest = cures.iter().map(|(line, _)| *line).max()?;
    let best = cures.into_iter().filter(|(line, _)| *line == furthest);
    let options = Vec::from_iter(best.map(|(_, option)| option)).join(" or ");
    Some(match furthest {
        usize::MAX => format!("every line is right with {options}"),
        _ => format!("this line is right with {options}"),
    })
}

/// The first line that is not right, or `usize::MAX`. `None` if the sheet cannot be marked so.
fn reach(source: &Source, opener: &Opener, bounds: Bounds) -> Option<usize> {
    let Sheet { program, exercises } = Sheet::read(source, &opener.reading).ok()?;
    let (settings, style, names) = (
        opener.settings_for(&program).ok()?,
        program.json_style(),
        Names::of(&program),
    );
    let (code, exercise) = (
        Code::compile(&Arc::new(program), settings.scope),
        exercises.first()?,
    );
    let marker = Marker {
        names: &names,
        settings,
        style: &style,
        bounds,
        allows_leaps: true,
        shown: None,
    };
    let marked = marker.mark(
        settings.machine(&code, exercise.term),
        exercise.term,
        &exercise.lines,
        true,
    );
    Some(marked.wrong_lines.first().copied().unwrap_or(usize::MAX))
}
