// Reads a pack's arrays through once, so that the inner loops can trust them and check nothing.
#pragma once
#include "bigrams.h"

// The builder stores a state after all those that it leads to. So one pass counts each state's words, and
// an edge that leads to no state yet counted is astray or part of a cycle.
inline void check_automaton(const Lexicon& lexicon, size_t edge_count) {
    struct State {
        uint32_t words : 24, depth : 8;
    };
    std::vector<State> states(edge_count);
    std::vector<Edge> siblings;
    for (size_t first = 1, i = 1; i < edge_count; i++) {
        const Edge edge = lexicon.edges[i];
        require(edge.symbol < lexicon.alphabet.size(), "an edge's letter is not in the alphabet");
        require(edge.target ? edge.target < first && states[edge.target].words : edge.final, "an edge leads astray");
        require(siblings.empty() || siblings.back().best <= edge.best, "edges are not in order of cost");
        siblings.push_back(edge);
        if (!edge.last) continue;
        std::sort(siblings.begin(), siblings.end(), [](Edge a, Edge b) { return a.offset < b.offset; });
        uint32_t words = 0, depth = 0;
        for (size_t k = 0; k < siblings.size(); k++) {
            const Edge own = siblings[k];
            const bool in_order = !k || lexicon.alphabet[siblings[k - 1].symbol] < lexicon.alphabet[own.symbol];
            require(in_order && own.offset == words, "words are numbered wrongly");
            words += own.final + states[own.target].words;
            depth = std::max<uint32_t>(depth, 1 + states[own.target].depth);
        }
        require(words < MOST_ENTRIES && depth <= LONGEST_ENTRY, "words are too many or too long");
        states[first] = {words, depth};
        siblings.clear(), first = i + 1;
    }
    require(siblings.empty(), "the last edges have no end");
    const Edge root = lexicon.edges[0];
    require(!root.final && root.target < edge_count && (!root.target || states[root.target].words),
            "the first edge leads astray");
    require(states[root.target].words == lexicon.size, "the words and their costs differ in number");
}

// A probe ends at a free slot. The builder leaves a third of them free.
inline void check_character_table(const uint64_t* table, size_t size) {
    require(4 * size_t(std::count(table, table + size, 0)) >= size, "the table of letter sequences is too full");
}

inline void check_bigrams(const Bigrams& bigrams, size_t pairs) {
    const uint32_t *rows = bigrams.rows, *end = rows + bigrams.classes + 1;
    require(!rows[0] && end[-1] == pairs && std::is_sorted(rows, end), "the rows of word pairs are out of order");
    for (uint32_t row = 0; row < bigrams.classes; row++) {
        for (size_t k = rows[row]; k < rows[row + 1]; k++)
            require(bigrams.columns[k] < (k + 1 < rows[row + 1] ? bigrams.columns[k + 1] : bigrams.classes),
                    "the columns of word pairs are out of order");
        require(bigrams.leftover[row] >= 0 && bigrams.leftover[row] <= 1 && is_weight(bigrams.counts[row]),
                "a count of word pairs is impossible");
    }
}
