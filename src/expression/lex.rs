//! Splits a formula into tokens, as people type it or paste it from Python or a PDF.

use super::operation::{FUNCTIONS, Function, Operator};
use super::tree::Constant;
use crate::text::{quote, suggestion};

/// The highest index of a variable.
const MOST_VARIABLES: usize = 100;

/// What the words of an expression stand for, when they are not functions.
#[derive(Clone, Copy, PartialEq)]
pub enum Variables {
    /// `x` and `y`, or `x1`, `x2` and so on, in either case. Letters may run together, as in `3xy`.
    Coordinates,
    /// Whole words such as `L` and `big_batch`, in which case matters.
    Names,
}

/// Where in the text, counted in characters from 0, and what is wrong there.
pub type Fault = (usize, String);

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Constant(Constant),
    /// Its index from 0, and whether it was written x or y.
    Coordinate(usize, bool),
    Name(String),
    Function(Function),
    /// A function of two arguments.
    Pair(Operator),
    /// One of `+ - * / ^ ( ) ,`.
    Sign(char),
}

const PAIRS: [(&str, Operator); 6] = [
    ("min", Operator::Min),
    ("minimum", Operator::Min),
    ("max", Operator::Max),
    ("maximum", Operator::Max),
    ("pow", Operator::Power),
    ("power", Operator::Power),
];
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ˣʸ";

