//! Text squeezed to fit in an address: deflated, then in URL-safe Base64.

use js_sys::Uint8Array;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

use super::{files, js};

pub async fn pack(text: &str) -> Result<String, JsValue> {
    let buffer = through("CompressionStream", text.into(), "arrayBuffer").await?;
    let bytes = Uint8Array::new(&buffer).to_vec();
    let base64 = window().btoa(&bytes.into_iter().map(char::from).collect::<String>())?;
    Ok(swap(base64.trim_end_matches('='), ['+', '/'], ['-', '_']))
}

pub async fn unpack(packed: &str) -> Result<String, JsValue> {
    let binary = window().atob(&swap(packed, ['-', '_'], ['+', '/']))?;
    let bytes: Vec<u8> = binary.chars().map(|byte| byte as u8).collect();
    let bytes = Uint8Array::from(&bytes[..]).into();
    let text = through("DecompressionStream", bytes, "text").await?;
    Ok(text.as_string().unwrap_or_default())
}

async fn through(filter: &str, content: JsValue, read_as: &str) -> js::Outcome {
    let source = js::call(&files::blob(&content, "")?, "stream", &[])?;
    let filter = js::construct(filter, &["deflate".into()])?;
    let response = js::construct("Response", &[js::call(&source, "pipeThrough", &[filter])?])?;
    js::settled(js::call(&response, read_as, &[])).await
}

fn swap(text: &str, from: [char; 2], to: [char; 2]) -> String {
    let swapped = |c| from.iter().position(|&old| old == c).map_or(c, |at| to[at]);
    text.chars().map(swapped).collect()
}
