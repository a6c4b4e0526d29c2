//! What the schemes that live inside EAN-13 share.

use super::{Verdict, starts_like};
use crate::Identifier;
use crate::checks::{self, all_digits};

const LENGTH: usize = 13;
/// The price or issue number printed beside the main symbol.
const ADD_ON_LENGTHS: [usize; 3] = [0, 2, 5];

pub(super) fn judge(
    code: &str,
    prefixes: &[&str],
    identify: impl Fn(&str) -> Identifier,
) -> Verdict {
    if !all_digits(code) || !prefixes.iter().any(|prefix| starts_like(code, prefix)) {
        return Verdict::Foreign;
    }
    match code.split_at_checked(LENGTH) {
        Some((number, add_on)) if ADD_ON_LENGTHS.contains(&add_on.len()) => {
            if checks::holds(number, checks::ean) {
                Verdict::Valid(identify(number))
            } else {
                Verdict::WrongDigit
            }
        }
        _ => Verdict::WrongLength { expected: LENGTH },
    }
}
