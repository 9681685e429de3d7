//! Text in the older encodings that files and the IC-7100 use.
//!
//! The page lends the browser's decoder instead of carrying the large tables itself.

use std::sync::OnceLock;

/// Decodes bytes in the encoding with this WHATWG label; `None` if they are not valid in it.
pub type Decoder = fn(label: &str, bytes: &[u8]) -> Option<String>;

static LENT: OnceLock<Decoder> = OnceLock::new();

pub fn lend_decoder(decoder: Decoder) {
    LENT.get_or_init(|| decoder);
}

/// See [`Decoder`]. Labels are such as `shift_jis`, `windows-1252` and `gbk`.
pub fn decode(label: &str, bytes: &[u8]) -> Option<String> {
    #[cfg(not(target_arch = "wasm32"))]
    lend_decoder(|label, bytes| {
        encoding_rs::Encoding::for_label(label.as_bytes())?
            .decode_without_bom_handling_and_without_replacement(bytes)
            .map(Into::into)
    });
    LENT.get()?(label, bytes)
}

/// The one or two Shift-JIS bytes of a printable character.
pub fn shift_jis(character: char) -> Option<Vec<u8>> {
    /// By code point, and 0 where there is none.
    static CODES: OnceLock<Vec<u16>> = OnceLock::new();
    if (' '..='~').contains(&character) {
        return Some(vec![character as u8]);
    }
    let bytes = |code: u16| -> Vec<u8> { code.to_be_bytes()[usize::from(code < 0x100)..].to_vec() };
    // Browsers have no encoder, so turn the decoder round. The lowest code of a character wins.
    let codes = CODES.get_or_init(|| {
        let mut codes = vec![0; 0x10000];
        for code in (0xA1..=0xDF).chain(0x8140..=0x9FFC).chain(0xE040..=0xEAA4) {
            let possible = code < 0x100 || (0x40..=0xFC).contains(&(code & 0xFF));
            let text = possible
                .then(|| decode("shift_jis", &bytes(code)))
                .flatten();
            let decoded = text.and_then(|text| text.chars().next());
            if let Some(entry @ 0) = decoded.and_then(|decoded| codes.get_mut(decoded as usize)) {
                *entry = code;
            }
        }
        codes
    });
    codes
        .get(character as usize)
        .filter(|&&code| code != 0)
        .copied()
        .map(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shift_jis_covers_ascii_katakana_and_kanji() {
        assert_eq!(shift_jis('A'), Some(vec![0x41]));
        assert_eq!(shift_jis('ｱ'), Some(vec![0xB1]));
        assert_eq!(shift_jis('入'), Some(vec![0x93, 0xFC]));
        assert_eq!(shift_jis('é'), None);
        assert_eq!(shift_jis('\n'), None);
    }
}
