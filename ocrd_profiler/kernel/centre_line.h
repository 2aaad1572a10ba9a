// Find where a line of print runs in its picture, and how tall its type is.
//
// A box around a skewed line, or a loose one, holds parts of the neighbouring lines. So the line is taken to be the
// ridge of ink nearest the box's middle, and only ink near that ridge says where its centre is and how tall it is.
// The ink is given by block of columns and by row. A block is about half as wide as the picture is high.
#pragma once
#include <numeric>
#include <optional>
#include <utility>

#include "plane.h"

struct CentreLine {
    std::vector<double> rows;  // the centre's row in each block
    double spread;             // the ink's mean distance from it
};

namespace centre_line {

using Blocks = Plane<float>;

constexpr double PI = 3.141592653589793;
constexpr int SLOPES = 8;            // so many rises and as many falls from one end of the line to the other are tried
constexpr double SLOPE_STEP = 0.1;   // they differ by this share of the picture's height
constexpr double STEEPEST = 0.09;    // no line rises by more than this share of its length
constexpr double OFF_CENTRE = 0.25;  // a ridge that lies this share of the height from the middle counts about half
constexpr double BAND = 0.5;  // the band of the small letters has at least this share of the ridge's ink in each row
constexpr double BAND_SPREAD = 0.28;  // a low guess of the spread, as a share of that band's height
constexpr double BEND = 26;           // the centre follows a bend that is longer than this many spreads
constexpr int BENDING_ROUNDS = 5;
constexpr double NEIGHBOURS = 2.8;  // ink that is this many spreads from the centre may be another line's
constexpr double UNTHINNED = 0.45;  // ascenders have less than this share of the ink that a row of small letters has
constexpr double REACH = 3.7;       // a strip's edge is about so many spreads from its centre
constexpr double CAPITALS = 4.4;    // capitals and digits are so many spreads high

// How many rows a line with this slope lies below its middle in a block.
inline double shift(const Blocks& ink, double slope, size_t block) {
    return slope * double(ink.width) * ((double(block) + 0.5) / double(ink.height) - 0.5);
}

// The ink in each row, if the rows have this slope.
inline std::vector<double> profile_along(const Blocks& ink, double slope) {
    const auto rows = std::ptrdiff_t(ink.width);
    std::vector<double> profile(rows);
    for (size_t block = 0; block < ink.height; block++) {
        const std::ptrdiff_t down = nearest(shift(ink, slope, block));
        for (std::ptrdiff_t row = std::max<std::ptrdiff_t>(-down, 0); row < std::min(rows - down, rows); row++)
            profile[row] += ink[block][row + down];
    }
    return profile;
}

// The slope along which the ink gathers in the fewest rows. Of equally good ones, the flattest is taken.
inline double best_slope(const Blocks& ink) {
    double best = 0, highest = -1;
    for (int step = 0; step <= SLOPES && step * SLOPE_STEP <= STEEPEST * double(ink.height) / 2; step++)
        for (const double slope : {-step * SLOPE_STEP, step * SLOPE_STEP}) {
            const auto profile = profile_along(ink, slope);
            const double energy = std::inner_product(profile.begin(), profile.end(), profile.begin(), 0.0);
            if (energy > highest) highest = energy, best = slope;
        }
    return best;
}

// Smooth a profile with a Hann window of about a sixth of its length.
inline std::vector<double> blurred(const std::vector<double>& profile) {
    const auto rows = std::ptrdiff_t(profile.size()), reach = std::max<std::ptrdiff_t>(rows / 12, 1);
    std::vector<double> result(rows);
    for (std::ptrdiff_t apart = -reach; apart <= reach; apart++) {
        const double weight = 1 + std::cos(PI * double(apart) / double(reach + 1));
        for (std::ptrdiff_t row = std::max<std::ptrdiff_t>(-apart, 0); row < std::min(rows - apart, rows); row++)
            result[row] += weight * profile[row + apart];
    }
    return result;
}

// The straight band of ink nearest the middle, with a low guess of its spread.
inline CentreLine ridge_of(const Blocks& ink) {
    const double slope = best_slope(ink);
    const auto profile = blurred(profile_along(ink, slope));
    const auto rows = std::ptrdiff_t(ink.width);
    std::ptrdiff_t peak = 0;
    double highest = -1;
    for (std::ptrdiff_t row = 0; row < rows; row++) {
        const double off = (double(row) + 0.5 - double(rows) / 2) / (OFF_CENTRE * double(rows));
        if (const double height = profile[row] * std::exp(-0.7 * off * off); height > highest)
            highest = height, peak = row;
    }
    std::ptrdiff_t above = peak - 1, below = peak + 1;
    while (above >= 0 && profile[above] >= BAND * profile[peak]) above--;
    while (below < rows && profile[below] >= BAND * profile[peak]) below++;
    CentreLine ridge{{}, std::max(double(below - above) * BAND_SPREAD, 1.0)};
    for (size_t block = 0; block < ink.height; block++)
        ridge.rows.push_back(double(above + below) / 2 + shift(ink, slope, block));
    return ridge;
}

// Move the centre to the mean of the ink near it, averaged along the line, and measure the spread around that.
inline CentreLine bent(const Blocks& ink, const CentreLine& ridge, const CentreLine& last) {
    const size_t count = ink.height;
    const auto for_near_ink = [&](size_t block, auto visit) {
        for (size_t row = 0; row < ink.width; row++)
            if (std::abs(double(row) - last.rows[block]) < NEIGHBOURS * last.spread)
                visit(double(row), ink[block][row]);
    };
    std::vector<double> weights(count), moments(count), window(count);
    for (size_t block = 0; block < count; block++) {
        for_near_ink(block, [&](double row, double amount) {
            weights[block] += amount;
            moments[block] += amount * (row - ridge.rows[block]);
        });
        window[block] = 1.001 + std::cos(PI * std::min(double(block * ink.width) / 2 / (BEND * last.spread), 1.0));
    }
    CentreLine next{ridge.rows, 0};
    for (size_t block = 0; block < count; block++) {
        double moment = 0, weight = 1e-6;
        for (size_t other = 0; other < count; other++) {
            const double share = window[std::max(block, other) - std::min(block, other)];
            moment += share * moments[other];
            weight += share * weights[other];
        }
        next.rows[block] += moment / weight;
        for_near_ink(block,
                     [&](double row, double amount) { next.spread += amount * std::abs(row - next.rows[block]); });
    }
    next.spread = std::max(next.spread / std::accumulate(weights.begin(), weights.end(), 1e-6), 1.0);
    return next;
}

// A dash, or the serifs of capitals, may pass for the band of the small letters. The ink then goes on unthinned to the
// strip's edge. In that case, give the distances from the ridge between which it lies.
inline std::optional<std::pair<double, double>> taller_band(const Blocks& ink, const CentreLine& ridge, double spread) {
    const auto middle = std::ptrdiff_t(2 * ink.width), size = 2 * middle;
    std::vector<double> profile(size);
    for (size_t block = 0; block < ink.height; block++)
        for (size_t row = 0; row < ink.width; row++) {
            const auto place = std::ptrdiff_t(std::floor(double(row) - ridge.rows[block] + double(middle) + 0.5));
            profile[std::clamp<std::ptrdiff_t>(place, 0, size - 1)] += ink[block][row];
        }
    const std::ptrdiff_t reach = std::min(nearest(1.5 * spread), middle - 1);
    std::vector<double> inner(profile.begin() + middle - reach, profile.begin() + middle + reach + 1);
    std::sort(inner.begin(), inner.end());
    const double thin = UNTHINNED * inner[std::min(nearest(spread), 2 * reach)];
    std::ptrdiff_t above = middle - 1, below = middle + 1;
    while (above > 0 && profile[above] > thin) above--;
    while (below < size && profile[below] > thin) below++;
    const auto top = double(above + 1 - middle), bottom = double(below - middle);
    if (std::max(-top, bottom) > REACH * spread && bottom - top > CAPITALS * spread) return {{top, bottom}};
    return {};
}

}  // namespace centre_line

inline CentreLine find_centre_line(const Plane<float>& ink) {
    CentreLine ridge = centre_line::ridge_of(ink), line = ridge;
    for (int round = 0; round < centre_line::BENDING_ROUNDS; round++) line = centre_line::bent(ink, ridge, line);
    const auto band = centre_line::taller_band(ink, ridge, line.spread);
    if (!band) return line;
    for (double& row : ridge.rows) row += (band->first + band->second) / 2;
    ridge.spread = (band->second - band->first) / centre_line::CAPITALS;
    return ridge;
}
