//! The rules that keep a list from being misread.

use rigtab_engine::channel::{Channel, Field, Mode, Row};
use rigtab_engine::files::{
    Assignment, Import, ImportOptions, OddTransmit, Role, Style, export, import,
};

use super::{assert_reads, assert_says, file_notes, notes, read, summaries};

fn answered(text: &str, column: usize, role: Role) -> Import {
    let columns = [(column, Assignment { role, unit: None })].into();
    let options = ImportOptions {
        columns,
        ..Default::default()
    };
    let list = import(text.as_bytes(), &options).unwrap();
    assert_eq!(list.ambiguities, []);
    list
}

#[track_caller]
fn assert_modes(text: &str, expected: &[Mode]) {
    let modes: Vec<_> = super::clean(text)
        .rows
        .iter()
        .map(|row| row.channel.mode)
        .collect();
    assert_eq!(modes, expected, "{text}");
}

#[test]
fn a_column_of_shifts_and_inputs_is_read_cell_by_cell() {
    assert_reads(
        "Output,Input\n146.94,-\n147.06,+\n147.435,146.4",
        &[
            "146.940000 FM -0.600000",
            "147.060000 FM +0.600000",
            "147.435000 FM -1.035000",
        ],
    );
}

#[test]
fn an_unknown_heading_is_asked_about_or_left_unused() {
    for (text, role, summary) in [
        (
            "Frequency,Hang\n146.94,100.0",
            Role::Field(Field::RepeaterTone),
            "146.940000 FM Tone 100.0",
        ),
        (
            "Frequency,Siirto\n146.94,-0.6",
            Role::Field(Field::Offset),
            "146.940000 FM -0.600000",
        ),
        (
            "Frequency,Tulo\n146.94,146.34",
            Role::Transmit,
            "146.940000 FM -0.600000",
        ),
        (
            "Frequency,Laji\n144.3,USB",
            Role::Field(Field::Mode),
            "144.300000 USB",
        ),
    ] {
        assert_eq!(read(text).ambiguities.first().expect(text).column, Some(1));
        assert_eq!(summaries(&answered(text, 1, role)), [summary]);
        assert_eq!(
            summaries(&answered(text, 1, Role::Ignored))[0]
                .split(' ')
                .count(),
            2
        );
    }
    let list = assert_reads("Frequency,State,Zip\n446.1,CT,14201", &["446.100000 FM CT"]);
    assert_says(file_notes(&list), "not used: “Zip”");
    assert_reads(
        "Frequency,Offset,Link\n146.94,-0.6,147.3",
        &["146.940000 FM -0.600000"],
    );
}

#[test]
fn a_senseless_transmit_frequency_is_a_question() {
    let text = "Location,Frequency,Duplex,Offset\n1,146.94,-,100.000000\n2,146.94,-,0.6";
    let list = read(text);
    assert_eq!(summaries(&list), ["146.940000 FM -0.600000"]);
    assert!(list.problems[0].is_question);
    assert_says(&list.problems[0].reason, "transmit on 46.94 MHz");
    for (odd_transmit, summary) in [
        (OddTransmit::Keep, "146.940000 FM -100.000000"),
        (OddTransmit::ReceiveOnly, "146.940000 FM RX"),
    ] {
        let options = ImportOptions {
            odd_transmit,
            ..Default::default()
        };
        let list = import(text.as_bytes(), &options).unwrap();
        assert_eq!(
            (summaries(&list)[0].as_str(), list.problems.len()),
            (summary, 0)
        );
    }
}

#[test]
fn our_own_csv_brings_an_odd_split_back_whole() {
    let mut channel = Channel::new(145_500_000, Mode::Fm);
    channel.set_split(14_860_000);
    let row = Row {
        line: 2,
        location: Some(1),
        label: String::new(),
        channel,
        notes: Vec::new(),
    };
    let list = super::clean(export(std::slice::from_ref(&row), Style::Full).text);
    assert_eq!(list.rows[0].channel, row.channel);
    assert_says(notes(&list.rows[0]), "no usual shift");
}

#[test]
fn a_switch_decides_whatever_the_tone_cells_hold() {
    for heading in ["Use Tone", "CTCSS Enabled", "Enc/Dec", "Tone Mode"] {
        let text = format!("Frequency,{heading},CTCSS\n145.5,Off,88.5\n");
        assert_reads(&text, &["145.500000 FM"]);
        assert_reads(
            text + "145.55,On,94.8",
            &["145.500000 FM", "145.550000 FM Tone 94.8"],
        );
    }
}

