// Pictures as rows of values, and their resampling.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

template <class Value>
class Plane {
  public:
    Plane(size_t height, size_t width) : height(height), width(width), values(height * width) {}

    size_t height, width;

    Value* operator[](size_t row) { return values.data() + row * width; }

    const Value* operator[](size_t row) const { return values.data() + row * width; }

  private:
    std::vector<Value> values;
};

// Halves go to the even neighbour, as in Python.
inline std::ptrdiff_t nearest(double value) { return std::ptrdiff_t(std::nearbyint(value)); }

// Bilinear resampling of one axis. In shrinking, the filter widens, so that every old pixel counts.
class Resampling {
  public:
    Resampling(size_t old_size, size_t new_size) {
        const double ratio = double(old_size) / double(new_size), reach = std::max(ratio, 1.0);
        taps = std::min(size_t(std::ceil(2 * reach)), old_size);
        for (size_t pixel = 0; pixel < new_size; pixel++) {
            const double centre = (double(pixel) + 0.5) * ratio - 0.5;
            const size_t first = std::min(size_t(std::max(std::floor(centre - reach) + 1, 0.0)), old_size - taps);
            const auto weight = [&](size_t tap) {
                return std::max(reach - std::abs(double(first + tap) - centre), 0.0);
            };
            double sum = 0;
            for (size_t tap = 0; tap < taps; tap++) sum += weight(tap);
            for (size_t tap = 0; tap < taps; tap++) weights.push_back(float(weight(tap) / sum));
            firsts.push_back(first);
        }
    }

    // Compute the new row `row` of a plane whose rows are resampled. `result` gets `count` columns from `column` on.
    template <class Value>
    void mix_rows(const Plane<Value>& plane, size_t row, size_t column, size_t count, float* result) const {
        std::fill(result, result + count, 0.0F);
        for (size_t tap = 0; tap < taps; tap++) {
            const Value* values = plane[firsts[row] + tap] + column;
            const float weight = weights[row * taps + tap];
            for (size_t k = 0; k < count; k++) result[k] += weight * float(values[k]);
        }
    }

  private:
    size_t taps;                 // so many old pixels in a row make a new one
    std::vector<size_t> firsts;  // the first of them, for each new pixel
    std::vector<float> weights;
};
