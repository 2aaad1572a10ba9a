// Unpack Group 4 fax coding (ITU-T T.6), in which most binarised scans are stored.
// A row is coded by where its colour changes, mostly relative to the changes in the row above.

class BitReader {
  position = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  /** The next bits, up to 16. Past the end they are zeros. */
  peek(length) {
    const [bytes, at] = [this.bytes, this.position >> 3];
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - length - (this.position & 7))) & ((1 << length) - 1);
  }

  take(length) {
    const value = this.peek(length);
    this.position += length;
    return value;
  }

  isSpent() {
    return this.position >= 8 * this.bytes.length;
  }
}

const LONGEST_CODE = 13;
/** Runs below this have a code each. A longer one starts with the code for a multiple of it. */
const RUN_STEP = 64;

// The code words of T.4 for runs of 0 to 63 pixels, and then of 64, 128 and so on.
const WHITE_CODES = `
  00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010 101011
  0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011 00011010
  00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100 00101101
  00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001 01011010
  01011011 01001010 01001011 00110010 00110011 00110100
  11011 10010 010111 0110111 00110110 00110111 01100100 01100101 01101000 01100111 011001100 011001101 011010010
  011010011 011010100 011010101 011010110 011010111 011011000 011011001 011011010 011011011 010011000 010011001
  010011010 011000 010011011`;
const BLACK_CODES = `
  0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
  0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111 00000011000
  000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010 000001101011 000011010010
  000011010011 000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010 000011011011
  000001010100 000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011 000000100100
  000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 000000101011 000000101100 000001011010
  000001100110 000001100111
  0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101 0000001101100 0000001101101
  0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011 0000001110100 0000001110101
  0000001110110 0000001110111 0000001010010 0000001010011 0000001010100 0000001010101 0000001011010 0000001011011
  0000001100100 0000001100101`;
const LONG_RUN_CODES = `
  00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110 000000010111
  000000011100 000000011101 000000011110 000000011111`;

// A change from three pixels left to three pixels right of the one above, then the two other modes.
const MODE_CODES = "0000010 000010 010 1 011 000011 0000011 0001 001";
const [STRAIGHT_BELOW, PASS, TWO_RUNS] = [3, 7, 8];

/** A function that reads one of the code words, and gives its place among them. */
function codeReader(codes) {
  const words = codes.trim().split(/\s+/);
  const places = new Int8Array(2 ** LONGEST_CODE).fill(-1);
  words.forEach((word, place) => {
    const [first, last] = ["0", "1"].map((bit) => parseInt(word.padEnd(LONGEST_CODE, bit), 2));
    places.fill(place, first, last + 1);
  });
  return (input) => {
    const place = places[input.peek(LONGEST_CODE)];
    if (place < 0) throw new Error("no such code word");
    input.position += words[place].length;
    return place;
  };
}

const readMode = codeReader(MODE_CODES);
const runReaders = [WHITE_CODES, BLACK_CODES].map((codes) => codeReader(codes + LONG_RUN_CODES));

function readRun(input, colour) {
  for (let run = 0; ; ) {
    const place = runReaders[colour](input);
    if (place < RUN_STEP) return run + place;
    run += (place - RUN_STEP + 1) * RUN_STEP;
  }
}

/** Where a row changes its colour. It starts white, so the even changes are those to black. */
function readChanges(input, above, width) {
  const changes = [];
  for (let x = -1, next = 0; x < width; ) {
    const colour = changes.length & 1;
    while (next > 0 && !(above[next - 1] <= x)) next--;
    while (above[next] <= x || (next & 1) !== colour) next++;
    const mode = readMode(input);
    if (mode === PASS) x = above[next + 1] ?? width;
    else if (mode === TWO_RUNS) {
      changes.push((x = Math.max(x, 0) + readRun(input, colour)));
      changes.push((x += readRun(input, 1 - colour)));
    } else changes.push((x = (above[next] ?? width) + mode - STRAIGHT_BELOW));
  }
  return changes;
}

function unpackFax(bytes, size, width) {
  const result = new Uint8Array(size);
  const input = new BitReader(bytes);
  let changes = [];
  for (let row = 0; row < size; row += Math.ceil(width / 8)) {
    changes = readChanges(input, changes, width);
    for (let i = 0; i < changes.length; i += 2) {
      const end = Math.min(changes[i + 1] ?? width, width);
      for (let x = changes[i]; x < end; x++) result[row + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return result;
}
