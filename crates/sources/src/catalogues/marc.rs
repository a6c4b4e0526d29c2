//! MARC records in a reply, and whether they are what was asked for.

use shelfcite_codes::{Identifier, Kind, isbn10};
use shelfcite_records::{BarcodeField, Record};

use crate::fault::Fault;
use crate::net::xml::Element;
use crate::source::{Answer, Hit};

/// Records asked for at once. An ISBN search also finds chapters, reviews and other formats.
pub const PAGE_SIZE: usize = 20;
/// Works bound together share a barcode. More records than this means that the index is wrong.
pub const MOST_ON_ONE_BARCODE: usize = 5;

/// How far a barcode search can be trusted when its records do not repeat the barcode.
#[derive(Clone, Copy, PartialEq)]
pub enum Index {
    /// The system's own index of barcodes.
    Exact,
    /// A query from the settings, which may match more than barcodes.
    Unproven,
    /// One that has just matched more records than a barcode could.
    TooBroad,
}

/// The forms in which a catalogue may have indexed the identifier.
pub fn spellings(identifier: &Identifier) -> Vec<String> {
    let value = &identifier.value;
    let older = match identifier.kind {
        Kind::Isbn => isbn10(value),
        Kind::Ismn => value
            .strip_prefix("9790")
            .map(|digits| format!("M{digits}")),
        Kind::Item | Kind::Issn | Kind::Doi => None,
    };
    [value.clone()].into_iter().chain(older).collect()
}

pub fn is_barcode(written: &str, asked: &Identifier) -> bool {
    written.replace(' ', "").eq_ignore_ascii_case(&asked.value)
}

/// The first record, in MARCXML or Aleph's oai_marc, at any depth within the element.
pub fn from_xml(wrapper: &Element) -> Result<Record, Fault> {
    let fields = holder_of_fields(wrapper).ok_or_else(|| {
        Fault::isolated("sent a record that is not MARCXML")
            .advise("For SRU, set `schema` to the server's name for MARC 21 in XML.")
    })?;
    let mut record = Record::new("");
    for field in &fields.children {
        let tag = field
            .attribute("tag")
            .or(field.attribute("id"))
            .unwrap_or_default();
        let letter = |element: &Element, names: [&str; 2]| {
            let value = names.iter().find_map(|name| element.attribute(name));
            value.and_then(|value| value.chars().next()).unwrap_or(' ')
        };
        // Aleph writes a blank as ^, and in fixed fields also as a hyphen.
        let is_aleph = matches!(field.name.as_str(), "fixfield" | "varfield");
        let text = |element: &Element, blanks: &[char]| match is_aleph {
            true => element.raw_text().replace(blanks, " "),
            false => element.raw_text().to_owned(),
        };
        match (field.name.as_str(), tag) {
            ("leader", _) | ("fixfield", "LDR") => record.set_leader(&text(field, &['-', '^'])),
            ("controlfield" | "fixfield", _) => record.push_control(tag, &text(field, &['-', '^'])),
            ("datafield" | "varfield", _) => record.push_data(
                tag,
                [letter(field, ["ind1", "i1"]), letter(field, ["ind2", "i2"])],
                field
                    .all("subfield")
                    .map(|part| (letter(part, ["code", "label"]), text(part, &['^']))),
            ),
            _ => {}
        }
    }
    Ok(record)
}

fn holder_of_fields(element: &Element) -> Option<&Element> {
    if element
        .child("datafield")
        .or(element.child("varfield"))
        .is_some()
    {
        return Some(element);
    }
    element.children.iter().find_map(holder_of_fields)
}

/// The records that are what was asked for. With none, one that could not be read might have
/// been it, so the answer is that fault rather than "not found".
pub fn hits(identifier: &Identifier, page: Vec<Result<Record, Fault>>, index: Index) -> Answer {
    let (mut records, mut faults) = (Vec::new(), Vec::new());
    for entry in page {
        match entry {
            Ok(record) if record.is_unimarc() => faults.push(unimarc()),
            Ok(record) => records.push(record),
            Err(fault) => faults.push(fault),
        }
    }
    if identifier.kind == Kind::Item {
        keep_those_with_the_copy(&mut records, identifier, index)?;
    } else {
        records.retain(|record| !is_part_of_another(record));
    }
    let mut hits: Vec<Hit> = records
        .iter()
        .filter_map(|record| hit(record, identifier))
        .collect();
    if hits
        .extract_if(.., |hit| hit.item.text("title").is_none())
        .count()
        > 0
    {
        faults.push(Fault::isolated(
            "has a record for it, but one with no title",
        ));
    }
    match faults.into_iter().next() {
        Some(fault) if hits.is_empty() => Err(fault),
        _ => Ok(hits),
    }
}

