//! What the printers of the full languages share: brackets, conditionals, operators, arguments,
//! fields and closures. Each language adds its own forms.

use std::ops::{Deref, DerefMut};

use super::levels::{APPLICATION, ASSIGNMENT, ATOM, Infix, SELECTION, TUPLE};
use crate::{
    print::{Anchor, Break, Hint, Next, Place, Role, Walk},
    syntax::{
        Constructor, Form, Literal, Name, Pattern, Sugar, TermId, Test, Tree, deeper, parts::If,
    },
};

pub const INDENT: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Person,
    /// All that is printed reads back.
    Json,
    Answer,
    /// It also reads back after all of the file's declarations.
    File,
}

/// A walk, with the notation that it is written in.
pub struct Writer<'walk, 'a, Language> {
    pub walk: &'walk mut Walk<'a>,
    pub language: &'a Language,
    pub audience: Audience,
}

/// How a node is written, as far as brackets depend on it.
#[derive(Clone, Copy)]
pub enum Reach {
    /// It ends by itself, and holds together this tightly.
    Level(u8),
    /// It goes on over a `;`, and with `true` over a `|`.
    Open(bool),
    /// An `if`, which with `true` has no `else`.
    Conditional(bool),
}

/// What each language writes in its own way.
pub trait Forms<'a> {
    /// What stands between the fields of a record.
    const BETWEEN_FIELDS: &'static str;

    fn reach(&self, term: TermId, place: Place) -> Reach;

    fn form(&mut self, term: TermId, place: Place);

    /// An operator on its own is in brackets.
    fn name(&mut self, name: &'a str, role: Role);

    /// A name between its operands.
    fn sign(&mut self, name: &'a str);

    fn test(&mut self, test: &'a Test, parts: &'a [Pattern], loosest: u8);
}

impl<'a, Language> Writer<'_, 'a, Language>
where
    Self: Forms<'a>,
{
    pub fn node(&mut self, term: TermId, mut place: Place) {
        let term = self.shown(term);
        let is_followed = matches!(place.next, Next::Semicolon | Next::Operator);
        let is_bracketed = match self.reach(term, place) {
            Reach::Level(level) => level < place.level,
            Reach::Open(takes_arms) => {
                place.level > ASSIGNMENT || is_followed || takes_arms && place.next != Next::Closer
            }
            Reach::Conditional(lacks_else) => {
                place.level > ASSIGNMENT
                    || place.next == Next::Operator
                    || lacks_else && place.next == Next::Else
            }
        };
        if is_bracketed {
            place = Place::default();
            self.punctuation("(");
        }
        self.enter(term);
        let is_grouped = !place.chained && !self.tree.parts(term).is_empty();
        if is_grouped {
            let anchor = if self.hangs(term) {
                Anchor::Surroundings
            } else {
                Anchor::Column
            };
            self.hint(Hint::Open(anchor));
        }
        self.form(term, place);
        if is_grouped {
            self.hint(Hint::Close);
        }
        self.hint(Hint::Leave);
        if is_bracketed {
            self.punctuation(")");
        }
    }

    /// The node whose text stands for `term`: for a program, a closure over nothing is its code.
    fn shown(&self, term: TermId) -> TermId {
        match (self.tree.form(term), self.tree.parts(term)) {
            (Form::Closure(_), &[code])
                if self.audience != Audience::Person && !self.is_hole(code) =>
            {
                code
            }
            _ => term,
        }
    }

    pub fn named(&mut self, term: TermId, role: Role) {
        self.name(self.name_of(term).unwrap_or_default(), role);
    }

    /// A keyword with a space on either side, of which the first may end a line.
    pub fn joint(&mut self, word: &'a str, kind: Break) {
        self.gap(kind, 0);
        self.keyword(word);
    }

    pub fn tuple(&mut self, parts: &[TermId]) {
        self.listed(
            ["(", ",", ")"],
            parts.iter().copied(),
            Break::Fit,
            Place::default().left(TUPLE + 1),
        );
    }

    pub fn lacks_else(&self, term: TermId) -> bool {
        self.tree.sugar(term) == Some(Sugar::NoElse)
    }

    pub fn conditional(&mut self, term: TermId, place: Place) {
        let If { condition, yes, no } = self.tree.view(term);
        // In a chain of tests, each keeps its `then` beside it.
        let is_chain = *self.tree.form(no) == Form::If;
        self.keyword("if");
        self.term(condition, Place::default());
        let kind = if is_chain || place.chained {
            Break::Fit
        } else {
            Break::Together
        };
        self.before_branch("then", kind, yes);
        if self.lacks_else(term) {
            return self.term(yes, place.right(ASSIGNMENT));
        }
        self.term(
            yes,
            Place {
                next: Next::Else,
                ..place.right(ASSIGNMENT)
            },
        );
        if is_chain {
            self.joint("else", Break::Together);
        } else {
            self.before_branch("else", Break::Together, no);
        }
        self.term(no, place.right(ASSIGNMENT).chained_if(is_chain));
    }

    /// A branch starts a line of its own if it then fits, or if it has arms or bindings and is long.
    pub fn before_branch(&mut self, word: &'a str, kind: Break, branch: TermId) {
        self.gap(kind, 0);
        self.text(word, Role::Keyword);
        let kind = if self.is_block(branch) {
            Break::Fit
        } else {
            Break::Hang
        };
        self.gap(kind, INDENT);
    }

    /// The clauses of a function, unless it is a closure or its first is cut off.
    pub fn clauses(&self, function: TermId) -> Option<&'a [TermId]> {
        let parts = self.tree.parts(function);
        let is_read = parts
            .first()
            .is_none_or(|&first| *self.tree.form(first) != Form::Elided);
        (matches!(self.tree.form(function), Form::Function { .. }) && is_read).then_some(parts)
    }

    pub fn has_arms(&self, function: TermId) -> bool {
        self.tree.sugar(function) == Some(Sugar::Cases)
    }

    pub fn bound_value(&mut self, value: TermId) {
        self.text("=", Role::Operator);
        let kind = if self.hangs(value) {
            Break::Hang
        } else {
            Break::Fit
        };
        self.gap(kind, INDENT);
        self.term(value, Place::default());
    }

    pub fn operation(
        &mut self,
        sign: &'a str,
        operator: Infix,
        [left, right]: [TermId; 2],
        place: Place,
    ) {
        // An operand of the same level continues the chain that its parent has started.
        let continues = |part: TermId| {
            let may_chain = matches!(
                *self.tree.form(part),
                Form::Call | Form::Binary(_) | Form::CONS
            );
            may_chain
                && matches!(self.reach(part, Place { unlistable: true, ..place }), Reach::Level(level) if level == operator.level)
        };
        let unlistable = matches!(sign, "::" | ":") && !self.is_singled_out(right);
        let (on_left, on_right) = (
            place.left(operator.left).chained_if(continues(left)),
            place.right(operator.right).chained_if(continues(right)),
        );
        self.term(left, on_left);
        self.gap(Break::Hang, if sign == ":=" { 2 } else { 0 });
        self.sign(sign);
        self.space();
        self.term(
            right,
            Place {
                unlistable,
                ..on_right
            },
        );
    }

    /// Each with a space after it.
    pub fn parameters(&mut self, patterns: &'a [Pattern]) {
        for pattern in patterns {
            self.pattern(pattern, ATOM);
            self.space();
        }
    }

    /// `loosest` is the loosest level that needs no brackets here.
    pub fn pattern(&mut self, pattern: &'a Pattern, loosest: u8) {
        match (pattern.name(), pattern.test(), pattern.parts()) {
            (Some(binder), ..) => self.name(self.binder_name(binder), Role::Binder),
            (_, Some(test), Some(parts)) => deeper(|| self.test(test, parts, loosest)),
            _ => self.text("_", Role::Binder),
        }
    }

    pub fn several(
        &mut self,
        [open, between, close]: [&'a str; 3],
        parts: impl IntoIterator<Item = &'a Pattern>,
        loosest: u8,
    ) {
        self.punctuation(open);
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                self.punctuation(between);
                self.gap(Break::Hang, 2);
            }
            self.pattern(part, loosest);
        }
        self.punctuation(close);
    }

    pub fn applied(&mut self, function: TermId, arguments: &[TermId], place: Place) {
        self.term(function, place.left(APPLICATION));
        self.arguments(arguments, place);
    }

    pub fn arguments(&mut self, arguments: &[TermId], place: Place) {
        for (index, &argument) in arguments.iter().enumerate() {
            // The body of a hanging function would line up with the arguments after it.
            let is_inner_function = index + 1 < arguments.len()
                && matches!(self.tree.form(argument), Form::Function { .. });
            // Branches and arms that hang at the end of a line have too little room.
            let is_block = *self.tree.form(argument) == Form::If || self.is_block(argument);
            self.gap(
                if is_block || is_inner_function {
                    Break::Fit
                } else {
                    Break::Hang
                },
                INDENT,
            );
            self.term(argument, place.left(SELECTION));
        }
    }

    /// Whether the term's later lines are indented from what it is part of.
    fn hangs(&self, term: TermId) -> bool {
        matches!(self.tree.form(term), Form::Function { .. }) && !self.has_arms(term)
    }

    fn is_block(&self, term: TermId) -> bool {
        matches!(
            self.tree.form(term),
            Form::Match(_) | Form::Try | Form::Let(_) | Form::LetRec(_)
        )
    }

    /// The inside of a record's braces.
    pub fn fields(&mut self, fields: &'a [Name], values: &[TermId]) {
        for (index, (field, &value)) in fields.iter().zip(values).enumerate() {
            if index > 0 {
                self.punctuation(Self::BETWEEN_FIELDS);
                self.gap(Break::Fit, 0);
            }
            self.name(field, Role::Variable);
            self.text(" = ", Role::Operator);
            self.term(
                value,
                Place {
                    next: Next::Semicolon,
                    ..Place::default().left(TUPLE + 1)
                },
            );
        }
    }

    /// `⟦code | x = v⟧`, which only a person reads.
    pub fn closure(&mut self, names: &'a [Name], parts: &[TermId]) {
        let style = self.style;
        self.punctuation(style.symbol("⟦", "[| "));
        self.term(
            parts[0],
            Place {
                next: Next::Bar,
                ..Place::default()
            },
        );
        for (index, (name, &value)) in names.iter().zip(&parts[1..]).enumerate() {
            if index == 0 {
                self.joint("|", Break::Together);
            } else {
                self.punctuation(",");
                self.gap(Break::Fit, INDENT);
            }
            self.name(name, Role::Binder);
            self.space();
            self.bound_value(value);
        }
        self.punctuation(style.symbol("⟧", " |]"));
    }

    pub fn elision(&mut self) {
        self.walk
            .text(self.walk.style.symbol("…", "..."), Role::Elision);
    }
}

