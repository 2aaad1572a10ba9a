// A language pack together with what a book has taught about it, and the ways it can explain a word.
#pragma once
#include <tuple>

#include "bigrams.h"
#include "capitals.h"
#include "characters.h"

struct Pattern {
    Text modern, historical;
    bool at_start, at_end;
    float cost;
};

// A lexicon with the book's weight for each of its periods.
struct Source {
    const Lexicon* lexicon;
    std::vector<float> weights;
    float offset;  // added to an edge's `best`, it stays below the cost of any word through the edge

    Source(const Lexicon* lexicon, std::vector<float> weights) : lexicon(lexicon), weights(std::move(weights)) {
        require(lexicon && this->weights.size() == lexicon->columns(), "a lexicon needs one weight for each period");
        require(std::all_of(this->weights.begin(), this->weights.end(), is_weight), "a weight is impossible");
        float sum = 1e-12f;
        for (float weight : this->weights) sum += weight;
        offset = -std::log(sum);
    }

    float cost(uint32_t word) const {
        float sum = 1e-30f;
        for (size_t period = 0; period < weights.size(); period++)
            sum += weights[period] * lexicon->probability(word, period);
        return -std::log(sum);
    }
};

// A lexicon's word, and the patterns that turn it into a printed one.
struct Derivation {
    struct Application {
        int pattern, position, printed_position;
    };
    Text base;
    uint32_t word = 0;
    std::vector<Application> applied;
    float cost = 0;  // of the patterns
};

// However frequent a word is, it is no likelier than this as a part of a compound.
constexpr float LEAST_PART_COST = 7.5f;
constexpr size_t SHORTEST_PART = 3;  // shorter ones would make a compound of any string
constexpr float DIGIT_COST = 2.5f;   // one digit of ten, and the number may end

struct Language {
    Source historical, modern;
    const CharacterModel* characters;
    const Lexicon* frequent;
    std::vector<Pattern> patterns;
    float compound_cost, unknown_cost;
    Capitals capitals;                          // the book's, which hold in all its languages
    FlatMap<std::vector<int>> by_historical{};  // patterns by their first letter

    void index_patterns() {
        for (size_t i = 0; i < patterns.size(); i++)
            by_historical.insert(patterns[i].historical.at(0), {}).push_back(i);
    }

    // Visits each derivation of `word` from `source` that may cost less than `bound`, which `found` may lower.
    // The word is a key (see `Capitals`).
    template <class Found>
    void derive(const Source& source, TextView word, size_t max_patterns, const float& bound, Found found) const {
        Derivation derivation;
        auto extend = [&](auto& self, Node node, size_t at) -> void {
            if (derivation.cost + source.offset + source.lexicon->edges[node.edge].best >= bound) return;
            if (at == word.size()) {
                if (source.lexicon->is_word(node)) derivation.word = node.word, found(derivation);
                return;
            }
            auto follow = [&](TextView letters, size_t next) {
                Node child = node;
                if (!source.lexicon->walk(child, letters)) return;
                derivation.base += letters;
                self(self, child, next);
                derivation.base.resize(derivation.base.size() - letters.size());
            };
            const Char letter = lower(word[at]);
            follow(TextView(&letter, 1), at + 1);
            if (!at) capitals.for_others(word[0], [&](Char other) { follow(TextView(&other, 1), 1); });
            const auto* fitting = derivation.applied.size() < max_patterns ? by_historical.find(letter) : nullptr;
            if (!fitting) return;
            for (int number : *fitting) {
                const Pattern& pattern = patterns[number];
                const size_t next = at + pattern.historical.size();
                if (word.substr(at + 1, pattern.historical.size() - 1) != TextView(pattern.historical).substr(1))
                    continue;
                if ((pattern.at_start && at) || (pattern.at_end && next < word.size())) continue;
                const float before = derivation.cost;
                derivation.applied.push_back({number, int(derivation.base.size()), int(at)});
                derivation.cost += pattern.cost;
                follow(pattern.modern, next);
                derivation.cost = before;
                derivation.applied.pop_back();
            }
        };
        extend(extend, Node{}, 0);
    }

    // The cost of the likeliest way to put two counted words together.
    float compound(TextView word) const {
        const Lexicon& lexicon = *historical.lexicon;
        auto part = [&](uint32_t number) {
            return std::max(historical.cost(number) - historical.offset, LEAST_PART_COST);
        };
        float best = NEVER;
        Node node;
        for (size_t length = 1; length + SHORTEST_PART <= word.size() && lexicon.step(node, lower(word[length - 1]));
             length++)
            if (length >= SHORTEST_PART && lexicon.is_word(node))
                if (const int second = lexicon.find(word.substr(length)); second >= 0)
                    best = std::min(best, part(node.word) + part(second));
        return best;
    }

    float spell(TextView word) const {
        if (std::all_of(word.begin(), word.end(), is_digit)) return DIGIT_COST * word.size();
        uint64_t history = CharacterModel::BORDER;
        float cost = 0;
        for (Char c : word) cost += characters->step(history, lower(c));
        return cost + characters->end(history);
    }

    // The likeliest modern word behind a printed one, and its cost. A modern word is its own explanation.
    std::pair<Derivation, float> modernise(TextView word, size_t max_patterns) const {
        // The cost of a word that no text has, and the weight of a word's rarity against that of the patterns.
        constexpr float UNCOUNTED = 19, WORD_WEIGHT = 0.5f;
        const Source plain(modern.lexicon, {1.f});
        std::pair<Derivation, float> best{{}, NEVER};
        float bound = NEVER;
        auto weigh = [&](const Derivation& derivation) {
            const int counted = historical.lexicon->find(derivation.base);
            const float rarity =
                counted < 0 ? UNCOUNTED : std::min(historical.cost(counted) - historical.offset, UNCOUNTED);
            const float cost = derivation.cost + WORD_WEIGHT * rarity;
            if (cost < best.second) best = {derivation, cost};
        };
        derive(plain, word, 0, bound, weigh);
        if (best.second == NEVER) derive(plain, word, max_patterns, bound, weigh);
        best.second += WORD_WEIGHT * -std::log(std::exp(-historical.offset) + std::exp(-modern.offset));
        return best;
    }
};
