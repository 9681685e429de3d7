//! ADIF's text form, ADI: `<NAME:length>value` fields, with `<EOH>` and `<EOR>` between records.

use std::fmt::Write;

/// Of the files that we write.
pub(super) const FIRST_LINE: &str = "Rigtab log\r\n";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Field<'a> {
    pub name: &'a str,
    pub value: &'a str,
    /// The type's letter, where the file gave one.
    pub kind: Option<&'a str>,
}

impl Field<'_> {
    /// The length counts characters. A reader that counts bytes then loses only the end of a name
    /// that is not ASCII, while the other way round a reader would swallow the next field.
    pub fn write(self, out: &mut String) {
        let (name, length) = (self.name.to_ascii_uppercase(), self.value.chars().count());
        let kind = self.kind.map(|kind| format!(":{kind}")).unwrap_or_default();
        write!(out, "<{name}:{length}{kind}>{} ", self.value).ok();
    }
}

pub(super) enum Token<'a> {
    Field(Field<'a>),
    EndOfHeader,
    EndOfRecord,
}

/// Text between fields is a comment.
pub(super) fn tokens(mut rest: &str, lengths: Lengths) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        loop {
            let (before, after) = rest.split_once('>')?;
            rest = after;
            let Some((_, tag)) = before.rsplit_once('<') else {
                continue;
            };
            let mut parts = tag.split(':').map(str::trim);
            let name = parts.next()?;
            match parts.next().map(str::parse) {
                _ if name.eq_ignore_ascii_case("EOH") => return Some(Token::EndOfHeader),
                _ if name.eq_ignore_ascii_case("EOR") => return Some(Token::EndOfRecord),
                Some(Ok(length)) if !name.is_empty() => {
                    let value;
                    (value, rest) = rest.split_at(lengths.end_of_value(rest, length));
                    return Some(Token::Field(Field {
                        name,
                        value,
                        kind: parts.next(),
                    }));
                }
                _ => {}
            }
        }
    })
}

/// ADI is meant to be ASCII. For other text, some loggers count bytes and some characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Lengths {
    Characters,
    /// Bytes, where a field follows them.
    Either,
}

impl Lengths {
    pub fn of(file: &str) -> Self {
        if file.starts_with(FIRST_LINE) {
            Self::Characters
        } else {
            Self::Either
        }
    }

    fn end_of_value(self, text: &str, length: usize) -> usize {
        match text.split_at_checked(length) {
            Some((value, _)) if value.is_ascii() => length,
            Some((_, after)) if self == Self::Either && after.trim_start().starts_with('<') => {
                length
            }
            _ => text
                .char_indices()
                .nth(length)
                .map_or(text.len(), |(index, _)| index),
        }
    }
}
