//! From a file's bytes to its text.

use std::borrow::Cow;

use crate::message;
use crate::text::Message;
use crate::text::encoding::decode;

/// The encodings to offer where the guess is wrong: WHATWG label, and name.
pub const ENCODINGS: &[(&str, &str)] = &[
    ("utf-8", "UTF-8"),
    ("utf-16le", "UTF-16LE"),
    ("utf-16be", "UTF-16BE"),
    ("shift_jis", "Shift-JIS"),
    ("euc-jp", "EUC-JP"),
    ("windows-1252", "Windows-1252"),
    ("windows-1250", "Windows-1250"),
    ("windows-1251", "Windows-1251"),
    ("macintosh", "Mac Roman"),
    ("gbk", "GBK"),
    ("big5", "Big5"),
    ("euc-kr", "EUC-KR"),
];

pub(super) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub label: &'a str,
    /// Says so where the encoding is a guess.
    pub note: Option<Message>,
}

pub(super) fn text_of<'a>(
    bytes: &'a [u8],
    chosen: Option<&'a str>,
) -> Result<Decoded<'a>, Message> {
    refuse_by_signature(bytes)?;
    let (marked, bytes) = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => (None, rest),
        [0xFF, 0xFE, rest @ ..] => (Some("utf-16le"), rest),
        [0xFE, 0xFF, rest @ ..] => (Some("utf-16be"), rest),
        _ => (unmarked_utf16(bytes), bytes),
    };
    let (label, text, note) = match (chosen.or(marked), str::from_utf8(bytes)) {
        (None | Some("utf-8"), Ok(text)) => ("utf-8", Some(text.into()), None),
        (Some(label), _) => (label, decode(label, bytes).map(Cow::from), None),
        (None, Err(_)) => {
            let label = guess(bytes);
            let note = message!(
                "the file is not UTF-8 and was read as {name}; check the names",
                "UTF-8 ではないため {name} として読み込みました。名前が正しいか確認してください",
                name = name_of(label),
            );
            (label, decode(label, bytes).map(Cow::from), Some(note))
        }
    };
    let text = text.ok_or_else(|| {
        message!(
            "the file is not valid {name} text; save it again as CSV in UTF-8",
            "{name} のテキストとして読めません。UTF-8 の CSV として保存し直してください",
            name = name_of(label),
        )
    })?;
    refuse_by_start(&text)?;
    Ok(Decoded { text, label, note })
}

fn name_of(label: &str) -> &str {
    let known = ENCODINGS.iter().find(|known| known.0 == label);
    known.map_or(label, |known| known.1)
}

fn refuse_by_signature(bytes: &[u8]) -> Result<(), Message> {
    match bytes {
        [b'%', b'P', b'D', b'F', ..] | [b'{', b'\\', b'r', b't', b'f', ..] => Err(document()),
        _ => Ok(()),
    }
}

fn document() -> Message {
    message!(
        "this is a document or a web page, not a channel list; copy its table and paste it, or save it as CSV",
        "これは文書または Web ページで、チャンネルリストではありません。表をコピーして貼り付けるか、CSV として保存してください"
    )
}

fn refuse_by_start(text: &str) -> Result<(), Message> {
    let text = text.trim_start();
    let mut visible = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    let is_control = |byte: u8| byte < 9 || (14..26).contains(&byte);
    let controls = text.bytes().take(1024).filter(|&byte| is_control(byte));
    // Names in our own CSV may hold anything, and other lists pad theirs with a few zeros.
    if !text.starts_with("Location,") && controls.count() * 10 > text.len().min(1024) {
        return Err(message!(
            "this is not a text file; export the channels as CSV from the program that made it",
            "テキストファイルではありません。作成元のソフトから CSV で書き出してください"
        ));
    }
    match (visible.next(), visible.next()) {
        (Some(b'{'), Some(b'"' | b'}')) | (Some(b'['), Some(b'{' | b'[' | b']' | b'"')) => {
            Err(message!(
                "this is JSON, not a channel list; if it is a backup, restore it instead",
                "これは JSON で、チャンネルリストではありません。バックアップであれば復元を使ってください"
            ))
        }
        (Some(b'<'), Some(b'!' | b'?' | b'h' | b'H' | b't')) => Err(document()),
        _ => Ok(()),
    }
}

/// Digits and separators give UTF-16 a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |from| (start.iter().skip(from).step_by(2).filter(|&&b| b == 0)).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_regular = even.max(odd) > start.len() / 5 && even.min(odd) * 8 < even.max(odd);
    is_regular.then_some(if odd > even { "utf-16le" } else { "utf-16be" })
}

/// Nothing in a file names a legacy encoding, so this goes by which reading looks like words.
fn guess(bytes: &[u8]) -> &'static str {
    let count = |wanted: fn(&u8) -> bool| bytes.iter().filter(|byte| wanted(byte)).count();
    let high = count(|&byte| byte >= 0x80);
    let runs = bytes
        .windows(3)
        .filter(|three| three.iter().all(|&byte| byte >= 0xC0));
    if count(|&byte| byte >= 0xE0) * 4 > high * 3 && runs.count() * 3 > high {
        return "windows-1251";
    }
    let reading = |label| decode(label, bytes).filter(|text| forms_words(text));
    match reading("shift_jis") {
        Some(text) if count(|byte| (0x81..0xA0).contains(byte)) > 0 || is_kana(&text) => {
            "shift_jis"
        }
        _ if reading("gbk").is_some() => "gbk",
        Some(_) => "shift_jis",
        None => "windows-1252",
    }
}

/// An accented letter that is misread as an ideograph stands alone among Latin letters.
fn forms_words(text: &str) -> bool {
    let (mut balance, mut run, mut before, mut last) = (0_i64, 0, ' ', ' ');
    for character in text.chars().chain([' ']) {
        if character.is_ascii() {
            let is_by_latin = before.is_ascii_alphanumeric() || character.is_ascii_alphanumeric();
            let is_stray = run == 1 && (is_by_latin || last > '\u{E000}');
            balance += if is_stray { -1 } else { run };
            (run, before) = (0, character);
        } else {
            (run, last) = (run + 1, character);
        }
    }
    balance > 0
}

/// Chinese read as Shift-JIS gives half-width kana in orders that Japanese does not have.
fn is_kana(text: &str) -> bool {
    let mut previous = ' ';
    text.chars().all(|character| {
        let before = std::mem::replace(&mut previous, character);
        match character {
            'ｧ'..='ｮ' => "ｳｷｼﾁﾂﾃﾆﾋﾌﾐﾘﾞﾟ".contains(before),
            'ﾞ' | 'ﾟ' => matches!(before, 'ｳ' | 'ｶ'..='ﾄ' | 'ﾊ'..='ﾎ'),
            _ => character.is_ascii() || matches!(character, '･' | 'ｯ'..='ﾝ'),
        }
    })
}
