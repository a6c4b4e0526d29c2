//! Evidence over successive frames.

use crate::geometry::{centre, length, overlap};
use crate::pipeline::{Sighting, examine};
use crate::votes::ENOUGH;
use crate::{Corners, Frame, Hint, Options, Scan};

/// Frames in a row without a text after which it is forgotten.
const PATIENCE: u32 = 4;
/// More than any one frame can give: two reads, or four frames that each fell just short.
const CONFIRMING: f32 = 2.0 * ENOUGH;
/// The share of its length that a barcode moves between frames before the hint is to hold still.
/// With no barcode found, it is the share of pixels that change by more than noise could.
const SHAKE: f32 = 0.04;
const CHANGE: u8 = 20;

/// Scans a camera's frames, and confirms a read when they agree.
///
/// A text is only ever reported for a frame that itself shows it, so one book's evidence cannot
/// be credited to the next.
#[derive(Debug, Default)]
pub struct Tracker {
    tracks: Vec<Track>,
    region: Option<Corners>,
    /// A few of the last frame's pixels.
    glimpse: Vec<u8>,
}

#[derive(Debug)]
struct Track {
    sighting: Sighting,
    missed: u32,
}

impl Tracker {
    pub fn new() -> Self {
        Self::default()
    }

    /// Forgets all evidence.
    pub fn reset(&mut self) {
        *self = Self::default();
    }

    pub fn scan(&mut self, frame: Frame, options: &Options) -> Scan {
        let (sightings, mut scan) = examine(frame, options);
        let last = std::mem::replace(&mut self.glimpse, frame.sparse().collect());
        let repeated = last == self.glimpse;
        self.forget(&sightings, scan.region.is_some());
        for sighting in sightings {
            let is_read = sighting.weight >= ENOUGH;
            let total = self.add(sighting, repeated);
            if is_read || total.read.confirmed {
                scan.reads.push(total.read.clone());
            }
        }
        if !scan.reads.is_empty() {
            scan.hint = None;
        } else if self.is_shaking(&scan, &last) {
            scan.hint = Some(Hint::Still);
        }
        self.region = scan.region;
        scan
    }

    /// Whether blur, or a barcode that does not read, goes with movement since the last frame.
    fn is_shaking(&self, scan: &Scan, last: &[u8]) -> bool {
        match (scan.hint, self.region.zip(scan.region)) {
            (None | Some(Hint::Further), Some((before, now))) => {
                (centre(&now) - centre(&before)).length() > SHAKE * length(&now)
            }
            (Some(Hint::Further), None) => {
                let changed = last
                    .iter()
                    .zip(&self.glimpse)
                    .filter(|(a, b)| a.abs_diff(**b) > CHANGE);
                changed.count() as f32 > SHAKE * self.glimpse.len() as f32
            }
            _ => false,
        }
    }

    /// Drops texts that have been out of sight too long, or whose place another has taken.
    fn forget(&mut self, sightings: &[Sighting], bars_in_view: bool) {
        self.tracks.retain_mut(|track| {
            let known = &track.sighting.read;
            let seen = sightings.iter().any(|now| now.read.agrees_with(known));
            let replaced = sightings
                .iter()
                .any(|now| overlap(&now.read.corners, &known.corners));
            track.missed += if bars_in_view { 1 } else { 2 };
            seen || !replaced && track.missed < PATIENCE
        });
    }

    fn add(&mut self, mut sighting: Sighting, repeated: bool) -> &Sighting {
        // Seeing the very same pixels again does not make doubtful evidence any better.
        sighting.weight = if sighting.weight < if repeated { ENOUGH } else { ENOUGH / 2.0 } {
            0.0
        } else {
            sighting.weight.min(ENOUGH)
        };
        if let Some(at) = self
            .tracks
            .iter()
            .position(|track| track.sighting.read.agrees_with(&sighting.read))
        {
            sighting.weight += self.tracks.swap_remove(at).sighting.weight;
        }
        sighting.read.confirmed = sighting.weight >= CONFIRMING;
        self.tracks.push(Track {
            sighting,
            missed: 0,
        });
        &self.tracks[self.tracks.len() - 1].sighting
    }
}
