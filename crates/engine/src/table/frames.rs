//! What any frame means, in either direction.

use super::control::Control;
use super::flags::Flag;
use super::tables::Tables;
use super::value::{Input, Value};
use crate::message;
use crate::text::Message;

/// What a frame says about one row.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Carried<'a> {
    pub control: &'a Control,
    /// Empty for a read or an action.
    pub code: String,
    /// `None` for a read, and [`Value::None`] for an action.
    pub value: Option<Value>,
}

impl Carried<'_> {
    pub fn words(&self) -> Message {
        let label = self.control.label;
        match &self.value {
            None => message!("Read {label}", "{label}の読み出し", label),
            Some(Value::None) => label.into(),
            Some(value) => message!(
                "{label}: {value}",
                "{label}：{value}",
                label,
                value = self.control.words(value)
            ),
        }
    }

    fn is_known(&self) -> bool {
        !self.value.as_ref().is_some_and(Value::is_unknown)
    }
}

impl Tables {
    /// The rows and values in an answer or a push message. Rows that share a name are all given:
    /// pick among them with [`Control::holds`] and [`Control::edition`].
    pub fn decode_answer(&self, frame: &str) -> Vec<Carried<'_>> {
        let mut found = Vec::new();
        for control in self.rows().filter(|control| control.can_read()) {
            let mut forms = control.answers.iter();
            if let Some((form, code)) = forms.find_map(|form| Some((form, form.code_in(frame)?))) {
                let (value, code) = (Some(control.decode(code)), code.into());
                found.push((
                    form.prefix().len(),
                    Carried {
                        control,
                        code,
                        value,
                    },
                ));
            }
        }
        // `RM{}` must not claim, as a code that it lacks, a frame that `RM1{}` understands.
        let known = found.iter().filter(|(_, carried)| carried.is_known());
        let longest = known.map(|(prefix, _)| *prefix).max().unwrap_or(0);
        found.retain(|(prefix, carried)| carried.is_known() || *prefix >= longest);
        found.into_iter().map(|(_, carried)| carried).collect()
    }

    /// The rows that a frame to the radio reads or sets.
    pub fn decode_request(&self, frame: &str) -> Vec<Carried<'_>> {
        let mut found = Vec::new();
        for control in self.rows() {
            if control.read_frame() == Some(frame) && control.can_read() {
                let (code, value) = (String::new(), None);
                found.push(Carried {
                    control,
                    code,
                    value,
                });
                continue;
            }
            // Of a set's several frames, the one with the value speaks for the row.
            let has_value = control.sets.iter().any(|set| set.has_value());
            for set in control
                .sets
                .iter()
                .filter(|set| set.has_value() == has_value)
            {
                let Some(code) = set
                    .code_in(frame)
                    .filter(|code| code.is_empty() != has_value)
                else {
                    continue;
                };
                let value = control.decode_sent(code);
                if set.weight() > 0 || !value.is_unknown() {
                    let (code, value) = (code.into(), Some(value));
                    found.push(Carried {
                        control,
                        code,
                        value,
                    });
                    break;
                }
            }
        }
        if found.iter().any(Carried::is_known) {
            found.retain(Carried::is_known);
        }
        found
    }

    /// Whether these bytes could key the radio. They are any number of ASCII frames, or one CI-V
    /// command with its data. The answer errs towards yes: whatever resembles a keying command
    /// counts, unless it is exactly a frame that the table knows to be harmless.
    pub fn may_key(&self, bytes: &[u8]) -> bool {
        if self.is_hex {
            // These bytes could end the frame and start another.
            return bytes.iter().any(|byte| (0xFC..=0xFE).contains(byte))
                || self.frame_may_key(&hex::encode_upper(bytes));
        }
        bytes.split(|&byte| byte == b';').any(|frame| {
            // Radios take either case, and some drop control characters or the eighth bit.
            let seven_bits = frame
                .iter()
                .map(|byte| char::from(byte & 0x7F).to_ascii_uppercase());
            self.frame_may_key(&seven_bits.filter(|c| !c.is_control()).collect::<String>())
        })
    }

    fn frame_may_key(&self, frame: &str) -> bool {
        let carried = self.decode_request(frame);
        let keys = |carried: &Carried<'_>| {
            let value = carried.value.as_ref();
            value.is_some_and(|value| carried.control.applies(Flag::Transmits, value))
        };
        if carried.iter().any(keys) {
            return true;
        }
        if carried.iter().any(Carried::is_known) {
            return false;
        }
        let bare: String = frame.chars().filter(char::is_ascii_alphanumeric).collect();
        let command = bare.get(..2).unwrap_or_default();
        let starts_well = self.is_hex
            || self
                .rows()
                .any(|control| control.command.starts_with(command));
        let keying = self.rows().filter(|control| control.has(Flag::Transmits));
        keying
            .flat_map(|control| self.keying_starts(control))
            .any(|start| bare.starts_with(&start) || (!starts_well && bare.contains(&start)))
    }

    /// How the frames that key through this row start.
    fn keying_starts(&self, control: &Control) -> Vec<String> {
        let mut starts: Vec<String> = control.sets.iter().map(|set| set.prefix().into()).collect();
        if starts.iter().any(String::is_empty) {
            // The whole command is in the code, as with Kenwood's `TX` and `RX`.
            let values = match control.input() {
                Input::Choice(values) => values,
                _ => control.examples().into(),
            };
            let keying = values
                .iter()
                .filter(|value| control.applies(Flag::Transmits, value));
            starts = keying
                .filter_map(|value| control.encode(value).ok())
                .collect();
        }
        if !self.is_hex && !control.is_menu {
            starts.iter_mut().for_each(|start| start.truncate(2));
        }
        starts
    }
}
