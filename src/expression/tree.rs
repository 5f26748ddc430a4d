//! A parsed expression, and its value.

use super::operation::{Function, Operator};

/// One operation. Its arguments are the indices of earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Number(f64),
    Constant(Constant),
    /// An index into [`Expression::variables`].
    Variable(usize),
    Call(Function, usize),
    Binary(Operator, usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    Pi,
    E,
}

impl Constant {
    pub fn value(self) -> f64 {
        match self {
            Self::Pi => std::f64::consts::PI,
            Self::E => std::f64::consts::E,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Expression {
    /// Each comes after its arguments, so the last is the whole expression.
    pub nodes: Vec<Node>,
    /// The variables' names. Coordinates are in their own order, up to the highest that occurs.
    pub variables: Vec<String>,
}

impl Expression {
    pub fn is_number(&self) -> bool {
        matches!(self.nodes[..], [Node::Number(_)])
    }

    /// Its value, or else the first name that `lookup` does not know.
    pub fn evaluate(&self, lookup: impl Fn(&str) -> Option<f64>) -> Result<f64, &str> {
        let mut values: Vec<f64> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            values.push(match node {
                Node::Number(number) => number,
                Node::Constant(constant) => constant.value(),
                Node::Variable(index) => lookup(&self.variables[index]).ok_or(&*self.variables[index])?,
                Node::Call(function, inner) => function.derivatives(values[inner])[0],
                // With no noise, one of a preset's two bounds can be 0/0. The other one then decides.
                Node::Binary(Operator::Min, left, right) => values[left].min(values[right]),
                Node::Binary(Operator::Max, left, right) => values[left].max(values[right]),
                Node::Binary(operator, left, right) => operator.derivatives(values[left], values[right], false).0,
            });
        }
        Ok(values.pop().unwrap_or(f64::NAN))
    }
}
