use super::{Validator, Verdict};
use crate::checks::all_digits;
use crate::{Identifier, Kind};

/// A DOI has no check character, and its punctuation counts, so it is judged as written.
pub(crate) struct Doi;

impl Validator for Doi {
    fn kind(&self) -> Kind {
        Kind::Doi
    }

    fn validate(&self, code: &str) -> Verdict {
        match code
            .strip_prefix("10.")
            .and_then(|rest| rest.split_once('/'))
        {
            Some((registrant, suffix)) if is_registrant(registrant) && is_suffix(suffix) => {
                Verdict::Valid(Identifier::new(Kind::Doi, code.to_ascii_lowercase()))
            }
            _ => Verdict::Foreign,
        }
    }
}

fn is_registrant(text: &str) -> bool {
    text.len() >= 4
        && text
            .split('.')
            .all(|part| !part.is_empty() && all_digits(part))
}

/// No agency issues `.` or `..` between slashes, and in an address they would climb the path.
fn is_suffix(text: &str) -> bool {
    !text.is_empty()
        && !text.chars().any(|c| c.is_whitespace() || c.is_control())
        && !text.split('/').any(|part| matches!(part, "." | ".."))
}
