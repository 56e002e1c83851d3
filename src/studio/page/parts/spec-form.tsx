import type { JSX } from 'preact';
import type { Problem } from '../../../errors.js';
import type { BoardChoice } from '../../gallery.js';
import { MASK_TYPES, type MaskType, withMaskType } from '../masks.js';
import { type Data, leavesOf, type Path, valueAt, withBoard, withValue } from '../spec-edits.js';
import { Field } from './field.js';

export interface FormProps {
  /** The spec's text as data. */
  readonly data: Data;
  readonly problems: readonly Problem[];
  edit(change: (text: string) => string): void;
}

const textAt = (data: Data, path: Path): string => {
  const value = valueAt(data, path);
  return typeof value === 'string' ? value : '';
};

/** A path as a problem names it. */
const fieldName = (path: Path): string =>
  path.map((step, k) => (typeof step === 'number' ? `[${step}]` : `${k > 0 ? '.' : ''}${step}`)).join('');

function SpecField(props: FormProps & { path: Path; label: string; placeholder?: string; like?: string }): JSX.Element {
  const { data, problems, edit, path, label, placeholder, like } = props;
  const names = [fieldName(path), ...(path.length > 2 ? [fieldName(path.slice(0, -1))] : [])];
  return (
    <Field
      {...{ label, placeholder, like }}
      value={textAt(data, path)}
      problem={problems.find(({ field }) => field && names.includes(field))?.message}
      commit={(value) => edit((text) => withValue(text, path, value))}
    />
  );
}

/** The paths of a key's bands, whether it holds one or a list. */
function bandsAt(data: Data, key: string): Path[] {
  const value = valueAt(data, ['targets', key]);
  return Array.isArray(value) ? value.map((_, k) => ['targets', key, k]) : [['targets', key]];
}

function MaskForm(props: FormProps): JSX.Element {
  const { data, edit } = props;
  const [passes, stops] = ['pass', 'stop'].map((key) => bandsAt(data, key));
  const type = textAt(data, ['targets', 'type']);
  const like = leavesOf(data, ['targets', 'pass']).map((path) => textAt(data, path))[0] ?? '1 GHz';
  const edges = (path: Path, name: string): JSX.Element[] =>
    ['from', 'to'].map((edge) => (
      <SpecField key={edge} {...props} path={[...path, edge]} label={`${name} ${edge}`} placeholder="–" like={like} />
    ));
  const isNotch = type === 'band-stop' && passes.length === 1;
  const addStop = (): void => {
    const others = stops.flatMap((path) => valueAt(data, path) || []);
    edit((text) => withValue(text, ['targets', 'stop'], [...others, others.at(-1) ?? { to: like, loss: '30 dB' }]));
  };
  return (
    <>
      <label class="row">
        <span>Filter</span>
        <select
          value={type}
          onChange={({ currentTarget }) => edit((text) => withMaskType(text, currentTarget.value as MaskType))}
        >
          {MASK_TYPES.map((own) => (
            <option key={own}>{own}</option>
          ))}
        </select>
      </label>
      <div class="bands">
        <span />
        <small>{isNotch ? 'below' : 'from'}</small>
        <small>{isNotch ? 'and above' : 'to'}</small>
        <small>loss</small>
        <span />
        {passes.map((path, k) => [
          <span key="name">Pass</span>,
          edges(path, k === 0 ? 'Pass band' : 'Second pass band'),
          k === 0 ? (
            <SpecField key="loss" {...props} path={['targets', 'loss']} label="Most loss" placeholder="3 dB" />
          ) : (
            <span key="loss" />
          ),
          <small key="most">{k === 0 && 'most'}</small>,
        ])}
        {stops.map((path, k) => [
          <span key="name">Stop</span>,
          edges(path, `Stop band ${k + 1}`),
          <SpecField
            key="loss"
            {...props}
            path={[...path, 'loss']}
            label={`Stop band ${k + 1} least loss`}
            like="30 dB"
          />,
          stops.length > 1 ? (
            <button
              key="end"
              type="button"
              class="quiet"
              aria-label={`Remove stop band ${k + 1}`}
              onClick={() => edit((text) => withValue(text, path, undefined))}
            >
              ×
            </button>
          ) : (
            <small key="end">least</small>
          ),
        ])}
        <span />
        <button type="button" class="quiet add" onClick={addStop}>
          + Add a stop band
        </button>
      </div>
      <div class="row">
        <span>Return loss</span>
        <SpecField {...props} path={['targets', 'returnLoss']} label="Return loss" placeholder="12 dB" />
        <span class="second">Impedance</span>
        <SpecField {...props} path={['targets', 'impedance']} label="Impedance" placeholder="50 ohm" />
      </div>
    </>
  );
}

