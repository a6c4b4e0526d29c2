//! The styles on offer, and how an id finds one.

mod own;
mod sheet;
mod style;
mod terms;

use hayagriva::archive::ArchivedStyle;

use crate::error::{Error, excerpt};
pub(crate) use sheet::Sheet;
pub use style::Style;
pub(crate) use terms::Terms;

/// The id of Cite Them Right Harvard.
pub const DEFAULT_STYLE: &str = "harvard-cite-them-right";

/// The styles that come first: id, title, file, and what else people call them.
const FEATURED: [(&str, &str, ArchivedStyle, &[&str]); 8] = [
    (
        DEFAULT_STYLE,
        "Harvard (Cite Them Right)",
        ArchivedStyle::HarvardCiteThemRight,
        &["harvard", "cite-them-right"],
    ),
    (
        "apa",
        "APA 7",
        ArchivedStyle::AmericanPsychologicalAssociation,
        &["apa7", "apa-7", "apa-7th-edition"],
    ),
    (
        "chicago-author-date",
        "Chicago 18 (author-date)",
        ArchivedStyle::ChicagoAuthorDate,
        &["chicago"],
    ),
    (
        "chicago-notes",
        "Chicago 18 (notes and bibliography)",
        ArchivedStyle::ChicagoNotes,
        &["chicago-note-bibliography", "chicago-fullnote-bibliography"],
    ),
    (
        "mla",
        "MLA 9",
        ArchivedStyle::ModernLanguageAssociation,
        &["mla9", "mla-9"],
    ),
    (
        "mhra",
        "MHRA 4 (notes)",
        ArchivedStyle::ModernHumanitiesResearchAssociationNotes,
        &[],
    ),
    (
        "vancouver",
        "Vancouver",
        ArchivedStyle::NlmCitationSequence,
        &["nlm"],
    ),
    (
        "ieee",
        "IEEE",
        ArchivedStyle::InstituteOfElectricalAndElectronicsEngineers,
        &[],
    ),
];

/// hayagriva answers these with MLA 9, which someone who asks for MLA 8 must not be given.
const MISLEADING_NAMES: [&str; 2] = ["mla-8", "modern-language-association-8"];

/// Every style on offer. Making one parses nothing: a style is parsed when first used, and kept.
#[derive(Debug)]
pub struct Styles(Vec<Style>);

impl Default for Styles {
    fn default() -> Self {
        Self::new()
    }
}

impl Styles {
    /// The featured styles, then the rest of hayagriva's by title.
    pub fn new() -> Self {
        let names = |file: ArchivedStyle| {
            let names = file
                .names()
                .iter()
                .copied()
                .filter(|name| !MISLEADING_NAMES.contains(name));
            names.chain([short_id(file.csl_id())])
        };
        let featured = FEATURED.iter().map(|&(id, title, file, aliases)| {
            let names = [id]
                .into_iter()
                .chain(aliases.iter().copied())
                .chain(names(file));
            Style::bundled(file, names, title, true)
        });
        let mut rest: Vec<Style> = ArchivedStyle::all()
            .iter()
            .filter(|file| FEATURED.iter().all(|featured| featured.2 != **file))
            .map(|&file| Style::bundled(file, names(file), file.display_name(), false))
            .collect();
        rest.sort_by_cached_key(|style| style.title().to_lowercase());
        Self(featured.chain(rest).collect())
    }

    /// The featured styles, then the library's own, then the rest.
    pub fn iter(&self) -> impl Iterator<Item = &Style> {
        self.0.iter()
    }

    /// The style with this id, CSL repository id or common name, in any case.
    pub fn get(&self, id: &str) -> Result<&Style, Error> {
        let wanted = normalise(id);
        let found = self.iter().find(|style| style.id() == wanted);
        found
            .or_else(|| self.iter().find(|style| style.names.contains(&wanted)))
            .ok_or_else(|| Error::UnknownStyle {
                id: excerpt(id),
                suggestions: self.near(&wanted),
            })
    }

    /// Adds a library's own style from the text of its CSL file, as a featured style.
    ///
    /// Its id is `id` or else the last part of the file's own id. It replaces a style that has the
    /// same id. A dependent style needs its parent to be here already.
    pub fn add(&mut self, id: Option<&str>, csl: &str) -> Result<&Style, Error> {
        let style = own::read(id, csl, self)?;
        let place = match self.0.iter().position(|other| other.id() == style.id()) {
            Some(place) if self.0[place].is_featured() => {
                let names = self.0.remove(place).names;
                self.0.insert(place, style);
                self.0[place].names.extend(names);
                place
            }
            _ => {
                self.0.retain(|other| other.id() != style.id());
                let place = self.0.partition_point(Style::is_featured);
                self.0.insert(place, style);
                place
            }
        };
        Ok(&self.0[place])
    }

    /// A few ids that resemble the one asked for, or else the featured ones.
    fn near(&self, wanted: &str) -> Vec<String> {
        let likeness = |name: &String| match wanted.len() > 2 && name.contains(wanted) {
            true => 0.9,
            false => strsim::normalized_damerau_levenshtein(name, wanted),
        };
        let mut near: Vec<(f64, &Style)> = self
            .iter()
            .map(|style| (style.names.iter().map(likeness).fold(0.0, f64::max), style))
            .filter(|(likeness, _)| *likeness >= 0.6)
            .collect();
        near.sort_by(|a, b| b.0.total_cmp(&a.0));
        let near: Vec<&Style> = match near.is_empty() {
            true => self.iter().filter(|style| style.is_featured()).collect(),
            false => near.into_iter().take(3).map(|(_, style)| style).collect(),
        };
        near.into_iter()
            .map(|style| style.id().to_owned())
            .collect()
    }
}

/// `apa` from `http://www.zotero.org/styles/apa` or `apa.csl`.
fn short_id(id: &str) -> &str {
    let last = id
        .trim()
        .trim_end_matches('/')
        .rsplit('/')
        .next()
        .unwrap_or(id);
    last.strip_suffix(".csl").unwrap_or(last)
}

/// Lower-case words joined by hyphens, cut well past the length of any real id.
fn normalise(id: &str) -> String {
    let id: String = short_id(id)
        .chars()
        .take(200)
        .flat_map(char::to_lowercase)
        .collect();
    let words: Vec<&str> = id
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.join("-")
}
