//! One small validator a scheme.

mod doi;
mod ean;
mod isbn;
mod ismn;
mod issn;
mod library;

pub(crate) use doi::Doi;
pub(crate) use isbn::{Isbn10, Isbn13};
pub(crate) use ismn::{Ismn, OldIsmn};
pub(crate) use issn::{Issn, IssnBarcode};
pub use library::{Check, Scheme};

use crate::checks::{self, all_digits};
use crate::{Identifier, Kind};

/// A numbering scheme.
pub trait Validator {
    /// What the scheme's numbers name.
    fn kind(&self) -> Kind;

    /// Judges a code from which labels, spaces and hyphens have been taken.
    fn validate(&self, code: &str) -> Verdict;
}

/// What one scheme makes of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Valid(Identifier),
    /// The right shape, but the check character does not agree.
    WrongDigit,
    /// It starts as this scheme's numbers do, but they have `expected` characters.
    WrongLength {
        expected: usize,
    },
    /// Not of this scheme.
    Foreign,
}

/// Judges `length` characters, of which the last is a modulus 11 check and so may be X.
///
/// Length comes first: a weighted sum still divides by 11 when a final 0 is left off.
fn judge_modulus_11(code: &str, length: usize, identify: impl Fn(&str) -> Identifier) -> Verdict {
    if !all_digits(code.strip_suffix('X').unwrap_or(code)) {
        Verdict::Foreign
    } else if code.len() != length {
        Verdict::WrongLength { expected: length }
    } else if checks::holds(code, checks::modulus_11) {
        Verdict::Valid(identify(code))
    } else {
        Verdict::WrongDigit
    }
}

/// Whether a code has this prefix, or will have once more is typed.
fn starts_like(code: &str, prefix: &str) -> bool {
    code.starts_with(prefix) || prefix.starts_with(code)
}
