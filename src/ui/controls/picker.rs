//! Adds a method.

use leptos::prelude::*;

use crate::experiment::MethodChoice;
use crate::method::catalogue::{self, METHODS};
use crate::setting::Values;
use crate::ui::lab::Lab;
use crate::ui::widget::menu;

pub fn view(lab: Lab) -> AnyView {
    let methods = METHODS.iter().map(|method| ("", method.name.into(), method.title.into()));
    let options = [("", String::new(), "+ Add a method".into())].into_iter().chain(methods).collect::<Vec<_>>();
    let add = move |name: String| {
        if let Some(descriptor) = catalogue::find(&name) {
            lab.edit(&|draft| draft.methods.push(MethodChoice { descriptor, values: Values::default() }));
        }
    };
    menu("Add a method", options.into(), String::new().into(), Callback::new(add))
}
