//! The front door's picture. The build draws one moment of it into the HTML, and the page goes on from there.

use super::frame::Frame;
use super::lane::travelled;
use super::pen::{Pen, Stroke};
use super::route::Route;
use super::style::Look;
use crate::problem::Window;
use crate::run::trace::Moment;

pub const SCENE: &str = "first-race";
/// It is the same at every size, so that the still picture and the live one agree.
pub const WINDOW: Window = [[0.2, 15.4], [-2.3, 2.7]];
/// The width and the height that the terrain is surveyed for.
pub const SIZE: [f64; 2] = [1280.0, 440.0];
/// The cost at which the still picture stands.
pub const STILL_COST: f64 = 4000.0;
/// The widths of SPIDER's path and of SGD's.
pub const WIDTHS: [f64; 2] = [3.5, 1.4];
pub const MARKER_RADIUS: f64 = 7.5;
/// Half the width of the longest words under a runner's name.
const ROOM: f64 = 134.0;

/// Where a runner's name stands: SPIDER's above the valley and SGD's below it, following the path but not its jitter.
pub fn name_spot(frame: &Frame, method: usize, route: &Route, moment: Moment) -> [f64; 2] {
    let (place, [width, height]) = (route.trace.place(moment), [frame.rect.width(), frame.rect.height()]);
    let recent = &route.points[place.index.saturating_sub(40)..=place.index];
    let x = frame.across(recent.iter().map(|point| point[0]).sum::<f64>() / recent.len() as f64);
    // The top left is for the start.
    let (least, y) = if method == 0 {
        (0.12 * width + 220.0, (0.2 * height).max(52.0))
    } else {
        (0.0, (0.84 * height).min(height - 52.0))
    };
    [x.max(least).max(ROOM).min(width - ROOM), y]
}

pub fn draw_paths(pen: &Pen, frame: &Frame, routes: &[(Route, Look)], moment: Moment) {
    // SGD's thin path goes under SPIDER's where it would blot that out, and over it where it would be hidden.
    let mut in_order: Vec<_> = routes.iter().zip(WIDTHS).collect();
    in_order.sort_by_key(|((route, look), _)| !(*look == Look::SGD && route.is_tangled));
    for ((route, look), width) in in_order {
        let line = travelled(frame, route, route.trace.place(moment));
        pen.line(&line, Stroke::solid(look.colour(pen.theme), 1.0, width));
    }
    for (method, (route, look)) in routes.iter().enumerate().rev() {
        let at = frame.pixel(route.at(route.trace.place(moment)));
        pen.line(&[at, name_spot(frame, method, route, moment)], Stroke::solid(pen.theme.ink(), 0.45, 1.0));
        pen.shape(
            &look.marker(at, MARKER_RADIUS),
            look.colour(pen.theme).into(),
            Stroke::solid(pen.theme.ink(), 1.0, 2.0),
        );
    }
}
