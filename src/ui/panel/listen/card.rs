//! The Listen key, and the card that it opens.

use leptos::html::Section;
use leptos::prelude::*;

use super::decodes::{DecodeKeys, Decodes};
use super::scope::Scope;
use super::state::{Stage, use_listening};
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, Notice, Select};
use crate::ui::panel::layout::{Key, Keys};
use crate::web::sound_inputs::SoundInput;

#[component]
pub fn ListenKey() -> impl IntoView {
    let listening = use_listening();
    let pressed = Signal::derive(move || *listening.stage.read() != Stage::Off);
    let toggle = move || {
        if pressed.get() {
            listening.stop(Stage::Off)
        } else {
            listening.start()
        }
    };
    view! {
        <Button class="key" pressed on_press=toggle>
            {t!("Listen", "聴く")}
        </Button>
    }
}

#[component]
pub fn ListenCard() -> impl IntoView {
    let stage = use_listening().stage;
    view! {
        <Show when=move || *stage.read() != Stage::Off>
            <OpenCard />
        </Show>
    }
}

#[component]
fn OpenCard() -> impl IntoView {
    let listening = use_listening();
    let section = NodeRef::<Section>::new();
    // Its key is at the other end of the panel.
    section.on_load(|section| _ = section.focus());
    let body = move || {
        match listening.stage.get() {
        Stage::Off | Stage::Starting => view! {
            <p>
                {t!(
                    "Opening the sound input. If the browser asks for the microphone, allow it.", "音声入力を開いています。ブラウザーがマイクの使用を求めたら、許可してください。"
                )}
            </p>
        }
        .into_any(),
        Stage::Choosing(inputs) => view! { <Chooser inputs /> }.into_any(),
        Stage::Hearing(input) => view! { <Hearing input /> }.into_any(),
    }
    };
    let trouble = move || {
        listening
            .trouble
            .get()
            .map(|trouble| view! { <Notice kind=NoticeKind::Error>{words(&trouble)}</Notice> })
    };
    view! {
        <section
            class="card listen"
            node_ref=section
            tabindex="-1"
            aria-label=t!("The radio's sound", "受信音")
        >
            {trouble}
            {body}
        </section>
    }
}

#[component]
fn Chooser(inputs: Vec<SoundInput>) -> impl IntoView {
    let listening = use_listening();
    let proposed = listening
        .remembered(&inputs)
        .or(inputs.iter().position(SoundInput::is_likely_a_radio));
    // The first option is none, so that a microphone is never taken unasked.
    let selected = RwSignal::new(proposed.map_or(0, |index| index + 1));
    let labels = inputs.iter().map(|input| input.label.clone());
    let options: Vec<_> = std::iter::once(t!("Choose…", "選択…").to_owned())
        .chain(labels)
        .collect();
    let is_empty = inputs.is_empty();
    let start = move || {
        if let Some(input) = inputs.get(selected.get().wrapping_sub(1)) {
            listening.listen_to(input.clone());
        }
    };
    let why_not = Signal::derive(move || {
        (selected.get() == 0).then_some(t!(
            "Choose the radio's sound input first.",
            "先に無線機の音声入力を選んでください。"
        ))
    });
    let choice = view! {
        <Select
            class="field"
            label=t!("Sound input", "音声入力")
            options
            selected
            on_select=move |index| selected.set(index)
        />
        <Button class="primary" disabled_because=why_not on_press=start>
            {t!("Start", "開始")}
        </Button>
    };
    view! {
        <div class="listen-chooser">
            {(!is_empty).then_some(choice)}
            <Button on_press=move || {
                listening.choose_input()
            }>{t!("Look again", "再検索")}</Button>
            <Button on_press=move || {
                listening.stop(Stage::Off)
            }>{t!("Cancel", "キャンセル")}</Button>
        </div>
        <p class="panel-label">
            {t!(
                "A radio's own input is usually named USB Audio CODEC or USB Audio Device.",
                "無線機の入力は、たいてい USB Audio CODEC か USB Audio Device という名前です。"
            )}
        </p>
    }
}

#[component]
fn Hearing(input: Option<SoundInput>) -> impl IntoView {
    let listening = use_listening();
    let name = input.map_or(t!("The demo's band", "デモのバンド").into(), |input| {
        input.label
    });
    let is_recording = Signal::derive(move || listening.recorded.get().is_some());
    let length = Signal::derive(move || {
        listening
            .recorded
            .get()
            .map(|seconds| format!("{}:{:02}", seconds / 60, seconds % 60))
    });
    let advice = move || {
        let advice = listening.level.get().advice()?;
        Some(view! {
            <Notice kind=NoticeKind::Warning announce=true>
                {advice}
            </Notice>
        })
    };
    view! {
        <div class="listen-bar">
            <h2 class="caption">{name}</h2>
            <DecodeKeys />
            <Keys>
                <Button
                    class="key"
                    pressed=listening.is_audible
                    on_press=move || listening.set_audible(!listening.is_audible.get())
                >
                    {t!("Speakers", "スピーカー")}
                </Button>
                <Button
                    class="key"
                    pressed=is_recording
                    aside=length
                    on_press=move || listening.set_recording(!is_recording.get())
                >
                    {t!("Record", "録音")}
                </Button>
                <Key
                    label=t!("Change input", "入力を変更")
                    on_press=move || listening.choose_input()
                />
                <Key
                    face="×"
                    label=t!("Close the waterfall", "ウォーターフォールを閉じる")
                    on_press=move || listening.stop(Stage::Off)
                />
            </Keys>
        </div>
        {advice}
        <div class="listen-body">
            <Scope />
            <Show when=move || listening.decoding.mode.get().is_some()>
                <Decodes />
            </Show>
        </div>
    }
}
