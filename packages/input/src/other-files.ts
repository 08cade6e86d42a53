/** Files that are known not to be XDR. Each mark is one that no likely value begins with. */

const HEAD = 264;

/** Patterns over the first bytes, as Latin-1. */
/* eslint-disable no-control-regex -- file signatures are binary */
const CAPTURES: [RegExp, string][] = [
  [/^(?:GMBU|RTSS)[\0-\x09]/, 'NetMon'],
  [/^TRSNIFF data/, 'Sniffer'],
  [/^XCP\0/, 'NetXray'],
  [/^iptrace [12]\.0/, 'AIX iptrace'],
  [/^TR\0d\0/, 'HP-UX nettl'],
  [/^ObserverPktBuffer/, 'Observer'],
  [/^\x7fver/, 'OmniPeek'],
  [/^\x05VNF/, 'Visual Networks'],
];

const ARCHIVES: [RegExp, string][] = [
  [/^PK(?:\x03\x04|\x05\x06)/, 'zip'],
  [/^7z\xbc\xaf/, '7z'],
  [/^\x04"M\x18/, 'lz4'],
  [/^Rar!\x1a\x07/, 'RAR'],
  [/^LZIP\x01/, 'lzip'],
  [/^MSCF\0\0\0\0/, 'cabinet'],
  [/^[^\0].{256}ustar[\0 ]/s, 'tar'],
];

const OTHERS: [RegExp, string][] = [
  [/^\x89PNG\r\n/, 'a PNG image'],
  [/^\xff\xd8\xff[\xdb\xe0-\xef]/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^RIFF.{4}(?:WAVE|AVI )|^OggS\0|^ID3[\x02-\x04]\0|^\x1aE\xdf\xa3/s, 'sound or video'],
  [/^BM.{4}\0{4}.{4}[\x0c(l|]\0{3}/s, 'a BMP image'],
  [/^II\*\0|^MM\0\*\0/, 'a TIFF image'],
  [/^\0\0\0.ftyp(?:hei|mif|avif|iso|mp4|qt|M4)/s, 'a photo or video'],
  [/^%PDF-\d/, 'a PDF document'],
  [/^\xd0\xcf\x11\xe0\xa1\xb1/, 'an Office document'],
  [/^SQLite format 3\0/, 'an SQLite database'],
  [/^\x7fELF[\x01\x02]/, 'an ELF program or core dump'],
  [/^MZ.{50,120}This program/s, 'a Windows program'],
  [/^[\xce\xcf]\xfa\xed\xfe[\x07\x0c]\0\0/, 'a Mach-O program'],
  [/^\x89HDF\r\n/, 'an HDF5 file'],
];
/* eslint-enable no-control-regex */

/** A sentence that names the file and says what to do with it, if it is one of these. */
export function describeOtherFile(head: Uint8Array, name: string): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, HEAD));
  const named = (table: [RegExp, string][]) => table.find(([mark]) => mark.test(start))?.[1];
  const [capture, archive, other] = [CAPTURES, ARCHIVES, OTHERS].map(named);
  // The name goes into a command that may be pasted into a shell.
  const file = /^\w[\w.-]*$/.test(name) ? name : 'FILE';
  if (capture)
    return `This is a capture in ${capture} format. Convert it with: editcap -F pcapng ${file} out.pcapng`;
  if (/\.etl$/i.test(name) && start.includes('\0'))
    return `This is a Windows event trace. Convert it with: etl2pcapng ${file} out.pcapng`;
  if (archive)
    return `Unpack this ${archive} archive first: only gzip, zstd, xz and bzip2 are read`;
  return other && `This is ${other}, not XDR`;
}
