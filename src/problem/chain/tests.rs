//! The chain against values computed to 50 digits.

use serde_json::Value as Json;

use super::function::{self, Plain, Soft};
use super::*;
use crate::problem::Batch;
use crate::problem::tests::build;

fn golden(section: &str) -> Vec<Json> {
    let all: Json = serde_json::from_str(include_str!("../../../tests/golden/chain.json")).unwrap();
    let cases = all[section].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

fn numbers(json: &Json) -> Vec<f64> {
    json.as_array().map_or_else(|| vec![json.as_f64().unwrap()], |list| list.iter().flat_map(numbers).collect())
}

#[track_caller]
fn assert_matches(got: &[f64], want: &Json) {
    let want = numbers(want);
    assert_eq!(got.len(), want.len());
    assert!(got.iter().zip(&want).all(|(a, b)| (a - b).abs() <= 1e-12 * b.abs().max(1.0)), "{got:?} is not {want:?}");
}

#[test]
fn plain_and_soft_chains_match() {
    for (section, chain) in [("plain", &Plain as &dyn Objective), ("soft", &Soft)] {
        for case in golden(section) {
            let x = numbers(&case["x"]);
            let mut gradient = vec![0.0; x.len()];
            chain.gradient(&x, &mut gradient);
            assert_matches(&[chain.value(&x)], &case["f"]);
            assert_matches(&gradient, &case["grad"]);
        }
    }
}

#[test]
fn scalar_functions_match() {
    for case in golden("scalar") {
        let t = numbers(&case["t"])[0];
        let got = [function::psi(t)[0], function::psi(t)[1], function::phi(t), function::phi_slope(t)];
        got.iter().zip(["Psi", "dPsi", "Phi", "dPhi"]).for_each(|(got, name)| assert_matches(&[*got], &case[name]));
    }
    for case in golden("Gamma") {
        assert_matches(&[coin::gamma(numbers(&case["t"])[0])], &case["value"]);
    }
}

#[test]
fn both_coins_match_and_are_unbiased() {
    for case in golden("online_oracle") {
        let (x, chance) = (numbers(&case["x"]), numbers(&case["p"])[0]);
        for (name, is_smooth) in [("plain", false), ("smooth", true)] {
            let [tails, heads] = [0, 1].map(|z| {
                let (batch, mut got) = (Batch { coefficients: vec![z.into()], ..Batch::default() }, x.clone());
                coin::sampling(chance, is_smooth).samples.gradient(&batch, &x, &mut got);
                assert_matches(&got, &case[format!("{name}_z{z}")]);
                got
            });
            let mean: Vec<f64> = tails.iter().zip(heads).map(|(t, h)| (1.0 - chance) * t + chance * h).collect();
            assert_matches(&mean, &case["grad"]);
        }
    }
}

#[test]
fn the_gap_grows_by_a_fixed_amount_for_each_link() {
    let gap = build("chain", &[("links", 5.0.into())]).told.gap;
    assert!((gap - (2.066_365_677_061_246 + 4.0 * 11.233_928_541_814_116)).abs() < 1e-12);
}

#[test]
fn a_soft_block_chain_promises_nothing_of_single_samples_since_its_bowl_has_no_bound() {
    let promises = |variant: &str| build("chain", &[("n", 4.0.into()), ("variant", variant.into())]).each_sample;
    assert!(promises("plain").is_some());
    assert_eq!(promises("soft"), None);
}
