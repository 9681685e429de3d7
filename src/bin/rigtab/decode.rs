//! `rigtab decode`.

use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use rigtab_dsp::reading::{LONGEST_MINUTES, RATES, WavError, read_wav};
use rigtab_dsp::{Decoder, Mode};

use crate::terminal::{self, file_error};
use rigtab_engine::text::Message;

#[derive(clap::Args)]
pub struct Args {
    /// The mode to decode
    #[arg(long, value_name = "ft8|ft4", value_parser = |name: &str| Mode::parse(name).ok_or("use ft8 or ft4"))]
    mode: Mode,
    /// A recording that starts with a slot; a longer one is decoded slot after slot
    #[arg(value_name = "FILE.wav")]
    file: PathBuf,
}

fn explain(error: WavError) -> String {
    match error {
        WavError::NotAudio(reason) => format!("not a WAV file of uncompressed audio ({reason})"),
        WavError::Rate(rate) => format!(
            "its rate of {rate} Hz is outside {} to {} Hz",
            RATES.start(),
            RATES.end()
        ),
        WavError::TooLong => format!("longer than the limit of {LONGEST_MINUTES} minutes"),
        WavError::Empty => "holds no audio".into(),
    }
}

pub fn run(Args { mode, file: path }: &Args) -> Result<(), Message> {
    let file = File::open(path).map_err(|error| file_error(path, error))?;
    let audio = read_wav(BufReader::new(file)).map_err(|error| file_error(path, explain(error)))?;
    if audio.is_cut_short {
        terminal::warn(file_error(path, "ends before its header says"));
    }
    let (mut decoder, mut count) = (Decoder::new(*mode), 0);
    for start in (0..audio.samples.len()).step_by(mode.slot_samples()) {
        for decode in decoder.decode(&audio.samples[start..]) {
            // Adding zero turns -0.0 into 0.0.
            let delay = (decode.delay * 10.0).round() / 10.0 + 0.0;
            terminal::say(format!(
                "{}\t{delay:.1}\t{:.0}\t{}",
                decode.decibels, decode.hertz, decode.message.text
            ));
            count += 1;
        }
    }
    if count == 0 {
        terminal::tell(format!("No {} message was found.", mode.name()));
    }
    Ok(())
}
