// Find the likeliest printed texts behind a piece of OCR, by cost and not by a count of edits.
//
// A beam search moves through the OCR text a character at a time. A prefix is before a word, inside
// a word of some lexicon, inside an unknown word that the character model spells, or after a word. Going
// on from after a word to before the next undoes a merge. A space or line break in the OCR text must fall
// inside a word, which undoes a split or a hyphenation. Costs here only choose what is worth scoring.
#pragma once
#include "frontier.h"

class Search : Frontier {
  public:
    Search(const SearchTables& tables, Beginnings& shared, bool merges)
        : Frontier(tables),
          merges(merges),
          beginnings(shared),
          cheapest_arc(tables.letters[0].size(), NEVER),
          first_arc(tables.letters[0].size(), -1) {
        for (const Language* language : tables.languages) spellers.emplace_back(*language->characters);
    }

    // The best results that cost less than `bound`.
    Results run(TextView text, Beam wanted, float bound) {
        load(text);
        // Tokens are joined for the sake of one word, so none may end before the last of them.
        // A hyphen is evidence enough, and its token may hold a merge as well.
        const size_t last_border = ocr.find_last_of(U" \n");
        first_end = last_border == Text::npos || (merges && ocr.find(U"-\n") != Text::npos) ? 0 : last_border + 2;
        // A greedy pass with no errors is cheap, and for a common word that rules out nearly everything.
        if (last_border == Text::npos) {
            pass({GREEDY_WIDTH, 2, 0, 1}, bound);
            bound = std::min(bound, places[ocr.size()].prefixes[AFTER].best() + wanted.margin);
        }
        pass(wanted, bound);
        const auto& finished = places[ocr.size()].prefixes[AFTER];
        Results results;
        finished.for_each(std::min(finished.best() + wanted.margin, places[ocr.size()].limit),
                          [&](const Prefix& h) { results.push_back({printed(h), h.cost}); });
        return results;
    }

  private:
    // By Case, for a small letter and for a capital: its cost, and the Case after it.
    static constexpr float CASE_COSTS[4][2] = {{0.3f, 0.6f}, {0, 3.5f}, {1.5f, 0.2f}, {0, NEVER}};
    static constexpr Case NEXT_CASE[4][2] = {
        {SMALL, CAPITALISED}, {SMALL, CAPITALS}, {SMALL, CAPITALS}, {SMALL, SMALL}};
    static constexpr float GREEDY_WIDTH = 4;       // enough to follow the token through two lexica
    static constexpr float CHEAPEST_WORD = 3;      // the cost of a language's commonest word
    static constexpr float RARE_LANGUAGE = 6;      // one that costs more spells no unknown words
    static constexpr size_t MOST_BEGINNINGS = 96;  // the widest beam in use has room for no more

    struct Arc {
        const Rule* rule;
        float cost;
        int consumed, next;
    };

    // A rule that may take a prefix on from `child`. The prefix stays where it is, since its place is done.
    struct Application {
        float rank, cost;
        const Rule* rule;
        const Prefix* from;
        Node child;
        uint8_t track;
    };

    const bool merges;
    Beginnings& beginnings;
    Beginnings::Ranked spare_beginnings;
    std::vector<std::vector<Application>> postponed;  // by the place that they lead to
    uint32_t read_children[MOST_SYMBOLS + 1], lost_children[MOST_SYMBOLS + 1], ruled_children[MOST_SYMBOLS + 1];
    std::vector<float> cheapest_arc;
    std::vector<Speller> spellers;
    bool with_errors = false;
    size_t first_end = 0;   // no word ends before this place
    std::vector<Arc> arcs;  // the rules that fit at the current place, chained by their first letter
    std::vector<int> first_arc;

