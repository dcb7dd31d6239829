// A model exported from Unroll. Each loop is a line of its equations, written for unit k.
// Names that start with w_ are weights, and those that start with v_ are values.
#include "model.h"

#include <math.h>

// <slot helpers>
// </slot>

// Matrices are [out][in], row by row.
// <slot weights>
static const float w_W[1] = {1.0f};
// </slot>

// <only stepping>
void model_reset(model_state *state) {
// </only>
// <only bidirectional>
static void reset(model_state *state) {
// </only>
  // <slot reset>
  state->v_h[0] = 0.0f;
  // </slot>
}

// <only stepping>
void model_step(model_state *state, const float *input, const float *measured, float *output) {
  // <slot step>
  state->v_h[0] += w_W[0] * input[0];
  output[0] = state->v_h[0];
  // </slot>
}
// </only>
// <only bidirectional>
// <slot passes>
// </slot>

typedef void pass(model_state *state, model_frame *now, const float *input, const float *measured, float *output);

void model_run(model_frame *frames, int steps, const float *input, const float *measured, float *output) {
  // <slot order>
  static pass *const passes[] = {pass_1, pass_2};
  // </slot>
  model_state state;
  reset(&state);
  for (unsigned index = 0; index < sizeof passes / sizeof *passes; index++) {
    for (int count = 0; count < steps; count++) {
      // The passes run forwards and backwards in turn.
      const int t = index % 2 == 0 ? count : steps - 1 - count;
      const float *row = input ? input + t * MODEL_INPUTS : 0;
      const float *known = measured ? measured + t * MODEL_MEASURED : 0;
      passes[index](&state, frames + t, row, known, output + t * MODEL_OUTPUTS);
    }
  }
}
// </only>
