import { type Complex, complex, multiply } from "../core/complex.js";

export const sine = ({ re, im }: Complex): Complex => complex(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im));
export const cosine = ({ re, im }: Complex): Complex => complex(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));
export const square = (z: Complex): Complex => multiply(z, z);
