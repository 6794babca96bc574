//! The programs and traces of `samples/`, built into the binary.

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub struct Sample {
    pub name: &'static str,
    /// Its extension gives the dialect.
    pub file: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

impl Sample {
    /// Each line, and whether it is a comment. Only the one at the top may take several lines.
    pub fn lines(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let mut is_open = self.text.starts_with("(*");
        self.text.lines().map(move |line| {
            let is_comment = is_open || line.starts_with("--");
            is_open &= !line.ends_with("*)");
            (line, is_comment)
        })
    }
}

macro_rules! samples {
    ($($name:literal $extension:literal $summary:literal)*) => {
        &[$(Sample {
            name: $name,
            file: concat!($name, $extension),
            summary: $summary,
            text: include_str!(concat!("../samples/", $name, $extension)),
        }),*]
    };
}

/// In the order in which a course might meet them.
pub const ALL: &[Sample] = samples! {
    "fact" ".fun" "the factorial of 3: start here"
    "stores" ".fun" "one program, three different stores (FUN-IMP)"
    "sharing" ".sfun" "an argument that is used twice (SFUN)"
    "unused" ".sfun" "an endless argument that is never used (SFUN)"
    "scope" ".calcf" "static and dynamic scope (CALCF)"
    "closures" ".fun" "closures and shadowing, in the environment view"
    "lists" ".fun" "append, map and foldr"
    "eqlist" ".fun" "equality of lists, which stops early"
    "tree" ".fun" "a tree made of tuples and alternatives"
    "while" ".fun" "a loop over two locations"
    "counter" ".fun" "closures with a location of their own"
    "infinite" ".fun" "an infinite list, built as it is needed"
    "sieve" ".fun" "the lazy sieve of primes"
    "sort" ".ml" "insertion sort (OCaml)"
    "search-tree" ".ml" "insertion into a binary search tree (OCaml)"
    "evaluator" ".ml" "an evaluator of expressions (OCaml)"
    "exceptions" ".ml" "a product that an exception cuts short (OCaml)"
    "references" ".ml" "two names for one counter (OCaml)"
    "quicksort" ".hs" "quicksort, which gives its least item first (Haskell)"
    "fibs" ".hs" "an endless list that is made from itself (Haskell)"
    "primes" ".hs" "a sieve over an endless list (Haskell)"
    "folds" ".hs" "foldl puts off its sums, and foldl' does not (Haskell)"
    "tree-map" ".hs" "a map that goes only where it is needed (Haskell)"
    "black-hole" ".hs" "a number that needs its own value (Haskell)"
    "faulty" ".fun" "a factorial that never ends: find out why"
    "faulty-sort" ".ml" "a merge sort that loses a number: find out where (OCaml)"
    "doubling" ".fun" "a term that doubles at each call"
    "capture" ".lam" "renaming, so that no variable is captured"
    "church" ".lam" "Church numerals and the Y combinator"
    "omega" ".lam" "a term that steps to itself"
    "choice" ".fun" "pick each redex yourself"
    "diamond" ".lam" "many paths to one normal form, for `graph`"
    "applicative" ".lam" "innermost first"
    "head" ".lam" "a head normal form"
    "lazy-term" ".fun" "call by need, with the sharing in the term"
    "lazy-copy" ".fun" "call by need, copying to one use at a time"
    "typing-fact" ".fun" "the typing tree of fact (Minho)"
    "typing-append" ".fun" "the typing tree of append (Minho)"
    "derive-fact" ".fun" "the big-step derivation of fact 1 (Minho)"
    "homework" ".fun" "a reduction with a slip, for `check`"
    "homework-lazy" ".fun" "a reduction with a cell and a store, for `check`"
    "question" ".fun" "a question for a class, for `check --question`"
    "answer" ".fun" "an answer to it, with one slip"
};

pub const TRACES: &[Sample] = samples! {
    "fact" ".trace" "the factorial of 3, with a breakpoint on each call"
    "stores" ".trace" "one program, with a branch for each of three strategies"
};

/// Finds a sample by its name or its file's name.
pub fn find(name: &str) -> Result<&'static Sample, String> {
    find_among(ALL, name)
}

pub fn find_among(samples: &'static [Sample], name: &str) -> Result<&'static Sample, String> {
    let is_called = |sample: &&Sample| sample.name == name || sample.file == name;
    samples.iter().find(is_called).ok_or_else(|| {
        let choices = Vec::from_iter(samples.iter().map(|sample| sample.name)).join(", ");
        let name = name.escape_debug();
        format!("there is no sample `{name}`; the choices are {choices}")
    })
}
