//! Says why a race gets nowhere, and offers ways on.

use leptos::prelude::*;

use crate::experiment::control::Slot;
use crate::experiment::keys::EPSILON;
use crate::method::keys::Preset;
use crate::problem::keys::TOLD_SMOOTHNESS;
use crate::state::stall;
use crate::text::number;
use crate::ui::context::{Alert, CurrentFindings, Editor, Settings};
use crate::ui::controls::presets::set_every_preset;
use crate::ui::jobs::pool::{Jobs, Route};
use crate::ui::race::context::Race;
use crate::ui::reactive::owning_effect;
use crate::ui::widget::button::single_click;
use crate::worker::{Answer, Job};

/// Nothing, unless the theory's settings leave every method near its start.
#[component]
pub fn StallNotice() -> impl IntoView {
    let (Race { results, .. }, findings) = (expect_context(), expect_context::<CurrentFindings>());
    let Settings { controls, .. } = expect_context();
    let words = Memo::new(move |_| stall::explanation(&results.read()).filter(|_| !findings.is_old()));
    view! {
        <Show when=move || words.read().is_some()>
            <div class="stall" role="status">
                <p>{words}</p>
                // An assignment or a lesson has its own choice of controls.
                <Show when=move || controls.read().is_none()>
                    <WaysOn />
                </Show>
            </div>
        </Show>
    }
}

/// A button for each change that lengthens the steps.
#[component]
fn WaysOn() -> impl IntoView {
    let (Race { results, .. }, editor, alert) =
        (expect_context(), expect_context::<Editor>(), expect_context::<Alert>());
    let (plan, local) = (Memo::new(move |_| results.read().plan.clone()), RwSignal::new(None::<f64>));
    owning_effect(move || {
        let (jobs, told) = plan.with(|plan| (Jobs::new(alert, &plan.experiment), plan.brief.constants.smoothness));
        jobs.submit(Job::Curvature, Route::To(0), move |answer, _| {
            if let Answer::Curvature(curvature) = answer {
                local.try_set(Some(number::round(curvature, 2)).filter(|&it| it > 0.0 && it < told / 2.0));
            }
        });
        jobs
    });
    let looser = move || number::round(10.0 * plan.read().brief.epsilon, 4);
    let tell = move || editor.set(Slot::Problem, &TOLD_SMOOTHNESS, local.get().map(Into::into));
    view! {
        <div class="row">
            <button hidden=move || local.read().is_none() on:click=single_click(tell)>
                "Use the curvature at the start, L = " {move || local.get().map(number::short)}
            </button>
            <button on:click=single_click(move || editor.set(Slot::Top, &EPSILON, Some(looser().into())))>
                "Aim for ε = " {move || number::short(looser())}
            </button>
            <button on:click=move |_| set_every_preset(editor, Some(Preset::Tuned))>"Tune the methods"</button>
        </div>
    }
}
