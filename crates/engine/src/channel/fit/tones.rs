//! Tones. What is sent matters most, since it opens the repeater; without a squelch tone the
//! operator only hears more.

use super::{Fitted, Loss};
use crate::channel::{Channel, Code, Duplex, Field, Limits, Mode, ToneMode, ToneStorage, Tones};
use crate::{message, text};

/// In `also_stored`, marks a tone whose pitch was not in the channel.
pub const PITCH_UNKNOWN: (&str, &str) = ("tone pitch", "set on the radio");

pub(super) fn fit(fitted: &mut Fitted, limits: &Limits) {
    let old = fitted.channel.tones;
    let pitch_is_unknown = fitted.channel.also_stored.remove(PITCH_UNKNOWN.0).is_some()
        && old.sent() == Some(Code::Ctcss(Tones::default().repeater_tone));
    if limits.tone_storage == ToneStorage::Switch {
        return fit_to_switch(fitted, pitch_is_unknown);
    }
    if pitch_is_unknown {
        let assumed = text!(
            "the list does not know the tone's pitch, so 88.5 Hz is assumed",
            "リストにトーン周波数がないため 88.5 Hz とみなします",
        );
        fitted.lose(Field::RepeaterTone, assumed);
    }

    let is_split = matches!(fitted.channel.duplex, Duplex::Split(_));
    let (sent, needed) = (old.sent(), old.needed());
    let special = matches!(
        old.mode,
        ToneMode::TsqlReverse | ToneMode::DtcsReverse | ToneMode::Pilot
    );
    let same = if special {
        old
    } else {
        old.with_codes(sent, needed)
    };
    let candidates = [same, old.with_codes(sent, None), old.with_codes(sent, sent)];
    let can_store = |tones: &Tones| {
        let codes = [tones.sent(), tones.needed()];
        // Each side of a split has its own tone mode, which is the only way to cross them. A radio
        // with one code can only send DCS without needing it.
        let sends_dcs = limits.tone_storage == ToneStorage::InUse
            && matches!(codes, [Some(Code::Dcs(_)), None]);
        let crossable = tones.mode != ToneMode::Cross || is_split || sends_dcs;
        limits.tone_modes.contains(&tones.mode)
            && crossable
            && codes.into_iter().flatten().all(|code| {
                code.is_standard() && (matches!(code, Code::Ctcss(_)) || limits.stores(Field::Dcs))
            })
    };
    let new = candidates
        .into_iter()
        .find(can_store)
        .unwrap_or(old.with_codes(None, None));
    if new != same {
        report(fitted, &old, &new);
    }
    if Field::DcsPolarity.is_in_use(&fitted.channel)
        && old.dcs_reversed != (false, false)
        && !limits.stores(Field::DcsPolarity)
    {
        fitted.drop_field(Field::DcsPolarity);
    }
    fitted.channel.tones = as_stored(new, limits.tone_storage);
}

/// What is left to the operator, where the wire cannot write the pitch of a fitted channel's tone.
pub fn pitch_to_set(limits: &Limits, held: Option<&Channel>, new: &Channel) -> Option<Loss> {
    let wanted = new.tones.sent()?;
    let is_held = held.is_some_and(|held| held.tones.sent() == Some(wanted));
    (limits.tone_storage == ToneStorage::ReadOnly && !is_held).then(|| Loss {
        field: Field::RepeaterTone,
        affects_transmit: false,
        message: message!(
            "the tone's pitch cannot be written: set {tone} Hz on the radio, and store the channel there",
            "トーン周波数は書き込めません。無線機で {tone} Hz に設定し、チャンネルに保存してください",
            tone = wanted.digits(),
        ),
    })
}

/// Whether a write would change nothing, because only a pitch that is set on the radio differs.
pub fn differs_in_pitch_alone(limits: &Limits, held: &Channel, new: &Channel) -> bool {
    limits.tone_storage == ToneStorage::ReadOnly
        && held.tones.mode == new.tones.mode
        && *held
            == Channel {
                tones: held.tones,
                ..new.clone()
            }
}

