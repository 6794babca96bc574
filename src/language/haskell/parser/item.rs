//! The top level of a file, or of the library.

use std::sync::Arc;

use super::{Cursor, Kind, Parser, Read, Stop, lacking};
use crate::{
    language::haskell::{
        outside,
        surface::{Content, Import, Item, Shape, Word},
    },
    syntax::{Diagnostic, SourceId},
};

impl<'a> Parser<'a> {
    pub fn items(mut self) -> Result<Vec<Item<'a>>, Diagnostic> {
        if !self.is_in_library() && self.eat("module") {
            self.name(Kind::Upper, "the name of a module")?;
            self.names_in_brackets()?;
            self.expect("where")?;
        }
        let items = self.block(Self::item)?;
        match self.peek().kind {
            Kind::End => Ok(items),
            _ if self.position().starts_line => Err(Diagnostic::from(self.unexpected("a definition")).help(
                "all definitions start in the column of the first, and their later lines to the right of it",
            )),
            _ => Err(self.unexpected("the end of the definition").into()),
        }
    }

    fn is_in_library(&self) -> bool {
        self.ahead(0).span.source == SourceId::LIBRARY
    }

    fn item(&mut self) -> Read<Item<'a>> {
        let (first, start) = (self.next, self.peek().span);
        let extension = self
            .lexed
            .extensions
            .iter()
            .find(|(name, _)| !outside::is_given(name));
        let content = self.content().and_then(|content| match self.peek().kind {
            Kind::End => Ok(content),
            _ if self.is(";") || self.is("}") => Ok(content),
            _ => Err(self.unexpected("the end of the definition")),
        });
        let content = match (content, extension) {
            (Ok(content), _) => content,
            (Err(Stop::Aside(reason)), _) => Content::Aside(self.skip(first, reason)),
            (Err(Stop::Syntax(mistake)), Some(&(name, span))) => {
                let reason = outside::lacking_one("extension", name, span)
                    .at(mistake.labels[0].0, "this may need an extension");
                Content::Aside(self.skip(first, Arc::new(reason)))
            }
            (Err(stop), None) => return Err(stop),
        };
        Ok(Item {
            content,
            span: self.since(start),
        })
    }

    fn content(&mut self) -> Read<Content<'a>> {
        let (keyword, is_in_library) = (self.peek(), self.is_in_library());
        Ok(match keyword.text {
            "import" => Content::Import(self.import()?),
            "data" | "newtype" | "type" => Content::Type(self.type_declaration()?),
            "module" if is_in_library => {
                self.advance();
                let name = self.name(Kind::Upper, "a module")?;
                self.expect("where").map(|()| Content::Module(name.text))?
            }
            "foreign" if is_in_library => {
                self.advance();
                self.expect("import")?;
                let (primitive, name) = (Word::from(self.advance()), self.variable("a name")?);
                self.expect("::")?;
                Content::Foreign(primitive, name, self.signature()?)
            }
            "class" | "instance" if is_in_library => {
                self.advance();
                let head = self.written_type()?;
                self.expect("where")?;
                Content::Methods(keyword.text == "class", head, self.block(Self::item)?)
            }
            "class" | "instance" | "foreign" | "deriving" => {
                return Err(lacking(
                    &format!("`{}` declarations", keyword.text),
                    keyword.span,
                ));
            }
            // It changes what the literals of the whole file are.
            "default" => {
                return Err(outside::lacking("`default` declarations", keyword.span).into());
            }
            _ if let Some(declaration) = self.fixity()? => Content::Declaration(declaration),
            _ => {
                let left = self.chain().map_err(|stop| match stop {
                    Stop::Syntax(mistake) if keyword.text == "let" => mistake
                        .help("a definition at the top level has no `let`")
                        .into(),
                    other => other,
                })?;
                let is_name = matches!(*left.shape, Shape::Name(_));
                match self.peek().kind == Kind::End || self.is("::") && !is_name {
                    true => Content::Expression(self.typed(left)?),
                    false => Content::Declaration(self.after_left_side(left)?),
                }
            }
        })
    }

    fn import(&mut self) -> Read<Import<'a>> {
        self.advance();
        let is_qualified = self.eat("qualified");
        let module = Word::from(self.name(Kind::Upper, "the name of a module")?);
        let alias = if self.eat("as") {
            self.name(Kind::Upper, "the name of a module")?.text
        } else {
            module.text
        };
        let is_hiding = self.eat("hiding") || !self.is("(");
        Ok(Import {
            module,
            alias,
            is_qualified,
            is_hiding,
            names: self.names_in_brackets()?,
        })
    }

    /// The names in a list of imports or exports, if one comes next.
    fn names_in_brackets(&mut self) -> Read<Vec<&'a str>> {
        let (bracket, mut names) = (self.peek(), Vec::new());
        let mut depth = usize::from(self.eat("("));
        while depth > 0 {
            match (&self.peek().kind, self.peek().text) {
                (Kind::Lower | Kind::Upper | Kind::Operator, name) => names.push(name),
                (_, "(") => depth += 1,
                (_, ")") => depth -= 1,
                (_, "," | ".." | "module") => {}
                _ => self.close(bracket, ")")?,
            }
            self.advance();
        }
        Ok(names)
    }
}
