//! The Export dialog: pictures, results, and the experiment itself.

mod film;
mod picture;

use leptos::prelude::*;

use super::data::{Intake, preview};
use super::lab::Lab;
use super::screen::Cue;
use super::widget::{button, when};
use super::{address, host};
use crate::experiment::saved;
use crate::export::{Origin, csv, json, latex, markdown};
use crate::problem::data::HASH;
use crate::study::findings::Findings;

type Writer = fn(&Findings, &Origin) -> Vec<u8>;

/// Each format's words, its file's ending, and its media type.
const RESULTS: [([&str; 3], Writer); 4] = [
    (["CSV", "csv", "text/csv"], |findings, _| csv::findings(findings)),
    (["JSON", "json", "application/json"], |findings, origin| json::findings(findings, origin).to_string().into()),
    (["LaTeX", "tex", "application/x-tex"], |findings, origin| latex::report(findings, origin).into()),
    (["Markdown", "md", "text/markdown"], |findings, origin| markdown::report(findings, origin).into()),
];

fn origin(lab: Lab) -> Origin {
    Origin::new(&lab.stamped(), &address::site())
}

/// The file is named for the title, or else the scene or the problem. `ending` has its dot.
fn save(lab: Lab, ending: &str, media_type: &str, bytes: &[u8]) {
    let experiment = lab.experiment.read_untracked();
    let own = lab.scene.get_untracked().map_or(experiment.problem.descriptor.name, |scene| scene.name);
    let words = experiment.title().unwrap_or(own).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(50).collect();
    host::save(&format!("{}{ending}", if stem.is_empty() { own } else { &stem }), media_type, bytes);
}

pub fn view(lab: Lab, intake: Intake) -> AnyView {
    lab.screen.cue(Cue::Pause);
    let trouble = RwSignal::new(None::<&str>);
    let result = move |([words, ending, media_type], write): ([&'static str; 3], Writer)| {
        let export = move |_| {
            _ = lab
                .screen
                .findings()
                .map(|findings| save(lab, &format!(".{ending}"), media_type, &write(&findings, &origin(lab))))
        };
        view! { <button disabled=move || lab.screen.findings().is_none() on:click=export>{words}</button> }
    };
    let state = move || match lab.screen.findings().as_deref() {
        None => "There is nothing to export until the runs have ended.",
        Some(findings @ (Findings::Sweep(..) | Findings::Checks(_))) if findings.fingerprint().is_none() => {
            "These hold what has been measured so far."
        }
        Some(_) => "The numbers, and tables for a paper or a wiki.",
    };
    let toml = move || save(lab, ".toml", "application/toml", origin(lab).toml(&lab.stamped()).as_bytes());
    view! {
        {when(move || !lab.screen.pictures.read().is_empty(), move || picture::view(lab, trouble))}
        <section class="others">
            <div role="group" aria-label="Results">
                <h3>"Results"</h3>
                <p class="hint">{state}</p>
                <div class="row">{RESULTS.map(result)}</div>
            </div>
            <div role="group" aria-label="The experiment">
                <h3>"The experiment"</h3>
                <p class="hint">"As a file for the command, or as a page that runs offline with its data inside. Either can be dropped back here."</p>
                <div class="row">{button("", "TOML", toml)} {button("", "Offline page", move || save_page(lab, intake, trouble))}</div>
            </div>
            {preview::file_button(intake, "Open a file")}
            {move || trouble.get().map(|words| view! { <p class="remark" role="alert">{words}</p> })}
        </section>
    }
    .into_any()
}

fn save_page(lab: Lab, intake: Intake, trouble: RwSignal<Option<&'static str>>) {
    let experiment = lab.stamped();
    let data = experiment.problem.values.text(&HASH).map(|hash| intake.file(hash));
    trouble
        .set(matches!(data, Some(None)).then_some("The data file is no longer at hand, so the page will ask for it."));
    let done = move |page: Option<Vec<u8>>| {
        let data = data.flatten();
        match page
            .and_then(|page| saved::write(str::from_utf8(&page).ok()?, &experiment, data.as_deref().map(Vec::as_slice)))
        {
            Some(page) => save(lab, ".html", "text/html", page.as_bytes()),
            None => _ = trouble.try_set(Some("The offline page could not be downloaded. Try again.")),
        }
    };
    host::read(&saved::PAGE.into(), Box::new(done));
}
