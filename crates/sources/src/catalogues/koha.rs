//! Koha: items by its REST API, and ISBNs by its SRU server where the library runs one.

use std::time::Duration;

use futures_util::future::BoxFuture;
use reqwest::StatusCode;
use serde_json::Value;
use shelfcite_codes::{Identifier, Kind};
use tokio::sync::Mutex;
use tokio::time::Instant;

use super::Login;
use super::marc::{self, Index};
use super::sru::Sru;
use crate::fault::Fault;
use crate::net::{Http, Reply, Request};
use crate::settings::{Address, Dialect, Table};
use crate::source::{Answer, Source};

const DIALECT: Dialect = Dialect {
    issn_index: None,
    ismn_index: None,
    ..Dialect::BATH
};
/// Koha's tokens last an hour. One is renewed sooner if it is refused.
const TOKEN_LIFE: Duration = Duration::from_secs(50 * 60);

pub struct Koha {
    http: Http,
    address: Address,
    login: Option<Login>,
    client: Option<Login>,
    token: Mutex<Option<(String, Instant)>>,
    sru: Option<Sru>,
}

impl Koha {
    pub(super) fn new(
        http: Http,
        address: Address,
        table: &Table,
        login: Option<Login>,
        client: Option<Login>,
    ) -> Self {
        // An address that ends in the name of Koha's SRU database can only be that of its SRU.
        let url_is_sru = address.path().ends_with("/biblios");
        let sru_url = table
            .sru_url
            .clone()
            .or(url_is_sru.then(|| address.clone()));
        let sru = sru_url.map(|url| Sru::new(http.clone(), url, table, &DIALECT));
        Self {
            http,
            address,
            login,
            client,
            token: Mutex::default(),
            sru,
        }
    }

    async fn find_item(&self, identifier: &Identifier) -> Answer {
        let request = Request::json(self.route("items"))
            .with("external_id", &identifier.value)
            .with("_match", "exact");
        let reply = self.send(request).await?;
        if reply.status == StatusCode::NOT_FOUND {
            return Err(Fault::lasting("has no route for finding items (HTTP 404)").advise(
                "Check `url`. Older releases have no public route, and need `user` and `password`.",
            ));
        }
        let items = reply.ok()?.json()?;
        let items = items
            .as_array()
            .ok_or_else(|| Fault::unexpected("a list of items", "other JSON"))?;
        // A release that ignores `_match` returns every barcode that contains this one.
        let is_asked = |item: &&Value| {
            item["external_id"]
                .as_str()
                .is_some_and(|barcode| marc::is_barcode(barcode, identifier))
        };
        let Some(item) = items.iter().find(is_asked) else {
            return Ok(Vec::new());
        };
        let id = &item["biblio_id"];
        let id = id.as_u64().or_else(|| id.as_str()?.parse().ok());
        let id =
            id.ok_or_else(|| Fault::unexpected("an item with a record number", "one without"))?;

        let url = self.route(&format!("biblios/{id}"));
        let reply = self
            .send(Request::accepting(url, "application/marcxml+xml"))
            .await?;
        if reply.is_not_found() {
            // The library has hidden the record.
            return Ok(Vec::new());
        }
        marc::hits(
            identifier,
            vec![marc::from_xml(&reply.ok()?.xml()?)],
            Index::Exact,
        )
    }

    fn route(&self, route: &str) -> reqwest::Url {
        let is_staff = self.login.is_some() || self.client.is_some();
        self.address.route(&format!(
            "/api/v1/{}{route}",
            if is_staff { "" } else { "public/" }
        ))
    }

    async fn send(&self, request: Request) -> Result<Reply, Fault> {
        let request = match (&self.login, &self.client) {
            (Some(login), _) => request.basic(&login.user, &login.password),
            (_, Some(client)) => {
                request.authorization(format!("Bearer {}", self.token(client).await?))
            }
            (None, None) => request,
        };
        let reply = self.http.send(request).await?;
        if !matches!(
            reply.status,
            StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN
        ) {
            return Ok(reply);
        }
        let had_token = self.token.lock().await.take().is_some();
        let fault = if had_token {
            Fault::passing
        } else {
            Fault::lasting
        };
        Err(
            fault(format!("refused access (HTTP {})", reply.status.as_u16())).advise(
                "Allow anonymous use of Koha's public API, or give the credentials of a user with \
             the catalogue permission.",
            ),
        )
    }

    /// The lock is held while signing in, so that a crowd signs in once.
    async fn token(&self, client: &Login) -> Result<String, Fault> {
        let mut held = self.token.lock().await;
        if let Some((token, _)) = held
            .as_ref()
            .filter(|(_, since)| since.elapsed() < TOKEN_LIFE)
        {
            return Ok(token.clone());
        }
        let request = Request::json(self.address.route("/api/v1/oauth/token")).post(vec![
            ("grant_type", "client_credentials".to_owned()),
            ("client_id", client.user.clone()),
            ("client_secret", client.password.clone()),
        ]);
        let advice = "Check `client_id` and `client_secret`, and that Koha has OAuth2 switched on.";
        let reply = self.http.send(request).await?;
        let grant = reply.ok().map_err(|fault| fault.advise(advice))?.json()?;
        let token = grant["access_token"].as_str();
        let token = token.ok_or_else(|| Fault::lasting("gave no access token").advise(advice))?;
        *held = Some((token.to_owned(), Instant::now()));
        Ok(token.to_owned())
    }
}

impl Source for Koha {
    fn answers(&self, kind: Kind) -> bool {
        let has_rest = !self.address.path().ends_with("/biblios");
        (kind == Kind::Item && has_rest) || self.sru.as_ref().is_some_and(|sru| sru.answers(kind))
    }

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer> {
        match &self.sru {
            Some(sru) if sru.answers(identifier.kind) => sru.ask(identifier),
            _ => Box::pin(self.find_item(identifier)),
        }
    }
}
