// Find the likeliest printed texts behind a piece of OCR, by cost and not by a count of edits.
//
// A beam search moves through the OCR text a character at a time. A prefix is before a word, inside
// a word of some lexicon, inside an unknown word that the character model spells, or after a word. Going
// on from after a word to before the next undoes a merge. A space or line break in the OCR text must fall
// inside a word, which undoes a split or a hyphenation. Costs here only choose what is worth scoring.
#pragma once
#include "frontier.h"

struct Result {
    Text printed;
    float cost;
};

class Search : Frontier {
  public:
    Search(const SearchTables& tables, bool merges)
        : Frontier(tables), merges(merges), first_arc(tables.letters[0].size(), -1) {}

    // The best results that cost less than `bound`.
    std::vector<Result> run(TextView text, Beam wanted, float bound) {
        load(text);
        // Tokens are joined for the sake of one word, so none may end before the last of them.
        // A hyphen is evidence enough, and its token may hold a merge as well.
        const size_t last_border = ocr.find_last_of(U" \n");
        first_end = last_border == Text::npos || (merges && ocr.find(U"-\n") != Text::npos) ? 0 : last_border + 2;
        // A greedy pass with no errors is cheap, and for a common word that rules out nearly everything.
        if (last_border == Text::npos) {
            pass({GREEDY_WIDTH, 2, 0, 1}, bound);
            for (const Prefix& h : places[ocr.size()].prefixes[AFTER]) bound = std::min(bound, h.cost + wanted.margin);
        }
        pass(wanted, bound);
        const auto& finished = places[ocr.size()].prefixes[AFTER];
        std::vector<Result> results;
        for (const Prefix& h : finished)
            if (h.cost <= finished[0].cost + wanted.margin) results.push_back({printed(h), h.cost});
        return results;
    }

  private:
    // By Case, for a small letter and for a capital: its cost, and the Case after it.
    static constexpr float CASE_COSTS[4][2] = {{0.3f, 0.6f}, {0, 3.5f}, {1.5f, 0.2f}, {0, NEVER}};
    static constexpr Case NEXT_CASE[4][2] = {
        {SMALL, CAPITALISED}, {SMALL, CAPITALS}, {SMALL, CAPITALS}, {SMALL, SMALL}};
    static constexpr float GREEDY_WIDTH = 4;   // enough to follow the token through two lexica
    static constexpr float CHEAPEST_WORD = 3;  // the cost of a language's commonest word
    static constexpr float RARE_LANGUAGE = 6;  // one that costs more spells no unknown words

    struct Arc {
        const Rule* rule;
        float cost;
        int consumed, next;
    };

    const bool merges;
    bool with_errors = false;
    size_t first_end = 0;   // no word ends before this place
    std::vector<Arc> arcs;  // the rules that fit at the current place, chained by their first letter
    std::vector<int> first_arc;

    void pass(Beam used, float bound) {
        with_errors = used.margin > 0;
        reset(used, bound);
        const size_t end = ocr.size();
        for (size_t at = 0; at <= end; at++) {
            Position& place = places[at];
            const float limit = place.limit;
            prune(place.prefixes[LEXICAL], size_at(at), limit);
            prune(place.prefixes[UNKNOWN], 1 + beam.size / 8, limit);
            // At the end, unfinished words are no rivals of finished ones.
            if (at == end) place.limit = std::min(bound, limit + beam.margin);
            // What starts here (a new word, a lost letter) must beat the last prefix that was kept.
            const auto& kept = place.prefixes[LEXICAL];
            if (kept.size() == size_at(at)) tighten(place, kept.back().rank);
            fit_rules(at);
            for (const Prefix& h : place.prefixes[LEXICAL]) extend_lexical(h, at);
            for (const Prefix& h : place.prefixes[UNKNOWN]) extend_unknown(h, at);
            const bool words_follow = at < letters_end;
            prune(place.prefixes[AFTER], words_follow ? 1 + beam.results / 4 : beam.results, place.limit);
            if (at == end) break;
            for (const Prefix& h : place.prefixes[AFTER]) extend_after(h, at);
            prune(place.prefixes[BEFORE], 1 + beam.results / 6, place.limit);
            for (const Prefix& h : place.prefixes[BEFORE]) extend_before(h, at);
        }
    }

