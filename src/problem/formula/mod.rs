//! A function that the user typed. It is compiled once to a tape, and never run as code.

mod estimate;
mod lex;
mod parse;
mod print;
mod tape;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::tape::Tape;
use super::Surface;
use super::catalogue::{Descriptor, Family};
use super::keys::START;
use crate::setting::{Conflict, Key, Kind, Values, quote};

/// The default region reaches this far from the start in every coordinate.
const REACH: f64 = 3.0;

pub static DESCRIPTOR: Descriptor =
    Descriptor { name: "formula", title: "Your own formula", formula: "", family: Family::Formula };

pub static FORMULA: Key = Key {
    name: "formula",
    label: "Formula",
    symbol: "",
    help: "A function of x and y, or of x1, x2 and so on.",
    kind: Kind::Text { longest: 4000 },
};

pub static REGION: Key = Key {
    name: "region",
    label: "Region",
    symbol: "",
    help: "Where the constants are estimated: a distance from the start, one range for all coordinates, or a range for each.",
    kind: Kind::Point,
};

/// Each with its name and a start.
pub const EXAMPLES: [(&str, &str, &[f64]); 5] = [
    ("Ripples", "x^2/8 + y^2/2 + sin(2x) cos(y)", &[2.5, 1.5]),
    ("Ring", "(x^2 + y^2 - 4)^2/40 + x/5", &[0.3, 0.1]),
    ("Two pits", "(x^2 + y^2)/4 - 2exp(-(x-1)^2 - y^2) - exp(-(x+1)^2 - (y-1)^2)", &[0.8, 1.8]),
    ("Cliff edge", "x - 2 ln(x) + (y - x/2)^2", &[4.0, -0.5]),
    ("Five variables", "cos(x1) + cos(x2) + cos(x3) + sin(x4) sin(x5) + (x1 - x5)^2/10", &[1.0; 5]),
];

fn compile(values: &Values) -> Result<Tape, Conflict> {
    let conflict = |message| Conflict { key: &FORMULA, message };
    let text = values
        .text(&FORMULA)
        .ok_or_else(|| conflict("This problem needs a `formula`, such as formula = \"x^2 - cos(y)\".".into()))?;
    parse::parse(text).map_err(|(at, fault)| {
        let rest: String = text.chars().skip(at).collect();
        let place = if rest.trim().is_empty() {
            "at its end".into()
        } else {
            format!("at character {}, {}", at + 1, quote(&rest))
        };
        conflict(format!("{place}: {fault}"))
    })
}

/// A formula in x alone is drawn over a plane, unless its start has one number.
fn dim_of(tape: &Tape, values: &Values) -> usize {
    match values.point(&START) {
        Some([_]) if tape.variables <= 1 => 1,
        _ => tape.variables.max(2),
    }
}

pub(super) fn dim(values: &Values) -> usize {
    compile(values).map_or(2, |tape| dim_of(&tape, values))
}

/// The formula as it was understood, in TeX.
pub(super) fn notation(values: &Values) -> String {
    compile(values).map(|tape| print::notation(&tape)).unwrap_or_default()
}

/// Checks the formula and the region, and pins the start.
pub(super) fn complete(values: &mut Values) -> Result<(), Conflict> {
    let dim = dim_of(&compile(values)?, values);
    if dim == 2 {
        values.fill(&START, default_start(dim));
    }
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
    if is_sound { Ok(()) } else { Err(Conflict { key: &REGION, message }) }
}

pub(super) fn default_start(dim: usize) -> Vec<f64> {
    vec![1.0; dim]
}

/// From completed settings.
pub(super) fn build(values: &Values) -> Surface {
    let tape = compile(values).expect("the formula was checked");
    let start = values.point(&START).map_or_else(|| default_start(dim_of(&tape, values)), <[f64]>::to_vec);
    let region: Vec<[f64; 2]> = match values.point(&REGION).unwrap_or(&[REACH]) {
        &[reach] => start.iter().map(|x| [x - reach, x + reach]).collect(),
        ends => ends.as_chunks().0.iter().copied().cycle().take(start.len()).collect(),
    };
    let [smoothness, rho, floor] = estimate::constants(&tape, &start, &region);
    let window = [region[0], region[region.len().min(2) - 1]];
    Surface { objective: Arc::new(tape), smoothness, rho, floor, region, window, is_estimated: true }
}
