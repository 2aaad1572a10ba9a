// The OCR traces of many (printed, OCR) pairs, aligned once and then weighed in every EM round.
#pragma once
#include <map>

#include "channel.h"
#include "parallel.h"

class Traces {
  public:
    // Pair i has the steps from starts[i] to starts[i + 1]. Besides the channel's steps, faithful ones
    // included, there is one for each printed punctuation mark, with its Place as the correct side.
    std::vector<int32_t> starts{0};
    std::vector<int32_t> steps;      // indices into `edits`
    std::vector<int16_t> positions;  // in the printed text
    std::vector<Edit> edits;

    Traces(const Channel& channel, std::vector<Text> printed_texts, const std::vector<Text>& ocr, int threads)
        : printed(std::move(printed_texts)) {
        require(printed.size() == ocr.size(), "each printed text needs one OCR text");
        std::vector<Keys> keys(printed.size());
        parallel_for(printed.size(), threads, [&] {
            return [&, steps = std::vector<Step>()](size_t i) mutable {
                const TextView text = printed[i], read = ocr[i];
                require(text.size() <= INT16_MAX, "a printed text is too long");
                channel.trace(text, read, steps);
                keys[i].reserve(steps.size() + 2);
                for (Step s : steps)
                    keys[i].emplace_back(
                        edit_key(text.substr(s.position, s.correct), read.substr(s.ocr_position, s.ocr)), s.position);
                add_marks(text, keys[i]);
            };
        });
        FlatMap<int32_t> numbers;
        for (const Keys& pair : keys) {
            for (auto [key, position] : pair) {
                steps.push_back(numbers.insert(key, edits.size()));
                positions.push_back(position);
                if (size_t(steps.back()) == edits.size()) edits.emplace_back(side_text(key >> 32), side_text(key));
            }
            starts.push_back(steps.size());
        }
    }

    size_t pairs() const { return printed.size(); }

    // For each pair, the sum of its steps' values. `values` is parallel to `edits`.
    std::vector<double> sums(const double* values) const {
        std::vector<double> result(printed.size());
        for (size_t i = 0; i < result.size(); i++)
            for (int k = starts[i]; k < starts[i + 1]; k++) result[i] += values[steps[k]];
        return result;
    }

    // How often each edit is expected, when each pair is expected `weights` times.
    std::vector<double> counts(const double* weights) const {
        std::vector<double> result(edits.size());
        for (size_t i = 0; i < printed.size(); i++)
            for (int k = starts[i]; k < starts[i + 1]; k++) result[steps[k]] += weights[i];
        return result;
    }

    // How often each correct side was there to be misread.
    std::map<Text, double> chances(const double* weights) const {
        FlatMap<double> sides;
        double tokens = 0, characters = 0;
        for (size_t i = 0; i < printed.size(); i++) {
            if (weights[i] < 1e-4) continue;
            const TextView text = printed[i];
            tokens += weights[i], characters += weights[i] * (text.size() + 1);
            for (size_t k = 0; k < text.size(); k++) {
                sides.insert(side_key(text.substr(k, 1)), 0) += weights[i];
                if (k) sides.insert(side_key(text.substr(k - 1, 2)), 0) += weights[i];
            }
        }
        std::map<Text, double> result{{U"", characters}};
        sides.for_each([&](uint64_t key, double count) { result[side_text(key)] = count; });
        for (Char border : {Char(LEADING), Char(TRAILING), Char(BETWEEN), Char(ALONE), U' '})
            result[Text{border}] += tokens;
        return result;
    }

  private:
    using Keys = std::vector<std::pair<uint64_t, int16_t>>;
    std::vector<Text> printed;

    static void add_marks(TextView text, Keys& keys) {
        const bool any_word = std::any_of(text.begin(), text.end(), is_letter);
        Char place = any_word ? LEADING : ALONE;
        for (size_t k = 0; k < text.size(); k++) {
            if (is_letter(text[k]))
                place = TRAILING;
            else if (text[k] == ' ')
                place = LEADING;
            else if (text[k] != LINE_HYPHEN && text[k] != LINE_BREAK) {
                const Char own =
                    place == TRAILING && k + 1 < text.size() && is_letter(text[k + 1]) ? Char(BETWEEN) : place;
                keys.emplace_back(edit_key(TextView(&own, 1), text.substr(k, 1)), k);
            }
        }
    }
};
