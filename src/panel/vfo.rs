//! What the radio is tuned to, as a channel.

use crate::channel::{Channel, Code, DStar, Duplex, Mode, Tones};
use crate::controls::{ControlError, Reader};
use crate::jobs::Radio;
use crate::table::{Tables, Value};
use crate::text;
use crate::text::Message;

/// Whether `sub-frequency` is the one being operated. Some radios have a `frequency` that follows
/// the choice of VFO; on the others it is always A's.
pub fn operates_sub(tables: &Tables, vfo: Option<&Value>) -> bool {
    vfo == Some(&Value::Choice("B"))
        && tables
            .control("frequency")
            .is_some_and(|row| row.conditions().next().is_none())
}

/// The name of this control on the other side, or else its own. `None` if the radio lacks it.
pub fn on_side(tables: &'static Tables, name: &str, is_sub: bool) -> Option<&'static str> {
    let other = || match name.strip_prefix("sub-") {
        Some(main) => tables.control(main),
        None => tables.control(&format!("sub-{name}")),
    };
    let own = tables.control(name)?;
    Some(is_sub.then(other).flatten().unwrap_or(own).name)
}

struct Side<'a> {
    radio: &'a mut Radio,
    reader: Reader,
    is_sub: bool,
}

impl Side<'_> {
    /// `None` for what the radio lacks, or has not got in this mode.
    async fn get(&mut self, name: &str) -> Result<Option<Value>, Message> {
        let Some(name) = on_side(Tables::of(self.radio.model), name, self.is_sub) else {
            return Ok(None);
        };
        match self.reader.get_named(self.radio, name).await {
            Err(ControlError::Link(error)) => Err(error.into()),
            reading => Ok(reading.ok().map(|reading| reading.value)),
        }
    }
}

const READ: [&str; 17] = [
    "frequency",
    "mode",
    "data-mode",
    "split",
    "sub-frequency",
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
    let mut side = Side {
        radio,
        reader: Reader::default(),
        is_sub: false,
    };
    let vfo = side.get("vfo").await?;
    side.is_sub = operates_sub(Tables::of(side.radio.model), vfo.as_ref());
    let mut values = Vec::new();
    for name in READ {
        values.push(side.get(name).await?);
    }
    let value_of = |name: &str| {
        values
            .get(READ.iter().position(|own| *own == name)?)?
            .clone()
    };
    channel_of(&value_of, side.is_sub).ok_or_else(|| {
        text!(
            "the radio shows no frequency and mode to store",
            "保存できる周波数とモードがありません"
        )
        .into()
    })
}

fn channel_of(
    value_of: &dyn Fn(&str) -> Option<Value>,
    is_sub: bool,
) -> Option<(Channel, Vec<Message>)> {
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
        // Split means sending on the sub side, so on that side it is simplex.
        _ if is_on("split") && !is_sub => match hertz("sub-frequency") {
            Some(transmit) => channel.set_split(transmit),
            None => notes.push(text!("The radio did not give the split's transmit frequency, so the channel is simplex.", "スプリットの送信周波数を読み出せないため、シンプレックスにしました。").into()),
        },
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
