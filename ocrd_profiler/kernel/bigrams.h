// How much likelier a word is after another than on its own, in one language.
//
// A frequent word is a class of its own, any other belongs to the class of its ending, and class 0 is
// punctuation. The last two classes are the apostrophe and the hyphen, if the pack has them. Pairs are stored
// as sparse rows.
#pragma once
#include <algorithm>

#include "lexicon.h"

constexpr uint32_t ENDINGS = 8192;

// What stands between two words.
enum Joint : int8_t { SPACE, PUNCTUATION, APOSTROPHE, HYPHEN };

template <class Words>
uint32_t context_class(Words& frequent, TextView word) {
    if (const int number = frequent.find(word); number >= 0) return 1 + ENDINGS + number;
    uint64_t hash = 1;
    for (Char c : word.substr(word.size() > 3 ? word.size() - 3 : 0)) hash = hash_step(hash, c);
    return 1 + hash % ENDINGS;
}

// The ratio of a pair that is not stored. One that chance would have shown often is the less likely for that.
inline float absent_ratio(float leftover, float first_count, float second_count) {
    return leftover / (1 + 0.5f * leftover * first_count * second_count);
}

struct Bigrams {
    const uint32_t* rows;
    const uint16_t* columns;
    const uint8_t* log_ratios;  // in steps of COST_STEP, with 0 at 100
    const float* leftover;      // the share of a class's successors that are not stored
    const float* counts;        // scaled so that a product is the count of a pair expected by chance
    uint32_t classes;
    bool has_joints;

    // -1 for a joint that the pack has not counted.
    int joint_class(int joint) const {
        return joint == PUNCTUATION ? 0 : has_joints ? int(classes) - 1 - (HYPHEN - joint) : -1;
    }

    float ratio(uint32_t first, uint32_t second) const {
        static const auto table = [] {
            std::vector<float> values(256);
            for (int i = 0; i < 256; i++) values[i] = std::exp(COST_STEP * (i - 100));
            return values;
        }();
        const uint16_t *end = columns + rows[first + 1], *found = std::lower_bound(columns + rows[first], end, second);
        if (found != end && *found == second) return table[log_ratios[found - columns]];
        return absent_ratio(leftover[first], counts[first], counts[second]);
    }
};
