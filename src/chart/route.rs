//! A trace laid onto a plane, ready to be drawn at any moment.

use std::sync::Arc;

use crate::math::vector::distance;
use crate::problem::{Summary, Window};
use crate::run::trace::{Moment, Place, Trace};
use crate::study::plane::Plane;

#[derive(Clone)]
pub struct Route {
    pub trace: Arc<Trace>,
    /// One for each record.
    pub points: Vec<[f64; 2]>,
    /// Each record's distance from the plane. Empty in two dimensions.
    pub offsets: Vec<f64>,
    /// Whether it doubles back so often that a thick line would be a blot.
    pub is_tangled: bool,
}

/// Paths that span less of the problem's window than this, along both axes, get a closer camera.
const LEAST_SPAN: f64 = 0.4;

impl Route {
    /// `None` for a trace of many dimensions that kept no coordinates.
    pub fn new(trace: Arc<Trace>, plane: Option<&Plane>) -> Option<Self> {
        let (points, offsets): (Vec<_>, _) = match plane {
            None => (trace.records.iter().map(|record| record.plane).collect(), Vec::new()),
            Some(_) if trace.records.first()?.x.is_empty() => return None,
            Some(plane) => project(&trace, plane).into_iter().map(|[x, y, offset]| ([x, y], offset)).unzip(),
        };
        let turns_back = |three: &&[[f64; 2]]| distance(&three[0], &three[2]) < distance(&three[0], &three[1]);
        let is_tangled = points.len() > 50 && 10 * points.windows(3).filter(turns_back).count() > points.len();
        Some(Self { trace, points, offsets, is_tangled })
    }

    pub fn at(&self, Place { index, onward, .. }: Place) -> [f64; 2] {
        let (from, to) = (self.points[index], self.points.get(index + 1).filter(|_| onward > 0.0));
        to.map_or(from, |to| [0, 1].map(|axis| from[axis] + onward * (to[axis] - from[axis])))
    }

    /// Where it was after each whole `slice` of cost, up to a place.
    pub fn beads(&self, slice: f64, upto: Place) -> impl Iterator<Item = [f64; 2]> {
        let records = &self.trace.records;
        let next = records.get(upto.index + 1).unwrap_or(&records[upto.index]);
        let places = (1..=(next.cost as f64 / slice).min(1000.0) as u32)
            .map(move |n| self.trace.place(Moment::Cost(f64::from(n) * slice)));
        places
            .take_while(move |place| (place.index, place.onward) <= (upto.index, upto.onward))
            .map(|place| self.at(place))
    }
}

/// Each record's place on the plane and distance from it. Those without coordinates are spread evenly between their
/// neighbours that have them.
fn project(trace: &Trace, plane: &Plane) -> Vec<[f64; 3]> {
    let mut places: Vec<[f64; 3]> = Vec::new();
    for (index, record) in trace.records.iter().enumerate().filter(|(_, record)| !record.x.is_empty()) {
        let ([x, y], offset) = plane.project(&record.x);
        let (to, gap) = ([x, y, offset], index + 1 - places.len());
        let from = places.last().copied().unwrap_or(to);
        let between = |part: usize| [0, 1, 2].map(|i| from[i] + (to[i] - from[i]) * part as f64 / gap as f64);
        places.extend((1..gap).map(between).chain([to]));
    }
    places
}

/// A round slice of cost that gives the cheapest route some beads, and the most expensive one not too many.
pub fn bead_slice<'a>(traces: impl Iterator<Item = &'a Trace>) -> f64 {
    let costs = traces.filter_map(|trace| trace.records.last()).map(|last| last.cost as f64).filter(|&cost| cost > 0.0);
    let (least, most) = costs.fold((f64::MAX, 1.0_f64), |(least, most), cost| (least.min(cost), most.max(cost)));
    let wanted = (least.min(most) / 12.0).max(most / 320.0).max(1.0);
    let power = libm::exp10(libm::log10(wanted).floor());
    [1.0, 2.0, 5.0, 10.0].map(|digit| digit * power).into_iter().find(|&slice| slice >= wanted).unwrap_or(wanted)
}

/// The share of the routes' squared distance from their start that lies in the plane.
pub fn captured<'a>(routes: impl Iterator<Item = &'a Route>) -> f64 {
    let (mut inside, mut outside) = (0.0, 0.0);
    for route in routes {
        for (point, offset) in route.points.iter().zip(&route.offsets).filter(|(_, offset)| offset.is_finite()) {
            inside += distance(point, &route.points[0]) * distance(point, &route.points[0]);
            outside += offset * offset;
        }
    }
    if outside > 0.0 { inside / (inside + outside) } else { 1.0 }
}

/// The window that shows the paths. That is the problem's own, widened to hold the start and every path that finishes,
/// unless the paths would be lost in it.
pub fn home(problem: &Summary, routes: &[Vec<Route>]) -> Window {
    let leads = routes.iter().filter_map(|routes| routes.first());
    let tame = |route: &Route| if route.trace.has_diverged() { 1 } else { route.points.len() };
    if problem.dim() != 2 {
        return window_around(leads.flat_map(|route| &route.points[..tame(route)]).copied());
    }
    let has_reached = |route: &&Route| route.trace.finish.as_ref().is_some_and(|finish| !finish.fell_short());
    let finishers = leads.clone().filter(has_reached).flat_map(|route| route.points.iter().copied());
    let corners = [0, 1].map(|end| problem.window.map(|range| range[end]));
    let wide = bounds(finishers.chain(corners).chain([[problem.start[0], problem.start[1]]]));
    let ends = routes.iter().flatten().filter_map(|route| route.points[..tame(route)].last());
    let own = bounds(leads.clone().flat_map(|route| &route.points[..tame(route)]).chain(ends).copied());
    let length = |[low, high]: [f64; 2]| high - low;
    let span = (length(own[0]) / length(wide[0])).max(length(own[1]) / length(wide[1]));
    let have_ended = leads.clone().count() == routes.len() && leads.clone().all(|route| route.trace.finish.is_some());
    // Paths that have all but stood still are better seen in their surroundings.
    let is_close = have_ended && (1e-3..LEAST_SPAN).contains(&span);
    [0, 1].map(|axis| {
        let ([low, high], scale) = if is_close { (own[axis], span / 0.6) } else { (wide[axis], 1.1) };
        [-0.5, 0.5].map(|side| low.midpoint(high) + side * scale * length(wide[axis]))
    })
}

/// The least and the greatest of each coordinate.
fn bounds(points: impl Iterator<Item = [f64; 2]> + Clone) -> Window {
    [0, 1].map(|axis| {
        let values = points.clone().map(|point| point[axis]).filter(|value| value.abs() < 1e9);
        values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0; 2])
    })
}

/// A window that holds these points with room to spare, and is not a sliver.
pub fn window_around(points: impl Iterator<Item = [f64; 2]> + Clone) -> Window {
    let bounds = bounds(points);
    let longest = bounds.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    let longest = if longest > 1e-6 { longest } else { 2.0 };
    bounds.map(|[low, high]| {
        let half = 0.62 * (high - low).max(0.4 * longest);
        [(low + high) / 2.0 - half, (low + high) / 2.0 + half]
    })
}
