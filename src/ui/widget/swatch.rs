//! A method's colour and marker.

use leptos::prelude::*;

use crate::chart::style::{Look, css_colour};
use crate::ui::context::Appearance;

/// A method's marker, to stand before its name.
#[component]
pub fn Swatch(look: Look) -> impl IntoView {
    let Appearance { theme, .. } = expect_context();
    let points: String = look.marker([8.0, 8.0], 5.2).iter().map(|[x, y]| format!("{x:.1},{y:.1} ")).collect();
    view! {
        <svg class="swatch" viewBox="0 0 16 16" aria-hidden="true">
            <polygon points=points fill=move || css_colour(look.colour(theme.get()))></polygon>
        </svg>
    }
}
