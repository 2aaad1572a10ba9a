// Texts that begin alike walk the same edges of a lexicon, which are then still in the processor's cache.
#pragma once
#include <algorithm>
#include <vector>

#include "text.h"

// The texts' numbers, roughly in the order of their first letters.
inline std::vector<uint32_t> alphabetical(const std::vector<Text>& texts) {
    std::vector<std::pair<uint64_t, uint32_t>> keyed;
    for (const Text& text : texts) {
        uint64_t key = 0;
        for (size_t k = 0; k < 8; k++) key = key << 8 | (k < text.size() ? uint8_t(lower(round_s(text[k]))) : 0);
        keyed.emplace_back(key, keyed.size());
    }
    std::sort(keyed.begin(), keyed.end());
    std::vector<uint32_t> order;
    for (auto [key, number] : keyed) order.push_back(number);
    return order;
}
