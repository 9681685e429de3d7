//! The FTDX5000 and FTDX9000, where `MR` and `MW` carry a whole channel.

use std::ops::Range;

use super::yaesu::{self, Layout, ask, read_confirmed, set_until};
use super::{
    Driver, DriverContext, Record, Step, echoing, require_answer, require_receiving, try_request,
};
use crate::channel::{
    Channel, Limits, Location, Names, ShiftBand, Shifts, Slot, SlotKind, ToneMode, ToneStorage,
};
use crate::link::{LineSettings, Link, LinkError};
use crate::text;
use crate::text::{Message, Text};

pub const LAYOUT: Layout = Layout {
    channel: 3,
    frequency: 8,
    write_source: b'0',
};
/// In `IF`: 0 is the VFO, 1 a memory.
const SOURCE: Range<usize> = 21..22;
/// The length of a record's command, channel and frequency.
const TUNED: usize = 13;

// Guess: RTS held high serves as well as the flow control that Hamlib and flrig use, with one
// request in flight and the pause that the link learns.
pub const LINE: LineSettings = LineSettings {
    baud: 4800,
    stop_bits: 2,
    hardware_flow_control: false,
    rts: true,
    dtr: false,
    civ_address: None,
};
pub const PORT_ADVICE: Text = text!(
    "Pick the serial port wired to the CAT jack. Opening it pulses DTR and holds RTS on, which the radio needs. If your interface keys on RTS, first turn RTS off in the settings here and CAT RTS off in the radio's menu; a short pulse remains.",
    "CAT 端子につないだシリアルポートを選んでください。開くと DTR が一瞬オンになり、無線機に必要な RTS はオンのままになります。RTS で送信するインターフェースでは、先にここの設定で RTS を、無線機のメニューで CAT RTS をオフにしてください。それでも一瞬はオンになります。",
);
pub const CABLE: Text = text!(
    "Switch the radio on, and use a straight serial cable to the CAT jack, not a null-modem one.",
    "無線機の電源を入れ、CAT 端子にはクロスではなくストレートのシリアルケーブルを使ってください。",
);
pub const ADAPTER: Text = text!(
    "Pick the port of your USB serial adapter, and install its driver.",
    "USB シリアル変換器のポートを選び、そのドライバーをインストールしてください。",
);

pub const fn limits(shift_bands: &'static [ShiftBand]) -> Limits {
    Limits {
        locations: 1..=117,
        describe,
        coverage: &[30_000..=60_000_000],
        doubtful: &[],
        modes: yaesu::MODES.split_at(12).0,
        names: Names::None,
        shifts: Shifts::PerBand(shift_bands),
        tone_modes: &[ToneMode::None, ToneMode::Tone, ToneMode::Tsql],
        tone_storage: ToneStorage::Shared,
        clarifier: 9999,
        extras: &[],
        out_of_reach: Some(text!(
            "scan skip marks, memory groups, and the filter and antenna settings",
            "スキャンのスキップ指定、メモリーグループ、フィルターとアンテナの設定",
        )),
    }
}

fn describe(location: Location) -> Slot {
    let (label, kind) = match location.checked_sub(100) {
        None => (format!("{location:02}"), SlotKind::Regular),
        Some(edge) if edge % 2 == 0 => (format!("P{}L", edge / 2 + 1), SlotKind::LowerEdge),
        Some(edge) => (format!("P{}U", edge / 2 + 1), SlotKind::UpperEdge),
    };
    Slot {
        location,
        label,
        kind,
        can_erase: false,
        can_split: false,
        band: None,
    }
}

fn address(slot: &Slot) -> String {
    format!("{:03}", slot.location)
}

pub struct Ftdx;

