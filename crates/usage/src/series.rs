//! The names under which counts are stored. They are part of the database's format.

/// A way of dividing the day's lookups, with few possible keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Dimension {
    Hour,
    Kind,
    Entry,
    Device,
    Outcome,
    Style,
    Export,
}

impl Dimension {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Hour => "hour",
            Self::Kind => "kind",
            Self::Entry => "entry",
            Self::Device => "device",
            Self::Outcome => "outcome",
            Self::Style => "style",
            Self::Export => "export",
        }
    }
}

/// A league table, with as many keys as the library has books.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Ranking {
    Book = 1,
    Subject = 2,
    NotHeld = 3,
    Typed = 4,
    /// Never shown: it only clears a label of the suspicion of being worn.
    Scanned = 5,
    Uncatalogued = 6,
}

impl Ranking {
    pub(crate) const ALL: [Self; 6] = [
        Self::Book,
        Self::Subject,
        Self::NotHeld,
        Self::Typed,
        Self::Scanned,
        Self::Uncatalogued,
    ];
}
