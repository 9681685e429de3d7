//! Which page may use the relay: one origin, with the secret that it was given for a code.

use std::io::{self, Write};
use std::path::PathBuf;

use constant_time_eq::constant_time_eq;
use rigtab_engine::text::{Message, Words};
use serde::{Deserialize, Serialize};

use super::log;
use crate::host::data_folder;

/// Any web page can guess, so a code of 40 bits is withdrawn after this many wrong ones.
const GUESSES: u8 = 5;
/// Without the characters that look alike.
const LETTERS: &[u8; 32] = b"ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

#[derive(Serialize, Deserialize)]
struct Page {
    origin: String,
    secret: String,
}

pub struct Pairing {
    page: Option<Page>,
    code: Option<String>,
    guesses_left: u8,
}

fn path() -> PathBuf {
    data_folder().join("paired-page.json")
}

fn random<const N: usize>() -> Result<[u8; N], Message> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| error.to_string().to_message())?;
    Ok(bytes)
}

/// A temporary file is for its owner's eyes only, and stays so when it is renamed.
fn store(page: &Page) -> io::Result<()> {
    std::fs::create_dir_all(data_folder())?;
    let mut file = tempfile::NamedTempFile::new_in(data_folder())?;
    file.write_all(&serde_json::to_vec(page)?)?;
    file.persist(path())
        .map(drop)
        .map_err(|failed| failed.error)
}

impl Pairing {
    /// It offers a code if no page is paired, or if asked to.
    pub fn load(wants_code: bool) -> Result<Self, Message> {
        let stored = std::fs::read(path()).unwrap_or_default();
        let page: Option<Page> = serde_json::from_slice(&stored).ok();
        let code =
            random::<8>()?.map(|byte| char::from(LETTERS[usize::from(byte) % LETTERS.len()]));
        Ok(Self {
            code: (wants_code || page.is_none()).then(|| String::from_iter(code)),
            page,
            guesses_left: GUESSES,
        })
    }

    pub fn invitation(&self) -> String {
        match (&self.code, &self.page) {
            (Some(code), _) => format!(
                "Press Share in the page, and enter this code: {}-{}",
                &code[..4],
                &code[4..]
            ),
            (None, page) => format!(
                "Press Share in the page at {}. For another page, start again with --pair.",
                page.as_ref().map_or("", |page| &page.origin)
            ),
        }
    }

    /// The secret for next time, if the page has offered the secret or the code.
    pub fn admit(&mut self, origin: &str, offered: &str) -> Option<String> {
        let is_same = |one: &str, other: &str| constant_time_eq(one.as_bytes(), other.as_bytes());
        if let Some(page) = &self.page
            && page.origin == origin
            && is_same(&page.secret, offered)
        {
            return Some(page.secret.clone());
        }
        let typed = offered.replace(['-', ' '], "").to_ascii_uppercase();
        // A page that tries an old secret has made no guess at the code.
        let code = self
            .code
            .as_ref()
            .filter(|code| code.len() == typed.len())?;
        if !is_same(code, &typed) {
            self.guesses_left -= 1;
            if self.guesses_left == 0 {
                self.code = None;
                log::warn("too many wrong codes; start again with --pair for a new one");
            }
            return None;
        }
        let secret = hex::encode(random::<32>().inspect_err(|error| log::warn(error)).ok()?);
        let page = Page {
            origin: origin.into(),
            secret: secret.clone(),
        };
        if let Err(error) = store(&page) {
            log::warn(format!(
                "the pairing will not be remembered: {}: {error}",
                path().display()
            ));
        }
        (self.page, self.code) = (Some(page), None);
        Some(secret)
    }
}
