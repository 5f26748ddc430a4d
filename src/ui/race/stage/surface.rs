//! The 3-D view: a lit surface in WebGL, with the paths on a canvas over it.

use leptos::html;
use leptos::prelude::*;
use web_sys::Event;

use super::landscape::Landscape;
use super::lane::Lanes;
use super::name_tags::NameTags;
use super::webgl::Renderer;
use crate::chart::orbit::Sighted;
use crate::chart::pen::Pen;
use crate::chart::style::Theme;
use crate::state::freshness::ByIdentity;
use crate::ui::race::context::Race;
use crate::ui::race::playback::Playback;
use crate::ui::widget::canvas::{Canvas, fit_backing};
use crate::ui::widget::gesture::GestureLayer;
use crate::ui::widget::size::Size;

/// The surface with the paths of all `count` methods, or the flat overlay where there is no WebGL2.
#[component]
pub fn SurfaceOrContours(landscape: Landscape, count: usize) -> impl IntoView {
    view! {
        <Show when=move || !landscape.has_webgl.get() fallback=move || view! { <Surface landscape count /> }>
            <p class="remark">"This browser has no WebGL2, so here are the contours instead."</p>
            <Lanes landscape count is_overlaid=true />
        </Show>
    }
}

/// Clears `landscape.has_webgl` if it cannot be drawn.
#[component]
fn Surface(landscape: Landscape, count: usize) -> impl IntoView {
    let (Race { results, .. }, Playback { moment, .. }) = (expect_context(), expect_context());
    let (node, size, is_lost) = (NodeRef::<html::Canvas>::new(), RwSignal::new([0.0; 2]), RwSignal::new(false));
    // Everything on the graphics card is made anew when a lost context comes back.
    Effect::new(move |renderer: Option<Option<Renderer>>| {
        let canvas = node.get().filter(|_| !is_lost.get())?;
        let Some(mut renderer) = renderer.flatten().or_else(|| Renderer::new(&canvas)) else {
            landscape.has_webgl.set(false);
            return None;
        };
        fit_backing(&canvas, size.get());
        if let Some(relief) = landscape.relief.get() {
            renderer.draw(&relief, landscape.orbit.get(), size.get(), Theme::Landscape);
        }
        Some(renderer)
    });
    let projected = Memo::new(move |_| {
        let Some(relief) = landscape.relief.get() else { return ByIdentity::new(Vec::new()) };
        let (routes, orbit) = (landscape.routes.read(), landscape.orbit.get());
        ByIdentity::new(Sighted::leads(&routes, &results.read().runners, &relief, orbit, size.get()))
    });
    let paint = move |pen: &Pen, _: Size| Sighted::draw_all(&projected.read(), &pen.on_landscape(), moment.get());
    let on_lost = move |event: Event| {
        // Without this the browser never gives the context back.
        event.prevent_default();
        is_lost.try_set(true);
    };
    view! {
        <NameTags methods=0..count />
        <div class="lanes" style="--columns: 1; --rows: 1">
            <div class="lane solid">
                <canvas
                    node_ref=node
                    aria-hidden="true"
                    on:webglcontextlost=on_lost
                    on:webglcontextrestored=move |_: Event| _ = is_lost.try_set(false)
                ></canvas>
                <Canvas size paint />
                <GestureLayer
                    label="The landscape in 3-D, with every path"
                    on_gesture=move |gesture| landscape.move_camera(gesture)
                />
                <p class="remark notice" hidden=move || !is_lost.get()>
                    "The graphics card has dropped the surface. It comes back when the card does."
                </p>
            </div>
        </div>
    }
}
