//! CSV. A number that is missing or not finite is an empty cell.

use crate::math::number;
use crate::run::trace::Trace;
use crate::study::race::Race;
use crate::study::sweep::Sweep;

/// Users' text stays text: a leading apostrophe keeps a spreadsheet from running it as a formula.
fn text(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        format!("'{text}")
    } else {
        text.into()
    }
}

fn real(value: impl Into<Option<f64>>) -> String {
    value.into().filter(|value| value.is_finite()).map(number::exact).unwrap_or_default()
}

fn table(header: &str, rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in std::iter::once(header.split(',').map(String::from).collect()).chain(rows) {
        writer.write_record(row).expect("rows have the header's length, and memory takes any write");
    }
    writer.into_inner().unwrap_or_default()
}

/// One row for each record of each run's trace.
pub fn traces(race: &Race, traces: &[&Trace]) -> Vec<u8> {
    let rows = race.runs.iter().zip(traces).flat_map(|(run, trace)| {
        trace.records.iter().map(move |record| {
            let counts = [run.seed, record.step, record.cost].map(|count| count.to_string());
            let second = (run.finish.x.len() > 1).then_some(record.plane[1]);
            let reals = [record.value, record.gradient_norm, record.lambda_min, record.plane[0]].map(real);
            [&[run.method.into(), text(&run.label)][..], &counts, &reals, &[real(second)]].concat()
        })
    });
    table("method,label,seed,step,cost,value,gradient_norm,lambda_min,x1,x2", rows)
}

/// One row for each point of each curve.
pub fn sweep(sweep: &Sweep) -> Vec<u8> {
    let rows = sweep.curves.iter().flat_map(|curve| {
        curve.points.iter().map(move |point| {
            let costs = [Some(point.at), point.median, point.low, point.high].map(real);
            let counts = [point.reached, point.seeds].map(|count| count.to_string());
            [&[curve.method.into(), text(&curve.label)][..], &costs, &counts, &[real(point.lower_bound)]].concat()
        })
    });
    table("method,label,at,median,low,high,reached,seeds,lower_bound", rows)
}
