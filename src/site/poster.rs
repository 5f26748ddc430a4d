//! The front door's picture as SVG, from a real run, for the HTML to carry.

use std::sync::Arc;

use crate::chart::altitude::band_colour;
use crate::chart::frame::{Frame, Rect};
use crate::chart::lane::travelled;
use crate::chart::relief::{Relief, surveyed};
use crate::chart::route::Route;
use crate::chart::style::{Look, Theme, css_colour};
use crate::chart::welcome::{MARKER_RADIUS, SCENE, SIZE, STILL_COST, WIDTHS, WINDOW};
use crate::executor::block_on;
use crate::experiment::scenes;
use crate::run::trace::{Detail, Moment, Tracer};
use crate::study::plane::{Cut, Plane};
use crate::study::race::{BuiltRace, Entry};
use crate::study::terrain::Terrain;

/// Its place in `index.html`.
pub const PLACE: &str = "<!-- poster -->";

/// A path's data, in whole pixels, each point relative to the last.
fn path(pixels: &[[f64; 2]]) -> String {
    let whole: Vec<[i64; 2]> = pixels.iter().map(|pixel| pixel.map(|part| part.round() as i64)).collect();
    let moves = whole.windows(2).map(|pair| format!(" {} {}", pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]));
    format!("M{} {}l0 0{}", whole[0][0], whole[0][1], moves.collect::<String>().replace(" -", "-"))
}

/// A line keeps its width however the picture is stretched, and one of no length is a round dot.
fn line(pixels: &[[f64; 2]], colour: &str, width: f64) -> String {
    format!(
        r#"<path d="{}" stroke="{colour}" stroke-width="{width}" vector-effect="non-scaling-stroke"/>"#,
        path(pixels)
    )
}

/// The `<symbol>` that both the still page and the live one show.
pub fn symbol() -> String {
    let race = BuiltRace::new(&scenes::find(SCENE).experiment());
    let (problem, frame) = (&race.context.problem, Frame::over(Rect::of_size(SIZE), WINDOW));
    let plane = Plane::along(&problem.start, Cut::FIRST_TWO);
    let relief = Relief::new(block_on(Terrain::survey(problem, &plane, surveyed(WINDOW), SIZE[0] / SIZE[1])));
    let fill = |band| css_colour(band_colour(Theme::Landscape, band));
    let mut shapes = vec![format!(r#"<rect width="100%" height="100%" fill="{}"/>"#, fill(0))];
    for (rings, band) in relief.bands.iter().zip(1..) {
        let pixels = rings.iter().map(|ring| ring.iter().map(|&point| frame.pixel(point)).collect::<Vec<_>>());
        shapes.push(format!(r#"<path d="{}" fill="{}"/>"#, pixels.map(|it| path(&it)).collect::<String>(), fill(band)));
    }
    let mut markers = Vec::new();
    for (method, (look, width)) in Look::all(&race.experiment).into_iter().zip(WIDTHS).enumerate().rev() {
        let trace = block_on(Tracer::new(race.start(Entry { method, repeat: 0 }), Detail::Full).complete());
        let route = Route::new(Arc::new(trace), None).expect("the scene has two dimensions");
        let pixels = travelled(&frame, &route, route.trace.place(Moment::Cost(STILL_COST)));
        let (colour, head) = (css_colour(look.colour(Theme::Landscape)), &pixels[pixels.len() - 1..]);
        shapes.push(line(&pixels, &colour, width));
        markers.extend([line(head, "#fff", 2.0 * MARKER_RADIUS + 2.0), line(head, &colour, 2.0 * MARKER_RADIUS - 2.0)]);
    }
    format!(
        r#"<symbol id="poster" viewBox="0 0 {} {}" preserveAspectRatio="none"><g fill="none" stroke-linecap="round" stroke-linejoin="round">{}{}</g></symbol>"#,
        SIZE[0],
        SIZE[1],
        shapes.concat(),
        markers.concat()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_written_in_relative_whole_pixels() {
        assert_eq!(path(&[[10.2, 5.0], [13.0, 1.4], [12.0, 3.0]]), "M10 5l0 0 3-4-1 2");
    }
}
