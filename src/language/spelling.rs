//! Guesses which name a misspelled one was meant to be.

pub const LONGEST_NAME_COMPARED: usize = 40;
pub const NAMES_COMPARED: usize = 5_000;

pub fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let is_short = |name: &str| name.len() <= LONGEST_NAME_COMPARED;
    let compared = known
        .take(if is_short(name) { NAMES_COMPARED } else { 0 })
        .filter(|other| is_short(other));
    compared
        .filter(|other| is_close(name, other))
        .min_by_key(|other| (distance(name, other), *other))
}

pub fn distance(name: &str, other: &str) -> usize {
    strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase())
}

pub fn is_close(name: &str, other: &str) -> bool {
    distance(name, other) * 3 <= name.chars().count()
}
