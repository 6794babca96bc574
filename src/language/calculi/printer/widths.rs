//! The fewest characters in which a node can print, in any spelling.

use crate::syntax::{Constructor, Form, Literal, Tree, full_forms};

pub fn least_chars(form: &Form, parts: usize, tree: &Tree) -> usize {
    let own = match form {
        Form::Literal(Literal::Integer(number)) => Literal::least_digits(number),
        Form::Variable(binder) => tree.binder(*binder).name.chars().count(),
        Form::Free(name) | Form::Location(name) => name.chars().count(),
        Form::Defined(name) => return name.chars().count(),
        Form::Elided | Form::Apply | Form::Unary(_) | Form::Deref => 1,
        Form::Construct(Constructor::Nil) => 1,
        Form::Project(_) | Form::Construct(Constructor::Cons) | Form::Sequence => 2,
        Form::Binary(_) | Form::Construct(Constructor::Tag(_)) => 3,
        Form::Literal(Literal::Boolean(_)) | Form::Fun(_) => 4,
        Form::Rec | Form::Ref | Form::Assign => 4,
        Form::Error | Form::TypeError => 5,
        Form::Construct(Constructor::Tuple) => 2 * parts.max(1),
        Form::Let(_) | Form::LetRec(_) | Form::Closure(_) => 5 * parts,
        Form::SumCase | Form::ListCase => 10 + 2 * parts,
        Form::If | Form::While => 15,
        Form::Literal(_) | Form::Construct(Constructor::Declared(_)) | full_forms!() => {
            unreachable!("no calculus has {form:?}")
        }
    };
    own + parts
}
