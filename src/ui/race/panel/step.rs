//! One step, explained: the pseudocode with this step's numbers, and the estimate beside the true gradient.

use std::sync::Arc;

use leptos::prelude::*;

use super::focus_menu;
use crate::chart::estimator;
use crate::method::descriptor::Line;
use crate::method::setup::Setup;
use crate::run::replay::{Estimate, Step};
use crate::tex;
use crate::text::number;
use crate::ui::race::Race;
use crate::ui::reactive::memo;
use crate::ui::screen::Picture;
use crate::ui::widget::canvas::{Easel, canvas};
use crate::ui::widget::{css, keyed, prose};

pub fn view(race @ Race { lab, results, inspector, .. }: Race) -> AnyView {
    let step = memo(move || inspector.step(inspector.focus.get()));
    let method = memo(move || {
        let (results, focus) = (results.read(), inspector.focus.get());
        let method = results.plan.experiment.methods.get(focus)?;
        Some((method.descriptor, results.plan.context.setup(method), results.runners[focus].look))
    });
    let heading = move || match step.get() {
        Some(step) => format!(
            "Step {} costs {} calls",
            number::grouped(step.index),
            number::grouped(step.to_cost - step.from_cost)
        ),
        None => "No step to show".into(),
    };
    let line = move |line: &'static Line| {
        let numbers = memo(move || numbers(line, &method.read().as_ref()?.1, step.read().as_ref()?));
        view! {
            <li class:lit=move || numbers.read().is_some()>
                {prose(line.text)}
                <span class="numbers-in" inner_html=move || tex::prose(&numbers.get().unwrap_or_default())></span>
            </li>
        }
    };
    let code = move |lines: Option<&'static crate::method::descriptor::Descriptor>| {
        view! { <ol class="code">{lines.into_iter().flat_map(|descriptor| descriptor.lines()).map(line).collect_view()}</ol> }.into_any()
    };
    let paint = move |easel: &Easel| {
        if let (Some(Step { estimate: Some(estimate), .. }), Some((.., look))) = (step.get().as_deref(), method.get()) {
            estimator::close_up(&easel.pen, easel.size, estimate, look);
        }
    };
    let print_figure = Arc::new(move || {
        Some(estimator::close_up_print_figure(step.get()?.estimate.clone()?, method.read().as_ref()?.2))
    });
    let is_solo = lab.screen.offer(Picture { names: ["estimate", "This step's estimate"], print_figure, figure: None });
    let colour = move || method.get().map(|(.., look)| css(look.colour(lab.theme.get()))).unwrap_or_default();
    let says = move |what: fn(&Step, &Estimate) -> String| {
        move || step.get().and_then(|step| Some(what(&step, step.estimate.as_ref()?)))
    };
    let plain = |_: &Step, estimate: &Estimate| match estimate.cloud.len() {
        0 if estimate.cloud_batch == 0 => "it sees no gradients, so no batch compares".into(),
        0 => "at this cost a plain batch is exact".into(),
        _ => format!(
            "plain batches of {}, the same cost: off by {}",
            number::spoken(estimate.cloud_batch as f64),
            number::short(estimate.cloud_error)
        ),
    };
    view! {
        <div class="bar">{focus_menu(race)} <b class="step-heading">{heading}</b></div>
        {keyed(move || method.read().as_ref().map(|method| method.0), code)}
        <div class="close-up" class:solo=is_solo class:idle=move || step.get().is_none_or(|step| step.estimate.is_none())>
            <div class="plot" role="img" aria-label="The estimate, the true gradient and plain batches, as arrows">
                {canvas(lab, RwSignal::new([0.0; 2]), Box::new(paint))}
            </div>
            <ul class="legend">
                <li><i class="key thin"></i> <span>"true gradient: " {says(|step, _| format!("length {}", number::short(step.gradient_norm)))}</span></li>
                <li><i class="key" style:color=colour></i> <span>"estimate v: " {says(|_, estimate| format!("off by {}", number::short(estimate.error)))}</span></li>
                <li><i class="key dots"></i> <span>{says(plain)}</span></li>
                <li>{move || if results.read().plan.context.brief.dim == 2 { "Arrows are turned to point downhill." } else { "Across is along the true gradient; up is the length of the rest." }}</li>
            </ul>
        </div>
    }
    .into_any()
}

/// The line's numbers in this step, or `None` if the step did not pass through it.
fn numbers(line: &Line, setup: &Setup, step: &Step) -> Option<String> {
    let cost =
        step.acts.iter().filter(|(act, _)| *act == line.act).map(|&(_, cost)| cost).reduce(|sum, cost| sum + cost)?;
    let value = |name: &str| match name {
        "v" => step.estimate.as_ref().map(|estimate| estimate.norm),
        "length" => Some(step.length),
        _ => setup.lookup(name),
    };
    let fill = |(index, part): (usize, &str)| {
        if index % 2 == 0 { part.into() } else { tex::number(value(part).unwrap_or(f64::NAN)) }
    };
    let filled: String = line.numbers.split('@').enumerate().map(fill).collect();
    let price = (cost > 0).then(|| format!("{} calls", number::grouped(cost)));
    Some([Some(filled).filter(|filled| !filled.is_empty()), price].into_iter().flatten().collect::<Vec<_>>().join("; "))
}
