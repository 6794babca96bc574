//! Marks a wrong sheet again by other rules, to name the option under which it is right.

use std::{rc::Rc, sync::Arc};

use super::{Bounds, Sheet, Verdict, check};
use crate::{
    analysis::fold::Folds,
    debugger::Opener,
    language::Course,
    machine::{Code, Machine},
    syntax::{Source, Strategy},
};

/// A sheet is marked up to a dozen times more, so each search for a `-->*` line is kept short.
const MOST_STEPS: u64 = 5_000;
const MOST_EDGES: u64 = 500;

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
    let bounds = Bounds {
        compared_steps: bounds.compared_steps.min(MOST_STEPS),
        max_steps: bounds.max_steps.min(MOST_STEPS),
        max_edges: bounds.max_edges.min(MOST_EDGES),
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
    let Sheet { program, lines } = Sheet::read(source, &opener.reading).ok()?;
    let (settings, style) = (opener.settings_for(&program).ok()?, program.json_style());
    let folds = settings.fold.then(|| Rc::new(Folds::of(&program)));
    let start = settings.machine(&Code::compile(&Arc::new(program), settings.scope), 0);
    match check(lines, &source.text, start, &style, folds.as_ref(), bounds).ok()? {
        Verdict::Right(_) => Some(usize::MAX),
        Verdict::Wrong { line, .. } => Some(line.number),
    }
}
