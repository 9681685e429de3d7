//! One live control, and the controls of a group.

use super::live::{self, Panel};
use crate::t;
use crate::ui::app::{language, words};
use crate::ui::components::{ControlInput, Look};
use crate::ui::prelude::*;
use leptos::prelude::{Signal, view};
use rigtab_engine::panel::sides;
use rigtab_engine::session::Shown;
use rigtab_engine::table::{Access, Control, Flag, GROUPS, Input};
use rigtab_engine::text;
use rigtab_engine::text::Text;

/// These have a place of their own, and are left out of their groups.
const PLACED: &str = "frequency mode vfo band split swap-vfos copy-a-to-b lock scan rit xit rit-offset rit-clear rit-up \
    rit-down sub-frequency sub-mode sub-af-gain ptt tune transmitting power-switch";

/// What radios print on their keys, the same in both languages.
const FACES: &str = "\
    af-gain=AF,rf-gain=RF,squelch=SQL,agc=AGC,preamp=PRE,attenuator=ATT,antenna=ANT,\
    noise-blanker=NB,repeater-tone=TONE,tone-squelch=TSQL,noise-reduction=NR,aip=AIP,\
    passband-tuning-1=PBT 1,passband-tuning-2=PBT 2,mic-gain=MIC,compressor=COMP,monitor=MONI,\
    vox=VOX,swap-vfos=A⇄B,copy-a-to-b=A→B,rit=RIT,xit=XIT,rit-clear=CLR,rit-up=+,rit-down=−,\
    rotator-slower=−,rotator-faster=+,keyer-play-1=▶ 1,keyer-play-2=▶ 2,keyer-play-3=▶ 3,\
    keyer-play-4=▶ 4,keyer-play-5=▶ 5,voice-play-1=▶ 1,voice-play-2=▶ 2,voice-play-3=▶ 3,\
    voice-play-4=▶ 4,voice-play-5=▶ 5,your-call=UR,repeater-1=R1,repeater-2=R2,my-call=MY,\
    keyer-memory-1=M1,keyer-memory-2=M2,keyer-memory-3=M3,keyer-memory-4=M4,break-in=BK-IN";

const SHORT_LABELS: &[(&str, Text)] = &[
    ("noise-blanker-level", text!("NB level", "NB 量")),
    ("noise-reduction-level", text!("NR level", "NR 量")),
    ("compressor-level", text!("Level", "レベル")),
    ("contour-frequency", text!("Frequency", "周波数")),
    ("repeater-shift", text!("Shift", "シフト")),
    ("repeater-offset", text!("Offset", "オフセット")),
    ("key-speed", text!("Speed", "速度")),
    ("cw-pitch", text!("Pitch", "ピッチ")),
    ("send-cw", text!("Text", "電文")),
    ("dv-message", text!("Message", "送信文")),
    ("heard-call", text!("Heard", "受信局")),
    ("heard-note", text!("Note", "メモ")),
    ("heard-called", text!("Called", "宛先")),
    ("heard-repeater-1", text!("Via R1", "経由 R1")),
    ("heard-repeater-2", text!("Via R2", "経由 R2")),
    ("heard-message", text!("Message", "受信文")),
    ("heard-message-call", text!("From", "差出人")),
    ("notch", text!("Notch", "ノッチ")),
    ("lock", text!("Lock", "ロック")),
    ("memory-channel", text!("Channel", "チャンネル")),
    ("receivers", text!("Receivers", "受信")),
    ("memory-mode", text!("Memory mode", "メモリー")),
    ("meter", text!("Meter", "メーター")),
    ("my-call-note", text!("Note", "メモ")),
    ("vox-delay", text!("Delay", "ディレイ")),
];

fn face(name: &str) -> Option<&'static str> {
    let printed = FACES
        .split(',')
        .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
    let short = || {
        SHORT_LABELS
            .iter()
            .find(|(own, _)| *own == name)
            .map(|(_, label)| label.get(language()))
    };
    printed.or_else(short)
}

/// The input of the control with exactly this name, which changes with the control that holds.
pub fn exact_input(name: &'static str, look: Look, face: Option<&'static str>) -> AnyView {
    live::watch(name);
    // A key that cannot be set just now stays in its place, grey.
    let key = live::tables()
        .control(name)
        .filter(|control| is_key(control));
    let is_locked = move |control: &Control| key.is_some() && !control.can_set();
    let control = Memo::new(move |_| {
        let control = live::shown(name)?.control;
        key.filter(|_| is_locked(control)).or(Some(control))
    });
    let disabled = Memo::new(move |_| {
        let is_unread = |shown: &Shown| {
            shown.control.is_swept() && shown.value.is_none() && !shown.control.has(Flag::Stops)
        };
        // The radio may refuse to tell what it can be told, such as the channel while none is in use.
        let takes_anyway = |control: &Control| control.group.id == "memory";
        Panel::get().status.get().is_silent
            || live::shown(name).is_none_or(|shown| {
                !shown.holds
                    || is_locked(shown.control)
                    || (is_unread(&shown) && !takes_anyway(shown.control))
            })
    });
    let value = Memo::new(move |_| live::value(name));
    let on_set = Callback::new(move |value| live::set(name, value));
    let value = Signal::derive(move || value.get());
    let disabled = Signal::derive(move || disabled.get());
    let on_draft = move |is_begun| live::note_draft(name, is_begun);
    live(move || {
        control.get().map(|control| {
            leptos::prelude::IntoAny::into_any(
                view! { <ControlInput control value on_set disabled look face on_draft /> },
            )
        })
    })
}

