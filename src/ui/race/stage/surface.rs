//! The 3-D view: a lit surface in WebGL, with the paths on a canvas over it.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::Event;

use super::scenery::Scenery;
use super::webgl::Renderer;
use super::{grid, lane, name_tags};
use crate::chart::orbit::Sighted;
use crate::ui::race::Race;
use crate::ui::reactive::{effect_with_last, ever_new};
use crate::ui::widget::canvas::{Easel, canvas, fit_backing};
use crate::ui::widget::gesture::pad;
use crate::ui::widget::keyed;

pub fn view(race: Race, scenery: Scenery) -> AnyView {
    keyed(
        move || scenery.has_webgl.get(),
        move |has_webgl| {
            if has_webgl {
                return surface(race, scenery);
            }
            let everyone = 0..race.results.read().runners.len();
            view! {
                <p class="remark">"This browser has no WebGL2, so here are the contours instead."</p>
                {grid(scenery, vec![lane::view(race, scenery, everyone)])}
            }
            .into_any()
        },
    )
}

fn surface(race: Race, scenery: Scenery) -> AnyView {
    let (node, size, is_lost) = (NodeRef::<Canvas>::new(), RwSignal::new([0.0; 2]), RwSignal::new(false));
    // Everything on the graphics card is made anew when a lost context comes back.
    effect_with_last(move |renderer: Option<Option<Renderer>>| {
        let canvas = node.get().filter(|_| !is_lost.get())?;
        let Some(mut renderer) = renderer.flatten().or_else(|| Renderer::new(&canvas)) else {
            scenery.has_webgl.set(false);
            return None;
        };
        fit_backing(&canvas, size.get());
        if let Some(relief) = scenery.relief.get() {
            renderer.draw(&relief, scenery.orbit.get(), size.get(), race.lab.theme.get());
        }
        Some(renderer)
    });
    let sight = move || {
        let Some(relief) = scenery.relief.get() else { return Vec::new() };
        Sighted::leads(&scenery.routes.read(), &race.results.read().runners, &relief, scenery.orbit.get(), size.get())
    };
    let sighted = ever_new(sight);
    let paint = move |easel: &Easel| Sighted::draw_all(&sighted.read(), &easel.pen, race.playback.moment.get());
    let on_lost = move |event: Event| {
        // Without this the browser never gives the context back.
        event.prevent_default();
        is_lost.try_set(true);
    };
    view! {
        <div class="lanes" style="--columns: 1; --rows: 1">
            <div class="lane solid">
                <canvas node_ref=node aria-hidden="true" on:webglcontextlost=on_lost on:webglcontextrestored=move |_: Event| _ = is_lost.try_set(false)></canvas>
                {canvas(race.lab, size, Box::new(paint))}
                {pad(race.lab, "The landscape in 3-D, with every path".into(), Callback::new(move |gesture| scenery.steer(gesture)))}
                {name_tags(race, 0..usize::MAX)}
                <p class="remark notice" hidden=move || !is_lost.get()>"The graphics card has dropped the surface. It comes back when the card does."</p>
            </div>
        </div>
    }
    .into_any()
}
