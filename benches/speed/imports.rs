//! How importing grows with the list, and how soon input past the limits is refused.

use std::path::Path;

use base64::Engine;
use rigtab_engine::backup::Backup;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::files::{self, ImportOptions, import};
use rigtab_engine::memories::{Memories, arrange};
use rigtab_engine::radios::MODELS;

use crate::heap::cost;

fn list(rows: usize) -> String {
    let header = "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq,DtcsCode,DtcsPolarity,Mode,TStep,Skip,Comment\r\n";
    let row = |n| {
        format!(
            "{n},Repeater {n},145.{:06},-,0.600000,Tone,123.0,88.5,023,NN,FM,5.00,,On a hill\r\n",
            n * 10 % 1_000_000
        )
    };
    [header.into()]
        .into_iter()
        .chain((1..=rows).map(row))
        .collect()
}

pub fn prepare(folder: &Path) {
    std::fs::write(folder.join("10000.csv"), list(10_000)).unwrap();
}

pub fn scaling() {
    let [small, large] = [10_000, 100_000].map(|rows| {
        let text = list(rows);
        let once = || {
            cost(|| {
                assert_eq!(
                    import(text.as_bytes(), &ImportOptions::default())
                        .unwrap()
                        .rows
                        .len(),
                    rows
                )
            })
        };
        (0..5).map(|_| once()).min().unwrap()
    });
    println!(
        "\nImporting, best of 5: 10,000 rows {:.1?} {} kB; 100,000 rows {:.1?} {} kB",
        small.0,
        small.1 / 1000,
        large.0,
        large.1 / 1000
    );
    println!(
        "ten times the rows: time x{:.1}, memory x{:.1}",
        large.0.div_duration_f64(small.0),
        large.1 as f64 / small.1 as f64
    );
}

pub fn names_that_shorten_alike() {
    let radio = Memories::empty(MODELS.iter().find(|model| model.id == "ftx1").unwrap());
    let [small, large] = [4_000, 40_000].map(|rows| {
        let text = list(rows).replace("Repeater", "Harbour Hill repeater");
        let list = import(text.as_bytes(), &ImportOptions::default()).unwrap();
        let fit = || drop(arrange(&radio, &list.rows, Placement::FirstFree, false));
        (0..3).map(|_| cost(fit).0).min().unwrap()
    });
    println!(
        "fitting names that shorten alike to an FTX-1: 4,000 rows {small:.1?}; 40,000 rows {large:.1?}"
    );
}

pub fn refusals() {
    let (long, wide, json) = (
        list(100_001),
        vec![b','; files::MAX_BYTES + 1],
        vec![b'['; files::MAX_BYTES + 1],
    );
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'0'; 500_000_000], 6);
    let link = format!(
        "#list=1.{}",
        base64::prelude::BASE64_URL_SAFE_NO_PAD.encode(bomb)
    );
    let refuse = |bytes: &[u8]| import(bytes, &ImportOptions::default()).unwrap_err();
    let cases: [(&str, &dyn Fn() -> rigtab_engine::text::Message); 4] = [
        ("100,001 rows", &|| refuse(long.as_bytes())),
        ("a list past 20 MB", &|| refuse(&wide)),
        ("a backup past 20 MB", &|| Backup::parse(&json).unwrap_err()),
        ("a link that inflates to 500 MB", &|| {
            files::share_link::decode(&link).unwrap().unwrap_err()
        }),
    ];
    for (what, refusal) in cases {
        let (time, memory) = cost(|| assert!(refusal().to_string().contains("limit"), "{what}"));
        println!("refusing {what}: {time:.1?}, {} kB", memory / 1000);
    }
}
