//! A formula as a list of operations, each on earlier ones, with exact derivatives by automatic differentiation.

use std::f64::consts::{E, FRAC_2_SQRT_PI, LN_2, LN_10, PI};

use libm::{exp, log, pow};

use crate::math::eigen::Operator as Hessian;
use crate::problem::Objective;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Negative,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Ln,
    Log2,
    Log10,
    Sqrt,
    Abs,
    Erf,
}

/// A function's first name here is the one that it is printed with.
pub const FUNCTIONS: [(&str, Function); 21] = [
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("arcsin", Function::Asin),
    ("arccos", Function::Acos),
    ("arctan", Function::Atan),
    ("asin", Function::Asin),
    ("acos", Function::Acos),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log", Function::Ln),
    ("log2", Function::Log2),
    ("log10", Function::Log10),
    ("sqrt", Function::Sqrt),
    ("abs", Function::Abs),
    ("fabs", Function::Abs),
    ("erf", Function::Erf),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Number(f64),
    Constant(char),
    Variable(usize),
    Call(Function, usize),
    Binary(Operator, usize, usize),
}

#[derive(Default)]
pub struct Tape {
    /// The last is the whole formula.
    pub nodes: Vec<Node>,
    /// Whether each node depends on a variable.
    varies: Vec<bool>,
    pub variables: usize,
    /// Whether the variables were written x and y.
    pub is_lettered: bool,
}

/// A node at one point: its value, and its first and second derivatives in its two inputs.
#[derive(Clone, Copy, Default)]
struct Local {
    value: f64,
    inputs: [usize; 2],
    slopes: [f64; 2],
    /// In the first input twice, in both, and in the second twice.
    bends: [f64; 3],
}

impl Function {
    /// The value and the first two derivatives.
    fn at(self, x: f64) -> [f64; 3] {
        let logarithm = |base: f64| [log(x) / base, 1.0 / (x * base), -1.0 / (x * x * base)];
        let arcsine = |value: f64, sign: f64| [value, sign / (1.0 - x * x).sqrt(), sign * x * pow(1.0 - x * x, -1.5)];
        let tangent = |t: f64, sign: f64| [t, 1.0 + sign * t * t, 2.0 * sign * t * (1.0 + sign * t * t)];
        match self {
            Self::Negative => [-x, -1.0, 0.0],
            Self::Sin | Self::Cos => {
                let (sin, cos) = libm::sincos(x);
                if self == Self::Sin { [sin, cos, -sin] } else { [cos, -sin, -cos] }
            }
            Self::Tan => tangent(libm::tan(x), 1.0),
            Self::Tanh => tangent(libm::tanh(x), -1.0),
            Self::Asin => arcsine(libm::asin(x), 1.0),
            Self::Acos => arcsine(libm::acos(x), -1.0),
            Self::Atan => [libm::atan(x), 1.0 / (1.0 + x * x), -2.0 * x / ((1.0 + x * x) * (1.0 + x * x))],
            Self::Sinh => [libm::sinh(x), libm::cosh(x), libm::sinh(x)],
            Self::Cosh => [libm::cosh(x), libm::sinh(x), libm::cosh(x)],
            Self::Exp => [exp(x); 3],
            Self::Ln => logarithm(1.0),
            Self::Log2 => logarithm(LN_2),
            Self::Log10 => logarithm(LN_10),
            Self::Sqrt => [x.sqrt(), 0.5 / x.sqrt(), -0.25 / (x * x.sqrt())],
            Self::Abs => [x.abs(), if x == 0.0 { 0.0 } else { x.signum() }, 0.0],
            Self::Erf => [libm::erf(x), FRAC_2_SQRT_PI * exp(-x * x), -2.0 * x * FRAC_2_SQRT_PI * exp(-x * x)],
        }
    }
}

impl Operator {
    fn at(self, a: f64, b: f64, does_b_vary: bool) -> (f64, [f64; 2], [f64; 3]) {
        match self {
            Self::Plus => (a + b, [1.0, 1.0], [0.0; 3]),
            Self::Minus => (a - b, [1.0, -1.0], [0.0; 3]),
            Self::Times => (a * b, [b, a], [0.0, 1.0, 0.0]),
            Self::Over => (a / b, [1.0 / b, -a / (b * b)], [0.0, -1.0 / (b * b), 2.0 * a / (b * b * b)]),
            Self::Power if b == 2.0 && !does_b_vary => (a * a, [2.0 * a, 0.0], [2.0, 0.0, 0.0]),
            Self::Power => {
                // A factor of 0 wins over an infinite power of 0, and a fixed exponent needs no logarithm of the base.
                let term = |factor: f64, power: f64| if factor == 0.0 { 0.0 } else { factor * pow(a, power) };
                let (value, ln) = (pow(a, b), if does_b_vary { log(a) } else { 0.0 });
                let mixed = if does_b_vary { term(1.0 + b * ln, b - 1.0) } else { 0.0 };
                (value, [term(b, b - 1.0), value * ln], [term(b * (b - 1.0), b - 2.0), mixed, value * ln * ln])
            }
            _ if a.is_nan() || b.is_nan() => (f64::NAN, [0.0; 2], [0.0; 3]),
            _ if (a <= b) == (self == Self::Min) => (a, [1.0, 0.0], [0.0; 3]),
            Self::Min | Self::Max => (b, [0.0, 1.0], [0.0; 3]),
        }
    }
}

