//! A function that the user typed. It is compiled once to a tape, and never run as code.

mod estimate;
mod tape;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::tape::Tape;
use super::keys::{NOISE, Noise, START};
use super::{Controls, Family, Inputs, Problem, Surface, noise};
use crate::expression::{Expression, Term, Variables};
use crate::setting::{Choice, Conflict, Key, Kind, Values};

/// The default region reaches this far from the start in every coordinate.
const REACH: f64 = 3.0;

pub static FORMULA: Key =
    Key::new("formula", "Formula", "", "A function of x and y, or of x1, x2 and so on.", Kind::Text { longest: 4000 });

pub static REGION: Key = Key::new(
    "region",
    "Region",
    "",
    "Where the constants are estimated: a distance from the start, one range for all coordinates, or a range for each.",
    Kind::Point,
);

/// Each with its name and a start.
pub const EXAMPLES: [(&str, &str, &[f64]); 5] = [
    ("Ripples", "x^2/8 + y^2/2 + sin(2x) cos(y)", &[2.5, 1.5]),
    ("Ring", "(x^2 + y^2 - 4)^2/40 + x/5", &[0.3, 0.1]),
    ("Two pits", "(x^2 + y^2)/4 - 2exp(-(x-1)^2 - y^2) - exp(-(x+1)^2 - (y-1)^2)", &[0.8, 1.8]),
    ("Cliff edge", "x - 2 ln(x) + (y - x/2)^2", &[4.0, -0.5]),
    ("Five variables", "cos(x1) + cos(x2) + cos(x3) + sin(x4) sin(x5) + (x1 - x5)^2/10", &[1.0; 5]),
];

pub fn families() -> Vec<Arc<dyn Family>> {
    vec![Arc::new(Formula)]
}

fn parse(values: &Values) -> Result<Expression, Conflict> {
    let missing = || "This problem needs a `formula`, such as formula = \"x^2 - cos(y)\".".to_owned();
    let parsed =
        values.text(&FORMULA).ok_or_else(missing).and_then(|text| Expression::parse(text, Variables::Coordinates));
    parsed.map_err(|message| Conflict::new(&FORMULA, message))
}

/// The index of the character at which a typed formula goes wrong, and how.
pub fn mistake(text: &str) -> Option<(usize, String)> {
    Expression::mistake(text, Variables::Coordinates)
}

fn to_tex(formula: &Expression) -> String {
    formula.to_tex(|name| Term::Symbol(name.into()))
}

/// A formula in x alone is drawn over a plane, unless its start has one number.
fn dim(formula: &Expression, values: &Values) -> usize {
    match values.point(&START) {
        Some([_]) if formula.variables.len() <= 1 => 1,
        _ => formula.variables.len().max(2),
    }
}

fn check_region(values: &Values, dim: usize) -> Result<(), Conflict> {
    let is_sound = match values.point(&REGION) {
        None => true,
        Some([reach]) => *reach >= 1e-6,
        Some(ends) => {
            (ends.len() == 2 || ends.len() == 2 * dim) && ends.chunks(2).all(|range| range[1] - range[0] >= 1e-6)
        }
    };
    let message = format!(
        "`region` must be a distance from the start, one range [low, high], or {dim} ranges, one for each coordinate."
    );
    if is_sound { Ok(()) } else { Err(Conflict::new(&REGION, message)) }
}

struct Formula;

impl Family for Formula {
    fn name(&self) -> &str {
        "formula"
    }

    fn title(&self) -> &str {
        "Your own formula"
    }

    fn keys(&self) -> Vec<Key> {
        [&FORMULA, &REGION, &NOISE].into_iter().cloned().chain(noise::keys()).collect()
    }

    fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        let (dim, kind) = (dim(&parse(values)?, values), Noise::of(values).unwrap_or_default());
        values.set(&NOISE, kind);
        noise::fill(values, kind, noise::USUAL);
        if dim == 2 {
            values.fill(&START, vec![1.0; dim]);
        }
        check_region(values, dim)?;
        noise::check_size(values, dim)
    }

    fn dim(&self, inputs: &Inputs) -> usize {
        parse(inputs.values).map_or(2, |formula| dim(&formula, inputs.values))
    }

    fn build(&self, inputs @ &Inputs { values, seed, .. }: &Inputs) -> Problem {
        let formula = parse(values).expect("the formula was checked");
        let start = inputs.start_or(vec![1.0; dim(&formula, values)]);
        let region: Vec<[f64; 2]> = match values.point(&REGION).unwrap_or(&[REACH]) {
            &[reach] => start.iter().map(|x| [x - reach, x + reach]).collect(),
            ends => ends.as_chunks().0.iter().copied().cycle().take(start.len()).collect(),
        };
        let tape = Tape::new(formula);
        let (constants, window) =
            (estimate::constants(&tape, &start, &region), [region[0], region[region.len().min(2) - 1]]);
        let surface = Surface {
            region,
            is_estimated: true,
            may_be_undefined: true,
            ..Surface::new(Arc::new(tape), constants, window)
        };
        let sampling = noise::add(&surface, start.len(), Noise::of(values).unwrap_or_default(), values, seed);
        Problem::new(surface, sampling, start)
    }

    /// As it was understood.
    fn formula(&self, values: &Values) -> String {
        parse(values).map(|formula| to_tex(&formula)).unwrap_or_default()
    }

    fn has_effect(&self, key: &Key, values: &Values) -> bool {
        noise::has_effect(key, Noise::of(values).unwrap_or_default())
    }

    fn controls(&self) -> Controls {
        let (mut controls, (_, formula, start)) = (Controls::default(), EXAMPLES[0]);
        controls.example.set(&FORMULA, formula);
        controls.example.set(&START, start.to_vec());
        controls
    }
}
