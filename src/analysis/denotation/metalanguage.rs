//! Elements of the domains, and environments, as the FaMAF notes write them.

use rustc_hash::FxHashMap;

use super::{
    Settings,
    domain::{Deferred, Denoted, Entry, Environment, Meaning, Stop, Value},
    places::Place,
};
use crate::{
    language::Program,
    print::{Printer, Style},
    syntax::{Constructor, Form, Pattern, TermId, deeper},
};

/// A longer environment gets a name.
const LONGEST_ENVIRONMENT: usize = 48;

/// One line takes no more than about this share of the memory limit.
const LINE_SHARE: usize = 64;

pub struct Metalanguage<'a> {
    pub program: &'a Program,
    pub style: &'a Style,
    pub settings: Settings,
    /// What the names that were made since the last line stand for.
    pub definitions: Vec<String>,
    places: &'a [Place],
    /// For each term, the nearest form whose binders are in scope in it.
    scopes: FxHashMap<TermId, TermId>,
    /// By address. Each is kept, so that no other gets its address.
    environments: FxHashMap<usize, (Environment, String)>,
    named_environments: usize,
    /// By the first name that is defined: each definition and environment that has an `F`, numbered.
    functionals: FxHashMap<String, FxHashMap<(TermId, String), usize>>,
}

impl<'a> Metalanguage<'a> {
    pub fn new(
        program: &'a Program,
        places: &'a [Place],
        style: &'a Style,
        mut settings: Settings,
    ) -> Self {
        let (tree, mut scopes) = (&program.tree, FxHashMap::default());
        for term in program.roots().flat_map(|root| tree.subterms(root)) {
            let (outside, inside) = tree.split_at_scope(term);
            if let Some(&scope) = scopes.get(&term) {
                scopes.extend(outside.iter().map(|&part| (part, scope)));
            }
            scopes.extend(inside.iter().map(|&part| (part, term)));
        }
        settings.longest = settings.longest.min(settings.limits.memory / LINE_SHARE);
        Self {
            program,
            style,
            settings,
            definitions: Vec::new(),
            places,
            scopes,
            environments: FxHashMap::default(),
            named_environments: 0,
            functionals: FxHashMap::default(),
        }
    }

    pub fn cut(&self, text: &mut String) {
        self.style.cut(text, self.settings.longest);
    }

    /// Puts the next of `parts` for each `$`. Only the template is respelled for `--ascii`.
    pub fn say(&self, template: &str, parts: &[&str]) -> String {
        let (mut text, mut parts) = (String::new(), parts.iter());
        for sign in template.chars() {
            match (sign, in_ascii(sign).filter(|_| self.style.ascii)) {
                ('$', _) => text.extend(parts.next().copied()),
                (_, Some(ascii)) => text += ascii,
                (_, None) => text.push(sign),
            }
        }
        text
    }

    /// `⟦e⟧η`
    pub fn denotation(&mut self, term: TermId, environment: &Environment) -> String {
        let environment = self.environment(term, environment);
        self.bracketed(term, &environment)
    }

    pub fn bracketed(&self, term: TermId, environment: &str) -> String {
        let mut code = Printer::new(&self.program.tree, &[term], self.style).string(term);
        self.cut(&mut code);
        self.say("⟦$⟧$", &[&code, environment])
    }

    /// `[η | x : z]`
    pub fn extended(&self, environment: &str, entries: &[String]) -> String {
        let entries = entries.join(", ");
        match environment.strip_suffix(']') {
            _ if entries.is_empty() => environment.to_owned(),
            Some(start) => format!("{start}, {entries}]"),
            None => format!("[{environment} | {entries}]"),
        }
    }

    pub fn entry(&self, pattern: &Pattern, meaning: &str) -> String {
        format!("{} : {meaning}", self.pattern(pattern))
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        match (pattern.name(), pattern.parts()) {
            (Some(binder), _) => self.program.tree.binder(binder).name.to_string(),
            (_, Some(parts)) => {
                let parts = deeper(|| Vec::from_iter(parts.iter().map(|it| self.pattern(it))));
                self.say("⟨$⟩", &[&parts.join(", ")])
            }
            _ => "_".to_owned(),
        }
    }

