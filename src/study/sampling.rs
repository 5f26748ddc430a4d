//! Real sample gradients at a few points of a two-dimensional problem, and the errors of estimates made from them.

use serde::{Deserialize, Serialize};

use crate::executor::yield_now;
use crate::math::random::Stream;
use crate::math::vector::dot;
use crate::problem::{Batch, Problem};

pub type Arrow = [f64; 2];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sampling {
    pub points: Vec<[f64; 2]>,
    /// The samples in a batch.
    pub batch: u64,
    /// How many batches are drawn. Each is asked about every point.
    pub draws: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sampled {
    pub asked: Sampling,
    /// The true gradient at each point.
    pub truths: Vec<Arrow>,
    /// For each batch, its gradient at each point.
    pub draws: Vec<Vec<Arrow>>,
}

fn minus(a: Arrow, b: Arrow) -> Arrow {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn sum(arrows: &[Arrow]) -> Arrow {
    [0, 1].map(|axis| arrows.iter().map(|arrow| arrow[axis]).sum())
}

/// The root of their mean squared length.
pub fn typical_length(arrows: &[Arrow]) -> f64 {
    (arrows.iter().map(|arrow| dot(arrow, arrow)).sum::<f64>() / arrows.len() as f64).sqrt()
}

impl Sampling {
    pub async fn carry_out(self, problem: &Problem, seed: u64) -> Sampled {
        let (mut stream, mut batch) = (Stream::new(seed, "probe", "samples"), Batch::default());
        let mut draws = Vec::new();
        for _ in 0..self.draws {
            problem.samples.draw(self.batch, &mut stream, &mut batch);
            let gradient = |point: &[f64; 2]| {
                let mut gradient = [0.0; 2];
                problem.samples.gradient(&batch, point, &mut gradient);
                gradient
            };
            draws.push(self.points.iter().map(gradient).collect());
            if draws.len() % 64 == 0 {
                yield_now().await;
            }
        }
        let truths = self.points.iter().map(|point| problem.gradient(point)).map(|it| [it[0], it[1]]).collect();
        Sampled { asked: self, truths, draws }
    }
}

impl Sampled {
    fn error(&self, draw: usize, point: usize) -> Arrow {
        minus(self.draws[draw][point], self.truths[point])
    }

    /// How far each batch is off at the first point.
    pub fn errors(&self) -> Vec<Arrow> {
        (0..self.draws.len()).map(|draw| self.error(draw, 0)).collect()
    }

    /// How far the change from the first point to the second is off: measured with one batch at both, and with two.
    pub fn change_errors(&self) -> [Vec<Arrow>; 2] {
        let count = self.draws.len();
        let error = |draw: usize, shift: usize| minus(self.error((draw + shift) % count, 1), self.error(draw, 0));
        [0, 1].map(|shift| (0..count).map(|draw| error(draw, shift)).collect())
    }

    /// Walks along the points, each with a fresh batch for every hop. For each walk: the error that SVRG has at its end,
    /// from one difference back to the first point, and the errors that SPIDER has added, one for each hop.
    pub fn walks(&self) -> Vec<(Arrow, Vec<Arrow>)> {
        let hops = self.truths.len() - 1;
        let walk = |first: usize| {
            let hop = |hop: usize| minus(self.error(first + hop, hop + 1), self.error(first + hop, hop));
            let last = first + hops - 1;
            (minus(self.error(last, hops), self.error(last, 0)), (0..hops).map(hop).collect())
        };
        (0..self.draws.len() / hops).map(|index| walk(index * hops)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::executor::block_on;
    use crate::run::tests::experiment;

    fn sampled(points: Vec<[f64; 2]>, batch: u64) -> Sampled {
        let problem = experiment("", "name = 'valley', sigma = 3, w = 0.3", "name = 'sgd'").problem.build(1);
        block_on(Sampling { points, batch, draws: 16_000 }.carry_out(&problem, 1))
    }

    #[track_caller]
    fn assert_typical(arrows: &[Arrow], expected: f64) {
        let measured = typical_length(arrows);
        assert!((measured / expected - 1.0).abs() < 0.06, "{measured} is not near {expected}");
    }

    #[test]
    fn a_batch_divides_the_error_by_the_root_of_its_size() {
        assert_typical(&sampled(vec![[2.0, 2.0]], 1).errors(), 3.0);
        assert_typical(&sampled(vec![[2.0, 2.0]], 36).errors(), 0.5);
    }

    /// The ripple's errors at points r apart along both axes differ by 2σ sin(wr/2).
    #[test]
    fn one_sample_at_two_points_cancels_until_they_are_far_apart() {
        for apart in [0.2, 5.0] {
            let [same, fresh] = sampled(vec![[2.0, 2.0], [2.0 + apart, 2.0 + apart]], 1).change_errors();
            assert_typical(&same, 6.0 * libm::sin(0.15 * apart));
            assert_typical(&fresh, 18.0_f64.sqrt());
        }
    }

    #[test]
    fn hops_add_in_squares_and_a_leap_in_lengths() {
        let walks = sampled((0..=9).map(|hop| [0.1 * f64::from(hop); 2]).collect(), 1).walks();
        let one_hop = 6.0 * libm::sin(0.015);
        assert_typical(&walks.iter().map(|walk| walk.0).collect::<Vec<_>>(), 9.0 * one_hop);
        assert_typical(&walks.iter().map(|walk| sum(&walk.1)).collect::<Vec<_>>(), 3.0 * one_hop);
    }
}
