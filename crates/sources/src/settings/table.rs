//! One `[[source]]` table as written, and the rules that make it valid.

use std::fmt;
use std::ops::RangeInclusive;

use serde::Deserialize;

use super::{Address, Preset, Query, Secret};

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SourceType {
    Aleph,
    Alma,
    Koha,
    #[default]
    Sru,
    Openlibrary,
    GoogleBooks,
    Crossref,
}

/// Which of Open Library's interfaces to call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OpenLibraryApi {
    #[default]
    Books,
    /// Adds the edition statement, series and language.
    Read,
}

/// Every key of every type. `docs/sources.md` describes them.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Table {
    #[serde(rename = "type")]
    pub source_type: SourceType,
    pub name: Option<String>,
    pub url: Option<Address>,

    pub timeout_seconds: Option<f64>,
    pub max_reply_kb: Option<u32>,
    pub requests_per_second: Option<f64>,
    pub concurrent_requests: Option<u32>,
    pub cache_days: Option<u32>,
    pub cache_miss_seconds: Option<u32>,

    #[serde(alias = "api_key")]
    pub key: Option<Secret>,
    pub user: Option<Secret>,
    pub password: Option<Secret>,
    pub client_id: Option<Secret>,
    pub client_secret: Option<Secret>,

    pub base: Option<String>,
    pub barcode_index: Option<String>,
    pub isbn_index: Option<String>,

    pub preset: Option<Preset>,
    pub sru_url: Option<Address>,
    pub version: Option<String>,
    pub schema: Option<String>,
    pub item_query: Option<Query>,
    pub isbn_query: Option<Query>,
    pub issn_query: Option<Query>,
    pub ismn_query: Option<Query>,

    pub api: Option<OpenLibraryApi>,
    pub country: Option<String>,
}

impl Table {
    pub fn validate(&self) -> Result<(), String> {
        self.keys_suit_the_type()?;
        self.required_keys_are_present()?;
        self.values_are_in_range()?;
        self.barcodes_stay_private()
    }

    /// Whether the library runs this source itself, and so may send it item barcodes.
    pub fn is_own_catalogue(&self) -> bool {
        match self.source_type {
            SourceType::Aleph | SourceType::Alma | SourceType::Koha => true,
            SourceType::Sru => self.item_query.as_ref().is_some_and(|q| !q.is_off()),
            SourceType::Openlibrary | SourceType::GoogleBooks | SourceType::Crossref => false,
        }
    }

    pub fn has_secrets(&self) -> bool {
        let secrets = [&self.key, &self.password, &self.client_secret];
        secrets.iter().any(|secret| secret.is_some())
            || self.addresses().any(Address::may_hold_a_secret)
    }

    pub fn addresses(&self) -> impl Iterator<Item = &Address> {
        self.url.iter().chain(&self.sru_url)
    }

    fn keys_suit_the_type(&self) -> Result<(), String> {
        use SourceType::{Aleph, Alma, GoogleBooks, Koha, Openlibrary, Sru};
        const SPEAK_SRU: &[SourceType] = &[Alma, Koha, Sru];
        let keys: [(&str, bool, &[SourceType]); 18] = [
            ("key", self.key.is_some(), &[Alma, GoogleBooks]),
            ("user", self.user.is_some(), &[Aleph, Koha, Sru]),
            ("password", self.password.is_some(), &[Aleph, Koha, Sru]),
            ("client_id", self.client_id.is_some(), &[Koha]),
            ("client_secret", self.client_secret.is_some(), &[Koha]),
            ("base", self.base.is_some(), &[Aleph]),
            ("barcode_index", self.barcode_index.is_some(), &[Aleph]),
            ("isbn_index", self.isbn_index.is_some(), &[Aleph]),
            ("preset", self.preset.is_some(), &[Sru]),
            ("sru_url", self.sru_url.is_some(), &[Alma, Koha]),
            ("version", self.version.is_some(), SPEAK_SRU),
            ("schema", self.schema.is_some(), SPEAK_SRU),
            ("item_query", self.item_query.is_some(), SPEAK_SRU),
            ("isbn_query", self.isbn_query.is_some(), SPEAK_SRU),
            ("issn_query", self.issn_query.is_some(), SPEAK_SRU),
            ("ismn_query", self.ismn_query.is_some(), SPEAK_SRU),
            ("api", self.api.is_some(), &[Openlibrary]),
            ("country", self.country.is_some(), &[GoogleBooks]),
        ];
        for (key, given, types) in keys {
            if given && !types.contains(&self.source_type) {
                let source_type = self.source_type;
                return Err(format!(
                    "a source of type \"{source_type}\" has no key `{key}`"
                ));
            }
        }
        Ok(())
    }

