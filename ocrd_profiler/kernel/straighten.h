// Bring a line's picture to one height, centre and contrast, by its ink and not by its box. The result is a strip.
#pragma once
#include <array>
#include <optional>

#include "centre_line.h"

namespace straightening {

constexpr size_t HEIGHT = 32, MARGIN = 8;  // a strip's rows, and its blank columns at either end
constexpr double SPREAD = 4.1;    // the ink's mean distance from the centre; small letters are then about 13 rows high
constexpr double STRETCH = 1.05;  // it gives narrow letters such as Fraktur's ll a frame each, and one between them
constexpr std::ptrdiff_t WIDEST = 4000;  // this is some 400 characters; a longer picture is a rule or a wrong box
constexpr size_t MOST_BLOCKS = 48;       // the ink is measured in at most so many blocks of columns
constexpr double FAINTEST = 25;          // a picture with fewer grey levels between paper and ink is blank
constexpr double CONTRAST = 1.4;         // the range from paper to ink is widened by this factor, and clipped
constexpr uint8_t INKED = 100;           // a strip begins and ends with a pixel that is darker than this
// An outline that ends nearer to the centre than the first two, in spreads, cuts off accents or the tails of commas.
// It is then given the third.
constexpr double LEAST_ABOVE = 2.6, LEAST_BELOW = 1.9, ROOM = 3.2;

using Bytes = Plane<uint8_t>;

// A grey picture, and a mask of its size that is 255 inside the line's outline and 0 outside.
struct Cutting {
    const uint8_t *picture, *mask;
    size_t height, width;
};

struct Straightened {
    Bytes strip;                  // from 0 for paper to 255 for ink
    double left, right;           // the shares of the picture's width between which the strip lies, without its margins
    std::ptrdiff_t missing_rows;  // how many the outline lacks, above or below, to hold accents and descenders
};

// How many pixels inside the outline have each grey level.
inline std::array<size_t, 256> histogram(const Cutting& line) {
    // Neighbouring pixels are mostly alike. In tables of their own, their counts do not wait for each other.
    std::array<std::array<size_t, 256>, 4> tables{};
    for (size_t pixel = 0; pixel < line.height * line.width; pixel++)
        tables[pixel % tables.size()][line.picture[pixel]] += line.mask[pixel] != 0;
    for (size_t level = 0; level < 256; level++)
        tables[0][level] += tables[1][level] + tables[2][level] + tables[3][level];
    return tables[0];
}

// How much ink each grey level stands for. The paper's own shades get 0, so a grey scan looks like a binarised one.
inline std::optional<std::array<uint8_t, 256>> ink_by_level(const std::array<size_t, 256>& counts) {
    std::array<double, 256> pixels{}, sums{};  // of the levels up to each
    double darkest = 255, lightest = 0;
    for (size_t level = 0; level < 256; level++) {
        pixels[level] = (level ? pixels[level - 1] : 0) + double(counts[level]);
        sums[level] = (level ? sums[level - 1] : 0) + double(counts[level] * level);
        if (counts[level]) darkest = std::min(darkest, double(level)), lightest = double(level);
    }
    if (lightest - darkest < FAINTEST) return {};
    double border = (darkest + lightest) / 2, dark = 0, light = 0;
    for (int round = 0; round < 3; round++) {
        const auto last = size_t(border);
        dark = sums[last] / pixels[last];
        light = (sums.back() - sums[last]) / (pixels.back() - pixels[last]);
        border = (dark + light) / 2;
    }
    if (light - dark < FAINTEST) return {};
    std::array<uint8_t, 256> ink{};
    for (size_t level = 0; level < 256; level++)
        ink[level] = uint8_t(255.5 * std::clamp(0.5 + CONTRAST * (border - double(level)) / (light - dark), 0.0, 1.0));
    return ink;
}

// The ink inside the outline, and the columns from the first that has any to the last.
struct Ink {
    Bytes pixels;
    size_t left, width;
};

inline std::optional<Ink> ink_of(const Cutting& line) {
    const auto by_level = ink_by_level(histogram(line));
    if (!by_level) return {};
    const size_t width = line.width;
    Bytes pixels(line.height, width);
    std::vector<uint8_t> columns(width);
    for (size_t row = 0; row < line.height; row++) {
        const uint8_t *levels = line.picture + row * width, *mask = line.mask + row * width;
        uint8_t *ink = pixels[row], *any = columns.data();
        for (size_t column = 0; column < width; column++) ink[column] = (*by_level)[levels[column]];
        for (size_t column = 0; column < width; column++) {
            ink[column] = uint8_t(uint16_t(ink[column] * mask[column] + 127) / 255);
            any[column] |= ink[column];
        }
    }
    size_t left = 0, right = width;
    while (left < right && !columns[left]) left++;
    while (left < right && !columns[right - 1]) right--;
    if (left == right) return {};
    return Ink{std::move(pixels), left, right - left};
}

// The mean ink by block of columns and by row.
inline Plane<float> in_blocks(const Ink& ink) {
    const size_t rows = ink.pixels.height, count = std::clamp<size_t>(2 * ink.width / rows, 1, MOST_BLOCKS);
    const auto edge = [&](size_t block) { return (2 * block * ink.width + count) / (2 * count); };
    Plane<float> blocks(count, rows);
    for (size_t block = 0; block < count; block++) {
        const size_t first = std::min(edge(block), ink.width - 1), size = std::max(edge(block + 1), first + 1) - first;
        for (size_t row = 0; row < rows; row++) {
            const uint8_t* pixels = ink.pixels[row] + ink.left + first;
            blocks[block][row] = float(std::floor(std::accumulate(pixels, pixels + size, 0U) / double(size) + 0.5));
        }
    }
    return blocks;
}

// Scale the ink to a size, and take HEIGHT rows from each column, around the line's centre there.
inline Bytes rows_around(const Ink& ink, const std::vector<double>& centres, size_t height, size_t width) {
    // The scaled rows are stored by column, so that the second pass also works on neighbouring values.
    const Resampling down(ink.pixels.height, height), across(ink.width, width);
    Plane<float> columns(ink.width, height);
    std::vector<float> mixed(ink.width);
    for (size_t row = 0; row < height; row++) {
        down.mix_rows(ink.pixels, row, ink.left, ink.width, mixed.data());
        for (size_t column = 0; column < ink.width; column++) columns[column][row] = mixed[column];
    }
    Bytes strip(HEIGHT, width);
    const size_t last_block = centres.size() - 1;
    for (size_t column = 0; column < width; column++) {
        const double place =
            std::clamp((double(column) + 0.5) * double(centres.size()) / double(width) - 0.5, 0.0, double(last_block));
        const auto block = size_t(place);
        const double centre =
            centres[block] + (place - double(block)) * (centres[std::min(block + 1, last_block)] - centres[block]);
        // The rows are counted from HEIGHT rows above the picture, so that none is negative.
        const double top = std::clamp((centre + 0.5) * double(height) / double(ink.pixels.height) + HEIGHT / 2.0, 0.0,
                                      double(height + HEIGHT));
        const auto whole = size_t(top), first = std::max(whole, HEIGHT);
        const size_t last = std::min(whole + HEIGHT + 1, height + HEIGHT);
        std::array<float, HEIGHT + 1> taken{};
        across.mix_rows(columns, column, first - HEIGHT, last - first, taken.data() + (first - whole));
        const auto lower = int((top - double(whole)) * 256);
        std::array<int, HEIGHT + 1> levels{};
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): no value is negative, and lround would take most of the time.
        for (size_t row = 0; row <= HEIGHT; row++) levels[row] = int(taken[row] + 0.5F);
        for (size_t row = 0; row < HEIGHT; row++)
            strip[row][column] = uint8_t((levels[row] * (256 - lower) + levels[row + 1] * lower) / 256);
    }
    return strip;
}

