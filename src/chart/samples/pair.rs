//! The same samples at two points, and how well they measure the change between them.

use super::{Target, point, tip};
use crate::chart::frame::{Frame, Rect};
use crate::chart::labels::Labels;
use crate::chart::pen::{Pen, Stroke};
use crate::chart::ranking::times;
use crate::chart::style::Look;
use crate::math::vector::{distance, norm};
use crate::study::sampling::{Sampled, typical_length};

/// The samples whose arrows are drawn each have a colour, which is no method's in this picture.
const LOOKS: [Look; 3] = [Look(1), Look(5), Look(4)];

pub fn draw(pen: &Pen, frame: &Frame, errors: Rect, sampled: &Sampled) {
    arrows(&pen.within(frame.rect), frame, sampled);
    let [same, fresh] = sampled.change_errors();
    let title = "Error in the change";
    let target = Target::draw(pen, errors, title, 2.0 * typical_length(&sampled.errors()));
    let dots = [(&fresh, Look::SGD), (&same, Look::SPIDER)]
        .map(|(it, look)| target.dots(&pen.within(Target::within(errors)), it, look, 0.75));
    let mut labels = Labels::over(Target::within(errors), &[]);
    dots[0].iter().for_each(|&dot| labels.avoid(&[dot; 2]));
    dots[1].iter().for_each(|&dot| labels.keep_clear(dot));
    let names = [("two different samples", Look::SGD, -1.0), ("the same sample", Look::SPIDER, 1.0)];
    for (dots, (name, look, side)) in dots.iter().zip(names) {
        let outermost = dots.iter().max_by(|a, b| (side * a[1]).total_cmp(&(side * b[1])));
        labels.write(pen, name, Some(look), outermost.map_or(&[], std::slice::from_ref));
    }
}

fn arrows(pen: &Pen, frame: &Frame, sampled: &Sampled) {
    let (noise, points) = (typical_length(&sampled.errors()), &sampled.asked.points);
    let scale = 0.34 * frame.rect.width().min(frame.rect.height()) / (noise + norm(&sampled.truths[0])).max(1e-300);
    // The first few samples that can be told apart.
    let mut shown: Vec<&Vec<[f64; 2]>> = Vec::new();
    for draw in &sampled.draws {
        if shown.len() < LOOKS.len() && shown.iter().all(|other| distance(&other[0], &draw[0]) > noise) {
            shown.push(draw);
        }
    }
    let mut lines = Vec::new();
    for (index, at) in points.iter().map(|&point| frame.pixel(point)).enumerate() {
        let samples = shown.iter().zip(LOOKS).map(|(draw, look)| (draw[index], look.colour(pen.theme), 2.4));
        for (gradient, colour, width) in [(sampled.truths[index], pen.theme.ink(), 3.6)].into_iter().chain(samples) {
            lines.push(vec![at, tip(at, gradient, scale)]);
            pen.arrow(at, tip(at, gradient, scale), Stroke::solid(colour, 1.0, width));
        }
        point(pen, at);
    }
    let mut labels = Labels::over(frame.rect, &lines);
    // The page invites a drag there.
    let [x, y] = frame.pixel(points[1]);
    (1..=8).for_each(|place| labels.keep_clear([x + 10.0 * f64::from(place), y - 12.0]));
    labels.write(pen, "true", None, &lines[0]);
    for (number, (line, look)) in lines[1..=shown.len()].iter().zip(LOOKS).enumerate() {
        labels.write(pen, &format!("sample {}", number + 1), Some(look), line);
    }
}

pub fn finding(sampled: &Sampled) -> String {
    let [same, fresh] = sampled.change_errors().map(|errors| typical_length(&errors));
    match fresh / same {
        _ if same <= 1e-9 * fresh => "The same sample gets the change exactly right.".into(),
        gain if gain < 1.25 => {
            "This far apart, the same sample is hardly better than two different ones, or worse.".into()
        }
        gain => {
            format!("The same sample gets the change in slope {} more exactly than two different ones.", times(gain))
        }
    }
}
