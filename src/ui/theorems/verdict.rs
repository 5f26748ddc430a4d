//! How a verdict is shown.

use crate::study::check::Verdict;

#[derive(Clone, Copy, PartialEq)]
pub struct Wording {
    pub mark: &'static str,
    pub class: &'static str,
    pub words: &'static str,
}

/// A run proves nothing, so none of these says "holds".
pub fn wording(verdict: Option<Verdict>, is_stalled: bool) -> Wording {
    let (mark, class, words) = match verdict {
        Some(Verdict::Holds) => ("✓", "verdict good", "Consistent on this problem"),
        Some(Verdict::Fails) => ("✗", "verdict bad", "Contradicted"),
        Some(Verdict::Inconclusive) => ("?", "verdict", "Inconclusive"),
        Some(Verdict::NotApplicable) => ("–", "verdict", "Does not apply here"),
        None if is_stalled => ("·", "verdict", "Not measured yet"),
        None => ("…", "verdict", "Measuring"),
    };
    Wording { mark, class, words }
}