// Measure the room that the outline leaves above and below the line's centre, along most of its length.
inline std::ptrdiff_t missing_rows(const Cutting& line, const Ink& ink, const CentreLine& centre) {
    const size_t count = centre.rows.size();
    std::vector<double> aboves(count), belows(count);
    for (size_t block = 0; block < count; block++) {
        const size_t column = ink.left + (2 * block + 1) * ink.width / (2 * count);
        for (size_t row = 0; row < line.height; row++)
            if (line.mask[row * line.width + column]) (double(row) < centre.rows[block] ? aboves : belows)[block]++;
    }
    std::sort(aboves.begin(), aboves.end());
    std::sort(belows.begin(), belows.end());
    const double above = aboves[count / 2], below = belows[count / 2];
    if (above >= LEAST_ABOVE * centre.spread && below >= LEAST_BELOW * centre.spread) return 0;
    return nearest(std::min(std::max(ROOM * centre.spread - std::min(above, below), 1.0), above + below));
}

// Gives nothing if nothing is legible.
inline std::optional<Straightened> straighten(const Cutting& line) {
    const auto ink = ink_of(line);
    if (!ink) return {};
    const CentreLine centre = find_centre_line(in_blocks(*ink));
    const double scale = SPREAD / centre.spread;
    const std::ptrdiff_t width = nearest(double(ink->width) * scale * STRETCH);
    const std::ptrdiff_t height = nearest(double(line.height) * scale);
    if (width < 2 || width > WIDEST || height < 2) return {};
    const Bytes whole = rows_around(*ink, centre.rows, height, width);
    const auto is_inked = [&](size_t column) {
        for (size_t row = HEIGHT / 8; row < HEIGHT - HEIGHT / 8; row++)
            if (whole[row][column] > INKED) return true;
        return false;
    };
    size_t first = 0, last = whole.width;
    while (first < last && !is_inked(first)) first++;
    while (first < last && !is_inked(last - 1)) last--;
    if (first == last) return {};
    first -= first > 0, last += last < whole.width;
    Bytes strip(HEIGHT, last - first + 2 * MARGIN);
    for (size_t row = 0; row < HEIGHT; row++) std::copy(whole[row] + first, whole[row] + last, strip[row] + MARGIN);
    const auto share = [&](size_t column) {
        return (double(ink->left) + double(column * ink->width) / double(width)) / double(line.width);
    };
    return Straightened{std::move(strip), share(first), share(last), missing_rows(line, *ink, centre)};
}

}  // namespace straightening
