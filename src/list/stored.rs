//! The list's stored form.
//!
//! A list that cannot be read, because it is damaged or a later version wrote it, is never
//! written over. The app moves on to the next key instead.

use super::contents::Contents;

/// Raise it with any change of form, read the old forms here, and add a fixture to
/// `tests/fixtures`.
const VERSION: u32 = 1;
pub const KEY: &str = "shelfcite.list";

/// What storage holds.
#[derive(Debug, Default, PartialEq)]
pub struct Stored {
    /// Where the list is, or where it may go.
    pub key: String,
    pub json: Option<String>,
    pub contents: Contents,
    pub unreadable: Vec<String>,
}

pub fn find(read: &dyn Fn(&str) -> Option<String>) -> Stored {
    let mut stored = Stored {
        key: KEY.to_owned(),
        ..Stored::default()
    };
    while let Some(json) = read(&stored.key) {
        if let Some(contents) = decode(&json) {
            (stored.json, stored.contents) = (Some(json), contents);
            break;
        }
        stored.unreadable.push(json);
        stored.key = format!("{KEY}.{}", stored.unreadable.len() + 1);
    }
    stored
}

pub fn encode(contents: &mut Contents) -> String {
    contents.version = VERSION;
    serde_json::to_string(contents).unwrap_or_default()
}

fn decode(json: &str) -> Option<Contents> {
    serde_json::from_str::<Contents>(json)
        .ok()
        .filter(|contents| contents.version == VERSION)
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = include_str!("../../tests/fixtures/list-v1.json");

    fn find_among(values: &[(&str, &str)]) -> Stored {
        find(&|key| Some(values.iter().find(|(name, _)| *name == key)?.1.to_owned()))
    }

    #[test]
    fn reads_version_1_whole() {
        let mut contents = find_among(&[(KEY, VERSION_1)]).contents;
        assert_eq!((contents.references.len(), contents.waiting.len()), (2, 1));
        let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(json(&encode(&mut contents)), json(VERSION_1));
    }

    #[test]
    fn steps_round_what_it_cannot_read() {
        let later = encode(&mut Contents::default()).replace("\"version\":1", "\"version\":2");
        for unreadable in ["", "{}", "[1]", "null", &VERSION_1[..200], &later] {
            let stored = find_among(&[(KEY, unreadable)]);
            assert_eq!(stored.key, "shelfcite.list.2");
            assert_eq!(stored.unreadable, [unreadable]);
        }
    }

    #[test]
    fn finds_the_list_behind_an_unreadable_one() {
        let stored = find_among(&[(KEY, "?"), ("shelfcite.list.2", VERSION_1)]);
        assert_eq!(stored.contents.references.len(), 2);
    }
}
