// A model exported from Unroll. Numbers go in and come out in the data's own units.
#ifndef MODEL_H
#define MODEL_H

#ifdef __cplusplus
extern "C" {
#endif

// What each position means in an input row, an output row, and a row of measured outputs.
// A class goes in as its position, and comes out as a probability for each.
// <slot columns>
// An export replaces each slot. What stands in them here is an example: a model with one weight and one state.
#define MODEL_INPUTS 1
#define MODEL_OUTPUTS 1
#define MODEL_MEASURED 1
// </slot>

// How many measured rows the model was trained to start from.
// <slot warmup>
#define MODEL_WARMUP 0
// </slot>

// All that the model remembers. A delay line lists its values newest first.
typedef struct {
  // <slot state>
  float v_h[1];
  // </slot>
} model_state;

// <only stepping>
// Call this before the first step, and to start a new sequence.
void model_reset(model_state *state);

// Runs one timestep. measured may be NULL; otherwise it is fed back in place of the model's own output, except where
// it is NAN. To forecast, step through the history with its measured rows, and then go on with NULL.
void model_step(model_state *state, const float *input, const float *measured, float *output);
// </only>
// <only bidirectional>
// What one sweep over the sequence leaves for the next, at one timestep.
typedef struct {
  // <slot frame>
  float v_h[1];
  // </slot>
} model_frame;

// A bidirectional model needs its whole sequence at once. Each array has a row for each of the steps, and frames is
// room to work in. measured may be NULL; otherwise it is fed back in place of the model's own output, except where it
// is NAN.
void model_run(model_frame *frames, int steps, const float *input, const float *measured, float *output);
// </only>

// Runs recorded inputs, and gives the number of outputs that differ from Unroll's: 0 if all is well.
int model_self_test(void);

#ifdef __cplusplus
}
#endif

#endif
