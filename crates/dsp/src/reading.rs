//! A WAV file of any usual form to audio at [`RATE`].

use std::io::Read;
use std::ops::RangeInclusive;

use hound::{SampleFormat, WavReader};
use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{
    Async, FixedAsync, Resampler, SincInterpolationParameters, SincInterpolationType,
    WindowFunction,
};

use crate::mode::RATE;

pub const RATES: RangeInclusive<u32> = 6000..=384_000;
pub const LONGEST_MINUTES: usize = 60;

#[derive(Debug)]
pub enum WavError {
    /// With the reader's own words.
    NotAudio(String),
    Rate(u32),
    TooLong,
    Empty,
}

pub struct Audio {
    pub samples: Vec<f32>,
    /// Whether the file ends before its header says.
    pub is_cut_short: bool,
}

fn not_audio(reason: impl ToString) -> WavError {
    WavError::NotAudio(reason.to_string())
}

/// Of several channels it takes the loudest: a radio often feeds one, and a sum could cancel.
pub fn read_wav(file: impl Read) -> Result<Audio, WavError> {
    let mut reader = WavReader::new(file).map_err(not_audio)?;
    let (spec, promised) = (reader.spec(), reader.len() as usize);
    if !RATES.contains(&spec.sample_rate) {
        return Err(WavError::Rate(spec.sample_rate));
    }
    let channels = usize::from(spec.channels);
    let samples: Box<dyn Iterator<Item = hound::Result<f32>>> = match spec.sample_format {
        SampleFormat::Float => Box::new(reader.samples::<f32>()),
        SampleFormat::Int => Box::new(reader.samples::<i32>().map(|sample| Ok(sample? as f32))),
    };
    let mut all = Vec::new();
    for sample in samples {
        match sample {
            _ if all.len() / channels > LONGEST_MINUTES * 60 * spec.sample_rate as usize => {
                return Err(WavError::TooLong);
            }
            Ok(sample) => all.push(if sample.is_finite() { sample } else { 0.0 }),
            Err(hound::Error::IoError(_)) => break,
            Err(reason) => return Err(not_audio(reason)),
        }
    }
    if all.len() < channels {
        return Err(WavError::Empty);
    }
    let channel = |index: usize| all[index..].iter().step_by(channels).copied();
    let energies = (0..channels).map(|index| {
        (
            channel(index)
                .map(|sample| f64::from(sample).powi(2))
                .sum::<f64>(),
            index,
        )
    });
    let loudest = energies
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0, |(_, index)| index);
    Ok(Audio {
        samples: resample(channel(loudest).collect(), spec.sample_rate)?,
        is_cut_short: all.len() < promised,
    })
}

fn resample(samples: Vec<f32>, rate: u32) -> Result<Vec<f32>, WavError> {
    if rate as usize == RATE {
        return Ok(samples);
    }
    let filter = SincInterpolationParameters {
        sinc_len: 64 * (rate as usize).div_ceil(RATE),
        f_cutoff: None,
        interpolation: SincInterpolationType::Linear,
        oversampling_factor: 128,
        window: WindowFunction::BlackmanHarris2,
    };
    let ratio = RATE as f64 / f64::from(rate);
    let mut resampler = Async::<f32>::new_sinc(ratio, 1.0, &filter, 4096, 1, FixedAsync::Input)
        .map_err(not_audio)?;
    let input = InterleavedSlice::new(&samples, 1, samples.len()).map_err(not_audio)?;
    Ok(resampler
        .process_all(&input, samples.len(), None)
        .map_err(not_audio)?
        .take_data())
}
