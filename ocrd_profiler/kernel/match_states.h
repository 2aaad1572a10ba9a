// Where in an OCR word a prefix of a printed word can end, for each number of patterns and errors.
//
// A state has one bit set for each number of errors. The set has a lane for each number of patterns,
// and the lane a bit for each position in the word, so that one letter advances them all at once.
#pragma once
#include <array>
#include <bitset>

#include "text.h"

template <size_t BITS, int ERRORS>
struct MatchStates {
    using Bits = std::bitset<BITS>;
    using State = std::array<Bits, ERRORS + 1>;  // each set includes those with fewer errors

    TextView word;
    size_t lane;
    Bits lanes, inside;  // the first bit of each lane, and all but the last

    MatchStates(TextView word, int max_patterns) : word(word), lane(word.size() + 1) {
        for (int patterns = 0; patterns <= max_patterns; patterns++) lanes.set(patterns * lane);
        for (size_t at = 0; at < word.size(); at++) inside |= lanes << at;
    }

    // Where the word has a letter that a pattern wrote.
    Bits places(Char letter) const {
        Bits found;
        for (size_t at = 0; at < word.size(); at++)
            if (word[at] == letter) found |= lanes << at;
        return found;
    }

    // The same for a lexicon's own letter, whose s may be printed long.
    Bits own_places(Char letter) const { return letter == 's' ? places(letter) | places(LONG_S) : places(letter); }

    State from(size_t position) const {
        State state;
        state[0].set(position);
        for (int e = 1; e <= ERRORS; e++) state[e] = state[e - 1] | (state[e - 1] & inside) << 1;
        return state;
    }

    // After one more printed letter, which the word has at `places`.
    State step(const State& state, const Bits& places) const {
        State next;
        next[0] = (state[0] & places) << 1;
        for (int e = 1; e <= ERRORS; e++)
            next[e] = ((state[e] & places) | ((state[e - 1] | next[e - 1]) & inside)) << 1 | state[e - 1];
        return next;
    }

    // The fewest errors with which the whole word is read in a lane, or -1.
    int errors(const State& state, int patterns) const {
        for (int e = 0; e <= ERRORS; e++)
            if (state[e][patterns * lane + word.size()]) return e;
        return -1;
    }
};
