//! A statement about readings, such as `2.8 < slope_1 <= 3.2`.

use super::reading::Readings;

/// `None` if it is malformed, or names a reading that there is not.
pub fn holds(condition: &str, readings: &Readings) -> Option<bool> {
    let is_sign = |c: char| "<=>".contains(c);
    let sides = condition.split(is_sign).filter(|side| !side.is_empty()).map(|side| readings.evaluate(side));
    let (sides, signs) =
        (sides.collect::<Option<Vec<f64>>>()?, condition.split(|c| !is_sign(c)).filter(|sign| !sign.is_empty()));
    let compare = |(sign, pair): (&str, &[f64])| match sign {
        "<" => Some(pair[0] < pair[1]),
        "<=" => Some(pair[0] <= pair[1]),
        "=" => Some(pair[0] == pair[1]),
        ">=" => Some(pair[0] >= pair[1]),
        ">" => Some(pair[0] > pair[1]),
        _ => None,
    };
    let results: Vec<bool> = signs.clone().zip(sides.windows(2)).map(compare).collect::<Option<_>>()?;
    (!results.is_empty() && signs.count() == results.len()).then(|| results.iter().all(|&holds| holds))
}
