// HEIC and AVIF can state their colours as numbers from ITU-T H.273, in an `nclx` box. sharp does not apply them.
import type { Nclx } from "../../picture.ts";
import { matrixProfile, tableProfile, type Primaries, type Triple } from "./icc.ts";

const BT709: Primaries = [
  [0.43604, 0.22248, 0.01392],
  [0.38511, 0.71691, 0.09707],
  [0.14305, 0.06061, 0.71391],
];
const SMPTE_C: Primaries = [
  [0.41629, 0.22168, 0.01365],
  [0.3932, 0.70328, 0.09133],
  [0.15471, 0.07504, 0.71993],
];

/** By H.273's number: PAL, NTSC twice, BT.2020, DCI P3 and Display P3. Any other is taken as BT.709, which is sRGB's. */
const PRIMARIES: Record<number, Primaries> = {
  5: [
    [0.45525, 0.23228, 0.01453],
    [0.3676, 0.70782, 0.10487],
    [0.14136, 0.0599, 0.70549],
  ],
  6: SMPTE_C,
  7: SMPTE_C,
  9: [
    [0.67348, 0.27904, -0.00193],
    [0.16567, 0.67534, 0.02998],
    [0.12505, 0.04561, 0.79685],
  ],
  11: [
    [0.48616, 0.22668, -0.0008],
    [0.32385, 0.71033, 0.04324],
    [0.15419, 0.06298, 0.78247],
  ],
  12: [
    [0.51512, 0.24119, -0.00105],
    [0.29198, 0.69224, 0.04188],
    [0.1571, 0.06657, 0.78407],
  ],
};

/** By H.273's number. Any other curve that is not HDR is taken as sRGB's, as browsers take it. */
const GAMMAS: Record<number, number> = { 4: 2.2, 5: 2.8, 8: 1, 17: 2.6 };

/** HDR's ordinary white, by ITU-R BT.2408, and the brightest that stays distinct. In cd/m². */
const WHITE = 203;
const PEAK = 1000;

function srgbToLight(signal: number): number {
  return signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4;
}

function eachOf([red, green, blue]: Triple, change: (value: number) => number): Triple {
  return [change(red), change(green), change(blue)];
}

function pqToLight(signal: Triple): Triple {
  return eachOf(signal, (value) => {
    const root = value ** (1 / 78.84375);
    return 10000 * (Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root)) ** (1 / 0.1593017578125);
  });
}

function hlgToLight(signal: Triple): Triple {
  const scene = eachOf(signal, (value) =>
    value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12,
  );
  const luminance = 0.2627 * scene[0] + 0.678 * scene[1] + 0.0593 * scene[2];
  return eachOf(scene, (value) => PEAK * luminance ** 0.2 * value);
}

/** From a signal to cd/m², by H.273's number. The constants are those of ITU-R BT.2100. */
const HDR_CURVES: Record<number, (signal: Triple) => Triple> = { 16: pqToLight, 18: hlgToLight };

/**
 * As Chromium shows HDR on an ordinary screen: white gets half of the light, and Reinhard's curve fits the highlights
 * into the other half. All three channels are scaled alike, so that hues stay.
 */
function toneMapped(light: Triple): Triple {
  const brightest = Math.max(...light) / WHITE;
  const reinhard = (1 + brightest / (PEAK / WHITE) ** 2) / (1 + brightest);
  const scale = Math.min(0.5, reinhard, 1 / brightest);
  return eachOf(light, (value) => (scale * value) / WHITE);
}

/** Whether we apply them. An ICC profile beside them wins, unless they say HDR, which a profile cannot describe. */
export function needsProfile({ primaries, transfer }: Nclx, hasOwnProfile: boolean): boolean {
  return transfer in HDR_CURVES || (!hasOwnProfile && (primaries in PRIMARIES || transfer in GAMMAS));
}

const made = new Map<string, Buffer>();

/** A profile that gives ordinary light: for HDR, it does the tone mapping too. */
export function profileOfNclx({ primaries, transfer }: Nclx): Buffer {
  const key = `${primaries} ${transfer}`;
  const colours = PRIMARIES[primaries] ?? BT709;
  const hdrToLight = HDR_CURVES[transfer];
  const profile =
    made.get(key) ??
    (hdrToLight
      ? tableProfile(colours, (signal) => toneMapped(hdrToLight(signal)))
      : matrixProfile(colours, GAMMAS[transfer] ?? srgbToLight));
  made.set(key, profile);
  return profile;
}
