// Draws the PNG icons from public/icons/icon.svg. Run it after changing that file.

import fs from 'node:fs';
import sharp from 'sharp';

const folder = new URL('../../public/icons/', import.meta.url);
const rounded = fs.readFileSync(new URL('icon.svg', folder), 'utf8');
// Phones cut their own corners, and Android may cut as far as a circle of 80%.
const square = rounded.replace(/ rx="\d+"/, '');
const maskable = square.replace('<g>', '<g transform="translate(6.4 6.4) scale(0.8)">');

for (const { name, svg, size } of [
  { name: 'icon-192.png', svg: rounded, size: 192 },
  { name: 'icon-512.png', svg: rounded, size: 512 },
  { name: 'maskable-512.png', svg: maskable, size: 512 },
  { name: 'apple-touch-icon.png', svg: square, size: 180 },
]) {
  const picture = sharp(Buffer.from(svg), { density: (72 * size) / 64 }).resize(size);
  fs.writeFileSync(new URL(name, folder), await picture.png({ palette: true }).toBuffer());
}
