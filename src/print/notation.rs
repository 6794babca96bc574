//! How each form is written, and where its lines may break.

use super::{
    brackets::{Next, Place, level},
    line::Role,
    style::is_word,
    walk::{Anchor, Break, Hint, Walk},
};
use crate::syntax::{Form, Name, Pattern, TermId, UnaryOperator};

const INDENT: u8 = 2;

impl<'a> Walk<'a> {
    pub(super) fn form(&mut self, term: TermId, place: Place) {
        let (tree, style) = (self.tree, self.style);
        let (form, parts) = (tree.form(term), tree.parts(term));
        let grouped = !place.chained && !parts.is_empty();
        if grouped {
            let hangs = matches!(form, Form::Fun(_));
            self.hint(Hint::Open(if hangs {
                Anchor::Surroundings
            } else {
                Anchor::Column
            }));
        }
        match form {
            Form::Integer(value) => self.integer(value),
            Form::Boolean(true) => self.text(style.spelling.booleans.0, Role::Literal),
            Form::Boolean(false) => self.text(style.spelling.booleans.1, Role::Literal),
            Form::Nil => self.text(self.nil, Role::Literal),
            Form::Error => self.text("error", Role::Keyword),
            Form::TypeError => self.text("typeerror", Role::Keyword),
            Form::Variable(binder) => self.text(self.names.of(*binder), Role::Variable),
            Form::Free(name) => self.text(name, Role::Variable),
            Form::Location(name) => self.text(name, Role::Location),
            Form::Defined(name) => self.text(name, Role::Defined),
            Form::Elided => self.text(style.symbol("…", "..."), Role::Elision),
            Form::Fun(parameter) => self.function(parameter, parts[0], place),
            Form::Apply => {
                let chained = *tree.form(parts[0]) == Form::Apply;
                self.term(parts[0], place.left(level::APPLICATION).chained_if(chained));
                self.gap(Break::Hang, INDENT);
                self.term(parts[1], place.argument());
            }
            Form::Let(patterns) => self.bindings(style.spelling.let_word, patterns, parts, place),
            Form::LetRec(patterns) => {
                self.bindings(style.spelling.letrec_word, patterns, parts, place)
            }
            Form::If => self.conditional(parts, place),
            Form::While => self.repetition(parts, place),
            Form::SumCase => self.case("sumcase", parts),
            Form::ListCase => self.case("listcase", parts),
            Form::Binary(operator) => {
                let level = operator.level();
                let chained =
                    matches!(tree.form(parts[0]), Form::Binary(left) if left.level() == level);
                self.term(parts[0], place.left(level).chained_if(chained));
                self.infix(style.operator(*operator), 0);
                self.term(parts[1], place.right(level + 1));
            }
            Form::Cons => {
                self.term(parts[0], place.left(level::CONS + 1));
                self.infix("::", 0);
                let unlistable = !self.is_singled_out(parts[1]);
                let chained = *tree.form(parts[1]) == Form::Cons;
                self.term(
                    parts[1],
                    Place {
                        unlistable,
                        chained,
                        ..place.right(level::CONS)
                    },
                );
            }
            Form::Assign => {
                self.term(parts[0], place.left(level::ASSIGNMENT + 1));
                self.infix(":=", INDENT);
                self.term(parts[1], place.right(level::ASSIGNMENT));
            }
            Form::Sequence => {
                self.term(
                    parts[0],
                    Place {
                        next: Next::Semicolon,
                        ..place.left(level::SEQUENCE + 1)
                    },
                );
                self.text(";", Role::Operator);
                self.gap(Break::Together, 0);
                let chained = *tree.form(parts[1]) == Form::Sequence;
                self.term(parts[1], place.right(level::SEQUENCE).chained_if(chained));
            }
            Form::Unary(UnaryOperator::Negate) => {
                self.prefix("-", parts[0], place.right(self.negated_level(parts[0])));
            }
            Form::Unary(UnaryOperator::Not) => {
                self.prefix(
                    style.own(style.spelling.not, "not"),
                    parts[0],
                    place.right(level::NOT),
                );
            }
            Form::Ref if style.spelling.reference == "var" => {
                self.text("var", Role::Keyword);
                self.term(parts[0], place.right(self.var_level(parts[0])));
            }
            Form::Ref => self.prefix(
                style.spelling.reference,
                parts[0],
                place.right(level::ARGUMENT),
            ),
            Form::Rec => self.prefix("rec", parts[0], place.right(level::ARGUMENT)),
            Form::Deref => self.prefix(
                style.spelling.dereference,
                parts[0],
                place.right(level::ARGUMENT),
            ),
            Form::Tag(index) => {
                self.text("@", Role::Operator);
                self.index(*index);
                self.space();
                self.term(parts[0], place.argument());
            }
            Form::Project(index) => {
                let tuple = place.left(self.projected_level(parts[0]));
                self.term(
                    parts[0],
                    Place {
                        after_operand: place.after_operand,
                        ..tuple
                    },
                );
                self.text(".", Role::Operator);
                self.index(*index);
            }
            Form::Tuple if parts.is_empty() => self.text(style.unit(), Role::Literal),
            Form::Tuple => self.items(style.tuple(parts.len()), parts.iter().copied(), Break::Fit),
            Form::Closure(names) => self.closure(names, parts, place),
        }
        if grouped {
            self.hint(Hint::Close);
        }
    }

    pub(super) fn list(&mut self, list: TermId) {
        let tree = self.tree;
        let cells = std::iter::successors(Some(tree.parts(list)), |cell| {
            cell.get(1).map(|&tail| tree.parts(tail))
        });
        self.items(
            ("[", "]"),
            cells.filter_map(|cell| cell.first().copied()),
            Break::Fit,
        );
    }

