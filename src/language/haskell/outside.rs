//! What is Haskell but outside the subset, each by its name.

use crate::syntax::{Diagnostic, Span, quoted};

pub const MONADS: &str = "monads other than `IO`";
const ENDING: &str = "outside the subset of Haskell that betastep runs";

/// Without these, a program that is read at all means what it means with them.
const HARMLESS_EXTENSIONS: &str = "DeriveAnyClass DeriveFoldable DeriveFunctor DeriveGeneric DeriveTraversable \
    EmptyCase ExistentialQuantification ExplicitForAll FlexibleContexts FlexibleInstances FunctionalDependencies GADTs \
    GeneralizedNewtypeDeriving InstanceSigs KindSignatures LambdaCase MultiParamTypeClasses MultiWayIf NamedFieldPuns \
    ParallelListComp RankNTypes RecordWildCards ScopedTypeVariables StandaloneDeriving TupleSections TypeApplications \
    TypeFamilies TypeOperators TypeSynonymInstances UndecidableInstances ViewPatterns";

/// The names of the real Prelude and of the listed modules that the library lacks, by feature.
const LACKING_NAMES: [(&str, &str); 6] = [
    (
        "input and files",
        "getLine getChar getContents interact readLn readIO readFile writeFile appendFile FilePath \
        ioError userError IOError",
    ),
    (
        "`read` and its class",
        "read reads readsPrec readList readParen lex ReadS",
    ),
    (
        "functors, `>>=` and monads other than `IO`",
        ">>= =<< <$> <*> <$ *> <* >=> <=< fmap pure mapM forM sequence sequenceA \
        traverse fail guard join liftM liftM2 ap mzero mplus msum foldM foldM_ filterM replicateM zipWithM Functor \
        Applicative Monad MonadFail MonadPlus Traversable",
    ),
    (
        "numbers other than `Integer`, `Int` and `Double`",
        "Float Word Rational toRational fromRational",
    ),
    (
        "the parts of a float",
        "exponent significand scaleFloat encodeFloat decodeFloat floatDigits floatRadix floatRange \
        isDenormalized isIEEE",
    ),
    (
        "the methods that an `instance` of `Show` would define",
        "showsPrec showList",
    ),
];

/// `features` is a plural, such as "strict fields".
pub fn lacking(features: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{features} are {ENDING}")).at(span, "")
}

/// `sort` is such as "module".
pub fn lacking_one(sort: &str, name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("the {sort} {} is {ENDING}", quoted(name))).at(span, "")
}

pub fn of_name(name: &str, span: Span) -> Option<Diagnostic> {
    let (features, _) = LACKING_NAMES
        .iter()
        .find(|(_, names)| names.split(' ').any(|it| it == name))?;
    let mistake = Diagnostic::error(format!(
        "{} is not in the library: {features} are {ENDING}",
        quoted(name)
    ))
    .at(span, "");
    Some(match name {
        "Float" => mistake.help("write `Double`, which has more digits"),
        "fmap" | "<$>" => mistake.help("on a list, write `map`"),
        _ => mistake,
    })
}

/// Whether it asks for what betastep does anyway.
pub fn is_given(extension: &str) -> bool {
    [
        "BangPatterns",
        "ExtendedDefaultRules",
        "Haskell2010",
        "Haskell98",
        "PatternGuards",
        "Safe",
    ]
    .contains(&extension)
}

pub fn is_harmless(extension: &str) -> bool {
    HARMLESS_EXTENSIONS.split(' ').any(|it| it == extension)
}