/// None if the record lacks the number. A barcode is the caller's to confirm.
pub fn hit(record: &Record, identifier: &Identifier) -> Option<Hit> {
    let has = |numbers: Vec<String>| numbers.contains(&identifier.value);
    let is_own = match identifier.kind {
        Kind::Item => true,
        Kind::Isbn => has(record.isbns()),
        Kind::Issn => has(record.issns()),
        Kind::Ismn => has(record.ismns()),
        Kind::Doi => has(record.dois()),
    };
    if !(is_own || identifier.kind == Kind::Isbn && has(record.other_isbns())) {
        return None;
    }
    Some(Hit {
        item: record.to_item_for(identifier).ok()?,
        another_edition: !is_own,
    })
}

/// A chapter or article may carry the number of the book or journal that it is in.
fn is_part_of_another(record: &Record) -> bool {
    matches!(record.leader().as_bytes()[7], b'a' | b'b') && record.field("773").is_some()
}

fn keep_those_with_the_copy(
    records: &mut Vec<Record>,
    barcode: &Identifier,
    index: Index,
) -> Result<(), Fault> {
    let has_it = |record: &Record| {
        let mut subfields = record.fields().flat_map(|field| field.subfields());
        subfields.any(|(_, value)| is_barcode(value, barcode))
    };
    let lists_it = |record: &Record| {
        record
            .barcodes(BarcodeField::USUAL)
            .any(|(_, value)| is_barcode(value, barcode))
    };
    let lists_copies = |record: &Record| record.barcodes(BarcodeField::USUAL).next().is_some();
    let advice = "Search an index of barcodes alone: see `barcode_index` for Aleph, and `item_query` for the others.";
    let too_many = || Err(Fault::isolated("matched many records with one barcode").advise(advice));
    if records.iter().any(lists_it) {
        records.retain(lists_it);
    } else if records.iter().any(has_it) {
        records.retain(has_it);
    } else if index == Index::TooBroad {
        return too_many();
    } else if index == Index::Unproven && records.iter().any(lists_copies) {
        // The query is shown to be loose, so a record that lists no copies may be as wrong.
        if !records.iter().all(lists_copies) {
            return Err(Fault::isolated("matched records that have other barcodes").advise(advice));
        }
        records.clear();
    }
    if records.len() > MOST_ON_ONE_BARCODE {
        return too_many();
    }
    Ok(())
}

pub fn unimarc() -> Fault {
    Fault::isolated("sent UNIMARC, and only MARC 21 can be read")
        .advise("If the server can convert its records, set `schema` to its name for MARC 21.")
}

pub fn counted_but_not_sent() -> Fault {
    Fault::passing("counted a record but did not send it").advise("Try again.")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::net::xml;

    #[test]
    fn alephs_blanks_are_restored() {
        let reply = "<oai_marc><fixfield id='LDR'>-----nas-a22</fixfield>\
            <varfield id='245' i1='0' i2=''><subfield label='a'>Sea-mud^1</subfield></varfield></oai_marc>";
        let record = from_xml(&xml::parse(reply).unwrap()).unwrap();
        assert_eq!(record.leader().trim_end(), "     nas a22");
        let title = record.field("245").unwrap();
        assert_eq!(
            (title.indicators(), title.subfield('a')),
            (['0', ' '], Some("Sea-mud 1"))
        );
    }

    #[test]
    fn no_damage_makes_a_record_match_an_isbn_that_it_lacks() {
        let whole = "<record><leader>00000nam</leader><controlfield tag='008'>é</controlfield>\
            <datafield tag='020'><subfield code='a'>123456789X</subfield></datafield>\
            <datafield tag='776'><subfield code='z'>9781111111113</subfield></datafield>\
            <datafield tag='245' ind1='1'><subfield code='a'>Mud &amp; sand /</subfield></datafield></record>";
        let (mut random, mut found) = (fastrand::Rng::with_seed(4), 0);
        for _ in 0..3_000 {
            let mut damaged = whole.as_bytes().to_vec();
            damaged[random.usize(..whole.len())] = random.u8(..);
            let Ok(root) = xml::parse(&xml::decode(&damaged)) else {
                continue;
            };
            let count = |isbn| {
                let asked = Identifier::new(Kind::Isbn, isbn);
                hits(&asked, vec![from_xml(&root)], Index::Exact).map_or(0, |hits| hits.len())
            };
            assert_eq!(count("9781111111113"), 0);
            found += count("9781234567897");
        }
        assert!(
            found > 100,
            "only {found} records survived, so little was tested"
        );
    }
}
