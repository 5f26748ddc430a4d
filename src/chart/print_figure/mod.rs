//! A picture that stands on its own, as in a paper: on white, at any width, with its legend under it.

mod legend;
pub mod stage;

use plotters::style::Color;

pub use self::legend::Entry;
use super::clock::Clock;
use super::draw;
use super::figure::{Figure, Source};
use super::pen::{HPos, LINE_HEIGHT, Pen, VPos};
use super::style::Theme;
use crate::run::trace::Moment;

/// The width of a page's text and of one of its two columns, in pixels of 1/96 inch. Type is 9 points in both.
pub const FULL_WIDTH: f64 = 660.0;
pub const COLUMN_WIDTH: f64 = 324.0;
const THEME: Theme = Theme::Light;

type Paint = Box<dyn Fn(&Pen, [f64; 2], Moment)>;

pub struct PrintFigure {
    legend: Vec<Entry>,
    /// Of the picture alone, at a width.
    height: Box<dyn Fn(f64) -> f64>,
    paint: Paint,
    /// For a picture that moves: its clock, and the moment that it shows.
    pub time: Option<(Clock, Moment)>,
}

impl PrintFigure {
    /// One that does not move. `shape` is its height over its width, at the full width.
    pub fn still(legend: Vec<Entry>, shape: f64, paint: impl Fn(&Pen, [f64; 2]) + 'static) -> Self {
        let paint = Box::new(move |pen: &Pen, size, _| paint(pen, size));
        Self { legend, height: Box::new(move |width| (shape * width).max(230.0)), paint, time: None }
    }

    /// The whole of a chart, wherever the playhead is.
    pub fn of_figure(figure: Figure) -> Self {
        let (mut legend, mut bands) = (Vec::new(), Vec::new());
        for series in &figure.series {
            let marker = series.look.filter(|_| series.source == Source::Measured).map(|look| (look, false));
            legend.push(Entry {
                line: Some(draw::stroke(series, THEME)),
                marker,
                ..Entry::words(series.name.clone() + &series.aside)
            });
            if series.band.len() > 1 && !bands.contains(&series.band_name) {
                bands.push(series.band_name);
            }
        }
        let shade = Some(THEME.muted().mix(0.25));
        legend.extend(bands.into_iter().map(|name| Entry { shade, ..Entry::words(format!("shaded: {name}")) }));
        let censored = figure.series.iter().find(|series| !series.censored.is_empty()).and_then(|series| series.look);
        legend.extend(censored.map(Entry::unfinished));
        Self::still(legend, 0.6, move |pen, size| draw::figure(pen, &figure, size, None))
    }

    pub fn size(&self, width: f64) -> [f64; 2] {
        [width, (self.legend_top(width) + legend::height(&self.legend, width)).ceil()]
    }

    fn legend_top(&self, width: f64) -> f64 {
        (self.height)(width) + 4.0 + if self.time.is_some() { LINE_HEIGHT } else { 0.0 }
    }

    pub fn draw(&self, pen: &Pen, width: f64) {
        let (pen, size) = (Pen { theme: THEME, ..*pen }, [width, (self.height)(width)]);
        (self.paint)(&pen.inset([0.0; 2], size), size, self.time.map_or(Moment::Step(0.0), |(_, moment)| moment));
        if let Some((clock, moment)) = self.time {
            let words = format!("At {}", clock.reading(moment));
            pen.text(&words, [legend::MARGIN, size[1] + 5.0], (HPos::Left, VPos::Top), THEME.ink());
        }
        legend::draw(&pen.inset([0.0, self.legend_top(width)], self.size(width)), &self.legend, width);
    }
}
