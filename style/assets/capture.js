// The audio worklet of src/web/sound.rs: hands the page its input, a piece at a time.

const PIECE = 1024;
// TypeScript has no library for a worklet's globals.
const { AudioWorkletProcessor, registerProcessor } = /** @type {any} */ (globalThis);

class Capture extends AudioWorkletProcessor {
  piece = new Float32Array(PIECE);
  filled = 0;

  /** @param {Float32Array[][]} inputs */
  process([[samples = new Float32Array(128)]]) {
    this.piece.set(samples, this.filled);
    this.filled = (this.filled + samples.length) % PIECE;
    if (this.filled === 0) this.port.postMessage(this.piece, []);
    return true;
  }
}

registerProcessor("capture", Capture);
