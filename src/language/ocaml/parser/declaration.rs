//! Types as they are written, and the declarations of types and exceptions.

use std::sync::Arc;

use super::{Cursor, Parser, Read, aside, lacking, look_up};
use crate::{
    language::ocaml::{
        lexer::{Kind, Token},
        outside,
    },
    syntax::{
        Annotation, DeclaredType, Diagnostic, Name, TypeConstructor, TypeId, Variant, WrittenType,
        quoted,
    },
};

impl<'a> Parser<'a> {
    pub(super) fn annotation(&mut self) -> Read<Arc<Annotation>> {
        let variables = (0..)
            .take_while(|&at| self.ahead(at).kind == Kind::TypeVariable)
            .count();
        if variables > 0 && self.ahead(variables).text == "." {
            self.next += variables + 1;
        }
        self.annotation_by(Self::written_type)
    }

    /// One that an arrow ends.
    pub(super) fn applied_annotation(&mut self) -> Read<Arc<Annotation>> {
        self.annotation_by(Self::applied_type)
    }

    fn annotation_by(&mut self, read: fn(&mut Self) -> Read<WrittenType>) -> Read<Arc<Annotation>> {
        let start = self.peek().span;
        Ok(Arc::new(Annotation {
            written: read(self)?,
            context: Vec::new(),
            span: self.since(start),
        }))
    }

    fn written_type(&mut self) -> Read<WrittenType> {
        self.nested(|parser| {
            if parser.peek().kind == Kind::Lower && parser.ahead(1).text == ":" {
                return Err(lacking(
                    "labelled and optional arguments",
                    parser.peek().span,
                ));
            }
            let mut factors = parser.separated("*", Self::applied_type)?;
            let left = if factors.len() == 1 {
                factors.remove(0)
            } else {
                TypeConstructor::Product.of(factors)
            };
            Ok(if parser.eat("->") {
                TypeConstructor::Function.of([left, parser.written_type()?])
            } else {
                left
            })
        })
    }

    fn applied_type(&mut self) -> Read<WrittenType> {
        let token = self.peek();
        let mut parts = match (&token.kind, token.text) {
            (Kind::TypeVariable, _) => vec![WrittenType::Variable(self.advance().text.into())],
            (_, "_") => vec![WrittenType::Variable(
                format!("'_{}", self.advance().span.start).into(),
            )],
            (_, "(") => {
                self.advance();
                let parts = self.separated(",", Self::written_type)?;
                self.close(token, ")")?;
                parts
            }
            (_, "[") => return Err(lacking("polymorphic variants", token.span)),
            (_, "<") => return Err(lacking("objects", token.span)),
            (_, "type") => return Err(lacking("locally abstract types", token.span)),
            _ => Vec::new(),
        };
        while parts.len() != 1 || matches!(self.peek().kind, Kind::Lower | Kind::Upper) {
            let (constructor, width) = self.type_name()?;
            if width != parts.len() {
                let name = &self.tokens[self.next - 1];
                let message = format!(
                    "the type {} takes {width} other types, but is given {}",
                    quoted(name.text),
                    parts.len()
                );
                let mistake = Diagnostic::error(message.replace("1 other types", "1 other type"))
                    .at(name.span, "");
                return Err(aside(mistake.help(
                    "write them first, as in `int list` and `(int, string) result`",
                )));
            }
            parts = vec![constructor.of(parts)];
        }
        Ok(parts.remove(0))
    }

    fn type_name(&mut self) -> Read<(TypeConstructor, usize)> {
        let module = (self.peek().kind == Kind::Upper)
            .then(|| self.module_name())
            .transpose()?;
        if let Some((module, span)) = module {
            if !self.eat(".") {
                let mistake =
                    Diagnostic::error("a type's name starts with a small letter").at(span, "");
                return Err(mistake.into());
            }
            let name = self.name(Kind::Lower, "a type")?.text;
            let own = if &*module == "Stdlib" {
                name.to_owned()
            } else {
                module.to_lowercase()
            };
            let known = self
                .parsed
                .declarations
                .type_names
                .get(&*own)
                .filter(|_| name == "t" || name == own);
            let reason = || aside(outside::of_module(&module, span));
            return known.cloned().and_then(Result::ok).ok_or_else(reason);
        }
        let name = self.name(Kind::Lower, "a type")?;
        look_up(&self.parsed.declarations.type_names, "type", name).map_err(|stop| {
            match name.text {
                _ if self.is("|") && self.tokens[self.next - 2].text == "=" || self.is("of") => {
                    Diagnostic::error("a constructor starts with a capital letter")
                        .at(name.span, "")
                        .into()
                }
                "array" => lacking("arrays", name.span),
                "lazy_t" => lacking("`lazy` values", name.span),
                "bytes" | "int32" | "int64" | "in_channel" | "out_channel" => {
                    lacking(&format!("values of the type `{}`", name.text), name.span)
                }
                _ => stop,
            }
        })
    }

    /// What follows `type`.
    pub(super) fn type_declarations(&mut self) -> Read<()> {
        if self.is("nonrec") {
            return Err(lacking("`nonrec` types", self.peek().span));
        }
        // The types of a group may mention each other, so their names come first.
        let (start, end) = (self.next, self.end_of_phrase(self.next - 1));
        let heads = (start..end).filter(|&at| at == start || self.tokens[at - 1].text == "and");
        for (at, number) in Vec::from_iter(heads)
            .into_iter()
            .zip(self.parsed.declarations.types.len() as u32..)
        {
            self.next = at;
            let (parameters, name) = self.type_head()?;
            let meaning = (TypeConstructor::Declared(TypeId(number)), parameters.len());
            self.parsed
                .declarations
                .type_names
                .insert(name.text.into(), Ok(meaning));
        }
        self.next = start;
        self.separated("and", Self::type_declaration).map(drop)
    }

