//! Measured cost curves, filling in as runs finish.

use leptos::prelude::*;

use super::session::Session;
use crate::chart::cost;
use crate::chart::style::Look;
use crate::study::remarks::Remark;
use crate::study::sweep::Curve;
use crate::text::number;
use crate::ui::caption;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::chart::chart;
use crate::ui::widget::{dynamic, halt_button, swatch};

pub fn view(lab: Lab) -> AnyView {
    let Some(session) = Session::new(lab) else { return ().into_any() };
    let report = session.report;
    let figure = memo(move || cost::figure(&session.plan.read(), &report.read()));
    let remarks = memo(move || {
        let text =
            "Published exponents are worst cases. Slopes measured on one problem are no proof of optimality.".into();
        let general = lab.scene.read().is_none().then_some(Remark { text, is_warning: false });
        lab.plan.read().remarks(|_| None).into_iter().chain(general).collect()
    });
    let bound = move || {
        let is_drawn =
            report.read().curves.iter().flat_map(|curve| &curve.points).any(|point| point.lower_bound.is_some());
        let source = lab.plan.read().chain().filter(|_| is_drawn)?.bound_source();
        Some(format!(
            "Shaded grey: costs at which a method that starts at 0 and stays in the span of its gradients {source}."
        ))
    };
    view! {
        <section class="view cost" aria-label="Cost">
            {caption::view(lab)}
            <div class="card tall">
                {progress(lab, session)}
                {chart(lab, ["cost", "Measured cost"], figure, None.into())}
                <p class="legend">
                    <span><i class="key"></i> "median, with its fitted slope"</span>
                    <span><i class="key band"></i> "quartiles"</span>
                    <span><i class="key dashed"></i> "worst-case slope from theory, at an arbitrary height"</span>
                    <span><i class="key open"></i> {move || unfinished(report.read().curves.iter().map(censored).sum())}</span>
                </p>
                <p class="hint">{bound}</p>
            </div>
            {dynamic(Box::new(move || slopes(lab, session)))}
            {caption::footer(lab, remarks)}
        </section>
    }
    .into_any()
}

fn censored(curve: &Curve) -> usize {
    if curve.reason.is_some() { 0 } else { curve.points.iter().map(|point| point.censored.len()).sum() }
}

fn unfinished(count: usize) -> String {
    format!("runs that never finished: {count}")
}

fn progress(lab: Lab, session: Session) -> AnyView {
    let total = move || session.scores.read().len();
    let done = memo(move || session.scores.read().iter().flatten().count());
    let status = move || match (done.get() == total(), lab.is_halted.get()) {
        (true, _) => format!("Measured on {} runs", total()),
        (false, true) if done.get() == 0 => format!("{} runs are waiting", total()),
        (false, true) => format!("Cancelled after {} of {} runs", done.get(), total()),
        (false, false) => {
            let tuning =
                session.tuning.get().map(|share| format!("; tuning the next point: {}", number::percent(share)));
            format!("{} of {} runs{}", done.get(), total(), tuning.unwrap_or_default())
        }
    };
    view! {
        <div class="bar">
            {super::tabs(lab)}
            <span class="hint">{status}</span>
            <progress aria-label="Runs finished" hidden=move || done.get() == total() max=total value=done></progress>
            {halt_button(lab.is_halted, Signal::derive(move || done.get() == total()))}
        </div>
    }
    .into_any()
}

fn slopes(lab: Lab, session: Session) -> AnyView {
    let plan = session.plan.get();
    let dearest = plan.ats().max_by(|a, b| plan.size(*a).total_cmp(&plan.size(*b))).unwrap_or_default();
    let row = |(curve, look): (&Curve, Look)| {
        let last = curve.points.iter().find(|point| point.at == dearest);
        let searching = last
            .and_then(|point| point.split)
            .map(|[search, rest]| format!(", {} searching", number::percent(search / (search + rest))));
        let cells = [
            if curve.reason.is_some() { "does not apply".into() } else { curve.slope_text() },
            curve.theory_slope.map_or("–".into(), |slope| format!("{slope:.2}")),
            last.and_then(|point| point.median).map_or("–".into(), number::spoken) + &searching.unwrap_or_default(),
            censored(curve).to_string(),
        ];
        view! { <tr><th scope="row">{swatch(look, lab.theme)} {curve.label.clone()}</th> {cells.map(|text| view! { <td>{text}</td> })}</tr> }
    };
    let last_heading = format!("Cost at {} = {}", plan.over.names()[0], number::short(dearest));
    let headings = ["Method", "Slope (95% interval)", "Worst case", &last_heading, "Unfinished"].map(String::from);
    view! {
        <div class="results" tabindex="0" role="group" aria-label="Slopes">
            <table>
                <thead><tr>{headings.map(|words| view! { <th scope="col">{words}</th> })}</tr></thead>
                <tbody>{session.report.read().curves.iter().zip(Look::all(&plan.experiment)).map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
