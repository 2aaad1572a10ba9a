// The ways in which languages explain many printed words, found once and then weighed in every EM round.
//
// A row is one way: a lexicon's word with patterns, or the word as a compound or an unknown word. It has a
// probability for each column: every language's periods, then its modern list, compounds and unknown words.
// Its steps are the patterns that were applied and those that could have been and were not.
#pragma once
#include <deque>
#include <mutex>

#include "alphabetical.h"
#include "deriver.h"
#include "parallel.h"

class Derivations {
  public:
    std::vector<int32_t> words;
    std::vector<int32_t> cell_rows, cell_columns;  // of the probabilities above 0
    std::vector<float> cell_values;
    std::vector<float> capitals;  // how often the row's word is capitalised
    std::vector<int32_t> applications;
    std::vector<int32_t> step_rows;
    std::vector<int32_t> steps;    // a pattern's number over all languages, times 2, plus 1 if it was not applied
    std::vector<int32_t> classes;  // each word's context class in each language

    // Rows within `slack` of a word's best are kept.
    Derivations(const std::vector<const Language*>& languages, const std::vector<Text>& texts, int max_patterns,
                float slack, int threads)
        : languages(languages), max_patterns(max_patterns), slack(slack), by_modern(languages.size()) {
        int columns = 0, patterns = 0;
        for (size_t l = 0; l < languages.size(); l++) {
            first_column.push_back(columns), first_pattern.push_back(patterns);
            columns += languages[l]->historical.weights.size() + 3, patterns += languages[l]->patterns.size();
            for (size_t i = 0; i < languages[l]->patterns.size(); i++)
                by_modern[l].insert(languages[l]->patterns[i].modern.at(0), {}).push_back(i);
        }
        classes.resize(texts.size() * languages.size());
        // Each thread lays its rows down side by side, and they are then gathered in the words' order.
        std::deque<Rows> parts;
        std::mutex mutex;
        std::vector<std::tuple<const Rows*, size_t, size_t>> places(texts.size());
        const std::vector<uint32_t> order = alphabetical(texts);
        parallel_for(texts.size(), threads, [&] {
            const std::lock_guard lock(mutex);
            return [&, part = &parts.emplace_back(), derivers = derivers_of(languages),
                    found = std::vector<Found>()](size_t k) mutable {
                const size_t word = order[k], first = part->rows.size();
                explain(texts[word], derivers, found, &classes[word * languages.size()], *part);
                places[word] = {part, first, part->rows.size()};
            };
        });
        for (size_t word = 0; word < texts.size(); word++)
            for (auto [part, row, end] = places[word]; row < end; row++) append(word, *part, row);
    }

  private:
    static constexpr size_t MAX_ROWS = 4;  // with patterns, for one word

    struct Found {
        size_t language;
        const Source* source;
        Derivation derivation;
        float cost;
    };

    struct Rows {
        struct Row {
            float capital;
            uint32_t applications, cells_end, steps_end;
        };
        std::vector<Row> rows{{}};  // the first marks where the others begin
        std::vector<std::pair<int32_t, float>> cells;
        std::vector<int32_t> steps;

        void add_cell(size_t column, float value) {
            if (value > 0) cells.emplace_back(column, value);
        }

        void end_row(float capital, size_t applications) {
            rows.push_back({capital, uint32_t(applications), uint32_t(cells.size()), uint32_t(steps.size())});
        }
    };

    std::vector<const Language*> languages;
    size_t max_patterns;
    float slack;
    std::vector<FlatMap<std::vector<int>>> by_modern;
    std::vector<int> first_column, first_pattern;

