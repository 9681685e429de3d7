//! Names: the radio's characters and length, and keeping shortened ones apart.

use std::collections::BTreeMap;

use super::Fitted;
use crate::channel::{Field, Names};
use crate::message;
use crate::text::shift_jis;

pub(super) fn fit(fitted: &mut Fitted, names: Names) {
    let old = std::mem::take(&mut fitted.channel.name);
    fitted.channel.name = shorten(&old, names, 0);
    report(fitted, &old, names);
}

pub(super) fn fit_quietly(fitted: &mut Fitted, names: Names) {
    fitted.channel.name = shorten(&fitted.channel.name, names, 0);
}

/// Gives a number to each shortened name that would be the same as another's. Each pair is a
/// channel's name before fitting, and the fitted channel.
pub fn keep_names_distinct<'a>(
    list: impl IntoIterator<Item = (&'a str, &'a mut Fitted)>,
    names: Names,
) {
    if names == Names::None {
        return;
    }
    let (whole, cut): (Vec<_>, Vec<_>) = list
        .into_iter()
        .partition(|(old, fitted)| old.trim_end() == fitted.channel.name);
    let mut taken: BTreeMap<String, String> = whole
        .iter()
        .map(|&(old, ref fitted)| (fitted.channel.name.clone(), old.into()))
        .collect();
    let (mut given, mut next) = (BTreeMap::<&str, String>::new(), BTreeMap::new());
    for (old, fitted) in cut {
        let name = &mut fitted.channel.name;
        if let Some(same) = given.get(old) {
            name.clone_from(same);
        }
        let mut digits = 1;
        while taken.get(name).is_some_and(|owner| owner != old) {
            // Each stem counts on from where it stopped, or long lists would take quadratic time.
            let stem = shorten(old, names, digits as usize + 1);
            let first = 10_usize.pow(digits - 1).max(2);
            let number = next.entry((stem.clone(), digits)).or_insert(first);
            if number.ilog10() < digits {
                *name = format!("{stem}-{number}");
                *number += 1;
            } else {
                digits += 1;
            }
        }
        taken.insert(name.clone(), old.into());
        given.insert(old, name.clone());
        fitted.losses.retain(|loss| loss.field != Field::Name);
        report(fitted, old, names);
    }
}

fn report(fitted: &mut Fitted, old: &str, names: Names) {
    let (old, new) = (old.trim_end(), &fitted.channel.name);
    if old == new {
        return;
    }
    let loss = match names {
        Names::None => message!(
            "the name “{old}” is not stored: the radio has no names",
            "この無線機は名前を持てないため「{old}」は保存されません",
            old
        ),
        _ => message!(
            "the name “{old}” is shortened or respelled to “{new}”",
            "名前「{old}」は「{new}」になります",
            old,
            new
        ),
    };
    fitted.lose(Field::Name, loss);
}

/// The name in the radio's characters, with `spare` places left at its end.
pub fn shorten(name: &str, names: Names, spare: usize) -> String {
    let (Names::Ascii(length) | Names::Printable(length) | Names::ShiftJis(length)) = names else {
        return String::new();
    };
    // Every radio holds these in one byte each, and most names have no others.
    let is_plain = |byte: u8| matches!(byte, b' '..=b':' | b'<'..=b'[' | b']'..=b'}');
    if name.bytes().all(is_plain) {
        return name[..name.len().min(length.saturating_sub(spare))]
            .trim_end()
            .into();
    }
    let width = |character: char| match names {
        Names::ShiftJis(_) => shift_jis::encode(character).map(|bytes| bytes.len()),
        Names::Printable(_) => (' '..='~').contains(&character).then_some(1),
        _ => ((' '..='}').contains(&character) && character != ';').then_some(1),
    };
    let mut room = length.saturating_sub(spare);
    let mut short = String::with_capacity(room);
    for character in name.chars() {
        let character = if width(character).is_some() {
            character
        } else {
            stand_in(character)
        };
        let Some(left) = room.checked_sub(width(character).unwrap_or(1)) else {
            break;
        };
        room = left;
        short.push(character);
    }
    short.truncate(short.trim_end().len());
    short
}

/// A character that every radio has.
fn stand_in(character: char) -> char {
    const ACCENTED: &str =
        "ÀÁÂÃÄÅÇČÈÉÊËĚÌÍÎÏŁÑÒÓÔÕÖØŘŠÙÚÛÜÝŽàáâãäåçčèéêëěìíîïłñòóôõöøřšßùúûüýž‘“”;~";
    const PLAIN: &str =
        "AAAAAACCEEEEEIIIILNOOOOOORSUUUUYZaaaaaacceeeeeiiiilnoooooorssuuuuyz'\"\",-";
    let character = crate::text::narrow(character);
    match ACCENTED
        .chars()
        .zip(PLAIN.chars())
        .find(|&(accented, _)| accented == character)
    {
        Some((_, plain)) => plain,
        None if character.is_ascii_graphic() => character,
        None if character.is_whitespace() || character.is_control() => ' ',
        None => '?',
    }
}
