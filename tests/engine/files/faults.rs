//! Rows and files that cannot be read.

use rigtab_engine::files::{ImportOptions, MAX_BYTES, MAX_ROWS, import};

use crate::files::{assert_says, clean, file_notes, notes, read};

const HEADER: &str =
    "Location,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq,DtcsCode,DtcsPolarity,Mode";
const GOOD: &str = "1,Good,145.5,,0,,88.5,88.5,023,NN,FM";

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    import(bytes.as_ref(), &ImportOptions::default())
        .unwrap_err()
        .to_string()
}

#[test]
fn a_malformed_row_is_listed_with_its_line_and_cause() {
    for (row, cause) in [
        ("2,A,14S.5,,0,,88.5,88.5,023,NN,FM", "“14S.5”"),
        ("2,A,-145.5,,0,,88.5,88.5,023,NN,FM", "“-145.5”"),
        (
            "2,A,1.46E+08,,0,,88.5,88.5,023,NN,FM",
            "may have lost digits",
        ),
        ("2,A,,-,0.6,,88.5,88.5,023,NN,FM", "no receive frequency"),
        ("2,A,145,625,,0,,88.5,88.5,023,NN,FM", "decimal comma"),
        ("2,A, B,145.5,,0,,88.5,88.5,023,NN,FM", "“B”"),
        ("2,A,145.5,sideways,0,,88.5,88.5,023,NN,FM", "“sideways”"),
        ("2,A,145.5,-,lots,,88.5,88.5,023,NN,FM", "“lots”"),
        ("2,A,145.5,+,-0.6,,88.5,88.5,023,NN,FM", "both + and -"),
        (
            "2,A,145.5,-,200.000000,,88.5,88.5,023,NN,FM",
            "not a likely offset",
        ),
        (
            "2,A,145.5,split,,,88.5,88.5,023,NN,FM",
            "no transmit frequency",
        ),
        ("2,A,145.5,,0,Loud,88.5,88.5,023,NN,FM", "“Loud”"),
        ("2,A,145.5,,0,Tone,8.85,88.5,023,NN,FM", "“8.85”"),
        ("2,A,145.5,,0,DTCS,88.5,88.5,089,NN,FM", "“089”"),
        ("2,A,145.5,,0,DTCS,88.5,88.5,D000,NN,FM", "“D000”"),
        ("2,A,145.5,,0,DTCS,88.5,88.5,023,XX,FM", "“XX”"),
        ("2,A,145.5,,0,,88.5,88.5,023,NN,TETRA", "“TETRA”"),
        ("2;A;145.5;;0;;88.5;88.5;023;NN;FM", "no receive frequency"),
    ] {
        let list = read(format!("{HEADER}\n\n{row}\n{GOOD}\n"));
        assert_eq!((list.rows.len(), list.problems.len()), (1, 1), "{row}");
        assert_eq!(list.problems[0].line, 3);
        assert_says(&list.problems[0].reason, cause);
    }
}

#[test]
fn a_row_that_lacks_a_detail_is_kept_with_what_was_assumed() {
    for (row, summary, note) in [
        (
            "2,,145.6,-,,,,,,,FM",
            "145.600000 FM -0.600000",
            "assumed 0.6 MHz",
        ),
        (
            "2,,145.6,,,DTCS,88.5,88.5,,,FM",
            "145.600000 FM DTCS D023",
            "assumed 023",
        ),
        ("2,,145.6,,,,,,,,", "145.600000 FM", "assumed FM"),
        ("2,,145.6", "145.600000 FM", "ends after 3 of 11"),
        ("two,,145.6,,,,,,,,FM", "145.600000 FM", "“two”"),
        ("1,,145.6,,,,,,,,FM", "145.600000 FM", "line 2 has the same"),
        ("2,,118.0083333,,,,,,,,AM", "118.008333 AM", "rounded"),
    ] {
        let list = clean(format!("{HEADER}\n{GOOD}\n{row}\n"));
        assert_eq!(list.rows[1].channel.summary(), summary);
        assert_says(notes(&list.rows[1]), note);
    }
}

#[test]
fn a_file_cut_off_in_a_row_does_not_give_a_shorter_frequency() {
    for end in ["2,Cut,145.6", "2,Cu"] {
        let list = read(format!("{HEADER}\n{GOOD}\n{end}"));
        assert_eq!((list.rows.len(), list.problems[0].line), (1, 3));
    }
}

#[test]
fn lines_are_counted_through_quoted_line_breaks() {
    for end in ["\n", "\r\n", "\r"] {
        let text =
            "Name,Frequency,Notes\nA,145.5,\"one\n\ntwo\"\n\nB,none,\nC,433.5,".replace('\n', end);
        let list = read(text);
        assert_eq!((list.problems[0].line, list.rows[1].line), (6, 7));
    }
}

#[test]
fn a_stray_quote_swallows_no_rows() {
    let list = clean("Name,Frequency\n\"Big,145.5\n5\" dish,433.5\n# say, \"hello\nLast,433.6\n");
    assert_eq!(list.rows.len(), 3);
}

#[test]
fn a_channel_that_is_commented_out_is_named() {
    let list = clean(format!("{HEADER}\n#{GOOD}\n{GOOD}\n"));
    assert_eq!(list.rows.len(), 1);
    assert_says(file_notes(&list), "comment or an empty slot: 2");
}

#[test]
fn what_is_not_a_list_is_told_apart() {
    assert_says(refusal(b"PK\x03\x04\x14\0"), "save the sheet as CSV");
    assert_says(refusal(b"\xD0\xCF\x11\xE0\xA1\xB1"), "workbook");
    assert_says(refusal("{\n  \"format\": 1\n}"), "backup");
    assert_says(refusal("<!DOCTYPE html><p>145.500"), "web page");
    assert_says(
        refusal(b"\x01\x02\x03\xFF\x00\x00\x00\x00\x45"),
        "not a text file",
    );
    assert_says(refusal("Dear all,\nsee you on Monday"), "no channel list");
    assert_says(refusal(""), "no channel list");
}

#[test]
fn the_limits_are_named_and_exact() {
    assert_says(refusal(vec![b'1'; MAX_BYTES + 1]), "20 MB");
    let most = format!("Frequency\n145.5\n{}", "#\n".repeat(MAX_ROWS - 1));
    assert_says(refusal(most.clone() + "145.5\n"), "100,000 rows");
    assert_eq!(clean(most).rows.len(), 1);
}