    fn required_keys_are_present(&self) -> Result<(), String> {
        let no_url = self.url.is_none();
        let no_base = self.base.as_ref().is_none_or(|base| base.trim().is_empty());
        let url_is_sru = self
            .url
            .as_ref()
            .is_some_and(|url| url.path().contains("/view/sru"));
        let missing = match self.source_type {
            SourceType::Aleph | SourceType::Alma | SourceType::Koha if no_url => "`url`",
            SourceType::Sru if no_url && self.preset.is_none() => "`url` or `preset`",
            SourceType::Aleph if no_base => "`base`, the bibliographic base, such as \"BIB01\"",
            SourceType::Alma if self.key.is_none() && self.sru_url.is_some() => {
                "`key` beside `sru_url`; for SRU alone, put its address in `url`"
            }
            SourceType::Alma if self.key.is_some() && url_is_sru => {
                "the REST address in `url` when it has a `key`; the SRU address goes in `sru_url`"
            }
            _ if self.user.is_some() != self.password.is_some() => "both `user` and `password`",
            _ if self.client_id.is_some() != self.client_secret.is_some() => {
                "both `client_id` and `client_secret`"
            }
            _ if self.user.is_some() && self.client_id.is_some() => {
                "either `user` or `client_id`, not both"
            }
            _ => return Ok(()),
        };
        Err(format!(
            "a source of type \"{}\" needs {missing}",
            self.source_type
        ))
    }

    fn values_are_in_range(&self) -> Result<(), String> {
        within("timeout_seconds", self.timeout_seconds, 0.05..=60.0)?;
        within("max_reply_kb", self.max_reply_kb, 1..=65_536)?;
        within(
            "requests_per_second",
            self.requests_per_second,
            0.01..=10_000.0,
        )?;
        within("concurrent_requests", self.concurrent_requests, 1..=256)?;
        within("cache_days", self.cache_days, 0..=365)?;
        within("cache_miss_seconds", self.cache_miss_seconds, 0..=86_400)?;
        if self
            .name
            .as_ref()
            .is_some_and(|name| name.trim().is_empty())
        {
            return Err("expected a `name` for people to read, found a blank".into());
        }
        match self.version.as_deref() {
            None | Some("1.1" | "1.2" | "2.0") => Ok(()),
            Some(other) => Err(format!(
                "expected `version` to be \"1.1\", \"1.2\" or \"2.0\", found {other:?}"
            )),
        }
    }

    fn barcodes_stay_private(&self) -> Result<(), String> {
        let is_public = |url: &Address| {
            Preset::ALL
                .iter()
                .any(|preset| preset.address().host() == url.host())
        };
        if self.is_own_catalogue() && (self.preset.is_some() || self.addresses().any(is_public)) {
            return Err(
                "item barcodes go only to the library's own catalogue: a public one \
                        must have the type \"sru\" and no `item_query`"
                    .into(),
            );
        }
        Ok(())
    }
}

fn within<T>(key: &str, value: Option<T>, range: RangeInclusive<T>) -> Result<(), String>
where
    T: PartialOrd + fmt::Display,
{
    match value {
        Some(value) if !range.contains(&value) => Err(format!(
            "expected `{key}` to be from {} to {}, found {value}",
            range.start(),
            range.end()
        )),
        _ => Ok(()),
    }
}

impl fmt::Display for SourceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Aleph => "aleph",
            Self::Alma => "alma",
            Self::Koha => "koha",
            Self::Sru => "sru",
            Self::Openlibrary => "openlibrary",
            Self::GoogleBooks => "google-books",
            Self::Crossref => "crossref",
        })
    }
}
