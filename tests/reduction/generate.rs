//! Seeded random programs. Most are well typed, so that their runs are long.

use super::oracle::{
    State, Strategy,
    term::{Form, Term},
};

/// Every program has these equations, which `Generator::program` gives their types.
pub const EQUATIONS: [(&str, &str); 5] = [
    ("double", "fun n -> n + n"),
    ("swap", "fun (x, y) -> (y, x)"),
    ("down", "fun n -> if n < 1 then nil else n :: down (n - 1)"),
    ("five", "2 + 3"),
    ("ones", "2 - 1 :: ones"),
];
pub const STORE: [(&str, &str); 2] = [("l", "0"), ("m", "1")];

/// For what chance reaches too seldom under some strategies.
pub const RARE: [&str; 7] = [
    "while !m < 3 do m := !m + 1; l := !l + !m done",
    "let x = ref (1 + 2) in (x := !x * 2; sumcase @2 (!x) of (error, double))",
    "(fun x -> 7 div (x - x)) five",
    "(fun (x, y) -> if x then y else 0) (1 < 2, error)",
    "listcase down 1 of (0, fun x -> fun y -> x + y)",
    "fun x -> if x then (!l, ref 1, m := 2) else while x do skip done",
    "letrec x = 1 + y, y = double x in x",
];

