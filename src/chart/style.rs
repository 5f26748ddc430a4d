//! Colours, markers and dashes. A method keeps its look in every picture.

use plotters::style::RGBColor;

use crate::experiment::Experiment;
use crate::method::METHODS;
use crate::method::keys::COLOUR;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    Light,
    Dark,
    /// On a landscape, which is deep in colour whatever the page around it.
    Landscape,
}

pub const fn rgb(hex: u32) -> RGBColor {
    RGBColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

impl Theme {
    pub fn pick(self, light: u32, dark: u32) -> RGBColor {
        rgb(if self == Self::Light { light } else { dark })
    }

    pub fn paper(self) -> RGBColor {
        if self == Self::Landscape { rgb(0x0a142f) } else { self.pick(0xffffff, 0x171b21) }
    }

    pub fn ink(self) -> RGBColor {
        if self == Self::Landscape { rgb(0xffffff) } else { self.pick(0x1c232b, 0xe8ebef) }
    }

    pub fn muted(self) -> RGBColor {
        if self == Self::Landscape { rgb(0xd5dfea) } else { self.pick(0x58636f, 0xa3adb9) }
    }

    pub fn grid(self) -> RGBColor {
        self.pick(0xe8ebef, 0x2a313a)
    }

    /// The colour of negative curvature, and of searching for it.
    pub fn curvature(self) -> RGBColor {
        self.pick(0xb07d00, 0xf2c744)
    }
}

pub fn css_colour(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The colour a share of the way from one to another.
pub fn blend(from: RGBColor, to: RGBColor, share: f64) -> RGBColor {
    let mix =
        |from: u8, to: u8| (f64::from(from) + (f64::from(to) - f64::from(from)) * share.clamp(0.0, 1.0)).round() as u8;
    RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

/// Okabe and Ito's colour-blind-safe hues, with a violet and a grey: for light paper, dark paper and a landscape.
const COLOURS: [[u32; 3]; 8] = [
    [0x0072b2, 0x4ba8e8, 0x6fd0ff],
    [0xc8669b, 0xe895c3, 0xff9ed2],
    [0x00946b, 0x2fc79c, 0x5df2c0],
    [0xd55e00, 0xff8a3d, 0xff9440],
    [0x5b3f9e, 0xb09cf5, 0xb9a3ff],
    [0xb88a00, 0xe8c84a, 0xffe14f],
    [0x3d4650, 0xc9d0d8, 0xf2f4f7],
    [0x35a5d4, 0x9be0f5, 0xc2f4ff],
];
/// Lengths on and off.
const DASHES: [&[f64]; 8] = [
    &[],
    &[9.0, 5.0],
    &[0.5, 5.0],
    &[9.0, 5.0, 0.5, 5.0],
    &[16.0, 6.0],
    &[4.0, 6.0],
    &[9.0, 5.0, 0.5, 5.0, 0.5, 5.0],
    &[16.0, 5.0, 4.0, 5.0],
];
/// Regular polygons: corners, the angle of the first in turns, a size that makes them look alike, and how far
/// every other corner is drawn in.
const MARKERS: [(u32, f64, f64, f64); 8] = [
    (20, 0.0, 1.0, 1.0),
    (4, 0.0, 1.3, 1.0),
    (4, 0.125, 1.25, 1.0),
    (3, 0.0, 1.4, 1.0),
    (3, 0.5, 1.4, 1.0),
    (5, 0.0, 1.15, 1.0),
    (8, 0.125, 1.5, 0.45),
    (3, 0.25, 1.4, 1.0),
];
/// The methods of the opening race own the first looks.
const HEADLINE: [&str; 4] = ["spider-sfo", "spider-sfo+", "svrg", "sgd"];

/// A colour, a marker and a dash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look(pub usize);

impl Look {
    pub const SPIDER: Self = Self(0);
    pub const SVRG: Self = Self(2);
    pub const SGD: Self = Self(3);

    /// A look for each method: the one that it sets, or else its own, unless another in this experiment has taken that.
    pub fn all(experiment: &Experiment) -> Vec<Self> {
        let own = |name: &str| {
            let other = || HEADLINE.len() + METHODS.iter().position(|method| method.name == name).unwrap_or(0) % 4;
            HEADLINE.iter().position(|headline| *headline == name).unwrap_or_else(other)
        };
        let methods = || experiment.methods.iter();
        let set: Vec<Option<usize>> =
            methods().map(|method| Some(method.values.count(&COLOUR)? as usize - 1)).collect();
        let wanted: Vec<usize> =
            methods().zip(&set).map(|(method, set)| set.unwrap_or(own(method.descriptor.name))).collect();
        let mut spare = (4..8).chain(0..4).chain(8..).filter(|slot| !wanted.contains(slot));
        let look = |(index, &slot): (usize, &usize)| {
            let is_taken = set[index].is_none() && (wanted[..index].contains(&slot) || set.contains(&Some(slot)));
            if is_taken { spare.next().unwrap_or(0) } else { slot }
        };
        wanted.iter().enumerate().map(look).map(Self).collect()
    }

    pub fn colour(self, theme: Theme) -> RGBColor {
        rgb(COLOURS[self.0 % 8][theme as usize])
    }

    pub fn dash(self) -> &'static [f64] {
        DASHES[self.0 % 8]
    }

    /// The marker's outline. Past eight methods, colours come round again with other markers.
    pub fn marker(self, centre: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
        let (corners, turn, size, inner) = MARKERS[(self.0 + self.0 / 8) % 8];
        polygon(centre, radius * size, corners, turn, inner)
    }
}

/// A regular polygon, or with `inner` below 1 a star, with its first corner `turn` turns from the top.
pub fn polygon(centre: [f64; 2], radius: f64, corners: u32, turn: f64, inner: f64) -> Vec<[f64; 2]> {
    let corner = |index: u32| {
        let (sin, cos) = libm::sincos(std::f64::consts::TAU * (turn + f64::from(index) / f64::from(corners)));
        let reach = radius * if index % 2 == 1 { inner } else { 1.0 };
        [centre[0] + reach * sin, centre[1] - reach * cos]
    };
    (0..corners).map(corner).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::experiment;

    #[test]
    fn a_method_keeps_its_look_and_a_repeat_gets_a_free_one() {
        let race = experiment("", "name = 'valley'", "name = 'sgd' }, { name = 'sgd' }, { name = 'spider-sfo'");
        assert_eq!(Look::all(&race), [Look(3), Look(4), Look(0)]);
    }
}
