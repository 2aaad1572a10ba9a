// The paper's matching: every way in which a lexicon's word, with some patterns and OCR errors, gives an OCR word.
//
// The lexicon is walked once and never expanded. A prefix carries all its spellings together, as the
// positions they reach in the OCR word. Only the words that arrive at the end are spelt out afterwards.
// Errors are counted as Levenshtein distance. A pattern applies to the lexicon's letters alone.
#pragma once
#include "match_states.h"
#include "match_vocabulary.h"

struct MatchBounds {
    int patterns, errors;
    size_t keep;  // the cheapest so many matches, or 0 for all
    float pattern_cost, error_cost;
};

struct Match {
    Text base, printed;
    std::vector<std::pair<const Pattern*, int>> applied;  // with their positions in `base`
    int errors = 0;
    float cost = 0;

    bool repeats(const Match& other) const {
        auto same = [](auto a, auto b) {
            return a.second == b.second && a.first->modern == b.first->modern &&
                   a.first->historical == b.first->historical;
        };
        return base == other.base &&
               std::equal(applied.begin(), applied.end(), other.applied.begin(), other.applied.end(), same);
    }
};

// A lexicon's word that has at least one match.
struct Hit {
    const Vocabulary* vocabulary;
    Text base;
    float word_cost, least_cost;
};

// Finds the hits of one OCR word in one vocabulary.
template <class States, int ERRORS>
class HitSearch {
    using Bits = typename States::Bits;
    using State = typename States::State;

  public:
    HitSearch(const States& states, const Vocabulary& vocabulary, const MatchBounds& bounds, std::vector<Hit>& hits)
        : states(states),
          vocabulary(vocabulary),
          lexicon(*vocabulary.lexicon),
          bounds(bounds),
          hits(hits),
          moves(vocabulary.sides.size()) {
        for (size_t side = moves.size(); bounds.patterns && --side;) add_moves(side);
        for (size_t symbol = 0; symbol < lexicon.alphabet.size(); symbol++) {
            places[symbol] = opens[symbol] = states.own_places(lexicon.alphabet[symbol]);
            if (const int side = vocabulary.sides[0].children[symbol]) opens[symbol] |= moves[side].reach[0];
        }
    }

    void run() {
        const State start = states.from(0);
        if (const int side = vocabulary.sides[0].children[Vocabulary::START]) begun.push_back({side, &start});
        visit(Node{}, start, 0);
    }

  private:
    // What the patterns of one modern side do to a state: the bits in `from` advance by `shift`, into the next lane.
    struct Move {
        int errors;
        size_t shift;
        Bits from;
    };
    struct Moves {
        std::vector<Move> own;
        State reach;  // by errors allowed, the bits that this side or a longer one can advance
    };
    // A modern side whose first letters have been read, and the state before them.
    struct Begun {
        int side;
        const State* state;
    };

    const States& states;
    const Vocabulary& vocabulary;
    const Lexicon& lexicon;
    const MatchBounds& bounds;
    std::vector<Hit>& hits;
    std::vector<Moves> moves;
    std::array<Bits, 256> places, opens;  // by symbol: where the word has it, and where a pattern may stand for it too
    std::vector<Begun> begun;
    Text prefix;

    // A side's children come later in the trie, so their reach is complete by now.
    void add_moves(size_t side) {
        Moves& own = moves[side];
        const Bits with_room = states.lanes >> states.lane;
        std::vector<Bits> letters;
        for (int number : vocabulary.sides[side].patterns) {
            letters.clear();
            for (Char letter : vocabulary.patterns[number].historical) letters.push_back(states.places(letter));
            for (size_t at = 0; at < states.lane; at++) {
                State state = states.from(at);
                for (const Bits& letter : letters) state = states.step(state, letter);
                if (state[ERRORS].none()) continue;
                for (size_t to = at; to < std::min(states.lane, at + letters.size() + ERRORS + 1); to++)
                    for (int e = 0; e <= ERRORS; e++)
                        if (state[e][to]) {
                            add_move(own, {e, states.lane + to - at, with_room << at});
                            break;
                        }
            }
        }
        std::sort(own.own.begin(), own.own.end(), [](const Move& a, const Move& b) { return a.errors < b.errors; });
        for (int e = 0; e <= ERRORS; e++) moves[vocabulary.sides[side].parent].reach[e] |= own.reach[e];
    }

    static void add_move(Moves& moves, const Move& move) {
        for (int e = move.errors; e <= ERRORS; e++) moves.reach[e] |= move.from;
        for (Move& known : moves.own)
            if (known.errors == move.errors && known.shift == move.shift) return void(known.from |= move.from);
        moves.own.push_back(move);
    }

    void apply(int side, const State& before, State& after) const {
        for (int e = ERRORS; e >= 0 && before[e].any(); e--)
            for (const Move& move : moves[side].own) {
                if (e + move.errors > ERRORS) break;
                after[e + move.errors] |= (before[e] & move.from) << move.shift;
            }
        for (int e = 1; e <= ERRORS; e++) after[e] |= after[e - 1];
    }

    void continue_side(Begun open, int symbol, State& next) {
        const int side = vocabulary.sides[open.side].children[symbol];
        if (!side) return;
        Bits advancing;
        for (int e = 0; e <= ERRORS; e++) advancing |= (*open.state)[e] & moves[side].reach[ERRORS - e];
        if (advancing.none()) return;
        apply(side, *open.state, next);
        begun.push_back({side, open.state});
    }

