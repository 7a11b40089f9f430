import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, expect, test } from "vitest";
import { framed } from "../../../plugin/media/decode/crop-geometry.ts";
import { textWatermark } from "../../../plugin/media/encode/watermark.ts";
import { MediaLibrary } from "../../../plugin/media/library.ts";
import { isClip } from "../../../plugin/media/picture.ts";
import type { Recipe } from "../../../plugin/media/renditions.ts";
import type { Framing } from "../../../plugin/photoml/framing.ts";
import { ffmpeg, ffprobe, film, H264, redAndBlue, TONE, withBoxes } from "../../support/clips.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { tag } from "../../support/pictures.ts";

const RECIPE: Recipe = { sizes: [4000], formats: ["jpeg"], quality: 95 };
const HEVC = "-c:v libx265 -preset ultrafast -x265-params log-level=error:pools=none";
const [RED, BLUE] = [
  [0xc0, 0x30, 0x20],
  [0x20, 0x40, 0xc0],
];

const media = await MediaLibrary.open({ cache: temporaryFolder() });
afterAll(() => media.close());

async function convert(source: string, recipe = RECIPE, turn?: number, framing?: Framing) {
  const picture = framed(await media.probe(source, turn), framing);
  if (!isClip(picture)) throw new Error("not taken for a clip");
  const { files, caution } = await media.video(picture, recipe);
  const { path } = files[0];
  const { streams, format } = ffprobe(path, "-show_data_hash", "md5", "-show_packets");
  return { path, picture, caution, format, streams, video: streams[0], audio: streams[1] };
}

/** The colours near the top left and the bottom right of a picture. */
async function cornersOf(picture: string | Buffer) {
  const pixels = await sharp(picture).resize(8, 8, { fit: "fill", kernel: "nearest" }).removeAlpha().raw().toBuffer();
  return [9, 54].map((index) => [...pixels.subarray(3 * index, 3 * index + 3)]);
}

const firstFrame = (path: string) => ffmpeg("-noautorotate -i", path, ..."-frames:v 1 -f apng -".split(" "));
const distance = (a: number[][], b: number[][]) => Math.max(...a.flat().map((v, at) => Math.abs(v - b.flat()[at])));
const soundHash = (path: string) => ffmpeg("-i", path, ..."-map 0:a -c copy -f md5 -".split(" ")).toString();
const pixelsHash = (path: string) => ffmpeg("-i", path, ..."-map 0:v -f md5 -".split(" ")).toString();

