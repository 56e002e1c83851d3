import makerjs from 'makerjs';
import { pointMm, type Ring } from '../layout/geometry.js';

/** A ring as a makerjs model in mm. Booleans are never left to makerjs, whose union is unreliable. */
export const ringModel = (ring: Ring): MakerJs.IModel => new makerjs.models.ConnectTheDots(true, ring.map(pointMm));

/** One nanometre: makerjs's defaults would round and merge nearby corners. */
export const EXACT = { accuracy: 1e-6, pointMatchingDistance: 1e-7 };
