//! Checks a document and fills in its defaults. Every limit is enforced here, for files, links and fields alike.

use super::document::{Entry, Node, Table};
use super::sweep_point::{self, Over};
use super::{Error, Experiment, MethodChoice, ProblemChoice, VERSION, control, keys, stamp};
use crate::method::catalogue::{self as methods, METHODS};
use crate::method::keys::PRESET;
use crate::problem::catalogue::{self as problems, PROBLEMS};
use crate::problem::keys::START;
use crate::setting::{Conflict, Key, Kind, Value, Values, quote, suggestion};

const SECTIONS: [&str; 6] = ["version", "problem", "method", "sweep", "view", "result"];

pub fn experiment(top: &Table) -> Result<Experiment, Error> {
    check_version(top)?;
    let mut settings = values(top, "", &keys::TOP, &SECTIONS)?;
    for (key, default) in [(&keys::SEED, 1.0), (&keys::SEEDS, 1.0), (&keys::EPSILON, 0.01), (&keys::MAX_WORK, 1e8)] {
        settings.fill(key, default);
    }
    let missing = || Error::new("There is no problem. Add a [problem] table, with for instance name = \"valley\".");
    let problem = problem(section(top, "problem")?.ok_or_else(missing)?)?;
    let methods = methods(top)?;
    let view = section(top, "view")?.map(view).transpose()?.unwrap_or_default();
    let result = section(top, "result")?.map(|table| values(table, "[result]", &stamp::KEYS, &[])).transpose()?;
    let race = Experiment { settings, problem, methods, sweep: None, view, result: result.unwrap_or_default() };
    Ok(Experiment { sweep: section(top, "sweep")?.map(|table| sweep(table, &race)).transpose()?, ..race })
}

pub fn fault(line: Option<usize>, section: &str, message: impl Into<String>) -> Error {
    Error::new(message).within(section).within(line.map(|line| format!("line {line}")).unwrap_or_default())
}

fn conflict(table: &Table, section: &str, Conflict { key, message }: Conflict) -> Error {
    fault(table.get(key.name).map_or(table.line, |entry| entry.line), section, message)
}

fn check_version(top: &Table) -> Result<(), Error> {
    let Some(entry) = top.get("version") else { return Ok(()) };
    let message = match entry.node {
        Node::Value(Value::Number(version)) if version == VERSION as f64 => return Ok(()),
        Node::Value(Value::Number(version)) if version > VERSION as f64 => {
            format!("This is version {version}, from a newer SPIDER Lab. This one reads version {VERSION}.")
        }
        _ => format!("`version` must be {VERSION}."),
    };
    Err(fault(entry.line, "", message))
}

fn section<'a>(top: &'a Table, name: &str) -> Result<Option<&'a Table>, Error> {
    match top.get(name) {
        None => Ok(None),
        Some(Entry { node: Node::Table(table), .. }) => Ok(Some(table)),
        Some(entry) => Err(fault(entry.line, "", format!("`{name}` must be one table, written [{name}]."))),
    }
}