#[test]
fn tones_follow_the_frequencies_of_a_list_seen_from_the_repeater() {
    let (header, row) = ("TX,RX,TX Tone,RX Tone\n", "145.6,145.0,94.8,88.5\n");
    let right = "145.600000 FM -0.600000 Tone 88.5";
    let turned = answered(&[header, row].concat(), 0, Role::Field(Field::Frequency));
    assert_eq!(summaries(&turned), [right]);
    let list = assert_reads(header.to_owned() + &row.repeat(5), &[right; 5]);
    assert_says(file_notes(&list), "seen from the repeater");
}

#[test]
fn any_sign_of_a_digital_mode_counts() {
    use Mode::{Dmr, Dn, Dv, Fm, P25};
    assert_modes(
        "Frequency,Type\n439.1,Digital\n439.2,D-STAR\n439.3,Link",
        &[Dmr, Dv, Fm],
    );
    assert_modes("Frequency,Color Code\n439.1,1\n439.2,", &[Dmr, Fm]);
    assert_modes(
        "Frequency,p25Nac,Fusion\n439.1,293,0\n439.2,NULL,1\n439.3,,",
        &[P25, Dn, Fm],
    );
    assert_modes(
        "Call,Frequency,Network\nQQ0AA,439.1,BrandMeister\nQQ0AA  B,439.2,\nQQ0AA,439.3,",
        &[Dmr, Dv, Fm],
    );
    assert_modes(
        "Name,Frequency,Notes\nHill,439.1,C4FM only\nDale,439.2,FM and DMR",
        &[Dn, Fm],
    );
    assert_modes(
        "Name,Frequency\nD-STAR repeaters\nNorth\nA,439.1\nSouth\nB,439.2\nAnalogue\nC,439.3\nDMR\nD,439.4\nSimplex\nE,433.5",
        &[Dv, Dv, Fm, Dmr, Fm],
    );
    assert_modes(
        "Frequency,Tone\nP25\n439.1,88.5\nFusion\n439.2,88.5",
        &[P25, Fm],
    );
    assert_modes("Frequency,Reflector\n439.1,DCS001C\n439.2,--", &[Dv, Dv]);
    assert_modes(
        "Name,Frequency,Tone\nD-STAR,439.1,88.5\nHill,439.2,88.5",
        &[Dv, Fm],
    );
    for text in ["Frequency,FM,DMR\n439.1,N,N", "Frequency,Type\n439.1,TETRA"] {
        assert_says(&read(text).problems[0].reason, "neither FM");
    }
}

#[test]
fn a_unit_counts_anywhere_in_a_heading() {
    for heading in [
        "Frequency (kHz) dial",
        "Frequency in kHz, dial",
        "FreqkHzDial",
        "Frequency kHz:75",
    ] {
        assert_reads(format!("Name;{heading}\nFT8;10136"), &["10.136000 USB FT8"]);
    }
    assert_reads("Frequency (GHz)\n10.3681", &["10368.100000 FM"]);
    assert_reads(
        "Freq Out (MHz),Freq In (MHz)\n146.94,146.34",
        &["146.940000 FM -0.600000"],
    );
    assert_says(
        &read("Name,RxFrequency\nHill,43836250").ambiguities[0].message,
        "tens of hertz",
    );
}

#[test]
fn an_exact_shift_beats_a_rounded_transmit_frequency() {
    let list = assert_reads(
        "Output,Input,Offset\n146.425,147.03,+0.6\n145.6125,145.012,0.6",
        &["146.425000 FM +0.600000", "145.612500 FM -0.600000"],
    );
    assert_eq!(notes(&list.rows[0]), "");
}

#[test]
fn ways_of_writing_none_and_footnotes_stop_nothing() {
    for none in [
        "Aus", "sans", "nil", "NaN", "нет", "无", "CSQ²", "no tone", "-",
    ] {
        assert_reads(format!("Frequency,CTCSS\n145.5,{none}"), &["145.500000 FM"]);
    }
    for mark in ["*", "¹", " [1]", " (2)", "†"] {
        assert_reads(
            format!("Frequency,CTCSS\n145.500{mark},100.0{mark}"),
            &["145.500000 FM Tone 100.0"],
        );
    }
    assert_reads(
        "Frequency,CTCSS Hz,PL (Hz),My Tone,Club Tone\n145.5,100,100.0,100.0 Hz,100",
        &["145.500000 FM Tone 100.0"],
    );
}

