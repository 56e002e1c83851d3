import type { JSX } from 'preact';
import type { Gallery } from '../../gallery.js';
import { MASK_TYPES, type MaskType, maskSpec } from '../masks.js';
import type { Studio } from '../state/studio.js';
import { OpenButton } from './open-button.js';

/** S21 of each type, in a box of 60 by 30. */
const SKETCHES: Readonly<Record<MaskType, string>> = {
  'low-pass': 'M2 4H26C33 4 35 27 44 27H58',
  'high-pass': 'M2 27H16C25 27 27 4 34 4H58',
  'band-pass': 'M2 27H10C18 27 19 4 24 4H36C41 4 42 27 50 27H58',
  'band-stop': 'M2 4H16C22 4 23 27 27 27H33C37 27 38 4 44 4H58',
};

export function GalleryScreen({ studio, gallery }: { studio: Studio; gallery?: Gallery }): JSX.Element {
  return (
    <main class="gallery">
      <h1>From a mask or a circuit to a board that is ready to order</h1>
      <p class="note">
        The layout, the field solver and the Gerber files are all made in this browser. Your design never leaves this
        machine.
      </p>
      <div class="starts">
        <section>
          <h2>Type a filter's mask</h2>
          <div class="mask-types">
            {MASK_TYPES.map((type) => (
              <button key={type} type="button" onClick={() => studio.open({ text: maskSpec(type), files: new Map() })}>
                <svg viewBox="0 0 60 30" aria-hidden="true">
                  <path d={SKETCHES[type]} />
                </svg>
                {type}
              </button>
            ))}
          </div>
        </section>
        <section>
          <h2>Drop your own files</h2>
          <div class="drop-hint">
            <p>
              A SPICE netlist; an LTspice, Qucs or KiCad schematic; a spec; a load's <code>.s1p</code> to match; or a
              board to solve, as <code>.kicad_pcb</code> or Gerbers.
            </p>
            <OpenButton studio={studio}>Choose files</OpenButton>
          </div>
        </section>
      </div>
      {gallery?.groups.map(({ title, templates }) => (
        <section key={title}>
          <h2>{title}</h2>
          <ul class="templates">
            {templates.map(({ id, name, facts }) => (
              <li key={id}>
                <button type="button" data-template={id} onClick={() => studio.openPacked(`templates/${id}.zip`)}>
                  <img src={`templates/${id}.svg`} alt="" loading="lazy" />
                  <b>{name}</b>
                  {facts.map((fact) => (
                    <span key={fact}>{fact}</span>
                  ))}
                </button>
              </li>
            ))}
          </ul>
        </section>
      ))}
    </main>
  );
}
