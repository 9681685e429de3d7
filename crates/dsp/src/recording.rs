//! Audio to a WAV file.

use std::io::Cursor;

use hound::{SampleFormat, WavSpec, WavWriter};

use crate::mode::RATE;

/// 16 bits and one channel, as WSJT-X saves and opens.
#[derive(Default)]
pub struct Recording(Vec<i16>);

impl Recording {
    pub fn add(&mut self, audio: &[f32]) {
        self.0.extend(
            audio
                .iter()
                .map(|sample| (sample * 32_768.0).round() as i16),
        );
    }

    pub fn seconds(&self) -> usize {
        self.0.len() / RATE
    }

    pub fn to_wav(&self) -> Result<Vec<u8>, hound::Error> {
        let spec = WavSpec {
            channels: 1,
            sample_rate: RATE as u32,
            bits_per_sample: 16,
            sample_format: SampleFormat::Int,
        };
        let mut file = Cursor::new(Vec::new());
        let mut writer = WavWriter::new(&mut file, spec)?;
        self.0
            .iter()
            .try_for_each(|&sample| writer.write_sample(sample))?;
        writer.finalize()?;
        Ok(file.into_inner())
    }
}
