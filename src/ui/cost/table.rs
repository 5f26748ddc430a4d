//! The paper's Table 1, filled by real runs.

use leptos::prelude::*;

use crate::Experiment;
use crate::study::findings::Findings;
use crate::study::table::{self, Cell, EXPONENTS, Measured, Row, SADDLES};
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::pool::{Jobs, Route};
use crate::ui::reactive::effect;
use crate::ui::widget::{keyed, prose};
use crate::worker::{Answer, Job};

const CAPTION: &str =
    "The paper's table of rivals, measured. Published exponents are upper bounds; a click on any cell opens its runs.";
const SMALL_PRINT: &str = "Exponents are fitted on the long slope over a short range, with 95% intervals over seeds, so they can come out a little \
    above a bound that hides logarithms. No problem of ours shows the second-order exponents, so those rows give a median cost on the saddle, \
    with one search threshold for all.";

type Fill = RwSignal<Option<Measured>>;

pub fn view(lab: Lab) -> AnyView {
    let (is_measuring, done) = (RwSignal::new(false), RwSignal::new(0));
    let mut fills: Vec<(Experiment, Fill)> = Vec::new();
    let mut part = |rows: Vec<Row>, title: &'static str, columns: &[(&'static str, &str)]| {
        let mut cell = |cell: Option<Cell>| {
            let fill = RwSignal::new(None);
            fills.extend(cell.as_ref().map(|cell| (cell.experiment.clone(), fill)));
            view! { <td>{cell.map(|cell| entry(lab, cell, fill))}</td> }
        };
        let row = |row: Row| {
            let standing = row.standing();
            let bound =
                row.method.leaves_saddles.then(|| view! { <td class="bound">{prose(row.method.worst_case)}</td> });
            view! { <tr><th scope="row">{row.method.title} " " <small>{standing}</small></th> {row.cells.into_iter().map(&mut cell).collect_view()} {bound}</tr> }
        };
        let headings = [title]
            .into_iter()
            .chain(columns.iter().map(|column| column.0))
            .chain((columns.len() == 2).then_some("Published worst case"));
        view! {
            <table>
                <thead><tr>{headings.map(|words| view! { <th scope="col">{words}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        }
    };
    let [first, second] = table::rows();
    let tables = [
        part(first, "First order: exponents", &EXPONENTS),
        part(second, "Second order: calls on the saddle", &SADDLES),
    ];
    let (total, cells) = (fills.len(), fills.iter().map(|(_, fill)| *fill).collect::<Vec<Fill>>());
    lab.screen.publish(Box::new(move || cells.iter().map(Fill::get).collect::<Option<_>>().map(Findings::Table)));
    let toggle = move |_| {
        lab.is_halted.set(false);
        is_measuring.update(|is| *is ^= true);
    };
    effect(move || {
        let missing = fills.iter().filter(|(_, fill)| is_measuring.get() && fill.read_untracked().is_none());
        let start = |&(ref experiment, fill): &(Experiment, Fill)| {
            let jobs = Jobs::new(lab.error, experiment);
            jobs.submit(Job::Cell, Route::Bulk { depth: 1 }, move |answer, _| {
                if let Answer::Cell(measured) = answer {
                    fill.try_set(Some(measured));
                    done.try_update(|done| *done += 1);
                }
            });
            jobs
        };
        missing.map(start).collect::<Vec<Jobs>>()
    });
    view! {
        <section class="view cost" aria-label="Table 1">
            <div class="caption"><p>{CAPTION}</p></div>
            <div class="card">
                <div class="bar">
                    {super::tabs(lab)}
                    <button class="primary" hidden=move || done.get() == total on:click=toggle>
                        {move || if is_measuring.get() { "Cancel" } else { "Measure the table" }}
                    </button>
                    <progress aria-label="Cells measured" hidden=move || done.get() == total || !is_measuring.get() max=total value=done></progress>
                    <span class="hint">{move || format!("{} of {total} cells measured", done.get())}</span>
                </div>
                <div class="paper-table" tabindex="0" role="group" aria-label="The table">{tables}</div>
            </div>
            <div class="small-print">{SMALL_PRINT}</div>
        </section>
    }
    .into_any()
}

fn entry(lab: Lab, Cell { experiment, published }: Cell, fill: Fill) -> AnyView {
    let measured = |measured: Option<Measured>| {
        let Measured { text, caveat } = measured.unwrap_or(Measured { text: "not measured".into(), caveat: None });
        view! { <span class="link">{text}</span> " " <small class="remark">{caveat}</small> }.into_any()
    };
    view! {
        <button class="plain" title="Open these runs" on:click=move |_| lab.open(Ok(experiment.clone()))>
            {keyed(move || fill.get(), measured)} " " <small>{published.map(|rate| format!("bound {}", number::short(rate)))}</small>
        </button>
    }
    .into_any()
}