    fn type_head(&mut self) -> Read<(Vec<Name>, &'a Token<'a>)> {
        let variable = |parser: &mut Self| {
            let _ = parser.eat("+") || parser.eat("-");
            match parser.is("_") {
                true => Err(lacking("generalised algebraic types", parser.peek().span)),
                false => Ok(Name::from(
                    parser.name(Kind::TypeVariable, "a type variable")?.text,
                )),
            }
        };
        let parameters = match self.peek() {
            opener if self.eat("(") => {
                let parameters = self.separated(",", variable)?;
                self.close(opener, ")")?;
                parameters
            }
            token if token.kind == Kind::TypeVariable || ["_", "+", "-"].contains(&token.text) => {
                vec![variable(self)?]
            }
            _ => Vec::new(),
        };
        Ok((parameters, self.name(Kind::Lower, "the name of a type")?))
    }

    fn type_declaration(&mut self) -> Read<()> {
        let (parameters, name) = self.type_head()?;
        let of = TypeConstructor::Declared(TypeId(self.parsed.declarations.types.len() as u32));
        let (first, has_body) = (self.next, self.eat("="));
        let (mut abbreviates, mut variants) = (None, Vec::new());
        if self.is("+=") || self.is("..") {
            return Err(lacking("extensible types", self.peek().span));
        } else if has_body && self.is("{") {
            variants.push(self.record_declaration(of)?);
        } else if has_body
            && (self.eat("|")
                || self.is_at_constructor()
                || self.is("[") && self.ahead(1).text == "]")
        {
            variants = self.separated("|", |parser| parser.variant(of))?;
        } else if has_body {
            abbreviates = Some(self.written_type()?);
        }
        if self.is("=") {
            return Err(lacking(
                "types that repeat another's constructors",
                self.peek().span,
            ));
        }
        self.require_parameters(first, &parameters)?;
        // Constants are smaller than all that has parts.
        let count = variants.len() as u32;
        let ranked = variants.into_iter().zip(0..).map(|(variant, place)| {
            let rank = if variant.parts.is_empty() {
                place
            } else {
                count + place
            };
            self.parsed.declarations.add(Variant { rank, ..variant })
        });
        let declared = DeclaredType {
            name: name.text.into(),
            span: name.span,
            parameters,
            abbreviates,
            variants: ranked.collect(),
            derives: Default::default(),
            is_newtype: false,
        };
        self.parsed.declarations.types.push(declared.into());
        Ok(())
    }

    /// Each type variable from the token `first` on must be one of these.
    fn require_parameters(&self, first: usize, parameters: &[Name]) -> Read<()> {
        let is_loose = |token: &&Token| {
            token.text == "_"
                || token.kind == Kind::TypeVariable
                    && !parameters.iter().any(|it| **it == *token.text)
        };
        self.tokens[first..self.next]
            .iter()
            .find(is_loose)
            .map_or(Ok(()), |loose| {
                let mistake = Diagnostic::error(format!(
                    "{} is no parameter of this type",
                    quoted(loose.text)
                ));
                Err(aside(mistake.at(loose.span, "").help(
                    "name it before the type, as in `type 'a tree = ...`",
                )))
            })
    }

    fn variant(&mut self, of: TypeConstructor) -> Read<Variant> {
        if self.is("[") || self.is("(") {
            return Err(lacking("new meanings for `[]` and `::`", self.peek().span));
        }
        let name = self.name(
            Kind::Upper,
            "a constructor, which starts with a capital letter",
        )?;
        let has_parts = self.eat("of");
        match self.peek() {
            sign if sign.text == ":" => {
                return Err(lacking("generalised algebraic types", sign.span));
            }
            sign if sign.text == "{" => return Err(lacking("inline records", sign.span)),
            _ => {}
        }
        let parts = if has_parts {
            self.separated("*", Self::applied_type)?
        } else {
            Vec::new()
        };
        Ok(Variant {
            number: 0,
            name: name.text.into(),
            of,
            rank: 0,
            parts,
            fields: Vec::new(),
            span: name.span,
        })
    }

    fn record_declaration(&mut self, of: TypeConstructor) -> Read<Variant> {
        let opener = self.advance();
        if self.is("}") {
            return Err(self.unexpected("the name of a field"));
        }
        let fields = self.listed(opener, "}", |parser| {
            let name = parser.name(Kind::Lower, "the name of a field")?;
            parser.expect(":")?;
            match parser.peek().kind == Kind::TypeVariable && parser.ahead(1).text == "." {
                true => Err(lacking("polymorphic fields", name.span)),
                false => Ok((Name::from(name.text), parser.written_type()?)),
            }
        })?;
        let (fields, parts) = fields.into_iter().unzip();
        Ok(Variant {
            number: 0,
            name: "".into(),
            of,
            rank: 0,
            parts,
            fields,
            span: self.since(opener.span),
        })
    }

    /// What follows `exception`.
    pub(super) fn exception_declaration(&mut self) -> Read<()> {
        let (first, variant) = (self.next, self.variant(TypeConstructor::Exception)?);
        if self.is("=") {
            return Err(lacking("second names for exceptions", self.peek().span));
        }
        self.require_parameters(first, &[])?;
        let rank = self.parsed.declarations.variants.len() as u32;
        self.parsed.declarations.add(Variant { rank, ..variant });
        Ok(())
    }
}
