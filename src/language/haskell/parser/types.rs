//! Types as they are written, and the declarations of types.

use super::{Cursor, Kind, Parser, Read, lacking};
use crate::language::haskell::{
    fixity::is_constructor,
    surface::{Constructor, Expression, Shape, Signature, TypeDeclaration, Word},
};

impl<'a> Parser<'a> {
    pub(super) fn signature(&mut self) -> Read<Signature<'a>> {
        let (start, first) = (self.peek().span, self.written_type()?);
        let (context, written) = if self.eat("=>") {
            (Some(first), self.written_type()?)
        } else {
            (None, first)
        };
        Ok(Signature {
            context,
            written,
            span: self.since(start),
        })
    }

    pub(super) fn written_type(&mut self) -> Read<Expression<'a>> {
        self.nested(|parser| {
            let (start, left) = (parser.peek().span, parser.applied_type()?);
            if !parser.eat("->") {
                return Ok(left);
            }
            let right = parser.written_type()?;
            Ok(parser.made(Shape::Arrow(left, right), start))
        })
    }

    fn applied_type(&mut self) -> Read<Expression<'a>> {
        let (start, head, arguments) = (self.peek().span, self.type_atom()?, self.type_atoms()?);
        Ok(if arguments.is_empty() {
            head
        } else {
            self.made(Shape::Apply(head, arguments), start)
        })
    }

    fn type_atoms(&mut self) -> Read<Vec<Expression<'a>>> {
        let mut atoms = Vec::new();
        while matches!(self.peek().kind, Kind::Lower | Kind::Upper)
            || ["(", "[", "!"].contains(&self.peek().text)
        {
            atoms.push(self.type_atom()?);
        }
        Ok(atoms)
    }

    fn type_atom(&mut self) -> Read<Expression<'a>> {
        let token = self.peek();
        let mut inside = |closer: &str| {
            self.advance();
            let parts = if self.is(closer) {
                Vec::new()
            } else {
                self.separated(",", Self::written_type)?
            };
            self.close(token, closer).map(|()| parts)
        };
        let shape = match (&token.kind, token.text) {
            (_, "forall") => return Err(lacking("types with `forall`", token.span)),
            (_, "!") => return Err(lacking("strict fields", token.span)),
            (_, "[") => Shape::List(inside("]")?),
            (_, "(") => match inside(")")? {
                mut one if one.len() == 1 => Shape::Bracketed(one.remove(0)),
                parts => Shape::Tuple(parts),
            },
            (Kind::Lower, _) => Shape::Name(self.advance().text),
            (Kind::Upper, _) => Shape::Constructor(self.advance().text),
            _ => return Err(self.unexpected("a type")),
        };
        Ok(self.made(shape, token.span))
    }

    /// From `data`, `newtype` or `type` on.
    pub(super) fn type_declaration(&mut self) -> Read<TypeDeclaration<'a>> {
        let keyword = self.advance();
        let mut declared = TypeDeclaration {
            name: self
                .name(Kind::Upper, "a type, which starts with a capital letter")?
                .into(),
            parameters: Vec::new(),
            abbreviates: None,
            constructors: Vec::new(),
            derives: Vec::new(),
            is_newtype: keyword.text == "newtype",
        };
        while self.peek().kind == Kind::Lower {
            declared.parameters.push(self.advance().text);
        }
        if self.is("where") {
            return Err(lacking("generalised algebraic types", self.peek().span));
        } else if keyword.text == "type" {
            self.expect("=")?;
            declared.abbreviates = Some(self.written_type()?);
            return Ok(declared);
        } else if self.eat("=") {
            declared.constructors = self.separated("|", Self::constructor)?;
        }
        if self.eat("deriving") {
            let bracket = self.peek();
            let class = |parser: &mut Self| Ok(parser.name(Kind::Upper, "a class")?.text);
            if !self.eat("(") {
                declared.derives.push(class(self)?);
            } else if !self.eat(")") {
                declared.derives = self.separated(",", class)?;
                self.close(bracket, ")")?;
            }
        }
        Ok(declared)
    }

    fn constructor(&mut self) -> Read<Constructor<'a>> {
        let unnamed = |parts: Vec<Expression<'a>>| {
            Vec::from_iter(parts.into_iter().map(|it| (Vec::new(), it)))
        };
        let first = self.next;
        let name: Word = if self.is("(")
            && is_constructor(self.ahead(1).text)
            && self.ahead(1).kind == Kind::Operator
        {
            self.variable("a constructor")?
        } else {
            let left = self.applied_type()?;
            if self.is("`") || self.peek().text.starts_with(':') && !self.is("::") {
                let (name, right) = (self.operator()?, self.applied_type()?);
                return Ok(Constructor {
                    name,
                    is_infix: true,
                    parts: unnamed(vec![left, right]),
                });
            }
            self.next = first;
            self.name(
                Kind::Upper,
                "a constructor, which starts with a capital letter",
            )?
            .into()
        };
        let parts = match self.is("{") {
            false => unnamed(self.type_atoms()?),
            true => self.in_braces(|parser| {
                let fields =
                    parser.separated(",", |parser| parser.variable("the name of a field"))?;
                parser
                    .expect("::")
                    .and_then(|()| Ok((fields, parser.written_type()?)))
            })?,
        };
        Ok(Constructor {
            name,
            is_infix: false,
            parts,
        })
    }
}
