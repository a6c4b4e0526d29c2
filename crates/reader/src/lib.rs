//! Grey pixels to barcodes.