    void explain(const Text& word, std::vector<Deriver>& derivers, std::vector<Found>& found, int32_t* word_classes,
                 Rows& rows) const {
        std::vector<std::pair<float, float>> open(languages.size());
        float bound = NEVER;
        for (size_t l = 0; l < languages.size(); l++) {
            derivers[l].load(word);
            const auto [compound, unknown] = open[l] = {derivers[l].compound(), derivers[l].speller.spell(word)};
            const float cost = std::min(compound + languages[l]->compound_cost, unknown + languages[l]->unknown_cost);
            bound = std::min(bound, cost + slack);
        }
        // Plain look-ups come first, since they narrow the search for patterns. They are always kept.
        found.clear();
        for (size_t allowed : {size_t(0), max_patterns})
            for (size_t l = 0; l < languages.size(); l++)
                for (const Source* source : {&languages[l]->historical, &languages[l]->modern})
                    derivers[l].derive(*source, allowed, allowed ? bound : NEVER, [&](const Derivation& own) {
                        const float cost = own.cost + source->cost(own.word);
                        if (allowed && (own.applied.empty() || cost >= bound)) return;
                        const auto is_before = [](float first, const Found& other) { return first < other.cost; };
                        found.insert(std::upper_bound(found.begin(), found.end(), cost, is_before),
                                     {l, source, own, cost});
                        bound = std::min(bound, cost + slack);
                    });
        size_t with_patterns = 0;
        auto needless = [&](const Found& own) {
            return !own.derivation.applied.empty() && (own.cost >= bound || ++with_patterns > MAX_ROWS);
        };
        found.erase(std::remove_if(found.begin(), found.end(), needless), found.end());
        for (const Found& own : found) add_row(own, rows);
        Text plain = word;
        plain[0] = lower(plain[0]);
        for (size_t l = 0; l < languages.size(); l++) {
            const auto best =
                std::find_if(found.begin(), found.end(), [&](const Found& own) { return own.language == l; });
            word_classes[l] = context_class(derivers[l].frequent, best == found.end() ? plain : best->derivation.base);
            const size_t modern = first_column[l] + languages[l]->historical.weights.size();
            rows.add_cell(modern + 1, open[l].first < NEVER ? std::exp(-open[l].first) : 0);
            // The floor keeps even the longest garbage within single precision.
            rows.add_cell(modern + 2, std::exp(-std::min(open[l].second, 80.f)));
        }
        rows.end_row(0.5f, 0);
    }

    void add_row(const Found& own, Rows& rows) const {
        const Language& language = *languages[own.language];
        const Lexicon& lexicon = *own.source->lexicon;
        const size_t first =
            first_column[own.language] + (own.source == &language.modern) * language.historical.weights.size();
        for (size_t period = 0; period < lexicon.columns(); period++)
            rows.add_cell(first + period, lexicon.probability(own.derivation.word, period));
        list_steps(own, rows.steps);
        rows.end_row(lexicon.capitals ? lexicon.capitals[own.derivation.word] / 255.f : 0.5f,
                     own.derivation.applied.size());
    }

    void list_steps(const Found& row, std::vector<int32_t>& listed) const {
        const TextView base = row.derivation.base;
        const auto& patterns = languages[row.language]->patterns;
        auto applied = row.derivation.applied.begin();
        for (size_t at = 0; at < base.size(); at++) {
            if (applied != row.derivation.applied.end() && size_t(applied->position) == at) {
                listed.push_back(2 * (first_pattern[row.language] + applied->pattern));
                at += patterns[applied++->pattern].modern.size() - 1;
            } else if (const auto* fitting = by_modern[row.language].find(base[at])) {
                for (int number : *fitting) {
                    const Pattern& pattern = patterns[number];
                    if (base.substr(at, pattern.modern.size()) != pattern.modern) continue;
                    if ((pattern.at_start && at) || (pattern.at_end && at + pattern.modern.size() < base.size()))
                        continue;
                    listed.push_back(2 * (first_pattern[row.language] + number) + 1);
                }
            }
        }
    }

    void append(size_t word, const Rows& part, size_t row) {
        const auto &before = part.rows[row - 1], &own = part.rows[row];
        for (size_t k = before.cells_end; k < own.cells_end; k++) {
            cell_rows.push_back(words.size());
            cell_columns.push_back(part.cells[k].first), cell_values.push_back(part.cells[k].second);
        }
        step_rows.insert(step_rows.end(), own.steps_end - before.steps_end, words.size());
        steps.insert(steps.end(), part.steps.begin() + before.steps_end, part.steps.begin() + own.steps_end);
        words.push_back(word), applications.push_back(own.applications), capitals.push_back(own.capital);
    }
};
