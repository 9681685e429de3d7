//! A list in a URL's fragment, which the browser never sends to a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{MAX_BYTES, Style, check_size, export};
use crate::channel::Row;
use crate::message;
use crate::radios::{self, Model};
use crate::text::Message;

const KEY: &str = "list=";

/// The fragment, without its `#`.
pub fn encode(rows: &[Row], model: &Model) -> String {
    // The zlib wrapper's checksum exposes a link that a mail program has damaged.
    let packed = compress_to_vec_zlib(export(rows, Style::Full).text.as_bytes(), 9);
    [KEY, "2.", model.id, ".", &URL_SAFE_NO_PAD.encode(packed)].concat()
}

/// The file that a URL or a fragment carries, for [`import`](super::import). `None` if it is not a
/// share link.
pub fn decode(link: &str) -> Option<Result<Vec<u8>, Message>> {
    payload(link).map(unpack)
}

/// The radio whose list a link carries. Version 1 does not say.
pub fn radio(link: &str) -> Option<&'static Model> {
    radios::model(payload(link)?.strip_prefix("2.")?.split_once('.')?.0)
}

fn payload(link: &str) -> Option<&str> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    fragment.trim().strip_prefix(KEY)
}

fn unpack(payload: &str) -> Result<Vec<u8>, Message> {
    let damaged = || {
        message!(
            "the link is damaged or cut short; ask for it again, or for the list as a file",
            "リンクが壊れているか、途中で切れています。リンクを送り直してもらうか、ファイルで受け取ってください"
        )
    };
    check_size(payload.len() as u64)?;
    let data = match payload.split_once('.').ok_or_else(damaged)? {
        ("1", data) => data,
        ("2", rest) => rest.split_once('.').ok_or_else(damaged)?.1,
        _ => {
            return Err(message!(
                "the link was made by a newer Rigtab; reload the page to update it",
                "このリンクは新しい版の Rigtab で作られています。ページを再読み込みして更新してください"
            ));
        }
    };
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => super::too_large(),
        _ => damaged(),
    })
}
