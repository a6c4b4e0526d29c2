use std::slice;
use std::sync::{Arc, OnceLock};

use hayagriva::archive::ArchivedStyle;
use hayagriva::citationberg::{self as csl, StyleClass};
use shelfcite_csl::Item;

use super::Sheet;
use crate::render::Renderer;
use crate::{Entry, Error, Format, Locale, export, limits, list};

/// One citation style.
#[derive(Debug)]
pub struct Style {
    /// The id first, then whatever else finds it.
    pub(super) names: Vec<String>,
    title: String,
    featured: bool,
    source: Source,
}

#[derive(Debug)]
enum Source {
    Bundled(ArchivedStyle, OnceLock<Arc<Sheet>>),
    Own(Arc<Sheet>),
}

impl Style {
    pub(super) fn bundled<'a>(
        file: ArchivedStyle,
        names: impl Iterator<Item = &'a str>,
        title: &str,
        featured: bool,
    ) -> Self {
        Self {
            names: names.map(super::normalise).collect(),
            title: title.to_owned(),
            featured,
            source: Source::Bundled(file, OnceLock::new()),
        }
    }

    pub(super) fn own(names: Vec<String>, title: String, sheet: Arc<Sheet>) -> Self {
        Self {
            names,
            title,
            featured: true,
            source: Source::Own(sheet),
        }
    }

    pub fn id(&self) -> &str {
        &self.names[0]
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether it is one of the eight common styles or the library's own.
    pub fn is_featured(&self) -> bool {
        self.featured
    }

    /// Whether works are cited in footnotes. This parses the style, so do not ask it of them all.
    pub fn is_note(&self) -> bool {
        self.sheet().csl.settings.class == StyleClass::Note
    }

    /// Formats one item on its own. Pages to cite go in its `locator` variable.
    pub fn cite(&self, item: &Item, locale: Locale) -> Result<Entry, Error> {
        Ok(self.bibliography(slice::from_ref(item), locale)?.remove(0))
    }

    /// One entry for each item, in the style's order, with like citations told apart.
    pub fn bibliography(&self, items: &[Item], locale: Locale) -> Result<Vec<Entry>, Error> {
        limits::check(items)?;
        Ok(list::entries(Renderer::new(self.sheet(), locale), items))
    }

    /// The list as a file. BibTeX, RIS and CSL-JSON keep the order given and ignore the style.
    pub fn export(&self, items: &[Item], locale: Locale, format: Format) -> Result<String, Error> {
        limits::check(items)?;
        Ok(export::write(format, items, locale, || {
            list::references(Renderer::new(self.sheet(), locale), items)
        }))
    }

    pub(super) fn sheet(&self) -> &Arc<Sheet> {
        match &self.source {
            Source::Own(sheet) => sheet,
            Source::Bundled(file, parsed) => parsed.get_or_init(|| match file.get() {
                csl::Style::Independent(csl) => Arc::new(Sheet::new(csl)),
                csl::Style::Dependent(_) => unreachable!("a test formats with every bundled style"),
            }),
        }
    }
}
