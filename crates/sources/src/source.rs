//! The trait that every catalogue implements.

use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use shelfcite_codes::{Identifier, Kind};
use shelfcite_csl::Item;

use crate::fault::Fault;

/// No hits is "not found"; an error is "could not ask".
pub type Answer = Result<Vec<Hit>, Fault>;

/// A catalogue that can be asked about an identifier.
///
/// An implementation speaks one protocol and checks that each record carries the identifier.
/// Caching, queueing and retrying are the guard's work.
pub trait Source: Send + Sync {
    /// Only the library's own catalogue may answer [`Kind::Item`].
    fn answers(&self, kind: Kind) -> bool;

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer>;

    /// The source's way of taking many identifiers in one request, if it has one.
    fn batch(&self) -> Option<&dyn Batch> {
        None
    }
}

/// Many identifiers in one request, which lets a crowd through a tight rate limit.
pub trait Batch: Send + Sync {
    fn capacity(&self) -> usize;

    /// The hits for each identifier, in order. One with none must still be asked about alone.
    fn ask_all<'a>(
        &'a self,
        identifiers: &'a [Identifier],
    ) -> BoxFuture<'a, Result<Vec<Vec<Hit>>, Fault>>;
}

/// A record that carries the identifier asked for. This is also the form that the cache stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    pub item: Item,
    /// The record has the number only as that of another edition or format.
    pub another_edition: bool,
}

impl Hit {
    pub fn new(item: Item) -> Self {
        Self {
            item,
            another_edition: false,
        }
    }
}
