// Capitals that stand for more than one small letter, by a language's orthography.
#pragma once
#include "require.h"

class Capitals {
  public:
    Capitals() = default;

    // The first of `same` serves for the second, as I for J. `bare` has pairs of a capital and an accented letter.
    Capitals(const Text& same, const Text& bare) : same(same), pairs(bare) {
        require((same.empty() || same.size() == 2) && bare.size() % 2 == 0, "capitals come in pairs of letters");
        if (same.size()) pairs += {same[0], lower(same[1])};
    }

    Char of(Char small) const { return merged(upper(small)); }

    Char merged(Char capital) const { return same.size() && capital == same[1] ? same[0] : capital; }

    // Visits the small letters that `capital` may stand for beside its own.
    template <class Visit>
    void for_others(Char capital, Visit visit) const {
        for (size_t k = 0; k < pairs.size(); k += 2)
            if (pairs[k] == capital) visit(pairs[k + 1]);
    }

    // The key of a word in every count: lower case with round s, but for a first capital that is ambiguous.
    Text key(Text word) const {
        if (word.empty()) return word;
        bool ambiguous = false;
        for_others(word[0] = merged(word[0]), [&](Char) { ambiguous = true; });
        for (size_t k = ambiguous; k < word.size(); k++) word[k] = round_s(lower(word[k]));
        return word;
    }

  private:
    Text same, pairs;
};
