//! The course as the page reads it. `site::lessons` compiles it from `static/lessons`.

pub mod condition;
pub mod reading;

use serde::{Deserialize, Serialize};

/// Its file in the site.
pub const FILE: &str = "course.bin";

/// The project's own prose. `<output data-live="…">` stands for a [`reading`], and `.term` for a word of the glossary.
pub type Html = String;

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Syllabus {
    pub lessons: Vec<Lesson>,
    pub glossary: Vec<Term>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    /// The NAME of `#lessons/NAME/STEP`.
    pub name: String,
    pub title: Html,
    pub summary: Html,
    pub steps: Vec<Step>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// The STEP of `#lessons/NAME/STEP`.
    pub name: String,
    pub title: Html,
    /// Its experiment.
    pub link: String,
    pub text: Html,
    /// Asked before anything runs. Empty if the step runs at once.
    pub question: Html,
    /// Each with whether it is the right one.
    pub answers: Vec<(Html, bool)>,
    /// Shown once the runs have ended, or in a challenge once its goal is met.
    pub why: Html,
    /// The [`condition`]s that make it a challenge.
    pub goal: Vec<String>,
    pub hint: Html,
    /// For the tests: the conditions that its words rest on, and settings that meet the goal.
    #[serde(skip)]
    pub claims: Vec<String>,
    #[serde(skip)]
    pub solution: Vec<String>,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Term {
    /// The first is its heading. A symbol is spelt like `ε` or `S_1`.
    pub spellings: Vec<String>,
    pub meaning: Html,
}

impl Syllabus {
    /// Looks a term up. Case is ignored in a word, but not in a symbol.
    pub fn term(&self, spelling: &str) -> Option<&Term> {
        let is_word = spelling.chars().filter(char::is_ascii_alphabetic).count() > 2;
        let is_it = |known: &String| known == spelling || (is_word && known.eq_ignore_ascii_case(spelling));
        self.glossary.iter().find(|term| term.spellings.iter().any(is_it))
    }
}
