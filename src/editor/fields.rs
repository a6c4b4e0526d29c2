//! The CSL types, roles and variables, in the words of a form.

pub const TYPES: [(&str, &str); 12] = [
    ("book", "Book"),
    ("chapter", "Chapter of a book"),
    ("article-journal", "Journal article"),
    ("periodical", "Periodical"),
    ("paper-conference", "Conference paper"),
    ("thesis", "Thesis"),
    ("report", "Report"),
    ("musical_score", "Musical score"),
    ("map", "Map"),
    ("motion_picture", "Film"),
    ("song", "Sound recording"),
    ("webpage", "Web page"),
];

pub const ROLES: [(&str, &str); 9] = [
    ("author", "Author"),
    ("editor", "Editor"),
    ("translator", "Translator"),
    ("container-author", "Author of the whole book"),
    ("compiler", "Compiler"),
    ("composer", "Composer"),
    ("director", "Director"),
    ("illustrator", "Illustrator"),
    ("performer", "Performer"),
];

pub const DATES: [&str; 3] = ["issued", "accessed", "original-date"];

/// Each variable, its label, and the types that usually have it, where `*` is all of them.
const VARIABLES: [(&str, &str, &str); 20] = [
    (
        "container-title",
        "Book or journal that it is in",
        "chapter article-journal paper-conference",
    ),
    (
        "page",
        "First and last page",
        "chapter article-journal paper-conference",
    ),
    ("issued", "Year", "*"),
    ("edition", "Edition", "book chapter musical_score map"),
    (
        "publisher",
        "Publisher",
        "book chapter periodical paper-conference thesis report musical_score map motion_picture song",
    ),
    (
        "publisher-place",
        "Place of publication",
        "book chapter report musical_score map",
    ),
    ("volume", "Volume", "article-journal"),
    ("issue", "Issue", "article-journal"),
    ("locator", "Pages that you cite", "*"),
    ("collection-title", "Series", ""),
    ("collection-number", "Number in the series", ""),
    ("genre", "Kind of work", "thesis report"),
    ("medium", "Medium", "motion_picture song"),
    ("scale", "Scale", "map"),
    ("original-date", "Year first published", ""),
    ("ISBN", "ISBN", ""),
    ("ISSN", "ISSN", ""),
    ("DOI", "DOI", "article-journal"),
    ("URL", "Web address", "webpage"),
    ("accessed", "Date accessed (year-month-day)", "webpage"),
];

/// Variables that have a control of their own, or are not the user's concern.
const ELSEWHERE: [&str; 3] = ["id", "type", "title"];

pub struct Variable {
    pub name: String,
    pub label: String,
    /// Shown at once, rather than under "More fields".
    pub is_main: bool,
}

/// Every variable that can be edited: the usual ones, then any other text that the item holds.
pub fn variables(item: &shelfcite_csl::Item) -> Vec<Variable> {
    let kind = item.text("type").unwrap_or("book");
    let usual = VARIABLES.iter().map(|(name, label, types)| Variable {
        name: (*name).to_owned(),
        label: (*label).to_owned(),
        is_main: types.split(' ').any(|usual| usual == kind || usual == "*")
            || (item.0.contains_key(*name) && !name.starts_with("IS")),
    });
    let is_other = |name: &&String| {
        item.text_or_number(name).is_some()
            && !ELSEWHERE.contains(&name.as_str())
            && VARIABLES.iter().all(|(usual, ..)| usual != name)
    };
    let others = item.0.keys().filter(is_other).map(|name| {
        let mut label = name.replace(['-', '_'], " ");
        if let Some(first) = label.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        Variable {
            name: name.clone(),
            label,
            is_main: false,
        }
    });
    usual.chain(others).collect()
}
