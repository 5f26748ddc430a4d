//! Fits a line to points of which a tenth are wild, under a loss that is not convex.

use spider_lab::{Constants, Error, FiniteSum, Outcome, race_on};

struct RobustLine(Vec<[f64; 2]>);

impl RobustLine {
    fn residual(&self, i: usize, x: &[f64]) -> f64 {
        let [t, y] = self.0[i];
        x[0] * t + x[1] - y
    }
}

impl FiniteSum for RobustLine {
    fn components(&self) -> usize {
        self.0.len()
    }

    fn value(&self, i: usize, x: &[f64]) -> f64 {
        let r = self.residual(i, x);
        r * r / (1.0 + r * r)
    }

    fn gradient(&self, i: usize, x: &[f64], out: &mut [f64]) {
        let r = self.residual(i, x);
        let slope = 2.0 * r / ((1.0 + r * r) * (1.0 + r * r));
        out.copy_from_slice(&[slope * self.0[i][0], slope]);
    }
}

fn main() -> Result<(), Error> {
    let point = |i: u32| {
        let t = f64::from(i) / 500.0 - 1.0;
        [t, if i.is_multiple_of(10) { 30.0 } else { 2.0 * t + 1.0 }]
    };
    let line = RobustLine((0..1000).map(point).collect());
    let settings = "epsilon = 0.001\nmethod = [{ name = 'spider-sfo' }, { name = 'svrg' }]";
    // L, σ, the start's height above the infimum, and ρ.
    let race = race_on(line, &[0.0, 0.0], Constants::new(4.0, 1.0, 1.0, 14.0), settings)?;
    for run in &race.runs {
        let [slope, intercept] = [run.finish.x[0], run.finish.x[1]];
        println!("{}: y = {slope:.2} t + {intercept:.2}, for {} gradients", run.label, run.finish.cost);
        assert!(run.finish.outcome == Outcome::Reached && (slope - 2.0).abs() < 0.01);
    }
    Ok(())
}
