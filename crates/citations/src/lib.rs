//! CSL items to references, bibliographies and export files.
