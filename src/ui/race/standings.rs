//! The table of results, as they stand at the playhead.

use leptos::prelude::*;

use super::Race;
use crate::chart::standings::cells;
use crate::ui::reactive::memo;
use crate::ui::widget::{keyed, prose, swatch};

pub fn view(race @ Race { results, .. }: Race) -> AnyView {
    let shape = move || {
        let results = results.read();
        let (is_swarm, delta) = (results.plan.experiment.seeds() > 1, results.plan.context.brief.delta);
        let meets_saddles = results.leads().any(|lead| lead.records.iter().any(|record| record.lambda_min < -delta));
        (results.cast(), is_swarm, is_swarm && meets_saddles)
    };
    keyed(shape, move |(cast, is_swarm, shows_escapes)| {
        let columns = move || (0..7).filter(move |&column| column != 1 || shows_escapes);
        let cost = if is_swarm { "Medians: cost" } else { "Cost" };
        let headings =
            ["Outcome", "Escaped", cost, "Steps", "Value $f$", "Gradient $‖∇f‖$", r"Curvature $λ_\text{min}$"];
        let row = |(index, (label, look))| {
            let texts = memo(move || {
                let results = results.read();
                let delta = results.plan.context.brief.delta;
                results
                    .runners
                    .get(index)
                    .map(|runner| cells(runner, race.playback.moment.get(), delta))
                    .unwrap_or_default()
            });
            let is_focus = move || (race.inspector.focus.get() == index).to_string();
            view! {
                <tr>
                    <th scope="row">
                        <button class="plain" title="Step through this method" aria-pressed=is_focus on:click=move |_| race.inspector.focus_on(index)>
                            {swatch(look, race.lab.theme)} {label}
                        </button>
                    </th>
                    {columns().map(|column| view! { <td>{move || texts.read()[column].clone()}</td> }).collect_view()}
                </tr>
            }
        };
        view! {
            <div class="results" tabindex="0" role="group" aria-label="Results">
                <table>
                    <thead><tr><th scope="col">"Method"</th> {columns().map(|column| view! { <th scope="col">{prose(headings[column])}</th> }).collect_view()}</tr></thead>
                    <tbody>{cast.into_iter().enumerate().map(row).collect_view()}</tbody>
                </table>
            </div>
        }
        .into_any()
    })
}
