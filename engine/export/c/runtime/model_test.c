// The self-test of a model exported from Unroll: some inputs, and the outputs that Unroll computed from them.
#include "model.h"

#include <math.h>

// <slot recording>
#define STEPS 2
static const float inputs[] = {1.0f, 2.0f};
static const float measured[] = {1.0f, NAN};
static const float expected[] = {1.0f, 3.0f};
static const float deviations[] = {1.0f};
// </slot>

// Maths libraries round differently, so an output may be off by a thousandth of its column's standard deviation.
// The second term allows for the seven digits of a float.
static int count_wrong(const float *output, int t) {
  int wrong = 0;
  for (int k = 0; k < MODEL_OUTPUTS; k++) {
    const float wanted = expected[t * MODEL_OUTPUTS + k];
    const float allowed = 1e-3f * deviations[k] + 1e-5f * fabsf(wanted);
    if (isfinite(wanted) && !(fabsf(output[k] - wanted) <= allowed)) wrong++;
  }
  return wrong;
}

int model_self_test(void) {
  int wrong = 0;
  // <only stepping>
  model_state state;
  model_reset(&state);
  for (int t = 0; t < STEPS; t++) {
    float output[MODEL_OUTPUTS];
    model_step(&state, inputs + t * MODEL_INPUTS, measured + t * MODEL_MEASURED, output);
    wrong += count_wrong(output, t);
  }
  // </only>
  // <only bidirectional>
  model_frame frames[STEPS];
  float outputs[STEPS * MODEL_OUTPUTS];
  model_run(frames, STEPS, inputs, measured, outputs);
  for (int t = 0; t < STEPS; t++) wrong += count_wrong(outputs + t * MODEL_OUTPUTS, t);
  // </only>
  return wrong;
}
