//! Under a good heading, any rows can be read and cited.

#![no_main]

use shelfcite_records::{Format, Reader};

const HEADING: &[u8] = b"Author,Title,Barcode,ISBN,Edition,Year,Place,Publisher,Editor,Language\n";

libfuzzer_sys::fuzz_target!(|rows: &[u8]| {
    let file = [HEADING, rows].concat();
    let reader = Reader::new(&file[..]).into_iter();
    let spreadsheet = reader.filter(|reader| reader.format() == Format::Csv);
    for row in spreadsheet.flatten().flatten() {
        assert!(row.to_item().is_ok());
        assert!(row.isbns().iter().all(|isbn| isbn.len() == 13));
        assert!(row.row_barcodes().iter().all(|code| !code.is_empty()));
    }
});
