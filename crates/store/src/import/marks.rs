//! A byte of flags for each record, which is all that an import keeps of it in memory.

use std::collections::BTreeMap;

/// Record numbers come in long runs, with gaps where earlier imports were swept away.
const PAGE: i64 = 4096;

#[derive(Default)]
pub(super) struct Marks(BTreeMap<i64, Box<[u8; PAGE as usize]>>);

impl Marks {
    pub fn add(&mut self, record: i64, flags: u8) {
        let page = self
            .0
            .entry(record.div_euclid(PAGE))
            .or_insert_with(|| Box::new([0; _]));
        page[record.rem_euclid(PAGE) as usize] |= flags;
    }

    pub fn get(&self, record: i64) -> u8 {
        let page = self.0.get(&record.div_euclid(PAGE));
        page.map_or(0, |page| page[record.rem_euclid(PAGE) as usize])
    }

    /// The flags of every record that has any.
    pub fn all(&self) -> impl Iterator<Item = u8> {
        self.0
            .values()
            .flat_map(|page| page.iter().copied())
            .filter(|&flags| flags != 0)
    }
}
