//! The snippet that puts one picture into a slide or a course page.

use leptos::prelude::*;

use super::{Copied, copier};
use crate::text::{escape_markup, printable};
use crate::ui::address;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::picture_menu;

pub fn view(lab: Lab, fragment: Memo<String>, copied: Copied) -> AnyView {
    let (menu, chosen) = picture_menu(lab.screen);
    let snippet = memo(move || {
        let Some([id, name]) = chosen.get().map(|picture| picture.names) else { return String::new() };
        let title = printable(lab.experiment.read().title().unwrap_or(name));
        format!(
            "<iframe src=\"{}\" title=\"{}\" loading=\"lazy\" style=\"width: 100%; aspect-ratio: 16 / 9; min-height: 320px; border: 0\"></iframe>",
            escape_markup(&format!("{}?embed={id}{}", address::site(), fragment.get())),
            escape_markup(&title)
        )
    });
    view! {
        {menu}
        {copier("Snippet", snippet, copied)}
        <p class="hint">"It shows this one picture, at any size. A page may have several, and those out of sight rest."</p>
    }
    .into_any()
}
