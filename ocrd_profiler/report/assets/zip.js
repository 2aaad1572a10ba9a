// Put text files into a ZIP archive, uncompressed.

const CRC_POLYNOMIAL = 0xedb88320;

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  }
  return ~crc;
}

const shorts = (...values) => values.flatMap((value) => [value & 0xff, (value >> 8) & 0xff]);
const longs = (...values) => values.flatMap((value) => shorts(value, value >> 16));

/** `files` are [name, text]. */
function zipArchive(files) {
  const [VERSION, UTF8_NAMES, STORED] = [20, 0x800, 0];
  const UNIX = 3 << 8; // for an archive from DOS, unzip takes the names to be in a code page
  const READABLE_FILE = 0o100644 << 16;
  const now = new Date();
  const time = (now.getHours() << 11) | (now.getMinutes() << 5);
  const date = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const file of files) {
    const [name, content] = file.map((text) => new TextEncoder().encode(text));
    const facts = [
      ...shorts(VERSION, UTF8_NAMES, STORED, time, date),
      ...longs(crc32(content), content.length, content.length),
      ...shorts(name.length, 0),
    ];
    const header = Uint8Array.of(...longs(0x04034b50), ...facts, ...name);
    entries.push(header, content);
    directory.push(...longs(0x02014b50), ...shorts(UNIX | VERSION), ...facts);
    directory.push(...shorts(0, 0, 0), ...longs(READABLE_FILE, offset), ...name);
    offset += header.length + content.length;
  }
  const end = [...longs(0x06054b50), ...shorts(0, 0, files.length, files.length), ...longs(directory.length, offset)];
  return new Blob([...entries, Uint8Array.from(directory), Uint8Array.of(...end, ...shorts(0))]);
}
