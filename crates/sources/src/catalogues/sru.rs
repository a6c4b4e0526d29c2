//! SRU 1.1, 1.2 and 2.0, with records in MARCXML.

use futures_util::future::BoxFuture;
use shelfcite_codes::{Identifier, Kind};
use shelfcite_records::Record;

use super::Login;
use super::marc::{self, Index};
use crate::fault::Fault;
use crate::net::xml::{self, Element};
use crate::net::{Http, Request};
use crate::settings::{Address, Dialect, Query, Table};
use crate::source::{Answer, Source};

pub struct Sru {
    http: Http,
    address: Address,
    version: String,
    schema: String,
    queries: Vec<(Kind, Query)>,
    item_index: Index,
    login: Option<Login>,
}

impl Sru {
    pub fn new(http: Http, address: Address, table: &Table, dialect: &Dialect) -> Self {
        let queries = [
            (Kind::Item, &table.item_query, dialect.item_index),
            (Kind::Isbn, &table.isbn_query, dialect.isbn_index),
            (Kind::Issn, &table.issn_query, dialect.issn_index),
            (Kind::Ismn, &table.ismn_query, dialect.ismn_index),
        ];
        let queries = queries.into_iter().filter_map(|(kind, given, usual)| {
            let query = given.clone().or(usual.map(Query::index))?;
            (!query.is_off()).then_some((kind, query))
        });
        Self {
            http,
            address,
            version: table
                .version
                .as_deref()
                .unwrap_or(dialect.version)
                .to_owned(),
            schema: table.schema.as_deref().unwrap_or(dialect.schema).to_owned(),
            queries: queries.collect(),
            item_index: if table.item_query.is_some() {
                Index::Unproven
            } else {
                Index::Exact
            },
            login: None,
        }
    }

    pub(super) fn signing_in(self, login: Option<Login>) -> Self {
        Self { login, ..self }
    }

    fn query(&self, kind: Kind) -> Option<&Query> {
        self.queries
            .iter()
            .find_map(|(of, query)| (*of == kind).then_some(query))
    }

    fn request(&self, query: &str) -> Request {
        let mut request = Request::xml(self.address.url()).with("version", &self.version);
        if self.version != "2.0" {
            request = request.with("operation", "searchRetrieve");
        }
        if let Some(login) = &self.login {
            request = request.basic(&login.user, &login.password);
        }
        request
            .with("query", query)
            .with("recordSchema", &self.schema)
            // The default, but the Library of Congress has failed without it.
            .with("startRecord", "1")
            .with("maximumRecords", &marc::PAGE_SIZE.to_string())
    }

    fn read(&self, root: &Element, identifier: &Identifier) -> Answer {
        let page = root
            .child("records")
            .into_iter()
            .flat_map(|records| records.all("record"));
        let mut records: Vec<_> = page.map(|record| unpack(record, identifier.kind)).collect();
        // The count beside a diagnostic may be absent, zero or positive, and means nothing.
        if let Some(diagnostic) = root
            .child("diagnostics")
            .and_then(|all| all.child("diagnostic"))
        {
            records.insert(0, Err(explain(diagnostic, identifier.kind)));
        }
        let count = root.child("numberOfRecords");
        let count = count.and_then(|count| count.text().parse::<usize>().ok());
        if records.is_empty() {
            return match count {
                Some(0) => Ok(Vec::new()),
                Some(_) => Err(marc::counted_but_not_sent()),
                None => Err(Fault::unexpected("an SRU search result", "other XML")),
            };
        }
        let is_broad = count > Some(marc::MOST_ON_ONE_BARCODE) && records.iter().any(Result::is_ok);
        let index = if is_broad {
            Index::TooBroad
        } else {
            self.item_index
        };
        marc::hits(identifier, records, index)
    }
}

impl Source for Sru {
    fn answers(&self, kind: Kind) -> bool {
        self.query(kind).is_some()
    }

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer> {
        Box::pin(async move {
            let Some(query) = self.query(identifier.kind) else {
                return Ok(Vec::new());
            };
            let request = self.request(&query.for_any(&marc::spellings(identifier)));
            let reply = self.http.send(request).await?;
            self.read(&reply.ok()?.xml()?, identifier)
        })
    }
}

/// The MARC record within an SRU one. It may be packed as text, or replaced by a diagnostic.
fn unpack(wrapper: &Element, kind: Kind) -> Result<Record, Fault> {
    let data = wrapper.child("recordData").unwrap_or(wrapper);
    let unpacked = data
        .children
        .is_empty()
        .then(|| xml::parse(data.text()).ok())
        .flatten();
    let data = unpacked.as_ref().unwrap_or(data);
    match data.find("diagnostic") {
        Some(diagnostic) => Err(explain(diagnostic, kind)),
        None => marc::from_xml(data),
    }
}

fn explain(diagnostic: &Element, kind: Kind) -> Fault {
    let text = |name| diagnostic.text_of(name).unwrap_or_default();
    let number = text("uri")
        .rsplit('/')
        .next()
        .and_then(|number| number.parse::<u32>().ok());
    let reason = |what: &str| match number {
        Some(number) => format!("{what} (SRU diagnostic {number})"),
        None => what.to_owned(),
    };
    let fault = match number {
        // 61 is "start position out of range", which a busy server says even of position 1.
        Some(1 | 2 | 61) => Fault::passing(reason("reported an error of its own"))
            .advise("Try again later. If it lasts, tell whoever runs the source."),
        Some(3) => Fault::lasting(reason("refused access")).advise("Check `user` and `password`."),
        Some(5) => Fault::lasting(reason("does not speak this version of SRU"))
            .advise("Set `version` to \"1.1\", \"1.2\" or \"2.0\"."),
        Some(66 | 67) => Fault::lasting(reason("does not know the record schema")).advise(
            "Set `schema` to this server's name for MARCXML, which its explain page lists.",
        ),
        Some(235) => Fault::lasting(reason("has no such database"))
            .advise("Check the last part of the SRU address."),
        Some(10..=49) => Fault::isolated(reason("did not accept the query")).advise(format!(
            "Set `{}_query` to an index that this server has, or to \"\" to stop asking it.",
            kind.as_str()
        )),
        _ => Fault::isolated(reason("refused the search")),
    };
    fault.quoting(&format!("{} {}", text("message"), text("details")))
}
