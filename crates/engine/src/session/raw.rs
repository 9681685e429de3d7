//! Commands typed as they go on the wire.

use crate::protocol::{Framing, LONGEST_FRAME, civ};
use crate::radios::Model;
use crate::table::{Control, Flag, Tables, Value};
use crate::text::{Message, Text};
use crate::{message, text};

pub(super) fn cuts_link(control: &Control, value: &Value) -> bool {
    control.applies(Flag::CutsLink, value) || control.has(Flag::Resets)
}

pub(super) struct Command {
    /// Whole frames, so that two commands cannot join into a third.
    pub bytes: Vec<u8>,
    pub may_key: bool,
    pub may_cut_the_link: bool,
    pub warning: Option<Text>,
}

impl Command {
    pub fn parse(model: &'static Model, framing: Framing, typed: &str) -> Result<Self, Message> {
        let typed = typed.trim();
        if typed.len() > LONGEST_FRAME * 3 {
            return Err(message!(
                "A command may have {n} characters at most.",
                "コマンドは {n} 文字までです。",
                n = LONGEST_FRAME * 3
            ));
        }
        let parsed = framing.parse_shown(typed).unwrap_or_default();
        let bodies: Vec<&[u8]> = match (framing, &parsed[..]) {
            (Framing::Ascii, _) => parsed
                .split(|&byte| byte == b';')
                .map(<[u8]>::trim_ascii_start)
                .filter(|body| !body.is_empty())
                .collect(),
            (_, []) => Vec::new(),
            (
                Framing::Civ { address },
                [civ::PREAMBLE, civ::PREAMBLE, to, _, body @ .., civ::END],
            ) if *to == address => vec![body],
            (_, body) => vec![body],
        };
        if bodies.is_empty() || !bodies.iter().all(|body| framing.is_one_frame(body)) {
            return Err(Message::from(match framing {
                Framing::Ascii => text!(
                    "Type a command in plain ASCII, such as ID;",
                    "ID; のように、コマンドを半角英数字で入力してください。"
                ),
                Framing::Civ { .. } => text!(
                    "Type one command for this radio as pairs of hexadecimal digits, such as 19 00.",
                    "19 00 のように、この無線機へのコマンドを 1 つ、2 桁ずつの 16 進数で入力してください。"
                ),
            }));
        }
        let tables = Tables::of(model);
        let mut command = Self {
            bytes: Vec::new(),
            may_key: false,
            may_cut_the_link: false,
            warning: None,
        };
        for body in bodies {
            command.bytes.extend(framing.wrap(body));
            command.may_key |= tables.may_key(body);
            let carried = tables.decode_request(&tables.frame(body).to_ascii_uppercase());
            // Memory writes are among these, and so are the frames that owners warn against.
            if carried
                .iter()
                .all(|carried| carried.value.as_ref().is_some_and(Value::is_unknown))
            {
                command.may_cut_the_link = true;
                command.warning = command.warning.or(Some(text!(
                    "Rigtab's tables do not list this command. It could overwrite a memory, reset the radio or harm its calibration.",
                    "Rigtab のコマンド表にないコマンドです。メモリーの上書き、リセット、校正値の破損につながるおそれがあります。"
                )));
            }
            for carried in carried {
                let hangs = carried.control.has(Flag::Hangs).then_some(text!(
                    "This is reported to hang the radio.",
                    "無線機が応答しなくなるという報告があります。"
                ));
                let warning = carried
                    .value
                    .as_ref()
                    .and_then(|value| carried.control.warning(value));
                command.warning = command.warning.or(warning).or(hangs);
                command.may_cut_the_link |= hangs.is_some()
                    || carried
                        .value
                        .is_some_and(|value| cuts_link(carried.control, &value));
            }
        }
        Ok(command)
    }
}
