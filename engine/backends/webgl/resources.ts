// The GPU objects of one job: made on first use, and all freed together.
import { BackendRefusedError } from '../backend.ts';
import type { Device } from './device.ts';
import type { Shader } from './shader.ts';
import type { Rectangle, Region, Texture } from './sheets.ts';

/** Runs a shader over a region of its target. */
export type Draw = (region: Region) => void;

export class Resources {
  private readonly device: Device;
  private readonly textures = new Map<Texture, WebGLTexture>();
  private readonly framebuffers = new Map<Texture, WebGLFramebuffer>();
  private readonly sources: string[] = [];

  constructor(device: Device) {
    this.device = device;
  }

  prepareDraw({ source, sheets, given }: Shader, weights: Texture, target: Texture): Draw {
    const { gl } = this.device;
    const program = this.device.acquireShader(source);
    this.sources.push(source);
    const inputs = [weights, ...sheets].map((texture) => this.texture(texture));
    const framebuffer = this.framebuffer(target);
    const [origin, givenAt] = ['origin', 'given'].map((name) => gl.getUniformLocation(program, name));
    const givenValues = Int32Array.from(given.length > 0 ? given : [0]);
    gl.useProgram(program);
    for (const index of sheets.keys()) gl.uniform1i(gl.getUniformLocation(program, `sheet${index}`), index + 1);

    return ({ x, y, width, height, firstStep }) => {
      gl.useProgram(program);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      for (let unit = 0; unit < inputs.length; unit++) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D_ARRAY, inputs[unit]);
      }
      gl.uniform1iv(givenAt, givenValues);
      gl.uniform3i(origin, x, y, firstStep);
      gl.viewport(x, y, width, height);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    };
  }

  write(texture: Texture, layer: number, { x, y, width, height }: Rectangle, data: Float32Array): void {
    const { gl } = this.device;
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, this.texture(texture));
    gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, x, y, layer, width, height, 1, gl.RGBA, gl.FLOAT, data);
  }

  read(texture: Texture, layer: number, { x, y, width, height }: Rectangle, into: Float32Array): void {
    const { gl } = this.device;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer(texture));
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + layer);
    gl.readPixels(x, y, width, height, gl.RGBA, gl.FLOAT, into);
  }

  dispose(): void {
    const { gl } = this.device;
    for (const framebuffer of this.framebuffers.values()) gl.deleteFramebuffer(framebuffer);
    for (const texture of this.textures.values()) gl.deleteTexture(texture);
    for (const source of this.sources.splice(0)) this.device.releaseShader(source);
    this.framebuffers.clear();
    this.textures.clear();
  }

  /** A new texture holds zeros, which the margins of the backward pass rely on. */
  private texture(shape: Texture): WebGLTexture {
    const known = this.textures.get(shape);
    if (known) return known;
    const { gl } = this.device;
    const texture = gl.createTexture();
    this.textures.set(shape, texture);
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA32F, shape.width, shape.height, shape.layers);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D_ARRAY, filter, gl.NEAREST);
    return texture;
  }

  private framebuffer(shape: Texture): WebGLFramebuffer {
    const known = this.framebuffers.get(shape);
    if (known) return known;
    const { gl } = this.device;
    const framebuffer = gl.createFramebuffer();
    this.framebuffers.set(shape, framebuffer);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    if (this.device.attachLayers(this.texture(shape), shape.layers)) return framebuffer;
    throw new BackendRefusedError('The GPU was refused: it cannot draw to the textures that this model needs.');
  }
}
