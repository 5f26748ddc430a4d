//! The sawtooth: the estimate's mean squared error, with sliders that can push it over the line.

use std::sync::Arc;

use leptos::prelude::*;

use super::focus_menu;
use crate::chart::estimator;
use crate::chart::race::Runner;
use crate::method::keys::{BIG_BATCH, EPOCH, SAME_SAMPLE, SMALL_BATCH};
use crate::setting::Key;
use crate::study::estimate_error::{EstimateError, steps_shown};
use crate::study::race::RacePlan;
use crate::ui::controls::method::{field, setup_of};
use crate::ui::pacing::paced;
use crate::ui::pool::{Jobs, Route};
use crate::ui::race::Race;
use crate::ui::reactive::{effect, follow, memo};
use crate::ui::widget::chart::{chart, legend};
use crate::ui::widget::keyed;
use crate::worker::{Answer, Job};

static DIALS: [&Key; 4] = [&BIG_BATCH, &SMALL_BATCH, &EPOCH, &SAME_SAMPLE];

pub fn view(race @ Race { lab, inspector, .. }: Race) -> AnyView {
    // A lesson names only the methods that it compares.
    let shows_all = RwSignal::new(lab.screen.lesson.read_untracked().is_some());
    // By method, with the race that it is of. An old curve stays while its replacement is on the way, so that a slider
    // does not flicker.
    let measured = RwSignal::new(Vec::<Option<(EstimateError, Arc<RacePlan>)>>::new());
    let wanted = memo(move || {
        let (count, focus) = (lab.work.read().methods.len(), inspector.focus.get());
        let others = (0..count).filter(|&method| method != focus && shows_all.get());
        [focus.min(count - 1)].into_iter().chain(others).collect::<Vec<usize>>()
    });
    let methods = memo(move || lab.work.read().methods.iter().map(|method| method.descriptor).collect::<Vec<_>>());
    effect(move || {
        lab.openings.track();
        follow(wanted);
        follow(methods);
        measured.set(vec![None; crate::experiment::keys::MOST_METHODS]);
    });
    let is_shown = move |plan: &_| measured.read().iter().flatten().any(|(_, source)| Arc::ptr_eq(source, plan));
    let running = paced(lab.plan, Box::new(is_shown));
    effect(move || {
        let (plan, wanted) = (running.get(), wanted.get());
        let (jobs, steps) = (Jobs::new(lab.error, &plan.experiment), steps_shown(&plan, wanted[0]));
        for method in wanted.into_iter().filter(|_| plan.untuned().is_empty()) {
            let plan = plan.clone();
            jobs.submit(Job::EstimateError { method, steps }, Route::To(method + 1), move |answer, _| {
                if let (Answer::EstimateError(error), Some(mut measured)) = (answer, measured.try_write()) {
                    measured[method] = Some((error, plan.clone()));
                }
            });
        }
        jobs
    });
    let figure = memo(move || {
        let (plan, wanted, measured) = (lab.plan.get(), wanted.get(), measured.read());
        let runners = Runner::all(&plan);
        let curve = |&method: &usize| {
            let (error, source) = measured.get(method)?.as_ref()?;
            (Arc::ptr_eq(source, &plan) || !lab.is_stalled()).then(|| (&runners[method], error))
        };
        let curves: Vec<_> = wanted.iter().filter_map(curve).collect();
        estimator::sawtooth(&plan.context.setup(&plan.experiment.methods[wanted[0]]), &curves)
    });
    let has_no_estimate = move || {
        measured
            .read()
            .get(wanted.read()[0])
            .is_some_and(|error| error.as_ref().is_some_and(|(error, _)| error.mean.is_empty()))
    };
    let dials = move |method: usize| {
        let setup = setup_of(lab, method);
        let keys = move || {
            let parameters = setup.get().map(|setup| setup.parameters).unwrap_or_default();
            DIALS
                .iter()
                .filter_map(|dial| parameters.iter().find(|parameter| parameter.key == *dial))
                .map(|parameter| parameter.key)
                .collect::<Vec<_>>()
        };
        keyed(keys, move |keys| {
            view! { <div class="dials">{keys.into_iter().map(|key| field(lab, method, setup, key).view()).collect_view()}</div> }.into_any()
        })
    };
    view! {
        <div class="bar">
            {focus_menu(race)}
            <label class="check"><input type="checkbox" prop:checked=shows_all on:change=move |event| shows_all.set(event_target_checked(&event)) /> "Show the other methods"</label>
        </div>
        {chart(lab, ["error", "The estimate's squared error at each step"], figure, None.into())}
        {legend(lab.theme, figure)}
        <p class="remark" hidden=move || !has_no_estimate()>"This method keeps no gradient estimate here, so there is no error to show."</p>
        {keyed(move || lab.controls.read().is_none().then(|| wanted.read()[0]), move |method| method.map(dials).into_any())}
    }
    .into_any()
}
