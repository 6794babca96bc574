//! Writes types, with variables named in order of appearance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{GENERIC, Rank, Shape, Solution, Type};
use crate::{
    print::{Style, TypeLayout},
    syntax::{Classes, Span, TypeConstructor, TypeId, deeper},
};

/// The text passed its limit.
pub struct TooLong;

/// Types that are written by one writer share the names of their variables.
pub struct Writer<'solution> {
    solution: &'solution Solution,
    style: Style,
    /// Whether variables keep the names that annotations gave them, as they must beside a term.
    pub keeps_names: bool,
    /// Whether a variable that is not generalised is marked so.
    pub shows_weakness: bool,
    /// After `look_at`, the names that annotations gave to the variables in view.
    reserved: Option<FxHashSet<&'solution str>>,
    /// What tells apart the declared types in view that have one name.
    ordinals: FxHashMap<TypeId, usize>,
    /// The name of each variable, by number, and the same as a set.
    names: Vec<String>,
    used: FxHashSet<String>,
    /// How many of `'a`, `'b`, … have been tried.
    tried: usize,
    /// A variable is a node, or a part that a partial type leaves open.
    numbers: FxHashMap<(Type, usize), usize>,
    /// The variables of the latest type, with their ranks.
    met: Vec<(usize, Rank)>,
    /// Whether the latest type has a part that is `int`, or as wide as it is, only by default.
    has_default: bool,
    text: String,
    longest: usize,
}

impl<'solution> Writer<'solution> {
    pub fn new(solution: &'solution Solution, style: &Style) -> Self {
        Self {
            solution,
            style: style.clone(),
            keeps_names: false,
            shows_weakness: false,
            reserved: None,
            ordinals: FxHashMap::default(),
            names: Vec::new(),
            used: FxHashSet::default(),
            tried: 0,
            numbers: FxHashMap::default(),
            met: Vec::new(),
            has_default: false,
            text: String::new(),
            longest: 0,
        }
    }

    /// Prepares to write these types as a toplevel would at this place in the file.
    pub fn look_at(&mut self, types: &[Type], place: Span) {
        let (solution, mut pending) = (self.solution, types.to_vec());
        let (mut seen, mut reserved, mut declared) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        while let Some(of) = pending.pop().map(|it| solution.find(it)) {
            let shape = &solution.node(of).shape;
            if !seen.insert(of) {
                continue;
            } else if let Shape::Built(TypeConstructor::Declared(id), _) = shape {
                declared.push(*id);
            } else if matches!(shape, Shape::Variable) {
                reserved.extend(solution.called.get(&of).map(|name| &**name));
            }
            pending.extend(Vec::from_iter(shape.parts()).into_iter().rev());
        }
        let mut hidden: FxHashMap<&str, usize> = FxHashMap::default();
        let named = declared
            .iter()
            .filter_map(|id| Some((*id, solution.types.get(id.0 as usize)?)));
        for (id, (name, _)) in named.clone().filter(|(_, (_, end))| *end <= place.start) {
            self.ordinals
                .entry(id)
                .or_insert_with(|| *hidden.entry(name).and_modify(|it| *it += 1).or_insert(2));
        }
        for (id, _) in named.filter(|(_, (name, _))| hidden.contains_key(&**name)) {
            self.ordinals.entry(id).or_insert(1);
        }
        (self.keeps_names, self.reserved) = (true, Some(reserved));
    }

    /// The work is bounded by `longest`, in characters, however large the type.
    pub fn whole(&mut self, of: Type, longest: usize) -> Result<String, TooLong> {
        self.longest = longest;
        self.text.clear();
        self.met.clear();
        self.has_default = false;
        self.write(of, 0)?;
        Ok(std::mem::take(&mut self.text))
    }

    /// As in `(Eq a, Num b) => a -> b`. A variable that the type lacks is left out.
    pub fn with_context(
        &mut self,
        of: Type,
        context: &[(Type, Classes)],
        longest: usize,
    ) -> Result<String, TooLong> {
        let text = self.whole(of, longest)?;
        let mut named = Vec::from_iter(context.iter().filter_map(|&(of, classes)| {
            Some((*self.numbers.get(&(self.solution.find(of), 0))?, classes))
        }));
        named.sort_by_key(|(number, _)| *number);
        named.dedup();
        let each = named
            .iter()
            .flat_map(|&(number, classes)| classes.least().map(move |class| (class, number)));
        Ok(
            match &Vec::from_iter(
                each.map(|(class, number)| format!("{class} {}", self.names[number])),
            )[..]
            {
                [] => text,
                [only] => format!("{only} => {text}"),
                several => format!("({}) => {text}", several.join(", ")),
            },
        )
    }

    /// The type of a location that holds `content`.
    pub fn reference(&mut self, content: Type, longest: usize) -> Result<String, TooLong> {
        let layout = self.layout(TypeConstructor::Ref, 1);
        let text = self.whole(content, longest)?;
        Ok(match layout.of_int.filter(|_| self.is_int(content)) {
            Some(word) => word.to_owned(),
            None if text.contains([' ', '(']) => format!("{}({text})", layout.before),
            None => format!("{}{text}", layout.before),
        })
    }

