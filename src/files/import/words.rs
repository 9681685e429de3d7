//! Comparing what people type, whatever its case, accents, width and punctuation.

/// Full-width characters and typographic dashes as ASCII.
pub fn narrow(character: char) -> char {
    match character {
        '！'..='～' => (u32::from(character) - 0xFEE0) as u8 as char,
        '‐'..='―' | '−' => '-',
        '\u{A0}' | '\u{2009}' | '\u{202F}' | '\u{3000}' => ' ',
        _ => character,
    }
}

/// Small letters without accents, and a space for anything that is not part of a word.
fn fold(character: char) -> Option<char> {
    const LATIN_1: &[u8; 32] = b"aaaaaaaceeeeiiiidnooooo ouuuuyts";
    let character = narrow(character);
    Some(match character {
        '\u{300}'..='\u{36F}' => return None,
        'À'..='ÿ' => LATIN_1[character as usize % 32].into(),
        'А'..='Я' => char::from_u32(u32::from(character) + 32)?,
        _ if character.is_ascii_alphanumeric() => character.to_ascii_lowercase(),
        ..='¿' | '\u{2000}'..='\u{303F}' | '・' | '\u{FEFF}' => ' ',
        _ => character,
    })
}

/// `Fréq. (MHz)` gives `freq` and `mhz`, between spaces.
pub fn spaced(text: &str) -> String {
    text.chars().filter_map(fold).collect()
}

/// `Fréq. (MHz)` gives `freqmhz`.
pub fn key(text: &str) -> String {
    (text.chars().filter_map(fold).filter(|&c| c != ' ')).collect()
}

/// The place of a key among words that are separated by spaces.
pub fn place(key: &str, words: &str) -> Option<usize> {
    let mut words = words.as_bytes().split(|&byte| byte == b' ');
    words.position(|word| word == key.as_bytes())
}

pub fn is_among(key: &str, words: &str) -> bool {
    place(key, words).is_some()
}

pub fn look_up<T: Copy>(key: &str, table: &[(T, &str)]) -> Option<T> {
    let found = table.iter().find(|(_, words)| is_among(key, words));
    found.map(|&(value, _)| value)
}

pub fn is_whole_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A cell, short enough and on one line, for a message.
pub fn excerpt(cell: &str) -> String {
    const LENGTH: usize = 40;
    let mut characters = cell.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut excerpt: String = characters.by_ref().take(LENGTH).collect();
    excerpt.extend(characters.next().map(|_| '…'));
    excerpt
}
