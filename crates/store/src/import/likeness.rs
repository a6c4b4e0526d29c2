//! Whether two records that share a key, but no control number, are versions of one.

use shelfcite_records::{Record, text};

/// Titles are compared by this many of their letters and digits.
const COMPARED_CHARS: usize = 200;

/// How the later record came to be compared with the earlier.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// They share a barcode, rather than a standard number.
    pub is_barcode: bool,
    pub is_same_file: bool,
}

/// One shared number is not enough: publishers reuse ISBNs, two lists may both count their copies
/// from 1, and many rows may have "on order" for a barcode.
pub(super) fn is_version(earlier: &Record, later: &Record, link: Link) -> bool {
    if earlier == later {
        return true;
    }
    let (old, new) = match (earlier.title(), later.title()) {
        (None, _) => return true,
        // A row with only an ISBN adds a copy, and must not take the book's details away.
        (Some(_), None) => return false,
        (Some(old), Some(new)) => (old, new),
    };
    let isbns = earlier.isbns();
    let is_corrected = match link.is_barcode {
        true if isbns.is_empty() => link.is_same_file,
        true => later.isbns().iter().any(|isbn| isbns.contains(isbn)),
        false => link.is_same_file,
    };
    is_corrected || are_alike(&old, &new)
}

/// The same title, but for a slip or a subtitle. "Maths 1" is not "Maths 2".
fn are_alike(one: &str, other: &str) -> bool {
    let main = |title: &str| plain(title.split(':').next().unwrap_or_default());
    let (whole, other_whole) = (plain(one), plain(other));
    let digits = |title: &str| title.replace(|c: char| !c.is_numeric(), "");
    let slips = 1 + whole.chars().count() / 12;
    main(one) == other_whole
        || main(other) == whole
        || (digits(&whole) == digits(&other_whole)
            && strsim::osa_distance(&whole, &other_whole) <= slips)
}

fn plain(title: &str) -> String {
    let folded = text::fold(title);
    let letters = folded.chars().filter(|c| c.is_alphanumeric());
    letters.take(COMPARED_CHARS).collect()
}
