//! Whether a file that has been read is good enough to go into the catalogue.

use shelfcite_records::{Format, Unusable};

use super::{FileSummary, ImportError, Job};

impl Job<'_> {
    /// `first_fault` is why the first record to be skipped was.
    pub(super) fn conclude(
        &mut self,
        file: FileSummary,
        first_fault: Option<String>,
    ) -> Result<(), ImportError> {
        let FileSummary {
            name,
            loaded,
            skipped,
            unimarc,
            ..
        } = &file;
        let refuse = |reason| {
            Err(ImportError::Refused {
                file: name.clone(),
                reason,
            })
        };
        match first_fault {
            None if *loaded == 0 => {
                return refuse(format!(
                    "it was read as {}, but holds no records",
                    file.format
                ));
            }
            Some(_) if *loaded == 0 && *unimarc > 0 => {
                return refuse(Unusable::Unimarc.to_string());
            }
            Some(fault) if *loaded == 0 => {
                return refuse(format!("no record could be loaded ({fault})"));
            }
            Some(_) if self.options.replace && skipped > loaded => {
                return refuse(format!(
                    "only {loaded} of its {} records could be loaded, which is too few to replace the stock with",
                    loaded + skipped
                ));
            }
            _ => {}
        }
        if file.barcodes.is_empty() {
            let given: Vec<String> = self
                .options
                .barcode_fields
                .iter()
                .map(ToString::to_string)
                .collect();
            let sought = match file.format {
                Format::Csv => "a column headed Barcode".to_owned(),
                _ if given.is_empty() => {
                    "the usual item fields (name another with --barcode-field)".to_owned()
                }
                _ => given.join(" or "),
            };
            self.reporter.warn(Some(name), None, format!("no barcodes were found in {sought}, so these records can be found by ISBN but not by label"));
        }
        self.summary.files.push(file);
        Ok(())
    }
}
