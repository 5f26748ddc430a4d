//! What the page's address means, and what to write to it.

use crate::Experiment;
use crate::study::findings::Findings;

pub const LESSONS: &str = "#lessons";

/// What a fragment asks for.
#[derive(Debug, PartialEq)]
pub enum Fragment<'a> {
    Empty,
    /// With what follows `#lessons`.
    Lessons(&'a str),
    Link(&'a str),
}

impl<'a> Fragment<'a> {
    pub fn read(fragment: &'a str) -> Self {
        match fragment.strip_prefix(LESSONS) {
            Some(path) => Self::Lessons(path),
            None if fragment.len() > 1 => Self::Link(fragment),
            None => Self::Empty,
        }
    }
}

pub fn of_lesson(path: &str) -> String {
    format!("{LESSONS}{path}")
}

/// The fragment for an experiment with its pose. A fingerprint that it came with stays, so that a reload compares with
/// the same one.
pub fn of_experiment(posed: Experiment, findings: Option<&Findings>) -> String {
    match findings {
        Some(findings) if !posed.is_stamped() => findings.stamp(posed).to_link(),
        _ => posed.to_link(),
    }
}

/// The part of an address that links go after.
pub fn site(address: &str) -> &str {
    address.split(['#', '?']).next().unwrap_or_default()
}

/// The picture that a query string asks to embed.
pub fn embedded_picture(query: &str) -> Option<&str> {
    query.split(['?', '&']).find_map(|pair| pair.strip_prefix("embed="))
}

/// Where the reader is. Back returns from a scene, a view or a lesson's step, and not from every move of a slider.
#[derive(Clone, PartialEq)]
pub struct Location {
    pub openings: u32,
    pub lesson: Option<String>,
}

/// How to write to the browser's history.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Write {
    Push,
    Replace,
}

/// What the page knows of its address.
#[derive(Default)]
pub struct Address {
    /// The fragment that was last read or written.
    known: String,
    location: Option<Location>,
}

impl Address {
    /// To be told of every fragment that is read or written.
    pub fn note(&mut self, fragment: &str) {
        self.known = fragment.into();
    }

    /// Whether the address may be written to, now that it holds `actual`. A fragment that is not the known one has been
    /// entered by the reader, and its event is on the way. A link that waits for its file stays, so that a reload asks
    /// again.
    pub fn is_writable(&self, actual: &str, is_awaiting_data: bool) -> bool {
        self.known == actual && !is_awaiting_data
    }

    /// How a change that ends at `location` should be written.
    pub fn arrive(&mut self, location: Location) -> Write {
        match self.location.replace(location.clone()) {
            Some(last) if last != location => Write::Push,
            _ => Write::Replace,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, experiment, finished};

    #[test]
    fn an_address_is_read_into_its_parts() {
        assert_eq!(["", "#"].map(Fragment::read), [Fragment::Empty, Fragment::Empty]);
        assert_eq!(Fragment::read(&of_lesson("/slopes/size")), Fragment::Lessons("/slopes/size"));
        assert_eq!(Fragment::read("#v1.abc"), Fragment::Link("#v1.abc"));
        assert_eq!(site("https://host/lab/?embed=paths#v1"), "https://host/lab/");
        assert_eq!(["?a=1&embed=paths", "?noembed=1"].map(embedded_picture), [Some("paths"), None]);
    }

    #[test]
    fn a_new_place_is_pushed_and_an_edit_replaces() {
        let mut address = Address::default();
        let places = [(1, None), (1, None), (2, None), (2, Some("")), (2, Some("/a")), (2, Some("/a"))];
        let pushes = places.map(|(openings, lesson): (_, Option<&str>)| {
            address.arrive(Location { openings, lesson: lesson.map(String::from) }) == Write::Push
        });
        assert_eq!(pushes, [false, false, true, true, true, false]);
    }

    #[test]
    fn a_fragment_that_is_unread_or_waits_for_its_file_is_not_overwritten() {
        let mut address = Address::default();
        address.note("#old");
        assert!(address.is_writable("#old", false));
        assert!(!address.is_writable("#pasted", false) && !address.is_writable("#old", true));
    }

    #[test]
    fn the_address_gains_a_fingerprint_but_keeps_one_that_it_came_with() {
        let (bare, results) = (experiment(TWO_SPEEDS), finished(TWO_SPEEDS));
        let findings = results.findings(&results.plan).unwrap();
        assert_eq!(of_experiment(bare.clone(), None), bare.to_link());
        let stamped = bare.clone().stamped(&findings.fingerprint().unwrap());
        assert_eq!(of_experiment(bare.clone(), Some(&findings)), stamped.to_link());
        let foreign = bare.stamped("0123456789abcdef");
        assert_eq!(of_experiment(foreign.clone(), Some(&findings)), foreign.to_link());
    }
}
