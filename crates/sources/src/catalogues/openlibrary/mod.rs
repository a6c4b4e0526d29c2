//! Open Library, which allows only one to three requests a second, but many ISBNs in each.

mod edition;

use futures_util::future::BoxFuture;
use reqwest::StatusCode;
use serde_json::{Map, Value};
use shelfcite_codes::{Identifier, Kind};

use self::edition::Edition;
use super::json::{first, list};
use crate::fault::Fault;
use crate::net::{Http, Reply, Request};
use crate::settings::{Address, OpenLibraryApi, Table};
use crate::source::{Answer, Batch, Hit, Source};

/// Keeps the URL near 2,000 characters, which every proxy accepts.
const BATCH_CAPACITY: usize = 100;
/// Each author of a bare edition costs a request, and a list cut short would be a wrong one.
const MOST_AUTHORS_FETCHED: usize = 10;

pub struct OpenLibrary {
    http: Http,
    address: Address,
    api: OpenLibraryApi,
}

impl OpenLibrary {
    pub fn new(http: Http, address: Address, table: &Table) -> Self {
        Self {
            http,
            address,
            api: table.api.unwrap_or_default(),
        }
    }

    async fn search(&self, isbn: &Identifier) -> Answer {
        let reply = match self.api {
            OpenLibraryApi::Books => self.books(std::slice::from_ref(isbn)).await?,
            OpenLibraryApi::Read => {
                self.get(&format!("/api/volumes/brief/isbn/{}.json", isbn.value))
                    .await?
            }
        };
        if reply.status == StatusCode::NOT_FOUND {
            // Both interfaces give a miss as 200, so it is the interface that has gone.
            return self.bare_edition(isbn).await;
        }
        Ok(hits(&entries(&reply)?, isbn))
    }

    async fn books(&self, isbns: &[Identifier]) -> Result<Reply, Fault> {
        let keys: Vec<String> = isbns.iter().map(bibkey).collect();
        let request = Request::json(self.address.route("/api/books"))
            .with("bibkeys", &keys.join(","))
            .with("format", "json")
            .with("jscmd", "data");
        self.http.send(request).await
    }

    /// The edition's own document, where authors are only keys.
    async fn bare_edition(&self, isbn: &Identifier) -> Answer {
        let reply = self.get(&format!("/isbn/{}.json", isbn.value)).await?;
        if reply.is_not_found() {
            return Ok(Vec::new());
        }
        let mut document = reply.ok()?.json()?;
        if !Edition::of(&document).has(isbn) {
            return Ok(Vec::new());
        }
        let authors = list(&document["authors"]).iter();
        let keys: Vec<&str> = authors.map(|author| first(&author["key"])).collect();
        let mut authors = Vec::new();
        for key in keys.iter().filter(|_| keys.len() <= MOST_AUTHORS_FETCHED) {
            let id = key
                .strip_prefix("/authors/")
                .filter(|id| id.chars().all(char::is_alphanumeric));
            let id = id.ok_or_else(|| Fault::isolated("sent an author that could not be read"))?;
            authors.push(
                self.get(&format!("/authors/{id}.json"))
                    .await?
                    .ok()?
                    .json()?,
            );
        }
        if let Some(slot) = document.get_mut("authors") {
            *slot = authors.into();
        }
        Ok(Edition::of(&document).to_hit().into_iter().collect())
    }

    async fn get(&self, route: &str) -> Result<Reply, Fault> {
        self.http
            .send(Request::json(self.address.route(route)))
            .await
    }
}

impl Source for OpenLibrary {
    fn answers(&self, kind: Kind) -> bool {
        kind == Kind::Isbn
    }

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer> {
        Box::pin(self.search(identifier))
    }

    fn batch(&self) -> Option<&dyn Batch> {
        Some(self)
    }
}

impl Batch for OpenLibrary {
    fn capacity(&self) -> usize {
        BATCH_CAPACITY
    }

    fn ask_all<'a>(
        &'a self,
        isbns: &'a [Identifier],
    ) -> BoxFuture<'a, Result<Vec<Vec<Hit>>, Fault>> {
        Box::pin(async move {
            let reply = self.books(isbns).await?;
            // A batch that is refused leaves each ISBN to be asked about alone.
            let entries = match reply.status {
                StatusCode::BAD_REQUEST | StatusCode::NOT_FOUND | StatusCode::URI_TOO_LONG => {
                    Map::new()
                }
                _ => entries(&reply)?,
            };
            let hit = |isbn| Edition::of(entries.get(&bibkey(isbn))?).checked_hit(isbn);
            Ok(isbns
                .iter()
                .map(|isbn| hit(isbn).into_iter().collect())
                .collect())
        })
    }
}

fn bibkey(isbn: &Identifier) -> String {
    format!("ISBN:{}", isbn.value)
}

/// The editions in a reply from either interface.
fn entries(reply: &Reply) -> Result<Map<String, Value>, Fault> {
    let mut document = reply.ok()?.json()?;
    match document
        .get_mut("records")
        .map(Value::take)
        .unwrap_or(document)
    {
        Value::Array(nothing) if nothing.is_empty() => Ok(Map::new()),
        Value::Object(entries) if entries.iter().all(|(key, _)| key.contains([':', '/'])) => {
            Ok(entries)
        }
        _ => Err(Fault::unexpected("a list of books", "other JSON")),
    }
}

fn hits(entries: &Map<String, Value>, isbn: &Identifier) -> Vec<Hit> {
    entries
        .values()
        .filter_map(|entry| Edition::of(entry).checked_hit(isbn))
        .collect()
}
