//! What the number in the field is so far.

use shelfcite_api::WayOfEntry;
use shelfcite_codes::Classifier;

use crate::lookup::Request;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Unfinished,
    Valid,
    Wrong,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Status {
    pub standing: Standing,
    pub words: String,
    /// A valid number that may have been meant.
    pub suggestion: Option<String>,
}

pub fn describe(classifier: &Classifier, text: &str) -> Status {
    let status = |standing, words, suggestion| Status {
        standing,
        words,
        suggestion,
    };
    if text.trim_matches([' ', '-']).is_empty() {
        let words = "The number under the library’s label, or the ISBN on the back cover.";
        return status(Standing::Unfinished, words.to_owned(), None);
    }
    match Request::new(classifier, text, None, WayOfEntry::Keypad) {
        Ok(request) => status(
            Standing::Valid,
            format!("{}: valid.", request.kind_label()),
            None,
        ),
        Err(problem) => match classifier.so_far(text) {
            Some(words) => status(Standing::Unfinished, words, problem.suggestion),
            None => status(Standing::Wrong, problem.message, problem.suggestion),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(text: &str) -> Status {
        describe(&Classifier::default(), text)
    }

    #[test]
    fn a_number_is_unfinished_until_its_last_digit() {
        for number in ["1511075964", "9783836278348"] {
            for typed in 0..number.len() {
                assert_ne!(
                    of(&number[..typed]).standing,
                    Standing::Wrong,
                    "{}",
                    &number[..typed]
                );
            }
            assert_eq!(of(number).standing, Standing::Valid);
        }
    }

    #[test]
    fn names_the_kind_or_the_fault() {
        assert_eq!(of("1511075937").words, "ISBN or library barcode: valid.");
        assert_eq!(of("9783836278384").standing, Standing::Wrong);
        assert_eq!(of("586010807").suggestion.as_deref(), Some("0586010807"));
    }
}
