//! From a class number to the subject that it is counted under.

const DEWEY: [&str; 10] = [
    "Computing and general works",
    "Philosophy and psychology",
    "Religion",
    "Social sciences",
    "Language",
    "Science",
    "Technology and medicine",
    "Arts",
    "Literature",
    "History and geography",
];

/// The first three digits of a Dewey number or the letters of a Library of Congress one, and the
/// broad subject that they fall under. Other systems are counted by their first word.
pub(crate) fn subject(class_number: &str) -> Option<(String, &'static str)> {
    let class_number = class_number.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (letters, rest) = class_number.split_at(
        class_number
            .find(|c: char| !c.is_ascii_uppercase())
            .unwrap_or(class_number.len()),
    );
    let digits = rest
        .trim_start()
        .bytes()
        .take_while(u8::is_ascii_digit)
        .count();
    match (letters.as_bytes(), digits) {
        ([], 3) => Some((
            rest[..3].to_owned(),
            DEWEY[usize::from(rest.as_bytes()[0] - b'0')],
        )),
        ([first, ..], 1..) if letters.len() <= 3 => Some((letters.to_owned(), congress(*first))),
        _ => class_number
            .split_whitespace()
            .next()
            .map(|word| (word.chars().take(12).collect(), "")),
    }
}

fn congress(letter: u8) -> &'static str {
    match letter {
        b'A' => "General works",
        b'B' => "Philosophy, psychology and religion",
        b'C'..=b'F' => "History",
        b'G' => "Geography and anthropology",
        b'H' => "Social sciences",
        b'J' => "Politics",
        b'K' => "Law",
        b'L' => "Education",
        b'M' => "Music",
        b'N' => "Fine arts",
        b'P' => "Language and literature",
        b'Q' => "Science",
        b'R' | b'W' => "Medicine",
        b'S' => "Agriculture",
        b'T' => "Technology",
        b'U' | b'V' => "Military and naval science",
        b'Z' => "Books and libraries",
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use super::subject;

    #[test]
    fn class_numbers_fall_under_their_subjects() {
        assert_eq!(subject("823/.7 AUS"), Some(("823".into(), "Literature")));
        assert_eq!(
            subject("[005.133]"),
            Some(("005".into(), "Computing and general works"))
        );
        assert_eq!(subject("QA 76.73.C15"), Some(("QA".into(), "Science")));
        assert_eq!(subject("Fiction AUS"), Some(("Fiction".into(), "")));
        assert_eq!(subject(" - "), None);
    }
}
