// A back-off model of letter sequences, for words that no lexicon has.
//
// The table is hashed, with linear probing. An entry holds up to six symbols in its high 48 bits, then
// the last symbol's cost and the sequence's back-off cost in a byte each. Symbol 1 is the word's border,
// and a letter's symbol is its place in the alphabet plus 2.
#pragma once
#include <vector>

#include "lexicon.h"

class CharacterModel {
  public:
    static constexpr uint64_t BORDER = 1;  // also the history at a word's start

    CharacterModel(const uint64_t* table, size_t size, const Text& alphabet) : table(table), size(size) {
        for (size_t i = 0; i < alphabet.size(); i++) symbols.insert(alphabet[i], i + 2);
    }

    static std::vector<uint64_t> build(const uint64_t* entries, size_t count) {
        std::vector<uint64_t> table(count * 3 / 2 + 1);
        for (size_t k = 0; k < count; k++) {
            size_t i = home(entries[k] >> 16, table.size());
            while (table[i]) i = (i + 1) % table.size();
            table[i] = entries[k];
        }
        return table;
    }

    // The cost of `letter` after `history`, which moves on.
    float step(uint64_t& history, Char letter) const {
        const uint8_t* symbol = symbols.find(letter);
        const float result = symbol ? cost(history, *symbol) : FOREIGN;
        history = symbol ? (history << 8 | *symbol) & 0xffffffffff : 0;
        return result;
    }

    float end(uint64_t history) const { return cost(history, BORDER); }

  private:
    static constexpr float FOREIGN = 14;  // the cost of a letter that the alphabet lacks
    const uint64_t* table;
    size_t size;
    FlatMap<uint8_t> symbols;

    static size_t home(uint64_t key, size_t size) { return (key * 0x9e3779b97f4a7c15ull >> 32) * size >> 32; }

    uint64_t find(uint64_t key) const {
        size_t i = home(key, size);
        while (table[i] && table[i] >> 16 != key) i = i + 1 < size ? i + 1 : 0;
        return table[i];
    }

    float cost(uint64_t history, uint64_t symbol) const {
        int steps = 0;
        for (uint64_t mask = 0xffffffffff;; mask >>= 8) {
            if (mask && history <= mask >> 8) continue;
            history &= mask;
            if (const uint64_t entry = find(history << 8 | symbol)) return COST_STEP * (steps + (entry >> 8 & 255));
            if (!history) return FOREIGN;
            steps += find(history) & 255;
        }
    }
};
