//! Data files, compiled in without the comment lines that only their editors need.

/// As `include_str!`, less each line that starts with `#`.
#[macro_export]
#[doc(hidden)]
macro_rules! include_rows {
    ($path:literal) => {{
        use $crate::text::data_file::without_comments;
        const FILE: &[u8] = include_bytes!($path);
        const LENGTH: usize = without_comments::<0>(FILE).1;
        const ROWS: [u8; LENGTH] = without_comments(FILE).0;
        const TEXT: &str = match str::from_utf8(&ROWS) {
            Ok(text) => text,
            Err(_) => panic!("the file is not UTF-8"),
        };
        TEXT
    }};
}

/// The first `N` bytes that are kept, and how many there are in all.
pub const fn without_comments<const N: usize>(mut file: &[u8]) -> ([u8; N], usize) {
    let (mut kept, mut length) = ([0; N], 0);
    let (mut is_line_start, mut is_comment) = (true, false);
    while let [byte, rest @ ..] = file {
        if is_line_start {
            is_comment = *byte == b'#';
        }
        if !is_comment {
            if length < N {
                kept[length] = *byte;
            }
            length += 1;
        }
        (is_line_start, file) = (*byte == b'\n', rest);
    }
    (kept, length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_comment_lines_go() {
        let file = b"# one\na\t#1\n# two\n\nb\n# three";
        assert_eq!(without_comments::<0>(file).1, 8);
        assert_eq!(&without_comments(file).0, b"a\t#1\n\nb\n");
    }
}
