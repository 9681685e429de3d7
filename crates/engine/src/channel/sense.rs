//! Whether a transmit frequency makes sense beside its receive frequency.

use super::frequency::short_megahertz;
use super::{Channel, Duplex, Hertz};
use crate::message;
use crate::text::Message;

/// Its lowest and highest kilohertz.
type Band = (u64, u64);

/// As wide as in any country. The two long-wave bands are left out, because their figures in
/// kilohertz are common in megahertz too.
const AMATEUR: [Band; 22] = [
    (1_800, 2_000),
    (3_500, 4_000),
    (5_250, 5_450),
    (7_000, 7_300),
    (10_100, 10_150),
    (14_000, 14_350),
    (18_068, 18_168),
    (21_000, 21_450),
    (24_890, 24_990),
    (28_000, 29_700),
    (50_000, 54_000),
    (70_000, 70_500),
    (144_000, 148_000),
    (219_000, 225_000),
    (420_000, 450_000),
    (902_000, 928_000),
    (1_240_000, 1_300_000),
    (2_300_000, 2_450_000),
    (3_400_000, 3_475_000),
    (5_650_000, 5_850_000),
    (10_000_000, 10_500_000),
    (24_000_000, 24_250_000),
];

/// Where other services pair their frequencies freely.
const SERVICES: [Band; 7] = [
    (1_600, 3_800),
    (29_700, 50_000),
    (66_000, 88_000),
    (136_000, 174_000),
    (225_000, 400_000),
    (380_000, 520_000),
    (758_000, 960_000),
];

fn band_of(bands: &[Band], frequency: Hertz) -> Option<Band> {
    let holds = |&(low, high): &Band| (low..=high).contains(&(frequency / 1000));
    bands.iter().copied().find(holds)
}

pub fn is_amateur(frequency: Hertz) -> bool {
    band_of(&AMATEUR, frequency).is_some()
}

/// Whether repeaters near this frequency use a shift of this size in some country.
pub fn is_usual_shift(frequency: Hertz, size: Hertz) -> bool {
    let kilohertz: &[u64] = match frequency / 1_000_000 {
        28..30 => &[100],
        50..54 => &[500, 600, 1_000, 1_700],
        136..174 => &[600, 1_000, 1_600, 2_500, 4_600],
        219..225 => &[1_600],
        400..520 => &[
            1_600, 2_000, 3_000, 5_000, 7_000, 7_600, 9_000, 9_400, 10_000,
        ],
        902..928 => &[12_000, 25_000],
        1_240..1_300 => &[6_000, 12_000, 20_000, 28_000],
        _ => &[],
    };
    kilohertz.iter().any(|usual| usual * 1000 == size)
}

/// A usual shift, the same band, or a pair of bands that repeaters or satellites link.
pub fn is_sensible_pair(receive: Hertz, transmit: Hertz) -> bool {
    let distance = receive.abs_diff(transmit);
    let holds_both =
        |band: &Band| [receive, transmit].map(|it| band_of(&[*band], it)) == [Some(*band); 2];
    let is_linked = matches!(
        (receive / 1_000_000, transmit / 1_000_000),
        (28..=1_300, 28..=1_300) | (29 | 145, 21) | (2_300.., 144..)
    );
    match (is_amateur(receive), is_amateur(transmit)) {
        _ if is_usual_shift(receive, distance) || AMATEUR.iter().any(holds_both) => true,
        (true, true) => is_linked,
        (true, false) => false,
        // The tenth is for the marine duplex channels on short wave.
        (false, _) => distance <= receive / 10 || SERVICES.iter().any(holds_both),
    }
}

/// Why this channel is unlikely to be meant to transmit where it does, if it is.
pub fn transmit_doubt(channel: &Channel) -> Option<Message> {
    let receive = short_megahertz(channel.frequency);
    if channel.duplex == Duplex::Minus && channel.offset >= Some(channel.frequency) {
        return Some(message!(
            "the shift is larger than the frequency, {receive} MHz",
            "シフト幅が周波数 {receive} MHz より大きくなっています",
            receive
        ));
    }
    let transmit = channel.transmit_frequency()?;
    (!is_sensible_pair(channel.frequency, transmit)).then(|| {
        message!(
            "it would listen on {receive} MHz and transmit on {transmit} MHz, which is no usual shift or pair of bands",
            "受信 {receive} MHz に対して送信が {transmit} MHz になります。一般的なシフトやバンドの組み合わせではありません",
            receive,
            transmit = short_megahertz(transmit),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::channel::Mode;

    fn is_doubted(receive: u64, transmit: u64) -> bool {
        let mut channel = Channel::new(receive * 1000, Mode::Fm);
        channel.set_transmit_frequency(transmit * 1000);
        transmit_doubt(&channel).is_some()
    }

    #[test]
    fn repeaters_satellites_and_other_services_pass() {
        for (receive, transmit) in [
            (146_940, 146_340),
            (147_435, 146_400),
            (439_500, 431_900),
            (1_298_500, 1_270_500),
            (436_795, 145_850),
            (29_450, 145_900),
            (10_489_750, 2_400_250),
            (14_195, 14_200),
            (161_800, 157_200),
            (8_719, 8_195),
            (462_550, 467_550),
            (851_012, 806_012),
            (162_550, 162_550),
        ] {
            assert!(!is_doubted(receive, transmit), "{receive} {transmit}");
        }
    }

    #[test]
    fn a_number_that_is_no_transmit_frequency_is_doubted() {
        for (receive, transmit) in [
            (147_080, 14_860),
            (444_700, 7_105),
            (145_725, 2_405_000),
            (433_600, 5_000),
            (147_150, 600_000),
            (146_940, 46_940),
            (146_940, 140_940),
            (162_550, 62_550),
        ] {
            assert!(is_doubted(receive, transmit), "{receive} {transmit}");
        }
    }

    #[test]
    fn a_shift_below_zero_is_doubted() {
        let mut channel = Channel::new(146_940_000, Mode::Fm);
        (channel.duplex, channel.offset) = (Duplex::Minus, Some(600_000_000));
        assert!(transmit_doubt(&channel).is_some());
        channel.offset = None;
        assert_eq!(transmit_doubt(&channel), None);
    }
}
