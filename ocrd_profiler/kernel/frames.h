// What a reader has made of a scan's lines, and how well a text fits a stretch of them.
//
// A frame is a thin slice of a line, with a cost for each class: the blank, the separator, and the letters. A text's
// probability is that of connectionist temporal classification: the sum over all ways to spread its letters over the
// frames. Only letters count here, so one separator stands for any row of spaces and marks.
#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <vector>

#include "characters.h"
#include "frame_costs.h"

// Frames from `first` to `last`. If it is `closed`, a text must end in a separator, since the line goes on.
struct Stretch {
    size_t first, last;
    bool closed;
};

class Frames {
  public:
    static constexpr size_t BLANK = 0, SEPARATOR = 1, OTHER_LETTER = 2;
    static constexpr double HOPELESS = 600;  // the highest cost, near the end of what a double holds

    // `alphabet` has a character for each class.
    Frames(const FrameCosts& costs, Text alphabet) : count(costs.size()), costs(costs), alphabet(alphabet) {
        for (size_t k = 0; k < alphabet.size(); k++) classes.insert(alphabet[k], k);
        for (size_t cost = 0; cost < chances.size(); cost++) chances[cost] = std::exp(-double(COST_STEP) * cost);
    }

    const size_t count;

    double cost(Stretch stretch, TextView text) const {
        const auto states = states_of(text, stretch.closed);
        std::vector<double> sums(states.size());
        sums[0] = 1;
        DenseFrame dense(costs);
        for (size_t frame = stretch.first; frame < stretch.last; frame++) {
            const uint8_t* row = dense.at(frame);
            for (size_t s = states.size(); s-- > 0;) {
                const State state = states[s];
                const double entering = (s ? sums[s - 1] : 0) + (state.skips ? sums[s - 2] : 0);
                sums[s] = (entering + (state.own == SEPARATOR ? 0 : sums[s])) * chance(row, state);
            }
        }
        return std::min(-std::log(sums.back() + (states.size() > 1 ? sums.rbegin()[1] : 0)), HOPELESS);
    }

    // For each space of the text, the frame that the likeliest path reads it in. Empty if the text can't fit.
    std::vector<int32_t> separators(Stretch stretch, TextView text) const {
        const auto states = states_of(text, false);
        const size_t size = states.size(), length = stretch.last - stretch.first;
        std::vector<double> best(size, -NEVER);
        std::vector<uint8_t> steps(size * length);
        best[0] = 0;
        DenseFrame dense(costs);
        for (size_t t = 0; t < length; t++) {
            const uint8_t* row = dense.at(stretch.first + t);
            for (size_t s = size; s-- > 0;) {
                const State state = states[s];
                const double ways[] = {state.own == SEPARATOR ? -NEVER : best[s], s ? best[s - 1] : -NEVER,
                                       state.skips ? best[s - 2] : -NEVER};
                const size_t step = steps[t * size + s] = std::max_element(ways, ways + 3) - ways;
                best[s] = ways[step] - (state.between ? std::min(row[BLANK], row[SEPARATOR]) : row[state.own]);
            }
        }
        size_t s = size - 1 - (size > 1 && best[size - 2] > best[size - 1]);
        if (best[s] < -NEVER / 2) return {};
        std::vector<int32_t> found;
        for (size_t t = length; t-- > 0; s -= steps[t * size + s])
            if (states[s].own == SEPARATOR) found.push_back(stretch.first + t);
        return {found.rbegin(), found.rend()};
    }

    // The text of each frame's likeliest class.
    Text read(Stretch stretch) const {
        Text text;
        for (size_t frame = stretch.first, last = BLANK; frame < stretch.last; frame++) {
            const size_t own = costs.likeliest(frame).first;
            if (own != last && own != BLANK && (own != SEPARATOR || in_word(text))) text += alphabet[own];
            last = own;
        }
        return trimmed(text);
    }

