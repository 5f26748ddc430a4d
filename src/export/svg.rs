//! A figure as SVG, on white, with its legend.

use plotters::prelude::{IntoDrawingArea, SVGBackend};

use crate::chart::draw;
use crate::chart::figure::Figure;
use crate::chart::pen::{Pen, UNITS};
use crate::chart::style::Theme;

const CHART: [f64; 2] = [720.0, 440.0];
/// plotters' SVG back end divides font sizes by this.
const FONT_SHRINK: f64 = 1.24;

pub fn figure(figure: &Figure) -> String {
    let size = [CHART[0], CHART[1] + draw::legend_height(figure)];
    let [width, height] = size.map(|length| (length * UNITS) as u32);
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
        let pen = Pen { font_scale: FONT_SHRINK, ..Pen::new(&area, size, Theme::Light) };
        pen.fill(&pen.clip.corners(), pen.theme.paper().into());
        draw::figure(&pen, figure, CHART, None);
        draw::legend(&pen, figure, [draw::layout(figure, CHART).rect.left, CHART[1]]);
    }
    // The view box stays in plotters' units; only the size on paper shrinks to pixels.
    let on_paper = format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\"", size[0], size[1]);
    svg.replacen(&format!("width=\"{width}\" height=\"{height}\""), &on_paper, 1)
}
