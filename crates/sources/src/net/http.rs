//! Sends one source's requests: paced, timed, limited in size, and kept to its own host.

use std::error::Error;
use std::io;
use std::net::IpAddr;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use reqwest::header::{ACCEPT, AUTHORIZATION, HeaderValue, LOCATION};
use reqwest::{Client, Response, Url, redirect};

use super::request::Credentials;
use super::{Pacer, Reply, Request};
use crate::fault::Fault;
use crate::settings::Limits;

/// Alma and Open Library each redirect once, and a move to HTTPS adds another.
const MAX_REDIRECTS: usize = 3;

/// The connection pools that all sources share. Each is made when first needed, since loading the
/// system's certificates takes longer than a whole lookup in the local catalogue.
pub struct Clients {
    user_agent: String,
    plain_loopback: OnceLock<Option<Client>>,
    secure_loopback: OnceLock<Option<Client>>,
    proxied: OnceLock<Option<Client>>,
}

impl Clients {
    pub fn new(contact: Option<&str>) -> Self {
        let product = concat!("Shelfcite/", env!("CARGO_PKG_VERSION"));
        Self {
            user_agent: match contact {
                Some(url) if url.contains("://") => format!("{product} ({url})"),
                Some(email) => format!("{product} (mailto:{email})"),
                None => product.to_owned(),
            },
            plain_loopback: OnceLock::new(),
            secure_loopback: OnceLock::new(),
            proxied: OnceLock::new(),
        }
    }

    fn reaching(&self, url: &Url) -> Result<&Client, Fault> {
        let builder = Client::builder()
            .user_agent(&self.user_agent)
            .redirect(redirect::Policy::none());
        let (client, builder) = match (is_loopback(url), url.scheme()) {
            (true, "http") => (
                &self.plain_loopback,
                builder.no_proxy().tls_built_in_root_certs(false),
            ),
            (true, _) => (&self.secure_loopback, builder.no_proxy()),
            (false, _) => (&self.proxied, builder),
        };
        let client = client.get_or_init(|| builder.build().ok());
        client.as_ref().ok_or_else(|| {
            Fault::lasting("could not be reached, as HTTPS could not be set up here")
                .advise("Check this machine's certificates, SSL_CERT_FILE and proxy variables.")
        })
    }
}

#[derive(Clone)]
pub struct Http {
    clients: Arc<Clients>,
    pacer: Arc<Pacer>,
    timeout: Duration,
    max_reply_bytes: usize,
}

impl Http {
    pub fn new(clients: Arc<Clients>, pacer: Arc<Pacer>, limits: &Limits) -> Self {
        Self {
            clients,
            pacer,
            timeout: limits.timeout,
            max_reply_bytes: limits.max_reply_bytes,
        }
    }

    pub fn pacer(&self) -> &Pacer {
        &self.pacer
    }

    /// The reply, whatever its status, as several protocols explain an error in the body.
    pub async fn send(&self, mut request: Request) -> Result<Reply, Fault> {
        for _ in 0..=MAX_REDIRECTS {
            let client = self.clients.reaching(&request.url)?;
            self.pacer.take_turn().await;
            let exchange = tokio::time::timeout(self.timeout, self.exchange(client, &request));
            let reply = exchange.await.map_err(|_| Fault::too_slow())??;
            match reply.header(LOCATION.as_str()) {
                Some(location) if reply.status.is_redirection() => {
                    request.url = redirect_target(&request.url, location)?;
                }
                _ => return Ok(reply),
            }
        }
        Err(Fault::lasting("redirected the request too many times")
            .advise("Check that `url` is the address of the API, not of a sign-in page."))
    }

    async fn exchange(&self, client: &Client, request: &Request) -> Result<Reply, Fault> {
        let builder = match &request.form {
            Some(form) => client.post(request.url.clone()).form(form),
            None => client.get(request.url.clone()),
        };
        let builder = match &request.credentials {
            Credentials::None => builder,
            Credentials::Basic { user, password } => builder.basic_auth(user, Some(password)),
            Credentials::Header(header) => {
                let mut header = HeaderValue::from_str(header)
                    .map_err(|_| Fault::lasting("has a key that cannot be sent in a header"))?;
                header.set_sensitive(true);
                builder.header(AUTHORIZATION, header)
            }
        };
        let response = builder.header(ACCEPT, request.accept).send().await;
        self.read(response.map_err(transport_fault)?).await
    }

