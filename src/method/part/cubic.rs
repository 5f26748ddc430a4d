//! Cubic regularisation: each step minimises ⟨G, h⟩ + hᵀHh/2 + ρ|h|³/6, by gradient descent on that model.

use crate::method::prelude::*;
use crate::method::search;
use crate::method::setup::Brief;

static SOLVER_STEP: Key = Key::positive("step", "Solver's step", "η", "The step of the descent on the model.");
static SOLVER_LENGTH: Key = Key::steps("iterations", "Solver's length", "T", "Steps of the descent on the model.");
static GAIN: Key = Key::positive("gain", "Needed gain", "F", "A model that promises less than this ends the method.");

#[derive(Clone)]
pub struct Cubic {
    gradient_batch: Size,
    /// With none, a product is a difference of full gradients.
    hessian_batch: Option<Size>,
    rate: f64,
    iterations: u64,
    gain: f64,
    stops: bool,
    is_done: bool,
    brief: Brief,
    gradient: Vec<f64>,
    hessian: Drawn,
}

impl Cubic {
    pub const KEYS: [&Key; 3] = [&SOLVER_STEP, &SOLVER_LENGTH, &GAIN];
    pub const STEP_DIAL: Dial = Dial(&SOLVER_STEP, 0.3, 20.0);
    pub const LENGTH_DIAL: Dial = Dial(&SOLVER_LENGTH, 0.003, 3.0);
    pub const LINES: [Line; 4] = [
        Line::new(
            Act::Solve,
            r"Minimise $⟨G, h⟩ + ⟨h, H h⟩/2 + ρ {‖h‖}^3/6$ in $T$ steps, with $G$ nudged at random",
            r"$T = @iterations@$",
        ),
        Line::new(
            Act::Test,
            r"If that gains less than $F$, solve it again exactly, for the last time",
            r"$F = @gain@$",
        ),
        Line::new(Act::Move, r"Step: $x ← x + h$", r"length $@length@$"),
        Line::new(Act::Stop, r"After a last step, if the stop test is on, return $x$", ""),
    ];

    pub fn built(setup: &mut Setup, gradient_batch: Size, hessian_batch: Option<Size>) -> Built {
        Ok(Self {
            gradient_batch,
            hessian_batch,
            rate: setup.number(&SOLVER_STEP, "1 / (4 * L)"),
            iterations: setup.count(&SOLVER_LENGTH, "8 * (L / delta) * ln(100 * d)"),
            gain: setup.number(&GAIN, "sqrt(eps^3 / rho) / 100"),
            stops: setup.stops(),
            is_done: false,
            brief: setup.brief,
            gradient: vec![0.0; setup.dim()],
            hessian: Drawn::default(),
        }
        .into())
    }

    /// H h.
    fn product(&self, x: &[f64], h: &[f64], oracle: &mut Oracle) -> Result<Vec<f64>, Halt> {
        let mut product = vec![0.0; x.len()];
        match self.hessian_batch {
            Some(_) => oracle.product_of(&self.hessian, x, h, &mut product)?,
            None => search::full_product(
                x,
                &self.gradient,
                h,
                self.brief.delta / (100.0 * self.brief.constants.rho),
                &mut product,
                oracle,
            )?,
        }
        Ok(product)
    }

    /// Descends on the model with this linear term, from 0, for so many steps or until its slope is this small.
    async fn descend(
        &self,
        x: &[f64],
        linear: &[f64],
        steps: u64,
        tolerance: f64,
        oracle: &mut Oracle,
    ) -> Result<Vec<f64>, Halt> {
        let mut h = vec![0.0; x.len()];
        for _ in 0..steps {
            oracle.yield_if_due().await;
            let mut slope = self.product(x, &h, oracle)?;
            add_scaled(&mut slope, 1.0, linear);
            add_scaled(&mut slope, self.brief.constants.rho / 2.0 * norm(&h), &h);
            if norm(&slope) <= tolerance || norm(&slope).is_nan() {
                break;
            }
            add_scaled(&mut h, -self.rate, &slope);
        }
        Ok(h)
    }
}

impl Method for Cubic {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        if self.is_done {
            return oracle.stop();
        }
        let (epsilon, smoothness, rho) =
            (self.brief.epsilon, self.brief.constants.smoothness, self.brief.constants.rho);
        oracle.journal.begin(Act::Estimate);
        oracle.gradient(self.gradient_batch, x, &mut self.gradient)?;
        if let Some(size) = self.hessian_batch {
            oracle.draw(size, &mut self.hessian);
        }
        oracle.journal.begin(Act::Solve);
        let (gradient, length) = (&self.gradient, norm(&self.gradient));
        let mut h = if length >= smoothness * smoothness / rho {
            // So steep that the best step along the gradient is good enough: the Cauchy point.
            let curvature = dot(gradient, &self.product(x, gradient, oracle)?) / (rho * length * length);
            gradient
                .iter()
                .map(|entry| -((curvature * curvature + 2.0 * length / rho).sqrt() - curvature) * entry / length)
                .collect()
        } else {
            // At a saddle the model is flat at 0, so its linear term is nudged.
            let mut nudged = oracle.random.direction(x.len(), epsilon / 10.0);
            add_scaled(&mut nudged, 1.0, gradient);
            self.descend(x, &nudged, self.iterations, 0.0, oracle).await?
        };
        let model =
            dot(gradient, &h) + dot(&h, &self.product(x, &h, oracle)?) / 2.0 + rho * norm(&h) * dot(&h, &h) / 6.0;
        if model >= -self.gain {
            oracle.journal.begin(Act::Test);
            h = self.descend(x, gradient, u64::MAX, epsilon / 2.0, oracle).await?;
            self.is_done = self.stops;
        }
        oracle.journal.begin(Act::Move);
        add_scaled(x, 1.0, &h);
        Ok(())
    }

    fn estimate(&self) -> Option<&[f64]> {
        Some(&self.gradient)
    }
}
