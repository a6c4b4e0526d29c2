//! MARC and spreadsheet files to records, and records to CSL items.
