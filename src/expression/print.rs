//! An expression in TeX, as it was understood.

use super::operation::{FUNCTIONS, Function, Operator};
use super::tree::{Constant, Expression, Node};
use crate::tex;
use crate::text::number;

/// What is written in place of a variable.
pub enum Term {
    /// In TeX.
    Symbol(String),
    /// Its value, to three digits.
    Number(f64),
}

/// How tightly a written part binds. One that binds less tightly than its place needs gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

fn numeral(text: String) -> (String, Precedence) {
    let precedence = match &text {
        text if text.starts_with('−') => Precedence::Sign,
        text if text.contains('×') => Precedence::Product,
        _ => Precedence::Atom,
    };
    (text, precedence)
}

impl Expression {
    /// `term` says what to write for each variable's name.
    pub fn to_tex(&self, term: impl Fn(&str) -> Term) -> String {
        let mut parts: Vec<(String, Precedence)> = Vec::new();
        for (index, &node) in self.nodes.iter().enumerate() {
            // Each part is used once, so it can be taken.
            let mut take = |index: usize, least: Precedence| {
                let (text, precedence) = std::mem::replace(&mut parts[index], (String::new(), Precedence::Atom));
                if precedence < least { format!("({text})") } else { text }
            };
            let part = match node {
                Node::Number(value) => numeral(match number::exact(value).split_once('e') {
                    Some((digits, power)) => format!("{digits}×10^{{{power}}}"),
                    None => number::exact(value),
                }),
                Node::Constant(Constant::Pi) => ("π".into(), Precedence::Atom),
                Node::Constant(Constant::E) => ("e".into(), Precedence::Atom),
                Node::Variable(index) => match term(&self.variables[index]) {
                    Term::Symbol(symbol) => (symbol, Precedence::Atom),
                    Term::Number(value) => numeral(tex::number(value)),
                },
                Node::Call(Function::Negative, inner) => {
                    (format!("−{}", take(inner, Precedence::Product)), Precedence::Sign)
                }
                Node::Call(Function::Sqrt, inner) => {
                    (format!("\\sqrt{{{}}}", take(inner, Precedence::Sum)), Precedence::Power)
                }
                Node::Call(Function::Abs, inner) => (format!("|{}|", take(inner, Precedence::Sum)), Precedence::Atom),
                Node::Call(Function::Floor, inner) => (format!("⌊{}⌋", take(inner, Precedence::Sum)), Precedence::Atom),
                Node::Call(Function::Ceil, inner) => (format!("⌈{}⌉", take(inner, Precedence::Sum)), Precedence::Atom),
                Node::Call(function, inner) => {
                    let name = FUNCTIONS.iter().find(|known| known.1 == function).map_or("", |known| known.0);
                    let name = name
                        .strip_prefix("log")
                        .map_or(format!("\\operatorname{{{name}}}"), |base| format!("\\log_{{{base}}}"));
                    (format!("{name}({})", take(inner, Precedence::Sum)), Precedence::Atom)
                }
                Node::Binary(operator, left, right) => match operator {
                    Operator::Plus => (
                        format!("{} + {}", take(left, Precedence::Sum), take(right, Precedence::Product)),
                        Precedence::Sum,
                    ),
                    Operator::Minus => (
                        format!("{} − {}", take(left, Precedence::Sum), take(right, Precedence::Product)),
                        Precedence::Sum,
                    ),
                    Operator::Times => {
                        let (left, right) = (take(left, Precedence::Sign), take(right, Precedence::Power));
                        let needs_dot = right.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit())
                            || right.starts_with("\\frac");
                        let precedence = if left.starts_with('−') { Precedence::Sign } else { Precedence::Product };
                        (format!("{left}{}{right}", if needs_dot { " ⋅ " } else { " " }), precedence)
                    }
                    // A stacked fraction would be too small to read in an exponent, which comes right before its power.
                    Operator::Over if matches!(self.nodes.get(index + 1), Some(&Node::Binary(Operator::Power, _, exponent)) if exponent == index) => {
                        (
                            format!("{}/{}", take(left, Precedence::Sign), take(right, Precedence::Power)),
                            Precedence::Product,
                        )
                    }
                    Operator::Over => (
                        format!("\\frac{{{}}}{{{}}}", take(left, Precedence::Sum), take(right, Precedence::Sum)),
                        Precedence::Power,
                    ),
                    Operator::Power => (
                        format!("{{{}}}^{{{}}}", take(left, Precedence::Atom), take(right, Precedence::Sum)),
                        Precedence::Power,
                    ),
                    Operator::Min | Operator::Max => {
                        let name = if operator == Operator::Min { "min" } else { "max" };
                        (
                            format!("\\{name}({}, {})", take(left, Precedence::Sum), take(right, Precedence::Sum)),
                            Precedence::Atom,
                        )
                    }
                },
            };
            parts.push(part);
        }
        parts.pop().map(|(text, _)| text).unwrap_or_default()
    }
}
