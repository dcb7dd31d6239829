// Runs the self-test of a model exported from Unroll, and then a few timesteps.
#include "model.h"

// Arduino compiles every file of a library, and has a main of its own.
#ifndef ARDUINO
#include <stdio.h>

#define STEPS 5

static void print_row(int t, const float *output) {
  printf("step %d:", t);
  for (int k = 0; k < MODEL_OUTPUTS; k++) printf(" %g", (double)output[k]);
  printf("\n");
}

int main(void) {
  const int wrong = model_self_test();
  if (wrong > 0) {
    printf("The self-test failed: %d outputs differ from Unroll's.\n", wrong);
    return 1;
  }
  printf("The self-test passed.\n");
  printf("From a reset, with no history and the input held:\n");

  // <slot input>
  const float input[] = {0.0f};
  // </slot>
  // <only stepping>
  model_state state;
  model_reset(&state);
  for (int t = 0; t < STEPS; t++) {
    float output[MODEL_OUTPUTS];
    model_step(&state, input, NULL, output);
    print_row(t, output);
  }
  // </only>
  // <only bidirectional>
  model_frame frames[STEPS];
  float outputs[STEPS * MODEL_OUTPUTS];
  model_run(frames, STEPS, input, NULL, outputs);
  for (int t = 0; t < STEPS; t++) print_row(t, outputs + t * MODEL_OUTPUTS);
  // </only>
  return 0;
}
#endif
