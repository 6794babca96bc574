//! The semantic equations of the operators. Each operand's kind is checked as soon as it is known.

use super::{
    domain::{Denoted, Environment, Stop, Value},
    equations::{Right, Semantics},
};
use crate::{
    machine::arithmetic::{self, Answer, Refusal},
    syntax::{BinaryOperator, TermId, UnaryOperator, parts::Unary},
};

impl Semantics<'_> {
    pub fn unary(
        &mut self,
        operator: UnaryOperator,
        Unary { operand }: Unary<TermId>,
        environment: &Environment,
    ) -> Denoted {
        let operand = self.denote(operand, environment)?;
        Ok(match operator {
            UnaryOperator::Negate => Value::integer(-&*operand.into_integer()?),
            UnaryOperator::Not => Value::Boolean(!operand.into_boolean()?),
        })
    }

    pub fn binary(
        &mut self,
        operator: BinaryOperator,
        left: TermId,
        right: TermId,
        environment: &Environment,
    ) -> Result<Right, Stop> {
        let value = match self.denote(left, environment)? {
            Value::Boolean(left) if operator.is_connective() => {
                return self.connective(operator, left, right, environment);
            }
            Value::Boolean(left) if operator.is_equality() => {
                let right = self.denote(right, environment)?.into_boolean()?;
                Value::Boolean((left == right) == (operator == BinaryOperator::Equal))
            }
            Value::Integer(left) if !operator.is_connective() => {
                let right = self.denote(right, environment)?.into_integer()?;
                match arithmetic::binary(operator, &left, &right) {
                    Ok(Answer::Integer(value)) => Value::integer(value),
                    Ok(Answer::Boolean(value)) => Value::Boolean(value),
                    Err(Refusal::DivisionByZero) => return Err(Stop::Error),
                    Err(Refusal::TooBig) => return Err(Stop::IntegerSize),
                }
            }
            Value::Integer(_) | Value::Boolean(_) => return Err(Stop::TypeError),
            Value::Data(..) | Value::Function(..) | Value::Undefined => {
                return Err(Stop::TypeError);
            }
        };
        Ok(Right::Value(value))
    }

    fn connective(
        &mut self,
        operator: BinaryOperator,
        left: bool,
        right: TermId,
        environment: &Environment,
    ) -> Result<Right, Stop> {
        let left_decides = left != operator.is_conjunction();
        if self.program.needs_both_sides(operator, self.eager) {
            let right = self.denote(right, environment)?.into_boolean()?;
            return Ok(Right::Value(Value::Boolean(if left_decides {
                left
            } else {
                right
            })));
        }
        Ok(if left_decides {
            Right::Value(Value::Boolean(left))
        } else {
            Right::Term(right, environment.clone())
        })
    }
}
