// What each class of a reader costs in each frame of a line, stored sparsely.
//
// No class is taken to be less likely than a floor, however sure the reader is. A frame lists only the few classes
// that are above it, so time and memory hardly depend on the size of the alphabet. Costs are in steps of COST_STEP.
#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "lexicon.h"

class FrameCosts {
  public:
    static constexpr size_t MOST_CLASSES = std::numeric_limits<uint16_t>::max();
    static constexpr double FLOOR = 2e-6;  // it is added to every probability

    // Frames in a row that have the same likeliest class, with its lowest cost in them.
    struct Run {
        size_t label, first, last;
        uint8_t cost;
    };

    explicit FrameCosts(size_t classes) : classes(classes) {}

    // Take the softmax of a network's output, which has a row of `classes` logits for each frame.
    static FrameCosts from_logits(const float* logits, size_t frames, size_t classes) {
        FrameCosts result(classes);
        std::vector<std::pair<uint16_t, double>> likely;
        for (const float* row = logits; row < logits + frames * classes; row += classes) {
            // The classes below the floor are left out of the sum too. They would move a cost by a fraction of a step.
            const float highest = highest_of(row, classes), least = highest + float(std::log(FLOOR));
            double sum = 0;
            likely.clear();
            // A damaged reader's infinities and NaNs give a frame without any class.
            for (size_t label = 0; std::isfinite(highest) && label < classes; label++)
                if (row[label] >= least) sum += likely.emplace_back(label, std::exp(row[label] - highest)).second;
            for (const auto& [label, weight] : likely)
                if (weight / sum >= FLOOR) result.add(label, cost_of(weight / sum));
            result.end_frame();
        }
        result.shrink();
        return result;
    }

    // Put lines in one row. Class k becomes targets[k], and the probabilities of classes with one target add up.
    static FrameCosts merged(const std::vector<const FrameCosts*>& lines, const std::vector<uint16_t>& targets,
                             size_t classes) {
        std::array<double, 256> probabilities{};
        for (size_t cost = 0; cost < probabilities.size(); cost++)
            probabilities[cost] = std::exp(-double(COST_STEP) * double(cost)) - FLOOR;
        FrameCosts result(classes);
        std::vector<std::pair<uint16_t, uint8_t>> entries;
        for (const FrameCosts* line : lines)
            for (size_t frame = 0; frame < line->size(); frame++) {
                entries.clear();
                line->for_each(frame, [&](size_t label, uint8_t cost) { entries.emplace_back(targets[label], cost); });
                std::sort(entries.begin(), entries.end());
                for (size_t first = 0, last = 0; first < entries.size(); first = last) {
                    const auto [label, cost] = entries[first];
                    double sum = 0;
                    for (; last < entries.size() && entries[last].first == label; last++)
                        sum += probabilities[entries[last].second];
                    result.add(label, last - first == 1 ? cost : cost_of(sum));
                }
                result.end_frame();
            }
        result.shrink();
        return result;
    }

    // The cost of a class that a frame does not list.
    static uint8_t floor_cost() { return cost_of(0); }

    size_t size() const { return starts.size() - 1; }

    size_t class_count() const { return classes; }

    size_t bytes() const { return starts.size() * sizeof(size_t) + labels.size() * sizeof(uint16_t) + costs.size(); }

    // Call visit(class, cost) for each class that the frame lists, in the order of the classes.
    template <class Visit>
    void for_each(size_t frame, Visit visit) const {
        for (size_t entry = starts[frame]; entry < starts[frame + 1]; entry++) visit(labels[entry], costs[entry]);
    }

    // A frame's likeliest class and its cost. Of equally likely ones, the first is taken.
    std::pair<size_t, uint8_t> likeliest(size_t frame) const {
        std::pair<size_t, uint8_t> best{0, floor_cost()};
        for_each(frame, [&](size_t label, uint8_t cost) {
            if (cost < best.second) best = {label, cost};
        });
        return best;
    }

    std::vector<Run> runs() const {
        std::vector<Run> found;
        for (size_t frame = 0; frame < size(); frame++) {
            const auto [label, cost] = likeliest(frame);
            if (found.empty() || found.back().label != label) found.push_back({label, frame, frame, cost});
            found.back().last++;
            found.back().cost = std::min(found.back().cost, cost);
        }
        return found;
    }

    // What one class costs in each frame.
    std::vector<uint8_t> of_class(size_t wanted) const {
        std::vector<uint8_t> column(size(), floor_cost());
        for (size_t frame = 0; frame < size(); frame++)
            for_each(frame, [&](size_t label, uint8_t cost) {
                if (label == wanted) column[frame] = cost;
            });
        return column;
    }

  private:
    size_t classes;
    std::vector<size_t> starts{0};  // frame k has the entries from starts[k] to starts[k + 1]
    std::vector<uint16_t> labels;
    std::vector<uint8_t> costs;

    static uint8_t cost_of(double probability) {
        return uint8_t(std::lround(std::max(-std::log(probability + FLOOR) / COST_STEP, 0.0)));
    }

    // Several maxima side by side do not wait for each other.
    static float highest_of(const float* values, size_t count) {
        std::array<float, 8> lanes{};
        lanes.fill(-std::numeric_limits<float>::infinity());
        size_t done = 0;
        for (; done + lanes.size() <= count; done += lanes.size())
            for (size_t lane = 0; lane < lanes.size(); lane++) lanes[lane] = std::max(lanes[lane], values[done + lane]);
        for (; done < count; done++) lanes[0] = std::max(lanes[0], values[done]);
        return *std::max_element(lanes.begin(), lanes.end());
    }

    void add(uint16_t label, uint8_t cost) {
        labels.push_back(label);
        costs.push_back(cost);
    }

    void end_frame() { starts.push_back(labels.size()); }

    void shrink() {
        starts.shrink_to_fit();
        labels.shrink_to_fit();
        costs.shrink_to_fit();
    }
};

// Spreads out one frame at a time, so that any class's cost can be looked up at once.
class DenseFrame {
  public:
    explicit DenseFrame(const FrameCosts& frames) : frames(frames), row(frames.class_count(), floor) {}

    // The costs by class. They hold until the next call.
    const uint8_t* at(size_t frame) {
        if (shown < frames.size()) frames.for_each(shown, [&](size_t label, uint8_t) { row[label] = floor; });
        frames.for_each(frame, [&](size_t label, uint8_t cost) { row[label] = cost; });
        shown = frame;
        return row.data();
    }

  private:
    const FrameCosts& frames;
    const uint8_t floor = FrameCosts::floor_cost();
    std::vector<uint8_t> row;
    size_t shown = std::numeric_limits<size_t>::max();
};
