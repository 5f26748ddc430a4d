//! The picture as it stands, for export.

use super::scenery::Scenery;
use super::webgl::Renderer;
use crate::chart::boundary::Scatter;
use crate::chart::print_figure::stage::{Ground, SOLID_SHAPE, Stage};
use crate::chart::print_figure::{FULL_WIDTH, PrintFigure};
use crate::ui::race::Race;
use leptos::prelude::*;

/// Dots of the lit surface to a print figure's pixel.
const SURFACE_DENSITY: f64 = 2.5;

pub fn of(race: Race, scenery: Scenery, picture: &str) -> Option<PrintFigure> {
    let results = race.results.read();
    let (dim, runners, routes) = (results.plan.context.brief.dim, results.runners.clone(), scenery.routes.get());
    let stage = Stage { runners, routes, clock: race.clock.get(), moment: race.playback.moment.get() };
    Some(match picture {
        "coordinates" => stage.coordinates(dim),
        "boundary" => stage.boundary(Scatter::new(&results.plan)?),
        "3-D" if scenery.has_webgl.get() => {
            let (relief, orbit) = (scenery.relief.get()?, scenery.orbit.get());
            let size = [1.0, SOLID_SHAPE].map(|share| (share * FULL_WIDTH * SURFACE_DENSITY) as u32);
            stage.solid(relief.clone(), orbit, Renderer::photograph(&relief, orbit, size)?)
        }
        _ => {
            let [width, height] = scenery.lane_size.get();
            let (relief, window) = (scenery.relief.get()?, scenery.window.get());
            let ground = Ground {
                relief,
                window,
                shape: (height / width.max(1.0)).min(2.0),
                axes: scenery.cut.get().unwrap_or_default().axes(dim),
            };
            let columns = (picture == "lanes").then(|| scenery.columns.get_value());
            stage.lanes(ground, columns, race.marks_refreshes())
        }
    })
}
