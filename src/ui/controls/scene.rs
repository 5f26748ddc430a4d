//! The menu of scenes.

use leptos::prelude::*;

use crate::experiment::scenes::{SCENES, Scene};
use crate::ui::context::{Editor, Navigation, Settings};
use crate::ui::widget::choice::{Menu, MenuOption};

/// The scenes of this view. An experiment that is none of them is listed first, under its problem's name.
#[component]
pub fn SceneMenu() -> impl IntoView {
    let Settings { work, scene, .. } = expect_context();
    let (editor, navigation) = (expect_context::<Editor>(), expect_context::<Navigation>());
    let options = move || {
        let own = scene.read().is_none().then(|| MenuOption::new(None, "", work.read().problem.family.title()));
        let ready = SCENES.iter().filter(|scene| scene.is_sweep() == navigation.is_sweep());
        let option =
            |scene: &'static Scene| MenuOption::new(Some(scene), scene.name, scene.title).in_group(scene.group);
        own.into_iter().chain(ready.map(option)).collect()
    };
    let on_choose = move |scene: Option<&'static Scene>| {
        if let Some(scene) = scene {
            editor.open_scene(scene);
        }
    };
    view! {
        <label class="scene">
            <span>"Scene"</span>
            <Menu label="Scene" options chosen=move || scene.get() on_choose />
        </label>
    }
}
