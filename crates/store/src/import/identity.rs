//! Which earlier records the new ones supersede.
//!
//! A control number alone proves nothing, as every system counts from 1. Two records are versions
//! of one if they share a barcode, a standard number or a description, *and* have the same number
//! or, without one, a [`likeness`](super::likeness). The earlier is then dropped, unless that would
//! lose a barcode which may be another branch's copy: it then stays, to be found by that barcode.

use std::collections::HashMap;
use std::iter;

use shelfcite_records::Record;

use super::Summary;
use super::likeness::{Link, is_version};
use super::marks::Marks;
use crate::catalogue::KeyKind;

/// How many of the records that share a key are read, to see if they differ.
pub(super) const COMPARED: usize = 10;

/// The record was in the catalogue before this import.
const EARLIER: u8 = 1;
/// A later version of it is being imported.
const MATCHED: u8 = 2;
/// That version is from the same export, so its list of copies is the whole list.
const REPLACED: u8 = 4;
/// It has a barcode of which the import says nothing.
const HAS_OTHER_COPY: u8 = 8;

/// One record that has a key.
#[derive(Clone, Copy, Debug)]
pub(super) struct Holder {
    pub record: i64,
    /// The hash of its control number, or 0.
    pub number: i64,
    /// The hash of its file's path.
    pub origin: i64,
    /// Which file of this import it is from, counted from 1; or 0 for an earlier import.
    pub file: u32,
}

/// All the records that have one key, oldest first.
#[derive(Default)]
pub(super) struct Group {
    pub kind: u8,
    pub value: String,
    pub holders: Vec<Holder>,
    /// The later version of each holder.
    successors: Vec<Option<Holder>>,
}

impl Group {
    pub fn is_barcode(&self) -> bool {
        self.kind == KeyKind::Barcode as u8
    }

    pub fn is_imported(&self) -> bool {
        self.holders.last().is_some_and(|newest| newest.file > 0)
    }

    /// Finds each holder's later version, once the group is complete.
    pub fn pair(&mut self, read: impl Fn(i64) -> rusqlite::Result<Record>) -> rusqlite::Result<()> {
        self.successors.clear();
        let mut newest = HashMap::new();
        if self.holders.len() > 1 {
            newest.extend(self.holders.iter().map(|holder| (holder.number, *holder)));
        }
        for holder in &self.holders {
            let namesake = newest.get(&holder.number).copied();
            let successor = match holder.number {
                // Spreadsheets that are imported together list different stock.
                0 if holder.file > 0 => None,
                0 if self.kind != KeyKind::Description as u8 => self.later_like(holder, &read)?,
                _ => namesake.filter(|later| later.file > holder.file),
            };
            self.successors.push(successor);
        }
        Ok(())
    }

    /// The imported record that is a version of an earlier one without a control number.
    fn later_like(
        &self,
        holder: &Holder,
        read: impl Fn(i64) -> rusqlite::Result<Record>,
    ) -> rusqlite::Result<Option<Holder>> {
        let imported = self.holders.iter().rev().take(COMPARED);
        // A spreadsheet's row is known by its barcode, even when MARC takes its place.
        for later in imported.filter(|it| it.file > 0 && (it.number == 0 || self.is_barcode())) {
            let link = Link {
                is_barcode: self.is_barcode(),
                is_same_file: later.origin == holder.origin,
            };
            if is_version(&read(holder.record)?, &read(later.record)?, link) {
                return Ok(Some(*later));
            }
        }
        Ok(None)
    }

    fn with_successors(&self) -> impl Iterator<Item = (Holder, Option<Holder>)> {
        iter::zip(&self.holders, &self.successors).map(|(holder, later)| (*holder, *later))
    }

    /// Whether this is a barcode that the import gives only to records which did not have it.
    /// If an earlier holder still has it, the others may be bound in the same volume.
    fn has_moved(&self) -> bool {
        self.is_barcode()
            && self.is_imported()
            && !self
                .with_successors()
                .any(|(holder, successor)| holder.file == 0 && successor.is_some())
    }
}

/// Sees every group once to learn what becomes of each record, then again to say which keys stay.
pub(super) struct Judge {
    marks: Marks,
    replace: bool,
}

impl Judge {
    pub fn new(replace: bool) -> Self {
        Self {
            marks: Marks::default(),
            replace,
        }
    }

    pub fn study(&mut self, group: &Group) {
        for (holder, successor) in group.with_successors() {
            let is_earlier = holder.file == 0;
            let fate = match successor {
                _ if group.kind == KeyKind::OtherIsbn as u8 => 0,
                Some(later)
                    if holder.number != 0
                        && (group.is_barcode() || later.origin == holder.origin) =>
                {
                    MATCHED | REPLACED
                }
                Some(_) => MATCHED,
                None if !group.is_barcode() => 0,
                None if !is_earlier || !group.is_imported() => HAS_OTHER_COPY,
                None => 0,
            };
            self.marks
                .add(holder.record, fate | if is_earlier { EARLIER } else { 0 });
        }
    }

    /// Who has the key from now on.
    pub fn survivors(&self, group: &Group) -> Vec<Holder> {
        let has_moved = group.has_moved();
        let survivors = group.with_successors().filter(|(holder, successor)| {
            let flags = self.marks.get(holder.record);
            let is_reassigned = holder.file == 0
                && group.is_barcode()
                && group.is_imported()
                && (has_moved || flags & MATCHED != 0);
            successor.is_none() && !is_reassigned && !self.is_dropped(flags)
        });
        survivors.map(|(holder, _)| holder).collect()
    }

    /// The earlier record that a barcode has left for another.
    pub fn moved_from(&self, group: &Group) -> Option<i64> {
        let first = group.holders.first()?;
        (first.file == 0 && group.has_moved()).then_some(first.record)
    }

    pub fn count_dropped(&self, summary: &mut Summary) {
        for flags in self.marks.all().filter(|&flags| self.is_dropped(flags)) {
            if flags & MATCHED == 0 {
                summary.withdrawn += 1;
            } else {
                summary.updated += 1;
            }
        }
    }

    fn is_dropped(&self, flags: u8) -> bool {
        flags & REPLACED != 0
            || flags & (MATCHED | HAS_OTHER_COPY) == MATCHED
            || (self.replace && flags & EARLIER != 0)
    }
}
