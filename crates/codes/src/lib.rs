//! Text to identifiers: ISBNs, library barcodes and their kin.