    // The sides from begun[first] on are open at this node.
    void visit(Node node, const State& state, size_t first) {
        const size_t last = begun.size();
        if (lexicon.is_word(node)) finish(node, state, first);
        const bool may_err = ERRORS && state[ERRORS ? ERRORS - 1 : 0].any();
        lexicon.for_children(node, [&](Edge edge, Node child) {
            State next{};
            if (may_err || (state[ERRORS] & opens[edge.symbol]).any()) {
                next = states.step(state, places[edge.symbol]);
                continue_side({0, &state}, edge.symbol, next);
            }
            for (size_t i = first; i < last; i++) continue_side(begun[i], edge.symbol, next);
            if (next[ERRORS].none() && begun.size() == last) return;
            prefix.push_back(lexicon.alphabet[edge.symbol]);
            visit(child, next, last);
            prefix.pop_back();
            begun.resize(last);
        });
    }

    void finish(Node node, State state, size_t first) {
        for (size_t i = first; i < begun.size(); i++)
            if (const int side = vocabulary.sides[begun[i].side].children[Vocabulary::END])
                apply(side, *begun[i].state, state);
        float least = NEVER;
        for (int patterns = 0; patterns <= bounds.patterns; patterns++)
            if (const int errors = states.errors(state, patterns); errors >= 0)
                least = std::min(least, patterns * bounds.pattern_cost + errors * bounds.error_cost);
        if (least == NEVER) return;
        if (const float probability = vocabulary.probability(prefix, node.word))
            hits.push_back({&vocabulary, prefix, -std::log(probability), least - std::log(probability)});
    }
};

// Spells hits out, into matches by ascending cost.
template <class States, int ERRORS>
class Spelling {
    using State = typename States::State;

  public:
    Spelling(const States& states, const MatchBounds& bounds) : states(states), bounds(bounds) {}

    std::vector<Match> run(std::vector<Hit>& hits) {
        std::vector<std::pair<float, const Hit*>> order;
        for (const Hit& hit : hits) order.emplace_back(hit.least_cost, &hit);
        std::sort(order.begin(), order.end());
        for (auto [least_cost, hit] : order) {
            if (least_cost >= bound()) break;
            match.base = hit->base;
            extend(*hit, 0, states.from(0));
        }
        return std::move(matches);
    }

  private:
    const States& states;
    const MatchBounds& bounds;
    std::vector<Match> matches;
    Match match;

    float bound() const { return bounds.keep && matches.size() == bounds.keep ? matches.back().cost : NEVER; }

    void extend(const Hit& hit, size_t at, const State& state) {
        int errors = 0;
        while (errors <= ERRORS && state[errors].none()) errors++;
        if (at == hit.base.size()) errors = states.errors(state, 0);
        const float cost = hit.word_cost + match.applied.size() * bounds.pattern_cost + errors * bounds.error_cost;
        if (errors < 0 || errors > ERRORS || cost >= bound()) return;
        if (at == hit.base.size()) return match.errors = errors, match.cost = cost, keep();
        match.printed.push_back(hit.base[at]);
        extend(hit, at + 1, states.step(state, states.own_places(hit.base[at])));
        match.printed.pop_back();
        if (int(match.applied.size()) == bounds.patterns) return;
        if (const auto* fitting = hit.vocabulary->by_modern.find(hit.base[at]))
            for (int number : *fitting) rewrite(hit, at, state, hit.vocabulary->patterns[number]);
    }

    void rewrite(const Hit& hit, size_t at, State state, const Pattern& pattern) {
        const size_t next = at + pattern.modern.size();
        if (TextView(hit.base).substr(at, pattern.modern.size()) != pattern.modern) return;
        if ((pattern.at_start && at) || (pattern.at_end && next < hit.base.size())) return;
        for (Char letter : pattern.historical) state = states.step(state, states.places(letter));
        match.printed += pattern.historical, match.applied.emplace_back(&pattern, at);
        extend(hit, next, state);
        match.printed.resize(match.printed.size() - pattern.historical.size()), match.applied.pop_back();
    }

    // Two vocabularies may share a word. The cheaper match stays.
    void keep() {
        const auto twin =
            std::find_if(matches.begin(), matches.end(), [&](const Match& known) { return known.repeats(match); });
        if (twin != matches.end()) {
            if (twin->cost <= match.cost) return;
            matches.erase(twin);
        }
        auto cheaper = [](const Match& a, const Match& b) { return a.cost < b.cost; };
        matches.insert(std::upper_bound(matches.begin(), matches.end(), match, cheaper), match);
        if (bounds.keep && matches.size() > bounds.keep) matches.pop_back();
    }
};

template <size_t BITS, int ERRORS = 3>
std::vector<Match> match_in_bits(const std::vector<const Vocabulary*>& vocabularies, TextView word,
                                 const MatchBounds& bounds) {
    if constexpr (ERRORS > 0)
        if (bounds.errors < ERRORS) return match_in_bits<BITS, ERRORS - 1>(vocabularies, word, bounds);
    using States = MatchStates<BITS, ERRORS>;
    const States states(word, bounds.patterns);
    std::vector<Hit> hits;
    for (const Vocabulary* vocabulary : vocabularies)
        HitSearch<States, ERRORS>(states, *vocabulary, bounds, hits).run();
    return Spelling<States, ERRORS>(states, bounds).run(hits);
}

inline std::vector<Match> match(const std::vector<const Vocabulary*>& vocabularies, TextView word,
                                const MatchBounds& bounds) {
    const size_t bits = (word.size() + 1) * (size_t(bounds.patterns) + 1);
    require(bits <= 512 && bounds.patterns >= 0 && bounds.errors >= 0 && bounds.errors <= 3,
            "beyond the matcher's limits");
    return bits <= 64 ? match_in_bits<64>(vocabularies, word, bounds) : match_in_bits<512>(vocabularies, word, bounds);
}
