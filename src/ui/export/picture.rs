//! Exporting a picture, with a preview that is the SVG itself.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use leptos::prelude::*;
use web_sys::HtmlCanvasElement;

use super::{film, origin, save};
use crate::chart::print_figure::{COLUMN_WIDTH, FULL_WIDTH, PrintFigure};
use crate::chart::style::Theme;
use crate::export::{Origin, csv, png, svg};
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::widget::canvas::{canvas_of, paint_on, spare_canvas};
use crate::ui::widget::{button, picture_menu, segmented, when};

pub fn view(lab: Lab, trouble: RwSignal<Option<&'static str>>) -> AnyView {
    let ((menu, chosen), breadth) = (picture_menu(lab.screen), RwSignal::new("page"));
    let width = move || if breadth.get() == "page" { FULL_WIDTH } else { COLUMN_WIDTH };
    let print_figure = move || (chosen.get()?.print_figure)();
    let ending = move |kind| format!("-{}.{kind}", chosen.get().map_or("", |picture| picture.names[0]));
    // The drawing, and whether the picture moves.
    let preview = memo(move || {
        print_figure().map(|print_figure| {
            (drawing(&print_figure, width(), &untrack(|| origin(lab))), print_figure.time.is_some())
        })
    });
    let source =
        move || preview.read().as_ref().map(|(svg, _)| format!("data:image/svg+xml;base64,{}", STANDARD.encode(svg)));
    let as_svg = move || {
        _ = print_figure().map(|print_figure| {
            save(lab, &ending("svg"), "image/svg+xml", drawing(&print_figure, width(), &origin(lab)).as_bytes())
        })
    };
    let as_png = move || {
        let bytes = print_figure().and_then(|print_figure| {
            let canvas = canvas_for(&print_figure, width(), png::DENSITY)?;
            develop(&canvas, &print_figure, width())?;
            // A canvas that is too large gives an empty address.
            png::labelled(&STANDARD.decode(canvas.to_data_url().ok()?.split_once(',')?.1).ok()?, &origin(lab))
        });
        trouble
            .set(bytes.is_none().then_some("The browser could not draw a picture this large. SVG has no such limit."));
        bytes.inspect(|bytes| save(lab, &ending("png"), "image/png", bytes));
    };
    let numbers = move || {
        _ = chosen
            .get()
            .and_then(|picture| picture.figure)
            .map(|figure| save(lab, &ending("csv"), "text/csv", &csv::figure(&figure.read())))
    };
    let is_chart = move || chosen.get().is_some_and(|picture| picture.figure.is_some());
    let can_film = move || preview.read().as_ref().is_some_and(|preview| preview.1) && lab.screen.findings().is_some();
    let ready = move || {
        view! {
        <div class="row">
            {button("primary", "SVG", as_svg)} {button("", "PNG", as_png)}
            {when(is_chart, move || button("", "Its numbers", numbers))}
            {when(can_film, move || film::view(lab, Box::new(move || Some((print_figure()?, width()))), trouble))}
        </div>
        <div class="proof" tabindex="0" role="group" aria-label="Preview"><img alt="The picture as it will be exported" src=source /></div>
    }.into_any()
    };
    view! {
        <section class="pictures" aria-label="Pictures">
            <div class="row">{menu} {segmented("Width", vec![("page", "Page width"), ("column", "Column width")], breadth.into(), Callback::new(move |name| breadth.set(name)))}</div>
            {when(move || preview.read().is_some(), ready)}
            <p class="hint" hidden=move || preview.read().is_some()>"This picture has nothing to show yet."</p>
        </section>
    }
    .into_any()
}

/// With so many dots to each of the print figure's pixels.
pub fn canvas_for(print_figure: &PrintFigure, width: f64, density: f64) -> Option<HtmlCanvasElement> {
    spare_canvas(print_figure.size(width).map(|length| (length * density) as u32))
}

/// Draws the print figure on white.
pub fn develop(canvas: &HtmlCanvasElement, print_figure: &PrintFigure, width: f64) -> Option<()> {
    paint_on(canvas, print_figure.size(width), Theme::Light, &|pen| {
        pen.fill(&pen.clip.corners(), pen.theme.paper().into());
        print_figure.draw(&pen, width);
    })
}

fn drawing(print_figure: &PrintFigure, width: f64, origin: &Origin) -> String {
    svg::print_figure(print_figure, width, origin, |image| canvas_of(image)?.to_data_url().ok())
}
