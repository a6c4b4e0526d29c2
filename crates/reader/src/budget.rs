//! A limit on the work that one frame may cause.

use crate::Effort;

/// Work left, in steps of about one multiplication and addition.
///
/// Work is counted rather than timed, so a frame gives the same result on every device.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new(effort: Effort) -> Self {
        Self(match effort {
            Effort::Camera => 30_000_000,
            Effort::Thorough => 300_000_000,
        })
    }

    pub fn spend(&mut self, steps: usize) {
        self.0 = self.0.saturating_sub(steps);
    }

    /// Leaves only enough for a few more sharp barcodes, or one blurred one.
    pub fn wind_down(&mut self) {
        self.0 = self.0.min(7_000_000);
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}
