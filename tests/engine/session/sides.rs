//! The panel on a memory, on VFO B, in split and keyed.

use rigtab_engine::channel::{Channel, Clarifier, Duplex, Location, Mode, ToneMode};
use rigtab_engine::panel::sides::other_transmits;
use rigtab_engine::panel::vfo::{read_vfo, recall};

use crate::session::desk::{Desk, ids, seconds};

impl Desk {
    /// As [`Desk::new`], with every control on screen.
    fn watching(id: &'static str, frames: &str) -> Self {
        let mut desk = Self::enabled(id);
        let extra = ["sub-memory-mode", "sub-mode", "split-key"];
        desk.subscription
            .watch([desk.front(), extra.into()].concat());
        desk.then(frames);
        desk
    }

    /// Does these on the radio's own panel.
    fn then(&mut self, frames: &str) {
        for frame in frames.split(',').filter(|frame| !frame.is_empty()) {
            self.operate(frame);
        }
        self.pass(seconds(4));
    }

    fn put(&mut self, name: &str, typed: &str) {
        self.set(name, typed).unwrap();
        self.pass(seconds(4));
        assert_eq!(self.told(), [""; 0], "{} {name}", self.id);
    }

    fn stored(&mut self) -> Channel {
        let session = self.session.clone();
        self.finish(session.run(read_vfo)).unwrap().unwrap().0
    }

    fn recall(&mut self, location: Location, channel: Channel) {
        let session = self.session.clone();
        let job = session.run(async move |radio| recall(radio, location, &channel).await);
        self.finish(job).unwrap().unwrap();
        self.pass(seconds(4));
    }

    fn other_transmits(&self) -> Option<bool> {
        other_transmits(self.tables(), &|name| self.session.shown(name)?.value)
    }
}

/// Channel 7 receives on 14.195 MHz and transmits on 14.200 MHz, in CW.
fn on_a_split_memory(id: &'static str) -> Desk {
    let frames = match id {
        "ftx1" => "MW00007014195000+000000310000;,MZ000071014200000;",
        _ => "MW0 0700014195000300   ;,MW1 0700014200000300   ;",
    };
    let mut desk = Desk::watching(id, frames);
    desk.recall(7, Channel::new(14_195_000, Mode::Cw));
    desk
}

#[test]
fn a_split_memory_shows_and_is_stored_with_its_own_transmit_frequency() {
    for id in ["ftx1", "ts450", "ts690"] {
        let mut desk = on_a_split_memory(id);
        assert_eq!(desk.session.status().memory_split, Some(14_200_000), "{id}");
        let channel = desk.stored();
        assert_eq!(
            (channel.frequency, channel.duplex),
            (14_195_000, Duplex::Split(14_200_000)),
            "{id}"
        );
    }
}

#[test]
fn tuning_from_a_memory_goes_to_the_vfo_with_the_mode_and_without_the_split() {
    for id in ["ftx1", "ts450"] {
        let mut desk = on_a_split_memory(id);
        let memories = desk.port.radio().memories();
        desk.tune(14_195_100);
        desk.pass(seconds(4));
        let shown = ["frequency", "mode", "vfo", "split"].map(|name| desk.shown(name));
        assert_eq!(shown, ["14195100", "CW", "A", "off"], "{id}");
        assert_eq!(
            (desk.session.status().memory_split, desk.told().len()),
            (None, 0),
            "{id}"
        );
        assert_eq!(desk.port.radio().memories(), memories, "{id}");
    }
    let mut desk = on_a_split_memory("ftx1");
    desk.put("band", "7");
    assert_eq!(
        [desk.shown("frequency"), desk.shown("memory-mode")],
        ["7100000", "off"]
    );
}

#[test]
fn keyed_in_split_a_kenwood_still_shows_and_tunes_its_receive_frequency() {
    let mut desk = Desk::watching("ts450", "FT1;");
    desk.put("ptt", "on");
    assert_eq!(
        [desk.shown("frequency"), desk.shown("sub-frequency")],
        ["14195000", "7100000"]
    );
    desk.put("frequency", "14195100");
    desk.put("ptt", "off");
    assert_eq!(
        [desk.shown("frequency"), desk.shown("sub-frequency")],
        ["14195100", "7100000"]
    );
}

#[test]
fn in_split_the_other_vfo_transmits() {
    for id in ids() {
        let mut desk = Desk::watching(id, "");
        assert_eq!(desk.other_transmits(), Some(false), "{id}");
        desk.put("split", "on");
        assert_eq!(desk.other_transmits(), Some(true), "{id}");
    }
    for (id, frames, expected) in [
        ("ftx1", "VS1;", false),
        ("ftx1", "ST1;", true),
        ("ftdx5000", "VS1;", true),
        ("ftdx5000", "VS1;,FT3;", false),
        ("ts450", "FR1;", false),
    ] {
        assert_eq!(
            Desk::watching(id, frames).other_transmits(),
            Some(expected),
            "{id} {frames}"
        );
    }
}

