//! Between the VFO in front and a channel: reading it as one, and recalling one to it.

use super::retune;
use super::sides::{Known, is_on_memory, on_side, operates_sub, own_name};
use crate::channel::{
    Channel, Clarifier, Code, DStar, Duplex, Hertz, Location, Mode, ToneMode, Tones,
};
use crate::controls::{self, ControlError, Reader, Transmit};
use crate::link::LinkError;
use crate::radio::Radio;
use crate::table::{Tables, Value};
use crate::text;
use crate::text::Message;

/// Where the channel that is selected on this side transmits, if it is split.
pub(crate) async fn memory_split(
    radio: &mut Radio,
    is_sub: bool,
) -> Result<Option<Hertz>, ControlError> {
    let name = own_name(Tables::of(radio.model), "memory-channel", is_sub);
    let (Some(read), Some(name)) = (radio.model.driver.split_read(), name) else {
        return Ok(None);
    };
    let request = read.to_owned() + &controls::get_named(radio, name).await?.code;
    let request = request.as_bytes();
    let accept = |body: &[u8]| body.starts_with(&request[..2]) && body.len() > request.len();
    match radio.link.ask(request, &accept).await {
        Ok(answer) => Ok(radio
            .model
            .driver
            .split_frequency(radio.model.limits, &answer)),
        // As for the 60 m and emergency channels.
        Err(LinkError::Refused { .. }) => Ok(None),
        Err(error) => Err(error.into()),
    }
}

async fn is_sub_in_front(radio: &mut Radio) -> Result<bool, LinkError> {
    let vfo = Reader::default().value(radio, "vfo").await?;
    Ok(operates_sub(Tables::of(radio.model), vfo.as_ref()))
}

/// Puts the side in front on a channel. A side that cannot recall is tuned to what `channel` holds.
pub async fn recall(
    radio: &mut Radio,
    location: Location,
    channel: &Channel,
) -> Result<(), Message> {
    if !is_sub_in_front(radio).await? {
        return radio.recall(location).await;
    }
    radio.refuse_if_transmitting().await?;
    let label = radio.model.limits.require_slot(location)?.label;
    let mut sets = Vec::new();
    if let Some(control) = Tables::of(radio.model).control("sub-memory-channel") {
        sets.push((control.name, label.trim_start_matches('0').into()));
    } else {
        tune_to(radio, channel.frequency, channel.mode).await?;
        sets.extend(
            repeater_sets(channel)
                .into_iter()
                .filter(|_| channel.mode.is_fm()),
        );
    }
    for (name, typed) in sets {
        controls::set_named(radio, name, &typed, Transmit::Forbidden).await?;
    }
    Ok(())
}

/// Tunes the VFO in front.
pub async fn tune_to(radio: &mut Radio, hertz: Hertz, mode: Mode) -> Result<(), Message> {
    radio.refuse_if_transmitting().await?;
    let (tables, is_sub) = (Tables::of(radio.model), is_sub_in_front(radio).await?);
    let own = |name| on_side(tables, name, is_sub).unwrap_or(name);
    let value = Value::from_whole(hertz as i64);
    retune::tune(radio, own("frequency"), &value).await?;
    controls::set_named(radio, own("mode"), mode.name(), Transmit::Forbidden).await?;
    // Changing to or from CW can move the dial.
    retune::tune(radio, own("frequency"), &value).await?;
    Ok(())
}