    void pass(Beam used, float bound) {
        with_errors = used.margin > 0;
        reset(used, bound);
        const size_t end = ocr.size();
        if (postponed.size() <= end) postponed.resize(end + 1);
        for (size_t at = 0; at <= end; at++) {
            for (const Application& own : postponed[at])
                if (own.rank < lexical_limit(at)) apply(own, at);
            postponed[at].clear();
            Position& place = places[at];
            const float limit = place.limit;
            // At the end, unfinished words are no rivals of finished ones.
            if (at == end) place.limits[AFTER] = place.limit = std::min(bound, limit + beam.margin);
            place.prefixes[LEXICAL].for_each(
                limit, [&](const Prefix& h) { tables.tracks[h.track].source.lexicon->prefetch(h.node); });
            fit_rules(at);
            place.prefixes[LEXICAL].for_each(limit, [&](const Prefix& h) { extend_lexical(h, at); });
            place.prefixes[UNKNOWN].for_each(limit, [&](const Prefix& h) { extend_unknown(h, at); });
            if (at == end) break;
            place.prefixes[AFTER].for_each(place.limit, [&](const Prefix& h) { extend_after(h, at); });
            place.prefixes[BEFORE].for_each(place.limit, [&](const Prefix& h) { extend_before(h, at); });
        }
    }

    void fit_rules(size_t at) {
        for (const Arc& arc : arcs)
            first_arc[arc.rule->first_letter] = -1, cheapest_arc[arc.rule->first_letter] = NEVER;
        arcs.clear();
        const auto& waiting = places[at].prefixes;
        if (at == ocr.size() || !with_errors ||
            std::all_of(waiting, waiting + STATES, [](const auto& own) { return own.empty(); }))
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
            cheapest_arc[rule->first_letter] = std::min(cheapest_arc[rule->first_letter], cost);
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
        const Lexicon& lexicon = *track.source.lexicon;
        const float base = h.cost + track.source.offset;
        // Most children lead nowhere. Sifting them without a branch spares the processor a wrong guess at each.
        const float read_bound = column ? lexical_limit(at + 1) - base : -INFINITY;
        const float lose_bound = lexical_limit(at) - base;
        const float* read_costs = (column ? column->cheapest[h.letter_case != SMALL] : tables.deletion[0]).data();
        const float* lose_costs = tables.deletion[h.letter_case == CAPITALS].data();
        size_t to_read = 0, to_lose = 0, to_apply = 0;
        const auto sift = [&](Edge edge, Node node) {
            const float best = edge.best;
            const size_t letter = track.letter_of[edge.symbol];
            __builtin_prefetch(lexicon.edges + edge.target);
            read_children[to_read] = lost_children[to_lose] = ruled_children[to_apply] = node.edge;
            to_read += best + read_costs[letter] < read_bound;
            to_lose += best + lose_costs[letter] < lose_bound;
            to_apply += best + cheapest_arc[letter] < read_bound;
        };
        lexicon.for_children(h.node, sift, column ? read_bound : lose_bound);
        const auto child = [&](uint32_t number) {
            const Edge edge = lexicon.edges[number];
            return std::tuple(lexicon.child(h.node, number), float(edge.best), track.letter_of[edge.symbol]);
        };
        for (size_t k = 0; k < to_read; k++) {
            const auto [node, best, letter] = child(read_children[k]);
            for (int capital = 0; capital <= (h.letter_case != SMALL); capital++) {
                const float cost = column->substitution[capital][letter];
                if (base + best + CASE_COSTS[h.letter_case][capital] + cost < lexical_limit(at + 1))
                    read(h, node, tables.letters[capital][letter], cost, at);
            }
        }
        for (size_t k = 0; k < to_lose; k++) {
            const auto [node, best, letter] = child(lost_children[k]);
            lose(h, node, tables.letters[h.letter_case == CAPITALS][letter], lose_costs[letter], at);
        }
        for (size_t k = 0; k < to_apply; k++) {
            const auto [node, best, letter] = child(ruled_children[k]);
            for (int own = first_arc[letter]; own >= 0; own = arcs[own].next)
                postpone(arcs[own], h, h.track, node, base + best, at);
        }
    }

    // A rule waits until the plain steps have set the limit of the place that it leads to.
    void postpone(const Arc& arc, const Prefix& h, uint8_t track, Node child, float rank, size_t at) {
        if (rank + arc.cost < lexical_limit(at + arc.consumed))
            postponed[at + arc.consumed].push_back({rank + arc.cost, arc.cost, arc.rule, &h, child, track});
    }

    // Goes on to `child`, whose letter was read as the OCR character at hand.
    void read(const Prefix& h, Node child, Char letter, float cost, size_t at) {
        Prefix next = moved(h, child);
        cost += advance(next, TextView(&letter, 1));
        add(LEXICAL, at + 1, next, cost, TextView(&letter, 1));
    }

