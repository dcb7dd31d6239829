// The WebGL context, and the compiled shaders that all jobs on it share.
import { range, required } from '../../collections.ts';
import { UnrollError } from '../../errors.ts';
import { LANES } from '../../schedule/plan.ts';
import { BackendLostError } from '../backend.ts';

/** One triangle that covers the viewport, so that a draw runs the fragment shader once for each texel in it. */
const VERTEX_SHADER = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`;

/** Shaders that no job uses any more are kept up to this number, since the next edit usually wants them again. */
const IDLE_SHADERS_KEPT = 64;

export class Device {
  readonly gl: WebGL2RenderingContext;
  readonly renderer: string;
  readonly maxSize: number;
  readonly maxOutputs: number;
  readonly maxSamplers: number;
  private readonly vertexShader: WebGLShader;
  private readonly shaders = new Map<string, { program: WebGLProgram; users: number }>();

  /** Throws an UnrollError that says what is missing. It probes here, since a page may have what its worker lacks. */
  constructor() {
    const canvas = typeof OffscreenCanvas === 'undefined' ? undefined : new OffscreenCanvas(1, 1);
    const gl = canvas?.getContext('webgl2', { antialias: false, depth: false, powerPreference: 'high-performance' });
    if (!gl) throw new UnrollError('WebGL 2 is not available here.');
    if (!gl.getExtension('EXT_color_buffer_float')) throw new UnrollError('This GPU cannot store float32 results.');
    this.gl = gl;
    const names = gl.getExtension('WEBGL_debug_renderer_info');
    this.renderer = String(gl.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
    this.maxSize = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    this.maxOutputs = this.countOutputs();
    this.maxSamplers = Math.min(gl.getParameter(gl.MAX_TEXTURE_IMAGE_UNITS), 16);
    this.vertexShader = this.compileShader(gl.VERTEX_SHADER, VERTEX_SHADER);
  }

  /** After a loss every call quietly does nothing, so results must not be believed until this has passed. */
  checkAlive(): void {
    if (this.gl.isContextLost()) throw new BackendLostError('The browser took back the WebGL context.');
  }

  /** Makes a texture's layers the targets of the bound framebuffer, and says whether the GPU can draw to them all. */
  attachLayers(texture: WebGLTexture, layers: number): boolean {
    const { gl } = this;
    const attachments = range(layers).map((layer) => gl.COLOR_ATTACHMENT0 + layer);
    for (const [layer, attachment] of attachments.entries()) {
      gl.framebufferTextureLayer(gl.FRAMEBUFFER, attachment, texture, 0, layer);
    }
    gl.drawBuffers(attachments);
    const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
    this.checkAlive();
    return status === gl.FRAMEBUFFER_COMPLETE;
  }

  acquireShader(source: string): WebGLProgram {
    const entry = this.shaders.get(source) ?? { program: this.link(source), users: 0 };
    entry.users++;
    this.shaders.delete(source);
    this.shaders.set(source, entry);
    return entry.program;
  }

  releaseShader(source: string): void {
    required(this.shaders.get(source), 'a shader').users--;
    const idle = [...this.shaders].filter(([, { users }]) => users === 0);
    for (const [oldest, { program }] of idle.slice(0, -IDLE_SHADERS_KEPT)) {
      this.gl.deleteProgram(program);
      this.shaders.delete(oldest);
    }
  }

  /** Found by trying, since iPhones claim eight targets but have room for only four of float32. */
  private countOutputs(): number {
    const { gl } = this;
    const claimed = Math.min(gl.getParameter(gl.MAX_DRAW_BUFFERS), gl.getParameter(gl.MAX_COLOR_ATTACHMENTS), 8);
    // Products and weight gradients write one target for each lane, and cannot be split further.
    for (let layers = claimed; layers >= LANES; layers--) if (this.canDrawTo(layers)) return layers;
    throw new UnrollError(`This GPU cannot write ${LANES} float32 results at once.`);
  }

  private canDrawTo(layers: number): boolean {
    const { gl } = this;
    const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA32F, 1, 1, layers);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const isComplete = this.attachLayers(texture, layers);
    gl.deleteFramebuffer(framebuffer);
    gl.deleteTexture(texture);
    return isComplete;
  }

  private link(source: string): WebGLProgram {
    const { gl } = this;
    const fragmentShader = this.compileShader(gl.FRAGMENT_SHADER, source);
    const program = gl.createProgram();
    gl.attachShader(program, this.vertexShader);
    gl.attachShader(program, fragmentShader);
    gl.linkProgram(program);
    const failure = gl.getProgramParameter(program, gl.LINK_STATUS)
      ? undefined
      : gl.getShaderInfoLog(fragmentShader) || gl.getProgramInfoLog(program);
    gl.deleteShader(fragmentShader);
    if (failure === undefined) return program;
    this.checkAlive();
    throw new UnrollError(`This GPU could not compile a shader (${failure}). Use the wasm back end.`);
  }

  private compileShader(type: GLenum, source: string): WebGLShader {
    const created = this.gl.createShader(type);
    this.checkAlive();
    const shader = required(created, 'a shader');
    this.gl.shaderSource(shader, source);
    this.gl.compileShader(shader);
    return shader;
  }
}