fn repeater_sets(channel: &Channel) -> [(&'static str, String); 3] {
    let shift = match channel.duplex {
        Duplex::Plus => "plus",
        Duplex::Minus => "minus",
        _ => "simplex",
    };
    let (kind, tenths) = match channel.tones.mode {
        ToneMode::Tone => ("tone", channel.tones.repeater_tone),
        ToneMode::Tsql => ("TSQL", channel.tones.squelch_tone),
        _ => ("off", channel.tones.repeater_tone),
    };
    [
        ("sub-repeater-shift", shift.into()),
        ("sub-tone-mode", kind.into()),
        ("sub-tone", format!("{}.{}", tenths / 10, tenths % 10)),
    ]
}

const READ: [&str; 24] = [
    "frequency",
    "mode",
    "data-mode",
    "split",
    "split-key",
    "vfo",
    "memory-mode",
    "sub-frequency",
    "transmit-frequency",
    "rit",
    "xit",
    "rit-offset",
    "repeater-shift",
    "repeater-offset",
    "tone-mode",
    "repeater-tone",
    "tone-squelch",
    "dcs",
    "tone",
    "tone-squelch-frequency",
    "dcs-code",
    "your-call",
    "repeater-1",
    "repeater-2",
];

/// Reads the operating VFO afresh. The messages say what the radio did not tell.
pub async fn read_vfo(radio: &mut Radio) -> Result<(Channel, Vec<Message>), Message> {
    let (tables, is_sub) = (Tables::of(radio.model), is_sub_in_front(radio).await?);
    let (mut reader, mut values) = (Reader::default(), Vec::new());
    for name in READ {
        let name = on_side(tables, name, is_sub).unwrap_or_default();
        values.push(reader.value(radio, name).await?);
    }
    let value_of = |name: &str| {
        values
            .get(READ.iter().position(|own| *own == name)?)?
            .clone()
    };
    let (mut channel, mut notes) = channel_of(&value_of).ok_or(text!(
        "the radio shows no frequency and mode to store",
        "保存できる周波数とモードがありません"
    ))?;
    let hertz = |name| u64::try_from(value_of(name)?.whole()?).ok();
    let is_on = |name| value_of(name) == Some(Value::ON);
    let (mut transmit, mut other) = (None, hertz("transmit-frequency").or(hertz("sub-frequency")));
    // The values are under their plain names, whichever side they are from.
    if is_on_memory(tables, false, &value_of) {
        transmit = memory_split(radio, is_sub).await?;
        // Such a radio does not tell which VFO it would transmit on.
        other = other.filter(|_| value_of("vfo") != Some(Value::Choice("memory")));
    }
    // Split means sending on the sub side, so on that side it is simplex.
    let is_split = (is_on("split") || is_on("split-key")) && !is_sub;
    let transmit = transmit.filter(|&hertz| hertz != channel.frequency);
    match other.filter(|_| is_split).or(transmit) {
        Some(transmit) => channel.set_split(transmit),
        None if is_split => notes.push(
            text!(
                "The radio did not give the split's transmit frequency, so the channel is simplex.",
                "スプリットの送信周波数を読み出せないため、シンプレックスにしました。"
            )
            .into(),
        ),
        None => {}
    }
    let clarifier = Clarifier {
        hertz: value_of("rit-offset")
            .and_then(|offset| offset.whole())
            .unwrap_or(0) as i16,
        receive: is_on("rit"),
        transmit: is_on("xit"),
    };
    if radio.model.limits.clarifier > 0 {
        channel.clarifier = Some(clarifier);
    } else if clarifier.hertz != 0 && (clarifier.receive || clarifier.transmit) {
        notes.push(text!("This radio's channels hold no RIT or XIT, so the offset was left out.", "この無線機のチャンネルには RIT/XIT を保存できないため、その周波数は含めていません。").into());
    }
    Ok((channel, notes))
}

/// Without its split and clarifier.
fn channel_of(value_of: Known<'_>) -> Option<(Channel, Vec<Message>)> {
    let hertz = |name| u64::try_from(value_of(name)?.whole()?).ok();
    let choice = |name| value_of(name).and_then(|value| value.choice());
    let is_on = |name| choice(name) == Some("on");
    let mode = choice("mode")?;
    let mode = Mode::parse(&format!("DATA-{mode}"))
        .filter(|_| is_on("data-mode"))
        .or(Mode::parse(mode))?;
    let (mut channel, mut notes) = (Channel::new(hertz("frequency")?, mode), Vec::new());
    let uses_repeaters = mode.is_fm() || matches!(mode, Mode::Dv | Mode::Dn | Mode::Vw);
    match choice("repeater-shift").filter(|_| uses_repeaters) {
        Some("plus") => (channel.duplex, channel.offset) = (Duplex::Plus, hertz("repeater-offset")),
        Some("minus") => (channel.duplex, channel.offset) = (Duplex::Minus, hertz("repeater-offset")),
        Some("auto") => notes.push(text!("The repeater shift was automatic, so the channel has none. Set one if it needs it.", "レピーターシフトが自動のため、シフトなしにしました。必要なら設定してください。").into()),
        _ => {}
    }
    if mode.is_fm() {
        let tone = |name| {
            Some(Code::Ctcss(
                u16::try_from(value_of(name)?.number()?.thousandths() / 100).ok()?,
            ))
        };
        let (sent, needed) = match choice("tone-mode") {
            kind if kind == Some("DCS") || is_on("dcs") => {
                let code = value_of("dcs-code")
                    .and_then(|code| code.to_string().parse().ok())
                    .map(Code::Dcs);
                (code, code)
            }
            kind if kind == Some("TSQL") || is_on("tone-squelch") => {
                let tone = tone("tone-squelch-frequency").or(tone("tone"));
                (tone, tone)
            }
            kind if kind == Some("tone") || is_on("repeater-tone") => (tone("tone"), None),
            _ => (None, None),
        };
        if sent.is_none() && choice("tone-mode").is_some_and(|kind| kind != "off") {
            notes.push(
                text!(
                    "The tone setting could not be carried over, so the channel has none.",
                    "トーンの設定を引き継げないため、トーンなしにしました。"
                )
                .into(),
            );
        }
        channel.tones = Tones::new(sent, needed);
    }
    if mode == Mode::Dv {
        let [your_call, repeater1, repeater2] =
            ["your-call", "repeater-1", "repeater-2"].map(|name| {
                value_of(name)
                    .map(|call| call.to_string())
                    .unwrap_or_default()
            });
        channel.dstar = Some(DStar {
            your_call,
            repeater1,
            repeater2,
            ..DStar::default()
        });
    }
    Some((channel, notes))
}