    // Goes on with the OCR character at hand as it stands.
    void follow(const Prefix& h, size_t at) {
        if (at == ocr.size()) return;
        const Source& source = tables.tracks[h.track].source;
        const Column& column = *columns[at];
        const float bound = lexical_limit(at + 1) - h.cost - source.offset - column.faithful;
        Node child = h.node;
        if (source.lexicon->step(child, column.lexical, bound)) read(h, child, round_s(ocr[at]), column.faithful, at);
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

    Beginnings::Ranked rank_beginnings(size_t at) const {
        Beginnings::Ranked best;
        const auto limit = [&] { return best.size() < MOST_BEGINNINGS ? NEVER : best.back().rank; };
        const auto offer = [&](uint8_t track, Node node, TextView letters, float cost) {
            Prefix h;
            h.track = track, h.node = node;
            h.cost = cost + advance(h, letters);
            const float rank = look_ahead(h, at + 1, NEVER);
            if (rank >= limit()) return;
            if (best.size() == MOST_BEGINNINGS) best.pop_back();
            const auto is_before = [](float own, const Beginning& other) { return own < other.rank; };
            best.insert(std::upper_bound(best.begin(), best.end(), rank, is_before),
                        {rank, h.cost, node, {letters[0], letters.back()}, track, h.letter_case, h.length});
        };
        const Column& column = *columns[at];
        for (const Opening& own : column.openings) {
            if (own.rank >= limit()) break;
            offer(own.track, own.child, TextView(&own.letter, 1), own.cost);
        }
        // Only a token's first word may have lost its first letter.
        for (const Opening& own : tables.lost_openings) {
            if (at > 0 || own.rank + column.faithful >= limit()) break;
            const Char letters[] = {own.letter, round_s(ocr[at])};
            Node child = own.child;
            if (tables.tracks[own.track].source.lexicon->step(child, column.lexical))
                offer(own.track, child, TextView(letters, 2), own.cost + column.faithful);
        }
        return best;
    }

    const Beginnings::Ranked& beginnings_at(size_t at) {
        const uint64_t key = uint64_t(ocr[at]) << 32 | outlook(at + 1) << 1 | (at == 0);
        return beginnings.get(key, [&] { return rank_beginnings(at); }, spare_beginnings);
    }

    void begin_word(const Prefix& h, size_t at) {
        if (!with_errors) {
            Prefix next = h;
            for (const Opening& opening : columns[at]->faithful_openings)
                next.track = opening.track, read(next, opening.child, opening.letter, opening.cost, at);
            return;
        }
        const auto& openings = columns[at]->openings;
        if (at == 0 || (!openings.empty() && h.cost + openings[0].rank < lexical_limit(at + 1)))
            for (const Beginning& own : beginnings_at(at)) {
                Prefix next = h;
                if ((next.rank = h.cost + own.rank) >= lexical_limit(at + 1)) break;
                next.cost += own.cost, next.node = own.node, next.track = own.track;
                next.letter_case = Case(own.letter_case), next.length = own.length;
                keep(LEXICAL, at + 1, next, TextView(own.letters, own.length));
            }
        for (const Arc& arc : arcs) {
            const size_t letter = arc.rule->first_letter;
            if (h.cost + arc.cost + tables.root_ranks[letter] >= lexical_limit(at + arc.consumed)) continue;
            for (uint8_t number = 0; number < tables.tracks.size(); number++) {
                const auto& [source, child] =
                    std::tie(tables.tracks[number].source, tables.tracks[number].roots[letter]);
                const float rank = h.cost + source.offset + source.lexicon->edges[child.edge].best;
                if (child.edge) postpone(arc, h, number, child, rank, at);
            }
        }
    }

    void apply(const Application& own, size_t at) {
        const Rule& rule = *own.rule;
        const Track& track = tables.tracks[own.track];
        if ((rule.language >= 0 && rule.language != track.language) || (rule.at_start && own.from->length)) return;
        Node child = own.child;
        const float bound = lexical_limit(at) - own.from->cost - own.cost - track.source.offset;
        for (size_t k = 1; k < rule.lexical.size(); k++)
            if (!track.source.lexicon->step(child, rule.lexical[k], bound)) return;
        Prefix next = *own.from;
        next.track = own.track, next = moved(next, child);
        const float cost = advance(next, rule.printed) + own.cost;
        if (rule.at_end) next.flags |= MUST_END;
        add(LEXICAL, at, next, cost, rule.printed);
    }

    void end_lexical(const Prefix& h, size_t at) {
        const Track& track = tables.tracks[h.track];
        // A word's own cost is seldom in the processor's cache, so a bound on it is tried first.
        const float least = h.cost + track.source.lexicon->edges[h.node.edge].best;
        const bool may_end = least + std::min(track.source.offset, h.flags & SECOND_PART ? 0 : NEVER) < end_limit(at);
        const bool may_go_on = at + SHORTEST_PART <= ocr.size() && h.length >= SHORTEST_PART &&
                               least + track.compound_cost + LEAST_PART_COST < lexical_limit(at + 1);
        if (!(may_end || may_go_on) || at < first_end || (track.language < 0 && is_whole_text(h))) return;
        const float cost = track.source.cost(h.node.word), part = std::max(cost - track.source.offset, LEAST_PART_COST);
        if (!(h.flags & SECOND_PART)) end_word(h, at, cost);
        if (h.length < SHORTEST_PART) return;
        if (h.flags & SECOND_PART) return end_word(h, at, part);
        if (at + SHORTEST_PART > ocr.size() ||
            h.cost + part + track.compound_cost + LEAST_PART_COST >= lexical_limit(at + 1))
            return;
        Prefix next = h;
        next.cost += part + track.compound_cost - track.source.offset;
        next.length = 0, next.flags = SECOND_PART;
        // Its first letter must be as read, or every compound would try a whole alphabet more.
        next.node = Node{};
        if (h.letter_case == SMALL) follow(next, at);
    }

    // What a finished word may cost, if anything is to follow it.
    float end_limit(size_t at) const {
        const float limit = places[at].limits[AFTER];
        if (at >= letters_end) return limit;
        const float merge = places[at].limit - tables.lost_space - CHEAPEST_WORD;
        return std::min(limit, std::max(merge, places[at + 1].limit - columns[at]->cheapest_gap));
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
        Speller& model = spellers[h.track];
        if (h.length && at >= first_end && h.cost < end_limit(at)) end_word(h, at, model.end(h.history));
        if (at == ocr.size()) return;
        if (h.length) skip(UNKNOWN, h, at);
        auto spell = [&](TextView text, float cost, size_t next_at) {
            Prefix next = h;
            cost += advance(next, text);
            const Position& place = places[next_at];
            if (h.rank + cost + text.size() >= place.limit || h.rank + cost >= place.limits[UNKNOWN]) return;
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
        onward.rank += CHEAPEST_WORD, onward.flags = 0;
        if (at >= letters_end) onward.rank = NEVER;
        if (merges) add(BEFORE, at, onward, tables.lost_space, U" ");
        if (merges) add(BEFORE, at + 1, onward, column.space, U" ");
        add(BEFORE, at + 1, onward, column.marks[BETWEEN].cost, TextView(&column.marks[BETWEEN].printed, 1));
        if ((h.flags & PUNCTUATED) && is_letter(ocr[at])) return add(AFTER, at + 1, h, column.insertion, U"");
        h.flags |= PUNCTUATED;
        add(AFTER, at + 1, h, column.marks[TRAILING].cost, TextView(&column.marks[TRAILING].printed, 1));
    }

    void extend_before(const Prefix& h, size_t at) {
        const Column& column = *columns[at];
        begin_word(h, at);
        for (uint8_t language = 0; language < tables.languages.size(); language++) {
            Prefix next = h;
            const float cost = tables.languages[language]->unknown_cost;
            next.track = language;
            next.history = CharacterModel::BORDER, next.rank = next.cost += cost;
            if (cost < RARE_LANGUAGE + CHEAPEST_WORD) extend_unknown(next, at);
        }
        if (is_letter(ocr[at]))
            add(BEFORE, at + 1, h, column.insertion, U"");
        else
            add(BEFORE, at + 1, h, column.marks[LEADING].cost, ocr.substr(at, 1));
    }
};