/// Plain characters, each with its place in the text.
fn plain(text: &str, variables: Variables) -> Vec<(usize, char)> {
    let raised = |c: char| RAISED.chars().zip("0123456789-+xy".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    let (mut out, mut is_raised) = (Vec::new(), false);
    for (at, c) in text.chars().chain([' ']).enumerate() {
        let (was_raised, shift) = (std::mem::replace(&mut is_raised, raised(c).is_some()), |from: char, to: u8| {
            char::from(to + (c as u32 - from as u32) as u8)
        });
        let joint = if is_raised && !was_raised {
            "^("
        } else if was_raised && !is_raised {
            ")"
        } else {
            ""
        };
        let own = match c {
            'π' | '𝜋' => " pi ".into(),
            '√' => " sqrt ".into(),
            '−' | '–' | '‐' => "-".into(),
            '·' | '⋅' | '×' | '∗' | '∙' => "*".into(),
            '÷' | '∕' => "/".into(),
            '₀'..='₉' => shift('₀', b'0').to_string(),
            '𝑎'..='𝑧' => shift('𝑎', b'a').to_string(),
            _ if variables == Variables::Names => raised(c).unwrap_or(c).to_string(),
            _ => raised(c).unwrap_or(c.to_ascii_lowercase()).to_string(),
        };
        out.extend(joint.chars().chain(own.chars()).map(|c| (at, c)));
    }
    out
}

pub fn tokens(text: &str, variables: Variables) -> Result<Vec<(usize, Token)>, Fault> {
    let plain = plain(text, variables);
    let letters: Vec<char> = plain.iter().map(|&(_, c)| c).collect();
    let mut next = if variables == Variables::Coordinates { heading_length(&letters) } else { 0 };
    let mut tokens = Vec::new();
    while let Some(&(at, c)) = plain.get(next) {
        let rest = &letters[next..];
        let (length, token) = match c {
            _ if c.is_whitespace() || c == '\u{200b}' || c == '\u{2061}' => (1, None),
            '*' if rest.get(1) == Some(&'*') => (2, Some(Token::Sign('^'))),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' => (1, Some(Token::Sign(c))),
            '[' | '{' => (1, Some(Token::Sign('('))),
            ']' | '}' => (1, Some(Token::Sign(')'))),
            '0'..='9' | '.' => number(rest).map_err(|fault| (at, fault))?,
            'a'..='z' | 'A'..='Z' | '_' if variables == Variables::Names => whole_word(rest),
            'a'..='z' => word(rest).map_err(|fault| {
                // Point at the whole word, and not at the part of it that was left over.
                let from = letters[..next].iter().rposition(|c| !c.is_ascii_lowercase()).map_or(0, |before| before + 1);
                (plain[from].0, fault.unwrap_or_else(|| unknown(&letters[from..])))
            })?,
            '|' => return Err((at, "write abs(…) in place of bars.".into())),
            _ => return Err((at, format!("{} means nothing here.", quote(&c.to_string())))),
        };
        tokens.extend(token.map(|token| (at, token)));
        next += length;
    }
    Ok(tokens)
}

/// The length of a leading `f(x, y) =` or `z =`. `sin(x) =` begins an equation, and is left to be refused.
fn heading_length(letters: &[char]) -> usize {
    let is_of_a_heading = |c: &char| c.is_alphanumeric() || c.is_whitespace() || "(),_:.…".contains(*c);
    let end = letters.iter().position(|c| !is_of_a_heading(c)).filter(|&end| letters[end] == '=');
    let is_a_name = |&end: &usize| {
        let name: String =
            letters[..end].iter().skip_while(|c| c.is_whitespace()).take_while(|c| c.is_alphabetic()).collect();
        let mut functions = FUNCTIONS.iter().map(|known| known.0).chain(PAIRS.map(|known| known.0));
        !name.is_empty() && !name.starts_with('x') && !functions.any(|known| known == name)
    };
    end.filter(is_a_name).map_or(0, |end| end + 1)
}

fn digits(letters: &[char]) -> usize {
    letters.iter().take_while(|c| c.is_ascii_digit()).count()
}

fn number(rest: &[char]) -> Result<(usize, Option<Token>), String> {
    let mut length = rest.iter().take_while(|&&c| c.is_ascii_digit() || c == '.').count();
    if rest.get(length) == Some(&'e') {
        let signed = length + 1 + usize::from(matches!(rest.get(length + 1), Some('+' | '-')));
        length = if digits(&rest[signed..]) > 0 { signed + digits(&rest[signed..]) } else { length };
    }
    let text: String = rest[..length].iter().collect();
    let value = text.parse().ok().filter(|value: &f64| value.is_finite());
    Ok((
        length,
        Some(Token::Number(value.ok_or_else(|| format!("{} is not a number that can be used.", quote(&text)))?)),
    ))
}

/// The functions and the constants, which are the same whatever the variables.
fn reserved_words() -> impl Iterator<Item = (&'static str, Token)> {
    let functions = FUNCTIONS.iter().map(|&(name, function)| (name, Token::Function(function)));
    let pairs = PAIRS.map(|(name, operator)| (name, Token::Pair(operator)));
    functions.chain(pairs).chain([("pi", Token::Constant(Constant::Pi)), ("e", Token::Constant(Constant::E))])
}

fn whole_word(rest: &[char]) -> (usize, Option<Token>) {
    let word: String = rest.iter().take_while(|&&c| c.is_ascii_alphanumeric() || c == '_').collect();
    let reserved = reserved_words().find(|(name, _)| *name == word).map(|(_, token)| token);
    (word.len(), Some(reserved.unwrap_or(Token::Name(word))))
}

/// The longest known name at the head of `rest`, so that `3xy` and `xsin(y)` are products. `Err(None)` if none is.
fn word(rest: &[char]) -> Result<(usize, Option<Token>), Option<String>> {
    let prefixes = ["np.", "numpy.", "math."].map(|prefix| (prefix, None));
    let letters = [("y", Token::Coordinate(1, true)), ("x", Token::Coordinate(0, true))];
    let known = prefixes.into_iter().chain(reserved_words().chain(letters).map(|(name, token)| (name, Some(token))));
    let begins = |name: &str| rest.len() >= name.len() && name.chars().eq(rest[..name.len()].iter().copied());
    let (name, token) = known.filter(|(name, _)| begins(name)).max_by_key(|(name, _)| name.len()).ok_or(None)?;
    let (from, closer) = match &rest[name.len()..] {
        _ if name != "x" => return Ok((name.len(), token)),
        ['[', c, ..] if c.is_ascii_digit() => {
            return Err(Some("write the coordinates as x1, x2 and so on, counting from 1.".into()));
        }
        ['_', '{', ..] => (3, 1),
        ['_', ..] => (2, 0),
        [c, ..] if c.is_ascii_digit() => (1, 0),
        _ => return Ok((1, token)),
    };
    let to = from + digits(&rest[from..]);
    let index = rest[from..to]
        .iter()
        .collect::<String>()
        .parse::<usize>()
        .ok()
        .filter(|_| closer == 0 || rest.get(to) == Some(&'}'));
    let index = index
        .filter(|index| (1..=MOST_VARIABLES).contains(index))
        .ok_or(format!("coordinates run from x1 to x{MOST_VARIABLES}."))?;
    Ok((to + closer, Some(Token::Coordinate(index - 1, false))))
}

fn unknown(rest: &[char]) -> String {
    let name: String = rest.iter().take_while(|c| c.is_ascii_lowercase()).collect();
    if name.len() == 1 {
        return format!("there is no variable `{name}`. Use x and y, or x1, x2, x3 and so on.");
    }
    let names = FUNCTIONS.iter().map(|known| known.0).chain(PAIRS.map(|known| known.0)).chain(["pi"]);
    format!("{} is not known.{}", quote(&name), suggestion(&name, names))
}
