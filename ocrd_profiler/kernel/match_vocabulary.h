// A lexicon as the paper's matching sees it: with its words' probabilities and the patterns that apply to it.
#pragma once
#include "language.h"

struct Vocabulary {
    // The patterns' modern sides form a trie. An anchor is a symbol before or after the letters.
    static constexpr int START = 254, END = 255;
    struct Side {
        std::array<int32_t, 256> children{};  // by the lexicon's symbol, 0 for none
        int parent = 0;
        std::vector<int> patterns;
    };

    const Lexicon* lexicon;
    const Lexicon* counted;        // adds its probabilities to those of the same words; may be null
    float weight, counted_weight;  // of the two lexica's probabilities
    float least;                   // a word that is rarer in every period is left out
    std::vector<Pattern> patterns;
    std::vector<Side> sides{1};
    FlatMap<std::vector<int>> by_modern;  // patterns by their first letter

    Vocabulary(const Lexicon* lexicon, const Lexicon* counted, float weight, float counted_weight, float least,
               std::vector<Pattern> own)
        : lexicon(lexicon),
          counted(counted),
          weight(weight),
          counted_weight(counted_weight),
          least(least),
          patterns(std::move(own)) {
        for (size_t i = 0; i < patterns.size(); i++) {
            const Pattern& pattern = patterns[i];
            if (pattern.modern.empty() || pattern.modern.find_first_not_of(lexicon->alphabet) != Text::npos) continue;
            int side = pattern.at_start ? grow(0, START) : 0;
            for (Char letter : pattern.modern) side = grow(side, lexicon->alphabet.find(letter));
            if (pattern.at_end) side = grow(side, END);
            sides[side].patterns.push_back(i);
            by_modern.insert(pattern.modern[0], {}).push_back(i);
        }
    }

    // Zero for a word that is left out. `number` is the word's in the lexicon, or -1.
    float probability(TextView word, int number) const {
        if (number < 0) return 0;
        bool frequent = false;
        for (size_t period = 0; period < lexicon->columns(); period++)
            frequent |= lexicon->probability(number, period) >= least;
        if (!frequent) return 0;
        const int known = counted ? counted->find(word) : -1;
        return weight * mean(*lexicon, number) + (known < 0 ? 0 : counted_weight * mean(*counted, known));
    }

  private:
    static float mean(const Lexicon& lexicon, int word) {
        float sum = 0;
        for (size_t period = 0; period < lexicon.columns(); period++) sum += lexicon.probability(word, period);
        return sum / lexicon.columns();
    }

    int grow(int side, int symbol) {
        if (!sides[side].children[symbol]) {
            sides[side].children[symbol] = sides.size();
            sides.emplace_back().parent = side;
        }
        return sides[side].children[symbol];
    }
};
