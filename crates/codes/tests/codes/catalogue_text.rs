use shelfcite_codes::{doi, isbn10, isbn13, ismn, issn};

#[test]
fn an_isbn_field_gives_its_isbn_alone() {
    for field in [
        "0141439513",
        "0141439513(pbk.)",
        "0-14-143951-3 :",
        "0141439513 7.99",
        "0141439513pbk",
        "141439513",
        "ISBN 9780141439518 (2 v.)",
    ] {
        assert_eq!(isbn13(field).as_deref(), Some("9780141439518"), "{field}");
    }
    for field in [
        "",
        "(pbk.)",
        "0141439514",
        "141439513 7",
        "9.78014E+12",
        "9790041811529",
    ] {
        assert_eq!(isbn13(field), None, "{field}");
    }
}

#[test]
fn only_an_isbn_from_978_has_a_short_form() {
    assert_eq!(isbn10("9783540257561").as_deref(), Some("354025756X"));
    assert_eq!(isbn10("9798888904503"), None);
}

#[test]
fn other_fields_give_their_identifiers() {
    assert_eq!(issn("0028-0836 (print) ;").as_deref(), Some("0028-0836"));
    assert_eq!(ismn("M230671187 (score)").as_deref(), Some("9790230671187"));
    assert_eq!(
        doi("https://doi.org/10.1000/ABC").as_deref(),
        Some("10.1000/abc")
    );
}