/// Few, so that they shadow each other and collide with free names and primes.
const NAMES: [&str; 5] = ["x", "y", "z", "f", "x'"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flavour {
    Typed,
    IllTyped,
    Open,
    /// Closed λ-terms.
    Pure,
    /// Well typed, stores only integers, and defines only functions.
    Tame,
}

#[derive(Clone, Debug, PartialEq)]
enum Type {
    Int,
    Bool,
    Unit,
    List(Box<Type>),
    Ref(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Sum(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

fn function(from: &Type, to: &Type) -> Type {
    Type::Function(from.clone().into(), to.clone().into())
}

fn pair(first: &Type, second: &Type) -> Type {
    Type::Pair(first.clone().into(), second.clone().into())
}

type Scope = Vec<(&'static str, Type)>;

fn with(scope: &Scope, more: &[(&'static str, Type)]) -> Scope {
    let visible = |(name, _): &&(&str, Type)| more.iter().all(|(other, _)| other != name);
    scope.iter().filter(visible).chain(more).cloned().collect()
}

/// One generator for each round of a test.
pub fn rounds(seed: u64) -> impl Iterator<Item = Generator> {
    let count = u64::from(crate::support::rounds());
    (0..count).map(move |round: u64| Generator {
        seed: seed << 32 | round,
        flavour: Flavour::Typed,
    })
}

/// Whether the product reads the same term: a free name under `!` or before `:=` is a location.
pub fn means_what_it_says(term: &Term) -> bool {
    let names_location = |term: &&Term| {
        matches!(term.form, Form::Deref | Form::Assign)
            && matches!(term.parts[0].form, Form::Free(_))
    };
    !term.subterms().iter().any(names_location)
}

pub fn start(term: &str, strategy: Strategy, deep: bool) -> State {
    State::start(&EQUATIONS, &STORE, term, strategy, deep)
}

pub struct Generator {
    seed: u64,
    flavour: Flavour,
}

impl Generator {
    /// SplitMix64, so that a seed means the same programs for good.
    pub fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.seed ^ self.seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn any_program(&mut self) -> String {
        use Flavour::*;
        let flavour = self.one_of(&[Typed, Typed, Typed, Tame, IllTyped, Open, Open, Pure]);
        self.program(flavour)
    }

    pub fn program(&mut self, flavour: Flavour) -> String {
        self.flavour = flavour;
        if flavour == Flavour::Pure {
            return format!("({} {})", self.pure(&[], 4), self.pure(&[], 4));
        }
        let (integers, point) = (Type::List(Type::Int.into()), pair(&Type::Int, &Type::Int));
        let mut scope = vec![
            ("l", Type::Ref(Type::Int.into())),
            ("m", Type::Ref(Type::Int.into())),
            ("double", function(&Type::Int, &Type::Int)),
            ("swap", function(&point, &point)),
            ("down", function(&Type::Int, &integers)),
        ];
        if flavour != Flavour::Tame {
            scope.extend([("five", Type::Int), ("ones", integers)]);
        }
        loop {
            let (wanted, depth) = (self.any_type(2), 2 + self.below(3));
            let text = self.term(&wanted, &scope, depth);
            let term = start(&text, Strategy::Strict, false).term;
            if means_what_it_says(&term) && (6..120).contains(&term.subterms().len()) {
                return text;
            }
        }
    }

    pub fn programs(&mut self, flavour: Flavour) -> impl Iterator<Item = String> {
        std::iter::repeat_with(move || self.program(flavour))
    }

    /// Calls a function where a variable of its body has been bound again, as chance seldom does.
    pub fn rebinding_program(&mut self) -> String {
        self.flavour = Flavour::Typed;
        let scope = vec![
            ("x", Type::Int),
            ("y", Type::Int),
            ("l", Type::Ref(Type::Int.into())),
            ("m", Type::Ref(Type::Int.into())),
        ];
        let [body, again, argument] = [(); 3].map(|()| self.term(&Type::Int, &scope, 1));
        let (word, name) = (self.one_of(&["let", "letrec"]), self.one_of(&["x", "y"]));
        let call = match self.below(2) {
            0 => format!("let {name} = {again} in g {argument}"),
            _ => format!("(fun {name} -> g {argument}) {again}"),
        };
        format!("(let x = 4, y = 5 in {word} g = fun z -> {body} + x * z - y in ({call}, x, g y))")
    }

    fn pure(&mut self, scope: &[&'static str], depth: usize) -> String {
        let choice = if depth == 0 { 0 } else { self.below(8) };
        match choice {
            0 if !scope.is_empty() => self.one_of(scope).to_owned(),
            0..=3 => {
                let name = self.one_of(&NAMES);
                let body = self.pure(&[scope, &[name]].concat(), depth.saturating_sub(1));
                format!("(fun {name} -> {body})")
            }
            _ => format!(
                "({} {})",
                self.pure(scope, depth - 1),
                self.pure(scope, depth - 1)
            ),
        }
    }

    fn any_type(&mut self, depth: usize) -> Type {
        let choice = self.below(if depth == 0 { 6 } else { 13 });
        let tame = self.flavour == Flavour::Tame;
        let mut part = || Box::new(self.any_type(depth - 1));
        match choice {
            0..=3 => Type::Int,
            4 => Type::Bool,
            5 => Type::Unit,
            6 => Type::List(part()),
            7 if tame => Type::Ref(Type::Int.into()),
            7 => Type::Ref(part()),
            8 | 9 => Type::Pair(part(), part()),
            10 => Type::Sum(part(), part()),
            _ => Type::Function(part(), part()),
        }
    }

    /// Adds the names that it binds to `bound`, and repeats none of them.
    fn pattern(&mut self, of: &Type, bound: &mut Scope) -> String {
        let name = self.one_of(&NAMES);
        match of {
            Type::Pair(first, second) if self.below(3) > 0 => {
                format!(
                    "({}, {})",
                    self.pattern(first, bound),
                    self.pattern(second, bound)
                )
            }
            Type::Unit if self.below(3) == 0 => "()".to_owned(),
            _ if self.below(12) == 0 || bound.iter().any(|(other, _)| *other == name) => {
                "_".to_owned()
            }
            _ => {
                bound.push((name, of.clone()));
                name.to_owned()
            }
        }
    }

    fn term(&mut self, wanted: &Type, scope: &Scope, depth: usize) -> String {
        if self.flavour == Flavour::Open && self.below(10) == 0 {
            return self.one_of(&["x", "y", "x'", "a", "x_2"]).to_owned();
        }
        if self.flavour == Flavour::IllTyped && self.below(10) == 0 {
            let other = self.any_type(1);
            let wrong = self.term(&other, scope, depth);
            return match self.below(10) {
                0 => self.one_of(&["error", "typeerror"]).to_owned(),
                1 => format!("({wrong}, 1, 2)"),
                2 => format!("({wrong}).3"),
                3 => format!("(@3 {wrong})"),
                4 => format!("(let (x, y, z) = ({wrong}, 1) in (x, z))"),
                _ => wrong,
            };
        }
        let fitting: Scope = scope
            .iter()
            .filter(|(_, has)| has == wanted)
            .cloned()
            .collect();
        if !fitting.is_empty() && self.below(if depth == 0 { 5 } else { 20 }) < 4 {
            let (one, other) = (self.below(fitting.len()), self.below(fitting.len()));
            return fitting[one.max(other)].0.to_owned();
        }
        match depth > 0 && self.below(5) < 3 {
            true => self.using(wanted, scope, depth - 1),
            false => self.making(wanted, scope, depth),
        }
    }

    /// A form that only this type has.
    fn making(&mut self, wanted: &Type, scope: &Scope, depth: usize) -> String {
        let choice = if depth == 0 { 0 } else { 1 + self.below(8) };
        let depth = depth.saturating_sub(1);
        let between = |this: &mut Self, operands: Type, operators: &[&str]| {
            let (left, right) = (
                this.term(&operands, scope, depth),
                this.term(&operands, scope, depth),
            );
            format!("({left} {} {right})", this.one_of(operators))
        };
        match (wanted, choice) {
            (Type::Int, 0) if self.below(20) == 0 => self
                .one_of(&[
                    "2147483647",
                    "9223372036854775807",
                    "(-9223372036854775808)",
                ])
                .to_owned(),
            (Type::Int, 0) => self
                .one_of(&["0", "1", "2", "2", "3", "7", "(-1)", "(-3)"])
                .to_owned(),
            (Type::Int, 1) => format!("(-({}))", self.term(wanted, scope, depth)),
            (Type::Int, 2) => between(self, Type::Int, &["/", "rem", "div", "mod"]),
            (Type::Int, _) => between(self, Type::Int, &["+", "-", "*"]),
            (Type::Bool, 0) => self.one_of(&["true", "false"]).to_owned(),
            (Type::Bool, 1) => format!("(not {})", self.term(wanted, scope, depth)),
            (Type::Bool, 2..=5) => between(self, Type::Bool, &["&&", "||", "∧", "∨", "=", "!="]),
            (Type::Bool, _) => between(self, Type::Int, &["=", "!=", "<", "<=", ">", ">="]),
            (Type::Unit, 0) => "skip".to_owned(),
            (Type::Unit, 1) => {
                format!(
                    "(while !m < 3 do m := !m + 1; {} done)",
                    self.term(wanted, scope, depth)
                )
            }
            (Type::Unit, _) => {
                let held = if self.flavour == Flavour::Tame {
                    Type::Int
                } else {
                    self.any_type(choice % 2)
                };
                let location = self.term(&Type::Ref(held.clone().into()), scope, depth);
                format!("({location} := {})", self.term(&held, scope, depth))
            }
            (Type::List(_), 0) => "nil".to_owned(),
            (Type::List(item), _) => {
                format!(
                    "({} :: {})",
                    self.term(item, scope, depth),
                    self.term(wanted, scope, depth)
                )
            }
            (Type::Ref(held), _) => format!("(ref {})", self.term(held, scope, depth)),
            (Type::Pair(first, second), _) => {
                format!(
                    "({}, {})",
                    self.term(first, scope, depth),
                    self.term(second, scope, depth)
                )
            }
            (Type::Sum(first, second), _) => match self.below(2) {
                0 => format!("(@1 {})", self.term(first, scope, depth)),
                _ => format!("(@2 {})", self.term(second, scope, depth)),
            },
            (Type::Function(from, to), _) => {
                let mut bound = vec![];
                let parameter = self.pattern(from, &mut bound);
                format!(
                    "(fun {parameter} -> {})",
                    self.term(to, &with(scope, &bound), depth + choice.min(1))
                )
            }
        }
    }

    /// A form that can have any type.
    fn using(&mut self, wanted: &Type, scope: &Scope, depth: usize) -> String {
        let other = if self.below(3) == 0 {
            self.one_of(scope).1
        } else {
            self.any_type(1)
        };
        let tame = self.flavour == Flavour::Tame;
        let choice = self.below(18);
        let mut term = |of: &Type| self.term(of, scope, depth);
        match choice {
            0..=2 => format!("({} {})", term(&function(&other, wanted)), term(&other)),
            3 => format!(
                "(if {} then {} else {})",
                term(&Type::Bool),
                term(wanted),
                term(wanted)
            ),
            4 => format!("({}).1", term(&pair(wanted, &other))),
            5 => format!("({}).2", term(&pair(&other, wanted))),
            6 => format!("({}; {})", term(&Type::Unit), term(wanted)),
            7 if !tame || *wanted == Type::Int => {
                format!("(!{})", term(&Type::Ref(wanted.clone().into())))
            }
            8 => format!(
                "(sumcase {} of ({}, {}))",
                term(&Type::Sum(other.clone().into(), Type::Int.into())),
                term(&function(&other, wanted)),
                term(&function(&Type::Int, wanted))
            ),
            9 => {
                let list = Type::List(other.clone().into());
                let otherwise = function(&other, &function(&list, wanted));
                format!(
                    "(listcase {} of ({}, {}))",
                    term(&list),
                    term(wanted),
                    term(&otherwise)
                )
            }
            10 if !tame => format!("(rec {})", term(&function(wanted, wanted))),
            11 if !tame => self.binding("letrec", other, wanted, scope, depth),
            12 => {
                let inside = with(scope, &[("n", Type::Int), ("z", wanted.clone())]);
                let (last, each) = (
                    self.term(wanted, &with(scope, &[("n", Type::Int)]), depth),
                    self.term(wanted, &inside, depth),
                );
                format!(
                    "(letrec go = fun n -> if n < 1 then {last} else let z = go (n - 1) in {each} in go 2)"
                )
            }
            13 | 14 => {
                let gives = |(name, has): &(&'static str, Type)| match has {
                    Type::Function(from, to) if **to == *wanted => Some((*name, from.clone())),
                    _ => None,
                };
                match scope.iter().rev().find_map(gives) {
                    Some((name, from)) => format!("({name} {})", term(&from)),
                    None => self.binding("let", other, wanted, scope, depth),
                }
            }
            _ => self.binding("let", other, wanted, scope, depth),
        }
    }

    fn binding(
        &mut self,
        word: &str,
        first: Type,
        wanted: &Type,
        scope: &Scope,
        depth: usize,
    ) -> String {
        let mut types = vec![first];
        if self.below(3) == 0 {
            types.push(wanted.clone());
        }
        let mut bound = vec![];
        let patterns: Vec<String> = types
            .iter()
            .map(|of| self.pattern(of, &mut bound))
            .collect();
        let inside = with(scope, &bound);
        let around = if word == "letrec" { &inside } else { scope };
        let bindings: Vec<String> = (patterns.iter().zip(&types))
            .map(|(pattern, of)| format!("{pattern} = {}", self.term(of, around, depth)))
            .collect();
        format!(
            "({word} {} in {})",
            bindings.join(", "),
            self.term(wanted, &inside, depth)
        )
    }
}
