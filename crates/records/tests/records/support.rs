use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use shelfcite_csl::Item;
use shelfcite_records::{ReadError, Reader, Record, read_all};

pub const LEADER: &str = "00000nam a2200000 a 4500";

/// The folder of real MARC files, or none after saying that the test is skipped.
pub fn shared_marc() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/marc");
    if !folder.is_dir() {
        eprintln!("skipped: ../shared/marc is absent");
    }
    folder.is_dir().then_some(folder)
}

/// Runs one of YAZ's programs on some input.
pub fn yaz(program: &str, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{program} is needed, from the package yaz: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap().stdout
    })
}

/// A record from lines such as `245 10$aEmma`. A line `LDR cm` sets its type and level.
pub fn record(lines: &[&str]) -> Record {
    let mut record = Record::new(LEADER);
    for line in lines {
        let (tag, content) = (&line[..3], &line[4..]);
        match content.split_once('$') {
            None if tag == "LDR" => record.set_leader(&LEADER.replace("am", content)),
            None => record.push_control(tag, content),
            Some((indicators, subfields)) => {
                let mut indicators = indicators.chars();
                let subfields = subfields
                    .split('$')
                    .map(|part| (part.chars().next().unwrap(), &part[1..]));
                record.push_data(
                    tag,
                    [(); 2].map(|()| indicators.next().unwrap_or(' ')),
                    subfields,
                );
            }
        }
    }
    record
}

pub fn item(lines: &[&str]) -> Item {
    record(lines).to_item().unwrap()
}

/// Names as "Family, Given", or in braces if literal, joined by semicolons.
pub fn shown(names: &[shelfcite_csl::Name]) -> String {
    let one = |name: &shelfcite_csl::Name| {
        if !name.literal.is_empty() {
            return format!("{{{}}}", name.literal);
        }
        let particle = |text: &str| {
            if text.is_empty() {
                String::new()
            } else {
                format!("<{text}>")
            }
        };
        let family = particle(&name.non_dropping_particle) + &name.family;
        let given = name.given.clone() + &particle(&name.dropping_particle);
        let parts = [family, given, name.suffix.clone()];
        parts
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(", ")
    };
    names.iter().map(one).collect::<Vec<_>>().join("; ")
}

/// ISO 2709 from each field's tag and raw content.
pub fn iso2709_of(leader: &str, fields: &[(&str, &[u8])]) -> Vec<u8> {
    let (mut directory, mut data) = (String::new(), Vec::new());
    for (tag, content) in fields {
        directory += &format!(
            "{tag}{:04}{:05}",
            (content.len() + 1) % 10_000,
            data.len() % 100_000
        );
        data.extend(*content);
        data.push(0x1e);
    }
    let base = 25 + directory.len();
    let length = (base + data.len() + 1).min(99_999);
    let head = format!(
        "{length:05}{}{base:05}{}{directory}\x1e",
        &leader[5..12],
        &leader[17..]
    );
    [head.as_bytes(), &data, b"\x1d"].concat()
}

pub fn iso2709(record: &Record) -> Vec<u8> {
    let fields: Vec<_> = record
        .fields()
        .map(|field| (field.tag(), field.content().as_bytes()))
        .collect();
    iso2709_of(record.leader(), &fields)
}

pub fn xml(record: &Record) -> String {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let mut xml = format!("<record>\n<leader>{}</leader>\n", record.leader());
    for field in record.fields() {
        let (tag, [first, second]) = (field.tag(), field.indicators());
        if tag < "010" {
            xml += &format!(
                "<controlfield tag=\"{tag}\">{}</controlfield>\n",
                escaped(field.content())
            );
            continue;
        }
        xml += &format!("<datafield tag=\"{tag}\" ind1=\"{first}\" ind2=\"{second}\">");
        for (code, value) in field.subfields() {
            xml += &format!("<subfield code=\"{code}\">{}</subfield>", escaped(value));
        }
        xml += "</datafield>\n";
    }
    xml + "</record>\n"
}

pub fn json(record: &Record) -> String {
    use serde_json::json;
    let fields = record.fields().map(|field| {
        let subfields: Vec<_> = field
            .subfields()
            .map(|(code, value)| json!({ code: value }))
            .collect();
        let [ind1, ind2] = field.indicators();
        if field.tag() < "010" {
            json!({ field.tag(): field.content() })
        } else {
            json!({ field.tag(): { "ind1": ind1, "ind2": ind2, "subfields": subfields } })
        }
    });
    json!({ "leader": record.leader(), "fields": fields.collect::<Vec<_>>() }).to_string() + "\n"
}

pub fn mrk(record: &Record) -> String {
    let mut text = format!("=LDR  {}\n", record.leader());
    for field in record.fields() {
        let escaped = field.content().chars().enumerate().map(|(at, c)| match c {
            ' ' if at < 2 || field.tag() < "010" => "\\".to_owned(),
            '\x1f' => "$".to_owned(),
            '$' => "{dollar}".to_owned(),
            '{' => "{lcub}".to_owned(),
            '\\' => "{bsol}".to_owned(),
            _ => c.to_string(),
        });
        text += &format!("={}  {}\n", field.tag(), escaped.collect::<String>());
    }
    text + "\n"
}

/// A record's fields, leaving out the leader, whose lengths differ from format to format.
pub fn fields(record: &Record) -> Vec<String> {
    record
        .fields()
        .map(|field| format!("{} {}", field.tag(), field.content()))
        .collect()
}

pub fn fields_in(file: &[u8]) -> Vec<Vec<String>> {
    read_all(file).unwrap().iter().map(fields).collect()
}

/// The title of each record in a file, or its error.
pub fn outcomes(file: impl AsRef<[u8]>) -> Vec<String> {
    let outcome = |record: Result<Record, ReadError>| {
        record.map_or_else(
            |error| error.to_string(),
            |record| record.title().unwrap_or_default(),
        )
    };
    match Reader::new(file.as_ref()) {
        Ok(reader) => reader.map(outcome).collect(),
        Err(error) => vec![error.to_string()],
    }
}

pub fn titled(title: &str) -> Record {
    record(&["001 1", &format!("245 10$a{title}")])
}
