// What the name of a node or a part says that it is for. KiCad puts a slash before a label.

export const PLAIN_INPUT = /^\/?(rf|v|sig|filt(er)?)?_?in(put)?$/;
export const PLAIN_OUTPUT = /^\/?(rf|v|sig|filt(er)?)?_?out(put)?$/;
export const isInput = (node: string): boolean => PLAIN_INPUT.test(node) || /^\/?((p|port)_?1|source|src)$/.test(node);
export const isOutput = (node: string): boolean => PLAIN_OUTPUT.test(node) || /^\/?((p|port)_?2|load)$/.test(node);
export const isEnd = (node: string): boolean => isInput(node) || isOutput(node);
export const BRANCH = /^\/?((rf|v)?_?out(put)?|p|port|load)_?\d$/;
/** A hybrid's or a coupler's other ports. */
export const CORNER = /^\/?(iso(lated)?|cpl|coupled|thru|through|sum|sigma|diff?|delta)$/;
/** What a board is joined to, at either end. */
export const EQUIPMENT =
  /^\/?(ant(enna)?|aerial|t?rx|tx|rf|rf_?dc|lna|pa|radio|rig|sdr|mixer|amp|dut|gen|sma|coax)_?\d?$/;

export const SURELY_GROUND = /^\/?(\w{0,4}_?gnd\w{0,4}!?|\w+_gnd|gnd_\w+|ground|earth\w*|masse)$/;
/** Other nodes have these names too. */
export const PERHAPS_GROUND = /^\/?(com|common|ref|rtn|ret|return|vss\w?|0v|shield|chassis)$/;

/** Such as +5V, -3.3V or 3V3. */
const VOLTAGE = /^\/?([-+]?\d+(?:\.\d+)?)v(\d*)(?:dc|a|d)?$/i;
const RAIL = /^(\/|\$g_)?([-+]?[ad]?v(cc|dd|ee|bat+|bus)[a\d]?|v[-+]|\+batt)!?$/i;
const FEED =
  /^(\/|\$g_)?[-+]?([vi]?_?(bias|dc|supply|pwr|power)|v_?(cc|dd|ee|gg|sup|tune|ctr?l)|dc_?(in|bias|feed))(_\w+|\d+)?$/i;

export function voltsIn(name: string): number | undefined {
  const [, whole, decimals] = VOLTAGE.exec(name) ?? [];
  return Number(decimals ? `${whole}.${decimals}` : whole) || undefined;
}
/** Nothing but a supply has such a name. */
export const isRail = (name: string): boolean => RAIL.test(name) || voltsIn(name) !== undefined;
/** A node on the way to a supply may have such a name too. */
export const isFeed = (name: string): boolean => isRail(name) || FEED.test(name);

export const LOAD_RESISTOR = /^r_?r?(l$|load|out|term)/i;
export const SOURCE_RESISTOR = /^r_?r?(s$|g$|in$|src|source|gen)/i;
