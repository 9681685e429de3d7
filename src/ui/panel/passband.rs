//! The drawing of the passband.

use super::live;
use crate::t;
use crate::ui::prelude::*;
use rigtab_engine::panel::passband::Passband;

const WIDTH: i64 = 400;

fn drawn(passband: Passband) -> AnyView {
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
            format!("{width} Hz"),
        ),
        false => (
            t!("Passband, approximate", "通過帯域（概略）").into(),
            String::new(),
        ),
    };
    let step = if axis.0 < 0 { axis.1 / 2 } else { 1000 };
    let marks = (axis.0 / step..=axis.1 / step).map(|index| {
        html("span").child(if index == 0 {
            "0".into()
        } else {
            format!("{}k", index * step / 1000)
        })
    });
    html("div")
        .class("passband")
        .attr("role", "img")
        .attr("aria-label", label)
        .child(
            svg("svg")
                .attr("viewBox", "0 0 400 100")
                .attr("preserveAspectRatio", "none")
                .child(
                    svg("path")
                        .class("passband-skirt")
                        .attr(
                            "stroke-dasharray",
                            (!passband.is_width_known).then_some("4 3"),
                        )
                        .attr("d", skirt),
                )
                .child(svg("path").class("passband-cut").attr("d", contour))
                .child(svg("path").class("passband-cut").attr("d", notch)),
        )
        .child(html("span").class("passband-width").child(figure))
        .child(html("div").class("chart-times").child(each(marks)))
        .into_any()
}

pub fn drawing() -> AnyView {
    live::watch_sided(&Passband::CONTROLS);
    let passband = Memo::new(|_| Passband::of(&|name| live::value(live::sided(name))));
    live(move || {
        passband
            .get()
            .map_or_else(|| html("div").class("passband").into_any(), drawn)
    })
}
