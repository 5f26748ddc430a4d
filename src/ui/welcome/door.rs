//! The front door. `index.html` has a still copy of its first screen, which this takes over from.

use leptos::prelude::*;

use super::duel::{Duel, NoiseSlider, Poster};
use super::elsewhere::Elsewhere;
use super::findings::{Finding, Finishes};
use crate::chart::welcome::STILL_COST;
use crate::state::welcome;
use crate::ui::context::{Editor, Settings};

const PITCH: &str = include_str!("../../../static/pitch.html");

/// A headline over one race, and below them what else is here.
#[component]
pub fn FrontDoor() -> impl IntoView {
    let (settings, editor) = (expect_context::<Settings>(), expect_context::<Editor>());
    let is_planned = super::load(welcome::race());
    let words: fn(&Finishes) -> String = |ends| {
        format!(
            "On average, both pay the same for a step. {}",
            welcome::exact_slopes(ends.spider, ends.gd, ends.samples)
        )
    };
    let take_over = move |_| editor.open(Ok(settings.with(Clone::clone)));
    view! {
        <main class="door">
            <div class="screen">
                <div class="pitch" inner_html=PITCH></div>
                <Show when=move || is_planned.get() fallback=|| view! { <div class="ground"><Poster /></div> }>
                    <Duel still_at=STILL_COST can_drag=true>
                        <NoiseSlider />
                        <Finding words>
                            <button class="plain link" on:click=take_over>"Try to beat SPIDER"</button>
                        </Finding>
                    </Duel>
                </Show>
            </div>
            <Elsewhere />
        </main>
    }
}
