//! Seeded random programs that are closed and end. Most are well typed; the rest have a slip.

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Pair(Box<Type>, Box<Type>),
    Sum(Box<Type>, Box<Type>),
    List(Box<Type>),
    Function(Box<Type>, Box<Type>),
    Ref(Box<Type>),
}

use Type::*;

struct Generator {
    state: u64,
    has_store: bool,
    has_slips: bool,
    names: usize,
    /// The variables and the recursive calls that may be used here.
    scope: Vec<(String, Type)>,
}

pub fn programs(count: u64, has_store: bool) -> Vec<String> {
    let program = |seed: u64| {
        let mut generator = Generator {
            state: seed,
            has_store,
            has_slips: seed.is_multiple_of(3),
            names: 0,
            scope: Vec::new(),
        };
        let goal = generator.any_type(2);
        generator.term(&goal, 4)
    };
    (0..count).map(program).collect()
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.below(words.len())]
    }

    fn any_type(&mut self, depth: usize) -> Type {
        let kind = self.below(if depth == 0 { 3 } else { 8 });
        let has_store = self.has_store;
        let mut part = || Box::new(self.any_type(depth - 1));
        match kind {
            2 => Bool,
            3 => Pair(part(), part()),
            4 => Sum(part(), part()),
            5 => List(part()),
            6 => Function(part(), part()),
            7 if has_store => Ref(part()),
            _ => Int,
        }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn under(&mut self, bound: &[(&str, &Type)], goal: &Type, depth: usize) -> String {
        self.scope.extend(
            bound
                .iter()
                .map(|&(name, of)| (name.to_owned(), of.clone())),
        );
        let term = self.term(goal, depth);
        self.scope.truncate(self.scope.len() - bound.len());
        term
    }

    fn function(&mut self, parameter: &Type, result: &Type, depth: usize) -> String {
        let (x, y) = (self.name(), self.name());
        match parameter {
            Pair(left, right) if self.below(2) == 0 => {
                format!(
                    "(fun ({x}, {y}) -> {})",
                    self.under(&[(&x, left), (&y, right)], result, depth)
                )
            }
            _ => format!(
                "(fun {x} -> {})",
                self.under(&[(&x, parameter)], result, depth)
            ),
        }
    }

    fn term(&mut self, goal: &Type, depth: usize) -> String {
        if self.has_slips && self.below(12) == 0 {
            let other = self.any_type(1);
            return self.construct(&other, 0);
        }
        let usable: Vec<String> = self
            .scope
            .iter()
            .filter(|(_, of)| of == goal)
            .map(|(name, _)| name.clone())
            .collect();
        match self.below(150) {
            0 => "error".to_owned(),
            choice if !usable.is_empty() && (depth == 0 || choice < 50) => {
                usable[self.below(usable.len())].clone()
            }
            choice if depth == 0 || choice % 3 == 0 => {
                self.construct(goal, depth.saturating_sub(1))
            }
            _ => format!("({})", self.compute(goal, depth - 1)),
        }
    }

    fn construct(&mut self, goal: &Type, depth: usize) -> String {
        let mut infix = |operand: &Type, operators: &[&'static str]| {
            format!(
                "({} {} {})",
                self.term(operand, depth),
                self.pick(operators),
                self.term(operand, depth)
            )
        };
        match (goal, depth) {
            (Int, 0) => self.pick(&["0", "1", "2", "7", "(-3)"]).to_owned(),
            (Int, _) => infix(&Int, &["+", "-", "*", "/", "rem", "div", "mod", "+ -"]),
            (Bool, 0) => self
                .pick(&["true", "false", "(not true)", "(1 < 2)"])
                .to_owned(),
            (Bool, 1) => infix(&Bool, &["&&", "||", "∧", "∨", "=", "!="]),
            (Bool, _) => infix(&Int, &["=", "!=", "<", "<=", ">", ">="]),
            (Pair(left, right), _) => {
                format!("({}, {})", self.term(left, depth), self.term(right, depth))
            }
            (Sum(left, right), _) => match self.below(2) {
                0 => format!("(@1 {})", self.term(left, depth)),
                _ => format!("(@2 {})", self.term(right, depth)),
            },
            (List(item), _) => match self.below(3) {
                0 => "nil".to_owned(),
                _ => format!(
                    "({} :: {})",
                    self.term(item, depth),
                    self.term(goal, depth.saturating_sub(1))
                ),
            },
            (Function(parameter, result), _) => self.function(parameter, result, depth),
            (Ref(content), _) => format!("(ref {})", self.term(content, depth)),
        }
    }

    fn compute(&mut self, goal: &Type, depth: usize) -> String {
        let (other, x, f) = (self.any_type(1), self.name(), self.name());
        let boxed = |of: &Type| Box::new(of.clone());
        let to_goal = |from: &Type| Function(boxed(from), boxed(goal));
        match self.below(if self.has_store { 11 } else { 9 }) {
            0 => format!(
                "if {} then {} else {}",
                self.term(&Bool, depth),
                self.term(goal, depth),
                self.term(goal, depth)
            ),
            1 => format!(
                "{} {}",
                self.term(&to_goal(&other), depth),
                self.term(&other, depth)
            ),
            2 => format!(
                "let {x} = {} in {}",
                self.term(&other, depth),
                self.under(&[(&x, &other)], goal, depth)
            ),
            3 => format!(
                "({}).2",
                self.term(&Pair(boxed(&other), boxed(goal)), depth)
            ),
            4 => {
                let subject = self.term(&Sum(boxed(&other), boxed(&Int)), depth);
                let (left, right) = (
                    self.term(&to_goal(&other), depth),
                    self.term(&to_goal(&Int), depth),
                );
                format!("sumcase {subject} of ({left}, {right})")
            }
            5 => {
                let list = List(boxed(&other));
                let (subject, empty) = (self.term(&list, depth), self.term(goal, depth));
                format!(
                    "listcase {subject} of ({empty}, {})",
                    self.function(&other, &to_goal(&list), depth)
                )
            }
            6 => {
                let (call, base) = (format!("({f} ({x} - 1))"), self.term(goal, depth));
                let step = self.under(&[(&x, &Int), (&call, goal)], goal, depth);
                format!("letrec {f} = fun {x} -> if {x} <= 0 then {base} else {step} in {f} 2")
            }
            7 => format!(
                "let {f} = fun {x} -> {x} in {f} {f} {}",
                self.term(goal, depth)
            ),
            8 => format!("{}; {}", self.term(&other, depth), self.term(goal, depth)),
            9 => format!("!{}", self.term(&Ref(boxed(goal)), depth)),
            _ => {
                let location = self.term(&Ref(boxed(&other)), depth);
                format!(
                    "{location} := {}; {}",
                    self.term(&other, depth),
                    self.term(goal, depth)
                )
            }
        }
    }
}
