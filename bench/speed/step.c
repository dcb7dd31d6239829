// Prints the microseconds that a step of an exported model takes: the mean over a third of a second.
#include <stdio.h>
#include <time.h>

#include "model.h"

int main(void) {
  float input[MODEL_INPUTS], output[MODEL_OUTPUTS];
  model_state state;
  model_reset(&state);
  long steps = 0;
  const clock_t start = clock();
  while (clock() - start < CLOCKS_PER_SEC / 3) {
    for (int t = 0; t < 1000; t++, steps++) {
      for (int k = 0; k < MODEL_INPUTS; k++) input[k] = (float)((t + k) % 7) / 7.0f;
      model_step(&state, input, NULL, output);
    }
  }
  printf("%g\n", 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)steps);
  return 0;
}
