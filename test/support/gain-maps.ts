import sharp from "sharp";

function segment(marker: number, content: Buffer | string) {
  const data = Buffer.from(content);
  return Buffer.concat([Buffer.of(0xff, marker, (data.length + 2) >> 8, (data.length + 2) & 0xff), data]);
}

const withSegments = (jpeg: Buffer, ...segments: Buffer[]) =>
  Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)]);

const xmp = (attributes: string) =>
  segment(
    0xe1,
    `http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" hdrgm:Version="1.0" ${attributes}/></rdf:RDF></x:xmpmeta>`,
  );

/** The index of two pictures, by CIPA DC-007. It is the file's first segment. */
function indexOf(firstLength: number, secondLength: number) {
  const directory =
    "4d4d002a00000008 0003 b00000070000000430313030 b00100040000000100000002 b00200070000002000000032 00000000";
  const entries = Buffer.alloc(32);
  [0x30000, firstLength, 0, 0, 0, secondLength, Math.max(0, firstLength - 10), 0].forEach((value, at) =>
    entries.writeUInt32BE(value, 4 * at),
  );
  return segment(
    0xe2,
    Buffer.concat([Buffer.from("MPF\0"), Buffer.from(directory.replaceAll(" ", ""), "hex"), entries]),
  );
}

/** An Ultra HDR file of a JPEG. The gain map is the picture itself in grey, at half of its size. */
export async function withGainMap(jpeg: Buffer) {
  const { width } = await sharp(jpeg).metadata();
  const grey = await sharp(jpeg)
    .resize(width / 2)
    .toColourspace("b-w")
    .jpeg()
    .withExif({ IFD0: { Model: "Secret map" } })
    .toBuffer();
  const map = withSegments(
    grey,
    xmp('hdrgm:GainMapMin="0" hdrgm:GainMapMax="2" hdrgm:Gamma="1" hdrgm:HDRCapacityMin="0" hdrgm:HDRCapacityMax="2"'),
  );
  const first = (length: number) => withSegments(jpeg, indexOf(length, map.length), xmp(""));
  return Buffer.concat([first(first(0).length), map]);
}
