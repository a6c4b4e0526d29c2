use super::bare_number;
use crate::Kind;

/// A word before the number that says what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Of(Kind),
    /// The nine-digit Standard Book Number, which became the ISBN by gaining a 0.
    Sbn,
}

impl Label {
    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::Of(kind) => kind,
            Self::Sbn => Kind::Isbn,
        }
    }
}

const LABELS: [(&str, Label); 6] = [
    ("ISBN", Label::Of(Kind::Isbn)),
    ("ISSN-L", Label::Of(Kind::Issn)),
    ("ISSN", Label::Of(Kind::Issn)),
    ("ISMN", Label::Of(Kind::Ismn)),
    ("ITEM:", Label::Of(Kind::Item)),
    ("SBN", Label::Sbn),
];
const LEAD_INS: [&str; 6] = ["", "URN:", "E-", "E", "P-", "P"];
const GAP: [char; 6] = [' ', '-', ':', '#', '=', '.'];

/// Splits "ISBN-13: 978..." into its label and the rest.
pub(crate) fn split_label(text: &str) -> (Option<Label>, &str) {
    for rest in LEAD_INS
        .iter()
        .filter_map(|lead_in| strip_word(text, lead_in))
    {
        for (word, label) in LABELS {
            if let Some(rest) = strip_word(rest, word) {
                let rest = rest.trim_start_matches(GAP);
                return (
                    Some(label),
                    if label == Label::Of(Kind::Isbn) {
                        without_digit_count(rest)
                    } else {
                        rest
                    },
                );
            }
        }
    }
    (None, text)
}

pub(super) fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

/// Drops the 13 of "ISBN 13 978...", but not of "ISBN 1305...", where it starts the number.
fn without_digit_count(text: &str) -> &str {
    let Some(after) = text.strip_prefix("10").or(text.strip_prefix("13")) else {
        return text;
    };
    let number = after.trim_start_matches(GAP);
    let is_whole = bare_number(number).is_ok_and(|code| matches!(code.len(), 10 | 13));
    if is_whole || after.trim_start().starts_with(':') {
        number
    } else {
        text
    }
}
