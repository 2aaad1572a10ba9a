// The ways in which one language can explain a word. Each thread has its own, which is quickest on sorted words.
#pragma once
#include "language.h"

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

// A lexicon that remembers its last steps, since finding a letter among its siblings is slow.
class Walker {
  public:
    explicit Walker(const Lexicon& lexicon) : lexicon(lexicon), answers(1 << BITS) {}

    bool step(Node& node, Char letter) {
        const uint64_t key = uint64_t(node.edge + 1) << 32 | letter;
        auto& [asked, edge] = answers[key * 0x9e3779b97f4a7c15ull >> (64 - BITS)];
        if (Node child = node; asked != key) asked = key, edge = lexicon.step(child, letter) ? child.edge : 0;
        if (edge) node = lexicon.child(node, edge);
        return edge;
    }

    bool walk(Node& node, TextView letters) {
        return std::all_of(letters.begin(), letters.end(), [&](Char letter) { return step(node, letter); });
    }

    int find(TextView word) {
        Node node;
        return walk(node, word) && lexicon.is_word(node) ? int(node.word) : -1;
    }

  private:
    static constexpr int BITS = 10;
    const Lexicon& lexicon;
    std::vector<std::pair<uint64_t, uint32_t>> answers;
};

class Deriver {
  public:
    const Language& language;
    Speller speller;
    Walker frequent;

    explicit Deriver(const Language& language)
        : language(language),
          speller(*language.characters),
          frequent(*language.frequent),
          historical(*language.historical.lexicon),
          modern(*language.modern.lexicon),
          unweighted(language.modern.lexicon, {1.f}) {}

    // Sets the word that the other methods explain. It is a key (see `Capitals`).
    void load(TextView key) { word = key, fitting.clear(), fitting_starts.assign(1, 0); }

    // Visits each derivation from one of the language's sources that may cost less than `bound`, which `found` may
    // lower.
    template <class Found>
    void derive(const Source& source, size_t max_patterns, const float& bound, Found found) {
        Walker& walker = &source == &language.historical ? historical : modern;
        const Lexicon& lexicon = *source.lexicon;
        Derivation& derivation = in_hand;
        derivation.applied.clear(), derivation.cost = 0;
        auto extend = [&](auto& self, Node node, size_t at, size_t length) -> void {
            if (derivation.cost + source.offset + lexicon.edges[node.edge].best >= bound) return;
            if (at == word.size()) {
                if (!lexicon.is_word(node)) return;
                derivation.word = node.word, derivation.base.assign(base, length);
                return found(derivation);
            }
            auto follow = [&](Char letter) {
                Node child = node;
                if (length < LONGEST_ENTRY && walker.step(child, letter))
                    base[length] = letter, self(self, child, at + 1, length + 1);
            };
            follow(lower(word[at]));
            if (!at) language.capitals.for_others(word[0], follow);
            if (derivation.applied.size() >= max_patterns) return;
            while (fitting_starts.size() <= at + 1) fit_patterns();
            for (size_t k = fitting_starts[at]; k < fitting_starts[at + 1]; k++) {
                const Pattern& pattern = language.patterns[fitting[k]];
                const float before = derivation.cost;
                Node child = node;
                if (before + pattern.cost + source.offset + lexicon.edges[node.edge].best >= bound ||
                    length + pattern.modern.size() > LONGEST_ENTRY || !walker.walk(child, pattern.modern))
                    continue;
                std::copy(pattern.modern.begin(), pattern.modern.end(), base + length);
                derivation.applied.push_back({fitting[k], int(length), int(at)});
                derivation.cost += pattern.cost;
                self(self, child, at + pattern.historical.size(), length + pattern.modern.size());
                derivation.cost = before;
                derivation.applied.pop_back();
            }
        };
        extend(extend, Node{}, 0, 0);
    }

    // The cost of the likeliest way to put two counted words together.
    float compound() {
        const Source& source = language.historical;
        auto part = [&](uint32_t number) { return std::max(source.cost(number) - source.offset, LEAST_PART_COST); };
        float best = NEVER;
        Node node;
        for (size_t length = 1; length + SHORTEST_PART <= word.size() && historical.step(node, lower(word[length - 1]));
             length++)
            if (length >= SHORTEST_PART && source.lexicon->is_word(node))
                if (const int second = historical.find(word.substr(length)); second >= 0)
                    best = std::min(best, part(node.word) + part(second));
        return best;
    }

    // The likeliest modern word behind a printed one, and its cost. A modern word is its own explanation.
    std::pair<Derivation, float> modernise(size_t max_patterns) {
        // The cost of a word that no text has, and the weight of a word's rarity against that of the patterns.
        constexpr float UNCOUNTED = 19, WORD_WEIGHT = 0.5f;
        const Source& source = language.historical;
        std::pair<Derivation, float> best{{}, NEVER};
        auto weigh = [&](const Derivation& derivation) {
            const int counted = historical.find(derivation.base);
            const float rarity = counted < 0 ? UNCOUNTED : std::min(source.cost(counted) - source.offset, UNCOUNTED);
            const float cost = derivation.cost + WORD_WEIGHT * rarity;
            if (cost < best.second) best = {derivation, cost};
        };
        derive(unweighted, 0, NEVER, weigh);
        if (best.second == NEVER) derive(unweighted, max_patterns, NEVER, weigh);
        best.second += WORD_WEIGHT * -std::log(std::exp(-source.offset) + std::exp(-language.modern.offset));
        return best;
    }

  private:
    Walker historical, modern;
    const Source unweighted;
    TextView word;
    Derivation in_hand;
    Char base[LONGEST_ENTRY];
    std::vector<int> fitting;            // the patterns whose printed side the word has, place by place
    std::vector<size_t> fitting_starts;  // as far as they have been needed

    void fit_patterns() {
        const size_t at = fitting_starts.size() - 1;
        if (const auto* numbers = language.by_historical.find(lower(word[at])))
            for (int number : *numbers) {
                const Pattern& pattern = language.patterns[number];
                const size_t end = at + pattern.historical.size();
                if (end > word.size() || (pattern.at_start && at) || (pattern.at_end && end < word.size())) continue;
                if (std::equal(pattern.historical.begin() + 1, pattern.historical.end(), word.begin() + at + 1,
                               std::equal_to<Char>()))
                    fitting.push_back(number);
            }
        fitting_starts.push_back(fitting.size());
    }
};

inline std::vector<Deriver> derivers_of(const std::vector<const Language*>& languages) {
    std::vector<Deriver> derivers;
    for (const Language* language : languages) derivers.emplace_back(*language);
    return derivers;
}
