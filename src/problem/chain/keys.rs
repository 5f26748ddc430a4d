//! The chain's settings.

use crate::setting::{Choice, Key, Kind, choice};

choice! {
    #[derive(Default)]
    pub enum Variant for VARIANT { #[default] Plain = "plain", Soft = "soft" }
}

choice! {
    #[derive(Default)]
    pub enum ChainNoise for NOISE {
        #[default]
        None = "none",
        Coin = "coin",
        SmoothCoin = "smooth-coin",
        Additive = "additive",
        Ripple = "ripple",
    }
}

pub static LINKS: Key = Key::new(
    "links",
    "Links",
    "K",
    "The length of the chain. Each link hides the next coordinate.",
    Kind::count(1.0..=10_000.0, 2.0..=200.0),
);

pub static VARIANT: Key = Key::new(
    "variant",
    "Variant",
    "",
    "The soft chain squeezes space into a ball and adds a shallow bowl, so it has a minimiser.",
    Kind::Choice(Variant::NAMES),
);

pub static NOISE: Key = Key::new(
    "noise",
    "Kind of noise",
    "",
    "A coin shows the next link only now and then. Added noise shows every link at once.",
    Kind::Choice(ChainNoise::NAMES),
);

pub static CHANCE: Key = Key::new(
    "p",
    "Coin's chance",
    "p",
    "The probability that a sample shows the next link.",
    Kind::real(1e-9..=1.0, 0.001..=1.0),
);