const words = (path: Path): string =>
  path
    .map((step) =>
      typeof step === 'number' ? step + 1 : step.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    )
    .join(' ')
    .replace(/^./, (letter) => letter.toUpperCase());

/** A row for each key that the text has under `targets`, or for each entry of a list of bands. */
function TargetsForm(props: FormProps): JSX.Element {
  const leaves = leavesOf(props.data, ['targets']).filter((path) => path.length > 1);
  const rowOf = (path: Path): string => words(path.slice(1, Math.max(2, path.length - 1)));
  return (
    <>
      {[...new Set(leaves.map(rowOf))].map((row) => (
        <div key={row} class="row">
          <span>{row}</span>
          {leaves
            .filter((path) => rowOf(path) === row)
            .map((path) => (
              <SpecField key={fieldName(path)} {...props} path={path} label={words(path.slice(1))} />
            ))}
        </div>
      ))}
    </>
  );
}

function BoardList({ data, edit, boards }: FormProps & { boards: readonly BoardChoice[] }): JSX.Element {
  const service = textAt(data, ['service']) || textAt(data, ['service', 'name']);
  const thickness = textAt(data, ['service', 'thickness']);
  const stackup = valueAt(data, ['stackup']);
  const index = boards.findIndex((own) =>
    stackup
      ? own.stackup === stackup
      : own.service === service && (thickness ? own.thickness === thickness : own.isUsual),
  );
  const group = (label: string, isPooled: boolean): JSX.Element => (
    <optgroup label={label}>
      {boards.map(
        (own, k) =>
          Boolean(own.service) === isPooled && (
            <option key={own.label} value={k}>
              {own.label}
            </option>
          ),
      )}
    </optgroup>
  );
  return (
    <label class="row">
      <span>Board</span>
      <select
        value={index}
        onChange={({ currentTarget }) => edit((text) => withBoard(text, boards[Number(currentTarget.value)]))}
      >
        {index < 0 && <option value={-1}>{stackup || service ? 'As the spec says' : 'None chosen'}</option>}
        {group('Pooled services', true)}
        {group('Laminates, for a custom shop', false)}
      </select>
    </label>
  );
}

const CHIPS = {
  auto: 'Print what prints well, buy the rest',
  none: 'Print every part',
  all: 'Buy every part as a chip',
};

function ChipsList({ data, edit }: FormProps): JSX.Element {
  const given = valueAt(data, ['chips']);
  const path = given && typeof given === 'object' ? ['chips', 'use'] : ['chips'];
  return (
    <label class="row">
      <span>Parts</span>
      <select
        value={textAt(data, path) || 'auto'}
        onChange={({ currentTarget }) => edit((text) => withValue(text, path, currentTarget.value))}
      >
        {Object.entries(CHIPS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** The keys that are changed most. Each control edits the spec's text. */
export function SpecForm(props: FormProps & { boards: readonly BoardChoice[] }): JSX.Element {
  const device = textAt(props.data, ['device']).toLowerCase();
  return (
    <>
      <div class="row">
        <span>Name</span>
        <SpecField {...props} path={['name']} label="Name" />
      </div>
      {device === 'filter' ? <MaskForm {...props} /> : <TargetsForm {...props} />}
      <BoardList {...props} />
      {['filter', 'netlist', 'match'].includes(device) && <ChipsList {...props} />}
    </>
  );
}
