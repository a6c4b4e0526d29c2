use std::io;

use super::Report;

impl Report {
    /// Writes every table as one sheet that Excel opens as it is meant.
    pub fn write_csv(&self, mut out: impl io::Write) -> io::Result<()> {
        // Without the byte-order mark Excel assumes a legacy code page.
        out.write_all("\u{feff}".as_bytes())?;
        let mut sheet = csv::WriterBuilder::new()
            .terminator(csv::Terminator::CRLF)
            .from_writer(out);
        sheet.write_record([
            "Table",
            "Name",
            "Number",
            "Count",
            "Failed",
            "Over a second",
            "Mean ms",
        ])?;
        sheet.write_record([
            "Total",
            &inert(&self.headline()),
            "",
            &self.lookups.to_string(),
            "",
            "",
            "",
        ])?;
        for section in self.sections() {
            let is_days = std::ptr::eq(section.rows, &self.days[..]);
            for row in section.rows {
                // A date in ISO form is one that a spreadsheet can sort and chart.
                let name = inert(if is_days { &row.key } else { &row.label });
                sheet.write_record([
                    section.title,
                    &name,
                    &section.number(row).unwrap_or_default(),
                    &row.count.to_string(),
                    "",
                    "",
                    "",
                ])?;
            }
        }
        for row in &self.sources {
            let [asked, failed, slow, mean] =
                [row.asked, row.failed, row.slow, row.mean_ms.round() as i64]
                    .map(|figure| figure.to_string());
            sheet.write_record([
                "Sources",
                &inert(&row.source),
                "",
                &asked,
                &failed,
                &slow,
                &mean,
            ])?;
        }
        sheet.flush()
    }
}

/// Text that no spreadsheet will run as a formula. Where the list separator is a semicolon, Excel
/// starts a new cell after each one, so what follows those is guarded too.
fn inert(text: &str) -> String {
    let guard = |part: &str| {
        if part
            .trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@'])
        {
            format!("'{part}")
        } else {
            part.to_owned()
        }
    };
    text.replace(char::is_control, " ")
        .split(';')
        .map(guard)
        .collect::<Vec<_>>()
        .join(";")
}
