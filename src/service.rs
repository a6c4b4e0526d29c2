//! The library's service. Addresses are relative to the page, so the app works under any path.

use serde::de::DeserializeOwned;
use shelfcite_api::{
    Bibliography, BibliographyRequest, Config, HandOff, HandOffTicket, LookupReply, StyleList,
    UsageEvent,
};
use wasm_bindgen::prelude::*;
use web_sys::{AbortController, Response};

use crate::browser::time::{self, Timer};
use crate::browser::{js, page};

/// Longer than the service waits for its slowest source.
const TIMEOUT_MS: i32 = 30_000;
/// The format of a bibliography that comes as entries, and not as a file.
pub const ENTRIES: &str = "json";

#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// No answer came from the service itself: no signal, a restart, or a Wi-Fi sign-in page.
    Unreachable,
    Refused {
        status: u16,
        detail: String,
    },
}

impl Failure {
    /// Whether the same request may succeed later.
    pub fn is_passing(&self) -> bool {
        matches!(
            self,
            Self::Unreachable
                | Self::Refused {
                    status: 408 | 429 | 500..,
                    ..
                }
        )
    }

    pub fn message(&self) -> &str {
        match self {
            Self::Unreachable => "There is no connection to the library’s service.",
            Self::Refused { detail, .. } => detail,
        }
    }
}

pub async fn config() -> Result<Config, Failure> {
    parse(ask("config", None).await)
}

pub async fn styles() -> Result<StyleList, Failure> {
    parse(ask("styles", None).await)
}

/// Empty parameters are left out.
pub async fn lookup(parameters: &[(&str, &str)]) -> Result<LookupReply, Failure> {
    // The task that led here has read a barcode and redrawn the result.
    time::next_task().await;
    let given = parameters.iter().filter(|(_, value)| !value.is_empty());
    let query: Vec<String> = given
        .map(|(name, value)| format!("{name}={}", page::encode(value)))
        .collect();
    parse_apart(ask(&format!("lookup?{}", query.join("&")), None).await).await
}

/// The request's format must be [`ENTRIES`].
pub async fn bibliography(request: &BibliographyRequest) -> Result<Bibliography, Failure> {
    parse_apart(export(request).await).await
}

pub async fn export(request: &BibliographyRequest) -> Result<String, Failure> {
    ask("bibliography", serde_json::to_string(request).ok()).await
}

pub async fn leave_hand_off(list: &HandOff) -> Result<HandOffTicket, Failure> {
    parse(ask("hand-off", serde_json::to_string(list).ok()).await)
}

pub async fn collect_hand_off(token: &str) -> Result<HandOff, Failure> {
    parse(ask(&format!("hand-off/{}", page::encode(token)), None).await)
}

/// Has the service count one way in which references left the app.
pub fn count_export(export: &str) {
    let export = export.to_owned();
    let body = serde_json::to_string(&UsageEvent { export }).ok();
    js::spawn(async { drop(ask("usage", body).await) });
}

fn parse<T: DeserializeOwned>(body: Result<String, Failure>) -> Result<T, Failure> {
    serde_json::from_str(&body?).map_err(|_| Failure::Unreachable)
}

/// For replies that come while the camera runs: the caller goes on in a new task.
async fn parse_apart<T: DeserializeOwned>(body: Result<String, Failure>) -> Result<T, Failure> {
    let parsed = parse(body);
    time::next_task().await;
    parsed
}

async fn ask(route: &str, body: Option<String>) -> Result<String, Failure> {
    let (response, text) = fetch(route, body).await.map_err(|_| Failure::Unreachable)?;
    if response.ok() {
        return Ok(text);
    }
    let problem = js_sys::JSON::parse(&text).unwrap_or_default();
    let (status, detail) = (response.status(), js::get(&problem, "detail").as_string());
    // An error with no such detail is a proxy's, speaking for a service that is down.
    Err(
        detail.map_or(Failure::Unreachable, |detail| Failure::Refused {
            status,
            detail,
        }),
    )
}

async fn fetch(route: &str, body: Option<String>) -> Result<(Response, String), JsValue> {
    let controller = AbortController::new()?;
    // What someone looked up must not stay in the cache of a shared browser.
    let mut options = vec![
        ("cache", "no-store".into()),
        ("signal", controller.signal().into()),
    ];
    if let Some(body) = body {
        let headers = js::object(&[("content-type", "application/json".into())]);
        options.extend([
            ("method", "POST".into()),
            ("headers", headers),
            ("body", body.into()),
        ]);
    }
    let timeout = Timer::default();
    timeout.set(TIMEOUT_MS, move || controller.abort());
    let arguments = [format!("api/v1/{route}").into(), js::object(&options)];
    let response = js::settled(js::call(&js_sys::global(), "fetch", &arguments)).await?;
    let text = js::settled(js::call(&response, "text", &[])).await?;
    Ok((
        response.unchecked_into(),
        text.as_string().unwrap_or_default(),
    ))
}
