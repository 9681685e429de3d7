use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rigtab_engine::channel::fit::{Fitted, Loss, Target, fit};
use rigtab_engine::channel::{
    CTCSS_TONES, Channel, Clarifier, Code, DCS_CODES, Duplex, Field, Location, Mode, ShiftSizes,
    Skip, ToneMode, Tones,
};
use rigtab_engine::memories::{Memories, Wanted, plan};
use rigtab_engine::radios::MODELS;
use rigtab_sim::Contents;

use crate::memories::channel;
use crate::support::{Rig, model};

fn fit_to(id: &str, location: Location, channel: &Channel) -> Result<Fitted, Loss> {
    let limits = model(id).limits;
    fit(
        channel,
        Target {
            limits,
            shift_sizes: &ShiftSizes::new(),
            slot: &limits.slot(location).unwrap(),
        },
    )
}

#[test]
fn each_loss_is_named() {
    let cases = [
        (
            "ftx1",
            "Frequency=145.5 Name=Mount_Washington",
            "145.500000 FM Mount Washin",
            "shortened",
        ),
        (
            "ftx1",
            "Frequency=145.5 Name=Köln;TX1;",
            "145.500000 FM Koln,TX1,",
            "respelled",
        ),
        (
            "ic7100",
            "Frequency=145.5 Name=A東京タワー北方向",
            "145.500000 FM A東京タワー北方",
            "shortened",
        ),
        (
            "ts450",
            "Frequency=7.1 Mode=LSB Name=Net",
            "7.100000 LSB",
            "has no names",
        ),
        (
            "ftx1",
            "Frequency=439.1 Duplex=- Offset=7.6",
            "439.100000 FM TX 431.500000",
            "stored as a split",
        ),
        (
            "ic7100",
            "Frequency=439.1 Duplex=- Offset=10",
            "439.100000 FM TX 429.100000",
            "stored as a split",
        ),
        (
            "ts690",
            "Frequency=53.01 Duplex=- Offset=1",
            "53.010000 FM TX 52.010000",
            "stored as a split",
        ),
        (
            "ftdx5000",
            "Frequency=29.62 Duplex=split Offset=29.52",
            "29.620000 FM -0.100000",
            "transmit frequency is the same",
        ),
        (
            "ftx1",
            "Frequency=145.6 Duplex=- Offset=",
            "145.600000 FM -0.600000",
            "0.6 MHz is assumed",
        ),
        (
            "ic7100",
            "Frequency=162.55 Duplex=off",
            "162.550000 FM",
            "WILL be able to transmit",
        ),
        (
            "ftdx9000",
            "Frequency=29.6 Tone=DTCS",
            "29.600000 FM",
            "no tone is used",
        ),
        (
            "ftx1",
            "Frequency=145.5 Tone=Cross rToneFreq=100 cToneFreq=123",
            "145.500000 FM Tone 100.0",
            "becomes Tone 100.0",
        ),
        (
            "ftx1",
            "Frequency=145.5 Tone=Cross CrossMode=DTCS-> DtcsCode=754",
            "145.500000 FM DTCS D754",
            "becomes DTCS D754",
        ),
        (
            "ftx1",
            "Frequency=145.5 Tone=DTCS DtcsPolarity=RN",
            "145.500000 FM DTCS D023",
            "DCS polarity",
        ),
        (
            "ic7100",
            "Frequency=145.5 Tone=Tone rToneFreq=150",
            "145.500000 FM",
            "Tone 150.0 is unavailable",
        ),
        (
            "ts450",
            "Frequency=29.62 Duplex=split Offset=29.52 Tone=Tone rToneFreq=123",
            "29.620000 FM TX 29.520000 Tone 88.5",
            "set the radio's tone to 123.0",
        ),
        (
            "ic7100",
            "Frequency=145.5 Mode=NFM",
            "145.500000 FM",
            "narrower filter",
        ),
        (
            "ts450",
            "Frequency=14.074 Mode=DATA-USB",
            "14.074000 USB",
            "DATA-USB becomes USB",
        ),
        ("ftx1", "Frequency=145.5 Skip=S", "145.500000 FM", "Skip"),
    ];
    for (id, cells, summary, loss) in cases {
        let fitted = fit_to(id, 1, &channel(cells)).unwrap();
        assert_eq!(fitted.channel.summary(), summary, "{id} {cells}");
        assert_eq!(fitted.losses.len(), 1, "{id} {cells}: {:?}", fitted.losses);
        assert!(
            fitted.losses[0].message.to_string().contains(loss),
            "{id} {cells}: {:?}",
            fitted.losses
        );
    }
}

