// What each OCR character may stand for, laid out so that the search needs no hashing.
#pragma once
#include <map>

#include "channel.h"
#include "language.h"

// More than one letter at a time: an OCR error such as m -> rn, or a spelling pattern.
struct Rule {
    Text lexical;  // as a lexicon has it
    Text printed;
    Text ocr;  // empty for a pattern, whose letters are read one by one
    float cost;
    int language = -1;
    bool at_start = false, at_end = false;
    uint16_t first_letter = 0;        // of `lexical`
    std::vector<uint16_t> letters{};  // of a pattern's `printed`
};

struct Choice {
    Char printed = 0;
    float cost = NEVER;
};

// A first letter of some lexicon's words.
struct Opening {
    Node child;
    uint8_t track;
    Char letter;
    float cost, rank;
};

struct Column {
    std::vector<Opening> openings, faithful_openings;
    std::vector<float> substitution[2];                // by letter, in lower and upper case
    std::vector<float> cheapest[2];                    // the same in lower case, and in either
    std::vector<Choice> likeliest;                     // the letters worth trying in an unknown word
    std::vector<std::pair<const Rule*, float>> rules;  // those that may begin here, by their cost so far
    Choice marks[ALONE];                               // the likeliest punctuation mark, by Place
    Char lexical;                                      // the character as a lexicon has it
    float faithful, insertion, space, line_hyphen;
    float cheapest_gap;  // of the ways to read the character after a word's end
};

struct Track {
    Source source;
    int language;  // -1 for a lexicon that takes no patterns
    float compound_cost;
    std::vector<uint16_t> letter_of{};  // by the lexicon's symbol
    std::vector<Node> roots{};          // by letter
};

class SearchTables {
  public:
    const Channel& channel;
    std::vector<const Language*> languages;
    const Capitals& capitals;
    std::vector<Track> tracks;
    std::vector<Char> letters[2];  // of all lexica, in lower and upper case
    std::vector<float> deletion[2];
    std::vector<Opening> lost_openings;
    std::vector<float> root_ranks;  // by letter, the least that a word with this beginning costs
    float lost_space, lost_hyphen;

    SearchTables(const Channel& channel, const std::vector<const Language*>& languages,
                 const std::vector<Source>& others)
        : channel(channel), languages(languages), capitals(languages.at(0)->capitals) {
        for (size_t l = 0; l < languages.size(); l++) {
            add_track({languages[l]->historical, int(l), languages[l]->compound_cost});
            add_track({languages[l]->modern, int(l), NEVER});
        }
        for (const Source& source : others) add_track({source, -1, NEVER});
        collect_rules();
        for (int capital : {0, 1})
            for (Char letter : letters[capital]) deletion[capital].push_back(cost(letter, U""));
        root_ranks.assign(letters[0].size(), NEVER);
        for (Track& track : tracks) {
            track.roots.resize(letters[0].size());
            track.source.lexicon->for_children({}, [&](Edge edge, Node child) {
                const size_t letter = track.letter_of[edge.symbol];
                track.roots[letter] = child;
                root_ranks[letter] = std::min(root_ranks[letter], track.source.offset + edge.best);
            });
        }
        lost_openings = openings(deletion);
        lost_space = channel.cost(U" ", U""), lost_hyphen = cost(LINE_HYPHEN, U"");
    }

    void add_columns(TextView text) {
        for (Char c : text)
            if (!columns.count(c)) columns[c] = make_column(c);
    }

    const Column& column(Char ocr) const { return columns.at(ocr); }

    // The search writes round s only, so it gets the better of the two shapes.
    float cost(Char printed, TextView ocr) const {
        if (!printed) return NEVER;
        const float own = channel.cost(TextView(&printed, 1), ocr);
        return printed == 's' ? std::min(own, channel.cost(TextView(&LONG_S, 1), ocr)) : own;
    }

  private:
    static constexpr float MAX_RULE_COST = 12, MAX_OPENING_RANK = 26;  // dearer ones hardly ever survive the beam
    static constexpr size_t LIKELIEST = 6;  // letters tried for one character of an unknown word
    std::map<Char, Column> columns;
    std::map<Char, uint16_t> letter_numbers;
    std::vector<Rule> rules;
    Text marks;

    uint16_t number_of(Char letter) {
        const auto [entry, added] = letter_numbers.emplace(letter, letters[0].size());
        const Char capital = capitals.of(letter);
        if (added) letters[0].push_back(letter), letters[1].push_back(capital == letter ? 0 : capital);
        return entry->second;
    }

    void add_track(Track track) {
        if (!track.source.lexicon->size) return;
        for (Char letter : track.source.lexicon->alphabet) track.letter_of.push_back(number_of(letter));
        tracks.push_back(std::move(track));
    }

