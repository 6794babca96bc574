//! How each course writes its types, and what it calls its typing rules.

/// A sign, and the same in ASCII.
type Sign = (&'static str, &'static str);

#[derive(Clone, Copy, Debug)]
pub struct TypeStyle {
    pub int: &'static str,
    pub bool: &'static str,
    pub unit: &'static str,
    /// These two end in a space.
    pub list: &'static str,
    pub reference: &'static str,
    /// One word for `ref int`.
    pub int_reference: Option<&'static str>,
    pub arrow: Sign,
    /// `None` if a product is written like a tuple.
    pub times: Option<Sign>,
    pub turnstile: Sign,
    /// Whether `=` takes booleans as well as integers.
    pub compares_booleans: bool,
    /// Whether a context holds tuple patterns, which a rule of their own takes apart.
    pub has_pattern_rule: bool,
    /// Our name for a rule, and the course's.
    rules: &'static [(&'static str, &'static str)],
}

impl TypeStyle {
    const PLAIN: Self = Self {
        int: "int",
        bool: "bool",
        unit: "unit",
        list: "list ",
        reference: "ref ",
        int_reference: None,
        arrow: (" -> ", " -> "),
        times: Some((" * ", " * ")),
        turnstile: ("⊢", "|-"),
        compares_booleans: true,
        has_pattern_rule: false,
        rules: &[],
    };

    pub(super) const MINHO: Self = Self {
        int: "Int",
        bool: "Bool",
        unit: "Unit",
        list: "List ",
        reference: "Ref ",
        arrow: (" → ", " -> "),
        times: Some((" × ", " * ")),
        compares_booleans: false,
        has_pattern_rule: true,
        ..Self::PLAIN
    };

    pub(super) const SFUN: Self = Self {
        unit: "()",
        arrow: (" → ", " -> "),
        times: None,
        turnstile: ("⊢ε", "|-"),
        compares_booleans: false,
        rules: &[
            ("int", "(n)"),
            ("bool", "(b)"),
            ("var", "(var)"),
            ("arith", "(op)"),
            ("neg", "(op)"),
            ("compare", "(bop)"),
            ("logic", "(and)"),
            ("or", "(or)"),
            ("not", "(not)"),
            ("if", "(if)"),
            ("app", "(fn)"),
        ],
        ..Self::PLAIN
    };

    pub(super) const FUN_IMP: Self = Self {
        int_reference: Some("intref"),
        ..Self::PLAIN
    };

    /// The course's name for one of our rules, if it has one.
    pub fn rule(&self, ours: &str) -> Option<&'static str> {
        let row = self.rules.iter().find(|(name, _)| *name == ours);
        row.map(|&(_, theirs)| theirs)
    }
}

impl Default for TypeStyle {
    fn default() -> Self {
        Self::PLAIN
    }
}
