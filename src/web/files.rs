//! Files to and from the operator's disk.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, FileList, HtmlAnchorElement, Url};

use super::error;
use rigtab_engine::message;
use rigtab_engine::text::Message;

const LARGEST_FILE_MB: u32 = 20;
/// Long enough for a "Save as" dialog.
const DOWNLOAD_LIFE_MS: u32 = 600_000;

/// Saves bytes as a download. `media_type` is such as `text/csv`.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) -> Result<(), Message> {
    let start = || -> Result<(), JsValue> {
        let options = BlobPropertyBag::new();
        options.set_type(media_type);
        let parts = Array::of1(&Uint8Array::from(bytes));
        let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
        let url = Url::create_object_url_with_blob(&blob)?;
        let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
        link.set_href(&url);
        link.set_download(name);
        link.click();
        Timeout::new(DOWNLOAD_LIFE_MS, move || drop(Url::revoke_object_url(&url))).forget();
        Ok(())
    };
    start().map_err(|error| {
        message!(
            "{name} could not be saved: {reason}",
            "{name} を保存できませんでした: {reason}",
            name,
            reason = error::text(&error)
        )
    })
}

/// The files of an input or a drop.
pub fn list(files: Option<FileList>) -> Vec<File> {
    files.map_or_else(Vec::new, |files| {
        (0..files.length())
            .filter_map(|index| files.get(index))
            .collect()
    })
}

/// Refuses a file past the size limit before reading any of it.
pub async fn read(file: &File) -> Result<Vec<u8>, Message> {
    let name = file.name();
    if file.size() > f64::from(LARGEST_FILE_MB << 20) {
        return Err(message!(
            "{name} is larger than the limit of {limit} MB.",
            "{name} は上限の {limit} MB を超えています。",
            name,
            limit = LARGEST_FILE_MB,
        ));
    }
    match JsFuture::from(file.array_buffer()).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(error) => Err(message!(
            "{name} could not be read: {reason}",
            "{name} を読み込めませんでした: {reason}",
            name,
            reason = error::text(&error)
        )),
    }
}
