//! The small formulas that presets are made of, such as `2 * sigma^2 / eps^2`. The same text is evaluated and
//! typeset, so the formula on screen is the one that ran.

#[derive(Clone, Debug, PartialEq)]
pub enum Expression<'a> {
    Number(f64),
    Name(&'a str),
    Binary(char, Box<Expression<'a>>, Box<Expression<'a>>),
    Call(&'a str, Vec<Expression<'a>>),
}

impl<'a> Expression<'a> {
    /// `None` if the text is malformed.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut rest = text;
        parse_above(&mut rest, 0).filter(|_| rest.trim().is_empty())
    }

    /// `None` if it uses an unknown name or function.
    pub fn evaluate(&self, lookup: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        Some(match self {
            Self::Number(number) => *number,
            Self::Name(name) => lookup(name)?,
            Self::Binary(operator, left, right) => {
                let (left, right) = (left.evaluate(lookup)?, right.evaluate(lookup)?);
                match operator {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    '/' => left / right,
                    _ => libm::pow(left, right),
                }
            }
            Self::Call(function, arguments) => {
                let values: Vec<f64> = arguments.iter().map(|each| each.evaluate(lookup)).collect::<Option<_>>()?;
                match (*function, values.as_slice()) {
                    ("sqrt", [x]) => x.sqrt(),
                    ("ln", [x]) => libm::log(*x),
                    ("floor", [x]) => x.floor(),
                    ("ceil", [x]) => round_up(*x),
                    ("min", [x, y]) => x.min(*y),
                    ("max", [x, y]) => x.max(*y),
                    _ => return None,
                }
            }
        })
    }

    /// The formula in the source form of TeX. `spell` writes a name, as its symbol or as its
    /// value; `times` goes between factors.
    pub fn notation(&self, spell: &dyn Fn(&str) -> String, times: &str) -> String {
        let plain = |part: &Self| part.notation(spell, times);
        let bracketed = |part: &Self, operators: &str| match part {
            Self::Binary(operator, ..) if operators.contains(*operator) => format!("({})", plain(part)),
            _ => plain(part),
        };
        match self {
            Self::Number(number) => crate::tex::number(*number),
            Self::Name(name) => spell(name),
            Self::Binary('+', left, right) => format!("{} + {}", plain(left), plain(right)),
            Self::Binary('-', left, right) => format!("{} − {}", plain(left), bracketed(right, "+-")),
            Self::Binary('*', left, right) => format!("{}{times}{}", bracketed(left, "+-"), bracketed(right, "+-")),
            Self::Binary('/', left, right) => format!("\\frac{{{}}}{{{}}}", plain(left), plain(right)),
            Self::Binary(_, base, power) => {
                let base = bracketed(base, "+-*/^");
                let base = if base.contains('×') && !base.starts_with('(') { format!("({base})") } else { base };
                let power = match power.as_ref() {
                    Self::Binary('/', top, bottom) => format!("{}/{}", plain(top), plain(bottom)),
                    power => plain(power),
                };
                format!("{{{base}}}^{{{power}}}")
            }
            Self::Call(function, arguments) => {
                let inside = arguments.iter().map(plain).collect::<Vec<_>>().join(", ");
                match *function {
                    "sqrt" => format!("\\sqrt{{{inside}}}"),
                    "floor" => format!("⌊{inside}⌋"),
                    "ceil" => format!("⌈{inside}⌉"),
                    _ => format!("\\{function}({inside})"),
                }
            }
        }
    }
}

/// Rounds up, forgiving the last bits: 2/0.1² must be 200, not 201.
pub fn round_up(size: f64) -> f64 {
    (size * (1.0 - 1e-12)).ceil()
}

/// Parses operators that bind more tightly than `floor`.
fn parse_above<'a>(rest: &mut &'a str, floor: u8) -> Option<Expression<'a>> {
    let mut left = parse_atom(rest)?;
    loop {
        let (operator, strength) = match rest.trim_start().chars().next() {
            Some(operator @ ('+' | '-')) => (operator, 1),
            Some(operator @ ('*' | '/')) => (operator, 2),
            Some('^') => ('^', 3),
            _ => return Some(left),
        };
        if strength <= floor {
            return Some(left);
        }
        eat(rest, operator)?;
        left = Expression::Binary(operator, left.into(), parse_above(rest, strength)?.into());
    }
}

fn parse_atom<'a>(rest: &mut &'a str) -> Option<Expression<'a>> {
    if eat(rest, '(').is_some() {
        let inner = parse_above(rest, 0)?;
        return eat(rest, ')').map(|()| inner);
    }
    let text = rest.trim_start();
    let word;
    (word, *rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && !"._".contains(c)).unwrap_or(text.len()));
    if word.chars().next()?.is_ascii_digit() {
        return word.parse().ok().map(Expression::Number);
    }
    if eat(rest, '(').is_none() {
        return Some(Expression::Name(word));
    }
    let mut arguments = vec![parse_above(rest, 0)?];
    while eat(rest, ',').is_some() {
        arguments.push(parse_above(rest, 0)?);
    }
    eat(rest, ')').map(|()| Expression::Call(word, arguments))
}

fn eat(rest: &mut &str, expected: char) -> Option<()> {
    *rest = rest.trim_start().strip_prefix(expected)?;
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<f64> {
        Expression::parse(text)?.evaluate(&|name| (name == "x").then_some(3.0))
    }

    #[test]
    fn follows_precedence() {
        assert_eq!(value("1 + 2 * x^2 / 6 - 1 - 1"), Some(2.0));
        assert_eq!(value("min(sqrt(x + 1), 5) * ceil(2 / 0.1^2)"), Some(400.0));
        assert_eq!([value("y"), value("1 +"), value("(1"), value("tan(1)")], [None; 4]);
    }

    #[test]
    fn keeps_the_brackets_that_matter() {
        let written = Expression::parse("2 * (a + 1) / b^(1/3)").unwrap().notation(&|name| name.into(), " ");
        assert_eq!(written, r"\frac{2 (a + 1)}{{b}^{1/3}}");
    }
}
