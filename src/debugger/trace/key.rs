//! The text of a term that format-1 digests are taken of. Released traces depend on every detail,
//! so it shares nothing with the notations or with `syntax::alpha`, which are free to change.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use crate::syntax::{
    BinaryOperator, BinderId, Constructor, Form, Head, Literal, Matching, Pattern, Primitive,
    TermId, Test, Tree, UnaryOperator, deeper,
};

/// The nodes in prefix order, with binders numbered as they are met. Annotations are ignored. A
/// free variable, a location, a defined name and a variable bound outside `term` are all just their
/// names.
pub fn key_of(tree: &Tree, term: TermId) -> String {
    let mut key = Key::default();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let form = tree.form(term);
        let parts = if matches!(form, Form::Defined(_)) {
            &[]
        } else {
            tree.parts(term)
        };
        // Writing to a string cannot fail.
        let _ = key.node(tree, form, parts.len());
        pending.extend(parts.iter().rev());
    }
    key.text
}

#[derive(Default)]
struct Key {
    text: String,
    numbers: FxHashMap<BinderId, usize>,
    binders_met: usize,
}

impl Key {
    fn node(&mut self, tree: &Tree, form: &Form, parts: usize) -> fmt::Result {
        let text = &mut self.text;
        match form {
            Form::Literal(Literal::Integer(value)) => write!(text, "{value}"),
            Form::Literal(Literal::Boolean(value)) => write!(text, "{value}"),
            Form::Variable(binder) => match self.numbers.get(binder) {
                Some(number) => write!(text, "#{number}"),
                None => write!(text, "${}", tree.binder(*binder).name),
            },
            Form::Free(name) | Form::Location(name) => write!(text, "${name}"),
            Form::Defined(name) => write!(text, "${name}"),
            Form::Binary(operator) => text.write_str(operator_key(*operator)),
            Form::Unary(UnaryOperator::Negate) => text.write_str("negate"),
            Form::Unary(UnaryOperator::Not) => text.write_str("not"),
            Form::Project(index) => write!(text, ".{index}"),
            Form::Construct(Constructor::Tag(index)) => write!(text, "@{index}"),
            Form::Construct(Constructor::Tuple) => write!(text, "tuple{parts}"),
            Form::SumCase => write!(text, "sumcase{parts}"),
            Form::Closure(names) => write!(text, "closure({})", names.join(",")),
            Form::Construct(Constructor::Nil) => text.write_str("nil"),
            Form::Error => text.write_str("error"),
            Form::TypeError => text.write_str("typeerror"),
            Form::Fun(_) => text.write_str("fun"),
            Form::Apply => text.write_str("apply"),
            Form::Let(_) => text.write_str("let"),
            Form::LetRec(_) => text.write_str("letrec"),
            Form::Rec => text.write_str("rec"),
            Form::If => text.write_str("if"),
            Form::Construct(Constructor::Cons) => text.write_str("::"),
            Form::ListCase => text.write_str("listcase"),
            Form::Ref => text.write_str("ref"),
            Form::Deref => text.write_str("!"),
            Form::Assign => text.write_str(":="),
            Form::Sequence => text.write_str(";"),
            Form::While => text.write_str("while"),
            Form::Elided => text.write_str("..."),
            Form::Literal(Literal::Float(value)) if value.value().is_nan() => text.write_str("nan"),
            Form::Literal(Literal::Float(value)) => {
                write!(text, "float{:x}", value.value().to_bits())
            }
            Form::Literal(Literal::Character(value)) => write!(text, "char{}", u32::from(*value)),
            Form::Literal(Literal::Text(bytes)) => {
                text.write_str("text")?;
                bytes.iter().try_for_each(|byte| write!(text, "{byte:02x}"))
            }
            Form::Construct(Constructor::Declared(variant)) => write!(
                text,
                "{}({}){parts}",
                variant.name,
                variant.fields.join(",")
            ),
            Form::Call => write!(text, "call{parts}"),
            Form::Function { has_cases } => write!(text, "function{parts}{has_cases}"),
            Form::Clause { is_guarded, .. } => write!(text, "clause{is_guarded}"),
            Form::Match(Matching::Case) => write!(text, "match{parts}"),
            Form::Match(Matching::Let) => write!(text, "bind{parts}"),
            Form::Match(Matching::Draw) => text.write_str("draw"),
            Form::Match(Matching::Sift) => text.write_str("sift"),
            Form::Try => write!(text, "try{parts}"),
            Form::For { counts_down } => write!(text, "for{counts_down}"),
            Form::Field(name) => write!(text, "field({name})"),
            Form::Update(names) => write!(text, "update({})", names.join(",")),
            Form::Primitive(Primitive::Build(head, parts)) => match head {
                Head::Cons => text.write_str("build::"),
                Head::Tuple => write!(text, "build{parts}"),
                Head::Declared(number) => write!(text, "build#{number}"),
            },
            Form::Primitive(_) => text.write_str("primitive"),
        }?;
        form.patterns()
            .iter()
            .try_for_each(|pattern| self.pattern(tree, pattern))?;
        self.text.write_char(' ')
    }

    /// `_` counts as a binder that is never used.
    fn pattern(&mut self, tree: &Tree, pattern: &Pattern) -> fmt::Result {
        let Some(parts) = pattern.parts() else {
            self.numbers
                .extend(pattern.name().map(|binder| (binder, self.binders_met)));
            self.binders_met += 1;
            return self.text.write_char('_');
        };
        match pattern.test() {
            None => Ok(()),
            Some(Test::Literal(literal)) => self.node(tree, &Form::Literal(literal.clone()), 0),
            Some(Test::Construct(constructor)) => {
                self.node(tree, &Form::Construct(constructor.clone()), parts.len())
            }
            Some(Test::Range(first, last)) => {
                write!(self.text, "range{}-{}", u32::from(*first), u32::from(*last))
            }
            Some(Test::Fields(names)) => write!(self.text, "fields({})", names.join(",")),
            Some(Test::Lazy) => self.text.write_str("~"),
            Some(Test::Strict) => self.text.write_str("!"),
            Some(Test::Alias) => self.text.write_str("as"),
            Some(Test::Either) => self.text.write_str("or"),
        }?;
        self.text.push('(');
        deeper(|| parts.iter().try_for_each(|part| self.pattern(tree, part)))?;
        self.text.write_char(')')
    }
}

fn operator_key(operator: BinaryOperator) -> &'static str {
    use BinaryOperator::*;
    match operator {
        OrElse => "||",
        Or => "∨",
        AndAlso => "&&",
        And => "∧",
        Equal => "=",
        NotEqual => "!=",
        Less => "<",
        LessOrEqual => "<=",
        Greater => ">",
        GreaterOrEqual => ">=",
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Quotient => "/",
        Remainder => "rem",
        Div => "div",
        Mod => "mod",
    }
}

#[test]
fn the_key_never_changes() {
    let text = "let (a, _) = (-1, @1 nil), f = fun b -> !l in if not true then f a.2 else z + -z";
    let source = crate::syntax::Source::new("p.fun", text);
    let program = crate::language::read(&source, &Default::default()).unwrap();
    assert_eq!(
        key_of(&program.tree, program.terms[0]),
        "let(__)_ tuple2 -1 @0 nil fun_ ! $l if not true apply #2 .1 #0 + $z negate $z "
    );
}
