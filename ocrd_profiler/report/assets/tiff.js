// Turn a TIFF, which browsers don't show, into a grey BMP, which they do.
// It reads strips of black and white, grey or RGB. images.py sends no other kind.

const TIFF_TAGS = {
  256: "width",
  257: "height",
  258: "bits",
  259: "compression",
  262: "photometric",
  266: "fillOrder",
  273: "offsets",
  277: "samples",
  278: "stripRows",
  279: "lengths",
  317: "predictor",
};
const [SHORT_FIELD, WHITE_IS_ZERO, LOW_BIT_FIRST, DIFFERENCES] = [3, 0, 2, 2];

const inflate = async (bytes) =>
  new Uint8Array(
    await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer(),
  );

/** By the number of the compression. Each takes a strip, the size of its result, and its width in pixels. */
const UNPACKERS = { 1: (bytes) => bytes, 4: unpackFax, 5: unpackLzw, 8: inflate, 32946: inflate, 32773: unpackRuns };

function tiffFields(buffer) {
  const view = new DataView(buffer);
  const little = view.getUint8(0) === "I".charCodeAt(0);
  const read = (size, at) => (size === 2 ? view.getUint16(at, little) : view.getUint32(at, little));
  const directory = read(4, 4);
  const fields = { bits: 1, compression: 1, samples: 1, stripRows: Infinity };
  for (const i of range(0, read(2, directory))) {
    const entry = directory + 2 + 12 * i;
    const name = TIFF_TAGS[read(2, entry)];
    if (!name) continue;
    const [size, length] = [read(2, entry + 2) === SHORT_FIELD ? 2 : 4, read(4, entry + 4)];
    const start = size * length > 4 ? read(4, entry + 8) : entry + 8;
    const isList = name === "offsets" || name === "lengths";
    fields[name] = isList ? range(0, length).map((n) => read(size, start + size * n)) : read(size, start);
  }
  return fields;
}

async function tiffAsBitmap(buffer) {
  try {
    return await decodeTiff(buffer, tiffFields(buffer));
  } catch {
    throw new Error("is damaged");
  }
}

async function decodeTiff(buffer, fields) {
  const { width, height, bits, samples, offsets, lengths } = fields;
  const stripRows = Math.min(fields.stripRows, height);
  const greyBytes = Math.ceil((width * bits) / 8);
  const rowBytes = greyBytes * samples;
  const stride = 4 * Math.ceil(greyBytes / 4);
  const pixels = new Uint8Array(stride * height);
  const green = samples > 1 ? 1 : 0; // it stands for the brightness
  const carried = fields.predictor === DIFFERENCES ? 0xff : 0;
  for (const [strip, offset] of offsets.entries()) {
    const rows = Math.min(stripRows, height - strip * stripRows);
    const packed = new Uint8Array(buffer, offset, lengths[strip]);
    const ordered = fields.fillOrder === LOW_BIT_FIRST ? packed.map(mirroredByte) : packed;
    const bytes = await UNPACKERS[fields.compression](ordered, rows * rowBytes, width);
    for (let row = 0; row < rows; row++) {
      const [from, to] = [row * rowBytes + green, (strip * stripRows + row) * stride];
      for (let x = 0, last = 0; x < greyBytes; x++) {
        last = pixels[to + x] = bytes[from + x * samples] + (last & carried);
      }
    }
  }
  return new Blob([bitmapHeader(fields), pixels], { type: "image/bmp" });
}

function mirroredByte(byte) {
  let mirrored = 0;
  for (let bit = 0; bit < 8; bit++) mirrored = (mirrored << 1) | ((byte >> bit) & 1);
  return mirrored;
}

function bitmapHeader({ width, height, bits, photometric }) {
  const greys = range(0, 2 ** bits).map((level) => (0x010101 * 255 * level) / (2 ** bits - 1));
  if (photometric === WHITE_IS_ZERO) greys.reverse();
  // A negative height puts the top row first.
  const description = [40, width, -height, 1 | (bits << 16), 0, 0, 0, 0, greys.length, 0, ...greys];
  return new Blob(["BM", Int32Array.of(0, 0, 14 + 4 * description.length, ...description)]);
}

/** PackBits: a count says how many bytes follow, or if negative how often the next one is repeated. */
function unpackRuns(bytes, size) {
  const result = new Uint8Array(size);
  for (let from = 0, to = 0; from < bytes.length && to < size; ) {
    const count = bytes[from++];
    if (count < 128) result.set(bytes.subarray(from, (from += count + 1)), (to += count + 1) - count - 1);
    else if (count > 128) result.fill(bytes[from++], to, (to += 257 - count));
  }
  return result;
}

/** A code's string is a stretch of the result so far, so the table holds only where each begins. */
function unpackLzw(bytes, size) {
  const [CLEAR, END, FIRST] = [256, 257, 258];
  const result = new Uint8Array(size);
  const input = new BitReader(bytes);
  let starts = [];
  for (let to = 0; to < size && !input.isSpent(); ) {
    const code = input.take(Math.min(32 - Math.clz32(FIRST + starts.length), 12));
    if (code === END) break;
    if (code === CLEAR) starts = [];
    else starts.push(to);
    if (code < CLEAR) result[to++] = code;
    else if (code >= FIRST) {
      for (let from = starts[code - FIRST]; from <= starts[code - FIRST + 1]; ) result[to++] = result[from++];
    }
  }
  return result;
}