    /// The environment in which `term` is denoted.
    pub fn environment(&mut self, term: TermId, environment: &Environment) -> String {
        if let Some((_, text)) = self.environments.get(&environment.address()) {
            return text.clone();
        }
        let (outer, entries) = match self.scopes.get(&term) {
            Some(&scope) => deeper(|| self.entries_of(scope, environment)),
            None => (self.say("η", &[]), self.equations(environment)),
        };
        let mut text = self.extended(&outer, &entries);
        if text.chars().count() > LONGEST_ENVIRONMENT {
            self.named_environments += 1;
            let name = self.say("η$", &[&self.named_environments.to_string()]);
            self.definitions.push(format!("{name} = {text}"));
            text = name;
        }
        (self.environments).insert(environment.address(), (environment.clone(), text.clone()));
        text
    }

    /// The environment around a form that binds, and what the form has added to it.
    fn entries_of(&mut self, scope: TermId, environment: &Environment) -> (String, Vec<String>) {
        let tree = &self.program.tree;
        let (form, length) = (tree.form(scope), environment.length());
        let binders = form.binders();
        let count = if let Form::LetRec(_) = form {
            1
        } else {
            binders.len()
        };
        let Some((first, outer)) = environment.get(length - count).filter(|_| count > 0) else {
            return (self.environment(scope, environment), Vec::new());
        };
        let outer = self.environment(scope, outer);
        if let Entry::LetRec(element) = first {
            let name = |(pattern, term)| (self.pattern(pattern), term);
            let definitions = Vec::from_iter(tree.bindings(scope).map(name));
            let entry = self.approximation(&definitions, *element, &outer);
            return (outer, Vec::from_iter(entry));
        }
        let mut entries = Vec::new();
        for (binder, place) in binders.into_iter().zip(length - count..) {
            if let Some((Entry::Bound(meaning), _)) = environment.get(place) {
                let mut text = format!("{} : ", tree.binder(binder).name);
                self.meaning(meaning, &mut text);
                entries.push(text);
            }
        }
        (outer, entries)
    }

    /// `η` has the equations. Inside a recursive one, its group stands for an earlier element.
    fn equations(&mut self, environment: &Environment) -> Vec<String> {
        let Some((&Entry::Equations { group, element }, _)) = environment.get(0) else {
            return Vec::new();
        };
        let (tree, equations) = (&self.program.tree, self.program.equations.iter());
        let members = equations.filter(|equation| {
            let place = &self.places[equation.name.index()];
            matches!(place, Place::Equation { group: own, .. } if *own == Some(group))
        });
        let members = members.map(|it| (tree.binder(it.name).name.to_string(), it.term));
        let (members, outer) = (Vec::from_iter(members), self.say("η", &[]));
        Vec::from_iter(self.approximation(&members, element, &outer))
    }

    /// The entry `f : Fⁿ⊥` for some names that are defined together. `F` is named after the first.
    fn approximation(
        &mut self,
        definitions: &[(String, TermId)],
        element: u64,
        outer: &str,
    ) -> Option<String> {
        let tree = &self.program.tree;
        let (first, term) = definitions.first()?;
        let together = |this: &Self, parts: Vec<String>| match &parts[..] {
            [one] => one.clone(),
            _ => this.say("⟨$⟩", &[&parts.join(", ")]),
        };
        let names = together(self, definitions.iter().map(|it| it.0.clone()).collect());
        let known = self.functionals.entry(first.clone()).or_default();
        let next = known.len() + 1;
        let number = *known.entry((*term, outer.to_owned())).or_insert(next);
        let functional = match number {
            1 => format!("F_{first}"),
            _ => format!("F{number}_{first}"),
        };
        let chain = self.say("$^$ ⊥", &[&functional, &element.to_string()]);
        let is_new = number == next;
        if let (true, [_], Form::Fun(parameter)) =
            (self.settings.eager, definitions, tree.form(*term))
        {
            if is_new {
                let entries = [
                    self.say("$ : ι_fun f", &[&names]),
                    self.entry(parameter, "z"),
                ];
                let body = self.bracketed(tree.body(*term), &self.extended(outer, &entries));
                self.definitions.push(format!("{functional} f z = {body}"));
            }
            return Some(self.say("$ : ι_fun ($)", &[&names, &chain]));
        }
        if is_new {
            let inner = self.extended(outer, &[format!("{names} : d")]);
            let values = definitions.iter().map(|it| self.bracketed(it.1, &inner));
            let values = together(self, values.collect());
            self.definitions.push(format!("{functional} d = {values}"));
        }
        Some(format!("{names} : {chain}"))
    }

