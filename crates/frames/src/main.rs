//! Scores the reader on generated frames, or writes them out.

use std::io::Write;
use std::process::ExitCode;

use shelfcite_frames::{Grey, Kind, Sample, Score};
use shelfcite_reader::Effort;

const USAGE: &str = "usage:
  frames score camera|thorough FIRST_SEED COUNT   count right, refused and wrong reads
  frames show SEED                                write one of those frames as PGM
  frames write KIND COUNT WIDTH HEIGHT            write frames as PGM, one after another
KIND is sharp, blurred, degraded, cutoff, text, shelves or stripes. A side is at least 200.";

fn write(image: &Grey) -> bool {
    let mut out = std::io::stdout().lock();
    writeln!(out, "P5 {} {} 255", image.width, image.height)
        .and_then(|()| out.write_all(&image.pixels))
        .is_ok()
}

/// Whether the command succeeded, if it is one.
fn run(arguments: &[&str]) -> Option<bool> {
    let number = |text: &str| text.parse::<u32>().ok().map(u64::from);
    let side = |text: &str| {
        text.parse::<usize>()
            .ok()
            .filter(|side| (200..10_000).contains(side))
    };
    match *arguments {
        ["score", effort @ ("camera" | "thorough"), first, count] => {
            let effort = if effort == "camera" {
                Effort::Camera
            } else {
                Effort::Thorough
            };
            let score = Score::of(number(first)?..number(first)? + number(count)?, effort);
            print!("{score}");
            Some(score.misreads.is_empty())
        }
        ["show", seed] => Some(write(&Score::sample(number(seed)?).1.image)),
        ["write", name, count, width, height] => {
            let kind = Kind::ALL
                .into_iter()
                .find(|kind| format!("{kind:?}").eq_ignore_ascii_case(name))?;
            let size = (side(width)?, side(height)?);
            Some((0..number(count)?).all(|seed| write(&Sample::new(kind, seed, size).image)))
        }
        _ => None,
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Some(succeeded) => ExitCode::from(u8::from(!succeeded)),
        None => {
            eprintln!("{USAGE}");
            ExitCode::from(2)
        }
    }
}