impl Driver for Ftdx {
    fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let [body] = &record[..] else { return None };
        let fields = LAYOUT
            .parse(body)
            .filter(|fields| fields.channel == address(slot).as_bytes())?;
        let mut channel = fields.channel()?;
        yaesu::set_tone(&mut channel, fields.tone)?;
        Some(channel)
    }

    fn encode(&self, slot: &Slot, channel: &Channel, _old: &Record) -> Record {
        vec![LAYOUT.encode(&address(slot), channel, yaesu::tone_index(channel))]
    }

    fn read<'a>(&'a self, context: DriverContext<'a>, slot: &'a Slot) -> Step<'a, Record> {
        Box::pin(async move {
            let request = format!("MR{}", address(slot)).into_bytes();
            let answer = context
                .link
                .glance(&request, &echoing(&request, LAYOUT.length()))
                .await?;
            Ok(answer.into_iter().collect())
        })
    }

    fn write<'a>(
        &'a self,
        context: DriverContext<'a>,
        slot: &'a Slot,
        _old: &'a Record,
        new: &'a Record,
    ) -> Step<'a, Record> {
        Box::pin(async move {
            let Some(record) = new.first() else {
                return self.read(context, slot).await;
            };
            let (link, saved_state) = (context.link, context.saved_state);
            if !saved_state.is_open() {
                let status = read_confirmed(link, "IF", LAYOUT.length()).await?;
                let selected = read_confirmed(link, "MC", 5).await?;
                saved_state.has_left("IF", &status[..TUNED]);
                saved_state.note([("IF".into(), status), ("MC".into(), selected)]);
            }
            // Guess: `MW` recalls the channel, since Hamlib returns to the VFO after it.
            let recalled = format!("IF{}", String::from_utf8_lossy(&record[2..TUNED]));
            saved_state.may_leave("IF", &recalled);
            require_receiving(self, link).await?;
            let (set, request) = (LAYOUT.write_command(record), &record[..5]);
            let held =
                require_answer(link, Some(&set), request, &LAYOUT.answering(request)).await?;
            if LAYOUT.same(&held, record) {
                saved_state.has_left("IF", &recalled);
            }
            Ok(vec![held])
        })
    }

    fn is_transmitting<'a>(&'a self, link: &'a mut Link) -> Step<'a, bool> {
        Box::pin(async move { Ok(ask(link, "TX", 3).await? != "TX0") })
    }

    fn recall<'a>(&'a self, link: &'a mut Link, slot: &'a Slot) -> Step<'a, ()> {
        Box::pin(async move {
            let select = format!("MC{}", address(slot));
            let done =
                set_until(link, &select, "MC", &select).await? && set_source(link, true).await?;
            done.then_some(())
                .ok_or(LinkError::Refused { request: select })
        })
    }

    fn put_back<'a>(&'a self, context: DriverContext<'a>) -> Step<'a, Vec<Message>> {
        Box::pin(async move {
            let (Some(status), Some(selected)) =
                (context.saved_state.get("IF"), context.saved_state.get("MC"))
            else {
                return Ok(Vec::new());
            };
            let (link, mut notes) = (context.link, Vec::new());
            // On the way back the radio shows that channel, and then what it showed at first.
            let request = selected.replacen("MC", "MR", 1).into_bytes();
            let stored = try_request(link, None, &request, &LAYOUT.answering(&request)).await?;
            for body in [stored.as_deref(), Some(status.as_bytes())] {
                if let Some(shown) = body.and_then(|body| body.get(2..TUNED)) {
                    let start = format!("IF{}", String::from_utf8_lossy(shown));
                    context.saved_state.may_leave("IF", &start);
                }
            }
            if !set_until(link, &selected, "MC", &selected).await?
                && ask(link, "MC", 5).await? != selected
            {
                notes.push(yaesu::empty_channel_note(selected.trim_start_matches("MC")));
            }
            let source = status.get(SOURCE).unwrap_or("0");
            if !set_source(link, source != "0").await? || source > "1" {
                notes.push(yaesu::not_put_back_note());
            }
            Ok(notes)
        })
    }
}

/// For a note that does not say what its job left: a write leaves the radio on a memory.
pub(super) async fn looks_borrowed(link: &mut Link) -> Result<bool, LinkError> {
    Ok(&ask(link, "IF", LAYOUT.length()).await?[SOURCE] == "1")
}

/// `VM` toggles between the VFO and memory, so it is sent only after a look, and never repeated
/// without another.
async fn set_source(link: &mut Link, memory: bool) -> Result<bool, LinkError> {
    for _ in 0..4 {
        let status = read_confirmed(link, "IF", LAYOUT.length()).await?;
        if (&status[SOURCE] != "0") == memory {
            return Ok(true);
        }
        require_receiving(&Ftdx, link).await?;
        if link.tell_once(b"VM").await == Err(LinkError::Disconnected) {
            return Err(LinkError::Disconnected);
        }
    }
    Ok(false)
}