    /// An element of `D`, unless it is undecided.
    pub fn result(&mut self, denoted: &Denoted) -> Option<String> {
        let mut text = String::new();
        match denoted {
            Ok(value) => self.normal(value, &mut text),
            Err(Stop::Error) => text += "err",
            Err(Stop::TypeError) => text += "tyerr",
            Err(Stop::Bottom) => text += self.settings.bottom,
            Err(Stop::Steps | Stop::Memory | Stop::IntegerSize | Stop::Free(_)) => return None,
        }
        Some(text)
    }

    fn normal(&mut self, value: &Value, text: &mut String) {
        *text += &self.say("ι_norm (", &[]);
        self.value(value, text);
        *text += ")";
    }

    /// An element of `V` under the eager equations, and of `D` under the normal ones.
    fn meaning(&mut self, meaning: &Meaning, text: &mut String) {
        if text.len() > self.settings.longest {
            return *text += self.style.symbol("…", "...");
        }
        let deferred = match meaning {
            Meaning::Known(value) => Deferred::Done(value.clone()),
            Meaning::Deferred(cell) => cell.borrow().clone(),
        };
        deeper(|| match deferred {
            Deferred::Bottom => *text += self.settings.bottom,
            Deferred::Done(value) if self.settings.eager => self.value(&value, text),
            Deferred::Done(value) => self.normal(&value, text),
            Deferred::Term(term, environment) => *text += &self.denotation(term, &environment),
            Deferred::Part(tuple, index) => {
                *text += "(";
                self.meaning(&tuple, text);
                *text += &format!(").{}", self.style.notation.part_number(index as u32));
            }
            Deferred::Iterate(function, times) => {
                let function = self.function(&function);
                *text += &self.say("$^$ ⊥", &[&function, &times.to_string()]);
            }
        });
    }

    fn function(&mut self, function: &Value) -> String {
        let (variable, domain) = if self.settings.eager {
            ("z", "V")
        } else {
            ("d", "D")
        };
        let Value::Function(code, environment) = function else {
            return self.say("(λ$ ∈ $. ⊥)", &[variable, domain]);
        };
        let (tree, outer) = (&self.program.tree, self.environment(*code, environment));
        let entry = self.entry(&tree.form(*code).patterns()[0], variable);
        let body = self.bracketed(tree.body(*code), &self.extended(&outer, &[entry]));
        self.say("(λ$ ∈ $. $)", &[variable, domain, &body])
    }

    fn value(&mut self, value: &Value, text: &mut String) {
        let (constructor, parts) = match value {
            Value::Data(constructor, parts) => (constructor, parts),
            Value::Integer(integer) => {
                let template = if **integer < 0.into() {
                    "ι_int ($)"
                } else {
                    "ι_int $"
                };
                return *text += &self.say(template, &[&integer.to_string()]);
            }
            Value::Boolean(truth) => {
                return *text += &self.say("ι_bool $", &[if *truth { "T" } else { "F" }]);
            }
            Value::Function(..) | Value::Undefined => {
                let function = self.function(value);
                return *text += &self.say("ι_fun $", &[&function]);
            }
        };
        *text += &self.injection(constructor);
        for (index, part) in parts.iter().enumerate() {
            *text += if index > 0 { ", " } else { "" };
            self.meaning(part, text);
        }
        *text += &self.say("⟩", &[]);
    }

    /// What comes before the parts of data.
    pub fn injection(&self, constructor: &Constructor) -> String {
        match *constructor {
            Constructor::Tuple | Constructor::Declared(_) => self.say("ι_tuple ⟨", &[]),
            Constructor::Nil | Constructor::Cons => self.say("ι_list ⟨", &[]),
            Constructor::Tag(tag) => {
                let number = self.style.notation.part_number(tag);
                self.say("ι_alt ⟨$, ", &[&number.to_string()])
            }
        }
    }
}

fn in_ascii(sign: char) -> Option<&'static str> {
    Some(match sign {
        '⟦' => "[| ",
        '⟧' => " |]",
        '⟨' => "<",
        '⟩' => ">",
        'η' => "eta",
        'ι' => "iota",
        'θ' => "theta",
        'λ' => "\\",
        '∈' => "in",
        '≥' => ">=",
        '≤' => "<=",
        '≠' => "!=",
        '×' => "*",
        '÷' => "/",
        '∧' => "/\\",
        '∨' => "\\/",
        '¬' => "not ",
        '⊥' => "_|_",
        _ => return None,
    })
}
