//! The line of advice under the preview. It changes slowly enough to be read.

pub const AIM: &str = "Point at the label or the ISBN";

/// A message stays at least this long.
const HOLD_MS: f64 = 1_800.0;
/// Frames in a row that must give the same hint.
const STEADY_FRAMES: u32 = 4;

#[derive(Default)]
pub struct Guidance {
    hint: &'static str,
    frames: u32,
    held_until: f64,
}

impl Guidance {
    /// Takes a frame's hint, and returns the words to show if it is time for them.
    pub fn hint(&mut self, hint: &str, now: f64) -> Option<&'static str> {
        let words = match hint {
            "further" => "Move a little further away",
            "closer" => "Move a little closer",
            "light" => "Find more light",
            "glare" => "Tilt the book away from the glare",
            "still" => "Hold still",
            _ => AIM,
        };
        self.frames = if words == self.hint {
            self.frames + 1
        } else {
            1
        };
        self.hint = words;
        (self.frames >= STEADY_FRAMES && now >= self.held_until).then(|| {
            self.hold(now);
            words
        })
    }

    /// Keeps hints away while something else is shown.
    pub fn hold(&mut self, now: f64) {
        self.held_until = now + HOLD_MS;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_must_be_steady_and_wait_its_turn() {
        let mut guidance = Guidance::default();
        for hint in [
            "light", "still", "light", "still", "light", "light", "light",
        ] {
            assert_eq!(guidance.hint(hint, 0.0), None);
        }
        assert_eq!(guidance.hint("light", 0.0), Some("Find more light"));
        for _ in 0..10 {
            assert_eq!(guidance.hint("still", 500.0), None);
        }
        assert_eq!(guidance.hint("still", 2_000.0), Some("Hold still"));
    }
}
