//! A tape written out again, as it was understood. Only numbers and our own names reach the output.

use super::tape::{FUNCTIONS, Function, Node, Operator, Tape};
use crate::text::number;

/// How tightly a written part holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Grip {
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

/// In TeX.
pub fn notation(tape: &Tape) -> String {
    let mut parts: Vec<(String, Grip)> = Vec::new();
    for &node in &tape.nodes {
        // Each part is used once, so it can be taken.
        let mut held = |index: usize, least: Grip| {
            let (text, grip) = std::mem::replace(&mut parts[index], (String::new(), Grip::Atom));
            if grip < least { format!("({text})") } else { text }
        };
        let part = match node {
            Node::Number(value) => match number::exact(value).split_once('e') {
                Some((digits, power)) => (format!("{digits}×10^{{{}}}", power.replace('-', "−")), Grip::Product),
                None => (number::exact(value), Grip::Atom),
            },
            Node::Constant(name) => (name.into(), Grip::Atom),
            Node::Variable(index) if tape.is_lettered => (["x", "y"][index].into(), Grip::Atom),
            Node::Variable(index) => (format!("x_{{{}}}", index + 1), Grip::Atom),
            Node::Call(Function::Negative, inner) => (format!("−{}", held(inner, Grip::Product)), Grip::Sign),
            Node::Call(Function::Sqrt, inner) => (format!("\\sqrt{{{}}}", held(inner, Grip::Sum)), Grip::Power),
            Node::Call(Function::Abs, inner) => (format!("|{}|", held(inner, Grip::Sum)), Grip::Atom),
            Node::Call(function, inner) => {
                let name = FUNCTIONS.iter().find(|known| known.1 == function).map_or("", |known| known.0);
                let name = name.strip_prefix("log").map_or(format!("\\{name}"), |base| format!("\\log_{{{base}}}"));
                (format!("{name}({})", held(inner, Grip::Sum)), Grip::Atom)
            }
            Node::Binary(operator, left, right) => match operator {
                Operator::Plus => (format!("{} + {}", held(left, Grip::Sum), held(right, Grip::Product)), Grip::Sum),
                Operator::Minus => (format!("{} − {}", held(left, Grip::Sum), held(right, Grip::Product)), Grip::Sum),
                Operator::Times => {
                    let (left, right) = (held(left, Grip::Sign), held(right, Grip::Power));
                    let needs_dot = right.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit())
                        || right.starts_with("\\frac");
                    let grip = if left.starts_with('−') { Grip::Sign } else { Grip::Product };
                    (format!("{left}{}{right}", if needs_dot { " ⋅ " } else { " " }), grip)
                }
                Operator::Over => {
                    (format!("\\frac{{{}}}{{{}}}", held(left, Grip::Sum), held(right, Grip::Sum)), Grip::Power)
                }
                Operator::Power => {
                    (format!("{{{}}}^{{{}}}", held(left, Grip::Atom), held(right, Grip::Sum)), Grip::Power)
                }
                Operator::Min | Operator::Max => {
                    let name = if operator == Operator::Min { "min" } else { "max" };
                    (format!("\\{name}({}, {})", held(left, Grip::Sum), held(right, Grip::Sum)), Grip::Atom)
                }
            },
        };
        parts.push(part);
    }
    parts.pop().map(|(text, _)| text).unwrap_or_default()
}
