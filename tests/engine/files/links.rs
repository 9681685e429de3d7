//! Share links.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use rigtab_engine::files::{MAX_BYTES, share_link};

use crate::files::export::{assert_format_1, format_1_rows};
use crate::files::{assert_says, fixtures};

#[test]
fn a_link_of_version_1_still_opens() {
    let url = std::fs::read_to_string(fixtures().join("links/version-1.txt")).unwrap();
    assert_format_1(&share_link::decode(&url).unwrap().unwrap());
    assert_eq!(share_link::radio(&url), None);
}

#[test]
fn a_link_of_version_2_names_its_radio_and_opens_where_that_is_unknown() {
    let url = std::fs::read_to_string(fixtures().join("links/version-2.txt")).unwrap();
    assert_format_1(&share_link::decode(&url).unwrap().unwrap());
    assert_eq!(share_link::radio(&url).unwrap().id, "ic7100");
    let url = url.replace("ic7100", "ic9999");
    assert_format_1(&share_link::decode(&url).unwrap().unwrap());
    assert_eq!(share_link::radio(&url), None);
}

#[test]
fn a_link_carries_every_field_and_needs_no_escaping() {
    let fragment = share_link::encode(&format_1_rows(), rigtab_engine::radios::MODELS[0]);
    assert!(
        fragment
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"=.-_".contains(&byte))
    );
    assert_format_1(&share_link::decode(&fragment).unwrap().unwrap());
}

#[test]
fn a_link_cut_anywhere_is_refused() {
    let fragment = share_link::encode(&format_1_rows(), rigtab_engine::radios::MODELS[0]);
    for end in "list=".len()..fragment.len() {
        assert_says(
            share_link::decode(&fragment[..end]).unwrap().unwrap_err(),
            "cut short",
        );
    }
}

#[test]
fn other_fragments_and_versions_are_told_apart() {
    assert_eq!(share_link::decode("#memories"), None);
    assert_says(
        share_link::decode("#list=3.AAAA").unwrap().unwrap_err(),
        "newer",
    );
}

#[test]
fn a_link_that_inflates_past_the_limit_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b'0'; MAX_BYTES + 1], 1);
    let fragment = format!("list=1.{}", URL_SAFE_NO_PAD.encode(packed));
    assert_says(share_link::decode(&fragment).unwrap().unwrap_err(), "20 MB");
}
