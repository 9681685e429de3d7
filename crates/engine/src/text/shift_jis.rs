//! Shift-JIS as Icom's radios hold names: ASCII, half-width katakana and JIS X 0208.

use encoding_rs::SHIFT_JIS;

/// The last code of JIS X 0208. Windows puts further characters above it.
const LAST: [u8; 2] = [0xEA, 0xA4];

pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Into::into)
}

/// The one or two bytes of a printable character that reads back as itself.
pub fn encode(character: char) -> Option<Vec<u8>> {
    let text = character.to_string();
    let bytes = SHIFT_JIS.encode(&text).0.into_owned();
    let is_held = !character.is_control() && bytes[..] <= LAST[..];
    (is_held && decode(&bytes)? == text).then_some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_covers_ascii_katakana_and_kanji() {
        assert_eq!(encode('A'), Some(vec![0x41]));
        assert_eq!(encode('ｱ'), Some(vec![0xB1]));
        assert_eq!(encode('入'), Some(vec![0x93, 0xFC]));
        for character in ['é', '\n', '¥', '髙', '😀'] {
            assert_eq!(encode(character), None, "{character}");
        }
    }

    /// Names in radios and backups must keep their bytes whatever the library does.
    #[test]
    fn every_character_has_the_bytes_of_the_first_release() {
        let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
        let (mut digest, mut count) = (crc.digest(), 0);
        for character in '\0'..='\u{FFFF}' {
            if let Some(bytes) = encode(character) {
                digest.update(character.to_string().as_bytes());
                digest.update(&bytes);
                count += 1;
            }
        }
        assert_eq!((count, digest.finalize()), (7111, 0x83BD_D533));
    }
}
