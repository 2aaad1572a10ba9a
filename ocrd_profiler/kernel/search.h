// Find the likeliest printed texts behind a piece of OCR, by cost and not by a count of edits.
//
// A beam search moves through the OCR text a character at a time. A hypothesis is before a word, inside
// a word of some lexicon, inside an unknown word that the character model spells, or after a word. Going
// on from after a word to before the next undoes a merge. A space or line break in the OCR text must fall
// inside a word, which undoes a split or a hyphenation. Costs here only choose what is worth scoring.
#pragma once
#include "search_tables.h"

struct Beam {
    float width;   // how much worse than the best hypothesis at the same place one may be
    size_t size;   // hypotheses kept at each place
    float margin;  // how much worse than the best result one may be
    size_t results;
};

struct Result {
    Text printed;
    float cost;
};

class Search {
  public:
    Search(const SearchTables& tables, bool merges) : tables(tables), merges(merges), first_arc(tables.letters[0].size(), -1) {}

    // The best results that cost less than `bound`.
    std::vector<Result> run(TextView text, Beam wanted, float bound) {
        ocr = text;
        columns.clear();
        for (Char c : ocr) columns.push_back(&tables.column(c));
        // A greedy pass finds a good result cheaply, and for a common word that rules out nearly everything.
        pass({GREEDY_WIDTH, 2, 0, 1}, bound);
        const auto& finished = places[ocr.size()].hypotheses[AFTER];
        pass(wanted, finished.empty() ? bound : std::min(bound, finished[0].cost + wanted.margin));
        std::vector<Result> results;
        for (const Hypothesis& h : finished)
            if (h.cost <= finished[0].cost + wanted.margin) results.push_back({printed(h), h.cost});
        return results;
    }

  private:
    enum State { LEXICAL, UNKNOWN, AFTER, BEFORE };
    enum Case : uint8_t { FIRST, CAPITALISED, CAPITALS, SMALL };
    enum Flags : uint8_t { MUST_END = 1, MUST_GO_ON = 2, SECOND_PART = 4, PUNCTUATED = 8 };
    static constexpr float CASE_COSTS[4][2] = {{0.3f, 0.6f}, {0, 3.5f}, {1.5f, 0.2f}, {0, NEVER}};
    static constexpr Case NEXT_CASE[4][2] = {{SMALL, CAPITALISED}, {SMALL, CAPITALS}, {SMALL, CAPITALS}, {SMALL, SMALL}};
    static constexpr float GREEDY_WIDTH = 4, CHEAPEST_WORD = 3, RARE_LANGUAGE = 6;

    struct Hypothesis {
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
        std::vector<Hypothesis> hypotheses[4];
        float limit, lexical_limit;
    };

    struct Link {
        int32_t previous;
        Char printed;
    };

    struct Arc {
        const Rule* rule;
        float cost;
        int consumed, next;
    };

    const SearchTables& tables;
    const bool merges;
    TextView ocr;
    Beam beam{};
    std::vector<const Column*> columns;
    std::vector<Position> places;
    std::vector<Link> links;
    std::vector<Arc> arcs;  // the rules that fit at the current place, chained by their first letter
    std::vector<int> first_arc;
    std::vector<uint64_t> seen;

    void pass(Beam used, float bound) {
        beam = used;
        const size_t end = ocr.size();
        if (places.size() <= end) places.resize(end + 1);
        for (size_t at = 0; at <= end; at++) {
            for (auto& hypotheses : places[at].hypotheses) hypotheses.clear();
            places[at].limit = places[at].lexical_limit = bound;
        }
        links.clear();
        places[0].hypotheses[BEFORE].emplace_back();
        for (size_t at = 0; at <= end; at++) {
            Position& place = places[at];
            // At the end, unfinished words are no rivals of finished ones.
            const float limit = place.limit;
            prune(place.hypotheses[LEXICAL], beam.size, limit);
            prune(place.hypotheses[UNKNOWN], 1 + beam.size / 8, limit);
            if (at == end) place.limit = std::min(bound, limit + beam.margin);
            fit_rules(at);
            for (const Hypothesis& h : place.hypotheses[LEXICAL]) extend_lexical(h, at, true);
            for (const Hypothesis& h : place.hypotheses[UNKNOWN]) extend_unknown(h, at);
            const bool words_follow = std::any_of(ocr.begin() + at, ocr.end(), is_letter);
            prune(place.hypotheses[AFTER], words_follow ? 1 + beam.results / 4 : beam.results, place.limit);
            if (at == end) break;
            for (const Hypothesis& h : place.hypotheses[AFTER]) extend_after(h, at);
            prune(place.hypotheses[BEFORE], 1 + beam.results / 6, place.limit);
            for (const Hypothesis& h : place.hypotheses[BEFORE]) extend_before(h, at);
        }
    }

