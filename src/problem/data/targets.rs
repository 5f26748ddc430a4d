//! From a data set's classes to the numbers that a model is fitted to.

use super::keys::{Loss, POSITIVE};
use crate::dataset::{Dataset, real};
use crate::setting::{Choice, Values};
use crate::text::{quote, suggestion};

/// y for each class: ±1, or for the robust loss on a numeric label of many values, the value.
pub fn targets(data: &Dataset, values: &Values) -> Result<Vec<f64>, String> {
    let column = data.label.map_or("The label".into(), |label| {
        format!("The label, column {} ({}),", label + 1, quote(&data.columns[label]))
    });
    let numbers: Option<Vec<f64>> = data.classes.iter().map(|class| class.value).collect();
    let positive = match (values.text(&POSITIVE), &data.classes[..]) {
        (_, [only]) => {
            return Err(format!("{column} has only one class, {}, so there is nothing to learn.", quote(&only.name)));
        }
        (Some(name), classes) => {
            let found = classes
                .iter()
                .position(|class| class.name == name || (class.value.is_some() && class.value == real(name)));
            let nearest = || suggestion(name, classes.iter().take(100).map(|class| class.name.as_str()));
            found.ok_or_else(|| format!("{column} has no class {}.{}", quote(name), nearest()))?
        }
        (None, [_, _]) => 1,
        _ if Loss::of(values) == Some(Loss::Robust) && numbers.is_some() => return Ok(numbers.unwrap_or_default()),
        (None, classes) => {
            let rarest = classes.iter().min_by_key(|class| class.count).unwrap_or(&classes[0]);
            return Err(format!(
                "{column} has {} classes and not two: {}. The rarest, {}, is first on line {}. For one against the rest, set \
                     `positive` to a class; or choose another `label`.",
                classes.len(),
                data.census(),
                quote(&rarest.name),
                rarest.line,
            ));
        }
    };
    Ok((0..data.classes.len()).map(|class| if class == positive { 1.0 } else { -1.0 }).collect())
}
