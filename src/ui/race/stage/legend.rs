//! What a landscape's colours and marks mean.

use leptos::prelude::*;

use super::landscape::Landscape;
use super::start;
use crate::chart::altitude::{BANDS, band_colour};
use crate::chart::style::{Theme, css_colour};
use crate::chart::{lane, orbit};
use crate::experiment::keys::PathPicture;
use crate::study::terrain::Stationary;
use crate::text::number;
use crate::ui::context::{Halt, Settings};
use crate::ui::race::context::Race;

const LANDMARKS: [(Stationary, &str); 3] =
    [(Stationary::Minimum, "○ minimum"), (Stationary::Saddle, "× saddle"), (Stationary::Maximum, "+ maximum")];

/// The scale of heights, then the marks that are in the picture.
#[component]
pub fn LandscapeLegend(landscape: Landscape) -> impl IntoView {
    let (race, settings, halt) = (expect_context::<Race>(), expect_context::<Settings>(), expect_context::<Halt>());
    let height = move |share: f64| {
        move || {
            let altitude = landscape.relief.get()?.altitude;
            // The lowest point of a grid is only near the true one, so its last digits mean nothing.
            let unit = libm::exp10(libm::log10(altitude.height(1.0) - altitude.height(0.0)).floor() - 1.0);
            Some(number::short((altitude.height(share) / unit).round() * unit + 0.0))
        }
    };
    let colours: Vec<String> = (0..BANDS).map(|band| css_colour(band_colour(Theme::Landscape, band))).collect();
    let marks = Memo::new(move |_| {
        if race.picture.get() == PathPicture::Surface && landscape.has_webgl.get() {
            return vec![orbit::HEIGHT_WORDS.to_owned()];
        }
        let can_move = race.results.read().dim() == 2 && start::can_move(settings, halt);
        let mut marks = vec![String::from(if can_move { "★ start: drag it" } else { "★ start" })];
        let relief = landscape.relief.get();
        let is_there = |kind| relief.iter().flat_map(|relief| &relief.terrain.landmarks).any(|it| it.kind == kind);
        marks.extend(LANDMARKS.iter().filter(|mark| is_there(mark.0)).map(|mark| mark.1.into()));
        let has_beads = race.picture.get() == PathPicture::Lanes && race.results.read().plan.experiment.seeds() == 1;
        let slice = (has_beads && race.results.read().has_ended()).then(|| landscape.bead_slice.get());
        marks.extend(lane::marks_in_words(race.marks_refreshes(), slice));
        marks
    });
    view! {
        <p class="legend">
            <span>
                "f: " {height(0.0)}
                <i class="key ramp" style:background=format!("linear-gradient(90deg, {})", colours.join(", "))></i>
                {height(1.0)}
            </span>
            {move || marks.get().into_iter().map(|words| view! { <span>{words}</span> }).collect_view()}
        </p>
    }
}
