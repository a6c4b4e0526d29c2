//! The headers that tell a browser what not to allow.

use anyhow::Result;
use axum::http::header::{self, HeaderName};
use axum::http::{HeaderMap, HeaderValue, Method};
use base64::prelude::{BASE64_STANDARD, Engine};
use ring::digest::{SHA256, digest};
use tower_http::cors::{AllowOrigin, CorsLayer};

/// Added to every reply that does not set them itself.
pub struct SecurityHeaders(HeaderMap);

impl SecurityHeaders {
    pub fn new(index_html: &str, frame_origins: &[String], is_https: bool) -> Result<Self> {
        let framers = if frame_origins.is_empty() {
            "'none'".to_owned()
        } else {
            frame_origins.join(" ")
        };
        let policy = format!(
            "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'{}; style-src 'self'{}; img-src 'self' data: blob:; \
             media-src 'self' blob:; connect-src 'self'; worker-src 'self'; manifest-src 'self'; base-uri 'none'; \
             form-action 'self'; frame-ancestors {framers}",
            inline_hashes(index_html, "script"),
            inline_hashes(index_html, "style"),
        );
        let always = [
            ("cache-control", "no-store"),
            ("x-content-type-options", "nosniff"),
            ("referrer-policy", "no-referrer"),
            ("cross-origin-opener-policy", "same-origin"),
            ("cross-origin-resource-policy", "same-origin"),
            (
                "permissions-policy",
                "camera=(self), microphone=(), geolocation=()",
            ),
        ];
        let no_framing = frame_origins
            .is_empty()
            .then_some(("x-frame-options", "DENY"));
        let only_https = is_https.then_some(("strict-transport-security", "max-age=31536000"));
        let fixed = always.into_iter().chain(no_framing).chain(only_https);
        let mut headers: HeaderMap = fixed
            .map(|(name, value)| {
                (
                    HeaderName::from_static(name),
                    HeaderValue::from_static(value),
                )
            })
            .collect();
        headers.insert(header::CONTENT_SECURITY_POLICY, policy.parse()?);
        Ok(Self(headers))
    }

    pub fn add_to(&self, reply: &mut HeaderMap) {
        for (name, value) in &self.0 {
            reply.entry(name).or_insert_with(|| value.clone());
        }
    }
}

/// The policy's way of naming each inline element of our own page, such as Trunk's loader.
fn inline_hashes(html: &str, tag: &str) -> String {
    let (open, close) = (format!("<{tag}"), format!("</{tag}>"));
    let contents = html
        .split(&open)
        .skip(1)
        .filter_map(|element| Some(element.split_once('>')?.1.split_once(&close)?.0));
    contents
        .filter(|content| !content.is_empty())
        .map(|content| {
            format!(
                " 'sha256-{}'",
                BASE64_STANDARD.encode(digest(&SHA256, content.as_bytes()))
            )
        })
        .collect()
}

/// Lets pages at these origins, and no others, read the API.
pub fn cross_origin(origins: &[String]) -> Result<CorsLayer> {
    let origins: Vec<HeaderValue> = origins
        .iter()
        .map(|origin| origin.parse())
        .collect::<Result<_, _>>()?;
    Ok(CorsLayer::new()
        .allow_origin(AllowOrigin::list(origins))
        .allow_methods([Method::GET, Method::POST])
        .allow_headers([header::CONTENT_TYPE]))
}