impl Tape {
    pub fn push(&mut self, node: Node) -> usize {
        self.varies.push(match node {
            Node::Number(_) | Node::Constant(_) => false,
            Node::Variable(_) => true,
            Node::Call(_, inner) => self.varies[inner],
            Node::Binary(_, left, right) => self.varies[left] || self.varies[right],
        });
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn forward(&self, x: &[f64]) -> Vec<Local> {
        let mut locals: Vec<Local> = Vec::with_capacity(self.nodes.len());
        for (&node, &varies) in self.nodes.iter().zip(&self.varies) {
            let leaf = |value| Local { value, ..Local::default() };
            let local = match node {
                Node::Number(number) => leaf(number),
                Node::Constant(name) => leaf(if name == 'e' { E } else { PI }),
                Node::Variable(index) => leaf(x[index]),
                Node::Call(function, inner) => {
                    let [value, slope, bend] = function.at(locals[inner].value);
                    Local { value, inputs: [inner; 2], slopes: [slope, 0.0], bends: [bend, 0.0, 0.0] }
                }
                Node::Binary(operator, left, right) => {
                    let (value, slopes, bends) =
                        operator.at(locals[left].value, locals[right].value, self.varies[right]);
                    Local { value, inputs: [left, right], slopes, bends }
                }
            };
            // A constant such as sqrt(0) has no derivative to speak of.
            locals.push(if varies { local } else { leaf(local.value) });
        }
        locals
    }

    /// Carries `seeds`, one for each node, back to the variables. `extra` is what each node adds to its inputs.
    fn backward(&self, locals: &[Local], seeds: &mut [f64], extra: impl Fn(usize) -> [f64; 2], out: &mut [f64]) {
        // Where f is undefined its derivatives are too, even if their formulas happen to give numbers.
        out.fill(if locals[locals.len() - 1].value.is_nan() { f64::NAN } else { 0.0 });
        for (index, (node, local)) in self.nodes.iter().zip(locals).enumerate().rev() {
            match node {
                Node::Variable(variable) => out[*variable] += seeds[index],
                Node::Call(..) | Node::Binary(..) => {
                    for (side, extra) in extra(index).into_iter().enumerate() {
                        seeds[local.inputs[side]] += seeds[index] * local.slopes[side] + extra;
                    }
                }
                _ => {}
            }
        }
    }

    /// The derivative of f in each node, after writing the gradient.
    fn adjoints(&self, locals: &[Local], gradient: &mut [f64]) -> Vec<f64> {
        let mut adjoints = vec![0.0; locals.len()];
        adjoints[locals.len() - 1] = 1.0;
        self.backward(locals, &mut adjoints, |_| [0.0; 2], gradient);
        adjoints
    }
}

impl Objective for Tape {
    fn value(&self, x: &[f64]) -> f64 {
        self.forward(x).last().map_or(f64::NAN, |whole| whole.value)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        self.adjoints(&self.forward(x), out);
    }

    /// Forward over reverse: how every node moves along v, then how every adjoint does.
    fn hessian(&self, x: &[f64]) -> Hessian<'_> {
        let locals = self.forward(x);
        let adjoints = self.adjoints(&locals, &mut x.to_vec());
        Box::new(move |v, out| {
            let mut moves = vec![0.0; locals.len()];
            for (index, (node, Local { inputs: [a, b], slopes, .. })) in self.nodes.iter().zip(&locals).enumerate() {
                moves[index] = match node {
                    Node::Variable(variable) => v[*variable],
                    Node::Call(..) | Node::Binary(..) => slopes[0] * moves[*a] + slopes[1] * moves[*b],
                    _ => 0.0,
                };
            }
            let bending = |index: usize| {
                let Local { inputs: [a, b], bends: [aa, ab, bb], .. } = locals[index];
                [aa * moves[a] + ab * moves[b], ab * moves[a] + bb * moves[b]].map(|change| adjoints[index] * change)
            };
            self.backward(&locals, &mut vec![0.0; locals.len()], bending, out);
        })
    }
}
