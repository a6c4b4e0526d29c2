//! The catalogues that a lookup asks, and the rules for asking them.
//!
//! ```no_run
//! use shelfcite_codes::{Identifier, Kind};
//! use shelfcite_sources::{Options, Resolver, defaults};
//!
//! # async fn example(database: shelfcite_store::Database) -> Result<(), Box<dyn std::error::Error>> {
//! let resolver = Resolver::new(&database, &defaults(), Options::default())?;
//! let lookup = resolver.lookup(&[Identifier::new(Kind::Isbn, "9780141439518")]).await;
//! for found in &lookup.matches {
//!     println!("{:?}, from {}", found.item.text("title"), found.source);
//! }
//! for failure in lookup.unchecked() {
//!     println!("{failure}");
//! }
//! # Ok(()) }
//! ```
//!
//! From the outside in:
//!
//! - `resolver` asks the local catalogue, then lets `search` choose which sources to ask and how
//!   long to wait. `editions` folds their answers together.
//! - `guard` stands before each remote source: cache, queue, retries and rest.
//! - `catalogues` has one module for each protocol, behind the `Source` trait.
//! - `net` sends requests within their limits, and parses XML.

mod blocking;
mod catalogues;
mod check;
mod editions;
mod fault;
mod guard;
mod lookup;
mod net;
mod remote;
mod resolver;
mod search;
mod settings;
mod source;

pub use check::Report;
pub use lookup::{Call, Failure, LOCAL_NAME, Lookup, Match, Note, Outcome};
pub use resolver::{Options, Resolver, SetupError};
pub use settings::{SourceSettings, defaults};