    void fit_rules(size_t at) {
        for (const Arc& arc : arcs) first_arc[arc.rule->first_letter] = -1;
        arcs.clear();
        const auto& waiting = places[at].prefixes;
        if (at == ocr.size() || !with_errors ||
            std::all_of(waiting, waiting + 4, [](const auto& own) { return own.empty(); }))
            return;
        for (const auto& [rule, first_cost] : columns[at]->rules) {
            if (first_cost > beam.width) break;
            const size_t consumed = rule->ocr.empty() ? rule->printed.size() : rule->ocr.size();
            if (at + consumed > ocr.size() || (rule->ocr.size() > 1 && rule->ocr[1] != ocr[at + 1])) continue;
            float cost = first_cost;
            for (size_t k = 1; k < rule->letters.size(); k++)
                cost += columns[at + k]->substitution[0][rule->letters[k]];
            if (cost > beam.width) continue;
            arcs.push_back({rule, cost, int(consumed), first_arc[rule->first_letter]});
            first_arc[rule->first_letter] = arcs.size() - 1;
        }
    }

    // Moves the case on over printed letters, and returns what that costs.
    static float advance(Prefix& h, TextView letters) {
        float cost = 0;
        for (Char c : letters)
            cost += CASE_COSTS[h.letter_case][is_upper(c)], h.letter_case = NEXT_CASE[h.letter_case][is_upper(c)];
        h.length += letters.size(), h.flags &= ~MUST_GO_ON;
        return cost;
    }

    Prefix moved(Prefix h, Node node) const {
        const Source& source = tables.tracks[h.track].source;
        h.node = node, h.rank = h.cost + source.offset + source.lexicon->edges[node.edge].best;
        return h;
    }

    void extend_lexical(const Prefix& h, size_t at) {
        const Track& track = tables.tracks[h.track];
        if (track.source.lexicon->is_word(h.node)) end_lexical(h, at);
        if (h.flags & MUST_END) return;
        const Column* column = at < ocr.size() ? columns[at] : nullptr;
        if (column) skip(LEXICAL, h, at);
        if (!with_errors) return follow(h, at);
        const float* case_costs = CASE_COSTS[h.letter_case];
        const int cases = h.letter_case == SMALL ? 1 : 2;
        const float base = h.cost + track.source.offset;
        const auto extend = [&](Edge edge, Node child) {
            const size_t letter = track.letter_of[edge.symbol];
            const float rank = base + edge.best;
            for (int capital = 0; column && capital < cases; capital++)
                if (rank + case_costs[capital] + column->substitution[capital][letter] < places[at + 1].lexical_limit)
                    read(h, child, tables.letters[capital][letter], column->substitution[capital][letter], at);
            const int capital = h.letter_case == CAPITALS;
            if (rank + tables.deletion[capital][letter] < places[at].lexical_limit)
                lose(h, child, tables.letters[capital][letter], tables.deletion[capital][letter], at);
            for (int k = first_arc[letter]; k >= 0; k = arcs[k].next)
                if (rank + arcs[k].cost < places[at + arcs[k].consumed].lexical_limit) apply(arcs[k], h, child, at);
        };
        track.source.lexicon->for_children(h.node, extend, places[at + bool(column)].lexical_limit - base);
    }

    // Goes on to `child`, whose letter was read as the OCR character at hand.
    void read(const Prefix& h, Node child, Char letter, float cost, size_t at) {
        Prefix next = moved(h, child);
        cost += advance(next, TextView(&letter, 1));
        add(LEXICAL, at + 1, next, cost, TextView(&letter, 1));
    }

