// Sums boosted decision trees.
//
// Every tree is complete, of one depth, and stored level by level, so that a walk has no branch to
// mispredict. A row goes right if its feature exceeds the threshold.
#pragma once
#include <cstdint>
#include <vector>

#include "parallel.h"

struct Forest {
    size_t trees, depth;
    const int32_t* features;
    const float *thresholds, *leaves;

    std::vector<double> predict(const float* rows, size_t count, size_t width, int threads) const {
        constexpr size_t BLOCK = 16;  // rows walked side by side
        const size_t splits = (size_t(1) << depth) - 1;
        std::vector<double> sums(count);
        parallel_for((count + BLOCK - 1) / BLOCK, threads, [&] {
            return [&](size_t block) {
                const size_t first = block * BLOCK, size = std::min(BLOCK, count - first);
                for (size_t tree = 0; tree < trees; tree++) {
                    const int32_t* feature = features + tree * splits;
                    const float* threshold = thresholds + tree * splits;
                    uint32_t nodes[BLOCK] = {};
                    for (size_t level = 0; level < depth; level++)
                        for (size_t r = 0; r < size; r++)
                            nodes[r] = 2 * nodes[r] + 1 +
                                       (rows[(first + r) * width + feature[nodes[r]]] > threshold[nodes[r]]);
                    for (size_t r = 0; r < size; r++)
                        sums[first + r] += leaves[tree * (splits + 1) + nodes[r] - splits];
                }
            };
        });
        return sums;
    }
};
