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
    float step(uint64_t& history, Char letter) const { return step(history, letter, *this); }

    float end(uint64_t history) const { return cost(history, BORDER); }

  private:
    friend class Speller;
    static constexpr float FOREIGN = 14;  // the cost of a letter that the alphabet lacks
    const uint64_t* table;
    size_t size;
    FlatMap<uint8_t> symbols;

    template <class Costs>
    float step(uint64_t& history, Char letter, Costs& costs) const {
        const uint8_t* symbol = symbols.find(letter);
        const float result = symbol ? costs.cost(history, *symbol) : FOREIGN;
        history = symbol ? (history << 8 | *symbol) & 0xffffffffff : 0;
        return result;
    }

    static size_t home(uint64_t key, size_t size) { return (key * 0x9e3779b97f4a7c15ull >> 32) * size >> 32; }

    uint64_t find(uint64_t key) const {
        size_t i = home(key, size);
        while (table[i] && table[i] >> 16 != key) i = i + 1 < size ? i + 1 : 0;
        return table[i];
    }

    float cost(uint64_t history, uint64_t symbol) const {
        // The table is far larger than the processor's cache, so all that backing off may need is fetched at once.
        for (uint64_t mask = 0xffffffffff; mask > 0xffff; mask >>= 8)
            for (uint64_t key : {(history & mask) << 8 | symbol, history & mask})
                __builtin_prefetch(table + home(key, size));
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

// The model for one thread. It remembers its last answers, since similar words ask the same.
class Speller {
  public:
    explicit Speller(const CharacterModel& model) : model(model), answers(1 << BITS) {}

    float step(uint64_t& history, Char letter) { return model.step(history, letter, *this); }

    float end(uint64_t history) { return cost(history, CharacterModel::BORDER); }

    // The cost of a whole word.
    float spell(TextView word) {
        if (std::all_of(word.begin(), word.end(), is_digit)) return DIGIT_COST * word.size();
        uint64_t history = CharacterModel::BORDER;
        float total = 0;
        for (Char c : word) total += step(history, lower(c));
        return total + end(history);
    }

    float cost(uint64_t history, uint64_t symbol) {
        const uint64_t key = history << 8 | symbol;
        auto& [asked, answer] = answers[key * 0x9e3779b97f4a7c15ull >> (64 - BITS)];
        if (asked != key) asked = key, answer = model.cost(history, symbol);
        return answer;
    }

  private:
    static constexpr int BITS = 12;
    static constexpr float DIGIT_COST = 2.5f;  // one digit of ten, and the number may end
    const CharacterModel& model;
    std::vector<std::pair<uint64_t, float>> answers;
};
