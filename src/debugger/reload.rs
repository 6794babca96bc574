//! What a debugger keeps when its program is edited and read again.

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};

use super::{Condition, Debugger, Place, Settings};

/// How alike two lines must be, from 0 to 1, for one to count as an edit of the other.
const LEAST_LIKENESS: f64 = 0.5;

impl Debugger {
    /// Takes over from the debugger of an earlier version of the program: its strategy, view, term,
    /// filter and breakpoints. Gives a message for each breakpoint that no longer fits.
    pub fn take_over_from(&mut self, old: &Self) -> Vec<String> {
        let settings = Settings {
            strategy: old.strategy(),
            ..old.settings
        };
        self.term = old.term.min(self.program().terms.len() - 1);
        *self = self.rerun(settings);
        self.revision = old.revision + 1;
        let (program, mut edit) = (self.program().clone(), None);
        let mut lost = Vec::new();
        for breakpoint in &old.breakpoints {
            self.breakpoints_set = breakpoint.number - 1;
            let condition = if let Place::Line(line) = breakpoint.condition.place {
                let compare = || Edit::between(&old.program().source.text, &program.source.text);
                let line = edit.get_or_insert_with(compare).follow(line);
                line.map(|line| Condition {
                    place: Place::Line(line),
                    ..breakpoint.condition.clone()
                })
                .ok_or_else(|| "that line is gone".to_owned())
            } else {
                Ok(breakpoint.condition.clone())
            };
            if let Err(reason) = condition.and_then(|condition| self.set_breakpoint(condition)) {
                lost.push(format!("`{}` is dropped: {reason}", breakpoint.condition));
            }
        }
        self.breakpoints_set = old.breakpoints_set;
        self.filter.calls_only = old.filter.calls_only;
        for name in &old.filter.skipped {
            if let Err(reason) = self.skip(name) {
                lost.push(format!("`skip {name}` is dropped: {reason}"));
            }
        }
        lost.append(&mut self.remarks);
        if old.history.records_sizes {
            self.keep_timeline();
        }
        lost
    }
}

/// How the lines of a text have changed, their indentation aside.
struct Edit<'text> {
    before: Vec<&'text str>,
    after: Vec<&'text str>,
    hunks: Vec<Hunk>,
}

impl<'text> Edit<'text> {
    fn between(before: &'text str, after: &'text str) -> Self {
        let [before, after] =
            [before, after].map(|text| Vec::from_iter(text.split('\n').map(str::trim)));
        let mut input = InternedInput::default();
        input.update_before(before.iter().copied());
        input.update_after(after.iter().copied());
        let hunks = Diff::compute(Algorithm::Histogram, &input)
            .hunks()
            .collect();
        Self {
            before,
            after,
            hunks,
        }
    }

    /// The new number of a line, if it is still there. Lines count from 1.
    fn follow(&self, line: usize) -> Option<usize> {
        let index = line - 1;
        let Some(hunk) = self
            .hunks
            .iter()
            .rfind(|hunk| hunk.before.start as usize <= index)
        else {
            return Some(line);
        };
        let [removed, added] =
            [&hunk.before, &hunk.after].map(|lines| lines.start as usize..lines.end as usize);
        if index >= removed.end {
            return Some(line - removed.end + added.end);
        }
        let text = *self.before.get(index)?;
        let mut all_added = self
            .hunks
            .iter()
            .flat_map(|hunk| hunk.after.clone())
            .map(|new| new as usize);
        let moved = all_added.find(|&new| self.after[new] == text);
        let likeness =
            |old: usize, new: usize| strsim::sorensen_dice(self.before[old], self.after[new]);
        let edited = || {
            let alike = added.clone().map(|new| (likeness(index, new), new));
            let (most, new) = alike.max_by(|left, right| left.0.total_cmp(&right.0))?;
            // It may be more like a neighbour, of which it is then the edit.
            let is_ours = removed.clone().all(|old| likeness(old, new) <= most);
            (most >= LEAST_LIKENESS && is_ours).then_some(new)
        };
        let rewritten = (removed.len() == added.len()).then(|| added.start + index - removed.start);
        Some(moved.or_else(edited).or(rewritten)? + 1)
    }
}
