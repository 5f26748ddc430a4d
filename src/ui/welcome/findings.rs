//! The sentence under a race, from its own runs and from those of two methods that are not drawn.

use leptos::prelude::*;

use crate::problem::keys::COMPONENTS;
use crate::run::Finish;
use crate::state::freshness::Plan;
use crate::state::welcome;
use crate::ui::context::Settings;
use crate::ui::jobs::planner::keep_planned;
use crate::ui::race::context::Race;
use crate::ui::race::runs::keep_running;
use crate::ui::reactive::has_faded;

pub struct Finishes<'a> {
    pub spider: &'a Finish,
    pub sgd: &'a Finish,
    pub gd: &'a Finish,
    pub svrg: &'a Finish,
    /// How many there are in all.
    pub samples: u64,
}

/// The sentence, with the children after it.
#[component]
pub fn Finding(words: fn(&Finishes) -> String, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    // They follow the paths on screen, so that they take no time from those that are awaited.
    let Race { results, .. } = expect_context();
    let shown = Memo::new(move |_| results.read().plan.clone());
    let planned = keep_planned(Memo::new(move |_| welcome::bystanders(&shown.read().experiment)));
    let plan = Memo::new(move |_| planned.get().expect("it is shown once there is a plan").race);
    view! {
        <p class="finding">
            <Show when=move || planned.read().is_some()>
                <Sentence words plan />
            </Show>
            " "
            {children.map(|children| children())}
        </p>
    }
}

/// Runs the bystanders. While any run is of earlier settings, the last sentence stays and is marked as old.
#[component]
fn Sentence(words: fn(&Finishes) -> String, plan: Memo<Plan>) -> impl IntoView {
    let (Settings { work, .. }, Race { results, .. }) = (expect_context(), expect_context());
    let others = keep_running(plan);
    let current = Memo::new(move |_| {
        let (work, own, others) = (work.read(), results.read(), others.read());
        if [&own, &others].iter().any(|results| results.plan.experiment.problem != work.problem) {
            return None;
        }
        let [spider, sgd, gd, svrg] =
            [own.lead(0), own.lead(1), others.lead(0), others.lead(1)].map(|trace| trace?.finish.as_ref());
        let samples = work.problem.values.count(&COMPONENTS)?;
        Some(words(&Finishes { spider: spider?, sgd: sgd?, gd: gd?, svrg: svrg?, samples }))
    });
    let latest = Memo::new(move |last: Option<&Option<String>>| current.get().or_else(|| last?.clone()));
    view! { <span role="status" class:faded=has_faded(move || current.read().is_none())>{latest}</span> }
}