    // Goes on with the OCR character at hand as it stands.
    void follow(const Prefix& h, size_t at) {
        Node child = h.node;
        if (at < ocr.size() && tables.tracks[h.track].source.lexicon->step(child, lower(round_s(ocr[at]))))
            read(h, child, round_s(ocr[at]), columns[at]->faithful, at);
    }

    // Goes on to `child`, whose letter the OCR lost. Another error right after that is left to the rules.
    void lose(const Prefix& h, Node child, Char letter, float cost, size_t at) {
        Prefix next = moved(h, child);
        cost += advance(next, TextView(&letter, 1));
        next.cost += cost, next.rank += cost;
        write(next, TextView(&letter, 1));
        if (h.length && tables.tracks[h.track].source.lexicon->is_word(child)) end_lexical(next, at);
        if (at < ocr.size() && ocr[at] == ' ') skip(LEXICAL, next, at);
        follow(next, at);
    }

    // A root has too many children to try them all, so the tables have them in order of promise.
    void begin_word(Prefix h, size_t at) {
        for (const Opening& opening : columns[at]->openings) {
            if (h.cost + opening.rank >= places[at + 1].lexical_limit) break;
            if (!with_errors && opening.letter != round_s(ocr[at])) continue;
            h.track = opening.track;
            read(h, opening.child, opening.letter, opening.cost, at);
        }
        if (!with_errors) return;
        for (const Arc& arc : arcs)
            for (h.track = 0; h.track < tables.tracks.size(); h.track++) {
                const Track& track = tables.tracks[h.track];
                const Node child = track.roots[arc.rule->first_letter];
                const float rank =
                    h.cost + arc.cost + track.source.offset + track.source.lexicon->edges[child.edge].best;
                if (child.edge && rank < places[at + arc.consumed].lexical_limit) apply(arc, h, child, at);
            }
        for (const Opening& opening : tables.lost_openings) {
            if (at || h.cost + opening.rank >= places[at + 1].lexical_limit) break;
            h.track = opening.track;
            lose(h, opening.child, opening.letter, opening.cost, at);
        }
    }

    void apply(const Arc& arc, const Prefix& h, Node child, size_t at) {
        const Rule& rule = *arc.rule;
        const Track& track = tables.tracks[h.track];
        if ((rule.language >= 0 && rule.language != track.language) || (rule.at_start && h.length)) return;
        if (!track.source.lexicon->walk(child, TextView(rule.lexical).substr(1))) return;
        Prefix next = moved(h, child);
        const float cost = advance(next, rule.printed) + arc.cost;
        if (rule.at_end) next.flags |= MUST_END;
        add(LEXICAL, at + arc.consumed, next, cost, rule.printed);
    }

    void end_lexical(const Prefix& h, size_t at) {
        const Track& track = tables.tracks[h.track];
        if (at < first_end || (track.language < 0 && is_whole_text(h))) return;
        const float cost = track.source.cost(h.node.word), part = std::max(cost - track.source.offset, LEAST_PART_COST);
        if (!(h.flags & SECOND_PART)) end_word(h, at, cost);
        if (h.length < SHORTEST_PART) return;
        if (h.flags & SECOND_PART) return end_word(h, at, part);
        if (at + SHORTEST_PART > ocr.size() ||
            h.cost + part + track.compound_cost + LEAST_PART_COST >= places[at + 1].lexical_limit)
            return;
        Prefix next = h;
        next.cost += part + track.compound_cost - track.source.offset;
        next.length = 0, next.flags = SECOND_PART;
        // Its first letter must be as read, or every compound would try a whole alphabet more.
        next.node = Node{};
        if (h.letter_case == SMALL) follow(next, at);
    }

    // Whether the word in hand has just the letters of the OCR text.
    bool is_whole_text(const Prefix& h) const {
        int32_t link = h.text;
        for (size_t k = ocr.size(); k-- > 0;) {
            if (!is_letter(ocr[k])) continue;
            while (link >= 0 && !is_letter(links[link].printed)) link = links[link].previous;
            if (link < 0 || !faithful(links[link].printed, ocr[k])) return false;
            link = links[link].previous;
        }
        return true;
    }