    // The likeliest texts by the frames and by how usual their letters are.
    std::vector<Text> propose(Stretch stretch, const CharacterModel& model, size_t wanted) const {
        std::map<Text, Prefix> beam{{U"", {1, 0, 0, CharacterModel::BORDER}}};
        DenseFrame dense(costs);
        std::vector<size_t> tried;
        for (size_t frame = stretch.first; frame < stretch.last; frame++) {
            const uint8_t* row = dense.at(frame);
            tried.clear();
            costs.for_each(frame, [&](size_t own, uint8_t cost) {
                if (cost <= FAINTEST && own != BLANK && own != OTHER_LETTER) tried.push_back(own);
            });
            std::map<Text, Prefix> next;
            for (const auto& [text, prefix] : beam) extend(text, prefix, row, tried, model, next);
            beam.clear();
            for (auto& [rank, text] : ranked(next, BEAM)) beam.insert(next.extract(text));
        }
        std::map<Text, Prefix> whole;
        for (auto [text, prefix] : beam) {
            if (in_word(text)) prefix.language += model.end(prefix.history);
            auto [entry, added] = whole.emplace(trimmed(text), prefix);
            if (!added) entry->second.ended += prefix.ended + prefix.going;
        }
        std::vector<Text> texts;
        for (auto& [rank, text] : ranked(whole, wanted)) texts.push_back(text);
        return texts;
    }

  private:
    static constexpr size_t BEAM = 16;
    static constexpr uint8_t FAINTEST = 75;  // a class that costs more steps in a frame is not tried
    static constexpr double WIDTH = 9;       // nor is a prefix that costs this much more than the best
    static constexpr double LANGUAGE_WEIGHT = 0.7;
    static constexpr double LETTER_CREDIT = 1.3;  // most of a usual letter's cost, or the shortest text would win

    // Each letter and separator has one, and a blank lies before and after each.
    struct State {
        size_t own;
        bool between;  // a blank outside words, which takes further separators too
        bool skips;    // whether the blank before it may be left out
    };

    struct Prefix {
        double ended, going;  // the probabilities of its paths that end in a blank, and in its last letter
        double language;
        uint64_t history;
    };

    const FrameCosts& costs;
    Text alphabet;
    FlatMap<uint32_t> classes;
    std::array<double, 256> chances;

    double chance(const uint8_t* row, State state) const {
        return chances[row[state.own]] + (state.between ? chances[row[SEPARATOR]] : 0);
    }

    static bool in_word(const Text& text) { return !text.empty() && text.back() != ' '; }

    static Text trimmed(Text text) {
        if (!text.empty() && text.back() == ' ') text.pop_back();
        return text;
    }

    std::vector<State> states_of(TextView text, bool closed) const {
        std::vector<State> states{{BLANK, true, false}};
        for (size_t k = 0; k < text.size() + (closed && !text.empty()); k++) {
            const uint32_t* known = classes.find(k < text.size() ? text[k] : U' ');
            const size_t own = known && *known != BLANK ? *known : OTHER_LETTER;
            states.push_back({own, false, k && own != states.rbegin()[1].own});
            states.push_back({BLANK, own == SEPARATOR, false});
        }
        states.back().between = true;
        return states;
    }

    void extend(const Text& text, const Prefix& prefix, const uint8_t* row, const std::vector<size_t>& tried,
                const CharacterModel& model, std::map<Text, Prefix>& next) const {
        const double either = prefix.ended + prefix.going;
        Prefix& same = next.emplace(text, Prefix{0, 0, prefix.language, prefix.history}).first->second;
        same.ended += either * chance(row, {BLANK, !in_word(text), false});
        for (size_t own : tried) {
            if (own == SEPARATOR && !in_word(text)) continue;
            const bool repeats = !text.empty() && text.back() == alphabet[own];
            if (repeats) same.going += prefix.going * chances[row[own]];
            const auto [entry, added] = next.emplace(text + alphabet[own], Prefix{0, 0, 0, prefix.history});
            Prefix& longer = entry->second;
            if (added && own == SEPARATOR)
                longer.language = prefix.language + model.end(prefix.history), longer.history = CharacterModel::BORDER;
            else if (added)
                longer.language = prefix.language + model.step(longer.history, lower(alphabet[own]));
            longer.going += (repeats ? prefix.ended : either) * chances[row[own]];
        }
    }

    static std::vector<std::pair<double, Text>> ranked(const std::map<Text, Prefix>& prefixes, size_t most) {
        std::vector<std::pair<double, Text>> order;
        for (const auto& [text, own] : prefixes)
            order.emplace_back(LANGUAGE_WEIGHT * (own.language - LETTER_CREDIT * text.size()) -
                                   std::log(own.ended + own.going + 1e-300),
                               text);
        std::sort(order.begin(), order.end());
        while (order.size() > most || (!order.empty() && order.back().first > order[0].first + WIDTH)) order.pop_back();
        return order;
    }
};
