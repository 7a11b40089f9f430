import type { Metadata } from "./metadata.ts";

/** Matched against the make and the model together. Fujifilm, Nikon, Epson, Canon and Minolta make cameras too. */
const SCANNERS = [
  /noritsu|plustek|opticfilm|pakon|imacon|flextight|reflecta|pacific image|primefilm|microtek|mustek|\bumax\b/i,
  /\b(wolverine|brother|lexmark|xerox|pfu|heidelberg|scitex|creo|avision|visioneer|lasersoft)\b|\bfujitsu.*\bfi-/i,
  /\bfuji.*\b(frontier|S?LP-?\d{3,4}|SP-?\d{3,4})/i,
  /\bnikon.*\bLS-?\d{2,4}/i,
  /\bepson.*\b(perfection|expression|fastfoto|stylus|workforce|(GT|FF|ES|DS|XP|WF|ET|EP|PX)-|V\d{2,3}|L\d{3,4})/i,
  /\bcanon.*\b(lide|pixma|(M[FGPX]|T[RS])\d{3,4}|series\b)/i,
  /\b(hp|hewlett).*\b((office|desk|laser)jet|envy|psc ?\d|photosmart [A-Z]?\d{4})/i,
  /\bkodak.*\b(RFS|RODFS|i\d{3,4}\b|slide ?n ?scan)|\bminolta.*\bDS[ _](dual|elite|multi)/i,
  /(sprint|duo|snap|artix|crystal|pro)scan\b/i,
  /scanner|coolscan|canoscan|scanjet|scansnap|scanza|dimage scan|scan (dual|elite|multi)|\bd-lab|\bQSS-/i,
];

/** These programs name the scanner only sometimes. */
const SCANNING_PROGRAMS = /vuescan|silverfast|(epson|nikon) ?scan|scangear|flexcolor|frontier|ez controller|\bQSS-/i;

/** Whether the make and model are those of a minilab or a scanner. */
export function isFromScanner({ Make = "", Model = "", Software = "" }: Metadata): boolean {
  // A scan with a camera's model was tagged afterwards by its owner.
  if (!Model && SCANNING_PROGRAMS.test(Software)) return true;
  return SCANNERS.some((pattern) => pattern.test(`${Make} ${Model}`));
}
