//! What a test has compared and what it has skipped, so that it cannot pass by doing too little.

use std::collections::{BTreeMap, BTreeSet};

use super::oracle::Strategy::{self, *};

/// At most one case in this many may be skipped.
const CASES_PER_SKIP: usize = 10;

const RULES: &str = "call letrec rec op if proj sumcase listcase seq while ref deref assign";
const OUTCOMES: &str = "value error typeerror limit";

/// Each rule that the strategy can fire, and each way that its run can end.
pub fn rules_and_outcomes(strategy: Strategy) -> String {
    let own = match strategy {
        Strict | NonStrict | Normal | Applicative | Head | Unrestricted => "beta let unfold",
        Lazy => "beta let diverges",
        LazyTerm => "beta unfold drop lift name",
        LazyCopy => "copy unfold drop lift name",
    };
    format!("{RULES} {OUTCOMES} {own}")
}

#[derive(Default)]
pub struct Tally {
    cases: usize,
    skipped: usize,
    seen: BTreeMap<String, usize>,
}

impl Tally {
    /// A case counts as skipped if any of it went unchecked.
    pub fn case(&mut self, is_whole: bool) {
        self.cases += 1;
        if !is_whole {
            self.skipped += 1;
        }
    }

    pub fn saw(&mut self, what: &str) {
        *self.seen.entry(what.to_owned()).or_default() += 1;
    }

    /// Prints the counts, and fails unless skips were few and just the words of `table` were seen.
    pub fn require(&self, title: &str, table: &str) {
        let (cases, skipped, seen) = (self.cases, self.skipped, &self.seen);
        println!("{title}: {cases} cases, {skipped} skipped in part, {seen:?}");
        assert!(skipped * CASES_PER_SKIP <= cases, "too many skips");
        let table: BTreeSet<&str> = table.split_whitespace().collect();
        let seen: BTreeSet<&str> = seen.keys().map(String::as_str).collect();
        let (missing, unlisted) = (&table - &seen, &seen - &table);
        assert!(missing.is_empty(), "never reached: {missing:?}");
        assert!(unlisted.is_empty(), "not in the table: {unlisted:?}");
    }
}
