//! A race as an animated GIF. Each frame is a task of its own, so the page stays alive and Cancel is heard.

use std::time::Duration;

use leptos::prelude::*;

use super::exporter::Exporter;
use super::raster::Raster;
use crate::chart::print_figure::PrintFigure;
use crate::export::Origin;
use crate::export::gif::Film;
use crate::ui::reactive::set_scoped_timeout;

const FRAMES: u32 = 96;
/// How long a frame is shown, and how long the last is, in hundredths of a second.
const DELAYS: [u16; 2] = [8, 250];
const DENSITY: f64 = 1.5;

/// A GIF that is being made.
struct Recording {
    figure: PrintFigure,
    raster: Raster,
    gif: Film,
}

fn seek(figure: &mut PrintFigure, frame: u32) {
    if let Some((clock, moment)) = &mut figure.time {
        *moment = clock.moment(f64::from(frame) / f64::from(FRAMES));
    }
}

impl Recording {
    fn new(mut figure: PrintFigure, width: f64, origin: &Origin) -> Option<Self> {
        // The last frame has every colour, so the palette is made from it.
        seek(&mut figure, FRAMES);
        let raster = Raster::new(&figure, width, DENSITY)?;
        Some(Self { gif: Film::new(&raster.pixels(&figure)?, origin)?, figure, raster })
    }

    fn with_frame(mut self, frame: u32) -> Option<Self> {
        seek(&mut self.figure, frame);
        self.gif.add(&self.raster.pixels(&self.figure)?, DELAYS[usize::from(frame == FRAMES)])?;
        Some(self)
    }
}

/// The button that makes the GIF, and its progress.
#[component]
pub fn GifButton(
    exporter: Exporter,
    figure: impl Fn() -> Option<PrintFigure> + 'static,
    width: RwSignal<f64>,
) -> impl IntoView {
    // The frame to draw next, while a GIF is being made.
    let next = RwSignal::new(None::<u32>);
    Effect::new(move |recording: Option<Option<Recording>>| {
        let frame = next.get()?;
        let recording = untrack(|| {
            let so_far = match frame {
                0 => Recording::new(figure()?, width.get(), &exporter.origin()),
                _ => recording.flatten(),
            };
            so_far?.with_frame(frame)
        });
        if recording.is_some() && frame < FRAMES {
            set_scoped_timeout(move || next.set(Some(frame + 1)), Duration::ZERO);
            return recording;
        }
        match recording.and_then(|recording| recording.gif.finish()) {
            Some(bytes) => exporter.save(".gif", "image/gif", &bytes),
            None => exporter.trouble.set(Some("The browser could not draw the frames. Try the column width.")),
        }
        set_scoped_timeout(move || next.set(None), Duration::ZERO);
        None
    });
    let is_idle = move || next.read().is_none();
    view! {
        <button on:click=move |_| next.set(is_idle().then_some(0))>
            {move || if is_idle() { "Animated GIF" } else { "Cancel" }}
        </button>
        <progress aria-label="Frames drawn" hidden=is_idle max=FRAMES value=move || next.get().unwrap_or(0)></progress>
    }
}
