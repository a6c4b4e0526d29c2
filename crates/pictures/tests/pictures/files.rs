//! Files as people really save them, and broken ones.

use std::io::Cursor;

use image::{DynamicImage, GrayImage, ImageFormat, Luma, Rgba, RgbaImage};
use shelfcite_pictures::{Error, MAX_BYTES, Picture, scan_file};
use shelfcite_reader::{Options, Read, Symbology, draw, scan};

const ISBN: &str = "9780141439518";
const FORMATS: [(ImageFormat, &str); 3] = [
    (ImageFormat::Jpeg, "JPEG"),
    (ImageFormat::Png, "PNG"),
    (ImageFormat::WebP, "WebP"),
];

/// A barcode in the top left corner of a white picture.
fn barcode(width: u32, height: u32) -> DynamicImage {
    let mut image =
        GrayImage::from_raw(width, height, vec![255; (width * height) as usize]).unwrap();
    let mut left = 40;
    for (i, modules) in draw(Symbology::Ean13, ISBN)
        .unwrap()
        .into_iter()
        .enumerate()
    {
        let right = left + 3 * u32::from(modules);
        for (x, y) in (left..right)
            .flat_map(|x| (20..100).map(move |y| (x, y)))
            .filter(|_| i % 2 == 0)
        {
            image.put_pixel(x, y, Luma([0]));
        }
        left = right;
    }
    image.into()
}

fn encode(image: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

#[track_caller]
fn read(bytes: &[u8]) -> Read {
    let mut reads = scan(Picture::decode(bytes).unwrap().frame(), &Options::default()).reads;
    assert_eq!(
        reads.iter().map(|read| &read.text).collect::<Vec<_>>(),
        [ISBN]
    );
    reads.remove(0)
}

fn error(bytes: &[u8]) -> String {
    Picture::decode(bytes).unwrap_err().to_string()
}

/// A JPEG with an EXIF block that says to turn it clockwise, and has a thumbnail's end marker.
fn with_exif(jpeg: &[u8]) -> Vec<u8> {
    let exif =
        b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0\xFF\xD8\xFF\xD9";
    [
        &jpeg[..2],
        &[0xFF, 0xE1, 0, exif.len() as u8 + 2],
        exif,
        &jpeg[2..],
    ]
    .concat()
}

#[test]
fn each_format_reads_in_colour_whatever_its_name_and_whatever_follows_it() {
    let folder = tempfile::tempdir().unwrap();
    for (format, _) in FORMATS {
        let (path, bytes) = (
            folder.path().join("photo.heic"),
            encode(&barcode(400, 200).into_rgb8().into(), format),
        );
        std::fs::write(&path, [&bytes[..], b"a motion photo's video"].concat()).unwrap();
        assert_eq!(scan_file(&path, &Options::default()).unwrap()[0].text, ISBN);
    }
}

#[test]
fn sixteen_bits_read_and_so_does_black_on_transparent_black() {
    read(&encode(
        &barcode(400, 200).into_rgb16().into(),
        ImageFormat::Png,
    ));
    let grey = barcode(400, 200).into_luma8();
    let clear = RgbaImage::from_fn(400, 200, |x, y| {
        Rgba([0, 0, 0, 255 - grey.get_pixel(x, y)[0]])
    })
    .into();
    read(&encode(&clear, ImageFormat::Png));
    read(&encode(&clear, ImageFormat::WebP));
}

#[test]
fn corners_are_those_of_the_upright_picture() {
    let corners = read(&with_exif(&encode(&barcode(400, 400), ImageFormat::Jpeg))).corners;
    assert!(corners.iter().all(|corner| corner.x > 280.0), "{corners:?}");
}

#[test]
fn a_small_barcode_in_48_megapixels_reads() {
    read(&encode(&barcode(8000, 6000), ImageFormat::Png));
}

#[test]
fn a_truncated_file_says_so() {
    for (format, name) in FORMATS {
        let mut bytes = encode(&barcode(400, 200), format);
        if format == ImageFormat::Jpeg {
            bytes = with_exif(&bytes);
        }
        for length in [20, bytes.len() / 2, bytes.len() - 13] {
            assert_eq!(
                error(&bytes[..length]),
                format!("the {name} file is truncated: it ends before the picture does")
            );
        }
    }
}

#[test]
fn other_files_are_named() {
    assert_eq!(
        error(b""),
        "expected a JPEG, PNG or WebP picture, found an empty file"
    );
    assert_eq!(
        error(b"%PDF-1.7"),
        "expected a JPEG, PNG or WebP picture, found PDF"
    );
    assert!(error(b"\0\0\0\x18ftypheic\0\0\0\0").contains("found HEIC; save it as JPEG"));
    assert!(matches!(
        Picture::open("no such file.jpg"),
        Err(Error::Unreadable(_))
    ));
}

#[test]
fn too_many_pixels_or_bytes_are_refused_before_decoding() {
    let mut bytes = encode(&barcode(400, 200), ImageFormat::Jpeg);
    let header = bytes
        .windows(2)
        .position(|marker| marker == [0xFF, 0xC0])
        .unwrap();
    bytes[header + 5..header + 9].copy_from_slice(&[0x75, 0x30, 0x75, 0x30]);
    assert_eq!(
        error(&bytes),
        "the picture is too large: expected at most 120 megapixels, found 30000 by 30000 pixels"
    );

    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file.as_file().set_len(MAX_BYTES + 1).unwrap();
    assert_eq!(
        Picture::open(&file).unwrap_err().to_string(),
        "the file is too large: expected at most 200 MB"
    );
}

#[test]
fn a_damaged_file_gives_a_picture_or_an_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut errors = 0;
    for (format, _) in FORMATS {
        let whole = encode(&barcode(400, 104).crop_imm(0, 0, 64, 32), format);
        for _ in 0..100 {
            let mut bytes = whole.clone();
            bytes[rng.usize(..whole.len())] = rng.u8(..);
            errors += usize::from(Picture::decode(&bytes).is_err());
        }
    }
    assert!(errors > 0);
}
