//! From what people type, paste and scan to the bare code that validators judge.

mod characters;
mod doi;
mod label;
mod number;
pub(crate) mod scanner;

pub(crate) use characters::to_plain;
pub(crate) use doi::bare_doi;
pub(crate) use label::{Label, split_label};
pub(crate) use number::{bare_number, without_separators};
