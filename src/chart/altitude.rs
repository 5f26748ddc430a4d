//! The scale of a landscape's heights, and its colours.

use plotters::style::RGBColor;

use super::style::{Theme, blend, rgb};
use crate::math::stats;
use crate::study::terrain::Terrain;

/// The bands of colour from the lowest point to the highest.
pub const BANDS: usize = 18;
/// From low to high, in even steps of CIE lightness.
const RAMP: [u32; 6] = [0x0a142f, 0x183063, 0x1e5584, 0x2d7e96, 0x60a49b, 0xacc6a1];

/// A scale of heights that is stretched near the bottom, where paths spend their time: a steep function would
/// otherwise have all its contours in the corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Altitude {
    lowest: f64,
    /// Above this much over the lowest, the scale is logarithmic.
    knee: f64,
    top: f64,
}

impl Altitude {
    pub fn of(terrain: &Terrain) -> Self {
        let mut heights: Vec<f64> = terrain.heights.iter().copied().filter(|height| height.is_finite()).collect();
        stats::sort(&mut heights);
        let [lowest, low, highest] = [0.0, 0.2, 1.0].map(|share| stats::quantile(&heights, share));
        let knee = (low - lowest).max(1e-4 * (highest - lowest)).max(1e-300);
        Self { lowest, knee, top: libm::log1p((highest - lowest) / knee).max(1e-9) }
    }

    /// From 0 at the lowest point to 1 at the highest.
    pub fn share(&self, height: f64) -> f64 {
        libm::log1p(((height - self.lowest) / self.knee).max(0.0)) / self.top
    }

    /// The height that has this share.
    pub fn height(&self, share: f64) -> f64 {
        self.lowest + self.knee * libm::expm1(share * self.top)
    }
}

/// The colour of one of the [`BANDS`]. On screen lows are dark. In print the floor is nearest to the paper.
pub fn band_colour(theme: Theme, band: usize) -> RGBColor {
    let share = band as f64 / (BANDS - 1) as f64;
    if theme == Theme::Light {
        return blend(rgb(0xfdfdfb), rgb(0xbcc7d3), share);
    }
    let place = share * (RAMP.len() - 1) as f64;
    let below = (place as usize).min(RAMP.len() - 2);
    blend(rgb(RAMP[below]), rgb(RAMP[below + 1]), place - below as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chart::style::Look;

    /// CIE's L*, from the definition of sRGB.
    fn lightness(RGBColor(red, green, blue): RGBColor) -> f64 {
        let linear = |part: u8| libm::pow((f64::from(part) / 255.0 + 0.055) / 1.055, 2.4);
        116.0 * libm::cbrt(0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)) - 16.0
    }

    #[test]
    fn bands_rise_in_even_steps_of_lightness() {
        let steps: Vec<f64> = (0..BANDS).map(|band| lightness(band_colour(Theme::Landscape, band))).collect();
        assert!(steps.windows(2).all(|pair| (3.4..4.8).contains(&(pair[1] - pair[0]))), "{steps:?}");
    }

    #[test]
    fn every_path_is_far_lighter_than_the_lower_half_of_a_landscape() {
        let ground = lightness(band_colour(Theme::Landscape, BANDS / 2));
        assert!((0..8).all(|look| lightness(Look(look).colour(Theme::Landscape)) > ground + 25.0));
    }
}
