//! Digests of what the user sees, so that a trace outlives a rewrite of the machine. Released
//! traces depend on every detail here.

use unicode_normalization::UnicodeNormalization;

use super::{format::Digest, key::key_of};
use crate::machine::{Detail, Limit, Machine, Snapshot, Status};

/// A part that is longer than about this gets no digest.
const RECORDED_CHARS: usize = 4000;
const RECORDED_LOCATIONS: usize = 200;
/// A check reads more than a recording did, so that where exactly terms are cut does not matter.
const CHECKING_MARGIN: usize = 8;

impl Digest {
    pub fn of(machine: &Machine) -> Self {
        Self::within(machine, 1)
    }

    /// Whether the machine shows all that this digest records.
    pub fn matches(&self, machine: &Machine) -> bool {
        let found = Self::within(machine, CHECKING_MARGIN);
        let agrees = |ours: &Option<String>, theirs| ours.is_none() || ours == theirs;
        self.step == found.step
            && agrees(&self.next, &found.next)
            && agrees(&self.redex, &found.redex)
            && agrees(&self.state, &found.state)
    }

    fn within(machine: &Machine, margin: usize) -> Self {
        let status = machine.status();
        let detail = Detail {
            locations: RECORDED_LOCATIONS * margin,
            entries: RECORDED_LOCATIONS * margin,
            ..Detail::up_to(RECORDED_CHARS * margin)
        };
        let whole = machine.snapshot(&detail);
        let is_whole = !whole.cut && whole.store.len() == whole.store_size;
        let redex = status.rule().filter(|_| !is_whole || margin > 1).map(|_| {
            machine.snapshot_of_redex(&Detail {
                locations: 0,
                ..detail
            })
        });
        // Where memory ran out depends on the reader's limits, so that is not recorded.
        let next = status
            .rule()
            .map(|rule| rule.name())
            .or(status.outcome().map(|end| end.name()));
        let next = next.filter(|_| status != Status::Limit(Limit::Memory, None));
        Self {
            step: machine.steps(),
            next: next.map(str::to_owned),
            redex: redex
                .filter(|redex| !redex.cut)
                .map(|redex| of_state(&redex)),
            state: is_whole.then(|| of_state(&whole)),
        }
    }
}

fn of_state(snapshot: &Snapshot) -> String {
    let key = |term| key_of(&snapshot.tree, term);
    let mut lines: Vec<String> = snapshot
        .named_terms()
        .map(|(name, term)| format!("{name}={}", key(term)))
        .collect();
    lines.sort();
    if snapshot.output_length > 0 {
        let last = &snapshot.output[snapshot.output.len().saturating_sub(RECORDED_CHARS)..];
        lines.push(format!(
            "{} {}",
            snapshot.output_length,
            String::from_utf8_lossy(last)
        ));
    }
    hash(&format!(
        "{}\n{}\n{}",
        snapshot.strategy,
        key(snapshot.term),
        lines.join("\n")
    ))
}

pub fn of_source(text: &str) -> String {
    hash(&text.nfc().collect::<String>())
}

/// FNV-1a, 64 bits. It guards against accidents, not forgery.
fn hash(text: &str) -> String {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}
