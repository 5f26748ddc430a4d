//! The choice among the Cost view's charts.

use leptos::prelude::*;

use crate::experiment::keys::CostChart;
use crate::ui::context::{Editor, Settings};
use crate::ui::widget::choice::Segmented;

const TABS: [(CostChart, &str); 3] =
    [(CostChart::Curves, "Curves"), (CostChart::FigureOne, "Figure 1"), (CostChart::TableOne, "Table 1")];

pub fn chosen() -> Memo<CostChart> {
    let wanted = expect_context::<Settings>().choice();
    Memo::new(move |_| wanted.get().unwrap_or(CostChart::Curves))
}

/// Switches between the charts.
#[component]
pub fn ChartTabs() -> impl IntoView {
    let (editor, chart) = (expect_context::<Editor>(), chosen());
    // The default stays out of the link.
    let on_choose = move |chart| editor.choose((chart != CostChart::Curves).then_some(chart));
    view! { <Segmented label="Chart" options=TABS.to_vec() chosen=move || chart.get() on_choose /> }
}
