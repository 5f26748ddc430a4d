//! The Share dialog: a link to all that is on screen, and the ways to hand it to a class.

mod assignment;
pub mod clipboard;
mod embed;

use leptos::prelude::*;

use self::assignment::Assignment;
use self::clipboard::{Clipboard, CopyBox};
use self::embed::EmbedSnippet;
use super::address::site;
use super::context::{CurrentFindings, Editor, Navigation, PlaybackCommand, Remote, Settings};
use super::jobs::planner::Planner;
use super::lessons::files::LessonFiles;
use super::lessons::writer::Writer;
use super::widget::choice::{Checkbox, Segmented};
use super::widget::words::WordsBox;
use crate::Experiment;
use crate::dataset::source::{CARRY, FILE, SOURCE, TABLE};
use crate::experiment::control::Slot;
use crate::experiment::keys::{MOMENT, NOTE, TITLE};
use crate::export::qr;
use crate::state::address::Page;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Link,
    QrCode,
    Assignment,
    Embed,
}

/// The last two offer the controls and the pictures of the view on show.
static TABS: [(Tab, &str); 4] =
    [(Tab::Link, "Link"), (Tab::QrCode, "QR code"), (Tab::Assignment, "Assignment"), (Tab::Embed, "Embed")];

/// The dialog's contents. Opening it pauses playback and copies the link.
#[component]
pub fn Share() -> impl IntoView {
    let (settings, findings) = (expect_context::<Settings>(), expect_context::<CurrentFindings>());
    let navigation = expect_context::<Navigation>();
    let has_playback = expect_context::<Remote>().send(PlaybackCommand::Pause);
    let (keeps_moment, wanted, clipboard) = (RwSignal::new(true), RwSignal::new(Tab::Link), Clipboard::default());
    let Planner { planned, .. } = expect_context();
    let tabs = Memo::new(move |_| {
        let has_view = navigation.is_in_lab() && !settings.is_hidden.get() && planned.read().is_some();
        if has_view { &TABS[..] } else { &TABS[..2] }
    });
    let tab =
        Memo::new(move |_| tabs.get().iter().map(|tab| tab.0).find(|&tab| tab == wanted.get()).unwrap_or(Tab::Link));
    let writer = expect_context::<Writer>();
    let fragment = Memo::new(move |_| {
        if let Some(page) = navigation.page.get() {
            return writer.shared_path().map_or(page, Page::Lessons).fragment();
        }
        let mut experiment = findings.stamp(settings.posed());
        if tab.get() == Tab::Assignment {
            experiment = experiment.unanswered();
        }
        // An assignment or an embedded picture plays from its start.
        if !keeps_moment.get() || matches!(tab.get(), Tab::Assignment | Tab::Embed) {
            experiment.view.put(&MOMENT, None);
        }
        experiment.to_link()
    });
    let link = Memo::new(move |_| site() + &fragment.read());
    Effect::new(move || clipboard.copy(link.get_untracked()));
    let body = move || match tab.get() {
        Tab::Link => view! {
            <CopyBox label="Link" text=link clipboard />
            <Show when=move || has_playback && navigation.is_in_lab()>
                <Checkbox
                    label="Open at this moment on the clock"
                    checked=keeps_moment
                    on_change=move |keeps| keeps_moment.set(keeps)
                />
            </Show>
            <Show when=move || navigation.is_in_lab() && !settings.with(Experiment::is_assignment)>
                <WordsBox setting=&TITLE label="Title" rows=1 />
                <WordsBox setting=&NOTE label="Note" rows=3 />
            </Show>
            <Show when=move || navigation.is_in_lab() fallback=LessonFiles>
                <DataChoices />
            </Show>
        }
        .into_any(),
        Tab::QrCode => view! { <QrCode link /> }.into_any(),
        Tab::Assignment => view! {
            <WordsBox setting=&TITLE label="Title" rows=1 />
            <WordsBox setting=&NOTE label="The task" rows=4 />
            <p class="hint">"The task is Markdown, with TeX between dollar signs."</p>
            <DataChoices />
            <Assignment />
            <CopyBox label="Link" text=link clipboard />
        }
        .into_any(),
        Tab::Embed => view! { <EmbedSnippet fragment clipboard /> }.into_any(),
    };
    let choice = move || {
        let options = tabs.get().to_vec();
        view! { <Segmented label="How to share" options chosen=move || tab.get() on_choose=move |tab| wanted.set(tab) /> }
    };
    view! {
        {choice}
        {body}
        <LinkHint />
    }
}

/// What the link will do for whoever opens it.
#[component]
fn LinkHint() -> impl IntoView {
    let (settings, navigation) = (expect_context::<Settings>(), expect_context::<Navigation>());
    let (findings, writer) = (expect_context::<CurrentFindings>(), expect_context::<Writer>());
    let words = Memo::new(move |_| {
        let mut words = match findings.fingerprint() {
            _ if writer.shared_path().is_some() => "The link holds your whole lesson, as it is now.".into(),
            _ if !navigation.is_in_lab() => "The link opens this page. \
                To share a run of your own, open it in the full lab first."
                .into(),
            Some(digits) => format!(
                "The link carries the fingerprint {digits}, \
                so whoever opens it is told whether their run is the same to the last bit."
            ),
            None => "The link replays this experiment exactly. \
                It has no fingerprint to check that with until the work is done."
                .into(),
        };
        if settings.get(Slot::Problem, &TABLE).is_some() {
            words += " It holds your whole data file, so whoever has the link has the data.";
        } else if settings.get(Slot::Problem, &FILE).is_some() {
            words += " It does not carry your data file: send that too, or save the page from Export.";
        }
        if ["file:", "//127.0.0.1", "//localhost"].iter().any(|mark| site().contains(mark)) {
            words += " This address works only on this computer, but the part from # on opens in any SPIDER Lab.";
        }
        words
    });
    view! { <p class="hint">{words}</p> }
}

/// Whether a small file travels in the link, and where a reader gets one that does not.
#[component]
fn DataChoices() -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let has = move |key| settings.get(Slot::Problem, key).is_some();
    let is_small =
        move || has(&FILE) && settings.work.read().problem.data.as_ref().is_some_and(|data| data.packed.is_some());
    view! {
        <Show when=is_small>
            <Checkbox
                label=CARRY.label()
                checked=Signal::derive(move || has(&TABLE))
                on_change=move |carries| editor.set(Slot::Problem, &CARRY, (!carries).then_some(false.into()))
            />
        </Show>
        <Show when=move || has(&FILE) && !has(&TABLE)>
            <WordsBox table=Slot::Problem setting=&SOURCE label="Where to get the data file" rows=1 />
        </Show>
    }
}

/// The link as a QR code, if it fits in one.
#[component]
fn QrCode(link: Memo<String>) -> impl IntoView {
    move || match qr::svg(&link.read()) {
        Some(svg) => {
            view! { <div class="qr" role="img" aria-label="The link as a QR code" inner_html=svg></div> }.into_any()
        }
        None => view! {
            <p role="alert">
                "This link is too long for a QR code. Shorten the note, or leave out the start or the table. \
                A lesson has a short link if its file is put beside the site."
            </p>
        }
        .into_any(),
    }
}
