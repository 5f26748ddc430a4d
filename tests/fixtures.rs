//! Links that users may have stored, with their results. They must open, and give these bits, in every release.
//!
//! If a change is meant to alter some run's bits, raise `ENGINE_REVISION`, and renew only the fingerprints. The
//! links themselves never change.

use spider_lab::Experiment;

#[test]
fn stored_links_open_and_give_their_fingerprints() {
    let lines: Vec<Vec<&str>> =
        include_str!("fixtures/links-v1.txt").lines().map(|line| line.split(' ').collect()).collect();
    assert!(lines.len() >= 10);
    for line in lines {
        let [name, verb, fingerprint, link] = line[..] else { panic!("{line:?}") };
        let experiment = Experiment::from_link(link).unwrap();
        let got = match verb {
            "sweep" => spider_lab::sweep(&experiment).unwrap().fingerprint,
            _ => spider_lab::race(&experiment).fingerprint,
        };
        assert_eq!(got, fingerprint, "{name}");
    }
}
