//! Crossref: any work by its DOI, books by ISBN, and journals by ISSN.

mod markup;
mod work;

use std::time::Duration;

use futures_util::future::BoxFuture;
use serde_json::Value;
use shelfcite_codes::{Identifier, Kind, issn};
use shelfcite_csl::Item;
use shelfcite_records::text;
use tokio::time::timeout;

use super::json::{self, first, list};
use crate::fault::Fault;
use crate::net::{Http, Reply, Request};
use crate::settings::Address;
use crate::source::{Answer, Hit, Source};

/// Chapters carry their book's ISBN, so a search by ISBN is kept to these types.
const BOOK_TYPES: [&str; 4] = ["book", "monograph", "edited-book", "reference-book"];
/// A chapter without its editors is better than none within the lookup's time.
const EDITORS_PATIENCE: Duration = Duration::from_millis(1500);
/// A mistaken header must not slow the source to a stop.
const LONGEST_INTERVAL: Duration = Duration::from_secs(10);

pub struct Crossref {
    http: Http,
    address: Address,
}

impl Crossref {
    pub fn new(http: Http, address: Address) -> Self {
        Self { http, address }
    }

    async fn by_doi(&self, doi: &str) -> Answer {
        let mut url = self.address.route("/works");
        // URLs give "." and ".." a meaning, so a DOI with such a part goes as a single segment.
        let has_dots = doi.split('/').any(|part| matches!(part, "." | ".."));
        if let Ok(mut path) = url.path_segments_mut() {
            path.extend(doi.split(|c| c == '/' && !has_dots));
        }
        let Some(work) = self.message(Request::json(url), "DOI").await? else {
            return Ok(Vec::new());
        };
        if !first(&work["DOI"]).eq_ignore_ascii_case(doi) {
            return Ok(Vec::new());
        }
        let item = work::to_item(&work);
        let mut item =
            item.ok_or_else(|| Fault::isolated("has a record for it, but one with no title"))?;
        if item.text("type") == Some("chapter") && item.names("editor").is_empty() {
            timeout(EDITORS_PATIENCE, self.add_editors(&mut item))
                .await
                .ok();
        }
        Ok(vec![Hit::new(item)])
    }

    /// A chapter is cited with its book's editors, whom only the book's own record names.
    async fn add_editors(&self, chapter: &mut Item) -> Option<()> {
        let isbn = Identifier::new(Kind::Isbn, chapter.text("ISBN")?);
        let books = self.by_isbn(&isbn).await.ok()?;
        let [Hit { item: book, .. }] = &books[..] else {
            return None;
        };
        let title = text::fold(chapter.text("container-title")?);
        text::fold(book.text("title")?)
            .starts_with(&title)
            .then(|| chapter.set_names("editor", &book.names("editor")))
    }

    async fn by_isbn(&self, isbn: &Identifier) -> Answer {
        let filter = format!("isbn:{},type:{}", isbn.value, BOOK_TYPES.join(",type:"));
        let request = Request::json(self.address.route("/works")).with("filter", &filter);
        let found = self
            .message(request.with("rows", "5"), "items")
            .await?
            .unwrap_or_default();
        let books = list(&found["items"]).iter().filter(|work| {
            BOOK_TYPES.contains(&first(&work["type"]))
                && json::has_isbn(json::texts(&work["ISBN"]), isbn)
        });
        Ok(books.filter_map(work::to_item).map(Hit::new).collect())
    }

    async fn by_issn(&self, asked: &str) -> Answer {
        let url = self.address.route(&format!("/journals/{asked}"));
        let journal = self
            .message(Request::json(url), "ISSN")
            .await?
            .filter(|journal| {
                json::texts(&journal["ISSN"]).any(|number| issn(number).as_deref() == Some(asked))
            });
        Ok(journal
            .iter()
            .filter_map(work::to_periodical)
            .map(Hit::new)
            .collect())
    }

    /// The reply's `message`, which must have the key `expected`. None if there is no such thing.
    async fn message(&self, request: Request, expected: &str) -> Result<Option<Value>, Fault> {
        let reply = self.http.send(request).await?;
        if let Some(interval) = announced_interval(&reply) {
            self.http.pacer().obey(interval);
        }
        if reply.is_not_found() {
            return Ok(None);
        }
        match reply.ok()?.json()?.get_mut("message") {
            Some(message) if message.get(expected).is_some() => Ok(Some(message.take())),
            _ => Err(Fault::unexpected("a Crossref message", "other JSON")),
        }
    }
}

impl Source for Crossref {
    fn answers(&self, kind: Kind) -> bool {
        matches!(kind, Kind::Doi | Kind::Isbn | Kind::Issn)
    }

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer> {
        Box::pin(async move {
            match identifier.kind {
                Kind::Doi => self.by_doi(&identifier.value).await,
                Kind::Isbn => self.by_isbn(identifier).await,
                Kind::Issn => self.by_issn(&identifier.value).await,
                Kind::Item | Kind::Ismn => Ok(Vec::new()),
            }
        })
    }
}

fn announced_interval(reply: &Reply) -> Option<Duration> {
    let requests = reply.header("x-rate-limit-limit")?.parse().ok()?;
    let seconds = reply
        .header("x-rate-limit-interval")?
        .strip_suffix('s')?
        .parse()
        .ok()?;
    Some(
        Duration::from_secs(seconds)
            .checked_div(requests)?
            .min(LONGEST_INTERVAL),
    )
}
