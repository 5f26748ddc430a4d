//! Every scene, with a picture of its run. `scripts/pictures` takes those.

use leptos::prelude::*;

use super::host;
use super::lab::Lab;
use super::widget::prose;
use crate::experiment::scenes::{SCENES, Scene};

pub fn view(lab: Lab) -> AnyView {
    let card = move |scene: &'static Scene| {
        let open = move |_| {
            lab.screen.dialog.set(None);
            lab.open(Ok(scene.experiment()));
        };
        view! {
            <button class="scene-card" on:click=open>
                <img alt="" loading="lazy" width="480" height="300" src=host::address_of(&format!("gallery/{}.webp", scene.name)) />
                <b>{scene.title}</b>
                {prose(scene.caption)}
            </button>
        }
    };
    let group = |scenes: &'static [Scene]| {
        let view = if scenes[0].is_sweep() { "Cost: " } else { "" };
        view! { <h3>{view} {scenes[0].group}</h3> <div class="cards">{scenes.iter().map(card).collect_view()}</div> }
    };
    SCENES.chunk_by(|a, b| a.group == b.group).map(group).collect_view().into_any()
}
