//! The page from top to bottom.

use super::connect::{Connector, connect_screen, connected};
use super::tabs::tabs;
use super::updates::{Updates, update_offer};
use super::{App, Tab, language, theme, words};
use crate::t;
use crate::text::Language;
use crate::ui::prelude::*;
use crate::ui::views::{IN_HEADER, VIEWS};
use crate::ui::widgets::{confirm_dialog, focus_soon, notice_box};

pub fn frame(connector: Connector, updates: Updates) -> Element {
    let app = App::get();
    let shown = move || Some(app.tab.get()).filter(|tab| *tab != Tab::Panel || app.is_connected());
    let show = |tab| {
        VIEWS
            .iter()
            .find(|view| Some(view.tab) == tab)
            .map(|view| (view.show)())
            .into_any()
    };
    html("div")
        .class("app")
        .child(
            html("header")
                .class("app-header")
                .child(
                    html("h1")
                        .child(
                            html("img")
                                .attr("src", "icon.svg")
                                .attr("alt", "")
                                .attr("width", "24")
                                .attr("height", "24"),
                        )
                        .child(html("span").child("Rigtab")),
                )
                .child(tabs())
                .child(only_while(
                    move || app.is_connected(),
                    move || {
                        each([
                            html("div")
                                .class("app-header-extras")
                                .child(each(IN_HEADER.iter().map(|show| show())))
                                .into_any(),
                            connected(connector).into_any(),
                        ])
                    },
                ))
                .child(switches()),
        )
        .child(
            html("main").child(notices()).child(
                html("div")
                    .attr("id", "view")
                    .attr("role", "tabpanel")
                    .attr("aria-label", move || app.tab.get().label())
                    .child(only_while(
                        move || !app.is_connected(),
                        move || connect_screen(connector),
                    ))
                    .child(remount(shown, show)),
            ),
        )
        .child(
            html("footer")
                .class("app-footer")
                .child(
                    html("p")
                        .attr("role", "status")
                        .child(live(move || words(&*app.status.read()))),
                )
                .child(update_offer(updates)),
        )
        .child(confirm_dialog(app.question))
}

fn notices() -> Element {
    let notices = App::get().notices;
    let numbers = move || notices.read().iter().map(|notice| notice.number).collect();
    let draw = move |number| {
        let all = notices.read_untracked();
        let Some(notice) = all.iter().find(|notice| notice.number == number) else {
            return nothing();
        };
        let text = words(&notice.message);
        let dismiss = move |_| notices.write().retain(|notice| notice.number != number);
        notice_box(notice.kind, true)
            .child(html("p").child(text))
            .child(
                html("button")
                    .class("quiet small")
                    .on(ev::click, dismiss)
                    .child(t!("Dismiss", "閉じる")),
            )
            .into_any()
    };
    html("div").class("app-notices").child(keyed(numbers, draw))
}

fn switches() -> Element {
    let app = App::get();
    let (other, name) = match language() {
        Language::English => (Language::Japanese, "日本語"),
        Language::Japanese => (Language::English, "English"),
    };
    let switch_language = move |_| {
        language::speak(other);
        language::remember(other);
        app.language.set(other);
        focus_soon("language");
    };
    let other_theme = move || {
        if app.is_dark.get() {
            t!("Light theme", "ライトテーマ")
        } else {
            t!("Dark theme", "ダークテーマ")
        }
    };
    html("div")
        .class("app-switches")
        .child(
            html("button")
                .attr("id", "language")
                .class("quiet")
                .attr("lang", language::tag(other))
                .on(ev::click, switch_language)
                .child(name),
        )
        .child(
            html("button")
                .class("quiet theme-switch")
                .attr("aria-label", other_theme)
                .attr("title", other_theme)
                .on(ev::click, move |_| theme::switch_theme(app)),
        )
}