    // Keeps the best distinct hypotheses, in order.
    void prune(std::vector<Hypothesis>& hypotheses, size_t size, float limit) {
        hypotheses.erase(std::remove_if(hypotheses.begin(), hypotheses.end(), [&](const Hypothesis& h) { return h.rank > limit; }), hypotheses.end());
        std::sort(hypotheses.begin(), hypotheses.end(), better);
        seen.clear();
        size_t kept = 0;
        for (size_t i = 0; i < hypotheses.size() && kept < size; i++) {
            const Hypothesis& h = hypotheses[i];
            const uint64_t key = hash_step(h.hash, uint64_t(h.node.edge) << 8 | h.track);
            if (std::find(seen.begin(), seen.end(), key) == seen.end()) seen.push_back(key), hypotheses[kept++] = h;
        }
        hypotheses.resize(kept);
    }

    static constexpr auto better = [](const Hypothesis& a, const Hypothesis& b) { return a.rank < b.rank || (a.rank == b.rank && a.hash < b.hash); };

    void write(Hypothesis& h, TextView text) {
        for (Char c : text) links.push_back({h.text, c}), h.text = links.size() - 1, h.hash = hash_step(h.hash, c);
    }

    Text printed(const Hypothesis& h) const {
        Text text;
        for (int32_t link = h.text; link >= 0; link = links[link].previous) text += links[link].printed;
        return Text(text.rbegin(), text.rend());
    }

    // Adds `h` at a place, with `cost` more and `text` printed.
    void add(State state, size_t at, Hypothesis h, float cost, TextView text) {
        Position& place = places[at];
        h.cost += cost, h.rank += cost;
        if (h.rank >= (state == LEXICAL ? place.lexical_limit : place.limit)) return;
        write(h, text);
        auto& hypotheses = place.hypotheses[state];
        hypotheses.push_back(h);
        // The book's own lexicon may hold the very misreading in hand, so it sets no standard.
        if (state != LEXICAL || tables.tracks[h.track].language >= 0) place.limit = std::min(place.limit, h.rank + beam.width);
        place.lexical_limit = std::min(place.lexical_limit, place.limit);
        if (state == LEXICAL && hypotheses.size() > 3 * beam.size) {
            const auto last = hypotheses.begin() + 3 * beam.size / 2;
            std::nth_element(hypotheses.begin(), last, hypotheses.end(), better);
            place.lexical_limit = std::min(place.lexical_limit, last->rank);
            hypotheses.erase(last, hypotheses.end());
        }
    }

    void fit_rules(size_t at) {
        for (const Arc& arc : arcs) first_arc[arc.rule->first_letter] = -1;
        arcs.clear();
        if (at == ocr.size() || !beam.margin) return;
        for (const Rule* rule : columns[at]->rules) {
            const size_t consumed = rule->ocr.empty() ? rule->printed.size() : rule->ocr.size();
            if (at + consumed > ocr.size() || (rule->ocr.size() > 1 && rule->ocr[1] != ocr[at + 1])) continue;
            float cost = rule->cost;
            for (size_t k = 0; rule->ocr.empty() && k < consumed; k++) cost += tables.cost(rule->printed[k], ocr.substr(at + k, 1));
            if (cost > SearchTables::MAX_RULE_COST) continue;
            arcs.push_back({rule, cost, int(consumed), first_arc[rule->first_letter]});
            first_arc[rule->first_letter] = arcs.size() - 1;
        }
    }

