//! A sample's slope along a random direction, from two function values.

use crate::method::prelude::*;

#[derive(Clone)]
pub struct DirectionProbe {
    /// μ.
    smoothing: f64,
    sample: Drawn,
    /// u: standard normal.
    pub direction: Vec<f64>,
    near: Vec<f64>,
}

impl DirectionProbe {
    pub fn new(smoothing: f64, dim: usize) -> Self {
        Self { smoothing, sample: Drawn::default(), direction: vec![0.0; dim], near: vec![0.0; dim] }
    }

    /// Takes a new sample i and a new direction u.
    pub fn draw(&mut self, oracle: &mut Oracle) {
        oracle.draw(Size::Of(1), &mut self.sample);
        oracle.random.fill_normal(&mut self.direction);
    }

    /// (f_i(x + μu) − f_i(x))/μ.
    pub fn slope(&mut self, x: &[f64], oracle: &mut Oracle) -> Result<f64, Halt> {
        oracle.afford(Size::Of(1), 2)?;
        set_offset(&mut self.near, x, self.smoothing, &self.direction);
        Ok((oracle.value_of(&self.sample, &self.near)? - oracle.value_of(&self.sample, x)?) / self.smoothing)
    }
}