    async fn read(&self, mut response: Response) -> Result<Reply, Fault> {
        let too_large = || {
            let limit = self.max_reply_bytes / 1024;
            Fault::lasting(format!("sent a reply of more than {limit} kB"))
                .advise("If its replies really are that large, raise `max_reply_kb`.")
        };
        if response.content_length() > Some(self.max_reply_bytes as u64) {
            return Err(too_large());
        }
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(transport_fault)? {
            if body.len() + chunk.len() > self.max_reply_bytes {
                return Err(too_large());
            }
            body.extend_from_slice(&chunk);
        }
        Ok(Reply {
            status: response.status(),
            headers: std::mem::take(response.headers_mut()),
            body,
        })
    }
}

/// A request carries a key or a barcode, so it may move only within its origin, or up to HTTPS.
fn redirect_target(from: &Url, location: &str) -> Result<Url, Fault> {
    let to = from
        .join(location)
        .map_err(|_| Fault::unexpected("an address", "a broken redirect"))?;
    let upgrade = to.scheme() == "https"
        && to.host() == from.host()
        && to.port().is_none()
        && from.port().is_none();
    if to.origin() == from.origin() || upgrade {
        return Ok(to);
    }
    Err(
        Fault::lasting("redirected the request to another server, which is not followed")
            .advise("If the source has moved, set `url` to its new address.")
            .quoting(&to.origin().ascii_serialization()),
    )
}

fn is_loopback(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_end_matches('.');
    match host.trim_matches(['[', ']']).parse::<IpAddr>() {
        Ok(address) => address.to_canonical().is_loopback(),
        Err(_) => host == "localhost" || host.ends_with(".localhost"),
    }
}

/// reqwest's own message holds the URL, with its key and its barcode, so none of it is kept.
fn transport_fault(error: reqwest::Error) -> Fault {
    if !error.is_connect() {
        return Fault::passing("broke off its reply")
            .advise("Check whether `url` should start with http:// or https://, and try again.");
    }
    let causes = || std::iter::successors(error.source(), |&cause| cause.source());
    let mentions = |words| causes().any(|cause| cause.to_string().contains(words));
    let refused = causes()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::ConnectionRefused);
    if refused {
        Fault::passing("refused the connection")
            .advise("Check the host and port in `url`, and that the server is running.")
    } else if mentions("certificate") {
        Fault::lasting("has a certificate that is not trusted here").advise(
            "Renew it, or add your institution's certificate authority to this machine's store.",
        )
    } else if mentions("dns error") {
        Fault::lasting("could not be found on the network")
            .advise("Check the spelling of the host in `url`, and this machine's connection.")
    } else {
        Fault::passing("could not be reached")
            .advise("Check `url`, including http:// or https://, and any proxy or firewall.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn url(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn a_redirect_stays_with_its_server() {
        for (from, location, followed) in [
            ("https://a.test/x", "/y", true),
            ("http://a.test/x", "https://a.test/x", true),
            ("https://a.test/x", "http://a.test/x", false),
            ("https://a.test/x", "https://a.test:8443/x", false),
            ("https://a.test/x", "//b.test/x", false),
            ("https://a.test/x", "https://a.test@b.test/", false),
        ] {
            assert_eq!(
                redirect_target(&url(from), location).is_ok(),
                followed,
                "{location}"
            );
        }
    }

    #[test]
    fn loopback_is_known_in_every_spelling() {
        for host in [
            "127.0.0.1",
            "127.8.0.1",
            "[::1]",
            "LOCALHOST",
            "a.localhost.",
        ] {
            assert!(is_loopback(&url(&format!("http://{host}:1/"))), "{host}");
        }
        assert!(!is_loopback(&url("http://localhost.a.test/")));
    }
}