#[test]
fn a_mark_for_an_odd_input_is_not_simplex() {
    let list = read("Frequency,Duplex\n146.94,-\n147.435,*");
    assert_eq!((list.rows.len(), list.problems[0].line), (1, 3));
}

#[test]
fn an_air_channels_name_becomes_its_frequency_except_in_a_programs_file() {
    let list = assert_reads(
        "Frequency\n118.005\n118.010\n123.265\n118.025",
        &[
            "118.000000 AM",
            "118.008333 AM",
            "123.266667 AM",
            "118.025000 AM",
        ],
    );
    assert_says(
        notes(&list.rows[1]),
        "118.010 is the name of an 8.33 kHz air channel",
    );
    assert_reads("Location,Frequency,Mode\n1,118.010,AM", &["118.010000 AM"]);
}

#[test]
fn a_pasted_tone_is_never_an_offset() {
    for text in ["QQ0AA\t146.94\t-0.6\t100.0", "QQ0AA\t146.94\t-\t100.0"] {
        assert_reads(text, &["146.940000 FM -0.600000 Tone 100.0 QQ0AA"]);
    }
}

#[test]
fn a_sheet_without_columns_for_them_may_say_things_in_words() {
    assert_reads(
        "Frequency,Mode,Notes\n146.94,FM,\"-600 offset, PL 100.0\"\n436.795,FM tone 67.0Hz,\n\
         162.55,FM,Weather (RX only)\n146.52,FM,no TX tone; 100.0 km; +1",
        &[
            "146.940000 FM -0.600000 Tone 100.0",
            "436.795000 FM Tone 67.0",
            "162.550000 FM RX",
            "146.520000 FM",
        ],
    );
    assert_reads(
        "Frequency,Notes\n447.925,-5 offset; 100 Hz PL",
        &["447.925000 FM -5.000000 Tone 100.0"],
    );
    assert_reads(
        "Frequency,Offset,Tone,Notes\n146.94,,,was -600 with PL 100.0",
        &["146.940000 FM"],
    );
}

#[test]
fn a_tone_cell_may_hold_other_ways_in() {
    for (cell, summary) in [
        ("D-STAR", "439.100000 DV"),
        ("$293", "439.100000 P25"),
        ("131 NAC", "439.100000 P25"),
        ("CC 1 TG 100", "439.100000 DMR"),
        ("100.0, CC1", "439.100000 FM Tone 100.0"),
        ("100 / CC1", "439.100000 FM Tone 100.0"),
        ("88,5 YSF", "439.100000 FM Tone 88.5"),
        ("1750 / 77.0", "439.100000 FM Tone 77.0"),
        ("None — ask first", "439.100000 FM"),
        ("**77.0** ✓", "439.100000 FM Tone 77.0"),
        ("DTMF 1", "439.100000 FM"),
    ] {
        assert_reads(format!("Frequency\tTone\n439.1\t{cell}"), &[summary]);
    }
}

#[test]
fn an_emergency_plan_gives_the_bandwidth_after_the_frequency() {
    assert_reads(
        "RX Freq N or W,TX Freq N or W\n146.940 W,146.340 W\n151.1375 N,151.1375 N",
        &["146.940000 FM -0.600000", "151.137500 NFM"],
    );
}

#[test]
fn a_row_of_dashes_is_simplex() {
    assert_reads(
        "Frequency,Duplex,Offset\n146.94,-,0.6\n146.52,-,-",
        &["146.940000 FM -0.600000", "146.520000 FM"],
    );
}

#[test]
fn output_and_input_beat_rx_and_tx() {
    for header in [
        "Output (TX),Input (RX)",
        "Výstup (RX),Vstup (TX)",
        "Freq Shore,Freq Ship",
        "Ship Receive,Ship Transmit",
    ] {
        assert_reads(
            format!("{header}\n161.8,157.2"),
            &["161.800000 FM -4.600000"],
        );
    }
}
