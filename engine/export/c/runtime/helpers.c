// An export copies the functions that its model calls. Blank lines part them, and none may call another.
#include <math.h>

// Entry k of matrix @ x.
static float dot(const float *matrix, int k, const float *x, int columns) {
  const float *row = matrix + k * columns;
  float sum = 0.0f;
  for (int at = 0; at < columns; at++) sum += row[at] * x[at];
  return sum;
}

// Entry k of transpose(matrix) @ x.
static float dot_column(const float *matrix, int k, const float *x, int rows, int columns) {
  float sum = 0.0f;
  for (int at = 0; at < rows; at++) sum += matrix[at * columns + k] * x[at];
  return sum;
}

static float sigmoid(float x) { return 1.0f / (1.0f + expf(-x)); }

static float relu(float x) { return x < 0.0f ? 0.0f : x; }

// The C library of AVR boards has no log1pf. Where adding 1 would round a small power away, a series stands in.
static float softplus(float x) {
  const float power = expf(-fabsf(x));
  const float bend = power < 0.01f ? power * (1.0f - power * (0.5f - power / 3.0f)) : logf(1.0f + power);
  return (x < 0.0f ? 0.0f : x) + bend;
}

static float heaviside(float x) { return x > 0.0f ? 1.0f : 0.0f; }

static float minimum(float a, float b) { return a > b ? b : a; }

static float maximum(float a, float b) { return a < b ? b : a; }

static float choose(float condition, float a, float b) { return condition > 0.0f ? a : b; }

// Entry k of the vector that stands for a class.
static float one_hot(float position, int k) { return isnan(position) ? position : (float)(position == (float)k); }

static float reading(const float *measured, int at) { return measured ? measured[at] : NAN; }

static float feed_back(float measured, float own) { return isnan(measured) ? own : measured; }

static void softmax(float *probabilities, const float *scores, int count) {
  float largest = scores[0], total = 0.0f;
  for (int k = 1; k < count; k++) largest = scores[k] > largest ? scores[k] : largest;
  for (int k = 0; k < count; k++) total += probabilities[k] = expf(scores[k] - largest);
  for (int k = 0; k < count; k++) probabilities[k] /= total;
}
