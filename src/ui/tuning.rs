//! Tunes a race in the workers, and the switch and the progress bar that go with it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::lab::Lab;
use super::pool::{Jobs, Route};
use super::reactive::memo;
use super::widget::segmented;
use crate::method::keys::PRESET;
use crate::study::race::RacePlan;
use crate::study::tuning::{TRIALS, Tuning};
use crate::worker::{Answer, Job};

/// Tunes whatever the race has left to tune. `progress` gets the share of trials made, and `done` the race in numbers.
pub fn tune(lab: Lab, plan: Arc<RacePlan>, progress: Rc<dyn Fn(f64)>, done: Rc<dyn Fn(RacePlan)>) -> Jobs {
    let (jobs, methods) = (Jobs::new(lab, &plan.experiment), plan.untuned());
    let gathered = Rc::new(RefCell::new(vec![(Tuning::default(), false); methods.len()]));
    for (index, method) in methods.into_iter().enumerate() {
        let (plan, gathered, progress, done) = (plan.clone(), gathered.clone(), progress.clone(), done.clone());
        jobs.submit(Job::Tune { method }, Route::Bulk { depth: 1 }, move |answer, is_final| {
            let Answer::Tuning(tuning) = answer else { return };
            gathered.borrow_mut()[index] = (tuning, is_final);
            let all = gathered.borrow().clone();
            if all.iter().all(|(_, is_final)| *is_final) {
                return done(plan.tuned(all.into_iter().map(|(tuning, _)| tuning)));
            }
            let trials: u32 = all.iter().map(|(tuning, is_final)| if *is_final { TRIALS } else { tuning.trials }).sum();
            progress(f64::from(trials) / f64::from(TRIALS) / all.len() as f64);
        });
    }
    jobs
}

fn set_every_preset(lab: Lab, preset: &str) {
    lab.edit(&|draft| draft.methods.iter_mut().for_each(|method| method.values.set(&PRESET, preset)));
}

/// Turns the whole race from theory to tuned, and back.
pub fn switch(lab: Lab) -> AnyView {
    let chosen = memo(move || match lab.work.read().methods.iter().filter(|method| method.is_tuned()).count() {
        0 => "theory",
        tuned if tuned == lab.work.read().methods.len() => "tuned",
        _ => "some of each",
    });
    let options = vec![("theory", "Theory"), ("tuned", "Tuned")];
    segmented("Presets", options, chosen.into(), Callback::new(move |preset| set_every_preset(lab, preset)))
}

/// Shown over a race while its numbers are being found.
pub fn notice(lab: Lab) -> AnyView {
    view! {
        <div class="tuning" role="status" hidden=move || lab.tuning_progress.read().is_none()>
            <span>"Tuning: " {TRIALS} " trials for each method"</span>
            <progress aria-label="Trials made" value=move || lab.tuning_progress.get().unwrap_or(0.0)></progress>
            <button title="Go back to the theory's parameters" on:click=move |_| set_every_preset(lab, "theory")>"Cancel"</button>
        </div>
    }
    .into_any()
}
