use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use shelfcite_pictures::scan_file;
use shelfcite_reader::{Options, TelepenMode};

use super::progress::Progress;
use crate::settings::Settings;

/// Returns whether every file was a picture. One with no barcode in it is no failure.
pub fn run(images: &[PathBuf], settings: &Settings) -> Result<bool> {
    let options = Options::default().with_telepen(if settings.telepen_ascii {
        TelepenMode::Ascii
    } else {
        TelepenMode::Numeric
    });
    let mut progress = Progress::start();
    let mut all_opened = true;
    for (done, image) in images.iter().enumerate() {
        progress.show(format_args!("Scanned {done} of {} pictures", images.len()));
        match scan_file(image, &options) {
            Ok(reads) if reads.is_empty() => progress.say(format_args!(
                "{}: no barcode could be read",
                image.display()
            )),
            Ok(reads) => {
                progress.clear();
                for read in reads {
                    writeln!(
                        io::stdout(),
                        "{}\t{}\t{}",
                        image.display(),
                        read.symbology,
                        escaped(&read.text)
                    )?;
                }
            }
            Err(error) => {
                progress.say(format_args!("{}: {error}", image.display()));
                all_opened = false;
            }
        }
    }
    Ok(all_opened)
}

/// A barcode may hold tabs, line breaks and terminal escapes.
fn escaped(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_control() {
                format!("\\x{:02x}", u32::from(c))
            } else {
                c.to_string()
            }
        })
        .collect()
}