#[test]
fn a_change_of_side_on_an_ftx1_shows_at_once() {
    let mut desk = Desk::new("ftx1");
    for (frame, side) in [("VS1;", "B"), ("VS0;", "A"), ("VS1;", "B")] {
        desk.operate(frame);
        desk.until(seconds(1) / 2, |desk| desk.shown("vfo") == side);
    }
}

#[test]
fn with_b_in_front_a_recall_leaves_a_alone() {
    let mut repeater = Channel::new(29_620_000, Mode::Fm);
    (repeater.duplex, repeater.tones.mode) = (Duplex::Minus, ToneMode::Tone);
    repeater.tones.repeater_tone = 1230;
    for id in ["ftx1", "ftdx5000", "ftdx9000"] {
        let mut desk = Desk::watching(id, "");
        if id == "ftx1" {
            desk.operate("MW00007029620000+000000410002;");
        }
        desk.put("vfo", "B");
        let before = desk.port.radio().tuning();
        desk.recall(7, repeater.clone());
        let after = desk.port.radio().tuning();
        for part in ["VFO A", "source A", "channel A"] {
            assert_eq!(after[part], before[part], "{id}");
        }
        let channel = desk.stored();
        assert_eq!(
            (channel.frequency, channel.duplex),
            (29_620_000, Duplex::Minus),
            "{id}"
        );
        assert!(
            id == "ftx1" || channel.tones.summary() == "Tone 123.0",
            "{id}"
        );
    }
}

#[test]
fn the_clarifier_of_the_side_in_front_is_stored() {
    let expected = Clarifier {
        hertz: 120,
        receive: true,
        transmit: false,
    };
    for (id, frames) in [
        ("ftx1", "CF00010000;,CF001+0120;"),
        ("ftdx5000", "RT1;,RU0120;"),
    ] {
        let mut desk = Desk::watching(id, frames);
        assert_eq!(desk.stored().clarifier, Some(expected), "{id}");
        desk.then("VS1;");
        assert_eq!(desk.stored().clarifier, Some(Clarifier::default()), "{id}");
    }
}

#[test]
fn a_frequency_in_another_band_goes_by_the_band_command_and_keeps_the_mode() {
    for (id, select) in [
        ("ftx1", "BS003;"),
        ("ftdx5000", "BS03;"),
        ("ftdx9000", "BS03;"),
    ] {
        let mut desk = Desk::watching(id, "MD03;");
        let mark = desk.mark();
        desk.put("frequency", "7030000");
        desk.put("frequency", "7040000");
        let mut sent = desk.sent(mark);
        sent.retain(|frame| frame.starts_with("BS"));
        assert_eq!(sent, [select], "{id}");
        assert_eq!(
            [desk.shown("frequency"), desk.shown("mode")],
            ["7040000", "CW"],
            "{id}"
        );
    }
}

#[test]
fn an_ic7100_keeps_its_filter_and_data_mode_through_other_sets() {
    let mut desk = Desk::watching("ic7100", "26 00 01 00 02,26 01 01 01 03");
    desk.subscription
        .watch([desk.front(), vec!["sub-data-mode", "sub-filter"]].concat());
    for (name, typed) in [
        ("mode", "LSB"),
        ("data-mode", "on"),
        ("mode", "USB"),
        ("mode", "CW"),
    ] {
        desk.put(name, typed);
        assert_eq!([desk.shown(name), desk.shown("filter")], [typed, "FIL2"]);
    }
    desk.put("sub-mode", "LSB");
    assert_eq!(
        [desk.shown("sub-data-mode"), desk.shown("sub-filter")],
        ["on", "FIL3"]
    );
    desk.put("mode", "WFM");
    assert_eq!(desk.shown("filter"), "FIL1");
}

#[test]
fn with_narrow_on_an_ftx1_shows_the_narrow_width() {
    let mut desk = Desk::watching("ftx1", "SH0020;,EX01011606;,NA01;");
    assert_eq!(desk.shown("width"), "1500");
    desk.put("narrow", "off");
    assert_eq!(desk.shown("width"), "3000");
}

#[test]
fn an_ftx1_on_a_60_m_memory_is_in_memory_mode() {
    let desk = Desk::unstarted("ftx1");
    let decode = |name| {
        desk.tables()
            .control(name)
            .unwrap()
            .decode("51")
            .to_string()
    };
    assert_eq!(
        [decode("memory-mode"), decode("memory-state")],
        ["on", "5 MHz memory"]
    );
}
