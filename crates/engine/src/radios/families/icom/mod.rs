//! Icoms with CI-V. Their records, menus and ports all differ, so this is parts and no whole model.

use std::ops::RangeInclusive;

use crate::channel::Location;
use crate::drivers::icom::Bank;
use crate::link::LineSettings;
use crate::radios::Identity;
use crate::text;
use crate::text::Text;

pub const CONTROLS: &str = include_str!("controls.tsv");
/// What the radios with D-STAR add: that, repeater shifts and DTCS.
pub const DSTAR_CONTROLS: &str = include_str!("dstar.tsv");
/// What the radios with a spectrum scope add: that, and voice memories.
pub const SCOPE_CONTROLS: &str = include_str!("scope.tsv");

/// Guess: from the factory the speed is Auto, which takes this rate on any of the ports.
pub const LINE: LineSettings = LineSettings {
    baud: 19200,
    stop_bits: 1,
    hardware_flow_control: false,
    rts: false,
    dtr: false,
    civ_address: None,
};

pub const IDENTITY: Identity = Identity {
    request: &[0x19, 0x00],
    codes: &[],
    lookalikes: &[],
    firmware: None,
};

pub const FAST_BAUDS: &[u32] = &[19200, 115_200, 9600, 38400, 57600, 4800];

pub const SWITCH_ON: Text = text!(
    "Switch the radio on: it echoes even while it is off.",
    "無線機の電源を入れてください。電源オフでもエコーだけは返ります。"
);
pub const OTHER_PORT: Text = text!(
    "Try the USB cable's other port: one is CI-V, the other carries data.",
    "USB ケーブルのもう一方のポートを試してください。片方が CI-V、もう片方はデータ用です。"
);
pub const UNLINK: Text = text!(
    "Above 19200 baud, set CI-V USB Port to “Unlink from [REMOTE]”.",
    "19200 bps より速くするには、CI-V USB ポートを「REMOTE と切断」にしてください。"
);
pub const USB_DRIVER: Text = text!(
    "On Windows and macOS, install Icom's USB driver (Silicon Labs CP210x), and use a cable that carries data.",
    "Windows と macOS ではアイコムの USB ドライバー（Silicon Labs CP210x）をインストールし、データ通信用のケーブルを使ってください。"
);

pub const fn bank(
    locations: RangeInclusive<Location>,
    code: &'static [u8],
    first_channel: u32,
) -> Bank {
    Bank {
        locations,
        code,
        first_channel,
    }
}
