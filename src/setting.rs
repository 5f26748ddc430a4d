//! Settings as data. A [`Key`] says what a setting is called, what it means and what it may hold; controls,
//! files, links and messages all read that one description, so their limits cannot differ.

use std::ops::RangeInclusive;

use crate::text::number;
use crate::text::printable;

/// The largest whole number that a float holds exactly, and so the largest seed.
pub const MOST_EXACT: f64 = 9_007_199_254_740_992.0;
/// No coordinate of a point may be farther from 0 than this.
pub const FARTHEST: f64 = 1e9;

#[derive(Debug)]
pub struct Key {
    /// Its name in files and in JSON.
    pub name: &'static str,
    /// A plain word or two for its control.
    pub label: &'static str,
    /// The paper's symbol in TeX, or nothing.
    pub symbol: &'static str,
    pub help: &'static str,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Kind {
    Number(Number),
    Choice(&'static [&'static str]),
    Flag,
    Text { longest: usize },
    Point,
}

#[derive(Debug)]
pub struct Number {
    pub allowed: RangeInclusive<f64>,
    /// What its slider covers.
    pub usual: RangeInclusive<f64>,
    pub whole: bool,
}

impl Kind {
    pub const fn real(allowed: RangeInclusive<f64>, usual: RangeInclusive<f64>) -> Self {
        Self::Number(Number { allowed, usual, whole: false })
    }

