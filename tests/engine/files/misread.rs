//! Small lists, each made up after a trap in a published one. They lie beside those.

use super::{assert_says, read, samples, summaries};

#[test]
fn small_lists_that_invite_a_misreading_are_read_rightly() {
    let Some(folder) = samples() else { return };
    let small = |name: &str| read(std::fs::read(folder.join("misread").join(name)).unwrap());
    let lists: &[(&str, &[&str])] = &[
        (
            "id-column.csv",
            &[
                "146.960000 FM -0.600000 Tone 103.5 N0AAA",
                "147.080000 FM +0.600000 Tone 103.5 N0AAB",
                "444.700000 FM +5.000000 Tone 123.0 N0AAC",
            ],
        ),
        (
            "network-id.csv",
            &[
                "145.625000 FM -0.600000 Tone 123.0 N0AAA",
                "145.725000 DMR -0.600000 N0AAB",
            ],
        ),
        (
            "mixed-column-as-offset.csv",
            &[
                "147.150000 FM +0.600000 Tone 85.4 Cerro",
                "145.330000 FM -0.600000 Tone 85.4 Norte",
                "436.795000 FM TX 145.850000 Tone 67.0 Satelite",
            ],
        ),
        (
            "repeater-side-tones.csv",
            &[
                "145.650000 FM -0.600000 Tone 88.5 N0AAA",
                "438.800000 FM -7.600000 Tone 127.3 N0AAB",
            ],
        ),
        (
            "tone-switched-off.hmk",
            &["145.500000 FM CALL", "145.525000 FM CHAT"],
        ),
        (
            "hdsdr.csv",
            &["29.600000 FM Calling", "29.200000 FM Simplex"],
        ),
        (
            "mode-flags.csv",
            &[
                "146.820000 FM -0.600000 Tone 103.5 N0AAA",
                "145.130000 DV -0.600000 N0AAB",
                "440.775000 DMR +5.000000 N0AAC",
                "442.075000 FM +5.000000 Tone 110.9 N0AAD",
            ],
        ),
        (
            "channel-type.csv",
            &[
                "444.800000 FM +5.000000 Tone 114.8 Town",
                "440.737500 DMR +5.000000 Ridge",
            ],
        ),
        (
            "node-column.csv",
            &[
                "438.350000 FM -7.600000 Tone 67.0 DB0AAA",
                "439.500000 DV -7.600000 DB0AAB",
                "1298.500000 DV -28.000000 DB0AAC",
            ],
        ),
        (
            "anytone.csv",
            &[
                "145.650000 FM -0.600000 Tone 94.8 Hill",
                "439.500000 DMR -7.600000 Hill DMR",
                "162.550000 FM RX Weather",
            ],
        ),
        ("hz-and-mhz.csv", &["145.500000 FM Calling"]),
        ("german-off.csv", &["145.650000 FM -0.600000 Relais"]),
        ("spanish-none.csv", &["146.520000 FM Llamada"]),
        (
            "tone-noise.csv",
            &[
                "146.880000 FM -0.600000 N0AAA",
                "146.940000 FM -0.600000 Tone 100.0 N0AAB",
            ],
        ),
        (
            "fillers.csv",
            &[
                "146.970000 FM -0.600000 Tone 100.0 Hill",
                "147.045000 FM +0.600000 Dale",
            ],
        ),
    ];
    for (name, expected) in lists {
        let list = small(name);
        assert_eq!(summaries(&list), *expected, "{name}\n{list:#?}");
        assert!(
            list.problems.is_empty() && list.ambiguities.is_empty(),
            "{name}\n{list:#?}"
        );
    }
    let list = small("mixed-column-as-transmit.csv");
    assert_eq!(
        summaries(&list),
        [
            "433.500000 FM Llamada",
            "147.150000 FM +0.600000 Tone 85.4 Cerro",
            "436.795000 FM TX 145.850000 Satelite"
        ]
    );
    assert_eq!(list.problems[0].line, 3);
    assert_says(&list.problems[0].reason, "write + or -");
}
