// The paper's exhaustive matching.
#include "binding.h"
#include "match.h"
#include "parallel.h"

using namespace py::literals;

using PatternFields = std::tuple<Text, Text, bool, bool>;

static Vocabulary make_vocabulary(const Lexicon* lexicon, const std::vector<PatternFields>& fields,
                                  const Lexicon* counted, float weight, float counted_weight, float least) {
    require(lexicon, "the lexicon is None");
    require(is_weight(weight) && is_weight(counted_weight), "a weight is impossible");
    std::vector<Pattern> patterns;
    for (const auto& [modern, historical, at_start, at_end] : fields)
        patterns.push_back({modern, historical, at_start, at_end, 0});
    return Vocabulary(lexicon, counted, weight, counted_weight, least, std::move(patterns));
}

// For each word its matches, cheapest first, as (lexicon's word, patterns with their positions, printed word, errors).
static py::list match_words(const std::vector<const Vocabulary*>& vocabularies, const std::vector<Text>& words,
                            int max_patterns, int max_errors, size_t keep, std::pair<float, float> costs, int threads) {
    without_none(vocabularies);
    require(is_cost(costs.first) && is_cost(costs.second), "a cost is impossible");
    const MatchBounds bounds{max_patterns, max_errors, keep, costs.first, costs.second};
    std::vector<std::vector<Match>> found(words.size());
    parallel_for(words.size(), threads,
                 [&] { return [&](size_t i) { found[i] = match(vocabularies, words[i], bounds); }; });
    py::list results;
    for (auto& matches : found) {
        py::list own;
        for (const Match& match : std::exchange(matches, {})) {
            py::tuple applied(match.applied.size());
            for (size_t i = 0; i < match.applied.size(); i++) {
                const auto [pattern, position] = match.applied[i];
                applied[i] =
                    py::make_tuple(pattern->modern, pattern->historical, pattern->at_start, pattern->at_end, position);
            }
            own.append(py::make_tuple(match.base, applied, match.printed, match.errors));
        }
        results.append(own);
    }
    return results;
}

void bind_match(py::module_& module) {
    py::class_<Vocabulary>(module, "Vocabulary")
        .def(py::init(&make_vocabulary), "lexicon"_a, "patterns"_a, "counted"_a = nullptr, "weight"_a = 1.f,
             "counted_weight"_a = 1.f, "least"_a = 0.f, py::keep_alive<1, 2>(), py::keep_alive<1, 4>())
        .def("probabilities", [](const Vocabulary& self, const std::vector<Text>& words) {
            std::vector<double> probabilities;
            for (const Text& word : words) probabilities.push_back(self.probability(word, self.lexicon->find(word)));
            return to_array(probabilities);
        });
    module.def("match", &match_words);
}