/// The input for the side that is being operated, or nothing if the radio lacks the control.
pub fn input(name: &'static str, look: Look) -> AnyView {
    if live::tables().control(name).is_none() {
        return nothing();
    }
    let sided = Memo::new(move |_| {
        let is_out_of_reach =
            Panel::get().is_sub.get() && sides::is_for_main_only(live::tables(), name);
        (!is_out_of_reach).then(|| live::sided(name))
    });
    live(move || match sided.get() {
        Some(sided) => exact_input(sided, look, face(name)),
        None => out_of_reach(name, look),
    })
}

/// Stands in for an input that would change A while B is in front.
fn out_of_reach(name: &'static str, look: Look) -> AnyView {
    let own = sides::own_name(live::tables(), name, true);
    own.into_iter().for_each(live::watch);
    let value = Signal::derive(move || live::value(own?));
    let control = live::tables().control(name);
    control
        .map(|control| leptos::prelude::IntoAny::into_any(view! { <ControlInput control value on_set=|_| () disabled=true look face=face(name) /> }))
        .into_any()
}

/// Says why some keys are grey.
pub fn main_only_note() -> AnyView {
    let is_due = || Panel::get().is_sub.get() && sides::is_for_main_only(live::tables(), "rit");
    html("p")
        .class("panel-label")
        .attr("hidden", move || !is_due())
        .child(t!(
            "This radio takes clarifier commands for A only.",
            "この無線機のクラリファイアは A だけ操作できます。"
        ))
        .into_any()
}

/// A line of a card. `lead` stands where the label would.
pub fn line(name: &'static str, lead: AnyView, input: AnyView) -> AnyView {
    html("div")
        .class("panel-line")
        .attr("data-control", name)
        .child(lead)
        .child(input)
        .into_any()
}

pub fn label(text: String, title: Option<String>) -> AnyView {
    html("span")
        .class("panel-label")
        .attr("title", title)
        .child(text)
        .into_any()
}

pub fn keys(keys: Vec<AnyView>) -> AnyView {
    html("div").class("panel-keys").child(keys).into_any()
}

fn look_of(name: &str) -> Look {
    if name == "width" || name.ends_with("-level") {
        Look::Slider
    } else {
        Look::Live
    }
}

/// A control with its label.
pub fn labelled(name: &'static str) -> Option<AnyView> {
    let full = words(&live::tables().control(name)?.label);
    Some(line(
        name,
        label(face(name).unwrap_or(&full).into(), Some(full)),
        input(name, look_of(name)),
    ))
}

fn is_key(control: &Control) -> bool {
    control.access() == Access::Action
        || (control.access() == Access::ReadWrite && control.input() == Input::Switch)
}

/// Whether this key stands in for the label of that control, as `NB` does beside its level.
fn leads(key: &Control, other: &Control) -> bool {
    let suffix = other.name.strip_prefix(key.name);
    let message = key.name.strip_prefix("keyer-play-");
    is_key(key)
        && (matches!(
            suffix,
            Some("-level" | "-frequency" | "-position" | "-gain")
        ) || matches!(
            (key.name, other.name),
            ("repeater-tone", "tone") | ("dcs", "dcs-code")
        ) || (message.is_some() && message == other.name.strip_prefix("keyer-memory-")))
}

/// The rows of a group that belong on the front and have no place of their own.
pub fn front_rows(group: &str) -> Vec<&'static Control> {
    let is_here = |control: &&Control| {
        control.group.id == group
            && control.has(Flag::Front)
            && (group != "meters" || control.can_set())
    };
    let rows = live::tables()
        .controls
        .iter()
        .filter(is_here)
        .filter(|control| !PLACED.split(' ').any(|name| name == control.name));
    rows.filter(|control| live::tables().control(control.name) == Some(*control))
        .collect()
}

pub fn rows(group: &str) -> AnyView {
    let rows = front_rows(group);
    let (mut lines, mut loose) = (Vec::new(), Vec::new());
    for control in rows
        .iter()
        .filter(|control| !rows.iter().any(|other| leads(control, other)))
    {
        match rows.iter().find(|key| leads(key, control)) {
            Some(key) => lines.push(line(
                control.name,
                input(key.name, Look::Live),
                input(control.name, look_of(control.name)),
            )),
            None if is_key(control) => loose.push(input(control.name, Look::Live)),
            None => lines.extend(labelled(control.name)),
        }
    }
    if !loose.is_empty() {
        lines.push(keys(loose));
    }
    lines.into_any()
}

pub fn group_label(id: &str) -> &'static str {
    GROUPS
        .iter()
        .find(|group| group.id == id)
        .map_or("", |group| group.label.get(language()))
}

pub fn card(group: &'static str, body: AnyView) -> AnyView {
    html("section")
        .class("card panel-card")
        .attr("data-group", group)
        .attr("aria-label", group_label(group))
        .child(html("h2").class("caption").child(group_label(group)))
        .child(body)
        .into_any()
}