    fn layout(&self, constructor: TypeConstructor, width: usize) -> TypeLayout {
        (self.style.notation).type_layout(constructor, width, self.style.ascii)
    }

    fn is_int(&self, of: Type) -> bool {
        matches!(
            self.solution.node(of).shape,
            Shape::Built(TypeConstructor::Int, _)
        )
    }

    /// For a message, or a line on the screen.
    pub fn brief(&mut self, of: Type) -> String {
        self.whole(of, 160)
            .unwrap_or_else(|TooLong| format!("{}...", self.text))
    }

    /// The variables of the latest type that the given binding generalised.
    pub fn quantified(&self, binding: Rank) -> Vec<String> {
        let own = self
            .met
            .iter()
            .filter(|&&(_, rank)| rank == GENERIC + binding);
        let mut numbers: Vec<usize> = own.map(|&(number, _)| number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers.iter().map(|&it| self.names[it].clone()).collect()
    }

    /// Whether the latest type leaves nothing open.
    pub fn is_settled(&self) -> bool {
        self.met.is_empty() && !self.has_default
    }

    /// Whether the latest type has a variable that each use of a name replaces.
    pub fn is_generic(&self) -> bool {
        self.met.iter().any(|&(_, rank)| rank >= GENERIC)
    }

    fn push(&mut self, text: &str) -> Result<(), TooLong> {
        if self.text.len() + text.len() > self.longest {
            return Err(TooLong);
        }
        self.text.push_str(text);
        Ok(())
    }

    fn push_named(&mut self, text: &str, constructor: TypeConstructor) -> Result<(), TooLong> {
        let TypeConstructor::Declared(id) = constructor else {
            return self.push(text);
        };
        let name = self
            .solution
            .types
            .get(id.0 as usize)
            .map_or("_", |(name, _)| name);
        let ordinal = self
            .ordinals
            .get(&id)
            .map(|it| format!("/{it}"))
            .unwrap_or_default();
        self.push(&text.replace(TypeLayout::NAME, &format!("{name}{ordinal}")))
    }

    fn variable(&mut self, of: Type, part: usize) -> Result<(), TooLong> {
        let (of, next) = (self.solution.find(of), self.numbers.len());
        let number = *self.numbers.entry((of, part)).or_insert(next);
        if number == next {
            let name = self.new_name(of);
            self.used.insert(name.clone());
            self.names.push(name);
        }
        self.met.push((number, self.solution.node(of).rank));
        self.push(&self.names[number].clone())
    }

    fn new_name(&mut self, of: Type) -> String {
        let is_free = |name: &str| !self.used.contains(name) && !self.solution.is_taken(name);
        let node = self.solution.node(of);
        if self.shows_weakness && node.rank < GENERIC {
            return match self.solution.called.get(&of) {
                Some(own) => own.replacen('\'', "'_", 1),
                None => format!("'_weak{}", node.weak),
            };
        }
        let is_reserved = |name: &str| match &self.reserved {
            Some(reserved) => reserved.contains(name),
            None => self.keeps_names && self.solution.callings.contains(name),
        };
        if let Some(own) = self.solution.called.get(&of)
            && self.keeps_names
            && matches!(self.solution.node(of).shape, Shape::Variable)
            && is_free(own)
        {
            return own.to_string();
        }
        loop {
            let name = format!(
                "{}{}",
                self.style.notation.type_variable_mark(),
                variable_name(self.tried)
            );
            self.tried += 1;
            if is_free(&name) && !is_reserved(&name) {
                return name;
            }
        }
    }

    fn write(&mut self, of: Type, needed: u8) -> Result<(), TooLong> {
        let shape = &self.solution.node(of).shape;
        self.has_default |= matches!(shape, Shape::Comparable | Shape::Partial(..));
        let (constructor, width) = match shape {
            Shape::Variable => return self.variable(of, 0),
            Shape::Named(name) => return self.push(name),
            Shape::Comparable => (TypeConstructor::Int, 0),
            Shape::Built(constructor, parts) => (*constructor, parts.len()),
            Shape::Partial(constructor, width, _) => (*constructor, self.solution.width(*width)),
        };
        let layout = self.layout(constructor, width);
        if let Some(word) = layout.of_int
            && shape.parts().all(|part| self.is_int(part))
        {
            return self.push(word);
        }
        let (open, close) = if layout.level < needed {
            ("(", ")")
        } else {
            ("", "")
        };
        self.push(open)?;
        self.push_named(layout.before, constructor)?;
        for index in 0..width {
            let (joint, needed) = layout.part(index);
            self.push(joint)?;
            deeper(|| self.part(of, index, needed))?;
        }
        self.push_named(layout.after, constructor)?;
        self.push(close)
    }

    fn part(&mut self, of: Type, index: usize, needed: u8) -> Result<(), TooLong> {
        let known = match &self.solution.node(of).shape {
            Shape::Built(_, parts) => parts.get(index),
            Shape::Partial(_, _, parts) => parts.get(&index),
            Shape::Variable | Shape::Comparable | Shape::Named(_) => None,
        };
        match known {
            Some(&part) => self.write(part, needed),
            None => self.variable(of, index),
        }
    }
}

/// `a` to `z`, then `a1` and so on.
fn variable_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}
