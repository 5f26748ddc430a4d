//! A print figure as pixels.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use web_sys::HtmlCanvasElement;

use crate::chart::image::Image;
use crate::chart::print_figure::PrintFigure;
use crate::chart::style::Theme;
use crate::ui::widget::painting::{context_of, offscreen_canvas, paint_on};

/// A canvas to draw a print figure on, at one width.
pub struct Raster {
    canvas: HtmlCanvasElement,
    width: f64,
}

impl Raster {
    /// With `density` dots to each of the print figure's pixels.
    pub fn new(figure: &PrintFigure, width: f64, density: f64) -> Option<Self> {
        Some(Self { canvas: offscreen_canvas(figure.size(width).map(|length| (length * density) as u32))?, width })
    }

    /// Draws the figure on white.
    fn draw(&self, figure: &PrintFigure) -> Option<()> {
        paint_on(&self.canvas, figure.size(self.width), Theme::Light, &|pen| {
            pen.fill(&pen.clip.corners(), pen.theme.paper().into());
            figure.draw(&pen, self.width);
        })
    }

    pub fn pixels(&self, figure: &PrintFigure) -> Option<Image> {
        self.draw(figure)?;
        let [width, height] = [self.canvas.width(), self.canvas.height()].map(f64::from);
        let data = context_of(&self.canvas)?.get_image_data(0.0, 0.0, width, height).ok()?;
        Some(Image { columns: data.width() as usize, rows: data.height() as usize, bytes: data.data().0 })
    }

    pub fn png(&self, figure: &PrintFigure) -> Option<Vec<u8>> {
        self.draw(figure)?;
        // A canvas that is too large gives an empty address.
        STANDARD.decode(self.canvas.to_data_url().ok()?.split_once(',')?.1).ok()
    }
}
