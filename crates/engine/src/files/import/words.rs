//! Comparing what people type, whatever its case, accents, width and punctuation.

use crate::text::narrow;

/// Small letters without accents, and a space for anything that is not part of a word.
fn fold(character: char) -> Option<char> {
    const LATIN_1: &[u8; 32] = b"aaaaaaaceeeeiiiidnooooo ouuuuyts";
    let character = narrow(character);
    Some(match character {
        '\u{300}'..='\u{36F}' => return None,
        'À'..='ÿ' => LATIN_1[character as usize % 32].into(),
        'Ā'..='я' => character.to_lowercase().next()?,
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
    let mut key = String::new();
    for character in text.chars() {
        match fold(character) {
            None | Some(' ') => {}
            // No word that we know is this long.
            Some(_) if key.len() > 100 => break,
            Some(letter) => key.push(letter),
        }
    }
    key
}

/// The rank of a key among words that are separated by spaces; earlier words have lower ones.
/// A space at either end stands for the empty word.
pub fn place(key: &str, words: &str) -> Option<usize> {
    // Most of an import's time is spent here, and the page is built without inlining.
    let (key, words) = (key.as_bytes(), words.as_bytes());
    let (mut at, mut matched, mut rank) = (0, 0, 0);
    while at < words.len() {
        if words[at] != b' ' {
            let goes_on = matched < key.len() && key[matched] == words[at];
            matched = if goes_on { matched + 1 } else { usize::MAX };
        } else if matched == key.len() {
            break;
        } else {
            (matched, rank) = (0, rank + 1);
        }
        at += 1;
    }
    (matched == key.len()).then_some(rank)
}

pub fn is_among(key: &str, words: &str) -> bool {
    place(key, words).is_some()
}

pub fn look_up<T: Copy>(key: &str, table: &[(T, &str)]) -> Option<T> {
    let found = table.iter().find(|(_, words)| is_among(key, words));
    found.map(|&(value, _)| value)
}

/// Without a closing `[1]`, `(1)` or `¹`.
pub fn without_footnote(cell: &str) -> &str {
    match cell.as_bytes() {
        [rest @ .., b'[' | b'(', b'1'..=b'9', b']' | b')'] if rest.len() > 1 => {
            cell[..rest.len()].trim_end()
        }
        [.., 0x80..=0xFF] => cell.trim_end_matches(['¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹']),
        _ => cell,
    }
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