    fn items(
        &mut self,
        (open, close): (&'a str, &'a str),
        items: impl Iterator<Item = TermId>,
        between: Break,
    ) {
        self.punctuation(open);
        self.hint(Hint::Open(Anchor::Column));
        for (index, item) in items.enumerate() {
            if index > 0 {
                self.punctuation(",");
                self.gap(between, 0);
            }
            self.term(
                item,
                Place {
                    in_angles: open == "<",
                    ..Place::default()
                },
            );
        }
        self.hint(Hint::Close);
        self.punctuation(close);
    }

    fn keyword(&mut self, word: &'a str) {
        self.text(word, Role::Keyword);
        self.space();
    }

    fn prefix(&mut self, operator: &'a str, operand: TermId, place: Place) {
        if is_word(operator) {
            self.keyword(operator)
        } else {
            self.text(operator, Role::Operator)
        }
        self.term(operand, place);
    }

    fn infix(&mut self, operator: &'a str, indent: u8) {
        self.gap(Break::Hang, indent);
        self.text(operator, Role::Operator);
        self.space();
    }

    fn function(&mut self, parameter: &'a Pattern, body: TermId, place: Place) {
        let (opener, arrow) = self.style.function();
        if is_word(opener) {
            self.keyword(opener)
        } else {
            self.text(opener, Role::Keyword)
        }
        self.pattern(parameter);
        if arrow != "." {
            self.space();
        }
        self.text(arrow, Role::Keyword);
        let curried = matches!(self.tree.form(body), Form::Fun(_));
        self.gap(if curried { Break::Hang } else { Break::Fit }, INDENT);
        self.term(body, place.right(0).chained_if(curried));
    }

    fn bindings(&mut self, word: &'a str, patterns: &'a [Pattern], parts: &[TermId], place: Place) {
        let anchor = if patterns.len() > 1 {
            Anchor::Column
        } else {
            Anchor::Surroundings
        };
        self.keyword(word);
        for (index, (pattern, &value)) in patterns.iter().zip(parts).enumerate() {
            if index > 0 {
                self.punctuation(",");
                self.gap(Break::Together, word.len() as u8 + 1);
            }
            self.hint(Hint::Open(anchor));
            self.pattern(pattern);
            self.bound_value(value);
            self.hint(Hint::Close);
        }
        if !patterns.is_empty() {
            self.space();
        }
        self.let_body(parts[patterns.len()], place);
    }

    fn bound_value(&mut self, value: TermId) {
        self.space();
        self.text(
            self.style.own(self.style.spelling.binding, "="),
            Role::Operator,
        );
        let hangs = matches!(self.tree.form(value), Form::Fun(_));
        self.gap(if hangs { Break::Hang } else { Break::Fit }, INDENT);
        self.term(value, Place::default());
    }

    fn let_body(&mut self, body: TermId, place: Place) {
        self.text("in", Role::Keyword);
        self.gap(Break::Together, 0);
        let chained = matches!(self.tree.form(body), Form::Let(_) | Form::LetRec(_));
        self.term(body, place.right(0).chained_if(chained));
    }

    fn conditional(&mut self, parts: &[TermId], place: Place) {
        // In a chain of tests, each keeps its `then` beside it.
        let chained = *self.tree.form(parts[2]) == Form::If;
        self.keyword("if");
        self.term(parts[0], Place::default());
        self.gap(
            if chained || place.chained {
                Break::Fit
            } else {
                Break::Together
            },
            0,
        );
        self.keyword("then");
        self.term(parts[1], place.enclosed().right(level::ASSIGNMENT));
        self.gap(Break::Together, 0);
        self.keyword("else");
        self.term(parts[2], place.right(level::ASSIGNMENT).chained_if(chained));
    }

    fn repetition(&mut self, parts: &[TermId], place: Place) {
        self.keyword("while");
        self.term(parts[0], Place::default());
        self.space();
        self.text("do", Role::Keyword);
        self.gap(Break::Together, INDENT);
        self.term(parts[1], place.enclosed());
        self.gap(Break::Together, 0);
        self.text("done", Role::Keyword);
    }

    fn case(&mut self, word: &'a str, parts: &[TermId]) {
        self.keyword(word);
        self.term(parts[0], Place::default());
        self.space();
        self.text("of", Role::Keyword);
        self.gap(Break::Fit, INDENT);
        self.items(("(", ")"), parts[1..].iter().copied(), Break::Together);
    }

    fn closure(&mut self, names: &'a [Name], parts: &[TermId], place: Place) {
        if self.style.plain {
            self.keyword("let");
            self.environment(names, &parts[1..]);
            self.space();
            return self.let_body(parts[0], place);
        }
        self.punctuation(self.style.symbol("⟦", "[| "));
        self.term(parts[0], Place::default());
        if !names.is_empty() {
            self.gap(Break::Together, 0);
            self.punctuation("| ");
            self.environment(names, &parts[1..]);
        }
        self.punctuation(self.style.symbol("⟧", " |]"));
    }

    fn environment(&mut self, names: &'a [Name], values: &[TermId]) {
        self.hint(Hint::Open(Anchor::Column));
        for (index, (name, &value)) in names.iter().zip(values).enumerate() {
            if index > 0 {
                self.punctuation(",");
                self.gap(Break::Fit, 0);
            }
            self.hint(Hint::Open(Anchor::Column));
            self.text(name, Role::Binder);
            self.bound_value(value);
            self.hint(Hint::Close);
        }
        self.hint(Hint::Close);
    }
}
