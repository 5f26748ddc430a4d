//! One long leap back to a snapshot against many short hops, with their errors as arrows.

use super::{Target, point};
use crate::chart::frame::{Frame, Rect};
use crate::chart::labels::Labels;
use crate::chart::pen::{Pen, Stroke};
use crate::chart::ranking::times;
use crate::chart::style::Look;
use crate::math::vector::norm;
use crate::study::sampling::{Arrow, Sampled, sum, typical_length};

/// The errors of every walk at its end: SVRG's, and SPIDER's.
fn totals(walks: &[(Arrow, Vec<Arrow>)]) -> [Vec<Arrow>; 2] {
    [walks.iter().map(|walk| walk.0).collect(), walks.iter().map(|walk| sum(&walk.1)).collect()]
}

/// An arc between two pixels, which bulges to the left by a share of their distance.
fn arc(from: [f64; 2], to: [f64; 2], bulge: f64) -> Vec<[f64; 2]> {
    let [across, down] = [to[0] - from[0], to[1] - from[1]];
    let at = |share: f64| {
        let out = 2.0 * bulge * (share * (1.0 - share)).sqrt();
        [from[0] + share * across + out * down, from[1] + share * down - out * across]
    };
    (0..=32).map(|part| at(f64::from(part) / 32.0)).collect()
}

pub fn draw(pen: &Pen, frame: &Frame, errors: Rect, sampled: &Sampled) {
    walk(&pen.within(frame.rect), frame, sampled);
    let walks = sampled.walks();
    let [leaps, hops] = totals(&walks);
    let [leap_length, hop_length] = [&leaps, &hops].map(|errors| typical_length(errors));
    let target = Target::draw(pen, errors, "Error in the slope", 1.25 * leap_length);
    let inside = pen.within(Target::within(errors));
    target.dots(&inside, &leaps, Look::SVRG, 0.25);
    target.dots(&inside, &hops, Look::SPIDER, 0.25);
    // The arrows are those of the most typical walk.
    let oddness = |(leap, hops): &&(Arrow, Vec<Arrow>)| {
        (norm(leap) / leap_length - 1.0).abs() + (norm(&sum(hops)) / hop_length - 1.0).abs()
    };
    let Some((leap, hops)) = walks.iter().min_by(|a, b| oddness(a).total_cmp(&oddness(b))) else { return };
    let chain: Vec<_> = (0..=hops.len()).map(|count| target.pixel(sum(&hops[..count]))).collect();
    let lines = [vec![target.centre, target.pixel(*leap)], chain];
    inside.arrow(target.centre, lines[0][1], Stroke::solid(Look::SVRG.colour(pen.theme), 1.0, 3.5));
    for pair in lines[1].windows(2) {
        inside.arrow(pair[0], pair[1], Stroke::solid(Look::SPIDER.colour(pen.theme), 1.0, 2.2));
    }
    let mut labels = Labels::over(Target::within(errors), &lines);
    labels.write(pen, "one large error", Some(Look::SVRG), &lines[0]);
    labels.write(pen, "small ones, added up", Some(Look::SPIDER), &lines[1]);
}

fn walk(pen: &Pen, frame: &Frame, sampled: &Sampled) {
    let pixels: Vec<_> = sampled.asked.points.iter().map(|&point| frame.pixel(point)).collect();
    let (first, last) = (pixels[0], pixels[pixels.len() - 1]);
    let hops = pixels.windows(2).flat_map(|pair| arc(pair[0], pair[1], -0.7)).collect();
    let lines = [arc(first, last, 0.3), hops];
    pen.edged_line(&lines[0], Stroke::solid(Look::SVRG.colour(pen.theme), 1.0, 3.5));
    pen.edged_line(&lines[1], Stroke::solid(Look::SPIDER.colour(pen.theme), 1.0, 2.5));
    pixels.iter().for_each(|&at| pen.dot(at, 2.6, pen.theme.ink().into()));
    [first, last].into_iter().for_each(|at| point(pen, at));
    let mut labels = Labels::over(frame.rect, &lines);
    labels.keep_clear(first);
    labels.write(pen, "SVRG: one leap", Some(Look::SVRG), &lines[0][..=16]);
    labels.write(pen, "SPIDER: short hops", Some(Look::SPIDER), &lines[1][..lines[1].len() / 2]);
    labels.write(pen, "exact slope here", None, &[first]);
    labels.write(pen, "now", None, &[last]);
}

pub fn finding(sampled: &Sampled) -> String {
    let [leap, hops] = totals(&sampled.walks()).map(|errors| typical_length(&errors));
    match (sampled.asked.points.len() - 1, leap / hops) {
        (1, _) => "After one step, the leap is the hop.".into(),
        (steps, gain) if gain > 1.1 => {
            format!("After {steps} steps, at the same price, the leap is {} further off than the hops.", times(gain))
        }
        (steps, _) => format!("After {steps} steps, the hops do little better than the leap, or worse."),
    }
}
