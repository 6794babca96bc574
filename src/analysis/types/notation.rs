//! Writes types, with variables named in order of appearance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{GENERIC, Rank, Shape, Solution, Type};
use crate::{
    print::{Style, TypeLayout},
    syntax::{TypeConstructor, deeper},
};

/// The text passed its limit.
pub struct TooLong;

/// Types that are written by one writer share the names of their variables.
pub struct Writer<'solution> {
    solution: &'solution Solution,
    style: Style,
    /// Whether variables keep the names that annotations gave them, as they must beside a term.
    pub keeps_names: bool,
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

    /// The work is bounded by `longest`, in characters, however large the type.
    pub fn whole(&mut self, of: Type, longest: usize) -> Result<String, TooLong> {
        self.longest = longest;
        self.text.clear();
        self.met.clear();
        self.has_default = false;
        self.write(of, 0)?;
        Ok(std::mem::take(&mut self.text))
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
        if let Some(own) = self.solution.called.get(&of)
            && self.keeps_names
            && matches!(self.solution.node(of).shape, Shape::Variable)
            && is_free(own)
        {
            return own.to_string();
        }
        loop {
            let name = variable_name(self.tried);
            self.tried += 1;
            if is_free(&name) && !(self.keeps_names && self.solution.callings.contains(&*name)) {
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
        self.push(layout.before)?;
        for index in 0..width {
            let (joint, needed) = layout.part(index);
            self.push(joint)?;
            deeper(|| self.part(of, index, needed))?;
        }
        self.push(layout.after)?;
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

/// `'a` to `'z`, then `'a1` and so on.
fn variable_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => format!("'{letter}"),
        round => format!("'{letter}{round}"),
    }
}
