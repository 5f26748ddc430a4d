//! The paper's Figure 1, with a read-out of who wins where.

use leptos::prelude::*;

use crate::chart::complexity::{self, Bound, FIRST_ORDER, SECOND_ORDER};
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::chart::{chart, legend};
use crate::ui::widget::prose;

const CAPTION: &str = "Reconstructed from the paper's formulas: nothing here is run. With $n = {(1/ε)}^x$, slide $x$ to see whose worst case is lowest.";
const SMALL_PRINT: &str = r"Constants and logarithms are left out, and $δ = \sqrt{ε}$. Table 1's entry for SPIDER-SFO⁺ holds only for $n ≥ 1/ε$, so the line is $\min(n + \sqrt{n} ε^{−2} + ε^{−2.5}, ε^{−3})$. These are the published methods' bounds, and not those of our variants and stand-ins.";

pub fn view(lab: Lab) -> AnyView {
    let x = RwSignal::new(1.5);
    // `run` is how many of the bounds belong to methods that exist as more than a remark.
    let panel = move |names @ [_, title]: [&'static str; 2], bounds: &'static [Bound], run: usize| {
        let figure = memo(move || complexity::figure(bounds));
        let winner = move || {
            let (exponent, names) = complexity::winners(&bounds[..run], x.get());
            let (sketched, _) = complexity::winners(bounds, x.get());
            let aside = if sketched < exponent - 1e-9 {
                format!(" The momentum variant would have {}.", number::short(sketched))
            } else {
                String::new()
            };
            format!("Best: {}, with exponent {}.{aside}", names.join(" and "), number::short(exponent))
        };
        view! {
            <div class="half">
                <h2>{title}</h2>
                {chart(lab, names, figure, Signal::derive(move || Some(x.get())))}
                <p class="winner" role="status">{winner}</p>
                {legend(lab.theme, figure)}
            </div>
        }
    };
    let reading = move || format!("x = {}", number::short(x.get()));
    view! {
        <section class="view cost" aria-label="Figure 1">
            <div class="caption"><p>{prose(CAPTION)}</p></div>
            <div class="card">
                <div class="bar">
                    {super::tabs(lab)}
                    <input class="grow" type="range" min="0" max="3" step="0.05" aria-label="The size of n" aria-valuetext=reading prop:value=x on:input=move |event| x.set(event_target_value(&event).parse().unwrap_or(0.0)) />
                    <span class="reading">{reading}</span>
                </div>
                <div class="halves">{panel(["first-order", "A small gradient"], &FIRST_ORDER, 3)} {panel(["second-order", "A small gradient and no saddle"], &SECOND_ORDER, 5)}</div>
            </div>
            <div class="small-print">{prose(SMALL_PRINT)}</div>
        </section>
    }
    .into_any()
}
