// A word list as a minimal automaton that is used in place, straight from a memory-mapped file.
//
// Each edge knows the cost of the likeliest word through it, which steers a search, and how many
// words its siblings with earlier letters lead to, which numbers the words in sorted order. Siblings
// stand likeliest first.
#pragma once
#include <cmath>
#include <stdexcept>
#include <vector>

#include "flat_map.h"
#include "require.h"

struct Edge {
    uint64_t target : 24;  // the first edge that continues the word, or 0
    uint64_t symbol : 8;   // an index into the alphabet
    uint64_t offset : 24;
    uint64_t best : 6;  // whole nats, rounded down
    uint64_t final : 1;
    uint64_t last : 1;  // of its siblings
};

// A prefix of some words. The default is the empty prefix, since edge 0 leads to the root.
struct Node {
    uint32_t edge = 0;
    uint32_t word = 0;  // the first word with this prefix
};

constexpr float COST_STEP = 0.1f;  // of costs stored in a byte
constexpr uint8_t ABSENT = 255;
constexpr size_t MOST_ENTRIES = 1 << 24;  // words or edges, which an edge counts in 24 bits
constexpr size_t LONGEST_ENTRY = 255;     // bounds the depth of recursion
constexpr size_t MOST_SYMBOLS = 254;      // of a byte's values, two mark a word's borders

struct Lexicon {
    const Edge* edges;
    Text alphabet;
    size_t size;
    const uint8_t* costs;  // a row for each word and a column for each period; none if words are equally likely
    size_t periods;
    const uint8_t* capitals;  // how often each word is capitalised, in 255ths; may be null

    Node child(Node parent, uint32_t edge) const {
        return {edge, uint32_t(parent.word + edges[parent.edge].final + edges[edge].offset)};
    }

    // Visits the children in order, as long as their `best` is below `bound`, which `visit` may lower.
    template <class Visit>
    void for_children(Node node, Visit visit, const float& bound = NEVER) const {
        const Edge parent = edges[node.edge];
        if (!parent.target) return;
        for (uint32_t i = parent.target;; i++) {
            const Edge edge = edges[i];
            if (edge.best >= bound) return;
            visit(edge, Node{i, uint32_t(node.word + parent.final + edge.offset)});
            if (edge.last) return;
        }
    }

    // A child whose `best` is `bound` or more counts as missing.
    bool step(Node& node, Char letter, float bound = NEVER) const {
        const Edge parent = edges[node.edge];
        if (!parent.target) return false;
        for (uint32_t i = parent.target;; i++) {
            const Edge edge = edges[i];
            if (edge.best >= bound) return false;
            if (alphabet[edge.symbol] == letter) {
                node = {i, uint32_t(node.word + parent.final + edge.offset)};
                return true;
            }
            if (edge.last) return false;
        }
    }

    bool walk(Node& node, TextView letters) const {
        for (Char letter : letters)
            if (!step(node, letter)) return false;
        return true;
    }

    bool is_word(Node node) const { return edges[node.edge].final; }

    // Has the processor fetch a word's costs ahead of their use.
    void prefetch(Node node) const { __builtin_prefetch(costs + node.word * periods * is_word(node)); }

    // The word's number, or -1.
    int find(TextView word) const {
        Node node;
        return walk(node, word) && is_word(node) ? int(node.word) : -1;
    }

    size_t columns() const { return periods ? periods : 1; }

    float probability(uint32_t word, size_t period) const {
        static const auto table = [] {
            std::vector<float> values(256, 0.f);
            for (int i = 0; i < ABSENT; i++) values[i] = std::exp(-COST_STEP * i);
            return values;
        }();
        return periods ? table[costs[word * periods + period]] : 1.f / size;
    }
};

// Builds the edges for sorted, distinct words. States with equal edges are stored once.
class AutomatonBuilder {
  public:
    AutomatonBuilder(const std::vector<Text>& words, const uint8_t* best, const Text& alphabet)
        : words(words), best(best), alphabet(alphabet) {}

    std::vector<Edge> build() {
        for (size_t i = 0; i < words.size(); i++) {
            require(!words[i].empty() && words[i].size() <= LONGEST_ENTRY, "a word is empty or too long");
            require(!i || words[i - 1] < words[i], "the words are not sorted and distinct");
        }
        edges.assign(1, Edge{});
        const uint32_t root = state(0, words.size(), 0);
        if (std::max(edges.size(), words.size()) >= MOST_ENTRIES)
            throw std::length_error("too many words for one lexicon");
        edges[0].target = root;
        return std::move(edges);
    }

  private:
    const std::vector<Text>& words;
    const uint8_t* best;
    const Text& alphabet;
    std::vector<Edge> edges;
    FlatMap<uint32_t> known;

    uint32_t state(size_t begin, size_t end, size_t depth) {
        std::vector<Edge> own;
        uint64_t hash = 1;
        for (size_t i = begin, j; i < end; i = j) {
            const Char letter = words[i].at(depth);
            uint8_t lowest = 63;
            for (j = i; j < end && words[j][depth] == letter; j++) lowest = std::min(lowest, best[j]);
            Edge edge{};
            edge.final = words[i].size() == depth + 1;
            edge.target = state(i + edge.final, j, depth + 1);
            const size_t symbol = alphabet.find(letter);
            require(symbol < MOST_SYMBOLS, "a word's letter is not in the alphabet");
            edge.symbol = symbol;
            edge.offset = i - begin;
            edge.best = lowest;
            own.push_back(edge);
            for (uint64_t part : {uint64_t(edge.target), uint64_t(letter), uint64_t(2 * lowest + edge.final)})
                hash = hash_step(hash, part);
        }
        if (own.empty()) return 0;
        std::stable_sort(own.begin(), own.end(), [](Edge a, Edge b) { return a.best < b.best; });
        own.back().last = 1;
        const uint32_t first = known.insert(hash | 1, edges.size());
        if (first == edges.size()) edges.insert(edges.end(), own.begin(), own.end());
        return first;
    }
};
