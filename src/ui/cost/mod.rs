//! The Cost view: measured curves, the paper's Figure 1 from its formulas, and its Table 1, measured.

mod curves;
mod figure;
mod session;
mod table;

use leptos::prelude::*;

use super::lab::Lab;
use super::reactive::memo;
use super::widget::{keyed, segmented};
use crate::experiment::control::Slot;
use crate::experiment::keys::CHART;

const CHARTS: [(&str, &str); 3] = [("curves", "Curves"), ("figure 1", "Figure 1"), ("table 1", "Table 1")];

fn chosen(lab: Lab) -> Memo<&'static str> {
    let wanted = lab.viewing(&CHART);
    memo(move || {
        CHARTS.iter().map(|chart| chart.0).find(|name| wanted.read().as_deref() == Some(name)).unwrap_or("curves")
    })
}

pub fn view(lab: Lab) -> AnyView {
    let chosen = chosen(lab);
    keyed(
        move || chosen.get(),
        move |chart| match chart {
            "figure 1" => figure::view(lab),
            "table 1" => table::view(lab),
            _ => curves::view(lab),
        },
    )
}

/// Switches between the three.
fn tabs(lab: Lab) -> AnyView {
    let choose = move |name: &'static str| _ = lab.set(Slot::View, &CHART, (name != "curves").then(|| name.into()));
    segmented("Chart", CHARTS.to_vec(), chosen(lab).into(), Callback::new(choose))
}
