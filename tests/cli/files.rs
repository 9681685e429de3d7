//! Workbooks, and what a stranger's file can send to the terminal.

use std::collections::BTreeSet;

use crate::harness::Folder;

#[test]
fn a_sheet_is_proposed_or_named() {
    let folder = Folder::new();
    for name in ["club.ods", "two-lists.xlsx"] {
        let from = format!(
            "{}/tests/fixtures/workbooks/{name}",
            env!("CARGO_MANIFEST_DIR")
        );
        std::fs::copy(from, folder.path(name)).unwrap();
    }
    assert!(
        folder
            .succeed("convert club.ods")
            .out
            .contains("Calling,146.520000")
    );
    let question = folder.fail("convert two-lists.xlsx");
    assert!(question.contains("“VHF”, “HF” with --sheet"), "{question}");
    assert!(
        folder
            .succeed("convert --sheet HF two-lists.xlsx")
            .out
            .contains("Net,7.100000")
    );
    folder.succeed("diff --sheet VHF --sheet Repeaters two-lists.xlsx club.ods");
    folder.fail("diff --sheet VHF --sheet HF two-lists.xlsx two-lists.xlsx");
}

#[test]
fn no_control_character_is_printed_but_a_saved_file_keeps_them() {
    let folder = Folder::new();
    let name = "A\x1b]0;title\x07\u{9b}2J\x08B";
    folder.put(
        "in.csv",
        &format!("Location,Name,Frequency,{name}\n1,\"{name}\rC\",145.5,x\n"),
    );
    folder.put("other.csv", "Location,Name,Frequency\n1,B,145.5\n");
    for command in [
        "convert in.csv",
        "convert -o /dev/stdout in.csv",
        "convert --radio ftx1 in.csv",
        "diff in.csv other.csv",
    ] {
        let ran = folder.run(command);
        let all = (ran.out + &ran.err).replace("\r\n", "").replace('\n', "");
        assert!(
            all.contains("title") && !all.contains(char::is_control),
            "{all:?}"
        );
    }
    folder.succeed("convert -o out.csv in.csv");
    assert!(folder.get("out.csv").contains(name));
}

#[test]
fn names_that_shorten_alike_are_numbered_without_gaps() {
    let folder = Folder::new();
    let rows = (1..=120).map(|n| format!("{n},Harbour Hill repeater {},145.{n:03}\n", n.min(119)));
    folder.put(
        "in.csv",
        &format!("Location,Name,Frequency\n{}", rows.collect::<String>()),
    );
    let out = folder.succeed("convert --radio ftx1 in.csv").out;
    let names: Vec<_> = out
        .lines()
        .map(|line| line.split(',').nth(1).unwrap())
        .collect();
    assert_eq!(
        [1, 2, 9, 10, 100, 119, 120].map(|row| names[row]),
        [
            "Harbour Hill",
            "Harbour Hi-2",
            "Harbour Hi-9",
            "Harbour H-10",
            "Harbour-100",
            "Harbour-119",
            "Harbour-119"
        ]
    );
    assert_eq!(BTreeSet::from_iter(&names[1..]).len(), 119);
}
