//! The page's side of `src/bin/rigtab-workbooks.rs`.

use rigtab_engine::files::Worksheet;
use rigtab_engine::text::{Message, Words};
use wasm_bindgen::prelude::*;

use super::modules;

#[wasm_bindgen]
extern "C" {
    type Module;
    #[wasm_bindgen(method)]
    fn worksheets(this: &Module, bytes: &[u8]) -> String;
}

pub async fn read(bytes: &[u8]) -> Result<Vec<Worksheet>, Message> {
    let module: Module = modules::load("rigtab-workbooks").await?;
    serde_json::from_str(&module.worksheets(bytes))
        .map_err(|error| error.to_string().to_message())?
}