    // Moves the case on over printed letters, and returns what that costs.
    static float advance(Hypothesis& h, TextView letters) {
        float cost = 0;
        for (Char c : letters) cost += CASE_COSTS[h.letter_case][is_upper(c)], h.letter_case = NEXT_CASE[h.letter_case][is_upper(c)];
        h.length += letters.size(), h.flags &= ~MUST_GO_ON;
        return cost;
    }

    Hypothesis moved(Hypothesis h, Node node) const {
        const Source& source = tables.tracks[h.track].source;
        h.node = node, h.rank = h.cost + source.offset + source.lexicon->edges[node.edge].best;
        return h;
    }

    void extend_lexical(const Hypothesis& h, size_t at, bool may_delete) {
        const Track& track = tables.tracks[h.track];
        if (h.length && track.source.lexicon->is_word(h.node)) end_lexical(h, at);
        if (h.flags & MUST_END) return;
        const Column* column = at < ocr.size() ? columns[at] : nullptr;
        if (column && h.length) skip(LEXICAL, h, at);
        const float* case_costs = CASE_COSTS[h.letter_case];
        const int cases = h.letter_case == SMALL ? 1 : 2;
        track.source.lexicon->for_children(h.node, [&](Edge edge, Node child) {
            const size_t letter = track.letter_of[edge.symbol];
            const float rank = h.cost + track.source.offset + edge.best;
            for (int capital = 0; capital < cases; capital++) {
                const TextView text(&tables.letters[capital][letter], 1);
                if (column && rank + case_costs[capital] + column->substitution[capital][letter] < places[at + 1].lexical_limit) {
                    Hypothesis next = moved(h, child);
                    const float cost = advance(next, text) + column->substitution[capital][letter];
                    add(LEXICAL, at + 1, next, cost, text);
                }
                // A lost letter leaves the hypothesis in this place, so it goes on at once.
                if (may_delete && rank + case_costs[capital] + tables.deletion[capital][letter] < places[at].lexical_limit) {
                    Hypothesis next = moved(h, child);
                    const float cost = advance(next, text) + tables.deletion[capital][letter];
                    next.cost += cost, next.rank += cost;
                    write(next, text);
                    extend_lexical(next, at, false);
                }
            }
            for (int k = first_arc[letter]; k >= 0; k = arcs[k].next)
                if (rank + arcs[k].cost < places[at + arcs[k].consumed].lexical_limit) apply(arcs[k], h, child, at);
        });
    }

    void apply(const Arc& arc, const Hypothesis& h, Node child, size_t at) {
        const Rule& rule = *arc.rule;
        const Track& track = tables.tracks[h.track];
        if ((rule.language >= 0 && rule.language != track.language) || (rule.at_start && h.length)) return;
        if (!track.source.lexicon->walk(child, TextView(rule.lexical).substr(1))) return;
        Hypothesis next = moved(h, child);
        const float cost = advance(next, rule.printed) + arc.cost;
        if (rule.at_end) next.flags |= MUST_END;
        add(LEXICAL, at + arc.consumed, next, cost, rule.printed);
    }

    void end_lexical(const Hypothesis& h, size_t at) {
        const Track& track = tables.tracks[h.track];
        if (track.language < 0 && is_whole_text(h)) return;
        const float cost = track.source.cost(h.node.word), part = std::max(cost - track.source.offset, LEAST_PART_COST);
        if (!(h.flags & SECOND_PART)) end_word(h, at, cost);
        if (h.length < SHORTEST_PART) return;
        if (h.flags & SECOND_PART) return end_word(h, at, part);
        if (at + SHORTEST_PART > ocr.size() || h.cost + part + track.compound_cost + LEAST_PART_COST >= places[at].limit + CHEAPEST_WORD) return;
        Hypothesis next = h;
        next.cost += part + track.compound_cost - track.source.offset;
        next.length = 0, next.flags = SECOND_PART;
        extend_lexical(moved(next, Node{}), at, false);
    }

