use std::io::{self, Write};

use anyhow::Result;
use shelfcite_store::{Event, ImportOptions};

use super::progress::Progress;
use crate::cli::{Common, Import};
use crate::settings::Settings;

pub fn run(asked: Import, common: &Common, settings: &Settings) -> Result<()> {
    let mut options = ImportOptions::default();
    options.barcode_fields = asked.barcode_field;
    options.replace = asked.replace;
    options.encoding = asked.encoding;
    options.classifier = settings.classifier.clone();

    let mut progress = Progress::start();
    let summary = common
        .database()?
        .import(&asked.files, &options, |event| match event {
            Event::Warning(warning) => progress.say(warning),
            Event::Progress(state) => progress.show(state),
        })?;
    progress.clear();
    Ok(writeln!(io::stdout(), "{summary}")?)
}
