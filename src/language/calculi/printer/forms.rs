//! How each form is written, and where its lines may break.

use super::{Writer, symbols::is_word};
use crate::{
    language::{
        Conventions,
        calculi::precedence::{BODY, Precedence},
    },
    print::{Anchor, Break, Hint, Next, Place, Role},
    syntax::{
        Constructor, Form, Literal, Name, Pattern, TermId, UnaryOperator, full_forms,
        parts::{Apply, Binary, Cons, Fun, If, Sequence, Unary, While},
    },
};

const INDENT: u8 = 2;

impl<'a> Writer<'_, 'a> {
    pub(super) fn form(&mut self, term: TermId, place: Place) {
        let (tree, spelling) = (self.tree, self.spelling);
        let (form, parts) = (tree.form(term), tree.parts(term));
        let precedence = Precedence::of(form);
        let (on_left, on_right) = (place.left(precedence.left), place.right(precedence.right));
        // A part of the same level continues the chain that its parent has started.
        let is_like = |part: TermId| Precedence::of(tree.form(part)).level == precedence.level;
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
            Form::Literal(Literal::Integer(value)) => self.integer(value),
            Form::Literal(Literal::Boolean(true)) => self.text(spelling.booleans.0, Role::Literal),
            Form::Literal(Literal::Boolean(false)) => self.text(spelling.booleans.1, Role::Literal),
            Form::Error => self.text("error", Role::Keyword),
            Form::TypeError => self.text("typeerror", Role::Keyword),
            Form::Variable(binder) => self.variable(*binder, Role::Variable),
            Form::Free(name) => self.outer_name(name, Role::Variable),
            Form::Location(name) => self.outer_name(name, Role::Location),
            Form::Defined(name) => self.outer_name(name, Role::Defined),
            Form::Elided => self
                .walk
                .text(self.walk.style.symbol("…", "..."), Role::Elision),
            Form::Fun(parameter) => self.function(parameter, tree.view(term), on_right),
            Form::Apply => {
                let Apply { function, argument } = tree.view(term);
                self.term(
                    function,
                    on_left.chained_if(*tree.form(function) == Form::Apply),
                );
                if Conventions::of(self.calculus.course).brackets_arguments {
                    let place = place.right(self.argument_list_level(argument));
                    self.term(argument, place);
                } else {
                    self.gap(Break::Hang, INDENT);
                    self.term(argument, on_right.after_operand_if(true));
                }
            }
            Form::Let(_) => self.bindings(spelling.let_word, term, on_right),
            Form::LetRec(_) if self.calculus.liberties.is_informal => {
                self.bindings("let", term, on_right)
            }
            Form::LetRec(_) => self.bindings(spelling.letrec_word, term, on_right),
            Form::If => self.conditional(tree.view(term), place.chained, on_right),
            Form::While => self.repetition(tree.view(term), place),
            Form::SumCase => self.case("sumcase", parts),
            Form::ListCase => self.case("listcase", parts),
            Form::Binary(operator) => {
                let Binary { left, right } = tree.view(term);
                self.term(left, on_left.chained_if(is_like(left)));
                self.infix(self.operator(*operator), 0);
                self.term(right, on_right);
            }
            Form::Assign => {
                let Binary { left, right } = tree.view(term);
                self.term(left, on_left);
                self.infix(":=", INDENT);
                self.term(right, on_right);
            }
            Form::Sequence => {
                let (Sequence { first, second }, next) = (tree.view(term), Next::Semicolon);
                self.term(first, Place { next, ..on_left });
                self.text(";", Role::Operator);
                self.gap(Break::Together, 0);
                self.term(second, on_right.chained_if(is_like(second)));
            }
            Form::Unary(UnaryOperator::Negate) => {
                let Unary { operand } = tree.view(term);
                self.prefix("-", term, place.right(self.negated_level(operand)));
            }
            Form::Unary(UnaryOperator::Not) => {
                self.prefix(self.own(spelling.not, "not"), term, on_right)
            }
            Form::Ref if spelling.reference == "var" => {
                let Unary { operand } = tree.view(term);
                let place = place.right(self.argument_list_level(operand));
                self.text("var", Role::Keyword);
                self.term(operand, place);
            }
            Form::Ref => self.prefix(spelling.reference, term, on_right),
            Form::Rec => self.prefix("rec", term, on_right),
            Form::Deref => self.prefix(spelling.dereference, term, on_right),
            Form::Project(index) => {
                let Unary { operand } = tree.view(term);
                let on_left = place.left(self.projected_level(operand));
                self.term(operand, on_left.after_operand_if(place.after_operand));
                self.text(".", Role::Operator);
                self.index(*index);
            }
            Form::Construct(Constructor::Tuple) if parts.is_empty() => self.literal(self.unit()),
            Form::Construct(Constructor::Tuple) => {
                self.items(self.tuple(parts.len()), parts.iter().copied(), Break::Fit)
            }
            Form::Construct(Constructor::Tag(index)) => {
                let Unary { operand } = tree.view(term);
                self.text("@", Role::Operator);
                self.index(*index);
                self.space();
                self.term(operand, on_right.after_operand_if(true));
            }
            Form::Construct(Constructor::Nil) => self.literal(self.nil()),
            Form::Construct(Constructor::Cons) => {
                let Cons { head, tail } = tree.view(term);
                let unlistable = !self.is_singled_out(tail);
                self.term(head, on_left);
                self.infix("::", 0);
                self.term(
                    tail,
                    Place {
                        unlistable,
                        ..on_right.chained_if(is_like(tail))
                    },
                );
            }
            Form::Closure(names) => self.closure(names, parts, on_right),
            Form::Literal(_) | Form::Construct(Constructor::Declared(_)) | full_forms!() => {
                unreachable!("no calculus has {form:?}")
            }
        }
        if grouped {
            self.hint(Hint::Close);
        }
    }

    pub(super) fn items(
        &mut self,
        (open, close): (&'a str, &'a str),
        items: impl Iterator<Item = TermId>,
        between: Break,
    ) {
        let place = Place {
            in_angles: open == "<",
            ..Place::default()
        };
        self.listed([open, ",", close], items, between, place);
    }

    fn literal(&mut self, text: &'a str) {
        self.text(text, Role::Literal);
    }

    fn prefix(&mut self, operator: &'a str, term: TermId, place: Place) {
        let Unary { operand } = self.tree.view(term);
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

    fn function(&mut self, parameter: &'a Pattern, Fun { body }: Fun<TermId>, place: Place) {
        if self.tree.is_nameless && parameter.parts().is_none() {
            let sign = self.style.symbol("λ", "\\");
            self.keyword(sign);
            return self.nameless_body(parameter.name(), body, place);
        }
        let (opener, arrow) = self.function_symbols();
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
        self.term(body, place.chained_if(curried));
    }

    fn bindings(&mut self, word: &'a str, term: TermId, place: Place) {
        let (tree, patterns) = (self.tree, self.tree.form(term).patterns());
        let anchor = if patterns.len() > 1 {
            Anchor::Column
        } else {
            Anchor::Surroundings
        };
        self.keyword(word);
        for (index, (pattern, value)) in tree.bindings(term).enumerate() {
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
        self.let_body(tree.body(term), place);
    }

    fn bound_value(&mut self, value: TermId) {
        self.space();
        let sign = self.own(self.spelling.binding, "=");
        self.text(sign, Role::Operator);
        let hangs = matches!(self.tree.form(value), Form::Fun(_));
        self.gap(if hangs { Break::Hang } else { Break::Fit }, INDENT);
        self.term(value, Place::default());
    }

    fn let_body(&mut self, body: TermId, place: Place) {
        self.text("in", Role::Keyword);
        self.gap(Break::Together, 0);
        let chained = matches!(self.tree.form(body), Form::Let(_) | Form::LetRec(_));
        self.term(body, place.chained_if(chained));
    }

    fn conditional(&mut self, If { condition, yes, no }: If<TermId>, is_link: bool, place: Place) {
        // In a chain of tests, each keeps its `then` beside it.
        let chained = *self.tree.form(no) == Form::If;
        self.keyword("if");
        self.term(condition, Place::default());
        self.gap(
            if chained || is_link {
                Break::Fit
            } else {
                Break::Together
            },
            0,
        );
        self.keyword("then");
        self.term(yes, place.enclosed().right(place.level));
        self.gap(Break::Together, 0);
        self.keyword("else");
        self.term(no, place.chained_if(chained));
    }

    fn repetition(&mut self, While { condition, body }: While<TermId>, place: Place) {
        self.keyword("while");
        self.term(condition, Place::default());
        self.space();
        self.text("do", Role::Keyword);
        self.gap(Break::Together, INDENT);
        self.term(body, place.enclosed().right(BODY));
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
        let style = self.style;
        if self.calculus.is_for_json {
            self.keyword("let");
            self.environment(names, &parts[1..]);
            self.space();
            return self.let_body(parts[0], place);
        }
        self.punctuation(style.symbol("⟦", "[| "));
        self.term(parts[0], Place::default());
        if !names.is_empty() {
            self.gap(Break::Together, 0);
            self.punctuation("| ");
            self.environment(names, &parts[1..]);
        }
        self.punctuation(style.symbol("⟧", " |]"));
    }

    fn environment(&mut self, names: &'a [Name], values: &[TermId]) {
        self.hint(Hint::Open(Anchor::Column));
        for (index, (name, &value)) in names.iter().zip(values).enumerate() {
            if index > 0 {
                self.punctuation(",");
                self.gap(Break::Fit, 0);
            }
            self.hint(Hint::Open(Anchor::Column));
            self.outer_name(name, Role::Binder);
            self.bound_value(value);
            self.hint(Hint::Close);
        }
        self.hint(Hint::Close);
    }
}
