use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

/// Says on standard error how far a long job has got. A short job says nothing.
pub struct Progress {
    /// A terminal has one line rewritten often; a log gets a new line now and then.
    in_terminal: bool,
    last: Instant,
    showing: bool,
}

impl Progress {
    pub fn start() -> Self {
        Self {
            in_terminal: io::stderr().is_terminal(),
            last: Instant::now(),
            showing: false,
        }
    }

    pub fn show(&mut self, state: impl Display) {
        if self.last.elapsed() < Duration::from_millis(if self.in_terminal { 250 } else { 2000 }) {
            return;
        }
        self.clear();
        eprint!("{state}{}", if self.in_terminal { "" } else { "\n" });
        (self.last, self.showing) = (Instant::now(), self.in_terminal);
    }

    /// Makes way for other output.
    pub fn clear(&mut self) {
        if std::mem::take(&mut self.showing) {
            eprint!("\r\x1b[K");
        }
    }

    pub fn say(&mut self, message: impl Display) {
        self.clear();
        eprintln!("{message}");
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
