//! A picture of real samples, with the one thing to touch in it. The tour and the lessons share it.

use leptos::prelude::*;

use super::jobs::answered::{keep_answered, keep_relief};
use super::jobs::planner::Planner;
use super::widget::canvas::Canvas;
use super::widget::drag_handle::DragHandle;
use super::widget::size::Size;
use super::widget::stops::Stops;
use crate::chart::pen::Pen;
use crate::chart::print_figure::{Entry, PrintFigure};
use crate::chart::samples::Subject;
use crate::worker::{Answer, Job};

const BATCHES: &[f64] = &[1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0, 256.0];
const STEPS: &[f64] = &[1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0];

pub type Export = RwSignal<Option<Callback<(), Option<PrintFigure>>>>;

/// The picture at the start of the planned problem, over a bar with its control and what it has found.
#[component]
pub fn Samples(
    /// What it opens on.
    opening: Subject,
    /// Is given the way to draw it for export.
    #[prop(optional)]
    export: Export,
) -> impl IntoView {
    let Planner { plan, .. } = expect_context();
    let (subject, size) = (RwSignal::new(opening), RwSignal::new([0.0; 2]));
    let start = Memo::new(move |_| <[f64; 2]>::try_from(&plan.read().problem.start[..]).ok());
    let frame = move || Some(opening.frame(start.get()?, Some(size.get()).filter(|size| size[1] > 0.0)?));
    let relief = keep_relief(move || {
        let frame = frame()?;
        let corners =
            [[frame.rect.left, frame.rect.bottom], [frame.rect.right, frame.rect.top]].map(|at| frame.point(at));
        let window = [0, 1].map(|axis| corners.map(|corner| corner[axis]));
        Some((plan.read().experiment.clone(), window, frame.rect.width() / frame.rect.height()))
    });
    let sampled = keep_answered(
        move || Some((plan.read().experiment.clone(), Job::Samples(subject.get().sampling(start.get()?)))),
        |answer| if let Answer::Samples(sampled) = answer { Some(sampled) } else { None },
    );
    let paint_ground = move |pen: &Pen, size: Size| {
        if let Some((start, relief)) = start.get().zip(relief.get()) {
            opening.draw_ground(&pen.on_landscape(), size, start, &relief);
        }
    };
    let paint = move |pen: &Pen, size: Size| {
        if let Some(sampled) = &*sampled.read() {
            opening.draw(&pen.on_landscape(), size, sampled);
        }
    };
    export.set(Some(Callback::new(move |()| {
        let (start, relief, sampled, [width, height]) = (start.get()?, relief.get()?, sampled.get()?, size.get());
        Some(PrintFigure::still(
            vec![Entry::words(opening.finding(&sampled))],
            height / width.max(1.0),
            move |pen, size| {
                opening.draw_ground(pen, size, start, &relief);
                opening.draw(pen, size, &sampled);
            },
        ))
    })));
    let second_point = Signal::derive(move || match subject.get() {
        pair @ Subject::Pair { .. } => Some(frame()?.pixel(pair.sampling(start.get()?).points[1])),
        _ => None,
    });
    let on_move = move |pixel| {
        if let Some((frame, start)) = frame().zip(start.get()) {
            let point = frame.point(frame.rect.grown(-12.0).clamp(pixel));
            subject.set(Subject::Pair { offset: [point[0] - start[0], point[1] - start[1]] });
        }
    };
    let finding = move || sampled.read().as_ref().map(|sampled| opening.finding(sampled));
    view! {
        <div class="ground">
            <Canvas size paint=paint_ground />
            <Canvas paint />
            <div class="cover" role="img" aria-label="Slopes from real samples, as arrows"></div>
            <DragHandle name="The second point" pixel=second_point on_move invitation="drag me" />
        </div>
        <div class="under-ground">
            <p class="finding" role="status">{finding}</p>
            <Amount subject />
        </div>
    }
}

/// The slider, for a subject that has one.
#[component]
fn Amount(subject: RwSignal<Subject>) -> impl IntoView {
    let (label, stops, make): (_, _, fn(f64) -> Subject) = match subject.get_untracked() {
        Subject::Cloud { .. } => ("Samples in a guess", BATCHES, |batch| Subject::Cloud { batch: batch as u64 }),
        Subject::Hops { .. } => ("Steps", STEPS, |steps| Subject::Hops { steps: steps as usize }),
        Subject::Pair { .. } => return None,
    };
    let value = Signal::derive(move || stops.iter().copied().find(|&stop| make(stop) == subject.get()).unwrap_or(1.0));
    Some(view! { <Stops label stops value on_change=move |stop| subject.set(make(stop)) is_counted=true /> })
}
