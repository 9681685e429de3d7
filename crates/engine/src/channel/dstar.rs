//! A D-STAR repeater's route, and the channels that command its gateway.

use super::{Channel, DStar, Hertz, Mode};
use crate::message;
use crate::text::Message;

/// Three to seven letters and digits, with a digit after a letter and a letter at the end.
fn is_call_sign(word: &str) -> bool {
    let bytes = word.as_bytes();
    let is_prefix = |pair: &[u8]| pair[0].is_ascii_alphabetic() && pair[1].is_ascii_digit();
    (3..=7).contains(&bytes.len())
        && bytes.iter().all(u8::is_ascii_alphanumeric)
        && bytes.windows(2).take(3).any(is_prefix)
        && bytes.last().is_some_and(u8::is_ascii_alphabetic)
}

/// The call sign in a channel's R1, name or comment, in capitals.
pub fn call_sign_of(channel: &Channel) -> Option<String> {
    let repeater = channel.dstar.as_ref().map_or("", |it| &it.repeater1);
    let texts = [repeater, &channel.name, &channel.comment].into_iter();
    let mut words = texts.flat_map(|text| text.split(|it: char| !it.is_ascii_alphanumeric()));
    (words.find(|word| is_call_sign(word))).map(str::to_ascii_uppercase)
}

/// What a repeater's R1 or call sign says, with the module if it names one: `GB7XX B`.
pub fn repeater_of(channel: &Channel) -> Option<String> {
    let given = channel.dstar.as_ref().map_or("", |it| it.repeater1.trim());
    match given {
        "" => call_sign_of(channel),
        given => Some(given.into()),
    }
}

/// Japan's repeaters letter their bands differently from all others.
fn module(call: &str, frequency: Hertz) -> Option<char> {
    let is_japanese = matches!(
        call.as_bytes(),
        [b'J', b'A'..=b'S', ..] | [b'7' | b'8', b'J'..=b'N', ..]
    );
    match (frequency / 1_000_000, is_japanese) {
        (144..148, false) => Some('C'),
        (420..450, false) | (1240..1300, true) => Some('B'),
        (1240..1300, false) | (420..450, true) => Some('A'),
        _ => None,
    }
}

/// The channel with R1 and R2 for this repeater. A module after its call sign overrules the band.
pub fn routed(channel: &Channel, repeater: &str) -> Result<Channel, Message> {
    let repeater = repeater.trim().to_ascii_uppercase();
    let (call, letter) = match repeater.split_once([' ', '-', '_']) {
        Some(parts) => parts,
        None => repeater.split_at_checked(7).unwrap_or((&repeater, "")),
    };
    let module = match letter.trim().as_bytes() {
        _ if !is_call_sign(call) => None,
        [] => Some(module(call, channel.frequency).ok_or_else(|| {
            message!(
                "this band has no usual module: put its letter after the call sign, as in “{call} B”",
                "このバンドには標準のモジュールがありません。「{call} B」のようにコールサインの後に指定してください",
                call
            )
        })?),
        &[letter] if letter.is_ascii_alphabetic() => Some(letter.into()),
        _ => None,
    };
    let module = module.ok_or_else(|| {
        message!(
            "“{repeater}” is not a repeater's call sign",
            "「{repeater}」はレピーターのコールサインではありません",
            repeater
        )
    })?;
    Ok(Channel {
        mode: Mode::Dv,
        dstar: Some(DStar {
            repeater1: format!("{call:7}{module}"),
            repeater2: format!("{call:7}G"),
            ..channel.dstar.clone().unwrap_or_default()
        }),
        ..channel.clone()
    })
}

/// Channels that talk through a repeater, link it to each of `reflectors` (`REF001C, XLX123 B`),
/// unlink it, and ask it for an echo and for its link.
pub fn commands(base: &Channel, repeater: &str, reflectors: &str) -> Result<Vec<Channel>, Message> {
    let base = routed(base, repeater)?;
    let call = call_sign_of(&base).unwrap_or_default();
    let mut commands = vec![("CQ".to_owned(), "CQCQCQ".to_owned())];
    for reflector in reflectors.split([',', ';', '、']) {
        let name = reflector.replace(' ', "").to_ascii_uppercase();
        let is_reflector = (4..=7).contains(&name.len())
            && name.bytes().all(|it| it.is_ascii_alphanumeric())
            && name.ends_with(|it: char| it.is_ascii_alphabetic());
        if is_reflector {
            let (target, module) = name.split_at(name.len() - 1);
            commands.push((name.clone(), format!("{target:6}{module}L")));
        } else if !name.is_empty() {
            return Err(message!(
                "“{name}” is not a reflector with its module, such as REF001C; put commas between several",
                "「{name}」はリフレクターとモジュール（例: REF001C）ではありません。複数はコンマで区切ってください",
                name = reflector.trim()
            ));
        }
    }
    // The gateway reads a command from the eighth place of UR.
    let letters = ["Unlink", "Echo", "Info"];
    commands.extend(letters.map(|word| (word.into(), format!("{:>8}", &word[..1]))));
    let channel = |(word, your_call): (String, String)| {
        let mut channel = base.clone();
        channel.name = format!("{call} {word}");
        channel.dstar.get_or_insert_default().your_call = your_call;
        channel
    };
    Ok(commands.into_iter().map(channel).collect())
}
