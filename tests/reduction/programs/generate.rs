//! Seeded random OCaml programs, all well typed.

use super::super::generate::Generator;

const TYPES: &str = "type t = Leaf | One of int | Two of t * t
type r = {a : int; b : bool}
exception Stop
exception Code of int
";

/// Every program has these, which `program` gives their types. `pair` is the file's first term.
pub const DEFINITIONS: [(&str, &str); 5] = [
    ("pair", "(5, true)"),
    ("add", "fun m n -> m + n"),
    ("down", "fun n -> if n < 1 then [] else n :: down (n - 1)"),
    (
        "sum",
        "function [] -> 0 | n :: rest when n > 1 -> n + sum rest | _ :: rest -> sum rest",
    ),
    ("size", "fun n -> n * 2"),
];

/// Few, so that they shadow each other, the definitions, and the names that the product makes up.
const NAMES: [&str; 7] = ["x", "y", "f", "x'", "e", "size", "cell"];

#[derive(Clone, Debug, PartialEq)]
enum Type {
    Int,
    Bool,
    Unit,
    Char,
    Text,
    List,
    Tree,
    Record,
    Exception,
    Ref,
    Option(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}
use Type::*;

type Scope = Vec<(&'static str, Type)>;

fn function(from: &Type, to: &Type) -> Type {
    Function(from.clone().into(), to.clone().into())
}

fn with(scope: &Scope, more: &[(&'static str, Type)]) -> Scope {
    let visible = |(name, _): &&(&str, Type)| more.iter().all(|(other, _)| other != name);
    scope.iter().filter(visible).chain(more).cloned().collect()
}

/// The types and definitions that the terms of `program` need.
pub fn preamble() -> String {
    let define = |(name, text): (&str, &str)| {
        let keyword = if text.starts_with("fun") {
            "let rec"
        } else {
            "let"
        };
        format!("{keyword} {name} = {text}\n")
    };
    format!("{TYPES}{};;\n", DEFINITIONS.map(define).concat())
}

/// Without `effects`, it neither prints nor has references.
pub fn program(random: &mut Generator, effects: bool) -> String {
    let scope = vec![
        ("pair", Pair(Int.into(), Bool.into())),
        ("add", function(&Int, &function(&Int, &Int))),
        ("down", function(&Int, &List)),
        ("sum", function(&List, &Int)),
        ("size", function(&Int, &Int)),
    ];
    let mut writer = Writer { random, effects };
    loop {
        let (wanted, depth) = (writer.any_type(2), 2 + writer.random.below(2));
        let text = writer.term(&wanted, &scope, depth);
        if (40..700).contains(&text.len()) {
            return text;
        }
    }
}

struct Writer<'a> {
    random: &'a mut Generator,
    effects: bool,
}

impl Writer<'_> {
    fn pick(&mut self, words: &'static str) -> &'static str {
        self.random.one_of(&Vec::from_iter(words.split(' ')))
    }

    fn any_type(&mut self, depth: usize) -> Type {
        match self.random.below(if depth == 0 { 5 } else { 9 }) {
            5 | 6 => function(&self.any_type(depth - 1), &self.any_type(depth - 1)),
            7 if self.effects => Ref,
            _ => self.comparable_type(depth),
        }
    }

    fn comparable_type(&mut self, depth: usize) -> Type {
        match self.random.below(if depth == 0 { 5 } else { 8 }) {
            5 => Option(self.comparable_type(depth - 1).into()),
            6 | 7 => Pair(
                self.comparable_type(depth - 1).into(),
                self.comparable_type(depth - 1).into(),
            ),
            _ => self.random.one_of(&[
                Int, Int, Int, Bool, Unit, Char, Text, List, List, Tree, Record,
            ]),
        }
    }

    /// A constant or a constructor of the type, with `part` for its parts.
    fn data(&mut self, of: &Type, part: &mut dyn FnMut(&mut Self, &Type) -> String) -> String {
        match (of, self.random.below(4)) {
            (Int, _) => self
                .pick("0 0 1 1 2 2 3 (-1) (-2) 4611686018427387903")
                .into(),
            (Bool, _) => self.pick("true false").into(),
            (Unit, _) => "()".into(),
            (Char, _) => self.pick("'a' 'c' 'x'").into(),
            (Text, _) => self.pick("\"\" \"a\" \"ab\"").into(),
            (List, 0 | 1) => "[]".into(),
            (List, 2) => format!("[{}; {}]", part(self, &Int), part(self, &Int)),
            (List, _) => format!("({} :: {})", part(self, &Int), part(self, &List)),
            (Tree, 0) => "Leaf".into(),
            (Tree, 1) => format!("(Two ({}, {}))", part(self, &Tree), part(self, &Tree)),
            (Tree, _) => format!("(One {})", part(self, &Int)),
            (Record, 0) => format!("{{b = {}; a = {}}}", part(self, &Bool), part(self, &Int)),
            (Record, _) => format!("{{a = {}; b = {}}}", part(self, &Int), part(self, &Bool)),
            (Exception, 0 | 1) => self.pick("Stop Division_by_zero").into(),
            (Exception, _) => format!("(Code {})", part(self, &Int)),
            (Option(_), 0) => "None".into(),
            (Option(inner), _) => format!("(Some {})", part(self, inner)),
            (Pair(first, second), _) => format!("({}, {})", part(self, first), part(self, second)),
            (Ref | Function(..), _) => unreachable!(),
        }
    }

    /// Adds the pattern's variables to `bound`.
    fn pattern(&mut self, of: &Type, depth: usize, bound: &mut Scope) -> String {
        let name = self.random.one_of(&NAMES);
        let is_free = bound.iter().all(|(other, _)| *other != name);
        match (self.random.below(9), of) {
            (choice, _) if choice == 0 || depth == 0 || matches!(of, Ref | Function(..)) => {
                if !is_free || self.random.below(6) == 0 {
                    return "_".into();
                }
                bound.push((name, of.clone()));
                name.into()
            }
            (1, _) if is_free => {
                bound.push((name, of.clone()));
                format!("({} as {name})", self.pattern(of, depth, bound))
            }
            (2, _) => {
                let mut taken = NAMES.map(|name| (name, Unit)).to_vec();
                let [one, other] = [(); 2].map(|()| self.pattern(of, depth, &mut taken));
                format!("({one} | {other})")
            }
            (3, List) if is_free => {
                bound.push((name, Int));
                format!("([{name}] | _ :: {name} :: _)")
            }
            // The reducer tries fields in their declared order.
            (_, Record) => {
                let [a, b] = [Int, Bool].map(|of| self.pattern(&of, depth - 1, bound));
                format!("{{a = {a}; b = {b}}}")
            }
            (3..6, Char) => self.pick("('a'..'c') ('b'..'z')").into(),
            _ => self.data(of, &mut |writer, of| writer.pattern(of, depth - 1, bound)),
        }
    }

    /// Mostly a variable.
    fn parameter(&mut self, of: &Type, bound: &mut Scope) -> String {
        let is_taken_apart = matches!(of, Pair(..) | Record | Unit) || self.random.below(8) == 0;
        self.pattern(of, usize::from(is_taken_apart), bound)
    }

    fn arms(
        &mut self,
        prefix: &str,
        from: &Type,
        to: &Type,
        scope: &Scope,
        depth: usize,
    ) -> String {
        let count = 1 + self.random.below(3);
        let arms = (1..=count).map(|place| {
            let (mut bound, takes_all) = (vec![], place == count && self.random.below(5) > 0);
            let pattern = self.pattern(from, if takes_all { 0 } else { 2 }, &mut bound);
            let scope = with(scope, &bound);
            let is_guarded = !takes_all && self.random.below(3) == 0;
            let guard = is_guarded.then(|| format!(" when {}", self.term(&Bool, &scope, 1)));
            format!(
                "{prefix}{pattern}{} -> {}",
                guard.unwrap_or_default(),
                self.term(to, &scope, depth)
            )
        });
        Vec::from_iter(arms).join(" | ")
    }

    /// Parameters, `arrow` and a body.
    fn clause(&mut self, arrow: &str, mut of: &Type, scope: &Scope, depth: usize) -> String {
        let (mut text, mut bound) = (String::new(), vec![]);
        while let Function(from, to) = of
            && (text.is_empty() || self.random.below(4) > 0)
        {
            text += &format!("{} ", self.parameter(from, &mut bound));
            of = to;
        }
        format!(
            "{text}{arrow} {}",
            self.term(of, &with(scope, &bound), depth)
        )
    }

    fn value(&mut self, of: &Type, scope: &Scope, depth: usize) -> String {
        match of {
            Ref => format!("(ref {})", self.term(&Int, scope, depth)),
            Function(from, to) if self.random.below(3) == 0 => {
                format!("(function {})", self.arms("", from, to, scope, depth))
            }
            Function(..) => format!("(fun {})", self.clause("->", of, scope, depth)),
            _ => self.data(of, &mut |writer, of| writer.term(of, scope, depth)),
        }
    }

    /// A name in scope, with as many arguments as give it the type.
    fn usage(&mut self, wanted: &Type, scope: &Scope, depth: usize) -> std::option::Option<String> {
        let uses = scope.iter().filter_map(|(name, of)| {
            let (mut of, mut parameters) = (of, vec![]);
            while of != wanted {
                let Function(from, to) = of else { return None };
                parameters.push(&**from);
                of = to;
            }
            (depth > 0 || parameters.is_empty()).then_some((name, parameters))
        });
        let uses = Some(Vec::from_iter(uses)).filter(|uses| !uses.is_empty())?;
        let (name, parameters) = &uses[self
            .random
            .below(uses.len())
            .max(self.random.below(uses.len()))];
        let apply = |text, of: &&Type| format!("{text} {}", self.term(of, scope, depth - 1));
        Some(format!(
            "({})",
            parameters.iter().fold(name.to_string(), apply)
        ))
    }

    fn term(&mut self, of: &Type, scope: &Scope, depth: usize) -> String {
        if self.random.below(if depth == 0 { 8 } else { 24 }) < 7
            && let Some(text) = self.usage(of, scope, depth)
        {
            return text;
        }
        let Some(depth) = depth.checked_sub(1) else {
            return self.value(of, scope, 0);
        };
        let (other, name) = (self.any_type(1), self.random.one_of(&NAMES));
        // Each letter after a `$` stands for a term of some type.
        let template = match self.random.below(22) {
            0 | 1 => return self.value(of, scope, depth),
            2 | 3 => {
                let mut bound = vec![];
                let mut bindings = vec![(
                    self.parameter(&other, &mut bound),
                    self.term(&other, scope, depth),
                )];
                if !matches!(other, Function(..)) && self.random.below(4) == 0 {
                    bindings.push((
                        self.parameter(&Int, &mut bound),
                        self.term(&Int, scope, depth),
                    ));
                }
                let bindings = Vec::from_iter(
                    bindings
                        .iter()
                        .map(|(left, right)| format!("{left} = {right}")),
                );
                format!(
                    "let {} in {}",
                    bindings.join(" and "),
                    self.term(of, &with(scope, &bound), depth)
                )
            }
            4 | 5 => {
                let own = function(&other, &function(&self.any_type(0), of));
                let inside = with(scope, &[(name, own.clone())]);
                let (keyword, seen) =
                    self.random
                        .one_of(&[("let", scope), ("let", scope), ("let rec", &inside)]);
                let body = self.usage(of, &inside, depth + 1).unwrap();
                format!(
                    "{keyword} {name} {} in {body}",
                    self.clause("=", &own, seen, depth)
                )
            }
            6..9 => format!("match $o with {}", self.arms("", &other, of, scope, depth)),
            9 => format!(
                "try $t with {}",
                self.arms("", &Exception, of, scope, depth)
            ),
            10 => {
                let arms = self.arms("", &other, of, scope, 0);
                format!(
                    "match $o with {arms} | {}",
                    self.arms("exception ", &Exception, of, scope, 0)
                )
            }
            11 => format!(
                "try (if $b then raise $e else $t) with {}",
                self.arms("", &Exception, of, scope, 0)
            ),
            12..15 => self
                .random
                .one_of(&[
                    "$f $o", "$f $o", "$g $o $i", "$g $o $i", "$o |> $f", "$f @@ $o",
                ])
                .into(),
            15 => self
                .random
                .one_of(&["if $b then $t else $t", "if $b then $t else raise $e"])
                .into(),
            16 => "$u; $t".into(),
            _ => match of {
                Int if self.effects && self.random.below(5) == 0 => "! $r".into(),
                Int if self.random.below(5) == 0 => self.random.one_of(&["$p.a", "- $i"]).into(),
                Int => format!("$i {} $i", self.pick("+ + - * * / mod")),
                Bool if self.random.below(3) == 0 => self
                    .random
                    .one_of(&["$b && $b", "$b || $b", "not $b", "$p.b"])
                    .into(),
                Bool => {
                    let compared = self.comparable_type(1);
                    let [left, right] =
                        [(); 2].map(|()| self.value(&compared, scope, depth.max(1)));
                    format!("{left} {} {right}", self.pick("= <> < <= > >="))
                }
                Text => "$t ^ $t".into(),
                Record => self
                    .random
                    .one_of(&["{$p with a = $i}", "{$p with b = $b}"])
                    .into(),
                Unit => match self.random.below(if self.effects { 9 } else { 3 }) {
                    0 => "assert $b".into(),
                    1 => "if $b then $u".into(),
                    2 | 3 => {
                        let body = self.term(&Unit, &with(scope, &[(name, Int)]), depth);
                        format!(
                            "for {name} = $i {} $i do {body} done",
                            self.pick("to downto")
                        )
                    }
                    4 => {
                        "let turns = $r in while !turns < 2 do $u; turns := !turns + 1 done".into()
                    }
                    5 => "$r := $i".into(),
                    _ => self
                        .random
                        .one_of(&["print_int $i", "print_string $s"])
                        .into(),
                },
                _ => return self.value(of, scope, depth),
            },
        };
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let wanted = match &piece[..1] {
                "t" => of.clone(),
                "o" => other.clone(),
                "f" => function(&other, of),
                "g" => function(&other, &function(&Int, of)),
                "i" => Int,
                "b" => Bool,
                "u" => Unit,
                "s" => Text,
                "e" => Exception,
                "r" => Ref,
                _ => Record,
            };
            text += &format!("({}){}", self.term(&wanted, scope, depth), &piece[1..]);
        }
        format!("({text})")
    }
}
