//! The paper's Table 1, filled by real runs.

use leptos::prelude::*;

use super::tabs::ChartTabs;
use crate::Experiment;
use crate::study::findings::Findings;
use crate::study::table::{self, Cell, EXPONENTS, Measured, Row, SADDLES};
use crate::text::number;
use crate::ui::context::{Alert, CurrentFindings, Editor, Halt, KeptWork};
use crate::ui::jobs::pool::{Jobs, Route};
use crate::ui::reactive::owning_effect;
use crate::ui::widget::button::single_click;
use crate::ui::widget::text::Prose;
use crate::worker::{Answer, Job};

const CAPTION: &str =
    "The paper's table of rivals, measured. Published exponents are upper bounds; a click on any cell opens its runs.";
const SMALL_PRINT: &str = "Exponents are fitted on the long slope over a short range, with 95% intervals over seeds, \
    so they can come out a little above a bound that hides logarithms. No problem of ours shows the second-order \
    exponents, so those rows give a median cost on the saddle, with one search threshold for all.";

/// Each cell that has been measured, by its place: row by row through both parts.
type Measurements = RwSignal<Vec<(usize, Measured)>>;

fn find(measured: &[(usize, Measured)], index: usize) -> Option<Measured> {
    measured.iter().find(|cell| cell.0 == index).map(|cell| cell.1.clone())
}

fn experiments(rows: &[Row]) -> impl Iterator<Item = Experiment> {
    rows.iter().flat_map(|row| row.cells.iter().flatten()).map(|cell| cell.experiment.clone())
}

/// The table, and the button that measures it.
#[component]
pub fn TableOne() -> impl IntoView {
    let (Halt { is_halted, .. }, alert) = (expect_context(), expect_context::<Alert>());
    let [first, second] = table::rows();
    let cells: Vec<Experiment> = experiments(&first).chain(experiments(&second)).collect();
    let (total, offset) = (cells.len(), experiments(&first).count());
    let KeptWork { cells: measured, is_measuring_table, .. } = expect_context();
    let is_measuring = Memo::new(move |_| is_measuring_table.get() && !is_halted.get());
    let done = Memo::new(move |_| measured.read().len());
    let findings =
        move || (0..total).map(|index| find(&measured.read(), index)).collect::<Option<_>>().map(Findings::Table);
    expect_context::<CurrentFindings>().publish(|| false, findings);
    owning_effect(move || {
        if !is_measuring.get() {
            return Vec::new();
        }
        let measure = |index: usize| {
            let jobs = Jobs::new(alert, &cells[index]);
            jobs.submit(Job::Cell, Route::Bulk { depth: 1 }, move |answer, _| {
                if let Answer::Cell(cell) = answer {
                    measured.write().retain(|cell| cell.0 != index);
                    measured.write().push((index, cell));
                }
            });
            jobs
        };
        (0..total).filter(|&index| find(&measured.read_untracked(), index).is_none()).map(measure).collect()
    });
    let toggle = single_click(move || {
        is_measuring_table.set(!is_measuring.get());
        is_halted.set(false);
    });
    let is_done = move || done.get() == total;
    view! {
        <section class="view cost" aria-label="Table 1">
            <div class="caption"><p>{CAPTION}</p></div>
            <div class="card">
                <div class="bar">
                    <ChartTabs />
                    <button class="primary" hidden=is_done on:click=toggle>
                        {move || if is_measuring.get() { "Cancel" } else { "Measure the table" }}
                    </button>
                    <progress
                        aria-label="Cells measured"
                        hidden=move || is_done() || !is_measuring.get()
                        max=total
                        value=done
                    ></progress>
                    <span class="hint">{move || format!("{} of {total} cells measured", done.get())}</span>
                </div>
                <div class="paper-table" tabindex="0" role="group" aria-label="The table">
                    <Part title="First order: exponents" columns=&EXPONENTS rows=first offset=0 measured />
                    <Part title="Second order: calls on the saddle" columns=&SADDLES rows=second offset measured />
                </div>
            </div>
            <div class="small-print">{SMALL_PRINT}</div>
        </section>
    }
}

/// The first-order or the second-order rows.
#[component]
fn Part(
    title: &'static str,
    columns: &'static [(&'static str, &'static str)],
    rows: Vec<Row>,
    /// Where its first cell is in `measured`.
    offset: usize,
    measured: Measurements,
) -> impl IntoView {
    let mut headings = vec![title];
    headings.extend(columns.iter().map(|(heading, _)| *heading));
    if rows.iter().any(|row| row.method.leaves_saddles) {
        headings.push("Published worst case");
    }
    let mut indices = offset..;
    let mut cell = |cell: Option<Cell>| {
        let button = cell.and_then(|cell| {
            let index = indices.next()?;
            Some(view! { <CellButton cell measured=Memo::new(move |_| find(&measured.read(), index)) /> })
        });
        view! { <td>{button}</td> }
    };
    let row = |row: Row| {
        let (standing, method) = (row.standing(), row.method);
        let worst_case = method.leaves_saddles.then(|| method.worst_case.clone());
        view! {
            <tr>
                <th scope="row">{method.title.clone()} " " <small>{standing}</small></th>
                {row.cells.into_iter().map(&mut cell).collect_view()}
                {worst_case.map(|source| view! { <td class="bound"><Prose source /></td> })}
            </tr>
        }
    };
    let heading = |words| view! { <th scope="col">{words}</th> };
    view! {
        <table>
            <thead><tr>{headings.into_iter().map(heading).collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
}

/// What was measured for a cell. It opens the cell's runs.
#[component]
fn CellButton(cell: Cell, measured: Memo<Option<Measured>>) -> impl IntoView {
    let (editor, Cell { experiment, published }) = (expect_context::<Editor>(), cell);
    view! {
        <button class="plain" title="Open these runs" on:click=move |_| editor.open(Ok(experiment.clone()))>
            <span class="link">{move || measured.get().map_or("not measured".into(), |cell| cell.text)}</span>
            " "
            <small class="remark">{move || measured.get().and_then(|cell| cell.caveat)}</small>
            " "
            <small>{published.map(|rate| format!("bound {}", number::short(rate)))}</small>
        </button>
    }
}
