use std::io::{self, Write};

use anyhow::Result;

use crate::cli::{Common, Stats, StatsFormat};
use crate::service::Counter;
use crate::settings::Settings;

pub fn run(options: &Stats, common: &Common, settings: &Settings) -> Result<()> {
    let counter = Counter::new(common.existing_database()?, settings);
    let days = counter.days(options.from.as_deref(), options.to.as_deref())?;
    let report = counter.report(days, &settings.citations.styles)?;
    let mut out = io::stdout().lock();
    match options.format {
        StatsFormat::Text => write!(out, "{report}")?,
        StatsFormat::Csv => report.write_csv(out)?,
        StatsFormat::Json => writeln!(out, "{}", serde_json::to_string_pretty(&report)?)?,
    }
    Ok(())
}
