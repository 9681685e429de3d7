//! WebAssembly that the first screen does not need. Each module is a binary in `src/bin`.

use js_sys::Promise;
use leptos::prelude::document;
use rigtab_engine::text;
use rigtab_engine::text::Message;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    type Bindings;
    #[wasm_bindgen(js_name = import)]
    fn import(url: &str) -> Promise;
    /// Does nothing the second time.
    #[wasm_bindgen(method, catch, js_name = default)]
    async fn start(this: &Bindings, options: &StartOptions) -> Result<JsValue, JsValue>;

    type StartOptions;
    #[wasm_bindgen(method, setter)]
    fn set_module_or_path(this: &StartOptions, url: &str);
}

/// The module's exports.
pub async fn load<T: JsCast>(name: &str) -> Result<T, Message> {
    // These files have no hash in their names, so a cache could hold another version's.
    let version = document().get_element_by_id("version");
    let version = version
        .and_then(|meta| meta.get_attribute("content"))
        .unwrap_or_default();
    let options: StartOptions = super::bindings::dictionary();
    options.set_module_or_path(&format!("./{name}_bg.wasm?{version}"));
    let loading = async {
        let bindings = JsFuture::from(import(&format!("./{name}.js?{version}"))).await?;
        bindings.unchecked_ref::<Bindings>().start(&options).await?;
        Ok(bindings.unchecked_into())
    };
    loading.await.map_err(|_: JsValue| {
        text!(
            "A part of Rigtab could not be fetched. Check the network, and reload the page.",
            "Rigtab の一部を取得できませんでした。ネットワークを確認して、ページを再読み込みしてください。"
        )
        .into()
    })
}
