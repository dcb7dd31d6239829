// oneDNN's LSTM layer. Takes the units, steps, batch and inputs, and prints the median milliseconds of a forward and a
// backward pass. There is no read-out, loss or optimiser, and the weights are laid out beforehand: all favour oneDNN.
#include <algorithm>
#include <chrono>
#include <cstring>
#include <iostream>
#include <random>
#include <vector>
#include <oneapi/dnnl/dnnl.hpp>

using namespace dnnl;
using Tag = memory::format_tag;

static memory::desc floats(memory::dims dims, Tag tag) { return {dims, memory::data_type::f32, tag}; }

template <typename Step> static double median_milliseconds(Step step) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> times;
  for (auto end = Clock::now() + std::chrono::milliseconds(1200); times.size() < 5 || Clock::now() < end;) {
    auto start = Clock::now();
    step();
    times.push_back(std::chrono::duration<double, std::milli>(Clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

int main(int count, char **words) {
  if (count != 5) {
    std::cerr << "Usage: onednn UNITS STEPS BATCH INPUTS\n";
    return 1;
  }
  const memory::dim units = std::stol(words[1]), steps = std::stol(words[2]);
  const memory::dim batch = std::stol(words[3]), inputs = std::stol(words[4]);
  engine cpu(engine::kind::cpu, 0);
  stream queue(cpu);

  // Tag::any lets the library choose its quickest layout, and an empty description is a state of zeros.
  const memory::desc x = floats({steps, batch, inputs}, Tag::tnc), y = floats({steps, batch, units}, Tag::tnc);
  const memory::desc w = floats({1, 1, inputs, 4, units}, Tag::any), u = floats({1, 1, units, 4, units}, Tag::any);
  const memory::desc b = floats({1, 1, 4, units}, Tag::ldgo), none;
  const auto direction = rnn_direction::unidirectional_left2right;
#if DNNL_VERSION_MAJOR >= 3
  lstm_forward::primitive_desc there(cpu, prop_kind::forward_training, direction, x, none, none, w, u, b, y, none, none);
  lstm_backward::primitive_desc back(cpu, prop_kind::backward, direction, x, none, none, w, u, b, y, none, none,
                                     x, none, none, w, u, b, y, none, none, there);
#else
  lstm_forward::primitive_desc there({prop_kind::forward_training, direction, x, none, none, w, u, b, y, none, none}, cpu);
  lstm_backward::primitive_desc back({prop_kind::backward, direction, x, none, none, w, u, b, y, none, none,
                                      x, none, none, w, u, b, y, none, none}, cpu, there);
#endif

  std::mt19937 random(1);
  const auto filled = [&](const memory::desc &shape, float limit) {
    memory made(shape, cpu);
    std::uniform_real_distribution<float> draw(-limit, limit);
    std::generate_n(static_cast<float *>(made.get_data_handle()), shape.get_size() / sizeof(float), [&] { return draw(random); });
    return made;
  };
  const memory input = filled(x, 1), output(y, cpu), bias = filled(b, 0.1f), workspace(there.workspace_desc(), cpu);
  const std::vector<memory> gradients = {
      {back.diff_weights_layer_desc(), cpu}, {back.diff_weights_iter_desc(), cpu}, {back.diff_bias_desc(), cpu}};
  const std::unordered_map<int, memory> forward_arguments = {
      {DNNL_ARG_SRC_LAYER, input},
      {DNNL_ARG_WEIGHTS_LAYER, filled(there.weights_layer_desc(), 0.1f)},
      {DNNL_ARG_WEIGHTS_ITER, filled(there.weights_iter_desc(), 0.1f)},
      {DNNL_ARG_BIAS, bias},
      {DNNL_ARG_DST_LAYER, output},
      {DNNL_ARG_WORKSPACE, workspace}};
  const std::unordered_map<int, memory> backward_arguments = {
      {DNNL_ARG_SRC_LAYER, input},
      {DNNL_ARG_WEIGHTS_LAYER, filled(back.weights_layer_desc(), 0.1f)},
      {DNNL_ARG_WEIGHTS_ITER, filled(back.weights_iter_desc(), 0.1f)},
      {DNNL_ARG_BIAS, bias},
      {DNNL_ARG_DST_LAYER, output},
      {DNNL_ARG_WORKSPACE, workspace},
      {DNNL_ARG_DIFF_DST_LAYER, filled(y, 0.1f)},
      {DNNL_ARG_DIFF_SRC_LAYER, memory(x, cpu)},
      {DNNL_ARG_DIFF_WEIGHTS_LAYER, gradients[0]},
      {DNNL_ARG_DIFF_WEIGHTS_ITER, gradients[1]},
      {DNNL_ARG_DIFF_BIAS, gradients[2]}};

  const lstm_forward forward(there);
  const lstm_backward backward(back);
  const auto step = [&] {
    // The backward pass adds to the gradients.
    for (const memory &gradient : gradients) std::memset(gradient.get_data_handle(), 0, gradient.get_desc().get_size());
    forward.execute(queue, forward_arguments);
    backward.execute(queue, backward_arguments);
    queue.wait();
  };
  median_milliseconds(step);
  std::cout << median_milliseconds(step) << "\n";
}
