//! Reading a barcode from a photo of any size.

use leptos::prelude::*;
use shelfcite_api::WayOfEntry;
use web_sys::{File, HtmlImageElement, Url};

use super::aim::{self, Size};
use super::{NO_READER, Scanner, picture};
use crate::browser::{js, time};
use crate::lookup::{Outcome, Request};

/// The sizes to try, in pixels. The first is quick and enough for most photos; the second is
/// just under the largest canvas that iOS allows.
const AREAS: [f64; 2] = [4e6, 16e6];

const NOT_A_PICTURE: &str = "This browser cannot open that file as a picture. Try a JPEG or PNG, or take the photo from here.";
const NO_BARCODE: &str = "No barcode could be read in that photo. Take another with the whole barcode in view and in focus, or type the number.";

impl Scanner {
    pub(super) fn use_photo(&'static self, file: File) {
        self.camera.stop();
        self.lookups.show(Outcome::ReadingPhoto);
        self.lookups.reveal(true);
        js::spawn(async move {
            while self.is_busy.replace(true) {
                time::sleep(50).await;
            }
            let read = self.read_photo(&file).await;
            // WebAssembly never gives memory back, so the worker that held a photo is replaced.
            self.copier.release();
            self.reader.stop();
            self.reader.start();
            self.is_busy.set(false);
            match read {
                Ok(request) => self.lookups.start(request),
                Err(why) if *self.lookups.shown.read() == Outcome::ReadingPhoto => {
                    self.lookups.show(Outcome::Refused(why));
                }
                Err(_) => {}
            }
        });
    }

    async fn read_photo(&'static self, file: &File) -> Result<Request, String> {
        let image = decode(file).await.ok_or(NOT_A_PICTURE)?;
        let whole = picture::size_of(&image, "naturalWidth", "naturalHeight");
        let mut why = NO_BARCODE.to_owned();
        for area in AREAS {
            let size = within(whole, area);
            if !self.reader.ready().await {
                return Err(NO_READER.to_owned());
            }
            let picture = self.copier.draw(&image, size).ok_or(NOT_A_PICTURE)?;
            let scan = self.reader.read(picture, true).await.ok_or(NO_READER)?;
            let classifier = self.library.classifier();
            match aim::choose(&scan.reads, (size, size), &classifier, WayOfEntry::Photo) {
                Some((_, Ok(request))) => return Ok(request),
                Some((_, Err(problem))) => why = problem.message,
                None => {}
            }
            if size == whole {
                break;
            }
        }
        Err(why)
    }
}

/// The browser does the decoding, so HEIC works wherever the browser knows it.
async fn decode(file: &File) -> Option<HtmlImageElement> {
    let (image, address) = (
        HtmlImageElement::new().ok()?,
        Url::create_object_url_with_blob(file).ok()?,
    );
    // `decode()` refuses very large pictures that `drawImage` can still scale down.
    let loaded = js_sys::Promise::new(&mut |resolve, reject| {
        image.set_onload(Some(&resolve));
        image.set_onerror(Some(&reject));
    });
    image.set_src(&address);
    let loaded = js::settled(Ok(loaded.into())).await;
    let _ = Url::revoke_object_url(&address);
    loaded.ok().map(|_| image)
}

/// The same shape in whole pixels, no larger than `area`.
fn within(size: Size, area: f64) -> Size {
    let scale = (area / (size.width * size.height)).sqrt().min(1.0);
    let side = |pixels: f64| (pixels * scale).floor().max(1.0);
    Size {
        width: side(size.width),
        height: side(size.height),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_photo_shrinks_to_fit_an_ios_canvas_and_a_small_one_stays() {
        let large = within(
            Size {
                width: 8064.0,
                height: 6048.0,
            },
            AREAS[1],
        );
        assert_eq!(
            large,
            Size {
                width: 4618.0,
                height: 3464.0
            }
        );
        let small = Size {
            width: 640.0,
            height: 480.0,
        };
        assert_eq!(within(small, AREAS[0]), small);
    }
}
