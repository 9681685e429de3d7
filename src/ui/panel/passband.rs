//! The drawing of the passband.

use leptos::prelude::*;
use rigtab_engine::panel::passband::Passband;

use crate::t;
use crate::ui::app::use_live;

const WIDTH: i64 = 400;

#[component]
pub fn PassbandDrawing() -> impl IntoView {
    let live = use_live();
    for name in Passband::CONTROLS {
        live.watch_sided(name);
    }
    let passband = Memo::new(move |_| Passband::of(&|name| live.sided_value(name)));
    move || match passband.get() {
        Some(passband) => view! { <Curve passband /> }.into_any(),
        None => view! { <div class="passband"></div> }.into_any(),
    }
}

#[component]
fn Curve(passband: Passband) -> impl IntoView {
    let Passband { axis, edges, .. } = passband;
    let x = |hertz: i64| (hertz - axis.0) * WIDTH / (axis.1 - axis.0);
    let (low, high) = (x(edges.0), x(edges.1));
    let skirt = format!(
        "M{} 101C{} 101 {} 16 {low} 16H{high}C{} 16 {} 101 {} 101",
        low - 22,
        low - 8,
        low - 12,
        high + 12,
        high + 8,
        high + 22
    );
    let notch = passband
        .notch
        .map(|hertz| format!("M{} 14l7 82l7 -82", x(hertz) - 7));
    let contour = passband
        .contour
        .map(|hertz| format!("M{} 14c20 0 14 34 32 34s12 -34 32 -34", x(hertz) - 32));
    let width = edges.1 - edges.0;
    let (label, figure) = match passband.is_width_known {
        true => (
            t!(
                "Passband, {width} Hz wide",
                "通過帯域、幅 {width} Hz",
                width
            ),
            Some(format!("{width} Hz")),
        ),
        false => (t!("Passband, approximate", "通過帯域（概略）").into(), None),
    };
    let step = if axis.0 < 0 { axis.1 / 2 } else { 1000 };
    let marks = (axis.0 / step..=axis.1 / step).map(|index| match index {
        0 => "0".into(),
        _ => format!("{}k", index * step / 1000),
    });
    let dashes = (!passband.is_width_known).then_some("4 3");
    view! {
        <div class="passband" role="img" aria-label=label>
            <svg viewBox="0 0 400 100" preserveAspectRatio="none">
                <path class="passband-skirt" stroke-dasharray=dashes d=skirt />
                <path class="passband-cut" d=contour />
                <path class="passband-cut" d=notch />
            </svg>
            <span class="passband-width">{figure}</span>
            <div class="chart-times">
                {marks.map(|mark: String| view! { <span>{mark}</span> }).collect_view()}
            </div>
        </div>
    }
}
