import { describe, expect, it } from 'vitest';
import { foreignFormat, refuseBinary } from '../../src/read/circuit/foreign.js';
import { FORMATS } from '../../src/read/circuit/formats.js';
import { NETLISTS } from '../support/helpers.js';

const TEXTS = [
  ['ExpressPCB', '"ExpressPCB Netlist"\n"LTspice"\n1\n0\n0\n""\n"Part IDs Table"\n"L1" "4.56n" ""\n'],
  ['PADS', '*PADS-PCB*\n*PART*\nC1 0805\nL1 0805\n*NET*\n*SIGNAL* in\nC1.1 L1.1\n*END*\n'],
  ['Protel', '[\nC1\n0805\n1p\n]\n(\nin\nC1-1\n)\n'],
  ['Allegro', '(NETLIST)\n$PACKAGES\n0805! 1p; C1\n$NETS\n'],
  ['Accel', 'ACCEL_ASCII "a.net"\n(asciiHeader\n'],
  ['Cadstar', '.HEA\n.TIM 2020\n.ADD_COM C1 "1p"\n'],
  ['OrCAD PCB', '( { EESchema Netlist Version 1.1 created }\n ( /5 0805 C1 1p\n'],
  ['Mentor', "NET 'in' C1-1 L1-1\n"],
  ['wire list', 'Wire List\n\n<<< Component List >>>\n1p C1 0805\n'],
  ['EDIF', '(edif a\n(edifVersion 2 0 0))\n'],
  ['KiCad 5', 'EESchema Schematic File Version 4\nEELAYER 30 0\n$Comp\nL Device:C C1\n'],
  ['KiCad board', '(kicad_pcb\n\t(version 20240108)\n)\n'],
  ['KiCad library', '(kicad_symbol_lib (version 20211014)\n)\n'],
  ['KiCad project', '{\n  "board": {\n    "design_settings": {}\n  }\n}\n'],
  ['LTspice symbol', 'Version 4\nSymbolType CELL\nLINE Normal 0 0 1 1\n'],
  ['results', 'Title: * a.asc\nDate: today\nPlotname: AC Analysis\n'],
  ['Qucs dataset', '<Qucs Dataset 0.0.19>\n<indep frequency 2>\n'],
  ['Qucs library', '<Qucs Library 0.0.19 "Parts">\n<Component A>\n'],
  ['Specctra', '(pcb a.dsn\n(parser)\n)\n'],
  ['Eagle', '<?xml version="1.0"?>\n<!DOCTYPE eagle SYSTEM "eagle.dtd">\n<eagle version="9.6">\n'],
  ['Altium', '|HEADER=Protel for Windows - Schematic Capture Ascii File Version 5.0\n|RECORD=31\n'],
  ['EasyEDA', '{\n"editorVersion": "6.5.1",\n"docType": "5"\n}\n'],
  ['gEDA', 'v 20130925 2\nC 40000 40000 0 0 0 title-B.sym\n'],
  ['Xschem', 'v {xschem version=3.4.4 file_version=1.2}\nG {}\n'],
  ['Falstad', '$ 1 0.000005 10.2 50 5 43\nl 176 80 384 80 0 1 0\n'],
  ['Micro-Cap', '[Main]\nFileType=CIR\nVersion=12.00\n'],
  ['SimSmith', '<?xml version="1.0"?>\n<SimNEC1p0>\n<SmithChartCircuit>\n'],
  ['ADS', '; Top Design\nOptions ResourceUsage=yes\nC:C1 a 0 C=1 pF\n'],
  ['Spectre', '// Generated for: spectre\nsimulator lang=spectre\nC1 (a 0) capacitor c=1p\n'],
  ['Touchstone', '! NanoVNA\n\n# Hz S RI R 50\n1e9 0 0 1 0 1 0 0 0\n'],
  ['Gerber', 'G04 top*\n%FSLAX46Y46*%\n%MOMM*%\n'],
  ['drill', 'M48\nMETRIC\nT1C0.3\n'],
  ['image', '<?xml version="1.0"?>\n<svg width="1">\n'],
  ['web page', '\n\n<!DOCTYPE html>\n<html>\n<pre>\nL1 in out 1n\n</pre>\n'],
  ['Git LFS', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n'],
  ['XML', '<?xml version="1.0"?>\n<other/>\n'],
  ['JSON', '{ "other": 1 }\n'],
];
const bytes = (text) => Buffer.from(text, 'latin1');
const BINARIES = [
  ['PDF', bytes('%PDF-1.7\n%\xe2\xe3\n')],
  ['image', bytes('\x89PNG\r\n\x1a\n\0\0')],
  ['image', bytes('\xff\xd8\xff\xe0\0\x10JFIF')],
  ['QSPICE', bytes('\xff\xd8\xff\xdb\xabschematic\n')],
  ['archive', bytes('PK\x03\x04\x14\0')],
  ['archive', bytes('\x1f\x8b\x08\0')],
  ['Altium, OrCAD', bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0')],
  ['Multisim', bytes('MSMCompressedElectronicsWorkbenchXML\x10\0')],
  ['QucsStudio dataset', bytes('QucsData\0\0\x01\x03')],
  ['TINA', bytes('OBSS\x1aCircuit Description\0')],
  ['results', Buffer.from('Title: * a.asc\nDate: today\nPlotname: AC Analysis\nBinary:\n\0', 'utf16le')],
];
const oneLine = (name) => new RegExp(`^a: this is [^;\\n]*${name}[^;\\n]*; [^\\n]+$`);

describe('a file that is not read gets one line with its name and the way on', () => {
  it.each(TEXTS)('%s', (name, text) => {
    expect(() => FORMATS.find((format) => format.recognises(text)).read(text, 'a')).toThrow(oneLine(name));
  });
  it.each(BINARIES)('%s', (name, content) => expect(() => refuseBinary(content, 'a')).toThrow(oneLine(name)));
});

it('never takes SPICE for another format, whatever its title and comments say', () => {
  const lines = [...TEXTS, ...BINARIES].flatMap(([, content]) => content.toString('latin1').split('\n'));
  const bodies = [
    'L1 in out 2.2n\n',
    '.param a=1\n',
    'V1 in 0 AC 1\n',
    'X1 in out 0 tee\n',
    'L1 in out Ls\n',
    'P1 in 0 port=1\n',
  ];
  const titled = lines.flatMap((line) => bodies.map((body) => `${line}\n* ${line}\n${body}C1 out 0 1p\n.end\n`));
  for (const text of [
    ...titled,
    ...Object.keys(NETLISTS).flatMap((file) => (file.endsWith('.cir') ? NETLISTS[file] : [])),
  ]) {
    expect(foreignFormat.recognises(text), text).toBe(false);
    refuseBinary(bytes(text), 'a');
  }
});

it('decides quickly on repetitive text', () => {
  const start = performance.now();
  for (const first of ['', '{', '<', '#', '!', '(', '*PADS-PCB', 'Wire List', 'x\nX1', '$ 1 '])
    for (const unit of [' ', '\n', '"', '1', ' 1', '(\n', '#\n', '! \n', 'a ', ' \n'])
      foreignFormat.recognises(first + unit.repeat(50_000));
  expect(performance.now() - start).toBeLessThan(3000);
});
