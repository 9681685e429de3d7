//! One small fixture for each program's files.

use rigtab_engine::channel::{Clarifier, DigitalSquelch, Mode, Skip};
use rigtab_engine::files::{Dialect, Import, ImportOptions, Position, import};

use crate::files::{assert_reads, assert_says, file_notes, fixture, notes, summaries};

#[track_caller]
fn assert_fixture(name: &str, dialect: Dialect, expected: &[&str]) -> Import {
    let list = assert_reads(fixture(name), expected);
    assert_eq!(list.dialect, dialect);
    list
}

fn locations(list: &Import) -> Vec<u32> {
    list.rows.iter().filter_map(|row| row.location).collect()
}

#[test]
fn chirps_tone_mode_and_duplex_decide_which_cells_count() {
    let list = assert_fixture(
        "chirp-21.csv",
        Dialect::Chirp,
        &[
            "145.500000 FM Calling",
            "145.637500 NFM -0.600000 Tone 88.5 Hill",
            "438.925000 FM -7.600000 TSQL 162.2 Tower",
            "147.060000 FM +0.600000 DTCS D071 Valley",
            "442.100000 FM +5.000000 100.0->D332 Mixed",
            "436.795000 FM TX 145.850000 Tone 67.0 Satellite",
            "162.550000 FM RX Weather",
            "7.074000 USB Forty",
            "10368.100000 CW Beacon",
        ],
    );
    assert_eq!(locations(&list), [0, 1, 2, 4, 5, 6, 7, 8, 9]);
    assert_eq!(list.notes, []);
    let hill = &list.rows[1].channel;
    assert_eq!(
        (hill.step, hill.skip, hill.power),
        (12_500, Skip::Skip, Some(50))
    );
    assert_eq!(hill.comment, "North, by the mast");
    assert_eq!(list.rows[0].channel.power, Some(500));
    assert_eq!(list.rows[3].channel.tones.dcs_reversed, (false, true));
    assert_eq!(
        (hill.filter, hill.select, hill.clarifier, &hill.dstar),
        (None, None, None, &None)
    );
}

#[test]
fn an_old_chirp_file_says_which_cross_mode_was_assumed() {
    let list = assert_fixture(
        "chirp-18.csv",
        Dialect::Chirp,
        &[
            "146.700000 FM -0.600000 TSQL 77.0 Hill",
            "446.100000 FM DTCS D047 Code",
            "147.300000 FM +0.600000 100.0->123.0 Old cross",
            "439.450000 DV -7.600000 Gateway",
        ],
    );
    assert_says(notes(&list.rows[2]), "assumed Tone->Tone");
    assert_eq!(
        list.rows[3].channel.dstar.as_ref().unwrap().repeater1,
        "QQ0AA  B"
    );
}

#[test]
fn a_dstar_row_in_chirps_old_order_is_read_under_the_new_header() {
    let mut text = fixture("chirp-21.csv");
    text.extend(
        b"10,Gate,439.45,-,7.6,,88.5,88.5,023,NN,DV,12.50,,Club,CQCQCQ,QQ0AA  B,QQ0AA  G,7\n",
    );
    let channel = crate::files::clean(text).rows.pop().unwrap().channel;
    assert_eq!((channel.mode, channel.comment.as_str()), (Mode::Dv, "Club"));
    assert_eq!(
        channel.dstar.map(|dstar| (dstar.repeater2, dstar.code)),
        Some(("QQ0AA  G".into(), 7))
    );
}

#[test]
fn chirp_needs_only_a_location_and_a_frequency() {
    let list = assert_reads(
        "Location,Frequency\n3,146\n4,7.2\n",
        &["146.000000 FM", "7.200000 FM"],
    );
    assert_eq!(list.dialect, Dialect::Chirp);
}

#[test]
fn chirp_rows_without_their_header_keep_their_filler_off() {
    for name in ["chirp-21.csv", "chirp-18.csv"] {
        let text = String::from_utf8(fixture(name)).unwrap();
        let rows = text.split_once('\n').unwrap().1;
        assert_eq!(
            summaries(&crate::files::clean(rows)),
            summaries(&crate::files::clean(&text))
        );
    }
}

