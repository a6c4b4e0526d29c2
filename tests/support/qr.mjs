import fs from 'node:fs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';

// Left to itself, the decoder would download its module.
prepareZXingModule({ overrides: { wasmBinary: fs.readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm'))) } });

/** The text of the QR code in a PNG or in RGBA pixels, by a decoder that we did not write. */
export async function readQr(picture) {
  const [code] = await readBarcodes(picture, { formats: ['QRCode'] });
  return code?.text;
}
