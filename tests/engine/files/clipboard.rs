//! Cells on the clipboard.

use rigtab_engine::files::clipboard::{join, split};

#[test]
fn a_spreadsheets_block_is_split_into_cells() {
    let excel = "a\t\t\"two\nlines\"\r\n\t\r\n5\" dish\t\"Big\" hill\t c\r\n";
    assert_eq!(
        split(excel).unwrap(),
        [
            &["a", "", "two\nlines"][..],
            &["", ""],
            &["5\" dish", "\"Big\" hill", " c"]
        ]
    );
    // Google Sheets ends without a line break.
    assert_eq!(split("1\n\n2").unwrap(), [["1"], [""], ["2"]]);
}

#[test]
fn formulas_are_marked_as_text_and_come_back() {
    let cells = |cells: &[&str]| {
        vec![
            cells
                .iter()
                .map(|&cell| cell.into())
                .collect::<Vec<String>>(),
        ]
    };
    assert_eq!(
        join(&cells(&["=1+1", "-", "-120", "@home"])),
        "'=1+1\t-\t-120\t'@home\n"
    );
    let awkward = cells(&["", "'=", "'a", "\"", "a\tb", " +x", "\r\n", ""]);
    assert_eq!(split(&join(&awkward)).unwrap(), awkward);
}
