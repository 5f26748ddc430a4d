//! Compiles `static/lessons`. `docs/lessons.md` describes a lesson's file.

mod prose;
#[cfg(test)]
mod tests;

use std::path::Path;

use super::Outcome;
use crate::Experiment;
use crate::experiment::keys::CONTROLS;
use crate::lesson::{Lesson, Step, Syllabus, Term};

const GLOSSARY: &str = "glossary.md";

pub fn compile(folder: &Path) -> Outcome<Syllabus> {
    let read =
        |name: &str| std::fs::read_to_string(folder.join(name)).map(|text| crate::text::tidy(&text).into_owned());
    let names = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()));
    let mut names: Vec<String> = names.collect::<Outcome<_>>()?;
    names.retain(|name| name.ends_with(".md") && name != GLOSSARY);
    names.sort();
    let glossary = glossary(&read(GLOSSARY)?).map_err(|fault| format!("{GLOSSARY}: {fault}"))?;
    let mut syllabus = Syllabus { glossary, lessons: Vec::new() };
    for name in names {
        let lesson = lesson(&name, &read(&name)?, &syllabus).map_err(|fault| format!("{name}: {fault}"))?;
        syllabus.lessons.push(lesson);
    }
    Ok(syllabus)
}

/// What comes before the first heading of this depth, then each such heading with its text.
fn sections<'a>(text: &'a str, marks: &str) -> (String, Vec<(&'a str, String)>) {
    let (mut opening, mut sections, mut is_fenced) = (String::new(), Vec::<(&str, String)>::new(), false);
    for line in text.split_inclusive('\n') {
        is_fenced ^= line.starts_with("```");
        match line.strip_prefix(marks).and_then(|rest| rest.strip_prefix(' ')).filter(|_| !is_fenced) {
            Some(heading) => sections.push((heading.trim(), String::new())),
            None => *sections.last_mut().map_or(&mut opening, |section| &mut section.1) += line,
        }
    }
    (opening, sections)
}

/// Takes the fenced block of this kind out of the text, and returns what was in it.
fn take_block(text: &mut String, kind: &str) -> Option<String> {
    let (before, rest) = text.split_once(&format!("```{kind}\n"))?;
    let (inside, after) = rest.split_once("```")?;
    let (inside, remainder) = (inside.to_owned(), [before, after].concat());
    *text = remainder;
    Some(inside)
}

fn glossary(text: &str) -> Result<Vec<Term>, String> {
    let term = |(heading, body): (&str, String)| {
        let spellings = heading.split(',').map(|spelling| spelling.trim().into()).collect();
        Ok(Term { spellings, meaning: prose::line(&body, &Syllabus::default())? })
    };
    sections(text, "##").1.into_iter().map(term).collect()
}

fn lesson(file: &str, text: &str, syllabus: &Syllabus) -> Result<Lesson, String> {
    let (opening, steps) = sections(text, "##");
    let [(title, summary)] = &sections(&opening, "#").1[..] else {
        return Err("A lesson starts with one # title.".into());
    };
    let step =
        |(heading, text): (&str, String)| step(heading, text, syllabus).map_err(|fault| format!("{heading}: {fault}"));
    let steps: Vec<Step> = steps.into_iter().map(step).collect::<Result<_, _>>()?;
    let is_repeat = |(index, step): (usize, &Step)| steps[..index].iter().any(|earlier| earlier.name == step.name);
    if steps.is_empty() || steps.iter().enumerate().any(is_repeat) {
        return Err("A lesson needs at least one ## step, and each needs a name of its own.".into());
    }
    let name = file.trim_end_matches(".md").trim_start_matches(|c: char| c.is_ascii_digit() || c == '-').into();
    Ok(Lesson { name, title: prose::line(title, syllabus)?, summary: prose::line(summary, syllabus)?, steps })
}

fn step(heading: &str, mut text: String, syllabus: &Syllabus) -> Result<Step, String> {
    let (title, name) =
        heading.strip_suffix('}').and_then(|rest| rest.rsplit_once("{#")).ok_or("End the heading with its {#name}.")?;
    let file = take_block(&mut text, "toml").ok_or("A step needs its experiment, in a ```toml block.")?;
    let experiment = Experiment::from_toml(&file).and_then(|read| read.edited(|draft| draft.view.fill(&CONTROLS, "")));
    let experiment = experiment.map_err(|error| error.to_string())?;
    let mut wanted = experiment.view.text(&CONTROLS).unwrap_or_default().split_whitespace();
    if let Some(name) = wanted.find(|name| experiment.control(name).is_none()) {
        return Err(format!("This experiment has no control `{name}`."));
    }
    let [claims, goal, solution] = ["claims", "goal", "solution"].map(|kind| {
        let block = take_block(&mut text, kind).unwrap_or_default();
        let lines = block.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
        lines.filter(|line| !line.is_empty()).map(String::from).collect()
    });
    let (opening, parts) = sections(&text, "###");
    let (title, text) = (prose::line(title, syllabus)?, prose::passage(&opening, syllabus)?);
    let mut step =
        Step { name: name.into(), title, link: experiment.to_link(), text, claims, goal, solution, ..Step::default() };
    for (heading, text) in parts {
        match heading {
            "Predict" => ask(&mut step, &text, syllabus)?,
            "Why" => step.why = prose::passage(&text, syllabus)?,
            "Hint" => step.hint = prose::passage(&text, syllabus)?,
            _ => return Err(format!("A step's parts are Predict, Why and Hint, not {heading}.")),
        }
    }
    if [step.solution.is_empty(), step.hint.is_empty()] != [step.goal.is_empty(); 2] {
        return Err("A challenge needs all of a goal, a hint and a solution.".into());
    }
    Ok(step)
}

fn ask(step: &mut Step, text: &str, syllabus: &Syllabus) -> Result<(), String> {
    let mut pieces = text.split("\n- [");
    step.question = prose::line(pieces.next().unwrap_or_default(), syllabus)?;
    for answer in pieces {
        let (mark, words) = answer.split_once("] ").ok_or("An answer starts with - [ ] or - [x].")?;
        step.answers.push((prose::line(words, syllabus)?, mark == "x"));
    }
    let is_fair = step.answers.len() > 1 && step.answers.iter().filter(|answer| answer.1).count() == 1;
    is_fair.then_some(()).ok_or_else(|| "A prediction needs several answers, with [x] on one.".into())
}
