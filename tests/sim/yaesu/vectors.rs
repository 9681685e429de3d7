//! Every frame in the shared fixture: those to the radio are sent, and those from it are provoked.

use rigtab_sim::Contents;

use crate::yaesu::Bench;

/// A frame of the fixture; what to send first; and what shows its effect, with the answer.
const TO_RADIO: &[[&str; 4]] = &[
    ["ID;", "", "", "ID0840;"],
    ["FA014250000;", "FA007000000;", "FA;", "FA014250000;"],
    ["MR00005;", "", "", "MR00005007074000+000000C10000;"],
    [
        "MW00003439362500+000000412002;",
        "",
        "MR00003;",
        "MR00003439362500+000000412002;",
    ],
    ["MW00005014250000+0000002120000;", "", "", "?;"],
    [
        "MT00003DM0FG       ;",
        "",
        "MT00003;",
        "MT00003DM0FG       ;",
    ],
    ["MZ000191431400000;", "", "MZ00019;", "MZ000191431400000;"],
    [
        "MZ000200146940000;",
        "MW00020146940000+000000410000;",
        "MZ00020;",
        "MZ000200146940000;",
    ],
    ["MC000005;", "", "MC0;FA;", "MC000005;FA007074000;"],
    ["MC1;", "", "", "MC100001;"],
    ["VM000;", "MC000005;", "VM0;", "VM000;"],
    ["CT01;", "MD04;", "IF;", "IF00000014250000+000000402003;"],
    ["CN00012;", "CN00000;", "CN00;", "CN00012;"],
    ["AM;", "", "MR00001;", "MR00001014250000+000000210000;"],
    ["CF001-0120;", "", "IF;", "IF00000014250000-012000200003;"],
    ["PR11;", "", "PR1;", "PR11;"],
    ["KM1TEST TEST;", "", "KM1;", "KM1TEST TEST};"],
    ["KY00;", "KY01;", "TX;", "TX0;"],
    ["EX050109;", "", "", "?;"],
    ["IS00-0200;", "", "IS0;", "IS00-0200;"],
    ["SS04+05.0;", "", "SS04;", "SS04+05.0;"],
    ["FA14250000;", "FA14000000;", "FA;", "FA14250000;"],
    ["IS0+1000;", "", "IS0;", "IS0+1000;"],
    ["IS0+100;", "", "", "?;"],
    ["MR012;", "", "", "MR01214300000+000000210080;"],
    [
        "MW01229620000+000000402082;",
        "",
        "MR012;",
        "MR01229620000+000000412082;",
    ],
    [
        "MW10007000000-012010300000;",
        "",
        "MR100;",
        "MR10007000000-012010310000;",
    ],
    ["FT3;", "", "FT;", "FT1;"],
    ["BP01150;", "BP01001;", "BP01;", "BP01150;"],
    ["EX0331;", "", "EX033;", "EX0331;"],
    [
        "MW00351020000+000000B01070;",
        "",
        "MR003;",
        "MR00351020000+000000B11070;",
    ],
    [
        "MC117;",
        "MW11707000000+000000100000;MC001;",
        "MC;",
        "MC117;",
    ],
    ["RM09;", "", "", "RM09000;"],
    ["RG0255;", "RG0000;", "RG0;", "RG0255;"],
    ["RD0120;", "", "IF;", "IF00114250000-012000200080;"],
    ["KP08;", "KP00;", "KP;", "KP08;"],
];

/// A frame of the fixture, and what makes the radio send it.
const FROM_RADIO: &[[&str; 2]] = &[
    ["ID0840;", "ID;"],
    ["IF00000014228000+000000200003;", "FA014228000;IF;"],
    [
        "IF00012145500000-012010411000;",
        "MW00012145500000-012010411000;MC000012;IF;",
    ],
    ["?;", "MR00900;"],
    [
        "MR00008145675000+000000412002;",
        "MW00008145675000+000000412002;MR00008;",
    ],
    [
        "MR00001439362500-000000410002;",
        "MW00001439362500-000000410002;MR00001;",
    ],
    [
        "MR00001007000000+000000110000;",
        "FA007000000;MD01;AM;MR00001;",
    ],
    [
        "MRP-01L007000000+000000110000;",
        "MWP-01L007000000+000000110000;MRP-01L;",
    ],
    ["VM011;", "MC000001;VM0;"],
    ["CN11103;", "CN11103;CN11;"],
    ["CT00;", "CT0;"],
    ["PL003;", "PL003;PL;"],
    ["PC2050;", "PC;"],
    ["PC10.5;", "PC10.5;PC;"],
    ["RM2109000;", "RM2;"],
    ["SM0000;", "FA144000000;SM0;"],
    ["RI00000001;", "RI0;"],
    ["TX2;", "MX1;TX;"],
    ["KM1TEST TEST};", "KM1TEST TEST;KM1;"],
    ["EX02020305;", "EX020203;"],
    ["EX0601031;", "EX0601031;EX060103;"],
    ["ID0362;", "ID;"],
    ["IF00114250000+000000200080;", "IF;"],
    ["MR01229620000+000000412082;", "MC017;MA;MC012;AM;MR012;"],
    ["RF06;", "RF00;RF0;"],
    ["AN021;", "AN02;AN05;AN0;"],
    ["LK5;", "LK1;LK;"],
    ["EX037+05;", "EX037;"],
    ["RM6089;", "RM6;"],
    ["ID0101;", "ID;"],
    ["OI00107050000+000000100080;", "OI;"],
    ["RM08137;", "RM08;"],
];

#[test]
fn every_vector_is_obeyed_or_sent() {
    let rows = include_str!("../../fixtures/vectors/yaesu.tsv").lines();
    let mut count = 0;
    for row in rows.filter(|row| row.starts_with("ft")) {
        let cells: Vec<&str> = row.split('\t').collect();
        let (id, frame) = (cells[0], cells[2]);
        let id = if frame.starts_with("PC1") {
            "ftx1-field"
        } else {
            id
        };
        let mut bench = Bench::new(id, Contents::Demo);
        if cells[1] == "to radio" {
            let case = TO_RADIO.iter().find(|case| case[0] == frame);
            let [_, before, after, answer] = case.expect(frame);
            let is_malformed = cells[3].starts_with("Refused") && !frame.starts_with("EX");
            bench.check(before, "");
            bench.check_complaints(&[frame, after].concat(), answer, is_malformed.into());
        } else {
            let [_, request] = FROM_RADIO
                .iter()
                .find(|case| case[0] == frame)
                .expect(frame);
            if frame.starts_with("RM") {
                // A meter's reading depends on the imaginary signals, so only its form is compared.
                let answer = bench.ask(request);
                assert!(
                    answer.starts_with(request.trim_end_matches(';')),
                    "{answer}"
                );
                assert_eq!(answer.len(), frame.len());
            } else {
                bench.check(request, frame);
            }
        }
        count += 1;
    }
    assert_eq!(count, TO_RADIO.len() + FROM_RADIO.len());
}
