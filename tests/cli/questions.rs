//! Answering what the importer asks.

use crate::harness::Folder;

#[test]
fn a_column_is_named_by_its_heading_or_number() {
    let folder = Folder::new();
    folder.put("a.csv", "Frequency,Hang\n146.52,100.0\n");
    assert!(folder.fail("convert a.csv").contains("--column 2=tone"));
    for (answer, tone) in [("2=tone", ",Tone,100.0,"), ("hang=unused", ",,88.5,")] {
        let out = folder
            .succeed(&format!("convert --column {answer} a.csv"))
            .out;
        assert!(
            out.contains(&format!("146.520000,,0.000000{tone}")),
            "{out}"
        );
    }
}

#[test]
fn an_odd_transmit_frequency_is_kept_only_when_asked() {
    let folder = Folder::new();
    folder.put("a.csv", "Output,Input\n147.08,14.86\n");
    assert!(folder.fail("convert a.csv").contains("--odd-transmit keep"));
    for (answer, cells) in [("keep", ",split,14.860000,"), ("receive-only", ",off,")] {
        let out = folder
            .succeed(&format!("convert --odd-transmit {answer} a.csv"))
            .out;
        assert!(out.contains(cells), "{out}");
    }
}

#[test]
fn a_list_with_no_usable_row_fails() {
    let folder = Folder::new();
    folder.put("empty.csv", "Name,Frequency\n");
    folder.put("bad.csv", "Frequency,Tone\n145.5,Loud\n");
    folder.put("high.csv", "Frequency\n433.5\n");
    for rest in ["empty.csv", "bad.csv", "--radio ts450 high.csv"] {
        let error = folder.fail(&format!("convert --skip-unfit {rest}"));
        assert!(error.contains("no usable row"), "{error}");
    }
}
