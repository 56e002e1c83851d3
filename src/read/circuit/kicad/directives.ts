import { type Statement, statements } from '../spice/text.js';
import { says, type Tree } from './tree.js';

/** KiCad hands SPICE the whole of any text that has such a line. */
const DIRECTIVE =
  /^ *(\.(ac|control|csparam|dc|disto|four|func|global|ic|if|inc(lude)?|lib|meas(ure)?|model|nodeset|noise|op|options?|params?|plot|print|probe|pz|save|sens|sp|step|subckt|temp|tf|title|tran|width)(\s|$)|k\w*( +l\S*){2,} +[-\d.{]|k\d+( +l\S*){2} +\S)/im;

/** The lines of SPICE among a sheet's texts. */
export function directivesOf(sheet: Tree, file: string): Statement[] {
  return sheet.lists
    .filter((item) => /^text(_box)?$/.test(item.head) && !says(item, 'exclude_from_sim', 'yes'))
    .flatMap(({ atoms: [text = ''], line }) =>
      (DIRECTIVE.test(text) ? statements(text.replace(/\$\{KIPRJMOD\}[/\\]/gi, ''), file) : [])
        .filter((statement) => !/^\.end$/i.test(statement.text))
        .map((statement) => ({ ...statement, place: { file, line } })),
    );
}
