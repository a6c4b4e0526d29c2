//! Any file can be read to its end, and each record in it stored and cited.

#![no_main]

use shelfcite_records::{BarcodeField, Reader, Record};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for record in Reader::new(file).into_iter().flatten().flatten() {
        let restored = Record::from_stored(record.stored().to_owned());
        assert_eq!(restored.as_ref(), Some(&record));
        assert_eq!(record.to_item().err(), record.check().err());
        let mut barcodes = record.barcodes(BarcodeField::USUAL);
        assert!(barcodes.all(|(_, barcode)| !barcode.is_empty()));
    }
});
