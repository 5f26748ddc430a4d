//! The paper's Figure 1, with a read-out of who wins where.

use leptos::prelude::*;

use super::tabs::ChartTabs;
use crate::chart::complexity::{self, Bound, FIRST_ORDER, SECOND_ORDER};
use crate::text::number;
use crate::ui::widget::chart::{Legend, Plot};
use crate::ui::widget::text::Prose;

const CAPTION: &str = "Reconstructed from the paper's formulas: nothing here is run. \
    With $n = {(1/ε)}^x$, slide $x$ to see whose worst case is lowest.";
const SMALL_PRINT: &str = "Constants and logarithms are left out, and $δ = \\sqrt{ε}$. \
    Table 1's entry for SPIDER-SFO⁺ holds only for $n ≥ 1/ε$, \
    so the line is $\\min(n + \\sqrt{n} ε^{−2} + ε^{−2.5}, ε^{−3})$. \
    These are the published methods' bounds, and not those of our variants and stand-ins.";

/// Both halves of the figure, under the slider that reads them.
#[component]
pub fn FigureOne() -> impl IntoView {
    let x = RwSignal::new(1.5);
    let reading = move || format!("x = {}", number::short(x.get()));
    view! {
        <section class="view cost" aria-label="Figure 1">
            <div class="caption"><p><Prose source=CAPTION /></p></div>
            <div class="card">
                <div class="bar">
                    <ChartTabs />
                    <input
                        class="grow"
                        type="range"
                        min="0"
                        max="3"
                        step="0.05"
                        aria-label="The size of n"
                        aria-valuetext=reading
                        prop:value=x
                        on:input=move |event| x.set(event_target_value(&event).parse().unwrap_or(0.0))
                    />
                    <span class="reading">{reading}</span>
                </div>
                <div class="halves">
                    <Half id="first-order" title="A small gradient" bounds=&FIRST_ORDER published=3 x />
                    <Half id="second-order" title="A small gradient and no saddle" bounds=&SECOND_ORDER published=5 x />
                </div>
            </div>
            <div class="small-print"><Prose source=SMALL_PRINT /></div>
        </section>
    }
}

/// One chart of bounds, and which is lowest at `x`.
#[component]
fn Half(
    id: &'static str,
    title: &'static str,
    bounds: &'static [Bound],
    /// How many of the bounds belong to published methods. The rest are only sketched in a remark of the paper.
    published: usize,
    x: RwSignal<f64>,
) -> impl IntoView {
    let figure = Memo::new(move |_| complexity::figure(bounds));
    let winner = move || {
        let (exponent, names) = complexity::winners(&bounds[..published], x.get());
        let mut words = format!("Best: {}, with exponent {}.", names.join(" and "), number::short(exponent));
        let (sketched, _) = complexity::winners(bounds, x.get());
        if sketched < exponent - 1e-9 {
            words += &format!(" The momentum variant would have {}.", number::short(sketched));
        }
        words
    };
    view! {
        <div class="half">
            <h2>{title}</h2>
            <Plot id title figure playhead=Signal::derive(move || Some(x.get())) />
            <p class="winner" role="status">{winner}</p>
            <Legend figure />
        </div>
    }
}
