// The prefixes of a beam search at each place of an OCR text, and which of them are kept.
#pragma once
#include "searcher.h"
#include "shortlist.h"

class Frontier {
  protected:
    enum State { LEXICAL, UNKNOWN, AFTER, BEFORE, STATES };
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
        Shortlist<Prefix> prefixes[STATES];
        float limit;           // of the beam's width
        float limits[STATES];  // that, or the rank of a full list's last prefix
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
        for (size_t at = end + 1; at-- > 0;) {
            // Whatever is still to be read will cost something too.
            if (at < end) bound -= ocr[at] == ' ' ? columns[at]->insertion : is_letter(ocr[at]) ? LETTER : 0;
            Position& place = places[at];
            place.limit = bound, std::fill_n(place.limits, STATES, bound);
            // After a letter or two, little tells the true beginning from the others.
            place.prefixes[LEXICAL].reset(beam.size * (at <= 2 ? 2 : 1));
            place.prefixes[UNKNOWN].reset(1 + beam.size / 8);
            place.prefixes[AFTER].reset(at < letters_end ? 1 + beam.results / 4 : beam.results);
            place.prefixes[BEFORE].reset(1 + beam.results / 6);
        }
        links.clear();
        places[0].prefixes[BEFORE].add({}, 0);
    }

    // What a prefix in a lexicon has to beat at a place.
    float lexical_limit(size_t at) const { return places[at].limits[LEXICAL]; }

    void write(Prefix& h, TextView text) {
        for (Char c : text) links.push_back({h.text, c}), h.text = links.size() - 1, h.hash = hash_step(h.hash, c);
    }

    Text printed(const Prefix& h) const {
        Text text;
        for (int32_t link = h.text; link >= 0; link = links[link].previous) text += links[link].printed;
        return Text(text.rbegin(), text.rend());
    }

    // What `look_ahead` sees at a place: a letter, or else whether the word in hand has to be complete.
    Char outlook(size_t at) const { return at >= letters_end ? 0 : is_letter(ocr[at]) ? ocr[at] : U' '; }

    // The rank of `h` in view of the next OCR character, or any rank from `limit` on if it is no better than that.
    // Most misread prefixes lead nowhere but to a second error.
    float look_ahead(const Prefix& h, size_t at, float limit) const {
        const Track& track = tables.tracks[h.track];
        const Lexicon& lexicon = *track.source.lexicon;
        const Edge own = lexicon.edges[h.node.edge];
        const float base = h.cost + track.source.offset;
        const Char next = outlook(at);
        if (next <= ' ') return base + own.best + (own.final || next ? 0 : DETOUR);
        const float* costs = columns[at]->substitution[h.letter_case != SMALL && is_upper(next)].data();
        float best = std::min(own.best + DETOUR, limit - base + 1e-3f);
        lexicon.for_children(
            h.node, [&](Edge edge, Node) { best = std::min(best, edge.best + costs[track.letter_of[edge.symbol]]); },
            best);
        return base + best;
    }

    // Adds `h` at a place, with `cost` more and `text` printed.
    void add(State state, size_t at, Prefix h, float cost, TextView text) {
        const float limit = places[at].limits[state];
        h.cost += cost, h.rank += cost;
        if (h.rank >= limit || (state == LEXICAL && (h.rank = look_ahead(h, at, limit)) >= limit)) return;
        keep(state, at, h, text);
    }

    // The same for a prefix with its final cost and rank, which beats the place's limit.
    void keep(State state, size_t at, Prefix& h, TextView text) {
        Position& place = places[at];
        write(h, text);
        place.prefixes[state].add(h, hash_step(h.hash, uint64_t(h.node.edge) << 8 | h.track));
        place.limits[state] = std::min(place.limits[state], place.prefixes[state].limit());
        // The book's own lexicon may hold the very misreading in hand, so it sets no standard.
        if (h.rank + beam.width >= place.limit || (state == LEXICAL && tables.tracks[h.track].language < 0)) return;
        place.limit = h.rank + beam.width;
        for (float& limit : place.limits) limit = std::min(limit, place.limit);
    }
};
