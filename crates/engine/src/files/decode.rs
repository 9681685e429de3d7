//! From a file's bytes to its text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use super::ImportOptions;
use crate::message;
use crate::text::{Language, Message};

/// The encodings to offer, with all that can be guessed: WHATWG label, and name.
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
    ("windows-874", "Windows-874"),
    ("windows-1253", "Windows-1253"),
    ("windows-1254", "Windows-1254"),
    ("windows-1255", "Windows-1255"),
    ("windows-1256", "Windows-1256"),
    ("windows-1257", "Windows-1257"),
    ("windows-1258", "Windows-1258"),
    ("iso-8859-2", "ISO-8859-2"),
    ("iso-8859-4", "ISO-8859-4"),
    ("iso-8859-5", "ISO-8859-5"),
    ("iso-8859-6", "ISO-8859-6"),
    ("iso-8859-7", "ISO-8859-7"),
    ("iso-8859-8", "ISO-8859-8"),
    ("iso-8859-13", "ISO-8859-13"),
    ("koi8-u", "KOI8-U"),
    ("ibm866", "IBM866"),
];

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    /// Says so where the encoding is a guess.
    pub note: Option<Message>,
}

pub(super) fn text_of<'a>(
    bytes: &'a [u8],
    options: &ImportOptions,
) -> Result<Decoded<'a>, Message> {
    refuse_by_signature(bytes)?;
    let decoded = decoded(bytes, options)?;
    refuse_by_start(&decoded.text)?;
    Ok(decoded)
}

pub fn decoded<'a>(bytes: &'a [u8], options: &ImportOptions) -> Result<Decoded<'a>, Message> {
    let known = match &options.encoding {
        Some(label) => Some(Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            message!(
                "there is no encoding named {label}",
                "{label} という文字コードはありません",
                label
            )
        })?),
        None => Encoding::for_bom(bytes)
            .map(|(encoding, _)| encoding)
            .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8)),
    };
    let encoding = known.unwrap_or_else(|| detect(bytes, options.language));
    let name = name_of(encoding);
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    if is_damaged {
        refuse_by_start(&text)?;
        return Err(message!(
            "the file is not valid {name} text; save it again as CSV in UTF-8",
            "{name} のテキストとして読めません。UTF-8 の CSV として保存し直してください",
            name,
        ));
    }
    let note = known.is_none().then(|| {
        message!(
            "the file is not UTF-8 and was read as {name}; check the names",
            "UTF-8 ではないため {name} として読み込みました。名前が正しいか確認してください",
            name,
        )
    });
    Ok(Decoded {
        text,
        encoding,
        note,
    })
}

fn detect(bytes: &[u8], language: Language) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    // It takes its hint as a country's top-level domain.
    let country = match language {
        Language::English => b"uk",
        Language::Japanese => b"jp",
    };
    detector.guess(Some(country), Utf8Detection::Deny)
}

fn name_of(encoding: &'static Encoding) -> &'static str {
    let known = ENCODINGS
        .iter()
        .find(|(label, _)| encoding.name().eq_ignore_ascii_case(label));
    known.map_or(encoding.name(), |(_, name)| name)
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
            "this is not a text file, or it is UTF-16 with no byte-order mark; export the channels as CSV in UTF-8 from the program that made it",
            "テキストファイルではないか、BOM のない UTF-16 です。作成元のソフトから UTF-8 の CSV で書き出してください"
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
