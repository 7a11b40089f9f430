import { millimetres, positionsOf, productName, termKey } from "../../photoml/facts.ts";
import type { Equipment, Exposure, Field, Film, FrameRecord, Location, Measure } from "../../photoml/records.ts";
import { METERING, PROGRAMS } from "../../sources/camera/exposure.ts";
import { decimal, leaf } from "../../sources/camera/values.ts";
import { list, structure, type Property } from "./packet.ts";

/** A number as a fraction in lowest terms, exact to six decimal places: `28/5`, `1/125`. */
function rational(value: number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const reciprocal = Math.round(1 / value);
  if (reciprocal > 0 && Math.abs(value * reciprocal - 1) < 1e-9) return `1/${reciprocal}`;
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const millionths = Math.round(value * 1e6);
  const common = divisor(Math.abs(millionths), 1e6);
  return `${millionths / common}/${1e6 / common}`;
}

/** The unit is the metre unless the element says otherwise. */
function metres(length: Measure | undefined): number | undefined {
  const size = millimetres(length && { units: "m", ...length });
  return size === undefined ? undefined : size / 1000;
}

/** `42,57.072N`. */
function coordinate(degrees: number | undefined, sides: "NS" | "EW"): string | undefined {
  if (degrees === undefined) return undefined;
  const minutes = Number((Math.abs(degrees) * 60).toFixed(6));
  return `${Math.floor(minutes / 60)},${(minutes % 60).toFixed(6)}${sides[degrees < 0 ? 1 : 0]}`;
}

/** EXIF's number for an exposure or metering mode, if it has one. */
function numberOf(field: Field | undefined, names: string[]): string | undefined {
  const index = names.indexOf(termKey(field?.text ?? "").replace(/^center[- ]/, "centre-"));
  return index < 0 ? undefined : String(index + 1);
}

function exposureProperties(exposure: Exposure | undefined, film: Film | undefined): Property[] {
  const { aperture, shutter, expComp, flash, flashComp, ratedSpeed, mode, metering } = exposure ?? {};
  const fired = flash && (/^(no|none|not|off|false|did not)\b/i.test(flash.text) ? "False" : "True");
  return [
    leaf("exif:FNumber", rational(aperture?.value)),
    leaf("exif:ExposureTime", rational(shutter?.value)),
    leaf("exif:ExposureBiasValue", rational(expComp?.value)),
    list("exif:ISOSpeedRatings", "Seq", [decimal((ratedSpeed ?? film?.speed)?.value, 0)]),
    leaf("exif:ExposureProgram", numberOf(mode, PROGRAMS)),
    leaf("exif:MeteringMode", numberOf(metering, METERING)),
    structure("exif:Flash", [leaf("exif:Fired", fired)]),
    leaf("aux:FlashCompensation", rational(flashComp?.value)),
  ];
}

function equipmentProperties({ body, lens }: Equipment = {}): Property[] {
  return [
    // With no make, a scan would keep its scanner's beside the camera's model.
    leaf("tiff:Make", body?.make?.text ?? body?.model?.text.split(" ")[0]),
    leaf("tiff:Model", body?.model?.text),
    leaf("aux:SerialNumber", body?.serial?.text),
    leaf("exifEX:LensMake", lens?.make?.text),
    leaf("exifEX:LensModel", lens?.model?.text),
    leaf("aux:Lens", productName(lens)),
    leaf("aux:LensSerialNumber", lens?.serial?.text),
  ];
}

function positionProperties(location: Location | undefined): Property[] {
  const [position] = positionsOf(location);
  const height = location?.coordinates?.altitude ?? location?.coordinates?.measurement?.altitude;
  // EXIF has no tag for a height above the ground.
  const altitude = height?.reference === "agl" ? undefined : metres(height);
  return [
    leaf("exif:GPSLatitude", coordinate(position?.latitude, "NS")),
    leaf("exif:GPSLongitude", coordinate(position?.longitude, "EW")),
    leaf("exif:GPSMapDatum", position && location?.coordinates?.datum),
    leaf("exif:GPSAltitude", rational(altitude && Math.abs(altitude))),
    leaf("exif:GPSAltitudeRef", altitude === undefined ? undefined : altitude < 0 ? "1" : "0"),
    leaf("exif:GPSImgDirection", rational(location?.direction?.azimuth?.value)),
  ];
}

/** The EXIF properties that a digital camera would have recorded. */
export function cameraProperties(
  { equipment, exposure, focus, scene }: FrameRecord,
  film: Film | undefined,
): Property[] {
  return [
    ...equipmentProperties(equipment),
    ...exposureProperties(exposure, film),
    leaf("exif:FocalLength", rational(millimetres(focus?.focalLength))),
    leaf("exif:SubjectDistance", rational(metres(focus?.focalDistance))),
    ...positionProperties(scene?.location),
  ];
}
