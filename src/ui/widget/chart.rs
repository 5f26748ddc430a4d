//! A figure on the page, with its read-out for mouse, touch and keyboard, and its numbers as a table.

use std::sync::Arc;

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;

use super::canvas::{Easel, layered, zoom};
use super::{css, dynamic, swatch};
use crate::chart::draw;
use crate::chart::figure::{Figure, Series, Source};
use crate::chart::print_figure::PrintFigure;
use crate::chart::style::Theme;
use crate::text::number;
use crate::ui::lab::Lab;
use crate::ui::reactive::memo;
use crate::ui::screen::Picture;

/// `names` are a [`Picture`]'s. A chart has a `playhead` always or never.
pub fn chart(lab: Lab, names: [&'static str; 2], figure: Memo<Figure>, playhead: Signal<Option<f64>>) -> AnyView {
    let (theme, name, print_figure) =
        (lab.theme, names[1], Arc::new(move || Some(PrintFigure::of_figure(figure.get()))));
    let is_solo = lab.screen.offer(Picture { names, print_figure, figure: Some(figure) });
    let (size, pointed, shows_table) = (RwSignal::new([0.0; 2]), RwSignal::new(None::<f64>), RwSignal::new(false));
    let frame = memo(move || draw::layout(&figure.read(), size.get()));
    let has_playhead = playhead.get_untracked().is_some();
    let back = move |easel: &Easel| draw::backdrop(&easel.pen, &figure.read(), easel.size, has_playhead);
    let front = move |easel: &Easel| {
        draw::curves(&easel.pen, &figure.read(), easel.size, playhead.get());
        pointed.get().inspect(|&x| draw::upright_line(&easel.pen, &frame.get(), x));
    };
    let point = move |event: PointerEvent| {
        let x = frame.get().point([f64::from(event.offset_x()) / zoom(), 0.0])[0];
        pointed.set(Some(figure.read().nearest_x(x)));
    };
    let on_key = move |event: KeyboardEvent| {
        let (stops, now) = (figure.read().stops(), pointed.get());
        let next = match event.key().as_str() {
            "ArrowRight" => stops.iter().find(|&&x| now.is_none_or(|now| x > now)).copied().or(now),
            "ArrowLeft" => stops.iter().rfind(|&&x| now.is_none_or(|now| x < now)).copied().or(now),
            "Escape" => None,
            _ => return,
        };
        event.prevent_default();
        pointed.set(next);
    };
    let read_out = move || {
        let Some(x) = pointed.get() else { return ().into_any() };
        let row = |series: &Series| {
            Some(
                view! { <div>{key(series, theme)} <span>{series.name.clone()}</span> <b>{series.reading(x)?}</b></div> },
            )
        };
        let side = if frame.get().x.share(x) > 0.5 { "read-out left" } else { "read-out" };
        let heading = format!("{}: {}", figure.read().x.title, number::short(x / figure.read().x.scale.unit));
        view! { <div class=side><p>{heading}</p> {figure.read().series.iter().filter_map(row).collect_view()}</div> }
            .into_any()
    };
    view! {
        <figure class="chart" class:solo=is_solo aria-label=name>
            <div
                class="plot"
                tabindex="0"
                role="img"
                aria-label=move || format!("{name}. {} The arrow keys read its values.", figure.read().summary())
                on:pointermove=point
                on:pointerdown=point
                on:pointerleave=move |event| if event.pointer_type() == "mouse" { pointed.set(None) }
                on:blur=move |_| _ = pointed.try_set(None)
                on:keydown=on_key
            >
                {layered(lab, size, Arc::new(back), Box::new(front))}
            </div>
            <div aria-live="polite">{dynamic(Box::new(read_out))}</div>
            {dynamic(Box::new(move || if shows_table.get() { table(name, &figure.read()) } else { ().into_any() }))}
            <button class="table-switch" aria-pressed=move || shows_table.get().to_string() on:click=move |_| shows_table.update(|shows| *shows ^= true)>
                "Table"
            </button>
            {is_solo.then(|| legend(theme, figure))}
        </figure>
    }
    .into_any()
}

/// What a series looks like.
fn key(series: &Series, theme: RwSignal<Theme>) -> AnyView {
    match (series.source, series.look) {
        (Source::Measured, Some(look)) => swatch(look, theme),
        (Source::Single | Source::Part, _) => view! { <i class="key faint"></i> }.into_any(),
        _ => view! { <i class="key dashed" style:color=css(draw::colour(series, theme.get()))></i> }.into_any(),
    }
}

/// Every series by name, and what the bands are.
pub fn legend(theme: RwSignal<Theme>, figure: Memo<Figure>) -> AnyView {
    let entries = move || {
        let figure = figure.read();
        let entry = |series: &Series| view! { <span>{key(series, theme)} {series.name.clone()}</span> };
        let band = figure.series.iter().find(|series| !series.band.is_empty());
        let band = band.map(|series| view! { <span><i class="key band"></i> {series.band_name}</span> });
        view! { <p class="legend">{figure.series.iter().map(entry).collect_view()} {band}</p> }.into_any()
    };
    dynamic(Box::new(entries))
}

fn table(name: &'static str, figure: &Figure) -> AnyView {
    let heading = |words: String| view! { <th scope="col">{words}</th> };
    let row = |x: f64| {
        let readings = figure.series.iter().map(|series| series.reading(x).unwrap_or("–".into()));
        view! { <tr>{[number::short(x / figure.x.scale.unit)].into_iter().chain(readings).map(|text| view! { <td>{text}</td> }).collect_view()}</tr> }
    };
    let headings = [figure.x.title.clone()].into_iter().chain(figure.series.iter().map(|series| series.name.clone()));
    view! {
        <div class="numbers" tabindex="0" role="group" aria-label=format!("{name}, as a table")>
            <table>
                <caption>{figure.y.title.clone()}</caption>
                <thead><tr>{headings.map(heading).collect_view()}</tr></thead>
                <tbody>{figure.stops().into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
