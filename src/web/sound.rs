//! The radio's audio on its way to the page, the spectrum and the speakers.

use std::cell::Cell;

use gloo_events::EventListener;
use js_sys::Float32Array;
use rigtab_dsp::RATE;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AnalyserNode, AudioContext, AudioContextOptions, AudioWorkletNode, AudioWorkletNodeOptions,
    ChannelCountMode, GainNode, MessageEvent,
};

use super::sound_inputs::{Capture, SoundError};

/// Of the transform behind [`Sound::spectrum`].
pub const FFT_SIZE: usize = 4096;
/// Seconds of made-up sound that are kept ready, to ride out a busy page.
const AHEAD: f64 = 0.4;

/// Dropping it closes the input.
pub struct Sound {
    context: AudioContext,
    analyser: AnalyserNode,
    speakers: GainNode,
    listeners: Vec<EventListener>,
    capture: Option<Capture>,
    /// Where made-up sound ends: in the context's samples, and in seconds since 1970.
    made_until: Cell<(u64, f64)>,
}

impl Sound {
    /// `on_audio` is given about twelve pieces a second, also while the tab is hidden.
    pub async fn start(on_audio: impl Fn(&[f32]) + 'static) -> Result<Self, SoundError> {
        let options = AudioContextOptions::new();
        options.set_sample_rate(RATE as f32);
        // Longer buffers: a gap in the audio costs more than a delay.
        options.set_latency_hint(&"playback".into());
        let context = AudioContext::new_with_context_options(&options)?;
        let mut sound = Self {
            analyser: context.create_analyser()?,
            speakers: context.create_gain()?,
            context,
            listeners: Vec::new(),
            capture: None,
            made_until: Cell::default(),
        };
        sound.analyser.set_fft_size(FFT_SIZE as u32);
        sound.analyser.set_smoothing_time_constant(0.3);
        sound.set_audible(false);
        JsFuture::from(sound.context.audio_worklet()?.add_module("capture.js")?).await?;
        let options = AudioWorkletNodeOptions::new();
        options.set_channel_count(1);
        options.set_channel_count_mode(ChannelCountMode::Explicit);
        let tap = AudioWorkletNode::new_with_options(&sound.context, "capture", &options)?;
        for node in [&*tap, &*sound.speakers] {
            sound.analyser.connect_with_audio_node(node)?;
            node.connect_with_audio_node(&sound.context.destination())?;
        }
        let port = tap.port()?;
        sound
            .listeners
            .push(EventListener::new(&port, "message", move |event| {
                let piece: Float32Array = event
                    .unchecked_ref::<MessageEvent>()
                    .data()
                    .unchecked_into();
                on_audio(&piece.to_vec());
            }));
        port.start();
        Ok(sound)
    }

    /// `on_end` is called if the input vanishes.
    pub fn take_from(
        &mut self,
        capture: Capture,
        on_end: impl Fn() + Copy + 'static,
    ) -> Result<(), SoundError> {
        self.context
            .create_media_stream_source(&capture.0)?
            .connect_with_audio_node(&self.analyser)?;
        let ends = capture
            .tracks()
            .map(|track| EventListener::new(&track, "ended", move |_| on_end()));
        self.listeners.extend(ends);
        self.capture = Some(capture);
        Ok(())
    }

    /// Tops up made-up sound. `make` is given the time at which it will be heard, and a length.
    pub fn make_up(
        &self,
        now: f64,
        make: impl FnOnce(f64, usize) -> Vec<f32>,
    ) -> Result<(), JsValue> {
        let (rate, played) = (RATE as f64, self.context.current_time());
        let (mut from, mut time) = self.made_until.get();
        let due = now + from as f64 / rate - played;
        if (from as f64) < played * rate || (due - time).abs() > 1.0 {
            (from, time) = (((played + AHEAD / 2.0) * rate) as u64, now + AHEAD / 2.0);
        }
        let count = (((played + AHEAD) * rate) as u64).saturating_sub(from);
        if count > 0 {
            let buffer = self.context.create_buffer(1, count as u32, rate as f32)?;
            buffer.copy_to_channel(&make(time, count as usize), 0)?;
            let source = self.context.create_buffer_source()?;
            source.set_buffer(Some(&buffer));
            source.connect_with_audio_node(&self.analyser)?;
            source.start_with_when(from as f64 / rate)?;
            self.made_until
                .set((from + count, time + count as f64 / rate));
        }
        Ok(())
    }

    pub fn set_audible(&self, is_audible: bool) {
        self.speakers.gain().set_value(is_audible.into());
    }

    /// Fills in the decibels of the lowest bins.
    pub fn spectrum(&self, decibels: &mut [f32]) {
        self.analyser.get_float_frequency_data(decibels);
    }
}

impl Drop for Sound {
    fn drop(&mut self) {
        drop(self.context.close());
    }
}
