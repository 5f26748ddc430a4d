//! The problem's controls, made from its descriptor.

use leptos::prelude::*;

use crate::experiment::ProblemChoice;
use crate::experiment::control::Slot;
use crate::experiment::keys::{CLAIM, CONTROLS};
use crate::problem::catalogue::{self, PROBLEMS};
use crate::problem::chain::{CHANCE, LINKS};
use crate::problem::data;
use crate::problem::formula::{EXAMPLES, FORMULA};
use crate::problem::keys::{COMPONENTS, SIGMA, START, TOLD};
use crate::setting::{Key, Values};
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::widget::field::Field;
use crate::ui::widget::{dynamic, keyed, menu, prose, segmented, when};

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

/// Online or a finite sum, and then its size.
pub fn sampling(lab: Lab) -> AnyView {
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
    keyed(sampling, move |sampling| sampling.map(switch).into_any())
}

pub fn main(lab: Lab) -> AnyView {
    let formula = when(move || lab.work.read().problem.descriptor.is_formula(), move || super::formula::view(lab));
    view! { {formula} {fields(lab, |key| MAIN.contains(&key))} {sampling(lab)} }.into_any()
}

/// The field of any of the problem's keys, with the problem's own value for a default where it has one.
pub fn field(lab: Lab, key: &'static Key) -> Field {
    let field = Field::new(lab, Slot::Problem, key);
    match TOLD.iter().position(|told| *told == key) {
        Some(index) => field.typed_only().or(move || {
            let told = lab.plan.read().context.problem.told;
            Some([told.smoothness, told.sigma, told.gap, told.rho][index].into())
        }),
        None if *key == START => field.or(move || {
            Some(lab.plan.read().context.problem.start.clone())
                .filter(|start| start.len() <= LONGEST_SHOWN_START)
                .map(Into::into)
        }),
        None => field,
    }
}

pub fn more(lab: Lab) -> AnyView {
    let functions =
        PROBLEMS.iter().filter(|problem| !problem.is_data()).map(|problem| ("", problem.name, problem.title));
    let sets = data::BUILT_IN.into_iter().zip(data::BUILT_IN_TITLES).map(|(name, title)| ("Data", name, title));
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
            let old = std::mem::take(&mut draft.view);
            [&CLAIM, &CONTROLS].into_iter().for_each(|key| draft.view.put(key, old.get(key).cloned()));
        }));
    };
    let built_in = move || {
        lab.work.with(|work| {
            Some(work.problem.descriptor.notation(&work.problem.values))
                .filter(|_| !work.problem.descriptor.is_formula())
        })
    };
    view! {
        <label class="scene"><span>"Function"</span> {menu("Function", options.into(), chosen, Callback::new(choose))}</label>
        {keyed(built_in, |formula| formula.map(|formula| view! { <p class="formula">{prose(&format!("${formula}$"))}</p> }).into_any())}
        {fields(lab, |key| ![&MAIN[..], &TOLD, &[&COMPONENTS, &START, &FORMULA, &data::POSITIVE], &data::SOURCE].concat().contains(&key))}
        {field(lab, &START).view()}
        <h3>"What methods are told"</h3>
        {TOLD.map(|key| field(lab, key).view())}
        <p class="hint">{dynamic(Box::new(move || prose(&region(lab))))}</p>
    }
    .into_any()
}

/// Where the constants hold, and how sure they are.
fn region(lab: Lab) -> String {
    let surface = &lab.plan.get().context.problem.surface;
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
