//! Icom IC-7100.

use super::{Identity, Menu, Model};
use crate::channel::{
    Field, Limits, Location, Names, Shifts, Slot, SlotKind, ToneMode, ToneStorage,
};
use crate::drivers::icom;
use crate::link::LineSettings;
use crate::protocol::Framing;
use crate::{text};

pub static MODEL: Model = Model {
    id: "ic7100",
    maker: "Icom",
    name: "IC-7100",
    framing: Framing::Civ { address: 0x88 },
    line: LineSettings {
        baud: 19200,
        stop_bits: 1,
        hardware_flow_control: false,
        rts: false,
        dtr: false,
        civ_address: None,
    },
    bauds: &[19200, 9600, 4800, 1200, 300],
    identity: Identity {
        request: &[0x19, 0x00],
        codes: &[&[0x88]],
        firmware: None,
    },
    port_advice: text!(
        "The USB cable shows two ports that look alike: CI-V is usually the first. Opening a port pulses RTS and DTR, so with an interface box that keys on either, switch its PTT off or unplug that lead first.",
        "USB ケーブルには見分けのつかないポートが 2 つ現れます。CI-V は通常 1 つ目です。ポートを開くと RTS と DTR が一瞬オンになるため、これで送信するインターフェースは、先に PTT をオフにするか線を抜いてください。",
    ),
    checklist: &[
        text!(
            "Switch the radio on: it echoes even while it is off.",
            "無線機の電源を入れてください。電源オフでもエコーだけは返ります。"
        ),
        text!(
            "Try the USB cable's other port: one is CI-V, the other carries data.",
            "USB ケーブルのもう一方のポートを試してください。片方が CI-V、もう片方はデータ用です。"
        ),
        text!(
            "In SET → Connectors → CI-V, match the baud rate (or choose Auto) and the address (88h from the factory).",
            "SET → 外部端子 → CI-V で、ボーレート（またはオート）とアドレス（初期値 88h）を合わせてください。"
        ),
        text!(
            "On Windows and macOS, install Icom's USB driver (Silicon Labs CP210x), and use a cable that carries data.",
            "Windows と macOS ではアイコムの USB ドライバー（Silicon Labs CP210x）をインストールし、データ通信用のケーブルを使ってください。"
        ),
    ],
    limits: &LIMITS,
    driver: &icom::Icom,
    split_memory: None,
    controls: include_str!("controls.tsv"),
    menu: Some(Menu {
        prefix: "1A 05",
        table: include_str!("menu.tsv"),
        never_read: None,
    }),
};

static LIMITS: Limits = Limits {
    locations: 0..=504,
    describe,
    coverage: &[30_000..=199_999_999, 400_000_000..=470_000_000],
    doubtful: &[],
    modes: &icom::MODES,
    names: Names::ShiftJis(16),
    shifts: Shifts::Stored {
        step: 100,
        largest: 9_999_900,
    },
    tone_modes: &[
        ToneMode::None,
        ToneMode::Tone,
        ToneMode::Tsql,
        ToneMode::Dtcs,
        ToneMode::Cross,
    ],
    tone_storage: ToneStorage::Separate,
    clarifier: 0,
    extras: &[
        Field::DcsPolarity,
        Field::Filter,
        Field::Select,
        Field::TransmitMode,
        Field::YourCall,
        Field::Repeater1,
        Field::Repeater2,
        Field::DigitalSquelch,
        Field::DigitalCode,
    ],
    out_of_reach: Some(text!(
        "the DR repeater list and the GPS memories",
        "DR のレピータリストと GPS メモリー"
    )),
};

fn describe(location: Location) -> Slot {
    let letter = |index: u32| char::from(b'A' + index as u8);
    let (label, kind, band) = match location.checked_sub(495) {
        None => (
            format!("{}{:02}", letter(location / 99), location % 99 + 1),
            SlotKind::Regular,
            None,
        ),
        Some(edge @ 0..6) => {
            let kind = if edge % 2 == 0 {
                SlotKind::LowerEdge
            } else {
                SlotKind::UpperEdge
            };
            (format!("{}{}", edge / 2 + 1, letter(edge % 2)), kind, None)
        }
        // Guess: a call channel must stay within its band.
        Some(call @ 6..8) => (
            format!("144-C{}", call - 5),
            SlotKind::Call,
            Some(144_000_000..=148_000_000),
        ),
        Some(call) => (
            format!("430-C{}", call - 7),
            SlotKind::Call,
            Some(430_000_000..=450_000_000),
        ),
    };
    let can_split = matches!(kind, SlotKind::Regular | SlotKind::Call);
    Slot {
        location,
        label,
        kind,
        can_erase: kind == SlotKind::Regular,
        can_split,
        band,
    }
}
