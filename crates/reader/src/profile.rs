//! Grey levels along a line that crosses the bars.

use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Profile {
    pub levels: Vec<f32>,
    /// The strip's sample number for the first level.
    pub first: usize,
    /// The levels that lie in the located region.
    pub core: Range<usize>,
    /// Where the line is along the bars.
    pub v: f32,
}

impl Profile {
    /// The typical depth of the bars: the median over parts of the core of each part's range.
    pub fn contrast(&self) -> f32 {
        let core = &self.levels[self.core.clone()];
        let mut ranges: Vec<f32> = core
            .chunks(core.len() / 9 + 1)
            .map(bounds)
            .map(|(low, high)| high - low)
            .collect();
        quantile(&mut ranges, 0.5)
    }

    /// Whether the core has enough turns for a symbol, less evenly spaced than a fence or lines
    /// of text.
    pub fn looks_like_bars(&self) -> bool {
        let turns = turns(
            &self.levels[self.core.clone()],
            (0.15 * self.contrast()).max(2.0),
        );
        let mut periods: Vec<f32> = turns
            .windows(3)
            .map(|three| (three[2] - three[0]) as f32)
            .collect();
        periods.len() >= 10 && quantile(&mut periods, 0.85) > 1.3 * quantile(&mut periods, 0.15)
    }
}

/// The lowest and highest of the values.
pub(crate) fn bounds(values: &[f32]) -> (f32, f32) {
    let (mut low, mut high) = (f32::MAX, f32::MIN);
    for &value in values {
        low = if value < low { value } else { low };
        high = if value > high { value } else { high };
    }
    (low, high)
}

/// The value that this share of the values lie below, or 0 if there are none. Reorders them.
pub(crate) fn quantile(values: &mut [f32], share: f32) -> f32 {
    values.sort_unstable_by(f32::total_cmp);
    values
        .get((share * values.len() as f32) as usize)
        .or(values.last())
        .copied()
        .unwrap_or(0.0)
}

pub(crate) fn dot(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The cosine between two rows of values whose means are near zero.
pub(crate) fn correlation(a: &[f32], b: &[f32]) -> f32 {
    dot(a, b) / (dot(a, a) * dot(b, b) + 1e-3).sqrt()
}

/// Where the peaks and troughs are, by turns, that differ from the next by more than `least`.
pub(crate) fn turns(levels: &[f32], least: f32) -> Vec<usize> {
    let mut turns = Vec::new();
    let (mut low, mut high, mut rising) = (0, 0, None);
    for (i, &level) in levels.iter().enumerate() {
        if level > levels[high] {
            high = i;
        }
        if level < levels[low] {
            low = i;
        }
        if rising != Some(false) && level < levels[high] - least {
            turns.push(high);
            (low, rising) = (i, Some(false));
        } else if rising != Some(true) && level > levels[low] + least {
            turns.push(low);
            (high, rising) = (i, Some(true));
        }
    }
    turns.extend(rising.map(|rising| if rising { high } else { low }));
    turns
}
