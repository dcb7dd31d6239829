// Runs the self-test of a model exported from Unroll. Open the serial monitor at 9600 baud.
#include <model.h>

// <only stepping>
model_state state;

// </only>
void setup() {
  Serial.begin(9600);
  while (!Serial) {
  }
  Serial.println(model_self_test() == 0 ? "The self-test passed." : "The self-test failed.");
  // <only stepping>
  model_reset(&state);
  // </only>
}

void loop() {
  // <only stepping>
  // Put your own readings here, and step at the rate at which the training data was sampled.
  // <slot input>
  const float input[] = {0.0f};
  // </slot>
  float output[MODEL_OUTPUTS];
  model_step(&state, input, NULL, output);
  Serial.println(output[0], 4);
  // </only>
  delay(1000);
}