    void end_word(const Prefix& h, size_t at, float cost) {
        if (h.flags & MUST_GO_ON) return;
        Prefix next;
        next.cost = next.rank = h.cost, next.hash = h.hash, next.text = h.text;
        add(AFTER, at, next, cost, U"");
    }

    // Passes over OCR characters inside a word: noise, a false space, or the end of a line.
    void skip(State state, Prefix h, size_t at) {
        static const Text division{LINE_HYPHEN, LINE_BREAK};
        if (state == LEXICAL) h = moved(h, h.node);
        if (ocr[at] == ' ') h.flags |= MUST_GO_ON;
        add(state, at + 1, h, columns[at]->insertion, U"");
        h.flags |= MUST_GO_ON;
        if (ocr[at] == LINE_BREAK) add(state, at + 1, h, tables.lost_hyphen, division);
        if (at + 1 < ocr.size() && ocr[at + 1] == LINE_BREAK) add(state, at + 2, h, columns[at]->line_hyphen, division);
        if (at + 2 < ocr.size() && ocr[at + 2] == LINE_BREAK)
            add(state, at + 3, h, columns[at]->line_hyphen + columns[at + 1]->insertion, division);
    }

    void extend_unknown(const Prefix& h, size_t at) {
        const CharacterModel& model = *tables.languages[h.track]->characters;
        if (h.length && at >= first_end) end_word(h, at, model.end(h.history));
        if (at == ocr.size()) return;
        if (h.length) skip(UNKNOWN, h, at);
        auto spell = [&](TextView text, float cost, size_t next_at) {
            Prefix next = h;
            cost += advance(next, text);
            if (h.rank + cost + text.size() >= places[next_at].limit) return;
            for (Char c : text) cost += model.step(next.history, lower(c));
            add(UNKNOWN, next_at, next, cost, text);
        };
        for (const Choice& choice : columns[at]->likeliest)
            if ((with_errors && choice.cost < beam.width / 2) || &choice == &columns[at]->likeliest[0])
                spell(TextView(&choice.printed, 1), choice.cost, at + 1);
        for (const Arc& arc : arcs)
            if (arc.rule->language < 0 && arc.cost < beam.width / 3)
                spell(arc.rule->printed, arc.cost, at + arc.consumed);
    }

    void extend_after(Prefix h, size_t at) {
        const Column& column = *columns[at];
        Prefix onward = h;
        onward.rank += CHEAPEST_WORD;
        if (at >= letters_end) onward.rank = NEVER;
        if (merges) add(BEFORE, at, onward, tables.lost_space, U" ");
        if (merges) add(BEFORE, at + 1, onward, column.space, U" ");
        add(BEFORE, at + 1, onward, column.marks[BETWEEN].cost, TextView(&column.marks[BETWEEN].printed, 1));
        if ((h.flags & PUNCTUATED) && is_letter(ocr[at])) return add(AFTER, at + 1, h, column.insertion, U"");
        h.flags |= PUNCTUATED;
        add(AFTER, at + 1, h, column.marks[TRAILING].cost, TextView(&column.marks[TRAILING].printed, 1));
    }

    void extend_before(Prefix h, size_t at) {
        const Column& column = *columns[at];
        h.flags = 0;
        begin_word(h, at);
        for (h.track = 0; h.track < tables.languages.size(); h.track++) {
            Prefix next = h;
            const float cost = tables.languages[h.track]->unknown_cost;
            next.history = CharacterModel::BORDER, next.rank = next.cost += cost;
            if (cost < RARE_LANGUAGE + CHEAPEST_WORD) extend_unknown(next, at);
        }
        h.track = 0;
        if (is_letter(ocr[at]))
            add(BEFORE, at + 1, h, column.insertion, U"");
        else
            add(BEFORE, at + 1, h, column.marks[LEADING].cost, ocr.substr(at, 1));
    }
};