#[test]
fn rt_systems_files_trust_the_transmit_frequency() {
    let list = assert_fixture(
        "rt-systems.csv",
        Dialect::RtSystems,
        &[
            "146.940000 FM -0.600000 Tone 100.0 Hill",
            "442.500000 NFM +5.000000 TSQL 131.8 Tower",
            "437.800000 NFM TX 145.990000 DTCS D072 Station",
            "14.074000 DATA-USB FT8",
        ],
    );
    assert_eq!(locations(&list), [1, 2, 4, 5]);
    let skips: Vec<_> = list.rows.iter().map(|row| row.channel.skip).collect();
    assert_eq!(skips, [Skip::No, Skip::Skip, Skip::Priority, Skip::No]);
    assert_says(file_notes(&list), "not used: “Tx CTCSS”");
}

#[test]
fn adms_layouts_are_told_without_a_header() {
    let mobile = assert_fixture(
        "adms-17.csv",
        Dialect::Adms,
        &[
            "145.600000 FM -0.600000 Tone 94.8 Hill",
            "145.800000 FM TX 145.200000 145.800",
            "433.500000 NFM DTCS D073 Calling",
        ],
    );
    assert_eq!(locations(&mobile), [1, 3, 4]);
    assert_eq!(mobile.rows[0].channel.comment, "Club");
    assert_eq!(mobile.rows[1].channel.skip, Skip::Skip);
    assert_fixture(
        "adms-22.csv",
        Dialect::Adms,
        &[
            "439.100000 DN -7.600000 Fusion",
            "145.700000 FM -0.600000 TSQL 77.0 Either",
        ],
    );
    assert_fixture(
        "adms-54.csv",
        Dialect::Adms,
        &[
            "430.050000 NFM +1.600000 Tone 71.9 Ridge",
            "145.500000 FM Calling",
        ],
    );
}

#[test]
fn icom_memories_take_tone_squelch_from_the_second_column() {
    let list = assert_fixture(
        "icom.csv",
        Dialect::Icom,
        &[
            "145.500000 FM Calling",
            "145.775000 NFM -0.600000 TSQL 136.5 Hill",
            "430.200000 FM +1.600000 94.8->D255 Ridge",
            "430.525000 DV +5.000000 Gateway",
        ],
    );
    assert_eq!(list.rows[2].channel.tones.dcs_reversed, (false, true));
    let dstar = list.rows[3].channel.dstar.as_ref().unwrap();
    assert_eq!((dstar.squelch, dstar.code), (DigitalSquelch::Code, 12));
    assert_eq!(list.rows[0].channel.dstar, None);
}

#[test]
fn a_japanese_icom_file_is_read_as_shift_jis() {
    let list = assert_fixture(
        "icom-shift-jis.csv",
        Dialect::Icom,
        &[
            "439.340000 FM -5.000000 Tone 88.5 東京レピータ",
            "433.000000 FM ﾒｲﾝﾁｬﾝﾈﾙ",
        ],
    );
    assert_says(file_notes(&list), "Shift-JIS");
}

#[test]
fn an_icom_repeater_list_has_calls_and_positions_but_no_numbers() {
    let list = assert_fixture(
        "icom-repeaters.csv",
        Dialect::Icom,
        &[
            "430.912500 DV +0.000000 Harbour",
            "145.625000 FM -0.600000 TSQL 91.5 Hill",
        ],
    );
    assert_says(notes(&list.rows[0]), "a size of 0");
    assert_eq!(
        list.rows[0].channel.dstar.as_ref().unwrap().repeater2,
        "QQ0AA  G"
    );
    assert_eq!(
        list.positions,
        [
            Some(Position {
                latitude: -33_856_800,
                longitude: 151_215_300
            }),
            None
        ]
    );
    assert!(locations(&list).is_empty());
}