describeWith(["ffmpeg", "ffprobe", "exiftool"], "converting a clip", () => {
  const plain = () => film("a.mov", `${redAndBlue()} ${TONE} ${H264}`);
  /** The red and the blue as HDR signals, from zimg with white at 203 cd/m². Not every ffmpeg has zimg. */
  const inHdr = (transfer: string, red: string, blue: string) =>
    `${redAndBlue().replace("c03020", red).replace("2040c0", blue)} -vf scale=out_color_matrix=bt2020,format=yuv420p10le,` +
    `setparams=color_trc=${transfer}:color_primaries=bt2020:colorspace=bt2020nc ` +
    `-color_trc ${transfer} -color_primaries bt2020 -colorspace bt2020nc`;
  const HLG = inHdr("arib-std-b67", "8d4229", "3a3b9d");
  const PQ = inHdr("smpte2084", "774d38", "474880");
  const interlaced = "-vf setfield=tff -flags +ildct+ilme -aspect 2:1 -r 25 -c:a ac3 -ac 6 -f mpegts";

  test.each([
    [
      "rotated HEVC",
      () => tag(film("a.mov", `${redAndBlue()} ${TONE} ${HEVC} -pix_fmt yuv420p`), "-Rotation=90"),
      48,
      64,
    ],
    ["rotated H.264", () => tag(plain(), "-Rotation=90"), 48, 64],
    ["10-bit HLG", () => film("a.mov", `${HLG} ${HEVC}`), 64, 48],
    ["HDR10", () => film("a.mp4", `${PQ} ${HEVC}`), 64, 48],
    ["an odd size with no sound", () => film("a.mkv", `${redAndBlue()} -s 65x49 -c:v ffv1 -pix_fmt yuv444p`), 64, 48],
    ["over 1080p", () => film("a.mp4", `${redAndBlue("2560x64")} ${H264} -frames:v 2`), 1920, 48],
    ["interlaced MTS", () => film("a.MTS", `${redAndBlue()} ${TONE} ${H264} ${interlaced}`), 96, 48],
    ["a compact camera's AVI", () => film("a.avi", `${redAndBlue()} ${TONE} -c:v mjpeg -c:a pcm_u8 -ar 7875`), 64, 48],
  ])("%s becomes upright H.264 and AAC that starts fast, in its own colours", async (_, make, width, height) => {
    const source = make();
    const { path, picture, caution, video, audio } = await convert(source);
    expect(video).toMatchObject({ codec_name: "h264", pix_fmt: "yuv420p", field_order: "progressive", width, height });
    expect(video).toMatchObject({ color_transfer: "bt709", sample_aspect_ratio: "1:1" });
    expect([video.side_data_list, caution]).toEqual([undefined, undefined]);
    if (picture.clip.audio) expect([audio.codec_name, audio.channels <= 2]).toEqual(["aac", true]);
    const bytes = readFileSync(path);
    expect(bytes.indexOf("moov")).toBeLessThan(bytes.indexOf("mdat"));

    // Turned clockwise, the left is at the top. HDR was made by zimg, which the plugin does not use.
    expect(distance(await cornersOf(firstFrame(path)), [RED, BLUE])).toBeLessThan(12);
    const [poster] = (await media.render(picture, RECIPE)).files;
    expect(await sharp(poster.path).metadata()).toMatchObject({ width, height });
    expect(distance(await cornersOf(poster.path), [RED, BLUE])).toBeLessThan(12);
  });

  test("streams that fit are copied, and nothing else is", async () => {
    const folder = temporaryFolder({ "a.srt": "1\n00:00:00,000 --> 00:00:01,000\nzqsubtitle 43.2678\n" });
    const tags = "-metadata location=+43.2678-002.9345/ -metadata:s:v handler_name=zqhandler -timecode 01:00:00:00";
    const sei = "-bsf:v h264_metadata=sei_user_data=17ee8c60-f84d-11d9-8cd6-0800200c9a66+zqposition";
    const inputs = `${redAndBlue()} ${TONE} -i ${join(folder, "a.srt")} -map 0 -map 1 -map 1 -map 2`;
    const source = film("a.mov", `${inputs} ${H264} -c:s mov_text ${tags} ${sei}`);
    tag(source, "-Keys:Model=zqphone", "-XMP:SerialNumber=zqserial", "-QuickTime:CreateDate=2019:07:01 10:00:00");
    expect(new Set(readFileSync(source, "latin1").match(/zq[a-z]{5}/g)).size).toBe(5);

    const { path, streams } = await convert(source, { ...RECIPE, creator: "-Ana Ñ", copyright: "a=b" });
    expect([pixelsHash(path), soundHash(path).length]).toEqual([pixelsHash(source), 37]);
    expect(soundHash(path)).toBe(ffmpeg("-i", source, ..."-map 0:1 -c copy -f md5 -".split(" ")).toString());
    expect(streams.map(({ codec_type }: { codec_type: string }) => codec_type)).toEqual(["video", "audio"]);
    expect(readFileSync(path, "latin1")).not.toMatch(/zq[a-z]{5}|43\.26/);
    const [found] = JSON.parse(execFileSync("exiftool", ["-j", "-ee", "-a", "-G1", "--System:all", path]).toString());
    const written = Object.entries(found).filter(([name]) => /^(Keys|ItemList|UserData|XMP|H264)|GPS/.test(name));
    expect(Object.fromEntries(written)).toEqual({ "ItemList:Artist": "-Ana Ñ", "ItemList:Copyright": "a=b" });
    expect(found["QuickTime:CreateDate"]).toBe("0000:00:00 00:00:00");
  });

  test("what an editor trimmed off without encoding is not in the published file", async () => {
    const whole = film("whole.mp4", `${redAndBlue("64x48", 3)} -f lavfi -i sine=d=3 ${H264}`);
    const trimmed = film("a.mp4", `-ss 2 -i ${whole} -c copy`);
    expect(ffprobe(trimmed).streams[0].nb_frames).toBe("30");
    const { video, audio } = await convert(trimmed);
    expect(video.nb_frames).toBe("10");
    expect((audio.nb_frames * 1024) / audio.sample_rate).toBeLessThan(1.1);
  });

  test("a sidecar's turn and the watermark reach the clip", async () => {
    const source = film("a.mp4", `${redAndBlue("320x240")} ${H264}`);
    const turned = await convert(source, RECIPE, 8);
    expect(turned.video).toMatchObject({ width: 240, height: 320 });
    expect(distance(await cornersOf(firstFrame(turned.path)), [BLUE, RED])).toBeLessThan(12);

    const watermark = await textWatermark("'; Ana Ana", { position: "bottom-right", opacity: 1 });
    const frame = firstFrame((await convert(source, { ...RECIPE, watermark })).path);
    const mostRed = async (top: number) => {
      const part = await sharp(frame).extract({ left: 200, top, width: 120, height: 40 }).toBuffer();
      return (await sharp(part).stats()).channels[0].max;
    };
    expect([(await mostRed(0)) < 60, (await mostRed(200)) > 140]).toEqual([true, true]);
  });

  const fast = (tag: string, rate = 240) =>
    film(
      "a.mov",
      `-f lavfi -i testsrc=s=64x48:r=${rate}:d=0.5 -f lavfi -i sine=d=0.5 ${H264} -movflags use_metadata_tags -metadata ${tag}`,
    );

  test.each([
    ["com.apple.quicktime.full-frame-rate-playback-intent=0", 240, 4],
    ["com.apple.quicktime.make=Apple", 120, 2],
    ["com.apple.quicktime.full-frame-rate-playback-intent=1 -metadata com.apple.quicktime.make=Apple", 120, 0.5],
    ["com.apple.quicktime.make=Apple", 60, 0.5],
    ["com.android.capture.fps=240", 30, 0.5],
  ])("with %s, half a second at %i frames a second lasts %f s", async (tag, rate, seconds) => {
    const { picture, video, audio } = await convert(fast(tag, rate));
    for (const length of [picture.clip.seconds, video.duration, audio.duration]) {
      expect(Math.abs(length / seconds - 1)).toBeLessThan(0.1);
    }
    if (seconds > 1) expect(Math.abs(video.nb_frames - rate / 2)).toBeLessThanOrEqual(1);
  });

  test.each([
    ["crop_right=64", "a.mp4", ""],
    ["crop_left=8", "a.mkv", "-profile:v high -x264-params cqm=jvt:8x8dct=1"],
    ["crop_top=8", "a.mts", ""],
  ])("what %s hides in a stream cannot be brought back", async (crop, name, profile) => {
    const whole = film("whole.mp4", `${redAndBlue("128x48")} ${H264} ${profile}`.trim());
    const source = film(name, `-i ${whole} -c copy -bsf:v h264_metadata=${crop}`);
    const { path, picture, video } = await convert(source);
    expect(picture.clip.video.fits).toBe(false);
    expect(video.width * video.height).toBeLessThan(128 * 48);
    // Its blocks of 16 pixels have no room for more than padding.
    const [coded] = ffprobe(path, "-flags2", "+ignorecrop", "-show_frames").frames;
    expect(coded.width).toBeLessThan(video.width + 16);
    expect(pixelsHash(path)).not.toBe(pixelsHash(source));
  });

  test.each(["a.mp4", "a.mts"])("padding is no crop, so %s is copied", async (name) => {
    const source = film(name, `${redAndBlue("72x54")} ${H264} -profile:v high -x264-params cqm=jvt:8x8dct=1`);
    expect((await convert(source)).picture.clip.video.fits).toBe(true);
  });

  test("our own crop reaches the clip and its poster", async () => {
    const crop = { left: 0.5, top: 0, right: 1, bottom: 0.5, degrees: 0 };
    const { path, picture, video } = await convert(plain(), RECIPE, undefined, { crop, turn: 90 });
    expect(video).toMatchObject({ width: 24, height: 32 });
    expect(distance(await cornersOf(firstFrame(path)), [BLUE, BLUE])).toBeLessThan(12);
    expect(distance(await cornersOf((await media.render(picture, RECIPE)).files[0].path), [BLUE, BLUE])).toBeLessThan(
      12,
    );
    await expect(convert(plain(), RECIPE, undefined, { crop: { ...crop, degrees: 2 } })).rejects.toThrow("tilted");
  });

  test("a crop that the container states is not stretched", async ({ skip }) => {
    // QuickTime's clean aperture, as fractions: 32 x 48 pixels, 16 to the right of the middle.
    const numbers = [32, 1, 48, 1, 16, 1, 0, 1];
    const source = withBoxes(film("a.mov", `${redAndBlue()} ${H264}`), "avc1", { clap: numbers });
    if (!ffprobe(source).streams[0].side_data_list) skip("needs ffmpeg 7.1 or later");
    const { path, video } = await convert(source);
    expect(video).toMatchObject({ width: 32, height: 48 });
    expect(distance(await cornersOf(firstFrame(path)), [BLUE, BLUE])).toBeLessThan(12);
  });

  test("a tone-mapped clip says nothing of HDR", async () => {
    const sei =
      ":master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50):max-cll=1000,400";
    const hdr = film("a.mp4", `${PQ} ${HEVC}${sei} -tag:v hvc1`);
    const display = [0x33c286c4, 0x1d4c0bb8, 0x84d03e80, 0x3d134042, 10000000, 50];
    const source = withBoxes(hdr, "hvc1", { mdcv: display, clli: [0x03e80190], amve: [3140000, 0x3d134042] });
    expect(JSON.stringify(ffprobe(source).streams)).toContain("Mastering display");
    const { path } = await convert(source);
    expect(JSON.stringify(ffprobe(path, "-show_frames"))).not.toMatch(/Mastering|light level|Ambient/i);
    expect(readFileSync(path, "latin1")).not.toMatch(/mdcv|clli|amve/);
  });

  test("spatial audio, which has no decoder, gives way to the next sound track", async () => {
    const source = film("a.mov", `${redAndBlue()} ${TONE} -map 0 -map 1 -map 1 ${H264} -c:a:0 alac -c:a:1 aac`);
    writeFileSync(source, readFileSync(source, "latin1").replaceAll("alac", "apac"), "latin1");
    const { audio, caution } = await convert(source);
    expect([audio.codec_name, caution]).toEqual(["aac", undefined]);
  });

  test("a name is only a name", async () => {
    const folder = temporaryFolder();
    const source = readFileSync(plain());
    for (const [index, name] of ["-i %03d concat:a|b.mp4", "pipe:0 '\"\n[x].mov"].entries()) {
      writeFileSync(join(folder, name), Buffer.concat([source, Buffer.from(`\0\0\0\x09free${index}`)]));
      expect((await convert(join(folder, name))).video.nb_frames).toBe("10");
    }
  });

  test("a playlist named .mp4 is refused, though ffmpeg by itself would follow it", async () => {
    const folder = temporaryFolder({
      "list.mp4": "ffconcat version 1.0\nfile other.ts\n",
      "hls.mp4": "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nother.ts\n#EXT-X-ENDLIST\n",
    });
    copyFileSync(film("a.ts", `${redAndBlue()} ${H264}`), join(folder, "other.ts"));
    expect(ffprobe(join(folder, "list.mp4")).streams[0].width).toBe(64);
    await expect(media.probe(join(folder, "list.mp4"))).rejects.toThrow("it is a playlist");
    await expect(media.probe(join(folder, "hls.mp4"))).rejects.toThrow(/it is a playlist|damaged/);
  });

  test("a clip that is cut short is refused, or comes with a warning if its start can be played", async () => {
    const cut = (flags: string) => {
      const path = film("a.mp4", `-f lavfi -i testsrc2=s=64x48:r=10:d=3 ${H264} -movflags ${flags}`);
      const bytes = readFileSync(path);
      writeFileSync(path, bytes.subarray(0, bytes.length / 2));
      return path;
    };
    await expect(convert(cut("-faststart"))).rejects.toThrow("it is damaged");
    expect((await convert(cut("+faststart"))).caution?.message).toContain("damaged or cut off");
    await expect(convert(film("a.mp4", TONE))).rejects.toThrow("it has no picture");
  });
});
