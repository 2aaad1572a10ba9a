// The OCR channel: what it costs to read up to two printed characters as up to two others.
#pragma once
#include <utility>
#include <vector>

#include "flat_map.h"
#include "require.h"

using Edit = std::pair<Text, Text>;  // correct, OCR

// Sixteen bits a character. Those beyond share one code, which only blurs their costs.
inline uint64_t side_key(TextView side) {
    uint64_t key = 0;
    for (Char c : side) key = key << 16 | (c && c <= 0xffff ? c : 0xfffd);
    return key;
}

inline uint64_t edit_key(TextView correct, TextView ocr) { return side_key(correct) << 32 | side_key(ocr); }

inline Text side_text(uint32_t key) {
    return key >> 16 ? Text{Char(key >> 16), Char(key & 0xffff)} : key ? Text{Char(key)} : Text{};
}

// Whether reading `correct` as `ocr` is no error.
inline bool faithful(Char correct, Char ocr) {
    return round_s(correct) == round_s(ocr) || (correct == LINE_HYPHEN && ocr == '-');
}

// A step that records a punctuation mark's place is none.
inline bool is_error(const Edit& edit) {
    const auto& [correct, ocr] = edit;
    if (correct.size() == 1 && (correct[0] <= ALONE || (ocr.size() == 1 && faithful(correct[0], ocr[0])))) return false;
    return correct != ocr;
}

// `correct` characters from `position` of the printed text were read as `ocr` characters from `ocr_position`.
struct Step {
    uint32_t position, ocr_position;
    uint8_t correct, ocr;
};

class Channel {
  public:
    // The costs of edits that are not listed. `pair` is one character read as two, or two as one.
    struct Unlisted {
        float substitution, deletion, insertion, pair;
    };

    Channel(std::vector<Edit> edits, const float* costs, Unlisted unlisted)
        : edits(std::move(edits)), unlisted(unlisted) {
        for (float cost : {unlisted.substitution, unlisted.deletion, unlisted.insertion, unlisted.pair})
            require(is_cost(cost), "the cost of unlisted edits is impossible");
        for (size_t i = 0; i < this->edits.size(); i++) {
            const auto& [correct, ocr] = this->edits[i];
            require(correct.size() <= 2 && ocr.size() <= 2, "an edit has a side of more than two characters");
            require(is_cost(costs[i]), "an edit's cost is impossible");
            table.insert(edit_key(correct, ocr), costs[i]);
        }
    }

    const std::vector<Edit> edits;

    float cost(TextView correct, TextView ocr) const {
        if (const float* found = table.find(edit_key(correct, ocr))) return *found;
        if (correct.find(LINE_BREAK) != Text::npos || ocr.find(LINE_BREAK) != Text::npos)
            return correct == ocr ? 0 : NEVER;
        if (correct.empty()) return unlisted.insertion;
        if (ocr.empty()) return unlisted.deletion;
        if (correct.size() + ocr.size() > 2) return correct.size() == ocr.size() ? NEVER : unlisted.pair;
        return faithful(correct[0], ocr[0]) ? 0 : unlisted.substitution;
    }

    float cost(Char correct, Char ocr) const { return cost(TextView(&correct, 1), TextView(&ocr, 1)); }

    // The cheapest way to read `printed` as `ocr`, with any number of errors. Faithful steps are included.
    float align(TextView printed, TextView ocr, std::vector<Step>& steps) const {
        // Only the stretch that differs is aligned, with one character on each side for edits of two.
        size_t head = 0, tail = 0, shorter = std::min(printed.size(), ocr.size());
        while (head < shorter && faithful(printed[head], ocr[head])) head++;
        while (head + tail < shorter && faithful(printed.rbegin()[tail], ocr.rbegin()[tail])) tail++;
        if (head < std::max(printed.size(), ocr.size())) head -= head > 0, tail -= tail > 0;
        steps.clear();
        float total = 0;
        auto keep = [&](size_t i, size_t j) {
            steps.push_back({uint32_t(i), uint32_t(j), 1, 1});
            total += cost(printed[i], ocr[j]);
        };
        for (size_t k = 1; k <= tail; k++) keep(printed.size() - k, ocr.size() - k);
        total += align_stretch(printed.substr(0, printed.size() - tail), ocr.substr(0, ocr.size() - tail), head, steps);
        for (size_t k = head; k-- > 0;) keep(k, k);
        std::reverse(steps.begin(), steps.end());
        return total;
    }

    // Like `align`, but a substitution beside a lost or added character is one error, as in m -> rn.
    // That lets the channel learn pairs that it has never listed.
    void trace(TextView printed, TextView ocr, std::vector<Step>& steps) const {
        align(printed, ocr, steps);
        auto fusable = [&](Step step) {
            if (step.correct > 1 || step.ocr > 1) return false;
            if (step.correct && !is_letter(printed[step.position])) return false;
            if (step.ocr && ocr[step.ocr_position] == ' ') return false;
            return !(step.correct && step.ocr && faithful(printed[step.position], ocr[step.ocr_position]));
        };
        size_t kept = 0;
        for (const Step step : steps) {
            Step& last = steps[kept - (kept > 0)];
            if (kept && last.correct + last.ocr + step.correct + step.ocr == 3 && fusable(last) && fusable(step))
                last.correct += step.correct, last.ocr += step.ocr;
            else
                steps[kept++] = step;
        }
        steps.resize(kept);
    }

  private:
    static constexpr size_t MOST_CELLS = 1 << 25;  // of one alignment, at 8 bytes each
    Unlisted unlisted;
    FlatMap<float> table;

    // Appends the steps from `from` to the ends, last first.
    float align_stretch(TextView printed, TextView ocr, size_t from, std::vector<Step>& steps) const {
        struct Cell {
            float cost;
            uint8_t correct, ocr;
        };
        static constexpr uint8_t SHAPES[][2] = {{1, 1}, {2, 1}, {1, 2}, {1, 0}, {0, 1}, {2, 2}};
        const size_t rows = printed.size() - from + 1, columns = ocr.size() - from + 1;
        require(rows * columns <= MOST_CELLS, "the texts are too long to align");
        std::vector<Cell> cells(rows * columns, Cell{NEVER * NEVER, 0, 0});
        cells[0].cost = 0;
        for (size_t i = 0; i < rows; i++)
            for (size_t j = 0; j < columns; j++)
                for (auto [a, b] : SHAPES) {
                    if (a > i || b > j) continue;
                    Cell& cell = cells[i * columns + j];
                    float total = cells[(i - a) * columns + j - b].cost;
                    if (total >= cell.cost) continue;
                    total += cost(printed.substr(from + i - a, a), ocr.substr(from + j - b, b));
                    if (total < cell.cost) cell = {total, a, b};
                }
        for (size_t i = rows - 1, j = columns - 1; i || j;) {
            const Cell cell = cells[i * columns + j];
            i -= cell.correct, j -= cell.ocr;
            steps.push_back({uint32_t(from + i), uint32_t(from + j), cell.correct, cell.ocr});
        }
        return cells.back().cost;
    }
};
