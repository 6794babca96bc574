//! The right side of each semantic equation as text, for one term and one environment.

use super::{domain::Environment, metalanguage::Metalanguage};
use crate::syntax::{BinaryOperator, Form, TermId, UnaryOperator};

impl Metalanguage<'_> {
    /// `None` where the right side is a value, or just another denotation: the next line shows it.
    pub fn right_side(&mut self, term: TermId, environment: &Environment) -> Option<String> {
        let (tree, eager) = (&self.program.tree, self.settings.eager);
        let (form, environment) = (tree.form(term), self.environment(term, environment));
        let parts = tree.split_at_scope(term).0.iter();
        let parts = Vec::from_iter(parts.map(|&part| self.bracketed(part, &environment)));
        let depth = self.settings.depth.to_string();
        // Most equations take an element of one summand of `V` from the first part.
        let (variable, summand, body) = match form {
            Form::Apply if eager => ("f", "fun", format!("f_* ({})", parts[1])),
            Form::Apply => ("f", "fun", format!("f ({})", parts[1])),
            Form::Rec => ("f", "fun", self.say("f^$ ⊥", &[&depth])),
            Form::If => (
                "b",
                "bool",
                format!("if b then {} else {}", parts[1], parts[2]),
            ),
            Form::Unary(UnaryOperator::Negate) => ("i", "int", self.injected("int", "(-i)")),
            Form::Unary(UnaryOperator::Not) => {
                ("b", "bool", self.injected("bool", &self.say("(¬b)", &[])))
            }
            Form::Binary(operator) => self.operation(*operator, &parts[1]),
            Form::Project(index) => {
                let number = self.style.notation.part_number(*index).to_string();
                let part = self.say(if eager { "ι_norm t_$" } else { "t_$" }, &[&number]);
                let template = "if $ ≥ |t| then tyerr else $";
                (
                    "t",
                    "tuple",
                    self.say(template, &[&index.to_string(), &part]),
                )
            }
            Form::SumCase => {
                let branches = parts[1..].join(", ");
                let template = "(λf ∈ V_fun. f z)_fun* (⟨$⟩_k)";
                ("⟨k, z⟩", "alt", self.say(template, &[&branches]))
            }
            Form::ListCase => {
                let template = "if l = ⟨⟩ then $ else \
                    (λf ∈ V_fun. (λg ∈ V_fun. g (tail l))_fun* (f (head l)))_fun* ($)";
                ("l", "list", self.say(template, &[&parts[1], &parts[2]]))
            }
            Form::While => {
                let template = "if b then (λz ∈ V. ⊥)_* ($) else ι_norm (ι_tuple ⟨⟩)";
                ("b", "bool", self.say(template, &[&parts[1]]))
            }
            Form::Sequence => return Some(self.say("(λz ∈ V. $)_* ($)", &[&parts[1], &parts[0]])),
            Form::Construct(_) | Form::Let(_) if !eager || parts.is_empty() => return None,
            Form::Construct(constructor) => {
                let values = Vec::from_iter((0..parts.len()).map(|index| format!("z{index}")));
                let data = [&*self.injection(constructor), &values.join(", ")].concat();
                return Some(self.in_turn(&parts, &self.say("ι_norm ($⟩)", &[&data])));
            }
            Form::Let(patterns) => {
                let entry = |(index, pattern)| self.entry(pattern, &format!("z{index}"));
                let entries = Vec::from_iter(patterns.iter().enumerate().map(entry));
                let inner = self.extended(&environment, &entries);
                return Some(self.in_turn(&parts, &self.bracketed(tree.body(term), &inner)));
            }
            Form::Literal(_) | Form::Error | Form::TypeError | Form::Fun(_) => return None,
            Form::Variable(_) | Form::Free(_) | Form::LetRec(_) => return None,
            Form::Location(_) | Form::Ref | Form::Deref | Form::Assign => return None,
            Form::Defined(_) | Form::Closure(_) | Form::Elided | crate::syntax::full_forms!() => {
                return None;
            }
        };
        Some(self.lifted(variable, summand, &body, &parts[0]))
    }

    /// `(λi ∈ V_int. body)_int* (argument)`
    fn lifted(&self, variable: &str, summand: &str, body: &str, argument: &str) -> String {
        let template = format!("(λ{variable} ∈ V_{summand}. $)_{summand}* ($)");
        self.say(&template, &[body, argument])
    }

    fn injected(&self, summand: &str, element: &str) -> String {
        self.say("ι_norm (ι_$ $)", &[summand, element])
    }

    /// `body`, with `z0`, `z1` and so on for the values of the parts.
    fn in_turn(&self, parts: &[String], body: &str) -> String {
        let opening = |index: usize| self.say("(λz$ ∈ V. ", &[&index.to_string()]);
        let closings = parts.iter().rev().map(|part| format!(")_* ({part})"));
        let openings = (0..parts.len()).map(opening);
        openings.chain([body.to_owned()]).chain(closings).collect()
    }

    /// The variable for the left operand, its summand, and what is made of it.
    fn operation(
        &self,
        operator: BinaryOperator,
        right: &str,
    ) -> (&'static str, &'static str, String) {
        use BinaryOperator::*;
        if operator.is_connective() && !self.program.needs_both_sides(operator, self.settings.eager)
        {
            let body = match operator.is_conjunction() {
                true => format!("if b then {right} else {}", self.injected("bool", "F")),
                false => format!("if b then {} else {right}", self.injected("bool", "T")),
            };
            return ("b", "bool", body);
        }
        // `=` takes two integers or two booleans.
        let (variable, summand, result) = match operator {
            And | AndAlso | Or | OrElse => ("b", "bool", "bool"),
            Equal | NotEqual => ("c", "θ", "bool"),
            Less | LessOrEqual | Greater | GreaterOrEqual => ("i", "int", "bool"),
            Add | Subtract | Multiply | Quotient | Remainder | Div | Mod => ("i", "int", "int"),
        };
        let sign = self.style.notation.operator(operator);
        let element = self.say(&format!("({variable} {sign} {variable}')"), &[]);
        let mut body = self.injected(result, &element);
        if matches!(operator, Quotient | Remainder | Div | Mod) {
            body.insert_str(0, "if i' = 0 then err else ");
        }
        (
            variable,
            summand,
            self.lifted(&format!("{variable}'"), summand, &body, right),
        )
    }
}
