//! One module for each kind of catalogue.

mod aleph;
mod alma;
mod crossref;
mod google_books;
mod json;
mod koha;
mod local;
mod marc;
mod openlibrary;
mod sru;

pub use local::Local;

use crate::net::Http;
use crate::settings::{Dialect, Preset, Secret, SourceSettings, SourceType};
use crate::source::Source;

/// The source that the settings describe, or what is wrong with its secrets.
pub fn connect(settings: &SourceSettings, http: Http) -> Result<Box<dyn Source>, String> {
    let (table, address) = (&settings.0, settings.address());
    let key = table.key.as_ref().map(Secret::reveal).transpose()?;
    let login = Login::of(&table.user, &table.password)?;
    Ok(match (table.source_type, key) {
        (SourceType::Aleph, _) => Box::new(aleph::Aleph::new(http, &address, table, login)),
        (SourceType::Alma, None) => Box::new(alma::sru(http, address, table)),
        (SourceType::Alma, Some(key)) => Box::new(alma::Alma::new(http, address, table, key)),
        (SourceType::Koha, _) => {
            let client = Login::of(&table.client_id, &table.client_secret)?;
            Box::new(koha::Koha::new(http, address, table, login, client))
        }
        (SourceType::Sru, _) => {
            let dialect = table.preset.map_or(Dialect::BATH, Preset::dialect);
            Box::new(sru::Sru::new(http, address, table, &dialect).signing_in(login))
        }
        (SourceType::Openlibrary, _) => {
            Box::new(openlibrary::OpenLibrary::new(http, address, table))
        }
        (SourceType::GoogleBooks, key) => {
            Box::new(google_books::GoogleBooks::new(http, &address, table, key))
        }
        (SourceType::Crossref, _) => Box::new(crossref::Crossref::new(http, address)),
    })
}

/// A name and its password, revealed. It has no `Debug` form.
struct Login {
    user: String,
    password: String,
}

impl Login {
    fn of(user: &Option<Secret>, password: &Option<Secret>) -> Result<Option<Self>, String> {
        let (Some(user), Some(password)) = (user, password) else {
            return Ok(None);
        };
        Ok(Some(Self {
            user: user.reveal()?,
            password: password.reveal()?,
        }))
    }
}