#[test]
fn each_refusal_gives_its_cause() {
    let cases = [
        (
            "ts450",
            1,
            "Frequency=50.1",
            "50.1 MHz is out of range: this slot covers 0.5–30 MHz",
        ),
        ("ftx1", 1, "Frequency=223.5", "223.5 MHz is out of range"),
        (
            "ic7100",
            1,
            "Frequency=437.8 Duplex=split Offset=1268",
            "transmit frequency 1268 MHz",
        ),
        ("ic7100", 501, "Frequency=433", "covers 144–148 MHz"),
        ("ftx1", 1, "Frequency=439.1 Mode=DV", "no DV mode"),
        ("ic7100", 1, "Frequency=439.1 Mode=DMR", "no DMR mode"),
        (
            "ftdx5000",
            1,
            "Frequency=53.01 Duplex=- Offset=0.5",
            "menu 082",
        ),
        (
            "ftdx5000",
            1,
            "Frequency=7.1 Duplex=split Offset=7.2",
            "neither such a shift nor a split",
        ),
        (
            "ts450",
            90,
            "Frequency=7.2 Upper_Edge=7.1",
            "upper edge is below",
        ),
        (
            "ic7100",
            1,
            "Frequency=439.1 Mode=DV RPT1CALL=TOO_LONG_A",
            "not a D-STAR call sign",
        ),
    ];
    for (id, location, cells, cause) in cases {
        let refusal = fit_to(id, location, &channel(cells))
            .unwrap_err()
            .message
            .to_string();
        assert!(refusal.contains(cause), "{id} {cells}: {refusal}");
    }
}

#[test]
fn shortened_names_stay_distinct() {
    let names = [
        "Mount Washington East",
        "Mount Washin",
        "Mount Washington West",
        "Mount Washington East",
    ];
    let named = |name: &str| {
        Some(Channel {
            name: name.into(),
            ..channel("Frequency=145.5")
        })
    };
    let wanted: Wanted = (1..).zip(names.map(named)).collect();
    let plan = plan(&Memories::empty(model("ftx1")), &wanted);
    let stored: Vec<_> = plan
        .changes
        .into_iter()
        .map(|change| change.new.unwrap().name)
        .collect();
    assert_eq!(
        stored,
        [
            "Mount Wash-2",
            "Mount Washin",
            "Mount Wash-3",
            "Mount Wash-2"
        ]
    );
}

#[test]
fn a_plain_row_keeps_what_chirp_cannot_say() {
    let mut rig = Rig::new("ic7100", Contents::Empty);
    let mut memories = rig.read();
    let full = channel("Frequency=14.074 Mode=DATA-USB Filter=3 Select=on URCALL=JA1ZZZ Name=FT8");
    let first = plan(&memories, &[(1, Some(full))].into());
    rig.apply(&mut memories, &first);

    let renamed = plan(
        &memories,
        &[(1, Some(channel("Frequency=14.074 Mode=DIG Name=Digital")))].into(),
    );
    let changed: Vec<_> = renamed.changes[0]
        .differences()
        .iter()
        .map(|difference| difference.field)
        .collect();
    assert_eq!(changed, [Field::Name]);
}

#[test]
fn an_icom_split_sends_its_tone_from_the_transmit_side() {
    let mut rig = Rig::new("ic7100", Contents::Empty);
    let mut memories = rig.read();
    let satellite = channel(
        "Frequency=437.8 Duplex=split Offset=145.99 Tone=Cross CrossMode=Tone->DTCS rToneFreq=67 RxDtcsCode=754",
    );
    let plan = plan(&memories, &[(1, Some(satellite))].into());
    assert_eq!(rig.apply(&mut memories, &plan).verified, [1]);
    // After the command and the address: record bytes 13 and 22-23, then the same 47 bytes on.
    let record = &memories.record(1).unwrap()[0][1..];
    assert_eq!((record[13], &record[22..24]), (0x03, &[0x07, 0x54][..]));
    assert_eq!(
        (record[60], &record[62..65]),
        (0x01, &[0x00, 0x06, 0x70][..])
    );
}

