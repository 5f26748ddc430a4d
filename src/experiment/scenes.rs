//! Ready experiments, each with a sentence that says what to watch. `tests/scenes.rs` holds them to it.

use super::{Experiment, keys};
use crate::setting::Values;

#[derive(Debug, PartialEq)]
pub struct Scene {
    /// Its file in `static/scenes`, less the ending.
    pub name: &'static str,
    pub group: &'static str,
    pub title: &'static str,
    /// Prose with `$…$` around its mathematics.
    pub caption: &'static str,
    /// What an honest caption has to admit.
    pub small_print: &'static str,
    /// A button's words, and the scene it opens.
    pub sequel: Option<(&'static str, &'static str)>,
    file: &'static str,
}

macro_rules! scene {
    ($name:literal, $group:literal, $title:literal, $caption:expr, $small_print:expr, $sequel:expr) => {
        Scene {
            name: $name,
            group: $group,
            title: $title,
            caption: $caption,
            small_print: $small_print,
            sequel: $sequel,
            file: include_str!(concat!("../../static/scenes/", $name, ".toml")),
        }
    };
}

/// The scene that the page opens on, and the one that its Cost view does.
pub const OPENING: [&str; 2] = ["valley", "cost-long-slope"];

pub static SCENES: &[Scene] = &[
    scene!(
        "valley",
        "Races",
        "The valley race",
        "Four methods spend gradients at the same rate: watch how far each gets. Wider gaps between beads mean cheaper progress.",
        "Every method runs with the cautious parameters of its own theorem.",
        Some(("Now set SGD by hand", "valley-by-hand"))
    ),
    scene!(
        "valley-by-hand",
        "Races",
        "SGD set by hand",
        "With a batch of 1,024 and a step of 0.1, plain SGD usually finishes ahead of SPIDER. Theory's parameters are cautious.",
        "With a batch of 128 SGD gets to the bottom sooner still, but its noise keeps the gradient above $ε$, so it rarely finishes.",
        Some(("Back to the theory", "valley"))
    ),
    scene!(
        "saddle",
        "Saddles",
        "Stuck on a saddle",
        "SPIDER-SFO stops on the saddle and SVRG sits there. SPIDER-SFO⁺ searches, finds the way down and leaves; SGD's noise tips it off.",
        "Sticking needs a start exactly on the ridge, so dragging snaps to it. $δ$ is hand-picked: the search runs at $2δ$, and too \
         large a $δ$ hides the saddle. Theorem 6 promises only curvature above $−3δ$, which this saddle already has, so the escape is \
         more than the theorem guarantees.",
        None
    ),
    scene!(
        "chain",
        "The lower bound",
        "The chain",
        "Each link of the chain hides the next. Watch the coordinates being uncovered one by one: no method here can skip ahead.",
        "The chain is due to Carmon, Duchi, Hinder and Sidford. It binds methods that stay in the span of their gradients.",
        None
    ),
    scene!(
        "cost-long-slope",
        "Cost",
        "Long slope",
        "Real runs measure what each method's theory costs as the target $ε$ shrinks. A steeper line is a faster-growing price.",
        "These slopes come from the theorems' cautious parameters: about 1.95 from the count of steps, plus 2, 4/3 or 1 from the \
         prescribed batch. They need $ε$ well under $σ$, and they are no proof of optimality: SGD set by hand often beats all three.",
        Some(("See SPIDER lose on the double well", "cost-double-well"))
    ),
    scene!(
        "cost-double-well",
        "Cost",
        "Double well",
        "Here SPIDER does not win. The others close in on a minimum in a few long steps, while SPIDER's steps are only $ε/L$ long.",
        "The published exponents are worst cases. On a friendly function every curve is flatter, and no bound is broken.",
        Some(("Back to the long slope", "cost-long-slope"))
    ),
];

impl Scene {
    pub fn experiment(&self) -> Experiment {
        Experiment::from_toml(self.file).expect("the tests read every scene")
    }

    pub fn is_sweep(&self) -> bool {
        self.file.contains("[sweep]")
    }
}

pub fn find(name: &str) -> &'static Scene {
    SCENES.iter().find(|scene| scene.name == name).expect("the tests follow every sequel")
}

/// The scene whose caption is true of this experiment: the same work, at any seeds and in any view.
pub fn matching(experiment: &Experiment) -> Option<&'static Scene> {
    fn essence(mut experiment: Experiment) -> Experiment {
        [&keys::SEED, &keys::SEEDS].into_iter().for_each(|key| experiment.settings.put(key, None));
        Experiment { view: Values::default(), ..experiment }
    }
    static ESSENCES: std::sync::LazyLock<Vec<Experiment>> =
        std::sync::LazyLock::new(|| SCENES.iter().map(|scene| essence(scene.experiment())).collect());
    let wanted = essence(experiment.clone());
    SCENES.iter().zip(ESSENCES.iter()).find(|(_, essence)| **essence == wanted).map(|(scene, _)| scene)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sequels_and_openings_exist() {
        let named = SCENES.iter().filter_map(|scene| scene.sequel.map(|(_, name)| name)).chain(OPENING);
        named.for_each(|name| assert_eq!(find(name).name, name));
    }
}
