use std::fmt;

use super::Report;

/// The report for a terminal, less the rows that are zero.
impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.headline())?;
        for section in self
            .sections()
            .filter(|section| section.rows.iter().any(|row| row.count > 0))
        {
            writeln!(f, "\n{}", section.title)?;
            for row in section.rows.iter().filter(|row| row.count > 0) {
                let name = format!("{}  {}", section.number(row).unwrap_or_default(), row.label);
                writeln!(
                    f,
                    "{:>9}  {}",
                    row.count,
                    name.trim().replace(char::is_control, " ")
                )?;
            }
        }
        if !self.sources.is_empty() {
            writeln!(
                f,
                "\nSources\n{:>9}{:>9}{:>10}{:>9}",
                "asked", "failed", "over 1 s", "mean ms"
            )?;
        }
        for row in &self.sources {
            writeln!(
                f,
                "{:>9}{:>9}{:>10}{:>9.1}  {}",
                row.asked, row.failed, row.slow, row.mean_ms, row.source
            )?;
        }
        Ok(())
    }
}