fn any_frequency() -> impl Strategy<Value = u64> {
    prop_oneof![
        30_000..30_000_000_u64,
        29_000_000..29_700_000_u64,
        50_000_000..54_000_000_u64,
        144_000_000..148_000_000_u64,
        430_000_000..450_000_000_u64,
        1..1_300_000_000_u64
    ]
}

fn any_code() -> impl Strategy<Value = Option<Code>> {
    use proptest::sample::select;
    let code = prop_oneof![
        select(&CTCSS_TONES[..4]).prop_map(Code::Ctcss),
        select(&DCS_CODES[..3]).prop_map(Code::Dcs),
        Just(Code::Ctcss(1500)),
        Just(Code::Dcs(17))
    ];
    proptest::option::of(code)
}

prop_compose! {
    fn any_channel()(
        frequency in any_frequency(),
        duplex in prop_oneof![Just(Duplex::Simplex), Just(Duplex::Plus), Just(Duplex::Minus), Just(Duplex::Off), any_frequency().prop_map(Duplex::Split)],
        offset in proptest::option::of(proptest::sample::select(vec![0, 50, 100_000, 600_000, 1_000_000, 5_000_000, 7_600_000, 20_000_000])),
        modes in (proptest::sample::select(Mode::ALL), proptest::option::of(proptest::sample::select(Mode::ALL))),
        codes in (any_code(), any_code(), proptest::option::weighted(0.2, proptest::sample::select(&ToneMode::ALL[..])), any::<(bool, bool)>()),
        name in "[ -~é東ｱ\n]{0,20}",
        rest in (proptest::option::of(1..=3_u8), any::<Option<bool>>(), proptest::option::of((-9999..=9999_i16, any::<(bool, bool)>())), any::<bool>()),
    ) -> Channel {
        let mut tones = Tones { dcs_reversed: codes.3, ..Tones::new(codes.0, codes.1) };
        tones.mode = codes.2.unwrap_or(tones.mode);
        Channel {
            name, duplex, offset, tones, transmit_mode: modes.1, filter: rest.0, select: rest.1,
            clarifier: rest.2.map(|(hertz, (receive, transmit))| Clarifier { hertz, receive, transmit }),
            skip: if rest.3 { Skip::Skip } else { Skip::No },
            ..Channel::new(frequency, modes.0)
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(73), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn fitting_twice_equals_fitting_once(channel in any_channel()) {
        for model in MODELS {
            let Ok(once) = fit_to(model.id, 1, &channel) else { continue };
            prop_assert_eq!(fit_to(model.id, 1, &once.channel).map(|twice| twice.channel), Ok(once.channel));
        }
    }

    #[test]
    fn fitting_keeps_the_transmit_frequency_and_tone_or_reports_it(channel in any_channel()) {
        for model in MODELS {
            let Ok(fitted) = fit_to(model.id, 1, &channel) else { continue };
            prop_assert_eq!(fitted.channel.frequency, channel.frequency);
            let is_kept = channel.transmit_frequency().is_some() && fitted.channel.transmit_frequency() == channel.transmit_frequency();
            prop_assert!(is_kept || fitted.losses.iter().any(|loss| loss.affects_transmit), "{:?}", model);
            let is_reported = fitted.losses.iter().any(|loss| matches!(loss.field, Field::ToneMode | Field::RepeaterTone));
            prop_assert!(is_reported || fitted.channel.tones.sent() == channel.tones.sent(), "{:?}", model);
        }
    }

    #[test]
    fn a_record_holds_all_that_a_fitted_channel_uses(channel in any_channel()) {
        for model in MODELS {
            let Ok(fitted) = fit_to(model.id, 1, &channel) else { continue };
            let slot = model.limits.slot(1).unwrap();
            let mut memories = Memories::unread(model);
            memories.set(1, model.driver.encode(&slot, &fitted.channel, &Vec::new()));
            let (_, stored) = memories.channels().next().unwrap();
            for field in Field::ALL.iter().filter(|field| field.is_in_use(&fitted.channel)) {
                prop_assert_eq!(field.get(&stored), field.get(&fitted.channel), "{:?} {:?}", model, field);
            }
        }
    }
}
