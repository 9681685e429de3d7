//! The spectrum and the waterfall, on one canvas.

use rigtab_dsp::RATE;
use rigtab_engine::panel::audio::AudioAxis;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::web::sound::{FFT_SIZE, Sound};

/// The highest pitch drawn.
pub const SPAN: i64 = 3600;
/// A pixel for each bin.
pub const WIDTH: usize = SPAN as usize * FFT_SIZE / RATE;
pub const HEIGHT: usize = 260;
const SPECTRUM_HEIGHT: f64 = 60.0;
/// Decibels from the darkest colour to the brightest.
const RANGE: f32 = 45.0;
/// From the display's background through its accent. There is no red, which means transmit.
const COLOURS: [[f32; 3]; 5] = [
    [7.0, 17.0, 22.0],
    [14.0, 62.0, 104.0],
    [79.0, 214.0, 227.0],
    [245.0, 226.0, 122.0],
    [255.0; 3],
];

/// Where a pitch lies, from 0 at the left to 1. Radio frequencies always rise to the right.
pub fn across(axis: AudioAxis, pitch: i64) -> f64 {
    let share = pitch as f64 / SPAN as f64;
    if axis.sense < 0 { 1.0 - share } else { share }
}

/// The inverse of [`across`].
pub fn pitch_at(axis: AudioAxis, across: f64) -> i64 {
    let share = if axis.sense < 0 { 1.0 - across } else { across };
    (share.clamp(0.0, 1.0) * SPAN as f64).round() as i64
}

fn colour(height: f32) -> [u8; 4] {
    let place = height * (COLOURS.len() - 1) as f32;
    let index = (place as usize).min(COLOURS.len() - 2);
    let (from, to) = (COLOURS[index], COLOURS[index + 1]);
    let mix = |part: usize| (from[part] + (to[part] - from[part]) * (place - index as f32)) as u8;
    [mix(0), mix(1), mix(2), 255]
}

#[derive(Default)]
pub struct Painter {
    /// The noise, in decibels.
    floor: Option<f32>,
    /// The radio frequency at the left of the rows so far, in bins.
    left: i64,
}

impl Painter {
    /// From 0 to 1 for each pixel, the noise being near 0.
    fn heights(&mut self, sound: &Sound, (low, high): (i64, i64)) -> Vec<f32> {
        let mut levels = vec![0.0; WIDTH];
        sound.spectrum(&mut levels);
        levels
            .iter_mut()
            .for_each(|level| *level = level.max(-140.0));
        let bin = |pitch: i64| pitch.clamp(0, SPAN) as usize * FFT_SIZE / RATE;
        let mut passed = levels[bin(low)..bin(high)].to_vec();
        if !passed.is_empty() {
            let third = passed.len() / 3;
            let quiet = *passed.select_nth_unstable_by(third, f32::total_cmp).1;
            self.floor = Some(
                self.floor
                    .filter(|floor| (floor - quiet).abs() < 20.0)
                    .map_or(quiet, |floor| floor + (quiet - floor) * 0.1),
            );
        }
        let floor = self.floor.unwrap_or(-100.0) - 2.0;
        levels
            .iter()
            .map(|level| ((level - floor) / RANGE).clamp(0.0, 1.0))
            .collect()
    }

    pub fn add_row(
        &mut self,
        canvas: &HtmlCanvasElement,
        sound: &Sound,
        axis: AudioAxis,
        edges: (i64, i64),
    ) -> Result<(), JsValue> {
        let pen: CanvasRenderingContext2d = canvas
            .get_context("2d")?
            .ok_or(JsValue::NULL)?
            .unchecked_into();
        let mut heights = self.heights(sound, edges);
        if axis.sense < 0 {
            heights.reverse();
        }
        // The rows so far move with the dial, so that each signal keeps its trail.
        let left = axis.frequency_at(pitch_at(axis, 0.0)) * FFT_SIZE as i64 / RATE as i64;
        let shift = (std::mem::replace(&mut self.left, left) - left) * axis.sense.abs();
        pen.set_global_composite_operation("copy")?;
        pen.draw_image_with_html_canvas_element(canvas, shift as f64, 1.0)?;
        pen.set_global_composite_operation("source-over")?;
        let row: Vec<_> = heights.iter().flat_map(|&height| colour(height)).collect();
        pen.put_image_data(
            &ImageData::new_with_u8_clamped_array(Clamped(&row), WIDTH as u32)?,
            0.0,
            SPECTRUM_HEIGHT,
        )?;

        pen.clear_rect(0.0, 0.0, WIDTH as f64, SPECTRUM_HEIGHT);
        pen.begin_path();
        pen.move_to(0.0, SPECTRUM_HEIGHT);
        for (index, pair) in heights.chunks(2).enumerate() {
            let height = pair.iter().copied().fold(0.0, f32::max);
            pen.line_to(
                2.0 * index as f64 + 1.0,
                SPECTRUM_HEIGHT * f64::from(1.0 - height),
            );
        }
        pen.line_to(WIDTH as f64, SPECTRUM_HEIGHT);
        pen.set_fill_style_str("#3aa7b3");
        pen.fill();
        Ok(())
    }
}