    void add_rule(Rule rule) {
        if (rule.cost > MAX_RULE_COST) return;
        rule.first_letter = number_of(rule.lexical[0]);
        rules.push_back(std::move(rule));
    }

    void collect_rules() {
        for (const auto& [correct, ocr] : channel.edits) {
            if (correct.size() == 1 && correct[0] <= ALONE && marks.find(ocr[0]) == Text::npos) marks += ocr[0];
            if (correct.size() + ocr.size() < 3 || !std::all_of(correct.begin(), correct.end(), is_letter)) continue;
            Rule rule{correct, correct, ocr, channel.cost(correct, ocr)};
            for (size_t k = 0; k < correct.size(); k++) rule.lexical[k] = lower(rule.printed[k] = round_s(correct[k]));
            add_rule(rule);
            capitals.for_others(correct[0], [&](Char other) { rule.lexical[0] = other, add_rule(rule); });
        }
        for (size_t l = 0; l < languages.size(); l++)
            for (const Pattern& pattern : languages[l]->patterns) {
                Rule rule{pattern.modern, pattern.historical, U"",           pattern.cost,
                          int(l),         pattern.at_start,   pattern.at_end};
                for (Char letter : pattern.historical) rule.letters.push_back(number_of(letter));
                add_rule(rule);
                const Char capital = capitals.of(rule.printed[0]);
                if (capital != rule.printed[0]) rule.printed[0] = capital, add_rule(rule);
            }
    }

    std::vector<Opening> openings(const std::vector<float> (&costs)[2]) const {
        std::vector<Opening> all;
        for (uint8_t t = 0; t < tracks.size(); t++)
            tracks[t].source.lexicon->for_children({}, [&](Edge edge, Node child) {
                const size_t letter = tracks[t].letter_of[edge.symbol];
                for (int capital : {0, 1}) {
                    const float cost = costs[capital][letter], rank = cost + tracks[t].source.offset + edge.best;
                    if (rank < MAX_OPENING_RANK) all.push_back({child, t, letters[capital][letter], cost, rank});
                }
            });
        std::stable_sort(all.begin(), all.end(), [](const Opening& a, const Opening& b) { return a.rank < b.rank; });
        return all;
    }

    Column make_column(Char ocr) const {
        const TextView read(&ocr, 1);
        Column column;
        for (int capital : {0, 1})
            for (Char letter : letters[capital]) {
                column.substitution[capital].push_back(cost(letter, read));
                if (letter && !(capital && lower(letter) != letters[0][column.substitution[1].size() - 1]))
                    column.likeliest.push_back({letter, column.substitution[capital].back()});
            }
        column.cheapest[0] = column.cheapest[1] = column.substitution[0];
        for (size_t k = 0; k < letters[0].size(); k++)
            column.cheapest[1][k] = std::min(column.substitution[0][k], column.substitution[1][k]);
        auto cheaper = [](Choice a, Choice b) { return std::tie(a.cost, a.printed) < std::tie(b.cost, b.printed); };
        std::sort(column.likeliest.begin(), column.likeliest.end(), cheaper);
        column.likeliest.resize(std::min(column.likeliest.size(), LIKELIEST));
        for (const Rule& rule : rules) {
            const float first = rule.cost + (rule.ocr.empty()     ? cost(rule.printed[0], read)
                                             : rule.ocr[0] == ocr ? 0
                                                                  : NEVER);
            if (first < MAX_RULE_COST) column.rules.emplace_back(&rule, first);
        }
        std::stable_sort(column.rules.begin(), column.rules.end(), [](auto a, auto b) { return a.second < b.second; });
        // A mark stays as it is here, since a later stage judges punctuation. A letter may be a misread mark.
        const bool blank = ocr == ' ' || ocr == LINE_BREAK;
        for (Char place = LEADING; place < ALONE && !blank; place++)
            for (Char mark : is_letter(ocr) ? TextView(marks) : read)
                column.marks[place] =
                    std::min(column.marks[place], {mark, channel.cost(place, mark) + channel.cost(mark, ocr)}, cheaper);
        column.openings = openings(column.substitution);
        for (const Opening& opening : column.openings)
            if (opening.letter == round_s(ocr)) column.faithful_openings.push_back(opening);
        column.lexical = lower(round_s(ocr));
        column.faithful = cost(round_s(ocr), read);
        column.insertion = channel.cost(U"", read);
        column.space = blank ? NEVER : channel.cost(U' ', ocr);
        column.line_hyphen = channel.cost(LINE_HYPHEN, ocr);
        column.cheapest_gap = std::min({column.space, column.marks[BETWEEN].cost, column.marks[TRAILING].cost});
        return column;
    }
};
