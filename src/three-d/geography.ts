import { DEGREE } from "../core/axis.js";
import { within } from "../core/checks.js";

/** A place on the Earth. */
export interface Place {
  /** Degrees north. */
  readonly latitude: number;
  /** Degrees east, from −180 to 180 or from 0 to 360. */
  readonly longitude: number;
}

/** The mean radius of the Earth, m. */
export const EARTH_RADIUS = 6371008.8;

export const readPlace = (field: string, place: Partial<Place>): Place => ({
  latitude: within(`${field}.latitude`, place?.latitude, -90, 90, "degrees"),
  longitude: within(`${field}.longitude`, place?.longitude, -360, 360, "degrees"),
});

/** An angle in degrees, moved by whole turns into the 360° that start at `from`. */
export const wrapped = (angle: number, from: number): number => angle - 360 * Math.floor((angle - from) / 360);

/** The place that a great circle reaches after a range (m), setting out at an azimuth (degrees). */
export function destination({ latitude, longitude }: Place, azimuth: number, range: number): Place {
  const [start, bearing, arc] = [latitude * DEGREE, azimuth * DEGREE, range / EARTH_RADIUS];
  const up = Math.sin(start) * Math.cos(arc) + Math.cos(start) * Math.sin(arc) * Math.cos(bearing);
  const east = Math.sin(bearing) * Math.sin(arc);
  const out = Math.cos(start) * Math.cos(arc) - Math.sin(start) * Math.sin(arc) * Math.cos(bearing);
  return { latitude: Math.atan2(up, Math.hypot(east, out)) / DEGREE, longitude: longitude + Math.atan2(east, out) / DEGREE };
}

/** The range (m) along the great circle between two places, and the azimuth (degrees) at which it sets out. */
export function course(from: Place, to: Place): { range: number; azimuth: number } {
  const [start, end, apart] = [from.latitude * DEGREE, to.latitude * DEGREE, (to.longitude - from.longitude) * DEGREE];
  const east = Math.cos(end) * Math.sin(apart);
  const north = Math.cos(start) * Math.sin(end) - Math.sin(start) * Math.cos(end) * Math.cos(apart);
  const ahead = Math.sin(start) * Math.sin(end) + Math.cos(start) * Math.cos(end) * Math.cos(apart);
  return { range: EARTH_RADIUS * Math.atan2(Math.hypot(east, north), ahead), azimuth: wrapped(Math.atan2(east, north) / DEGREE, 0) };
}

/** The place at x m east and y m north of an origin, in the azimuthal equidistant projection. */
export const placeAt = (origin: Place, x: number, y: number): Place => destination(origin, Math.atan2(x, y) / DEGREE, Math.hypot(x, y));

/** The inverse of {@link placeAt}. */
export function positionOf(origin: Place, place: Place): [x: number, y: number] {
  const { range, azimuth } = course(origin, place);
  return [range * Math.sin(azimuth * DEGREE), range * Math.cos(azimuth * DEGREE)];
}
