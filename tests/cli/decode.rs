//! `rigtab decode`, and the decoder behind it.

use std::collections::BTreeSet;

use hound::{SampleFormat, WavSpec, WavWriter};
use rigtab_dsp::demo::{DemoBand, Tuning};
use rigtab_dsp::message::{CallBook, Payload, pack, unpack};
use rigtab_dsp::modulator::Waveform;
use rigtab_dsp::receiver::Receiver;
use rigtab_dsp::{Decoder, Mode, RATE};

use crate::harness::Folder;
use crate::judges::{self, messages, save, slot};
use crate::skip::skip_outside_ci;

const CQ: &str = "CQ K1ABC FN42";
const REPLY: &str = "K1ABC W9XYZ R-09";

#[test]
fn off_air_slots_give_what_jt9_finds() {
    let Some(files) = judges::recordings() else {
        return skip_outside_ci("RIGTAB_RECORDINGS is not set");
    };
    let (folder, mut theirs, mut both) = (Folder::new(), 0, 0);
    for file in files {
        std::fs::write(folder.path("slot.wav"), std::fs::read(&file).unwrap()).unwrap();
        let found = messages(&folder.succeed("decode --mode ft8 slot.wav").out);
        let judged = messages(&std::fs::read_to_string(file.with_extension("tsv")).unwrap());
        theirs += judged.len();
        both += judged.intersection(&found).count();
    }
    assert!(
        theirs > 0 && both * 100 >= theirs * 95,
        "{both} of {theirs}"
    );
}

#[test]
fn every_type_of_message_reads_as_ft8code_packs_it() {
    let folder = Folder::new();
    let ft8code = |argument: &str| judges::output("ft8code", &[argument], &folder.path(""));
    let Some(list) = ft8code("-t") else {
        return skip_outside_ci("ft8code is not installed");
    };
    let mut book = CallBook::default();
    for call in [
        "KH1/KH7Z",
        "PJ4/K1ABC",
        "YW18FIFA",
        "W9XYZ",
        "KA1ABC",
        "G4ABC/P",
        "PA3XYZ",
    ] {
        book.add(call);
    }
    let examples = list.lines().filter(|line| {
        line.get(..4)
            .is_some_and(|start| start.trim().ends_with('.'))
    });
    let mut texts: Vec<_> = examples.map(|line| line[4..41].trim()).collect();
    assert!(texts.len() > 40, "{list}");
    // These two are in a retired format, and go as free text cut short.
    texts.retain(|text| !text.contains(" 590003 ") && !text.contains(" 570007 "));
    texts.extend([
        "<PA3XYZ> <G4ABC/P> R 590003 IO91NP",
        "CQ 123 K1ABC FN42",
        "K1ABC W9XYZ R-35",
    ]);
    for text in texts {
        let printed = ft8code(text).unwrap();
        let bits = printed
            .lines()
            .find_map(|line| u128::from_str_radix(line.trim(), 2).ok());
        let payload = Payload(bits.unwrap());
        assert_eq!(unpack(payload, &book).unwrap().text, text);
        let tones: String = Mode::Ft8.tones(payload).iter().map(u8::to_string).collect();
        assert!(printed.replace(' ', "").contains(&tones), "{text}");
    }
}

#[test]
fn jt9_and_rigtab_agree_on_what_the_modulator_makes() {
    let folder = Folder::new();
    for mode in Mode::ALL {
        let file = folder.path("000000_000000.wav");
        // The weak one lies under the strong one.
        let signals = [
            (pack(CQ).unwrap(), 1000.0, 0.3, 5.0),
            (pack(REPLY).unwrap(), 1022.0, -0.2, -8.0),
        ];
        save(&file, &slot(mode, 1, &signals));
        let ran = folder.succeed(&format!("decode --mode {} 000000_000000.wav", mode.name()));
        let (decibels, rest): (Vec<_>, Vec<_>) = ran
            .out
            .lines()
            .map(|line| line.split_once('\t').unwrap())
            .unzip();
        assert_eq!(
            rest,
            [format!("0.3\t1000\t{CQ}"), format!("-0.2\t1022\t{REPLY}")]
        );
        for (shown, (.., sent)) in decibels.iter().zip(signals) {
            assert!(
                (shown.parse::<f32>().unwrap() - sent).abs() <= 1.0,
                "{ran:?}"
            );
        }
        let Some(judged) = judges::jt9(mode, &file, &folder.path("")) else {
            return skip_outside_ci("jt9 is not installed");
        };
        assert_eq!(judged, messages(&ran.out));
    }
}

