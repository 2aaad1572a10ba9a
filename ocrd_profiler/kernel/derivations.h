// The ways in which languages explain many printed words, found once and then weighed in every EM round.
//
// A row is one way: a lexicon's word with patterns, or the word as a compound or an unknown word. It has a
// probability for each column: every language's periods, then its modern list, compounds and unknown words.
// Its steps are the patterns that were applied and those that could have been and were not.
#pragma once
#include "language.h"
#include "parallel.h"

class Derivations {
  public:
    size_t columns = 0;
    std::vector<int32_t> words;
    std::vector<float> probabilities;
    std::vector<float> capitals;  // how often the row's word is capitalised
    std::vector<int32_t> applications;
    std::vector<int32_t> step_rows;
    std::vector<int32_t> steps;    // a pattern's number over all languages, times 2, plus 1 if it was not applied
    std::vector<int32_t> classes;  // each word's context class in each language

    // Rows within `slack` of a word's best are kept.
    Derivations(const std::vector<const Language*>& languages, const std::vector<Text>& texts, int max_patterns,
                float slack, int threads)
        : languages(languages), max_patterns(max_patterns), slack(slack), by_modern(languages.size()) {
        int patterns = 0;
        for (size_t l = 0; l < languages.size(); l++) {
            first_column.push_back(columns), first_pattern.push_back(patterns);
            columns += languages[l]->historical.weights.size() + 3, patterns += languages[l]->patterns.size();
            for (size_t i = 0; i < languages[l]->patterns.size(); i++)
                by_modern[l].insert(languages[l]->patterns[i].modern.at(0), {}).push_back(i);
        }
        classes.resize(texts.size() * languages.size());
        std::vector<std::vector<Row>> rows(texts.size());
        parallel_for(texts.size(), threads,
                     [&] { return [&](size_t i) { rows[i] = explain(texts[i], &classes[i * languages.size()]); }; });
        for (size_t i = 0; i < texts.size(); i++)
            for (const Row& row : rows[i]) append(i, row);
    }

  private:
    static constexpr size_t MAX_ROWS = 4;  // with patterns, for one word

    struct Row {
        size_t language;
        const Source* source;  // null for the row of compounds and unknown words
        Derivation derivation;
        float cost, compound = 0, unknown = 0;
        std::vector<int32_t> steps{};
    };

    std::vector<const Language*> languages;
    size_t max_patterns;
    float slack;
    std::vector<FlatMap<std::vector<int>>> by_modern;
    std::vector<int> first_column, first_pattern;

    std::vector<Row> explain(const Text& word, int32_t* word_classes) const {
        std::vector<Row> rows, open;
        float bound = NEVER;
        for (size_t l = 0; l < languages.size(); l++) {
            const Language& language = *languages[l];
            const float compound = language.compound(word), unknown = language.spell(word);
            const float cost = std::min(compound + language.compound_cost, unknown + language.unknown_cost);
            open.push_back({l, nullptr, {}, cost, compound, unknown});
            bound = std::min(bound, cost + slack);
        }
        // Plain look-ups come first, since they narrow the search for patterns. They are always kept.
        for (size_t allowed : {size_t(0), max_patterns})
            for (size_t l = 0; l < languages.size(); l++)
                for (const Source* source : {&languages[l]->historical, &languages[l]->modern})
                    languages[l]->derive(*source, word, allowed, allowed ? bound : NEVER, [&](const Derivation& found) {
                        const float cost = found.cost + source->cost(found.word);
                        if (allowed && (found.applied.empty() || cost >= bound)) return;
                        rows.push_back({l, source, found, cost});
                        bound = std::min(bound, cost + slack);
                    });
        std::stable_sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.cost < b.cost; });
        size_t with_patterns = 0;
        auto needless = [&](const Row& row) {
            return !row.derivation.applied.empty() && (row.cost >= bound || ++with_patterns > MAX_ROWS);
        };
        rows.erase(std::remove_if(rows.begin(), rows.end(), needless), rows.end());
        Text plain = word;
        plain[0] = lower(plain[0]);
        for (size_t l = 0; l < languages.size(); l++) {
            const auto best = std::find_if(rows.begin(), rows.end(), [&](const Row& row) { return row.language == l; });
            word_classes[l] =
                context_class(*languages[l]->frequent, best == rows.end() ? plain : best->derivation.base);
        }
        for (Row& row : rows) list_steps(row);
        rows.insert(rows.end(), open.begin(), open.end());
        return rows;
    }

    void list_steps(Row& row) const {
        const TextView base = row.derivation.base;
        const auto& patterns = languages[row.language]->patterns;
        auto applied = row.derivation.applied.begin();
        for (size_t at = 0; at < base.size(); at++) {
            if (applied != row.derivation.applied.end() && size_t(applied->position) == at) {
                row.steps.push_back(2 * (first_pattern[row.language] + applied->pattern));
                at += patterns[applied++->pattern].modern.size() - 1;
            } else if (const auto* fitting = by_modern[row.language].find(base[at])) {
                for (int number : *fitting) {
                    const Pattern& pattern = patterns[number];
                    if (base.substr(at, pattern.modern.size()) != pattern.modern) continue;
                    if ((pattern.at_start && at) || (pattern.at_end && at + pattern.modern.size() < base.size()))
                        continue;
                    row.steps.push_back(2 * (first_pattern[row.language] + number) + 1);
                }
            }
        }
    }

    void append(size_t word, const Row& row) {
        const Language& language = *languages[row.language];
        const size_t periods = language.historical.weights.size();
        step_rows.insert(step_rows.end(), row.steps.size(), words.size());
        steps.insert(steps.end(), row.steps.begin(), row.steps.end());
        words.push_back(word);
        applications.push_back(row.derivation.applied.size());
        probabilities.resize(probabilities.size() + columns);
        float* own = &probabilities[probabilities.size() - columns + first_column[row.language]];
        const Lexicon* lexicon = row.source ? row.source->lexicon : nullptr;
        capitals.push_back(lexicon && lexicon->capitals ? lexicon->capitals[row.derivation.word] / 255.f : 0.5f);
        if (!lexicon) {
            // The floor keeps even the longest garbage within single precision.
            own[periods + 1] = std::exp(-row.compound), own[periods + 2] = std::exp(-std::min(row.unknown, 80.f));
        } else {
            own += row.source == &language.modern ? periods : 0;
            for (size_t period = 0; period < lexicon->columns(); period++)
                own[period] = lexicon->probability(row.derivation.word, period);
        }
    }
};
