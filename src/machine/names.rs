//! The names of a program by number, and the names that a run gives to cells and locations.

use rustc_hash::FxHashMap;

use crate::{
    language::Program,
    syntax::{BinderId, Name, NumberedName, Serial},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameId(pub u32);

#[derive(Clone, Debug, Default)]
pub struct Names {
    texts: Vec<Name>,
    numbers: FxHashMap<Name, NameId>,
    of_binders: Vec<NameId>,
    /// For each stem, in order, the numbers that would give a name which the program uses.
    taken_numbers: FxHashMap<String, Vec<u64>>,
}

/// What the `name` rule calls a part of data, and a tuple.
const FRESH_BINDERS: [&str; 2] = ["y", "t"];
const LOCATION_STEM: &str = "ref";

impl Names {
    /// The name of a cell that is not bound to a variable.
    pub const CELL: NameId = NameId(0);

    pub fn of(program: &Program) -> Self {
        let tree = &program.tree;
        let mut names = Self::default();
        names.add(&Name::from("cell"));
        tree.every_binder()
            .for_each(|binder| names.add_binder(&tree.binder(binder).name));
        FRESH_BINDERS
            .into_iter()
            .for_each(|text| names.add_binder(&text.into()));
        for name in tree
            .free_names()
            .chain(program.locations.iter().map(|location| &location.name))
        {
            names.add(name);
            names.take(format!("{name}_"), 1);
        }
        for text in names.texts.clone() {
            let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
            match text[stem.len()..].parse() {
                Ok(number) if stem == LOCATION_STEM && number >= 1 => {
                    names.take(stem.to_owned(), number);
                }
                Ok(number) if stem.ends_with('_') && number >= 2 => {
                    names.take(stem.to_owned(), number);
                }
                _ => {}
            }
        }
        for numbers in names.taken_numbers.values_mut() {
            numbers.sort_unstable();
            numbers.dedup();
        }
        names
    }

    pub fn add_binder(&mut self, text: &Name) {
        let name = self.add(text);
        self.of_binders.push(name);
    }

    fn add(&mut self, text: &Name) -> NameId {
        *self.numbers.entry(text.clone()).or_insert_with(|| {
            self.texts.push(text.clone());
            NameId(self.texts.len() as u32 - 1)
        })
    }

    fn take(&mut self, stem: String, number: u64) {
        self.taken_numbers.entry(stem).or_default().push(number);
    }

    /// Those that a run may number although no binder of the program has them.
    pub fn of_no_binder(&self) -> impl Iterator<Item = NameId> {
        FRESH_BINDERS
            .into_iter()
            .filter_map(|it| self.find(it))
            .chain([Self::CELL])
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    pub fn text(&self, name: NameId) -> &Name {
        &self.texts[name.0 as usize]
    }

    pub fn find(&self, text: &str) -> Option<NameId> {
        self.numbers.get(text).copied()
    }

    #[inline(always)]
    pub fn of_binder(&self, binder: BinderId) -> NameId {
        self.of_binders[binder.index()]
    }

    /// `x` for the first cell or definition of that name, then `x_2`, `x_3` and so on. A number
    /// is passed over if it would give a name that the program uses.
    pub fn numbered(&self, name: NameId, serial: Serial) -> NumberedName {
        let base = self.text(name);
        match self.taken_numbers.is_empty() {
            true => NumberedName::new(base, serial),
            false => NumberedName::new(base, Serial(self.untaken(&format!("{base}_"), serial.0))),
        }
    }

    /// `ref1` for the first location that a run makes, and so on.
    pub fn made_location(&self, serial: u64) -> Name {
        format!("{LOCATION_STEM}{}", self.untaken(LOCATION_STEM, serial)).into()
    }

    /// The inverse of `made_location`.
    pub fn location_serial(&self, text: &str) -> Option<u64> {
        let number: u32 = text.strip_prefix(LOCATION_STEM)?.parse().ok()?;
        let number = u64::from(number);
        let taken = self.taken(LOCATION_STEM);
        let serial = number - taken.partition_point(|&taken| taken < number) as u64;
        (serial > 0 && *self.made_location(serial) == *text).then_some(serial)
    }

    fn taken(&self, stem: &str) -> &[u64] {
        self.taken_numbers.get(stem).map_or(&[], Vec::as_slice)
    }

    fn untaken(&self, stem: &str, serial: u64) -> u64 {
        let skip = |number: u64, &taken: &u64| number + u64::from(taken <= number);
        self.taken(stem).iter().fold(serial, skip)
    }
}
