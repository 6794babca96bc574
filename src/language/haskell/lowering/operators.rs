//! Groups a chain of operators by their fixities.

use super::{Lowering, Read, aside, wrong};
use crate::{
    language::haskell::{
        fixity::{Fixity, Grouping},
        surface::{Expression, Link, Shape},
    },
    syntax::{Span, quoted},
};

impl<'a> Expression<'a> {
    /// What it is called, if it is a name or a constructor.
    pub fn word(&self) -> Option<&'a str> {
        if let Shape::Name(name) | Shape::Constructor(name) = *self.shape {
            Some(name)
        } else {
            None
        }
    }
}

impl Lowering<'_> {
    fn described<'a>(&self, link: &Link<'a>) -> (&'a str, Span, Fixity) {
        match link {
            Link::Minus(span) => ("-", *span, Fixity::NEGATION),
            Link::Operator(it) | Link::Operand(it) => {
                let name = it.word().unwrap_or_default();
                (name, it.span, self.fixity(name, it.span))
            }
        }
    }

    /// The links with each operator after its operands.
    pub(super) fn postfix<'link, 'a>(
        &self,
        links: &'link [Link<'a>],
    ) -> Read<Vec<&'link Link<'a>>> {
        let (mut done, mut waiting) = (Vec::with_capacity(links.len()), Vec::<&Link>::new());
        for link in links {
            if let Link::Operand(_) = link {
                done.push(link);
                continue;
            }
            let (name, span, fixity) = self.described(link);
            while let Some(&before) = waiting.last() {
                let (other, place, earlier) = self.described(before);
                let is_level = earlier.precedence == fixity.precedence;
                let goes_first = earlier.precedence > fixity.precedence
                    || is_level && earlier.grouping == Grouping::Left;
                if let Link::Minus(_) = link
                    && (goes_first || is_level)
                {
                    let mistake = wrong(
                        format!("a minus cannot follow {} without brackets", quoted(other)),
                        span,
                    );
                    return Err(aside(
                        mistake.help("a negative number needs brackets here, as in `2 * (-3)`"),
                    ));
                } else if is_level
                    && (earlier.grouping != fixity.grouping || fixity.grouping == Grouping::Neither)
                {
                    let message = format!(
                        "{} and {} have the same precedence, and do not group",
                        quoted(other),
                        quoted(name)
                    );
                    return Err(aside(
                        wrong(message, span)
                            .at(place, "")
                            .help("add brackets, or join two comparisons with `&&`"),
                    ));
                } else if !goes_first {
                    break;
                }
                done.extend(waiting.pop());
            }
            waiting.push(link);
        }
        done.extend(waiting.into_iter().rev());
        Ok(done)
    }

    /// The operand of a section must hold together without brackets.
    pub(super) fn check_section(&self, operator: &Expression, operand: &Expression) -> Read<()> {
        let Shape::Chain(links) = &*operand.shape else {
            return Ok(());
        };
        let own = self.fixity(operator.word().unwrap_or_default(), operator.span);
        match self.postfix(links)?.last().map(|root| self.described(root)) {
            Some((name, span, inner)) if inner.precedence < own.precedence => {
                let mistake = wrong(
                    format!(
                        "in this section, {} holds less tightly than its operator",
                        quoted(name)
                    ),
                    span,
                );
                Err(aside(mistake.at(operand.span, "put brackets around this")))
            }
            _ => Ok(()),
        }
    }
}
