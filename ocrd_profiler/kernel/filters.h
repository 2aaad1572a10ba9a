// Filters over a grey picture, for finding the bands of print on a page.
#pragma once
#include <limits>

#include "plane.h"

// The mean of each pixel and of those within `reach` rows of it. Beyond the edge, the outermost row repeats.
inline Plane<uint8_t> column_means(const uint8_t* pixels, size_t height, size_t width, size_t reach) {
    Plane<uint8_t> means(height, width);
    std::vector<int32_t> sums(width);
    const auto row_at = [&](size_t shifted) {
        return pixels + (std::clamp(shifted, reach, reach + height - 1) - reach) * width;
    };
    for (size_t row = 0; row < 2 * reach; row++) {
        const uint8_t* entering = row_at(row);
        for (size_t column = 0; column < width; column++) sums[column] += entering[column];
    }
    // The window's size is odd, so no mean lies halfway between two levels, and floats round as whole numbers would.
    const auto half = float(reach) + 0.5F, share = 1 / float(2 * reach + 1);
    for (size_t row = 0; row < height; row++) {
        const uint8_t *entering = row_at(row + 2 * reach), *leaving = row_at(row);
        uint8_t* result = means[row];
        int32_t* sum = sums.data();
        for (size_t column = 0; column < width; column++) {
            const int32_t whole = sum[column] + entering[column];
            result[column] = uint8_t(int32_t((float(whole) + half) * share));
            sum[column] = whole - leaving[column];
        }
    }
    return means;
}

// The same along the rows.
inline Plane<uint8_t> row_means(const uint8_t* pixels, size_t height, size_t width, size_t reach) {
    Plane<uint8_t> means(height, width);
    const size_t size = 2 * reach + 1;
    const auto half = float(reach) + 0.5F, share = 1 / float(size);
    std::vector<uint32_t> sums(width + size);  // of all pixels before each, in a row that is widened at both ends
    for (size_t row = 0; row < height; row++) {
        const uint8_t* levels = pixels + row * width;
        uint32_t sum = 0, *next = sums.data() + 1;
        for (size_t k = 0; k < reach; k++) *next++ = sum += levels[0];
        for (size_t k = 0; k < width; k++) *next++ = sum += levels[k];
        for (size_t k = 0; k < reach; k++) *next++ = sum += levels[width - 1];
        const uint32_t* before = sums.data();
        uint8_t* result = means[row];
        for (size_t column = 0; column < width; column++)
            result[column] = uint8_t(int32_t((float(int32_t(before[column + size] - before[column])) + half) * share));
    }
    return means;
}

// For each pixel that is not 0, the length of its run down the column, up to 255. The other pixels get 0.
inline Plane<uint8_t> column_runs(const uint8_t* pixels, size_t height, size_t width) {
    Plane<uint8_t> runs(height, width);
    const std::vector<uint8_t> outside(width);
    // Count on the way down, and carry each run's last count back up.
    for (size_t row = 0; row < height; row++) {
        const uint8_t *levels = pixels + row * width, *above = row ? runs[row - 1] : outside.data();
        uint8_t* own = runs[row];
        for (size_t column = 0; column < width; column++) {
            const uint8_t longer = std::min<uint8_t>(above[column], std::numeric_limits<uint8_t>::max() - 1) + 1;
            own[column] = levels[column] ? longer : 0;
        }
    }
    for (size_t row = height - 1; row-- > 0;) {
        const uint8_t* below = runs[row + 1];
        uint8_t* own = runs[row];
        for (size_t column = 0; column < width; column++) {
            const uint8_t longest = std::max(own[column], below[column]);
            own[column] = own[column] ? longest : 0;
        }
    }
    return runs;
}
