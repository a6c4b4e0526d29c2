//! The CSL-JSON item, the one record type past the sources.
//!
//! ```
//! use shelfcite_csl::{Item, Name};
//!
//! let mut item = Item::new("book");
//! item.set_text("title", "Middlemarch");
//! item.set_names("author", &[Name::person("Eliot", "George")]);
//! item.set_date("issued", &[1871]);
//! assert_eq!(item.year("issued"), Some(1871));
//! assert_eq!(item.names("author")[0].to_string(), "George Eliot");
//! ```

mod item;
mod name;

pub use item::Item;
pub use name::Name;
