//! Reading a library's own CSL file.

use hayagriva::citationberg as csl;

use super::{Style, Styles, normalise};
use crate::{Error, MAX_STYLE_BYTES};

pub(super) fn read(id: Option<&str>, xml: &str, known: &Styles) -> Result<Style, Error> {
    if xml.len() > MAX_STYLE_BYTES {
        return Err(Error::BadStyle(format!(
            "a style can have {MAX_STYLE_BYTES} bytes, and this one has {}",
            xml.len()
        )));
    }
    let parsed =
        csl::Style::from_xml(xml).map_err(|error| Error::BadStyle(error.source.to_string()))?;
    let info = parsed.info();
    let names: Vec<String> = id
        .into_iter()
        .chain([info.id.as_str()])
        .map(normalise)
        .collect();
    let title = info.title.value.trim().to_owned();
    let csl = match parsed {
        csl::Style::Independent(csl) => csl,
        csl::Style::Dependent(child) => known.get(&child.parent_link.href)?.csl().clone(),
    };
    Ok(Style::own(names, title, csl))
}
