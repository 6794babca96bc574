//! The kinds of token, with every way of spelling each symbol.

use logos::Logos;

use crate::syntax::Span;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The lexer carries a word on through letters outside ASCII.
    #[regex("[A-Za-z_][A-Za-z0-9_']*")]
    Name,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[ \t]+")]
    Space,
    /// A copy from a PDF has a form feed where a page ends.
    #[regex(r"[\n\r\x0b\x0c]")]
    LineEnd,
    #[token("--")]
    #[token("//")]
    LineComment,
    /// Left among the tokens only if the comment is never closed.
    #[regex(r"\([*∗]")]
    OpenComment,
    #[regex("[\\\\λ𝛌𝜆𝝀𝝺𝞴]")]
    Fun,
    #[regex("[-−–]>|→|⟶")]
    Arrow,
    #[regex("=>|⇒")]
    DoubleArrow,
    #[regex(r"\|[-−–]>|↦|⟼")]
    MapsTo,
    /// The lexer carries it on through a subscript `ε`.
    #[regex(r"\|[-−–]|⊢|├")]
    Turnstile,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token(";;")]
    DoubleSemicolon,
    #[regex(":=|≔")]
    Assign,
    #[regex("::|∷")]
    Cons,
    #[token("||")]
    OrElse,
    #[regex(r"∨|\\/")]
    Or,
    #[token("&&")]
    AndAlso,
    #[regex(r"∧|/\\")]
    And,
    #[token("¬")]
    Not,
    #[token("~")]
    Tilde,
    #[token("=")]
    Equal,
    #[token("==")]
    DoubleEqual,
    #[token("≡")]
    Defines,
    #[regex("!=|≠|=\u{338}|\u{338}=")]
    NotEqual,
    /// `<>`, which is an operator or the empty tuple.
    #[token("<>")]
    Diamond,
    #[token("<")]
    Less,
    #[regex("<=|≤|⩽")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[regex(">=|≥|⩾")]
    GreaterOrEqual,
    #[token("+")]
    Plus,
    #[regex("[-−–]")]
    Minus,
    #[regex("[*∗]")]
    Star,
    #[regex("[×·⋅]")]
    Times,
    #[regex("[/÷]")]
    Slash,
    #[token("%")]
    Rem,
    #[token("!")]
    Bang,
    #[token("@")]
    At,
    #[token("#")]
    Hash,
    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenCurly,
    #[token("}")]
    CloseCurly,
    #[regex("[⟨\u{2329}\u{3008}]")]
    OpenAngle,
    #[regex("[⟩\u{232a}\u{3009}]")]
    CloseAngle,
    #[regex("(?s).", priority = 0)]
    Unknown,
    /// A `<` that opens a tuple even after an operand.
    TupleLess,
    Wildcard,
    True,
    False,
    Skip,
    Nil,
    Error,
    TypeError,
    Mu,
    Let,
    LetRec,
    NewVar,
    Rec,
    Val,
    /// The `and` between bindings.
    AndWord,
    In,
    End,
    If,
    Then,
    Else,
    While,
    Do,
    Done,
    SumCase,
    ListCase,
    Of,
    Ref,
    Div,
    Mod,
    EndOfText,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether white space or a comment comes just before it.
    pub is_spaced: bool,
    pub is_first_on_line: bool,
    pub is_in_column_zero: bool,
}

impl Token {
    /// What closes a list of tokens. It stands just after the last of them.
    pub fn end_after(last: Option<&Self>) -> Self {
        Self {
            kind: Kind::EndOfText,
            span: last.map_or_else(Span::default, |last| last.span.after()),
            is_spaced: true,
            is_first_on_line: true,
            is_in_column_zero: true,
        }
    }

    pub fn text(self, text: &str) -> &str {
        &text[self.span.bytes()]
    }
}

impl Kind {
    /// Whether it is a whole term by itself.
    pub fn is_atom(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Name | Wildcard | Integer | True | False | Skip | Nil | Error | TypeError
        )
    }

    /// Whether it starts a term that may be an argument without brackets.
    pub fn starts_argument(self) -> bool {
        use Kind::*;
        self.is_atom()
            || matches!(
                self,
                OpenRound | OpenSquare | OpenAngle | TupleLess | Bang | Val | Fun | Mu
            )
    }

    /// Whether it starts a term that needs brackets to be an argument.
    pub fn starts_loose_term(self) -> bool {
        use Kind::*;
        self.is_closed_by_end() || matches!(self, SumCase | ListCase | Not | Ref | Rec | At)
    }

    /// Whether it starts a form, other than a function, that `end` may close.
    pub fn is_closed_by_end(self) -> bool {
        self.starts_bindings() || matches!(self, Self::If | Self::While)
    }

    pub fn starts_bindings(self) -> bool {
        matches!(self, Self::Let | Self::LetRec | Self::NewVar)
    }

    pub fn starts_pattern(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Name | Wildcard | Skip | OpenRound | OpenAngle | Less | TupleLess | Diamond
        )
    }

    /// What closes this bracket. A `<` may be an operator, so it is none here.
    pub fn closer(self) -> Option<Self> {
        match self {
            Self::OpenRound => Some(Self::CloseRound),
            Self::OpenSquare => Some(Self::CloseSquare),
            Self::OpenCurly => Some(Self::CloseCurly),
            Self::OpenAngle => Some(Self::CloseAngle),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        use Kind::*;
        matches!(self, CloseRound | CloseSquare | CloseCurly | CloseAngle)
    }

    /// Whether it joins what a binding binds to its term.
    pub fn binds(self) -> bool {
        matches!(self, Self::Equal | Self::Defines)
    }
}
