//! Files that other people published. They are not ours to ship, so `RIGTAB_SAMPLES` names their
//! folder. The expected values were worked out from the files' own cells.

use rigtab_engine::files::{Dialect, Style, export};

use super::{clean, samples};

/// The file, its dialect, its number of channels, and some of them by line.
type Sample = (
    &'static str,
    Dialect,
    usize,
    &'static [(usize, &'static str)],
);

const SAMPLES: &[Sample] = &[
    (
        "chirp-17col-60m.csv",
        Dialect::Chirp,
        5,
        &[(2, "5.330500 USB 60m CH1")],
    ),
    (
        "chirp-18col-ic7100-resaved.csv",
        Dialect::Chirp,
        97,
        &[
            (2, "146.700000 FM -0.600000 TSQL 131.8 CADY11"),
            (97, "135.675000 AM FH WX"),
        ],
    ),
    (
        "chirp-18col-gbk.csv",
        Dialect::Chirp,
        4,
        &[(3, "434.750000 FM BEIJ-2")],
    ),
    (
        "chirp-21col-satellites.csv",
        Dialect::Chirp,
        45,
        &[(2, "437.790000 FM TX 145.990000 Tone 67.0 ISS-10")],
    ),
    (
        "chirp-21col-tones.csv",
        Dialect::Chirp,
        20,
        &[
            (4, "52.525000 FM RX 6m Simplex"),
            (5, "53.010000 FM -1.000000 TSQL 254.1 6m Repeater"),
            (12, "438.425000 FM +5.000000 D606->141.3 70cm Cross D>T"),
        ],
    ),
    (
        "repeaterbook-11col-imitation.csv",
        Dialect::RepeaterBook,
        20,
        &[
            (4, "145.150000 FM -0.600000 Tone 107.2 QQ0CCC"),
            (13, "442.120000 FM +5.000000 QQ0LLL"),
            (14, "442.140000 P25 +5.000000 QQ0MMM"),
            (20, "927.700000 FM TX 902.200000 D114-> QQ0SSS"),
        ],
    ),
    (
        "rtsystems-ftm400.csv",
        Dialect::RtSystems,
        11,
        &[
            (2, "145.180000 FM -0.600000 Tone 107.2 Poway, M"),
            (4, "446.420000 FM -5.000000 Tone 107.2 Mt Lagun"),
        ],
    ),
    (
        "adms8-ft2d.csv",
        Dialect::Adms,
        70,
        &[
            (2, "433.175000 NFM +1.600000 Tone 77.0 GB3BL Bedford"),
            (899, "145.800000 NFM TX 145.200000 ISS"),
        ],
    ),
    (
        "adms11-ft3d.csv",
        Dialect::Adms,
        172,
        &[
            (1, "439.275000 FM -7.600000 DTCS D023 OM0OUH"),
            (3, "145.500000 FM VHF CALL"),
        ],
    ),
    (
        "icom-id51-semicolon.csv",
        Dialect::Icom,
        276,
        &[
            (2, "145.337500 FM ARI MN - V"),
            (7, "145.775000 NFM -0.600000 R7 Gargano"),
        ],
    ),
    (
        "icom-repeater-list-dstar.csv",
        Dialect::Icom,
        186,
        &[
            (3, "430.525000 DV +5.000000 Borghetto Santo"),
            (8, "1243.000000 DV +0.000000 Lavagna Genova"),
        ],
    ),
    (
        "ftx1-mm-split.csv",
        Dialect::YaesuTool,
        2,
        &[
            (2, "439.000000 FM TX 431.400000 TSQL 103.5 SPLIT 70CM"),
            (3, "146.940000 FM -0.600000 TSQL 103.5 NO SPLIT"),
        ],
    ),
    (
        "radioreference-simplex.csv",
        Dialect::RadioReference,
        25,
        &[
            (9, "145.670000 DV 2m D-STAR Call"),
            (19, "437.800000 FM TX 145.990000 Tone 67.0 ISS Cross-band"),
            (22, "927.500000 NFM 33cm FM Call"),
        ],
    ),
    (
        "handmade-italian-hz.csv",
        Dialect::HomeMade,
        34,
        &[
            (6, "145.637500 FM -0.600000 R1a"),
            (15, "430.250000 FM +1.600000 Tone 118.8 RU10"),
            (21, "446.006250 FM PMR01"),
        ],
    ),
    (
        "handmade-ics217a.csv",
        Dialect::HomeMade,
        243,
        &[
            (11, "146.960000 FM -0.600000 Tone 103.5 V01PSR"),
            (279, "430.475000 DMR +9.000000 Rpt U12R"),
        ],
    ),
    (
        "icom-ic705-satellites-split.csv",
        Dialect::Icom,
        55,
        &[
            (2, "145.960000 FM TX 435.250000 Tone 67.0 AO-91Split"),
            (3, "435.250000 FM Tone 67.0 AO-91Uplink"),
        ],
    ),
    (
        "rtsystems-ic705-satellites.csv",
        Dialect::RtSystems,
        89,
        &[(2, "145.960000 FM TX 435.250000 AO-91Split")],
    ),
    (
        "kenwood-mcpd74-washington.hmk",
        Dialect::Kenwood,
        149,
        &[
            (12, "145.350000 FM -0.600000 Tone 127.3 VE7RBY"),
            (25, "146.425000 FM +0.600000 K7TGU"),
        ],
    ),
    (
        "sdrpp-bookmarks.json",
        Dialect::SdrPlusPlus,
        29,
        &[(1, "145.230000 WFM [2M] K3IR Manheim")],
    ),
];

#[test]
fn published_lists_give_the_channels_that_they_hold() {
    let Some(folder) = samples() else { return };
    for &(name, dialect, count, checks) in SAMPLES {
        let list = clean(std::fs::read(folder.join(name)).unwrap());
        assert_eq!((list.dialect, list.rows.len()), (dialect, count), "{name}");
        for &(line, summary) in checks {
            let row = list.rows.iter().find(|row| row.line == line);
            assert_eq!(
                row.map(|row| row.channel.summary()).as_deref(),
                Some(summary),
                "{name}:{line}"
            );
        }
        let again = clean(export(&list.rows, Style::Full).text);
        assert!(
            again
                .rows
                .iter()
                .map(|row| &row.channel)
                .eq(list.rows.iter().map(|row| &row.channel)),
            "{name}"
        );
    }
}