#[test]
fn weak_signals_decode_and_the_noise_around_them_does_not() {
    for (mode, decibels) in [(Mode::Ft8, -20.0), (Mode::Ft4, -17.0)] {
        let mut decoder = Decoder::new(mode);
        let audio = |seed| {
            slot(
                mode,
                seed,
                &[(
                    pack(REPLY).unwrap(),
                    700.0 + 131.7 * seed as f64,
                    0.1,
                    decibels,
                )],
            )
        };
        let found: Vec<_> = (0..10)
            .flat_map(|seed| decoder.decode(&audio(seed)))
            .collect();
        assert!(
            found.len() >= 5 && found.iter().all(|decode| decode.message.text == REPLY),
            "{found:?}"
        );
    }
}

#[test]
fn any_usual_rate_width_and_channel_count_is_read() {
    let (folder, waveform) = (Folder::new(), Waveform::new(Mode::Ft4, pack(CQ).unwrap()));
    for (sample_rate, bits_per_sample, channels) in [
        (8000, 8, 1),
        (44_100, 16, 2),
        (48_000, 24, 2),
        (96_000, 32, 1),
    ] {
        let sample_format = if bits_per_sample == 32 {
            SampleFormat::Float
        } else {
            SampleFormat::Int
        };
        let spec = WavSpec {
            channels,
            sample_rate,
            bits_per_sample,
            sample_format,
        };
        let mut writer = WavWriter::create(folder.path("slot.wav"), spec).unwrap();
        for index in 0..sample_rate * 7 {
            let sample = waveform.sample(1500.0, f64::from(index) / f64::from(sample_rate)) / 2.0;
            // Two channels in opposite phase.
            for sample in [sample, -sample].into_iter().take(channels.into()) {
                match sample_format {
                    SampleFormat::Float => writer.write_sample(sample),
                    SampleFormat::Int => {
                        writer.write_sample((sample * (1 << (bits_per_sample - 1)) as f32) as i32)
                    }
                }
                .unwrap();
            }
        }
        writer.finalize().unwrap();
        let out = folder.succeed("decode --mode ft4 slot.wav").out;
        assert!(
            out.ends_with(&format!("\t0.0\t1500\t{CQ}\n")) && out.lines().count() == 1,
            "{spec:?}: {out}"
        );
    }
}

#[test]
fn a_file_that_is_not_such_audio_is_explained() {
    let folder = Folder::new();
    folder.put("list.wav", "Location,Name,Frequency\n");
    assert!(
        folder
            .fail("decode --mode ft8 list.wav")
            .contains("list.wav: not a WAV file")
    );
    save(&folder.path("empty.wav"), &[]);
    assert!(
        folder
            .fail("decode --mode ft8 empty.wav")
            .contains("holds no audio")
    );
    assert_eq!(folder.run("decode --mode jt65 empty.wav").status, 2);

    save(&folder.path("short.wav"), &[0.5; 100]);
    let whole = std::fs::read(folder.path("short.wav")).unwrap();
    for (place, byte) in (16..44).flat_map(|place| [(place, 0), (place, 255)]) {
        let mut damaged = whole.clone();
        damaged[place] = byte;
        std::fs::write(folder.path("damaged.wav"), damaged).unwrap();
        let ran = folder.run("decode --mode ft4 damaged.wav");
        assert!(
            ran.status <= 1 && ran.out.is_empty() && !ran.err.is_empty(),
            "{place}: {ran:?}"
        );
    }
}

#[test]
fn the_slot_is_found_however_wrong_the_clock_is() {
    let tuning = Tuning {
        carrier: 14_080_000,
        sense: 1,
        passband: (300, 1200),
        notch: None,
    };
    for error in [0.0, 2.0, -3.1] {
        let (mut band, mut receiver) = (DemoBand::default(), Receiver::new(Mode::Ft4));
        let mut reports = Vec::new();
        for tenth in 0..240 {
            let time = 1_800_000_000.0 + f64::from(tenth) / 10.0;
            let audio = band.sound(tuning, time, RATE / 10);
            receiver.hear(&audio, time + 0.1 + error, &mut |report| {
                reports.push(report)
            });
        }
        let last = reports.last().unwrap();
        assert_eq!(last.decodes.len(), 3, "{error}: {last:?}");
        assert!(
            (f64::from(last.median_delay) - error).abs() < 0.15,
            "{error}: {last:?}"
        );
        let slots: BTreeSet<_> = reports.iter().map(|report| report.slot as u64).collect();
        assert_eq!(slots.len(), 3, "{error}: {slots:?}");
    }
}
