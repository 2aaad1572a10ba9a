// A language pack together with what a book has taught about it.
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

// However frequent a word is, it is no likelier than this as a part of a compound.
constexpr float LEAST_PART_COST = 7.5f;
constexpr size_t SHORTEST_PART = 3;  // shorter ones would make a compound of any string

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
};
