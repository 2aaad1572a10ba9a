// The prefixes of a beam search at each place of an OCR text, and which of them are kept.
#pragma once
#include "search_tables.h"

struct Beam {
    float width;   // how much worse than the best prefix at the same place one may be
    size_t size;   // prefixes kept at each place
    float margin;  // how much worse than the best result one may be
    size_t results;
};

class Frontier {
  protected:
    enum State { LEXICAL, UNKNOWN, AFTER, BEFORE };
    enum Case : uint8_t { FIRST, CAPITALISED, CAPITALS, SMALL };
    enum Flags : uint8_t { MUST_END = 1, MUST_GO_ON = 2, SECOND_PART = 4, PUNCTUATED = 8 };
    static constexpr float DETOUR = 6;      // the guessed cost of an error that is yet to come
    static constexpr float LETTER = 0.15f;  // the least cost of reading one

    struct Prefix {
        float cost = 0, rank = 0;  // the rank adds the least that the word in hand will cost
        Node node;
        uint64_t history = 0;  // of an unknown word
        uint64_t hash = 1;     // of the printed text
        int32_t text = -1;     // its last link
        uint8_t track = 0;     // the language, for an unknown word
        Case letter_case = FIRST;
        uint8_t length = 0, flags = 0;
    };

    struct Position {
        std::vector<Prefix> prefixes[4];
        float limit, lexical_limit;
    };

    struct Link {
        int32_t previous;
        Char printed;
    };

    const SearchTables& tables;
    TextView ocr;
    size_t letters_end = 0;  // only punctuation follows this place
    std::vector<const Column*> columns;
    Beam beam{};
    std::vector<Position> places;
    std::vector<Link> links;  // the printed texts, as a tree of shared beginnings
    std::vector<uint64_t> seen;

    explicit Frontier(const SearchTables& tables) : tables(tables) {}

    void load(TextView text) {
        ocr = text;
        letters_end = ocr.rend() - std::find_if(ocr.rbegin(), ocr.rend(), is_letter);
        columns.clear();
        for (Char c : ocr) columns.push_back(&tables.column(c));
    }

    // Leaves one empty prefix at the start. Nothing that costs `bound` or more will be kept.
    void reset(Beam used, float bound) {
        beam = used;
        const size_t end = ocr.size();
        if (places.size() <= end) places.resize(end + 1);
        for (size_t at = 0; at <= end; at++) {
            for (auto& prefixes : places[at].prefixes) prefixes.clear();
        }
        // Whatever is still to be read will cost something too.
        for (size_t at = end + 1; at-- > 0;) {
            if (at < end) bound -= ocr[at] == ' ' ? columns[at]->insertion : is_letter(ocr[at]) ? LETTER : 0;
            places[at].limit = places[at].lexical_limit = bound;
        }
        links.clear();
        places[0].prefixes[BEFORE].emplace_back();
    }

    // After a letter or two, little tells the true beginning from the others.
    size_t size_at(size_t at) const { return beam.size * (at <= 2 ? 2 : 1); }

    static void tighten(Position& place, float limit) { place.lexical_limit = std::min(place.lexical_limit, limit); }

    // Keeps the best distinct prefixes, in order.
    void prune(std::vector<Prefix>& prefixes, size_t size, float limit) {
        prefixes.erase(
            std::remove_if(prefixes.begin(), prefixes.end(), [&](const Prefix& h) { return h.rank > limit; }),
            prefixes.end());
        std::sort(prefixes.begin(), prefixes.end(), better);
        seen.clear();
        size_t kept = 0;
        for (size_t i = 0; i < prefixes.size() && kept < size; i++) {
            const Prefix& h = prefixes[i];
            const uint64_t key = hash_step(h.hash, uint64_t(h.node.edge) << 8 | h.track);
            if (std::find(seen.begin(), seen.end(), key) == seen.end()) seen.push_back(key), prefixes[kept++] = h;
        }
        prefixes.resize(kept);
    }

    static constexpr auto better = [](const Prefix& a, const Prefix& b) {
        return a.rank < b.rank || (a.rank == b.rank && a.hash < b.hash);
    };

    void write(Prefix& h, TextView text) {
        for (Char c : text) links.push_back({h.text, c}), h.text = links.size() - 1, h.hash = hash_step(h.hash, c);
    }

    Text printed(const Prefix& h) const {
        Text text;
        for (int32_t link = h.text; link >= 0; link = links[link].previous) text += links[link].printed;
        return Text(text.rbegin(), text.rend());
    }

    // The rank of `h` in view of the next OCR character. Most misread prefixes lead nowhere but to a second error.
    float look_ahead(const Prefix& h, size_t at) const {
        const Track& track = tables.tracks[h.track];
        const Lexicon& lexicon = *track.source.lexicon;
        const float own = h.cost + track.source.offset + lexicon.edges[h.node.edge].best;
        if (at == ocr.size()) return lexicon.is_word(h.node) ? own : own + DETOUR;
        if (!is_letter(ocr[at])) return lexicon.is_word(h.node) || at < letters_end ? own : own + DETOUR;
        const float* costs = columns[at]->substitution[h.letter_case != SMALL && is_upper(ocr[at])].data();
        float best = lexicon.edges[h.node.edge].best + DETOUR;
        lexicon.for_children(
            h.node, [&](Edge edge, Node) { best = std::min(best, edge.best + costs[track.letter_of[edge.symbol]]); },
            best);
        return h.cost + track.source.offset + best;
    }

    // Adds `h` at a place, with `cost` more and `text` printed.
    void add(State state, size_t at, Prefix h, float cost, TextView text) {
        Position& place = places[at];
        h.cost += cost, h.rank += cost;
        if (h.rank >= (state == LEXICAL ? place.lexical_limit : place.limit)) return;
        if (state == LEXICAL && (h.rank = look_ahead(h, at)) >= place.lexical_limit) return;
        write(h, text);
        auto& prefixes = place.prefixes[state];
        prefixes.push_back(h);
        // The book's own lexicon may hold the very misreading in hand, so it sets no standard.
        if (state != LEXICAL || tables.tracks[h.track].language >= 0)
            place.limit = std::min(place.limit, h.rank + beam.width);
        tighten(place, place.limit);
        if (state == LEXICAL && prefixes.size() > 2 * size_at(at)) {
            const auto last = prefixes.begin() + 5 * size_at(at) / 4;
            std::nth_element(prefixes.begin(), last, prefixes.end(), better);
            tighten(place, last->rank);
            prefixes.erase(last, prefixes.end());
        }
    }
};
