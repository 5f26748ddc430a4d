//! A cloud of guesses around the true slope.

use super::{point, tip};
use crate::chart::frame::Frame;
use crate::chart::labels::Labels;
use crate::chart::pen::{Pen, Stroke};
use crate::chart::style::Look;
use crate::math::vector::norm;
use crate::study::sampling::{Sampled, typical_length};
use crate::text::number;

pub fn draw(pen: &Pen, frame: &Frame, sampled: &Sampled) {
    let (at, truth) = (frame.pixel(sampled.asked.points[0]), sampled.truths[0]);
    // The scale is that of single samples, whatever the batch, so that the cloud is seen to shrink.
    let noise = typical_length(&sampled.errors()) * (sampled.asked.batch as f64).sqrt();
    let scale = 0.47 * frame.rect.width().min(frame.rect.height())
        / (1.4 * norm(&truth) + 0.8 * noise).max(1.4 * noise).max(1e-300);
    let guesses: Vec<_> = sampled.draws.iter().map(|draw| vec![at, tip(at, draw[0], scale)]).collect();
    for guess in &guesses {
        pen.arrow(at, guess[1], Stroke::solid(Look::SGD.colour(pen.theme), 0.6, 1.6));
    }
    let true_arrow = [vec![at, tip(at, truth, scale)]];
    pen.arrow(at, true_arrow[0][1], Stroke::solid(pen.theme.paper(), 0.8, 6.5));
    pen.arrow(at, true_arrow[0][1], Stroke::solid(pen.theme.ink(), 1.0, 4.5));
    point(pen, at);
    let mut labels = Labels::over(frame.rect, &true_arrow);
    labels.keep_clear(at);
    labels.write(pen, "the true way down", None, &true_arrow[0]);
    guesses.iter().for_each(|guess| labels.avoid(guess));
    if let Some(rightmost) = guesses.iter().max_by(|a, b| a[1][0].total_cmp(&b[1][0])) {
        labels.write(pen, "guesses from samples", Some(Look::SGD), rightmost);
    }
}

pub fn finding(sampled: &Sampled) -> String {
    let (batch, miss) = (sampled.asked.batch, typical_length(&sampled.errors()));
    let [miss, slope] = [miss, norm(&sampled.truths[0])].map(|length| number::short(number::round(length, 2)));
    let samples = if batch == 1 { "1 sample".into() } else { format!("{} samples", number::grouped(batch)) };
    format!("The true slope is {slope}. A guess from {samples} is off by about {miss}.")
}
