//! The public SRU catalogues that can be named in place of an address.

use serde::Deserialize;

use super::Address;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Preset {
    #[serde(alias = "library-of-congress")]
    Loc,
    K10plus,
    Dnb,
}

/// What an SRU server calls things. The settings can override each part.
pub struct Dialect {
    pub version: &'static str,
    pub schema: &'static str,
    pub item_index: Option<&'static str>,
    pub isbn_index: Option<&'static str>,
    pub issn_index: Option<&'static str>,
    pub ismn_index: Option<&'static str>,
}

impl Dialect {
    /// The Bath profile, which most library servers follow.
    pub const BATH: Self = Self {
        version: "1.1",
        schema: "marcxml",
        item_index: None,
        isbn_index: Some("bath.isbn"),
        issn_index: Some("bath.issn"),
        ismn_index: Some("bath.standardIdentifier"),
    };
}

impl Preset {
    pub const ALL: [Self; 3] = [Self::Loc, Self::K10plus, Self::Dnb];

    pub fn name(self) -> &'static str {
        match self {
            Self::Loc => "Library of Congress",
            Self::K10plus => "K10plus",
            Self::Dnb => "German National Library",
        }
    }

    pub fn address(self) -> Address {
        Address::known(match self {
            Self::Loc => "https://lx2.loc.gov/sru/lcdb",
            Self::K10plus => "https://sru.k10plus.de/opac-de-627",
            Self::Dnb => "https://services.dnb.de/sru/dnb",
        })
    }

    pub fn dialect(self) -> Dialect {
        match self {
            Self::Loc => Dialect {
                ismn_index: Some("dc.identifier"),
                ..Dialect::BATH
            },
            Self::K10plus => Dialect {
                isbn_index: Some("pica.isb"),
                issn_index: Some("pica.iss"),
                ismn_index: Some("pica.num"),
                ..Dialect::BATH
            },
            Self::Dnb => Dialect {
                schema: "MARC21-xml",
                isbn_index: Some("dnb.num"),
                issn_index: Some("dnb.num"),
                ismn_index: Some("dnb.num"),
                ..Dialect::BATH
            },
        }
    }
}