    // Whether the word in hand has just the letters of the OCR text.
    bool is_whole_text(const Hypothesis& h) const {
        int32_t link = h.text;
        for (size_t k = ocr.size(); k-- > 0;) {
            if (!is_letter(ocr[k])) continue;
            while (link >= 0 && !is_letter(links[link].printed)) link = links[link].previous;
            if (link < 0 || !faithful(links[link].printed, ocr[k])) return false;
            link = links[link].previous;
        }
        return true;
    }

    void end_word(const Hypothesis& h, size_t at, float cost) {
        if (h.flags & MUST_GO_ON) return;
        Hypothesis next;
        next.cost = next.rank = h.cost, next.hash = h.hash, next.text = h.text;
        add(AFTER, at, next, cost, U"");
    }

    // Passes over OCR characters inside a word: noise, a false space, or the end of a line.
    void skip(State state, Hypothesis h, size_t at) {
        static const Text division{LINE_HYPHEN, LINE_BREAK};
        if (ocr[at] == ' ') h.flags |= MUST_GO_ON;
        add(state, at + 1, h, columns[at]->insertion, U"");
        h.flags |= MUST_GO_ON;
        if (ocr[at] == LINE_BREAK) add(state, at + 1, h, tables.lost_hyphen, division);
        if (at + 1 < ocr.size() && ocr[at + 1] == LINE_BREAK) add(state, at + 2, h, columns[at]->line_hyphen, division);
        if (at + 2 < ocr.size() && ocr[at + 2] == LINE_BREAK) add(state, at + 3, h, columns[at]->line_hyphen + columns[at + 1]->insertion, division);
    }

    void extend_unknown(const Hypothesis& h, size_t at) {
        const CharacterModel& model = *tables.languages[h.track]->characters;
        if (h.length) end_word(h, at, model.end(h.history));
        if (at == ocr.size()) return;
        if (h.length) skip(UNKNOWN, h, at);
        auto spell = [&](TextView text, float cost, size_t next_at) {
            Hypothesis next = h;
            cost += advance(next, text);
            if (h.rank + cost >= places[next_at].limit) return;
            for (Char c : text) cost += model.step(next.history, lower(c));
            add(UNKNOWN, next_at, next, cost, text);
        };
        for (const Choice& choice : columns[at]->likeliest) spell(TextView(&choice.printed, 1), choice.cost, at + 1);
        for (const Arc& arc : arcs)
            if (arc.rule->language < 0 && arc.cost < beam.width / 2) spell(arc.rule->printed, arc.cost, at + arc.consumed);
    }

    void extend_after(Hypothesis h, size_t at) {
        const Column& column = *columns[at];
        Hypothesis onward = h;
        onward.rank += CHEAPEST_WORD;
        if (merges) add(BEFORE, at, onward, tables.lost_space, U" ");
        if (merges) add(BEFORE, at + 1, onward, column.space, U" ");
        add(BEFORE, at + 1, onward, column.marks[BETWEEN].cost, TextView(&column.marks[BETWEEN].printed, 1));
        if ((h.flags & PUNCTUATED) && is_letter(ocr[at])) add(AFTER, at + 1, h, column.insertion, U"");
        h.flags |= PUNCTUATED;
        add(AFTER, at + 1, h, column.marks[TRAILING].cost, TextView(&column.marks[TRAILING].printed, 1));
    }

    void extend_before(Hypothesis h, size_t at) {
        const Column& column = *columns[at];
        h.flags = 0;
        for (h.track = 0; h.track < tables.tracks.size(); h.track++) {
            const Source& source = tables.tracks[h.track].source;
            if (h.cost + source.offset < places[at + 1].limit) extend_lexical(moved(h, Node{}), at, at == 0);
        }
        for (h.track = 0; h.track < tables.languages.size(); h.track++) {
            Hypothesis next = h;
            const float cost = tables.languages[h.track]->unknown_cost;
            next.history = CharacterModel::BORDER, next.rank = next.cost += cost;
            if (cost < RARE_LANGUAGE + CHEAPEST_WORD) extend_unknown(next, at);
        }
        h.track = 0;
        add(BEFORE, at + 1, h, column.marks[LEADING].cost, TextView(&column.marks[LEADING].printed, 1));
        if (is_letter(ocr[at])) add(BEFORE, at + 1, h, column.insertion, U"");
    }
};