fn report(fitted: &mut Fitted, old: &Tones, new: &Tones) {
    let (before, after) = (old.summary(), new.summary());
    let loss = if new.mode == ToneMode::None {
        message!(
            "the tone setting {before} is unavailable, so no tone is used",
            "トーン設定 {before} は使えないため、トーンなしになります",
            before
        )
    } else {
        message!(
            "the tone setting {before} is unavailable and becomes {after}",
            "トーン設定 {before} は使えないため {after} になります",
            before,
            after
        )
    };
    fitted.lose(Field::ToneMode, loss);
}

/// Sets the values that are not in use to what the radio would report for them.
fn as_stored(tones: Tones, storage: ToneStorage) -> Tones {
    let plain = Tones {
        mode: tones.mode,
        cross: tones.cross,
        ..Tones::default()
    };
    let standard = |tone, otherwise| {
        if Code::Ctcss(tone).is_standard() {
            tone
        } else {
            otherwise
        }
    };
    let plain = if tones.mode == ToneMode::Cross {
        plain
    } else {
        Tones {
            cross: Tones::default().cross,
            ..plain
        }
    };
    if storage == ToneStorage::Separate {
        let dcs = if Code::Dcs(tones.dcs).is_standard() {
            tones.dcs
        } else {
            plain.dcs
        };
        let crossed = matches!(
            (tones.mode, tones.needed()),
            (ToneMode::Cross, Some(Code::Dcs(_)))
        );
        return Tones {
            repeater_tone: standard(tones.repeater_tone, plain.repeater_tone),
            squelch_tone: standard(tones.squelch_tone, plain.squelch_tone),
            dcs,
            receive_dcs: if crossed {
                tones.receive_dcs
            } else {
                plain.receive_dcs
            },
            dcs_reversed: tones.dcs_reversed,
            ..plain
        };
    }
    let unused = Code::Ctcss(standard(tones.repeater_tone, plain.repeater_tone));
    match tones
        .sent()
        .or(tones.needed())
        .or((storage == ToneStorage::Shared).then_some(unused))
    {
        Some(Code::Ctcss(tone)) => Tones {
            repeater_tone: tone,
            squelch_tone: tone,
            ..plain
        },
        Some(Code::Dcs(dcs)) => Tones { dcs, ..plain },
        None => plain,
    }
}

fn fit_to_switch(fitted: &mut Fitted, pitch_is_unknown: bool) {
    let old = fitted.channel.tones;
    let mut new = Tones::default();
    if let Some(code @ Code::Ctcss(_)) = old.sent() {
        new.mode = ToneMode::Tone;
        fitted
            .channel
            .also_stored
            .insert(PITCH_UNKNOWN.0.into(), PITCH_UNKNOWN.1.into());
        let channel = &fitted.channel;
        let is_fm_split = matches!(channel.duplex, Duplex::Split(_))
            && channel.mode == Mode::Fm
            && channel.transmit_mode.is_none();
        let tone = code.digits();
        if !pitch_is_unknown && is_fm_split {
            let loss = message!(
                "only “tone on” is stored: set the radio's tone to {tone} Hz yourself",
                "保存できるのはトーンのオンだけです。{tone} Hz は無線機で設定してください",
                tone,
            );
            fitted.lose(Field::RepeaterTone, loss);
        } else if !pitch_is_unknown {
            let loss = message!(
                "the tone {tone} Hz will not be sent: this radio sends one only on an FM split",
                "トーン {tone} Hz は送出されません。この無線機は FM のスプリットでのみ送出します",
                tone,
            );
            fitted.lose(Field::RepeaterTone, loss);
        }
        if old.needed().is_some() {
            fitted.lose(
                Field::ToneMode,
                text!(
                    "the radio has no tone squelch",
                    "この無線機にトーンスケルチはありません"
                ),
            );
        }
    } else if old.mode != ToneMode::None {
        report(fitted, &old, &new);
    }
    fitted.channel.tones = new;
}