/// The table's settings. Entries named in `others` are left to the caller.
fn values(table: &Table, section: &str, known: &[&'static Key], others: &[&str]) -> Result<Values, Error> {
    let mut values = Values::default();
    for Entry { name, node, line } in table.entries.iter().filter(|entry| !others.contains(&entry.name.as_str())) {
        let Some(key) = known.iter().find(|key| key.name == name) else {
            // In TOML, a top-level key written after a table's heading falls into that table.
            let advice = if keys::TOP.iter().any(|key| key.name == name) {
                " It belongs at the top, above the first table.".into()
            } else {
                suggestion(name, known.iter().map(|key| key.name).chain(others.iter().copied()))
            };
            return Err(fault(*line, section, format!("Unknown key {}.{advice}", quote(name))));
        };
        let Node::Value(value) = node else {
            return Err(fault(*line, section, format!("`{name}` must be {}, not a table.", key.demand())));
        };
        // A list of one may be written as its number.
        let value = &match (&key.kind, value) {
            (Kind::Point, Value::Number(number)) => Value::Point(vec![*number]),
            _ => value.clone(),
        };
        key.check(value).map_err(|message| fault(*line, section, message))?;
        values.set(key, value.clone());
    }
    Ok(values)
}

/// Looks up the table's `name` in a catalogue of this kind of thing.
fn named<T>(table: &Table, section: &str, kind: &str, find: fn(&str) -> Option<T>, all: &[&str]) -> Result<T, Error> {
    match table.get("name") {
        Some(Entry { node: Node::Value(Value::Text(name)), line, .. }) => find(name).ok_or_else(|| {
            fault(*line, section, format!("Unknown {kind} {}.{}", quote(name), suggestion(name, all.iter().copied())))
        }),
        entry => {
            let message = format!("The {kind} needs a `name` in quotes, such as name = \"{}\".", all[0]);
            Err(fault(entry.map_or(table.line, |entry| entry.line), section, message))
        }
    }
}

fn problem(table: &Table) -> Result<ProblemChoice, Error> {
    let names: Vec<&str> = PROBLEMS.iter().map(|problem| problem.name).collect();
    let descriptor = named(table, "[problem]", "problem", problems::find, &names)?;
    let section = format!("problem {}", descriptor.name);
    let mut values = values(table, &section, &descriptor.keys(), &["name"])?;
    descriptor.complete(&mut values).map_err(|error| conflict(table, &section, error))?;
    Ok(ProblemChoice { descriptor, values, data: None })
}

fn methods(top: &Table) -> Result<Vec<MethodChoice>, Error> {
    let tables = match top.get("method") {
        Some(Entry { node: Node::Tables(tables), .. }) if !tables.is_empty() => tables.as_slice(),
        Some(Entry { node: Node::Table(table), .. }) => std::slice::from_ref(table),
        entry => {
            let message = "There is no method. Add a [[method]] table, with for instance name = \"spider-sfo\".";
            return Err(fault(entry.and_then(|entry| entry.line), "", message));
        }
    };
    if let Some(extra) = tables.get(keys::MOST_METHODS) {
        let message = format!("There may be at most {} methods, not {}.", keys::MOST_METHODS, tables.len());
        return Err(fault(extra.line, "", message));
    }
    let names: Vec<&str> = METHODS.iter().map(|method| method.name).collect();
    let read = |(table, number): (&Table, usize)| {
        let descriptor = named(table, &format!("method {number}"), "method", methods::find, &names)?;
        let section = format!("method {number} ({})", descriptor.name);
        let mut values = values(table, &section, &descriptor.all_keys(), &["name"])?;
        values.fill(&PRESET, "theory");
        Ok(MethodChoice { descriptor, values })
    };
    tables.iter().zip(1..).map(read).collect()
}

fn view(table: &Table) -> Result<Values, Error> {
    let view = values(table, "[view]", &keys::VIEW, &[])?;
    let refuse = |key, message: &str| Err(conflict(table, "[view]", Conflict { key, message: message.into() }));
    if let Some(Err(message)) = view.text(&keys::CONTROLS).map(control::check_names) {
        return refuse(&keys::CONTROLS, &message);
    }
    match (view.point(&keys::CAMERA), view.point(&keys::ORBIT)) {
        (Some(camera), _) if !matches!(camera, [left, right, bottom, top] if left < right && bottom < top) => {
            refuse(&keys::CAMERA, "`camera` must be [left, right, bottom, top], with each pair rising.")
        }
        (_, Some(orbit)) if orbit.len() != 3 => refuse(&keys::ORBIT, "`orbit` must be [turn, tilt, zoom]."),
        _ => Ok(view),
    }
}

fn sweep(table: &Table, race: &Experiment) -> Result<Values, Error> {
    let mut sweep = values(table, "[sweep]", &keys::SWEEP, &[])?;
    sweep.fill(&keys::OVER, "epsilon");
    let [from, to] = Over::of(&sweep).default_ends(race.problem.descriptor.is_chain());
    for (key, default) in [(&keys::FROM, from), (&keys::TO, to), (&keys::POINTS, 7.0), (&keys::SWEEP_SEEDS, 8.0)] {
        sweep.fill(key, default);
    }
    let refuse = |key, message| Err(conflict(table, "[sweep]", Conflict { key, message }));
    let points = sweep_point::points(&sweep);
    if points.len() < 2 || sweep.number(&keys::FROM) == sweep.number(&keys::TO) {
        return refuse(&keys::TO, "`from` and `to` must differ.".into());
    }
    for (end, at) in [(&keys::FROM, points[0]), (&keys::TO, points[points.len() - 1])] {
        if let Err(message) = race.at_sweep_point(&sweep, at) {
            return refuse(
                end,
                format!("There is no race at `{}` = {}. {message}", end.name, Value::from(at).quoted()),
            );
        }
    }
    // Two dimensions have a start written in. Any other would be lost without a word.
    let start = race.problem.values.point(&START);
    if Over::of(&sweep) == Over::Dim
        && start.is_some()
        && start != race.at_sweep_point(&sweep, 2.0).unwrap_or(race.clone()).problem.values.point(&START)
    {
        return refuse(
            &keys::OVER,
            "A sweep over `dim` uses the problem's own start, so it cannot have a `start`.".into(),
        );
    }
    Ok(sweep)
}
