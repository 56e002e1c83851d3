// The solver's inner loops, in AssemblyScript. Addresses and strides are in bytes, and sizes are multiples of 4.
export { assemble, blockNorms, factorBlock, sketch, solveFar, spanOf, transposeFar, updatePanel } from './cholesky';
export { addRooftops, applySmooth, fillRows, meansTable } from './fill';
export { dotsDouble, dotsFloat, productDouble, productFloat } from './products';
export { packOuter, solveReduced } from './reduced';
export { addScaled, addTransposed, clear, clearPart, copy, scatter } from './vectors';
