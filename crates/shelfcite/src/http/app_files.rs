//! The app's files, served from memory as they were compressed by the build.

use std::collections::HashMap;
use std::path::Path;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use axum::body::Bytes;
use axum::extract::Request;
use axum::http::header::{
    ACCEPT_ENCODING, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_TYPE, ETAG, IF_NONE_MATCH, VARY,
};
use axum::http::{HeaderMap, Method, StatusCode};
use axum::response::{IntoResponse, Response};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use ring::digest::{SHA256, digest};

use super::problem::Problem;

const EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/app_files.rs"));
const INDEX: &str = "index.html";
/// Best first, each with the ending of its files.
const ENCODINGS: [(&str, &str); 2] = [("br", ".br"), ("gzip", ".gz")];

pub struct AppFiles(HashMap<String, File>);

struct File {
    bytes: Bytes,
    tag: String,
}

impl File {
    fn new(bytes: Bytes) -> Self {
        Self {
            tag: format!(
                "\"{}\"",
                BASE64_URL_SAFE_NO_PAD.encode(&digest(&SHA256, &bytes).as_ref()[..12])
            ),
            bytes,
        }
    }
}

impl AppFiles {
    pub fn embedded() -> Self {
        let files = Self(
            EMBEDDED
                .iter()
                .map(|(name, bytes)| ((*name).to_owned(), File::new(Bytes::from_static(bytes))))
                .collect(),
        );
        if files.0.is_empty() {
            tracing::warn!(
                "this debug build has no app in it: use scripts/build, or give --app DIR"
            );
        }
        files
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let mut files = Self(HashMap::new());
        files
            .add_folder(folder, "")
            .with_context(|| format!("cannot read the app in {}", folder.display()))?;
        ensure!(
            files.0.contains_key(INDEX),
            "{} has no {INDEX}",
            folder.display()
        );
        Ok(files)
    }

    fn add_folder(&mut self, folder: &Path, prefix: &str) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().display());
            if entry.path().is_dir() {
                self.add_folder(&entry.path(), &format!("{name}/"))?;
            } else {
                self.0
                    .insert(name, File::new(fs::read(entry.path())?.into()));
            }
        }
        Ok(())
    }

    pub(super) fn index_html(&self) -> &str {
        self.0
            .get(INDEX)
            .and_then(|file| str::from_utf8(&file.bytes).ok())
            .unwrap_or_default()
    }

    pub(super) fn answer(&self, request: &Request) -> Response {
        let name = request
            .uri()
            .path()
            .strip_prefix('/')
            .filter(|name| !name.is_empty())
            .unwrap_or(INDEX);
        let Some(plain) = self.0.get(name) else {
            return Problem::nothing_here().into_response();
        };
        if !matches!(*request.method(), Method::GET | Method::HEAD) {
            return Problem::wrong_method().into_response();
        }
        let mut acceptable = ENCODINGS
            .into_iter()
            .filter(|(encoding, _)| accepts(request.headers(), encoding));
        let compressed = acceptable.find_map(|(encoding, ending)| {
            Some((encoding, self.0.get(&format!("{name}{ending}"))?))
        });
        let file = compressed.map_or(plain, |(_, file)| file);

        let lasting = if is_hashed(name) {
            "public, max-age=31536000, immutable"
        } else {
            "no-cache"
        };
        let headers = [
            (ETAG, file.tag.as_str()),
            (CACHE_CONTROL, lasting),
            (VARY, "accept-encoding"),
        ];
        let known_tags = request
            .headers()
            .get(IF_NONE_MATCH)
            .and_then(|tags| tags.to_str().ok());
        if known_tags.is_some_and(|tags| tags.contains(&file.tag)) {
            return (StatusCode::NOT_MODIFIED, headers).into_response();
        }
        let encoding = compressed.map(|(encoding, _)| [(CONTENT_ENCODING, encoding)]);
        (
            headers,
            [(CONTENT_TYPE, media_type(name))],
            encoding,
            file.bytes.clone(),
        )
            .into_response()
    }
}

fn accepts(headers: &HeaderMap, encoding: &str) -> bool {
    let offers = headers
        .get(ACCEPT_ENCODING)
        .and_then(|offers| offers.to_str().ok())
        .unwrap_or_default();
    offers.split(',').any(|offer| {
        let (name, quality) = offer.split_once(';').unwrap_or((offer, ""));
        name.trim() == encoding
            && quality
                .trim()
                .strip_prefix("q=")
                .and_then(|quality| quality.parse::<f32>().ok())
                != Some(0.0)
    })
}

/// Trunk puts up to 16 hexadecimal digits in the name of a file, after a hyphen.
fn is_hashed(name: &str) -> bool {
    name.split(['-', '_', '.', '/'])
        .any(|part| part.len() >= 12 && part.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "txt" => "text/plain; charset=utf-8",
        "wasm" => "application/wasm",
        "json" => "application/json",
        "webmanifest" => "application/manifest+json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "ico" => "image/x-icon",
        _ => "application/octet-stream",
    }
}