/// The items of a list that ends in `[]`.
pub fn items_of<'a>(mut test: &'a Test, mut parts: &'a [Pattern]) -> Option<Vec<&'a Pattern>> {
    let mut items = Vec::new();
    while *test == Test::Construct(Constructor::Cons) {
        items.push(&parts[0]);
        (test, parts) = (parts[1].test()?, parts[1].parts()?);
    }
    (*test == Test::Construct(Constructor::Nil)).then_some(items)
}

/// As `Notation::least_chars`.
pub fn least_chars(form: &Form, parts: usize, tree: &Tree) -> usize {
    #[expect(
        clippy::wildcard_enum_match_arm,
        reason = "any other form has a sign for each part"
    )]
    let own = match form {
        Form::Literal(Literal::Integer(number)) => Literal::least_digits(number),
        Form::Literal(Literal::Text(text)) => String::from_utf8_lossy(text).chars().count() + 2,
        Form::Variable(binder) => tree.binder(*binder).name.len(),
        Form::Defined(name) => return name.len(),
        Form::Free(name) | Form::Location(name) => name.len(),
        Form::Construct(Constructor::Declared(variant)) => {
            variant.name.len()
                + variant
                    .fields
                    .iter()
                    .map(|field| field.len() + 3)
                    .sum::<usize>()
                + parts
        }
        Form::Clause { patterns, .. } => 4 + patterns.len(),

        Form::If | Form::Match(_) | Form::Try | Form::Let(_) | Form::LetRec(_) => 9,
        Form::While | Form::For { .. } => 15,
        _ => parts.saturating_sub(1).max(1),
    };
    own + parts
}

/// A later operator of one name cannot end in digits, so they become signs.
pub fn with_serial_in_signs(name: &str) -> Option<String> {
    const SIGNS: &[u8; 10] = b"!$%&*+-./:";
    let (operator, digits) = name.rsplit_once('_')?;
    let signs = digits
        .bytes()
        .filter_map(|digit| SIGNS.get(usize::from(digit % 16)));
    let signs = String::from_iter(signs.map(|&sign| char::from(sign)));
    Some(format!("{}~{signs}", operator.replace(':', "@")))
}

impl<'a, Language> Deref for Writer<'_, 'a, Language> {
    type Target = Walk<'a>;

    fn deref(&self) -> &Walk<'a> {
        self.walk
    }
}

impl<Language> DerefMut for Writer<'_, '_, Language> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.walk
    }
}