    pub const fn count(allowed: RangeInclusive<f64>, usual: RangeInclusive<f64>) -> Self {
        Self::Number(Number { allowed, usual, whole: true })
    }
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Value {
    Number(f64),
    Text(String),
    Flag(bool),
    Point(Vec<f64>),
}

impl Value {
    /// As a message quotes it.
    pub fn quoted(&self) -> String {
        match self {
            Self::Number(value) => number::exact(*value),
            Self::Text(text) => quote(text),
            Self::Flag(flag) => flag.to_string(),
            Self::Point(_) => "a list".into(),
        }
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<Vec<f64>> for Value {
    fn from(point: Vec<f64>) -> Self {
        Self::Point(point)
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Key {
    /// Says why this key cannot hold the value, if it cannot.
    pub fn check(&self, value: &Value) -> Result<(), String> {
        let fits = match (&self.kind, value) {
            (Kind::Number(number), Value::Number(value)) => {
                number.allowed.contains(value) && (!number.whole || value.fract() == 0.0)
            }
            (Kind::Choice(choices), Value::Text(text)) => choices.contains(&text.as_str()),
            (Kind::Flag, Value::Flag(_)) => true,
            (Kind::Text { longest }, Value::Text(text)) => text.chars().count() <= *longest,
            (Kind::Point, Value::Point(point)) => point.iter().all(|x| x.abs() <= FARTHEST),
            _ => false,
        };
        let demand = || format!("`{}` must be {}", self.name, self.demand());
        match (&self.kind, value) {
            _ if fits => Ok(()),
            (Kind::Choice(choices), Value::Text(text)) => {
                Err(format!("{}, not {}.{}", demand(), quote(text), suggestion(text, choices.iter().copied())))
            }
            (Kind::Text { .. }, Value::Text(_)) | (Kind::Point, Value::Point(_)) => Err(demand() + "."),
            _ => Err(format!("{}, not {}.", demand(), value.quoted())),
        }
    }

    /// Reads what was typed into this key's field; `None` if nothing was. What cannot be read stays text, for
    /// [`Self::check`] to refuse by name. A comma is never guessed to be a decimal point.
    pub fn read_typed(&self, typed: &str) -> Option<Value> {
        let real = |text: &str| text.trim().replace('−', "-").replace(['_', ' '], "").parse::<f64>().ok();
        let text = Some(typed.trim()).filter(|text| !text.is_empty())?;
        let value = match &self.kind {
            Kind::Number(kind) => {
                let is_grouped = kind.whole && text.split(',').skip(1).all(|group| group.len() == 3);
                let text = if is_grouped { text.replace(',', "") } else { text.into() };
                let is_inexact = text.parse::<u64>().is_ok_and(|whole| whole as f64 as u128 != u128::from(whole));
                real(&text).filter(|_| !is_inexact).map(Value::Number)
            }
            Kind::Point => {
                let parts =
                    text.split(|c: char| c.is_whitespace() || ",;[]()".contains(c)).filter(|part| !part.is_empty());
                parts.map(real).collect::<Option<_>>().map(Value::Point)
            }
            _ => None,
        };
        Some(value.unwrap_or_else(|| text.into()))
    }

    /// What it may hold, in words.
    pub fn demand(&self) -> String {
        match &self.kind {
            Kind::Number(Number { allowed, whole, .. }) => {
                let [least, most] = [allowed.start(), allowed.end()].map(|end| number::exact(*end));
                format!("a {}number from {least} to {most}", if *whole { "whole " } else { "" })
            }
            Kind::Choice(choices) => choices.iter().map(|choice| quote(choice)).collect::<Vec<_>>().join(" or "),
            Kind::Flag => "true or false".into(),
            Kind::Text { longest } => format!("text of at most {longest} characters"),
            Kind::Point => format!("a list of numbers between -{0} and {0}", number::exact(FARTHEST)),
        }
    }
}

/// A user's text in quotes: on one line, and cut short if it is long.
pub fn quote(text: &str) -> String {
    let shown = printable(&text.chars().take(40).collect::<String>());
    format!("\"{shown}{}\"", if text.chars().count() > 40 { "…" } else { "" })
}

/// " Did you mean …?" with the nearest known name.
pub fn suggestion<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.to_ascii_lowercase().chars().take(40).collect();
    let nearness = |name: &str| {
        let name = name.to_ascii_lowercase();
        let is_part = given.len().min(name.len()) >= 3 && (name.contains(&given) || given.contains(&name));
        1.0 - strsim::osa_distance(&given, &name) as f64 / given.len().max(name.len()) as f64
            + if is_part { 0.3 } else { 0.0 }
    };
    let nearest = known.into_iter().min_by(|a, b| nearness(b).total_cmp(&nearness(a)));
    nearest.map_or_else(String::new, |name| format!(" Did you mean `{name}`?"))
}

/// A setting that cannot be used together with the others.
#[derive(Debug)]
pub struct Conflict {
    pub key: &'static Key,
    pub message: String,
}

/// The settings that were given, in the order of their names.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Values(Vec<(&'static Key, Value)>);

impl Values {
    pub fn get(&self, key: &Key) -> Option<&Value> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value)
    }

    pub fn number(&self, key: &Key) -> Option<f64> {
        if let Some(Value::Number(number)) = self.get(key) { Some(*number) } else { None }
    }

    pub fn count(&self, key: &Key) -> Option<u64> {
        self.number(key).map(|number| number as u64)
    }

    pub fn text(&self, key: &Key) -> Option<&str> {
        if let Some(Value::Text(text)) = self.get(key) { Some(text) } else { None }
    }

    pub fn flag(&self, key: &Key) -> Option<bool> {
        if let Some(Value::Flag(flag)) = self.get(key) { Some(*flag) } else { None }
    }

    pub fn point(&self, key: &Key) -> Option<&[f64]> {
        if let Some(Value::Point(point)) = self.get(key) { Some(point) } else { None }
    }

    pub fn set(&mut self, key: &'static Key, value: impl Into<Value>) {
        self.put(key, Some(value.into()));
    }

    /// Sets the key, or with `None` returns it to its default.
    pub fn put(&mut self, key: &'static Key, value: Option<Value>) {
        self.0.retain(|(known, _)| *known != key);
        if let Some(value) = value {
            self.0.insert(self.0.partition_point(|(known, _)| known.name < key.name), (key, value));
        }
    }

    /// Sets the key unless it was given.
    pub fn fill(&mut self, key: &'static Key, default: impl Into<Value>) {
        if self.get(key).is_none() {
            self.set(key, default);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static Key, &Value)> {
        self.0.iter().map(|(key, value)| (*key, value))
    }
}

#[cfg(test)]
mod tests {
    use crate::experiment::keys::{BUDGET, EPSILON, SEED};
    use crate::problem::keys::START;

    #[test]
    fn fields_read_what_people_type_and_never_guess() {
        assert_eq!(
            ["1,000,000", "1e6", " 1 000 000 "].map(|text| BUDGET.read_typed(text)),
            [const { Some(super::Value::Number(1e6)) }; 3]
        );
        assert_eq!(START.read_typed("(−1, .5)"), Some(vec![-1.0, 0.5].into()));
        assert_eq!(EPSILON.read_typed("0,005"), Some("0,005".into()));
        assert_eq!(SEED.read_typed("9007199254740993"), Some("9007199254740993".into()));
        assert_eq!(SEED.read_typed("  "), None);
    }
}
