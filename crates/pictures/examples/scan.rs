//! Prints what `shelfcite scan` does, without building the service. `--camera` first gives each
//! picture only the effort of a camera frame.

use shelfcite_pictures::scan_file;
use shelfcite_reader::{Effort, Options};

fn main() {
    let mut paths = std::env::args().skip(1).peekable();
    let effort = paths
        .next_if_eq("--camera")
        .map_or(Effort::Thorough, |_| Effort::Camera);
    let options = Options::default().with_effort(effort);
    for path in paths {
        match scan_file(&path, &options) {
            Ok(reads) => reads
                .iter()
                .for_each(|read| println!("{path}\t{}\t{}", read.symbology, read.text)),
            Err(error) => eprintln!("{path}: {error}"),
        }
    }
}
