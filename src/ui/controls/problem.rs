//! The problem's controls, made from its descriptor.

use leptos::prelude::*;

use crate::experiment::ProblemChoice;
use crate::experiment::keys::CLAIM;
use crate::math::number;
use crate::problem::catalogue::{self, PROBLEMS};
use crate::problem::chain::{CHANCE, LINKS};
use crate::problem::data;
use crate::problem::formula::{EXAMPLES, FORMULA};
use crate::problem::keys::{COMPONENTS, SIGMA, START, TOLD};
use crate::setting::{Key, Values};
use crate::ui::lab::{Lab, Slot};
use crate::ui::widget::field::Field;
use crate::ui::widget::{dynamic, keyed, menu, prose, segmented};

/// The keys that are always in view.
static MAIN: [&Key; 6] = [&LINKS, &CHANCE, &SIGMA, &data::LOSS, &data::NONCONVEX, &data::STANDARDIZE];
/// A start with more coordinates than this is not spelled out in its field.
const LONGEST_SHOWN_START: usize = 20;

/// Fields for those of the problem's keys that are wanted and have an effect.
fn fields(lab: Lab, is_wanted: fn(&Key) -> bool) -> AnyView {
    let keys = move || {
        let ProblemChoice { descriptor, values, .. } = &lab.work.read().problem;
        let keys: Vec<&Key> =
            descriptor.keys().into_iter().filter(|key| is_wanted(key) && descriptor.uses(key, values)).collect();
        (descriptor.is_chain(), keys)
    };
    keyed(keys, move |(_, keys)| {
        keys.into_iter().map(|key| Field::new(lab, Slot::Problem, key).view()).collect_view().into_any()
    })
}

pub fn main(lab: Lab) -> AnyView {
    let sampling = move || {
        let ProblemChoice { descriptor, values, .. } = &lab.work.read().problem;
        descriptor.uses(&COMPONENTS, values).then(|| descriptor.is_chain())
    };
    let switch = move |is_chain: bool| {
        let is_finite = move || lab.get(Slot::Problem, &COMPONENTS).is_some();
        let chosen = Signal::derive(move || if is_finite() { "finite" } else { "online" });
        let n = if is_chain { 4.0 } else { 256.0 };
        let choose = move |choice| {
            _ = (choice != chosen.get())
                .then(|| lab.set(Slot::Problem, &COMPONENTS, (choice == "finite").then(|| n.into())))
        };
        let words = if is_chain { ["One chain", "Blocks"] } else { ["Online", "Finite sum"] };
        view! {
            {segmented("Sampling", vec![("online", words[0]), ("finite", words[1])], chosen, Callback::new(choose))}
            {keyed(is_finite, move |is_finite| is_finite.then(|| Field::new(lab, Slot::Problem, &COMPONENTS).view()).into_any())}
        }
    };
    let formula = keyed(
        move || lab.work.read().problem.descriptor.is_formula(),
        move |is_own| is_own.then(|| super::formula::view(lab)).into_any(),
    );
    view! { {formula} {fields(lab, |key| MAIN.contains(&key))} {keyed(sampling, move |sampling| sampling.map(switch).into_any())} }.into_any()
}

pub fn more(lab: Lab) -> AnyView {
    let functions =
        PROBLEMS.iter().filter(|problem| !problem.is_data()).map(|problem| ("", problem.name, problem.title));
    let sets = [("Data", "breast-cancer", "Breast cancer"), ("Data", "digits", "Handwritten digits")];
    let options =
        functions.chain(sets).map(|(group, name, title)| (group, name.into(), title.into())).collect::<Vec<_>>();
    let chosen = Signal::derive(move || {
        lab.work
            .with(|work| work.problem.values.text(&data::DATASET).unwrap_or(work.problem.descriptor.name).to_owned())
    });
    let choose = move |name: String| {
        let Some(descriptor) = catalogue::find(&name) else {
            return lab.open(crate::ui::data::on_data(&lab.experiment.get(), &[(&data::DATASET, &name)]));
        };
        lab.open(lab.experiment.get().edited(|draft| {
            draft.problem = ProblemChoice { descriptor, values: Values::default(), data: None };
            if descriptor.is_formula() {
                draft.problem.values.set(&FORMULA, EXAMPLES[0].1);
                draft.problem.values.set(&START, EXAMPLES[0].2.to_vec());
            }
            draft.sweep = draft.sweep.take().map(|_| Values::default());
            let claim = draft.view.get(&CLAIM).cloned();
            draft.view = Values::default();
            draft.view.put(&CLAIM, claim);
        }));
    };
    let start = move || {
        Some(lab.plan.read().course.problem.start.clone())
            .filter(|start| start.len() <= LONGEST_SHOWN_START)
            .map(Into::into)
    };
    let built_in = move || {
        lab.work.with(|work| {
            Some(work.problem.descriptor.notation(&work.problem.values))
                .filter(|_| !work.problem.descriptor.is_formula())
        })
    };
    let told = |(index, key): (usize, &'static Key)| {
        let default = move || {
            let told = lab.plan.read().course.problem.told;
            Some([told.smoothness, told.sigma, told.gap, told.rho][index].into())
        };
        Field::new(lab, Slot::Problem, key).or(default).typed_only().view()
    };
    view! {
        <label class="scene"><span>"Function"</span> {menu("Function", options.into(), chosen, Callback::new(choose))}</label>
        {keyed(built_in, |formula| formula.map(|formula| view! { <p class="formula">{prose(&format!("${formula}$"))}</p> }).into_any())}
        {fields(lab, |key| ![&MAIN[..], &TOLD, &[&COMPONENTS, &START, &FORMULA, &data::POSITIVE], &data::SOURCE].concat().contains(&key))}
        {Field::new(lab, Slot::Problem, &START).or(start).view()}
        <h3>"What methods are told"</h3>
        {TOLD.into_iter().enumerate().map(told).collect_view()}
        <p class="hint">{dynamic(Box::new(move || prose(&region(lab))))}</p>
    }
    .into_any()
}

/// Where the constants hold, and how sure they are.
fn region(lab: Lab) -> String {
    let surface = &lab.plan.get().course.problem.surface;
    let ranges = surface.region.iter().map(|ends| format!("[{}]", ends.map(number::short).join(", ")));
    let place = match surface.region.len() {
        0 => "everywhere".into(),
        1 | 2 => ranges
            .zip(["x", "y"])
            .map(|(range, name)| format!("for ${name} ∈ {range}$"))
            .collect::<Vec<_>>()
            .join(" and "),
        _ if surface.is_estimated => "in the region".into(),
        _ => format!("while every coordinate is in ${}$", ranges.take(1).collect::<String>()),
    };
    match (surface.is_estimated, lab.plan.read().chain()) {
        (true, _) => format!("Unless you set them, $L$, $Δ$ and $ρ$ are estimates, sampled {place}."),
        (_, Some(_)) => format!("The chain's constants hold {place}. Its $ρ$ is a numerical estimate."),
        _ => format!("The problem's own constants hold {place}."),
    }
}
