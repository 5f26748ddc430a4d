//! A race as an animated GIF. Each frame is a task of its own, so the page stays alive and Cancel is heard.

use std::time::Duration;

use leptos::prelude::*;
use web_sys::HtmlCanvasElement;

use super::picture::{canvas_for, develop};
use super::{origin, save};
use crate::chart::image::Image;
use crate::chart::print_figure::PrintFigure;
use crate::export::gif::Film;
use crate::ui::lab::Lab;
use crate::ui::reactive::effect_with_last;
use crate::ui::widget::canvas::context_of;

const FRAMES: u32 = 96;
/// How long a frame stands, and how long the last does, in hundredths of a second.
const DELAYS: [u16; 2] = [8, 250];
const DENSITY: f64 = 1.5;

struct Shoot {
    print_figure: PrintFigure,
    width: f64,
    canvas: HtmlCanvasElement,
    film: Film,
}

fn wind(print_figure: &mut PrintFigure, frame: u32) {
    print_figure.time = print_figure.time.map(|(clock, _)| (clock, clock.moment(f64::from(frame) / f64::from(FRAMES))));
}

fn photograph(canvas: &HtmlCanvasElement, print_figure: &PrintFigure, width: f64) -> Option<Image> {
    develop(canvas, print_figure, width)?;
    let data = context_of(canvas)?.get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into()).ok()?;
    Some(Image { columns: data.width() as usize, rows: data.height() as usize, bytes: data.data().0 })
}

impl Shoot {
    fn new(lab: Lab, (mut print_figure, width): (PrintFigure, f64)) -> Option<Self> {
        wind(&mut print_figure, FRAMES);
        let canvas = canvas_for(&print_figure, width, DENSITY)?;
        Some(Self {
            film: Film::new(&photograph(&canvas, &print_figure, width)?, &origin(lab))?,
            print_figure,
            width,
            canvas,
        })
    }

    fn take(mut self, frame: u32) -> Option<Self> {
        wind(&mut self.print_figure, frame);
        self.film
            .add(&photograph(&self.canvas, &self.print_figure, self.width)?, DELAYS[usize::from(frame == FRAMES)])?;
        Some(self)
    }
}

/// `subject` gives the print figure and its width.
pub fn view(
    lab: Lab,
    subject: Box<dyn Fn() -> Option<(PrintFigure, f64)>>,
    trouble: RwSignal<Option<&'static str>>,
) -> AnyView {
    // The frame to take next, while a film is being made.
    let next = RwSignal::new(None::<u32>);
    effect_with_last(move |last: Option<Option<(Shoot, TimeoutHandle)>>| {
        let shoot = last.flatten().inspect(|(_, timer)| timer.clear()).map(|(shoot, _)| shoot);
        let frame = next.get()?;
        let shoot = untrack(|| shoot.filter(|_| frame > 0).or_else(|| Shoot::new(lab, subject()?))?.take(frame));
        match shoot {
            Some(shoot) if frame < FRAMES => {
                let go_on = move || _ = next.try_update(|next| *next = next.map(|frame| frame + 1));
                return Some((shoot, set_timeout_with_handle(go_on, Duration::ZERO).ok()?));
            }
            _ => match shoot.and_then(|shoot| shoot.film.finish()) {
                Some(bytes) => save(lab, ".gif", "image/gif", &bytes),
                None => trouble.set(Some("The browser could not draw the frames. Try the column width.")),
            },
        }
        set_timeout(move || _ = next.try_set(None), Duration::ZERO);
        None
    });
    let is_idle = move || next.read().is_none();
    view! {
        <button on:click=move |_| next.set(is_idle().then_some(0))>{move || if is_idle() { "Animated GIF" } else { "Cancel" }}</button>
        <progress aria-label="Frames drawn" hidden=is_idle max=FRAMES value=move || next.get().unwrap_or(0)></progress>
    }
    .into_any()
}