#[test]
fn a_directory_keeps_digital_modes_and_leaves_squelch_open() {
    let list = assert_fixture(
        "repeaterbook.csv",
        Dialect::RepeaterBook,
        &[
            "145.230000 FM -0.600000 Tone 107.2 QQ0AA",
            "147.330000 FM +0.600000 D073-> QQ0BB",
            "443.100000 DV +5.000000 QQ0CC",
            "927.100000 FM TX 902.100000 QQ0DD",
            "444.300000 DMR +5.000000 QQ0EE",
        ],
    );
    assert_eq!(list.rows[0].channel.comment, "Hilltown");
    assert!(list.has_downlink_tones());
    assert_fixture(
        "radioreference.csv",
        Dialect::RadioReference,
        &[
            "146.760000 NFM -0.600000 D532-> County",
            "446.000000 FM UHF Call",
        ],
    );
}

#[test]
fn downlink_tones_turn_on_squelch_when_asked() {
    let options = ImportOptions {
        downlink_squelch: true,
        ..Default::default()
    };
    let list = import(&fixture("repeaterbook.csv"), &options).unwrap();
    let tones: Vec<_> = list
        .rows
        .iter()
        .map(|row| row.channel.tones.summary())
        .collect();
    assert_eq!(tones, ["107.2->123.0", "DTCS D073", "", "->110.9", ""]);
}

#[test]
fn the_yaesu_tools_say_which_shift_was_assumed() {
    let list = assert_fixture(
        "ftx1-mm.csv",
        Dialect::YaesuTool,
        &[
            "145.650000 NFM -0.600000 Tone 94.8 HILL",
            "438.800000 FM TX 431.200000 DTCS D071 TOWER",
            "14.074000 DATA-USB FT8",
        ],
    );
    assert_says(notes(&list.rows[0]), "assumed 0.6 MHz");
    assert_eq!(
        list.rows[2].channel.clarifier,
        Some(Clarifier {
            hertz: -120,
            receive: true,
            transmit: false
        })
    );
    assert_fixture(
        "cat-ftx1.csv",
        Dialect::YaesuTool,
        &[
            "146.940000 FM -0.600000 Tone 100.0 Hill",
            "436.795000 FM TX 145.850000 Satellite",
        ],
    );
    let list = assert_fixture(
        "ft991.csv",
        Dialect::YaesuTool,
        &[
            "147.260000 FM +0.600000 TSQL 100.0 Hill",
            "439.000000 FM - Tone 88.5 Tower",
            "7.200000 LSB Net",
        ],
    );
    assert_eq!(list.rows[1].channel.offset, None);
    assert_says(notes(&list.rows[1]), "no size");
}

#[test]
fn hamlib_counts_in_hertz_and_tenths() {
    let list = assert_fixture(
        "rigmem.csv",
        Dialect::Hamlib,
        &[
            "145.600000 FM -0.600000 Tone 88.5 Hill",
            "14.195000 USB TX 14.025000 Pileup",
            "433.500000 NFM DTCS D023 Code",
        ],
    );
    assert_eq!(list.rows[1].channel.transmit_mode, Some(Mode::Cw));
}

#[test]
fn an_adms_file_survives_a_spreadsheet_that_took_its_direction_for_a_formula() {
    let text = String::from_utf8(fixture("adms-17.csv")).unwrap();
    let damaged = crate::files::clean(text.replace("-RPT", "#NAME?"));
    assert_eq!(summaries(&damaged), summaries(&crate::files::clean(text)));
}

#[test]
fn an_icom_transmit_frequency_counts_only_where_split_is_on() {
    let list = crate::files::read(
        "CH No,Frequency,Dup,Offset,Mode,TONE,Repeater Tone,SPLIT,Frequency(TX)\n\
         1,14.195,OFF,0,USB,OFF,88.5Hz,ON,14.2\n\
         2,14.195,OFF,0,USB,OFF,88.5Hz,OFF,14.2\n\
         3,14.195,OFF,0,USB,OFF,88.5Hz,ON,\n",
    );
    assert_eq!(
        summaries(&list),
        ["14.195000 USB TX 14.200000", "14.195000 USB"]
    );
    assert_says(&list.problems[0].reason, "no transmit frequency");
}

#[test]
fn a_damaged_receive_column_does_not_make_adms_listen_on_the_input() {
    let text = String::from_utf8(fixture("adms-22.csv")).unwrap();
    let list = crate::files::read(
        text.replace("439.10000", "4.39E+02")
            .replace("145.70000", "1.46E+02"),
    );
    assert_eq!((list.rows.len(), list.problems.len()), (0, 2));
}
